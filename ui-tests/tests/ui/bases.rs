//! Things that cannot be indexed, or not written.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

fn map(map: std::collections::HashMap<usize, f64>) {
    idx!(map[0]);
    //   ^^^ cannot be indexed
}

fn scalar(x: f64) {
    idx!(x[0]);
    //   ^ `f64` cannot be indexed
}

fn optional_array(maybe: Option<Array1<f64>>) {
    idx!(maybe[0]);
    //   ^^^^^ cannot be indexed
}

fn result() {
    let mut a = Array::from_shape_vec((1, 2), vec![1.0, 2.0]);
    idx!(a[:, 0]);
    //   ^ until it is unwrapped
    idx!(a[:, 0] = 1.0);
    //   ^ until it is unwrapped
}

fn scalar_written(mut x: f64) {
    idx!(x[0] = 1.0);
    //   ^ `f64` cannot be indexed
}

fn function_in_fortran(mut v: Array1<f64>, twice: fn(f64) -> f64, n: usize) {
    fortran::idx!(v(1) = twice(n));
    //                   ^^^^^ cannot be indexed
    fortran::idx!(v(1) = twice(v(2)));
    //                   ^^^^^ cannot be indexed
}

fn size_of_a_scalar(x: f64) {
    fortran::idx!(size(x));
    //                 ^ `f64` is not an array
}

fn view(view: ArrayView2<f64>) {
    idx!(view[0, :] = 1.0);
    //   ^^^^ cannot write through a read-only view
}

fn view_borrowed_mutably(view: ArrayView2<f64>) {
    idx!(mut view[0, :]);
    //       ^^^^ cannot write through a read-only view
}

fn transposed(a: Array2<f64>) {
    idx!(a.t()[0, :] = 1.0);
    //   ^ cannot write through a read-only view
}

fn view_in_a_chain(view: ArrayView2<f64>) {
    idx!(view[0][1:] += 1.0);
    //   ^^^^ cannot write through a read-only view
}

fn view_under_its_own_mask(view: ArrayView2<f64>) {
    idx!(view[view < 0.0] = 0.0);
    //   ^^^^ cannot write through a read-only view
}

fn whole_view(mut view: ArrayView2<f64>) {
    fortran::idx!(view = 0.0);
    //            ^^^^ cannot write through a read-only view
}

fn selection(selection: ix_runtime::Selection<f64, Ix1>) {
    idx!(selection[0] = 1.0);
    //   ^^^^^^^^^ cannot write through a read-only view
}

fn result_of_a_read(a: Array2<f64>) {
    idx![idx![a; 0]; 1 = 0.0];
    //   ^^^ cannot write through a read-only view
}

fn shared_reference(shared: &Array2<f64>) {
    idx!(shared[0, 0] = 1.0);
    //   ^^^^^^ as mutable
}

fn shared_slice(at: &[usize]) {
    idx!(at[0] = 1);
    //   ^^ as mutable
}

fn immutable_variable(a: Array2<f64>) {
    idx!(a[0, :] = 1.0);
    //   ^ not declared as mutable
}

fn alias_of_the_target(mut a: Array2<f64>) {
    let row = a.row(0);
    idx!(a[1, :] = row);
    //   ^ also borrowed as immutable
}

fn unknown_array() {
    idx!(missing[0, :]);
    //   ^^^^^^^ cannot find value `missing`
}

fn numpy_function(a: Array2<f64>) {
    idx!(a[:, np.arange(3)]);
    //        ^^ cannot find value `np`
}

fn unknown_bound(v: Array1<f64>) {
    idx!(v[1:end]);
    //       ^^^ cannot find value `end`
}

fn main() {}
