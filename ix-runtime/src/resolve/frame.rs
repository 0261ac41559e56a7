//! An array's axes as one index sees them, and the errors that name them.

use alloc::boxed::Box;

use super::axis::SpanFault;
use super::{Range, Slice, Tally};
use crate::error::{IndexError, Outcome};
use crate::kernel::{AlignedAt, Layout, Lengths, Numbering, Order, Report, Span};
use crate::types::{Dialect, Language, Reach, Rules};

impl Dialect {
    /// The order of a mask's true positions, and of writes to a repeated position.
    #[inline(always)]
    pub(crate) fn order(self) -> Order {
        if self.is_one_based() { Order::ColumnMajor } else { Order::RowMajor }
    }

    /// Where operands of different ranks line up.
    #[inline]
    pub(crate) fn aligned_at(self) -> AlignedAt {
        if self.is_one_based() { AlignedAt::Leading } else { AlignedAt::Trailing }
    }
}

/// A layout, checked against the number of axes that an index covers.
#[derive(Clone, Copy)]
pub struct Frame<'s> {
    pub(crate) layout: Layout<'s>,
    pub(crate) dialect: Dialect,
    /// Whether the index sees all elements as one column-major axis.
    pub(super) is_linear: bool,
    /// How many axes the index leaves to be taken whole.
    pub(super) rest: usize,
}

impl<'s> Frame<'s> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(layout: Layout<'s>, rules: Rules, tally: Tally) -> Outcome<Self> {
        let (rank, covers) = (layout.rank(), tally.covers);
        let mut frame = Self::plain(layout, rules.dialect);
        let fits = match rules.reach {
            _ if tally.ellipses > 1 => return Err(Box::new(IndexError::MultipleEllipses)),
            Reach::LeadingAxes => {
                frame.rest = rank.saturating_sub(covers);
                covers <= rank || rules.dialect == Dialect::Julia
            }
            Reach::EveryAxis => covers == rank,
            Reach::Linear if tally.items == 1 && covers == 1 => {
                frame = frame.linear();
                true
            }
            Reach::Linear => (covers..rank).all(|axis| layout.axis(axis).0 == 1),
        };
        if fits { Ok(frame) } else { Err(frame.miscount(covers)) }
    }

    /// The array's own axes, before any index is known.
    #[inline(always)]
    pub(crate) fn plain(layout: Layout<'s>, dialect: Dialect) -> Self {
        Self { layout, dialect, is_linear: false, rest: 0 }
    }

    /// The array as a sole Julia index sees it. A vector keeps its own axis and bounds.
    #[inline(always)]
    pub(crate) fn linear(self) -> Self {
        Self { is_linear: self.layout.rank() != 1, ..self }
    }

    /// The axis with this number. Julia imagines any number of length 1 past the last.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn axis(&self, axis: usize) -> Numbering {
        let (len, lower) = match self.is_linear {
            true => (self.layout.len(), None),
            false => (self.layout.axis(axis).0, self.layout.lower.and_then(|it| it.get(axis))),
        };
        let wraps = !self.dialect.is_one_based();
        Numbering { axis, len, lower: if wraps { 0 } else { *lower.unwrap_or(&1) }, wraps }
    }

    #[inline(always)]
    pub(crate) fn slice(&self, axis: usize, slice: Slice) -> Outcome<Span> {
        self.span(axis, self.axis(axis).slice(slice))
    }

    #[inline(always)]
    pub(super) fn range(&self, axis: usize, range: Range) -> Outcome<Span> {
        self.span(axis, self.axis(axis).range(range))
    }

    #[inline(always)]
    fn span(&self, axis: usize, span: Result<Span, SpanFault>) -> Outcome<Span> {
        match (span, self.axis(axis)) {
            (Ok(span), _) => Ok(span),
            (Err(SpanFault::Outside(index)), axis) => Err(self.outside(axis, index)),
            (_, axis) => Err(self.layout.lengths().lend(|shape| zero_step(shape, axis.name()))),
        }
    }

    #[inline(always)]
    pub(crate) fn wording<L>(&self, language: L) -> Wording<'s, L> {
        Wording { lengths: self.layout.lengths(), is_linear: self.is_linear, _language: language }
    }

    /// Checks a mask that covers the axes from `first` on.
    pub(crate) fn check_mask(
        &self,
        first: usize,
        mask: &[usize],
        lower: Option<&[isize]>,
    ) -> Outcome {
        let axes = (first..first + mask.len()).map(|axis| self.axis(axis));
        let (lengths, bounds) = (axes.clone().map(|it| it.len), axes.map(|it| it.lower));
        if !lengths.clone().eq(mask.iter().copied()) {
            let (axis, shape) = (self.axis(first).name(), self.layout.shape().to_vec());
            Err(IndexError::MaskShape {
                mask: mask.into(),
                axis,
                expected: lengths.collect(),
                shape,
            })?
        }
        match lower.filter(|lower| !bounds.clone().eq(lower.iter().copied())) {
            Some(own) => {
                Err(IndexError::LowerBounds { left: bounds.collect(), right: own.into() })?
            }
            None => Ok(()),
        }
    }

    #[inline(always)]
    pub(crate) fn miscount(self, covered: usize) -> Box<IndexError> {
        self.layout.lengths().lend(|shape| miscount(shape, covered))
    }
}

