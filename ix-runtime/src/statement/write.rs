//! Writing. Everything is checked before the first element changes.

use super::{
    All, Covers, Gatherable, Index, Many, Mapped, One, Repeatable, Stored, Subscript, Values,
    Writing, by_size, is_small, optimise_first,
};
use crate::error::Outcome;
use crate::kernel::{
    Elements, Fit, Mask, Purpose, Source, Target, Update, Updating, Where, is_plain,
};
use crate::operand::{Copyable, Node, Nothing};
use crate::resolve;
use crate::resolve::{AnyItems, Pick, Room};
use crate::types::{
    BlamedOn, Count, Dialect, Either, Element, Flag, Gather, Honoured, Language, Length, No,
    Permits, Rank, Rules, Sharing, Unshared, View,
};

/// How a class of target with elements `A` takes the values `V`.
pub trait Write<A, N, V: Values>: Sized {
    fn write<I: Gatherable, L: Language, O, U>(
        target: Subscript<'_, &mut A, I, L, Self, N, O>,
        fit: Fit,
        values: V,
    ) -> Outcome
    where
        V::Item: Update<U, A>;
}

/// An assignment with the operator `U`.
#[inline(always)]
pub fn write<L, A, I, K, N, O, U, V>(
    _language: L,
    fit: Fit,
    target: Subscript<'_, &mut A, I, L, K, N, O>,
    _update: U,
    values: V,
) -> Outcome
where
    L: Language,
    I: Gatherable,
    BlamedOn<L, K>: Write<A, N, V>,
    V: Values<Item: Update<U, A>, Origin: Honoured<L>>,
    L: Permits<Writing<K, A, I, V>>,
{
    optimise_first!(write::<L, A, I, K, N, O, U, V>(_language, fit, target, _update, values));
    K::write::<I, L, O, U>(target, fit, values)
}

impl<A, N, T> Write<A, N, One<T>> for Element {
    #[inline(always)]
    fn write<I: Gatherable, L: Language, O, U>(
        target: Subscript<'_, &mut A, I, L, Self, N, O>,
        _: Fit,
        One(value): One<T>,
    ) -> Outcome
    where
        T: Update<U, A>,
    {
        T::apply(target.index.element(target.elements)?, value);
        Ok(())
    }
}

macro_rules! write_array_to_element {
    ($($values:ident<$($param:ident),*>),*) => {$(
        impl<A, N, $($param),*> Write<A, N, $values<$($param),*>> for Element
        where
            $values<$($param),*>: Repeatable,
        {
            fn write<I: Gatherable, L: Language, O, U>(
                target: Subscript<'_, &mut A, I, L, Self, N, O>,
                fit: Fit,
                values: $values<$($param),*>,
            ) -> Outcome
            where
                <$values<$($param),*> as Values>::Item: Update<U, A>,
            {
                let element = Elements::of_one_mut(target.index.element(target.elements)?);
                let target = element.target::<Rank<0>>(false, |it| Ok(it.into_window()))?;
                assign::<L, Unshared, U, _, _, _>(target, values.node(&mut None), fit)
            }
        }
    )*};
}

write_array_to_element!(Many<M>, Stored<H>, Mapped<V, F>);

impl<A, N: Count, V: Repeatable> Write<A, N, V> for View {
    #[inline(always)]
    fn write<I: Gatherable, L: Language, O, U>(
        Subscript { elements, index, .. }: Subscript<'_, &mut A, I, L, Self, N, O>,
        fit: Fit,
        values: V,
    ) -> Outcome
    where
        V::Item: Update<U, A>,
    {
        let (kept, room) = (&mut None, &mut None);
        let node = values.node(kept);
        let mut target = index.target::<A, N>(elements, aliases(&node), room)?;
        let has_bounds =
            L::DIALECT == Dialect::Julia && <V::Origin as crate::types::Origin>::IS_OFFSET;
        if const { is_small::<I, N>() }
            && !has_bounds
            && target.assign_short(&node, &mut Updating::<U, A>::new())
        {
            return Ok(());
        }
        assign::<L, L::Sharing, U, _, _, _>(target, node, fit)
    }
}

#[inline]
fn aliases<S: Source>(_: &S) -> bool {
    S::TRAITS.aliases
}

/// Takes both by value, so that the short path need not keep them in memory.
#[inline(never)]
fn assign<L: Language, P: Sharing, U, A, N: Count, M: Node<Item: Update<U, A>>>(
    target: Target<'_, A, N>,
    node: M,
    fit: Fit,
) -> Outcome {
    node.check_shapes::<L>()?;
    target.assign::<_, _, P>(&node, &Updating::<U, A>::new(), (fit, L::DIALECT.aligned_at()))
}

