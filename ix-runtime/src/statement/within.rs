//! Julia's `v[1] .= x`, which broadcasts into an element that is itself an array.

use core::marker::PhantomData;

use num_traits::Zero;

use super::{Index, On, Placed, Subscript};
use crate::error::Outcome;
use crate::operand::{Choice1, Choice2, Nothing, Prefer, Storage, StorageMut};
use crate::types::{Dyn, Element, Entire, Language, Plain, UnstridedIf, View};

/// The target of a dotted write: its class `K`, and its elements `A`.
pub struct Dotted<K, A>(PhantomData<(K, A)>);

/// Starts the choice (see `operand::choice`); call `.within(target)` on the result.
#[inline]
pub fn dotted<A, I, L, K, N, O>(_: &Subscript<'_, &mut A, I, L, K, N, O>) -> Choice2<Dotted<K, A>> {
    Prefer(Prefer(Dotted(PhantomData)))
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

impl<S: StorageMut> Choice1<Dotted<Element, S>> {
    pub fn within<'a, I: Placed, L: Language, N, O>(
        &self,
        Subscript { elements, index, .. }: Subscript<'_, &'a mut S, I, L, Element, N, O>,
    ) -> Outcome<Inner<'a, S, L>> {
        let elements = index.element(elements)?.elements_mut();
        let index = Index::new(Nothing, index.language);
        Ok(Subscript { elements, index, result: PhantomData })
    }
}

// A number comes first, as the best guess for a type that is still unknown.
impls! {
    [impl<K, A: Zero> Choice2<Dotted<K, A>>] [impl<K, A> Dotted<K, A>] => {
        #[inline]
        pub fn within<T>(&self, target: T) -> Outcome<T> {
            Ok(target)
        }
    }
}
