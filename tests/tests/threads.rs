//! What `par_idx!` shares and what it leaves to the caller, by its own measure of the work.

use std::{
    collections::HashSet,
    rc::Rc,
    sync::{
        Mutex,
        atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed},
    },
    thread::{self, ThreadId},
    time::Duration,
};

use ix_runtime::full::*;
use ix_tests::caught;
use ndarray::{Array, Array1, Array2, ArrayView1, NdFloat, array};
use rayon::{ThreadPoolBuilder, prelude::*};

fn on<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// The threads that have come by.
struct Visitors {
    seen: Mutex<HashSet<ThreadId>>,
    /// Until a second has come, each visit takes so long. All of them leave it seconds to wake up.
    pause: Duration,
}

impl Visitors {
    fn pausing(milliseconds: u64) -> Self {
        Self { seen: Mutex::default(), pause: Duration::from_millis(milliseconds) }
    }

    fn note(&self) {
        self.seen.lock().unwrap().insert(thread::current().id());
        if self.count() < 2 {
            thread::sleep(self.pause);
        }
    }

    fn count(&self) -> usize {
        self.seen.lock().unwrap().len()
    }
}

/// A number whose clones tell where they are made.
struct Watched<'v>(u32, &'v Visitors);

impl Clone for Watched<'_> {
    fn clone(&self) -> Self {
        if self.0.is_multiple_of(64) {
            self.1.note();
        }
        Self(self.0, self.1)
    }
}

#[test]
fn every_kind_of_large_statement_reaches_a_second_thread() {
    let a = Array::from_shape_fn((400, 200), |(i, j)| (i * 200 + j) as u32);
    macro_rules! shared {
        (|$f:ident, $w:ident| $($statement:expr;)*) => {$({
            let visitors = &Visitors::pausing(3);
            let $f = |x: u32| Watched(x, visitors).clone().0 as f64;
            let mut $w = a.map(|&x| Watched(x, visitors));
            let _ = (&$f, &mut $w);
            on(2, || _ = $statement);
            assert_eq!(visitors.count(), 2, "{}", stringify!($statement));
        })*};
    }
    let (mut b, mut c) = (Array2::zeros(a.dim()), a.clone());
    let (rows, mask) = (Vec::from_iter((0..400).rev()), a.mapv(|it| it % 3 > 0));
    shared! { |f, w|
        par_idx!(f.(a));
        par_idx!(b[:] = f.(a));
        par_idx!(c[1:-1] = f.(c[2:] + c[:-2]) as u32);
        par_idx!(b[mask] = f.(a[mask]));
        par_idx!(b[f.(a) > 9] = 0);
        par_idx!(a[f.(a) > 9]);
        par_idx!(w[rows]);
        par_idx!(w[mask]);
        par_idx!(np.sum(f.(a)));
        par_idx!(np.mean(f.(a)));
        par_idx!(np.sum(f.(a), axis = 0));
        par_idx!(np.max(f.(a), axis = 1));
    }
}

#[test]
fn a_slow_function_of_few_elements_reaches_a_second_thread() {
    let (visitors, few) = (Visitors::pausing(100), Array1::<u8>::zeros(40));
    let slow = |_: u8| visitors.note();
    on(2, || _ = par_idx!(slow.(few)));
    assert_eq!(visitors.count(), 2);
}

#[test]
fn small_work_stays_on_the_calling_thread() {
    let (a, caller) = (array![1, 2, 3], thread::current().id());
    let is_here = |_: i32| thread::current().id() == caller;
    assert_eq!(par_idx!(is_here.(a[:2])), array![true, true]);
}

#[test]
fn a_scatter_keeps_its_order() {
    let values = Array1::from_iter(0..300_000);
    let (mut last, positions) = (array![0, 0, 0], idx!(values % 3));
    on(4, || par_idx!(last[positions] = values));
    assert_eq!(last, array![299_997, 299_998, 299_999]);

    let (mut rows, grid) =
        (Array2::zeros((2, 100_000)), values.into_shape_with_order((3, 100_000)).unwrap());
    on(4, || par_idx!(rows[[1, 0, 1], :] = grid));
    assert_eq!(rows, idx!(grid[1:]));
}

#[test]
fn a_write_with_a_bad_index_changes_nothing_and_names_the_first() {
    let (table, mut b) = (Array1::<f64>::ones(1000), Array1::<f64>::zeros(400_000));
    let mut i = Array1::from_shape_fn(b.len(), |k| k % 1000);
    (i[150_000], i[399_999]) = (1001, 1002);
    let expected = try_idx!(b[:] = table[i] + 1).unwrap_err().to_string();
    assert!(expected.contains("1001"));
    assert_eq!(caught(|| on(3, || par_idx!(b[:] = table[i] + 1))), Err(expected.clone()));
    assert_eq!(caught(|| on(3, || par_idx!(table[i] + 1))), Err(expected));
    assert!(b.iter().all(|&it| it == 0.0));
}

