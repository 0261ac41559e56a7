//! The pieces that all the functions are built from.

use core::ops::BitOrAssign;

/// The layout of a float, and what follows from it.
pub(super) trait Format: Copy {
    /// The integer of the same width.
    type Bits: Eq + From<bool> + BitOrAssign;

    /// The number of bits below the exponent.
    const FRACTION: u32;
    /// What is added to an exponent to store it.
    const BIAS: Self;
    /// Adding this rounds a small number to an integer, which is then in the low bits of the sum.
    const ROUNDER: Self;
}

macro_rules! format_of {
    ($float:ty, $bits:ty) => {
        impl Format for $float {
            type Bits = $bits;

            const FRACTION: u32 = Self::MANTISSA_DIGITS - 1;
            const BIAS: Self = (Self::MAX_EXP - 1) as Self;
            const ROUNDER: Self = 1.5 / Self::EPSILON;
        }
    };
}

format_of!(f32, u32);
format_of!(f64, u64);

/// The polynomial in `$x` whose coefficients are these elements of `$c`. Horner's rule is applied
/// to pairs of terms, which halves the chain of operations that wait for one another.
macro_rules! polynomial {
    ($x:ident, $c:ident, [$last:literal]) => {
        const { $c[$last] }
    };
    ($x:ident, $c:ident, [$even:literal $odd:literal]) => {
        const { $c[$even] } + $x * const { $c[$odd] }
    };
    ($x:ident, $c:ident, [$even:literal $odd:literal $($rest:literal)+]) => {
        polynomial!($x, $c, [$even $odd]) + $x * $x * polynomial!($x, $c, [$($rest)+])
    };
}
pub(super) use polynomial;
