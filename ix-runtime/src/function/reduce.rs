//! All the values of an expression to one scalar.

use core::{
    convert::identity,
    ops::{Add, BitAnd, BitOr},
};

use num_traits::Zero;

use crate::IndexError;
use crate::error::Outcome;
use crate::kernel::{Fold, scalar};
use crate::np::name::IsNp;
use crate::np::number::Truthy;
use crate::np::{maximum, minimum};
use crate::operand::{Held, Node, Ready};
use crate::statement::{Reduced, Reducible, Single, Subscript, optimise_first};
use crate::types::{No, Yes};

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

/// Defines each reduction by what a value becomes, where the total starts, and how two combine.
macro_rules! reductions {
    ($($(#[$doc:meta])* $name:ident[$($params:tt)*] -> $result:ty = $convert:expr, $start:expr, $combine:expr;)*) => {
        /// The reductions, as methods of `np`.
        pub trait Reductions {$(
            $(#[$doc])*
            #[inline(always)]
            fn $name<$($params)*>(&self, values: impl Reducible<Item = T>) -> Outcome<$result> {
                optimise_first!(self.$name(values));
                found(values.reduce($convert, Fold { identity: $start, combine: $combine }))
            }
        )*}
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

impl<F: IsNp> Reductions for F {}

/// The sum of an array that was never made.
pub struct Total<T>(T);

impl<T> Total<T> {
    #[inline]
    pub fn sum(self) -> T {
        self.0
    }
}

/// What `.sum()` is called on. A scalar keeps its own method.
pub trait Summed<L> {
    type Receiver;
    fn receiver(self, language: L) -> Outcome<Self::Receiver>;
}

macro_rules! receivers {
    ($([$($params:tt)*] $summed:ty $(where $values:ty)? => $receiver:ty, |$this:pat_param, $language:pat_param| $make:expr;)*) => {$(
        impl<$($params)*, L> Summed<L> for $summed $(where $values: Reducible<Item = T>)? {
            type Receiver = $receiver;

            #[inline(always)]
            fn receiver(self, $language: L) -> Outcome<$receiver> {
                let $this = self;
                $make
            }
        }
    )*};
}

receivers! {
    [N: Node] (N, No) => N::Item, |(node, _), _| Ok(scalar(&node));
    [N, T: Summable] (N, Yes) where (L, N) => Total<T>, |(node, _), it| crate::np.sum((it, node)).map(Total);
    ['k, A] &'k Held<A> => &'k A, |element, _| Ok(&element.value);
    [N: Single<L, Elem: Summable>] Held<Ready<N>> => Total<N::Elem>,
        |ready, it| crate::np.sum(ready.value.0.values(it)).map(Total);
}

/// The left side of `(…).sum()`.
#[inline(always)]
pub fn summed<L, N: Node, R>(language: L, node: N) -> Outcome<R>
where
    (N, N::Many): Summed<L, Receiver = R>,
{
    optimise_first!(summed(language, node));
    (node, N::Many::default()).receiver(language)
}

/// The left side of `a[…].sum()`.
#[inline(always)]
pub fn summed_subscript<
    'k,
    A,
    I,
    L,
    K: Reduced<'k, A, I, L, N, O, Output = H>,
    N,
    O,
    H: Summed<L>,
>(
    language: L,
    subscript: &'k Subscript<'k, &'k A, I, L, K, N, O>,
    kept: &'k mut Option<K::Kept>,
) -> Outcome<H::Receiver> {
    optimise_first!(summed_subscript(language, subscript, kept));
    K::reduced(subscript, kept)?.receiver(language)
}
