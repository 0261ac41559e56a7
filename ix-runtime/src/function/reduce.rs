//! `np.sum` and its kin: all the values of an expression to one scalar.

use core::{
    convert::identity,
    ops::{Add, BitAnd, BitOr},
};

use num_traits::Zero;

use super::namespace::IsNp;
use super::order::{maximum, minimum};
use crate::error::{IndexError, Outcome};
use crate::kernel::Fold;
use crate::operand::Node;
use crate::operand::number::Truthy;
use crate::statement::{Reducible, optimise_first};
use crate::types::Yes;

#[diagnostic::on_unimplemented(
    message = "values of type `{Self}` cannot be summed",
    note = "to count where a mask holds, write `np.count_nonzero(mask)`, or Fortran's `count(mask)`"
)]
pub trait Summable: Zero + Clone {}

#[diagnostic::do_not_recommend]
impl<T: Zero + Clone> Summable for T {}

#[inline]
fn found<T>(total: Outcome<Option<T>>) -> Outcome<T> {
    total?.ok_or_else(|| IndexError::NoElements.into())
}

#[inline(always)]
fn counted<T: Truthy<M>, M>(value: T) -> usize {
    value.holds().into()
}

/// Defines each reduction by what a value becomes, where the total starts, and how two totals combine.
///
/// The values have the type `T`. Many totals begin at the start and are combined in any order, so it
/// must be neutral. With `None` they begin at the first value, which suits only a total that stays the
/// same when it is combined with itself, and it is an error to have no values.
macro_rules! reductions {
    ($($(#[$doc:meta])* $name:ident[$($params:tt)*] -> $result:ty = $convert:expr, $start:expr, $combine:expr;)*) => {
        $(
            $(#[$doc])*
            #[inline(always)]
            pub fn $name<$($params)*>(values: impl Reducible<Item = T>) -> Outcome<$result> {
                optimise_first!($name(values));
                found(values.reduce($convert, Fold { identity: $start, combine: $combine }))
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
    sum[T: Summable] -> T = identity, Some(T::zero()), T::add;
    /// The smallest element, and NaN if there is one.
    min[T: PartialOrd + Copy] -> T = identity, None, minimum;
    /// The largest element, and NaN if there is one.
    max[T: PartialOrd + Copy] -> T = identity, None, maximum;
    /// Whether any element is true, or not zero.
    any[T: Truthy<M>, M] -> bool = T::holds, Some(false), bool::bitor;
    /// Whether every element is true, or not zero.
    all[T: Truthy<M>, M] -> bool = T::holds, Some(true), bool::bitand;
    /// How many elements are true, or not zero.
    count_nonzero[T: Truthy<M>, M] -> usize = counted::<T, M>, Some(0), usize::add;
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
