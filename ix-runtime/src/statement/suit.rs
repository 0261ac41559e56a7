//! Whether the values of a write suit its elements and its operator, and what to say if not.

use core::{marker::PhantomData, ops};

use num_complex::Complex;

use super::{Lending, Lent, One, Rebuilt, Repeatable, Replacement, Subscript, Values};
use crate::kernel::{self, Assign, AssignWhere, Update};
use crate::operand::{
    Choice1, Choice2, Choice3, Choice4, Choice5, Choice6, NotAPair, Numeric, Prefer, Primitive,
    Storage, Unwrapped,
};
use crate::types::{BlamedOn, Element, Plain, Yes};

/// The last resort of the choice for an operator `U`, a target of class `K` with elements `A`, and
/// values `V`, each of which is a `T`.
pub struct Suiting<U, K, A, V, T>(PhantomData<(U, K, A, V, T)>);

/// Starts the choice (see `operand::choice`); call `.suited_values(values)` on the result.
#[inline]
pub fn suiting<U, A, I, L, K, N, O, V: Values>(
    _: U,
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &V,
) -> Choice6<Suiting<U, K, A, V, V::Item>> {
    Prefer(Prefer(Prefer(Prefer(Prefer(Prefer(Suiting(PhantomData)))))))
}

impls! {
    [impl<U, K, A, V, T: Update<U, A>> Choice6<Suiting<U, K, A, V, T>>]
    [impl<U, K, A, V, T> Suiting<U, K, A, V, T>] => {
        #[inline]
        pub fn suited_values(&self, values: V) -> V {
            values
        }
    }
}

/// `w[0] = a + b`, where the element is an array of such values.
impl<A: Rebuilt<T>, V: Repeatable<Many = Yes, Origin = Plain>, T>
    Choice5<Suiting<Assign, Element, A, V, T>>
{
    #[inline]
    pub fn suited_values(&self, values: V) -> Replacement<V, A> {
        Replacement(values, PhantomData)
    }
}

macro_rules! operators {
    ($($name:ident)*) => {$(
        /// `w[:] -= g[:]`, where the elements of both are arrays.
        impl<K, A: Storage + ops::$name<Lent<T>>, V: Repeatable<Many = Yes>, T>
            Choice5<Suiting<kernel::$name, K, A, V, T>>
        {
            #[inline]
            pub fn suited_values(&self, values: V) -> Lending<V> {
                Lending(values)
            }
        }

        /// The value has the right type, so the operator is missing: the compiler names Rust's trait.
        impl<K, A, V> Choice4<Suiting<kernel::$name, K, A, V, A>> {
            pub fn suited_values<R>(&self, _: V) -> R where A: ops::$name {
                unreachable!("the first option would have fitted")
            }
        }
    )*};
}

operators! {
    AddAssign SubAssign MulAssign DivAssign RemAssign
    BitAndAssign BitOrAssign BitXorAssign ShlAssign ShrAssign
}

#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `{A}`",
    label = "nothing is promoted",
    note = "write `1.0` for a float `1`, or convert with `(x as {A})`, which takes arrays too"
)]
pub trait Converted<A> {}

#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `bool`",
    label = "write `true` or `false`, or compare, as in `(x != 0)`"
)]
pub trait Tested {}

#[diagnostic::on_unimplemented(
    message = "a tuple cannot be written to elements that are numbers",
    label = "write a list in square brackets, as in `[x, y]`"
)]
pub trait NotATuple {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written to elements of type `{A}`, and is not an array",
    label = "expected an element, or an array of them",
    note = "collect a range, an iterator or another collection into a `Vec` first",
    note = "an array of another ndarray version than 0.17 is another type; \
            see \"Cross between ndarray 0.16 and 0.17\" in `ix_runtime::manual::recipes`"
)]
pub trait Collected<A> {}

// The rest are never callable. Each leaves its result open, so that no second error follows. The
// compiler quotes a macro that a bound stands in, so the commonest are written out.

impl<U, K, A: Primitive, V, T: Primitive> Choice2<Suiting<U, K, A, V, T>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<A>,
    {
        unreachable!("nothing is promoted")
    }
}

/// These two give elements whose type is still open their default, which the advice can name.
impl<U, K, V, T: Primitive> Choice3<Suiting<U, K, f64, V, T>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<f64>,
    {
        unreachable!("nothing is promoted")
    }
}

impl<U, K, V, T: Primitive> Choice3<Suiting<U, K, i32, V, T>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<i32>,
    {
        unreachable!("nothing is promoted")
    }
}

impl<K, A: Primitive, V, T: Primitive> Choice4<Suiting<AssignWhere, K, A, V, Option<T>>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<A>,
    {
        unreachable!("nothing is promoted")
    }
}

macro_rules! refusals {
    ($([$($params:tt)*] $choice:ty => $wrong:ty: $bound:path;)*) => {$(
        impl<K, $($params)*> $choice {
            pub fn suited_values<W, R>(&self, _: W) -> R where BlamedOn<W, $wrong>: $bound {
                unreachable!("the bound never holds")
            }
        }
    )*};
}

/// The option for a scalar `T` that is written to elements `A`.
type Written<U, K, A, T> = Suiting<U, K, A, One<T>, T>;

refusals! {
    [V, F, X, Y] Choice4<Suiting<AssignWhere, K, Complex<F>, V, Option<(X, Y)>>> => (X, Y): NotAPair;
    [U, V, F, X, Y] Choice3<Suiting<U, K, Complex<F>, V, (X, Y)>> => (X, Y): NotAPair;
    [U, V, T: Primitive] Choice3<Suiting<U, K, bool, V, T>> => T: Tested;
    [U, A: Primitive, X, Y] Choice3<Written<U, K, A, (X, Y)>> => (X, Y): NotATuple;
    [U, A: Numeric, X, Y, Z] Choice3<Written<U, K, A, (X, Y, Z)>> => (X, Y, Z): NotATuple;
    [U, A: Numeric, X, Y, Z, Q] Choice3<Written<U, K, A, (X, Y, Z, Q)>> => (X, Y, Z, Q): NotATuple;
    [U, A: Numeric, T] Choice3<Written<U, K, A, Option<T>>> => Option<T>: Unwrapped;
    [U, A: Numeric, T, E] Choice3<Written<U, K, A, Result<T, E>>> => Result<T, E>: Unwrapped;
    [U, A: Numeric, T: IntoIterator] Choice1<Written<U, K, A, T>> => T: Collected<A>;
}
