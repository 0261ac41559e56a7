//! The places of a reduction, in sections that each have a total of their own.
//!
//! They depend on nothing but the operands, so a result has the same bits however many threads take them.

use super::{Listed, Loops, Operands, Staging, Tile, Walk, inspect, stray};
use crate::error::Outcome;
use crate::kernel::AlignedAt;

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
}

impl<'s> Sections<'s> {
    /// Lends `then` those of a source, which may have just the one tile of a `line`. It says whether
    /// every visit came to its end.
    pub(super) fn open(
        (source, aligned_at): (&dyn Listed, AlignedAt),
        (line, loops): (Option<&Tile<'_>>, Loops),
        then: &mut dyn FnMut(&mut Sections<'_>) -> bool,
    ) -> Outcome {
        if let Some(tile) = line {
            let mut sections =
                inspect(source, |it| Sections::new(Places::Line(tile), tile.columns.len(), it));
            return if then(&mut sections) { Ok(()) } else { Err(stray(source)) };
        }
        let mut operands = Operands::default();
        operands.add(source, None);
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
        Self { places, len, size: len.div_ceil(MOST).next_power_of_two().max(least) }
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        if self.len <= self.size { 1 } else { self.len.div_ceil(self.size) }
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
