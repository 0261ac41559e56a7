//! Writes that go to the elements within an element: `w[0] -= 0.5 * g`, and Julia's `w[1] .= x`.
//!
//! A bare name that is no array is such an element, so this also serves `guard += 1.0`.

use core::{marker::PhantomData, ops::Deref};

use num_traits::Zero;

use super::{Index, Many, On, One, Placed, Subscript};
use crate::error::Outcome;
use crate::kernel::Update;
use crate::operand::{Held, Node, Nothing, Ready, Storage, StorageMut, WrapperMut, choice};
use crate::types::{Dyn, Element, Entire, Language, Plain, UnstridedIf, View, Yes};

/// A target of class `K` with elements `A`, an operator `U` and a value `V`. `A` may be a wrapper of
/// so many `Steps`. `D` is `Yes` for Julia's `.=` and its kin.
pub struct InPlace<K, A, U, V, D, Steps = ()>(PhantomData<(K, A, U, V, D, Steps)>);

/// Starts the choice (see `operand::choice`); call `.innermost_target(target)` on the result.
#[inline]
pub fn in_place<D, U, A, I, L, K, N, O, V, Steps>(
    _: U,
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &V,
    _dotted: D,
) -> candidate::First<InPlace<K, A, U, V, D, Steps>> {
    candidate::start(InPlace(PhantomData))
}

/// A value, as the macro has it before it is classified, that is an array of such items.
pub trait ArrayOf {
    type Item;
}

/// The same, taken as a scalar. A place has to be cloned for that.
pub trait ScalarOf {
    type Item;
}

impls! {
    [impl<S: Storage> ArrayOf for Held<S>] [impl<S: Storage + ?Sized> ArrayOf for &Held<S>] => {
        type Item = S::Elem;
    }
}

impl<N: Node<Item: Deref<Target: Sized>>> ArrayOf for Held<Ready<N>> {
    type Item = <N::Item as Deref>::Target;
}

impl<N: Node> ArrayOf for Many<N> {
    type Item = N::Item;
}

impls! {
    [impl<T> ScalarOf for Held<T>] [impl<T: Clone> ScalarOf for &Held<T>] [impl<T> ScalarOf for One<T>] => {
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

macro_rules! candidates {
    ($($(#[$doc:meta])* $name:ident[$($params:tt)*] $probe:ty => $outcome:ident;)*) => {
        choice!(mod candidate { $($(#[$doc])* $name,)* });

        $(impl<U, $($params)*> candidate::$name<$probe> {
            candidates!(@$outcome);
        })*
    };
    (@itself) => {
        #[inline]
        pub fn innermost_target<T>(&self, target: T) -> Outcome<T> {
            Ok(target)
        }
    };
    (@within) => {
        pub fn innermost_target<'a, I: Placed, L: Language, N, O>(
            &self,
            Subscript { elements, index, .. }: Subscript<'_, &'a mut W, I, L, Element, N, O>,
        ) -> Outcome<Inner<'a, W::Array, L>>
        where
            W::Array: 'a,
        {
            let elements = index.element(elements)?.array_mut().elements_mut();
            let index = Index::new(Nothing, index.language);
            Ok(Subscript { elements, index, result: PhantomData })
        }
    };
}

candidates! {
    /// The best guess for a type that is still unknown.
    Number[K, A: Zero, V, D] InPlace<K, A, U, V, D> => itself;
    Dotted[W: StorageMut + WrapperMut<Steps>, V, Steps] InPlace<Element, W, U, V, Yes, Steps> => within;
    ArrayOfParts[W: StorageMut + WrapperMut<Steps>, V: ArrayOf<Item: Update<U, W::Elem>>, D, Steps]
        InPlace<Element, W, U, V, D, Steps> => within;
    /// What the element's own operator takes is left to that.
    TakenScalar[W: WrapperMut<Steps>, V: ScalarOf<Item: Update<U, W>>, D, Steps]
        InPlace<Element, W, U, V, D, Steps> => itself;
    TakenArray[W: WrapperMut<Steps>, V: ArrayOf<Item: Update<U, W>>, D, Steps]
        InPlace<Element, W, U, V, D, Steps> => itself;
    Wrapper[W: WrapperMut<Steps>, V, D, Steps] InPlace<Element, W, U, V, D, Steps> => within;
    Other[K, A, V, D] InPlace<K, A, U, V, D> => itself;
}
