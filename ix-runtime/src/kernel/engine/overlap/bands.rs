//! Holds back the result of a write until nothing will read the elements that it replaces.
//!
//! A stencil reads only near where it writes. Its result is made in bands across the slowest axis,
//! and each is stored once the next is ready. Two bands stay in a cache that a whole grid outgrows.

use smallvec::SmallVec;

use super::{Run, copy};
use crate::error::Outcome;
use crate::kernel::engine::{Alignment, Direction, Operand, Written};
use crate::kernel::{Layout, PerAxis, packed_strides};

/// The least bytes in a band, beside which the time to begin one does not show.
const BAND: usize = 64 << 10;
/// A target with fewer bands than this gains nothing from them.
const FEWEST: usize = 6;

/// How a target is cut.
pub(super) struct Bands {
    axis: usize,
    /// The positions on that axis in each band but the last.
    height: usize,
    /// How many elements of the result are held at a time.
    pub(super) capacity: usize,
}

impl Bands {
    /// There is a `reach` if each operand that meets the target is that target, moved by at most so
    /// many bytes. Without one, or with room for fewer than `FEWEST` bands, the target is one band.
    pub(super) fn new(&Operand { layout, size, .. }: &Operand<'_>, reach: Option<usize>) -> Self {
        let slowest = layout.fastest_first().into_iter().rfind(|&axis| layout.axis(axis).0 > 1);
        let axis = slowest.unwrap_or(0);
        let (len, stride) = layout.axis(axis);
        let height = reach.map(|reach| {
            let worthwhile = BAND.div_ceil(layout.len() / len * size);
            reach.div_ceil(stride.unsigned_abs() * size).max(worthwhile)
        });
        let height = height.filter(|&height| height <= len / FEWEST).unwrap_or(len);
        Self { axis, height, capacity: layout.len() / len * len.min(2 * height) }
    }

    /// # Safety
    ///
    /// As for [`overlap::run`](super::run), with the target that was cut. If there was a reach, the
    /// target's axes must be nested: a band then reads no other bands than its neighbours.
    pub(super) unsafe fn run(
        self,
        (operands, alignment): (&[Operand<'_>], &Alignment),
        &Written { target, reads, with_room }: &Written<'_>,
        run: Run<'_>,
    ) -> Outcome {
        let Self { axis, height, capacity } = self;
        let (len, stride) = target.layout.axis(axis);
        let (last, band_len) = ((len - 1) / height, target.layout.len() / len * height);
        let [shape, last_shape] = [height, len - last * height].map(|height| {
            let cut = |(number, &len)| if number == axis { height } else { len };
            target.layout.shape().iter().enumerate().map(cut).collect::<PerAxis<_>>()
        });
        let packed = packed_strides(&shape, target.layout.fastest_first());

        with_room(capacity, &mut |room| {
            // A band of the target, and the room for its result.
            let band = |number: usize| {
                let shape = if number == last { &last_shape } else { &shape };
                let own = (moved(&target, stride, number * height), target.layout.strides);
                let held = (room.wrapping_add(number % 2 * band_len * target.size), &packed[..]);
                [own, held].map(|(first, strides)| Operand {
                    first,
                    layout: Layout::new(shape, strides),
                    ..target
                })
            };
            let store = |[own, held]: [Operand<'_>; 2]| {
                // SAFETY: they have one shape, and the result has been written in full.
                unsafe { copy(&held, &own) }
            };
            let mut operands = SmallVec::<[_; 32]>::from_slice(operands);
            for number in 0..=last {
                let [own, held] = band(number);
                if reads {
                    // SAFETY: they have one shape, and the result has room of its own.
                    unsafe { copy(&own, &held) };
                }
                run(&operands, &held, Direction::Any);
                if number > 0 {
                    store(band(number - 1));
                }
                for operand in &mut operands {
                    operand.first = moved(operand, alignment.stride(&operand.layout, axis), height);
                }
            }
            store(band(last));
        })
    }
}

/// Where an array begins, after so many steps of this stride.
fn moved(array: &Operand<'_>, stride: isize, steps: usize) -> *const u8 {
    array.first.wrapping_offset(stride.wrapping_mul((steps * array.size) as isize))
}
