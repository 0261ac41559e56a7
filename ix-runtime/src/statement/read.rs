//! Reading: an element in place, a view or a copy.

use ndarray::{Array, CowArray, Dimension};

use super::{ArraysIn, Borrow, Gatherable, Index, LookedUp, Subscript, bounded, optimise_first};
use crate::error::Outcome;
use crate::kernel::{Elements, Map, Purpose, Threads, array, collect};
use crate::operand::{Copyable, Held, hold_value};
use crate::resolve;
use crate::resolve::{AnyItems, Lower, Tally};
use crate::types::{
    Count, Either, Element, Flag, Gather, Language, Origin, Plain, Rules, Sharing, View,
};

/// How a class of result is read.
#[diagnostic::on_unimplemented(
    message = "`{A}` is not `Clone`, so it cannot be copied",
    label = "this makes a new array",
    note = "borrow instead, with `ref` or `mut` before the array, or derive `Clone`"
)]
pub trait Read<'a, A: 'a, N, O>: Sized {
    type Output;
    fn read<I: Gatherable, L: Language>(
        it: &Subscript<'_, &'a A, I, L, Self, N, O>,
    ) -> Outcome<Self::Output>;
}

/// Reads a subscript. An element stays in place, for the caller to clone or look into.
#[inline(always)]
pub fn read<'a, A, I: Gatherable, L: Language, K: Read<'a, A, N, O>, N, O>(
    subscript: Subscript<'_, &'a A, I, L, K, N, O>,
) -> Outcome<K::Output> {
    optimise_first!(read(subscript));
    K::read(&subscript)
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<'a, A: 'a, N: Count, O: Origin> Read<'a, A, N, O> for Element]
    [impl<'a, A: 'a, N: Count, O: Origin> Read<'a, A, N, O> for View] => {
        type Output = <Self as Borrow<&'a A, N, O>>::Output;

        #[inline(always)]
        fn read<I: Gatherable, L: Language>(it: &Subscript<'_, &'a A, I, L, Self, N, O>) -> Outcome<Self::Output> {
            <Self as Borrow<_, N, O>>::borrow(it.elements, &it.index)
        }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, A: Copyable + 'a, N: Count, O: Origin> Read<'a, A, N, O> for Gather {
    type Output = Held<O::Of<Array<A, N::Dim>>>;

    #[inline]
    fn read<I: Gatherable, L: Language>(
        it: &Subscript<'_, &'a A, I, L, Self, N, O>,
    ) -> Outcome<Self::Output> {
        bounded::<O, _>(|lower| it.index.copy::<A, N>(it.elements, lower)).map(hold_value)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, A: Copyable + 'a, N: Count> Read<'a, A, N, Plain> for Either {
    type Output = Held<CowArray<'a, A, N::Dim>>;

    fn read<I: Gatherable, L: Language>(
        it: &Subscript<'_, &'a A, I, L, Self, N, Plain>,
    ) -> Outcome<Self::Output> {
        it.index.view_or_copy::<A, N>(it.elements).map(hold_value)
    }
}

impl<I: Gatherable, L: Language> Index<I, L> {
    /// Whether it is one index array that gives a vector: the commonest case, and often a short one.
    pub(super) const fn is_vector<N: Count>() -> bool {
        N::IsOne::VALUE && <ArraysIn<I> as Count>::IsOne::VALUE
    }

    /// Whether [`gathered`](Self::gathered) fails for nothing but a mistake: a vector of indices
    /// stands among integers, with one item for each axis of an array.
    #[inline(always)]
    pub(super) fn never_copies<N: Count>(&self) -> bool {
        let Tally { items, covers, keeps, picks, widest, .. } = self.items.tally();
        (const { Self::is_vector::<N>() && !I::BASE.may_be_mapped })
            && (picks, widest, keeps) == (1, 1, 0)
            && (items, I::BASE.rank) == (covers, Some(covers))
    }

    #[inline(always)]
    pub(super) fn gathered<'i, R: crate::kernel::Reference, N: Count>(
        &'i self,
        elements: Elements<'i, R>,
        lower: Lower<'_>,
    ) -> Option<LookedUp<'i, R, I, L, N>> {
        resolve::gathered(
            elements.knowing(I::BASE),
            (self.rules(), self.language),
            &self.items,
            lower,
        )
    }

    pub(super) fn view_or_copy<'a, A: Clone, N: Count>(
        &self,
        elements: Elements<'_, &'a A>,
    ) -> Outcome<CowArray<'a, A, N::Dim>> {
        Ok(match self.items.tally().picks {
            0 => self.strided::<_, N>(elements, None, &mut None)?.into_view().into(),
            _ => planned(elements, (self.shared_rules(), &self.items), None)?.into(),
        })
    }

    /// Clones what it selects into a new array. A vector or a whole mask may need no plan for that.
    #[inline(always)]
    pub(super) fn copy<A: Clone, N: Count>(
        &self,
        elements: Elements<'_, &A>,
        lower: Lower<'_>,
    ) -> Outcome<Array<A, N::Dim>> {
        let (room, threads) = (elements.layout().len(), Threads::new(L::Sharing::IS_SHARED));
        if const { Self::is_vector::<N>() }
            && lower.is_none()
            && let Some(gathered) = self.gathered::<_, N>(elements, None)
        {
            if gathered.beats_a_plan(room) {
                return collect(&Map(gathered, A::clone), L::DIALECT.aligned_at(), L::SHARING);
            } else if let Some(all) = gathered.copy_far(threads) {
                return Ok(array(&[all.len()], [0], all));
            }
        }
        if const { Self::MAY_BE_MASK }
            && let (None, Some((mask, _))) = (&lower, self.whole_mask(elements.layout()))
            && let Some(all) =
                mask.as_stored().and_then(|it| elements.compress(it, (L::DIALECT.order(), threads)))
        {
            return Ok(array(&[all.len()], [0], all));
        }
        planned(elements, (self.shared_rules(), &self.items), lower)
    }
}

/// One copy of this serves every container and index of an element type.
#[inline(never)]
pub(crate) fn planned<A: Clone, D: Dimension>(
    elements: Elements<'_, &A>,
    index: (Rules, &dyn AnyItems),
    lower: Lower<'_>,
) -> Outcome<Array<A, D>> {
    resolve::pick(elements, index, (Purpose::Read, lower), |picked| picked.gather())
}
