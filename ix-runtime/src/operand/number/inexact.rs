//! Floats and complex numbers, as one kind.

use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

use num_complex::Complex;
use num_traits::Num;

use super::Float;
use crate::types::{No, Yes};

/// A float, or a complex number if `C` is `Yes`.
#[diagnostic::on_unimplemented(
    message = "this needs a float or a complex number, but `{Self}` is neither",
    label = "expected `f32`, `f64` or `Complex`",
    note = "convert an array of integers first, as in `x as f64`; pass an array without `&`"
)]
pub trait Inexact<C>: Num + Copy {
    type Real: Float;
    /// The type of a real number beside this one. `OfComplex` is that beside a complex number.
    type Beside<OfComplex: From<Self::Real>>: From<Self::Real>;

    fn complex(self) -> Complex<Self::Real>;

    /// Applies whichever function suits it.
    fn map(
        self,
        real: impl FnOnce(Self::Real) -> Self::Real,
        complex: impl FnOnce(Complex<Self::Real>) -> Complex<Self::Real>,
    ) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Float> Inexact<No> for T {
    type Real = T;
    type Beside<OfComplex: From<T>> = T;

    #[inline(always)]
    fn complex(self) -> Complex<T> {
        self.into()
    }

    #[inline(always)]
    fn map(self, real: impl FnOnce(T) -> T, _: impl FnOnce(Complex<T>) -> Complex<T>) -> T {
        real(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Float> Inexact<Yes> for Complex<T> {
    type Real = T;
    type Beside<OfComplex: From<T>> = OfComplex;

    #[inline(always)]
    fn complex(self) -> Self {
        self
    }

    #[inline(always)]
    fn map(self, _: impl FnOnce(T) -> T, complex: impl FnOnce(Self) -> Self) -> Self {
        complex(self)
    }
}

/// `value`, in a float type that may be generic.
#[inline(always)]
pub fn rounded<T: Float>(value: f64) -> T {
    T::from(value).expect("floats convert to each other")
}

/// The distance from 0. The C library's `hypot` would keep a loop from using vectors.
#[cfg(feature = "std")]
#[inline(always)]
pub fn modulus<T: Float>(z: Complex<T>) -> T {
    use core::hint::select_unpredictable;

    /// 2⁻⁶⁰⁰.
    const SHRINK: f64 = f64::from_bits((1023 - 600) << 52);
    let (Some(re), Some(im)) = (widened(z.re), widened(z.im)) else { return z.norm() };
    let (re, im, is_double) = (re.abs(), im.abs(), size_of::<T>() == size_of::<f64>());
    // A power of two scales exactly, and keeps the squares from overflowing or vanishing.
    let scale = |down: f64| {
        let up = select_unpredictable(is_double & (re + im < 1e-140), down.recip(), 1.0);
        select_unpredictable(is_double & (re + im > 1e150), down, up)
    };
    let (x, y) = (re * scale(SHRINK), im * scale(SHRINK));
    let finite = (x * x + y * y).sqrt() * scale(SHRINK.recip());
    // An infinite part makes it infinite, even beside NaN.
    let is_infinite = (re == f64::INFINITY) | (im == f64::INFINITY);
    rounded(select_unpredictable(is_infinite, f64::INFINITY, finite))
}

/// The value, if it is an `f32` or an `f64`.
#[cfg(feature = "std")]
#[inline(always)]
fn widened<T>(x: T) -> Option<f64> {
    super::as_primitive(&x).or_else(|| super::as_primitive::<f32, T>(&x).map(f64::from))
}

/// The root whose real part is not negative. num-complex goes by way of the angle, which loses the
/// digits of the smaller part.
#[cfg(feature = "std")]
pub fn complex_sqrt<T: Float>(z: Complex<T>) -> Complex<T> {
    if z.im.is_infinite() {
        return Complex::new(T::infinity(), z.im);
    } else if z.im.is_zero() && z.re.is_zero() {
        return Complex::new(T::zero(), z.im);
    }
    let two = T::one() + T::one();
    // Scaled, so that the sum neither overflows nor vanishes.
    let scale = if z.re.abs() + z.im.abs() < T::one() { two } else { (two * two).recip() };
    let scaled = z * (scale * scale);
    let large = ((scaled.re.abs() + scaled.norm()) / two).sqrt() / scale;
    let small = z.im.abs() / (two * large);
    let (re, im) = if z.re < T::zero() { (small, large) } else { (large, small) };
    Complex::new(re, im.copysign(z.im))
}

/// The literal `2j`.
#[inline(always)]
pub fn imaginary(part: f64) -> Complex<f64> {
    Complex::new(0.0, part)
}

/// A real operand of complex arithmetic, which needs half the work of a complex one. A bare float
/// would not do on the left, where num-complex takes no generic or open type.
#[derive(Clone, Copy)]
pub struct RealPart<T>(T);

impl<T> From<T> for RealPart<T> {
    #[inline(always)]
    fn from(real: T) -> Self {
        Self(real)
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $assign:ident $update:ident, |$x:ident, $z:ident| $on_left:expr;)*) => {$(
        impl<T: Float> $name<Complex<T>> for RealPart<T> {
            type Output = Complex<T>;

            #[inline(always)]
            fn $method(self, $z: Complex<T>) -> Complex<T> {
                let $x = self.0;
                $on_left
            }
        }

        impl<T: Float> $name<RealPart<T>> for Complex<T> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, real: RealPart<T>) -> Self {
                self.$method(real.0)
            }
        }

        impl<T: Float> $assign<RealPart<T>> for Complex<T> {
            #[inline(always)]
            fn $update(&mut self, real: RealPart<T>) {
                *self = self.$method(real.0);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign, |x, z| z + x;
    Sub sub SubAssign sub_assign, |x, z| Complex::from(x) - z;
    Mul mul MulAssign mul_assign, |x, z| z * x;
    Div div DivAssign div_assign, |x, z| Complex::from(x) / z;
}
