//! Integers, masks and complex numbers among floats. `n`, `i` and `q` are unsigned, and `i` is 0.

use std::hint::black_box;

use ix_runtime::{fortran, idx, julia, np};
use ndarray::{Array1, array};

#[track_caller]
fn assert_close(got: &Array1<f64>, answer: [f64; 4], statement: &str) {
    let is_close = |(a, b): (&f64, f64)| (a - b).abs() <= 1e-14 * b.abs();
    assert!(got.len() == 4 && got.iter().zip(answer).all(is_close), "{statement} gives {got}");
}

macro_rules! read {
    ($statement:expr, $answer:expr) => {
        assert_close(&$statement, $answer, stringify!($statement))
    };
}

macro_rules! written {
    ($target:ident, $statement:expr, $answer:expr) => {{
        let mut $target = $target.clone();
        $statement;
        assert_close(&$target, $answer, stringify!($statement));
    }};
}

include!("../../fixtures/number_statements.rs");
