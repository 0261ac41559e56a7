//! The largest and the smallest value, and where they lie. The dialects differ on NaN and on no values.

use core::hint::select_unpredictable;

use crate::error::Outcome;
use crate::function::order::is_negative_zero;
use crate::kernel::{
    Accumulator, FEW, GROUP, Grouping, MANY, PART, Rows, as_vector, down, in_parallel, in_sequence,
    is_small, keep_as_written, read_ahead,
};
use crate::operand::number::{Float, Number, PrimitiveInteger};
use crate::types::{No, Yes};

/// The position of the first value that no other beats.
pub struct Locating<F, B, C> {
    /// Whether its first argument beats its second.
    pub(super) beats: F,
    /// The one of two that the other does not beat.
    pub(super) better: B,
    /// Makes the result of the position, of which no values have none.
    pub(super) result: C,
}

impl<F, B, C> Locating<F, B, C> {
    /// The best of some values, and the least `position` of those that equal it. It takes no branch.
    #[inline(always)]
    fn among<T: Copy>(&self, values: &[T], position: impl Fn(usize) -> u32) -> (T, u32)
    where
        F: Fn(T, T) -> bool,
        B: Fn(T, T) -> T,
    {
        let (extreme, mut first) = (in_parallel(values, |&value| value, &self.better), u32::MAX);
        for (k, &value) in values.iter().enumerate() {
            first = first.min(if (self.beats)(extreme, value) { u32::MAX } else { position(k) });
        }
        (extreme, first)
    }

    /// Keeps the best at each place of a chunk, and where its chunk starts. There must be one chunk.
    #[inline(always)]
    fn by_chunks<T: Copy>(&self, values: &[T]) -> (T, u32)
    where
        F: Fn(T, T) -> bool,
        B: Fn(T, T) -> T,
    {
        let chunk = |start: usize| values[start..].first_chunk::<MANY>().expect("it lies within");
        let (mut best, mut starts) = (*chunk(0), [0; MANY]);
        for number in 1..values.len().div_ceil(MANY) {
            // The last overlaps the one before, which changes no result.
            let start = (number * MANY).min(values.len() - MANY);
            let chunk = chunk(start);
            read_ahead(chunk);
            for k in 0..MANY {
                let wins = (self.beats)(chunk[k], best[k]);
                starts[k] = select_unpredictable(wins, start as u32, starts[k]);
                best[k] = (self.better)(chunk[k], best[k]);
            }
            keep_as_written();
        }
        let (best, starts) = (as_vector(best), as_vector(starts));
        self.among(&best, |k| starts[k] + k as u32)
    }

    /// With the values apart from the rows that have them, the loop becomes vectors.
    #[inline(always)]
    fn by_parts<T: Copy>(
        &self,
        states: &mut [(T, usize)],
        rows: Rows<'_, T>,
        position: usize,
        begins: bool,
    ) where
        F: Fn(T, T) -> bool,
        B: Fn(T, T) -> T,
        Self: Accumulator<T, State = (T, usize)>,
    {
        let (mut best, mut at) = ([rows.row(0)[0]; PART], [0u32; PART]);
        for (left, states) in (0..).step_by(PART).zip(states.chunks_mut(PART)) {
            let (best, at) = (&mut best[..states.len()], &mut at[..states.len()]);
            best.copy_from_slice(&rows.row(0)[left..][..states.len()]);
            at.fill(0);
            for top in (1..rows.count()).step_by(GROUP) {
                let group = rows.group::<GROUP>(top, left..left + states.len());
                for lane in 0..states.len() {
                    let (mut extreme, mut row) = (best[lane], at[lane]);
                    for (k, values) in group.iter().enumerate() {
                        let value = values[lane];
                        row = row.max(u32::from((self.beats)(value, extreme)) * (top + k) as u32);
                        extreme = (self.better)(value, extreme);
                    }
                    (best[lane], at[lane]) = (extreme, row);
                }
            }
            for ((state, &best), &at) in states.iter_mut().zip(&*best).zip(&*at) {
                let later = (best, position + at as usize);
                *state = if begins { later } else { self.merge(*state, later) };
            }
        }
    }
}