impl Report for Frame<'_> {
    #[inline(always)]
    fn outside(&self, axis: Numbering, index: i128) -> Box<IndexError> {
        self.wording(()).word(axis, index)
    }
}

/// As much of a [`Frame`] as a bounds error needs, in a language `L` that the compiler knows.
#[derive(Clone, Copy)]
pub struct Wording<'s, L> {
    lengths: Lengths<'s>,
    is_linear: bool,
    _language: L,
}

impl<L> Wording<'_, L> {
    #[inline(always)]
    fn word(&self, axis: Numbering, index: i128) -> Box<IndexError> {
        let name = (!self.is_linear).then_some(axis.name());
        let lower = (!axis.wraps).then_some(axis.lower);
        self.lengths.lend(
            #[inline(always)]
            |shape| outside(shape, name, axis.len, lower, index),
        )
    }
}

impl<L: Language> Report for Wording<'_, L> {
    fn outside(&self, axis: Numbering, index: i128) -> Box<IndexError> {
        self.word(axis, index)
    }

    #[inline(always)]
    fn known(axis: Numbering) -> Numbering {
        let wraps = !L::DIALECT.is_one_based();
        Numbering { wraps, lower: if wraps { 0 } else { axis.lower }, ..axis }
    }
}

// These take nothing but numbers and the shape. A struct would be built in memory on the hot path,
// and would hide from the compiler that the shape is only read.

#[cold]
#[inline(never)]
fn miscount(shape: &[usize], covered: usize) -> Box<IndexError> {
    let shape = shape.to_vec();
    Box::new(if covered > shape.len() {
        IndexError::TooManyIndices { covered, shape }
    } else {
        IndexError::TooFewIndices { covered, shape }
    })
}

/// `axis` is missing for a linear index, and `lower` in a 0-based dialect.
#[cold]
#[inline(never)]
fn outside(
    shape: &[usize],
    axis: Option<usize>,
    size: usize,
    lower: Option<isize>,
    index: i128,
) -> Box<IndexError> {
    let bounds = |lower: isize| lower..=lower.wrapping_add_unsigned(size).wrapping_sub(1);
    let shape = shape.to_vec();
    Box::new(match axis {
        Some(axis) => {
            IndexError::OutOfBounds { index, axis, size, bounds: lower.map(bounds), shape }
        }
        None => IndexError::LinearOutOfBounds { index, bounds: bounds(lower.unwrap_or(1)), shape },
    })
}

#[cold]
#[inline(never)]
fn zero_step(shape: &[usize], axis: usize) -> Box<IndexError> {
    Box::new(IndexError::ZeroStep { axis, shape: shape.to_vec() })
}
