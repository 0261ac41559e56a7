//! Arrays built with slice notation: `r_!`, `c_!`, `ogrid!` and `mgrid!`.
//!
//! An expansion settles the [element type](elements) from its operands, computes the parts of each
//! slice as [numbers](number) without a type, and hands pieces or [steps] to [build].

#![allow(missing_docs, reason = "reachable only through `__private`")]

pub mod build;
pub mod elements;
mod macros;
pub mod number;
pub mod steps;
