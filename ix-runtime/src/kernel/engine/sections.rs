//! The places of a reduction, in sections that each have a total of their own.
//!
//! They depend on nothing but the operands, so a result has the same bits however many threads take them.

#[cfg(feature = "rayon")]
use std::{sync::OnceLock, vec::Vec};

use super::{Listed, Loops, Operands, Staging, Tile, Walk, stray};
use crate::error::Outcome;
use crate::kernel::{AlignedAt, Threads};
use crate::types::Sharing;

/// The fewest places in a section of plain arithmetic, beside which the time to begin one does not show.
const LIGHT: usize = 32 << 10;
/// The same where values take longer.
pub(super) const HEAVY: usize = 4 << 10;
/// The most sections.
const MOST: usize = 256;

type Visit<'v> = &'v mut dyn FnMut(&Tile<'_>) -> bool;

/// All the places of a source.
#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "a box would make every reduction allocate")]
enum Places<'s> {
    Line(&'s Tile<'s>),
    Walked(Walk, Staging<'s>, Loops),
}

#[derive(Clone)]
pub(super) struct Sections<'s> {
    places: Places<'s>,
    len: usize,
    /// The places in each but the last.
    size: usize,
    #[cfg_attr(not(feature = "rayon"), expect(dead_code))]
    threads: Threads,
}

impl<'s> Sections<'s> {
    /// Lends `then` those of a source, which may have just the one tile of a `line`. It says whether
    /// every visit came to its end.
    pub(super) fn open(
        (source, aligned_at): (&dyn Listed, AlignedAt),
        (line, loops): (Option<&Tile<'_>>, Loops),
        then: &mut dyn FnMut(&mut Sections<'_>) -> bool,
    ) -> Outcome {
        let mut operands = Operands::default();
        operands.add(source, None);
        operands.is_shared = loops.is_shared;
        if let Some(tile) = line {
            let sections = &mut Sections::new(Places::Line(tile), tile.columns.len(), &operands);
            return if then(sections) { Ok(()) } else { Err(stray(source)) };
        }
        let shape = operands.shape(aligned_at)?;
        let len = shape.iter().product();
        let is_done = operands.staged((len, aligned_at), |staging| {
            let places = Places::Walked(Walk::default(), staging, loops);
            let sections = &mut Sections::new(places, len, &operands);
            if let Places::Walked(walk, ..) = &mut sections.places {
                walk.follow_broadcast(
                    (staging.arrays, aligned_at),
                    (&shape, operands.order()),
                    None,
                );
                walk.ascend();
            }
            then(sections)
        });
        if is_done && len > 0 { Ok(()) } else { operands.check() }
    }

    #[inline]
    fn new(places: Places<'s>, len: usize, operands: &Operands<'_>) -> Self {
        let least = if operands.is_heavy() { HEAVY } else { LIGHT };
        let size = len.div_ceil(MOST).next_power_of_two().max(least);
        Self { places, len, size, threads: operands.threads() }
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        if self.len <= self.size { 1 } else { self.len.div_ceil(self.size) }
    }

    /// Gives `take` the `subtotal` of each in order, up to one that has none. Says whether all have.
    ///
    /// # Safety
    ///
    /// If the loops are shared, threads must be able to call `subtotal` side by side, and send its results.
    #[inline]
    pub(super) unsafe fn subtotals<R, P: Sharing>(
        &mut self,
        subtotal: impl Fn(&mut Self, usize) -> Option<R>,
        mut take: impl FnMut(R),
    ) -> bool {
        #[cfg(feature = "rayon")]
        if const { P::IS_SHARED }
            && let Some(team) = self.threads.team(self.len)
        {
            let all: Vec<_> = (0..self.count()).map(|_| OnceLock::new()).collect();
            let work = |mut numbers: core::ops::Range<usize>| {
                let sections = &mut self.clone();
                numbers.all(|it| {
                    subtotal(sections, it).is_some_and(|total| all[it].set(total).is_ok())
                })
            };
            // SAFETY: the caller vouches for `subtotal`. Each range has a walk and results of its own.
            let is_done = unsafe { team.share(all.len(), &work) };
            all.into_iter().map_while(OnceLock::into_inner).for_each(take);
            return is_done;
        }
        (0..self.count()).all(|number| subtotal(self, number).map(&mut take).is_some())
    }

    /// Visits the tiles of one, which all go up through memory if they can.
    pub(super) fn visit(&mut self, number: usize, visit: Visit<'_>) -> bool {
        let part = number * self.size..self.len.min((number + 1) * self.size);
        match &mut self.places {
            Places::Line(tile) => visit(&Tile { columns: part, ..(*tile).clone() }),
            Places::Walked(walk, staging, loops) => {
                if self.len > self.size {
                    walk.seek(part);
                }
                staging.run(walk, (None, *loops), visit)
            }
        }
    }
}
