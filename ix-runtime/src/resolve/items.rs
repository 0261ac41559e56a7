//! An index as the macro hands it over: a list of typed items, and the way to walk it.

use core::ops::Deref;

use crate::error::Outcome;
use crate::kernel::{Integers, Layout, Map, Mask, Scalar, Source};
use crate::types::Effect;

/// What leads to the values of a mask.
pub trait Flags: Deref<Target: Source<Item = bool>> {}
impl<P: Deref<Target: Source<Item = bool>>> Flags for P {}

/// A list of items whose [`Effect`] the compiler knows.
pub trait Items {
    type Effect: Effect;
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome;

    /// The whole index if it is one mask, both as an item and as values.
    #[inline(always)]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        no_mask()
    }
}

#[inline(always)]
pub(crate) fn no_mask<'i>() -> Option<(Pick<'i>, impl Flags + use<>)> {
    None::<(_, &Map<Scalar<&bool>, fn(&bool) -> bool>)>
}

/// [`Items`] without their types, for code that is compiled once.
pub trait AnyItems {
    fn tally(&self) -> Tally;
    fn visit_any<'i>(&'i self, visitor: &mut dyn Visitor<'i>) -> Outcome;
}

impl<I: Items> AnyItems for I {
    #[inline(always)]
    fn tally(&self) -> Tally {
        let mut tally = Tally::default();
        // An item that cannot be visited fails again, at the same place, when it is resolved.
        let _ = self.visit(&mut tally);
        tally
    }

    fn visit_any<'i>(&'i self, visitor: &mut dyn Visitor<'i>) -> Outcome {
        self.visit(visitor)
    }
}

/// Receives the items of an index, left to right.
pub trait Visitor<'i> {
    fn position(&mut self, index: i128) -> Outcome;
    /// A lone `:`.
    fn full(&mut self) -> Outcome;
    fn slice(&mut self, slice: Slice) -> Outcome;
    fn range(&mut self, range: Range) -> Outcome;
    fn new_axis(&mut self) -> Outcome;
    fn ellipsis(&mut self) -> Outcome;
    fn pick(&mut self, pick: Pick<'i>) -> Outcome;
}

/// A slice in colon notation. What its ends mean is up to the dialect.
#[derive(Clone, Copy)]
pub struct Slice {
    pub start: Option<i128>,
    pub stop: Option<i128>,
    pub step: Option<i128>,
}

/// A Rust range, with the step that `s![]` writes after a `;`.
#[derive(Clone, Copy)]
pub struct Range {
    pub start: Option<i128>,
    pub end: Option<i128>,
    pub inclusive: bool,
    pub step: i128,
}

/// An item that strides cannot express.
#[derive(Clone, Copy)]
pub enum Pick<'i> {
    Indices(Integers<'i>),
    /// A further coordinate of the points whose first was the index array before it.
    Coordinate(Integers<'i>),
    /// An array of points that have no coordinates.
    Origins(Layout<'i>),
    /// A mask, and any lower bounds of its own.
    Mask(Mask<'i>, Option<&'i [isize]>),
    /// Every position that these items do not select.
    Not(&'i dyn AnyItems),
}

impl Items for Pick<'_> {
    type Effect = crate::types::effect::Unknown;

    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        visitor.pick(*self)
    }
}

/// The run-time counterpart of an [`Effect`]. It folds to constants where the types settle it.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub(crate) items: usize,
    pub(crate) covers: usize,
    pub(crate) keeps: usize,
    pub(crate) ellipses: usize,
    pub(crate) picks: usize,
    /// The greatest rank of an index array, and the sum of their ranks.
    pub(crate) widest: usize,
    pub(crate) total: usize,
}

impl Tally {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(&mut self, covers: usize, keeps: usize) -> Outcome {
        self.items += 1;
        self.covers += covers;
        self.keeps += keeps;
        Ok(())
    }
}

impl<'i> Visitor<'i> for Tally {
    #[inline(always)]
    fn position(&mut self, _: i128) -> Outcome {
        self.count(1, 0)
    }

    #[inline(always)]
    fn full(&mut self) -> Outcome {
        self.count(1, 1)
    }

    #[inline(always)]
    fn slice(&mut self, _: Slice) -> Outcome {
        self.count(1, 1)
    }

    #[inline(always)]
    fn range(&mut self, _: Range) -> Outcome {
        self.count(1, 1)
    }

    #[inline(always)]
    fn new_axis(&mut self) -> Outcome {
        self.count(0, 1)
    }

    #[inline(always)]
    fn ellipsis(&mut self) -> Outcome {
        self.ellipses += 1;
        self.count(0, 0)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pick(&mut self, pick: Pick<'i>) -> Outcome {
        self.picks += 1;
        match pick {
            Pick::Indices(indices) => {
                let rank = indices.layout().rank();
                (self.widest, self.total) = (self.widest.max(rank), self.total + rank);
                self.count(1, 0)
            }
            Pick::Coordinate(_) => {
                self.covers += 1;
                Ok(())
            }
            Pick::Origins(_) => self.count(0, 0),
            Pick::Mask(mask, _) => self.count(mask.shape().len(), 0),
            Pick::Not(items) => self.count(items.tally().covers, 0),
        }
    }
}
