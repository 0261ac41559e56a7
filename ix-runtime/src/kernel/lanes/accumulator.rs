//! What a reduction does with the values of one lane.

use alloc::vec::Vec;
use core::array;

use crate::error::Outcome;

/// The most steps in sequence, where results are merged in pairs.
pub(super) const RUN: usize = 16;
/// So many partial results fill the vector units, even with steps that take a few cycles.
const WIDE: usize = 32;
/// So many fill one vector.
const NARROW: usize = 8;
/// The most values in a run: [`RUN`] steps, and then as many merges, for each partial result.
pub(super) const LONGEST_RUN: usize = RUN * RUN * WIDE;

/// How the values of a lane may be grouped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    /// Not at all. A part of a product may overflow, where the whole has long been zero.
    Sequence,
    /// In any way, with the same result.
    Free,
    /// In short runs that are merged in pairs, which keeps rounding errors small.
    Pairs,
}

/// A way to make one result of the values `T` of a lane. Positions in a lane count from 0.
pub trait Accumulator<T> {
    /// The result so far of at least one value.
    type State: Clone;
    type Output;
    const GROUPING: Grouping;
    /// Whether it looks at positions, so that all of an array has to come in row-major order.
    const COUNTS_POSITIONS: bool = false;

    fn first(&self, value: &T, position: usize) -> Self::State;

    fn merge(&self, earlier: Self::State, later: Self::State) -> Self::State;

    fn finish(&self, state: Self::State, count: usize) -> Outcome<Self::Output>;

    /// The result of an empty lane.
    fn of_nothing(&self) -> Outcome<Self::Output>;

    #[inline(always)]
    fn step(&self, state: Self::State, value: &T, position: usize) -> Self::State {
        self.merge(state, self.first(value, position))
    }

    /// Takes neighbouring values, at least one, from this position on.
    #[inline(always)]
    fn run(&self, values: &[T], position: usize) -> Self::State {
        in_sequence(self, None, values, position)
    }

    /// Whether no further value can change the result.
    #[inline(always)]
    fn is_settled(&self, _: &Self::State) -> bool {
        false
    }
}

/// Whether many of these fit in registers.
pub(super) const fn is_small<State>() -> bool {
    size_of::<State>() <= 32
}

/// Takes one value after another. With no `state` so far, there must be one.
#[inline(always)]
pub(crate) fn in_sequence<T, A: Accumulator<T> + ?Sized>(
    accumulator: &A,
    state: Option<A::State>,
    values: &[T],
    position: usize,
) -> A::State {
    let (mut state, start) = match state {
        Some(state) => (state, 0),
        None => (accumulator.first(&values[0], position), 1),
    };
    for at in start..values.len() {
        state = accumulator.step(state, &values[at], position + at);
    }
    state
}

/// Combines what at least one value is converted to, in partial results that become vectors.
///
/// The compiler does that by itself for integers, but may not reorder floats. The order here depends
/// on nothing but the number of values.
#[inline(always)]
pub(crate) fn in_parallel<T, S: Clone>(
    values: &[T],
    convert: impl Fn(&T) -> S,
    combine: impl Fn(S, S) -> S,
) -> S {
    let (mut total, mut rest) = (None, values);
    if const { is_small::<S>() } {
        total = of_chunks::<_, _, WIDE>(&mut rest, &convert, &combine);
        total = match (total, of_chunks::<_, _, NARROW>(&mut rest, &convert, &combine)) {
            (Some(wide), Some(narrow)) => Some(combine(wide, narrow)),
            (wide, narrow) => wide.or(narrow),
        };
    }
    let mut total = match total {
        Some(total) => total,
        None => convert(rest.split_off_first().expect("a run is not empty")),
    };
    for value in rest {
        total = combine(total, convert(value));
    }
    total
}

/// Takes the whole chunks of `N` off `values`, and combines them.
#[inline(always)]
fn of_chunks<T, S: Clone, const N: usize>(
    values: &mut &[T],
    convert: &impl Fn(&T) -> S,
    combine: &impl Fn(S, S) -> S,
) -> Option<S> {
    let (chunks, rest) = values.as_chunks::<N>();
    *values = rest;
    let mut runs = chunks.chunks(RUN);
    let mut totals = of_run(runs.next()?, convert, combine);
    // The narrow chunks are those that wide ones leave, which are fewer than a run.
    if const { N == WIDE } {
        for run in runs {
            let run = of_run(run, convert, combine);
            for k in 0..N {
                totals[k] = combine(totals[k].clone(), run[k].clone());
            }
        }
    }
    macro_rules! halve {
        ($($half:literal)*) => {$(
            for k in 0..if N > $half { $half } else { 0 } {
                totals[k] = combine(totals[k].clone(), totals[k + $half].clone());
            }
        )*};
    }
    halve!(16 8 4 2 1);
    Some(totals[0].clone())
}

#[inline(always)]
fn of_run<T, S: Clone, const N: usize>(
    chunks: &[[T; N]],
    convert: &impl Fn(&T) -> S,
    combine: &impl Fn(S, S) -> S,
) -> [S; N] {
    let mut totals: [S; N] = array::from_fn(|k| convert(&chunks[0][k]));
    for chunk in &chunks[1..] {
        for k in 0..N {
            totals[k] = combine(totals[k].clone(), convert(&chunk[k]));
        }
    }
    totals
}

/// Adds `count` results, for which there must be room, up to one that fails.
#[inline(always)]
pub(super) fn extend<O>(
    results: &mut Vec<O>,
    count: usize,
    mut result: impl FnMut(usize) -> Outcome<O>,
) -> Outcome {
    let slots = &mut results.spare_capacity_mut()[..count];
    for at in 0..count {
        slots[at].write(result(at)?);
    }
    // SAFETY: so many more have been written. A `push` for each would keep the loop out of vectors.
    unsafe { results.set_len(results.len() + count) };
    Ok(())
}
