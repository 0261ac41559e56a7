//! Turns items and a shape into checked offsets, and those into ndarray's views and arrays.
//!
//! One [`Resolver`] reads the items of every dialect. It feeds a [`Sink`]: [`view`] has the one
//! that inlines to stride arithmetic, and [`planner`] the one that handles index arrays and masks.
//! The element type appears only at the very end, in `Window::raw_view` and `plan::array`.

pub mod axis;
pub mod extent;
pub mod frame;
pub mod mapping;
pub mod plan;
pub mod planner;
pub mod space;
pub mod view;

use self::{
    axis::{Axis, Span, SpanFault},
    frame::Frame,
};
use crate::{
    error::Outcome,
    index::{Pick, Range, Slice, Visitor},
};

/// A list with one entry per axis, on the stack up to the greatest static rank.
pub type PerAxis<T> = smallvec::SmallVec<[T; 6]>;

/// Uses a number on a cold path, so that it is loaded before the branch. Loaded after a bounds
/// check, it could not be lifted out of the user's loop.
#[inline(always)]
fn hoist<T>(number: T) {
    core::hint::black_box(number);
}

/// Collects the axes of a result.
pub trait Sink<'i> {
    /// An axis with a fixed stride, whose first position is called `lower`.
    fn keep(&mut self, len: usize, stride: isize, lower: isize);
    /// An integer stood here.
    fn position(&mut self) {}
    /// An ellipsis stood here, even if it kept nothing.
    fn ellipsis(&mut self) {}
    /// An index array, mask or `Not`, which covers the axes from `first` on.
    fn pick(&mut self, first: usize, pick: Pick<'i>) -> Outcome;
}

/// Walks the axes of a [`Frame`] in step with the items.
pub struct Resolver<'f, 's, S> {
    frame: &'f Frame<'s>,
    sink: &'f mut S,
    /// The next axis to be indexed.
    axis: usize,
    /// How many unnamed axes are still to be taken whole.
    rest: usize,
    offset: isize,
}

impl<'f, 's, 'i, S: Sink<'i>> Resolver<'f, 's, S> {
    #[inline(always)]
    pub(crate) fn new(frame: &'f Frame<'s>, sink: &'f mut S) -> Self {
        Self { frame, sink, axis: 0, rest: frame.rest, offset: 0 }
    }

    /// Takes the remaining axes whole, and gives the offset of the first element.
    #[inline(always)]
    pub(crate) fn finish(mut self) -> isize {
        self.keep_rest();
        self.offset
    }

    #[inline(always)]
    fn next_axis(&mut self) -> Axis {
        self.axis += 1;
        self.frame.axis(self.axis - 1)
    }

    #[inline(always)]
    fn keep_whole(&mut self) {
        let axis = self.next_axis();
        self.sink.keep(axis.len, axis.stride, axis.lower);
    }

    #[inline(always)]
    fn keep_rest(&mut self) {
        for _ in 0..core::mem::take(&mut self.rest) {
            self.keep_whole();
        }
    }

    #[inline(always)]
    fn keep_span(&mut self, axis: Axis, span: Result<Span, SpanFault>) -> Outcome {
        let span = match span {
            Ok(span) => span,
            Err(fault) => return Err(self.frame.span_error(axis, fault)),
        };
        // An unused first position or step may be anything, and its product could overflow.
        if span.len > 0 {
            self.offset += span.first as isize * axis.stride;
        }
        let step = if span.len > 1 { span.step } else { 1 };
        self.sink.keep(span.len, axis.stride * step, 1);
        Ok(())
    }
}

impl<'i, S: Sink<'i>> Visitor<'i> for Resolver<'_, '_, S> {
    #[inline(always)]
    fn position(&mut self, index: i128) -> Outcome {
        let axis = self.next_axis();
        let Some(position) = axis.position(index) else {
            hoist(axis.stride);
            return Err(self.frame.outside(axis, index));
        };
        self.offset += position as isize * axis.stride;
        self.sink.position();
        Ok(())
    }

    #[inline(always)]
    fn full(&mut self) -> Outcome {
        self.keep_whole();
        Ok(())
    }

    #[inline(always)]
    fn slice(&mut self, slice: Slice) -> Outcome {
        let axis = self.next_axis();
        self.keep_span(axis, axis.slice(slice))
    }

    #[inline(always)]
    fn range(&mut self, range: Range) -> Outcome {
        let axis = self.next_axis();
        self.keep_span(axis, axis.range(range))
    }

    #[inline(always)]
    fn new_axis(&mut self) -> Outcome {
        self.sink.keep(1, 0, 1);
        Ok(())
    }

    #[inline(always)]
    fn ellipsis(&mut self) -> Outcome {
        self.sink.ellipsis();
        self.keep_rest();
        Ok(())
    }

    #[inline(always)]
    fn pick(&mut self, pick: Pick<'i>) -> Outcome {
        let first = self.axis;
        self.axis += pick.covers();
        self.sink.pick(first, pick)
    }
}
