//! Signs, remainders and rounding, of integers and floats alike.

use core::ops::{Rem, Sub};

use num_traits::{Num, Zero};

use super::elementwise::{example, np_functions};
use crate::operand::floored;
use crate::operand::number::{Float, Integer, Number, is_integer, mapped_as, rounded};

np_functions! {
    /// The absolute value.
    #[doc = example!("np.abs([-2, 3]) == [2, 3]")]
    fn abs[T: Number](x: T) -> T {
        // A comparison would keep the sign of NaN, so it could not become the one instruction.
        mapped_as(&x, f64::abs)
            .or_else(|| mapped_as(&x, f32::abs))
            .unwrap_or_else(|| if x < T::zero() { T::zero() - x } else { x })
    }

    /// -1, 0 or 1, and NaN for NaN.
    #[doc = example!("np.sign([-2.0, 0.0]) == [-1.0, 0.0]")]
    fn sign[T: Number](x: T) -> T {
        let (zero, one) = (T::zero(), T::one());
        if x > zero { one } else if x < zero { zero - one } else { x + zero }
    }

    /// The remainder with the sign of the divisor. An integer divisor of 0 gives 0.
    #[doc = example!("np.mod([-7, 7], 3) == [2, 1]")]
    fn r#mod[T: Number](a: T, b: T) -> T {
        let (zero, one) = (T::zero(), T::one());
        // The lowest integer has no remainder by -1 in Rust.
        if is_integer::<T>() && (b == zero || (b < zero && b + one == zero)) {
            return zero;
        }
        match a % b {
            rest if rest == zero => if b < zero { zero * (zero - one) } else { zero },
            rest => if (rest < zero) != (b < zero) { rest + b } else { rest },
        }
    }

    /// The quotient, rounded down. An integer divisor of 0 gives 0.
    #[doc = example!("np.floor_divide([-7, 7], 2) == [-4, 3]")]
    fn floor_divide[T: Number](a: T, b: T) -> T {
        let (zero, one) = (T::zero(), T::one());
        if b == zero {
            return if is_integer::<T>() { zero } else { a / b };
        }
        let rest = a % b;
        // A float quotient can miss its whole number by a rounding error, on either side.
        let near = (a - rest) / b;
        let (error, half) = (near % one, one / (one + one));
        let whole = match error {
            _ if error > half => near - error + one,
            _ if error < zero - half => near - error - one,
            _ if error == zero || error.ne(&error) => near,
            _ => near - error,
        };
        if rest != zero && (rest < zero) != (b < zero) { whole - one } else { whole }
    }

    /// `x` times itself.
    #[doc = example!("np.square([-3]) == [9]")]
    fn square[T: Num + Copy](x: T) -> T { x * x }

    /// The nearest integer, and of two that are as near, the even one. In a statement,
    /// `np.round(x, decimals)` rounds a float to so many decimals.
    #[doc = example!("np.round([0.5, 1.5, 2.6]) == [0.0, 2.0, 3.0]")]
    fn round[T: Number](x: T) -> T {
        mapped_as(&x, rounded_to_even::<f64>)
            .or_else(|| mapped_as(&x, rounded_to_even::<f32>))
            .or_else(|| T::from(rounded_to_even(x.to_f64().filter(|_| !is_integer::<T>())?)))
            .unwrap_or(x)
    }
}

/// Stands in for `np` in `np.round(x, decimals)`.
pub struct Decimals;

impl Decimals {
    #[inline(always)]
    pub fn round<T: Float>(&self, x: T, decimals: impl Integer) -> T {
        let (decimals, ten) = (decimals.widen(), rounded::<T>(10.0));
        let scale = num_traits::pow(ten, decimals.unsigned_abs().min(400) as usize);
        if decimals < 0 { round(x / scale) * scale } else { round(x * scale) / scale }
    }
}

/// A float as large as `large` has no fraction, so the sum is rounded, and to even.
#[inline(always)]
fn rounded_to_even<T: Float>(x: T) -> T {
    let (size, large) = (x.abs(), T::epsilon().recip());
    let whole = if size < large { size + large - large } else { size };
    if x.is_sign_negative() { -whole } else { whole }
}

/// It keeps the sign of a zero.
#[inline(always)]
pub fn julia_sign<T: Number>(x: T) -> T {
    if x.is_zero() { x } else { sign(x) }
}

#[inline(always)]
pub fn julia_mod<T: Number>(a: T, b: T) -> T {
    assert!(!(is_integer::<T>() && b.is_zero()), "`mod` of an integer by zero");
    r#mod(a, b)
}

#[inline(always)]
pub fn fortran_abs<T: Zero + PartialOrd + Sub<Output = T>>(a: T) -> T {
    if a <= T::zero() { T::zero() - a } else { a }
}

#[inline(always)]
pub fn fortran_modulo<T: Zero + PartialOrd + Rem<Output = T> + Clone>(a: T, b: T) -> T {
    floored(a % b.clone(), b)
}
