//! Axes, shapes and products, with the bare names of `full`.

use ix_runtime::full::*;
use ndarray::{ArrayRef, Dimension, array};

const NAN: f64 = f64::NAN;
const INFINITY: f64 = f64::INFINITY;

#[track_caller]
fn assert_close<A: ToString, D: Dimension>(
    got: &ArrayRef<A, D>,
    (shape, answer): (&[usize], &[f64]),
    statement: &str,
) {
    let got = got.map(|it| it.to_string().parse::<f64>().unwrap());
    let is_close = |(a, b): (&f64, &f64)| {
        a == b || (a.is_nan() && b.is_nan()) || (b.is_finite() && (a - b).abs() <= 1e-13 * b.abs())
    };
    assert!(
        got.shape() == shape && got.iter().zip(answer).all(is_close),
        "{statement} gives {got}"
    );
}

macro_rules! read {
    ($statement:expr, $shape:expr, $answer:expr) => {
        assert_close(
            &atleast_nd::<1, _>($statement, NewAxes::First),
            (&$shape, &$answer),
            stringify!($statement),
        )
    };
}

macro_rules! written {
    ($target:ident, $statement:expr, $shape:expr, $answer:expr) => {{
        let mut $target = $target.clone();
        $statement;
        assert_close(&$target, (&$shape, &$answer), stringify!($statement));
    }};
}

include!("../../fixtures/axis_statements.rs");
