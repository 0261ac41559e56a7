//! Each reduction, by how it takes a lane and, if it has a sink of its own, how it takes all values.

use core::{
    convert::identity,
    ops::{Add, BitAnd, BitOr},
};

use num_traits::{One, Zero};

use super::extremes::{Limited, Locating, beats, fortran_beats, fortran_extreme, julia_beats};
pub use super::masked::Masked;
use super::moments::Spreading;
use super::totals::{Finding, Folding, Multiplying, Summing, Widened};
use super::{Lanes, Reducer};
use crate::error::{IndexError, Outcome};
use crate::function::order::{julia_max, julia_min, maximum, minimum};
use crate::function::summands::Summable;
use crate::function::whole::Setting;
use crate::kernel::{self, Fold, Narrow};
use crate::operand::number::{Condition, Float, Inexact, Number, Truthy, rounded};
use crate::statement::Reducible;
use crate::types::No;

/// Defines each reducer of values `T` by its accumulator, and by any sink for all values: what a value
/// becomes there, how those are reduced, and the result of none if the sink has no identity.
macro_rules! reducers {
    ($(
        $(#[$doc:meta])* $name:ident[$($params:tt)*] $(by $marker:ty)? => $output:ty, $accumulator:expr
        $(, all: $convert:expr, $reduction:expr $(, or $empty:expr)?)?;
    )*) => {$(
        $(#[$doc])*
        pub struct $name;

        impl<$($params)*> Reducer<T $(, $marker)?> for $name {
            type Output = $output;

            #[inline]
            fn of_lanes<V: Lanes<T>>(self, lanes: V) -> Outcome<V::Results<$output>> {
                lanes.accumulate($accumulator)
            }

            $(
                #[inline(always)]
                fn of_all(self, values: impl Reducible<Item = T>) -> Outcome<$output> {
                    found(values.reduce($convert, $reduction)?$(.or(Some($empty)))?)
                }
            )?
        }
    )*};
}

reducers! {
    /// The smallest value, and NaN if there is one.
    Min[T: PartialOrd + Copy] => T, choosing(minimum, None), all: identity, fold(None, minimum);
    Max[T: PartialOrd + Copy] => T, choosing(maximum, None), all: identity, fold(None, maximum);
    JuliaMin[T: Number] => T, choosing(julia_min, None), all: identity, fold(None, julia_min);
    JuliaMax[T: Number] => T, choosing(julia_max, None), all: identity, fold(None, julia_max);
    /// It passes over NaN, and gives the highest number for no values.
    FortranMin[T: Limited<F>, F] by F => T,
        choosing(fortran_extreme::<T, false>, Some(T::limits()[1])),
        all: identity, fold(None, fortran_extreme::<T, false>), or T::limits()[1];
    FortranMax[T: Limited<F>, F] by F => T,
        choosing(fortran_extreme::<T, true>, Some(T::limits()[0])),
        all: identity, fold(None, fortran_extreme::<T, true>), or T::limits()[0];

    /// The position of the first smallest value, or of the first NaN.
    ArgMin[T: PartialOrd + Copy] => usize,
        Locating { beats: beats::<T, false>, better: minimum, result: found };
    ArgMax[T: PartialOrd + Copy] => usize,
        Locating { beats: beats::<T, true>, better: maximum, result: found };
    JuliaArgMin[T: Number] => usize,
        Locating { beats: julia_beats::<T, false>, better: julia_min, result: found };
    JuliaArgMax[T: Number] => usize,
        Locating { beats: julia_beats::<T, true>, better: julia_max, result: found };
    /// It counts from 1, passes over NaN, and gives 0 for no values.
    MinLoc[T: PartialOrd + Copy] => isize,
        Locating { beats: fortran_beats::<T, false>, better: fortran_extreme::<T, false>, result: from_one };
    MaxLoc[T: PartialOrd + Copy] => isize,
        Locating { beats: fortran_beats::<T, true>, better: fortran_extreme::<T, true>, result: from_one };

    /// Whether any value is true, or not zero.
    Any[T: Truthy<M> + Clone, M] by M => bool, Finding::<_, true>(T::holds),
        all: T::holds, fold(Some(false), bool::bitor);
    All[T: Truthy<M> + Clone, M] by M => bool, Finding::<_, false>(T::holds),
        all: T::holds, fold(Some(true), bool::bitand);
    /// How many values are true, or not zero.
    Count[T: Truthy<M> + Clone, M] by M => usize, folding(counted::<T, M, usize>, usize::add, Some(0)),
        all: counted::<T, M, usize>, fold(Some(0), usize::add);
    /// The same three for Julia and Fortran, which take nothing but a mask.
    AnyFlag[T: Condition + Clone] => bool, Finding::<_, true>(T::holds),
        all: T::holds, fold(Some(false), bool::bitor);
    AllFlags[T: Condition + Clone] => bool, Finding::<_, false>(T::holds),
        all: T::holds, fold(Some(true), bool::bitand);
    CountFlags[T: Condition + Clone] => isize, folding(counted::<T, bool, isize>, isize::add, Some(0)),
        all: counted::<T, bool, isize>, fold(Some(0), isize::add);

    Mean[T: Inexact<C>, C] by C => T, summing(identity, averaged::<T, C>);
    /// The mean of a mask.
    Share[T: Condition + Clone] => f64, summing(counted::<T, bool, f64>, averaged::<f64, No>);
}

#[inline]
fn found<T>(total: Option<T>) -> Outcome<T> {
    total.ok_or_else(|| IndexError::NoElements.into())
}

#[inline(always)]
fn from_one(position: Option<usize>) -> Outcome<isize> {
    Ok(position.map_or(0, |position| position as isize + 1))
}

#[inline(always)]
fn counted<T: Truthy<M>, M, Count: From<bool>>(value: T) -> Count {
    value.holds().into()
}

#[inline(always)]
fn averaged<T: Inexact<C>, C>(sum: T, count: usize) -> T {
    let count = rounded(count as f64);
    sum.map(|sum| sum / count, |sum| sum.unscale(count))
}

/// A sink by where the total starts, and how two totals combine.
///
/// Many totals begin at the start and are combined in any order, so it must be neutral. With `None`
/// they begin at the first value, which suits only a total that stays the same when it is combined
/// with itself.
#[inline]
fn fold<T, F: Fn(T, T) -> T + Copy>(start: Option<T>, combine: F) -> Fold<T, F> {
    Fold { identity: start, combine }
}

#[inline]
fn folding<S, C, F>(convert: C, combine: F, empty: Option<S>) -> Folding<S, C, F, false> {
    Folding { convert, combine, empty }
}

/// A fold that gives one of the values.
#[inline]
fn choosing<T, F>(choose: F, empty: Option<T>) -> Folding<T, impl Fn(T) -> T, F, true> {
    Folding { convert: identity, combine: choose, empty }
}

#[inline]
fn summing<C, F>(convert: C, result: F) -> Summing<C, F> {
    Summing { convert, result }
}

pub struct Sum;

impl<T: Summable> Reducer<T> for Sum {
    type Output = T;

    #[inline]
    fn of_lanes<V: Lanes<T>>(self, lanes: V) -> Outcome<V::Results<T>> {
        if const { Narrow::<T>::IS_POSSIBLE }
            && let Some(narrow) = Narrow::new()
        {
            return lanes.accumulate(Widened::<T, true>(narrow));
        }
        lanes.accumulate(summing(identity, as_it_is))
    }

    #[inline(always)]
    fn of_all(self, values: impl Reducible<Item = T>) -> Outcome<T> {
        found(values.reduce(identity, kernel::Sum)?)
    }

    #[inline(always)]
    fn of_some(self, values: impl Reducible<Item = Option<T>>) -> Outcome<T> {
        found(values.reduce(or_zero, kernel::Sum)?)
    }
}

#[inline(always)]
fn as_it_is<T>(sum: T, _: usize) -> T {
    sum
}

#[inline(always)]
fn or_zero<T: Zero>(value: Option<T>) -> T {
    value.unwrap_or_else(T::zero)
}

pub struct Product;

#[diagnostic::on_unimplemented(
    message = "values of type `{Self}` cannot be multiplied",
    note = "for whether a mask holds everywhere, write `np.all(mask)`"
)]
pub trait Factor: One + Clone {}

