//! Ranks in types.
//!
//! ndarray's own dimension types stop at 6 and cannot say that a subtraction has failed, so
//! ranks are counted here and turned into a `Dim` at the end.

use core::marker::PhantomData;

use ndarray::{Dimension, Ix0, Ix1, Ix2, Ix3, Ix4, Ix5, Ix6, IxDyn};

use super::{Flag, No, Yes};

/// A number of axes that the compiler knows.
#[derive(Clone, Copy)]
pub struct Rank<const N: usize>;
/// A number of axes that is known only at run time.
#[derive(Clone, Copy)]
pub struct Dyn;

/// How a list with an entry for each of this many things is kept.
pub trait Length: Copy {
    /// The number, or 0 if the type does not say.
    const FIXED: usize;
    const IS_DYNAMIC: bool = false;
    type List<T: Clone>: AsRef<[T]> + AsMut<[T]> + Clone;
    /// `len` counts only where the type does not say.
    fn list<T: Clone>(len: usize, entry: impl FnMut(usize) -> T) -> Self::List<T>;

    /// A list that is cheap to move and needs no drop: a copy if the length is fixed.
    type Light<'s, T: Copy + 's>: AsRef<[T]> + Copy;
    fn light<T: Copy>(list: &[T]) -> Self::Light<'_, T>;

    /// An array of `FIXED` entries.
    type Fixed<T: Copy>: AsRef<[T]> + Copy;
    fn fixed<T: Copy>(entry: impl FnMut(usize) -> T) -> Self::Fixed<T>;
}

impl<const N: usize> Length for Rank<N> {
    const FIXED: usize = N;
    type List<T: Clone> = [T; N];

    #[inline(always)]
    fn list<T: Clone>(_: usize, entry: impl FnMut(usize) -> T) -> [T; N] {
        core::array::from_fn(entry)
    }

    type Light<'s, T: Copy + 's> = [T; N];

    #[inline(always)]
    fn light<T: Copy>(list: &[T]) -> [T; N] {
        list.try_into().expect("the type has counted the entries")
    }

    type Fixed<T: Copy> = [T; N];

    #[inline(always)]
    fn fixed<T: Copy>(entry: impl FnMut(usize) -> T) -> [T; N] {
        core::array::from_fn(entry)
    }
}

impl Length for Dyn {
    const FIXED: usize = 0;
    const IS_DYNAMIC: bool = true;
    type List<T: Clone> = smallvec::SmallVec<[T; 4]>;

    #[inline(always)]
    fn list<T: Clone>(len: usize, mut entry: impl FnMut(usize) -> T) -> Self::List<T> {
        let mut list = Self::List::new();
        (0..len).for_each(|k| list.push(entry(k)));
        list
    }

    type Light<'s, T: Copy + 's> = &'s [T];

    #[inline(always)]
    fn light<T: Copy>(list: &[T]) -> &[T] {
        list
    }

    type Fixed<T: Copy> = [T; 0];

    fn fixed<T: Copy>(_: impl FnMut(usize) -> T) -> [T; 0] {
        []
    }
}

/// A [`Rank`] or [`Dyn`]. Sums past the last `Rank` are `Dyn`, and differences stop at 0.
pub trait Count: Length {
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

pub type Dim<R> = <R as Count>::Dim;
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

/// Defines each rank by induction on the one before it. rust-analyzer cannot work out `{ N - 1 }`.
macro_rules! count {
    ($($previous:literal $n:literal $next:ty: $dim:ty, $one:ty;)*) => {$(
        impl Count for Rank<$n> {
            type Dim = $dim;
            type Next = $next;
            type Previous = Rank<$previous>;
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
}

count! {
    0 1 Rank<2>: Ix1, Yes;
    1 2 Rank<3>: Ix2, No;
    2 3 Rank<4>: Ix3, No;
    3 4 Rank<5>: Ix4, No;
    4 5 Rank<6>: Ix5, No;
    5 6 Rank<7>: Ix6, No;
    6 7 Rank<8>: IxDyn, No;
    7 8 Rank<9>: IxDyn, No;
    8 9 Rank<10>: IxDyn, No;
    9 10 Rank<11>: IxDyn, No;
    10 11 Rank<12>: IxDyn, No;
    11 12 Rank<13>: IxDyn, No;
    12 13 Rank<14>: IxDyn, No;
    13 14 Rank<15>: IxDyn, No;
    14 15 Rank<16>: IxDyn, No;
    15 16 Dyn: IxDyn, No;
}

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
pub struct Unranked<T, D>(pub(crate) T, PhantomData<D>);

/// An [`Unranked`] that stays an unknown type until `D` is known.
///
/// If `D` comes from a bound that fails, nothing can go on to ask for that bound a second time.
pub type UnrankedOnceInferred<T, D> = <D as Inferred>::Then<Unranked<T, D>>;

/// `T`, but a bound on it that fails is reported under the argument of type `P`: the compiler
/// blames the first parameter that a bound names.
pub type BlamedOn<P, T> = <P as Inferred>::Then<T>;

pub trait Inferred {
    type Then<T>;
    fn then<T>(value: T) -> Self::Then<T>;
}

impl<D> Inferred for D {
    type Then<T> = T;

    #[inline]
    fn then<T>(value: T) -> T {
        value
    }
}

/// A `T` of rank `R`.
pub struct Ranked<T, R>(pub(crate) T, PhantomData<R>);

impl<T, D> Unranked<T, D> {
    #[inline]
    pub(crate) fn new(inner: T) -> Self {
        Self(inner, PhantomData)
    }
}

impl<T, D: Concrete> Unranked<T, D> {
    #[inline]
    pub fn ranked(self) -> Ranked<T, D::Rank> {
        Ranked(self.0, PhantomData)
    }
}

/// Gives a generic dimension type the dynamic rank.
pub trait GenericRank<T> {
    fn ranked(self) -> Ranked<T, Dyn>;
}

impl<T, D> GenericRank<T> for Unranked<T, D> {
    #[inline]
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
