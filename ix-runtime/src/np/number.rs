//! What the functions ask of their arguments. `NdFloat` implies all of it.

#[cfg(feature = "std")]
use num_traits::Float as Real;
#[cfg(not(feature = "std"))]
use num_traits::float::FloatCore as Real;
use num_traits::{Num, NumCast, Zero};

use crate::Integer;

#[diagnostic::on_unimplemented(
    message = "this needs a float, but `{Self}` is not one",
    label = "expected `f32` or `f64`",
    note = "convert integers first, as in `x as f64`; pass an array without `&`"
)]
pub trait Float: Real {}

#[diagnostic::do_not_recommend]
impl<T: Real> Float for T {}

#[diagnostic::on_unimplemented(
    message = "this needs an integer or a float, but `{Self}` is neither",
    note = "pass an array without `&`; call any other function with a dot, as in `f.(x)`"
)]
pub trait Number: Num + NumCast + PartialOrd + Copy {}

#[diagnostic::do_not_recommend]
impl<T: Num + NumCast + PartialOrd + Copy> Number for T {}

/// Folds to a constant.
#[inline(always)]
pub fn is_integer<T: Num>() -> bool {
    (T::one() / (T::one() + T::one())).is_zero()
}

/// A `bool`, or a number, which is true unless it is zero. `M` keeps the impls apart.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither true nor false")]
pub trait Truthy<M> {
    fn holds(self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Truthy<bool> for bool {
    #[inline(always)]
    fn holds(self) -> bool {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Zero> Truthy<()> for T {
    #[inline(always)]
    fn holds(self) -> bool {
        !self.is_zero()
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
