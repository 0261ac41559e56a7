//! What an editor sees while an operand is being typed.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

fn base(a: Array2<f64>) {
    idx!(a.);
    //    ^ unexpected token
}

fn item(a: Array2<f64>, rows: Array1<usize>) {
    idx!(a[0, rows.]);
    //            ^ unexpected token
}

fn value(mut a: Array2<f64>, v: Array1<f64>) {
    idx!(a[0, :] = v.);
    //              ^ unexpected token
}

fn before_the_semicolon(a: Array2<f64>) {
    idx![a.; 0];
    //   ^ unexpected token
}

fn method(a: Array2<f64>) {
    idx!(a[0, :].su());
    //           ^^ no method named `su`
}

fn attribute_of_numpy(a: Array2<f64>) {
    idx!(a.T[0]);
    //     ^ no field `T`
}

fn main() {}
