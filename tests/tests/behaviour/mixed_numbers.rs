//! What becomes a float and what stays Rust's. `oracles/mixed_numbers.rs` has the values at home.

use std::{hint::black_box, num::Wrapping, ops::Mul};

use ix_runtime::{fortran, idx, julia, np, try_idx};
use ndarray::{Array1, NdFloat, array};
use num_complex::{Complex, Complex32, Complex64};

use crate::{assert_is, counting, error, panic_text};

#[test]
fn a_scalar_takes_the_float_type_of_its_neighbour() {
    let (x, n) = (array![1.0f32, 4.0], 4usize);
    assert_is!(idx!(2 * x / n + np.sqrt(n) - x.len()), Array1<f32>, array![0.5, 2.0]);
    assert_is!(idx!(np.sqrt(n) + np.maximum(0, 0.5)), f64, 2.5);
    assert_is!(idx!([0, x[0], n]), [f32; 3], [0.0, 1.0, 4.0]);
    assert_is!(idx!(f32::max.(x, n - 1) + f32::powi.(x, 2)), Array1<f32>, array![4.0, 20.0]);
    assert_eq!(idx!(np.clip(n, -1, x)), x);

    let k = &3u8;
    let mut y = idx!(x * k);
    idx!(y[0] = k);
    assert_eq!(y, array![3.0, 12.0]);
}

#[test]
fn generic_floats_take_literals() {
    fn ported<A: NdFloat>(x: &mut Array1<A>, n: usize) -> Array1<Complex<A>> {
        idx!(x[x < 0] = 0.25);
        idx!(x[:] = 0.5 * x / np.sqrt(n) + 1.0 / n * x + np.hypot(0, x) * (x > 1.5));
        idx!(x[:] += [1, 0.5]);
        idx!(x[:] *= 2.0 * (x > 0) - 1);
        fortran::idx!(where (x > 2) x = 0.5 * n);
        idx!(x * 2j + 1)
    }
    let (mut single, mut double) = (array![-1.0f32, 4.0], array![-1.0f64, 4.0]);
    assert_eq!(ported(&mut single, 4), array![Complex::new(1.0, 2.25), Complex::new(1.0, 4.0)]);
    assert_eq!(ported(&mut double, 4), array![Complex::new(1.0, 2.25), Complex::new(1.0, 4.0)]);
}

#[test]
fn complex_numbers_take_scalars() {
    let (mut z, h) = (array![Complex64::new(3.0, 4.0), Complex64::i()], 0.5);
    idx!(z[1] = 0);
    idx!(z[z == 0] = h);
    idx!(z *= 2);
    assert_eq!(z, array![Complex::new(6.0, 8.0), 1.0.into()]);
    assert_eq!(idx!(np.where(np.abs(z) > 1, 1.j, z)), array![Complex::i(), 1.0.into()]);
    assert_eq!(fortran::idx!(abs(z)), julia::idx!(abs.(sqrt.(z .* z))).round());

    let t = array![1.0f32];
    assert_is!(idx!(t * .5j + (1 + 2j)), Array1<Complex32>, array![Complex::new(1.0, 2.5)]);
    // A real factor is not made complex, which would turn the 0 into NaN.
    assert_eq!(idx!(2 * Complex64::new(f64::INFINITY, 0.0)).im, 0.0);
}

#[test]
fn only_julias_false_silences_nan() {
    let (mut x, m) = (array![f64::NAN, f64::NEG_INFINITY, 2.0], array![false, false, true]);
    assert_eq!(idx!(np.isnan(m * x)), array![true, true, false]);
    assert_eq!(julia::idx!(m .* x .+ x .* m), array![0.0, 0.0, 4.0]);
    julia::idx!(x .*= m);
    assert_eq!(format!("{:?}", x.to_vec()), "[0.0, -0.0, 2.0]");
}

