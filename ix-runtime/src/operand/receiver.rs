//! What stands before a name that `full` reserves, such as `.T` or `.max()`.

use alloc::borrow::{Cow, ToOwned};
use core::cell::{Ref, RefMut};

use ndarray::{ArrayBase, RawData};

use super::{Held, Storage, StorageMut, hold_place, hold_place_mut, hold_value};

/// An array, or a guard of the standard library around one.
///
/// A user's type that dereferences to an array is none: it may have a field or method of the name.
pub trait Visible {
    type Array: Storage + ?Sized;
    fn array(&self) -> &Self::Array;
}

/// A [`Visible`] array that is reached mutably.
pub trait VisibleMut: Visible {
    fn array_mut(&mut self) -> &mut Self::Array;
}

impl<S: Storage + ?Sized> Visible for S {
    type Array = S;

    #[inline(always)]
    fn array(&self) -> &S {
        self
    }
}

impl<S: Storage + ?Sized> VisibleMut for S {
    #[inline(always)]
    fn array_mut(&mut self) -> &mut S {
        self
    }
}

impls! {
    [impl<S: Storage + ?Sized> Visible for Ref<'_, S>]
    [impl<S: Storage + ?Sized> Visible for RefMut<'_, S>]
    [impl<S: Storage + ToOwned + ?Sized> Visible for Cow<'_, S>]
    [#[cfg(feature = "std")] impl<S: Storage + ?Sized> Visible for std::sync::MutexGuard<'_, S>]
    [#[cfg(feature = "std")] impl<S: Storage + ?Sized> Visible for std::sync::RwLockReadGuard<'_, S>]
    [#[cfg(feature = "std")] impl<S: Storage + ?Sized> Visible for std::sync::RwLockWriteGuard<'_, S>] => {
        type Array = S;

        #[inline(always)]
        fn array(&self) -> &S {
            self
        }
    }
}

impls! {
    [impl<S: StorageMut + ?Sized> VisibleMut for RefMut<'_, S>]
    [#[cfg(feature = "std")] impl<S: StorageMut + ?Sized> VisibleMut for std::sync::MutexGuard<'_, S>]
    [#[cfg(feature = "std")] impl<S: StorageMut + ?Sized> VisibleMut for std::sync::RwLockWriteGuard<'_, S>] => {
        #[inline(always)]
        fn array_mut(&mut self) -> &mut S {
            self
        }
    }
}

/// Holds a place. As methods, these reborrow a reference, so a view can outlive that variable.
pub trait Placed {
    #[inline(always)]
    fn held_place(&self) -> &Held<Self> {
        hold_place(self)
    }

    #[inline(always)]
    fn held_mutable_place(&mut self) -> &mut Held<Self> {
        hold_place_mut(self)
    }

    #[inline(always)]
    fn held_temporary(&mut self) -> &mut Held<Self> {
        hold_place_mut(self)
    }

    #[inline(always)]
    fn held_receiver(&self) -> &Held<Self> {
        hold_place(self)
    }
}

impl<T: ?Sized> Placed for T {}

/// An iterator's `max` and `sum` use it up. Method lookup finds this before [`Placed`].
pub trait Consumed: Iterator + Sized {
    #[inline(always)]
    fn held_receiver(self) -> Held<Self> {
        hold_value(self)
    }
}

impl<I: Iterator> Consumed for I {}

/// A view that is moved can outlive its statement. This too is found before [`Placed`].
pub trait Moved: Sized {
    #[inline(always)]
    fn held_temporary(self) -> Held<Self> {
        hold_value(self)
    }
}

impl<S: RawData, D> Moved for ArrayBase<S, D> {}