/// Counts the values that are alive.
struct Counted<'c>(&'c AtomicIsize);

impl<'c> Counted<'c> {
    fn new(alive: &'c AtomicIsize) -> Self {
        alive.fetch_add(1, Relaxed);
        Self(alive)
    }
}

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        assert!(self.0.fetch_sub(1, Relaxed) > 0);
    }
}

#[test]
fn the_first_panic_reaches_the_caller_and_each_value_is_dropped_once() {
    let (a, alive) = (Array1::from_iter(0..200_000), &AtomicIsize::new(0));
    let make = |k: i32| match k {
        90_000 | 100_001 | 199_999 => panic!("at {k}"),
        _ => Counted::new(alive),
    };
    for threads in [1, 2, 5] {
        assert_eq!(caught(|| on(threads, || par_idx!(make.(a)).len())), Err("at 90000".into()));
        assert_eq!(alive.load(Relaxed), 0);

        let mut all = on(threads, || par_idx!(make.(a * 0)));
        assert_eq!(caught(|| on(threads, || par_idx!(all[:] = make.(a)))), Err("at 90000".into()));
        assert_eq!(alive.load(Relaxed), 200_000);
    }
}

#[test]
fn a_function_is_called_once_for_each_element() {
    let (a, calls) =
        (Array::from_shape_fn((300, 300), |(i, j)| (i ^ j) as f64), AtomicUsize::new(0));
    let counted = |x: f64| (calls.fetch_add(1, Relaxed), x).1;
    let mut b = a.clone();
    on(3, || {
        par_idx!(b[1:-1] = counted.(b[2:] + b[:-2]));
        assert_eq!(calls.swap(0, Relaxed), 298 * 300);
        assert_eq!(par_idx!(a[counted.(a) > 99]), idx!(a[a > 99]));
        assert_eq!(par_idx!(np.sum(counted.(a), axis = 0)), idx!(a.sum(0)));
        assert_eq!(calls.load(Relaxed), 2 * 300 * 300);
    });
}

#[test]
fn it_works_inside_a_parallel_iterator() {
    let x = Array1::<f64>::linspace(0.0, 1.0, 70_000);
    let shared: Vec<_> =
        on(3, || (0..6).into_par_iter().map(|k| par_idx!(np.sum(np.sin(k * x)))).collect());
    assert_eq!(shared, Vec::from_iter((0..6).map(|k| idx!(np.sum(np.sin(k * x))))));
}

/// These are read one row at a time, which changes the last bits of a variance.
#[test]
fn rows_from_beyond_the_caches_give_the_same_bits() {
    let a = Array::from_shape_fn((8300, 256), |(i, j)| ((i * 31 + j * j) % 1009) as f64 / 7.0);
    assert_eq!(on(3, || par_idx!(a.var(0))), idx!(a.var(0)));

    let (far, i) =
        (a.flatten(), Array1::from_shape_fn(70_000, |k| (k * 7919 % 2_000_000) as isize - 99));
    assert_eq!(on(3, || par_idx!(far[i])), idx!(far[i]));
}

#[test]
fn nothing_is_asked_where_no_thread_is_needed() {
    fn scaled<A: NdFloat>(x: ArrayView1<'_, A>) -> Array1<A> {
        par_idx!(2 * x / np.sum(x))
    }
    assert_eq!(scaled(array![1.0, 3.0].view()), array![0.5, 1.5]);

    let (mut cells, scale) = (array![Rc::new(1), Rc::new(2)], Rc::new(10));
    par_idx!(cells[0] = Rc::new(5));
    assert_eq!(par_idx!(cells[::-1]), array![Rc::new(2), Rc::new(5)]);
    assert_eq!(par_idx!(ref cells[[1, 1]]).len(), 2);
    assert_eq!(par_idx!([1, 2] * array![*scale, 1]), array![10, 2]);
}

#[test]
fn a_partial_order_gives_the_same_extremes() {
    /// Ordered by inclusion.
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Set(u32);

    impl PartialOrd for Set {
        fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
            [self.0, other.0].contains(&(self.0 & other.0)).then(|| self.0.cmp(&other.0))
        }
    }
    let sets = Array::from_shape_fn((200_000, 2), |(i, j)| Set((i * 7919 + j) as u32 % 1021));
    assert_eq!(on(4, || par_idx!(np.argmax(sets, 0))), idx!(np.argmax(sets, 0)));
    assert_eq!(on(4, || par_idx!(np.argmax(sets))), idx!(np.argmax(sets)));
}
