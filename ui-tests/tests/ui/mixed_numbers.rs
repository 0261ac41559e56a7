//! Numbers that meet, and are not converted.

use ix_runtime::{np, prelude::*};
use ndarray::prelude::*;

fn integer_array_times_a_float(rows: Array1<usize>) {
    idx!(rows * 0.5);
    //   ^^^^ `(x as f64)`
}

fn integer_array_compared(v: Array1<f64>, rows: Array1<usize>) {
    idx!(v[v > rows]);
    //         ^^^^ only a scalar is converted
}

fn integer_array_in_a_difference(v: Array1<f64>, rows: Array1<usize>) {
    idx!(v * (rows - 1));
    //       ^^^^^^^^^^ only a scalar is converted
}

fn integer_array_as_an_argument(v: Array1<f64>, rows: Array1<usize>) {
    let _ = idx!(np.maximum(rows, v));
    //                      ^^^^ only a scalar is converted
}

fn integer_array_written(mut v: Array1<f64>, rows: Array1<usize>) {
    idx!(v[:] = rows - 1);
    //          ^^^^ `(x as f64)`
}

fn integer_array_under_where(rows: Array1<usize>) {
    let mut v = array![0.5];
    fortran::idx!(where (v > 0) v = rows);
    //                              ^^^^ `(x as f64)`
}

fn double_beside_single(v: Array1<f32>, h: f64) {
    idx!(v * h);
    //       ^ `f32` and `f64` cannot be combined
}

fn quotient(v: Array1<f64>, n: usize) {
    idx!(n / 2 * v);
    //   ^ `n as f64 / 2`
}

fn quotient_within_a_sum(v: Array1<f64>, n: usize) {
    julia::idx!(v .* (1 / n + 1));
    //               ^^^^^^^^^^^ `np.floor_divide(n, 2)`
}

fn remainder(v: Array1<f64>, n: usize) {
    idx!(v > n % 2);
    //       ^ `np.mod(n, 2)`
}

fn quotient_written(mut v: Array1<f64>, n: usize) {
    idx!(v[0] = n / 2);
    //          ^ could stand for `/` or for `//`
}

fn quotient_in_a_list(mut v: Array1<f64>, n: usize) {
    idx!(v[:2] = [1, n / 2]);
    //           ^^^^^^^^^^ could stand for
}

fn quotient_under_a_root(n: usize) {
    let _ = idx!(np.sqrt(n / 2));
    //                   ^ could stand for
}

fn mask_beside_an_integer(mask: Array1<bool>) {
    idx!(1 - mask);
    //       ^^^^ `1.0 - mask`
}

fn two_integer_scalars(n: usize, k: i32) {
    let _ = idx!(n + k);
    //               ^ `usize` and `i32` cannot be combined
}

fn reference_as_exponent(v: Array1<f64>, k: &f64) {
    idx!(v * *k);
    //        ^ `np.power(x, k)`
}

fn pointer_as_exponent_in_an_index(v: Array1<f64>, k: Box<u32>) {
    let _ = idx!(v[2 * *k]);
    //                  ^ `x * (*p)`
}

fn negative_power_in_fortran(k: i32) {
    let _ = fortran::idx!(k ** -1);
    //                    ^ this needs a float
}

fn fraction_with_no_formula(v: Array1<f64>, k: i32) {
    let _ = idx!(v ** (1 / i32::abs.(k)));
    //                ^^^^^^^^^^^^^^^^^^ could stand for
}

fn sum_of_quotients(v: Array1<f64>, rows: Array1<usize>) {
    let _ = idx!(v * np.sum(rows / 2));
    //               ^^ could stand for
}

fn complex_written_to_floats(mut v: Array1<f64>, z: Array1<num_complex::Complex64>) {
    idx!(v[:] = z);
    //          ^ `np.real(z)`
}

fn floats_chosen_as_an_index(v: Array1<f64>) {
    let _ = idx!(v[np.clip(v, 0, 1)]);
    //                     ^ cannot be used as an index
}

fn main() {}
