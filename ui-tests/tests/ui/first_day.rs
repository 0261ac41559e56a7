//! What NumPy, Julia or Fortran would convert or provide. `../fixes.rs` runs the advice.

use ix_runtime::{np, prelude::*};
use ndarray::prelude::*;

fn two_precisions(v: Array1<f64>, single: Array1<f32>) {
    idx!(v * single);
    //       ^^^^^^ `(x as f64)`
}

fn two_integer_types(rows: Array1<usize>, shifts: Array1<i32>) {
    idx!(rows - shifts);
    //          ^^^^^^ `usize` and `i32` cannot be combined
}

fn bytes_on_the_left(v: Array1<f64>, bytes: Array1<u8>) {
    idx!(v[bytes | (v < 0.0)]);
    //     ^^^^^ `(x != 0)`
}

fn bytes_on_the_right(v: Array1<f64>, mask: Array1<bool>, bytes: Array1<u8>) {
    idx!(v[mask ^ bytes]);
    //            ^^^^^ `(x != 0)`
}

fn optional_position(v: Array1<f64>, found: Option<usize>) {
    idx!(v[found]);
    //     ^^^^^ `.unwrap()`
}

fn optional_term(v: Array1<f64>, found: Option<usize>) {
    idx!(v[found + 1]);
    //     ^^^^^ `.unwrap()`
}

fn optional_operand(v: Array1<f64>, mean: Option<f64>) {
    idx!(v - mean);
    //       ^^^^ `.unwrap()`
}

fn optional_threshold(v: Array1<f64>) {
    idx!(v[v > v.mean()]);
    //         ^ `.unwrap()`
}

fn result_as_a_value(mut v: Array1<f64>, parsed: Result<f64, ()>) {
    idx!(v[0] += parsed);
    //           ^^^^^^ `.unwrap()`
}

fn none_as_a_value(mut v: Array1<f64>) {
    idx!(v[0] = None);
    //          ^^^^ `f64::NAN`
}

fn triple_as_a_value(mut v: Array1<f64>, point: (f64, f64, f64)) {
    idx!(v[:3] = point);
    //           ^^^^^ square brackets
}

fn key_of_a_map(columns: std::collections::BTreeMap<&str, Array1<f64>>) {
    idx!(columns["x"][1:]);
    //           ^^^ in braces
}

fn two_targets(mut v: Array1<f64>) {
    julia::idx!(v[1], v[2] = v[2], v[1]);
    //              ^ `a[[i, j]] = a[[j, i]]`
}

fn tuple_of_targets(mut v: Array1<f64>) {
    fortran::idx!((v(1), v(2)) = (v(2), v(1)));
    //                         ^ `a([i, j]) = a([j, i])`
}

fn missing_bound<A: Copy>(mut v: Array1<A>, w: Array1<A>) {
    idx!(v[:] *= w);
    //        ^ with trait `MulAssign`
}

fn absent_function(mut v: Array1<f64>) {
    idx!(v[:] = np.zeros(3));
    //             ^^^^^ `Array::zeros((m, n))`
}

fn any_other_absent_function(v: Array1<f64>) {
    let _ = idx!(np.interp(0.5, v, v[::-1]).sqrt() + v);
    //              ^^^^^^ `np.interp` is not among the functions of ix
    let _ = idx!(np.linalg.norm(v));
    //                     ^^^^ ndarray-linalg
}

fn python_function(v: Array1<f64>) {
    idx!(v[len(v) - 1]);
    //     ^^^ to call the method `len`
}

fn python_function_in_a_mask(v: Array1<f64>) {
    idx!(v[abs(v) > 1.0]);
    //     ^^^ cannot find function `abs`
}

fn misspelt_name_in_a_mask(mut v: Array1<f64>) {
    idx!(v[weights > 1.0] = 0.0);
    //     ^^^^^^^ cannot find value `weights`
}

fn julia_function(v: Array1<f64>, n: usize) {
    julia::idx!(v[div(end, 2)]);
    //            ^^^ cannot find value `div`
    julia::idx!(v[div(n + 1, 2)]);
    //            ^^^ cannot find value `div`
}

fn fortran_intrinsics(mut v: Array1<f64>, w: Array1<f64>, a: Array2<f64>) {
    fortran::idx!(v = sqrt(w));
    //                ^^^^ cannot find value `sqrt`
    fortran::idx!(v(1:2) = 2.0 * sqrt(v(1:2) * v(1:2) + w(2:3)));
    //                           ^^^^ cannot find value `sqrt`
    fortran::idx!(maxval(abs(v - w)));
    //            ^^^^^^ cannot find value `maxval`
    fortran::idx!(int(w));
    //            ^^^ cannot find value `int`
    fortran::idx!(matmul(a, a));
    //            ^^^^^^ cannot find value `matmul`
}

fn fortran_intrinsic_of_a_literal(mut v: Array1<f64>) {
    fortran::idx!(v = exp(0.5 * v));
    //                    ^^^ call a function as `sqrt.(x)`
}

fn dims_in_julia(a: Array2<f64>) {
    julia::idx!(sum(a, dims=1));
    //                 ^^^^^ use ix_runtime::full::julia
}

fn one_line_if(mut v: Array1<f64>, x: f64) {
    fortran::idx!(if (x > 0.0) v(1) = x);
    //                         ^ put the `if` around the macro
}

fn array_named_like_an_intrinsic(sum: Array1<f64>, j: usize) {
    let _ = fortran::idx!(sum(j));
    //                        ^ as in `(sum)(j)`
    let _ = fortran::idx!(COUNT(j > 2));
    //                          ^ takes an array
    let _ = fortran::idx!(count(j));
    //                          ^ as in `(sum)(j)`
    let _ = fortran::idx!(any(sum));
    //                    ^^^ cannot be used as a condition
}

fn main() {}
