//! Lanes that lie across memory, and are taken side by side, a row at a time.

use alloc::vec::Vec;

use super::{Accumulator, GROUP, Grouping, RUN, Rows, extend};
use crate::error::Outcome;
use crate::kernel::{Cpu, Room, dispatch};

/// The room for states. Few levels of it are in use at a time, and long rows are read fastest.
const BYTES: usize = 64 << 10;

/// Some neighbouring lanes of one length.
///
/// Where results are merged in pairs, each lane has a stack of them like a `Cascade`: one level for
/// each bit that is set in the number of finished runs, and one for the present run.
pub(super) struct Strip<'a, T, A: Accumulator<T>> {
    accumulator: &'a A,
    /// Level by level, the state of each lane.
    states: Room<'a, A::State, BYTES>,
    /// How many lanes there are,
    width: usize,
    /// how long they are,
    len: usize,
    /// and how many of their rows it has taken.
    position: usize,
    /// The level of the present run.
    level: usize,
    is_settled: bool,
    rows_at_once: usize,
    /// If it takes just a section of the lanes, where that begins. It then gives states, not results.
    section: Option<usize>,
}

impl<'a, T, A: Accumulator<T>> Strip<'a, T, A> {
    const IN_PAIRS: bool = matches!(A::GROUPING, Grouping::Pairs);

    #[inline]
    pub(super) fn new(
        accumulator: &'a A,
        (len, is_stream): (usize, bool),
        states: Room<'a, A::State, BYTES>,
    ) -> Self {
        let (width, position, level, is_settled, section) = Default::default();
        let is_one_by_one = is_stream && !A::IGNORES_REPEATS && !A::COUNTS_POSITIONS;
        let rows_at_once = if is_one_by_one { 1 } else { usize::MAX };
        Self { accumulator, states, width, len, position, level, is_settled, rows_at_once, section }
    }

    /// Has it take just these `rows` of the next lanes. They must begin a run.
    #[cfg(feature = "rayon")]
    pub(super) fn begin_section(&mut self, rows: &core::ops::Range<usize>) {
        (self.section, self.len) = (Some(rows.start), rows.len());
        (self.position, self.level, self.is_settled) = (0, 0, false);
    }

    /// The state of each lane, at the end of a section or once that is settled.
    #[cfg(feature = "rayon")]
    pub(super) fn states(&mut self) -> &[A::State] {
        &self.states.values()[..self.width]
    }

    fn levels(len: usize) -> usize {
        if Self::IN_PAIRS { len.div_ceil(RUN).ilog2() as usize + 1 } else { 1 }
    }

    /// The most lanes of this length that it has room for, with each level in the first cache. Any room holds
    /// more values than there can be levels, so it is at least 1.
    pub(super) fn widest(len: usize) -> usize {
        (Room::<A::State, BYTES>::CAPACITY / Self::levels(len)).min(Room::<A::State>::CAPACITY)
    }

    /// Takes the next rows. After the last row of some lanes comes the first of as many others.
    pub(super) fn take(&mut self, rows: Rows<'_, T>, results: &mut Vec<A::Output>) -> Outcome {
        self.width = rows.width();
        // Any state will do to fill the room, since a run begins by overwriting its level.
        for _ in self.states.values().len()..self.width * Self::levels(self.len) {
            self.states.push(self.accumulator.first(&rows.row(0)[0], 0));
        }
        let most = self.rows_at_once;
        dispatch!(Cpu::current(), |_| {
            let mut top = 0;
            while top < rows.count() {
                top += self.advance(rows.part(top, (rows.count() - top).min(most)));
                let ends = self.position == self.len;
                if Self::IN_PAIRS && (ends || self.position.is_multiple_of(RUN)) {
                    let carries = (self.position / RUN).trailing_zeros() as usize;
                    self.merge(if ends { self.level } else { carries });
                    self.level += usize::from(!ends);
                }
                if ends {
                    self.finish(results)?;
                }
            }
            Ok(())
        })
    }

