//! Arithmetic on integer scalars, as Python or Julia would do it, once and before the loop.
//!
//! In Rust, `n - 3` may wrap and `1/3` is 0. That has to stay so among integers, and only types
//! tell whether such a side meets a float. So the macro also writes it as a *formula*, a tree of
//! tuples such as `(Minus, n, Literal(3))`. That is worked out only if something takes its [`Home`].
//! The formula of an exponent stands in the closure, where its parts may be elements too.

use core::{marker::PhantomData, ops::Deref};

use num_traits::AsPrimitive;

use crate::kernel::{Copied, Scalar};
use crate::operand::expr::{Pair, ScalarValue};
use crate::operand::number::{PrimitiveInteger, as_integer, integer_zero};
use crate::operand::{Node, Single, floored, pair};
use crate::resolve::Join;

/// The value of a formula, or NaN if it has none.
///
/// `U` says what it is used for. It starts as the open type of an integer literal, because that
/// has a default: it ends as [`Unused`] unless the code that takes the value settles it. Its size
/// tells which it is. A bound on it would be retried at every later step of the user's function.
pub struct Home<U>(f64, PhantomData<U>);

impl<U> Copy for Home<U> {}

impl<U> Clone for Home<U> {
    fn clone(&self) -> Self {
        *self
    }
}

pub type Unused = i32;
/// The side becomes a float.
pub type Converted = u8;
/// The side is an exponent, if its parts turn out to be integers.
pub type Raised = u16;

impl<U> Home<U> {
    #[inline(always)]
    pub fn value(self) -> Option<f64> {
        if self.0.is_nan() { None } else { Some(self.0) }
    }

    /// A value to go on with, if Rust's own is not needed. Computing that might overflow.
    #[inline(always)]
    pub fn instead<S>(self) -> Option<S> {
        if const { size_of::<U>() == size_of::<Unused>() } {
            return None;
        }
        // The entries of a list share one use, so one that is converted may be a float after all.
        let is_used = const { size_of::<U>() == size_of::<Converted>() } || self.value().is_some();
        if is_used { integer_zero() } else { None }
    }
}

impl<U> Deref for Home<U> {
    type Target = f64;

    #[inline(always)]
    fn deref(&self) -> &f64 {
        &self.0
    }
}

impl<U> ScalarValue for Home<U> {
    type Number = Self;

    #[inline(always)]
    fn number(self) -> Self {
        self
    }
}

/// Works a formula out, if that has any use. The macro passes the literal `0` for `U`.
#[inline]
pub fn home<U>(formula: impl Formula, _: U) -> Home<U> {
    if const { size_of::<U>() == size_of::<Unused>() } {
        return Home(f64::NAN, PhantomData);
    }
    Home(formula.worked().map_or(f64::NAN, Value::float), PhantomData)
}

/// The operands of a side, with its home value as one more.
#[inline]
pub fn with_home<N: Node, H: ScalarValue>(operands: N, home: H) -> Pair<N, Scalar<H>> {
    pair(operands, Scalar(home), Join::Broadcast)
}

/// An integer, until it is truly divided or outgrows `i128`.
#[derive(Clone, Copy)]
pub enum Value {
    Integer(i128),
    Float(f64),
}

impl Value {
    #[inline]
    fn float(self) -> f64 {
        match self {
            // One instruction, where `i128` calls a library routine.
            Self::Integer(small) if i64::try_from(small).is_ok() => small as i64 as f64,
            Self::Integer(large) => large as f64,
            Self::Float(float) => float,
        }
    }
}

pub trait Formula {
    /// Nothing if a part is no integer, or if it divides by zero.
    fn worked(self) -> Option<Value>;
}

pub struct Literal(pub i128);

/// `formula as T`
pub struct Cast<F, T>(pub F, pub Option<T>);

impl Formula for Literal {
    #[inline]
    fn worked(self) -> Option<Value> {
        Some(Value::Integer(self.0))
    }
}

impls! {
    [impl<T> Formula for Single<T>] [impl<T> Formula for Copied<T>] [impl<T> Formula for &T] => {
        #[inline]
        fn worked(self) -> Option<Value> {
            as_integer(Deref::deref(&self)).map(Value::Integer)
        }
    }
}

