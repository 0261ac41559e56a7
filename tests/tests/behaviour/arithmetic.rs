//! Arithmetic that forms a position, bound or step.

use ix_runtime::prelude::*;
use ndarray::array;

use crate::{counting, error};

#[test]
fn it_is_exact_whatever_the_types() {
    let (a, zero, k, big, small) = (counting(5), 0usize, 2usize, 200u8, -100i8);
    assert_eq!(idx![a; -k:], array![3, 4]);
    assert_eq!(idx![a; ::-k], array![4, 2, 0]);
    assert_eq!(idx![a; zero - 1], 4);
    assert_eq!(idx![a; (big + big) / 100], 4);
    assert_eq!(idx![a; big + small * k + 1], 1);
    assert_eq!(idx![a; u64::MAX * k % 7], 2);
    assert_eq!(idx![a; -k..zero - 1], array![3]);
    assert_eq!(idx![a; [-k, k - 3]], array![3, 4]);
    assert_eq!(outer::idx![a; -k], 3);
    assert_eq!(julia::idx!(a[zero - 1 + k:end - k]), array![0, 1, 2]);
    assert_eq!(julia::idx!(a[1:zero - 1]).len(), 0);
    assert_eq!(fortran::idx!(a(k:1:-k / 2)), array![1, 0]);
}

#[test]
fn it_is_exact_on_arrays_too() {
    let (a, rows, hashes) = (counting(300), array![0u8, 255], vec![u64::MAX, 7]);
    assert_eq!(idx![a; rows + 1], array![1, 256]);
    assert_eq!(idx![a; rows - 1], array![299, 254]);
    assert_eq!(idx![a; -rows], array![0, 45]);
    assert_eq!(idx![a; (hashes + rows) % a.len()], array![15, 262]);
    assert_eq!(julia::idx!(a[end .- rows]), array![299, 44]);
}

#[test]
fn comparisons_arguments_and_casts_keep_their_types() {
    let (a, k) = (counting(300), 200u8);
    assert_eq!(idx![a; (k + 55).wrapping_add(2)], 1);
    assert_eq!(idx![a; usize::from(k / 3)], 66);
    assert_eq!(idx![a; (k + 50) as i8], 294);
    assert_eq!(idx![a; !k], 55);
    assert_eq!(idx![a; k >> 2 | 1], 51);
    assert_eq!(idx!(a[(a - 2) / 3 == 0]), array![0, 1, 2, 3, 4]);
}

#[test]
fn division_of_a_negative_number_is_refused_where_python_floors() {
    let (a, m) = (counting(5), -3);
    for attempt in
        [try_idx![a; m / 2], try_idx![a; m % 2], try_idx![a; 7 % m], outer::try_idx![a; m / 2]]
    {
        assert_eq!(attempt, Err(IndexError::NegativeDivision));
    }
    assert_eq!(try_idx![a; :m / 2], Err(IndexError::NegativeDivision));
    assert_eq!(try_idx![a; array![1, m] % 2], Err(IndexError::NegativeDivision));
    assert_eq!(idx![a; -(3 / 2)], 4);
    assert_eq!((julia::idx!(a[3 + m % 2]), fortran::idx!(a(3 + m / 2))), (1, 1));
}

#[test]
fn overflow_and_division_by_zero_are_errors() {
    let (a, zero) = (counting(5), 0);
    assert_eq!(try_idx![a; i128::MAX + 1], Err(IndexError::Overflow));
    assert_eq!(try_idx![a; -i128::MIN:], Err(IndexError::Overflow));
    assert_eq!(try_idx![a; u64::MAX * u64::MAX], Err(IndexError::Overflow));
    assert_eq!(fortran::try_idx!(a(i128::MIN / -1)), Err(IndexError::Overflow));
    assert_eq!(try_idx![a; 1 / zero], Err(IndexError::DivisionByZero));
    assert_eq!(try_idx![a; array![1] % zero], Err(IndexError::DivisionByZero));
}

#[test]
fn a_huge_unsigned_value_never_turns_negative() {
    let (a, huge) = (counting(5), usize::MAX);
    let text = format!("index {huge} is out of bounds");
    assert!(error(try_idx![a; huge]).starts_with(&text));
    assert!(error(try_idx![a; [0, huge]]).starts_with(&text));
    assert!(error(try_idx![a; vec![huge]]).starts_with(&text));
    assert!(error(try_idx![a; ..huge]).starts_with(&text));
    assert!(try_idx![a; vec![huge - 1] + 1].is_err());
    assert!(error(try_idx![a; u128::MAX]).contains("is out of bounds"));
    assert!(error(try_idx![a; spec![huge]]).contains("is out of bounds"));
    assert_eq!(idx![a; 3:huge], array![3, 4]);
    assert_eq!(idx![a; u128::MAX::-2], array![4, 2, 0]);
    assert_eq!(idx![a; 1::huge], array![1]);
}

#[test]
fn a_complement_under_arithmetic_is_pythons_whatever_its_type() {
    let (a, k) = (counting(7), 0usize);
    assert_eq!(idx!(a[~k - 1]), 5);
    assert_eq!(try_idx!(a[~k % 7]), Err(IndexError::NegativeDivision));
}
