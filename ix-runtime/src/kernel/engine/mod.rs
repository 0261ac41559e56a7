//! The one engine under every statement: some leaves, one closure and one sink.
//!
//! An expression is a [`Source`](source::Source): a tree of leaves under a closure. A sink
//! ([`assign`], [`collect`], [`fold`]) lists its arrays as [`Operand`](source::Operand)s, has a
//! [`Walk`](walk::Walk) cut their common shape into tiles of two axes, and runs its loop on each.
//! Only that last loop is compiled for each statement.

pub mod assign;
mod chunks;
pub mod collect;
pub mod fit;
pub mod fold;
pub mod gathered;
pub mod leaf;
pub mod line;
mod overlap;
pub mod source;
pub mod tile;
pub mod update;
pub mod walk;
