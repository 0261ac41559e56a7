//! Arrays built with slice notation: `r_!`, `c_!`, `ogrid!` and `mgrid!`.
//!
//! An expansion settles the [`element_type`] from its operands, computes the parts of each slice as
//! [`real`]s, which have no type, and hands [`piece`]s or [`steps`] to [`build`].

pub mod build;
pub mod element_type;
mod macros;
pub mod piece;
pub mod real;
pub mod steps;
