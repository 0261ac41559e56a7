//! Assignments in the default dialect.

use ix_runtime::prelude::*;
use ndarray::{Array1, Array2, arr0, array, s};
use num_complex::Complex;

use crate::{counting, error};

#[test]
fn every_operator_works_on_every_kind_of_target() {
    macro_rules! check {
        ($($sign:tt)*) => {$({
            let (mut a, mut expected) = (Array1::from_elem(4, 29), 29);
            expected $sign 3;
            idx![a; 0 $sign 3];
            idx![a; 1:2 $sign 3];
            idx!(a[[2, 2]] $sign [1, 3]);
            idx!(a[[false, false, false, true]] $sign 3);
            assert_eq!(a, Array1::from_elem(4, expected), stringify!($sign));
        })*};
    }
    check!(+= -= *= /= %= &= |= ^= <<= >>=);
}

#[test]
fn a_value_is_a_scalar_an_array_or_a_list() {
    let (mut a, vec, row, x) = (Array2::zeros((8, 2)), vec![1, 2], array![3, 4], 7);
    let slice = &vec[..];
    idx![a; 0 = vec];
    idx![a; 1 = slice];
    idx![a; 2 = row];
    idx![a; 3 = &row.view()];
    idx![a; 4 = [x, x + 1]];
    idx![a; 5:7 = [[5], [x]]];
    idx![a; 7, 0 = &x];
    idx![a; 7, 1: = arr0(9)];
    assert_eq!(a, array![[1, 2], [1, 2], [3, 4], [3, 4], [7, 8], [5, 5], [7, 7], [7, 9]]);
    assert_eq!((vec.len(), row.len()), (2, 2));
}

#[test]
fn the_type_of_a_value_is_inferred_from_the_target() {
    let mut a = array![1.0f32, 2.0, 3.0, 4.0];
    idx![a; 0 = 5u8.into()];
    idx![a; 1 = Default::default()];
    idx![a; 2: = Array1::ones(2)];
    idx![a; 3: += 0.5];
    assert_eq!(a, array![5.0, 0.0, 1.0, 1.5]);
    let mut names = array![None, Some("b")];
    idx![names; : = Some("a")];
    idx![names; 0 = None];
    assert_eq!(names, array![None, Some("a")]);
}

#[test]
fn a_value_broadcasts_and_sheds_leading_axes_of_length_1() {
    let mut a = counting((2, 2));
    idx![a; : = [[[[7, 8]]]]];
    assert_eq!(a, array![[7, 8], [7, 8]]);
    idx!(a[a == 7] = [[1, 2]]);
    idx![a; 0, 1 = [[5]]];
    assert_eq!(a, array![[1, 5], [2, 8]]);
    assert!(try_idx![a; 0 = [[1], [2]]].is_err());
}

#[test]
fn with_repeats_the_last_write_wins_and_an_update_applies_once() {
    let mut a = array![0, 0];
    idx![a; [0, 1, 0] = [1, 2, 3]];
    idx![a; [1, 1, 1] += 10];
    assert_eq!(a, array![3, 12]);
    let mut words = array![String::from("a")];
    idx![words; [0, 0] += "b"];
    assert_eq!(words[0], "ab");
}

#[test]
fn an_operator_may_take_another_type() {
    let (mut z, mut bits) = (array![Complex::new(1.0, 2.0)], array![1u64, 1]);
    idx![z; : *= 2.0];
    idx![z; [0] *= array![3.0]];
    idx![bits; : <<= array![1u8, 40]];
    assert_eq!((z[0], bits), (Complex::new(6.0, 12.0), array![2, 1 << 40]));
}

#[test]
fn elements_that_are_arrays_take_an_array_whole() {
    let mut lists = array![vec![0], vec![0], vec![0]];
    idx![lists; 0 = vec![1, 2]];
    idx![lists; 1: = vec![3, 4]];
    idx!(lists[2] = lists[0]);
    assert_eq!(lists, array![vec![1, 2], vec![3, 4], vec![1, 2]]);
}

