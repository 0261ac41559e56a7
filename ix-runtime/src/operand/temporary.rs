//! Keeps writes out of temporary copies.

use alloc::{boxed::Box, vec::Vec};
use core::marker::PhantomData;

use ndarray::{ArcArray, Array, CowArray};

use super::Held;
use crate::types::OffsetArray;

/// An array whose elements are its own. Elements that are not `Clone` may be mutable borrows.
pub trait Owned {}
impl<A: Clone, D> Owned for Array<A, D> {}
impl<A: Clone, D> Owned for ArcArray<A, D> {}
impl<A: Clone, D> Owned for CowArray<'_, A, D> {}
impl<A: Clone> Owned for Vec<A> {}
impl<A: Clone> Owned for [A] {}
impl<A: Clone, const N: usize> Owned for [A; N] {}
impl<T: Owned> Owned for OffsetArray<T> {}
impl<T: Owned + ?Sized> Owned for Box<T> {}

#[diagnostic::on_unimplemented(
    message = "this is a temporary array, so a write to it would be lost",
    label = "this is, or may become, a copy",
    note = "write through a mutable view, such as `a.view_mut().into_shape_with_order(n).unwrap()`, \
            or put the copy in a variable first"
)]
pub trait Lasting {}

/// A temporary that is about to be written through.
pub struct Temporary<T>(pub T);

impl<T: Owned> Temporary<T> {
    /// Never callable. Method lookup finds it before [`Borrowing`].
    pub fn lasting(self) -> T
    where
        T: Lasting,
    {
        self.0
    }
}

/// A view, a reference or a guard.
pub trait Borrowing<T> {
    fn lasting(self) -> T;
}

impl<T> Borrowing<T> for Temporary<T> {
    #[inline]
    fn lasting(self) -> T {
        self.0
    }
}

/// Carries a type between a method call on a read and its rehearsal, which never runs.
///
/// The rehearsal calls the method on an immutable variable, so a `&mut self` does not compile.
pub struct Tag<T>(PhantomData<fn(T) -> T>);

/// A tag for a type that is yet to be inferred.
#[inline]
pub fn tag<T>() -> Tag<T> {
    Tag(PhantomData)
}

impl<T> Tag<T> {
    #[inline]
    pub fn mark(&self, value: T) -> T {
        value
    }

    pub fn conjure<S>(&self) -> S
    where
        T: Rehearsed<StandIn = S>,
    {
        unreachable!("a rehearsal never runs")
    }

    /// The real result beside the type of the rehearsed one; call `.tied()` on it.
    #[inline]
    pub fn beside<R>(&self, result: R) -> Results<T, R> {
        Results(result, PhantomData)
    }
}

/// What stands in for a read. An element is refused by the real call, so not a second time.
pub trait Rehearsed {
    type StandIn;
}

impl<T> Rehearsed for Held<T> {
    type StandIn = Self;
}

impl<'a, T> Rehearsed for &'a Held<T> {
    type StandIn = &'a mut Held<T>;
}

pub struct Results<T, R>(R, PhantomData<T>);

impl<R> Results<R, R> {
    /// Infers the rehearsal's types from the real call's, as `.into()` needs.
    #[inline]
    pub fn tied(self) -> R {
        self.0
    }
}

/// Results that differ, because each holds its own closure.
pub trait Untied<R> {
    fn tied(self) -> R;
}

impl<T, R> Untied<R> for Results<T, R> {
    #[inline]
    fn tied(self) -> R {
        self.0
    }
}
