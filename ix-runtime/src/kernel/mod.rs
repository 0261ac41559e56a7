//! Pointers and loops. This layer knows offsets, lengths, strides and the CPU, and no dialect.
//!
//! Its types check in their constructors what the loops rely on, so running them is safe:
//!
//! - [`Elements`](elements::Elements) are a borrowed array, and a [`Cut`](cut::Cut) narrows them,
//!   axis by axis, to one element, a strided [`Window`](window::Window) or a [`Plan`](plan::Plan);
//! - the [`engine`] computes an expression over such parts, into a target, a new array or a total;
//! - [`lanes`] reduces it along an axis;
//! - [`threads`] share any of this work, for `par_idx!`.

mod buffer;
mod cascade;
mod cpu;
mod cut;
mod elementary;
mod elements;
mod engine;
mod integers;
mod lanes;
mod layout;
mod narrow;
#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
mod pages;
mod plain;
mod plan;
mod room;
mod slots;
mod threads;
mod window;

#[cfg(feature = "rayon")]
use self::threads::{Team, start_of_part};
pub(crate) use self::{
    buffer::{allocate, array, cloned, collected, dimension, filled, filled_lazily, shaped},
    cpu::{
        BLOCK, Cpu, FAR, FINDS_VECTORS, dispatch, has_vectors, has_wide_vectors, prefetch,
        prefetch_near,
    },
    cut::rarely,
    engine::{
        check, collect, inspect, is_line, keep_as_written, lent_view, scalar,
        with_compound_operators,
    },
    lanes::{
        FEW, GROUP, MANY, PART, as_vector, down, in_parallel, in_sequence, is_small, read,
        read_ahead,
    },
    layout::checked_len,
    narrow::Narrow,
    plain::{by_width, is_inexact, is_plain},
    plan::Positions,
    threads::Threads,
};
use self::{
    cascade::Cascade,
    cpu::unforeseen,
    cut::Seen,
    engine::{Staging, collect_tiles},
    integers::by_kind,
    layout::{flat_stride, packed_strides},
    room::Room,
    slots::{Slots, Unfilled},
};
pub use self::{
    cut::{Cut, FromCut, NoAxes, Numbering, Remaining, Report, Span},
    elementary::Elementary,
    elements::{Address, Elements, Identity, Reference},
    engine::{
        AddAssign, Alias, Alignment, Assign, AssignWhere, At, BitAndAssign, BitOrAssign,
        BitXorAssign, Cloned, Copied, Costly, DivAssign, Eager, Filling, Fit, Fold, Gathered,
        Labelled, Listed, Lookups, Loops, Map, MapCalling, MulAssign, Operand, Operands, Partials,
        Reduction, RemAssign, Scalar, ShlAssign, ShortCircuit, ShrAssign, Sink, Source, Staged,
        Stretched, SubAssign, Sum, Target, Test, Tile, Track, Update, Updating, Walk, Where, Whole,
        Zip, called, postpones,
    },
    integers::{Int, IntKind, Integers, saturate},
    lanes::{Accumulator, Grouping, Reader, Rows},
    layout::{AlignedAt, Known, Layout, Lengths, Order, PerAxis},
    plan::{
        Column, Iter, Mapping, Mask, Output, Picked, Plan, Planner, Predicate, Purpose, Selected,
    },
    window::{Axes, Window},
};
#[cfg(feature = "rayon")]
pub use self::{
    engine::Calling,
    threads::{Pace, share_everything},
};
