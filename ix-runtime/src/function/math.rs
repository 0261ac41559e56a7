//! Functions of one float: roots, exponentials, angles, rounding, and the tests for NaN and infinity.

use super::elementwise::{example, np_functions};
use crate::operand::number::Float;

np_functions! {
    /// The square root.
    #[doc = example!("np.sqrt([4.0]) == [2.0]")]
    #[cfg(feature = "std")]
    fn sqrt[T: Float](x: T) -> T { x.sqrt() }

    /// The exponential.
    #[doc = example!("np.exp([0.0]) == [1.0]")]
    #[cfg(feature = "std")]
    fn exp[T: Float](x: T) -> T { x.exp() }

    /// The natural logarithm.
    #[doc = example!("np.log([1.0]) == [0.0]")]
    #[cfg(feature = "std")]
    fn log[T: Float](x: T) -> T { x.ln() }

    /// The sine.
    #[doc = example!("np.sin([0.0]) == [0.0]")]
    #[cfg(feature = "std")]
    fn sin[T: Float](x: T) -> T { x.sin() }

    /// The cosine.
    #[doc = example!("np.cos([0.0]) == [1.0]")]
    #[cfg(feature = "std")]
    fn cos[T: Float](x: T) -> T { x.cos() }

    /// The tangent.
    #[doc = example!("np.tan([0.0]) == [0.0]")]
    #[cfg(feature = "std")]
    fn tan[T: Float](x: T) -> T { x.tan() }

    /// The hyperbolic tangent.
    #[doc = example!("np.tanh([0.0]) == [0.0]")]
    #[cfg(feature = "std")]
    fn tanh[T: Float](x: T) -> T { x.tanh() }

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
