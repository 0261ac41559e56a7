//! Cuts a plan into parts for threads, along its outermost loop.
//!
//! Each loop of a plan moves along axes of its own. So if the outermost one repeats no offset, two
//! of its steps lead to no element in common, whatever the loops within them do. Any other write is
//! left in its order, but each of its steps may still be shared.

use alloc::vec::Vec;
use core::{ops::Range, slice};

use super::{Level, Plan, batches};
use crate::error::Outcome;
use crate::kernel::{Team, Threads, allocate};

/// With fewer steps than this for each thread, the loops within them are shared instead.
const FEW: usize = 4;

type Walk<'w> = &'w dyn Fn(&Plan<'_>, usize) -> Outcome;

impl Level<'_> {
    /// The places that it goes through.
    fn extent(&self) -> usize {
        if let Self::Mask(mask) = self { mask.extent() } else { self.len() }
    }

    fn has_distinct_offsets(&self) -> bool {
        match *self {
            Self::Stride { stride, .. } => stride != 0,
            Self::Mask(_) => true,
            Self::Table(_) | Self::Points(_) => false,
        }
    }

    fn borrowed(&self) -> Level<'_> {
        match self {
            &Self::Stride { len, stride } => Level::Stride { len, stride },
            Self::Table(offsets) => Level::Table(offsets),
            Self::Points(points) => Level::Points(points.part(None)),
            Self::Mask(mask) => Level::Mask(mask.borrowed()),
        }
    }

    /// Into how many units it can be cut, unless it is a mask that was counted as a whole.
    fn units(&self) -> Option<usize> {
        if let Self::Mask(mask) = self { mask.units() } else { Some(self.len()) }
    }

    /// The loop over some units, the number of its first step, and what to add to its offsets.
    fn of_units(&self, units: Range<usize>) -> (Level<'_>, usize, isize) {
        let start = units.start;
        match self {
            &Self::Stride { stride, .. } => {
                (Level::Stride { len: units.len(), stride }, start, start as isize * stride)
            }
            Self::Table(offsets) => (Level::Table(&offsets[units]), start, 0),
            Self::Points(points) => (Level::Points(points.part(Some(units))), start, 0),
            Self::Mask(mask) => {
                let (mask, before) = mask.of_units(units);
                (Level::Mask(mask), before, 0)
            }
        }
    }
}

/// The loops of a plan from some level in, at one step of each loop outside them.
#[derive(Clone, Copy)]
struct Nest<'n, 'p> {
    plan: &'n Plan<'p>,
    levels: &'n [Level<'p>],
    offset: isize,
    /// The number of the elements before its own.
    before: usize,
}

impl Nest<'_, '_> {
    /// Walks its loops within an `outer` one, if there is any.
    fn walk<'l>(&'l self, outer: Option<Level<'l>>, walk: Walk<'_>) -> Outcome {
        let &Plan { layout, is_ravelled, order, report, .. } = self.plan;
        let mut part = Plan::empty(layout, order, report);
        part.levels.extend(outer.into_iter().chain(self.levels.iter().map(Level::borrowed)));
        (part.is_ravelled, part.offset) = (is_ravelled, self.offset);
        part.len = part.levels.iter().map(Level::len).product();
        walk(&part, self.before)
    }

    /// # Safety
    ///
    /// As for [`Plan::share`].
    unsafe fn share(self, team: Team, is_written: bool, walk: Walk<'_>) -> Outcome {
        let [outer, inner @ ..] = self.levels else { return self.walk(None, walk) };
        let inner_len: usize = inner.iter().map(Level::len).product();
        let within = |offset, step| Nest {
            levels: inner,
            offset: self.offset + offset,
            before: self.before + step * inner_len,
            ..self
        };
        let may_split = !is_written || outer.has_distinct_offsets();
        let inner_team = team.part(extent(inner));
        if inner_team.is_large() && (!may_split || outer.len() < FEW * team.threads()) {
            let mut steps = self.offsets(outer)?.into_iter().zip(0..);
            // SAFETY: the caller's promise is the same, and one step ends before the next begins.
            return steps.try_for_each(|(offset, step)| unsafe {
                within(offset, step).share(inner_team, is_written, walk)
            });
        }
        if !may_split {
            return self.walk(None, walk);
        }
        let share = |outer: &Level<'_>, units| {
            let work = |units| {
                let (level, step, offset) = outer.of_units(units);
                within(offset, step).walk(Some(level), walk)
            };
            // SAFETY: the caller vouches for `walk`. If the parts are written, they have distinct
            // steps of a loop with distinct offsets.
            unsafe { team.map(units, &work) }.map(drop)
        };
        match outer.units() {
            Some(units) => share(outer, units),
            None => share(&Level::Table(&self.offsets(outer)?), outer.len()),
        }
    }

    fn offsets(&self, level: &Level<'_>) -> Outcome<Vec<isize>> {
        let mut all = allocate(&[level.len()])?;
        let listed =
            batches::starts(slice::from_ref(level), 0, &mut |it| all.extend_from_slice(it));
        listed.map(|()| all).map_err(|stray| self.plan.explain(stray))
    }
}

fn extent(levels: &[Level<'_>]) -> usize {
    levels.iter().map(Level::extent).fold(1, usize::saturating_mul)
}

impl Plan<'_> {
    /// A team for a walk that does this much at each element, unless that is small work.
    #[inline]
    pub(super) fn team(&self, threads: Threads) -> Option<Team> {
        if !threads.are_any() || self.len == 0 {
            return None;
        }
        let weigh = |threads, level: &Level<'_>| match level {
            Level::Mask(mask) => mask.weighed(threads),
            _ => threads,
        };
        self.levels.iter().fold(threads, weigh).team(extent(&self.levels))
    }

    /// # Safety
    ///
    /// As for [`share`](Self::share).
    pub(super) unsafe fn in_parts(&self, team: Team, is_written: bool, walk: Walk<'_>) -> Outcome {
        // Through a selection, any two offsets may lead to one element.
        if is_written && self.layout.mapping.is_some() {
            return walk(self, 0);
        }
        let nest = Nest { plan: self, levels: &self.levels, offset: self.offset, before: 0 };
        // SAFETY: the caller's promise is the same.
        let walked = unsafe { nest.share(team, is_written, walk) };
        // A part may lack the array that holds the first bad index.
        walked.map_err(|error| self.check().err().unwrap_or(error))
    }
}
