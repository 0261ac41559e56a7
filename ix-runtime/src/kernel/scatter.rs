//! Writes to the elements of a plan.

use super::{
    compress,
    gather::{for_each_piece, masked_rows},
    lockstep::Lockstep,
    mask::Piece,
    plain::{by_width, is_plain},
    walk::{self, Batch, Inner},
};
use crate::{
    error::Outcome,
    expr::node::{At, Node},
    resolve::plan::Plan,
};

/// Calls `update` on each selected element, as often as it is selected.
///
/// # Safety
///
/// `base` must point to the first element of the space that `plan` was made for, and nothing else
/// may use its elements meanwhile.
pub(crate) unsafe fn for_each<A>(
    base: *mut A,
    plan: &Plan<'_>,
    mut update: impl FnMut(&mut A),
) -> Outcome {
    walk::walk(plan, &mut |batch| {
        // SAFETY: a walk yields only offsets of elements, and each borrow ends before the next.
        batch.for_each(|offset| update(unsafe { &mut *base.offset(offset) }))
    })
}

/// Sets each selected element to `value`.
///
/// # Safety
///
/// As for [`for_each`].
pub(crate) unsafe fn fill<A: Clone>(base: *mut A, plan: &Plan<'_>, value: &A) -> Outcome {
    if is_plain::<A>() {
        let value = core::ptr::from_ref(value).cast();
        // SAFETY: a plain type is cloned by copying, and has nothing to drop.
        unsafe { by_width!(size_of::<A>(), |WIDTH| fill_plain::<WIDTH>(base.cast(), plan, value)) }
    } else {
        // SAFETY: the caller's promise is the same.
        unsafe { for_each(base, plan, |slot| slot.clone_from(value)) }
    }
}

/// # Safety
///
/// As for [`for_each`]; the elements and `value` must be plain and `WIDTH` bytes wide.
#[inline(never)]
unsafe fn fill_plain<const WIDTH: usize>(
    base: *mut u8,
    plan: &Plan<'_>,
    value: *const u8,
) -> Outcome {
    // SAFETY: the caller vouches for the value.
    let (base, value) = (base.cast::<[u8; WIDTH]>(), unsafe { value.cast::<[u8; WIDTH]>().read() });
    let Some(rows) = masked_rows(plan) else {
        // SAFETY: the caller's promise is the same.
        return unsafe { for_each(base, plan, move |slot| *slot = value) };
    };
    for_each_piece(plan, rows, &mut |Piece { start, flags, .. }| {
        // SAFETY: each flag stands for an element of the target, and these lie side by side, so
        // the slice takes in nothing that belongs to an interleaved view.
        let elements = unsafe { core::slice::from_raw_parts_mut(base.offset(start), flags.len()) };
        compress::fill(elements, flags, value);
    })
}

/// Calls `update` on each selected element, with the value that belongs to its position.
///
/// # Safety
///
/// As for [`for_each`], and `steps` must follow the sources of `values` over the plan's shape.
pub(crate) unsafe fn scatter<A, N: Node>(
    base: *mut A,
    plan: &Plan<'_>,
    values: &N,
    steps: Lockstep,
    mut update: impl FnMut(&mut A, N::Item),
) -> Outcome {
    let unit = steps.is_unit();
    let mut stream = Stream { steps, row: 0, column: 0 };
    // SAFETY: a walk yields only offsets of elements, and each borrow ends before the next begins.
    walk::walk(plan, &mut |Batch { starts, inner }| unsafe {
        let mut write = |offset: isize, value| update(&mut *base.offset(offset), value);
        let single = |offsets: &[isize], k: usize| *offsets.get_unchecked(k);
        match inner {
            Inner::Run { len: 1, .. } => {
                stream.feed::<N, false>(values, starts.len(), |k, value| {
                    write(single(starts, k), value)
                });
            }
            Inner::Run { len, stride: 1 } if unit => starts.iter().for_each(|start| {
                stream.feed::<N, true>(values, len, |k, value| write(start + k as isize, value));
            }),
            Inner::Run { len, stride } => starts.iter().for_each(|start| {
                stream.feed::<N, false>(values, len, |k, value| {
                    write(start + k as isize * stride, value)
                });
            }),
            Inner::Table(steps) => starts.iter().for_each(|start| {
                stream.feed::<N, false>(values, steps.len(), |k, value| {
                    write(start + single(steps, k), value)
                });
            }),
        }
    })
}

/// A place in the values, which moves on as they are used.
struct Stream {
    steps: Lockstep,
    row: usize,
    column: usize,
}

impl Stream {
    /// Gives `take` the next `count` values, each with its number among them.
    ///
    /// # Safety
    ///
    /// The steps must follow the sources of `values`, with column strides of 1 if `UNIT`.
    #[inline(always)]
    unsafe fn feed<N: Node, const UNIT: bool>(
        &mut self,
        values: &N,
        count: usize,
        mut take: impl FnMut(usize, N::Item),
    ) {
        let mut done = 0;
        while done < count {
            if self.column == self.steps.columns {
                self.next_row();
            }
            let len = (count - done).min(self.steps.columns - self.column);
            let at = At { tracks: &self.steps.tracks, row: self.row, column: self.column };
            // SAFETY: the row has `len` columns left.
            unsafe {
                super::zip::row::<N, UNIT>(values, at, len, |k, value| take(done + k, value))
            };
            (done, self.column) = (done + len, self.column + len);
        }
    }

    #[inline]
    fn next_row(&mut self) {
        (self.row, self.column) = (self.row + 1, 0);
        if self.row == self.steps.rows {
            self.row = 0;
            assert!(self.steps.advance(), "a walk is no longer than its shape");
        }
    }
}
