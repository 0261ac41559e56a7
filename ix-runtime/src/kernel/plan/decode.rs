//! Turns the elements of an index array into offsets, read in their own type and without branches.

use core::mem::MaybeUninit;

use crate::kernel::{Cpu, Int, IntKind, Numbering, by_kind, dispatch};

/// `len` integers of one kind, `step` bytes apart.
#[derive(Clone, Copy)]
pub struct Column {
    pub(crate) first: *const u8,
    pub(crate) step: isize,
    pub(crate) len: usize,
    pub(crate) kind: IntKind,
}

/// What to do with the offsets. The slices are as long as the column.
pub enum Output<'o> {
    Discard,
    /// Write each, plus this base.
    Set(&'o mut [MaybeUninit<isize>], isize),
    Add(&'o mut [isize]),
}

impl Column {
    /// Converts the column, and says whether all of it is in bounds. If not, the offsets are junk.
    ///
    /// # Safety
    ///
    /// The column must describe readable integers of its kind.
    pub(crate) unsafe fn decode(self, axis: &Numbering, stride: isize, output: Output<'_>) -> bool {
        // Vector units multiply 32-bit numbers in one step, and 64-bit ones in several.
        let short = u32::try_from(axis.len).ok().and(u32::try_from(stride).ok());
        by_kind!(self.kind, |I| {
            let first = self.first.cast::<I>();
            if let Some(stride) = short
                && self.step == size_of::<I>() as isize
            {
                let scale =
                    move |position: i64| (u64::from(position as u32) * u64::from(stride)) as isize;
                // SAFETY: the caller vouches for `len` integers, and they lie side by side.
                let indices = unsafe { core::slice::from_raw_parts(first, self.len) };
                dispatch!(Cpu::current(), |_| convert(indices.iter().copied(), axis, scale, output))
            } else {
                // SAFETY: the caller vouches for each of these.
                let read = |k| unsafe { first.byte_offset(k * self.step).read() };
                let scale = |position: i64| (position as isize).wrapping_mul(stride);
                convert((0..self.len as isize).map(read), axis, scale, output)
            }
        })
    }
}

/// The vector form of [`Numbering::position`]. Every way of being out of bounds sets a sign bit.
#[inline(always)]
fn convert<I: Int>(
    indices: impl Iterator<Item = I>,
    axis: &Numbering,
    scale: impl Fn(i64) -> isize,
    output: Output<'_>,
) -> bool {
    let (lower, last) = (axis.lower as i64, axis.len as i64 - 1);
    let wrap = if axis.wraps { axis.len as i64 } else { 0 };
    let mut signs = 0;
    let mut offset = |index: I| {
        let (wide, index) = (index.to_wide(), index.low_bits());
        // This is negative if those bits are not the whole value.
        let huge = match I::KIND {
            IntKind { bytes: 16, .. } => -i64::from(wide != Some(index.into())),
            IntKind { signed: true, .. } => 0,
            _ => index,
        };
        let shift = if I::KIND.signed { (index >> 63) & wrap } else { 0 };
        let position = index.wrapping_add(shift).wrapping_sub(lower);
        signs |= huge | position | last.wrapping_sub(position);
        scale(position)
    };
    match output {
        // `for_each` may stay a call, which would move `signs` to memory for all three loops.
        Output::Discard => {
            for index in indices {
                offset(index);
            }
        }
        Output::Set(slots, base) => {
            for (slot, index) in slots.iter_mut().zip(indices) {
                slot.write(offset(index).wrapping_add(base));
            }
        }
        Output::Add(sums) => {
            for (sum, index) in sums.iter_mut().zip(indices) {
                *sum = sum.wrapping_add(offset(index));
            }
        }
    }
    signs >= 0
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::{Column, Output};
    use crate::kernel::{IntKind, Numbering};

    /// Lengths and strides on both sides of 32 bits, which no array in a test is large enough for.
    #[test]
    fn offsets_agree_with_the_scalar_rule() {
        const EDGE: isize = 1 << 32;
        let long = [EDGE - 1, EDGE, EDGE + 2].map(|len| (len, 3));
        let wide = [-EDGE, -1, 0, EDGE - 1, EDGE, EDGE + 1].map(|stride| (EDGE / 4, stride));
        for (len, stride) in long.into_iter().chain(wide) {
            for (lower, wraps) in [(0, true), (1, false), (-EDGE, false)] {
                let axis = Numbering { axis: 0, len: len as usize, lower, wraps };
                let edges = [lower, lower + len, -len, EDGE, isize::MIN + 1, isize::MAX - 1];
                for index in edges.into_iter().flat_map(|edge| edge - 1..=edge + 1) {
                    let (indices, mut sums) = ([index; 19], [5; 19]);
                    let kind = IntKind { bytes: 8, signed: true };
                    let column = Column { first: indices.as_ptr().cast(), step: 8, len: 19, kind };
                    // SAFETY: the column is `indices`.
                    let in_bounds = unsafe { column.decode(&axis, stride, Output::Add(&mut sums)) };
                    let expected = axis.position(index as i128).map(|at| 5 + at as isize * stride);
                    assert_eq!(in_bounds.then_some(sums), expected.map(|it| [it; 19]), "{axis:?}");
                }
            }
        }
    }
}
