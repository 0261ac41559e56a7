//! `&&` and `||`, whose right operand is not evaluated when a scalar on the left settles them.

use core::marker::PhantomData;

use super::{Extents, Node};
use crate::kernel::{Labelled, ShortCircuit, scalar};
use crate::resolve::Join;
use crate::types::{Flag, Max, Origin};

/// An operand of `&&` or `||`, or the mask of `where` or `pack`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a condition, only `bool`",
    label = "compare this with something, as in `(x != 0)` or `(x > 0.0)`",
    note = "a comparison beside `&` or `|` needs its parentheses"
)]
pub trait Condition {
    fn holds(self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Condition for bool {
    #[inline]
    fn holds(self) -> bool {
        self
    }
}

/// Asks for a `bool` under the operand itself, before the types around it can.
#[inline]
pub fn condition(value: impl Condition) -> bool {
    value.holds()
}

/// The left half of a logical operator. `B`, the type of the right half, is inferred from `close`.
pub struct Gate<A, B> {
    left: A,
    /// The value of the left operand, if both are scalars.
    known: Option<bool>,
    /// The value that settles the operator: true for `||`.
    decisive: bool,
    join: Join,
    right: PhantomData<B>,
}

/// Evaluates the left operand now, if both are scalars.
#[inline]
pub fn gate<A: Node<Item = bool>, B: Node>(left: A, decisive: bool, join: Join) -> Gate<A, B> {
    let known = (!A::Many::VALUE && !B::Many::VALUE).then(|| scalar(&left));
    Gate { left, known, decisive, join, right: PhantomData }
}

impl<A, B> Gate<A, B> {
    #[inline]
    pub fn is_settled(&self) -> bool {
        self.known == Some(self.decisive)
    }

    /// `right` is `None` if the gate is settled.
    #[inline]
    pub fn close(self, right: Option<B>) -> Logic<A, B>
    where
        B: Node<Item = bool>,
    {
        assert!(right.is_some() || self.is_settled());
        let Self { left, known, decisive, join, .. } = self;
        Labelled(ShortCircuit { left, right, known, decisive }, join)
    }
}

/// A logical operator and both its operands.
pub type Logic<A, B> = Labelled<ShortCircuit<A, B>, Join>;

impl<A: Node<Item = bool>, B: Node<Item = bool>> Node for Logic<A, B> {
    type Rank = Max<A::Rank, B::Rank>;
    type Many = <A::Many as Flag>::Or<B::Many>;
    type Origin = <A::Origin as Origin>::Or<B::Origin>;

    fn measure(&self, extents: &mut Extents) {
        let Labelled(ShortCircuit { left, right, .. }, join) = self;
        left.measure(extents);
        right.iter().for_each(|right| right.measure(extents));
        if A::ARRAYS > 0 && B::ARRAYS > 0 {
            extents.join(*join);
        }
    }
}
