use ix_runtime::{full, ndarray::array, prelude::*};

fn main() {
    let mut a = array![1.0, 2.0];
    let _ = par_idx!(a * 2).sum() + 1.0;
    outer::par_idx!(a[[0]] = 1);
    julia::par_idx!(a .*= 2);
    fortran::par_idx!(where (a > 1) a = 0);
    let _: f64 = full::par_idx!(a.max());
    let _ = full::julia::par_idx!(maximum(a));
}
