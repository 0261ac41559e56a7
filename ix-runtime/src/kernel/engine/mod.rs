//! The one engine under every statement: some leaves, one closure and one sink.
//!
//! An expression is a [`Source`](source::Source): a tree of leaves under a closure. A statement
//! ([`assign`], [`collect`], [`reduction`]) lists its arrays as [`Operand`](operands::Operand)s, has a
//! [`Walk`](walk::Walk) cut their common shape into tiles of two axes, and runs one of the two
//! [`loops`] on each. Only those loops are compiled for each statement.

#![allow(clippy::needless_range_loop, reason = "an iterator is more code in every statement")]

mod assign;
#[cfg(feature = "rayon")]
mod calling;
mod collect;
mod fit;
mod fold;
mod gathered;
mod leaf;
mod line;
mod loops;
mod operands;
mod overlap;
mod reduction;
mod sections;
mod short_circuit;
mod source;
mod splat;
mod staged;
mod staging;
mod sum;
mod tile;
mod update;
mod versions;
mod walk;
mod writer;

#[cfg(feature = "rayon")]
pub use self::calling::Calling;
pub use self::{
    assign::Target,
    fit::{Alignment, Fit},
    fold::Fold,
    gathered::{Gathered, Lookups},
    leaf::{Alias, Copied, Scalar, Whole},
    line::Line,
    loops::Sink,
    operands::{Indices, Listed, Operand, Operands},
    reduction::{Partials, Reduction},
    short_circuit::{ShortCircuit, Test},
    source::{Cloned, Eager, Labelled, Map, MapCalling, Source, Stretched, Traits, Zip},
    staged::{Costly, Staged, called, postpones},
    sum::Sum,
    tile::{At, Chain, Tile, Track, Tracks},
    update::{
        AddAssign, Assign, AssignWhere, BitAndAssign, BitOrAssign, BitXorAssign, DivAssign, Masked,
        MulAssign, RemAssign, ShlAssign, ShrAssign, SubAssign, Update,
    },
    versions::Loops,
    walk::{Direction, Walk},
    writer::{Filling, Updating, Where, Writer},
};
use self::{
    assign::Written,
    line::{Needs, SHORT, finds_all},
    loops::each,
    operands::{common_shape, preferred_order},
    reduction::RUN,
    sections::Sections,
    source::no_tracks,
    splat::{CacheLine, MOST_STILL, splat},
    staged::Stage,
    staging::{UNSTAGED, stage_line},
    tile::Chunks,
    versions::{IS_TUNED, MOST_LANES},
};
pub(crate) use self::{
    collect::collect,
    fit::check,
    leaf::lent_view,
    line::is_line,
    loops::keep_as_written,
    operands::{check_gathers, inspect},
    source::scalar,
    update::with_compound_operators,
};
pub(in crate::kernel) use self::{
    collect::collect_tiles, operands::stray, staging::Staging, tile::Spacing,
};