#[test]
fn the_value_and_the_indices_may_read_the_target() {
    let mut a = counting((3, 2));
    idx!(a[a.nrows() - 1, :] = a.sum());
    assert_eq!(a, array![[0, 1], [2, 3], [15, 15]]);
    idx!(a[::-1] = a);
    idx!(a[:2] = a.t()[:, 1:]);
    assert_eq!(a, array![[2, 0], [3, 1], [0, 1]]);
    idx!(a[a[1:, 1], a[0, 1]] = a.row(0));
    idx!(a[a[0, 0]:, 0] = a[[0], 0] + a.iter().max().unwrap());
    assert_eq!(a, array![[2, 0], [0, 1], [4, 1]]);

    let mut p = array![1, 2, 0];
    idx!(p[p] = p);
    assert_eq!(p, array![0, 1, 2]);
    idx!(p[p + 1 < 3] += p[1:]);
    assert_eq!(p, array![1, 3, 2]);
    let mut flags = array![true, false];
    idx!(flags[flags] = false);
    idx!(flags[!flags] ^= [false, true]);
    assert_eq!(flags, array![false, true]);
}

#[test]
fn a_mask_is_settled_before_the_first_write() {
    let mut a = Array1::from_elem(5000, 1);
    idx!(a[a == a[0]] = 2);
    idx!(a[a == a[::-1]] += 1);
    idx!(a[a >= a.sum() / 5000] -= 3);
    assert!(a.iter().all(|&x| x == 0));
}

#[test]
fn a_test_of_the_target_updates_what_passes_in_any_layout() {
    let start = Array2::from_shape_fn((9, 15), |(i, j)| (i * 31 + j * 17) as u8);
    // Adding to an element that fails the test would overflow.
    let raised = |x: u8| if x > 9 && x < 100 { x + 150 } else { x };
    for section in [s![.., ..], s![1..4, ..], s![..;-1, ..;-1], s![.., 2..;3], s![3..3, ..]] {
        for mut a in [start.clone(), start.t().as_standard_layout().t().to_owned()] {
            let mut expected = a.clone();
            expected.slice_mut(section).mapv_inplace(raised);
            let (mut part, low) = (a.slice_mut(section), 9);
            idx!(part[(part > low) & (part < 100)] += 150);
            assert_eq!(a, expected);
        }
    }
}

#[test]
fn a_write_through_a_chain_reaches_the_array() {
    let mut a = counting((3, 3));
    idx!(a[1:, :][:, [0, 2]] = 100);
    idx!(a[[0, 2], :][:, 1:] += 1);
    idx!(a[a > 99][1] = 0);
    idx!(a[0][0] = a[2][1]);
    assert_eq!(a, array![[8, 2, 3], [100, 4, 0], [100, 8, 101]]);
}

#[test]
fn a_write_that_fails_changes_nothing() {
    let (mut a, zero) = (counting((3, 3)), 0);
    let late: Vec<usize> = (0..3000).map(|k| k / 2999 * 3).collect();
    let errors = [
        error(try_idx![a; late = -1]),
        error(try_idx![a; :, late += 1]),
        error(try_idx![a; [0, 1] = [1, 2]]),
        error(try_idx!(a[a > 1] = [1, 2])),
        error(try_idx!(a[:] = a + [1, 2])),
        error(try_idx!(a[::zero] = 1)),
        error(try_idx!(a[[0, 1]][2] = 1)),
        error(try_idx!(a[0] = a[3])),
    ];
    assert_eq!(a, counting((3, 3)), "after {errors:?}");
}

#[test]
fn methods_of_the_target_may_stand_on_either_side() {
    let mut a = array![[1.0, f64::NAN], [3.0, -4.0]];
    idx!(a[a.mapv(f64::is_nan)] = a.first().unwrap());
    idx!(a[:a.nrows() / 2, a.shape()[1] - 1] = &a.column(0).slice(ndarray::s![1..]) * 2.0);
    assert_eq!(a, array![[1.0, 6.0], [3.0, -4.0]]);
    idx!(a[a < a.mean().unwrap()] = a.mean().unwrap());
    idx!(a[a.t() > a] = -a[a.t() > a]);
    idx!(a[0] = [a[1, 1], a[1, 0]]);
    idx!(a += a.t());
    assert_eq!(a, array![[3.0, -6.0], [-6.0, 3.0]]);
}

#[test]
fn a_mask_of_the_target_is_as_if_computed_before_an_array_is_written() {
    let mut a = ndarray::Array1::from_iter((0..9000).map(|k| k % 3));
    let expected = a.mapv(|x| if x > 0 { -x } else { 0 });
    idx!(a[a > 0] = -a[a > 0]);
    assert_eq!(a, expected);
}
