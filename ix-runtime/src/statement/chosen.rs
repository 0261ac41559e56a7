//! An index that `np.where`, `np.clip` or one of their kin chooses. Only its type tells whether it
//! holds positions, which are then exact, or is a mask or anything else.

use core::marker::PhantomData;

use super::{Computing, Form, IndexForm, evaluate, exact_index, lazy_index};
use crate::error::Outcome;
use crate::operand::{Exact, Node, choice};
use crate::types::{Honoured, HonouredInIndex, Language, Permits};

/// An index of values `T`.
pub struct Chosen<T>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call one of the two methods below on the result.
#[inline]
pub fn chosen_index<N: Node>(_: &N) -> candidate::First<Chosen<N::Item>> {
    candidate::start(Chosen(PhantomData))
}

choice!(mod candidate { Positions, Other, });

macro_rules! positions {
    ($($method:ident)*) => {
        impl candidate::Positions<Chosen<Exact>> {$(
            #[inline]
            pub fn $method<L, N>(&self, language: L, node: N) -> Outcome<<N::Many as Form<N>>::Exact>
            where
                L: Language + Permits<Computing<N::Many, N>>,
                N: Node<Item = Exact, Many: Form<N>, Origin: HonouredInIndex<L>>,
            {
                exact_index(language, node)
            }
        )*}
    };
}

positions!(as_lazy_index as_stored_index);

impl<T> candidate::Other<Chosen<T>> {
    #[inline]
    pub fn as_lazy_index<L: Permits<W>, N: Node, I, W>(&self, language: L, node: N) -> Outcome<I>
    where
        (N::Many, N::Item): IndexForm<L, N, Index = I, Work = W>,
    {
        lazy_index(language, node)
    }

    #[inline]
    pub fn as_stored_index<L, N>(
        &self,
        language: L,
        node: N,
    ) -> Outcome<<N::Many as Form<N>>::Result<L>>
    where
        L: Language + Permits<Computing<N::Many, N>>,
        N: Node<Many: Form<N>, Origin: Honoured<L>>,
    {
        evaluate(language, node)
    }
}
