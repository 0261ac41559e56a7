//! Shares a write among threads, where it reads its own target at a small distance.
//!
//! The target's layers are cut into *panels*, with a *seam* between each two that is at least as
//! high as that distance. The results of the seams are computed first, and held back. A panel then
//! reads no layers but its own and the old ones of its seams, and writes its own alone. So each
//! is a write like any other, on whichever thread. The seams are stored last.

use std::time::Instant;

use super::bands::Layers;
use crate::error::Outcome;
use crate::kernel::engine::Direction;
use crate::kernel::{Team, Threads, start_of_part};

/// With this many panels for each thread, one that begins late holds up no other.
const PANELS: usize = 4;
/// The seams are at most one part in so many of the work.
const MOSTLY: usize = 8;
/// A seam is at least one part in so many, for its time to tell that of the rest.
const SAMPLE: usize = 256;
/// The work must be worth so many units, for the seams not to show.
const LARGE: usize = 8;

/// How a target is cut.
pub(super) struct Seams<'w> {
    layers: &'w Layers<'w>,
    team: Team,
    reach: usize,
    panels: usize,
    /// The layers in a seam.
    height: usize,
}

impl<'w> Seams<'w> {
    /// Each operand that meets the target is that target, moved by at most `reach` bytes.
    pub(super) fn new(layers: &'w Layers<'w>, reach: usize, threads: Threads) -> Option<Self> {
        let team = threads.moving(layers.written.target.size).team(layers.count * layers.area);
        let team = team.filter(|it| it.most_units() >= LARGE)?;
        let (threads, height) = (team.threads(), layers.spanned(reach).max(layers.count / SAMPLE));
        let most = (layers.count / MOSTLY / height + 1).min(PANELS * threads);
        let panels = if most > threads { most - most % threads } else { most };
        (threads > 1 && panels > 1).then_some(Self { layers, team, reach, panels, height })
    }

    /// The first layer of a panel, as if the last one had a seam after it too.
    fn start(&self, panel: usize) -> usize {
        start_of_part(panel, self.panels, self.layers.count + self.height)
    }

    /// Runs the write. A panel goes in a `direction` that is safe, or else by bands.
    ///
    /// # Safety
    ///
    /// As for [`overlap::run`](super::run), where the target's axes are nested.
    pub(super) unsafe fn run(self, direction: Option<Direction>) -> Outcome {
        let Self { layers, team, panels, height, .. } = self;
        let panel = |number| self.start(number)..self.start(number + 1) - height;
        let seam = |number| panel(number).end..self.start(number + 1);
        let band = layers.band(self.reach);
        let banded = if direction.is_some() { 0 } else { panel(0).len().min(2 * band) };
        // All room is found before the first store. Each panel has its own, and that of its seam.
        (layers.written.with_room)(panels * (height + banded) * layers.area, &mut |room| {
            let bytes = layers.area * layers.written.target.size;
            let held = |number: usize| room.wrapping_add(number * (height + banded) * bytes);
            // SAFETY: holding writes nothing but the room of its own seam. For the panels, see above.
            unsafe {
                let start = Instant::now();
                team.part(panels * height * layers.area).share(panels - 1, &|numbers| {
                    numbers.for_each(|it| layers.hold(&seam(it), held(it), Threads::NONE));
                    true
                });
                let time =
                    start.elapsed().mul_f64(layers.count as f64 / ((panels - 1) * height) as f64);
                team.share_timed((panels, time), &|numbers| {
                    for number in numbers {
                        let room = held(number).wrapping_add(height * bytes);
                        match direction {
                            Some(direction) => layers.write(&panel(number), direction),
                            None => layers.by_bands((panel(number), band), room, Threads::NONE),
                        }
                    }
                    true
                });
                (0..panels - 1).for_each(|it| layers.store(&seam(it), held(it), Threads::NONE));
            }
        })
    }
}
