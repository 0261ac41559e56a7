//! Copies out the elements of a plan.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

use ndarray::{Array, Dimension};

use super::batches::{Batch, Inner};
use super::{Level, Picked, Piece, Plan, batches, compress};
use crate::error::Outcome;
use crate::kernel::{
    BLOCK, Elements, Order, Threads, Unfilled, allocate, array, by_width, is_plain,
};

/// A mask may call a method of a user's variable `np`, which need not answer alike each time.
const FICKLE: &str = "a mask has changed since it was counted";

impl<'a, A> Picked<'_, '_, &'a A> {
    /// Visits the elements in the order of the walk.
    pub(crate) fn for_each(self, mut visit: impl FnMut(&'a A)) -> Outcome {
        let first = self.first.at(0);
        batches::walk_elements((first.cast(), size_of::<A>()), self.plan, &mut |batch| {
            // SAFETY: a walk yields only offsets of elements.
            batch.for_each(|offset| visit(unsafe { &*first.offset(offset) }));
        })
    }

    /// Clones the elements into a new array.
    pub(crate) fn gather<D: Dimension>(self) -> Outcome<Array<A, D>>
    where
        A: Clone,
    {
        let plan = self.plan;
        Ok(array(&plan.shape, plan.fastest_first.iter().copied(), self.into_vec()?))
    }

    /// Clones the elements, in the order of the walk.
    pub(crate) fn into_vec(self) -> Outcome<Vec<A>>
    where
        A: Clone,
    {
        let Self { first, plan } = self;
        let all = Unfilled::<A>::new(&plan.shape)?;
        let copy = |part: &Plan<'_>, before: usize| {
            // SAFETY: the elements of the parts have the slots in order, each its own. A plain type
            // is cloned by copying.
            unsafe {
                if !is_plain::<A>() {
                    return all.fill(before..before + part.len, |slots| {
                        Picked { first, plan: part }
                            .for_each(|element| slots.push(element.clone()))?;
                        assert!(slots.is_full(), "{FICKLE}");
                        Ok(())
                    });
                }
                let len = copy_plain(
                    (first.at(0).cast(), size_of::<A>()),
                    part,
                    all.first.add(before).cast(),
                )?;
                assert!(len == part.len, "{FICKLE}");
                Ok(())
            }
        };
        // SAFETY: the elements are only read. A part that neither fails nor panics has filled its slots.
        unsafe {
            plan.share((plan.threads.for_elements::<A>(), size_of::<A>()), false, &copy)?;
            Ok(all.finish())
        }
    }
}

impl<A> Elements<'_, &A> {
    /// The plain elements whose flags hold, if both lie side by side in this order. For a small
    /// array, a plan would cost more than this whole pass. It leaves a large one to any threads.
    pub(crate) fn compress(
        &self,
        mask: Elements<'_, &bool>,
        (order, _threads): (Order, Threads),
    ) -> Option<Vec<A>> {
        #[cfg(feature = "rayon")]
        if _threads.moving(size_of::<A>()).team(self.layout.len()).is_some() {
            return None;
        }
        let layouts = [self.layout, mask.layout];
        let are_packed =
            layouts.iter().all(|it| it.mapping.is_none() && it.flat_stride(order) == Some(1));
        if !(is_plain::<A>() && are_packed && self.layout.has_shape(mask.layout.shape())) {
            return None;
        }
        // SAFETY: there is an element for each flag, a plain type is cloned by copying, and
        // `select` says how many of the `count` slots it wrote.
        unsafe {
            let flags = core::slice::from_raw_parts(mask.first.at(0), self.layout.len());
            let count = compress::count(flags);
            let mut output: Vec<A> = allocate(&[count]).ok()?;
            let (first, room) = (self.first.at(0).cast(), output.as_mut_ptr().cast());
            let len = compress_plain((first, size_of::<A>()), flags, (room, count));
            output.set_len(len);
            Some(output)
        }
    }
}

/// [`copy`], for a width that is no constant, so that all widths are compiled once.
///
/// # Safety
///
/// As for that.
unsafe fn copy_plain(
    (base, size): (*const u8, usize),
    plan: &Plan<'_>,
    output: *mut u8,
) -> Outcome<usize> {
    // SAFETY: the caller's promise is the same.
    by_width!(size, |WIDTH| unsafe { copy::<WIDTH>(base, plan, output) })
}

/// Copies the plain elements whose flags hold, of which there are `count`, and says how many.
///
/// # Safety
///
/// There must be an element for each flag, side by side, and `output` must have room for `count`.
unsafe fn compress_plain(
    (first, size): (*const u8, usize),
    flags: &[bool],
    (output, count): (*mut u8, usize),
) -> usize {
    // SAFETY: the caller vouches for both.
    by_width!(size, |WIDTH| unsafe {
        let elements = core::slice::from_raw_parts(first.cast(), flags.len());
        compress::select::<WIDTH>(
            elements,
            flags,
            core::slice::from_raw_parts_mut(output.cast(), count),
        )
    })
}