#[test]
fn a_difference_is_exact_before_it_is_rounded() {
    let (early, late) = black_box((1_700_000_000_000_000_001u64, 1_700_000_000_000_000_004u64));
    assert_eq!(idx!((early - late) * 0.5), -1.5);
    assert_eq!(idx!(((1 << 62) - early as i64) * 1.0), ((1 << 62) - early as i64) as f64);
    assert_eq!(idx!((10 * *40 - late) / 1e40), 1.0);

    // The float makes floats of the other entries, and keeps its own value.
    let (mut y, h) = (array![0.0, 0.0], 2.0);
    idx!(y[:] = [h - 1, early - late]);
    assert_eq!(y, array![1.0, -3.0]);
}

#[test]
fn among_integers_the_arithmetic_is_rusts() {
    let (mut k, n) = (array![7u8, 9], 3u8);
    assert_is!(idx!((k - n) / 2 * (n - 1) + 1 / 2), Array1<u8>, array![4, 6]);
    assert_eq!(idx!(np.power(k, 3 / 2) + k * [1 / 2, n - 2]), array![7, 18]);
    assert_eq!(idx!(array![2.0] * *(n / 2)), array![2.0]);
    idx!(k[:] = [7/2, n - 1]);
    idx!(k[0] *= 5 / 2);
    assert_eq!(k, array![6, 2]);

    let mut w = array![Wrapping(1u8)];
    idx!(w[0] = (w[0] - Wrapping(3)) * Wrapping(3));
    assert_eq!(w[0].0, 250);
}

#[test]
fn a_users_operator_gets_the_integer_that_it_takes() {
    #[derive(Clone)]
    struct Repeated;
    impl Mul<i32> for Repeated {
        type Output = i32;
        fn mul(self, times: i32) -> i32 {
            times
        }
    }
    let (r, n) = (array![Repeated], 5);
    assert_eq!(idx!(r * (n / 2) + r * (1 / 3) + r * (n - 6)), array![1]);
}

#[test]
fn types_that_are_still_unknown_are_not_guessed() {
    let integers = |a, b| idx!((a - b) * 2 - a / b);
    let floats = |a, b| idx!((a - b) * 2.0 + np.power(a, b - a) * np.abs(a) + np.pi * (b - b));
    assert_eq!((integers(7i64, 2i64), floats(1.0f32, 2.0f32)), (7, -1.0));

    let (x, mut k) = (array![1.0, 2.0], Array1::zeros(1));
    let half: Array1<f32> = idx!(0.5 * x + 1);
    idx!(k[0] = 7 / 2);
    assert_eq!((half, k), (array![1.5, 2.0], array![3u8]));
}

#[test]
fn operands_of_a_formula_are_evaluated_once_and_only_if_needed() {
    let (x, mut calls) = (array![1.0, 2.0], 0usize);
    let mut next = || (calls += 1, calls).1;
    assert_eq!(idx!((next() - next()) * x), array![-1.0, -2.0]);

    let (n, zero, mut y) = (4, black_box(0), array![1.0]);
    fortran::idx!(where (y > 5) y = (n - 1) / zero * y);
    assert_eq!(y, array![1.0]);
    let text = panic_text(|| fortran::idx!(y = (n - 1) / zero));
    assert!(text.contains("divided by zero") && y[0] == 1.0, "{text}");
}

#[test]
fn counts_and_literal_bases_do_not_wrap() {
    let (a, k) = (array![1.0, 2.0, -1.0], array![35i64]);
    assert_eq!(idx!(np.sum(a > 0) - np.sum(a < 0)), 1);
    let text = panic_text(|| idx!((a < 0).sum() - np.count_nonzero(a)));
    assert!(text.contains("1 - 3 is negative"), "{text}");
    let (mut left, mut y) = (array![3usize], array![1.0]);
    idx!(left[0] -= np.sum(a > 0));
    idx!(y[0] -= np.sum(a > 0));
    let text = panic_text(|| idx!(left[0] -= np.sum(a > 0)));
    assert!(text.contains("1 - 2 is negative") && y[0] == -1.0, "{text}");

    assert_is!(idx!(2 * *k + 0i64), Array1<i64>, array![1 << 35]);
    assert_eq!(idx!(2 * *k[0] * 1.0), 34_359_738_368.0);
    let text = panic_text(|| julia::idx!(2 .^ k .> 100));
    assert!(text.contains("overflow"), "{text}");
}

