//! What becomes of a side that Rust does not take beside the other.
//!
//! A rule is written once. It serves the left and the right of an operator, the arguments of a
//! function, and the value of a write, whose other side is the target's element. No two rules of one
//! turn may apply to the same sides: the compiler would then ask the user for type annotations.

use core::ops::Deref;

use num_complex::Complex;

use super::role::{Alike, Promoting, Real, Weighing};
use super::syntax::{IntegerScalar, Integers, Weak};
#[cfg(feature = "std")]
use crate::operand::number::modulus;
use crate::operand::number::{Float, Inexact, PrimitiveInteger, rounded};

/// Whether a `Rule` applies to a side of type `S` beside a neighbour of type `N`. `Self` is
/// `(role, the side's syntax)`.
pub trait Applies<Rule, S, N, Turn = First> {}

/// The rules that are asked first, about both sides,
pub struct First;
/// and those that are asked if none of them applies.
pub struct Second;

/// What a rule makes of a side `S` with the syntax `J` beside an `N`: a `T`.
pub trait SideRule<J, S, N, T> {
    fn convert(syntax: &J, side: &S) -> T;
}

/// A real number, as the role `O` takes it beside an `N`, which is complex if `C` is `Yes`.
type Beside<O, N, C> =
    <N as Inexact<C>>::Beside<<O as Promoting>::OfComplex<<N as Inexact<C>>::Real>>;

/// The `2` of `2 * x`, and the `n - 1` of `x / (n - 1)`, become floats.
pub struct IntegerAmongFloats<O, C>(O, C);
impl<O: Promoting, J: IntegerScalar<S>, S, N: Inexact<C>, C> Applies<IntegerAmongFloats<O, C>, S, N>
    for (O, J)
{
}
impl<O: Promoting, J: IntegerScalar<S>, S, N: Inexact<C>, C> SideRule<J, S, N, Beside<O, N, C>>
    for IntegerAmongFloats<O, C>
{
    #[inline(always)]
    fn convert(syntax: &J, side: &S) -> Beside<O, N, C> {
        rounded::<N::Real>(syntax.nearest_float(side)).into()
    }
}

/// Under Fortran's `real`, so does each element of an array.
pub struct IntegersMadeReal;
impl<J, S: PrimitiveInteger, N: Float> Applies<IntegersMadeReal, S, N, Second> for (Real, J) {}
impl<J, S: PrimitiveInteger, N: Float> SideRule<J, S, N, N> for IntegersMadeReal {
    #[inline(always)]
    fn convert(_: &J, side: &S) -> N {
        rounded(side.nearest())
    }
}

/// `0.5` and `np.sqrt(n)` take the type of their neighbour, which generic code has no literal for.
pub struct WeakFloat<O, C>(O, C);
impl<O: Promoting, P: Integers, N: Inexact<C>, C> Applies<WeakFloat<O, C>, f64, N>
    for (O, Weak<P>)
{
}
impl<O: Promoting, J, N: Inexact<C>, C> SideRule<J, f64, N, Beside<O, N, C>> for WeakFloat<O, C> {
    #[inline(always)]
    fn convert(_: &J, &side: &f64) -> Beside<O, N, C> {
        rounded::<N::Real>(side).into()
    }
}

/// `2j` takes the precision of its neighbour.
pub struct WeakComplex<C>(C);
impl<O: Promoting, P: Integers, N: Inexact<C>, C> Applies<WeakComplex<C>, Complex<f64>, N>
    for (O, Weak<P>)
{
}
impl<J, N: Inexact<C>, C> SideRule<J, Complex<f64>, N, Complex<N::Real>> for WeakComplex<C> {
    #[inline(always)]
    fn convert(_: &J, side: &Complex<f64>) -> Complex<N::Real> {
        Complex::new(rounded(side.re), rounded(side.im))
    }
}

/// The mask of `x * (x > 0)` is zeros and ones.
pub struct MaskAmongFloats<O, C>(O, C);
impl<O: Weighing, J, N: Inexact<C>, C> Applies<MaskAmongFloats<O, C>, bool, N> for (O, J) {}
impl<O: Weighing, J, N: Inexact<C>, C> SideRule<J, bool, N, Beside<O, N, C>>
    for MaskAmongFloats<O, C>
{
    #[inline(always)]
    fn convert(_: &J, &flag: &bool) -> Beside<O, N, C> {
        rounded::<N::Real>(if flag { 1.0 } else { 0.0 }).into()
    }
}

/// An argument that points to its neighbour's type becomes a clone of that.
pub struct Pointer;
impl<J, S: Deref<Target = N>, N: Clone> Applies<Pointer, S, N> for (Alike, J) {}
impl<J, S: Deref<Target = N>, N: Clone> SideRule<J, S, N, N> for Pointer {
    #[inline(always)]
    fn convert(_: &J, pointer: &S) -> N {
        N::clone(pointer)
    }
}

/// The `h` of `z[0] = h` becomes complex.
pub struct RealAmongComplex<O>(O);
impl<O: Promoting, J, T: Float> Applies<RealAmongComplex<O>, T, Complex<T>, Second> for (O, J) {}
impl<O: Promoting, J, T: Float> SideRule<J, T, Complex<T>, O::OfComplex<T>>
    for RealAmongComplex<O>
{
    #[inline(always)]
    fn convert(_: &J, &side: &T) -> O::OfComplex<T> {
        side.into()
    }
}

/// `abs` of a complex number is that of its modulus, in every dialect.
#[cfg(feature = "std")]
pub struct Modulus;
#[cfg(feature = "std")]
impl<J, T: Float, N> Applies<Modulus, Complex<T>, N> for (super::role::Magnitude, J) {}
#[cfg(feature = "std")]
impl<J, T: Float, N> SideRule<J, Complex<T>, N, T> for Modulus {
    #[inline(always)]
    fn convert(_: &J, side: &Complex<T>) -> T {
        modulus(*side)
    }
}
