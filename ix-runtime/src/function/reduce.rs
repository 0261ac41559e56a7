//! All the values of an expression to one scalar.

use core::ops::{BitAnd, BitOr};

use num_traits::Zero;

use super::{map_calling, namespace::Marker};
use crate::{
    IndexError,
    error::Outcome,
    expr::{
        finish::Form,
        node::{Node, map, scalar},
    },
    np::{maximum, minimum, number::Truthy},
    types::{
        admission::Honoured,
        flag::{No, Yes},
        language::Language,
    },
};

/// Combines the values in any order. With no `identity`, `op(x, x)` must be `x`, and no values
/// give `None`.
fn fold<L: Language, N: Node<Item = T>, T>(
    _: L,
    node: N,
    identity: Option<T>,
    op: impl Fn(T, T) -> T,
) -> Outcome<Option<T>> {
    let mut so_far = identity;
    let steps = map_calling(node, |value| {
        so_far = Some(match so_far.take() {
            Some(so_far) => op(so_far, value),
            None => value,
        });
    });
    <Yes as Form<_>>::result::<L>(steps)?;
    Ok(so_far)
}

#[diagnostic::on_unimplemented(
    message = "values of type `{Self}` cannot be summed",
    note = "to count where a mask holds, write `np.count_nonzero(mask)`, or Fortran's `count(mask)`"
)]
pub trait Summable: Zero + Clone {}

#[diagnostic::do_not_recommend]
impl<T: Zero + Clone> Summable for T {}

/// The reductions, as methods of `np`. Each takes a language and an expression.
pub trait Reductions {
    /// The sum of all elements.
    #[inline(always)]
    fn sum<L: Language, N, T: Summable>(&self, (language, node): (L, N)) -> Outcome<T>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        Ok(fold(language, node, Some(T::zero()), T::add)?.unwrap_or_else(T::zero))
    }

    /// The smallest element, and NaN if there is one.
    #[inline(always)]
    fn min<L: Language, N, T: PartialOrd + Copy>(&self, (language, node): (L, N)) -> Outcome<T>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        fold(language, node, None, minimum)?.ok_or_else(|| IndexError::NoElements.into())
    }

    /// The largest element, and NaN if there is one.
    #[inline(always)]
    fn max<L: Language, N, T: PartialOrd + Copy>(&self, (language, node): (L, N)) -> Outcome<T>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        fold(language, node, None, maximum)?.ok_or_else(|| IndexError::NoElements.into())
    }

    /// Whether any element is true, or not zero.
    #[inline(always)]
    fn any<L: Language, N, T: Truthy<M>, M>(&self, (language, node): (L, N)) -> Outcome<bool>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        Ok(fold(language, map(node, T::holds), Some(false), bool::bitor)? == Some(true))
    }

    /// Whether every element is true, or not zero.
    #[inline(always)]
    fn all<L: Language, N, T: Truthy<M>, M>(&self, (language, node): (L, N)) -> Outcome<bool>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        Ok(fold(language, map(node, T::holds), Some(true), bool::bitand)? != Some(false))
    }

    /// How many elements are true, or not zero.
    #[inline(always)]
    fn count_nonzero<L: Language, N, T: Truthy<M>, M>(&self, (l, node): (L, N)) -> Outcome<usize>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        self.sum((l, map(node, |value| usize::from(value.holds()))))
    }
}

impl<F: Fn() -> Marker> Reductions for F {}

/// The sum of an array that was never made.
pub struct Total<T>(T);

impl<T> Total<T> {
    #[inline(always)]
    pub fn sum(self) -> T {
        self.0
    }
}

/// What `.sum()` is called on, chosen by an expression's `Many`. A scalar keeps its own method.
pub trait Summed<T> {
    type Receiver;
    fn receiver<L: Language, N>(language: L, node: N) -> Outcome<Self::Receiver>
    where
        N: Node<Item = T, Origin: Honoured<L>>;
}

impl<T> Summed<T> for No {
    type Receiver = T;

    #[inline(always)]
    fn receiver<L: Language, N: Node<Item = T>>(_: L, node: N) -> Outcome<T> {
        Ok(scalar(&node))
    }
}

impl<T: Summable> Summed<T> for Yes {
    type Receiver = Total<T>;

    #[inline(always)]
    fn receiver<L: Language, N>(language: L, node: N) -> Outcome<Total<T>>
    where
        N: Node<Item = T, Origin: Honoured<L>>,
    {
        crate::np.sum((language, node)).map(Total)
    }
}

/// The left side of `(…).sum()`.
#[inline(always)]
pub fn summed<L: Language, N, M: Summed<N::Item>>(language: L, node: N) -> Outcome<M::Receiver>
where
    N: Node<Many = M, Origin: Honoured<L>>,
{
    M::receiver(language, node)
}
