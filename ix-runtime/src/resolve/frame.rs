//! An array's axes as one index sees them, and the errors that name them.

use alloc::{boxed::Box, vec::Vec};

use super::{
    axis::{Axis, SpanFault},
    space::Space,
};
use crate::{
    IndexError,
    dialect::{Dialect, Reach, Rules},
    error::Outcome,
    index::Tally,
};

/// A space, checked against the number of axes that an index covers.
///
/// The error constructors take it by value, so that it stays in registers on the hot path.
#[derive(Clone, Copy)]
pub struct Frame<'s> {
    pub(crate) space: Space<'s>,
    pub(crate) dialect: Dialect,
    pub(crate) view: Seen,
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
            Reach::Exact => covers == rank,
            Reach::Linear if tally.items == 1 && covers == 1 => {
                frame = frame.linear();
                true
            }
            Reach::Linear => space.shape().iter().skip(covers).all(|&len| len == 1),
        };
        if fits { Ok(frame) } else { Err(frame.miscount(covers)) }
    }

    /// The array's own axes, before any index is known.
    #[inline(always)]
    pub(crate) fn plain(space: Space<'s>, dialect: Dialect) -> Self {
        Self { space, dialect, view: Seen::Axes, rest: 0 }
    }

    /// The array as a sole Julia index sees it. A vector keeps its own axis and bounds.
    #[inline(always)]
    pub(crate) fn linear(self) -> Self {
        if self.space.rank() == 1 {
            return self;
        }
        let axes = self.space.shape().iter().zip(self.space.strides());
        let mut moving = axes.filter(|&(&len, _)| len != 1).peekable();
        let first = moving.peek().map_or(0, |&(_, &stride)| stride);
        let packed = moving.try_fold(first, |expected, (&len, &stride)| {
            expected.checked_mul(len as isize).filter(|_| stride == expected)
        });
        Self { view: packed.map_or(Seen::Ravelled, |_| Seen::Line(first)), ..self }
    }

    /// The same axes, with other strides and no mapping. A linear frame counts its elements.
    pub(crate) fn restrided<'t>(&self, strides: &'t [isize]) -> Frame<'t>
    where
        's: 't,
    {
        let view = if self.view == Seen::Axes { Seen::Axes } else { Seen::Line(1) };
        Frame { space: self.space.restrided(strides), dialect: self.dialect, view, rest: 0 }
    }

    /// The axis with this number. Julia imagines any number of length 1 past the last.
    #[inline(always)]
    pub(crate) fn axis(&self, number: usize) -> Axis {
        let space = &self.space;
        let (len, stride, lower) = match (self.view, space.shape().get(number)) {
            (Seen::Line(stride), _) => (space.len(), stride, 1),
            (Seen::Ravelled, _) => (space.len(), 1, 1),
            (Seen::Axes, Some(&len)) => (len, space.strides()[number], space.lower(number)),
            (Seen::Axes, None) => (1, 0, 1),
        };
        let wraps = !self.dialect.is_one_based();
        Axis { number, len, stride, lower: if wraps { 0 } else { lower }, wraps }
    }

    /// The real offset of the element that this frame's axes put at `offset`.
    #[inline(always)]
    pub(crate) fn locate(&self, mut offset: isize) -> isize {
        if self.view == Seen::Ravelled {
            let mut count = core::mem::take(&mut offset) as usize;
            for (&len, &stride) in self.space.shape().iter().zip(self.space.strides()) {
                offset += (count % len) as isize * stride;
                count /= len;
            }
        }
        self.space.locate(offset)
    }

    fn shape(&self) -> Vec<usize> {
        self.space.shape().to_vec()
    }

    /// What the dialect calls the axis with this number.
    fn name(&self, axis: usize) -> usize {
        axis + usize::from(self.dialect.is_one_based())
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn miscount(self, covered: usize) -> Box<IndexError> {
        let shape = self.shape();
        Box::new(if covered > shape.len() {
            IndexError::TooManyIndices { covered, shape }
        } else {
            IndexError::TooFewIndices { covered, shape }
        })
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn outside(self, number: usize, index: i128) -> Box<IndexError> {
        let (axis, shape) = (self.axis(number), self.shape());
        let bounds = axis.lower..=axis.upper();
        Box::new(if self.view == Seen::Axes {
            let bounds = (!axis.wraps).then_some(bounds);
            IndexError::OutOfBounds {
                index,
                axis: self.name(number),
                size: axis.len,
                bounds,
                shape,
            }
        } else {
            IndexError::LinearOutOfBounds { index, bounds, shape }
        })
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn span_error(self, axis: usize, fault: SpanFault) -> Box<IndexError> {
        match fault {
            SpanFault::Outside(index) => self.outside(axis, index),
            SpanFault::ZeroStep => {
                Box::new(IndexError::ZeroStep { axis: self.name(axis), shape: self.shape() })
            }
        }
    }

    #[cold]
    pub(crate) fn mask_mismatch(self, first: usize, mask: &[usize]) -> Box<IndexError> {
        let expected = (first..first + mask.len()).map(|axis| self.axis(axis).len).collect();
        let (axis, shape) = (self.name(first), self.shape());
        Box::new(IndexError::MaskShape { mask: mask.to_vec(), axis, expected, shape })
    }

    #[cold]
    pub(crate) fn repeated(self, axis: usize, index: i128) -> Box<IndexError> {
        Box::new(IndexError::RepeatedIndex { index, axis: self.name(axis), shape: self.shape() })
    }
}
