//! Which exponents a base takes.

#[cfg(feature = "std")]
use num_complex::Complex;
use num_traits::Num;

#[cfg(feature = "std")]
use super::{Float, Inexact, complex_sqrt, mapped_as, rounded};
use super::{Integer, is_integer};

/// Each multiplication rounds, so beyond this exponent the C library's `pow` is much more accurate.
const MOST_FACTORS: u128 = 16;

/// A base for the exponent `E`. `M` keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be raised to a power of type `{E}`",
    note = "an exponent is an integer, or a float of the base's type; convert with `as f64`"
)]
pub trait Power<E, M>: Num + Copy {
    fn raised(self, exponent: E) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Num + Copy, E: Integer> Power<E, i128> for T {
    #[inline(always)]
    fn raised(self, exponent: E) -> T {
        let exponent = exponent.widen();
        assert!(exponent >= 0 || !is_integer::<T>(), "an integer has no negative power");
        // Kept this short, a loop gets a version for each case of a variable exponent.
        let power = match exponent.unsigned_abs() {
            2 => self * self,
            3 => self * self * self,
            n @ ..=MOST_FACTORS => num_traits::pow(self, n as usize),
            _ => return high_power(self, exponent),
        };
        if exponent < 0 { T::one() / power } else { power }
    }
}

#[inline(never)]
fn high_power<T: Num + Copy>(x: T, exponent: i128) -> T {
    assert!(
        exponent <= i64::MAX.into(),
        "the exponent is too large; it may have wrapped below zero"
    );
    #[cfg(feature = "std")]
    if let Some(power) = real_power(x, exponent as f64) {
        return power;
    }
    let factors = exponent.unsigned_abs().try_into().expect("the exponent is too large");
    let power = num_traits::pow(x, factors);
    match exponent {
        0.. => power,
        // The product may overflow where its reciprocal is merely small.
        _ if (T::one() / power).is_zero() => num_traits::pow(T::one() / x, factors),
        _ => T::one() / power,
    }
}

/// The power, if the base is a primitive float.
#[cfg(feature = "std")]
#[inline(always)]
fn real_power<T>(x: T, exponent: f64) -> Option<T> {
    mapped_as(&x, |x: f64| float_power(x, exponent))
        // An `f32` cannot hold every integer exponent.
        .or_else(|| mapped_as(&x, |x: f32| float_power(f64::from(x), exponent) as f32))
}

/// The same, or a complex number of those.
#[cfg(feature = "std")]
#[inline(always)]
pub fn fractional_power<T: Copy>(x: T, exponent: f64) -> Option<T> {
    real_power(x, exponent)
        .or_else(|| mapped_as(&x, |z: Complex<f64>| float_power(z, exponent)))
        .or_else(|| mapped_as(&x, |z: Complex<f32>| float_power(z, exponent)))
}

#[cfg(not(feature = "std"))]
pub fn fractional_power<T>(_: T, _: f64) -> Option<T> {
    None
}

/// A power whose literal exponent is negative or a float. The short cuts fold at compile time.
#[cfg(feature = "std")]
#[inline(always)]
pub fn float_power<T: Inexact<C>, C>(x: T, exponent: f64) -> T {
    use num_traits::Float as _;

    match exponent {
        2.0 => x * x,
        0.5 => x.map(|x| x.sqrt(), complex_sqrt),
        -1.0 => T::one() / x,
        _ => x.map(|x| x.powf(rounded(exponent)), |z| z.powf(rounded(exponent))),
    }
}

macro_rules! powers {
    ($($base:ty, $exponent:ty, $marker:ty => $method:ident;)*) => {$(
        #[cfg(feature = "std")]
        #[diagnostic::do_not_recommend]
        impl<T: Float> Power<$exponent, $marker> for $base {
            #[inline(always)]
            fn raised(self, exponent: $exponent) -> Self {
                self.$method(exponent)
            }
        }
    )*};
}

powers! {
    T, T, f64 => powf;
    Complex<T>, T, (f64,) => powf;
    Complex<T>, Complex<T>, Complex<f64> => powc;
}
