//! Writing. Everything is checked before the first element changes.

use ndarray::Dimension;

use super::{
    Subscript,
    store::{picked, strided},
    update::Update,
    value::{Many, One, Repeatable, Values},
};
use crate::{
    error::Outcome,
    expr::node::Node,
    index::Items,
    operand::{slot::Copyable, storage::StorageMut},
    resolve::{
        extent::Fit,
        space::Space,
        view::{Window, element, is_dynamic_element},
    },
    types::{
        admission::Honoured,
        class::{Either, Element, Gather, View},
        language::Language,
        rank::BlamedOn,
    },
};

/// How a class of target with items `I` and elements `A` takes the values `V`.
pub trait Write<I, A, D, V: Values>: Sized {
    fn write<S: StorageMut<Elem = A>, O, U>(
        target: Subscript<'_, S, I, Self, D, O>,
        fit: Fit,
        values: V,
    ) -> Outcome
    where
        V::Item: Update<U, A>;
}

/// An assignment with the operator `U`.
#[inline(always)]
pub fn write<L, S, I, K, D, O, U, V>(
    _: L,
    fit: Fit,
    target: Subscript<'_, S, I, K, D, O>,
    _: U,
    values: V,
) -> Outcome
where
    L: Language,
    S: StorageMut,
    BlamedOn<L, K>: Write<I, S::Elem, D, V>,
    V: Values<Item: Update<U, S::Elem>, Origin: Honoured<L>>,
{
    K::write::<S, O, U>(target, fit, values)
}

impl<I: Items, A, D, T> Write<I, A, D, One<T>> for Element {
    #[inline(always)]
    fn write<S: StorageMut<Elem = A>, O, U>(
        Subscript { mut storage, items, rules, .. }: Subscript<'_, S, I, Self, D, O>,
        _: Fit,
        One(value): One<T>,
    ) -> Outcome
    where
        T: Update<U, A>,
    {
        let (base, space) = storage.parts_mut();
        let element = element(base, space, rules, &items)?;
        // SAFETY: it is an element of the storage, which is ours alone.
        T::apply(unsafe { &mut *element }, value);
        Ok(())
    }
}

impl<I: Items, A, D, N: Node> Write<I, A, D, Many<N>> for Element {
    fn write<S: StorageMut<Elem = A>, O, U>(
        Subscript { mut storage, items, rules, .. }: Subscript<'_, S, I, Self, D, O>,
        fit: Fit,
        Many(node): Many<N>,
    ) -> Outcome
    where
        N::Item: Update<U, A>,
    {
        let (base, space) = storage.parts_mut();
        let element = element(base, space, rules, &items)?;
        // SAFETY: it is an element of the storage, which is ours alone: a space of rank 0.
        unsafe { strided::<A, N, U>(element, Space::new(&[], &[]), &node, fit, rules.dialect) }
    }
}

impl<I: Items, A, D: Dimension, V: Repeatable> Write<I, A, D, V> for View {
    #[inline(always)]
    fn write<S: StorageMut<Elem = A>, O, U>(
        Subscript { mut storage, items, rules, .. }: Subscript<'_, S, I, Self, D, O>,
        fit: Fit,
        values: V,
    ) -> Outcome
    where
        V::Item: Update<U, A>,
    {
        let (base, space) = storage.parts_mut();
        if is_dynamic_element::<D>(&space, &items) {
            let first = element(base, space, rules, &items)?;
            // SAFETY: it is an element of the storage, which is ours alone: a space of rank 0.
            return unsafe {
                strided::<A, _, U>(first, Space::new(&[], &[]), values.node(), fit, rules.dialect)
            };
        }
        let window = Window::<D>::new(space, rules, &items, false)?;
        let first = base.wrapping_offset(window.offset());
        // SAFETY: the window was cut from this storage, which has no mapping and is ours alone.
        unsafe { strided::<A, _, U>(first, window.space(), values.node(), fit, rules.dialect) }
    }
}

macro_rules! write_by_plan {
    ($($class:ty),*) => {$(
        impl<I: Items, A: Copyable, D, V: Repeatable> Write<I, A, D, V> for $class {
            #[inline(always)]
            fn write<S: StorageMut<Elem = A>, O, U>(
                Subscript { mut storage, items, rules, .. }: Subscript<'_, S, I, Self, D, O>,
                fit: Fit,
                values: V,
            ) -> Outcome where V::Item: Update<U, A> {
                let (base, space) = storage.parts_mut();
                // SAFETY: the pointer and the space are those of one storage, which is ours alone.
                unsafe { picked::<A, V, U>(base, space, (rules, fit), items.as_pick(), &items, &values) }
            }
        }
    )*};
}

write_by_plan!(Gather, Either);
