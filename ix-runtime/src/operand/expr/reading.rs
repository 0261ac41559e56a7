//! Whether an operand that dereferences to an array stands for that array, or for itself.
//!
//! A `Point` may lend its coordinates as a slice and have its own `*`. So a wrapper is a scalar
//! where the operator takes it as one, and an array everywhere else. Only the statement's closure
//! knows the other side of the operator: the leaf leaves the reading open, to be inferred there.

use core::{marker::PhantomData, ops, ops::Deref};

use num_traits::Zero;

use super::{Leaf, Node, Pair, no_operands, pair};
use crate::kernel::{Copied, Scalar, Source};
use crate::operand::{Choice1, Choice2, Choice3, Choice4, Choice5, Prefer, Tag};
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
    [impl<P: Copy + Deref> Alone for Scalar<P>]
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

/// Whether a role takes an operand `W` as it is, beside an `R`.
pub trait Takes<W: ?Sized, R: ?Sized> {}

/// Where an operand stands: on the left of an operator, or under a function.
pub mod role {
    use super::{Takes, ops};

    /// On the right of the operator.
    pub struct Right<Operator>(pub Operator);

    impl<O: Takes<R, W>, W: ?Sized, R: ?Sized> Takes<W, R> for Right<O> {}

    /// One of two values of which a function chooses one.
    pub struct Alternative;

    impl<W: Clone> Takes<W, W> for Alternative {}

    macro_rules! roles {
        ($($role:ident: $bound:path $(, R: ?$sized:ident)?;)*) => {$(
            pub struct $role;
            impl<W: $bound $(+ ?$sized)?, R $(: ?$sized)?> Takes<W, R> for $role {}
        )*};
    }

    roles! {
        Add: ops::Add<R>;
        Sub: ops::Sub<R>;
        Mul: ops::Mul<R>;
        Div: ops::Div<R>;
        Rem: ops::Rem<R>;
        BitAnd: ops::BitAnd<R>;
        BitOr: ops::BitOr<R>;
        BitXor: ops::BitXor<R>;
        Shl: ops::Shl<R>;
        Shr: ops::Shr<R>;
        Equality: PartialEq<R>, R: ?Sized;
        Order: PartialOrd<R>, R: ?Sized;
        Neg: ops::Neg;
        Not: ops::Not;
        Ordered: PartialOrd;
        Passed: Clone;
    }
}

/// The last resort of the choice that reads an operand `P` in the role `O`, beside an `R`.
pub struct Standing<P, O, R: ?Sized>(PhantomData<(P, O, R)>);

/// Starts the choice (see `operand::choice`); call `.settled_operand(operand)` on the result.
#[inline(always)]
pub fn standing<P, O, R: ?Sized>(_: &P, _: O, _: &R) -> Choice5<Standing<P, O, R>> {
    Prefer(Prefer(Prefer(Prefer(Prefer(Standing(PhantomData))))))
}

impl<P: Settled, O, R: ?Sized> Choice5<Standing<P, O, R>> {
    #[inline(always)]
    pub fn settled_operand(&self, operand: P) -> P {
        operand
    }
}

type Itself<'a, W, E> = (Wrapped<'a, W, AsScalar>, E);
type Within<'a, W, E> = (Wrapped<'a, W, AsArray>, E);

// A dot call stands beside the tag of its parameter, which takes the wrapper if it is generic.
// A comparison sees through a `&` on either side.
impls! {
    [impl<W: Clone, E> Choice5<Standing<Itself<'_, W, E>, role::Passed, Tag<W>>>]
    [impl<W: ?Sized, E, O: Takes<W, R>, R: ?Sized> Choice3<Standing<Itself<'_, W, E>, O, R>>]
    [impl<W: ?Sized, E, O: Takes<W, R>, R: ?Sized> Choice2<Standing<Itself<'_, W, E>, O, &R>>]
    [impl<W: ?Sized, E, O: Takes<W, R>, R: ?Sized> Choice1<Standing<Itself<'_, &W, E>, O, R>>] => {
        #[inline(always)]
        pub fn settled_operand<'a, V: ?Sized>(&self, (wrapper, _): Itself<'a, V, E>) -> &'a V {
            wrapper.0
        }
    }
}

impls! {
    [impl<W: ?Sized, E, P: Zero> Choice4<Standing<Within<'_, W, E>, role::Passed, Tag<P>>>]
    [impl<W: ?Sized, E, O, R: ?Sized> Standing<Within<'_, W, E>, O, R>] => {
        #[inline(always)]
        pub fn settled_operand(&self, (_, element): Within<'_, W, E>) -> E {
            element
        }
    }
}