#[test]
fn high_powers_are_accurate() {
    assert_eq!(idx!(np.power(10.0, [-310])), array![1e-310]);
    assert_eq!(idx!(np.power(10f32, -40)), 1e-40);
    assert_eq!(idx!((1.0 + 1e-9) * *1_000_000_000), (1.0f64 + 1e-9).powf(1e9));
    assert_eq!(idx!(1j * *101), Complex::i());
    let text = panic_text(|| idx!(2.0 * *black_box(u64::MAX)));
    assert!(text.contains("wrapped below zero"), "{text}");
}

#[test]
fn functions_in_an_index_are_exact() {
    let (a, i, k, n) = (counting(5), black_box(0usize), -1i8, 5usize);
    assert_eq!(idx!(a[np.maximum(i - 1, 0):np.clip(i + 9, None, n) - 1]), array![0, 1, 2, 3]);
    assert_eq!(
        idx!(a[[np.where(i > 0, i - 1, k), np.mod(i - 2, n), np.mod(n, i)]]),
        array![4, 3, 0]
    );
    assert_eq!(idx!(a[np.mod(n + 1, Box::new(n))]), 1);
    assert!(error(try_idx!(a[np.maximum(n / i, 0)])).contains("divided by zero"));
    assert!(error(try_idx!(a[np.clip(0, 1, n / i)])).contains("divided by zero"));
    assert!(error(julia::try_idx!(a[clamp.(9, n / i, 1)])).contains("divided by zero"));
}

#[test]
fn an_open_integer_in_such_a_function_takes_the_type_of_the_others() {
    let (a, n) = (counting(3), 3usize);
    let (hash, low, bound, shifted, small) = (4_000_000_001, 1, 2, 1, 1);
    assert_eq!(idx!(a[np.mod(hash, n)] + a[np.maximum(low, n - 2)] + a[np.mod(small, 2u8)]), 4);
    assert_eq!(idx!(a[np.mod(shifted + 1, n) - 1:np.minimum(bound, n)]), array![1]);
    assert_eq!(idx!(a[np.minimum("1".parse().unwrap(), n)]), 1);
    assert_is!(hash, usize, 4_000_000_001);
    assert_is!((low, bound, shifted, small), (usize, usize, usize, u8), (1, 2, 1, 1));
}

#[test]
fn roots_and_exponentials_of_special_complex_numbers() {
    let (inf, z) = (f64::INFINITY, Complex64::new);
    let roots =
        idx!(np.sqrt([z(-4.0, 0.0), z(-4.0, -0.0), z(-0.0, 0.0), z(-inf, 1.0), z(1.0, -inf)]));
    assert_eq!(roots, array![z(0.0, 2.0), z(0.0, -2.0), z(0.0, 0.0), z(0.0, inf), z(inf, -inf)]);
    assert!(idx!(np.sqrt(z(f64::MAX, f64::MAX)) + np.sqrt(z(0.0, 5e-324))).is_finite());
    assert_eq!(idx!(np.exp(710 + 0j)), z(inf, 0.0));
}

#[test]
fn a_function_may_choose_an_index_that_is_no_integer() {
    let (a, m) = (counting(3), array![true, false, true]);
    assert_eq!(idx!(a[np.where(m, a > 0, true)]), array![1, 2]);
    assert_eq!(idx!(a[np.minimum(m, a < 2)]), array![0]);
    assert_eq!(idx!(a[np.where(false, None, Some(1)):]), array![1, 2]);
}

#[test]
fn a_variable_called_np_gets_rusts_values() {
    struct Own;
    impl Own {
        fn clip(&self, x: usize, low: usize, high: Option<u8>) -> usize {
            x + low + usize::from(high.is_none())
        }
        fn sqrt(&self, x: u8) -> u8 {
            x
        }
        fn power(&self, x: i32, y: i32) -> i32 {
            x + y
        }
    }
    let (np, a, i) = (Own, counting(9), 2);
    assert_eq!(idx!(a[np.clip(i - 1, i, None)]), 4);
    assert_eq!((idx!(np.sqrt(9)), idx!(np.power(2, 1 / 3) + np.power(7, a[1] - 2))), (9, 8));
}
