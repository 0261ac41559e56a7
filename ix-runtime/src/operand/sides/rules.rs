//! What becomes of a side that Rust does not take beside the other.
//!
//! A rule is written once. It serves the left and the right of an operator, the arguments of a
//! function, and the value of a write, whose other side is the target's element and whose role is
//! its operator from `kernel`, such as `AddAssign`. No two rules may apply to the same sides.

use core::ops::Deref;

use super::role::{Alike, Bitwise, Promoting};
use super::syntax::{Constant, IntegerLiteral, Other, Typed};
use crate::number::{Condition, Float, Numeric, Primitive, PrimitiveFloat};

/// Whether a `Rule` applies to a side `S` beside an `N`. `Self` is their setting: the role, the
/// syntax of the side, and that of the other.
pub trait Applies<Rule, S, N> {}

/// What a rule makes of a side `S` beside an `N`: a `T`.
///
/// A refusal has a bound that never holds, whose trait carries the message. It leaves `T` open, so
/// that no second error follows.
pub trait SideRule<S, N, T> {
    fn convert(_side: &S) -> T {
        unreachable!("a refusal never compiles")
    }
}

/// `np.pi` takes the type of its neighbour, which generic code has no literal for.
pub struct FloatConstant;
impl<O, J, N: Float> Applies<FloatConstant, f64, N> for (O, Constant, J) {}
impl<N: Float> SideRule<f64, N, N> for FloatConstant {
    #[inline(always)]
    fn convert(&constant: &f64) -> N {
        N::from(constant).expect("floats convert to each other")
    }
}

/// An argument that points to the type of the other.
pub struct Pointer;
impl<J: Typed, S: Deref<Target = N>, N: Clone> Applies<Pointer, S, N> for (Alike, Other, J) {}
impl<S: Deref<Target = N>, N: Clone> SideRule<S, N, N> for Pointer {
    #[inline(always)]
    fn convert(pointer: &S) -> N {
        N::clone(pointer)
    }
}

/// `a * 2`
pub struct IntegerAmongFloats;
impl<O: Promoting, J, S, N: PrimitiveFloat> Applies<IntegerAmongFloats, S, N>
    for (O, IntegerLiteral, J)
{
}
impl<S: Promoted, N, T> SideRule<S, N, T> for IntegerAmongFloats {}

#[diagnostic::on_unimplemented(
    message = "this literal is an integer, but the other operand is a float",
    label = "write it as a float, such as `2.0` for `2`",
    note = "Rust does not promote integers to floats"
)]
pub trait Promoted {}

/// `a / n`
pub struct MixedNumbers;
impl<O: Promoting, S: Primitive, N: Primitive> Applies<MixedNumbers, S, N> for (O, Other, Other) {}
impl<S, N: SameNumber<S>, T> SideRule<S, N, T> for MixedNumbers {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` and `{R}` cannot be combined, because nothing is promoted",
    label = "the two sides have different element types",
    note = "convert one side with `as`, which takes arrays too, as in `(x as f64)`"
)]
pub trait SameNumber<R> {}

/// `mask & a > 0.0`
pub struct NumberAmongMasks;
impl<O: Bitwise, S: Primitive> Applies<NumberAmongMasks, S, bool> for (O, Other, Other) {}
impl<S: Condition, T> SideRule<S, bool, T> for NumberAmongMasks {}

/// `a - a.mean()`
pub struct OptionAmongNumbers;
impl<O, S, N: Numeric> Applies<OptionAmongNumbers, Option<S>, N> for (O, Other, Other) {}
impl<S: Unwrapped, N, T> SideRule<S, N, T> for OptionAmongNumbers {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` stands where its content is needed",
    label = "take the content out with `.unwrap()`",
    note = "a missing float is `f64::NAN`, not `None`"
)]
pub trait Unwrapped {}

/// Fortran's `z * (0.0, 1.0)`
pub struct PairAmongNumbers;
impl<O, X, Y, N: Numeric> Applies<PairAmongNumbers, (X, Y), N> for (O, Other, Other) {}
impl<S: NotAPair, N, T> SideRule<S, N, T> for PairAmongNumbers {}

#[diagnostic::on_unimplemented(
    message = "a pair in parentheses is a tuple here, not a complex number",
    label = "write `Complex::new(re, im)`, from num-complex"
)]
pub trait NotAPair {}
