//! LU with partial pivoting, ported from Julia with no index changed: `cargo run --example lu`.
//!
//! ```julia
//! for k in 1:n-1
//!     m = k - 1 + argmax(abs.(A[k:end, k]))
//!     A[[k, m], :] = A[[m, k], :]
//!     p[[k, m]] = p[[m, k]]
//!     A[k+1:end, k] ./= A[k, k]
//!     A[k+1:end, k+1:end] .-= A[k+1:end, k] .* A[k:k, k+1:end]
//! end
//! ```

use ix_runtime::{
    full::julia::idx,
    ndarray::{Array1, Array2, array},
};

/// Overwrites `a` with the factors of `a[p, :]`: U, and L below its unit diagonal. Returns `p`.
fn factorise(a: &mut Array2<f64>) -> Vec<usize> {
    let n = a.nrows();
    let mut p = Vec::from_iter(1..=n);
    for k in 1..n {
        let m = k - 1 + idx!(argmax(abs.(a[k:end, k]))) as usize;
        idx!(a[[k, m], :] = a[[m, k], :]);
        idx!(p[[k, m]] = p[[m, k]]);
        idx!(a[k+1:end, k] ./= a[k, k]);
        idx!(a[k+1:end, k+1:end] .-= a[k+1:end, k] .* a[k:k, k+1:end]);
    }
    p
}

fn solve(lu: &Array2<f64>, p: &[usize], b: &Array1<f64>) -> Array1<f64> {
    let mut x = idx!(b[p]);
    for k in 1..=x.len() {
        idx!(x[k+1:end] .-= lu[k+1:end, k] .* x[k]);
    }
    for k in (1..=x.len()).rev() {
        idx!(x[k] /= lu[k, k]);
        idx!(x[begin:k-1] .-= lu[begin:k-1, k] .* x[k]);
    }
    x
}

fn main() {
    let a = array![[2., 1., 1., 0.], [4., 3., 3., 1.], [8., 7., 9., 5.], [6., 7., 9., 8.]];
    let mut lu = a.clone();
    let p = factorise(&mut lu);
    println!("p = {p:?}\nL and U =\n{lu:7.4}");

    // Worked out in fractions, the pivots are 8, 7/4, -6/7 and 2/3.
    let pivots = array![8.0, 7.0 / 4.0, -6.0 / 7.0, 2.0 / 3.0];
    assert_eq!(p, [3, 4, 2, 1]);
    assert!(idx!(all(abs.(lu.diag() - pivots) .< 1e-12)));

    let expected = array![1.0, -2.0, 3.0, -4.0];
    let x = solve(&lu, &p, &a.dot(&expected));
    println!("x = {x:.4}");
    assert!(idx!(all(abs.(x - expected) .< 1e-12)));
}

#[test]
fn gives_the_known_factors_and_solution() {
    main();
}
