//! The smaller or the larger of some values. The dialects differ on NaN and on -0.0.

use super::elementwise::{example, np_functions};
use crate::operand::Node;
use crate::operand::number::{Number, is_integer};
use crate::types::No;

np_functions! {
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

    /// `x`, raised to `low` and then lowered to `high`. In a statement, a bound may be `None`.
    #[doc = example!("np.clip([0, 9], 2, None) == [2, 9]")]
    fn clip[T: PartialOrd + Copy](x: T, low: T, high: T) -> T { minimum(maximum(x, low), high) }
}

/// Stands in for `np` in `np.clip(x, None, high)`,
pub struct NoLow;
/// in `np.clip(x, low, None)`,
pub struct NoHigh;
/// and in `np.clip(x, None, None)`.
pub struct NoBounds;

impl NoLow {
    #[inline(always)]
    pub fn clip<T: PartialOrd + Copy>(&self, x: T, _: Option<()>, high: T) -> T {
        minimum(x, high)
    }
}

impl NoHigh {
    #[inline(always)]
    pub fn clip<T: PartialOrd + Copy>(&self, x: T, low: T, _: Option<()>) -> T {
        maximum(x, low)
    }
}

impl NoBounds {
    #[inline(always)]
    pub fn clip<T>(&self, x: T, _: Option<()>, _: Option<()>) -> T {
        x
    }
}

/// Whether it is -0.0, which Julia puts below 0.0.
#[inline(always)]
pub(super) fn is_negative_zero<T: Number>(x: T) -> bool {
    !is_integer::<T>() && x.is_zero() && x.to_f64().is_some_and(f64::is_sign_negative)
}

#[inline(always)]
pub fn julia_min<T: Number>(a: T, b: T) -> T {
    if a == b && is_negative_zero(a) { a } else { minimum(a, b) }
}

#[inline(always)]
pub fn julia_max<T: Number>(a: T, b: T) -> T {
    if a == b && is_negative_zero(b) { a } else { maximum(a, b) }
}

#[inline(always)]
pub fn julia_clamp<T: PartialOrd>(x: T, low: T, high: T) -> T {
    if x > high { high } else { fortran_max(x, low) }
}

#[inline(always)]
pub fn fortran_min<T: PartialOrd>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

#[inline(always)]
pub fn fortran_max<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}

#[diagnostic::on_unimplemented(
    message = "`min` and `max` take scalars here",
    label = "for arrays, write `np.minimum(a, b)` or `min.(a, b)`, and so for `max`"
)]
pub trait ScalarTerms {}

#[diagnostic::do_not_recommend]
impl ScalarTerms for No {}

/// The operands of a bare `min` or `max`, which are not element-wise in Python or Julia.
#[inline(always)]
pub fn scalar_terms<N: Node<Many: ScalarTerms>>(operands: N) -> N {
    operands
}
