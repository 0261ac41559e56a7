//! The items of an index, by their syntax or by their type.

mod cartesian;
mod literal;
mod spread;
mod value;

pub use self::{cartesian::*, literal::*, spread::*, value::*};

use crate::resolve::Items;
use crate::types::*;

/// Checks that the language takes this item at this place.
#[inline]
pub fn admit<L, P, I: Items<Effect: Judged<L, P, Verdict = V>>, V>(_: L, _: P, item: I) -> I
where
    V: FortranSubscript + BothEnds + VectorSubscript + NoMask + NoCartesianIndex,
    V: NoSpec + OneItem + PlainMask + PlainPositions,
{
    item
}
