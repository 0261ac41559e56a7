//! Reductions along an axis, and those of all values that cannot be a statement's own sink.
//!
//! A *lane* is the values that make one result. A [`Reader`] lends them in blocks that follow memory:
//! an array's own elements, or else what the engine has just computed into the first cache. So a
//! statement needs no loop but the one that fills, and an [`Accumulator`]'s loops are compiled once
//! for each type of element.
//!
//! | Where the lanes lie | Who takes the blocks |
//! |---|---|
//! | along memory | [`Running`](running::Running), one lane after another |
//! | across memory | [`Strip`](strip::Strip), many lanes side by side |

#![allow(
    clippy::needless_range_loop,
    reason = "plain loops become vectors, and are quicker to build"
)]

mod accumulator;
mod reader;
mod running;
#[cfg(feature = "rayon")]
mod shared;
mod strip;
mod traversal;

pub(in crate::kernel) use self::running::{Running, accumulate_each};
pub use self::{
    accumulator::{Accumulator, Grouping},
    reader::{Reader, Rows},
};
pub(crate) use self::{
    accumulator::{
        FEW, GROUP, MANY, PART, as_vector, in_parallel, in_sequence, is_small, read_ahead,
    },
    reader::read,
    strip::down,
};
use self::{
    accumulator::{LONGEST_RUN, RUN, extend},
    reader::{Axes, Blocks},
    strip::Strip,
};
