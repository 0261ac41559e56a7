use ix_runtime::prelude::*;
use ndarray::{Array1, Array2, Array3, ArrayD, ArrayRef, Dimension, arr0, array, aview0};

use crate::fixture::{LAYOUTS, cases, layouts};

#[test]
fn they_agree_with_numpy() {
    type Stack = fn(Vec<ArrayD<i64>>) -> Result<ArrayD<i64>, IndexError>;
    let stacks: [(_, Stack); 4] = [
        ("hstack", hstack),
        ("vstack", vstack),
        ("dstack", dstack),
        ("column_stack", column_stack),
    ];
    for (name, stack) in stacks {
        for case in cases(name) {
            for first in 0..LAYOUTS {
                let laid_out = |(k, array)| layouts(&array).into_iter().nth(k % LAYOUTS).unwrap();
                case.check(stack((first..).zip(case.arrays(0)).map(laid_out).collect()).ok());
            }
        }
    }
}

#[test]
fn tuples_mix_ranks_and_containers() {
    let (vector, matrix, list) = (array![1, 2], array![[3, 4], [5, 6]], vec![7, 8]);
    let line: Array1<i32> = hstack((arr0(0), &vector, &list, &list[1..], [9])).unwrap();
    assert_eq!(line, array![0, 1, 2, 7, 8, 8, 9]);
    let rows: Array2<i32> = vstack((&vector, matrix.t(), &*matrix, list)).unwrap();
    assert_eq!(rows, array![[1, 2], [3, 5], [4, 6], [3, 4], [5, 6], [7, 8]]);
    let depth: Array3<i32> = dstack([&vector, &vector]).unwrap();
    assert_eq!(depth, array![[[1, 1], [2, 2]]]);
}

#[test]
fn a_generic_rank_needs_no_more_bounds() {
    fn with_column<D: Dimension>(a: &ArrayRef<String, D>) -> Vec<String> {
        column_stack((a, ["z".to_owned()])).unwrap().into_iter().collect()
    }
    assert_eq!(with_column(&array![["x", "y"]].mapv(String::from)), ["x", "y", "z"]);
}

#[test]
fn errors_give_the_numbers() {
    assert_eq!(
        vstack(([1, 2], [3, 4], [5])).unwrap_err().to_string(),
        "cannot join along axis 0: array 2 has shape [1, 1], but array 0 has shape [1, 2]"
    );
    assert_eq!(hstack(Vec::<Array1<u8>>::new()), Err(IndexError::NoArrays));
}

#[test]
fn a_huge_result_is_an_error() {
    let zero = aview0(&0u8);
    for len in [usize::try_from(1u64 << 60).unwrap_or(1 << 30), isize::MAX as usize] {
        let huge = zero.broadcast(len).unwrap();
        assert!(matches!(hstack([huge; 3]), Err(IndexError::TooLarge { .. })));
    }
}
