//! Types that dereference to an array: guards, smart pointers and users' newtypes.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use ndarray::{ArrayRef, Dimension};

use super::{Holder, Selection, SelectionMut, Storage, StorageMut, choice};
use crate::types::{Concrete, Count, OffsetArray};

/// An array, or anything that dereferences to one. `Steps` is inferred: it counts the `Deref`s.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array",
    label = "expected an ndarray array, a `Vec`, a slice or a selection",
    note = "an array of another ndarray version than 0.17 is another type; \
            see \"Cross between ndarray 0.16 and 0.17\" in `ix_runtime::manual::recipes`"
)]
pub trait Wrapper<Steps> {
    type Array: Storage + ?Sized;
    fn array(&self) -> &Self::Array;
}

// None of these has a `Deref` to an array, so there is one way to count.
impls! {
    #[diagnostic::do_not_recommend]
    [impl<A, D: Dimension> Wrapper<()> for ArrayRef<A, D>]
    [impl<A> Wrapper<()> for [A]]
    [impl<A, const N: usize> Wrapper<()> for [A; N]]
    [impl<T: Storage> Wrapper<()> for OffsetArray<T>]
    [impl<A, D: Dimension> Wrapper<()> for Selection<'_, A, D>]
    [impl<A, D: Dimension> Wrapper<()> for SelectionMut<'_, A, D>] => {
        type Array = Self;

        #[inline]
        fn array(&self) -> &Self {
            self
        }
    }
}

#[diagnostic::do_not_recommend]
impl<P: Deref<Target: Wrapper<Steps>> + ?Sized, Steps> Wrapper<(Steps,)> for P {
    type Array = <P::Target as Wrapper<Steps>>::Array;

    #[inline]
    fn array(&self) -> &Self::Array {
        P::Target::array(self)
    }
}

/// A [`Wrapper`] whose array can be written.
pub trait WrapperMut<Steps> {
    type Array: StorageMut + ?Sized;
    fn array_mut(&mut self) -> &mut Self::Array;
}

impl<S: Wrapper<()> + StorageMut + ?Sized> WrapperMut<()> for S {
    type Array = Self;

    #[inline]
    fn array_mut(&mut self) -> &mut Self {
        self
    }
}

impl<P: DerefMut<Target: WrapperMut<Steps>> + ?Sized, Steps> WrapperMut<(Steps,)> for P {
    type Array = <P::Target as WrapperMut<Steps>>::Array;

    #[inline]
    fn array_mut(&mut self) -> &mut Self::Array {
        P::Target::array_mut(self)
    }
}

/// A [`Wrapper`] whose dimension type is not a type parameter.
///
/// As a bound on `Array`, that would pass for any wrapper while `Steps` is still unknown.
pub trait Ranks<Steps>: Wrapper<Steps> {
    type Rank: Count;
}

impl<S: Wrapper<()> + Storage<Dim: Concrete> + ?Sized> Ranks<()> for S {
    type Rank = <S::Dim as Concrete>::Rank;
}

impl<P: Deref<Target: Ranks<Steps>> + ?Sized, Steps> Ranks<(Steps,)> for P {
    type Rank = <P::Target as Ranks<Steps>>::Rank;
}

/// The holder of a wrapper, as a holder of its array.
pub struct Unwrapping<H, Steps>(pub(crate) H, pub(crate) PhantomData<Steps>);

impl<H: Holder<Value: Wrapper<Steps>>, Steps> Holder for Unwrapping<H, Steps> {
    type Value = <H::Value as Wrapper<Steps>>::Array;
    type Inner = H;

    #[inline]
    fn get(&self) -> &Self::Value {
        self.0.get().array()
    }

    #[inline]
    fn into_inner(self) -> H {
        self.0
    }
}

/// A value that is wanted as an array.
pub struct MaybeWrapped<T: ?Sized, Steps = ()>(PhantomData<(Steps, T)>);

/// Starts the choice (see `operand::choice`); call `.lent_array(argument)` on the result.
#[inline]
pub fn maybe_wrapped<T: ?Sized, Steps>(_: &T) -> candidate::First<MaybeWrapped<T, Steps>> {
    candidate::start(MaybeWrapped(PhantomData))
}

choice!(mod candidate { Array, Wrapper, Other, });

impls! {
    [impl<T: Storage + ?Sized> candidate::Array<MaybeWrapped<T>>]
    [impl<T: ?Sized> candidate::Other<MaybeWrapped<T>>] => {
        #[inline]
        pub fn lent_array<'a>(&self, argument: &'a T) -> &'a T {
            argument
        }
    }
}

impl<W: Wrapper<Steps> + ?Sized, Steps> candidate::Wrapper<MaybeWrapped<W, Steps>> {
    #[inline]
    pub fn lent_array<'a>(&self, wrapper: &'a W) -> &'a W::Array {
        wrapper.array()
    }
}
