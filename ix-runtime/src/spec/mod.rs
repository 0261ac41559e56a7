//! Indices as values.

mod visit;

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use ndarray::ArrayD;

pub use self::visit::spec_from;

/// An owned list of NumPy items, for an index that is not known until run time.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spec(Vec<SpecItem>);

/// One item of a [`Spec`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpecItem {
    /// One position; a negative one counts from the end.
    Position(isize),
    /// Python's `start:stop:step`.
    Slice {
        /// Where it starts, if that is given.
        start: Option<isize>,
        /// Where it stops, if that is given.
        stop: Option<isize>,
        /// How far apart its positions are.
        step: isize,
    },
    /// A range with the meaning that `s![]` gives it.
    Range(ndarray::Slice),
    /// A new axis of length 1.
    NewAxis,
    /// The axes that no other item names.
    Ellipsis,
    /// An index array.
    Indices(ArrayD<isize>),
    /// A mask, which covers as many axes as it has.
    Mask(ArrayD<bool>),
}

impl Deref for Spec {
    type Target = Vec<SpecItem>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Spec {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
