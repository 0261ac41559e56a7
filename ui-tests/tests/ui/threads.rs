use std::rc::Rc;

use ix_runtime::full::*;
use ndarray::{Array1, Array2};

#[derive(Clone, PartialEq, PartialOrd)]
struct Local(f64, Rc<()>);

impl std::ops::Mul<Local> for f64 {
    type Output = f64;
    fn mul(self, other: Local) -> f64 {
        self * other.0
    }
}

fn function_that_is_not_sync(a: Array1<f64>, owner: Rc<()>) {
    let counted = |x: f64| x * Rc::strong_count(&owner) as f64;
    let _ = par_idx!(counted.(a));
    //               ^^^^^^^ between threads
}

fn mask_that_is_not_sync(a: Array1<f64>, limit: Rc<f64>) {
    let passes = |x: f64| x > *limit;
    let _ = par_idx!(a[passes.(a)]);
    //                 ^^^^^^ between threads
}

fn function_that_changes(a: Array1<f64>, mut total: f64) {
    let mut add = |x: f64| total += x;
    let _ = par_idx!(add.(a));
    //               ^^^ `Fn` closure
}

fn result_that_is_not_send(a: Array1<f64>) {
    let _ = par_idx!(Rc::new.(a));
    //               ^^ `Send` and `Sync`
}

fn elements(mut a: Array1<Local>, one: Local, mut x: Array2<f64>, mask: Array1<bool>) {
    let _ = par_idx!(a[[0, 1]]);
    //                ^^^^^^^^ `Send` and `Sync`
    let _ = par_idx!(a[mask]);
    //                ^^^^^^ `Send` and `Sync`
    let _ = par_idx!(a == one);
    //               ^ `Send` and `Sync`
    let _ = par_idx!(x * one);
    //               ^ `Send` and `Sync`
    let _ = par_idx!(x[a > one]);
    //                ^^^^^^^^^ `Send` and `Sync`
    let _ = par_idx!(np.sum(x * one));
    //                      ^ `Send` and `Sync`
    let _ = par_idx!((x * one).max());
    //               ^^^^^^^^^ `Send` and `Sync`
    let _ = par_idx!(np.sum(x * one, axis = 0));
    //                      ^ `Send` and `Sync`
    let _ = par_idx!(np.dot(x, 1.0 * a));
    //                      ^ `Send` and `Sync`
    let _ = par_idx!(np.roll(a, 1));
    //                       ^ `Send` and `Sync`
    let _ = fortran::par_idx!(pack(a, mask));
    //                        ^^^^ `Send` and `Sync`
    let _ = fortran::par_idx!(sum(x, x * one > 0));
    //                            ^ `Send` and `Sync`
    par_idx!(a[:] = one);
    //              ^^^ `Send` and `Sync`
    par_idx!(a[mask] = one);
    //                 ^^^ `Send` and `Sync`
    par_idx!(x[:] = x * a);
    //              ^ `Send` and `Sync`
    julia::par_idx!(x[x .* one .> 0] .= 0);
    //                                  ^ `Send` and `Sync`
}

/// It is `Sync`, though what it lends is not.
struct Handle;

impl std::ops::Deref for Handle {
    type Target = Array1<Local>;
    fn deref(&self) -> &Array1<Local> {
        unimplemented!()
    }
}

impl std::ops::AddAssign<Local> for f64 {
    fn add_assign(&mut self, other: Local) {
        *self += other.0;
    }
}

fn wrapper(mut x: Array1<f64>, lent: Handle) {
    par_idx!(x[:] += lent);
    //               ^^^^ `Send` and `Sync`
    par_idx!(x[[0]] += lent);
    //                 ^^^^ `Send` and `Sync`
}

fn generic<A: num_complex::ComplexFloat>(a: Array1<A>) {
    let _ = par_idx!(a * a);
    //               ^ `Send` and `Sync`
}

fn main() {}
