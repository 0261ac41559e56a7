//! A scalar or an array among the items, as an array.

use core::marker::PhantomData;

use ndarray::{CowArray, Dimension, Ix0, IxDyn, aview0};

use crate::function::array_like::{Strided, view};
use crate::operand::number::Primitive;
use crate::operand::{Storage, choice};

/// An array whose dimension type was `D`.
pub struct Piece<'a, A, D>(pub(super) CowArray<'a, A, IxDyn>, PhantomData<D>);

impl<'a, A, D: Dimension> Piece<'a, A, D> {
    pub(super) fn new<E: Dimension>(array: impl Into<CowArray<'a, A, E>>) -> Self {
        Self(array.into().into_dyn(), PhantomData)
    }
}

/// An item that is no slice.
pub struct Given<'a, T: ?Sized> {
    value: &'a T,
}

/// Starts the choice (see `operand::choice`); call `.piece()` on the result.
pub fn given<T: ?Sized>(value: &T) -> candidate::First<Given<'_, T>> {
    candidate::start(Given { value })
}

choice! {
    mod candidate {
        /// The best guess for a type that is still unknown.
        Number,
        Array,
        /// A reference to a number, as iterators give them.
        Reference,
        Other,
    }
}

impls! {
    [impl<'a, A: Primitive> candidate::Number<Given<'a, A>>]
    [impl<'a, A> candidate::Other<Given<'a, A>>] => {
        pub fn piece(&self) -> Piece<'a, A, Ix0> {
            Piece::new(aview0(self.value))
        }
    }
}

impl<'a, S: Storage + ?Sized> candidate::Array<Given<'a, S>> {
    pub fn piece(&self) -> Piece<'a, S::Elem, S::Dim>
    where
        S: Strided,
    {
        Piece::new(view(self.value))
    }
}

impl<'a, A: Primitive> candidate::Reference<Given<'a, &A>> {
    pub fn piece(&self) -> Piece<'a, A, Ix0> {
        Piece::new(aview0::<A>(self.value))
    }
}
