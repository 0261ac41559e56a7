//! The language, rule by rule.

mod arithmetic;
mod axes;
mod bare_names;
mod bases;
mod errors;
mod evaluation;
mod expressions;
mod extremes;
mod fortran;
mod fragments;
mod functions;
mod hygiene;
mod julia;
mod layers;
mod memory;
mod mentions;
mod mixed_numbers;
mod nested;
mod numpy;
mod offset;
mod offset_masks;
mod outer;
mod pasted;
mod products;
mod results;
mod selections;
mod sums;
mod unwinding;
mod wrappers;
mod writes;

use std::{fmt::Debug, panic::AssertUnwindSafe};

use ix_runtime::IndexError;
use ndarray::{Array, Dimension, IntoDimension};

/// An array that holds 0, 1, 2 and so on, in row-major order.
fn counting<D: Dimension>(shape: impl IntoDimension<Dim = D>) -> Array<i32, D> {
    let shape = shape.into_dimension();
    Array::from_iter(0..shape.size() as i32).into_shape_with_order(shape).unwrap()
}

/// The text of the error that an attempt must end in.
#[track_caller]
fn error<T: Debug>(attempt: Result<T, IndexError>) -> String {
    attempt.unwrap_err().to_string()
}

/// The text of the panic that `body` must end in.
#[track_caller]
fn panic_text<T>(body: impl FnOnce() -> T) -> String {
    let payload = std::panic::catch_unwind(AssertUnwindSafe(body)).err().expect("no panic");
    payload.downcast().map_or_else(|it| it.downcast::<&str>().unwrap().to_string(), |text| *text)
}

/// Asserts a result's exact type, with no coercion and no help to inference, and its value.
macro_rules! assert_is {
    ($result:expr, $type:ty, $expected:expr) => {
        match $result {
            result => {
                assert_eq!(std::any::type_name_of_val(&result), std::any::type_name::<$type>());
                assert_eq!(result, $expected);
            }
        }
    };
}
use assert_is;