    /// Takes rows up to the end of the present run, and says how many.
    #[inline(always)]
    fn advance(&mut self, rows: Rows<'_, T>) -> usize {
        let Self { accumulator, position, width, .. } = *self;
        let mut height = rows.count().min(self.len - position);
        if !self.is_settled {
            height = height.min(RUN - position % RUN);
            let begins = position == 0 || (Self::IN_PAIRS && position.is_multiple_of(RUN));
            let states = &mut self.states.values()[self.level * width..][..width];
            accumulator.rows(
                states,
                rows.part(0, height),
                self.section.unwrap_or(0) + position,
                begins,
            );
            // Looking ever more rarely stops early at almost no cost.
            self.is_settled = (position + height).leading_zeros() < position.leading_zeros()
                && states.iter().all(|state| accumulator.is_settled(state));
        }
        self.position += height;
        height
    }

    /// Merges the present level into the one before it, so many times.
    #[inline(always)]
    fn merge(&mut self, times: usize) {
        for _ in 0..times {
            self.level -= 1;
            let (earlier, later) =
                self.states.values()[self.level * self.width..].split_at_mut(self.width);
            for (earlier, later) in earlier.iter_mut().zip(later) {
                *earlier = self.accumulator.merge(earlier.clone(), later.clone());
            }
        }
    }

    /// Adds the results, which stand on the first level. The next lanes start afresh.
    #[inline(always)]
    fn finish(&mut self, results: &mut Vec<A::Output>) -> Outcome {
        let Self { accumulator, len, width, .. } = *self;
        (self.position, self.is_settled) = (0, false);
        if self.section.is_some() {
            return Ok(());
        }
        let states = &self.states.values()[..width];
        extend(results, width, |lane| accumulator.finish(states[lane].clone(), len))
    }

    /// Finishes the lanes early if the rest cannot change their results, and says whether.
    pub(super) fn finish_if_settled(&mut self, results: &mut Vec<A::Output>) -> Outcome<bool> {
        if self.is_settled { self.finish(results).map(|()| true) } else { Ok(false) }
    }
}

/// Takes a few rows, from this position on, which `begins` a run or goes on with one.
#[inline(always)]
pub(crate) fn down<T, A: Accumulator<T> + ?Sized>(
    accumulator: &A,
    states: &mut [A::State],
    rows: Rows<'_, T>,
    (position, begins): (usize, bool),
) {
    let mut top = 0;
    while top < rows.count() {
        let (rest, position) = (rows.part(top, rows.count() - top), position + top);
        let is_group = const { A::IGNORES_REPEATS } || rest.count() >= GROUP;
        top += match (begins && top == 0, is_group) {
            (true, true) => across::<T, A, GROUP, true>(accumulator, states, rest, position),
            (false, true) => across::<T, A, GROUP, false>(accumulator, states, rest, position),
            (true, false) => across::<T, A, 1, true>(accumulator, states, rest, position),
            (false, false) => across::<T, A, 1, false>(accumulator, states, rest, position),
        };
    }
}

/// The same for `N` rows at once, in a loop over the lanes that becomes vectors. It gives `N`.
#[inline(always)]
fn across<T, A: Accumulator<T> + ?Sized, const N: usize, const BEGINS: bool>(
    accumulator: &A,
    states: &mut [A::State],
    rows: Rows<'_, T>,
    position: usize,
) -> usize {
    let rows: [&[T]; N] = rows.group(0, 0..states.len());
    for lane in 0..states.len() {
        let mut state = match BEGINS {
            true => accumulator.first(&rows[0][lane], position),
            false => states[lane].clone(),
        };
        for row in usize::from(BEGINS)..N {
            state = accumulator.step(state, &rows[row][lane], position + row);
        }
        states[lane] = state;
    }
    N
}
