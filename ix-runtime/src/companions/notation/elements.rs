//! The element type of a result, as a value that the expansion passes to each item.

use alloc::vec::Vec;
use core::ops::Neg;

use ndarray::{Array1, ArrayD, CowArray, Dimension, Ix1, IxDyn};

use super::{
    number::{Float, Number},
    piece::Piece,
    steps::{Formula, Steps},
};
use crate::{
    PrimitiveInteger,
    companions::axes::shaped,
    error::or_panic,
    kernel::buffer::allocate,
    operand::choice::{Choice1, Choice2, Prefer},
};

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

/// The last resort of the choice that makes room for negative numbers.
pub struct Signs<A>(Elements<A, A>);

/// Starts the choice; call `.signed()` on the result.
pub fn signs<A>(elements: Elements<A, A>) -> Choice2<Signs<A>> {
    Prefer(Prefer(Signs(elements)))
}

// This option keeps signed integers, and a type that is still unknown, from the next.
impl<A: Neg> Choice2<Signs<A>> {
    pub fn signed(&self) -> Elements<A, A> {
        self.0.0.signed()
    }
}

/// `r_![0:n, -1]` with a `usize` is an index as it is in NumPy.
impl<A: PrimitiveInteger> Choice1<Signs<A>> {
    pub fn signed(&self) -> Elements<A, isize> {
        Elements(|unsigned| converted(&unsigned).into())
    }
}

impl<A> Signs<A> {
    pub fn signed(&self) -> Elements<A, A> {
        self.0
    }
}
