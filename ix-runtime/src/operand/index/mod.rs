//! The items of an index, by their syntax or by their type.

pub mod cartesian;
pub mod literal;
pub mod spread;
pub mod value;

use crate::{resolve::items::Items, types::admission::*};

/// Checks that the language takes this item at this place.
#[inline(always)]
pub fn admit<L, P, I: Items<Effect: Judged<L, P, Verdict = V>>, V>(_: L, _: P, item: I) -> I
where
    V: FortranSubscript + BothEnds + VectorSubscript + NoMask + NoCartesianIndex,
    V: NoSpec + OneItem + PlainMask + PlainPositions,
{
    item
}
