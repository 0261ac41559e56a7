//! `ref` and `mut`: a reference, a view or a selection, and never a copy.

use ndarray::{ArrayView, ArrayViewMut, Dimension, ShapeBuilder};

use super::Subscript;
use crate::{
    Selection, SelectionMut,
    error::Outcome,
    index::Items,
    operand::{
        slot::{Slot, give, lend, lend_mut},
        storage::{Storage, StorageMut},
    },
    resolve::view::{Window, element, is_dynamic_element},
    selection::Layout,
    types::{
        class::{Either, Element, Gather, View},
        origin::Origin,
    },
};

/// How a class of result is borrowed.
///
/// The lifetime of each result rests on the `Loan` that its subscript was made from.
pub trait Borrow<'a, A, D, O>: Sized {
    type Shared;
    type Unique;

    fn shared<S: Storage<Elem = A>, I: Items>(
        subscript: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Shared>;

    fn unique<S: StorageMut<Elem = A>, I: Items>(
        subscript: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Unique>;
}

/// `ref`.
#[inline(always)]
pub fn borrow<'a, S, I, K, D, O>(subscript: Subscript<'a, S, I, K, D, O>) -> Outcome<K::Shared>
where
    S: Storage,
    I: Items,
    K: Borrow<'a, S::Elem, D, O>,
{
    K::shared(subscript)
}

/// `mut`.
#[inline(always)]
pub fn borrow_mut<'a, S, I, K, D, O>(subscript: Subscript<'a, S, I, K, D, O>) -> Outcome<K::Unique>
where
    S: StorageMut,
    I: Items,
    K: Borrow<'a, S::Elem, D, O>,
{
    K::unique(subscript)
}

impl<'a, A: 'a, D, O> Borrow<'a, A, D, O> for Element {
    type Shared = &'a Slot<A>;
    type Unique = &'a mut Slot<A>;

    #[inline(always)]
    fn shared<S: Storage<Elem = A>, I: Items>(
        Subscript { storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Shared> {
        let element = element(storage.ptr(), storage.space(), rules, &items)?;
        // SAFETY: it is an element of the storage, which is on loan for `'a`.
        Ok(lend(unsafe { &*element }))
    }

    #[inline(always)]
    fn unique<S: StorageMut<Elem = A>, I: Items>(
        Subscript { mut storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Unique> {
        let (base, space) = storage.parts_mut();
        let element = element(base, space, rules, &items)?;
        // SAFETY: it is an element of the storage, which is on loan to us alone for `'a`.
        Ok(lend_mut(unsafe { &mut *element }))
    }
}

impl<'a, A: 'a, D: Dimension, O: Origin> Borrow<'a, A, D, O> for View {
    type Shared = Slot<O::Of<ArrayView<'a, A, D>>>;
    type Unique = Slot<O::Of<ArrayViewMut<'a, A, D>>>;

    #[inline(always)]
    fn shared<S: Storage<Elem = A>, I: Items>(
        Subscript { storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Shared> {
        if is_dynamic_element::<D>(&storage.space(), &items) {
            let element = element(storage.ptr(), storage.space(), rules, &items)?;
            // SAFETY: a view of rank 0 reaches this one element, which is on loan for `'a`.
            let view =
                unsafe { ArrayView::from_shape_ptr(D::zeros(0).strides(D::zeros(0)), element) };
            return Ok(give(O::attach(view, &[])));
        }
        let window = Window::new(storage.space(), rules, &items, O::IS_OFFSET)?;
        // SAFETY: the window was cut from this storage, whose elements are on loan for `'a`.
        let view = unsafe { window.raw_view(storage.ptr()).deref_into_view() };
        Ok(give(O::attach(view, window.lower())))
    }

    #[inline(always)]
    fn unique<S: StorageMut<Elem = A>, I: Items>(
        Subscript { mut storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
    ) -> Outcome<Self::Unique> {
        let (base, space) = storage.parts_mut();
        let window = Window::new(space, rules, &items, O::IS_OFFSET)?;
        // SAFETY: the window was cut from this storage, which has no mapping and so does not
        // overlap itself, and whose elements are on loan to us alone for `'a`.
        let view = unsafe { window.raw_view_mut(base).deref_into_view_mut() };
        Ok(give(O::attach(view, window.lower())))
    }
}

macro_rules! borrow_as_selection {
    ($($class:ty),*) => {$(
        impl<'a, A: 'a, D: Dimension, O: Origin> Borrow<'a, A, D, O> for $class {
            type Shared = Slot<O::Of<Selection<'a, A, D>>>;
            type Unique = Slot<O::Of<SelectionMut<'a, A, D>>>;

            fn shared<S: Storage<Elem = A>, I: Items>(
                Subscript { storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
            ) -> Outcome<Self::Shared> {
                let (layout, lower) = Layout::new(storage.space(), rules, &items, false)?;
                // SAFETY: the layout was made for this storage, which is on loan for `'a`.
                Ok(give(O::attach(unsafe { Selection::new(storage.ptr(), layout) }, &lower)))
            }

            fn unique<S: StorageMut<Elem = A>, I: Items>(
                Subscript { mut storage, items, rules, .. }: Subscript<'a, S, I, Self, D, O>,
            ) -> Outcome<Self::Unique> {
                let (base, space) = storage.parts_mut();
                let (layout, lower) = Layout::new(space, rules, &items, true)?;
                // SAFETY: the layout was made for this storage, which is ours alone for `'a`.
                Ok(give(O::attach(unsafe { SelectionMut::new(base, layout) }, &lower)))
            }
        }
    )*};
}

borrow_as_selection!(Gather, Either);
