//! The values of a write, with a function applied to each.

use super::{Many, One, Repeatable, Stored, Values};
use crate::kernel::Map;
use crate::operand::{Holder, Node, Storage};
use crate::types::Yes;

/// [`Values`] that a function can be applied to: a scalar at once, and an array as it is written.
pub trait Mappable: Values {
    type Mapped<F: Fn(Self::Item) -> T, T>;
    fn mapped<F: Fn(Self::Item) -> T, T>(self, function: F) -> Self::Mapped<F, T>;
}

impl<S> Mappable for One<S> {
    type Mapped<F: Fn(S) -> T, T> = One<T>;

    #[inline]
    fn mapped<F: Fn(S) -> T, T>(self, function: F) -> One<T> {
        One(function(self.0))
    }
}

impls! {
    [impl<N: Node> Mappable for Many<N>] [impl<H: Holder<Value: Storage>> Mappable for Stored<H>] => {
        type Mapped<F: Fn(Self::Item) -> T, T> = Mapped<Self, F>;

        #[inline]
        fn mapped<F: Fn(Self::Item) -> T, T>(self, function: F) -> Mapped<Self, F> {
            Mapped(self, function)
        }
    }
}

/// An array of values `V`, and the function `F`.
pub struct Mapped<V, F>(V, F);

impl<V: Values, F: Fn(V::Item) -> T, T> Values for Mapped<V, F> {
    type Item = T;
    type Many = Yes;
    type Origin = V::Origin;
    type Lent = V::Lent;
}

impl<V: Repeatable, F: Fn(V::Item) -> T, T> Repeatable for Mapped<V, F> {
    type Kept = V::Kept;

    #[inline]
    fn node(self, kept: &mut Option<V::Kept>) -> impl Node<Item = T> {
        Map(self.0.node(kept), self.1)
    }
}
