//! One spelling for "a place" and "a temporary".
//!
//! Only the compiler knows whether `a[i]` is an element or a view. A subscript therefore yields
//! `&Held<A>` for the one and `Held<View>` for the other, and `.value` after it is the element in
//! place or the view by value.

/// A value with a named field.
#[repr(transparent)]
pub struct Held<T: ?Sized> {
    pub value: T,
}

/// Holds a temporary.
#[inline]
pub fn hold_value<T>(value: T) -> Held<T> {
    Held { value }
}

/// Holds a place.
#[inline]
pub fn hold_place<T: ?Sized>(place: &T) -> &Held<T> {
    // SAFETY: `Held<T>` is a transparent wrapper, so it has the layout and validity of `T`.
    unsafe { &*(core::ptr::from_ref(place) as *const Held<T>) }
}

#[inline]
pub(crate) fn hold_place_mut<T: ?Sized>(place: &mut T) -> &mut Held<T> {
    // SAFETY: as in `hold_place`.
    unsafe { &mut *(core::ptr::from_mut(place) as *mut Held<T>) }
}

/// A `Held`, or a reference to one.
pub trait Holder {
    type Value: ?Sized;
    /// The same thing without its wrapper.
    type Inner;
    fn get(&self) -> &Self::Value;
    fn into_inner(self) -> Self::Inner;
}

impl<T> Holder for Held<T> {
    type Value = T;
    type Inner = T;

    #[inline]
    fn get(&self) -> &T {
        &self.value
    }

    #[inline]
    fn into_inner(self) -> T {
        self.value
    }
}

impl<'a, T: ?Sized> Holder for &'a Held<T> {
    type Value = T;
    type Inner = &'a T;

    #[inline]
    fn get(&self) -> &T {
        &self.value
    }

    #[inline]
    fn into_inner(self) -> &'a T {
        &self.value
    }
}

impl<'a, T: ?Sized> Holder for &'a mut Held<T> {
    type Value = T;
    type Inner = &'a mut T;

    #[inline]
    fn get(&self) -> &T {
        &self.value
    }

    #[inline]
    fn into_inner(self) -> &'a mut T {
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
#[inline]
pub fn copied<T: Copyable>(operand: &T) -> T {
    operand.clone()
}

/// A [`Holder`] that can give up a `T`: a temporary moves, and a place is cloned.
pub trait IntoOwned<T> {
    /// What has to be cloned. Callers bound this, because a direct bound fails more briefly.
    type Copied;
    fn into_owned(self) -> T
    where
        Self::Copied: Clone;
}

impl<T> IntoOwned<T> for Held<T> {
    type Copied = ();

    #[inline]
    fn into_owned(self) -> T {
        self.value
    }
}

impl<T> IntoOwned<T> for &Held<T> {
    type Copied = T;

    #[inline]
    fn into_owned(self) -> T
    where
        T: Clone,
    {
        self.value.clone()
    }
}

/// The result of a read.
#[inline]
#[must_use = "a read has no effect"]
pub fn into_owned<H: IntoOwned<T, Copied: Copyable>, T>(holder: H) -> T {
    holder.into_owned()
}

/// The result of `ref` or `mut`.
#[inline]
#[must_use = "a borrow has no effect"]
pub fn into_inner<H: Holder>(holder: H) -> H::Inner {
    holder.into_inner()
}
