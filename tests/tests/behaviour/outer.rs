//! Index arrays that each act on their own axis.

use ix_runtime::prelude::*;
use ndarray::{Array2, Array3, array};

use crate::{assert_is, counting, error};

#[test]
fn two_lists_select_a_block() {
    let mut a = counting((3, 4));
    assert_is!(outer::idx![a; [0, 2], [1, -1]], Array2<i32>, array![[1, 3], [9, 11]]);
    assert_is!(
        outer::idx![a; [[0], [1]], [0, 1, 2]],
        Array3<i32>,
        array![[[0, 1, 2]], [[4, 5, 6]]]
    );
    outer::idx!(a[a[:, 0] > 0, [3, 0]] = [[-1], [-2]]);
    assert_eq!(a, array![[0, 1, 2, 3], [-1, 5, 6, -1], [-2, 9, 10, -2]]);
}

#[test]
fn axes_never_change_places() {
    let (a, v) = (counting((2, 3, 4)), [0; 7]);
    assert_eq!(outer::idx![a; 0, :, v].shape(), [3, 7]);
    assert_eq!(outer::idx![a; v, None, :, [1]].shape(), [7, 1, 3, 1]);
}

#[test]
fn every_index_is_checked() {
    assert!(error(outer::try_idx![counting((2, 3)); [], [9]]).starts_with("index 9 "));
}

#[test]
fn nested_subscripts_are_outer_too() {
    let a = counting((2, 2));
    assert_eq!(outer::idx!(counting(4)[a[[1, 0], [1, 0]]] * 2), array![[6, 4], [2, 0]]);
}
