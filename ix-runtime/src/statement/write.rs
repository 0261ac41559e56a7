//! Writing. Everything is checked before the first element changes.

use core::{marker::PhantomData, ops};

use ndarray::ArrayD;

use super::{Index, Lookup, Many, One, Repeatable, Stored, Subscript, Values};
use crate::error::Outcome;
use crate::kernel::{
    self, Assign, Elements, Fit, MapCloned, Mask, Masked, Purpose, Side, Source, Target, Update,
    is_plain,
};
use crate::operand::{Choice1, Choice2, Copyable, Node, Nothing, Prefer};
use crate::resolve;
use crate::resolve::{AnyItems, Items, Pick};
use crate::types::{
    BlamedOn, Count, Dialect, Effect, Either, Element, Flag, Gather, Honoured, Language, Rank,
    Reach, Rules, View,
};

/// How a class of target with elements `A` takes the values `V`.
pub trait Write<A, N, V: Values>: Sized {
    fn write<I: Lookup, L: Language, O, U>(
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
    _: L,
    fit: Fit,
    target: Subscript<'_, &mut A, I, L, K, N, O>,
    _: U,
    values: V,
) -> Outcome
where
    L: Language,
    I: Lookup,
    BlamedOn<L, K>: Write<A, N, V>,
    V: Values<Item: Update<U, A>, Origin: Honoured<L>>,
{
    K::write::<I, L, O, U>(target, fit, values)
}

/// The last resort of the choice that checks an operator `U` between elements `A` and values `T`.
pub struct Compound<U, A, T>(PhantomData<(U, A, T)>);

/// Starts the choice (see `operand::choice`); call `.operator(update)` on the result.
#[inline(always)]
pub fn compound<U, A, I, L, K, N, O, V: Values>(
    _: U,
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &V,
) -> Choice2<Compound<U, A, V::Item>> {
    Prefer(Prefer(Compound(PhantomData)))
}

impls! {
    [impl<U, A, T: Update<U, A>> Choice2<Compound<U, A, T>>] [impl<U, A, T> Compound<U, A, T>] => {
        #[inline(always)]
        pub fn operator(&self, update: U) -> U {
            update
        }
    }
}

/// The value has the right type, so the operator is missing: the compiler names Rust's own trait.
macro_rules! missing {
    ($($name:ident)*) => {$(
        impl<A> Choice1<Compound<kernel::$name, A, A>> {
            pub fn operator(&self, _: kernel::$name) -> Assign where A: ops::$name {
                unreachable!("the first choice would have fitted")
            }
        }
    )*};
}

missing! {
    AddAssign SubAssign MulAssign DivAssign RemAssign
    BitAndAssign BitOrAssign BitXorAssign ShlAssign ShrAssign
}

impl<A, N, T> Write<A, N, One<T>> for Element {
    #[inline(always)]
    fn write<I: Lookup, L: Language, O, U>(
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
    ($($values:ident),*) => {$(
        impl<A, N, M> Write<A, N, $values<M>> for Element
        where
            $values<M>: Repeatable,
        {
            fn write<I: Lookup, L: Language, O, U>(
                target: Subscript<'_, &mut A, I, L, Self, N, O>,
                fit: Fit,
                values: $values<M>,
            ) -> Outcome
            where
                <$values<M> as Values>::Item: Update<U, A>,
            {
                let element = Elements::of_one_mut(target.index.element(target.elements)?);
                let target = element.target::<Rank<0>>(false, Ok)?;
                assign::<L, U, _, _, _>(target, values.node(&mut None), fit)
            }
        }
    )*};
}

write_array_to_element!(Many, Stored);

impl<A, N: Count, V: Repeatable> Write<A, N, V> for View {
    #[inline(always)]
    fn write<I: Lookup, L: Language, O, U>(
        Subscript { elements, index, .. }: Subscript<'_, &mut A, I, L, Self, N, O>,
        fit: Fit,
        values: V,
    ) -> Outcome
    where
        V::Item: Update<U, A>,
    {
        let (kept, room) = (&mut None, &mut None);
        let node = values.node(kept);
        let mut target = elements.target::<N>(
            aliases(&node),
            #[inline(always)]
            |elements| index.strided::<_, N>(elements, None, room),
        )?;
        let has_bounds =
            L::DIALECT == Dialect::Julia && <V::Origin as crate::types::Origin>::IS_OFFSET;
        if !has_bounds && target.assign_short(&node) {
            return Ok(());
        }
        assign::<L, U, _, _, _>(target, node, fit)
    }
}

#[inline(always)]
fn aliases<S: Source>(_: &S) -> bool {
    S::TRAITS.aliases
}

/// Takes both by value, so that the short path need not keep them in memory.
#[inline(never)]
fn assign<L: Language, U, A, N: Count, M: Node<Item: Update<U, A>>>(
    target: Target<'_, A, N>,
    node: M,
    fit: Fit,
) -> Outcome {
    node.check_shapes(L::DIALECT)?;
    target.assign(&node, (fit, L::DIALECT.side()))
}

impls! {
    [impl<A: Copyable, N: Count, V: Repeatable> Write<A, N, V> for Gather]
    [impl<A: Copyable, N: Count, V: Repeatable> Write<A, N, V> for Either] => {
        #[inline(always)]
        fn write<I: Lookup, L: Language, O, U>(
            target: Subscript<'_, &mut A, I, L, Self, N, O>,
            fit: Fit,
            values: V,
        ) -> Outcome where V::Item: Update<U, A> {
            target.index.scatter::<A, N, V, U>(target.elements, fit, values)
        }
    }
}

type Covers<I> = <<I as Items>::Effect as Effect>::Covers;

impl<I: Lookup, L: Language> Index<I, L> {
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
                let (all, room) =
                    ((Rules { reach: Reach::LeadingAxes, ..self.rules() }, &Nothing), &mut None);
                let mut target = elements.target::<Covers<I>>(
                    true,
                    #[inline(always)]
                    |it| resolve::strided::<_, Covers<I>>(it, all, None, room),
                )?;
                let values = MapCloned(
                    flags,
                    #[inline(always)]
                    move |flag: bool| flag.then_some(value()),
                );
                if target.assign_short::<Masked<U>, _>(&values) {
                    return Ok(());
                }
                return target.assign::<Masked<U>, _>(&values, (Fit::Broadcast, L::DIALECT.side()));
            }
            if let Some((Pick::Mask(_, lower), flags)) = self.items.as_mask()
                && let Some(stored) = stored(&elements, &flags, L::DIALECT.side())?
            {
                let mask = Pick::Mask(Mask::stored(Elements::of_array(&stored)), lower);
                return planned::<A, V, U>(elements, (self.rules(), &mask), fit, values);
            }
        }
        let room = elements.layout().len();
        // Repeats need a plan where old values are read, and in the other dialects' orders.
        if const { Self::is_vector::<N>() && !V::Item::READS && !L::DIALECT.is_one_based() }
            && let Some(mut gathered) = self.gathered::<_, N>(elements.reborrow(), None)
            && gathered.beats_a_plan(room)
        {
            return gathered.scatter(&values.node(&mut None), V::Item::apply);
        }
        planned::<A, V, U>(elements, (self.rules(), &self.items), fit, values)
    }
}

