//! The functions that a dot call knows by name. Those written out here differ from NumPy's.

use crate::np::number::{Number, is_integer};
pub use crate::np::{abs, ceil, floor, isfinite, isinf, isnan};
#[cfg(feature = "std")]
pub use crate::np::{cos, exp, log, sin, sqrt, tan, tanh};

/// Whether it is -0.0, which Julia puts below 0.0.
#[inline(always)]
fn is_negative_zero<T: Number>(x: T) -> bool {
    !is_integer::<T>() && x.is_zero() && x.to_f64().is_some_and(f64::is_sign_negative)
}

#[inline(always)]
pub fn min<T: Number>(a: T, b: T) -> T {
    if a == b && is_negative_zero(a) { a } else { crate::np::minimum(a, b) }
}

#[inline(always)]
pub fn max<T: Number>(a: T, b: T) -> T {
    if a == b && is_negative_zero(b) { a } else { crate::np::maximum(a, b) }
}

#[inline(always)]
pub fn sign<T: Number>(x: T) -> T {
    if x.is_zero() { x } else { crate::np::sign(x) }
}

#[inline(always)]
pub fn clamp<T: PartialOrd>(x: T, low: T, high: T) -> T {
    if x > high { high } else { super::fortran::max(x, low) }
}

#[inline(always)]
pub fn r#mod<T: Number>(a: T, b: T) -> T {
    assert!(!(is_integer::<T>() && b.is_zero()), "`mod` of an integer by zero");
    crate::np::r#mod(a, b)
}

#[inline(always)]
pub fn ifelse<T>(condition: bool, a: T, b: T) -> T {
    if condition { a } else { b }
}

/// Fortran's, which differs only in the order of its arguments.
#[inline(always)]
pub fn merge<T>(a: T, b: T, condition: bool) -> T {
    ifelse(condition, a, b)
}
