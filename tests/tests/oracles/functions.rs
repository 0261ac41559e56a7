//! The float functions over their whole range, within two units in the last place.

use ix_runtime::{idx, julia, np};
use ndarray::Array1;

const ANSWERS: &str = include_str!("../../fixtures/functions.txt");

/// The arguments of one function, and its values.
fn recorded(name: &str) -> (Array1<f64>, Vec<f64>) {
    let lines = ANSWERS.lines().filter_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
    let (x, y): (Vec<f64>, Vec<f64>) =
        lines.map(crate::numbers::<f64>).map(|pair| (pair[0], pair[1])).unzip();
    assert!(x.len() > 50, "too little is recorded for {name}");
    (x.into(), y)
}

/// Zeros, infinities and NaN must be met exactly.
macro_rules! is_close {
    ($got:expr, $wanted:expr) => {
        match ($got, $wanted) {
            (got, wanted) if wanted.is_nan() => got.is_nan(),
            (got, wanted) if wanted == 0.0 || wanted.is_infinite() => {
                got.to_bits() == wanted.to_bits()
            }
            (got, wanted) => got.is_finite() && got.to_bits().abs_diff(wanted.to_bits()) <= 2,
        }
    };
}

macro_rules! agrees {
    ($($name:ident $($dotted:ident)?),*) => {$(
        #[test]
        fn $name() {
            agrees!(@$name $($dotted)?, f32);
            agrees!(@$name $($dotted)?, f64);
        }
    )*};
    (@$name:ident $($dotted:ident)?, $float:ty) => {
        let (x, y) = recorded(stringify!($name));
        let x = x.mapv(|x| x as $float);
        let backwards = idx!(np.$name(x[::-1])[::-1]);
        for all in [idx!(np.$name(x)), $($dotted::idx!($name.(x)),)? backwards, x.mapv(np::$name)] {
            for ((x, &got), &wanted) in x.iter().zip(&all).zip(&y) {
                assert!(is_close!(got, wanted as $float), "at {x:e}: {got:e} for {wanted:e}");
            }
        }
    };
}

agrees!(sqrt julia, exp julia, log julia, sin julia, cos julia, tan julia, tanh julia);
agrees!(arcsin, arccos, arctan, sinh, cosh, log2, log10, log1p, expm1, round);

#[test]
fn three_units_or_a_wrong_sign_are_too_far() {
    let up = |x: f64, units: u64| f64::from_bits(x.to_bits() + units);
    assert!(is_close!(up(1.0, 2), 1.0f64) && !is_close!(up(1.0, 3), 1.0f64));
    assert!(!is_close!(-0.0f64, 0.0f64) && !is_close!(f64::INFINITY, f64::MAX));
}
