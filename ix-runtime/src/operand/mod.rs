//! The Rust values that a macro call is given: bases, index items and the operands of expressions.

pub mod base;
pub mod choice;
pub mod exact;
pub mod expr;
pub mod held;
pub mod index;
pub mod integer;
pub mod selection;
pub mod storage;
pub mod temporary;
