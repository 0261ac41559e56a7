//! Whether the values of a write suit its elements and its operator, and what to say if not.

use core::{marker::PhantomData, ops};

use num_complex::Complex;

use super::{Lent, Mappable, One, Rebuilt, Repeatable, Replacement, Subscript, Values};
use crate::kernel::{self, Assign, AssignWhere, Update, with_compound_operators};
use crate::operand::number::{Numeric, Primitive, PrimitiveFloat};
use crate::operand::{Applies, First, Second, SideRule, Storage, Unwrapped, choice};
use crate::types::{BlamedOn, Element, Plain, Yes};

/// An operator `U`, a target of class `K` with elements `A`, and values `V` with the syntax `J`, each
/// of which is a `T`. The `Rule` for that, if there is one, is inferred.
pub struct Suiting<U, K, A, J, V, T, Rule = ()> {
    syntax: J,
    types: PhantomData<(U, K, A, V, T, Rule)>,
}

type Choice<U, K, A, J, V, Rule> =
    candidate::First<Suiting<U, K, A, J, V, <V as Values>::Item, Rule>>;

/// Starts the choice (see `operand::choice`); call `.suited_values(values)` on the result.
#[inline]
pub fn suiting<U, A, I, L, K, N, O, J, V: Values, Rule>(
    _: U,
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &V,
    syntax: J,
) -> Choice<U, K, A, J, V, Rule> {
    candidate::start(Suiting { syntax, types: PhantomData })
}

/// Stands for the parts of a value, where it matters only whether they are all scalars.
#[inline]
pub fn many<V: Values>(_: &V) -> V::Many {
    Default::default()
}

choice! {
    mod candidate {
        Taken,
        /// `w[0] = a + b`, where the element is an array of such values.
        Replacing,
        /// `w[:] -= g[:]`, where the elements of both are arrays.
        Lending,
        /// The value has the right type, so the operator is missing.
        NoOperator,
        /// Under `where`, each value comes in an `Option`. These four look inside it,
        MaskedRule,
        MaskedSecondRule,
        MaskedFloat,
        MaskedNumber,
        /// and this keeps the rest from taking it for the mistake.
        Masked,
        Tuple,
        /// One of the rules in `operand::sides`, which operators follow too.
        Rule,
        SecondRule,
        /// A wrong value whose advice depends on its type or the element's.
        Particular,
        OtherNumber,
        Iterable,
        Other,
    }
}

impls! {
    [impl<U, K, A, J, V, T: Update<U, A>> candidate::Taken<Suiting<U, K, A, J, V, T>>]
    [impl<K, A, J, V, T> candidate::Masked<Suiting<AssignWhere, K, A, J, V, T>>]
    [impl<U, K, A, J, V, T> candidate::Other<Suiting<U, K, A, J, V, T>>] => {
        #[inline]
        pub fn suited_values(&self, values: V) -> V {
            values
        }
    }
}

impl<A: Rebuilt<T>, J, V: Repeatable<Many = Yes, Origin = Plain>, T>
    candidate::Replacing<Suiting<Assign, Element, A, J, V, T>>
{
    #[inline]
    pub fn suited_values(&self, values: V) -> Replacement<V, A> {
        Replacement(values, PhantomData)
    }
}

impl<U, K, A: Storage, J, V: Repeatable<Many = Yes> + Mappable<Item = T>, T>
    candidate::Lending<Suiting<U, K, A, J, V, T>>
where
    Lent<T>: Update<U, A>,
{
    #[inline]
    pub fn suited_values(
        &self,
        values: V,
    ) -> V::Mapped<impl Fn(T) -> Lent<T> + use<U, K, A, J, V, T>, Lent<T>> {
        values.mapped(Lent)
    }
}

impl<U, K, A, J: Copy, V, T, Rule> candidate::Rule<Suiting<U, K, A, J, V, T, Rule>>
where
    (U, J): Applies<Rule, T, A>,
{
    #[inline]
    pub fn suited_values<W: Mappable<Item = T>, R>(
        &self,
        values: W,
    ) -> W::Mapped<impl Fn(T) -> R + use<U, K, A, J, V, T, Rule, W, R>, R>
    where
        BlamedOn<W, Rule>: SideRule<J, T, A, R>,
    {
        let syntax = self.syntax;
        values.mapped(move |value| Rule::convert(&syntax, &value))
    }
}

impl<U, K, A, J: Copy, V, T, Rule> candidate::SecondRule<Suiting<U, K, A, J, V, T, Rule>>
where
    (U, J): Applies<Rule, T, A, Second>,
{
    #[inline]
    pub fn suited_values<W: Mappable<Item = T>, R>(
        &self,
        values: W,
    ) -> W::Mapped<impl Fn(T) -> R + use<U, K, A, J, V, T, Rule, W, R>, R>
    where
        BlamedOn<W, Rule>: SideRule<J, T, A, R>,
    {
        let syntax = self.syntax;
        values.mapped(move |value| Rule::convert(&syntax, &value))
    }
}

