//! Holds back the result of a write until nothing will read the elements that it replaces.
//!
//! A stencil reads only near where it writes. Its result is made in bands across the slowest axis,
//! and each is stored once the next is ready. Two bands stay in a cache that a whole grid outgrows.

use core::ops::Range;

use smallvec::SmallVec;

use super::{Run, copy};
use crate::kernel::engine::{Alignment, Direction, Operand, Written};
use crate::kernel::{Layout, PerAxis, Threads, packed_strides};

/// The least bytes in a band, beside which the time to begin one does not show.
const BAND: usize = 64 << 10;
/// A target with fewer bands than this gains nothing from them.
const FEWEST: usize = 6;

/// A write, whose target is cut into *layers*: one for each position on its slowest axis.
pub(super) struct Layers<'w> {
    operands: &'w [Operand<'w>],
    alignment: &'w Alignment,
    pub(super) written: &'w Written<'w>,
    run: Run<'w>,
    axis: usize,
    pub(super) count: usize,
    /// The elements in each.
    pub(super) area: usize,
}

impl<'w> Layers<'w> {
    pub(super) fn new(
        (operands, alignment): (&'w [Operand<'w>], &'w Alignment),
        written: &'w Written<'w>,
        run: Run<'w>,
    ) -> Self {
        let layout = written.target.layout;
        let slowest = layout.fastest_first().into_iter().rfind(|&axis| layout.axis(axis).0 > 1);
        let axis = slowest.unwrap_or(0);
        let count = layout.axis(axis).0;
        Self { operands, alignment, written, run, axis, count, area: layout.len() / count }
    }

    /// Up to how many layers away an operand reads, if it is the target moved by so many bytes.
    pub(super) fn spanned(&self, reach: usize) -> usize {
        let Operand { layout, size, .. } = self.written.target;
        reach.div_ceil(layout.axis(self.axis).1.unsigned_abs() * size)
    }

    /// The layers in a band that reads no others than its neighbours.
    pub(super) fn band(&self, reach: usize) -> usize {
        self.spanned(reach).max(BAND.div_ceil(self.area * self.written.target.size))
    }

    /// The same, but all layers if there is no `reach`, or room for fewer than `FEWEST` bands.
    pub(super) fn worthwhile_band(&self, reach: Option<usize>) -> usize {
        let band = reach.map(|reach| self.band(reach));
        band.filter(|&band| band <= self.count / FEWEST).unwrap_or(self.count)
    }

    /// Lends `then` some layers of the target, and the same shape in packed `room`.
    fn lend(&self, layers: &Range<usize>, room: *const u8, then: impl FnOnce([Operand<'_>; 2])) {
        let target = self.written.target;
        let mut shape = PerAxis::from_slice(target.layout.shape());
        shape.get_mut(self.axis).into_iter().for_each(|len| *len = layers.len());
        let packed = packed_strides(&shape, target.layout.fastest_first());
        let own = moved(&target, target.layout.axis(self.axis).1, layers.start);
        then([(own, target.layout.strides), (room, &packed[..])].map(|(first, strides)| Operand {
            first,
            layout: Layout::new(&shape, strides),
            ..target
        }));
    }

    /// Runs the write of some layers, with these in the place of the target's.
    fn run(&self, first_layer: usize, into: (&Operand<'_>, Direction), threads: Threads) {
        let moved = |it: &Operand<'w>| Operand {
            first: moved(it, self.alignment.stride(&it.layout, self.axis), first_layer),
            ..*it
        };
        (self.run)(&self.operands.iter().map(moved).collect::<SmallVec<[_; 32]>>(), into, threads);
    }

    /// Writes some layers where they are.
    ///
    /// # Safety
    ///
    /// In this direction, none of their elements may be read after it is written.
    #[cfg(feature = "rayon")]
    pub(super) unsafe fn write(&self, layers: &Range<usize>, direction: Direction) {
        self.lend(layers, core::ptr::null(), |[own, _]| {
            self.run(layers.start, (&own, direction), Threads::NONE);
        });
    }

    /// Computes the result of some layers into `room`, and leaves the target alone.
    ///
    /// # Safety
    ///
    /// As for [`overlap::run`](super::run). The room must hold those layers, and be ours alone.
    pub(super) unsafe fn hold(&self, layers: &Range<usize>, room: *const u8, threads: Threads) {
        self.lend(layers, room, |[own, held]| {
            if self.written.reads {
                // SAFETY: they have one shape, and the result has room of its own.
                unsafe { copy(&own, &held, threads) };
            }
            self.run(layers.start, (&held, Direction::Any), threads);
        });
    }

    /// Moves a result from its `room` to the target.
    ///
    /// # Safety
    ///
    /// It must have been held there, and nothing may use those layers meanwhile.
    pub(super) unsafe fn store(&self, layers: &Range<usize>, room: *const u8, threads: Threads) {
        // SAFETY: they have one shape, and the result has been written in full.
        self.lend(layers, room, |[own, held]| unsafe { copy(&held, &own, threads) });
    }

    /// Writes some layers in bands of this `height`.
    ///
    /// # Safety
    ///
    /// As for [`overlap::run`](super::run). A band must read no other bands than its neighbours. The
    /// room must hold two bands or else all the layers, and be ours alone.
    pub(super) unsafe fn by_bands(
        &self,
        (layers, height): (Range<usize>, usize),
        room: *const u8,
        threads: Threads,
    ) {
        let (mut earlier, bytes) = (None, height * self.area * self.written.target.size);
        // SAFETY: the two halves of the room take turns, and each is stored before its next turn.
        unsafe {
            for (number, start) in layers.clone().step_by(height).enumerate() {
                let band = start..layers.end.min(start + height);
                let held = room.wrapping_add(number % 2 * bytes);
                self.hold(&band, held, threads);
                if let Some((band, held)) = earlier.replace((band, held)) {
                    self.store(&band, held, threads);
                }
            }
            earlier.into_iter().for_each(|(band, held)| self.store(&band, held, threads));
        }
    }
}

/// Where an array begins, after so many steps of this stride.
fn moved(array: &Operand<'_>, stride: isize, steps: usize) -> *const u8 {
    array.first.wrapping_offset(stride.wrapping_mul((steps * array.size) as isize))
}
