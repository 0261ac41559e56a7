//! The largest and the smallest value, and where they lie. The dialects differ on NaN and on no values.

use core::hint::select_unpredictable;

use super::totals::skip_blocks;
use crate::error::Outcome;
use crate::function::order::is_negative_zero;
use crate::kernel::{Accumulator, Grouping, in_parallel};
use crate::operand::number::{Float, Number, PrimitiveInteger};
use crate::types::{No, Yes};

/// The position of the first value that no other beats.
pub struct Locating<F, C> {
    /// Whether its first argument beats its second.
    pub(super) beats: F,
    /// Makes the result of the position, of which no values have none.
    pub(super) result: C,
}

/// So many values are compared at a time. The one block that has the best is searched at the end.
const BLOCK: usize = 512;

impl<T: Copy, F: Fn(T, T) -> bool, C: Fn(Option<usize>) -> Outcome<P>, P> Accumulator<T>
    for Locating<F, C>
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
        (
            select_unpredictable(wins, later.0, earlier.0),
            select_unpredictable(wins, later.1, earlier.1),
        )
    }

    #[inline(always)]
    fn run(&self, values: &[T], position: usize) -> (T, usize) {
        let better = |a, b| if (self.beats)(b, a) { b } else { a };
        let mut best = (values[0], 0);
        for (number, block) in values.chunks(BLOCK).enumerate() {
            best = self.merge(best, (in_parallel(block, |&value| value, better), number * BLOCK));
        }
        let is_best = |&value: &T| !(self.beats)(best.0, value);
        let rest = skip_blocks::<_, 16>(&values[best.1..], is_best);
        let at = values.len() - rest.len() + rest.iter().position(is_best).unwrap_or(0);
        (best.0, position + at)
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
