//! Sides that Rust would take as they are, and then go wrong with.

use core::{marker::PhantomData, ops::Deref, ops::Neg};

use super::Computed;
use super::syntax::OfIntegers;
use crate::operand::choice;
use crate::operand::number::{Float, PrimitiveInteger, rounded};

/// `np.pi` or its kin, of type `S`, beside an `N`. Its type is merely a default.
pub struct Constant<S: ?Sized, N: ?Sized>(PhantomData<S>, PhantomData<N>);

/// Starts the choice (see `operand::choice`); call `.adapted_side(constant)` on the result.
#[inline(always)]
pub fn constant<S: ?Sized, N: ?Sized>(_: &S, _: &N) -> precision::First<Constant<S, N>> {
    precision::start(Constant(PhantomData, PhantomData))
}

choice!(mod precision { OfNeighbour, Other, });

impl<N: Float> precision::OfNeighbour<Constant<f64, N>> {
    #[inline(always)]
    pub fn adapted_side(&self, constant: impl Deref<Target = f64>) -> Computed<N> {
        Computed(rounded(*constant))
    }
}

/// A side `S` with the syntax `J` that stands under a `-`, or beside a negative literal.
pub struct Signing<J, S: ?Sized>(PhantomData<(J, S)>);

/// Starts the choice; call `.adapted_side(side)` on the result.
#[inline(always)]
pub fn signing<J, S: ?Sized>(_: J, _: &S) -> sign::First<Signing<J, S>> {
    sign::start(Signing(PhantomData))
}

choice!(mod sign { Signed, UnsignedScalar, Other, });

impl<J: OfIntegers, S: PrimitiveInteger> sign::UnsignedScalar<Signing<J, S>> {
    #[inline(always)]
    pub fn adapted_side(&self, side: impl Deref<Target = S>) -> Computed<i128> {
        widened(*side)
    }
}

impls! {
    [impl<S: ?Sized, N: ?Sized> precision::Other<Constant<S, N>>]
    [impl<J, S: Neg> sign::Signed<Signing<J, S>>]
    [impl<J, S: ?Sized> sign::Other<Signing<J, S>>] => {
        #[inline(always)]
        pub fn adapted_side<A>(&self, side: A) -> A {
            side
        }
    }
}

#[inline(always)]
pub(super) fn widened(integer: impl PrimitiveInteger) -> Computed<i128> {
    Computed(integer.exactly().expect("an integer beside one of another type must fit an `i128`"))
}