/// The flags of a mask that reads the target, which must all be known before the first write.
#[inline(always)]
fn stored<A, S: Source<Item = bool>>(
    target: &Elements<'_, &mut A>,
    flags: &S,
    side: Side,
) -> Outcome<Option<ArrayD<bool>>> {
    if const { S::TRAITS.aliases } { target.collect(flags, side).map(Some) } else { Ok(None) }
}

#[inline(never)]
fn planned<A: Clone, V: Repeatable<Item: Update<U, A>>, U>(
    elements: Elements<'_, &mut A>,
    index @ (Rules { dialect, .. }, _): (Rules, &dyn AnyItems),
    fit: Fit,
    values: V,
) -> Outcome {
    let purpose = if V::Many::VALUE { Purpose::Write } else { Purpose::Fill };
    let (kept, rule) = (&mut None, (fit, dialect.side()));
    resolve::pick(elements, index, (purpose, None), |picked| {
        let repeats = const { V::Item::READS } && picked.may_repeat();
        if const { !V::Many::VALUE } && !repeats {
            return values.fill::<A, U>(picked);
        }
        let node = values.node(kept);
        node.check_shapes(dialect)?;
        if const { V::Many::VALUE } && !repeats {
            return picked.assign(&node, rule);
        }
        // A repeated position is updated once, so every update starts from the old value.
        let mut old =
            picked.shared().gather::<ndarray::IxDyn>()?.into_raw_vec_and_offset().0.into_iter();
        picked.accumulate(&node, rule, |slot, value| {
            let mut element = old.next().expect("both walks are equally long");
            V::Item::apply(&mut element, value);
            *slot = element;
        })
    })
}
