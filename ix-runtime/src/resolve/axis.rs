//! What slices and ranges select on one axis.

use super::{Range, Slice};
use crate::kernel::{Numbering, Span, rarely, saturate};

pub enum SpanFault {
    ZeroStep,
    Outside(i128),
}

impl Numbering {
    /// What the dialect calls this axis.
    #[inline(always)]
    pub(crate) fn name(&self) -> usize {
        self.axis + usize::from(!self.wraps)
    }

    #[inline(always)]
    pub(crate) fn slice(&self, Slice { start, stop, step }: Slice) -> Result<Span, SpanFault> {
        match step.unwrap_or(1) {
            0 => Err(SpanFault::ZeroStep),
            step if self.wraps => Ok(self.python_slice(start, stop, saturate(step))),
            step => self.triplet(start, stop, step),
        }
    }

    /// How far along the axis a slice with no step starts and ends, if that is in order and on it.
    #[inline(always)]
    pub(crate) fn ends(&self, Slice { start, stop, step }: Slice) -> Option<(usize, usize)> {
        let edge = {
            #[inline(always)]
            |bound: i128, past: isize| match self.wraps {
                // An axis ends within `isize`, so whatever wraps lands beyond it.
                true if bound < 0 => Some(self.len.wrapping_add_signed(bound.try_into().ok()?)),
                true => bound.try_into().ok(),
                false => {
                    Some(isize::try_from(bound).ok()?.checked_sub(self.lower)?.wrapping_add(past)
                        as usize)
                }
            }
        };
        step.is_none().then_some(())?;
        Some((
            start.map_or(Some(0), |it| edge(it, 0))?,
            stop.map_or(Some(self.len), |it| edge(it, 1))?,
        ))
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
        let clamp = {
            #[inline(always)]
            |bound: i128| {
                if (bound as u128) < (high as usize).wrapping_add(1) as u128 {
                    return bound as isize;
                }
                rarely();
                match bound {
                    0.. => high,
                    _ if bound < -(len as i128) => low,
                    _ => bound as isize + len,
                }
            }
        };
        let (first, distance) = if step > 0 {
            let first = start.map_or(low, clamp);
            (first, stop.map_or(high, clamp) - first)
        } else {
            let first = start.map_or(high, clamp);
            (first, first - stop.map_or(low, clamp))
        };
        let len = distance.max(0) as usize;
        let len = if step == 1 { len } else { len.div_ceil(step.unsigned_abs()) };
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
        let steps = stop.abs_diff(start);
        let steps = if step == 1 { steps } else { steps / step.unsigned_abs() };
        // The true value lies between `start` and `stop`, so wrapping on the way does no harm.
        let last = start.wrapping_add((steps as i128).wrapping_mul(step));
        let first = self.position(start).ok_or(SpanFault::Outside(start))?;
        self.position(last).ok_or(SpanFault::Outside(last))?;
        Ok(Span { first, len: steps as usize + 1, step: saturate(step) })
    }
}
