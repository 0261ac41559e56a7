//! Narrows a layout one axis at a time, and refuses to leave it.
//!
//! The resolver reports bad indices before it gets here, so the compiler drops most of these checks.

use alloc::boxed::Box;

use super::{Elements, Layout, Order, Reference};
use crate::error::{IndexError, Outcome};

/// What the positions of an axis are called.
#[derive(Clone, Copy, Debug)]
pub struct Numbering {
    /// The axis's place in the shape, from 0.
    pub(crate) axis: usize,
    pub(crate) len: usize,
    /// What the first position is called.
    pub(crate) lower: isize,
    /// Whether negative positions count from the end.
    pub(crate) wraps: bool,
}

impl Numbering {
    /// How far along the axis `index` lies. `plan::decode` has the same rule without branches.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn position(&self, index: i128) -> Option<usize> {
        if !self.wraps {
            // The axis ends within `isize`, so a difference that wraps lands beyond it.
            let position = isize::try_from(index).ok()?.wrapping_sub(self.lower) as usize;
            return (position < self.len).then_some(position);
        }
        // This test is free for an integer of up to a word, after which one comparison does.
        (isize::MIN as i128..=usize::MAX as i128).contains(&index).then_some(())?;
        let mut position = index as usize;
        if position >= self.len {
            rarely();
            position = position.wrapping_add(self.len);
            (index < 0 && position < self.len).then_some(())?;
        }
        Some(position)
    }

    /// What the last position is called.
    #[inline(always)]
    pub(crate) fn upper(&self) -> isize {
        self.lower.wrapping_add(self.len as isize).wrapping_sub(1)
    }
}

/// Marks a branch as the one to lay out of the way.
#[cold]
#[inline(always)]
pub(crate) fn rarely() {}

/// Words the error for an index that the kernel finds out of bounds.
pub trait Report {
    fn outside(&self, numbering: Numbering, index: i128) -> Box<IndexError>;

    /// The same numbering. A type that knows some of it beforehand says so, for loops to build on.
    /// Nothing but the length matters to safety, and the loops take that from the original.
    #[inline(always)]
    fn known(numbering: Numbering) -> Numbering
    where
        Self: Sized,
    {
        numbering
    }
}

/// `len` positions from `first`, `step` apart.
#[derive(Clone, Copy)]
pub struct Span {
    pub(crate) first: usize,
    pub(crate) len: usize,
    pub(crate) step: isize,
}

/// Collects the axes that a [`Cut`] keeps. Only the kernel can call this.
pub trait Remaining {
    fn push(&mut self, len: usize, stride: isize, _: FromCut);
    fn rank(&self) -> usize;
}

pub struct FromCut(pub(super) ());

/// Whether a cut sees the array's own axes, or all its elements as one column-major axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Seen {
    Axes,
    /// One axis, with this stride.
    Line(isize),
    /// One axis that no stride describes: offsets count elements, and have to be unravelled.
    Ravelled,
}

/// A layout whose leading axes have been fixed, or kept in `K`. Each is used once.
pub struct Cut<'s, K> {
    pub(super) layout: Layout<'s>,
    pub(super) seen: Seen,
    pub(super) used: usize,
    pub(super) offset: isize,
    pub(super) remaining: K,
}

impl<'s, K: Remaining> Cut<'s, K> {
    #[inline(always)]
    pub(super) fn new(layout: Layout<'s>, remaining: K) -> Self {
        Self { layout, seen: Seen::Axes, used: 0, offset: 0, remaining }
    }

    /// How many axes the result has so far.
    #[inline(always)]
    pub(crate) fn rank(&self) -> usize {
        self.remaining.rank()
    }

