//! A list with formulas among its entries, such as `[1/2, n - 1]`.
//!
//! A rule sees one element at a time, and not its place. So if the list is to become floats, its
//! entries are replaced by their places, and its syntax carries a table of their home values.

use core::{marker::PhantomData, ops::Deref};

use num_traits::Num;

use super::formula::{Converted, Home, Unused};
use super::syntax::{IntegerScalar, Worked};
use crate::operand::expr::ScalarValue;
use crate::operand::number::{Integer, as_integer};

/// The home values of `N` entries, for the use `U`.
#[derive(Clone, Copy)]
pub struct Table<U, const N: usize>([Option<f64>; N], PhantomData<U>);

/// A use, for entries of type `S`.
pub trait Tabulates<S> {
    fn place(_number: usize, _entry: &mut S) {}
}

impl<S> Tabulates<S> for Unused {}

impl<S: Num> Tabulates<S> for Converted {
    fn place(number: usize, entry: &mut S) {
        // A float among the entries has had them all converted already.
        if as_integer(entry).is_some() {
            *entry = (0..number).fold(S::zero(), |count, _| count + S::one());
        }
    }
}

/// The entries and their table. An entry with no home value has Rust's.
#[inline]
pub fn tabulated<S, U: Tabulates<S>, const N: usize>(
    mut entries: [S; N],
    homes: [Option<Home<U>>; N],
) -> ([S; N], Table<U, N>) {
    let mut values = [None; N];
    for (number, (entry, home)) in entries.iter_mut().zip(homes).enumerate() {
        values[number] = home.map_or_else(|| as_integer(entry).map(|it| it as f64), Home::value);
        U::place(number, entry);
    }
    (entries, Table(values, PhantomData))
}

impl<W: IntegerScalar<S>, S: Integer, const N: usize> IntegerScalar<S>
    for Worked<W, Table<Converted, N>>
{
    #[inline]
    fn nearest_float(&self, place: &S) -> f64 {
        super::syntax::defined(self.1.0[place.widen() as usize])
    }
}

impl<U, const N: usize> Deref for Table<U, N> {
    type Target = [Option<f64>; N];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<U: Copy, const N: usize> ScalarValue for Table<U, N> {
    type Number = Self;

    #[inline]
    fn number(self) -> Self {
        self
    }
}
