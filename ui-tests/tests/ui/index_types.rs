//! Values that are not indices.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

fn float(v: Array1<f64>, x: f64) {
    idx!(v[x]);
    //     ^ `f64` cannot be used as an index
}

fn string(v: Array1<f64>, name: &str) {
    idx!(v[name]);
    //     ^^^^ `&str` cannot be used as an index
}

fn flag(v: Array1<f64>, flag: bool) {
    idx!(v[flag]);
    //     ^^^^ `bool` cannot be used as an index
}

fn scalar_comparison(v: Array1<f64>, n: usize) {
    idx!(v[n > 0]);
    //     ^^^^^ `bool` cannot be used as an index
}

fn float_array(a: Array2<f64>, v: Array1<f64>) {
    idx!(a[v, :]);
    //     ^ cannot be used as an index
}

fn float_vec(v: Array1<f64>, list: Vec<f64>) {
    idx!(v[list]);
    //     ^^^^ `Vec<f64>` cannot be used as an index
}

fn float_element(v: Array1<f64>, a: Array2<f64>) {
    idx!(v[a[0, 0]]);
    //     ^^^^^^^ `f64` cannot be used as an index
}

fn float_in_a_write(mut v: Array1<f64>, x: f64) {
    idx!(v[x] = 0.0);
    //     ^ `f64` cannot be used as an index
}

fn float_in_a_mutable_borrow(mut a: Array2<f64>, x: f64) {
    idx!(mut a[x, :]);
    //         ^ `f64` cannot be used as an index
}

fn float_before_a_method(a: Array2<f64>, x: f64) {
    idx!(a[x, :].sum());
    //     ^ `f64` cannot be used as an index
}

fn float_beside_end(a: Array2<f64>, x: f64) {
    julia::idx!(a[x, end]);
    //            ^ `f64` cannot be used as an index
}

fn float_in_fortran(a: Array2<f64>, x: f64) {
    fortran::try_idx!(a(x, 1));
    //                  ^ `f64` cannot be used as an index
}

fn float_in_arithmetic(v: Array1<f64>, n: usize, x: f64) {
    idx!(v[n + x]);
    //         ^ `f64` cannot be used as an index
}

fn float_array_in_arithmetic(a: Array2<f64>, v: Array1<f64>) {
    idx!(a[v + 1]);
    //     ^ `f64` cannot be used as an index
}

fn flag_in_arithmetic(v: Array1<f64>, n: usize, flag: bool) {
    idx!(v[n - flag]);
    //         ^^^^ `bool` cannot be used as an index
}

fn float_in_a_list(v: Array1<f64>, x: f64) {
    idx!(v[[0, x]]);
    //         ^ `f64` cannot be used as an index
}

fn array_in_a_list(v: Array1<f64>, rows: Array1<usize>) {
    idx!(v[[rows, 0]]);
    //      ^^^^ cannot be used as an index
}

fn flag_among_integers(v: Array1<f64>, n: usize, flag: bool) {
    idx!(v[[n, flag]]);
    //         ^^^^ found `bool`
}

fn float_in_a_tuple(a: Array2<f64>, x: f64) {
    idx!(a[(0, x)]);
    //         ^ `f64` cannot be used as an index
}

fn tuple_of_floats(a: Array2<f64>, point: (f64, f64)) {
    idx!(a[point]);
    //     ^^^^^ `(f64, f64)` cannot be used as an index
}

fn float_bound(v: Array1<f64>, x: f64) {
    idx!(v[:x]);
    //      ^ `f64` cannot be used as an index
}

fn float_step(v: Array1<f64>, x: f64) {
    idx!(v[::x]);
    //       ^ `f64` cannot be used as an index
}

fn float_in_a_bound(v: Array1<f64>, n: usize, x: f64) {
    idx!(v[1:n * x]);
    //           ^ `f64` cannot be used as an index
}

fn array_as_a_bound(v: Array1<f64>, rows: Array1<usize>) {
    idx!(v[rows:]);
    //     ^^^^ cannot be used as an index
}

fn float_in_a_range(v: Array1<f64>, x: f64) {
    idx!(v[0..x]);
    //        ^ `f64` cannot be used as an index
}

fn step_after_a_position(v: Array1<f64>, n: usize) {
    idx!(v[n;2]);
    //     ^ only a range takes `;step`
}

fn option(v: Array1<f64>, found: Option<usize>) {
    idx!(v[found]);
    //     ^^^^^ `Option<usize>` cannot be used as an index
}

fn nested_vec(v: Array1<f64>, nested: Vec<Vec<usize>>) {
    idx!(v[nested]);
    //     ^^^^^^ cannot be used as an index
}

fn star(a: Array2<f64>, at: &[usize]) {
    idx!(a[*at]);
    //     ^ `*` does not spread
}

fn star_in_a_tuple(cube: Array3<f64>, at: &[usize]) {
    idx!(cube[(*at, 0)]);
    //         ^ `*` does not spread
}

fn star_on_a_tuple(a: Array2<f64>, pair: (usize, usize)) {
    idx!(a[*pair]);
    //     ^ `*` does not spread
}

fn spread_integer(a: Array2<f64>, n: usize) {
    idx!(a[n...]);
    //     ^ `usize` cannot be spread
}

fn spread_floats(a: Array2<f64>, list: Vec<f64>) {
    idx!(a[list...]);
    //     ^^^^ `Vec<f64>` cannot be spread
}

fn float_in_not(v: Array1<f64>, x: f64) {
    julia::idx!(v[Not(x)]);
    //                ^ `f64` cannot be used as an index
}

fn float_in_a_spec(x: f64) {
    spec![x, :];
    //    ^ `f64` cannot be used as an index
}

fn float_dimension(a: Array2<f64>, x: f64) {
    fortran::idx!(size(a, x));
    //                    ^ `f64` cannot be used as an index
}

fn tuple_of_thirteen(a: ArrayD<f64>, i: u8) {
    let point = (i, i, i, i, i, i, i, i, i, i, i, i, i);
    idx!(a[point]);
    //     ^^^^^ cannot be used as an index
}

fn spread_of_seventeen(a: ArrayD<f64>, point: [u8; 17]) {
    idx!(a[point...]);
    //     ^^^^^ at most 16
}

fn main() {}
