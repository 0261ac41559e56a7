//! An array's axes as one index sees them, and the errors that name them.

use alloc::boxed::Box;

use super::{
    axis::{Axis, SpanFault},
    space::Space,
};
use crate::{
    IndexError,
    dialect::{Dialect, Order, Reach, Rules},
    error::Outcome,
    index::Tally,
};

/// A space, checked against the number of axes that an index covers.
#[derive(Clone, Copy)]
pub struct Frame<'s> {
    pub(crate) space: Space<'s>,
    pub(crate) dialect: Dialect,
    pub(crate) seen: Seen,
    /// How many axes the index leaves to be taken whole.
    pub(crate) rest: usize,
}

/// Whether the index sees the array's own axes, or all its elements as one column-major axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Seen {
    Axes,
    /// One axis, with this stride.
    Line(isize),
    /// One axis that no stride describes: offsets count elements, and have to be unravelled.
    Ravelled,
}

impl<'s> Frame<'s> {
    #[inline(always)]
    pub(crate) fn new(space: Space<'s>, rules: Rules, tally: Tally) -> Outcome<Self> {
        let (rank, covers) = (space.rank(), tally.covers);
        let mut frame = Self::plain(space, rules.dialect);
        let fits = match rules.reach {
            _ if tally.ellipses > 1 => return Err(Box::new(IndexError::MultipleEllipses)),
            Reach::Open => {
                frame.rest = rank.saturating_sub(covers);
                covers <= rank || rules.dialect == Dialect::Julia
            }
            Reach::Closed => covers == rank,
            Reach::Linear if tally.items == 1 && covers == 1 => {
                frame = frame.linear();
                true
            }
            Reach::Linear => space.axes().skip(covers).all(|(len, _)| len == 1),
        };
        if fits { Ok(frame) } else { Err(frame.miscount(covers)) }
    }

    /// The array's own axes, before any index is known.
    #[inline(always)]
    pub(crate) fn plain(space: Space<'s>, dialect: Dialect) -> Self {
        Self { space, dialect, seen: Seen::Axes, rest: 0 }
    }

    /// The array as a sole Julia index sees it. A vector keeps its own axis and bounds.
    #[inline(always)]
    pub(crate) fn linear(self) -> Self {
        if self.space.rank() == 1 {
            return self;
        }
        let flat = self.space.flat_stride(Order::ColumnMajor);
        Self { seen: flat.map_or(Seen::Ravelled, Seen::Line), ..self }
    }

    /// The same axes, with other strides and no mapping. A linear frame counts its elements.
    pub(crate) fn restrided<'t>(&self, strides: &'t [isize]) -> Frame<'t>
    where
        's: 't,
    {
        let seen = if self.seen == Seen::Axes { Seen::Axes } else { Seen::Line(1) };
        Frame { space: self.space.restrided(strides), dialect: self.dialect, seen, rest: 0 }
    }

    /// The axis with this number. Julia imagines any number of length 1 past the last.
    #[inline(always)]
    pub(crate) fn axis(&self, number: usize) -> Axis {
        let space = &self.space;
        let (len, stride, lower) = match (self.seen, space.axis(number)) {
            (Seen::Line(stride), _) => (space.len(), stride, 1),
            (Seen::Ravelled, _) => (space.len(), 1, 1),
            (Seen::Axes, Some((len, stride))) => (len, stride, space.lower(number)),
            (Seen::Axes, None) => (1, 0, 1),
        };
        let wraps = !self.dialect.is_one_based();
        Axis { number, len, stride, lower: if wraps { 0 } else { lower }, wraps }
    }

    /// The real offset of the element that this frame's axes put at `offset`.
    #[inline(always)]
    pub(crate) fn locate(&self, mut offset: isize) -> isize {
        if self.seen == Seen::Ravelled {
            let mut count = core::mem::take(&mut offset) as usize;
            for (len, stride) in self.space.axes() {
                offset += (count % len) as isize * stride;
                count /= len;
            }
        }
        self.space.locate(offset)
    }

    #[inline(always)]
    pub(crate) fn miscount(self, covered: usize) -> Box<IndexError> {
        self.space.with_shape(|shape| miscount(shape, covered))
    }

    #[inline(always)]
    pub(crate) fn outside(self, axis: Axis, index: i128) -> Box<IndexError> {
        let name = (self.seen == Seen::Axes).then_some(axis.name());
        let lower = (!axis.wraps).then_some(axis.lower);
        self.space.with_shape(
            #[inline(always)]
            |shape| outside(shape, name, axis.len, lower, index),
        )
    }

    #[inline(always)]
    pub(crate) fn span_error(self, axis: Axis, fault: SpanFault) -> Box<IndexError> {
        match fault {
            SpanFault::Outside(index) => self.outside(axis, index),
            SpanFault::ZeroStep => self.space.with_shape(|shape| zero_step(shape, axis.name())),
        }
    }

    #[cold]
    pub(crate) fn mask_mismatch(self, first: usize, mask: &[usize]) -> Box<IndexError> {
        let expected = (first..first + mask.len()).map(|axis| self.axis(axis).len).collect();
        let (axis, shape) = (self.axis(first).name(), self.space.shape().to_vec());
        Box::new(IndexError::MaskShape { mask: mask.to_vec(), axis, expected, shape })
    }

    #[cold]
    pub(crate) fn repeated(self, axis: Axis, index: i128) -> Box<IndexError> {
        let shape = self.space.shape().to_vec();
        Box::new(IndexError::RepeatedIndex { index, axis: axis.name(), shape })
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
