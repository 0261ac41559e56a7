//! Frees an operand that names the target of a write from its borrow, copying as little as it can.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{ArcArray, Array};
use num_traits::Zero;

use super::read::copy;
use crate::{
    OffsetArray,
    dialect::{Dialect, Reach, Rules},
    error::Outcome,
    index::literal::Ellipsis,
    operand::{
        ladder::{Rung1, Rung2, Rung3, Rung4, Try},
        slot::{Copyable, Holder, Slot, Take, give},
        storage::Storage,
    },
    types::origin::Origin,
};

/// The foot of the ladder that detaches a `T`.
pub struct Attached<T: ?Sized>(PhantomData<T>);

/// Starts the ladder (see `operand::ladder`); call `.detach(holder)` on the result.
#[inline(always)]
pub fn attached<H: Holder>(_: &H) -> Rung4<Attached<H::Value>> {
    Try(Try(Try(Try(Attached(PhantomData)))))
}

/// An array that borrows nothing.
pub trait Owning {}
impl<A, D> Owning for Array<A, D> {}
impl<A, D> Owning for ArcArray<A, D> {}
impl<A> Owning for Vec<A> {}
impl<A, const N: usize> Owning for [A; N] {}
impl<T: Owning> Owning for OffsetArray<T> {}

macro_rules! detach_by_taking {
    ($($rung:ty $(where T: $bound:ident)?;)*) => {$(
        impl<T $(: $bound)?> $rung {
            #[inline(always)]
            pub fn detach(&self, holder: impl Take<T, Copied: Copyable>) -> Outcome<Slot<T>> {
                Ok(give(holder.take()))
            }
        }
    )*};
}

// A number comes first, as the best guess for a type that is still unknown.
detach_by_taking! {
    Rung4<Attached<T>> where T: Zero;
    Rung3<Attached<T>> where T: Owning;
    Attached<T>;
}

type CopyOf<S> =
    <<S as Storage>::Origin as Origin>::Of<Array<<S as Storage>::Elem, <S as Storage>::Dim>>;

impl<S: Storage + ?Sized> Rung2<Attached<S>> {
    pub fn detach(&self, holder: impl Holder<Value = S>) -> Outcome<Slot<CopyOf<S>>>
    where
        S::Elem: Copyable,
    {
        // Julia's rules, because they keep lower bounds.
        let rules = Rules { dialect: Dialect::Julia, reach: Reach::Open };
        copy::<S, S::Dim, S::Origin>(holder.get(), rules, &Ellipsis).map(give)
    }
}

impl<'r, T: Zero + Clone> Rung1<Attached<&'r T>> {
    #[inline(always)]
    pub fn detach(&self, holder: impl Take<&'r T, Copied: Clone>) -> Outcome<Slot<T>> {
        Ok(give(holder.take().clone()))
    }
}
