//! Reductions of an expression or a subscript, with no array in between.

use core::{hint::select_unpredictable, marker::PhantomData, ops::Deref};

use super::{ArraysIn, Covers, Index, Lookup, Readied, Subscript, ready};
use crate::error::Outcome;
use crate::kernel::{Axes, Elements, Fold, Map, Purpose, Whole, Window, Zip, is_plain};
use crate::operand::{Copyable, Held, Node, Ready, hold_place, hold_value};
use crate::resolve::{self, AnyItems};
use crate::types::{
    Count, Dialect, Either, Element, Gather, Honoured, Language, Length, No, Origin, Plain, Rules,
    View,
};

/// Values that can be combined in any order.
pub trait Reducible {
    type Item;

    /// With no identity and no values, it gives `None`.
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(Self::Item) -> T,
        fold: Fold<T, impl Fn(T, T) -> T>,
    ) -> Outcome<Option<T>>;
}

impl<L: Language, N: Node<Origin: Honoured<L>>> Reducible for (L, N) {
    type Item = N::Item;

    #[inline(always)]
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(N::Item) -> T,
        fold: Fold<T, impl Fn(T, T) -> T>,
    ) -> Outcome<Option<T>> {
        /// Takes the node by value, so that the short path need not keep it in memory.
        #[inline(never)]
        fn all<L: Language, N: Node<Item = T>, T: Clone>(
            node: N,
            fold: Fold<T, impl Fn(T, T) -> T>,
        ) -> Outcome<Option<T>> {
            node.check_shapes::<L>()?;
            fold.all::<_, N::Rank>(&node, L::DIALECT.side())
        }

        let node = Map(self.1, convert);
        let has_bounds = L::DIALECT == Dialect::Julia && N::Origin::IS_OFFSET;
        if const { N::Rank::FIXED <= 1 }
            && !has_bounds
            && let Some(total) = fold.short(&node)
        {
            return Ok(Some(total));
        }
        all::<L, _, _>(node, fold)
    }
}

/// The elements that index arrays or masks pick, on `N` axes.
pub struct Unread<'k, A, I, L, N>(Elements<'k, &'k A>, &'k Index<I, L>, PhantomData<N>);

impl<A, I, L, N> Clone for Unread<'_, A, I, L, N> {
    fn clone(&self) -> Self {
        Self(self.0, self.1, self.2)
    }
}

impl<A: Clone, I: Lookup, L: Language, N: Count> Reducible for Unread<'_, A, I, L, N> {
    type Item = A;

    #[inline(always)]
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(A) -> T,
        fold: Fold<T, impl Fn(T, T) -> T>,
    ) -> Outcome<Option<T>> {
        let (Self(elements, index, _), side) = (self, L::DIALECT.side());
        if const { Index::<I, L>::MAY_BE_MASK }
            && let (Some(identity), Some((_, flags))) =
                (&fold.identity, index.whole_mask(elements.layout()))
            && is_plain::<A>()
        {
            let both = Zip(&*flags, Whole::<_, No>::new(elements), ());
            return fold.all::<_, Covers<I>>(&Map(both, or_else(convert, identity.clone())), side);
        }
        if const { ArraysIn::<I>::FIXED > 0 }
            && let Some(gathered) = index.gathered::<_, N>(elements, None)
        {
            let values = Map(gathered, |element: &A| convert(element.clone()));
            return match fold.short(&values) {
                None => fold.all::<_, N>(&values, side),
                total => Ok(total),
            };
        }
        planned(elements, (index.rules(), &index.items), convert, fold)
    }
}

/// Converts an element whose flag holds. With both read beforehand, the choice needs no branch.
#[inline]
fn or_else<A: Clone, T: Clone>(convert: impl Fn(A) -> T, other: T) -> impl Fn((bool, &A)) -> T {
    #[inline(always)]
    move |(flag, element)| select_unpredictable(flag, convert(element.clone()), other.clone())
}

#[inline(never)]
fn planned<A: Clone, T>(
    elements: Elements<'_, &A>,
    index: (Rules, &dyn AnyItems),
    convert: impl Fn(A) -> T,
    fold: Fold<T, impl Fn(T, T) -> T>,
) -> Outcome<Option<T>> {
    let (mut partial, mut count) = ([const { None }; 8], 0);
    resolve::pick(elements, index, (Purpose::Read, None), |picked| {
        picked.for_each(|element| {
            let (partial, value) = (&mut partial[count % 8], convert(element.clone()));
            *partial = Some(partial.take().into_iter().fold(value, &fold.combine));
            count += 1;
        })
    })?;
    Ok(partial.into_iter().flatten().reduce(&fold.combine).or(fold.identity))
}

/// How a class of result is reduced.
pub trait Reduced<'k, A, I, L, N, O>: Sized {
    /// What it may have to keep until its statement ends.
    type Kept;
    type Output;
    fn reduced(
        it: &'k Subscript<'k, &'k A, I, L, Self, N, O>,
        kept: &'k mut Option<Self::Kept>,
    ) -> Outcome<Self::Output>;
}

macro_rules! reduced {
    ($($class:ty => $kept:ty, $output:ty, |$it:ident, $room:pat_param| $make:expr;)*) => {$(
        impl<'k, A: 'k, I: Lookup + 'k, L: Language + 'k, N: Count, O> Reduced<'k, A, I, L, N, O> for $class {
            type Kept = $kept;
            type Output = $output;

            #[inline(always)]
            fn reduced($it: &'k Subscript<'k, &'k A, I, L, Self, N, O>, $room: &'k mut Option<$kept>) -> Outcome<$output> {
                Ok($make)
            }
        }
    )*};
}

reduced! {
    Element => (), &'k Held<A>, |it, _| hold_place(it.index.element(it.elements)?);
    View => Axes<N>, Readied<Window<'k, &'k A, N>, N, Plain>,
        |it, room| ready::<I, _, _, _>(#[inline(always)] |_| Ok(it.index.strided(it.elements, None, room)?.into_window()))?;
    Gather => (), Held<Ready<Unread<'k, A, I, L, N>>>, |it, _| hold_value(Ready(Unread(it.elements, &it.index, PhantomData)));
    Either => (), Held<Ready<Unread<'k, A, I, L, N>>>, |it, _| hold_value(Ready(Unread(it.elements, &it.index, PhantomData)));
}

/// One operand, whose elements are reduced.
pub trait Single<L> {
    type Elem;
    fn values(self, language: L) -> impl Reducible<Item = Self::Elem>;
}

impl<L: Language, N: Node<Item = P, Origin: Honoured<L>>, P: Deref<Target = A>, A: Copyable>
    Single<L> for N
{
    type Elem = A;

    #[inline]
    fn values(self, language: L) -> impl Reducible<Item = A> {
        (
            language,
            Map(
                self,
                #[inline(always)]
                |element: P| (*element).clone(),
            ),
        )
    }
}

impl<A: Copyable, I: Lookup, L: Language, N: Count> Single<L> for Unread<'_, A, I, L, N> {
    type Elem = A;

    #[inline]
    fn values(self, _: L) -> impl Reducible<Item = A> {
        self
    }
}
