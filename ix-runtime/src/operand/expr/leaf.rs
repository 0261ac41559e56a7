//! The operands of an expression, and how arrays are told from scalars.

use core::{marker::PhantomData, ops::Deref};

use num_traits::Zero;

use super::{Extents, Node, OpenLeaf, Reading, open_leaf};
use crate::kernel::{Copied, Eager, Labelled, Scalar, Source, Whole};
use crate::operand::{Ranks, Storage, Wrapper, choice};
use crate::types::{Concrete, Count, Dyn, No, Origin, Plain, Rank, Yes};

/// A number that is a scalar. This type is how a closure tells it from an element of an array.
#[derive(Clone, Copy)]
pub struct Single<T>(pub(crate) T);

impl<T> Deref for Single<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// What a closure gets for a scalar.
pub trait ScalarValue: Copy + Deref {
    /// Itself if it is a [`Single`], and otherwise `()`, which borrows nothing.
    type Number: Copy;
    fn number(self) -> Self::Number;
}

impl<T: Copy> ScalarValue for Single<T> {
    type Number = Self;

    #[inline(always)]
    fn number(self) -> Self {
        self
    }
}

impls! {
    [impl<T: ?Sized> ScalarValue for &T] [impl<T: Copy> ScalarValue for Copied<T>] => {
        type Number = ();

        #[inline(always)]
        fn number(self) {}
    }
}

impl<P: ScalarValue> Node for Scalar<P> {
    type Rank = Rank<0>;
    type Many = No;
    type Origin = Plain;
    type Numbers = P::Number;

    fn measure(&self, _: &mut Extents) {}

    #[inline]
    fn numbers(&self) -> P::Number {
        self.0.number()
    }
}

/// What an expression of literals has for operands.
#[inline]
pub fn no_operands() -> Scalar<Copied<()>> {
    Scalar(Copied(()))
}

/// The rank `R` of an array operand, and its lower bounds if the origin `O` has any.
pub struct Label<R, O: Origin>(O::Of<()>, PhantomData<R>);

impl<R, O: Origin> Clone for Label<R, O> {
    #[inline]
    fn clone(&self) -> Self {
        Self(O::attach((), O::lower(&self.0)), PhantomData)
    }
}

/// An array operand.
pub type Leaf<S, R, O> = Labelled<S, Label<R, O>>;

#[inline]
pub(crate) fn leaf<S, R, O: Origin>(source: S, lower: &[isize]) -> Leaf<S, R, O> {
    Labelled(source, Label(O::attach((), lower), PhantomData))
}

impl<S: Source, R: Count, O: Origin> Node for Leaf<S, R, O> {
    type Rank = R;
    type Many = Yes;
    type Origin = O;
    type Numbers = ();

    #[inline]
    fn measure(&self, extents: &mut Extents) {
        extents.push(self, O::lower(&self.1.0));
    }

    #[inline]
    fn numbers(&self) {}
}

/// All of a storage `S` of rank `R`.
pub type WholeLeaf<'a, S, R> =
    Leaf<Whole<'a, <S as Storage>::Elem, <S as Storage>::Unstrided>, R, <S as Storage>::Origin>;

#[inline]
pub(crate) fn whole<S: Storage + ?Sized, R>(array: &S) -> WholeLeaf<'_, S, R> {
    leaf(Whole::new(array.elements()), array.layout().lower.unwrap_or(&[]))
}

/// A subscript that has been made a leaf already, with no array in between.
pub struct Ready<N>(pub(crate) N);

/// An operand, which may be a wrapper of so many `Steps`.
pub struct Unclassified<'a, T: ?Sized, Steps = ()> {
    value: &'a T,
    steps: PhantomData<Steps>,
}

/// Starts the choice (see `operand::choice`); call `.leaf()` on the result.
#[inline]
pub fn operand<T: ?Sized, Steps>(value: &T) -> candidate::First<Unclassified<'_, T, Steps>> {
    candidate::start(Unclassified { value, steps: PhantomData })
}

/// The same for what cannot be a wrapper, such as a subscript's element.
#[inline]
pub fn plain_operand<T: ?Sized>(value: &T) -> candidate::First<Unclassified<'_, T>> {
    operand(value)
}

macro_rules! candidates {
    ($($(#[$doc:meta])* $name:ident[$($params:tt)*] $probe:ty $(, $reading:ident)? => $leaf:ty, |$value:ident| $make:expr;)*) => {
        choice!(mod candidate { $($(#[$doc])* $name,)* });

        $(impl<'a, $($params)*> candidate::$name<$probe> {
            #[inline]
            pub fn leaf<$($reading: Reading)?>(&self) -> $leaf {
                let $value = self.value;
                $make
            }
        })*
    };
}

type RankOf<S> = <<S as Storage>::Dim as Concrete>::Rank;

candidates! {
    /// It is copied, so that a loop can keep it in a register.
    Number[T: Zero + Copy] Unclassified<'a, T> => Scalar<Single<T>>, |number| Scalar(Single(*number));
    Subscript[N: Clone] Unclassified<'a, Ready<N>> => N, |ready| ready.0.clone();
    /// Iterators give references to numbers, and Rust does not compare a number with one of those.
    Reference[T: Zero + Copy] Unclassified<'a, &T> => Scalar<Single<T>>, |number| Scalar(Single(**number));
    Array[S: Storage<Dim: Concrete> + ?Sized] Unclassified<'a, S> => WholeLeaf<'a, S, RankOf<S>>, |array| whole(array);
    GenericArray[S: Storage + ?Sized] Unclassified<'a, S> => WholeLeaf<'a, S, Dyn>, |array| whole(array);
    /// A polynomial is a number, whatever it dereferences to.
    LargeNumber[T: Zero] Unclassified<'a, T> => Scalar<&'a T>, |number| Scalar(number);
    Wrapper[W: Ranks<Steps> + ?Sized + 'a, Steps: 'a] Unclassified<'a, W, Steps>, M
        => OpenLeaf<'a, W, M, WholeLeaf<'a, W::Array, W::Rank>>, |it| open_leaf(it, || whole(it.array()));
    GenericWrapper[W: Wrapper<Steps> + ?Sized + 'a, Steps: 'a] Unclassified<'a, W, Steps>, M
        => OpenLeaf<'a, W, M, WholeLeaf<'a, W::Array, Dyn>>, |it| open_leaf(it, || whole(it.array()));
    Other[T: ?Sized] Unclassified<'a, T> => Scalar<&'a T>, |other| Scalar(other);
}

/// Lets a leaf of `Copy` elements be read before a branch of the closure, which can then vanish.
impl<'a, S: Source<Item = &'a A>, A: Copy + 'a, R, O: Origin> Leaf<S, R, O> {
    #[inline]
    pub fn eagerly(self) -> Eager<Self> {
        Eager(self)
    }
}

/// Found by method lookup for any other leaf.
pub trait Lazily: Sized {
    #[inline]
    fn eagerly(self) -> Self {
        self
    }
}

impl<N: Node> Lazily for N {}
