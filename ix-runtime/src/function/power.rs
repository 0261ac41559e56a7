//! Powers, and exponents whose value at home is not Rust's.

use super::elementwise::{example, np_functions};
use crate::operand::formula::{Home, Raised};
#[cfg(feature = "std")]
pub use crate::operand::number::float_power;
use crate::operand::number::{Power, as_integer, fractional_power, is_integer};

np_functions! {
    /// `x` to an integer power, or a float or complex number to a power of its own precision.
    ///
    /// # Panics
    ///
    /// If `x` is an integer and the exponent is negative.
    #[doc = example!("np.power(2, [0, 5]) == [1, 32]")]
    fn power[T: Power<E, M>, E, M](x: T, exponent: E) -> T { x.raised(exponent) }
}

/// Stands in for `np` where the exponent has a formula, such as `1/3` or `n - 1`, or where the base
/// is an integer literal, whose type nobody chose.
pub struct Raising<U> {
    pub exponent: Home<U>,
    pub has_literal_base: bool,
}

impl Raising<Raised> {
    #[inline(always)]
    #[track_caller]
    pub fn power<T: Power<E, M>, E, M>(&self, x: T, exponent: E) -> T {
        let (whole, power) = match self.exponent.value() {
            None => (as_integer(&exponent), x.raised(exponent)),
            // Between integers, the quotient in `k ** (1/2)` is Rust's.
            Some(home) if is_integer::<T>() || home == home as i64 as f64 => {
                (Some(home as i128), Power::<i64, _>::raised(x, home as i64))
            }
            Some(home) => {
                return fractional_power(x, home).expect("a fraction as exponent needs `f32`, `f64` or their `Complex`, and the `std` feature");
            }
        };
        if self.has_literal_base
            && let (Some(base), Some(exponent)) = (as_integer(&x), whole)
            && let Some(power) = as_integer(&power)
        {
            let exact = base.checked_pow(exponent.try_into().unwrap_or(u32::MAX));
            assert!(base.abs() < 2 || exact == Some(power), "{}", overflowed::<T>(base, exponent));
        }
        power
    }
}

#[cold]
fn overflowed<T>(base: i128, exponent: i128) -> alloc::string::String {
    let name = core::any::type_name::<T>();
    alloc::format!(
        "{base} to the power {exponent} overflows `{name}`; write `{base}i128` or `{base}.0`"
    )
}
