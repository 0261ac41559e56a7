//! The one engine under every statement: some leaves, one closure and one sink.
//!
//! An expression is a [`Source`](source::Source): a tree of leaves under a closure. A statement
//! ([`assign`], [`collect`], [`fold`]) lists its arrays as [`Operand`](operands::Operand)s, has a
//! [`Walk`](walk::Walk) cut their common shape into tiles of two axes, and runs one of the two
//! [`loops`] on each. Only those loops are compiled for each statement.

#![allow(clippy::needless_range_loop, reason = "an iterator is more code in every statement")]

mod assign;
mod collect;
mod fit;
mod fold;
mod gathered;
mod leaf;
mod line;
mod loops;
mod operands;
mod overlap;
mod short_circuit;
mod source;
mod splat;
mod tile;
mod update;
mod walk;
mod writer;

pub(crate) use self::collect::*;
use self::splat::*;
pub use self::{
    assign::*, fit::*, fold::*, gathered::*, leaf::*, line::*, loops::*, operands::*,
    short_circuit::*, source::*, tile::*, update::*, walk::*, writer::*,
};
