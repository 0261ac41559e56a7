//! Writes to the elements of a plan.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

use super::batches::{Batch, Inner};
use super::{Picked, Plan, batches};
use crate::error::Outcome;
use crate::kernel::{
    AlignedAt, Alignment, At, Fit, Listed, Loops, Operands, Sink, Source, Staging, Tile, Track,
    Update, Updating, Walk,
};

/// From this length up, a contiguous run is worth a call to the engine's own loop.
const LONG_RUN: usize = 16;
/// How many offsets of shorter runs are listed at a time.
const LISTED: usize = 256;

impl<'p, A> Picked<'_, 'p, &mut A> {
    #[inline]
    pub(crate) fn shared(&self) -> Picked<'_, 'p, &A> {
        Picked { first: crate::kernel::Address::new(self.first.at(0)), plan: self.plan }
    }

    pub(crate) fn may_repeat(&self) -> bool {
        self.plan.may_repeat()
    }

    /// Calls `visit` on each element, as often as it is selected.
    pub(crate) fn for_each(self, mut visit: impl FnMut(&mut A)) -> Outcome {
        let first = self.first.at(0).cast_mut();
        // SAFETY: a walk yields only offsets of elements, and each borrow ends before the next.
        batches::walk_elements((first.cast(), size_of::<A>()), self.plan, &mut |batch| unsafe {
            let (first, visit) = (first, &mut visit);
            batch.for_each(|offset| visit(&mut *first.offset(offset)))
        })
    }

    /// Updates each element with the value for its position. A repeated one is updated from its old
    /// value each time, if `old` has those in the order of the walk.
    #[inline]
    pub(crate) fn assign<U, S: Source<Item: Update<U, A>>>(
        self,
        source: &S,
        rule: (Fit, AlignedAt),
        old: Option<Vec<A>>,
    ) -> Outcome {
        // SAFETY: `scatter` checks the gathers, and gives a tile of the operands and of elements side by side.
        let run = &mut |tile: &Tile<'_>| unsafe { tile.run(source, &mut Updating::<U, A>::new()) };
        let run = if old.is_none() { Some(run as Visit<'_>) } else { None };
        self.scatter(source, rule, from_old::<U, A, S::Item>(old), run)
    }

    /// Calls `update` on each element, as often as it is selected, with the value for its position.
    pub(crate) fn accumulate<S: Source>(
        self,
        source: &S,
        rule: (Fit, AlignedAt),
        update: impl FnMut(&mut A, S::Item),
    ) -> Outcome {
        self.scatter(source, rule, update, None)
    }

    #[inline]
    fn scatter<S: Source>(
        self,
        source: &S,
        rule: (Fit, AlignedAt),
        update: impl FnMut(&mut A, S::Item),
        run: Option<Visit<'_>>,
    ) -> Outcome {
        let first = self.first.at(0);
        let mut sink = AtOffsets { first: first.cast_mut(), update };
        // SAFETY: `scatter` checks the gathers, and gives a tile of the operands and the offsets of elements.
        let listed = &mut |tile: &Tile<'_>| unsafe { tile.run(source, &mut sink) };
        scatter((first.cast(), size_of::<A>()), self.plan, (source, rule), listed, run)
    }
}

fn from_old<U, A, V: Update<U, A>>(old: Option<Vec<A>>) -> impl FnMut(&mut A, V) {
    let mut old = old.map(Vec::into_iter);
    move |slot, value| match &mut old {
        Some(old) if const { V::READS } => {
            let mut element = old.next().expect("both walks are equally long");
            V::apply(&mut element, value);
            *slot = element;
        }
        _ => V::apply(slot, value),
    }
}

/// Calls a function on elements. Its target is a list of their offsets from the `first`.
struct AtOffsets<A, F> {
    first: *mut A,
    update: F,
}

impl<A, V, F: FnMut(&mut A, V)> Sink<V> for AtOffsets<A, F> {
    const WIDTH: usize = size_of::<A>();
    const LANES: Option<usize> = Some(1);
    const IS_CHECKED: bool = true;

    #[inline(always)]
    unsafe fn put(&mut self, offsets: &Track, at: At, value: V) {
        // SAFETY: the caller vouches for the offsets. The element is lent for this call alone.
        (self.update)(unsafe { &mut *self.first.offset(*offsets.address::<isize>(at)) }, value);
    }
}

type Visit<'v> = &'v mut dyn FnMut(&Tile<'_>) -> bool;

/// Checks a source against a plan, and then visits its values in the order of the plan's walk.
///
/// The target of a tile is a `run` of elements side by side, or else their offsets are `listed`.
fn scatter(
    (first, size): (*const u8, usize),
    plan: &Plan<'_>,
    (source, rule): (&dyn Listed, (Fit, AlignedAt)),
    listed: Visit<'_>,
    run: Option<Visit<'_>>,
) -> Outcome {
    let mut operands = Operands::default();
    operands.add(source, None);
    operands.check()?;
    let alignment = Alignment::new(&operands, &plan.shape, rule)?;
    operands.staged((plan.len, rule.1), |staging| {
        let mut values = Values { walk: Walk::default(), staging };
        values.walk.follow((staging.arrays, &alignment), (&plan.shape, &plan.fastest_first), None);
        pair_up((first, size), plan, &mut values, listed, run)
    })
}

fn pair_up(
    (first, size): (*const u8, usize),
    plan: &Plan<'_>,
    values: &mut Values<'_>,
    listed: Visit<'_>,
    mut run: Option<Visit<'_>>,
) -> Outcome {
    batches::walk_elements((first, size), plan, &mut |Batch { starts, inner }| match (
        inner, &mut run,
    ) {
        (Inner::Stride { len: len @ LONG_RUN.., stride: 1 }, Some(run)) => {
            for &start in starts {
                let first = first.wrapping_offset(start * size as isize);
                values.next((first, size), len, run);
            }
        }
        (Inner::Stride { len: 1, .. }, _) => values.at_offsets(starts, listed),
        _ => {
            let (mut list, mut len) = ([const { MaybeUninit::uninit() }; LISTED], 0);
            let mut flush = |list: &[MaybeUninit<isize>]| values.at_offsets(list, listed);
            Batch { starts, inner }.for_each(|offset| {
                list[len].write(offset);
                len += 1;
                if len == LISTED {
                    flush(&list);
                    len = 0;
                }
            });
            flush(&list[..len]);
        }
    })
}

/// The values of a source, in the order of a plan's walk.
struct Values<'s> {
    walk: Walk,
    staging: Staging<'s>,
}

impl Values<'_> {
    fn at_offsets<T>(&mut self, list: &[T], visit: Visit<'_>) {
        self.next((list.as_ptr().cast(), size_of::<T>()), list.len(), visit);
    }

    /// Visits the next `count` of them. Their target is as many things of one size, side by side.
    #[inline]
    fn next(&mut self, (first, size): (*const u8, usize), count: usize, visit: Visit<'_>) {
        let mut done = 0usize;
        while done < count {
            let tile = self.walk.stretch(count - done).expect("a plan is no longer than its shape");
            let first =
                first.wrapping_add(done.wrapping_sub(tile.columns.start).wrapping_mul(size));
            done += tile.columns.len();
            let tile = Tile { target: Track::new(first, size as isize), ..tile };
            self.staging.visit(tile, (None, Loops::BY_ELEMENTS), visit);
        }
    }
}
