//! The items of an index, by their syntax or by their type.

mod cartesian;
mod literal;
mod spread;
mod value;

pub use self::{
    cartesian::{CartesianIndex, DynCartesianIndex},
    literal::{
        Both, Ellipsis, Full, ListEntry, NewAxis, Not, Nothing, Position, Stepless, bound, entry,
        integer, nested, stepped,
    },
    spread::{Spread, spread, starred},
    value::{EffectOf, Entry, IndexValue, RangeValue, WholeIndex, item, marker},
};

use crate::resolve::Items;
use crate::types::{
    BothEnds, FortranSubscript, Judged, NoCartesianIndex, NoMask, NoSpec, OneItem, PlainMask,
    PlainPositions, VectorSubscript,
};

/// Checks that the language takes this item at this place.
#[inline]
pub fn admit<L, P, I: Items<Effect: Judged<L, P, Verdict = V>>, V>(_: L, _: P, item: I) -> I
where
    V: FortranSubscript + BothEnds + VectorSubscript + NoMask + NoCartesianIndex,
    V: NoSpec + OneItem + PlainMask + PlainPositions,
{
    item
}
