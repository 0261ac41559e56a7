//! What a reduction does with the values of one lane.

use alloc::vec::Vec;
use core::{array, mem::needs_drop};

use super::{Rows, down};
use crate::error::Outcome;
use crate::kernel::{keep_as_written, prefetch_near};

/// The most steps in sequence, where results are merged in pairs.
pub(super) const RUN: usize = 16;
/// So many partial results fill the vector units, even with steps that take a few cycles.
pub(crate) const MANY: usize = 32;
/// So many fill one vector.
pub(crate) const FEW: usize = 8;
/// So many rows are read at once.
pub(crate) const GROUP: usize = 4;
/// So many lanes are taken at a time by an accumulator that has lists of its own for them.
pub(crate) const PART: usize = 256;
/// The most values in a run: [`RUN`] steps, and then as many merges, for each partial result.
pub(super) const LONGEST_RUN: usize = RUN * RUN * MANY;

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
///
/// Threads share it and send its states and outputs, so all three must be made of numbers and `T` alone.
pub trait Accumulator<T> {
    /// The result so far of at least one value.
    type State: Clone;
    type Output;
    const GROUPING: Grouping;
    /// Whether it looks at positions, so that all of an array has to come in row-major order.
    const COUNTS_POSITIONS: bool = false;
    /// Whether a value may come again with no effect. Rows are then always taken in a whole
    /// [`GROUP`]: a choice among just two becomes a masked store, which is slow on some CPUs.
    const IGNORES_REPEATS: bool = false;

    fn first(&self, value: &T, position: usize) -> Self::State;

    fn merge(&self, earlier: Self::State, later: Self::State) -> Self::State;

    fn finish(&self, state: Self::State, count: usize) -> Outcome<Self::Output>;

    /// The result of an empty lane.
    fn of_nothing(&self) -> Outcome<Self::Output>;

    #[inline(always)]
    fn step(&self, state: Self::State, value: &T, position: usize) -> Self::State {
        self.merge(state, self.first(value, position))
    }

    /// Takes neighbouring values from this position on: at least one, and fewer than 2³¹.
    #[inline(always)]
    fn run(&self, values: &[T], position: usize) -> Self::State {
        in_sequence(self, None, values, position)
    }

    /// Takes up to [`RUN`] rows from this position on, which `begins` a run or goes on with one.
    #[inline(always)]
    fn rows(&self, states: &mut [Self::State], rows: Rows<'_, T>, position: usize, begins: bool) {
        down(self, states, rows, (position, begins));
    }

    /// Whether no further value can change the result.
    #[inline(always)]
    fn is_settled(&self, _: &Self::State) -> bool {
        false
    }
}

/// Whether many of these fit in registers.
pub(crate) const fn is_small<State>() -> bool {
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

/// Combines what at least one value is converted to, by a commutative operator, in partial results that become vectors.
///
/// The compiler does that by itself for integers, but may not reorder floats. The order here depends
/// on nothing but the number of values.
#[inline(always)]
pub(crate) fn in_parallel<T, S: Clone>(
    values: &[T],
    convert: impl Fn(&T) -> S,
    combine: impl Fn(S, S) -> S,
) -> S {
    let (mut total, rest) = if const { is_small::<S>() } && values.len() >= FEW {
        let (chunks, rest) = values.as_chunks();
        match values.len() < 2 * MANY {
            true => (total(of_run(None, chunks, &convert, &combine), &combine), rest),
            false => (total(as_vector(of_chunks(chunks, &convert, &combine)), &combine), rest),
        }
    } else {
        (convert(&values[0]), &values[1..])
    };
    for value in rest {
        total = combine(total, convert(value));
        keep_as_written();
    }
    total
}

#[inline(always)]
fn total<S: Clone>(mut totals: [S; FEW], combine: &impl Fn(S, S) -> S) -> S {
    halve(&mut totals, 1, combine);
    totals[0].clone()
}

/// One partial result for each place in a chunk. There must be enough for [`MANY`] values.
#[inline(always)]
fn of_chunks<T, S: Clone>(
    chunks: &[[T; FEW]],
    convert: &impl Fn(&T) -> S,
    combine: &impl Fn(S, S) -> S,
) -> [S; FEW] {
    let (wide, rest) = chunks.as_flattened().as_chunks::<MANY>();
    let mut runs = wide.chunks(RUN);
    let mut totals = of_run(None, runs.next().expect("there are some"), convert, combine);
    for run in runs {
        let run = of_run(None, run, convert, combine);
        for k in 0..MANY {
            totals[k] = combine(totals[k].clone(), run[k].clone());
        }
    }
    let mut totals = as_vector(totals);
    halve(&mut totals, FEW, combine);
    of_run(Some(array::from_fn(|k| totals[k].clone())), rest.as_chunks().0, convert, combine)
}

#[inline(always)]
fn of_run<T, S: Clone, const N: usize>(
    totals: Option<[S; N]>,
    chunks: &[[T; N]],
    convert: &impl Fn(&T) -> S,
    combine: &impl Fn(S, S) -> S,
) -> [S; N] {
    let (mut totals, chunks) = match totals {
        Some(totals) => (totals, chunks),
        None => (array::from_fn(|k| convert(&chunks[0][k])), &chunks[1..]),
    };
    for chunk in chunks {
        if N == MANY {
            read_ahead(chunk);
        }
        for k in 0..N {
            // A minimum tests its first side for NaN, which need not wait for the total.
            totals[k] = combine(convert(&chunk[k]), totals[k].clone());
        }
        keep_as_written();
    }
    totals
}

/// Asks for the memory that follows a chunk at some distance. The CPU's own guess comes too late for
/// loops that do so little.
#[inline(always)]
pub(crate) fn read_ahead<T, const N: usize>(chunk: &[T; N]) {
    const LINE: usize = 64;
    const AHEAD: usize = 32 * LINE;
    for line in 0..size_of::<[T; N]>().div_ceil(LINE) {
        prefetch_near(chunk.as_ptr().wrapping_byte_add(AHEAD + line * LINE));
    }
}

/// Has the totals stored side by side. The compiler works back from there to whole vectors, where
/// from the pairs of [`halve`] it would find vectors of two.
#[inline(always)]
pub(crate) fn as_vector<S, const N: usize>(totals: [S; N]) -> [S; N] {
    core::hint::black_box(totals)
}

/// Combines the second half of the totals with the first, until the first `left` hold them all.
#[inline(always)]
fn halve<S: Clone, const N: usize>(totals: &mut [S; N], left: usize, combine: &impl Fn(S, S) -> S) {
    macro_rules! by {
        ($($half:literal)*) => {$(
            if (left..N).contains(&$half) {
                for k in 0..$half {
                    totals[k] = combine(totals[k].clone(), totals[k + $half].clone());
                }
            }
        )*};
    }
    by!(16 8 4 2 1);
}

/// Adds `count` results, for which there must be room, up to one that fails.
#[inline(always)]
pub(super) fn extend<O>(
    results: &mut Vec<O>,
    count: usize,
    mut result: impl FnMut(usize) -> Outcome<O>,
) -> Outcome {
    if const { needs_drop::<O>() } {
        // Counted one by one, none leaks if another fails.
        return (0..count).try_for_each(|at| result(at).map(|it| results.push(it)));
    }
    let slots = &mut results.spare_capacity_mut()[..count];
    for at in 0..count {
        slots[at].write(result(at)?);
    }
    // SAFETY: so many more have been written. A `push` for each would keep the loop out of vectors.
    unsafe { results.set_len(results.len() + count) };
    Ok(())
}
