//! The loops. They know offsets, lengths and strides, and nothing of dialects.
//!
//! A plan is [walked](walk) in batches of offsets by code that is compiled once. Only the last
//! step, in [`gather`], [`scatter`] and [`zip`], sees the element type.

pub mod buffer;
pub mod compress;
pub mod cpu;
pub mod decode;
pub mod gather;
pub mod integers;
pub mod lockstep;
pub mod mask;
pub mod plain;
pub mod points;
pub mod scatter;
pub mod shortcut;
pub mod walk;
pub mod zip;