#[diagnostic::do_not_recommend]
impl<T: One + Clone> Factor for T {}

impl<T: Factor> Reducer<T> for Product {
    type Output = T;

    #[inline]
    fn of_lanes<V: Lanes<T>>(self, lanes: V) -> Outcome<V::Results<T>> {
        if const { Narrow::<T>::IS_POSSIBLE }
            && let Some(narrow) = Narrow::new()
        {
            return lanes.accumulate(Widened::<T, false>(narrow));
        }
        lanes.accumulate(Multiplying)
    }
}

/// The variance, with so many degrees of freedom taken off the count,
pub struct Var<'d, D>(pub &'d D);
/// and its root.
#[cfg(feature = "std")]
pub struct Std<'d, D>(pub &'d D);

impl<T: Float, D: Setting> Reducer<T> for Var<'_, D> {
    type Output = T;

    #[inline]
    fn of_lanes<V: Lanes<T>>(self, lanes: V) -> Outcome<V::Results<T>> {
        lanes.accumulate(Spreading { ddof: self.0.nearest(), result: identity })
    }
}

#[cfg(feature = "std")]
impl<T: Float, D: Setting> Reducer<T> for Std<'_, D> {
    type Output = T;

    #[inline]
    fn of_lanes<V: Lanes<T>>(self, lanes: V) -> Outcome<V::Results<T>> {
        lanes.accumulate(Spreading { ddof: self.0.nearest(), result: T::sqrt })
    }
}
