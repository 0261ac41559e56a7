//! Comparisons with the answers of NumPy, Julia and gfortran, which the scripts in `oracles/` record.

mod axes;
mod functions;
mod indexing;
mod mixed_numbers;

use ix_tests::{Observe, model::Grid};
use ndarray::{Array, ArrayD, Dimension};

fn numbers<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> Vec<T> {
    text.split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// An array from its shape and its elements in row-major order, as in `2 2: 1 2 3 4`.
fn array<D: Dimension>(text: &str) -> Array<i32, D> {
    let (shape, elements) = text.split_once(':').unwrap();
    ArrayD::from_shape_vec(numbers(shape), numbers(elements))
        .unwrap()
        .into_dimensionality()
        .unwrap()
}

/// A recorded answer, unless that was an error.
fn answer(text: &str) -> Option<Grid<i32>> {
    (text != "error").then(|| array::<ndarray::IxDyn>(text).observe())
}

macro_rules! read {
    ($attempt:expr, $answer:literal) => {
        let seen = $attempt.ok().map(|result| result.observe());
        assert_eq!(seen, crate::answer($answer), "{}", stringify!($attempt));
    };
}

/// Runs a write on a copy of its target, which must not change if the write fails.
macro_rules! written {
    ($target:ident, $attempt:expr, $answer:literal) => {{
        let (before, expected) = ($target.observe(), crate::answer($answer));
        let mut $target = $target.clone();
        assert_eq!($attempt.is_ok(), expected.is_some(), "{}", stringify!($attempt));
        assert_eq!($target.observe(), expected.unwrap_or(before), "{}", stringify!($attempt));
    }};
}

#[allow(unused_variables, reason = "every test declares all the arrays")]
mod numpy {
    use ix_runtime::try_idx;
    use ix_tests::Observe;
    use ndarray::{Array1, Array2, Array3};

    use crate::array;

    include!("../../fixtures/numpy_statements.rs");
}

#[allow(unused_variables, reason = "every test declares all the arrays")]
mod gfortran {
    use ix_runtime::{OffsetArray, fortran::try_idx};
    use ix_tests::Observe;
    use ndarray::{Ix1, Ix2, Ix3};

    use crate::array;

    include!("../../fixtures/gfortran_statements.rs");
}

#[allow(unused_variables, reason = "every test declares all the arrays")]
mod julia {
    use ix_runtime::julia::{CartesianIndex, try_idx};
    use ix_tests::Observe;
    use ndarray::{Ix1, Ix2, Ix3};

    use crate::array;

    include!("../../fixtures/julia_statements.rs");
}
