//! Where cases get their random numbers: a seed in the tests, and its input in a fuzzer.

/// A source of choices. Zero always stands for the simplest one.
pub trait Entropy {
    /// A number below `bound`, which must not be 0.
    fn below(&mut self, bound: usize) -> usize;

    /// True about once in `times`.
    fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == times - 1
    }

    /// A number from `low` to `high`, both included.
    fn between(&mut self, low: isize, high: isize) -> isize {
        low + self.below(high.abs_diff(low) + 1) as isize
    }

    /// One of `choices`.
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// A source for the many elements of an array, which uses up a single choice of this one.
    fn bulk(&mut self) -> Seeded {
        Seeded(self.below(1 << 16) as u64)
    }
}

/// An endless sequence that its seed settles.
pub struct Seeded(pub u64);

impl Entropy for Seeded {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = scramble(self.0);
        (self.0 % bound as u64) as usize
    }
}

/// A fuzzer's input. Once it is used up, every choice is 0.
impl Entropy for &[u8] {
    fn below(&mut self, bound: usize) -> usize {
        let width = (usize::BITS - (bound - 1).leading_zeros()).div_ceil(8) as usize;
        let (used, rest) = self.split_at(width.min(self.len()));
        *self = rest;
        used.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)) % bound
    }
}

/// SplitMix64's output function: a permutation that sends neighbours far apart.
pub fn scramble(number: u64) -> u64 {
    let number = number.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let number = (number ^ (number >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let number = (number ^ (number >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    number ^ (number >> 31)
}
