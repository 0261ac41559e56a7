//! An index that covers more or fewer axes than the array has.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

fn three_positions(a: Array2<f64>) {
    idx!(a[0, 1, 2]);
    //    ^^^^^^^^^ too many indices: the array has rank 2, but the index covers 3
}

fn semicolon_form(a: Array2<f64>) {
    idx![a; :, 0, 1:];
    //      ^^^^^^^^ too many indices
}

fn mask_beside_an_item(a: Array2<f64>, mask: Array2<bool>) {
    idx!(a[mask, 0]);
    //    ^^^^^^^^^ rank 2, but the index covers 3
}

fn computed_mask(v: Array1<f64>, a: Array2<f64>) {
    idx!(v[a > 0.0]);
    //    ^^^^^^^^^ rank 1, but the index covers 2
}

fn vec(list: Vec<f64>) {
    idx!(list[0, 1]);
    //       ^^^^^^ rank 1, but the index covers 2
}

fn second_link(a: Array2<f64>) {
    idx!(a[0][1, 2]);
    //       ^^^^^^ rank 1, but the index covers 2
}

fn write(mut a: Array2<f64>) {
    idx!(a[0, 1, 2] = 1.0);
    //    ^^^^^^^^^ too many indices
}

fn mutable_borrow(mut a: Array2<f64>) {
    idx!(mut a[0, :, 2]);
    //        ^^^^^^^^^ too many indices
}

fn fallible(a: Array2<f64>) {
    try_idx!(a[0, 1, 2]);
    //        ^^^^^^^^^ too many indices
}

fn operand(a: Array2<f64>, v: Array1<f64>) {
    idx!(a[0, 1, 2] + v[0]);
    //    ^^^^^^^^^ too many indices
}

fn tuple(v: Array1<f64>, pair: (usize, usize)) {
    idx!(v[pair]);
    //    ^^^^^^ rank 1, but the index covers 2
}

fn spread(a: Array2<f64>, pair: (usize, usize)) {
    idx!(a[0, pair...]);
    //    ^^^^^^^^^^^^ rank 2, but the index covers 3
}

fn outer_lists(v: Array1<f64>) {
    outer::idx!(v[[0], [1]]);
    //           ^^^^^^^^^^ too many indices
}

fn dots_name_every_axis(cube: Array3<f64>) {
    idx!(cube[.., ..]);
    //       ^^^^^^^^ too few indices: the array has rank 3, but the index covers 2
}

fn julia_too_few(cube: Array3<f64>) {
    julia::idx!(cube[1, :]);
    //              ^^^^^^ too few indices: the array has rank 3, but the index covers 2
}

fn julia_too_many(a: Array2<f64>) {
    julia::idx!(a[1, end, 1]);
    //           ^^^^^^^^^^^ too many indices
}

fn julia_write_with_end(mut a: Array2<f64>) {
    julia::idx!(a[1, end, 1] = 0.0);
    //           ^^^^^^^^^^^ too many indices
}

fn julia_chained_write(mut a: Array2<f64>) {
    julia::idx!(a[1, :, 1][end] = 0.0);
    //           ^^^^^^^^^ too many indices
}

fn fortran_too_few(a: Array2<f64>) {
    fortran::idx!(a(1));
    //             ^^^ too few indices: the array has rank 2, but the index covers 1
}

fn fortran_too_many(mut v: Array1<f64>) {
    fortran::idx!(v(1:2, 1) = 0.0);
    //             ^^^^^^^^ too many indices
}

fn element_indexed_again(a: Array2<f64>) {
    idx!(a[0, 1][2]);
    //   ^ `f64` cannot be indexed
}

fn main() {}
