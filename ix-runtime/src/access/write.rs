//! Writing. Everything is checked before the first element changes.

use ndarray::Dimension;

use super::{
    Subscript,
    update::Update,
    value::{Many, One, Repeatable, Values},
};
use crate::{
    dialect::{Dialect, Rules},
    error::Outcome,
    expr::node::Node,
    index::{AnyItems, Items},
    kernel::{
        gather::gather,
        lockstep::Lockstep,
        scatter,
        zip::{self, Sources},
    },
    operand::{slot::Copyable, storage::StorageMut},
    resolve::{
        extent::{Alignment, Extent, Fit},
        plan::{Plan, Purpose},
        planner::with_plan,
        space::Space,
        view::{Window, element},
    },
    types::{
        admission::Honoured,
        class::{Either, Element, Gather, View},
        language::Language,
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
    K: Write<I, S::Elem, D, V>,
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
        let offset = element(space, rules, &items)?;
        // SAFETY: the offset is that of an element, which is ours alone.
        T::apply(unsafe { &mut *base.offset(offset) }, value);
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
        let offset = element(space, rules, &items)?;
        // SAFETY: the offset is that of an element, which is ours alone: a space of rank 0.
        unsafe {
            strided::<A, N, U>(base.offset(offset), Space::new(&[], &[]), &node, fit, rules.dialect)
        }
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
                unsafe { planned::<A, V, U>(base, space, rules, &items, fit, &values) }
            }
        }
    )*};
}

write_by_plan!(Gather, Either);

/// Steps through the values over a target's shape, unless that is empty.
fn align(
    sources: &Sources<'_>,
    extent: &dyn Fn() -> Outcome<Extent>,
    (shape, fastest_first): (&[usize], &[usize]),
    target: Option<&Space<'_>>,
    (fit, dialect): (Fit, Dialect),
) -> Outcome<Option<Lockstep>> {
    let alike = sources.iter().all(|it| it.space.shape() == shape && it.space.lower.is_none());
    let alignment = if alike {
        Alignment::Side(dialect.side())
    } else {
        Alignment::new(&extent()?.shape, shape, fit, dialect.side())?
    };
    Ok((!shape.contains(&0))
        .then(|| zip::lockstep(sources, &alignment, shape, fastest_first, target)))
}

/// # Safety
///
/// `first` and `target` must describe distinct elements that nothing else uses meanwhile.
unsafe fn strided<A, N: Node, U>(
    first: *mut A,
    target: Space<'_>,
    node: &N,
    fit: Fit,
    dialect: Dialect,
) -> Outcome
where
    N::Item: Update<U, A>,
{
    let mut sources = Sources::new();
    node.sources(&mut sources);
    let axes = target.fastest_first();
    let extent = || node.extent(dialect);
    if let Some(mut steps) =
        align(&sources, &extent, (target.shape(), &axes), Some(&target), (fit, dialect))?
    {
        // SAFETY: the steps follow the sources and the target, which the sources cannot borrow.
        unsafe { zip::update(first, node, &mut steps, N::Item::apply) };
    }
    Ok(())
}

/// # Safety
///
/// `base` must point to the first element of `space`, and nothing but a lone computed mask among
/// the items may use its elements meanwhile.
#[inline(never)]
pub(super) unsafe fn planned<A: Clone, V: Repeatable, U>(
    base: *mut A,
    space: Space<'_>,
    rules: Rules,
    items: &dyn AnyItems,
    fit: Fit,
    values: &V,
) -> Outcome
where
    V::Item: Update<U, A>,
{
    let purpose = if values.scalar().is_some() { Purpose::Fill } else { Purpose::Write };
    with_plan(space, rules, items, purpose, |plan| {
        plan.check_definable()?;
        // SAFETY: the caller vouches for `base`, and the plan was made for its space.
        unsafe {
            if let Some(value) = values.scalar().and_then(V::Item::replacement) {
                scatter::fill(base, plan, value)
            } else if V::Item::READS && plan.may_repeat() {
                // A repeated position is updated once, so every update starts from the old value.
                let mut old = gather(base, plan)?.into_iter();
                each(base, plan, values, (fit, rules.dialect), |slot, value| {
                    let mut element = old.next().expect("both walks are equally long");
                    V::Item::apply(&mut element, value);
                    *slot = element;
                })
            } else {
                each(base, plan, values, (fit, rules.dialect), V::Item::apply)
            }
        }
    })
}

/// Calls `update` on each element of a checked plan, with its value.
///
/// # Safety
///
/// As for [`scatter::for_each`].
pub(crate) unsafe fn each<A, V: Repeatable>(
    base: *mut A,
    plan: &Plan<'_>,
    values: &V,
    (fit, dialect): (Fit, Dialect),
    mut update: impl FnMut(&mut A, V::Item),
) -> Outcome {
    let node = values.node();
    if V::Node::LEAVES == 0 {
        let value = || crate::expr::node::scalar(node);
        // SAFETY: the caller's promise is the same.
        return unsafe { scatter::for_each(base, plan, |slot| update(slot, value())) };
    }
    let mut sources = Sources::new();
    node.sources(&mut sources);
    let extent = || node.extent(dialect);
    match align(&sources, &extent, (plan.shape(), plan.fastest_first()), None, (fit, dialect))? {
        // SAFETY: the caller's promise is the same, and the steps follow the plan's shape.
        Some(steps) => unsafe { scatter::scatter(base, plan, node, steps, update) },
        None => Ok(()),
    }
}
