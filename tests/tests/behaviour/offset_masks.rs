//! A Julia mask with lower bounds of its own must have the array's.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

use crate::{counting, error};

#[test]
fn a_mask_of_one_axis_needs_that_axis_bounds() {
    let u = OffsetArray::new(counting((3, 2)), [-2, 5]);
    let rows = |lower| OffsetArray::new(array![false, true, true], [lower]);
    assert_eq!(julia::idx!(u[rows(-2), 6]).into_inner(), array![3, 5]);
    for lower in [-3, -1, 1, 5] {
        assert!(error(julia::try_idx!(u[rows(lower), 6])).contains("bound"), "{lower}");
    }
}

#[test]
fn a_whole_mask_needs_the_bounds_of_every_axis() {
    let mut u = OffsetArray::new(counting((2, 2)), [0, -4]);
    let mask = |lower| OffsetArray::new(array![[false, true], [true, false]], lower);
    assert_eq!(julia::idx!(u[mask([0, -4])]).into_inner(), array![2, 1]);
    for wrong in [[1, -4], [0, -3], [-4, 0]].map(mask) {
        assert!(julia::try_idx!(u[wrong]).is_err());
        assert!(julia::try_idx!(u[.!wrong]).is_err());
        assert!(julia::try_idx!(u[wrong] .= 9).is_err());
    }
    assert_eq!(u.into_inner(), counting((2, 2)));
}

#[test]
fn a_plain_array_has_lower_bounds_of_one() {
    let v = array![4, 5];
    let mask = |lower| OffsetArray::new(array![false, true], [lower]);
    assert_eq!(julia::idx!(v[mask(1)]), array![5]);
    assert!(julia::try_idx!(v[mask(0)]).is_err());
}
