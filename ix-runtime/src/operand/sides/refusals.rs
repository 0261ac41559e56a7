//! The rules that refuse a side, and say what to write instead.
//!
//! Each has a bound that never holds, whose trait carries the message. It leaves its result open, so
//! that no second error follows.

use super::role::{Bitwise, Combining, Promoting, Weighing};
use super::rules::{Applies, Second, SideRule};
use super::syntax::{Quotient, Singles};
use crate::operand::number::{
    Condition, Inexact, Integer, Numeric, Primitive, PrimitiveFloat, PrimitiveInteger,
};
use crate::types::{No, Yes};

macro_rules! never {
    () => {
        fn convert(_: &J, _: &S) -> T {
            unreachable!("its bound never holds")
        }
    };
}

/// `n / 2 * x`
pub struct QuotientAmongFloats<C>(C);
/// `k * x`, for an array `k`.
pub struct IntegersAmongFloats<C>(C);
/// `a + b`, for two types of integer, or of float.
pub struct MixedNumbers<C>(C);
/// `1 - mask`
pub struct MaskAmongIntegers;
/// `mask & a`, as in `mask & a > 0.0`.
pub struct NumberAmongMasks;
/// `a - a.mean()`
pub struct OptionAmongNumbers;
/// Fortran's `z * (0.0, 1.0)`
pub struct PairAmongNumbers;

// A macro around these would be quoted in each message.
impl<J, S: Divided, N, T, C> SideRule<J, S, N, T> for QuotientAmongFloats<C> {
    never!();
}
impl<J, S: Promoted, N, T, C> SideRule<J, S, N, T> for IntegersAmongFloats<C> {
    never!();
}
impl<J, S, N: SameNumber<S>, T, C> SideRule<J, S, N, T> for MixedNumbers<C> {
    never!();
}
impl<J, S: Counted, N, T> SideRule<J, S, N, T> for MaskAmongIntegers {
    never!();
}
impl<J, S: Condition, N, T> SideRule<J, S, N, T> for NumberAmongMasks {
    never!();
}
impl<J, S: Unwrapped, N, T> SideRule<J, S, N, T> for OptionAmongNumbers {
    never!();
}
impl<J, S: NotAPair, N, T> SideRule<J, S, N, T> for PairAmongNumbers {
    never!();
}

impls! {
    [impl<O: Promoting, P: Singles, S: Integer, N: Inexact<C>, C>
        Applies<QuotientAmongFloats<C>, S, N> for (O, Quotient<P>)]
    [impl<O: Combining, J, S: PrimitiveInteger, N: Inexact<C>, C>
        Applies<IntegersAmongFloats<C>, S, N, Second> for (O, J)]
    [impl<O: Combining, J, S: PrimitiveInteger, N: PrimitiveInteger>
        Applies<MixedNumbers<No>, S, N, Second> for (O, J)]
    [impl<O: Combining, J, S: PrimitiveFloat, N: PrimitiveFloat>
        Applies<MixedNumbers<Yes>, S, N, Second> for (O, J)]
    [impl<O: Combining + Weighing, J, N: PrimitiveInteger>
        Applies<MaskAmongIntegers, bool, N, Second> for (O, J)]
    [impl<O: Bitwise, J, S: Primitive> Applies<NumberAmongMasks, S, bool, Second> for (O, J)]
    [impl<O, J, S, N: Numeric> Applies<OptionAmongNumbers, Option<S>, N, Second> for (O, J)]
    [impl<O, J, X, Y, N: Numeric> Applies<PairAmongNumbers, (X, Y), N, Second> for (O, J)] => {}
}

#[diagnostic::on_unimplemented(
    message = "this quotient or remainder of integers meets a float, and could stand for `/` or for `//`",
    label = "Rust would truncate it",
    note = "for true division, write `n as f64 / 2`; to round down, write `np.floor_divide(n, 2)`, \
            or `np.mod(n, 2)` for the remainder"
)]
pub trait Divided {}

#[diagnostic::on_unimplemented(
    message = "these integers of type `{Self}` meet a float, but only a scalar is converted",
    label = "expected floats, or one integer",
    note = "convert them with `as`, which takes arrays too, as in `(x as f64)`"
)]
pub trait Promoted {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` and `{R}` cannot be combined, because neither is converted",
    label = "the two sides have different element types",
    note = "convert one side with `as`, which takes arrays too, as in `(x as f64)`"
)]
pub trait SameNumber<R> {}

#[diagnostic::on_unimplemented(
    message = "a mask counts as 0 or 1 beside a float, but this one meets an integer",
    label = "this is a mask",
    note = "write a float, as in `1.0 - mask`, or convert the mask, as in `(mask as i64)`"
)]
pub trait Counted {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` stands where its content is needed",
    label = "take the content out with `.unwrap()`",
    note = "a missing float is `f64::NAN`, not `None`"
)]
pub trait Unwrapped {}

#[diagnostic::on_unimplemented(
    message = "a pair in parentheses is a tuple here, not a complex number",
    label = "write `Complex::new(re, im)`, from num-complex"
)]
pub trait NotAPair {}
