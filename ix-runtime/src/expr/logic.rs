//! `&&` and `||`, whose right operand is not evaluated when a scalar on the left settles them.

use core::marker::PhantomData;

use super::node::{At, Node, scalar};
use crate::{
    dialect::Dialect,
    error::Outcome,
    resolve::extent::{Extent, Join},
    resolve::space::Source,
    types::{flag::Flag, origin::Origin, rank::Max},
};

/// An operand of `&&` or `||`, or the mask of `where` or `pack`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a condition, only `bool`",
    label = "compare this with something, as in `x != 0.0`"
)]
pub trait Condition {
    fn holds(self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Condition for bool {
    #[inline(always)]
    fn holds(self) -> bool {
        self
    }
}

/// Asks for a `bool` under the operand itself, before the types around it can.
#[inline(always)]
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
#[inline(always)]
pub fn gate<A: Node<Item = bool>, B: Node>(left: A, decisive: bool, join: Join) -> Gate<A, B> {
    let known = (A::LEAVES + B::LEAVES == 0).then(|| scalar(&left));
    Gate { left, known, decisive, join, right: PhantomData }
}

impl<A, B> Gate<A, B> {
    #[inline(always)]
    pub fn is_settled(&self) -> bool {
        self.known == Some(self.decisive)
    }

    /// `right` is `None` if the gate is settled.
    #[inline(always)]
    pub fn close(self, right: Option<B>) -> Logic<A, B>
    where
        B: Node<Item = bool>,
    {
        assert!(right.is_some() || self.is_settled());
        Logic { gate: self, right }
    }
}

/// A logical operator and both its operands.
pub struct Logic<A, B> {
    gate: Gate<A, B>,
    right: Option<B>,
}

// SAFETY: as for `Pair`. The right half is missing only if neither half has a leaf.
unsafe impl<A: Node<Item = bool>, B: Node<Item = bool>> Node for Logic<A, B> {
    type Item = bool;
    type Rank = Max<A::Rank, B::Rank>;
    type Many = <A::Many as Flag>::Or<B::Many>;
    type Origin = <A::Origin as Origin>::Or<B::Origin>;
    const LEAVES: usize = A::LEAVES + B::LEAVES;

    #[inline(always)]
    fn is_plain() -> bool {
        A::is_plain() && B::is_plain()
    }

    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        let right = self.right.as_ref().map(|right| right.extent(dialect)).transpose()?;
        self.gate.left.extent(dialect)?.join(right.unwrap_or_default(), self.gate.join, dialect)
    }

    #[inline(always)]
    fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>)) {
        self.gate.left.sources(visit);
        self.right.iter().for_each(|right| right.sources(visit));
    }

    #[inline(always)]
    unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> bool {
        let Gate { ref left, known, decisive, .. } = self.gate;
        // SAFETY: the caller's tracks are those of `A`, followed by those of `B`.
        let (left, right) = unsafe {
            (left.row::<UNIT>(at), self.right.as_ref().map(|it| it.row::<UNIT>(at.after::<A>())))
        };
        move |k| {
            let left = known.filter(|_| Self::LEAVES == 0).unwrap_or_else(|| left(k));
            right.as_ref().filter(|_| left != decisive).map_or(left, |right| right(k))
        }
    }
}
