//! Writes that go to the elements within an element: `w[0] -= 0.5 * g`, and Julia's `w[1] .= x`.

use core::marker::PhantomData;

use num_traits::Zero;

use super::{Index, Many, On, One, Placed, Subscript};
use crate::error::Outcome;
use crate::kernel::Update;
use crate::operand::{
    Choice1, Choice2, Choice3, Choice4, Choice5, Held, Node, Nothing, Prefer, Storage, StorageMut,
};
use crate::types::{Dyn, Element, Entire, Language, Plain, UnstridedIf, View};

/// The target of a dotted write: its class `K`, and its elements `A`.
pub struct Dotted<K, A>(PhantomData<(K, A)>);

/// Starts the choice (see `operand::choice`); call `.innermost_target(target)` on the result.
#[inline]
pub fn dotted<A, I, L, K, N, O>(_: &Subscript<'_, &mut A, I, L, K, N, O>) -> Choice2<Dotted<K, A>> {
    Prefer(Prefer(Dotted(PhantomData)))
}

/// The target of a compound write, with its operator `U` and its value `V`.
pub struct Compound<K, A, U, V>(PhantomData<(K, A, U, V)>);

/// Starts the same choice for a compound write.
#[inline]
pub fn compound<U, A, I, L, K, N, O, V>(
    _: U,
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &V,
) -> Choice5<Compound<K, A, U, V>> {
    Prefer(Prefer(Prefer(Prefer(Prefer(Compound(PhantomData))))))
}

/// A value, as the macro has it before it is classified, that is an array of such items.
pub trait ArrayOf {
    type Item;
}

/// The same, taken as a scalar.
pub trait ScalarOf {
    type Item;
}

impls! {
    [impl<S: Storage> ArrayOf for Held<S>] [impl<S: Storage + ?Sized> ArrayOf for &Held<S>] => {
        type Item = S::Elem;
    }
}

impl<N: Node> ArrayOf for Many<N> {
    type Item = N::Item;
}

impls! {
    [impl<T> ScalarOf for Held<T>] [impl<T> ScalarOf for &Held<T>] [impl<T> ScalarOf for One<T>] => {
        type Item = T;
    }
}

type Inner<'a, S, L> = Subscript<
    'a,
    &'a mut <S as Storage>::Elem,
    On<Nothing, Entire, Dyn, <S as Storage>::Unstrided, Plain>,
    L,
    UnstridedIf<<S as Storage>::Unstrided, View>,
    Dyn,
    Plain,
>;

macro_rules! options {
    ($($(#[$doc:meta])* [$($params:tt)*] $choice:ty => $outcome:ident;)*) => {$(
        $(#[$doc])*
        impl<$($params)*> $choice {
            options!(@$outcome);
        }
    )*};
    (@itself) => {
        #[inline]
        pub fn innermost_target<T>(&self, target: T) -> Outcome<T> {
            Ok(target)
        }
    };
    (@within) => {
        pub fn innermost_target<'a, I: Placed, L: Language, N, O>(
            &self,
            Subscript { elements, index, .. }: Subscript<'_, &'a mut S, I, L, Element, N, O>,
        ) -> Outcome<Inner<'a, S, L>> {
            let elements = index.element(elements)?.elements_mut();
            let index = Index::new(Nothing, index.language);
            Ok(Subscript { elements, index, result: PhantomData })
        }
    };
}

options! {
    /// A number comes first, as the best guess for a type that is still unknown.
    [K, A: Zero] Choice2<Dotted<K, A>> => itself;
    [S: StorageMut] Choice1<Dotted<Element, S>> => within;
    [K, A] Dotted<K, A> => itself;

    [K, A: Zero, U, V] Choice5<Compound<K, A, U, V>> => itself;
    [S: StorageMut, U, V: ArrayOf<Item: Update<U, S::Elem>>] Choice4<Compound<Element, S, U, V>> => within;
    /// What the element's own operator takes is left to that.
    [S: StorageMut, U, V: ArrayOf<Item: Update<U, S>>] Choice3<Compound<Element, S, U, V>> => itself;
    [S: StorageMut, U, V: ScalarOf<Item: Update<U, S>>] Choice2<Compound<Element, S, U, V>> => itself;
    [S: StorageMut, U, V] Choice1<Compound<Element, S, U, V>> => within;
    [K, A, U, V] Compound<K, A, U, V> => itself;
}
