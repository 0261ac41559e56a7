//! The right side of a write: one value for every position, or an array of them.

use core::marker::PhantomData;

use num_traits::Zero;

use super::Subscript;
use crate::{
    expr::{
        leaf::Cloned,
        node::{Node, Undotted, scalar_node},
    },
    operand::{
        ladder::{Rung1, Rung2, Rung3, Rung4, Rung5, Rung6, Try},
        slot::{Copyable, Holder, Slot, Take, give},
        storage::Storage,
    },
    types::{
        class::Element,
        flag::{No, Yes},
        origin::Plain,
    },
};

/// A scalar. One element takes it as it is, so it need not be `Clone`.
pub struct One<T>(pub(crate) T);
/// An array, or an expression with one in it.
pub struct Many<N>(pub(crate) N);

scalar_node!([T: Clone] One<T>: T, plain if T, |One(value)| value.clone());

/// [`One`] or [`Many`].
pub trait Values {
    type Item;
    type Many;
    type Origin;
}

impl<T> Values for One<T> {
    type Item = T;
    type Many = No;
    type Origin = Plain;
}

impl<N: Node> Values for Many<N> {
    type Item = N::Item;
    type Many = Yes;
    type Origin = N::Origin;
}

/// [`Values`] that can be written to any number of elements.
pub trait Repeatable: Values {
    type Node: Node<Item = Self::Item>;
    fn node(&self) -> &Self::Node;
    fn scalar(&self) -> Option<&Self::Item>;
}

impl<T: Copyable> Repeatable for One<T> {
    type Node = Self;

    #[inline(always)]
    fn node(&self) -> &Self {
        self
    }

    #[inline(always)]
    fn scalar(&self) -> Option<&T> {
        Some(&self.0)
    }
}

impl<N: Node> Repeatable for Many<N> {
    type Node = N;

    #[inline(always)]
    fn node(&self) -> &N {
        &self.0
    }

    #[inline(always)]
    fn scalar(&self) -> Option<&N::Item> {
        None
    }
}

/// The value of Julia's undotted `*=`, `/=` or `%=`, which must be a scalar.
#[inline(always)]
pub fn undotted_value<V: Values<Many: Undotted>>(values: V) -> V {
    values
}

/// What a method or function can write to elements of type `A`: an `A`, or an array, view, `Vec`
/// or slice of them, by value or by reference.
///
/// The trait is sealed. `M` is always inferred; it only tells the two kinds apart.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let mut a = array![0, 0, 0];
/// idx![mut a; [0, 2]].assign(7);
/// idx![mut a; [0, 1]].add_at(&array![10, 20]);
/// assert_eq!(a, array![17, 20, 7]);
/// ```
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `{A}`",
    label = "expected an element, or an array of them"
)]
pub trait Value<A, M> {
    #[doc(hidden)]
    fn repeatable(self, _: Seal) -> impl Repeatable<Item = A>;
}

/// Cannot be named outside the crate, which seals [`Value`].
pub struct Seal;

#[diagnostic::do_not_recommend]
impl<A: Clone> Value<A, No> for A {
    fn repeatable(self, _: Seal) -> impl Repeatable<Item = A> {
        One(self)
    }
}

#[diagnostic::do_not_recommend]
impl<A: Clone, S: Storage<Elem = A>> Value<A, Yes> for S {
    fn repeatable(self, _: Seal) -> impl Repeatable<Item = A> {
        Many(Cloned::<Slot<S>>(give(self)))
    }
}

/// The foot of the ladder that classifies a value `V` for a target of class `K` and elements `A`.
pub struct Candidate<K, A, V: ?Sized>(PhantomData<(K, A, V)>);

/// Starts the ladder (see `operand::ladder`); call `.values(holder)` on the result.
#[inline(always)]
pub fn candidate<S: Storage, I, K, D, O, H: Holder>(
    _: &Subscript<'_, S, I, K, D, O>,
    _: &H,
) -> Rung6<Candidate<K, S::Elem, H::Value>> {
    Try(Try(Try(Try(Try(Try(Candidate(PhantomData)))))))
}

macro_rules! rungs {
    ($($(#[$doc:meta])* [$($params:tt)*] $rung:ty => $kind:ident($value:ty);)*) => {$(
        $(#[$doc])*
        impl<$($params)*> $rung {
            rungs!(@$kind $value);
        }
    )*};
    (@one $value:ty) => {
        #[inline(always)]
        pub fn values(&self, holder: impl Take<$value, Copied: Copyable>) -> One<$value> {
            One(holder.take())
        }
    };
    (@repeated $value:ty) => {
        #[inline(always)]
        pub fn values(&self, holder: impl Take<$value, Copied: Copyable>) -> One<$value>
        where
            $value: Copyable,
        {
            One(holder.take())
        }
    };
    (@many $value:ty) => {
        #[inline(always)]
        pub fn values<H: Holder<Value = $value>>(&self, holder: H) -> Many<Cloned<H>>
        where
            <$value as Storage>::Elem: Copyable,
        {
            Many(Cloned(holder))
        }
    };
    (@referent $value:ty) => {
        #[inline(always)]
        pub fn values<'r>(&self, holder: impl Take<&'r $value, Copied: Clone>) -> One<$value>
        where
            $value: 'r,
        {
            One(holder.take().clone())
        }
    };
}

rungs! {
    /// A number suits every class, so this rung does not guess one that is still unknown.
    [K, A: Zero] Rung6<Candidate<K, A, A>> => one(A);
    /// One element takes its own type first, which also infers that of `x.into()`.
    [A] Rung5<Candidate<Element, A, A>> => one(A);
    /// An array of the target's elements, which infers those of `Array::zeros(n)`.
    [K, A, S: Storage<Elem = A> + ?Sized] Rung4<Candidate<K, A, S>> => many(S);
    /// The element type, even if that is itself an array.
    [K, A] Rung3<Candidate<K, A, A>> => repeated(A);
    /// An array of something else, as in `complex *= real`.
    [K, A, S: Storage + ?Sized] Rung2<Candidate<K, A, S>> => many(S);
    /// A reference to a number, as iterators give them.
    [K, A: Zero + Clone] Rung1<Candidate<K, A, &A>> => referent(A);
    [K, A, V] Candidate<K, A, V> => one(V);
}
