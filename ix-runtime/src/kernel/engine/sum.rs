//! The sum, which is as accurate as a pairwise one for floats, and exact for narrow integers.
//!
//! A lane takes a [`RUN`] of values, and is then added to a second lane, which takes as many runs.
//! That is a block. Its lanes are added in pairs, and so are the totals of blocks.
//!
//! Narrow integers take a branch of the same sink, so that a statement has one loop for both.

use core::{
    array,
    mem::{MaybeUninit, replace},
};

use num_traits::Zero;

use super::{At, Partials, RUN, Reduction, Sink, Track};
use crate::error::Outcome;
use crate::kernel::{Cascade, Narrow};

/// The steps in a block of narrow integers. All its values together cannot overflow 64 bits.
const WIDE_BLOCK: usize = 1 << 16;

/// The sum of all values.
pub struct Sum;

/// The sum of some runs of values, or else of narrow integers.
pub struct Running<T> {
    earlier: Option<T>,
    run: T,
    wide: i64,
}

impl<T: Zero + Clone> Reduction<T> for Sum {
    type Running = Running<T>;
    type Partials<const N: usize> = Sums<T, N>;

    #[inline]
    fn identity(&self) -> Option<T> {
        Some(T::zero())
    }

    #[inline]
    fn start(&self) -> Running<T> {
        Running { earlier: None, run: T::zero(), wide: 0 }
    }

    #[inline]
    fn advance(&self, running: Running<T>, value: T) -> Running<T> {
        match Narrow::new() {
            Some(narrow) => Running { wide: running.wide + narrow.widen(&value), ..running },
            None => Running { run: running.run + value, ..running },
        }
    }

    #[inline]
    fn next_run(&self, Running { earlier, run, wide }: Running<T>) -> Running<T> {
        let earlier = match earlier {
            Some(earlier) => earlier + run,
            None => run,
        };
        Running { earlier: Some(earlier), run: T::zero(), wide }
    }

    #[inline]
    fn finish(&self, Running { earlier, run, wide }: Running<T>) -> Outcome<Option<T>> {
        Ok(Some(match (Narrow::new(), earlier) {
            (Some(narrow), _) => narrow.fit(wide.into())?,
            (None, Some(earlier)) => earlier + run,
            (None, None) => run,
        }))
    }

    #[inline]
    fn partials<const N: usize>(&self) -> Sums<T, N> {
        Sums {
            chunks: Runs::new(),
            rest: Runs::new(),
            blocks: Cascade::new(),
            wide: Wide { lanes: [0; N], rest: 0, blocks: 0 },
        }
    }
}

/// The partial sums of many values.
pub struct Sums<T, const N: usize> {
    chunks: Runs<T, N>,
    /// The values that chunks leave.
    rest: Runs<T, 1>,
    blocks: Cascade<T>,
    /// Takes the place of all those for narrow integers.
    wide: Wide<N>,
}

impl<T: Zero + Clone, const N: usize> Sums<T, N> {
    #[inline]
    fn take_block(&mut self) -> T {
        self.chunks.take() + self.rest.take()
    }
}

impl<T: Zero + Clone, const N: usize> Partials<T> for Sums<T, N> {
    /// The second is that of narrow integers.
    type Subtotal = (T, i128);

    #[inline]
    fn needs_first(&self) -> bool {
        false
    }

    #[inline]
    fn block(&self) -> usize {
        if Narrow::<T>::new().is_some() { WIDE_BLOCK } else { RUN * RUN }
    }

    #[inline(never)]
    fn end_block(&mut self) {
        if Narrow::<T>::new().is_some() {
            return self.wide.end_block();
        }
        let total = self.take_block();
        self.blocks.push(total, T::add);
    }

    #[inline]
    fn put_numbered(&mut self, number: usize, value: T) {
        match Narrow::new() {
            Some(narrow) => self.wide.lanes[number % N] += narrow.widen(&value),
            None => add_to(&mut self.chunks.run[number % N], value),
        }
        if (number + 1).is_multiple_of(N * RUN) {
            self.end_block();
        }
    }

