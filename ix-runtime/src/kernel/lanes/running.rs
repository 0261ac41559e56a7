//! Lanes that lie along memory, and are taken one after another.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

use super::{Accumulator, Grouping, LONGEST_RUN, RUN, Rows, extend, in_sequence, is_small};
use crate::error::Outcome;
use crate::kernel::{Cascade, Cpu, Room, dispatch};

/// Lanes shorter than this gain nothing from vectors.
const SHORT: usize = 8;
/// Lanes shorter than this have a loop of their own, in which much of a run falls away.
const MIDDLING: usize = 64;

/// The lane that is being taken.
pub(in crate::kernel) struct Running<'a, T, A: Accumulator<T>> {
    accumulator: &'a A,
    runs: Cascade<A::State>,
    position: usize,
    is_settled: bool,
}

impl<'a, T, A: Accumulator<T>> Running<'a, T, A> {
    /// The most values in a run. Threads take whole runs, so even a free grouping has an end to them.
    pub(super) const LONGEST: usize = match A::GROUPING {
        Grouping::Pairs if is_small::<A::State>() => LONGEST_RUN,
        Grouping::Pairs => RUN,
        Grouping::Free => 8 * LONGEST_RUN,
        Grouping::Sequence => i32::MAX as usize,
    };

    #[inline]
    pub(in crate::kernel) fn new(accumulator: &'a A) -> Self {
        Self { accumulator, runs: Cascade::new(), position: 0, is_settled: false }
    }

    /// Takes rows that are whole lanes of `len`, or one that goes on with the present lane.
    pub(super) fn take(
        &mut self,
        rows: Rows<'_, T>,
        len: usize,
        results: &mut Vec<A::Output>,
    ) -> Outcome {
        let accumulator = self.accumulator;
        if const { is_small::<A::State>() } {
            match len {
                // Points in a plane or in space. With a constant length, a lane needs no loop.
                2 => return short(accumulator, rows, 2, results),
                3 => return short(accumulator, rows, 3, results),
                4 => return short(accumulator, rows, 4, results),
                ..SHORT => return short(accumulator, rows, len, results),
                _ if const { matches!(A::GROUPING, Grouping::Sequence) } && rows.width() == len => {
                    return abreast(accumulator, rows, results);
                }
                _ => {}
            }
        }
        dispatch!(Cpu::current(), |_| {
            if const { is_small::<A::State>() } && len < MIDDLING && rows.width() == len {
                return extend(
                    results,
                    rows.count(),
                    #[inline(always)]
                    |row| accumulator.finish(accumulator.run(&rows.row(row)[..len], 0), len),
                );
            }
            for row in 0..rows.count() {
                for run in rows.row(row).chunks(Self::LONGEST) {
                    let state = match const { matches!(A::GROUPING, Grouping::Sequence) } {
                        true => in_sequence(accumulator, self.total(), run, self.position),
                        false => accumulator.run(run, self.position),
                    };
                    if run.len() == len {
                        results.push(accumulator.finish(state, len)?);
                    } else {
                        self.add(state, run.len());
                    }
                }
                if self.position == len {
                    results.push(self.finish()?);
                }
            }
            Ok(())
        })
    }

    /// Takes values of a lane whose length is not known.
    pub(in crate::kernel) fn take_more(&mut self, values: &[T]) {
        const ENDLESS: usize = usize::MAX;
        self.take(Rows::one(values), ENDLESS, &mut Vec::new()).expect("the lane has no result yet");
    }

    /// Finishes the lane early if the rest cannot change its result, and says whether.
    pub(super) fn finish_if_settled(&mut self, results: &mut Vec<A::Output>) -> Outcome<bool> {
        let is_settled = self.is_settled;
        if is_settled {
            results.push(self.finish()?);
        }
        Ok(is_settled)
    }

    #[inline(never)]
    fn add(&mut self, run: A::State, len: usize) {
        self.is_settled |= self.accumulator.is_settled(&run);
        self.runs.push(run, |earlier, later| self.accumulator.merge(earlier, later));
        self.position += len;
    }

    #[inline]
    fn total(&mut self) -> Option<A::State> {
        self.runs.take(|earlier, later| self.accumulator.merge(earlier, later))
    }

    /// The result of the lane. The next starts afresh.
    #[inline(never)]
    pub(in crate::kernel) fn finish(&mut self) -> Outcome<A::Output> {
        self.is_settled = false;
        match (self.total(), core::mem::take(&mut self.position)) {
            (Some(state), count) => self.accumulator.finish(state, count),
            (None, _) => self.accumulator.of_nothing(),
        }
    }
}

#[cfg(feature = "rayon")]
impl<'a, T, A: Accumulator<T>> Running<'a, T, A> {
    /// For a part of a lane from this position on, which is to give [its runs](Self::into_runs).
    pub(in crate::kernel) fn part(accumulator: &'a A, position: usize) -> Self {
        Self { runs: Cascade::listing(), position, ..Self::new(accumulator) }
    }

    pub(in crate::kernel) fn into_runs(self) -> Vec<A::State> {
        self.runs.into_list()
    }

    /// Takes the runs of the next parts, which have `len` values in all.
    pub(in crate::kernel) fn take_runs(
        &mut self,
        runs: impl IntoIterator<Item = A::State>,
        len: usize,
    ) {
        runs.into_iter().for_each(|run| self.add(run, 0));
        self.position += len;
    }
}

#[inline(always)]
fn short<T, A: Accumulator<T>>(
    accumulator: &A,
    rows: Rows<'_, T>,
    len: usize,
    results: &mut Vec<A::Output>,
) -> Outcome {
    extend(results, rows.count(), |row| {
        accumulator.finish(in_sequence(accumulator, None, &rows.row(row)[..len], 0), len)
    })
}

/// Takes whole lanes a few at a time, since each step of one has to wait for the step before.
fn abreast<T, A: Accumulator<T>>(
    accumulator: &A,
    rows: Rows<'_, T>,
    results: &mut Vec<A::Output>,
) -> Outcome {
    const LANES: usize = 4;
    let len = rows.width();
    for top in (0..rows.count()).step_by(LANES) {
        let lanes = rows.group::<LANES>(top, 0..len);
        let mut states = lanes.map(|lane| accumulator.first(&lane[0], 0));
        for at in 1..len {
            for k in 0..LANES {
                states[k] = accumulator.step(states[k].clone(), &lanes[k][at], at);
            }
        }
        for state in states.into_iter().take(rows.count() - top) {
            results.push(accumulator.finish(state, len)?);
        }
    }
    Ok(())
}

/// The result of the values that `each` hands on one by one.
pub(in crate::kernel) fn accumulate_each<T, A: Accumulator<T>>(
    accumulator: &A,
    each: impl FnOnce(&mut dyn FnMut(T)) -> Outcome,
) -> Outcome<A::Output> {
    let mut memory = MaybeUninit::uninit();
    let (mut room, mut running) = (Room::<T>::new(&mut memory), Running::new(accumulator));
    each(&mut |value| {
        room.push(value);
        if room.is_full() {
            running.take_more(room.values());
            room.clear();
        }
    })?;
    running.take_more(room.values());
    running.finish()
}
