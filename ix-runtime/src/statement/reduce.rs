//! Reductions of an expression or a subscript, with no array in between.

use core::{hint::select_unpredictable, marker::PhantomData, ops::Deref};

use super::{Applying, ArraysIn, Covers, Gatherable, Index};
use crate::error::Outcome;
use crate::kernel::{
    Accumulator, Cloned, Elements, Map, Purpose, Reduction, Whole, Zip, is_plain, read,
};
use crate::operand::{Copyable, Node};
use crate::resolve::{self, AnyItems};
use crate::types::{Count, Dialect, Honoured, Language, Length, No, Origin, Rules, Sharing};

/// Values that can be combined in any order.
pub trait Reducible {
    type Item;

    /// With no identity and no values, it gives `None`.
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(Self::Item) -> T,
        reduction: impl Reduction<T>,
    ) -> Outcome<Option<T>>;

    /// Takes them as one lane.
    fn accumulate<K: Accumulator<Self::Item>>(self, accumulator: &K) -> Outcome<K::Output>;
}

/// The first argument of a function `F` that takes an array whole, and who must permit that.
pub trait Argument<F> {
    type Language;
    type Work;
}

impl<L, N, F> Argument<F> for (L, N) {
    type Language = L;
    type Work = Applying<F, N>;
}

/// Its subscript has been permitted, and a function of it holds no second expression.
impl<A, I, L, N, F> Argument<F> for Unread<'_, A, I, L, N> {
    type Language = L;
    type Work = ();
}

impl<L: Language, N: Node> Reducible for (L, N) {
    type Item = N::Item;

    #[inline(always)]
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(N::Item) -> T,
        reduction: impl Reduction<T>,
    ) -> Outcome<Option<T>> {
        /// Takes the node by value, so that the short path need not keep it in memory.
        #[inline(never)]
        fn all<L: Language, N: Node<Item = T>, T: Clone>(
            node: N,
            reduction: impl Reduction<T>,
        ) -> Outcome<Option<T>> {
            node.check_shapes::<L>()?;
            reduction.all::<_, N::Rank, L::Sharing>(&node, L::DIALECT.aligned_at())
        }

        let node = Map(self.1, convert);
        let has_bounds = L::DIALECT == Dialect::Julia && N::Origin::IS_OFFSET;
        if const { N::Rank::FIXED <= 1 }
            && !has_bounds
            && let Some(running) = reduction.short(&node)
        {
            return reduction.finish(running);
        }
        all::<L, _, _>(node, reduction)
    }

    #[inline(never)]
    fn accumulate<K: Accumulator<N::Item>>(self, accumulator: &K) -> Outcome<K::Output> {
        self.1.check_shapes::<L>()?;
        read(&self.1, (L::DIALECT.aligned_at(), L::SHARING), |reader| {
            reader.accumulate(accumulator)
        })
    }
}

/// The elements that index arrays or masks pick, on `N` axes.
pub struct Unread<'k, A, I, L, N>(Elements<'k, &'k A>, &'k Index<I, L>, PhantomData<N>);

impl<'k, A, I, L, N> Unread<'k, A, I, L, N> {
    #[inline]
    pub(super) fn new(elements: Elements<'k, &'k A>, index: &'k Index<I, L>) -> Self {
        Self(elements, index, PhantomData)
    }
}

impl<A, I, L, N> Clone for Unread<'_, A, I, L, N> {
    fn clone(&self) -> Self {
        Self(self.0, self.1, self.2)
    }
}

impl<A: Clone, I: Gatherable, L: Language, N: Count> Reducible for Unread<'_, A, I, L, N> {
    type Item = A;

    #[inline(always)]
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(A) -> T,
        reduction: impl Reduction<T>,
    ) -> Outcome<Option<T>> {
        let (Self(elements, index, _), aligned_at) = (self, L::DIALECT.aligned_at());
        if const { Index::<I, L>::MAY_BE_MASK }
            && let (Some(identity), Some((_, flags))) =
                (reduction.identity(), index.whole_mask(elements.layout()))
            && is_plain::<A>()
        {
            let both = Zip(&*flags, Whole::<_, No>::new(elements), ());
            return reduction.all::<_, Covers<I>, L::Sharing>(
                &Map(both, or_else(convert, identity)),
                aligned_at,
            );
        }
        if const { ArraysIn::<I>::FIXED > 0 }
            && let Some(gathered) = index.gathered::<_, N>(elements, None)
        {
            let values = Map(gathered, |element: &A| convert(element.clone()));
            return match reduction.short(&values) {
                None => reduction.all::<_, N, L::Sharing>(&values, aligned_at),
                Some(running) => reduction.finish(running),
            };
        }
        planned(elements, (index.shared_rules(), &index.items), convert, (reduction, L::SHARING))
    }

    #[inline(never)]
    fn accumulate<K: Accumulator<A>>(self, accumulator: &K) -> Outcome<K::Output> {
        let Self(elements, index, _) = self;
        // A selection counts its elements in row-major order.
        let purpose = if K::COUNTS_POSITIONS { Purpose::Select } else { Purpose::Read };
        resolve::pick(elements, (index.shared_rules(), &index.items), (purpose, None), |picked| {
            picked.accumulate_all(accumulator, L::SHARING)
        })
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
    (reduction, sharing): (impl Reduction<T>, impl Sharing),
) -> Outcome<Option<T>> {
    resolve::pick(elements, index, (Purpose::Read, None), |it| {
        it.reduce(convert, reduction, sharing)
    })
}

/// The values of an expression.
#[inline(always)]
pub fn values<L: Language, N: Node<Origin: Honoured<L>>>(language: L, node: N) -> (L, N) {
    (language, node)
}

/// One operand, whose elements are all that a function takes.
pub trait SoleOperand<L> {
    type Values: Reducible;
    fn values(self, language: L) -> Self::Values;
}

impl<L: Language, N: Node<Item: Deref<Target = A>, Origin: Honoured<L>>, A: Copyable> SoleOperand<L>
    for N
{
    type Values = (L, Cloned<N>);

    #[inline]
    fn values(self, language: L) -> Self::Values {
        (language, Cloned(self))
    }
}

impl<A: Copyable, I: Gatherable, L: Language, N: Count> SoleOperand<L> for Unread<'_, A, I, L, N> {
    type Values = Self;

    #[inline]
    fn values(self, _: L) -> Self {
        self
    }
}