impls! {
    [impl<A: Copyable, N: Count, V: Repeatable> Write<A, N, V> for Gather]
    [impl<A: Copyable, N: Count, V: Repeatable> Write<A, N, V> for Either] => {
        #[inline(always)]
        fn write<I: Gatherable, L: Language, O, U>(
            target: Subscript<'_, &mut A, I, L, Self, N, O>,
            fit: Fit,
            values: V,
        ) -> Outcome where V::Item: Update<U, A> {
            target.index.scatter::<A, N, V, U>(target.elements, fit, values)
        }
    }
}

impl<I: Gatherable, L: Language> Index<I, L> {
    #[inline(always)]
    fn target<'s, A, N: Count>(
        &self,
        elements: Elements<'s, &'s mut A>,
        has_aliases: bool,
        room: Room<'s, N>,
    ) -> Outcome<Target<'s, A, N>> {
        elements.target(
            has_aliases,
            #[inline(always)]
            |elements| {
                by_size::<I, N, _>(
                    #[inline(always)]
                    || Ok(self.strided::<_, N>(elements, None, room)?.into_window()),
                )
            },
        )
    }

    /// Writes through index arrays and masks. A whole mask or a vector may need no plan for that.
    #[inline]
    fn scatter<A: Clone, N: Count, V: Repeatable<Item: Update<U, A>>, U>(
        &self,
        mut elements: Elements<'_, &mut A>,
        fit: Fit,
        values: V,
    ) -> Outcome {
        if const { Self::MAY_BE_MASK } {
            if const { !V::Many::VALUE }
                && let (Some((_, flags)), Some(value)) =
                    (self.whole_mask(elements.layout()), values.cheap_scalar())
                && is_plain::<A>()
            {
                let all = All::<L, Covers<I>, No>::new(Nothing, self.language);
                let room = &mut None;
                let mut target = all.target::<A, Covers<I>>(elements, true, room)?;
                let mut sink = Where::<U, A, _>::new(value);
                if const { Covers::<I>::FIXED <= 1 } && target.assign_short(&*flags, &mut sink) {
                    return Ok(());
                }
                let rule = (Fit::Broadcast, L::DIALECT.aligned_at());
                return target.assign::<_, _, L::Sharing>(&*flags, &sink, rule);
            }
            if let Some((Pick::Mask(mask, lower), flags)) = self.items.as_mask()
                && aliases(&*flags)
            {
                return through_own_mask::<L, A, V, U>(
                    elements,
                    (self.shared_rules(), mask, lower),
                    fit,
                    values,
                );
            }
        }
        // Repeats need a plan where old values are read, and in the other dialects' orders.
        if const { Self::is_vector::<N>() && !V::Item::READS && !L::DIALECT.is_one_based() }
            && let room = elements.layout().len()
            && let Some(mut gathered) = self.gathered::<_, N>(elements.reborrow(), None)
            && gathered.beats_a_plan(room)
        {
            return gathered.scatter(&values.node(&mut None), V::Item::apply);
        }
        planned::<L, A, V, U>(elements, (self.shared_rules(), &self.items), fit, values)
    }
}

/// The flags of a mask that reads the target must all be known before the first write.
#[inline(never)]
fn through_own_mask<L: Language, A: Clone, V: Repeatable<Item: Update<U, A>>, U>(
    elements: Elements<'_, &mut A>,
    (rules, mask, lower): (Rules, Mask<'_>, Option<&[isize]>),
    fit: Fit,
    values: V,
) -> Outcome {
    let stored = mask.detached(elements.identity(), rules.is_shared)?;
    let mask = stored.as_ref().map_or(mask, |flags| Mask::stored(Elements::of_array(flags)));
    planned::<L, A, V, U>(elements, (rules, &Pick::Mask(mask, lower)), fit, values)
}

#[inline(never)]
fn planned<L: Language, A: Clone, V: Repeatable<Item: Update<U, A>>, U>(
    elements: Elements<'_, &mut A>,
    index: (Rules, &dyn AnyItems),
    fit: Fit,
    values: V,
) -> Outcome {
    let purpose = if V::Many::VALUE { Purpose::Write } else { Purpose::Fill };
    let (kept, rule) = (&mut None, (fit, L::DIALECT.aligned_at()));
    resolve::pick(elements, index, (purpose, None), |picked| {
        let repeats = const { V::Item::READS } && picked.may_repeat();
        if const { !V::Many::VALUE } && !repeats {
            return values.fill::<A, U>(picked);
        }
        let node = values.node(kept);
        node.check_shapes::<L>()?;
        // A repeated position is updated once, so every update starts from the old value.
        let old = if const { V::Item::READS } && repeats {
            Some(picked.shared().into_vec()?)
        } else {
            None
        };
        picked.assign(&node, rule, old)
    })
}
