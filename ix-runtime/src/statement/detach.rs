//! Frees an operand that names the target of a write from its borrow, copying as little as it can.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{ArcArray, Array};
use num_traits::Zero;

use super::{EVERYTHING, TryClone, bounded, planned};
use crate::error::Outcome;
use crate::operand::{Copyable, Held, Holder, IntoOwned, Storage, Wrapper, choice, hold_value};
use crate::types::{OffsetArray, Origin};

/// A `T`, which is held by an `H`, and may be a wrapper of so many `Steps`.
pub struct Attached<T: ?Sized, H, Steps = ()>(PhantomData<(H, Steps, T)>);

/// Starts the choice (see `operand::choice`); call `.detach(holder)` on the result.
#[inline]
pub fn attached<H: Holder, Steps>(_: &H) -> candidate::First<Attached<H::Value, H, Steps>> {
    candidate::start(Attached(PhantomData))
}

choice! {
    mod candidate {
        /// The best guess for a type that is still unknown.
        Number,
        /// A place alone, so that a temporary never needs elements that are `Clone`.
        OwningPlace,
        Owning,
        View,
        /// A reference to a number.
        Reference,
        Cloneable,
        /// It cannot be cloned, so no operator takes it, and it stands for its array.
        Guard,
        Other,
    }
}

/// An array that borrows nothing.
pub trait Owning {}
impl<A, D> Owning for Array<A, D> {}
impl<A, D> Owning for ArcArray<A, D> {}
impl<A> Owning for Vec<A> {}
impl<A, const N: usize> Owning for [A; N] {}
impl<T: Owning> Owning for OffsetArray<T> {}

impls! {
    [impl<T: Zero, H> candidate::Number<Attached<T, H>>]
    [impl<T: Owning, H> candidate::Owning<Attached<T, H>>]
    [impl<T: Clone, H> candidate::Cloneable<Attached<T, H>>]
    [impl<T, H> candidate::Other<Attached<T, H>>] => {
        #[inline]
        pub fn detach(&self, holder: impl IntoOwned<T, Copied: Copyable>) -> Outcome<Held<T>> {
            Ok(hold_value(holder.into_owned()))
        }
    }
}

impl<T: TryClone> candidate::OwningPlace<Attached<T, &Held<T>>> {
    #[inline]
    pub fn detach(&self, place: &Held<T>) -> Outcome<Held<T>> {
        place.value.try_clone().map(hold_value)
    }
}

type CopyOf<S> =
    <<S as Storage>::Origin as Origin>::Of<Array<<S as Storage>::Elem, <S as Storage>::Dim>>;

impl<S: Storage + ?Sized, H> candidate::View<Attached<S, H>> {
    pub fn detach(&self, holder: impl Holder<Value = S>) -> Outcome<Held<CopyOf<S>>>
    where
        S::Elem: Copyable,
    {
        copy_of(holder.get())
    }
}

impl<W: Wrapper<Steps> + ?Sized, Steps> candidate::Guard<Attached<W, &Held<W>, Steps>> {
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

impl<'r, T: Zero + Clone, H> candidate::Reference<Attached<&'r T, H>> {
    #[inline]
    pub fn detach(&self, holder: impl IntoOwned<&'r T, Copied: Clone>) -> Outcome<Held<T>> {
        Ok(hold_value(holder.into_owned().clone()))
    }
}
