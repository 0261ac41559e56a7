//! A bare name as the target of a write: a whole array, or else a scalar.

use ndarray::Ix0;

use super::{Subscript, base::Loan};
use crate::{
    dialect::{Reach, Rules},
    index::literal::{Ellipsis, Position},
    operand::storage::Storage,
    types::{
        admission::Honoured,
        class::{Element, View},
        language::{Language, UnstridedIf},
        origin::Plain,
    },
};

/// A place of a type that is yet to be looked at.
pub struct Place<'a, T: ?Sized>(&'a mut T);

/// Borrows any place, and reborrows one that holds a `&mut`.
pub trait AsPlace {
    #[inline(always)]
    fn as_assignable_place(&mut self) -> Place<'_, Self> {
        Place(self)
    }
}

impl<T: ?Sized> AsPlace for T {}

type WholeArray<'a, S> = Subscript<
    'a,
    &'a mut S,
    Ellipsis,
    UnstridedIf<<S as Storage>::Unstrided, View>,
    <S as Storage>::Dim,
    Plain,
>;

impl<'a, S: Storage + ?Sized> Place<'a, S> {
    #[inline(always)]
    pub fn whole<L: Language>(self, _: L) -> WholeArray<'a, S>
    where
        S::Origin: Honoured<L>,
    {
        let rules = Rules { dialect: L::DIALECT, reach: Reach::Open };
        Subscript::new(Loan::unique(self.0), Ellipsis, rules)
    }
}

/// Found by method lookup when the place is not an array.
pub trait ScalarPlace<'a, T> {
    fn whole<L>(self, _: L) -> Subscript<'a, &'a mut [T], Position, Element, Ix0, Plain>;
}

impl<'a, T> ScalarPlace<'a, T> for Place<'a, T> {
    #[inline(always)]
    fn whole<L>(self, _: L) -> Subscript<'a, &'a mut [T], Position, Element, Ix0, Plain> {
        Subscript::new(Loan::unique(core::slice::from_mut(self.0)), Position(0), Rules::NUMPY)
    }
}
