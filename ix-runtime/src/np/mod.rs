//! NumPy's functions, for masks and statements. Import `np`, and write `np.sqrt(x)` as at home.
//!
//! ```
//! use ix_runtime::{idx, ndarray::array, np};
//!
//! let mut g = array![0.1, 0.45, 0.9];
//! idx!(g[np.abs(g - 0.5) < 0.1] = np.inf);
//! assert_eq!(idx!(np.min(np.sqrt(g * 10.0))), 1.0);
//! assert_eq!(np::sign(-3), -1);
//! ```
//!
//! Inside the macros, the functions of this module apply to each element in the statement's one
//! loop. Outside, they are functions of scalars. The macros also know these:
//!
//! | Spelling | Meaning |
//! |---|---|
//! | `np.pi`, `np.inf`, `np.nan` | of the float type that the statement needs |
//! | `np.sum`, `min`, `max`, `any`, `all`, `count_nonzero` | all elements to one scalar |
//! | `np.arange`, `np.where(m)`, `np.nonzero`, `np.ix_` | indices |
//!
//! Any other function is one dot call away: `f64::atan2.(y, x)`.

pub(crate) mod name;
pub(crate) mod number;

use core::any::TypeId;

use self::name::IsNp;
use self::number::{Float, Number, Power, Truthy, is_integer};

/// A doctest that asserts every element of a mask.
macro_rules! example {
    ($mask:literal) => {
        concat!(
            "\n```\n# use ix_runtime::{idx, np};\n",
            concat!("assert!(idx!(np.all(", $mask, ")));\n```")
        )
    };
}

/// Defines each function, and a method of `np` that calls it.
macro_rules! functions {
    ($(
        $(#[$attribute:meta])*
        fn $name:ident[$($generics:tt)*]($($argument:ident: $type:ty),*) -> $result:ty $body:block
    )*) => {
        $(
            $(#[$attribute])*
            #[inline(always)]
            pub fn $name<$($generics)*>($($argument: $type),*) -> $result $body
        )*

        pub(crate) mod methods {
            use super::*;

            /// The functions, as methods of `np`.
            pub trait Functions {$(
                $(#[$attribute])*
                #[inline(always)]
                fn $name<$($generics)*>(&self, $($argument: $type),*) -> $result {
                    $name($($argument),*)
                }
            )*}

            impl<F: IsNp> Functions for F {}
        }
    };
}

functions! {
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

    /// -1, 0 or 1, and NaN for NaN.
    #[doc = example!("np.sign([-2.0, 0.0]) == [-1.0, 0.0]")]
    fn sign[T: Number](x: T) -> T {
        let (zero, one) = (T::zero(), T::one());
        if x > zero { one } else if x < zero { zero - one } else { x + zero }
    }

    /// Whether it is NaN.
    #[doc = example!("np.isnan([f64::NAN, 0.0]) == [true, false]")]
    fn isnan[T: Float](x: T) -> bool { x.is_nan() }

    /// Whether it is infinite.
    #[doc = example!("np.isinf([f64::INFINITY, 0.0]) == [true, false]")]
    fn isinf[T: Float](x: T) -> bool { x.is_infinite() }

    /// Whether it is neither infinite nor NaN.
    #[doc = example!("np.isfinite([f64::NAN, 0.0]) == [false, true]")]
    fn isfinite[T: Float](x: T) -> bool { x.is_finite() }

    /// The smaller of two, and NaN if either is.
    #[doc = example!("np.minimum([1, 5], 3) == [1, 3]")]
    fn minimum[T: PartialOrd + Copy](a: T, b: T) -> T {
        // In this order the comparison becomes the CPU's own minimum, which gives `b` for any NaN.
        let b = if a.ne(&a) { a } else { b };
        if a < b { a } else { b }
    }

    /// The larger of two, and NaN if either is.
    #[doc = example!("np.maximum([1, 5], 3) == [3, 5]")]
    fn maximum[T: PartialOrd + Copy](a: T, b: T) -> T {
        let b = if a.ne(&a) { a } else { b };
        if a > b { a } else { b }
    }

    /// `x`, raised to `low` and then lowered to `high`.
    #[doc = example!("np.clip([0, 9], 2, 4) == [2, 4]")]
    fn clip[T: PartialOrd + Copy](x: T, low: T, high: T) -> T { minimum(maximum(x, low), high) }

    /// `a` where the condition holds, and `b` elsewhere. Both are computed.
    #[doc = example!("np.where([true, false], 1, 2) == [1, 2]")]
    fn r#where[T, M](condition: impl Truthy<M>, a: T, b: T) -> T {
        if condition.holds() { a } else { b }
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

    /// Whether both are true, or not zero.
    #[doc = example!("np.logical_and([0, 2], true) == [false, true]")]
    fn logical_and[M, N](a: impl Truthy<M>, b: impl Truthy<N>) -> bool { a.holds() & b.holds() }

    /// Whether either is true, or not zero.
    #[doc = example!("np.logical_or([0, 2], false) == [false, true]")]
    fn logical_or[M, N](a: impl Truthy<M>, b: impl Truthy<N>) -> bool { a.holds() | b.holds() }

    /// Whether it is false, or zero.
    #[doc = example!("np.logical_not([0, 2]) == [true, false]")]
    fn logical_not[M](x: impl Truthy<M>) -> bool { !x.holds() }
}
