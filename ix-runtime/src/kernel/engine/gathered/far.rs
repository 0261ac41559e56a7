//! A gather from a vector that outgrows the caches.

use alloc::vec::Vec;
use core::slice;

use super::{Gathered, Lookup};
use crate::kernel::{FAR, Int, Numbering, Report, allocate, is_plain, prefetch};
use crate::types::Count;

impl<A: Clone, I: Int, N: Count, K: Count, E: Report> Gathered<'_, &A, I, N, K, E> {
    /// Its elements, if they come from such a vector through a long one of indices, both with no
    /// gaps, and all are in bounds. A steady stream of prefetches beats the batches of a plan.
    #[inline(never)]
    pub(crate) fn copy_far(self) -> Option<Vec<A>> {
        /// How many groups ahead to prefetch.
        const AHEAD: usize = 32;
        let [Lookup { indices, numbering, stride: 1 }] = self.lookups.as_ref() else { return None };
        let ([len], [1], [0]) = (
            indices.axes.shape.as_ref(),
            indices.axes.strides.as_ref(),
            self.base.axes.strides.as_ref(),
        ) else {
            return None;
        };
        let numbering = Numbering { len: numbering.len, ..E::known(*numbering) };
        (numbering.len.saturating_mul(size_of::<A>()) >= FAR && is_plain::<A>()).then_some(())?;
        // SAFETY: so many indices lie side by side, and are borrowed.
        let indices = unsafe { slice::from_raw_parts(indices.first.at(0), *len) };
        let (first, mut copies) = (self.base.first.at(0), allocate::<A>(&[*len]).ok()?);
        let mut slots = copies.spare_capacity_mut().as_mut_ptr();
        let mut copy = |index: &I| {
            let position = numbering.position(index.to_wide()?)?;
            // SAFETY: the position is on the axis, and there is a slot for each index.
            unsafe { (*slots).write((*first.add(position)).clone()) };
            slots = slots.wrapping_add(1);
            Some(())
        };
        let (groups, _) = indices.as_chunks::<4>();
        let later = groups.get(AHEAD..)?;
        for (group, later) in groups.iter().zip(later) {
            for index in later {
                let offset = (index.low_bits() as isize).wrapping_sub(numbering.lower);
                prefetch(first.wrapping_offset(offset));
            }
            group.iter().try_for_each(&mut copy)?;
        }
        indices[4 * later.len()..].iter().try_for_each(&mut copy)?;
        // SAFETY: every slot has been written.
        unsafe { copies.set_len(*len) };
        Some(copies)
    }
}
