//! An item that is not a slice, as an array.

use core::marker::PhantomData;

use ndarray::{CowArray, Dimension, Ix0, IxDyn, aview0};

use super::{elements::Elements, number::Number};
use crate::{
    companions::array_like::{Strided, view},
    operand::{
        choice::{Choice1, Choice2, Choice3, Prefer},
        storage::Storage,
    },
};

/// An array whose dimension type was `D`.
pub struct Piece<'a, A, D>(pub(super) CowArray<'a, A, IxDyn>, PhantomData<D>);

impl<'a, A, D: Dimension> Piece<'a, A, D> {
    pub(super) fn new<E: Dimension>(array: impl Into<CowArray<'a, A, E>>) -> Self {
        Self(array.into().into_dyn(), PhantomData)
    }
}

impl<A, D> Piece<'_, A, D> {
    /// Its element type, as that of the result.
    pub fn elements(&self) -> Elements<A, A> {
        Elements::unchanged()
    }
}

/// The last resort of the choice that tells arrays from scalars.
pub struct Item<'a, T: ?Sized>(&'a T);

/// Starts the choice; call `.piece()` on the result.
pub fn item<T: ?Sized>(value: &T) -> Choice3<Item<'_, T>> {
    Prefer(Prefer(Prefer(Item(value))))
}

// No array is a number, so this option only keeps a type that is still unknown from becoming one.
impl<'a, A: Number> Choice3<Item<'a, A>> {
    pub fn piece(&self) -> Piece<'a, A, Ix0> {
        self.0.0.0.piece()
    }
}

impl<'a, S: Storage + ?Sized> Choice2<Item<'a, S>> {
    pub fn piece(&self) -> Piece<'a, S::Elem, S::Dim>
    where
        S: Strided,
    {
        Piece::new(view(self.0.0.0))
    }
}

/// A reference to a number, as iterators give them.
impl<'a, A: Number> Choice1<Item<'a, &A>> {
    pub fn piece(&self) -> Piece<'a, A, Ix0> {
        Item::<A>(self.0.0).piece()
    }
}

impl<'a, A> Item<'a, A> {
    pub fn piece(&self) -> Piece<'a, A, Ix0> {
        Piece::new(aview0(self.0))
    }
}
