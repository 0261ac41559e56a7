//! The kinds of number that items, operators and functions tell apart.
//!
//! | Trait | Holds for |
//! |---|---|
//! | [`Primitive`], [`PrimitiveInteger`], [`PrimitiveFloat`] | the language's own types |
//! | [`Integer`] | a primitive integer, or a reference to one |
//! | [`Numeric`] | a primitive or a complex number |
//! | [`Number`], [`Float`] | what the functions compute with, generic types too: `NdFloat` implies both |
//! | [`Inexact`] | a [`Float`], or a complex number of those |
//! | [`Condition`], [`Truth`], [`Truthy`] | what is true or false, from the strictest to the widest |

mod inexact;
mod integer;
mod power;
mod reflect;
mod truth;

use core::any::type_name;

use num_complex::Complex;
#[cfg(feature = "std")]
use num_traits::Float as FloatOps;
#[cfg(not(feature = "std"))]
use num_traits::float::FloatCore as FloatOps;
use num_traits::{Num, NumCast};

pub use self::{
    inexact::{Inexact, RealPart, imaginary, rounded},
    integer::{Integer, PrimitiveInteger},
    power::{Power, fractional_power},
    reflect::{as_integer, as_primitive, integer_zero, mapped_as},
    truth::{Condition, Truth, Truthy, condition},
};
#[cfg(feature = "std")]
pub use self::{
    inexact::{complex_sqrt, modulus},
    power::float_power,
};

/// A primitive integer or float: whatever `as` converts.
#[diagnostic::on_unimplemented(
    message = "this is a number, but the other items hold `{Self}`",
    label = "an integer literal needs primitive integers or floats beside it"
)]
pub trait Primitive: Copy {
    /// Panics if the value does not fit.
    #[track_caller]
    fn from_integer(value: i128) -> Self;
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Primitive for $int {
            fn from_integer(value: i128) -> Self {
                match value.try_into() {
                    Ok(value) => value,
                    Err(_) => panic!("{value} does not fit the element type `{}`", type_name::<Self>()),
                }
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// `f32` or `f64`.
pub trait PrimitiveFloat: Primitive + Into<f64> {}

impls! {
    #[diagnostic::do_not_recommend]
    [impl Primitive for f32] [impl Primitive for f64] => {
        fn from_integer(value: i128) -> Self {
            value as Self
        }
    }
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl PrimitiveFloat for f32] [impl PrimitiveFloat for f64] => {}
}

pub trait Numeric: Copy {}
impl<T: Primitive> Numeric for T {}
impl<T: Copy> Numeric for Complex<T> {}

#[diagnostic::on_unimplemented(
    message = "this needs a float, but `{Self}` is not one",
    label = "expected `f32` or `f64`",
    note = "convert an array of integers first, as in `x as f64`; pass an array without `&`",
    note = "complex numbers have only `abs`, `sqrt`, `exp`, `log` and their parts here"
)]
pub trait Float: FloatOps {}

#[diagnostic::do_not_recommend]
impl<T: FloatOps> Float for T {}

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
