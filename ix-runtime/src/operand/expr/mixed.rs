//! Gives operands that NumPy would convert one error that says the fix.
//!
//! Whatever the operator takes is passed on, so these choices refuse nothing that Rust accepts.

use core::{marker::PhantomData, ops};

use super::{Condition, NotAPair, Numeric, Primitive};
use crate::operand::{Choice1, Choice2, Choice3, Prefer};

#[diagnostic::on_unimplemented(
    message = "`{Self}` and `{R}` cannot be combined, because nothing is promoted",
    label = "the two sides have different element types",
    note = "convert one side with `as`, which takes arrays too, as in `(x as f64)`"
)]
pub trait SameNumber<R> {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` stands where its content is needed",
    label = "take the content out with `.unwrap()`",
    note = "a missing float is `f64::NAN`, not `None`"
)]
pub trait Unwrapped {}

/// The types on the two sides of an operator.
pub struct Operands<L, R>(PhantomData<(L, R)>);

/// Starts the choice (see `operand::choice`); call the operator's method on the result.
#[inline]
pub fn operands<L, R>(_: &L, _: &R) -> Choice3<Operands<L, R>> {
    Prefer(Prefer(Prefer(Operands(PhantomData))))
}

// A refusal returns one type twice, or leaves it open, so that no second error follows.
macro_rules! operators {
    ($($kind:ident $operator:ident $method:ident),*) => {$(
        impl<L: ops::$operator<R>, R> Choice3<Operands<L, R>> {
            operators!(@pass $method);
        }

        operators!(@$kind $method);

        impl<L, R> Operands<L, R> {
            operators!(@pass $method);
        }
    )*};
    (@pass $method:ident) => {
        #[inline]
        pub fn $method(&self, left: L, right: R) -> (L, R) {
            (left, right)
        }
    };
    (@arithmetic $method:ident) => {
        impl<L: Primitive, R: Primitive> Choice2<Operands<L, R>> {
            pub fn $method(&self, left: L, _: R) -> (L, L) where L: SameNumber<R> {
                (left, left)
            }
        }

        impl<L: Numeric, R> Choice1<Operands<L, Option<R>>> {
            pub fn $method(&self, left: L, _: impl Unwrapped) -> (L, L) {
                (left, left)
            }
        }

        impl<L: Numeric, X, Y> Choice1<Operands<L, (X, Y)>> {
            pub fn $method(&self, left: L, _: impl NotAPair) -> (L, L) {
                (left, left)
            }
        }

        impl<X, Y, R: Numeric> Choice1<Operands<(X, Y), R>> {
            pub fn $method(&self, _: impl NotAPair, right: R) -> (R, R) {
                (right, right)
            }
        }
    };
    (@logic $method:ident) => {
        impl<L: Primitive> Choice2<Operands<L, bool>> {
            pub fn $method<T>(&self, _: impl Condition, _: bool) -> (T, T) {
                unreachable!("a number is no condition")
            }
        }

        impl<R: Primitive> Choice1<Operands<bool, R>> {
            pub fn $method<T>(&self, _: bool, _: impl Condition) -> (T, T) {
                unreachable!("a number is no condition")
            }
        }
    };
}

operators! {
    arithmetic Add of_add, arithmetic Sub of_sub, arithmetic Mul of_mul, arithmetic Div of_div,
    arithmetic Rem of_rem, logic BitAnd of_and, logic BitOr of_or, logic BitXor of_xor
}
