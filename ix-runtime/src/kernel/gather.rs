//! Copies out the elements of a plan.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

use super::{
    compress,
    cpu::BLOCK,
    mask::{MaskLevel, Piece},
    plain::{by_width, is_plain},
    walk::{self, Batch, Inner},
};
use crate::{
    error::Outcome,
    resolve::plan::{Level, Plan},
};

/// Clones the selected elements, in the order of the walk.
///
/// # Safety
///
/// `base` must point to the first element of the space that `plan` was made for.
pub(crate) unsafe fn gather<A: Clone>(base: *const A, plan: &Plan<'_>) -> Outcome<Vec<A>> {
    let mut output = plan.allocate::<A>()?;
    if is_plain::<A>() {
        let room = output.as_mut_ptr().cast();
        // SAFETY: a plain type is cloned by copying, and `copy` says how many elements it wrote.
        unsafe {
            let len = by_width!(size_of::<A>(), |WIDTH| copy::<WIDTH>(base.cast(), plan, room))?;
            output.set_len(len);
        }
    } else {
        // SAFETY: a walk yields only offsets of elements.
        let clone = |offset| unsafe { (*base.offset(offset)).clone() };
        walk::walk_elements(base, plan, &mut |Batch { starts, inner }| match inner {
            Inner::Run { len: 1, .. } => output.extend(starts.iter().map(|&start| clone(start))),
            Inner::Run { len, stride } => starts.iter().for_each(|start| {
                output.extend((0..len as isize).map(|k| clone(start + k * stride)));
            }),
            Inner::Table(steps) => starts.iter().for_each(|start| {
                output.extend(steps.iter().map(|step| clone(start + step)));
            }),
        })?;
    }
    Ok(output)
}

/// The mask of a plan that ends in one over long, contiguous rows, and the levels around it.
pub(super) fn masked_rows<'l, 'p>(
    plan: &'l Plan<'p>,
) -> Option<(&'l [Level<'p>], &'l MaskLevel<'p>)> {
    match plan.levels() {
        [outer @ .., Level::Mask(mask)] if plan.is_direct() && plan.len() > 0 => {
            (mask.contiguous_len() >= BLOCK).then_some((outer, mask))
        }
        _ => None,
    }
}

/// Visits the pieces of a plan that has [`masked_rows`].
pub(super) fn for_each_piece(
    plan: &Plan<'_>,
    (outer, mask): (&[Level<'_>], &MaskLevel<'_>),
    visit: &mut dyn FnMut(Piece<'_>),
) -> Outcome {
    let mut visit = |piece: Piece<'_>| {
        assert_eq!(piece.stride, 1);
        visit(piece);
        Ok(())
    };
    walk::try_starts(outer, plan.offset(), &mut |rows| {
        rows.iter().try_for_each(|&row| mask.pieces(row, &mut visit))
    })
    .map_err(|stray| plan.explain(stray))
}

/// Copies plain elements of `WIDTH` bytes, and says how many.
///
/// # Safety
///
/// As for [`gather`], and `output` must have room for the plan's elements.
#[inline(never)]
unsafe fn copy<const WIDTH: usize>(
    base: *const u8,
    plan: &Plan<'_>,
    output: *mut u8,
) -> Outcome<usize> {
    let base = base.cast::<[u8; WIDTH]>();
    // SAFETY: the caller vouches for the room.
    let output = unsafe { core::slice::from_raw_parts_mut(output.cast(), plan.len()) };
    let mut len = 0;
    if let Some(rows) = masked_rows(plan) {
        for_each_piece(plan, rows, &mut |Piece { start, flags, .. }| {
            // SAFETY: each flag of a piece stands for an element, and these lie side by side.
            let elements = unsafe { core::slice::from_raw_parts(base.offset(start), flags.len()) };
            len += compress::select(elements, flags, &mut output[len..]);
        })?;
    } else {
        walk::walk_elements(base, plan, &mut |batch| {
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
            Inner::Run { len: 1, .. } => rows::<T, 1>(base, starts, output),
            Inner::Run { len: 2, stride: 1 } => rows::<T, 2>(base, starts, output),
            Inner::Run { len: 3, stride: 1 } => rows::<T, 3>(base, starts, output),
            Inner::Run { len: 4, stride: 1 } => rows::<T, 4>(base, starts, output),
            Inner::Run { len, stride: 1 } => {
                for (row, &start) in output.chunks_exact_mut(len).zip(starts) {
                    base.offset(start).copy_to_nonoverlapping(row.as_mut_ptr().cast(), len);
                }
            }
            Inner::Run { len, stride } => {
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
