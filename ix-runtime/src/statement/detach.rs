//! Frees an operand that names the target of a write from its borrow, copying as little as it can.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{ArcArray, Array};
use num_traits::Zero;

use super::{bounded, planned};
use crate::error::Outcome;
use crate::operand::{
    Choice1, Choice2, Choice3, Choice4, Copyable, Ellipsis, Held, Holder, IntoOwned, Prefer,
    Storage, hold_value,
};
use crate::types::{Dialect, OffsetArray, Origin, Reach, Rules};

/// The last resort of the choice that detaches a `T`.
pub struct Attached<T: ?Sized>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.detach(holder)` on the result.
#[inline]
pub fn attached<H: Holder>(_: &H) -> Choice4<Attached<H::Value>> {
    Prefer(Prefer(Prefer(Prefer(Attached(PhantomData)))))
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
    [impl<T: Zero> Choice4<Attached<T>>]
    [impl<T: Owning> Choice3<Attached<T>>]
    [impl<T> Attached<T>] => {
        #[inline]
        pub fn detach(&self, holder: impl IntoOwned<T, Copied: Copyable>) -> Outcome<Held<T>> {
            Ok(hold_value(holder.into_owned()))
        }
    }
}

type CopyOf<S> =
    <<S as Storage>::Origin as Origin>::Of<Array<<S as Storage>::Elem, <S as Storage>::Dim>>;

impl<S: Storage + ?Sized> Choice2<Attached<S>> {
    pub fn detach(&self, holder: impl Holder<Value = S>) -> Outcome<Held<CopyOf<S>>>
    where
        S::Elem: Copyable,
    {
        // Julia's rules, because they keep lower bounds.
        let rules = Rules { dialect: Dialect::Julia, reach: Reach::LeadingAxes };
        bounded::<S::Origin, _>(|lower| planned(holder.get().elements(), (rules, &Ellipsis), lower))
            .map(hold_value)
    }
}

impl<'r, T: Zero + Clone> Choice1<Attached<&'r T>> {
    #[inline]
    pub fn detach(&self, holder: impl IntoOwned<&'r T, Copied: Clone>) -> Outcome<Held<T>> {
        Ok(hold_value(holder.into_owned().clone()))
    }
}
