//! Layouts and element types on which a careless kernel would touch the wrong bytes.

use std::{cell::Cell, mem::MaybeUninit};

use ix_runtime::prelude::*;
use ndarray::{Array1, Array2, Axis, CowArray, array, s};

use crate::counting;

#[test]
fn zero_strides_serve_as_array_index_mask_and_value() {
    let (row, flag, last) = (counting(3), array![true], array![-1]);
    let rows = row.broadcast((100, 3)).unwrap();
    assert_eq!(idx![rows; [99, 0], ::-1], array![[2, 1, 0], [2, 1, 0]]);
    assert_eq!(idx!(rows[rows > 1]), Array1::from_elem(100, 2));
    assert_eq!(julia::idx!(rows[100:101]), array![0, 1]);

    let mut a = counting((100, 3));
    assert_eq!(idx![a; flag.broadcast((100, 3)).unwrap()], counting(300));
    assert_eq!(idx![a; 0, last.broadcast((2, 600)).unwrap()], Array2::from_elem((2, 600), 2));
    idx![a; flag.broadcast(100).unwrap() = rows];
    assert_eq!(a, rows);
}

#[test]
fn interleaved_views_are_written_at_the_same_time() {
    fn churn(mut half: ndarray::ArrayViewMut1<u8>) {
        let mask = Array1::from_shape_fn(half.len(), |k| k % 8 != 0);
        for round in 1..=200 {
            idx![half; mask = round];
            idx!(half[half != round] = round);
            assert!(half.iter().all(|&x| x == round), "another thread has undone a write");
        }
    }
    let mut a = Array1::<u8>::zeros(1000);
    for (left, right) in [(s![..;2], s![1..;2]), (s![..333], s![333..;-1])] {
        let (left, right) = a.multi_slice_mut((left, right));
        std::thread::scope(|scope| {
            scope.spawn(|| churn(left));
            churn(right);
        });
    }
}

#[test]
fn a_masked_write_stops_at_the_edge_of_its_view() {
    for width in [63, 64, 65, 129] {
        let mut a = Array2::<i16>::ones((3, 200));
        let (mut left, right) = a.view_mut().split_at(Axis(1), width);
        idx!(left[left > 0] = 0);
        idx!(left[:, ::-1][1:, vec![true; width]] = -1);
        assert!(right.iter().all(|&x| x == 1) && left.sum() == -2 * width as i16);
    }
}

#[test]
fn a_shared_array_is_unshared_before_its_strides_are_read() {
    let whole = counting((6, 8)).into_shared();
    let part = || whole.clone().slice_move(s![..;-3, 1..;4]);
    let (mut a, mut b, mut c, mut d, mut e) = (part(), part(), part(), part(), part());
    idx![a; 1, 1 = -1];
    idx![b; [1], 1: = -1];
    idx!(c[c == 21] = -1);
    idx![mut d; [1], [1]].fill(-1);
    julia::idx!(e[end, end:end] .= e[end] - 22);
    for changed in [a, b, c, d, e] {
        assert_eq!(changed, array![[41, 45], [17, -1]]);
    }
    assert_eq!(whole, counting((6, 8)));

    let (mut shared, other) = (part(), whole.clone());
    idx!(shared[:] = other[:2, :2]);
    assert_eq!((shared, other), (array![[0, 1], [8, 9]].into_shared(), whole));
}

#[test]
fn a_borrowed_broadcast_array_is_copied_before_a_write() {
    let row = counting(2);
    let mut cow = CowArray::from(row.broadcast((2, 2)).unwrap());
    idx![cow; [0], : += 5];
    assert_eq!(cow, array![[5, 6], [0, 1]]);
}

#[test]
fn elements_with_padding_or_no_contents_are_moved_whole() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    #[repr(C, align(32))]
    struct Padded(u8, u32);
    let mask = Array1::from_shape_fn(200, |k| k % 3 != 0);
    let mut a = Array1::from_shape_fn(200, |k| Padded(k as u8, 7));
    let picked = idx![a; mask];
    assert!(picked.iter().eq(a.iter().filter(|it| it.0 % 3 != 0)) && picked.as_ptr().is_aligned());
    idx![a; mask = Padded(0, 0)];
    assert_eq!(idx![a; 2:5], array![Padded(0, 0), Padded(3, 7), Padded(0, 0)]);

    let mut blank = Array1::<u64>::uninit(200);
    idx![blank; mask = MaybeUninit::new(1)];
    assert_eq!(idx![blank; !mask].len(), 67);
}

#[test]
fn a_clone_with_effects_is_called_once_for_each_element() {
    struct Noisy<'c>(&'c Cell<usize>);
    impl Clone for Noisy<'_> {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Self(self.0)
        }
    }
    let (clones, mask) = (Cell::new(0), Array1::from_shape_fn(200, |k| k < 150));
    let mut a = Array1::from_shape_simple_fn(200, || Noisy(&clones));
    assert_eq!((idx![a; mask].len(), clones.take()), (150, 150));
    assert_eq!((idx![ref a; mask].len(), idx![a; 1:].len(), clones.take()), (150, 199, 0));
    idx![a; mask = Noisy(&clones)];
    assert_eq!(clones.take(), 150);
}

#[test]
fn a_comparison_that_changes_its_mind_cannot_overrun_the_result() {
    struct Fickle<'c>(&'c Cell<usize>);
    impl PartialEq<i32> for Fickle<'_> {
        fn eq(&self, _: &i32) -> bool {
            self.0.replace(self.0.get() + 1) >= 290
        }
    }
    let (mut a, calls) = (counting((2, 300)), Cell::new(0));
    let (fickle, line) = (Fickle(&calls), counting(300));
    assert_eq!((idx!(a[:, fickle == line]).shape(), calls.take()), (&[2, 10][..], 300));
    assert_eq!((idx!(ref a[:, fickle == line]).len(), calls.take()), (20, 300));
    idx!(a[:, fickle == line] = -1);
    assert_eq!((idx!(a[a < 0]).len(), calls.take()), (20, 300));
}
