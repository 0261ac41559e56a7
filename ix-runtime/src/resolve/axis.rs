//! What positions, slices and ranges select on one axis.

use crate::{
    index::{Range, Slice},
    operand::integer::saturate,
};

/// One axis of the array, as the dialect numbers its positions.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    /// Its place in the shape, from 0.
    pub(crate) number: usize,
    pub(crate) len: usize,
    pub(crate) stride: isize,
    /// What the first position is called.
    pub(crate) lower: isize,
    /// Whether negative positions count from the end, as in the 0-based dialects.
    pub(crate) wraps: bool,
}

/// `len` positions from `first`, `step` apart, all in bounds.
#[derive(Clone, Copy)]
pub struct Span {
    pub(crate) first: usize,
    pub(crate) len: usize,
    pub(crate) step: isize,
}

pub enum SpanFault {
    ZeroStep,
    Outside(i128),
}

impl Axis {
    /// What the dialect calls this axis.
    #[inline(always)]
    pub(crate) fn name(&self) -> usize {
        self.number + usize::from(!self.wraps)
    }

    /// What the last position is called.
    #[inline(always)]
    pub(crate) fn upper(&self) -> isize {
        self.lower.wrapping_add(self.len as isize).wrapping_sub(1)
    }

    /// How far along the axis `index` lies.
    ///
    /// `kernel::decode` and `kernel::shortcut` apply this rule without branches, and must agree.
    #[inline(always)]
    pub(crate) fn position(&self, index: i128) -> Option<usize> {
        let position = if self.wraps {
            usize::try_from(if index < 0 { index + self.len as i128 } else { index }).ok()?
        } else {
            // The axis ends within `isize`, so a difference that wraps lands beyond it.
            isize::try_from(index).ok()?.wrapping_sub(self.lower) as usize
        };
        (position < self.len).then_some(position)
    }

    #[inline(always)]
    pub(crate) fn slice(&self, Slice { start, stop, step }: Slice) -> Result<Span, SpanFault> {
        match step.unwrap_or(1) {
            0 => Err(SpanFault::ZeroStep),
            step if self.wraps => Ok(self.python_slice(start, stop, saturate(step))),
            step => self.triplet(start, stop, step),
        }
    }

    #[inline(always)]
    pub(crate) fn range(&self, range: Range) -> Result<Span, SpanFault> {
        match range.step {
            0 => Err(SpanFault::ZeroStep),
            _ if self.wraps => self.ndarray_range(range),
            step => {
                let stop = range.end.map(|end| end.saturating_sub(i128::from(!range.inclusive)));
                self.triplet(range.start, stop, step)
            }
        }
    }

    /// Bounds wrap and then clamp; a negative step starts from `start` and runs down.
    #[inline(always)]
    fn python_slice(&self, start: Option<i128>, stop: Option<i128>, step: isize) -> Span {
        let len = self.len as isize;
        let (low, high) = if step > 0 { (0, len) } else { (-1, len - 1) };
        let clamp = |bound: i128| match saturate(bound) {
            bound @ ..0 => (bound + len).max(low),
            bound => bound.min(high),
        };
        let (first, distance) = if step > 0 {
            let first = start.map_or(low, clamp);
            (first, stop.map_or(high, clamp) - first)
        } else {
            let first = start.map_or(high, clamp);
            (first, first - stop.map_or(low, clamp))
        };
        let len = (distance.max(0) as usize).div_ceil(step.unsigned_abs());
        Span { first: first as usize, len, step }
    }

    /// Bounds wrap but never clamp; a negative step walks the same range from its far end.
    #[inline(always)]
    fn ndarray_range(&self, range: Range) -> Result<Span, SpanFault> {
        let edge = |bound: i128, past: bool| {
            let wrapped = if bound < 0 { bound + self.len as i128 } else { bound };
            let edge = wrapped.saturating_add(past.into());
            let inside = (edge as u128) <= self.len as u128;
            if inside { Ok(edge as usize) } else { Err(SpanFault::Outside(bound)) }
        };
        let start = range.start.map_or(Ok(0), |start| edge(start, false))?;
        let end = range.end.map_or(Ok(self.len), |end| edge(end, range.inclusive))?;
        let step = saturate(range.step);
        let len = end.saturating_sub(start).div_ceil(step.unsigned_abs());
        Ok(Span { first: if step > 0 { start } else { end.wrapping_sub(1) }, len, step })
    }

    /// Both ends are included. Only the positions that are really reached must be in bounds.
    #[inline(always)]
    fn triplet(
        &self,
        start: Option<i128>,
        stop: Option<i128>,
        step: i128,
    ) -> Result<Span, SpanFault> {
        let start = start.unwrap_or(self.lower as i128);
        let stop = stop.unwrap_or(self.lower as i128 + self.len as i128 - 1);
        if (step > 0 && stop < start) || (step < 0 && stop > start) {
            return Ok(Span { first: 0, len: 0, step: 1 });
        }
        let steps = stop.abs_diff(start) / step.unsigned_abs();
        // The true value lies between `start` and `stop`, so wrapping on the way does no harm.
        let last = start.wrapping_add((steps as i128).wrapping_mul(step));
        let first = self.position(start).ok_or(SpanFault::Outside(start))?;
        self.position(last).ok_or(SpanFault::Outside(last))?;
        Ok(Span { first, len: steps as usize + 1, step: saturate(step) })
    }
}