impl<T: Copy, F: Fn(T, T) -> bool, B: Fn(T, T) -> T, C: Fn(Option<usize>) -> Outcome<P>, P>
    Accumulator<T> for Locating<F, B, C>
{
    type State = (T, usize);
    type Output = P;
    const GROUPING: Grouping = Grouping::Free;
    const COUNTS_POSITIONS: bool = true;

    #[inline(always)]
    fn first(&self, &value: &T, position: usize) -> (T, usize) {
        (value, position)
    }

    #[inline(always)]
    fn merge(&self, earlier: (T, usize), later: (T, usize)) -> (T, usize) {
        let wins = (self.beats)(later.0, earlier.0);
        ((self.better)(earlier.0, later.0), select_unpredictable(wins, later.1, earlier.1))
    }

    #[inline(always)]
    fn rows(&self, states: &mut [(T, usize)], rows: Rows<'_, T>, position: usize, begins: bool) {
        if const { !is_small::<T>() } {
            down(self, states, rows, (position, begins));
        } else if states.len() < FEW && !begins {
            // This far down, a value seldom wins.
            for row in 0..rows.count() {
                for (state, &value) in states.iter_mut().zip(rows.row(row)) {
                    if (self.beats)(value, state.0) {
                        *state = (value, position + row);
                    }
                    keep_as_written();
                }
            }
        } else {
            self.by_parts(states, rows, position, begins);
        }
    }

    #[inline(always)]
    fn run(&self, values: &[T], position: usize) -> (T, usize) {
        if const { !is_small::<T>() } {
            return in_sequence(self, None, values, position);
        }
        let (extreme, at) = match values.len() < 4 * MANY {
            true => self.among(values, |k| k as u32),
            false => self.by_chunks(values),
        };
        (extreme, position + at as usize)
    }

    #[inline(always)]
    fn finish(&self, (_, position): (T, usize), _: usize) -> Outcome<P> {
        (self.result)(Some(position))
    }

    fn of_nothing(&self) -> Outcome<P> {
        (self.result)(None)
    }
}

#[inline(always)]
fn is_nan<T: PartialOrd>(value: T) -> bool {
    value.ne(&value)
}

/// Whether `new` lies beyond `old`: above it if they go `UP`, and otherwise below.
#[inline(always)]
fn is_beyond<T: PartialOrd, const UP: bool>(new: T, old: T) -> bool {
    if UP { new > old } else { new < old }
}

/// In NumPy, NaN beats any number.
#[inline(always)]
pub(super) fn beats<T: PartialOrd + Copy, const UP: bool>(new: T, old: T) -> bool {
    let is_within = if UP { new <= old } else { new >= old };
    !is_within & !is_nan(old)
}

/// So it does in Julia, where also -0.0 lies below 0.0.
#[inline(always)]
pub(super) fn julia_beats<T: Number, const UP: bool>(new: T, old: T) -> bool {
    let (low, high) = if UP { (old, new) } else { (new, old) };
    beats::<T, UP>(new, old) | (new == old && is_negative_zero(low) && !is_negative_zero(high))
}

/// In Fortran, any number beats NaN.
#[inline(always)]
pub(super) fn fortran_beats<T: PartialOrd + Copy, const UP: bool>(new: T, old: T) -> bool {
    is_beyond::<T, UP>(new, old) | (is_nan(old) & !is_nan(new))
}

#[inline(always)]
pub(super) fn fortran_extreme<T: PartialOrd + Copy, const UP: bool>(old: T, new: T) -> T {
    if is_beyond::<T, UP>(new, old) | is_nan(old) { new } else { old }
}

/// An integer, or a float if `F` is `Yes`.
#[diagnostic::on_unimplemented(message = "this needs integers or floats, but `{Self}` is neither")]
pub trait Limited<F>: PartialOrd + Copy {
    /// The lowest and the highest finite value.
    fn limits() -> [Self; 2];
}

#[diagnostic::do_not_recommend]
impl<T: Float> Limited<Yes> for T {
    fn limits() -> [T; 2] {
        [T::min_value(), T::max_value()]
    }
}

#[diagnostic::do_not_recommend]
impl<T: PrimitiveInteger + num_traits::Bounded + PartialOrd + Copy> Limited<No> for T {
    fn limits() -> [T; 2] {
        [T::min_value(), T::max_value()]
    }
}
