//! The items as arrays, and the element type of the result, which the expansion passes to each.

use alloc::vec::Vec;
use core::{marker::PhantomData, ops::Neg};

use ndarray::{Array1, ArrayD, CowArray, Dimension, Ix0, Ix1, IxDyn, aview0};

use super::number::{Float, Number};
use super::steps::{Formula, Steps};
use crate::PrimitiveInteger;
use crate::companions::array_like::{Strided, view};
use crate::companions::axes::shaped;
use crate::error::or_panic;
use crate::kernel::allocate;
use crate::operand::{Choice1, Choice2, Choice3, Prefer, Storage};

/// An array whose dimension type was `D`.
pub struct Piece<'a, A, D>(pub(super) CowArray<'a, A, IxDyn>, PhantomData<D>);

impl<'a, A, D: Dimension> Piece<'a, A, D> {
    pub(super) fn new<E: Dimension>(array: impl Into<CowArray<'a, A, E>>) -> Self {
        Self(array.into().into_dyn(), PhantomData)
    }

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

/// Operands that hold `A` make a result that holds `B`. The two differ only after [`signs`].
pub struct Elements<A, B>(for<'a> fn(CowArray<'a, A, IxDyn>) -> CowArray<'a, B, IxDyn>);

impl<A, B> Clone for Elements<A, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, B> Copy for Elements<A, B> {}

/// The type of a literal, which stays open to inference.
pub fn elements<A>(_: A) -> Elements<A, A> {
    Elements::unchanged()
}

#[diagnostic::on_unimplemented(
    message = "this item holds `{Self}`, but an earlier one holds `{A}`",
    label = "the wrong element type",
    note = "nothing is promoted: convert with `as` or `.mapv(…)`"
)]
pub trait Same<A>: Sized {
    fn same(array: CowArray<'_, Self, IxDyn>) -> CowArray<'_, A, IxDyn>;
}

#[diagnostic::do_not_recommend]
impl<A> Same<A> for A {
    fn same(array: CowArray<'_, A, IxDyn>) -> CowArray<'_, A, IxDyn> {
        array
    }
}

impl<A> Elements<A, A> {
    pub(super) fn unchanged() -> Self {
        Self(|array| array)
    }

    /// The last resort of the choice that [`signs`] starts.
    pub fn signed(&self) -> Self {
        *self
    }
}

impl<A, B> Elements<A, B> {
    /// A scalar or an array.
    pub fn operand<'a, T: Same<A>, D: Dimension>(self, piece: Piece<'a, T, D>) -> Piece<'a, B, D>
    where
        A: 'a,
    {
        Piece::new(self.0(T::same(piece.0)))
    }

    /// An integer literal or a list of them, which goes with any type of number.
    #[track_caller]
    pub fn literals<'a, D: Dimension>(self, piece: Piece<'_, i128, D>) -> Piece<'a, B, D>
    where
        B: Number,
    {
        Piece::new(converted(&piece.0))
    }

    /// A slice among other items. By itself, it would give a `K`.
    #[track_caller]
    pub fn slice<'a, K: Gives<B>>(self, _: Elements<K, K>, steps: Steps) -> Piece<'a, B, Ix1> {
        Piece::new(Array1::from(K::list(steps)))
    }
}

/// A slice of integers gives any type of number, and a slice of floats any float.
#[diagnostic::on_unimplemented(
    message = "the numbers of this slice cannot join items that hold `{B}`",
    label = "a slice gives numbers, which are floats if it has a float or a `j` step in it",
    note = "nothing is promoted: convert the other items with `as` or `.mapv(…)`"
)]
pub trait Gives<B> {
    #[track_caller]
    fn list(steps: Steps) -> Vec<B>;
}

#[diagnostic::do_not_recommend]
impl<B: Number> Gives<B> for i128 {
    fn list(steps: Steps) -> Vec<B> {
        B::list(steps, Formula::Joined)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Float, B: Float> Gives<B> for K {
    fn list(steps: Steps) -> Vec<B> {
        B::list(steps, Formula::Joined)
    }
}

#[track_caller]
fn converted<A: PrimitiveInteger, B: Number>(integers: &CowArray<'_, A, IxDyn>) -> ArrayD<B> {
    let mut all = or_panic(allocate(integers.shape()));
    for integer in integers {
        all.push(B::from_integer(integer.widen()));
    }
    shaped(integers.shape(), all)
}

/// Starts the choice that makes room for negative numbers; call `.signed()` on the result.
pub fn signs<A>(elements: Elements<A, A>) -> Choice2<Elements<A, A>> {
    Prefer(Prefer(elements))
}

// This option keeps signed integers, and a type that is still unknown, from the next.
impl<A: Neg> Choice2<Elements<A, A>> {
    pub fn signed(&self) -> Elements<A, A> {
        self.0.0
    }
}

/// `r_![0:n, -1]` with a `usize` is an index as it is in NumPy.
impl<A: PrimitiveInteger> Choice1<Elements<A, A>> {
    pub fn signed(&self) -> Elements<A, isize> {
        Elements(|unsigned| converted(&unsigned).into())
    }
}
