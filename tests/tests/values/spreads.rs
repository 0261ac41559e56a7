//! `t...`, in each dialect that has it.

use ix_runtime::prelude::*;
use ndarray::{
    Array1, Array2, ArrayD, ArrayView1, ArrayView2, ArrayViewD, Dim, Dimension, IxDyn, NewAxis,
    arr0, array, s,
};

use crate::support::counting;

#[test]
fn tuples_keep_the_rank_static() {
    let a = counting((2, 3, 4));
    let (point, mixed, nothing) = ((1u8, -1i64), (1, NewAxis, 1..3), ());
    let element: i64 = idx![a; point..., 2];
    assert_eq!(element, 22);
    let view: ArrayView2<i64> = idx![a; mixed..., 0];
    assert_eq!(view, array![[16, 20]]);
    let view: ArrayView1<i64> = idx![a; 0, nothing..., 0];
    assert_eq!(view, array![0, 1, 2, 3]);

    let lists = (vec![0, 1], array![2, 0]);
    let paired: Array1<i64> = idx![a; lists..., 1];
    assert_eq!(paired, array![9, 13]);
    let block: Array2<i64> = outer::idx![a; lists..., 1];
    assert_eq!(block, array![[9, 1], [21, 13]]);
}

#[test]
fn arrays_and_dims_keep_the_rank_static() {
    let a = counting((2, 3, 4));
    let (point, dim, ranges) = ([1, 2], Dim([1, 2]), [0..1, 1..3]);
    let views: [ArrayView1<i64>; 3] =
        [idx![a; :, point...], idx![a; :, dim...], outer::idx![a; :, (&point)...]];
    for view in views {
        assert_eq!(view, array![6, 18]);
    }
    let view: ArrayView2<i64> = idx![a; ranges..., 0];
    assert_eq!(view, array![[4, 8]]);
    let element: i64 = idx![a; point..., [3]...];
    assert_eq!(element, 23);
}

#[test]
fn vecs_slices_and_dynamic_dims_give_a_dynamic_rank() {
    let (a, point) = (counting((2, 3, 4)), vec![1usize, 2]);
    let (slice, dim) = (&point[..], IxDyn(&point));
    let views: [ArrayViewD<i64>; 4] =
        [idx![a; point...], idx![a; slice...], idx![a; dim...], outer::idx![a; point...]];
    for view in views {
        assert_eq!(view, array![20, 21, 22, 23].into_dyn());
    }
    assert_eq!(idx![a; Vec::<u8>::new()...], a.view().into_dyn());

    let lists = vec![vec![0, 1], vec![2, 0]];
    assert_eq!(idx![a; lists..., 1], array![9, 13].into_dyn());
    assert_eq!(outer::idx![a; lists..., 1], array![[9, 1], [21, 13]].into_dyn());
}

#[test]
fn a_spec_is_spread_among_other_items() {
    let (a, inner) = (counting((2, 3, 4)), spec![::2, -1]);
    assert_eq!(idx![a; 1, inner...], array![15, 23].into_dyn());
    assert_eq!(outer::idx![a; [1], inner...], array![[15, 23]].into_dyn());
    assert_eq!(spec![0, inner..., [4, 5]...], spec![0, ::2, -1, 4, 5]);
    assert_eq!(try_idx![a; ..., spec![...]...].unwrap_err(), IndexError::MultipleEllipses);
}

#[test]
fn an_array_is_spread_along_its_first_axis() {
    let a = counting((3, 4));
    let points = array![[0, 1], [2, 3], [1, 0]];
    assert_eq!(idx![a; points.t()...], array![1, 11, 4].into_dyn());
    assert_eq!(idx![a; points.slice(s![..;-2, ..;-1]).t()...], array![1, 4].into_dyn());
    assert_eq!(outer::idx![a; points.slice(s![..2, ..])...], array![[2, 3], [6, 7]].into_dyn());
    assert_eq!(idx![a; points.row(1)...].item(), 11);
    assert_eq!(idx![a; Array2::<u8>::zeros((2, 0))...].shape(), [0]);
    assert_eq!(idx![a; Array2::<u8>::zeros((0, 5))...], a.view().into_dyn());

    let (point, lists) = (array![2, 3].into_dyn(), points.t().into_dyn());
    assert_eq!(idx![a; point...].item(), 11);
    assert_eq!(idx![a; lists...], array![1, 11, 4].into_dyn());
}

#[test]
fn an_array_of_rank_zero_has_no_axis_to_spread() {
    let (mut a, scalar) = (counting((3, 4)), arr0(1).into_dyn());
    assert!(matches!(try_idx![a; ..., scalar..., 0 = 9], Err(IndexError::NoSuchAxis { .. })));
    assert!(julia::try_idx![a; 1, scalar..., end].is_err());
    assert!(matches!(try_idx![a; scalar...], Err(IndexError::NoSuchAxis { .. })));
}

#[test]
fn julia_spreads_one_based_items() {
    let a = counting((2, 3, 4));
    let (pair, point, all) = ((2, 3), [2, 3], vec![2, 3, 4]);
    let view: ArrayView1<i64> = julia::idx![a; pair..., 3:end];
    assert_eq!(view, array![22, 23]);
    let element: i64 = julia::idx![a; point..., end];
    assert_eq!(element, 23);
    assert_eq!(julia::idx![a; all...], 23);
    assert_eq!(julia::idx![a; Dim([1, 2])..., 1], 4);
    assert_eq!(julia::idx![a; .., point.to_vec()...], array![6, 18].into_dyn());

    let lists = [vec![1, 2], vec![3]];
    let block: Array2<i64> = julia::idx![a; lists..., 1];
    assert_eq!(block, array![[8], [20]]);
    // One item is a linear index, however it got there.
    assert_eq!(julia::idx![a; vec![2]...], 12);
    assert!(matches!(julia::try_idx![a; vec![0, 1, 1]...], Err(IndexError::OutOfBounds { .. })));
}

#[test]
fn writes_go_through_a_spread() {
    let mut a = ArrayD::<i64>::zeros(vec![2, 2]);
    let (point, pair) = (vec![0, 1], (2, 1));
    idx![a; point... = 5];
    idx![a; point... += 1];
    julia::idx![a; pair... = 7];
    idx![a; array![[0, 1], [0, 1]]... = [8, 9]];
    assert_eq!(a, array![[8, 6], [7, 9]].into_dyn());

    let error = try_idx![a; vec![0, 0, 0]... = 1].unwrap_err();
    assert!(matches!(error, IndexError::TooManyIndices { covered: 3, .. }));
}

#[test]
fn a_generic_dim_is_spread() {
    fn at<D: Dimension>(a: &ndarray::Array<i64, D>, point: D) -> i64 {
        idx![a; point...].item()
    }
    assert_eq!(at(&counting((2, 3)), Dim([1, 1])), 4);
    assert_eq!(at(&counting(vec![2, 3, 4]), IxDyn(&[1, 1, 1])), 17);
}
