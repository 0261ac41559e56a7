//! Which versions of its loop by chunks a statement gets, and how long their chunks are.

use core::mem::needs_drop;

use super::{Sink, Source};

/// The most values in a chunk.
pub(super) const MOST_LANES: usize = 32;
/// With more arrays than this, each copy of a statement's closure is slow to build.
const MANY: usize = 8;
/// With up to this many, a chunk is two wide vectors: beside one, the loop's own steps would show.
const FEW: usize = 3;
/// The bytes in a vector.
const VECTOR: usize = 32;

/// Whether the loop by chunks has all its parts. A debug build spares those that only add speed.
pub(super) const IS_TUNED: bool = !cfg!(debug_assertions);

/// The versions of the loop by chunks that a statement has. Each is paid for in every build.
#[derive(Clone, Copy)]
pub struct Loops {
    /// How many values make a chunk; 1 if chunks cannot help.
    pub(super) lanes: usize,
    /// The same where vectors are twice as wide.
    wide_lanes: usize,
    /// The operands that have a version in which they alone are broadcast.
    pub(super) broadcast: [Option<usize>; 2],
    /// Whether each row must be finished before the next is begun.
    pub(super) is_ordered: bool,
    /// Whether threads may run them side by side.
    pub(in crate::kernel) is_shared: bool,
}

impl Loops {
    pub(in crate::kernel) const BY_ELEMENTS: Self =
        Self { lanes: 1, wide_lanes: 1, broadcast: [None; 2], is_ordered: true, is_shared: false };

    pub(in crate::kernel) const fn of<S: Source, K: Sink<S::Item>>() -> Self {
        let width = if S::TRAITS.width > K::WIDTH { S::TRAITS.width } else { K::WIDTH };
        let is_large = width > VECTOR / 2 || size_of::<S::Item>() > VECTOR;
        let is_spared = !IS_TUNED && (S::ARRAYS > MANY || S::TRAITS.stages) && K::GROUP == 1;
        if S::TRAITS.gathers || needs_drop::<S::Item>() || is_large || is_spared {
            return Self::BY_ELEMENTS;
        }
        // Two vectors at a time hide the loop's own steps. Beside many operands, those do not show.
        let lanes = match K::LANES {
            Some(lanes) => lanes,
            None if S::ARRAYS > MANY || width <= 1 => VECTOR / width.next_power_of_two(),
            None => 2 * VECTOR / width.next_power_of_two(),
        };
        // The order of a sum must not depend on the profile, nor on how an operand is spelled.
        let stretched = if IS_TUNED && K::GROUP == 1 { S::TRAITS.stretched } else { 0 };
        // Nor on the CPU: a sink's own number of lanes holds for wide vectors too.
        let is_doubled = S::ARRAYS <= FEW && K::LANES.is_none() && lanes < MOST_LANES;
        Self {
            lanes,
            wide_lanes: if is_doubled { 2 * lanes } else { lanes },
            is_shared: false,
            is_ordered: S::TRAITS.aliases || K::GROUP > 1,
            broadcast: [lowest_bit(stretched), lowest_bit(stretched & stretched.wrapping_sub(1))],
        }
    }

    pub(in crate::kernel) const fn shared_if(self, is_shared: bool) -> Self {
        Self { is_shared, ..self }
    }

    pub(super) const fn chunk_len(self, is_wide: bool) -> usize {
        if is_wide { self.wide_lanes } else { self.lanes }
    }

    /// The operand that is broadcast in this version of the loop.
    pub(super) const fn still(self, version: usize) -> Option<usize> {
        if version == 0 { None } else { self.broadcast[version - 1] }
    }
}

const fn lowest_bit(bits: u32) -> Option<usize> {
    if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
}
