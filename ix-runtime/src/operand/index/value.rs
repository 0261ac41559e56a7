//! What a Rust value means as an item, by its type.

use core::{
    marker::PhantomData,
    ops::{self, Deref},
};

use ndarray::{Dimension, Ix0};

use super::Spread;
use crate::error::Outcome;
use crate::kernel::{Copied, Elements, Integers, Map, Mask, Whole};
use crate::operand::number::{Integer, PrimitiveInteger};
use crate::operand::{Storage, Wrapper};
use crate::resolve::{Flags, Items, Pick, Range, Visitor, no_mask};
use crate::types::{Concrete, Count, Effect, Inferred, No, Ranked, Unranked, effect};

/// A value that can stand in an index.
///
/// `M` is inferred, and only keeps the blanket impls from overlapping. Integers have a single one,
/// so the result's type is known while a loop counter is still `{integer}`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "not an index",
    note = "an index is an integer, a slice or range, or a `Vec`, slice or array of integers or of `bool`",
    note = "convert a float with `as usize`, and an array of them with `.mapv(|x| x as usize)`; \
            open an `Option` or `Result` with `.unwrap()`",
    note = "in Fortran, `f(x)` is a subscript; call a function as `sqrt.(x)` or `{{ f(x) }}`",
    note = "an array of another ndarray version than 0.17 is another type; \
            see \"Cross between ndarray 0.16 and 0.17\" in `ix_runtime::manual::recipes`"
)]
pub trait IndexValue<M> {
    /// The dimension type from which `R` is taken.
    type Dim;
    type Effect<R: Count>: Effect;
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome;

    /// As [`Items::as_mask`].
    #[inline]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        no_mask()
    }
}

/// The effect of a value that is nested in another, out of the reach of `ranked`.
pub type EffectOf<T, M> =
    <T as IndexValue<M>>::Effect<<<T as IndexValue<M>>::Dim as Concrete>::Rank>;

/// The markers of [`IndexValue`] and [`Spread`].
pub mod marker {
    pub struct Integer;
    /// An array behind so many `Deref`s, as a `Wrapper` counts them.
    pub struct Array<Steps>(Steps);
    pub struct Range;
    pub struct Single;
    pub struct Dim;
    /// A container whose elements have the markers `M`.
    pub struct Each<M>(M);
    pub struct Whole<M>(M);
    pub struct Reference<M>(M);
}

/// A borrowed [`IndexValue`].
pub struct Indexing<'i, T: ?Sized, M>(pub(super) &'i T, pub(super) PhantomData<M>);

/// An item whose meaning depends on its type.
#[inline]
pub fn item<T, M: Inferred, D>(value: &T) -> M::Then<Unranked<Indexing<'_, T, M>, D>>
where
    T: IndexValue<M, Dim = D> + ?Sized,
{
    M::then(Unranked::new(Indexing(value, PhantomData)))
}

impl<T: IndexValue<M> + ?Sized, M, R: Count> Items for Ranked<Indexing<'_, T, M>, R> {
    type Effect = T::Effect<R>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.0.0.visit(visitor)
    }

    #[inline]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        self.0.0.as_mask()
    }
}

#[diagnostic::do_not_recommend]
impl<I: Integer> IndexValue<marker::Integer> for I {
    type Dim = Ix0;
    type Effect<R: Count> = effect::Position;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        visitor.position(self.widen())
    }
}

#[diagnostic::do_not_recommend]
impl<S> IndexValue<marker::Array<()>> for S
where
    S: Wrapper<()> + Storage<Elem: Entry, Unstrided = No> + ?Sized,
{
    type Dim = S::Dim;
    type Effect<R: Count> = <S::Elem as Entry>::Effect<R, S::Origin>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        S::Elem::visit(self.elements(), visitor)
    }

    #[inline]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        S::Elem::as_mask(self.elements())
    }
}

#[diagnostic::do_not_recommend]
impl<P, Steps> IndexValue<marker::Array<(Steps,)>> for P
where
    P: Deref<Target: IndexValue<marker::Array<Steps>>> + ?Sized,
{
    type Dim = <P::Target as IndexValue<marker::Array<Steps>>>::Dim;
    type Effect<R: Count> = <P::Target as IndexValue<marker::Array<Steps>>>::Effect<R>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        P::Target::visit(self, visitor)
    }

    #[inline]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        P::Target::as_mask(self)
    }
}

