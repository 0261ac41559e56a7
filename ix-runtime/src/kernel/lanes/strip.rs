//! Lanes that lie across memory, and are taken side by side, a row at a time.

use alloc::vec::Vec;
use core::array;

use super::{Accumulator, Grouping, RUN, Rows, extend};
use crate::error::Outcome;
use crate::kernel::{Cpu, Room, dispatch};

/// So many rows are read at once.
const GROUP: usize = 4;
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
    len: usize,
    position: usize,
    /// The level of the present run.
    level: usize,
    is_settled: bool,
}

impl<'a, T, A: Accumulator<T>> Strip<'a, T, A> {
    const IN_PAIRS: bool = matches!(A::GROUPING, Grouping::Pairs);

    #[inline]
    pub(super) fn new(accumulator: &'a A, len: usize, states: Room<'a, A::State, BYTES>) -> Self {
        Self { accumulator, states, len, position: 0, level: 0, is_settled: false }
    }

    fn levels(&self) -> usize {
        if Self::IN_PAIRS { self.len.div_ceil(RUN).ilog2() as usize + 1 } else { 1 }
    }

    /// The most lanes that it has room for, with each level in the first cache.
    pub(super) fn widest(&self) -> usize {
        (Room::<A::State, BYTES>::CAPACITY / self.levels()).min(Room::<A::State>::CAPACITY)
    }

    /// Takes the next rows. After the last row of some lanes comes the first of as many others.
    pub(super) fn take(&mut self, rows: Rows<'_, T>, results: &mut Vec<A::Output>) -> Outcome {
        let (accumulator, width) = (self.accumulator, rows.width());
        // Any state will do to fill the room, since a run begins by overwriting its level.
        for _ in self.states.values().len()..width * self.levels() {
            self.states.push(accumulator.first(&rows.row(0)[0], 0));
        }
        let (len, states) = (self.len, self.states.values());
        let (mut position, mut level, mut top) = (self.position, self.level, 0);
        dispatch!(Cpu::current(), |_| {
            while top < rows.count() {
                let most = if self.is_settled { len } else { RUN - position % RUN };
                let height = (rows.count() - top).min(len - position).min(most);
                let present = &mut states[level * width..][..width];
                if !self.is_settled {
                    let begins = position == 0 || (Self::IN_PAIRS && position % RUN == 0);
                    accumulator.rows(present, rows.part(top, height), position, begins);
                }
                (top, position) = (top + height, position + height);
                // Looking ever more rarely stops early at almost no cost.
                self.is_settled |= position.is_power_of_two()
                    && present.iter().all(|state| accumulator.is_settled(state));

                let ends_run = Self::IN_PAIRS && position % RUN == 0;
                let merges = match position == len {
                    true => level,
                    false if ends_run => (position / RUN).trailing_zeros() as usize,
                    false => 0,
                };
                for _ in 0..if Self::IN_PAIRS { merges } else { 0 } {
                    level -= 1;
                    let (earlier, later) = states[level * width..].split_at_mut(width);
                    for (earlier, later) in earlier.iter_mut().zip(later) {
                        *earlier = accumulator.merge(earlier.clone(), later.clone());
                    }
                }
                if position == len {
                    let states = &states[..width];
                    extend(results, width, |lane| accumulator.finish(states[lane].clone(), len))?;
                    (position, self.is_settled) = (0, false);
                } else if ends_run {
                    level += 1;
                }
            }
            (self.position, self.level) = (position, level);
            Ok(())
        })
    }
}

/// Takes a few rows, from this position on, which `begins` a run or goes on with one.
#[inline(always)]
pub(super) fn down<T, A: Accumulator<T> + ?Sized>(
    accumulator: &A,
    states: &mut [A::State],
    rows: Rows<'_, T>,
    (position, begins): (usize, bool),
) {
    let mut top = 0;
    while top < rows.count() {
        let (rest, position) = (rows.part(top, rows.count() - top), position + top);
        top += match (begins && top == 0, rest.count()) {
            (true, GROUP..) => across::<T, A, GROUP, true>(accumulator, states, rest, position),
            (false, GROUP..) => across::<T, A, GROUP, false>(accumulator, states, rest, position),
            (true, _) => across::<T, A, 1, true>(accumulator, states, rest, position),
            (false, _) => across::<T, A, 1, false>(accumulator, states, rest, position),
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
    let rows: [&[T]; N] = array::from_fn(|row| &rows.row(row)[..states.len()]);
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
