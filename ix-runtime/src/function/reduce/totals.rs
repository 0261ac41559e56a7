//! The accumulators that keep one total: sums, products, and folds by an exact operator.

use num_traits::{One, Zero};

use crate::error::{IndexError, Outcome};
use crate::kernel::{Accumulator, Grouping, Narrow, in_parallel};

/// The sum of what the values are converted to.
pub struct Summing<C, F> {
    pub(super) convert: C,
    /// Makes the result of the sum and the count.
    pub(super) result: F,
}

impl<T: Clone, S: Zero + Clone, C: Fn(T) -> S, F: Fn(S, usize) -> S> Accumulator<T>
    for Summing<C, F>
{
    type State = S;
    type Output = S;
    const GROUPING: Grouping = Grouping::Pairs;

    #[inline(always)]
    fn first(&self, value: &T, _: usize) -> S {
        (self.convert)(value.clone())
    }

    #[inline(always)]
    fn merge(&self, earlier: S, later: S) -> S {
        earlier + later
    }

    #[inline(always)]
    fn run(&self, values: &[T], _: usize) -> S {
        in_parallel(values, |value| self.first(value, 0), S::add)
    }

    #[inline(always)]
    fn finish(&self, sum: S, count: usize) -> Outcome<S> {
        // As in every sum that starts from zero, -0.0 becomes 0.0.
        Ok((self.result)(S::zero() + sum, count))
    }

    fn of_nothing(&self) -> Outcome<S> {
        self.finish(S::zero(), 0)
    }
}

/// The product, in the order in which the values come.
pub struct Multiplying;

impl<T: One + Clone> Accumulator<T> for Multiplying {
    type State = T;
    type Output = T;
    const GROUPING: Grouping = Grouping::Sequence;

    #[inline(always)]
    fn first(&self, value: &T, _: usize) -> T {
        value.clone()
    }

    #[inline(always)]
    fn merge(&self, earlier: T, later: T) -> T {
        earlier * later
    }

    #[inline(always)]
    fn finish(&self, product: T, _: usize) -> Outcome<T> {
        Ok(product)
    }

    fn of_nothing(&self) -> Outcome<T> {
        Ok(T::one())
    }
}

/// The sum of narrow integers, or else their product, in 64 bits.
pub struct Widened<T, const ADDS: bool>(pub(super) Narrow<T>);

impl<T, const ADDS: bool> Accumulator<T> for Widened<T, ADDS> {
    type State = i64;
    type Output = T;
    const GROUPING: Grouping = if ADDS { Grouping::Free } else { Grouping::Sequence };

    #[inline(always)]
    fn first(&self, value: &T, _: usize) -> i64 {
        self.0.widen(value)
    }

    /// A product that has stopped at a limit stays too large, unless a zero follows.
    #[inline(always)]
    fn merge(&self, earlier: i64, later: i64) -> i64 {
        if ADDS { earlier.wrapping_add(later) } else { earlier.saturating_mul(later) }
    }

    #[inline(always)]
    fn finish(&self, total: i64, _: usize) -> Outcome<T> {
        self.0.fit(total.into())
    }

    fn of_nothing(&self) -> Outcome<T> {
        self.0.fit((!ADDS).into())
    }
}

/// What the values are converted to, combined by an associative and commutative operator.
pub struct Folding<S, C, F, const IGNORES_REPEATS: bool> {
    pub(super) convert: C,
    pub(super) combine: F,
    /// The result of no values. With none, that is an error.
    pub(super) empty: Option<S>,
}

impl<T: Clone, S: Clone, C: Fn(T) -> S, F: Fn(S, S) -> S, const IGNORES_REPEATS: bool>
    Accumulator<T> for Folding<S, C, F, IGNORES_REPEATS>
{
    type State = S;
    type Output = S;
    const GROUPING: Grouping = Grouping::Free;
    const IGNORES_REPEATS: bool = IGNORES_REPEATS;

    #[inline(always)]
    fn first(&self, value: &T, _: usize) -> S {
        (self.convert)(value.clone())
    }

    #[inline(always)]
    fn merge(&self, earlier: S, later: S) -> S {
        (self.combine)(earlier, later)
    }

    #[inline(always)]
    fn run(&self, values: &[T], _: usize) -> S {
        in_parallel(values, |value| self.first(value, 0), &self.combine)
    }

    #[inline(always)]
    fn finish(&self, total: S, _: usize) -> Outcome<S> {
        Ok(total)
    }

    fn of_nothing(&self) -> Outcome<S> {
        self.empty.clone().ok_or_else(|| IndexError::NoElements.into())
    }
}

/// `DECISIVE` if any value is that, and otherwise its opposite: `any` for true, and `all` for false.
pub struct Finding<F, const DECISIVE: bool>(pub(super) F);

impl<T: Clone, F: Fn(T) -> bool, const DECISIVE: bool> Accumulator<T> for Finding<F, DECISIVE> {
    type State = bool;
    type Output = bool;
    const GROUPING: Grouping = Grouping::Free;

    #[inline(always)]
    fn first(&self, value: &T, _: usize) -> bool {
        self.0(value.clone())
    }

    #[inline(always)]
    fn merge(&self, earlier: bool, later: bool) -> bool {
        if DECISIVE { earlier | later } else { earlier & later }
    }

    #[inline(always)]
    fn run(&self, values: &[T], _: usize) -> bool {
        const BLOCK: usize = 64;
        let decides = |value: &T| self.first(value, 0) == DECISIVE;
        let rest = skip_blocks::<_, BLOCK>(values, decides);
        (rest.len() >= BLOCK || has_any(rest, decides)) == DECISIVE
    }

    #[inline(always)]
    fn is_settled(&self, &found: &bool) -> bool {
        found == DECISIVE
    }

    #[inline(always)]
    fn finish(&self, found: bool, _: usize) -> Outcome<bool> {
        Ok(found)
    }

    fn of_nothing(&self) -> Outcome<bool> {
        Ok(!DECISIVE)
    }
}

/// The values from the first block on that has one that `is_wanted`, or else those that whole blocks
/// leave. A block has no branch in it, so it becomes vectors.
#[inline(always)]
fn skip_blocks<T, const N: usize>(mut values: &[T], is_wanted: impl Fn(&T) -> bool) -> &[T] {
    while let Some((block, rest)) = values.split_first_chunk::<N>() {
        if has_any(block, &is_wanted) {
            break;
        }
        values = rest;
    }
    values
}

#[inline(always)]
fn has_any<T>(values: &[T], is_wanted: impl Fn(&T) -> bool) -> bool {
    let mut is_found = false;
    for value in values {
        is_found |= is_wanted(value);
    }
    is_found
}