/// An element of an index array or mask.
pub trait Entry: Sized {
    type Effect<R: Count, O>: Effect;
    fn visit<'i, V: Visitor<'i> + ?Sized>(
        array: Elements<'i, &'i Self>,
        visitor: &mut V,
    ) -> Outcome;

    /// As [`Items::as_mask`].
    #[inline]
    fn as_mask<'i>(_: Elements<'i, &'i Self>) -> Option<(Pick<'i>, impl Flags)> {
        no_mask()
    }
}

impl<I: PrimitiveInteger> Entry for I {
    type Effect<R: Count, O> = effect::Indices<R, O, I>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(array: Elements<'i, &'i I>, visitor: &mut V) -> Outcome {
        visitor.pick(Pick::Indices(Integers::new(array)))
    }
}

impl Entry for bool {
    type Effect<R: Count, O> = effect::Mask<R, O>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(
        flags: Elements<'i, &'i bool>,
        visitor: &mut V,
    ) -> Outcome {
        visitor.pick(Pick::Mask(Mask::stored(flags), flags.layout().lower))
    }

    #[inline]
    fn as_mask<'i>(flags: Elements<'i, &'i bool>) -> Option<(Pick<'i>, impl Flags)> {
        let values = Map(Whole::<_, No>::new(flags), bool::clone);
        Some((Pick::Mask(Mask::stored(flags), flags.layout().lower), Copied(values)))
    }
}

/// A Rust range or an ndarray `Slice`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index with a step",
    label = "only a range takes `;step`"
)]
pub trait RangeValue {
    type Effect: Effect;
    fn range(&self) -> Range;
}

macro_rules! ranges {
    ($($(<$int:ident>)? for $range:ty: $effect:ident =
        |$this:pat_param| $start:expr, $end:expr, $inclusive:expr, $step:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl$(<$int: Integer>)? RangeValue for $range {
            type Effect = effect::$effect;

            #[inline(always)]
            fn range(&self) -> Range {
                let $this = self;
                Range { start: $start, end: $end, inclusive: $inclusive, step: $step }
            }
        }
    )*};
}

ranges! {
    <I> for ops::Range<I>: ClosedRange = |r| Some(r.start.widen()), Some(r.end.widen()), false, 1;
    <I> for ops::RangeInclusive<I>: ClosedRange =
        |r| Some(r.start().widen()), Some(r.end().widen()), true, 1;
    <I> for ops::RangeFrom<I>: OpenRange = |r| Some(r.start.widen()), None, false, 1;
    <I> for ops::RangeTo<I>: OpenRange = |r| None, Some(r.end.widen()), false, 1;
    <I> for ops::RangeToInclusive<I>: OpenRange = |r| None, Some(r.end.widen()), true, 1;
    for ops::RangeFull: Span = |_| None, None, false, 1;
    for ndarray::Slice: OpenRange =
        |s| Some(s.start as i128), s.end.map(|end| end as i128), false, s.step as i128;
}

#[diagnostic::do_not_recommend]
impl<T: RangeValue> RangeValue for &T {
    type Effect = T::Effect;

    #[inline(always)]
    fn range(&self) -> Range {
        T::range(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: RangeValue> IndexValue<marker::Range> for T {
    type Dim = Ix0;
    type Effect<R: Count> = T::Effect;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        match self.range() {
            Range { start: None, end: None, step: 1, .. } => visitor.full(),
            range => visitor.range(range),
        }
    }
}

#[diagnostic::do_not_recommend]
impl IndexValue<marker::Single> for ndarray::NewAxis {
    type Dim = Ix0;
    type Effect<R: Count> = effect::NewAxis;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        visitor.new_axis()
    }
}

#[diagnostic::do_not_recommend]
impl<T: IndexValue<marker::Single>> IndexValue<marker::Reference<marker::Single>> for &T {
    type Dim = T::Dim;
    type Effect<R: Count> = T::Effect<R>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        T::visit(self, visitor)
    }
}

/// A value that is spread without `...` when it is the whole index: a tuple, `Dim` or `Spec`.
/// `M` is the marker of its [`Spread`] impl.
pub trait WholeIndex<M>: Spread<M> {}

impl<D: Dimension> WholeIndex<marker::Dim> for D {}
impl<T: WholeIndex<M>, M> WholeIndex<marker::Reference<M>> for &T {}

#[diagnostic::do_not_recommend]
impl<T: WholeIndex<M>, M> IndexValue<marker::Whole<M>> for T {
    type Dim = T::Dim;
    type Effect<R: Count> = effect::Whole<T::Effect<R>>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.spread(visitor)
    }
}
