//! What the macro can see of a side.
//!
//! It cannot see whether a name is a scalar, so it passes the side's *parts*: the closure's
//! parameters for its operands, in nested pairs. Their types tell.

use super::formula::{Converted, Home};
use crate::operand::Single;
use crate::operand::number::Integer;
use crate::types::No;

/// Nothing that a rule could use.
#[derive(Clone, Copy)]
pub struct Expression;

/// Integer literals with no suffix, or arithmetic on nothing but those.
#[derive(Clone, Copy)]
pub struct Literals;

/// Arithmetic that gives an integer if its parts `P` are integers.
#[derive(Clone, Copy)]
pub struct Whole<P>(pub P);

/// The same, where Rust's value is not the one at home, which `H` holds.
#[derive(Clone, Copy)]
pub struct Worked<W, H>(pub W, pub H);

/// The same, with a `/` or `%` that Python would not truncate.
#[derive(Clone, Copy)]
pub struct Quotient<P>(pub P);

/// Arithmetic with a float literal, a constant or a float function in it. If its parts are
/// integers, then nobody has said which float type it has.
#[derive(Clone, Copy)]
pub struct Weak<P>(pub P);

/// Stands for the parts of a side that has none.
#[derive(Clone, Copy)]
pub struct NoParts;

/// Parts that are all scalar numbers.
pub trait Singles {}

impls! {
    [impl<T> Singles for Single<T>] [impl<A: Singles, B: Singles> Singles for (A, B)]
    [impl Singles for NoParts] [impl Singles for No] => {}
}

/// Parts that are all scalar integers.
pub trait Integers {}

impls! {
    [impl<I: Integer> Integers for Single<I>] [impl<A: Integers, B: Integers> Integers for (A, B)]
    [impl Integers for NoParts] => {}
}

/// The syntax of a side that is one integer, of type `S`.
pub trait IntegerScalar<S> {
    fn nearest_float(&self, side: &S) -> f64;
}

/// Left open, their type would be `i32`.
impl IntegerScalar<i128> for Literals {
    #[inline(always)]
    fn nearest_float(&self, &side: &i128) -> f64 {
        side as f64
    }
}

impl<P: Singles, S: Integer> IntegerScalar<S> for Whole<P> {
    #[inline(always)]
    fn nearest_float(&self, side: &S) -> f64 {
        side.nearest()
    }
}

impl<W: IntegerScalar<S> + OfIntegers, S> IntegerScalar<S> for Worked<W, Home<Converted>> {
    #[inline(always)]
    fn nearest_float(&self, _: &S) -> f64 {
        defined(self.1.value())
    }
}

#[inline(always)]
pub(super) fn defined(home: Option<f64>) -> f64 {
    home.expect(
        "integer arithmetic beside a float divided by zero, took a root below zero or left `i128`",
    )
}

/// The syntax of arithmetic on nothing but scalar integers.
pub trait OfIntegers {}

impls! {
    [impl OfIntegers for Literals] [impl<P: Integers> OfIntegers for Whole<P>]
    [impl<W: OfIntegers, U> OfIntegers for Worked<W, Home<U>>]
    [impl<P: Integers> OfIntegers for Quotient<P>] => {}
}
