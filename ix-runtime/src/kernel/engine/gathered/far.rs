//! A gather from a vector that outgrows the caches.

use alloc::vec::Vec;
use core::{ops::Range, slice};

use super::{Gathered, Lookup};
use crate::kernel::{FAR, Int, Numbering, Report, Threads, Unfilled, is_plain, prefetch};
use crate::types::Count;

impl<A: Clone, I: Int, N: Count, K: Count, E: Report> Gathered<'_, &A, I, N, K, E> {
    /// Its elements, if they come from such a vector through a long one of indices, both with no
    /// gaps, and all are in bounds. A steady stream of prefetches beats the batches of a plan.
    #[inline(never)]
    pub(crate) fn copy_far(self, _threads: Threads) -> Option<Vec<A>> {
        let [Lookup { indices, numbering, stride: 1 }] = self.lookups.as_ref() else { return None };
        let ([len], [1], [0]) = (
            indices.axes.shape.as_ref(),
            indices.axes.strides.as_ref(),
            self.base.axes.strides.as_ref(),
        ) else {
            return None;
        };
        (numbering.len.saturating_mul(size_of::<A>()) >= FAR && is_plain::<A>()).then_some(())?;
        // SAFETY: so many indices lie side by side, and are borrowed.
        let indices = unsafe { slice::from_raw_parts(indices.first.at(0), *len) };
        let (first, copies) = (self.base.first.at(0), Unfilled::<A>::new(&[*len]).ok()?);
        // SAFETY: each range of indices has its own slots, and a plain type is only read.
        let copy = |places: Range<usize>| unsafe {
            let slots = copies.first.add(places.start);
            // Here the loop sees how the dialect counts.
            let numbering = Numbering { len: numbering.len, ..E::known(*numbering) };
            copy_ahead((first, numbering), &indices[places], slots).is_some()
        };
        // SAFETY: as above. Unless that fails, every slot has been written.
        unsafe {
            #[cfg(feature = "rayon")]
            if let Some(team) = _threads.moving(size_of::<A>().max(size_of::<I>())).team(*len) {
                return team.share_places(&copy).then(|| copies.finish());
            }
            copy(0..*len).then(|| copies.finish())
        }
    }
}

/// Copies the element at each index, up to one that is out of bounds.
///
/// # Safety
///
/// The axis must have its elements side by side from the `first` on, and each index must have a slot.
#[inline(always)]
unsafe fn copy_ahead<A: Clone, I: Int>(
    (first, numbering): (*const A, Numbering),
    indices: &[I],
    mut slots: *mut A,
) -> Option<()> {
    /// How many groups ahead to prefetch.
    const AHEAD: usize = 32;
    let mut copy = |index: &I| {
        let position = numbering.position(index.to_wide()?)?;
        // SAFETY: the position is on the axis, and there is a slot for each index.
        unsafe { slots.write((*first.add(position)).clone()) };
        slots = slots.wrapping_add(1);
        Some(())
    };
    let (groups, _) = indices.as_chunks::<4>();
    let later = groups.get(AHEAD..).unwrap_or_default();
    for (group, later) in groups.iter().zip(later) {
        for index in later {
            let offset = (index.low_bits() as isize).wrapping_sub(numbering.lower);
            prefetch(first.wrapping_offset(offset));
        }
        group.iter().try_for_each(&mut copy)?;
    }
    indices[4 * later.len()..].iter().try_for_each(&mut copy)
}
