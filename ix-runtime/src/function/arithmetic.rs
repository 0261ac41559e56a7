//! Signs, remainders and powers, of integers and floats alike.

use core::any::TypeId;
use core::ops::{Rem, Sub};

use num_traits::{Num, Zero};

use super::elementwise::{example, np_functions};
use crate::operand::floored;
#[cfg(feature = "std")]
use crate::operand::number::Float;
use crate::operand::number::{Integer, Number, is_integer};

np_functions! {
    /// The absolute value.
    #[doc = example!("np.abs([-2, 3]) == [2, 3]")]
    fn abs[T: Number](x: T) -> T {
        // A comparison would keep the sign of NaN, so it could not become the one instruction.
        let float = match typeid::of::<T>() {
            id if id == TypeId::of::<f64>() => x.to_f64().and_then(|x| T::from(x.abs())),
            id if id == TypeId::of::<f32>() => x.to_f32().and_then(|x| T::from(x.abs())),
            _ => None,
        };
        float.unwrap_or_else(|| if x < T::zero() { T::zero() - x } else { x })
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

    /// `x` to an integer power, or a float to a power of its own type.
    ///
    /// # Panics
    ///
    /// If `x` is an integer and the exponent is negative.
    #[doc = example!("np.power(2, [0, 5]) == [1, 32]")]
    fn power[T: Power<E, M>, E, M](x: T, exponent: E) -> T { x.raised(exponent) }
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

/// A power whose literal exponent is negative or a float. The short cuts fold at compile time.
#[cfg(feature = "std")]
#[inline(always)]
pub fn float_power<T: Float>(x: T, exponent: f64) -> T {
    match exponent {
        2.0 => x * x,
        0.5 => x.sqrt(),
        -1.0 => x.recip(),
        _ => x.powf(T::from(exponent).expect("floats convert to each other")),
    }
}

/// A base for the exponent `E`. `M` keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be raised to a power of type `{E}`",
    note = "an exponent is an integer, or a float of the base's type; convert with `as f64`"
)]
pub trait Power<E, M> {
    fn raised(self, exponent: E) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Num + Copy, E: Integer> Power<E, i128> for T {
    #[inline(always)]
    fn raised(self, exponent: E) -> T {
        let exponent = exponent.widen();
        assert!(exponent >= 0 || !is_integer::<T>(), "an integer has no negative power");
        let power = match exponent.unsigned_abs() {
            2 => self * self,
            3 => self * self * self,
            n => num_traits::pow(self, n.try_into().expect("the exponent is too large")),
        };
        if exponent < 0 { T::one() / power } else { power }
    }
}

#[cfg(feature = "std")]
#[diagnostic::do_not_recommend]
impl<T: Float> Power<T, f64> for T {
    #[inline(always)]
    fn raised(self, exponent: T) -> T {
        self.powf(exponent)
    }
}
