//! Julia's `begin` and `end`.

use super::optimise_first;
use crate::kernel::Reference;
use crate::operand::Base;
use crate::resolve::{AnyItems, Frame, Items};
use crate::types::{Dialect, Ranked};

/// Where an item lands, as far as the macro can tell.
pub enum Landing {
    /// It is the whole index.
    Sole,
    /// This many axes are covered before it.
    After(usize),
    /// An ellipsis precedes it, and this many axes are covered after it.
    Before(usize),
}

/// How many axes some items cover.
#[inline]
pub fn covers(items: &impl Items) -> usize {
    items.tally().covers
}

/// The first and last positions of the axis that an item lands on.
#[inline(always)]
pub fn ends<R: Reference, U, O, N>(
    base: &Ranked<Base<'_, R, U, O>, N>,
    landing: Landing,
) -> (isize, isize) {
    optimise_first!(ends(base, landing));
    let frame = Frame::plain(base.0.0.layout(), Dialect::Julia);
    let axis = match landing {
        Landing::Sole => frame.linear().axis(0),
        Landing::After(covered) => frame.axis(covered),
        Landing::Before(covered) => frame.axis(frame.layout.rank().saturating_sub(covered + 1)),
    };
    (axis.lower, axis.upper())
}
