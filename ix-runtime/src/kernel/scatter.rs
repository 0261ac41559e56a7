//! Writes to the elements of a plan.

use super::{
    compress,
    cpu::{Isa, dispatch},
    gather::{for_each_piece, masked_rows},
    lockstep::Lockstep,
    mask::Piece,
    plain::{by_width, is_plain},
    walk::{self, Batch, Inner},
    zip::contiguous,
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
/// may use its elements meanwhile, but for the plan's own mask: the planner sees to it that a
/// computed mask has read each element before it is written.
pub(crate) unsafe fn for_each<A>(
    base: *mut A,
    plan: &Plan<'_>,
    mut update: impl FnMut(&mut A),
) -> Outcome {
    // SAFETY: the caller's promise is the same, and `()` has no sources to follow.
    unsafe { scatter(base, plan, &(), &mut Lockstep::new(), |slot, ()| update(slot)) }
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
        return walk::walk_elements(base, plan, &mut |batch| {
            dispatch!(|isa| {
                // Copies on the stack, which the compiler knows that no write can change.
                let (base, value) = (base, value);
                // SAFETY: a walk yields only offsets of elements.
                batch.for_each(|offset| unsafe { base.offset(offset).write(value) });
            });
        });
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
    steps: &mut Lockstep,
    mut update: impl FnMut(&mut A, N::Item),
) -> Outcome {
    let mut stream = Stream { unit: steps.is_unit(), steps, row: 0, column: 0 };
    // SAFETY: a walk yields only offsets of elements, in the order of the plan's shape.
    walk::walk_elements(base, plan, &mut |batch| unsafe {
        stream.write(base, batch, values, &mut update)
    })
}

/// A place in the values, which moves on as they are used.
struct Stream<'s> {
    steps: &'s mut Lockstep,
    unit: bool,
    row: usize,
    column: usize,
}

impl Stream<'_> {
    /// # Safety
    ///
    /// The steps must follow the sources of `values`, and the batch must hold offsets from `base`
    /// of elements that nothing else uses meanwhile.
    #[inline(always)]
    unsafe fn write<A, N: Node>(
        &mut self,
        base: *mut A,
        batch: Batch<'_>,
        values: &N,
        update: &mut impl FnMut(&mut A, N::Item),
    ) {
        // SAFETY: each borrow ends before the next begins, and takes in only elements of the batch:
        // `feed` and `spans` stay below their `count`.
        unsafe {
            let mut write = |offset: isize, value| update(&mut *base.offset(offset), value);
            let (starts, at) =
                (batch.starts, |offsets: &[isize], k: usize| *offsets.get_unchecked(k));
            match batch.inner {
                _ if N::LEAVES == 0 => {
                    let value = values.row::<true>(At::NOWHERE);
                    batch.for_each(|offset| write(offset, value(0)));
                }
                Inner::Run { len: 1, .. } => {
                    self.feed(values, starts.len(), |k, it| write(at(starts, k), it));
                }
                Inner::Run { len, stride: 1 } if self.unit => starts.iter().for_each(|&start| {
                    self.spans(len, |done, len, at| {
                        let run =
                            core::slice::from_raw_parts_mut(base.offset(start).add(done), len);
                        contiguous(run, values.row::<true>(at), update);
                    });
                }),
                Inner::Run { len, stride } => starts.iter().for_each(|&start| {
                    self.feed(values, len, |k, it| write(start + k as isize * stride, it));
                }),
                Inner::Table(steps) => starts.iter().for_each(|&start| {
                    self.feed(values, steps.len(), |k, it| write(start + at(steps, k), it));
                }),
            }
        }
    }

    /// Gives `take` the next `count` values, each with its number among them.
    ///
    /// # Safety
    ///
    /// The steps must follow the sources of `values`.
    #[inline(always)]
    unsafe fn feed<N: Node>(
        &mut self,
        values: &N,
        count: usize,
        mut take: impl FnMut(usize, N::Item),
    ) {
        self.spans(count, |done, len, at| {
            // SAFETY: the row has `len` columns left.
            let value = unsafe { values.row::<false>(at) };
            (0..len).for_each(|k| take(done + k, value(k)));
        });
    }

    /// Moves past `count` values. For each stretch of them within one row, `visit` gets how many
    /// came before, its length and its place.
    #[inline(always)]
    fn spans(&mut self, count: usize, mut visit: impl FnMut(usize, usize, At<'_>)) {
        let mut done = 0;
        while done < count {
            if self.column == self.steps.columns {
                self.next_row();
            }
            let len = (count - done).min(self.steps.columns - self.column);
            visit(done, len, At { tracks: &self.steps.tracks, row: self.row, column: self.column });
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
