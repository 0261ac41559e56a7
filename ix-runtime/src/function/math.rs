//! Functions of floats: roots, exponentials, angles, rounding, and the tests for NaN and infinity.

use super::elementwise::{example, np_functions};
use crate::kernel::Elementary;
use crate::operand::number::{Float, mapped_as};

/// Our own function of an `f32` or an `f64`, which gives the same bits everywhere.
#[inline]
fn elementary<T: Float>(function: Elementary, x: T) -> T {
    mapped_as(
        &x,
        #[inline(always)]
        |x| function.of_f64(x),
    )
    .or_else(
        #[inline(always)]
        || {
            mapped_as(
                &x,
                #[inline(always)]
                |x| function.of_f32(x),
            )
        },
    )
    .unwrap_or_else(|| of_other_float(function, x))
}

/// A user's type of float, such as a dual number, has functions of its own.
#[cfg(feature = "std")]
#[inline]
fn of_other_float<T: Float>(function: Elementary, x: T) -> T {
    match function {
        Elementary::Exp => x.exp(),
        Elementary::Log => x.ln(),
        Elementary::Sin => x.sin(),
        Elementary::Cos => x.cos(),
        Elementary::Tanh => x.tanh(),
    }
}

/// Without `std`, its bound has none.
#[cfg(not(feature = "std"))]
fn of_other_float<T: Float>(function: Elementary, x: T) -> T {
    let result = x.to_f64().and_then(|x| T::from(function.of_f64(x)));
    result.expect("floats convert to each other")
}

// In a statement these three take complex numbers too, by way of `complex.rs`.

/// The square root.
#[doc = example!("np.sqrt([4.0]) == [2.0]")]
#[cfg(feature = "std")]
#[inline(always)]
pub fn sqrt<T: Float>(x: T) -> T {
    x.sqrt()
}

/// The exponential.
#[doc = example!("np.exp([0.0]) == [1.0]")]
#[inline(always)]
pub fn exp<T: Float>(x: T) -> T {
    elementary(Elementary::Exp, x)
}

/// The natural logarithm.
#[doc = example!("np.log([1.0]) == [0.0]")]
#[inline(always)]
pub fn log<T: Float>(x: T) -> T {
    elementary(Elementary::Log, x)
}

np_functions! {
    /// The logarithm to base 2.
    #[doc = example!("np.log2([8.0]) == [3.0]")]
    #[cfg(feature = "std")]
    fn log2[T: Float](x: T) -> T { x.log2() }

    /// The logarithm to base 10.
    #[doc = example!("np.log10([100.0]) == [2.0]")]
    #[cfg(feature = "std")]
    fn log10[T: Float](x: T) -> T { x.log10() }

    /// `log(1 + x)`, accurate near 0.
    #[doc = example!("np.log1p([1e-20]) == [1e-20]")]
    #[cfg(feature = "std")]
    fn log1p[T: Float](x: T) -> T { x.ln_1p() }

    /// `exp(x) - 1`, accurate near 0.
    #[doc = example!("np.expm1([1e-20]) == [1e-20]")]
    #[cfg(feature = "std")]
    fn expm1[T: Float](x: T) -> T { x.exp_m1() }

    /// `sqrt(x² + y²)`, with no overflow on the way.
    #[doc = example!("np.hypot([3.0], 4) == [5.0]")]
    #[cfg(feature = "std")]
    fn hypot[T: Float](x: T, y: T) -> T { x.hypot(y) }

    /// The sine.
    #[doc = example!("np.sin([0.0]) == [0.0]")]
    fn sin[T: Float](x: T) -> T { elementary(Elementary::Sin, x) }

    /// The cosine.
    #[doc = example!("np.cos([0.0]) == [1.0]")]
    fn cos[T: Float](x: T) -> T { elementary(Elementary::Cos, x) }

    /// The tangent.
    #[doc = example!("np.tan([0.0]) == [0.0]")]
    #[cfg(feature = "std")]
    fn tan[T: Float](x: T) -> T { x.tan() }

    /// The inverse of the sine, from -π/2 to π/2.
    #[doc = example!("np.arcsin([1.0]) == np.pi / 2")]
    #[cfg(feature = "std")]
    fn arcsin[T: Float](x: T) -> T { x.asin() }

    /// The inverse of the cosine, from 0 to π.
    #[doc = example!("np.arccos([-1.0]) == np.pi")]
    #[cfg(feature = "std")]
    fn arccos[T: Float](x: T) -> T { x.acos() }

    /// The inverse of the tangent, from -π/2 to π/2.
    #[doc = example!("np.arctan([1.0]) == np.pi / 4")]
    #[cfg(feature = "std")]
    fn arctan[T: Float](x: T) -> T { x.atan() }

    /// The angle of the point `(x, y)`, from -π to π. Note the order.
    #[doc = example!("np.arctan2([0.0], -1) == np.pi")]
    #[cfg(feature = "std")]
    fn arctan2[T: Float](y: T, x: T) -> T { y.atan2(x) }

    /// The hyperbolic sine.
    #[doc = example!("np.sinh([0.0]) == [0.0]")]
    #[cfg(feature = "std")]
    fn sinh[T: Float](x: T) -> T { x.sinh() }

    /// The hyperbolic cosine.
    #[doc = example!("np.cosh([0.0]) == [1.0]")]
    #[cfg(feature = "std")]
    fn cosh[T: Float](x: T) -> T { x.cosh() }

    /// The hyperbolic tangent.
    #[doc = example!("np.tanh([0.0]) == [0.0]")]
    fn tanh[T: Float](x: T) -> T { elementary(Elementary::Tanh, x) }

    /// Rounds down.
    #[doc = example!("np.floor([-0.5]) == [-1.0]")]
    fn floor[T: Float](x: T) -> T { x.floor() }

    /// Rounds up.
    #[doc = example!("np.ceil([0.5]) == [1.0]")]
    fn ceil[T: Float](x: T) -> T { x.ceil() }

    /// Whether it is NaN.
    #[doc = example!("np.isnan([f64::NAN, 0.0]) == [true, false]")]
    fn isnan[T: Float](x: T) -> bool { x.is_nan() }

    /// Whether it is infinite.
    #[doc = example!("np.isinf([f64::INFINITY, 0.0]) == [true, false]")]
    fn isinf[T: Float](x: T) -> bool { x.is_infinite() }

    /// Whether it is neither infinite nor NaN.
    #[doc = example!("np.isfinite([f64::NAN, 0.0]) == [false, true]")]
    fn isfinite[T: Float](x: T) -> bool { x.is_finite() }
}
