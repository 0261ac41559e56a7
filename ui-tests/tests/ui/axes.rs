use ix_runtime::{full::*, ndarray::Array2};

fn axis_beyond_the_rank(a: Array2<f64>) {
    let _ = idx!(a - np.mean(a, axis=2));
    //                               ^ axis 2 is out of bounds for an array of rank 2
}

fn negative_axis_beyond_the_rank(a: Array2<f64>) {
    let _ = idx!(np.cumsum(a, -3));
    //                        ^^ axis -3 is out of bounds
}

fn axis_of_a_method(a: Array2<f64>) {
    let _ = idx!(a.max(2));
    //             ^^^ rank 2
}

fn dims_beyond_the_rank(a: Array2<f64>) {
    let _ = julia::idx!(sum(a, dims=3));
    //                              ^ rank 2
}

fn dim_of_zero(a: Array2<f64>) {
    let _ = fortran::idx!(sum(a, dim=0));
    //                               ^ 1-based
}

fn float_as_an_axis(a: Array2<f64>) {
    let _ = idx!(a.sum(axis=0.5));
    //             ^^^ is not an axis
}

fn several_axes(a: Array2<f64>) {
    let _ = idx!(a.sum(axis=(0, 1)));
    //                      ^^^^^^ one axis
}

fn keepdims_at_run_time(a: Array2<f64>) {
    let _ = idx!(a.sum(axis=0, keepdims=a.is_empty()));
    //                                  ^^^^^^^^^^^^ `True` or `False`
}

fn unknown_keyword(a: Array2<f64>) {
    let _ = idx!(np.sum(a, dtype=f64));
    //                     ^^^^^^ `np.sum(a[, axis][, keepdims=])`
}

fn keyword_of_another_method(a: Array2<f64>) {
    let _ = idx!(a.flatten(order=1));
    //                     ^^^^^^ no keyword arguments
}

fn too_many_arguments(a: Array2<f64>) {
    let _ = idx!(np.sqrt(a, a));
    //              ^^^^ expected `np.sqrt(x)`
}

fn too_few_arguments(a: Array2<f64>) {
    let _ = idx!(np.roll(a));
    //              ^^^^ expected `np.roll(a, shift[, axis])`
}

fn mean_of_integers(a: Array2<f64>) {
    let _ = idx!((a as i32).mean());
    //                      ^^^^ as f64
}

fn differences_of_a_mask(a: Array2<f64>) {
    let _ = julia::idx!(diff(a .> 0, dims=1));
    //                  ^^^^ `m as i8`
}

fn product_of_two_types(a: Array2<f64>) {
    let _ = idx!(a @ (a as f32));
    //             ^ `f64` and `f32` have no product
}

fn product_with_a_scalar(a: Array2<f64>) {
    let _ = idx!(a @ 2.0);
    //             ^ vectors and matrices
}

fn product_in_julia(a: Array2<f64>) {
    let _ = julia::idx!(a @ a);
    //                    ^ `np.dot(a, b)`
}

fn dot_product_of_matrices(a: Array2<f64>) {
    let _ = fortran::idx!(dot_product(a, a));
    //                    ^^^^^^^^^^^ `matmul`
}

fn julias_diff_of_a_matrix(a: Array2<f64>) {
    let _ = julia::idx!(diff(a));
    //                  ^^^^ `dims=`
}

fn julias_root_of_a_matrix(a: Array2<f64>) {
    let _ = julia::idx!(sqrt(a));
    //                       ^ `sqrt.(a)`
}

fn kind_of_real(a: Array2<f64>) {
    let _ = fortran::idx!(real(3, 8));
    //                            ^ drop the kind
}

fn write_to_a_result(a: Array2<f64>) {
    let _ = idx!(np.cumsum(a)[0] = 1.0);
    //                    ^^^ would be lost
}

fn write_to_a_transposed_copy(a: Array2<f64>) {
    let _ = idx!(a.clone().T[0] = 1.0);
    //                  ^^ would be lost
}

fn intrinsic_outside_full(a: Array2<f64>) {
    let _ = ix_runtime::fortran::idx!(maxval(a, dim=1));
    //                                ^^^^^^^^^^^^^^^^ use ix_runtime::full::fortran
}

fn dim_outside_full(a: Array2<f64>) {
    let _ = ix_runtime::fortran::idx!(sum(a, 1));
    //                                ^^^^^^^^^ use ix_runtime::full::fortran
}

fn linspace(a: Array2<f64>) {
    let _ = idx!(a * np.linspace(0, 1, 5));
    //                  ^^^^^^^^ `Array::linspace(0.0, 1.0, n)`
}

fn concatenate(a: Array2<f64>) {
    let _ = idx!(np.concatenate((a, a[1:]), axis=0));
    //              ^^^^^^^^^^^ `concatenate![Axis(0), a, b]`
}

fn linear_algebra(a: Array2<f64>) {
    let _ = idx!(a / np.linalg.norm(a[0] - a[1]));
    //                         ^^^^ `np.sqrt(np.sum(x ** 2))`
}

fn reduction_under_the_dot_macro(a: Array2<f64>) {
    let _ = julia::idx!(@. a / sum(a));
    //                         ^^^ `$sum(…)`
}

fn function_as_a_method(a: Array2<f64>) {
    let _ = idx!(a.cumsum());
    //             ^^^^^^ `np.cumsum(a)`
}

fn transposed_selection(mut a: Array2<f64>) {
    idx!(a[[1, 0]].T[0] = 1.0);
    //             ^ `a.T[:, rows]`
    let _ = idx!(ref a[[1, 0]].T);
    //                         ^ no transposed view
}

fn double_beside_single(a: Array2<f32>) {
    let _ = fortran::idx!(a / dble(3));
    //                        ^^^^ `f32` and `f64`
}

fn main() {}
