//! The items that the macro recognises by their syntax, and the pieces it builds them from.

use ndarray::ArrayView;

use super::{CartesianIndex, RangeValue};
use crate::error::Outcome;
use crate::kernel::dimension;
use crate::operand::number::Integer;
use crate::resolve::{Items, Pick, Range, Slice, Visitor};
use crate::types::{Count, effect};

/// The empty index.
pub struct Nothing;
/// An integer literal.
pub struct Position(pub i128);
/// A lone `:`.
pub struct Full;
/// A slice that is written with no step, which its code can then leave out.
pub struct Stepless<'s>(pub &'s Slice);
/// `None` and its other spellings.
pub struct NewAxis;
/// `...`
pub struct Ellipsis;
/// Julia's `Not(…)`.
pub struct Not<I>(pub I);
/// Two lists, one after the other. The macro nests these as a balanced tree.
pub struct Both<A, B>(pub A, pub B);

macro_rules! items {
    ($([$($param:ident),*] $item:ty: $effect:ty = |$this:pat_param, $visitor:pat_param| $visit:expr;)*) => {$(
        impl<$($param: Items),*> Items for $item {
            type Effect = $effect;

            #[inline(always)]
            fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, $visitor: &mut V) -> Outcome {
                let $this = self;
                $visit
            }
        }
    )*};
}

items! {
    [] Nothing: effect::Nothing = |_, _| Ok(());
    [] Position: effect::Position = |Position(index), visitor| visitor.position(*index);
    [] Full: effect::Span = |_, visitor| visitor.full();
    [] Slice: effect::Span = |slice, visitor| visitor.slice(*slice);
    [] Stepless<'_>: effect::Span = |Stepless(slice), visitor| visitor.slice(Slice { step: None, ..**slice });
    [] Range: effect::Span = |range, visitor| visitor.range(*range);
    [] NewAxis: effect::NewAxis = |_, visitor| visitor.new_axis();
    [] Ellipsis: effect::Ellipsis = |_, visitor| visitor.ellipsis();
    [I] Not<I>: effect::Not<I::Effect> = |Not(items), visitor| visitor.pick(Pick::Not(items));
    [I] &I: I::Effect = |items, visitor| I::visit(items, visitor);
    [A, B] Both<A, B>: effect::Both<A::Effect, B::Effect> = |Both(first, second), visitor| {
        first.visit(visitor)?;
        second.visit(visitor)
    };
}

/// A part of a slice: an integer, or an `Option` of one. `M` keeps the two impls apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "a slice's bounds and step are integers",
    note = "any primitive integer type will do, or an `Option` of one; convert with `as usize`"
)]
pub trait Bound<M> {
    fn bound(&self) -> Option<i128>;
}

#[diagnostic::do_not_recommend]
impl<I: Integer> Bound<()> for I {
    #[inline]
    fn bound(&self) -> Option<i128> {
        Some(self.widen())
    }
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<I: Integer> Bound<Option<()>> for Option<I>]
    [impl<I: Integer> Bound<Option<()>> for &Option<I>] => {
        #[inline]
        fn bound(&self) -> Option<i128> {
            self.as_ref().map(I::widen)
        }
    }
}

/// A part of a slice that may be left out.
#[inline]
pub fn bound<B: Bound<M> + ?Sized, M>(part: &B) -> Option<i128> {
    part.bound()
}

/// A part of a range that must be there.
#[inline]
pub fn integer<I: Integer>(part: &I) -> i128 {
    part.widen()
}

/// `range;step`, where the range is a value.
#[inline]
pub fn stepped<R: RangeValue>(range: &R, step: i128) -> Range {
    let range = range.range();
    Range { step: range.step.saturating_mul(step), ..range }
}

/// An entry of a list literal. Integers of different types may share a list.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "a list holds integers, or else `bool`s",
    note = "to join arrays into one index, use `r_![…]`"
)]
pub trait ListEntry {
    type Common;
    fn common(&self) -> Self::Common;
}

#[diagnostic::do_not_recommend]
impl<I: Integer> ListEntry for I {
    type Common = i128;

    #[inline]
    fn common(&self) -> i128 {
        self.widen()
    }
}

#[diagnostic::do_not_recommend]
impl ListEntry for bool {
    type Common = bool;

    #[inline]
    fn common(&self) -> bool {
        *self
    }
}

#[diagnostic::do_not_recommend]
impl<const N: usize, I: Copy> ListEntry for CartesianIndex<N, I> {
    type Common = Self;

    #[inline]
    fn common(&self) -> Self {
        *self
    }
}

/// An entry of a list literal, in the type that its neighbours have.
#[inline]
pub fn entry<E: ListEntry + ?Sized>(entry: &E) -> E::Common {
    entry.common()
}

/// A nested list literal, from its entries in row-major order.
#[inline]
pub fn nested<'a, R: Count, A>(
    _: R,
    shape: &[usize],
    entries: &'a [A],
) -> ArrayView<'a, A, R::Dim> {
    let dim: R::Dim = dimension(shape.len(), |axis| shape[axis]);
    ArrayView::from_shape(dim, entries).expect("the macro has counted the entries")
}
