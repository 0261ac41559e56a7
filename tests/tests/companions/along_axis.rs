use ix_runtime::prelude::*;
use ndarray::{Array, Array2, ArrayRef, Axis, Dimension, arr0, array, aview0};

use crate::fixture::{LAYOUTS, cases, layouts};

#[test]
fn take_agrees_with_numpy() {
    for case in cases("take_along_axis") {
        for array in layouts(&case.array(0)) {
            for indices in layouts(&case.array(1)) {
                case.check(take_along_axis(&array, &indices, case.scalar::<i64>(2)).ok());
            }
        }
    }
}

#[test]
fn put_agrees_with_numpy_and_a_failure_writes_nothing() {
    for case in cases("put_along_axis") {
        let (before, values) = (case.array(0), layouts(&case.array(2)));
        for (turn, indices) in layouts(&case.array(1)).iter().enumerate() {
            for (shift, mut array) in layouts(&before).into_iter().enumerate() {
                let value = &values[(turn + shift) % LAYOUTS];
                let written = put_along_axis(&mut array, indices, value, case.scalar::<i64>(3));
                assert!(written.is_ok() || array == before);
                case.check(written.ok().map(|()| array));
            }
        }
    }
}

#[test]
fn ranks_stay_static_or_generic() {
    fn reordered<D: Dimension>(a: &ArrayRef<String, D>, by: &Array<u8, D>) -> Array<String, D> {
        take_along_axis(a, by, Axis(0)).unwrap()
    }
    let words = array![["a", "b"], ["c", "d"]].mapv(String::from);
    let picked: Array2<String> = reordered(&words, &array![[1, 0]]);
    assert_eq!(picked, array![["c", "b"]]);
    assert_eq!(take_along_axis(vec![5, 6, 7], [-1i8, 0], 0), Ok(array![7, 5]));
}

#[test]
fn put_takes_scalars_vectors_and_selections() {
    let (mut a, at) = (Array2::zeros((2, 3)), array![[0usize, 1], [2, 1]]);
    put_along_axis(&mut a, &at, 1.5, 1).unwrap();
    assert_eq!(a, array![[1.5, 1.5, 0.0], [0.0, 1.5, 1.5]]);
    put_along_axis(&mut a.view_mut(), at.view(), vec![3.0, 4.0], 1).unwrap();
    assert_eq!(a, array![[3.0, 4.0, 0.0], [0.0, 4.0, 3.0]]);
    let source = array![7.0, 8.0, 9.0];
    put_along_axis(&mut a, &at, idx![ref source; [2, 0]], 1).unwrap();
    assert_eq!(a, array![[9.0, 7.0, 0.0], [0.0, 7.0, 9.0]]);
}

#[test]
fn put_unshares_its_target() {
    let original = array![1, 2].into_shared();
    let mut copy = original.clone();
    put_along_axis(&mut copy, [0], 9, 0).unwrap();
    assert_eq!((original[0], copy[0]), (1, 9));
}

#[test]
fn errors_give_the_numbers() {
    let a = Array2::<u8>::zeros((2, 3));
    let message =
        |indices: Array2<u64>, axis| take_along_axis(&a, indices, axis).unwrap_err().to_string();
    assert_eq!(
        message(array![[0], [u64::MAX]], 1),
        "index 18446744073709551615 is out of bounds for axis 1 with size 3 (shape [2, 3])"
    );
    assert_eq!(message(array![[0]], -3), "axis -3 is out of bounds for an array of rank 2");
    assert!(
        message(array![[0, 0]], 0).starts_with("indices of shape [1, 2] cannot pick along axis 0")
    );
    assert!(take_along_axis(arr0(1), arr0(0), 0).is_err());
}

#[test]
fn a_huge_result_is_an_error() {
    let zero = aview0(&0u64);
    for len in [1 << 30, 1 << (usize::BITS / 2 + 8)] {
        let (array, indices) =
            (zero.broadcast((len, 1)).unwrap(), zero.broadcast((1, len)).unwrap());
        assert!(matches!(take_along_axis(array, indices, 1), Err(IndexError::TooLarge { .. })));
    }
}
