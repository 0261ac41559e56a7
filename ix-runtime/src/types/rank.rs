//! Ranks in types.
//!
//! ndarray's own dimension types stop at 6 and cannot say that a subtraction has failed, so
//! ranks are counted here and turned into a `Dim` at the end.

use core::marker::PhantomData;

use ndarray::{Dimension, Ix0, Ix1, Ix2, Ix3, Ix4, Ix5, Ix6, IxDyn};

use super::flag::{Flag, No, Yes};

/// A number of axes that the compiler knows.
pub struct Rank<const N: usize>;
/// A number of axes that is known only at run time.
pub struct Dyn;

/// A [`Rank`] or [`Dyn`]. Sums past the last `Rank` are `Dyn`, and differences stop at 0.
pub trait Count {
    type Dim: Dimension;
    type Next: Count;
    type Previous: Count;
    type Plus<C: Count>: Count;
    type TakenFrom<C: Count>: Count;
    type Times<C: Count>: Count;
    type Max<C: Count>: Count;
    type IsZero: Flag;
    type IsOne: Flag;
    type MayBeZero: Flag;
    type MayBeOne: Flag;
    /// A `Rank` whose number an error message can print.
    type Shown;
}

pub type Plus<A, B> = <A as Count>::Plus<B>;
pub type Minus<A, B> = <B as Count>::TakenFrom<A>;
pub type Times<A, B> = <A as Count>::Times<B>;
pub type Max<A, B> = <A as Count>::Max<B>;

impl Count for Dyn {
    type Dim = IxDyn;
    type Next = Dyn;
    type Previous = Dyn;
    type Plus<C: Count> = Dyn;
    type TakenFrom<C: Count> = Dyn;
    type Times<C: Count> = <C::IsZero as Flag>::PickCount<Rank<0>, Dyn>;
    type Max<C: Count> = Dyn;
    type IsZero = No;
    type IsOne = No;
    type MayBeZero = Yes;
    type MayBeOne = Yes;
    type Shown = Rank<0>;
}

impl Count for Rank<0> {
    type Dim = Ix0;
    type Next = Rank<1>;
    type Previous = Rank<0>;
    type Plus<C: Count> = C;
    type TakenFrom<C: Count> = C;
    type Times<C: Count> = Rank<0>;
    type Max<C: Count> = C;
    type IsZero = Yes;
    type IsOne = No;
    type MayBeZero = Yes;
    type MayBeOne = No;
    type Shown = Self;
}

/// Defines each rank by induction on the one before it.
macro_rules! count {
    ($($n:literal: $dim:ty, $next:ty, $one:ty;)*) => {$(
        impl Count for Rank<$n> {
            type Dim = $dim;
            type Next = $next;
            type Previous = Rank<{ $n - 1 }>;
            type Plus<C: Count> = Plus<Self::Previous, C::Next>;
            type TakenFrom<C: Count> = Minus<C::Previous, Self::Previous>;
            type Times<C: Count> = Plus<C, Times<Self::Previous, C>>;
            type Max<C: Count> = <Max<Self::Previous, C::Previous> as Count>::Next;
            type IsZero = No;
            type IsOne = $one;
            type MayBeZero = No;
            type MayBeOne = $one;
            type Shown = Self;
        }
    )*};
    ($($n:literal)*) => { count!($($n: IxDyn, Rank<{ $n + 1 }>, No;)*); };
}

count! {
    1: Ix1, Rank<2>, Yes;
    2: Ix2, Rank<3>, No;
    3: Ix3, Rank<4>, No;
    4: Ix4, Rank<5>, No;
    5: Ix5, Rank<6>, No;
    6: Ix6, Rank<7>, No;
    16: IxDyn, Dyn, No;
}
count!(7 8 9 10 11 12 13 14 15);

/// A dimension type that is not a type parameter.
#[diagnostic::on_unimplemented(
    message = "the rank of `{Self}` is not known here",
    note = "inside a tuple or a spread, convert an array of generic rank with `.view().into_dyn()`"
)]
pub trait Concrete {
    type Rank: Count;
}

impl<const N: usize> Concrete for ndarray::Dim<[usize; N]>
where
    Rank<N>: Count,
{
    type Rank = Rank<N>;
}

impl Concrete for IxDyn {
    type Rank = Dyn;
}

/// A `T` whose dimension type is `D`, waiting for [`ranked`](Self::ranked).
///
/// Trait bounds cannot tell a concrete `D` from a type parameter, but method lookup can: it skips
/// the inherent method when its bound fails, and finds [`GenericRank`].
pub struct Unranked<T, D>(T, PhantomData<D>);

/// An [`Unranked`] that stays an unknown type until `D` is known.
///
/// If `D` comes from a bound that fails, nothing can go on to ask for that bound a second time.
pub type UnrankedOnceKnown<T, D> = <D as Known>::Then<Unranked<T, D>>;

/// `T`, but a bound on it that fails is reported under the argument of type `P`: the compiler
/// blames the first parameter that a bound names.
pub type BlamedOn<P, T> = <P as Known>::Then<T>;

pub trait Known {
    type Then<T>;
    fn then<T>(value: T) -> Self::Then<T>;
}

impl<D> Known for D {
    type Then<T> = T;

    #[inline(always)]
    fn then<T>(value: T) -> T {
        value
    }
}

/// A `T` of rank `R`.
pub struct Ranked<T, R>(pub(crate) T, PhantomData<R>);

impl<T, D> Unranked<T, D> {
    #[inline(always)]
    pub(crate) fn new(inner: T) -> Self {
        Self(inner, PhantomData)
    }
}

impl<T, D: Concrete> Unranked<T, D> {
    #[inline(always)]
    pub fn ranked(self) -> Ranked<T, D::Rank> {
        Ranked(self.0, PhantomData)
    }
}

/// Gives a generic dimension type the dynamic rank.
pub trait GenericRank<T> {
    fn ranked(self) -> Ranked<T, Dyn>;
}

impl<T, D> GenericRank<T> for Unranked<T, D> {
    #[inline(always)]
    fn ranked(self) -> Ranked<T, Dyn> {
        Ranked(self.0, PhantomData)
    }
}

/// Whether `A` may be no greater than `B`.
pub type MayFit<A, B> = <Minus<A, B> as Count>::MayBeZero;

#[diagnostic::on_unimplemented(
    message = "too many indices: the array has rank {RANK}, but the index covers {COVERED}",
    label = "covers {COVERED} axes",
    note = "remove an item; a mask covers as many axes as it has"
)]
pub trait NoExcess<const RANK: usize, const COVERED: usize> {}
#[diagnostic::do_not_recommend]
impl<const RANK: usize, const COVERED: usize> NoExcess<RANK, COVERED> for Yes {}

#[diagnostic::on_unimplemented(
    message = "too few indices: the array has rank {RANK}, but the index covers {COVERED}",
    label = "covers {COVERED} of the {RANK} axes",
    note = "write `:` for each axis to take whole"
)]
pub trait NoShortfall<const RANK: usize, const COVERED: usize> {}
#[diagnostic::do_not_recommend]
impl<const RANK: usize, const COVERED: usize> NoShortfall<RANK, COVERED> for Yes {}
