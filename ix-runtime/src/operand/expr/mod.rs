//! Element-wise expressions.
//!
//! The macro turns a whole expression into one closure, and its operands into a tree of
//! [`node`]s. Operators are therefore Rust's own, and scalars and arrays take the same path until
//! the statement either calls the closure once or hands it to the engine.

mod leaf;
mod literal;
mod logic;
mod measure;
mod mixed;
mod node;
mod number;
mod predicate;
mod reading;

pub use self::{
    leaf::*, literal::*, logic::*, measure::*, mixed::*, node::*, number::*, predicate::*,
    reading::*,
};
