//! Element-wise expressions.
//!
//! The macro turns a whole expression into one closure, and its operands into a tree of
//! [`node`]s. Operators are therefore Rust's own, and scalars and arrays take the same path until
//! the statement either calls the closure once or hands it to the engine.

pub mod leaf;
pub mod literal;
pub mod logic;
pub mod mixed;
pub mod node;
pub mod predicate;
