use ix_runtime::prelude::*;
use ndarray::{Array, Array2, ArrayRef, ArrayView, ArrayView2, Axis, Dimension, array};

use crate::fixture::{cases, layouts};

#[test]
fn they_agree_with_numpy() {
    let each = |name| cases(name).into_iter().map(|case| (layouts(&case.array(0)), case));
    for (arrays, case) in each("moveaxis") {
        let (from, to) = (case.scalar::<i8>(1), case.scalar::<isize>(2));
        arrays.iter().for_each(|array| case.check(moveaxis(array, from, to).ok()));
    }
    for (arrays, case) in each("expand_dims") {
        arrays.iter().for_each(|array| case.check(expand_dims(array, case.scalar::<i32>(1)).ok()));
    }
    for (mut arrays, case) in each("squeeze") {
        arrays.iter_mut().for_each(|array| case.check(squeeze(array, case.scalar::<i32>(1)).ok()));
    }
    for (name, side) in [("atleast_3d_first", NewAxes::First), ("atleast_3d_last", NewAxes::Last)] {
        for (arrays, case) in each(name) {
            arrays.iter().for_each(|array| case.check(Some(atleast_nd::<3, _>(array, side))));
        }
    }
}

#[test]
fn they_give_back_what_they_were_given() {
    fn column<'a>(row: ArrayView<'a, i32, ndarray::Ix1>) -> ArrayView2<'a, i32> {
        expand_dims(row, 1).unwrap()
    }
    let mut a = array![[1, 2, 3]];
    assert_eq!(column(a.row(0)).as_ptr(), a.as_ptr());
    squeeze(&mut a, Axis(0)).unwrap()[2] = 9;
    let owned: Array2<i32> = moveaxis(a, 0, 1).unwrap();
    assert_eq!(owned, array![[1], [2], [9]]);

    let mut list = vec![1, 2];
    atleast_nd::<2, _>(&mut list[..], NewAxes::First)[[0, 1]] = 5;
    assert_eq!(list, [1, 5]);
}

#[test]
fn a_generic_rank_needs_no_more_bounds() {
    fn shapes<A, D: Dimension>(a: &ArrayRef<A, D>) -> [Vec<usize>; 2] {
        let squeezed = squeeze(expand_dims(moveaxis(a, 0, -1).unwrap(), 0).unwrap(), 0).unwrap();
        [squeezed.shape().to_vec(), atleast_nd::<7, _>(a, NewAxes::Last).shape().to_vec()]
    }
    struct NotClone;
    let a = Array::from_shape_simple_fn((2, 3), || NotClone);
    assert_eq!(shapes(&a), [vec![3, 2], vec![2, 3, 1, 1, 1, 1, 1]]);
}

#[test]
fn errors_give_the_numbers() {
    let a = Array2::<u8>::zeros((2, 3));
    assert_eq!(
        squeeze(&a, -1).unwrap_err().to_string(),
        "cannot squeeze out axis 1, whose size is not 1 (shape [2, 3])"
    );
    assert!(matches!(moveaxis(&a, usize::MAX, 0), Err(IndexError::NoSuchAxis { rank: 2, .. })));
}
