//! Reading: an element in place, a view, or a copy.

use alloc::vec::Vec;

use ndarray::{Array, Array1, ArrayView, CowArray, Dimension};

use super::{Subscript, borrow::Borrow};
use crate::{
    dialect::Rules,
    error::Outcome,
    index::{AnyItems, Items},
    kernel::{gather::gather, shortcut::Shortcut},
    operand::{
        slot::{Copyable, Slot, give},
        storage::Storage,
    },
    resolve::{plan::Purpose, planner::with_plan, space::Space},
    types::{
        class::{Either, Element, Gather, View},
        origin::{Origin, Plain},
    },
};

/// How a class of result is read.
#[diagnostic::on_unimplemented(
    message = "`{A}` is not `Clone`, so it cannot be copied",
    label = "this makes a new array",
    note = "borrow instead, with `ref` or `mut` before the array, or derive `Clone`"
)]
pub trait Read<'a, A, D, O>: Sized {
    type Output;
    fn read<S: Storage<Elem = A>, I: Items>(
        subscript: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Output>;
}

/// Reads a subscript. An element stays in place, for the caller to clone or look into.
#[inline(always)]
pub fn read<'a, S, I, K, D, O>(subscript: Subscript<'a, S, I, K, D, O>) -> Outcome<K::Output>
where
    S: Storage,
    I: Items,
    K: Read<'a, S::Elem, D, O>,
{
    K::read(subscript)
}

macro_rules! read_by_borrowing {
    ($($class:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, A: 'a, D: Dimension, O: Origin> Read<'a, A, D, O> for $class {
            type Output = <Self as Borrow<'a, A, D, O>>::Shared;

            #[inline(always)]
            fn read<S: Storage<Elem = A>, I: Items>(
                subscript: Subscript<'a, S, I, Self, D, O>,
            ) -> Outcome<Self::Output> {
                Self::shared(subscript)
            }
        }
    )*};
}

read_by_borrowing!(Element, View);

#[diagnostic::do_not_recommend]
impl<'a, A: Copyable, D: Dimension, O: Origin> Read<'a, A, D, O> for Gather {
    type Output = Slot<O::Of<Array<A, D>>>;

    #[inline(always)]
    fn read<S: Storage<Elem = A>, I: Items>(
        Subscript { storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Output> {
        copy::<S, D, O>(&storage, rules, &items).map(give)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, A: Copyable + 'a, D: Dimension> Read<'a, A, D, Plain> for Either {
    type Output = Slot<CowArray<'a, A, D>>;

    fn read<S: Storage<Elem = A>, I: Items>(
        subscript: Subscript<'a, S, I, Self, D, Plain>,
    ) -> Outcome<Self::Output> {
        let Subscript { storage, items, rules, .. } = subscript;
        Ok(give(if items.tally().picks == 0 {
            let result = core::marker::PhantomData;
            let view: Slot<ArrayView<'a, A, D>> =
                View::shared(Subscript::<_, _, _, _, Plain> { storage, items, rules, result })?;
            view.value.into()
        } else {
            copy::<S, D, Plain>(&storage, rules, &items)?.into()
        }))
    }
}

/// Clones what `items` select into a new array.
#[inline(always)]
pub(crate) fn copy<S: Storage<Elem: Clone> + ?Sized, D: Dimension, O: Origin>(
    storage: &S,
    rules: Rules,
    items: &impl Items,
) -> Outcome<O::Of<Array<S::Elem, D>>> {
    let (base, space) = (storage.ptr(), storage.space());
    // SAFETY: the pointer and the space are those of one storage.
    unsafe {
        let shortcut = Shortcut::find(&space, rules.dialect, items.as_pick());
        match shortcut.and_then(|shortcut| shortcut.read(base)) {
            Some(elements) => Ok(O::attach(vector(elements), &[1])),
            None => planned::<_, D, O>(base, space, rules, items),
        }
    }
}

#[inline(always)]
fn vector<A, D: Dimension>(elements: Vec<A>) -> Array<A, D> {
    Array1::from(elements).into_dimensionality().expect("the index was typed as giving one axis")
}

/// One copy of this serves every container and index of an element type.
///
/// # Safety
///
/// `base` must point to the first element of `space`.
#[inline(never)]
unsafe fn planned<A: Clone, D: Dimension, O: Origin>(
    base: *const A,
    space: Space<'_>,
    rules: Rules,
    items: &dyn AnyItems,
) -> Outcome<O::Of<Array<A, D>>> {
    with_plan(space, rules, items, Purpose::Read, |plan| {
        // SAFETY: the caller's `base` belongs to `space`.
        let elements = unsafe { gather(base, plan) }?;
        Ok(O::attach(plan.array(elements), plan.lower()))
    })
}
