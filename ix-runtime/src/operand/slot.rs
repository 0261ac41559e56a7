//! One spelling for "a place" and "a temporary".
//!
//! Only the compiler knows whether `a[i]` is an element or a view. A subscript therefore yields
//! `&Slot<A>` for the one and `Slot<View>` for the other, and `.value` after it is the element in
//! place or the view by value.

/// A value with a named field.
#[repr(transparent)]
pub struct Slot<T: ?Sized> {
    pub value: T,
}

/// Holds a temporary.
#[inline(always)]
pub fn give<T>(value: T) -> Slot<T> {
    Slot { value }
}

/// Holds a place.
#[inline(always)]
pub fn lend<T: ?Sized>(place: &T) -> &Slot<T> {
    // SAFETY: `Slot<T>` is a transparent wrapper, so it has the layout and validity of `T`.
    unsafe { &*(core::ptr::from_ref(place) as *const Slot<T>) }
}

#[inline(always)]
pub(crate) fn lend_mut<T>(place: &mut T) -> &mut Slot<T> {
    // SAFETY: as in `lend`.
    unsafe { &mut *core::ptr::from_mut(place).cast() }
}

/// A [`Slot`], or a reference to one.
pub trait Holder {
    type Value: ?Sized;
    /// The same thing without the slot.
    type Bare;
    fn get(&self) -> &Self::Value;
    fn bare(self) -> Self::Bare;
}

impl<T> Holder for Slot<T> {
    type Value = T;
    type Bare = T;

    #[inline(always)]
    fn get(&self) -> &T {
        &self.value
    }

    #[inline(always)]
    fn bare(self) -> T {
        self.value
    }
}

impl<'a, T: ?Sized> Holder for &'a Slot<T> {
    type Value = T;
    type Bare = &'a T;

    #[inline(always)]
    fn get(&self) -> &T {
        &self.value
    }

    #[inline(always)]
    fn bare(self) -> &'a T {
        &self.value
    }
}

impl<'a, T> Holder for &'a mut Slot<T> {
    type Value = T;
    type Bare = &'a mut T;

    #[inline(always)]
    fn get(&self) -> &T {
        &self.value
    }

    #[inline(always)]
    fn bare(self) -> &'a mut T {
        &mut self.value
    }
}

/// Whatever a read has to copy.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not `Clone`, so it cannot be copied",
    label = "this needs a copy",
    note = "borrow instead, with `ref` or `mut` before the array, or derive `Clone`"
)]
pub trait Copyable: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copyable for T {}

/// An operand of an arithmetic operator, which takes it by value.
#[inline(always)]
pub fn copied<T: Copyable>(operand: &T) -> T {
    operand.clone()
}

/// A [`Holder`] that can give up a `T`: a temporary moves, and a place is cloned.
pub trait Take<T> {
    /// What has to be cloned. Callers bound this, because a direct bound fails more briefly.
    type Copied;
    fn take(self) -> T
    where
        Self::Copied: Clone;
}

impl<T> Take<T> for Slot<T> {
    type Copied = ();

    #[inline(always)]
    fn take(self) -> T {
        self.value
    }
}

impl<T> Take<T> for &Slot<T> {
    type Copied = T;

    #[inline(always)]
    fn take(self) -> T
    where
        T: Clone,
    {
        self.value.clone()
    }
}

/// The result of a read.
#[inline(always)]
#[must_use = "a read has no effect"]
pub fn take<H: Take<T, Copied: Copyable>, T>(holder: H) -> T {
    holder.take()
}

/// The result of `ref` or `mut`.
#[inline(always)]
#[must_use = "a borrow has no effect"]
pub fn bare<H: Holder>(holder: H) -> H::Bare {
    holder.bare()
}
