//! What the compiler works out about an index: its rank, its kind of result, and its mistakes.
//!
//! Every computation here is a total function, written as a generic associated type. Mistakes are
//! caught by separate bounds, so each is reported once and leaves the result's type intact.

mod admission;
mod class;
mod dialect;
pub mod effect;
mod flag;
mod language;
mod origin;
mod rank;

pub use self::{admission::*, class::*, dialect::*, flag::*, language::*, origin::*, rank::*};
pub use effect::{Effect, IndexArrays};
