//! Writes to the elements of a plan.

use alloc::vec::{self, Vec};
use core::cell::RefCell;

use super::batches::Inner;
use super::{Picked, Plan, batches};
use crate::error::Outcome;
use crate::kernel::{
    Address, AlignedAt, Alignment, At, Fit, Listed, Loops, Operands, Sink, Source, Staging, Tile,
    Track, Update, Updating, Walk,
};

/// From this length up, a contiguous run is worth a call to the engine's own loop.
const LONG_RUN: usize = 16;

impl<'p, A> Picked<'_, 'p, &mut A> {
    #[inline]
    pub(crate) fn shared(&self) -> Picked<'_, 'p, &A> {
        Picked { first: Address::new(self.first.at(0)), plan: self.plan }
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

    /// The same, in no order but that among the visits of one element.
    pub(crate) fn fill(self, visit: impl Fn(&mut A)) -> Outcome {
        let Self { first, plan } = self;
        let fill = |plan: &Plan<'_>, _| {
            Picked::<&mut A> { first: Address::new(first.at(0)), plan }.for_each(&visit)
        };
        // SAFETY: parts that run side by side have no element in common.
        unsafe { plan.share((plan.threads.for_elements::<A>(), size_of::<A>()), true, &fill) }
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
        let (first, old) =
            (self.first.at(0).cast_mut(), old.map(|it| RefCell::new(it.into_iter())));
        // SAFETY: `scatter` checks the gathers, and gives a tile of the operands and of elements side
        // by side, or else of their offsets. With a `run` there are no old values, and so no state.
        unsafe {
            let run = &|tile: &Tile<'_>| tile.run(source, &mut Updating::<U, A>::new());
            let listed = &|tile: &Tile<'_>| {
                let mut old = old.as_ref().map(RefCell::borrow_mut);
                let update = from_old::<U, A, S::Item>(old.as_deref_mut());
                tile.run(source, &mut AtOffsets { first, update })
            };
            let run = if old.is_none() { Some(run as Visit<'_>) } else { None };
            scatter((first.cast(), size_of::<A>()), self.plan, (source, rule), listed, run)
        }
    }

    /// Calls `update` on each element, as often as it is selected, with the value for its position.
    pub(crate) fn accumulate<S: Source>(
        self,
        source: &S,
        rule: (Fit, AlignedAt),
        update: impl FnMut(&mut A, S::Item),
    ) -> Outcome {
        let first = self.first.at(0).cast_mut();
        let sink = RefCell::new(AtOffsets { first, update });
        // SAFETY: `scatter` checks the gathers, and gives a tile of the operands and the offsets of elements.
        unsafe {
            let listed = &|tile: &Tile<'_>| tile.run(source, &mut *sink.borrow_mut());
            scatter((first.cast(), size_of::<A>()), self.plan, (source, rule), listed, None)
        }
    }
}

fn from_old<U, A, V: Update<U, A>>(
    mut old: Option<&mut vec::IntoIter<A>>,
) -> impl FnMut(&mut A, V) {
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

type Visit<'v> = &'v dyn Fn(&Tile<'_>) -> bool;

/// Checks a source against a plan, and then visits its values in the order of the plan's walk.
///
/// The target of a tile is a `run` of elements side by side, or else their offsets are `listed`.
///
/// # Safety
///
/// If there is a `run`, the plan's threads must be able to call both side by side, for distinct elements.
unsafe fn scatter(
    (first, size): (*const u8, usize),
    plan: &Plan<'_>,
    (source, rule): (&dyn Listed, (Fit, AlignedAt)),
    listed: Visit<'_>,
    run: Option<Visit<'_>>,
) -> Outcome {
    let mut operands = Operands::default();
    operands.add(source, None);
    operands.is_shared = plan.threads.are_any() && run.is_some();
    operands.check()?;
    let alignment = Alignment::new(&operands, &plan.shape, rule)?;
    operands.staged((plan.len, rule.1), |staging| {
        let write = |part: &Plan<'_>, before: usize| {
            let mut values = Values { walk: Walk::default(), staging };
            values.walk.follow(
                (staging.arrays, &alignment),
                (&plan.shape, &plan.fastest_first),
                None,
            );
            if before > 0 {
                values.walk.seek(before..plan.len);
            }
            pair_up((first, size), part, &mut values, listed, run)
        };
        // SAFETY: parts that run side by side have no element in common, and no operand holds one:
        // the source has no alias. The caller vouches for the visits.
        unsafe { plan.share((staging.threads, size), true, &write) }
    })
}

fn pair_up(
    (first, size): (*const u8, usize),
    plan: &Plan<'_>,
    values: &mut Values<'_>,
    listed: Visit<'_>,
    run: Option<Visit<'_>>,
) -> Outcome {
    batches::walk_elements((first, size), plan, &mut |batch| match (batch.inner, run) {
        (Inner::Stride { len: len @ LONG_RUN.., stride: 1 }, Some(run)) => {
            for &start in batch.starts {
                let first = first.wrapping_offset(start * size as isize);
                values.next((first, size), len, run);
            }
        }
        _ => batch.lists(|offsets| values.at_offsets(offsets, listed)),
    })
}

/// The values of a source, in the order of a plan's walk.
struct Values<'s> {
    walk: Walk,
    staging: Staging<'s>,
}

impl Values<'_> {
    fn at_offsets(&mut self, list: &[isize], visit: Visit<'_>) {
        self.next((list.as_ptr().cast(), size_of::<isize>()), list.len(), visit);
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
            self.staging.visit(tile, (None, Loops::BY_ELEMENTS), &mut |tile| visit(tile));
        }
    }
}
