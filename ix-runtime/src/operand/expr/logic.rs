//! `&&` and `||`, whose right operand is not evaluated when a scalar on the left settles them.

use core::marker::PhantomData;

use super::{Extents, Node};
use crate::kernel::{ShortCircuit, Test, scalar};
use crate::resolve::Join;
use crate::types::{Flag, Max, Origin};

/// What stands before an operand `B` in a chain of `&&`, or of `||`. `B` is inferred from `close`.
pub struct Gate<B> {
    /// The value that settles the chain: true for `||`.
    decisive: bool,
    /// Whether it is settled, if `B` and all the operands before it are scalars.
    is_settled: Option<bool>,
    next: PhantomData<B>,
}

/// The gate before the first operand, which is open.
#[inline]
pub fn gate<B: Node>(decisive: bool) -> Gate<B> {
    Gate { decisive, is_settled: (!B::Many::VALUE).then_some(false), next: PhantomData }
}

impl<B: Node<Item = bool>> Gate<B> {
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.is_settled == Some(true)
    }

    /// `operand` is `None` if the gate is settled.
    #[inline]
    pub fn close(&self, operand: Option<B>) -> Test<B> {
        assert!(operand.is_some() || self.is_settled());
        Test { source: operand, known: self.is_settled().then_some(self.decisive) }
    }

    /// The gate before the next operand. If that is a scalar too, `last` is evaluated now.
    #[inline]
    pub fn then<C: Node>(&self, last: &mut Test<B>) -> Gate<C> {
        let is_settled = self.is_settled.filter(|_| !C::Many::VALUE).map(|_| {
            // The next operand carries the outcome on, which leaves a constant here.
            let known = last.known.replace(!self.decisive);
            known.or_else(|| last.source.as_ref().map(scalar)) == Some(self.decisive)
        });
        Gate { decisive: self.decisive, is_settled, next: PhantomData }
    }
}

/// A logical operator and both its operands.
pub type Logic<A, B> = ShortCircuit<A, B, Join>;

#[inline]
pub fn logic<A, B>(left: Test<A>, right: Test<B>, decisive: bool, join: Join) -> Logic<A, B> {
    ShortCircuit { left, right, decisive, label: join }
}

/// A part of a chain, as one side of the rest.
#[inline]
pub fn test<N>(part: N) -> Test<N> {
    Test { source: Some(part), known: None }
}

impl<A: Node<Item = bool>, B: Node<Item = bool>> Node for Logic<A, B> {
    type Rank = Max<A::Rank, B::Rank>;
    type Many = <A::Many as Flag>::Or<B::Many>;
    type Origin = <A::Origin as Origin>::Or<B::Origin>;
    type Numbers = ();

    #[inline]
    fn numbers(&self) {}

    fn measure(&self, extents: &mut Extents) {
        self.left.source.iter().for_each(|left| left.measure(extents));
        self.right.source.iter().for_each(|right| right.measure(extents));
        if A::ARRAYS > 0 && B::ARRAYS > 0 {
            extents.join(self.label);
        }
    }
}