/// An array, before the loop.
impl Formula for () {
    #[inline]
    fn worked(self) -> Option<Value> {
        None
    }
}

/// A wrapper, and its array.
impl<W, A: Formula> Formula for (W, A) {
    #[inline]
    fn worked(self) -> Option<Value> {
        self.1.worked()
    }
}

impl<F: Formula, T: PrimitiveInteger + 'static> Formula for Cast<F, T>
where
    i128: AsPrimitive<T>,
{
    #[inline]
    fn worked(self) -> Option<Value> {
        let Value::Integer(integer) = self.0.worked()? else { return None };
        integer.as_().exactly().map(Value::Integer)
    }
}

/// Defines each operation by its result for integers, and failing that, for floats.
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident($a:ident, $b:ident) = $integer:expr, $float:expr;)*) => {$(
        $(#[$doc])*
        pub struct $name;

        impl<A: Formula, B: Formula> Formula for ($name, A, B) {
            #[inline]
            #[allow(unused_variables, reason = "some have no result for one kind")]
            fn worked(self) -> Option<Value> {
                let (a, b) = (self.1.worked()?, self.2.worked()?);
                if let (Value::Integer($a), Value::Integer($b)) = (a, b)
                    && let Some(integer) = $integer
                {
                    return Some(Value::Integer(integer));
                }
                let ($a, $b) = (a.float(), b.float());
                Option::map($float, Value::Float)
            }
        }
    )*};
}

operations! {
    Plus(a, b) = a.checked_add(b), Some(a + b);
    Minus(a, b) = a.checked_sub(b), Some(a - b);
    Times(a, b) = a.checked_mul(b), Some(a * b);
    /// True division.
    Over(a, b) = None, (b != 0.0).then(|| a / b);
    /// It truncates.
    Quotient(a, b) = a.checked_div(b), (b != 0.0).then(|| a / b);
    Remainder(a, b) = a.checked_rem(b), (b != 0.0).then(|| a % b);
    Modulo(a, b) = a.checked_rem(b).map(|rest| floored(rest, b)), (b != 0.0).then(|| floored(a % b, b));
    FloorQuotient(a, b) = floor_quotient(a, b), (b != 0.0).then(|| (a - floored(a % b, b)) / b);
    Power(a, b) = integer_power(a, b), power(a, b);
    /// Fortran's, in which a negative power of an integer truncates.
    WholePower(a, b) = truncated_power(a, b), power(a, b);
    Abs(a, b) = a.checked_abs(), Some(a.abs());
    Sign(a, b) = Some(a.signum()), Some(if a == 0.0 { a } else { a.signum() });
    Min(a, b) = Some(a.min(b)), Some(a.min(b));
    Max(a, b) = Some(a.max(b)), Some(a.max(b));
    ShiftLeft(a, b) = integer_power(2, b).and_then(|it| a.checked_mul(it)), power(2.0, b).map(|it| a * it);
    ShiftRight(a, b) = u32::try_from(b).ok().map(|b| a.unbounded_shr(b)), None;
    BitAnd(a, b) = Some(a & b), None;
    BitOr(a, b) = Some(a | b), None;
    BitXor(a, b) = Some(a ^ b), None;
}

#[inline]
fn floor_quotient(a: i128, b: i128) -> Option<i128> {
    (a - floored(a.checked_rem(b)?, b)).checked_div(b)
}

#[inline]
fn integer_power(base: i128, exponent: i128) -> Option<i128> {
    base.checked_pow(exponent.try_into().ok()?)
}

#[inline]
fn truncated_power(base: i128, exponent: i128) -> Option<i128> {
    match exponent {
        0.. => integer_power(base, exponent),
        _ => integer_power(1i128.checked_div(base)?, 2 + exponent % 2),
    }
}

#[cfg(feature = "std")]
#[inline]
fn power(base: f64, exponent: f64) -> Option<f64> {
    Some(base.powf(exponent))
}

#[cfg(not(feature = "std"))]
#[inline]
fn power(base: f64, exponent: f64) -> Option<f64> {
    let whole = exponent as i32;
    (f64::from(whole) == exponent).then(|| num_traits::float::FloatCore::powi(base, whole))
}
