use ix_runtime::prelude::*;
use ndarray::{ArrayRef, Dimension, Ix0, Ix1, Ix2, IxDyn, arr0, array, aview1};

use crate::fixture::cases;

#[test]
fn they_agree_with_numpy() {
    let list = |array: ndarray::ArrayD<i64>| array.into_iter().collect::<Vec<_>>();
    let shape = |array| list(array).into_iter().map(|len| len as usize).collect::<Vec<_>>();
    for case in cases("ravel_multi_index") {
        case.check(ravel_multi_index(list(case.array(0)), shape(case.array(1))).ok().map(arr0));
    }
    for case in cases("unravel_index") {
        let point = unravel_index(case.scalar::<i64>(0), shape(case.array(1))).ok();
        case.check(point.as_ref().map(|point| aview1(point.slice())));
    }
}

#[test]
fn points_and_shapes_come_in_many_types() {
    let a = array![[0, 0, 0], [0, 0, 1]];
    let (found, lengths) = (argwhere(&a), &[2, 3]);
    let positions = [
        ravel_multi_index((1, 2), (2, 3)),
        ravel_multi_index([1u8, 2], lengths),
        ravel_multi_index(Ix2(1, 2), a.raw_dim()),
        ravel_multi_index(&[1, 2][..], a.shape()),
        ravel_multi_index(found.row(0), vec![2, 3]),
        ravel_multi_index(5, 6),
    ];
    assert_eq!(positions.map(Result::unwrap), [5; 6]);
    assert_eq!(unravel_index(5, a.shape()), Ok(IxDyn(&[1, 2])));
    assert_eq!(unravel_index(5, 6), Ok(Ix1(5)));
    assert_eq!((unravel_index(0, ()), ravel_multi_index((), ())), (Ok(Ix0()), Ok(0)));
}

#[test]
fn a_generic_rank_needs_no_more_bounds() {
    fn round_trip<D: Dimension>(a: &ArrayRef<i32, D>, position: usize) -> (i32, usize) {
        let point: D = unravel_index(position, a.raw_dim()).unwrap();
        (a[point.clone()], ravel_multi_index(&point, a.raw_dim()).unwrap())
    }
    assert_eq!(round_trip(&array![[1, 2], [3, 4]].t(), 1), (3, 1));
}

#[test]
fn errors_give_the_numbers() {
    assert_eq!(
        unravel_index(6, (2, 3)).unwrap_err().to_string(),
        "index 6 is out of bounds for size 6 (shape [2, 3])"
    );
    assert_eq!(
        ravel_multi_index((0, -1), (2, 3)).unwrap_err().to_string(),
        "index -1 is out of bounds for axis 1 with size 3 (shape [2, 3])"
    );
}
