//! Writes that name their own target. `drawn-tests` draws many more of them.

use std::{
    cell::RefCell,
    ops::{Deref, DerefMut},
    task::{Context, Poll, Waker},
};

use ix_runtime::{np, prelude::*};
use ndarray::{Array1, array};

#[test]
fn the_target_may_be_the_index_of_another_array() {
    let (table, keep) = (array![10, 20, 30], array![true, false, true]);
    macro_rules! assert_gives {
        ($a:ident: $($write:expr => $expected:expr;)*) => {$(
            let mut $a = array![2, 0, 1];
            $write;
            assert_eq!($a.to_vec(), $expected, "{}", stringify!($write));
        )*};
    }
    assert_gives! { a:
        idx!(a[:] = table[a]) => [30, 10, 20];
        idx!(a += table[a]) => [32, 10, 21];
        idx!(a[~keep[a]] = 0) => [2, 0, 0];
        idx!(a[:] = table[(a,)] + table[{ (&a,) }...]) => [60, 20, 40];
        idx!(a[:2] = table[(a > 0) && keep]) => [10, 30, 1];
        idx!(a[0] = np.sum(table[(a > 1) || keep])) => [40, 0, 1];
        idx!(mut a[keep[a]]).fill(9) => [9, 9, 1];
        julia::idx!(a[1:2] = table[Not(a[1])] .+ 1) => [11, 31, 1];
        fortran::idx!(where (keep(a + 1)) a = table(a + 1)) => [30, 10, 1];
    }

    let mut a = array![2, 0, 1];
    idx!(a[:] = table[r#a] + r#a[::-1]);
    assert_eq!(a, array![31, 10, 22]);

    let mut pairs = array![[2, 0], [0, 1], [1, 2]];
    idx!(pairs[:, 0] += table[pairs[:, 1]]);
    assert_eq!(pairs, array![[12, 0], [20, 1], [31, 2]]);
}

#[test]
fn a_mask_does_not_borrow_past_its_statement() {
    fn between(low: i32) -> Array1<i32> {
        let (a, keep) = (array![1, 2, 3], array![true, true, false]);
        idx!(a[(a > low) && keep])
    }
    assert_eq!(between(1), array![2]);
}

/// Reads come from the front, and writes go to the back.
struct Buffers<T> {
    front: T,
    back: T,
}

impl<T> Deref for Buffers<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.front
    }
}

impl<T> DerefMut for Buffers<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.back
    }
}

struct Grid<T> {
    u: T,
}

#[test]
fn a_read_goes_through_deref_and_a_write_through_deref_mut() {
    macro_rules! assert_gives {
        ($w:ident: $($write:expr => $expected:expr;)*) => {$(
            let mut $w = Buffers { front: array![1, 2, 3], back: array![0, 0, 0] };
            $write;
            assert_eq!($w.back.to_vec(), $expected, "{}", stringify!($write));
        )*};
    }
    assert_gives! { w:
        idx!(w[1:] = w[:-1]) => [0, 1, 2];
        idx!(w[1:] = w[:-1] + w[1:]) => [0, 3, 5];
        idx!(w[[0, 1]] = w[1:]) => [2, 3, 0];
        idx!(w[w > 1] = 7) => [0, 7, 7];
        fortran::idx!(w(2:3) = 2 * w(1:2)) => [0, 2, 4];
        { let w = &mut w; julia::idx!(w[:] .= w[end:-1:1]) } => [3, 2, 1];
    }

    let cell = RefCell::new(Buffers { front: vec![1, 2], back: vec![0; 3] });
    let mut guard = cell.borrow_mut();
    idx!(guard[1:] = guard[:]);
    assert_eq!(guard.back, [0, 1, 2]);
}

#[test]
fn also_if_they_lend_different_parts_of_one_array() {
    struct Haloed([i32; 4]);
    impl Deref for Haloed {
        type Target = [i32];
        fn deref(&self) -> &[i32] {
            &self.0
        }
    }
    impl DerefMut for Haloed {
        fn deref_mut(&mut self) -> &mut [i32] {
            &mut self.0[1..3]
        }
    }
    let mut w = Haloed([1, 2, 3, 4]);
    idx!(w[:] = w[:-2] + w[2:]);
    assert_eq!(w.0, [1, 4, 6, 4]);
}

#[test]
fn so_does_the_way_to_a_field() {
    let grid = |u| Grid { u };
    let mut w = Buffers { front: grid(array![1, 2, 3]), back: grid(array![0, 0, 0]) };
    idx!(w.u[1:] = w.u[:-1]);
    assert_eq!(w.back.u, array![0, 1, 2]);
    idx!(w.u[w.u == 1] = w.u[-1]);
    assert_eq!(w.back.u, array![3, 1, 2]);
    fortran::idx!(w.u = 2 * w.u);
    assert_eq!(w.back.u, array![2, 4, 6]);

    let grid = |u, lower| Grid { u: OffsetArray::new(u, [lower]) };
    let mut w = Buffers { front: grid(array![1, 2, 3], 5), back: grid(array![0, 0, 0], 0) };
    fortran::idx!(w.u(1:2) = w.u(6:7));
    assert_eq!(w.back.u.as_array(), array![0, 2, 3]);
}

#[test]
fn a_wrapper_is_borrowed_mutably_once_and_last() {
    struct Flipping<T>(T, T);
    impl<T> Deref for Flipping<T> {
        type Target = T;
        fn deref(&self) -> &T {
            &self.0
        }
    }
    impl<T> DerefMut for Flipping<T> {
        fn deref_mut(&mut self) -> &mut T {
            std::mem::swap(&mut self.0, &mut self.1);
            &mut self.0
        }
    }
    let mut w = Flipping(vec![1, 2, 3], vec![0; 3]);
    idx!(w[1:] = w[:-1]);
    assert_eq!((w.0, w.1), (vec![0, 1, 2], vec![1, 2, 3]));

    let mut w = Flipping(Grid { u: [1, 2, 3] }, Grid { u: [0; 3] });
    idx!(w.u[1:] = w.u[:-1]);
    assert_eq!((w.0.u, w.1.u), ([0, 1, 2], [1, 2, 3]));
}

#[test]
fn a_write_that_awaits_may_move_between_threads() {
    async fn one() -> i32 {
        1
    }
    fn finish<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
        std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    let (mut a, b) = (array![1, 2, 3], array![4, 5, 6]);
    let done = finish(async move {
        if try_idx!(a[:] = b[:]).is_ok() && one().await > 0 {
            idx!(a[1:] = a[:-1] + one().await);
            idx!(a[a > 4 + one().await] = 0);
        }
        a
    });
    assert_eq!(done, Poll::Ready(array![4, 5, 0]));
}

#[test]
fn a_field_is_written_while_its_neighbours_and_views_are_in_use() {
    let mut state = (array![1, 2, 3], vec![0]);
    let log = &mut state.1;
    let mut step = || idx!(state.0[1:] = state.0[:-1] * 2);
    step();
    log.push(1);

    let view = state.0.view();
    idx!(state.0[1:] += state.0[:-1] * view[1]);
    assert_eq!(state, (array![1, 4, 8], vec![0, 1]));
}
