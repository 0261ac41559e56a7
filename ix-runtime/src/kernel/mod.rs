//! Pointers and loops. This layer knows offsets, lengths, strides and the CPU, and no dialect.
//!
//! Its types check in their constructors what the loops rely on, so the layers above are safe code:
//!
//! - [`Elements`](elements::Elements) are a borrowed array, and a [`Cut`](cut::Cut) narrows them,
//!   axis by axis, to one element, a strided [`Window`](window::Window) or a [`Plan`](plan::Plan);
//! - the [`engine`] computes an expression over such parts, into a target, a new array or a total.

mod buffer;
mod cpu;
mod cut;
mod elements;
mod engine;
mod integers;
mod layout;
mod plain;
mod plan;
mod window;

pub(crate) use self::{buffer::*, cpu::*, plain::*};
pub use self::{cut::*, elements::*, engine::*, integers::*, layout::*, plan::*, window::*};
