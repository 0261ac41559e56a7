//! Element types of every width that the kernels tell apart.

use std::{fmt::Debug, ops::AddAssign};

use num_complex::Complex;

use crate::entropy::scramble;

/// An element that a test can make up.
pub trait Element: Clone + Debug + PartialEq + AddAssign + Send + Sync + 'static {
    /// An arbitrary value, small enough that the sum of two is exact.
    fn arbitrary(seed: usize) -> Self;

    /// A number that tells this value from nearly all others.
    fn digest(&self) -> usize;

    /// An update whose result shows how often, and in which order, it was applied.
    fn mix(&mut self, value: Self) {
        *self = Self::arbitrary(self.digest().wrapping_mul(31).wrapping_add(value.digest()));
    }
}

macro_rules! numbers {
    ($($number:ty: $bits:literal),*) => {$(
        impl Element for $number {
            fn arbitrary(seed: usize) -> Self {
                (scramble(seed as u64) >> (64 - $bits)) as Self
            }

            fn digest(&self) -> usize {
                *self as usize
            }
        }
    )*};
}

numbers!(u8: 7, i16: 14, i32: 30, f64: 52);

impl Element for Complex<f64> {
    fn arbitrary(seed: usize) -> Self {
        Self::new(f64::arbitrary(seed), f64::arbitrary(!seed))
    }

    fn digest(&self) -> usize {
        self.re.digest() ^ self.im.digest()
    }
}

/// An element that owns memory, so that copying its bytes would be wrong.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Boxed(pub Box<i32>);

impl AddAssign for Boxed {
    fn add_assign(&mut self, other: Self) {
        *self.0 += *other.0;
    }
}

impl Element for Boxed {
    fn arbitrary(seed: usize) -> Self {
        Self(Box::new(i32::arbitrary(seed)))
    }

    fn digest(&self) -> usize {
        self.0.digest()
    }
}
