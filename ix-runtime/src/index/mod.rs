//! An index as the macro hands it over: a list of typed items, and the way to walk it.

pub mod literal;
pub mod spread;
pub mod value;

use crate::{
    error::Outcome, kernel::mask::Predicate, operand::integer::IntKind, resolve::space::Source,
    types::effect::Effect,
};

/// A list of items whose [`Effect`] the compiler knows.
pub trait Items {
    type Effect: Effect;
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome;

    /// The whole index, if it is one stored index array or mask.
    #[inline(always)]
    fn as_pick(&self) -> Option<Pick<'_>> {
        None
    }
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
    Indices(Indices<'i>),
    Mask(Mask<'i>),
    /// Every position that these items do not select.
    Not(&'i dyn AnyItems),
}

/// An array whose elements are each `coordinates` integers of one kind.
#[derive(Clone, Copy)]
pub struct Indices<'i> {
    pub(crate) source: Source<'i>,
    pub(crate) kind: IntKind,
    pub(crate) coordinates: usize,
}

/// An array of `bool`.
#[derive(Clone, Copy)]
pub enum Mask<'i> {
    Stored(Source<'i>),
    Computed(&'i dyn Predicate),
}

impl Mask<'_> {
    pub(crate) fn shape(&self) -> &[usize] {
        match self {
            Self::Stored(source) => source.space.shape(),
            Self::Computed(predicate) => predicate.shape(),
        }
    }
}

impl Pick<'_> {
    /// How many axes of the array it uses up.
    #[inline]
    pub(crate) fn covers(&self) -> usize {
        match self {
            Self::Indices(indices) => indices.coordinates,
            Self::Mask(mask) => mask.shape().len(),
            Self::Not(items) => items.tally().covers,
        }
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
}

impl Tally {
    #[inline(always)]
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

    #[inline(always)]
    fn pick(&mut self, pick: Pick<'i>) -> Outcome {
        self.picks += 1;
        self.count(pick.covers(), 0)
    }
}
