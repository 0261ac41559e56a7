//! Frees an operand that names the target of a write from its borrow, copying as little as it can.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{ArcArray, Array};
use num_traits::Zero;

use super::{EVERYTHING, TryClone, bounded, planned};
use crate::error::Outcome;
use crate::operand::{
    Choice1, Choice2, Choice3, Choice4, Choice5, Choice6, Choice7, Copyable, Held, Holder,
    IntoOwned, Prefer, Storage, Wrapper, hold_value,
};
use crate::types::{OffsetArray, Origin};

/// The last resort of the choice that detaches a `T`, which is held by an `H`, and may be a wrapper
/// of so many `Steps`.
pub struct Attached<T: ?Sized, H, Steps = ()>(PhantomData<(H, Steps, T)>);

/// Starts the choice (see `operand::choice`); call `.detach(holder)` on the result.
#[inline]
pub fn attached<H: Holder, Steps>(_: &H) -> Choice7<Attached<H::Value, H, Steps>> {
    Prefer(Prefer(Prefer(Prefer(Prefer(Prefer(Prefer(Attached(PhantomData))))))))
}

/// An array that borrows nothing.
pub trait Owning {}
impl<A, D> Owning for Array<A, D> {}
impl<A, D> Owning for ArcArray<A, D> {}
impl<A> Owning for Vec<A> {}
impl<A, const N: usize> Owning for [A; N] {}
impl<T: Owning> Owning for OffsetArray<T> {}

// A number comes first, as the best guess for a type that is still unknown.
impls! {
    [impl<T: Zero, H> Choice7<Attached<T, H>>]
    [impl<T: Owning, H> Choice5<Attached<T, H>>]
    [impl<T: Clone, H> Choice2<Attached<T, H>>]
    [impl<T, H> Attached<T, H>] => {
        #[inline]
        pub fn detach(&self, holder: impl IntoOwned<T, Copied: Copyable>) -> Outcome<Held<T>> {
            Ok(hold_value(holder.into_owned()))
        }
    }
}

/// Only a place, so that a temporary never needs elements that are `Clone`.
impl<T: TryClone> Choice6<Attached<T, &Held<T>>> {
    #[inline]
    pub fn detach(&self, place: &Held<T>) -> Outcome<Held<T>> {
        place.value.try_clone().map(hold_value)
    }
}

type CopyOf<S> =
    <<S as Storage>::Origin as Origin>::Of<Array<<S as Storage>::Elem, <S as Storage>::Dim>>;

impl<S: Storage + ?Sized, H> Choice4<Attached<S, H>> {
    pub fn detach(&self, holder: impl Holder<Value = S>) -> Outcome<Held<CopyOf<S>>>
    where
        S::Elem: Copyable,
    {
        copy_of(holder.get())
    }
}

/// A guard cannot be cloned, so no operator takes it, and it stands for its array.
impl<W: Wrapper<Steps> + ?Sized, Steps> Choice1<Attached<W, &Held<W>, Steps>> {
    pub fn detach(&self, place: &Held<W>) -> Outcome<Held<CopyOf<W::Array>>>
    where
        W::Array: Storage<Elem: Copyable>,
    {
        copy_of(place.value.array())
    }
}

fn copy_of<S: Storage<Elem: Copyable> + ?Sized>(array: &S) -> Outcome<Held<CopyOf<S>>> {
    bounded::<S::Origin, _>(|lower| planned(array.elements(), EVERYTHING, lower)).map(hold_value)
}

impl<'r, T: Zero + Clone, H> Choice3<Attached<&'r T, H>> {
    #[inline]
    pub fn detach(&self, holder: impl IntoOwned<&'r T, Copied: Clone>) -> Outcome<Held<T>> {
        Ok(hold_value(holder.into_owned().clone()))
    }
}
