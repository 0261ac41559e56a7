//! The element type of the result, which the expansion settles first and then passes to each item.

use alloc::vec::Vec;
use core::{marker::PhantomData, ops::Neg};

use ndarray::{Array1, ArrayD, CowArray, Dimension, Ix1, IxDyn};

use super::piece::Piece;
use super::real::{IntoReal, Real};
use super::steps::{Formula, Spaced, Steps};
use crate::error::or_panic;
use crate::kernel::{allocate, shaped};
use crate::operand::choice;
use crate::operand::number::{Primitive, PrimitiveFloat, PrimitiveInteger};

/// Operands that hold `A` make a result that holds `B`. The two differ only after [`signs`].
pub struct ElementType<A, B>(for<'a> fn(CowArray<'a, A, IxDyn>) -> CowArray<'a, B, IxDyn>);

impl<A, B> Clone for ElementType<A, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, B> Copy for ElementType<A, B> {}

/// The type of a literal, which stays open to inference.
pub fn type_of<A>(_: A) -> ElementType<A, A> {
    ElementType::unchanged()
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

impl<A> ElementType<A, A> {
    fn unchanged() -> Self {
        Self(|array| array)
    }
}

impl<A, B> ElementType<A, B> {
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
        B: Primitive,
    {
        Piece::new(converted(&piece.0))
    }

    /// A slice among other items. By itself, it would give a `K`.
    #[track_caller]
    pub fn slice<'a, K: Gives<B>>(self, _: ElementType<K, K>, steps: Steps) -> Piece<'a, B, Ix1> {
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
impl<B: Spaced> Gives<B> for i128 {
    fn list(steps: Steps) -> Vec<B> {
        B::list(steps, Formula::Joined)
    }
}

#[diagnostic::do_not_recommend]
impl<K: PrimitiveFloat, B: PrimitiveFloat + Spaced> Gives<B> for K {
    fn list(steps: Steps) -> Vec<B> {
        B::list(steps, Formula::Joined)
    }
}

#[track_caller]
fn converted<A: PrimitiveInteger, B: Primitive>(integers: &CowArray<'_, A, IxDyn>) -> ArrayD<B> {
    let mut all = or_panic(allocate(integers.shape()));
    for integer in integers {
        all.push(B::from_integer(integer.widen()));
    }
    shaped(integers.shape(), all)
}

/// Starts the choice that makes room for negative numbers; call `.signed()` on the result.
pub fn signs<A>(_: ElementType<A, A>) -> sign::First<ElementType<A, A>> {
    sign::start(ElementType::unchanged())
}

choice! {
    mod sign {
        /// The best guess for a type that is still unknown.
        Signed,
        /// `r_![0:n, -1]` with a `usize` is an index as it is in NumPy.
        Unsigned,
        Other,
    }
}

impls! {
    [impl<A: Neg> sign::Signed<ElementType<A, A>>] [impl<A> sign::Other<ElementType<A, A>>] => {
        pub fn signed(&self) -> ElementType<A, A> {
            ElementType::unchanged()
        }
    }
}

impl<A: PrimitiveInteger> sign::Unsigned<ElementType<A, A>> {
    pub fn signed(&self) -> ElementType<A, isize> {
        ElementType(|unsigned| converted(&unsigned).into())
    }
}

impl<A, D> Piece<'_, A, D> {
    /// Its element type, as that of the result.
    pub fn element_type(&self) -> ElementType<A, A> {
        ElementType::unchanged()
    }
}

/// An operand in a slice, which remembers that its type was `T`.
pub struct SlicePart<T>(Real, PhantomData<T>);

/// Starts the choice that tells integers from floats; call `.widen(element_type)` on the result.
#[track_caller]
pub fn part<S: IntoReal<T, M>, T, M>(operand: &S) -> width::First<SlicePart<T>> {
    width::start(SlicePart(operand.value(), PhantomData))
}

choice!(mod width { Integer, Float, });

impl<T: PrimitiveInteger> width::Integer<SlicePart<T>> {
    /// An integer goes with any element type.
    pub fn widen<A, B>(&self, so_far: ElementType<A, B>) -> ElementType<A, B> {
        so_far
    }
}

impl<T> width::Float<SlicePart<T>> {
    /// A float makes the elements floats.
    pub fn widen<A, B>(&self, _: ElementType<A, B>) -> ElementType<T, T> {
        self.element_type()
    }
}

impl<T> SlicePart<T> {
    /// Its type, as the element type.
    pub fn element_type(&self) -> ElementType<T, T> {
        ElementType::unchanged()
    }

    pub fn real(&self) -> Real {
        self.0
    }
}
