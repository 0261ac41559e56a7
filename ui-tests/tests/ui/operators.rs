//! Operands that do not go together.

use ix_runtime::{np, prelude::*};
use ndarray::prelude::*;

fn two_precisions_compared(v: Array1<f64>, single: Array1<f32>) {
    idx!(v[v > single]);
    //         ^^^^^^ `f64` and `f32` cannot be combined
}

fn masks_added(mask: Array2<bool>) {
    idx!(mask + mask);
    //        ^ cannot add `bool` to `bool`
}

fn floats_inverted(a: Array2<f64>) {
    idx!(a[~a]);
    //     ^ `~` takes integers or `bool`
}

fn floats_as_conditions(a: Array2<f64>, mask: Array2<bool>) {
    idx!(a[mask && a]);
    //             ^ `f64` cannot be used as a condition
}

fn floats_before_a_call(a: Array2<f64>, mask: Array2<bool>) {
    idx!(a[a && mask.t()]);
    //     ^ `f64` cannot be used as a condition
}

fn unparenthesised_test(a: Array2<f64>, mask: Array2<bool>) {
    idx!(a[mask & a > 0.0]);
    //            ^ needs its parentheses
}

fn floats_as_a_guard(mut a: Array2<f64>) {
    fortran::idx!(where (a) a = 0.0);
    //                   ^ `f64` cannot be used as a condition
}

fn floats_packed(a: Array2<f64>) {
    fortran::idx!(pack(a, a));
    //                    ^ `f64` cannot be used as a condition
}

fn undotted_product(a: Array2<f64>) {
    julia::idx!(a * a);
    //          ^ put a dot before the operator
}

fn undotted_equality(a: Array2<f64>) {
    julia::idx!(a[a == 0.0]);
    //            ^ put a dot before the operator
}

fn undotted_assignment(mut a: Array2<f64>, v: Array1<f64>) {
    julia::idx!(a[:, 1] *= v);
    //                     ^ put a dot before the operator
}

fn list_repeated_by_a_literal(v: Array1<f64>) {
    idx!(v[[0, 1] * 2]);
    //            ^ in Python this repeats the list
}

fn list_repeated(v: Array1<f64>, n: usize) {
    idx!(v[[0, 1] * n]);
    //              ^ in Python this repeats the list
}

fn list_repeated_as_a_value(mut rows: Array1<usize>, n: usize) {
    idx!(rows[:] = n * [0, 1]);
    //             ^ in Python this repeats the list
}

fn main() {}

fn julia_product_in_the_targets_mask(mut a: Array2<f64>, b: Array2<f64>) {
    julia::idx!(a[a * b .> 0.0] .= 0.0);
    //            ^ put a dot before the operator
}

fn two_precisions_as_arguments(x: Array1<f64>, y: Array1<f32>) {
    let _ = julia::idx!(max.(x, y));
    //                          ^ `f64` and `f32` cannot be combined
}

fn option_on_the_left(x: Array1<f64>) {
    let _ = idx!(x.mean() - x);
    //           ^ where its content is needed
}
