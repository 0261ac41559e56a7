//! `.sum()` of an expression or a subscript, which needs no array.

use super::reduce::{count_nonzero, sum};
use super::summands::{Adding, Counting, Summable};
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

/// How `.sum()` comes to the total of values `T`.
pub trait WayToSum<T> {
    type Total;
    fn total(values: impl Reducible<Item = T>) -> Outcome<Self::Total>;
}

impl<T: Summable> WayToSum<T> for Adding {
    type Total = T;

    #[inline(always)]
    fn total(values: impl Reducible<Item = T>) -> Outcome<T> {
        sum(values)
    }
}

impl WayToSum<bool> for Counting {
    type Total = usize;

    #[inline(always)]
    fn total(flags: impl Reducible<Item = bool>) -> Outcome<usize> {
        count_nonzero(flags)
    }
}

/// What `.sum()` is called on, where `W` is the way to sum an array. A scalar keeps its own method.
pub trait Summed<L, W> {
    type Receiver;
    fn receiver(self, language: L, way: W) -> Outcome<Self::Receiver>;
}

macro_rules! receivers {
    ($([$($params:tt)*] $summed:ty $(where [$($bounds:tt)*])? => $receiver:ty, |$this:pat_param, $language:pat_param| $make:expr;)*) => {$(
        impl<$($params)*, L, W> Summed<L, W> for $summed $(where $($bounds)*)? {
            type Receiver = $receiver;

            #[inline(always)]
            fn receiver(self, $language: L, _: W) -> Outcome<$receiver> {
                let $this = self;
                $make
            }
        }
    )*};
}

receivers! {
    [N: Node] (N, No) => N::Item, |(node, _), _| Ok(scalar(&node));
    [N, T] (N, Yes) where [(L, N): Reducible<Item = T>, W: WayToSum<T>] => Total<W::Total>,
        |(node, _), it| W::total((it, node)).map(Total);
    ['k, A] &'k Held<A> => &'k A, |element, _| Ok(&element.value);
    [N: SoleOperand<L>] Held<Ready<N>> where [W: WayToSum<N::Elem>] => Total<W::Total>,
        |ready, it| W::total(ready.value.0.values(it)).map(Total);
}

/// The left side of `(…).sum()`.
#[inline(always)]
pub fn summed<L, W, N: Node, R>(language: L, way: W, node: N) -> Outcome<R>
where
    (N, N::Many): Summed<L, W, Receiver = R>,
{
    optimise_first!(summed(language, way, node));
    (node, N::Many::default()).receiver(language, way)
}

/// The left side of `a[…].sum()`.
#[inline(always)]
pub fn summed_subscript<'k, A, I, L, K, N, O, W, H: Summed<L, W>>(
    language: L,
    way: W,
    subscript: Subscript<'k, &'k A, I, L, K, N, O>,
    kept: &'k mut Option<K::Kept>,
) -> Outcome<H::Receiver>
where
    K: IntoOperand<'k, A, I, L, N, O, InReduction, Output = H>,
{
    optimise_first!(summed_subscript(language, way, subscript, kept));
    K::operand(subscript, kept)?.receiver(language, way)
}
