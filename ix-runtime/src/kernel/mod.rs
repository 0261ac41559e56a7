//! Pointers and loops. This layer knows offsets, lengths, strides and the CPU, and no dialect.
//!
//! Its types check in their constructors what the loops rely on, so running them is safe:
//!
//! - [`Elements`](elements::Elements) are a borrowed array, and a [`Cut`](cut::Cut) narrows them,
//!   axis by axis, to one element, a strided [`Window`](window::Window) or a [`Plan`](plan::Plan);
//! - the [`engine`] computes an expression over such parts, into a target, a new array or a total.

mod buffer;
mod cascade;
mod cpu;
mod cut;
mod elements;
mod engine;
mod integers;
mod layout;
mod narrow;
mod plain;
mod plan;
mod window;

pub(crate) use self::{
    buffer::{allocate, array, cloned, collected, dimension, filled, filled_lazily, shaped},
    cpu::{BLOCK, Cpu, FAR, dispatch, has_vectors, prefetch},
    cut::rarely,
    engine::{check, collect, inspect, is_line, scalar, with_compound_operators},
    layout::checked_len,
    plain::{by_width, is_plain},
    plan::Positions,
};
use self::{
    cascade::Cascade, cut::Seen, engine::collect_tiles, integers::by_kind, layout::packed_strides,
    narrow::Narrow,
};
pub use self::{
    cut::{Cut, FromCut, NoAxes, Numbering, Remaining, Report, Span},
    elements::{Address, Elements, Identity, Reference},
    engine::{
        AddAssign, Alias, Alignment, Assign, AssignWhere, At, BitAndAssign, BitOrAssign,
        BitXorAssign, Copied, DivAssign, Eager, Filling, Fit, Fold, Gathered, Labelled, Listed,
        Lookups, Loops, Map, MapCalling, MulAssign, Operand, Operands, Partials, Reduction,
        RemAssign, Scalar, ShlAssign, ShortCircuit, ShrAssign, Sink, Source, Stretched, SubAssign,
        Sum, Target, Test, Tile, Track, Update, Updating, Walk, Where, Whole, Zip,
    },
    integers::{Int, IntKind, Integers, saturate},
    layout::{AlignedAt, Known, Layout, Lengths, Order, PerAxis},
    plan::{
        Column, Iter, Mapping, Mask, Output, Picked, Plan, Planner, Predicate, Purpose, Selected,
    },
    window::{Axes, Window},
};
