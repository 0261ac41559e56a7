//! Indices and arrays that belong to another dialect.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

fn tuple_beside_an_item(cube: Array3<f64>, pair: (usize, usize)) {
    idx!(cube[pair, 0]);
    //        ^^^^ must be spread
}

fn spec_beside_an_item(cube: Array3<f64>, spec: Spec) {
    idx!(cube[0, spec]);
    //           ^^^^ must be spread
}

fn tuple_in_julia(a: Array2<f64>, pair: (usize, usize)) {
    julia::idx!(a[pair]);
    //            ^^^^ must be spread
}

fn spec_in_julia(a: Array2<f64>, spec: Spec) {
    julia::idx!(a[spec]);
    //            ^^^^ `Spec` cannot be used as an index in a 1-based dialect
}

fn spread_spec_in_julia(a: Array2<f64>, spec: Spec) {
    julia::idx!(a[spec...]);
    //            ^^^^^^^ `Spec` cannot be used as an index in a 1-based dialect
}

fn open_range_in_julia(v: Array1<f64>, tail: std::ops::RangeFrom<usize>) {
    julia::idx!(v[tail]);
    //            ^^^^ an open range
}

fn range_in_fortran(v: Array1<f64>, range: std::ops::Range<usize>) {
    fortran::idx!(v(range));
    //              ^^^^^ cannot be used as an index in Fortran
}

fn mask_in_fortran(a: Array2<f64>, mask: Array2<bool>) {
    fortran::idx!(a(mask));
    //              ^^^^ a mask is not a subscript in Fortran
}

fn computed_mask_in_fortran(mut v: Array1<f64>) {
    fortran::idx!(v(v > 0.0) = 0.0);
    //              ^^^^^^^ a mask is not a subscript in Fortran
}

fn matrix_subscript_in_fortran(v: Array1<f64>, table: Array2<usize>) {
    fortran::idx!(v(table));
    //              ^^^^^ must have rank 1
}

fn cartesian_index_in_numpy(a: Array2<f64>) {
    idx!(a[julia::CartesianIndex([1, 1])]);
    //     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ use `julia::idx!`
}

fn offset_array(halo: OffsetArray<Array1<f64>>) {
    idx!(halo[0]);
    //   ^^^^ has its own lower bounds
}

fn offset_array_in_outer(mut halo: OffsetArray<Array1<f64>>) {
    outer::idx!(halo[[0]] = 1.0);
    //          ^^^^ has its own lower bounds
}

fn offset_operand(halo: OffsetArray<Array1<f64>>) {
    idx!(halo * 2.0);
    //   ^^^^ has its own lower bounds
}

fn offset_value(mut v: Array1<f64>, halo: OffsetArray<Array1<f64>>) {
    idx!(v[:] = halo);
    //          ^^^^ has its own lower bounds
}

fn offset_mask(v: Array1<f64>, halo: OffsetArray<Array1<f64>>) {
    idx!(v[halo > 0.0]);
    //     ^^^^^^^^^^ this mask has its own lower bounds
}

fn offset_own_mask(mut halo: OffsetArray<Array1<f64>>) {
    idx!(halo[halo > 0.0] = 0.0);
    //   ^^^^ has its own lower bounds
}

fn offset_positions(v: Array1<f64>, shifted: OffsetArray<Array1<usize>>) {
    julia::idx!(v[shifted]);
    //            ^^^^^^^ drop its bounds
}

fn zero_in_julia(a: Array2<f64>) {
    julia::idx!(a[0, 1]);
    //            ^ 1-based
}

fn negative_in_julia(mut v: Array1<f64>) {
    julia::idx!(v[-1] = 0.0);
    //            ^^ 1-based
}

fn zero_in_a_list(v: Array1<f64>) {
    julia::idx!(v[[1, 0]]);
    //                ^ 1-based
}

fn zero_in_fortran(a: Array2<f64>) {
    fortran::idx!(a(1, 0));
    //                 ^ 1-based
}

fn main() {}
