//! The one engine under every statement: some leaves, one closure and one sink.
//!
//! An expression is a [`Source`](source::Source): a tree of leaves under a closure. A sink
//! ([`assign`], [`collect`], [`fold`]) lists its arrays as [`Operand`](source::Operand)s, has a
//! [`Walk`](walk::Walk) cut their common shape into tiles of two axes, and runs its loop on each.
//! Only that last loop is compiled for each statement.

mod assign;
mod chunks;
mod collect;
mod fit;
mod fold;
mod gathered;
mod leaf;
mod line;
mod overlap;
mod source;
mod tile;
mod update;
mod walk;

pub use self::{
    assign::*, fit::*, fold::*, gathered::*, leaf::*, source::*, tile::*, update::*, walk::*,
};
pub(crate) use self::{collect::*, line::*};
use chunks::*;
