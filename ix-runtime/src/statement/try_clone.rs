//! Clones that give an error, where `Clone` would abort for lack of memory.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{Array, Axis, Dimension};
use num_traits::Zero;

use super::planned;
use crate::error::Outcome;
use crate::kernel::{Elements, array, cloned};
use crate::operand::{Copyable, Ellipsis, Held, IntoOwned, choice};
use crate::resolve::AnyItems;
use crate::types::{Dialect, OffsetArray, Reach, Rules};

/// Starts the choice that clones a place; call `.fallible_copy(place)` on the result.
#[inline]
pub fn cloning<T>(_: &&Held<T>) -> candidate::First<Cloning<T>> {
    candidate::start(Cloning(PhantomData))
}

pub struct Cloning<T>(PhantomData<T>);

choice! {
    mod candidate {
        /// The best guess for a type that is still unknown.
        Number,
        Array,
        Other,
    }
}

impls! {
    [impl<T: Zero> candidate::Number<Cloning<T>>]
    [impl<T> candidate::Other<Cloning<T>>] => {
        #[inline]
        pub fn fallible_copy(&self, place: impl IntoOwned<T, Copied: Copyable>) -> Outcome<T> {
            Ok(place.into_owned())
        }
    }
}

impl<T: TryClone> candidate::Array<Cloning<T>> {
    #[inline]
    pub fn fallible_copy(&self, place: &Held<T>) -> Outcome<T> {
        place.value.try_clone()
    }
}

/// A `Clone` that gives an error where its buffer cannot be allocated.
pub trait TryClone: Sized {
    fn try_clone(&self) -> Outcome<Self>;
}

impl<A: Clone> TryClone for Vec<A> {
    fn try_clone(&self) -> Outcome<Self> {
        cloned(self, &[self.len()])
    }
}

impl<A: Clone, D: Dimension> TryClone for Array<A, D> {
    fn try_clone(&self) -> Outcome<Self> {
        let elements = Elements::of_array(self);
        let Some(all) = self.as_slice_memory_order() else {
            return planned(elements, EVERYTHING, None);
        };
        let (shape, layout) = (self.shape(), elements.layout());
        let mut copy: Self = array(shape, layout.fastest_first(), cloned(all, shape)?);
        for axis in (0..shape.len()).filter(|&axis| self.strides()[axis] < 0) {
            copy.invert_axis(Axis(axis));
        }
        Ok(copy)
    }
}

impl<T: TryClone> TryClone for OffsetArray<T> {
    fn try_clone(&self) -> Outcome<Self> {
        Ok(Self { array: self.array.try_clone()?, lower: self.lower.clone() })
    }
}

/// An index of the whole array, by Julia's rules because they keep lower bounds.
pub(super) const EVERYTHING: (Rules, &dyn AnyItems) =
    (Rules { dialect: Dialect::Julia, reach: Reach::LeadingAxes, is_shared: false }, &Ellipsis);
