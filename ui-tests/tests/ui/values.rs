//! Values and elements of the wrong type.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

struct Token;

fn float_to_integers(mut rows: Array1<usize>) {
    idx!(rows[0] = 0.5);
    //             ^^^ cannot be written to elements of type `usize`
}

fn single_precision(mut v: Array1<f64>, single: Array1<f32>) {
    idx!(v[:] = single);
    //          ^^^^^^ `f32` cannot be written to elements of type `f64`
}

fn single_precision_expression(mut v: Array1<f64>, single: Array1<f32>) {
    idx!(v[:] = single * single);
    //          ^^^^^^ `f32` cannot be written to elements of type `f64`
}

fn text(mut v: Array1<f64>, name: &str) {
    idx!(v[[0, 1]] = name);
    //               ^^^^ `&str` cannot be written
}

fn double_precision_added(mut v: Array1<f32>, double: Array1<f64>) {
    idx!(v[:] += double);
    //           ^^^^^^ `(x as f32)`
}

fn flag(mut v: Array1<f64>) {
    idx!(v[0] = true);
    //          ^^^^ `T::from.(x)`
}

fn range(mut v: Array1<usize>) {
    idx!(v[:] = 0..3);
    //          ^ into a `Vec`
}

fn complex_literal(mut z: Array1<num_complex::Complex64>, mask: Array1<bool>) {
    fortran::idx!(z(1) = (0.0, 0.0));
    //                   ^^^^^^^^^^ `Complex::new(re, im)`
    fortran::idx!(where (mask) z = (0.0, 0.0));
    //                             ^^^^^^^^^^ `Complex::new(re, im)`
    fortran::idx!(z = z * (0.0, 1.0));
    //                    ^^^^^^^^^^ `Complex::new(re, im)`
    fortran::idx!(z = [(0.0, 1.0)]);
    //                ^^^^^^^^^^^^ `Complex::new(re, im)`
}

fn number_into_a_mask(mut mask: Array1<bool>) {
    idx!(mask[0] = 1);
    //             ^ write `true` or `false`
}

fn tuple(mut v: Array1<f64>) {
    idx!(v[:2] = (1.0, 2.0));
    //           ^^^^^^^^^^ cannot be written
}

fn nested_vec(mut table: Array2<usize>, nested: Vec<Vec<usize>>) {
    idx!(table[:] = nested);
    //              ^^^^^^ `Vec<usize>` cannot be written
}

fn operator_that_elements_lack(mut v: Array1<f64>) {
    idx!(v[:] &= 1.0);
    //        ^ no implementation for `f64 &= f64`
}

fn selection_assigned(mut v: Array1<f64>) {
    idx![mut v; [0]].assign(1);
    //                      ^ cannot be written to elements of type `f64`
}

fn element_copied(tokens: Array1<Token>) {
    idx!(tokens[0]);
    //         ^^^ `Token` is not `Clone`
}

fn elements_gathered(tokens: Array1<Token>) {
    idx!(tokens[[0, 1]]);
    //         ^^^^^^^^ `Token` is not `Clone`
}

fn elements_filled(mut tokens: Array1<Token>) {
    idx!(tokens[:] = Token);
    //               ^^^^^ `Token` is not `Clone`
}

fn elements_filled_with_a_temporary(mut tokens: Array1<Token>) {
    idx!(tokens[:] = { Token });
    //               ^^^^^^^^^ `Token` is not `Clone`
}

fn elements_scattered(mut tokens: Array1<Token>) {
    idx!(tokens[[0, 1]] = Token);
    //                    ^^^^^ `Token` is not `Clone`
}

fn elements_assigned(mut tokens: Array1<Token>, spare: Array1<Token>) {
    idx!(tokens[:] = spare);
    //               ^^^^^ `Token` is not `Clone`
}

fn elements_shifted(mut tokens: Array1<Token>) {
    idx!(tokens[1:] = tokens[:-1]);
    //                ^^^^^^ `Token` is not `Clone`
}

fn main() {}
