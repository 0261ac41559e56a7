//! Runs the loops of a plan, and hands their offsets over in batches that fit the first cache.

use core::{mem::MaybeUninit, ptr};

use smallvec::SmallVec;

use super::{Level, Loop, Mapping, Plan, Row};
use crate::error::Outcome;
use crate::kernel::prefetch;

/// How many offsets are handed over at a time, at most.
const CHUNK: usize = 512;
/// The most offsets that are kept for inner loops, to save running those again.
const TABLE: usize = 2048;
/// Runs shorter than this cost less as part of a table.
const SHORT_RUN: usize = 16;

/// Offsets, of which there are never more than `N`.
type Stack<const N: usize> = SmallVec<[isize; N]>;

/// An index array held a position that is out of bounds.
pub struct Stray;

/// The offsets `start + step`, for each of the `starts` and each step of `inner`.
#[derive(Clone, Copy)]
pub struct Batch<'b> {
    pub(super) starts: &'b [isize],
    pub(super) inner: Inner<'b>,
}

/// The innermost loop.
pub type Inner<'b> = Loop<&'b [isize]>;

const SINGLE: Inner<'_> = Inner::Stride { len: 1, stride: 1 };

impl Batch<'_> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.starts.len() * self.inner.len()
    }

    /// Gives `visit` all the offsets, some at a time.
    #[inline]
    pub(super) fn lists(self, mut visit: impl FnMut(&[isize])) {
        const LISTED: usize = 256;
        if let Inner::Stride { len: 1, .. } = self.inner {
            return visit(self.starts);
        }
        let (mut list, mut len) = ([const { MaybeUninit::<isize>::uninit() }; LISTED], 0);
        let mut flush = |list: &[MaybeUninit<isize>]| {
            // SAFETY: each of these has been written.
            visit(unsafe { &*(ptr::from_ref(list) as *const [isize]) })
        };
        self.for_each(|offset| {
            list[len].write(offset);
            len += 1;
            if len == LISTED {
                flush(&list);
                len = 0;
            }
        });
        flush(&list[..len]);
    }

    #[inline(always)]
    pub(super) fn for_each(self, mut visit: impl FnMut(isize)) {
        let starts = self.starts.iter().copied();
        match self.inner {
            Inner::Stride { len: 1, .. } => starts.for_each(visit),
            Inner::Stride { len, stride: 1 } => {
                starts.for_each(|start| (start..start + len as isize).for_each(&mut visit))
            }
            Inner::Stride { len, stride } => {
                starts.for_each(|start| (0..len as isize).for_each(|k| visit(start + k * stride)));
            }
            Inner::Table(steps) => {
                starts.for_each(|start| steps.iter().for_each(|step| visit(start + step)));
            }
        }
    }
}

/// Gives `visit` the real offset of every element of the plan, in the order of its walk.
pub(super) fn walk(plan: &Plan<'_>, visit: &mut dyn FnMut(Batch<'_>)) -> Outcome {
    if plan.len == 0 {
        return Ok(());
    }
    let walked = if plan.is_direct() { batches(plan, visit) } else { detour(plan, visit) };
    walked.map_err(|stray| plan.explain(stray))
}

/// As [`walk`], for a `visit` that goes to the elements. Distant ones are asked for beforehand.
pub(super) fn walk_elements(
    (base, size): (*const u8, usize),
    plan: &Plan<'_>,
    visit: &mut dyn FnMut(Batch<'_>),
) -> Outcome {
    if plan.is_far(size) {
        prefetching(base, size as isize, plan, visit)
    } else {
        walk(plan, visit)
    }
}

/// Holds each batch back, and visits it a group at a time while asking for the next one's elements.
fn prefetching(
    base: *const u8,
    size: isize,
    plan: &Plan<'_>,
    visit: &mut dyn FnMut(Batch<'_>),
) -> Outcome {
    const GROUP: usize = 32;
    let (mut held, mut inner) = (Stack::<CHUNK>::new(), SINGLE);
    walk(plan, &mut |batch| {
        // All the batches of a walk have the same inner loop. A long one prefetches by itself.
        let Inner::Stride { len: len @ ..SHORT_RUN, stride } = batch.inner else {
            return visit(batch);
        };
        inner = Inner::Stride { len, stride };
        let mut ready = held.as_slice().chunks(GROUP).map(|starts| Batch { starts, inner });
        for group in batch.starts.chunks(GROUP) {
            group.iter().for_each(|start| prefetch(base.wrapping_offset(start * size)));
            ready.next().map(&mut *visit);
        }
        ready.for_each(&mut *visit);
        held.clear();
        held.extend_from_slice(batch.starts);
    })?;
    visit(Batch { starts: held.as_slice(), inner });
    Ok(())
}

fn batches(plan: &Plan<'_>, visit: &mut dyn FnMut(Batch<'_>)) -> Result<(), Stray> {
    let levels = &plan.levels[..];
    let (mut outer, mut inner) = match levels {
        [outer @ .., Level::Stride { len, stride }] => {
            (outer, Inner::Stride { len: *len, stride: *stride })
        }
        _ => (levels, SINGLE),
    };

    // Short inner loops would be set up again for every step of the outer ones: tabulate them.
    let (unfolded, mut len) = (outer.len(), inner.len());
    while let [rest @ .., last] = outer
        && !rest.is_empty()
        && len < SHORT_RUN
        && len * last.len() <= TABLE
    {
        (outer, len) = (rest, len * last.len());
    }
    let mut table = Stack::<TABLE>::new();
    if outer.len() < unfolded {
        starts(&levels[outer.len()..], 0, &mut |steps| table.extend_from_slice(steps))?;
        inner = Inner::Table(table.as_slice());
    } else if let ([rest @ .., Level::Table(steps)], Inner::Stride { len: 1, .. }) = (outer, inner)
        && !rest.is_empty()
    {
        (outer, inner) = (rest, Inner::Table(steps));
    }
    starts(outer, plan.offset, &mut |starts| visit(Batch { starts, inner }))
}

/// For a linear index or a selection, where each offset is only the number of an element.
fn detour(plan: &Plan<'_>, visit: &mut dyn FnMut(Batch<'_>)) -> Result<(), Stray> {
    let ravelled = plan.is_ravelled.then(|| Mapping::column_major(&plan.layout));
    let mut mappings =
        [ravelled.as_ref(), plan.layout.mapping].map(|it| it.map(|it| (it, Row::default())));
    let mut real = [0; CHUNK];
    starts(&plan.levels, plan.offset, &mut |counts| {
        let real = &mut real[..counts.len()];
        real.copy_from_slice(counts);
        for (mapping, row) in mappings.iter_mut().flatten() {
            real.iter_mut().for_each(|offset| *offset = mapping.offset_near(*offset as usize, row));
        }
        visit(Batch { starts: real, inner: SINGLE });
    })
}