    /// Sees all elements as one axis from here on.
    #[inline(always)]
    pub(crate) fn flatten(&mut self) {
        assert!(self.used == 0);
        self.seen = self.layout.flat_stride(Order::ColumnMajor).map_or(Seen::Ravelled, Seen::Line);
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_axis(&mut self) -> (usize, isize) {
        self.used += 1;
        match self.seen {
            Seen::Axes => self.layout.axis(self.used - 1),
            _ if self.used > 1 => (1, 0),
            Seen::Line(stride) => (self.layout.len(), stride),
            Seen::Ravelled => (self.layout.len(), 1),
        }
    }

    /// Fixes the next axis at a position, or says that it has none such.
    #[inline(always)]
    pub(crate) fn fix(&mut self, position: Option<usize>) -> bool {
        let (len, stride) = self.next_axis();
        let Some(position) = position.filter(|&position| position < len) else {
            hoist(stride);
            self.used -= 1;
            return false;
        };
        self.offset = self.offset.wrapping_add(position as isize * stride);
        true
    }

    #[inline(always)]
    pub(crate) fn keep_whole(&mut self) {
        let (len, stride) = self.next_axis();
        self.remaining.push(len, stride, FromCut(()));
    }

    /// Keeps the positions of the next axis from `first` up to `end`, or says that it has none such.
    #[inline(always)]
    pub(crate) fn keep_between(&mut self, (first, end): (usize, usize)) -> bool {
        let (room, stride) = self.next_axis();
        if first > end || end > room {
            self.used -= 1;
            return false;
        }
        self.offset = self.offset.wrapping_add((first as isize).wrapping_mul(stride));
        self.remaining.push(end - first, stride, FromCut(()));
        true
    }

    /// Keeps a part of the next axis.
    #[inline(always)]
    pub(crate) fn keep(&mut self, Span { first, len, step }: Span) {
        let (room, stride) = self.next_axis();
        if step == 1 {
            assert!(first <= room && len <= room - first);
            self.offset = self.offset.wrapping_add((first as isize).wrapping_mul(stride));
            return self.remaining.push(len, stride, FromCut(()));
        }
        // An unused first position or step may be anything, and its product could overflow.
        let (first, step) = (if len > 0 { first } else { 0 }, if len > 1 { step } else { 1 });
        let reach = len.saturating_sub(1).saturating_mul(step.unsigned_abs());
        let fits = first < room && reach <= if step > 0 { room - 1 - first } else { first };
        assert!(len == 0 || (fits && step != 0));
        self.offset = self.offset.wrapping_add(first as isize * stride);
        self.remaining.push(len, stride * step, FromCut(()));
    }

    #[inline(always)]
    pub(crate) fn new_axis(&mut self) {
        self.remaining.push(1, 0, FromCut(()));
    }

    /// The offset of the first element. Axes that were not used stay at their first position.
    #[inline(always)]
    pub(super) fn offset(&self) -> isize {
        let used = if self.seen == Seen::Axes || self.used == 0 { self.used } else { usize::MAX };
        assert!((used..self.layout.rank()).all(|axis| self.layout.axis(axis).0 > 0));
        self.offset
    }
}

/// Uses a number on a cold path, so that it is loaded before the branch. Loaded after a bounds
/// check, it could not be lifted out of the user's loop.
#[inline(always)]
pub(super) fn hoist<T>(number: T) {
    core::hint::black_box(number);
}

/// What a cut down to one element keeps.
pub struct NoAxes;

impl Remaining for NoAxes {
    fn push(&mut self, _: usize, _: isize, _: FromCut) {
        unreachable!("an index that is typed as an element keeps no axis")
    }

    #[inline(always)]
    fn rank(&self) -> usize {
        0
    }
}

impl<'s, R: Reference> Elements<'s, R> {
    /// The one element that `narrow` leaves.
    #[inline(always)]
    pub(crate) fn element(
        self,
        narrow: impl FnOnce(&mut Cut<'s, NoAxes>) -> Outcome,
    ) -> Outcome<R> {
        let mut cut = Cut::new(self.layout, NoAxes);
        narrow(&mut cut).inspect_err(|_| hoist(self.first.at(0)))?;
        let mut offset = cut.offset();
        if cut.seen == Seen::Ravelled {
            let mut count = core::mem::take(&mut offset) as usize;
            for (len, stride) in self.layout.axes() {
                offset += (count % len) as isize * stride;
                count /= len;
            }
        }
        // SAFETY: a cut stays within its layout, and `self` is used up.
        Ok(unsafe { R::at(self.first.at(self.layout.locate(offset))) })
    }
}
