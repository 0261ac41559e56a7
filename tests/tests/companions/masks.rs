use ix_runtime::prelude::*;
use ix_tests::unless_refused;
use ndarray::{Array, Array1, Array2, ArrayD, ArrayRef, Axis, Dimension, array};

use crate::fixture::{Case, cases, layouts};

/// Runs `$body` on the case's numbers and on their mask, in every layout.
macro_rules! on_both {
    ($name:literal, |$case:ident, $array:ident| $body:expr) => {
        for $case in cases($name) {
            let numbers = $case.array(0);
            layouts(&numbers).iter().for_each(|$array| $body);
            layouts(&numbers.mapv(|number| number != 0)).iter().for_each(|$array| $body);
        }
    };
}

#[test]
fn positions_agree_with_numpy() {
    on_both!("flatnonzero", |case, array| case.check(Some(flatnonzero(array))));
    on_both!("argwhere", |case, array| case.check(Some(argwhere(array))));
    on_both!("nonzero", |case, array| {
        case.check_all(unless_refused("out of bounds for an array of rank 0", || {
            nonzero(array).into_iter().map(Array::into_dyn).collect()
        }));
    });
}

#[test]
fn any_and_all_agree_with_numpy() {
    let check = |case: &Case, reduce: &dyn Fn(i64) -> ArrayD<bool>| {
        case.check(unless_refused("out of bounds for an array of rank", || {
            reduce(case.scalar(1)).mapv(u8::from)
        }));
    };
    on_both!("all_axis", |case, array| check(&case, &|axis| array.all_axis(axis)));
    on_both!("any_axis", |case, array| check(&case, &|axis| array.any_axis(axis)));
}

#[test]
fn positions_span_many_batches() {
    let mask = Array::from_shape_fn((7, 31, 53), |(i, j, k)| (i + j * k) % 3 != 0);
    let expected: Vec<_> = mask.indexed_iter().filter(|it| *it.1).map(|it| it.0).collect();
    for mask in layouts(&mask.into_dyn()) {
        let found: Vec<_> = argwhere(&mask).outer_iter().map(|it| (it[0], it[1], it[2])).collect();
        assert_eq!(found, expected);
    }
}

#[test]
fn nonzero_is_an_index_of_static_rank() {
    let mut a = Array::from_shape_fn((2, 2, 2), |(i, j, k)| 4 * i + 2 * j + k);
    let at = nonzero(&array![[false, true], [true, false]]);
    let (whole, spread): (Array2<usize>, Array1<usize>) = (idx![a; at], idx![a; 1, at...]);
    assert_eq!((whole, spread), (array![[2, 3], [4, 5]], array![5, 6]));
    idx!(a[nonzero(a > 5)] = 0);
    assert_eq!(a.sum(), 15);

    let [rows, columns] = at.into();
    assert_eq!((rows, columns), (array![0, 1], array![1, 0]));
}

#[test]
fn a_generic_rank_needs_no_more_bounds() {
    fn summary<D: Dimension>(a: &ArrayRef<f64, D>) -> (f64, Array<bool, D::Smaller>) {
        (idx![a; nonzero(a)].product(), a.any_axis(Axis(0)))
    }
    assert_eq!(summary(&array![[0.0, 2.0], [-0.0, 3.0]]), (6.0, array![false, true]));
}

#[test]
fn broadcast_masks_repeat() {
    let row = array![true, false, true];
    let mask = row.broadcast((2, 3)).unwrap();
    assert_eq!(flatnonzero(mask), array![0, 2, 3, 5]);
    assert_eq!((mask.all_axis(0), mask.all_axis(1)), (row.clone(), array![false, false]));
}

#[test]
#[cfg(target_pointer_width = "64")]
#[should_panic = "too large to allocate"]
fn a_huge_result_panics() {
    _ = ndarray::aview0(&true).broadcast((1 << 60, 0)).unwrap().all_axis(1);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn positions_that_cannot_be_listed_are_errors_in_try_idx() {
    use ix_runtime::np;

    let (a, many) = (array![1, 2], ndarray::aview0(&1u8));
    let many = many.broadcast(1 << 60).unwrap();
    let is_too_large = |error: IndexError| matches!(error, IndexError::TooLarge { .. });
    assert!(try_idx!(a[np.nonzero(many)]).is_err_and(is_too_large));
    assert!(try_idx!(a[np.where(many)]).is_err_and(is_too_large));
    assert!(try_idx!(a[np.ix_(many)]).is_err_and(is_too_large));

    let lone = ndarray::arr0(true).into_dyn();
    assert!(matches!(try_idx!(a[np.nonzero(lone)]), Err(IndexError::NoSuchAxis { .. })));
}