    fn subtotal(&mut self) -> (T, i128) {
        self.wide.end_block();
        let last = self.take_block();
        (self.blocks.finish(last, T::add), self.wide.blocks)
    }

    fn put_subtotal(&mut self, (sum, wide): (T, i128)) {
        self.blocks.push(sum, T::add);
        self.wide.blocks += wide;
    }

    #[inline]
    fn total(&mut self) -> Outcome<Option<T>> {
        if let Some(narrow) = Narrow::new() {
            self.wide.end_block();
            return narrow.fit(self.wide.blocks).map(Some);
        }
        let last = self.take_block();
        Ok(Some(self.blocks.finish(last, T::add)))
    }
}

impl<T: Zero + Clone, const N: usize> Sink<T> for Sums<T, N> {
    const WIDTH: usize = size_of::<T>();
    const LANES: Option<usize> = Some(N);
    const IS_CHECKED: bool = false;
    const GROUP: usize = N;

    #[inline]
    unsafe fn put(&mut self, _: &Track, _: At, value: T) {
        if let Some(narrow) = Narrow::new() {
            return self.wide.rest += narrow.widen(&value);
        }
        self.rest.make_room(1);
        add_to(&mut self.rest.run[0], value);
    }

    #[inline]
    fn make_room(&mut self, chunks: usize) -> usize {
        if Narrow::<T>::new().is_some() { chunks } else { self.chunks.make_room(chunks) }
    }

    #[inline(always)]
    unsafe fn put_chunk(&mut self, _: &Track, _: At, chunk: &[MaybeUninit<T>]) {
        let narrow = if const { Narrow::<T>::IS_POSSIBLE } { Narrow::new() } else { None };
        for lane in 0..N {
            // SAFETY: the caller vouches for the chunk, and each value is read once.
            let value = unsafe { chunk[lane].assume_init_read() };
            match &narrow {
                Some(narrow) => self.wide.lanes[lane] += narrow.widen(&value),
                None => add_to(&mut self.chunks.run[lane], value),
            }
        }
    }
}

/// The two levels of a block's sums, in each of `N` lanes.
struct Runs<T, const N: usize> {
    run: [T; N],
    earlier: [T; N],
    /// How many more values each lane takes in this run.
    left: usize,
}

impl<T: Zero + Clone, const N: usize> Runs<T, N> {
    #[inline]
    fn new() -> Self {
        Self { run: zeros(), earlier: zeros(), left: RUN }
    }

    /// Makes room for at most so many values in each lane, and says for how many.
    #[inline]
    fn make_room(&mut self, wanted: usize) -> usize {
        if self.left == 0 {
            self.end_run();
        }
        let room = wanted.min(self.left);
        self.left -= room;
        room
    }

    #[inline]
    fn end_run(&mut self) {
        for lane in 0..N {
            add_to(&mut self.earlier[lane], self.run[lane].clone());
        }
        // Cleared one by one, complex lanes are kept out of vectors.
        self.run = zeros();
        self.left = RUN;
    }

    /// The sum of all lanes, which start afresh.
    #[inline]
    fn take(&mut self) -> T {
        self.end_run();
        let mut sums = replace(&mut self.earlier, zeros());
        // Neighbours go first, so that integers of alternating sign cancel before they can overflow.
        for level in 1..=N.ilog2() {
            for pair in 0..N >> level {
                sums[pair] = sums[2 * pair].clone() + sums[2 * pair + 1].clone();
            }
        }
        sums[0].clone()
    }
}

/// The sums of narrow integers.
struct Wide<const N: usize> {
    lanes: [i64; N],
    rest: i64,
    /// A broadcast array can have so many elements that 64 bits would wrap.
    blocks: i128,
}

impl<const N: usize> Wide<N> {
    #[inline]
    fn end_block(&mut self) {
        self.blocks += i128::from(self.lanes.iter().sum::<i64>() + self.rest);
        (self.lanes, self.rest) = ([0; N], 0);
    }
}

#[inline]
fn add_to<T: Zero + Clone>(sum: &mut T, value: T) {
    *sum = sum.clone() + value;
}

#[inline]
fn zeros<T: Zero, const N: usize>() -> [T; N] {
    array::from_fn(|_| T::zero())
}
