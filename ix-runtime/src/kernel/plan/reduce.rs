//! Reduces the elements of a plan, in sections that depend on nothing but their number.

use super::Picked;
use crate::error::Outcome;
use crate::kernel::lanes::accumulate_each;
use crate::kernel::{Accumulator, Partials, Reduction};
use crate::types::Sharing;

/// The values in a section that has a subtotal.
const SECTION: usize = 2048;
const LANES: usize = 8;

impl<A: Clone> Picked<'_, '_, &A> {
    /// With no identity and no elements, it gives `None`.
    pub(crate) fn reduce<T, P: Sharing>(
        self,
        convert: impl Fn(A) -> T,
        reduction: impl Reduction<T>,
        _: P,
    ) -> Outcome<Option<T>> {
        let [mut total, mut section] = [(); 2].map(|()| reduction.partials::<LANES>());
        #[cfg(feature = "rayon")]
        if const { P::IS_SHARED } && self.plan.len > SECTION && self.is_large() {
            let subtotal = |elements: &mut alloc::vec::Vec<A>, _| {
                let mut section = reduction.partials::<LANES>();
                elements
                    .drain(..)
                    .zip(0..)
                    .for_each(|(it, k)| section.put_numbered(k, convert(it)));
                section.subtotal()
            };
            // SAFETY: that writes nothing but partial results of its own.
            let subtotals = unsafe { self.in_sections(SECTION, &subtotal)? };
            subtotals.into_iter().for_each(|it| total.put_subtotal(it));
            return total.total();
        }
        let (is_one, mut count) = (self.plan.len <= SECTION, 0);
        self.for_each(|element| {
            if count == SECTION {
                total.put_subtotal(section.subtotal());
                (section, count) = (reduction.partials::<LANES>(), 0);
            }
            section.put_numbered(count, convert(element.clone()));
            count += 1;
        })?;
        if is_one {
            return section.total();
        }
        total.put_subtotal(section.subtotal());
        total.total()
    }

    /// The result of all elements, as one lane.
    pub(crate) fn accumulate_all<K: Accumulator<A>, P: Sharing>(
        self,
        accumulator: &K,
        _: P,
    ) -> Outcome<K::Output> {
        #[cfg(feature = "rayon")]
        if const { P::IS_SHARED }
            && K::GROUPING != crate::kernel::Grouping::Sequence
            && self.is_large()
        {
            use crate::kernel::{Room, lanes::Running};
            let runs = |elements: &mut alloc::vec::Vec<A>, position| {
                let mut running = Running::part(accumulator, position);
                running.take_more(elements);
                running.into_runs()
            };
            let (len, mut running) = (self.plan.len, Running::new(accumulator));
            // SAFETY: that writes nothing but states of its own.
            let runs = unsafe { self.in_sections(Room::<A>::CAPACITY, &runs)? };
            running.take_runs(runs.into_iter().flatten(), len);
            return running.finish();
        }
        accumulate_each(accumulator, |put| self.for_each(|element| put(element.clone())))
    }
}

#[cfg(feature = "rayon")]
mod shared {
    use alloc::{collections::BTreeMap, vec::Vec};
    use core::mem::take;
    use std::sync::Mutex;

    use crate::error::Outcome;
    use crate::kernel::Threads;
    use crate::kernel::plan::{Picked, Plan};

    /// What a part of a plan has of one section.
    enum Piece<A, R> {
        Whole(R),
        Elements(Vec<A>),
    }

    impl<A: Clone> Picked<'_, '_, &A> {
        fn work(&self) -> (Threads, usize) {
            (self.plan.threads.for_elements::<A>(), size_of::<A>())
        }

        pub(super) fn is_large(&self) -> bool {
            self.plan.team(self.work().0.moving(size_of::<A>())).is_some()
        }

        /// What `reduce` makes of each section of this `size`, given its elements and its start.
        ///
        /// # Safety
        ///
        /// The plan's threads must be able to call it side by side, and to send its results.
        pub(super) unsafe fn in_sections<R>(
            self,
            size: usize,
            reduce: &dyn Fn(&mut Vec<A>, usize) -> R,
        ) -> Outcome<Vec<R>> {
            let pieces = Mutex::new(BTreeMap::new());
            let put =
                |start, piece| pieces.lock().expect("no insertion panics").insert(start, piece);
            let walk = |plan: &Plan<'_>, mut start: usize| {
                let (mut elements, mut left) = (Vec::with_capacity(size), size - start % size);
                Picked { first: self.first, plan }.for_each(|element| {
                    elements.push(element.clone());
                    if elements.len() == left {
                        match left == size {
                            true => put(start, Piece::Whole(reduce(&mut elements, start))),
                            false => put(start, Piece::Elements(take(&mut elements))),
                        };
                        elements.clear();
                        (start, left) = (start + left, size);
                    }
                })?;
                if !elements.is_empty() {
                    put(start, Piece::Elements(elements));
                }
                Ok(())
            };
            // SAFETY: the elements are only read, the caller vouches for `reduce`, and a lock guards the pieces.
            unsafe { self.plan.share(self.work(), false, &walk)? };

            // A section that lies in several parts is put together here.
            let (mut results, mut elements) = (Vec::new(), Vec::new());
            for piece in pieces.into_inner().expect("no insertion panics").into_values() {
                let start = results.len() * size;
                match piece {
                    Piece::Whole(result) => results.push(result),
                    Piece::Elements(more) => elements.extend(more),
                }
                if elements.len() == size.min(self.plan.len - start) {
                    results.push(reduce(&mut take(&mut elements), start));
                }
            }
            Ok(results)
        }
    }
}
