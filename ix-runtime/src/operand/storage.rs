//! Everything that holds elements along axes, behind one trait.

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use ndarray::{ArrayBase, ArrayRef, Data, DataMut, Dimension, Ix1};

use crate::kernel::{Elements, Layout};
use crate::types::{Flag, No, Offset, OffsetArray, Origin, Plain};

/// An array, view, `Vec`, slice or selection, or a pointer to one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array",
    label = "expected an ndarray array, a `Vec`, a slice or a selection",
    note = "an array of another ndarray version than 0.17 is another type; \
            see \"Cross between ndarray 0.16 and 0.17\" in `ix_runtime::manual::recipes`"
)]
pub trait Storage {
    type Elem;
    type Dim: Dimension;
    /// Whether no view of it can be handed out.
    type Unstrided: Flag;
    type Origin: Origin;

    fn elements(&self) -> Elements<'_, &Self::Elem>;

    #[inline]
    fn layout(&self) -> Layout<'_> {
        self.elements().layout()
    }
}

/// A [`Storage`] that can be written.
#[diagnostic::on_unimplemented(
    message = "cannot write through a read-only view",
    label = "this is not mutable",
    note = "make the view with `mut`, as in `idx![mut a; …]` or `a.view_mut()`, or copy it with `.to_owned()`"
)]
pub trait StorageMut: Storage {
    /// Unshares the elements if need be, which may change the strides.
    fn elements_mut(&mut self) -> Elements<'_, &mut Self::Elem>;
}

macro_rules! containers {
    ($([$($params:tt)*] $container:ty, $dim:ty, $of:ident, $of_mut:ident $(where $mutable:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<A, $($params)*> Storage for $container {
            type Elem = A;
            type Dim = $dim;
            type Unstrided = No;
            type Origin = Plain;

            #[inline]
            fn elements(&self) -> Elements<'_, &A> {
                Elements::$of(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<A, $($params)*> StorageMut for $container $(where $mutable: DataMut)? {
            #[inline]
            fn elements_mut(&mut self) -> Elements<'_, &mut A> {
                Elements::$of_mut(self)
            }
        }
    )*};
}

containers! {
    [S: Data<Elem = A>, D: Dimension] ArrayBase<S, D>, D, of_array, of_array_mut where S;
    [D: Dimension] ArrayRef<A, D>, D, of_array, of_array_mut;
    [] [A], Ix1, of_slice, of_slice_mut;
    [] Vec<A>, Ix1, of_slice, of_slice_mut;
    [const N: usize] [A; N], Ix1, of_slice, of_slice_mut;
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<T: Storage + ?Sized> Storage for &T]
    [impl<T: Storage + ?Sized> Storage for &mut T]
    [impl<T: Storage + ?Sized> Storage for Box<T>]
    [impl<T: Storage + ?Sized> Storage for Rc<T>]
    [#[cfg(target_has_atomic = "ptr")] impl<T: Storage + ?Sized> Storage for alloc::sync::Arc<T>] => {
        type Elem = T::Elem;
        type Dim = T::Dim;
        type Unstrided = T::Unstrided;
        type Origin = T::Origin;

        #[inline]
        fn elements(&self) -> Elements<'_, &T::Elem> {
            T::elements(self)
        }
    }
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<T: StorageMut + ?Sized> StorageMut for &mut T]
    [impl<T: StorageMut + ?Sized> StorageMut for Box<T>] => {
        #[inline]
        fn elements_mut(&mut self) -> Elements<'_, &mut T::Elem> {
            T::elements_mut(self)
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Storage> Storage for OffsetArray<T> {
    type Elem = T::Elem;
    type Dim = T::Dim;
    type Unstrided = T::Unstrided;
    type Origin = Offset;

    #[inline]
    fn elements(&self) -> Elements<'_, &T::Elem> {
        let elements = self.array.elements();
        elements.with_lower(self.lower.of_rank(elements.layout().rank()))
    }
}

#[diagnostic::do_not_recommend]
impl<T: StorageMut> StorageMut for OffsetArray<T> {
    #[inline]
    fn elements_mut(&mut self) -> Elements<'_, &mut T::Elem> {
        let elements = self.array.elements_mut();
        let rank = elements.layout().rank();
        elements.with_lower(self.lower.of_rank(rank))
    }
}
