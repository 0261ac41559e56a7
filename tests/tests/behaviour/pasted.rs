//! Spellings from home, and from ndarray, that are easy to misread.

use ix_runtime::{OffsetArray, fortran, idx, julia, julia::CartesianIndex, spec, try_idx};
use ndarray::{Array1, array, s};

use crate::{assert_is, counting};

#[test]
fn bare_min_and_max_are_exact() {
    let (mut a, i) = (counting([6]), 1usize);
    assert_eq!(idx!(a[max(0, i - 3):min(i + 1, 9, 7)]), array![0, 1]);
    assert_eq!(idx!(a[[max(-1, i - 5), 0]]), array![5, 0]);
    assert_eq!(idx![a; max(0, i - 3)..2], array![0, 1]);
    assert_eq!(spec![max(0, i - 3):], spec![0:]);
    julia::idx!(a[max(1, i - 3):min(end, i + 1)] .= 7);
    assert_eq!(a, array![7, 7, 2, 3, 4, 5]);
}

#[test]
fn a_tilde_is_exact_on_integers_and_logical_on_masks() {
    let (mut a, k, at, mask) = (counting([3]), 0usize, array![0u8, 1], [true, false, true]);
    assert_eq!((idx!(a[~k]), idx!(a[~(k + 1)]), idx!(a[~~k]), idx!(a[~0])), (2, 1, 0, 2));
    assert_eq!((idx!(a[~at]), idx!(a[[~k, k]])), (array![2, 1], array![2, 0]));
    assert_eq!(idx!(a[~mask]), array![1]);
    assert!(try_idx!(a[!k]).is_err());
    idx!(a[~a[0]] = 9);
    assert_eq!(a, array![0, 1, 9]);
}

#[test]
fn lists_join_their_parts() {
    let (mut v, m, k) = (array![1, 2, 3], array![[1, 2], [3, 4]], 2usize);
    assert_eq!(fortran::idx!([m, [v(3:), 7]]), array![1, 3, 2, 4, 3, 7]);
    assert_is!(fortran::idx!([v(1), 5]), [i32; 2], [1, 5]);
    fortran::idx!(v([v(2:3) - 1, k + 1]) = [v(2:), v(1)]);
    assert_eq!(v, array![2, 3, 1]);
    assert_eq!(julia::idx!(v[[1:k-1; k+1:end; [k, 1]; end]]), array![2, 1, 3, 2, 1]);
    julia::idx!(v[:] = [v[end]; v[1:2]]);
    assert_eq!(v, array![1, 2, 3]);
    let m = m.into_dyn();
    assert!(julia::try_idx!([m; 1]).is_err());
}

#[test]
fn an_expression_has_lower_bounds_of_one() {
    let u = OffsetArray::from_elem([-2..=2], 0);
    assert_eq!(fortran::idx!((lbound((u), 1), ubound((u), 1), lbound(u, 1))), (1, 5, -2));
}

#[test]
fn a_cartesian_index_is_written_as_in_julia() {
    let (a, i) = (counting([2, 2]), 1usize);
    assert_eq!(julia::idx!(a[CartesianIndex(i + 1, 1)]), 2);
    assert_eq!(julia::idx!(a[[CartesianIndex(1, 2), CartesianIndex((2, i))]]), array![1, 2]);
}

#[test]
fn a_spec_may_be_followed_by_a_comma() {
    let (a, tail) = (counting([3]), spec![1:]);
    assert_eq!(idx!(a[tail,]).len(), 2);
}

#[test]
fn a_comparison_sees_through_a_reference() {
    let (kinds, name) = (array!["a".to_string(), "b".to_string()], "b".to_string());
    assert_eq!(idx!((kinds == &name) & (&name <= kinds)), array![false, true]);
    let (words, word) = (array!["a", "b"], "a");
    assert_eq!(idx!((words == word) & (kinds == word)), array![true, false]);
}

#[test]
fn views_straight_from_slice_play_every_role() {
    let (mut a, b) = (counting([3, 2]), counting([3, 2]));
    let column = b.slice(s![.., 0]);
    let mut x = a.slice_mut(s![.., 0]);
    idx!(x[:] = column);
    idx!(x[1:] += column[1:] - column[:-1]);
    idx!(x[0] = column[1] + 5);
    idx!(x[x == 4] = 3);
    fortran::idx!(x(3:3) = x(3:3) + 1);
    julia::idx!(x[2:2] .= 5);
    assert_eq!(idx!(counting([5])[column]), array![0, 2, 4]);
    let mut plane = a.view_mut().insert_axis(ndarray::Axis(2));
    let mut plane = plane.slice_mut(s![.., 1.., 0]);
    idx!(plane[0] = 9);
    assert_eq!(a, array![[7, 9], [5, 3], [7, 5]]);
}

#[test]
fn temporaries_that_borrow_can_be_written_and_copies_can_be_consumed() {
    let cell = std::cell::RefCell::new(counting([3]));
    idx!(cell.borrow_mut()[0] = 5);
    let (mut a, mut b) = (cell.into_inner(), counting([1]));
    idx!([&mut a, &mut b][0][1] = 6);

    let first: i64 = idx!(a[0].into());
    let (owned, mut total) = (String::from("x"), first);
    for x in idx!(a[a > 2].indexed_iter()) {
        total += i64::from(*x.1);
    }
    assert_eq!(total, 16);
    let doubled: Array1<i64> = idx!(a[[0]].map(move |&x| (x * owned.len() as i32).into()));
    assert_eq!(idx!(a[[2]].into_iter().sum::<i32>()), 2);
    assert_eq!(doubled, array![5]);
    assert_eq!(idx!(["a b"][0].split(|c| c == ' ').count()), 2);
}
