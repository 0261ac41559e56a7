//! `ref` and `mut`: a reference, a view or a selection, and never a copy.

use core::marker::PhantomData;

use super::{Index, Placed, Subscript, bounded, by_size, optimise_first};
use crate::error::Outcome;
use crate::kernel::{Elements, Picked, Purpose, Reference, Selected};
use crate::operand::{Held, Selection, SelectionMut, hold_place, hold_place_mut, hold_value};
use crate::types::{Count, Either, Element, Gather, Language, Origin, View};

/// What stands for a reference, or for many, in the result of a subscript.
pub trait Borrowed: Reference {
    type Place;
    type Selection<D>;
    fn place(self) -> Self::Place;
    fn selection<D>(selected: Selected<Self>) -> Self::Selection<D>;
}

macro_rules! borrowed {
    ($($reference:ty: $place:ty, $hold_place:ident, $selection:ident;)*) => {$(
        impl<'a, A> Borrowed for $reference {
            type Place = $place;
            type Selection<D> = $selection<'a, A, D>;

            #[inline]
            fn place(self) -> $place {
                $hold_place(self)
            }

            fn selection<D>(selected: Selected<Self>) -> Self::Selection<D> {
                $selection { selected, rank: PhantomData }
            }
        }
    )*};
}

borrowed! {
    &'a A: &'a Held<A>, hold_place, Selection;
    &'a mut A: &'a mut Held<A>, hold_place_mut, SelectionMut;
}

/// How a class of result is borrowed.
pub trait Borrow<R, N, O>: Sized {
    type Output;
    fn borrow<I: Placed, L: Language>(
        elements: Elements<'_, R>,
        index: &Index<I, L>,
    ) -> Outcome<Self::Output>;
}

/// `ref` or `mut`, as the base was borrowed.
#[inline(always)]
pub fn borrow<R, I: Placed, L: Language, K: Borrow<R, N, O>, N, O>(
    subscript: Subscript<'_, R, I, L, K, N, O>,
) -> Outcome<K::Output> {
    optimise_first!(borrow(subscript));
    K::borrow(subscript.elements, &subscript.index)
}

impl<R: Borrowed, N, O> Borrow<R, N, O> for Element {
    type Output = R::Place;

    #[inline(always)]
    fn borrow<I: Placed, L: Language>(
        elements: Elements<'_, R>,
        index: &Index<I, L>,
    ) -> Outcome<R::Place> {
        Ok(index.element(elements)?.place())
    }
}

impl<R: Borrowed, N: Count, O: Origin> Borrow<R, N, O> for View {
    type Output = Held<O::Of<R::View<N::Dim>>>;

    #[inline(always)]
    fn borrow<I: Placed, L: Language>(
        elements: Elements<'_, R>,
        index: &Index<I, L>,
    ) -> Outcome<Self::Output> {
        by_size::<I, N, _>(
            #[inline(always)]
            || {
                Ok(hold_value(bounded::<O, _>(
                    #[inline(always)]
                    |lower| Ok(index.strided::<R, N>(elements, lower, &mut None)?.into_view()),
                )?))
            },
        )
    }
}

impls! {
    [impl<R: Borrowed, N: Count, O: Origin> Borrow<R, N, O> for Gather]
    [impl<R: Borrowed, N: Count, O: Origin> Borrow<R, N, O> for Either] => {
        type Output = Held<O::Of<R::Selection<N::Dim>>>;

        fn borrow<I: Placed, L: Language>(elements: Elements<'_, R>, index: &Index<I, L>) -> Outcome<Self::Output> {
            let select = |picked: Picked<'_, '_, R>| picked.select().map(R::selection);
            bounded::<O, _>(|lower| index.pick(elements, (Purpose::Select, lower), select)).map(hold_value)
        }
    }
}
