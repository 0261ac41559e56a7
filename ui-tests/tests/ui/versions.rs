//! Arrays of the previous ndarray, which many crates still use.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

fn base(old: ndarray16::Array1<f64>) {
    idx!(old[1:]);
    //   ^^^ another ndarray version
}

fn index(v: Array1<f64>, old: ndarray16::Array1<usize>) {
    idx!(v[old]);
    //     ^^^ another ndarray version
}

fn value(mut v: Array1<f64>, old: ndarray16::Array1<f64>) {
    idx!(v[:] = old);
    //          ^^^ another ndarray version
}

fn main() {}
