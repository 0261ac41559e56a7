//! What becomes of a side that Rust does not take beside the other.
//!
//! A rule is written once. It serves the left and the right of an operator, the arguments of a
//! function, and the value of a write, whose other side is the target's element. No two rules may
//! apply to the same sides: the compiler would then ask the user for type annotations.

use core::ops::Deref;

use super::role::{Alike, Bitwise, Combining, Promoting, Unchecked};
use super::syntax::{Constant, Expression, IntegerLiteral, Typed};
use crate::operand::number::{Condition, Float, Numeric, Primitive, PrimitiveFloat};

/// Whether a `Rule` applies to a side of type `S` beside a neighbour of type `N`. `Self` is
/// `(role, the side's syntax, the neighbour's syntax)`.
pub trait Applies<Rule, S, N> {}

/// What a rule makes of a side `S` beside an `N`: a `T`.
///
/// A refusal has a bound that never holds, whose trait carries the message. It leaves `T` open, so
/// that no second error follows.
pub trait SideRule<S, N, T> {
    fn convert(side: &S) -> T;
}

/// `np.pi` takes the type of its neighbour, which generic code has no literal for.
pub struct FloatConstant;
impl<Role: Promoting, Any, N: Float> Applies<FloatConstant, f64, N> for (Role, Constant, Any) {}
impl<Any, N: Float> Applies<FloatConstant, f64, N> for (Unchecked, Constant, Any) {}
impl<N: Float> SideRule<f64, N, N> for FloatConstant {
    #[inline(always)]
    fn convert(&constant: &f64) -> N {
        N::from(constant).expect("floats convert to each other")
    }
}

/// An argument that points to its neighbour's type becomes a clone of that.
pub struct Pointer;
impl<Any: Typed, S: Deref<Target = N>, N: Clone> Applies<Pointer, S, N>
    for (Alike, Expression, Any)
{
}
impl<S: Deref<Target = N>, N: Clone> SideRule<S, N, N> for Pointer {
    #[inline(always)]
    fn convert(pointer: &S) -> N {
        N::clone(pointer)
    }
}

/// Refuses `a * 2` for floats `a`.
pub struct IntegerAmongFloats;
impl<Role: Combining, Any, S, N: PrimitiveFloat> Applies<IntegerAmongFloats, S, N>
    for (Role, IntegerLiteral, Any)
{
}
impl<S: Promoted, N, T> SideRule<S, N, T> for IntegerAmongFloats {
    fn convert(_: &S) -> T {
        unreachable!("its bound never holds")
    }
}

#[diagnostic::on_unimplemented(
    message = "this literal is an integer, but the other operand is a float",
    label = "write it as a float, such as `2.0` for `2`",
    note = "Rust does not promote integers to floats"
)]
pub trait Promoted {}

/// Refuses `a / n` for numbers of two types.
pub struct MixedNumbers;
impl<Role: Combining, S: Primitive, N: Primitive> Applies<MixedNumbers, S, N>
    for (Role, Expression, Expression)
{
}
impl<S, N: SameNumber<S>, T> SideRule<S, N, T> for MixedNumbers {
    fn convert(_: &S) -> T {
        unreachable!("its bound never holds")
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` and `{R}` cannot be combined, because nothing is promoted",
    label = "the two sides have different element types",
    note = "convert one side with `as`, which takes arrays too, as in `(x as f64)`"
)]
pub trait SameNumber<R> {}

/// Refuses `mask & a`, as in `mask & a > 0.0`.
pub struct NumberAmongMasks;
impl<Role: Bitwise, S: Primitive> Applies<NumberAmongMasks, S, bool>
    for (Role, Expression, Expression)
{
}
impl<S: Condition, T> SideRule<S, bool, T> for NumberAmongMasks {
    fn convert(_: &S) -> T {
        unreachable!("its bound never holds")
    }
}

/// Refuses `a - a.mean()`.
pub struct OptionAmongNumbers;
impl<Role, S, N: Numeric> Applies<OptionAmongNumbers, Option<S>, N>
    for (Role, Expression, Expression)
{
}
impl<S: Unwrapped, N, T> SideRule<S, N, T> for OptionAmongNumbers {
    fn convert(_: &S) -> T {
        unreachable!("its bound never holds")
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` stands where its content is needed",
    label = "take the content out with `.unwrap()`",
    note = "a missing float is `f64::NAN`, not `None`"
)]
pub trait Unwrapped {}

/// Refuses Fortran's `z * (0.0, 1.0)`.
pub struct PairAmongNumbers;
impl<Role, X, Y, N: Numeric> Applies<PairAmongNumbers, (X, Y), N>
    for (Role, Expression, Expression)
{
}
impl<S: NotAPair, N, T> SideRule<S, N, T> for PairAmongNumbers {
    fn convert(_: &S) -> T {
        unreachable!("its bound never holds")
    }
}

#[diagnostic::on_unimplemented(
    message = "a pair in parentheses is a tuple here, not a complex number",
    label = "write `Complex::new(re, im)`, from num-complex"
)]
pub trait NotAPair {}
