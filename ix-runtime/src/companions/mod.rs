//! The NumPy functions that go with indexing, where ndarray has none like them.

mod along_axis;
mod any_all;
mod array_like;
pub(crate) mod axes;
mod axis_like;
pub(crate) mod nonzero;
pub(crate) mod notation;
mod ravel;
mod stack;
mod truth;

pub use self::{
    along_axis::{put_along_axis, take_along_axis},
    any_all::AnyAll,
    array_like::ArrayLike,
    axes::{AtLeast, NewAxes, atleast_nd, expand_dims, moveaxis, squeeze},
    axis_like::AxisLike,
    nonzero::{Nonzero, argwhere, flatnonzero, nonzero},
    ravel::{Coordinates, ravel_multi_index, unravel_index},
    stack::{Arrays, column_stack, dstack, hstack, vstack},
    truth::Truth,
};
