//! What the messages advise compiles, and gives the result that the mistake has at home.

use std::{collections::BTreeMap, ops::MulAssign};

use ix_runtime::prelude::*;
use ndarray::prelude::*;

#[test]
fn conversions() {
    let (v, single, bytes) = (array![-1.0, 2.0, 5.0], array![0.5f32, 2.0, 1.0], array![0u8, 7, 0]);
    assert_eq!(idx!(v * (single as f64)), array![-0.5, 4.0, 5.0]);
    assert_eq!(idx!(v[v > (single as f64)]), array![5.0]);
    assert_eq!(fortran::idx!(v(2:3) / (size(v(2:3)) as f64)), array![1.0, 2.5]);
    assert_eq!(idx!(v[(bytes != 0) | (v < 0.0)]), array![-1.0, 2.0]);
}

#[test]
fn contents() {
    let mut v = array![1.0f64, 2.0, 6.0];
    let found = v.iter().position(|&x| x > 1.0);
    assert_eq!(idx!(v[found.unwrap()]), 2.0);
    assert_eq!(idx!(v[found.unwrap() + 1]), 6.0);
    assert_eq!(idx!(v - v.mean().unwrap()), array![-2.0, -1.0, 3.0]);
    assert_eq!(idx!(v[v > v.mean().unwrap()]), array![6.0]);
    idx!(v[1] += "0.5".parse::<f64>().unwrap());
    idx!(v[0] = f64::NAN);
    assert!(v[0].is_nan() && v[1] == 2.5);
}

#[test]
fn wrapped_bases() -> Result<(), ndarray::ShapeError> {
    let shaped = || Array::from_shape_vec((1, 2), vec![1.0, 2.0]);
    let (a, b) = (shaped(), shaped());
    assert_eq!(idx!(a.unwrap()[:, 1]), array![2.0]);
    assert_eq!(idx!(b?[:, 0]), array![1.0]);
    Ok(())
}

#[test]
fn maps() {
    let (columns, key) = (BTreeMap::from([("x", array![1, 2, 3])]), "x");
    assert_eq!(idx!({ &columns["x"] }[1:]), array![2, 3]);
    assert_eq!(idx!({ &columns[&key] }[0]), 1);
}

#[test]
fn lists_and_swaps() {
    let (mut v, i, j) = (array![0, 0, 9], 1, 2);
    idx!(v[:2] = [3, 4]);
    idx!(v[[i, j]] = v[[j, i]]);
    assert_eq!(v, array![3, 9, 4]);
    julia::idx!(v[[i, j]] = v[[j, i]]);
    assert_eq!(v, array![9, 3, 4]);
    fortran::idx!(v([i, j]) = v([j, i]));
    assert_eq!(v, array![3, 9, 4]);
}

#[test]
fn bounds() {
    fn scaled<A: Copy + MulAssign>(mut v: Array1<A>, w: Array1<A>) -> Array1<A> {
        idx!(v[:] *= w);
        v
    }
    assert_eq!(scaled(array![2, 3], array![4, 5]), array![8, 15]);
}

#[test]
fn functions() {
    let (mut v, w) = (array![-3.0f64, 1.0], array![4.0f64, 9.0]);
    assert_eq!(idx!(v[v.len() - 1]), 1.0);
    assert_eq!(idx!(v[v.shape()[0] - 1]), 1.0);
    assert_eq!(idx!(v[v.abs() > 2.0]), array![-3.0]);
    assert_eq!(idx!(v / v.std(0.0)), array![-1.5, 0.5]);
    idx!(v[:] = Array::zeros(2));
    assert_eq!(v, array![0.0, 0.0]);
    fortran::idx!(v(1:1) = sqrt.(w(2:2)));
    fortran::idx!(v(2) = { f64::sqrt(w[0]) });
    assert_eq!(v, array![3.0, 2.0]);
    julia::idx!(v[:] .= w.sqrt());
    assert_eq!(v, array![2.0, 3.0]);
}

#[test]
fn axes() {
    let a = array![[1, -2], [3, 4]];
    assert_eq!(julia::idx!(a[a.sum_axis(Axis(1)) .> 0, :]), array![[3, 4]]);
    assert_eq!(fortran::idx!(2 * { a.sum_axis(Axis(0)) }), array![8, 4]);
}

#[test]
fn conditions() {
    let (mut v, mask, x) = (array![1.0, 2.0], array![false, true], 7.0);
    if x > 0.0 {
        fortran::idx!(v(1) = x);
    }
    fortran::idx!(where (mask) v = 0.0);
    assert_eq!(v, array![7.0, 0.0]);
}