/// Copies plain elements of `WIDTH` bytes, and says how many.
///
/// # Safety
///
/// `base` must be the first element of the plan's layout, and `output` must have room for all that it selects.
#[inline(never)]
unsafe fn copy<const WIDTH: usize>(
    base: *const u8,
    plan: &Plan<'_>,
    output: *mut u8,
) -> Outcome<usize> {
    let base = base.cast::<[u8; WIDTH]>();
    // SAFETY: the caller vouches for the room.
    let output = unsafe { core::slice::from_raw_parts_mut(output.cast(), plan.len) };
    let mut len = 0;
    if let [outer @ .., Level::Mask(mask)] = &plan.levels[..]
        && plan.is_direct()
        && plan.len > 0
        && mask.contiguous_len() >= BLOCK
    {
        let mut select = |Piece { start, stride, flags }: Piece<'_>| {
            assert_eq!(stride, 1);
            // SAFETY: each flag of a piece stands for an element, and these lie side by side.
            let elements = unsafe { core::slice::from_raw_parts(base.offset(start), flags.len()) };
            len += compress::select(elements, flags, &mut output[len..]);
            Ok(())
        };
        let rows =
            &mut |rows: &[isize]| rows.iter().try_for_each(|&row| mask.pieces(row, &mut select));
        batches::try_starts(outer, plan.offset, rows).map_err(|stray| plan.explain(stray))?;
    } else {
        batches::walk_elements((base.cast(), WIDTH), plan, &mut |batch| {
            // SAFETY: a walk yields only offsets of elements.
            unsafe { copy_batch(base, batch, &mut output[len..][..batch.len()]) };
            len += batch.len();
        })?;
    }
    Ok(len)
}

/// Fills `output`, which is as long as the batch.
///
/// # Safety
///
/// Every offset of the batch must be that of an element.
#[inline(always)]
unsafe fn copy_batch<T: Copy>(base: *const T, batch: Batch<'_>, output: &mut [MaybeUninit<T>]) {
    /// Rows of a known length are copied with a few moves, and no call.
    #[inline(always)]
    unsafe fn rows<T: Copy, const LEN: usize>(
        base: *const T,
        starts: &[isize],
        output: &mut [MaybeUninit<T>],
    ) {
        for (row, &start) in output.as_chunks_mut::<LEN>().0.iter_mut().zip(starts) {
            // SAFETY: the caller's batch has `LEN` elements side by side at each start.
            *row = unsafe { base.wrapping_offset(start).cast::<[MaybeUninit<T>; LEN]>().read() };
        }
    }

    /// A short table stays in registers.
    #[inline(always)]
    unsafe fn table<T: Copy, const LEN: usize>(
        base: *const T,
        starts: &[isize],
        steps: [isize; LEN],
        output: &mut [MaybeUninit<T>],
    ) {
        for (row, &start) in output.as_chunks_mut::<LEN>().0.iter_mut().zip(starts) {
            // SAFETY: these are the offsets of the caller's batch.
            *row = steps.map(|step| MaybeUninit::new(unsafe { base.offset(start + step).read() }));
        }
    }

    let Batch { starts, inner } = batch;
    if output.is_empty() {
        return;
    }
    // SAFETY: every read is at an offset of the batch, and `output` is a fresh allocation.
    unsafe {
        let read = |offset| MaybeUninit::new(base.offset(offset).read());
        match inner {
            Inner::Stride { len: 1, .. } => rows::<T, 1>(base, starts, output),
            Inner::Stride { len: 2, stride: 1 } => rows::<T, 2>(base, starts, output),
            Inner::Stride { len: 3, stride: 1 } => rows::<T, 3>(base, starts, output),
            Inner::Stride { len: 4, stride: 1 } => rows::<T, 4>(base, starts, output),
            Inner::Stride { len, stride: 1 } => {
                for (row, &start) in output.chunks_exact_mut(len).zip(starts) {
                    base.offset(start).copy_to_nonoverlapping(row.as_mut_ptr().cast(), len);
                }
            }
            Inner::Stride { len, stride } => {
                for (row, &start) in output.chunks_exact_mut(len).zip(starts) {
                    row.iter_mut().zip(0..).for_each(|(slot, k)| *slot = read(start + k * stride));
                }
            }
            Inner::Table(&[a, b]) => table(base, starts, [a, b], output),
            Inner::Table(&[a, b, c]) => table(base, starts, [a, b, c], output),
            Inner::Table(&[a, b, c, d]) => table(base, starts, [a, b, c, d], output),
            Inner::Table(steps) => {
                for (row, &start) in output.chunks_exact_mut(steps.len()).zip(starts) {
                    rows::<T, 1>(base.wrapping_offset(start), steps, row);
                }
            }
        }
    }
}
