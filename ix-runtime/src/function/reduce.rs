//! `np.sum` and its kin: all the values of an expression to one scalar.

use core::{
    convert::identity,
    ops::{Add, BitAnd, BitOr},
};

use super::namespace::IsNp;
use super::order::{maximum, minimum};
use super::summands::Summable;
use crate::error::{IndexError, Outcome};
use crate::kernel::{Fold, Sum};
use crate::operand::Node;
use crate::operand::number::Truthy;
use crate::statement::{Reducible, optimise_first};
use crate::types::Yes;

#[inline]
fn found<T>(total: Outcome<Option<T>>) -> Outcome<T> {
    total?.ok_or_else(|| IndexError::NoElements.into())
}

#[inline(always)]
fn counted<T: Truthy<M>, M>(value: T) -> usize {
    value.holds().into()
}

/// A reduction by where the total starts, and how two totals combine.
///
/// Many totals begin at the start and are combined in any order, so it must be neutral. With `None`
/// they begin at the first value, which suits only a total that stays the same when it is combined
/// with itself, and it is an error to have no values.
#[inline]
fn fold<T, F: Fn(T, T) -> T>(start: Option<T>, combine: F) -> Fold<T, F> {
    Fold { identity: start, combine }
}

/// Defines each reduction by what a value of type `T` becomes, and how those are reduced.
macro_rules! reductions {
    ($($(#[$doc:meta])* $name:ident[$($params:tt)*] -> $result:ty = $convert:expr, $reduction:expr;)*) => {
        $(
            $(#[$doc])*
            #[inline(always)]
            pub fn $name<$($params)*>(values: impl Reducible<Item = T>) -> Outcome<$result> {
                optimise_first!($name(values));
                found(values.reduce($convert, $reduction))
            }
        )*

        /// The reductions, as methods of `np`.
        pub trait Methods {$(
            $(#[$doc])*
            #[inline(always)]
            fn $name<$($params)*>(&self, values: impl Reducible<Item = T>) -> Outcome<$result> {
                optimise_first!(self.$name(values));
                $name(values)
            }
        )*}

        impl<F: IsNp> Methods for F {}
    };
}

reductions! {
    /// The sum of all elements.
    sum[T: Summable] -> T = identity, Sum;
    /// The smallest element, and NaN if there is one.
    min[T: PartialOrd + Copy] -> T = identity, fold(None, minimum);
    /// The largest element, and NaN if there is one.
    max[T: PartialOrd + Copy] -> T = identity, fold(None, maximum);
    /// Whether any element is true, or not zero.
    any[T: Truthy<M>, M] -> bool = T::holds, fold(Some(false), bool::bitor);
    /// Whether every element is true, or not zero.
    all[T: Truthy<M>, M] -> bool = T::holds, fold(Some(true), bool::bitand);
    /// How many elements are true, or not zero.
    count_nonzero[T: Truthy<M>, M] -> usize = counted::<T, M>, fold(Some(0), usize::add);
}

#[inline(always)]
pub fn fortran_count(flags: impl Reducible<Item = bool>) -> Outcome<isize> {
    optimise_first!(fortran_count(flags));
    count_nonzero(flags).map(|count| count as isize)
}

#[diagnostic::on_unimplemented(
    message = "`sum`, `count`, `any` and `all` are built in, and take an array",
    label = "this is a scalar",
    note = "to subscript an array of that name, put the name in parentheses, as in `(sum)(j)`"
)]
pub trait ArrayArgument {
    /// `N` itself. If the bound fails it is no type at all, so no second error follows.
    type Checked<N>;
    fn checked<N>(argument: N) -> Self::Checked<N>;
}

#[diagnostic::do_not_recommend]
impl ArrayArgument for Yes {
    type Checked<N> = N;

    #[inline]
    fn checked<N>(argument: N) -> N {
        argument
    }
}

/// The argument of one of Fortran's reductions. A scalar there is likely to be a subscript.
#[inline]
pub fn array_argument<N: Node<Many = M>, M: ArrayArgument>(argument: N) -> M::Checked<N> {
    M::checked(argument)
}
