use ix_runtime::{fortran, idx, julia, ndarray::*, np};

fn float_function_of_integers(a: Array1<i32>) {
    let _ = idx!(np.sqrt(a));
    //                   ^ as f64
}

fn float_power_of_integers(a: Array1<i32>) {
    let _ = idx!(a ** 0.5);
    //           ^ as f64
}

fn undotted_power(a: Array1<f64>) {
    let _ = julia::idx!(a ^ 2);
    //                  ^ `.^`
}

fn power_of_a_cast(a: Array1<i32>) {
    idx!(a as f64 ** 2);
    //            ^^ in parentheses
}

fn sum_of_a_mask(m: Array1<bool>) {
    let _ = fortran::idx!(sum(m));
    //                    ^^^ count(mask)
}

fn built_in_with_other_arguments(a: Array1<f64>) {
    julia::idx!(log.(2.0, a));
    //          ^^^ (log).(…)
}

fn bare_max_of_an_array(a: Array1<i32>) {
    let _ = idx!(a[max(a, 0)]);
    //                 ^ np.minimum
}

fn joined_matrix(mut a: Array2<i32>) {
    let _ = julia::idx!([a; 1]);
    //                   ^ `vstack`
}

fn tuple_before_a_comma(mut a: Array2<i32>, t: (i32, i32)) {
    let _ = idx!(a[t,]);
    //             ^ must be spread
}

fn main() {}
