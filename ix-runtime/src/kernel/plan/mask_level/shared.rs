//! Lists and counts the flags of a mask on threads.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Kind, LevelFlags, Mask, MaskLevel, compress};
use crate::error::Outcome;
use crate::kernel::{Team, Threads, Unfilled, inspect, start_of_part};

/// The most sections that have a count of their own.
const SECTIONS: usize = 256;
/// A flag stands for an element that is yet to be moved, and is taken to have this size.
const ELEMENT: usize = 8;

impl MaskLevel<'_> {
    /// The `threads` for some work, which also goes through its flags.
    pub(in crate::kernel::plan) fn weighed(&self, threads: Threads) -> Threads {
        match self.flags {
            LevelFlags::Borrowed(Mask(Kind::Computed(flags, _))) if threads.are_any() => {
                inspect(flags, |operands| threads.computing(operands))
            }
            _ => threads,
        }
    }

    /// How many flags it has.
    pub(in crate::kernel::plan) fn extent(&self) -> usize {
        self.places.len()
    }

    pub(in crate::kernel::plan) fn borrowed(&self) -> MaskLevel<'_> {
        self.part(self.places.clone(), self.len)
    }

    /// The same loop over some `places`, at `len` of which it stops.
    fn part(&self, places: Range<usize>, len: usize) -> MaskLevel<'_> {
        let flags = match &self.flags {
            LevelFlags::Borrowed(mask) => LevelFlags::Borrowed(*mask),
            LevelFlags::Listed(flags) => LevelFlags::Listed(flags[..].into()),
        };
        let (shape, strides) = (self.shape.clone(), self.strides.clone());
        MaskLevel { flags, shape, strides, order: self.order, len, places, tallies: Vec::new() }
    }

    /// Its flags, each of which is computed once.
    pub(super) fn list(&self, team: Team) -> Outcome<Vec<bool>> {
        let all = Unfilled::new(&self.shape)?;
        // SAFETY: a part reads the mask, and writes the slots at its own places, each of them.
        unsafe {
            team.share_places(&|places| {
                let part = self.part(places.clone(), 0);
                all.fill(places, |slots| part.scan(self.order, |flags| slots.extend(flags)));
                true
            });
            Ok(all.finish())
        }
    }

    /// Counts the true flags of each section, unless that is small work. Says which.
    pub(super) fn tally(&mut self, threads: Threads) -> Outcome<bool> {
        let Some(team) = self.weighed(threads).moving(ELEMENT).team(self.extent()) else {
            return Ok(false);
        };
        let sections = team.most_units().min(self.extent()).min(SECTIONS);
        let count = |number: usize| {
            let (mut len, places) = (0, self.places_in(number..number + 1, sections));
            self.part(places, 0).scan(self.order, |flags| len += compress::count(flags));
            len
        };
        // SAFETY: a section reads the mask, and writes nothing but its count.
        let counts = unsafe { team.map(sections, &|it| Ok(it.map(count).collect::<Vec<_>>()))? };
        self.len = 0;
        self.tallies.push(0);
        for count in counts.into_iter().flatten() {
            self.len += count;
            self.tallies.push(self.len);
        }
        Ok(true)
    }

    fn places_in(&self, sections: Range<usize>, all: usize) -> Range<usize> {
        let start = |number| start_of_part(number, all, self.extent());
        start(sections.start)..start(sections.end)
    }

    /// Into how many units it can be cut: its sections, or else its flags if it has a step for each,
    /// as it has until they are counted.
    pub(in crate::kernel::plan) fn units(&self) -> Option<usize> {
        match self.tallies.len().checked_sub(1) {
            None => (self.len == self.extent()).then_some(self.len),
            sections => sections,
        }
    }

    /// The loop over some [`units`](Self::units), and the number of its first step.
    pub(in crate::kernel::plan) fn of_units(&self, units: Range<usize>) -> (MaskLevel<'_>, usize) {
        let Some(sections) = self.tallies.len().checked_sub(1) else {
            return (self.part(units.clone(), units.len()), units.start);
        };
        let (before, end) = (self.tallies[units.start], self.tallies[units.end]);
        (self.part(self.places_in(units, sections), end - before), before)
    }
}