macro_rules! masked {
    ($($turn:ty: $masked:ident),*) => {$(
        impl<K, A, J: Copy, V, T, Rule> candidate::$masked<Suiting<AssignWhere, K, A, J, V, Option<T>, Rule>>
        where
            (Assign, J): Applies<Rule, T, A, $turn>,
        {
            #[inline]
            pub fn suited_values<W: Mappable<Item = Option<T>>, R>(
                &self,
                values: W,
            ) -> W::Mapped<impl Fn(Option<T>) -> Option<R> + use<K, A, J, V, T, Rule, W, R>, Option<R>>
            where
                BlamedOn<W, Rule>: SideRule<J, T, A, R>,
            {
                let syntax = self.syntax;
                values.mapped(move |value: Option<T>| Some(Rule::convert(&syntax, &value?)))
            }
        }
    )*};
}

masked!(First: MaskedRule, Second: MaskedSecondRule);

#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `{A}`",
    label = "only an integer scalar is converted, and only to a float",
    note = "convert with `(x as {A})`, which takes arrays too"
)]
pub trait Converted<A> {}

#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `bool`",
    label = "write `true` or `false`, or compare, as in `(x != 0)`"
)]
pub trait Tested {}

#[diagnostic::on_unimplemented(
    message = "a complex number cannot be written to elements that are real",
    label = "write `np.real(z)` or `np.abs(z)`"
)]
pub trait MadeReal {}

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

impl<U, K, A: Primitive, J, V, T: Primitive> candidate::OtherNumber<Suiting<U, K, A, J, V, T>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<A>,
    {
        unreachable!("the bound never holds")
    }
}

/// These two give elements whose type is still open their default, which the advice can name.
impl<U, K, J, V, T: Primitive> candidate::Particular<Suiting<U, K, f64, J, V, T>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<f64>,
    {
        unreachable!("the bound never holds")
    }
}

impl<U, K, J, V, T: Primitive> candidate::Particular<Suiting<U, K, i32, J, V, T>> {
    pub fn suited_values<W, R>(&self, _: W) -> R
    where
        BlamedOn<W, T>: Converted<i32>,
    {
        unreachable!("the bound never holds")
    }
}

macro_rules! refusals {
    ($($name:ident[$($params:tt)*] $probe:ty => $wrong:ty: $bound:path;)*) => {$(
        impl<K, J, $($params)*> candidate::$name<$probe> {
            pub fn suited_values<W, R>(&self, _: W) -> R where BlamedOn<W, $wrong>: $bound {
                unreachable!("the bound never holds")
            }
        }
    )*};
}

/// The probe for a scalar `T`.
type Sole<U, K, A, J, T> = Suiting<U, K, A, J, One<T>, T>;

refusals! {
    MaskedFloat[V, T: Primitive] Suiting<AssignWhere, K, f64, J, V, Option<T>> => T: Converted<f64>;
    MaskedNumber[A: Primitive, V, T: Primitive] Suiting<AssignWhere, K, A, J, V, Option<T>> => T: Converted<A>;
    Tuple[U, A: Primitive, X, Y] Sole<U, K, A, J, (X, Y)> => (X, Y): NotATuple;
    Tuple[U, A: Numeric, X, Y, Z] Sole<U, K, A, J, (X, Y, Z)> => (X, Y, Z): NotATuple;
    Tuple[U, A: Numeric, X, Y, Z, Q] Sole<U, K, A, J, (X, Y, Z, Q)> => (X, Y, Z, Q): NotATuple;
    Particular[U, A: PrimitiveFloat, V, T] Suiting<U, K, A, J, V, Complex<T>> => Complex<T>: MadeReal;
    Particular[U, V, T: Primitive] Suiting<U, K, bool, J, V, T> => T: Tested;
    Particular[U, A: Numeric, T, E] Sole<U, K, A, J, Result<T, E>> => Result<T, E>: Unwrapped;
    Iterable[U, A: Numeric, T: IntoIterator] Sole<U, K, A, J, T> => T: Collected<A>;
}

// The compiler names Rust's trait.
macro_rules! missing {
    ($($name:ident $method:ident),*) => {$(
        impl<K, A, J, V> candidate::NoOperator<Suiting<kernel::$name, K, A, J, V, A>> {
            pub fn suited_values<R>(&self, _: V) -> R where A: ops::$name {
                unreachable!("the first candidate would have fitted")
            }
        }
    )*};
}

with_compound_operators!(missing);