/// Takes a full chunk of offsets.
pub(super) type Drain<'d> = &'d mut dyn FnMut(&[isize]) -> Result<(), Stray>;

/// Gives `visit` every sum of `base` and one offset of each level.
pub(super) fn starts(
    levels: &[Level<'_>],
    base: isize,
    visit: &mut impl FnMut(&[isize]),
) -> Result<(), Stray> {
    try_starts(levels, base, &mut |offsets| {
        visit(offsets);
        Ok(())
    })
}

/// As [`starts`], for a `drain` that runs inner loops of its own.
pub(super) fn try_starts(levels: &[Level<'_>], base: isize, drain: Drain<'_>) -> Result<(), Stray> {
    // These are the sums already, and copying them slows a selection's `add_at`.
    if let ([Level::Table(offsets)], 0) = (levels, base) {
        return offsets.chunks(CHUNK).try_for_each(drain);
    }
    let mut chunk = Chunk { offsets: Stack::new(), drain };
    nest(levels, base, &mut chunk)?;
    chunk.flush()
}

fn nest(levels: &[Level<'_>], base: isize, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
    match levels {
        [] => chunk.extend(1, |_| base),
        [Level::Stride { len, stride }] => chunk.extend(*len, |k| base + k as isize * stride),
        [Level::Table(offsets)] => chunk.extend(offsets.len(), |k| base + offsets[k]),
        [Level::Points(points)] => points.emit(base, chunk),
        [Level::Mask(mask)] => mask.emit(base, chunk),
        [_, inner @ ..] => try_starts(&levels[..1], base, &mut |bases| {
            bases.iter().try_for_each(|&base| nest(inner, base, chunk))
        }),
    }
}

/// Offsets on their way to a [`Drain`].
pub struct Chunk<'d> {
    offsets: Stack<CHUNK>,
    drain: Drain<'d>,
}

impl Chunk<'_> {
    /// The unused part, at least `least` long.
    #[inline]
    pub(super) fn room(&mut self, least: usize) -> Result<&mut [MaybeUninit<isize>], Stray> {
        if CHUNK - self.offsets.len() < least {
            self.flush()?;
        }
        let (len, first) = (self.offsets.len(), self.offsets.as_mut_ptr());
        // SAFETY: these slots are within its capacity, and past its length.
        Ok(unsafe { core::slice::from_raw_parts_mut(first.add(len).cast(), CHUNK - len) })
    }

    /// # Safety
    ///
    /// The first `count` slots of the last [`room`](Self::room) must have been written.
    #[inline]
    pub(super) unsafe fn commit(&mut self, count: usize) {
        // SAFETY: the caller vouches for the slots.
        unsafe { self.offsets.set_len(self.offsets.len() + count) };
    }

    #[inline]
    fn extend(&mut self, count: usize, offset: impl Fn(usize) -> isize) -> Result<(), Stray> {
        let mut done = 0;
        while done < count {
            let room = self.room(1)?;
            let taken = room.len().min(count - done);
            for (slot, k) in room[..taken].iter_mut().zip(done..) {
                slot.write(offset(k));
            }
            // SAFETY: the loop has just written them.
            unsafe { self.commit(taken) };
            done += taken;
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Stray> {
        if !self.offsets.is_empty() {
            (self.drain)(self.offsets.as_slice())?;
            self.offsets.clear();
        }
        Ok(())
    }
}
