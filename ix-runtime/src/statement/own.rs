//! Whether the array that a statement writes is the one that its operands have read.
//!
//! A user's `Deref` and `DerefMut` may lead to different arrays, as those of a double buffer do.
//! Once the target is borrowed mutably it is too late to read the other one. So its slices are read
//! in place only if no such code lies on the way to it.

use alloc::boxed::Box;
use core::{marker::PhantomData, ops::DerefMut};

use crate::kernel::Identity;
use crate::operand::{Base, Storage, choice};
use crate::types::Unranked;

/// The array of a target with elements `A`, unless its mutable borrow may be of another.
pub struct OwnArray<A>(pub(super) Option<Identity>, PhantomData<fn() -> A>);

#[inline]
pub fn own_array<A, U, O, D>(
    shared: Unranked<Base<'_, &A, U, O>, D>,
    is_direct: bool,
) -> OwnArray<A> {
    OwnArray(is_direct.then_some(shared.0.0.identity()), PhantomData)
}

/// Whether a field is reached with no call of `Deref`, given the closure `|| { let _ = grid.u; }`.
///
/// That reads nothing, so it captures nothing, unless it has to borrow `grid` for such a call. To
/// ask the type of `grid` instead would borrow its other fields too.
#[inline]
pub fn is_plain_field<F: FnOnce()>(_mention: F) -> bool {
    size_of::<F>() == 0
}

/// A pointer of the standard library, which lends one value both shared and mutably.
pub trait Pointer: DerefMut {}
impl<T: ?Sized> Pointer for &mut T {}
impl<T: ?Sized> Pointer for Box<T> {}
impl<T: ?Sized> Pointer for core::cell::RefMut<'_, T> {}
#[cfg(feature = "std")]
impl<T: ?Sized> Pointer for std::sync::MutexGuard<'_, T> {}
#[cfg(feature = "std")]
impl<T: ?Sized> Pointer for std::sync::RwLockWriteGuard<'_, T> {}

/// The place of a target.
pub struct TargetPlace<'a, T: ?Sized> {
    place: &'a T,
}

/// Starts two choices (see `operand::choice`); call `.behind_pointer().lends_one_array()` on the result.
#[inline]
pub fn target_place<T: ?Sized>(place: &T) -> pointee::First<TargetPlace<'_, T>> {
    pointee::start(TargetPlace { place })
}

choice!(mod pointee { Pointer, Other, });

impl<'a, P: Pointer> pointee::Pointer<TargetPlace<'a, P>> {
    #[inline]
    pub fn behind_pointer(&self) -> lender::First<TargetPlace<'a, P::Target>> {
        lender::start(TargetPlace { place: &**self.place })
    }
}

impl<'a, T: ?Sized> pointee::Other<TargetPlace<'a, T>> {
    #[inline]
    pub fn behind_pointer(&self) -> lender::First<TargetPlace<'a, T>> {
        lender::start(TargetPlace { place: self.place })
    }
}

choice!(mod lender { Array, Newtype, Other, });

impl<T: Storage + ?Sized> lender::Array<TargetPlace<'_, T>> {
    #[inline]
    pub fn lends_one_array(&self) -> bool {
        true
    }
}

impl<T: DerefMut<Target: Storage + Sized>> lender::Newtype<TargetPlace<'_, T>> {
    /// A wrapper that is nothing but its array has no other to lend. Of a slice it may lend a part.
    #[inline]
    pub fn lends_one_array(&self) -> bool {
        let (wrapper, array): (&T, &T::Target) = (self.place, self.place);
        core::ptr::addr_eq(wrapper, array) && size_of::<T>() == size_of::<T::Target>()
    }
}

impl<T: ?Sized> lender::Other<TargetPlace<'_, T>> {
    #[inline]
    pub fn lends_one_array(&self) -> bool {
        false
    }
}
