//! What the compiler works out about an index: its rank, its kind of result, and its mistakes.
//!
//! Every computation here is a total function, written as a generic associated type. Mistakes are
//! caught by separate bounds, so each is reported once and leaves the result's type intact.

pub mod admission;
pub mod class;
pub mod dialect;
pub mod effect;
pub mod flag;
pub mod language;
pub mod origin;
pub mod rank;
