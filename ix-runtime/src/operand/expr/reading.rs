//! Whether an operand that dereferences to an array stands for that array, or for itself.
//!
//! A `Point` may lend its coordinates as a slice and have its own `*`. So a wrapper is a scalar
//! where the operator takes it as one, and an array everywhere else. Only the statement's closure
//! knows the other side of the operator: the leaf leaves the reading open, to be inferred there.

use core::{marker::PhantomData, ops::Deref};

use num_traits::Zero;

use super::{Leaf, Node, Pair, ScalarValue, Single, no_operands, pair};
use crate::kernel::{Copied, Scalar, Source};
use crate::operand::role::{self, Takes};
use crate::operand::{Tag, choice};
use crate::resolve::Join;
use crate::types::{Count, Origin};

/// [`AsScalar`] or [`AsArray`].
pub trait Reading {
    type Leaf<N: Node>: Node;
    fn leaf<N: Node>(array: impl FnOnce() -> N) -> Self::Leaf<N>;
}

pub struct AsScalar;
pub struct AsArray;

impl Reading for AsScalar {
    type Leaf<N: Node> = Scalar<Copied<()>>;

    #[inline]
    fn leaf<N: Node>(_: impl FnOnce() -> N) -> Self::Leaf<N> {
        no_operands()
    }
}

impl Reading for AsArray {
    type Leaf<N: Node> = N;

    #[inline]
    fn leaf<N: Node>(array: impl FnOnce() -> N) -> N {
        array()
    }
}

/// A wrapper, and its [`Reading`].
pub struct Wrapped<'a, W: ?Sized, M>(&'a W, PhantomData<M>);

impl<W: ?Sized, M> Copy for Wrapped<'_, W, M> {}

impl<W: ?Sized, M> Clone for Wrapped<'_, W, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W: ?Sized, M> Deref for Wrapped<'_, W, M> {
    type Target = W;

    #[inline]
    fn deref(&self) -> &W {
        self.0
    }
}

impl<W: ?Sized, M> ScalarValue for Wrapped<'_, W, M> {
    type Number = ();

    #[inline]
    fn number(self) {}
}

/// The leaf of a wrapper: itself, beside the leaf `N` of its array if that is read.
pub type OpenLeaf<'a, W, M, N> = Pair<Scalar<Wrapped<'a, W, M>>, <M as Reading>::Leaf<N>>;

#[inline]
pub(super) fn open_leaf<W: ?Sized, M: Reading, N: Node>(
    wrapper: &W,
    array: impl FnOnce() -> N,
) -> OpenLeaf<'_, W, M, N> {
    pair(Scalar(Wrapped(wrapper, PhantomData)), M::leaf(array), Join::Broadcast)
}

/// A leaf in a place that takes nothing but numbers and `bool`, where a wrapper is its array.
pub trait Alone {
    type Leaf: Node;
    fn alone(self) -> Self::Leaf;
}

#[inline]
pub fn alone<N: Alone>(leaf: N) -> N::Leaf {
    leaf.alone()
}

impls! {
    [impl<P: ScalarValue> Alone for Scalar<P>]
    [impl<S: Source, R: Count, O: Origin> Alone for Leaf<S, R, O>] => {
        type Leaf = Self;

        #[inline]
        fn alone(self) -> Self {
            self
        }
    }
}

impl<W: ?Sized, N: Node> Alone for Pair<Scalar<Wrapped<'_, W, AsArray>>, N> {
    type Leaf = N;

    #[inline]
    fn alone(self) -> N {
        self.1
    }
}

/// What the closure gets for an operand, as the other side of an operator sees it.
pub trait Shown {
    type Value: ?Sized;
    fn shown(&self) -> &Self::Value;
}

#[inline(always)]
pub fn shown<P: Shown>(operand: &P) -> &P::Value {
    operand.shown()
}

/// The value of an operand that is no wrapper.
pub trait Settled: Deref {}
impl<T: ?Sized> Settled for &T {}
impl<T> Settled for Copied<T> {}
impl<T> Settled for Single<T> {}

impl<P: Settled> Shown for P {
    type Value = P::Target;

    #[inline(always)]
    fn shown(&self) -> &P::Target {
        self
    }
}

impl<W: ?Sized, M, E> Shown for (Wrapped<'_, W, M>, E) {
    type Value = W;

    #[inline(always)]
    fn shown(&self) -> &W {
        self.0.0
    }
}

/// An operand `P` in the role `O`, beside an `R`.
pub struct Standing<P, O, R: ?Sized>(PhantomData<(P, O, R)>);

/// Starts the choice (see `operand::choice`); call `.settled_operand(operand)` on the result.
#[inline(always)]
pub fn standing<P, O, R: ?Sized>(_: &P, _: O, _: &R) -> candidate::First<Standing<P, O, R>> {
    candidate::start(Standing(PhantomData))
}

choice! {
    mod candidate {
        NoWrapper,
        /// A dot call stands beside the tag of its parameter, which takes the wrapper if it is generic.
        Parameter,
        NumberParameter,
        /// The function takes the whole array that a guard points to.
        ContentParameter,
        Taken,
        /// A comparison sees through a `&` on either side.
        TakenBesideReference,
        TakenBehindReference,
        Array,
    }
}

impl<P: Settled, O, R: ?Sized> candidate::NoWrapper<Standing<P, O, R>> {
    #[inline(always)]
    pub fn settled_operand(&self, operand: P) -> P {
        operand
    }
}

type Itself<'a, W, E> = (Wrapped<'a, W, AsScalar>, E);
type Within<'a, W, E> = (Wrapped<'a, W, AsArray>, E);

impls! {
    [impl<W: Clone, E> candidate::Parameter<Standing<Itself<'_, W, E>, role::Passed, Tag<W>>>]
    [impl<W: Deref<Target = P>, E, P> candidate::ContentParameter<Standing<Itself<'_, W, E>, role::Passed, Tag<P>>>]
    [impl<W: ?Sized, E, O: Takes<W, R>, R: ?Sized> candidate::Taken<Standing<Itself<'_, W, E>, O, R>>]
    [impl<W: ?Sized, E, O: Takes<W, R>, R: ?Sized> candidate::TakenBesideReference<Standing<Itself<'_, W, E>, O, &R>>]
    [impl<W: ?Sized, E, O: Takes<W, R>, R: ?Sized> candidate::TakenBehindReference<Standing<Itself<'_, &W, E>, O, R>>] => {
        #[inline(always)]
        pub fn settled_operand<'a, V: ?Sized>(&self, (wrapper, _): Itself<'a, V, E>) -> &'a V {
            wrapper.0
        }
    }
}

impls! {
    [impl<W: ?Sized, E, P: Zero> candidate::NumberParameter<Standing<Within<'_, W, E>, role::Passed, Tag<P>>>]
    [impl<W: ?Sized, E, O, R: ?Sized> candidate::Array<Standing<Within<'_, W, E>, O, R>>] => {
        #[inline(always)]
        pub fn settled_operand(&self, (_, element): Within<'_, W, E>) -> E {
            element
        }
    }
}
