//! Functions that take an array whole: reductions, scans and products.
//!
//! Each is a value that holds its settings, such as `Roll(axis, &shift)`. So an expansion can build
//! one before it knows whether `np.roll` is ours, or whether `x.max()` has an array before its dot.

use ndarray::{CowArray, Dimension};

use crate::error::Outcome;
use crate::kernel::{collect, lent_view};
use crate::operand::Node;
use crate::operand::number::Integer;
use crate::statement::{Argument, optimise_first};
use crate::types::{Language, Permits};

/// A function of the values `V`: a language beside a node, or else an `Unread` subscript.
/// `M` keeps apart the impls of a trait that it asks for.
pub trait Function<V, M = ()> {
    type Output;
    fn apply(self, values: V) -> Outcome<Self::Output>;
}

#[diagnostic::on_unimplemented(
    message = "this setting is one integer, but `{Self}` is not",
    note = "a shift, `n` and `ddof` are integers; for several axes, put one call inside another"
)]
pub trait Setting: Integer {}

#[diagnostic::do_not_recommend]
impl<I: Integer> Setting for I {}

/// Calls a function that is sure to be ours. The compiler reports a method's failed bound just once.
pub struct Certain;

impl Certain {
    #[inline(always)]
    pub fn applied<F: Function<V, M>, V, M>(&self, function: F, values: V) -> Outcome<F::Output>
    where
        V: Argument<F, Language: Permits<V::Work>>,
    {
        optimise_first!(self.applied(function, values));
        function.apply(values)
    }
}

/// The result of a function, on its way through the call that the user wrote.
pub struct Done<R>(pub(super) R);
/// The same, for a method that is given an axis.
pub struct DoneAlong<R>(pub(super) R);

/// Gives `np` these names, which hand a result on, and gives [`Done`] those of the reductions.
macro_rules! names {
    (reductions: $($reduction:ident)*; others: $($other:ident)*;) => {
        names!(@np $($reduction)* $($other)*);

        impl<R> Done<R> {$(
            #[inline(always)]
            pub fn $reduction(self) -> R {
                self.0
            }
        )*}

        impl<R> DoneAlong<R> {$(
            #[inline(always)]
            pub fn $reduction<K>(self, _axis: K) -> R {
                self.0
            }
        )*}
    };
    (@np $($name:ident)*) => {
        /// The calls with one argument.
        pub trait Methods {$(
            #[inline(always)]
            fn $name<R>(&self, done: Done<R>) -> R {
                done.0
            }
        )*}

        /// Those with two, which is in scope for such a call alone. By value, it is found first.
        pub trait TakingTwo: Sized {$(
            #[inline(always)]
            fn $name<R, B>(self, done: Done<R>, _: B) -> R {
                done.0
            }
        )*}

        /// Those with three.
        pub trait TakingThree: Sized {$(
            #[inline(always)]
            fn $name<R, B, C>(self, done: Done<R>, _: B, _: C) -> R {
                done.0
            }
        )*}
    };
}

names! {
    reductions: sum prod mean std var min max any all count_nonzero argmin argmax;
    others: diff cumsum roll argsort dot outer;
}

/// The values as an array: a view if they are one already, and otherwise a new one.
#[inline]
pub(super) fn stored<L: Language, N: Node, D: Dimension>(
    (_, node): &(L, N),
) -> Outcome<CowArray<'_, N::Item, D>> {
    if let Some(view) = lent_view(node) {
        return Ok(view.into());
    }
    node.check_shapes::<L>()?;
    collect(node, L::DIALECT.aligned_at(), L::SHARING).map(Into::into)
}
