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
            let subtotal = |elements: &[A], _| {
                let mut section = reduction.partials::<LANES>();
                // With the lane a constant, the partial results stay in registers.
                let (chunks, rest) = elements.as_chunks::<LANES>();
                let mut put = |number, chunk: &[A]| {
                    for (lane, element) in chunk.iter().enumerate() {
                        section.put_numbered(number * LANES + lane, convert(element.clone()));
                    }
                };
                chunks.iter().enumerate().for_each(|(number, chunk)| put(number, chunk));
                put(chunks.len(), rest);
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
            let runs = |elements: &[A], position| {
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
