//! Pointers and loops. This layer knows offsets, lengths, strides and the CPU, and no dialect.
//!
//! Its types check in their constructors what the loops rely on, so the layers above are safe code:
//!
//! - [`Elements`](elements::Elements) are a borrowed array, and a [`Cut`](cut::Cut) narrows them,
//!   axis by axis, to one element, a strided [`Window`](window::Window) or a [`Plan`](plan::Plan);
//! - the [`engine`] computes an expression over such parts, into a target, a new array or a total.

pub mod buffer;
pub mod cpu;
pub mod cut;
pub mod elements;
pub mod engine;
pub mod integers;
pub mod layout;
pub mod plain;
pub mod plan;
pub mod window;
