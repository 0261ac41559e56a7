//! `.sum()` of an expression or a subscript, which needs no array.

use super::reduce::{Summable, sum};
use crate::error::Outcome;
use crate::kernel::scalar;
use crate::operand::{Held, Node, Ready};
use crate::statement::{
    InReduction, IntoOperand, Reducible, SoleOperand, Subscript, optimise_first,
};
use crate::types::{No, Yes};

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
    [N, T: Summable] (N, Yes) where (L, N) => Total<T>, |(node, _), it| sum((it, node)).map(Total);
    ['k, A] &'k Held<A> => &'k A, |element, _| Ok(&element.value);
    [N: SoleOperand<L, Elem: Summable>] Held<Ready<N>> => Total<N::Elem>,
        |ready, it| sum(ready.value.0.values(it)).map(Total);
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
pub fn summed_subscript<'k, A, I, L, K, N, O, H: Summed<L>>(
    language: L,
    subscript: Subscript<'k, &'k A, I, L, K, N, O>,
    kept: &'k mut Option<K::Kept>,
) -> Outcome<H::Receiver>
where
    K: IntoOperand<'k, A, I, L, N, O, InReduction, Output = H>,
{
    optimise_first!(summed_subscript(language, subscript, kept));
    K::operand(subscript, kept)?.receiver(language)
}
