//! `t...`: one value that stands for several items.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{ArrayBase, ArrayRef, Data, Dimension, Ix0};

use super::{EffectOf, IndexValue, WholeIndex, marker};
use crate::error::{IndexError, Outcome};
use crate::kernel::Integers;
use crate::operand::Storage;
use crate::operand::number::{Integer, PrimitiveInteger};
use crate::resolve::{Items, Pick, Visitor};
use crate::types::effect::{Both, Repeated, Row};
use crate::types::{
    Concrete, Count, Dyn, Effect, Inferred, Rank, Ranked, Unranked, UnrankedOnceInferred, effect,
};

/// A value that can be spread. `M` is inferred, as for [`IndexValue`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be spread",
    label = "`...` follows a tuple, array, `Vec`, slice, `Dim` or `Spec` of indices",
    note = "for an ellipsis, put a comma before the `...`",
    note = "a `[T; N]` spreads at most 16 items; for more, write `t.as_slice()...`"
)]
pub trait Spread<M> {
    type Dim;
    type Effect<R: Count>: Effect;
    fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome;
}

/// A borrowed [`Spread`].
pub struct Spreading<'i, T: ?Sized, M>(&'i T, PhantomData<M>);

/// An item followed by `...`.
#[inline]
pub fn spread<T, M, D: Inferred>(value: &T) -> UnrankedOnceInferred<Spreading<'_, T, M>, D>
where
    T: Spread<M, Dim = D> + ?Sized,
{
    D::then(Unranked::new(Spreading(value, PhantomData)))
}

impl<T: Spread<M> + ?Sized, M, R: Count> Items for Ranked<Spreading<'_, T, M>, R> {
    type Effect = T::Effect<R>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.0.0.spread(visitor)
    }
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<T: Spread<M> + ?Sized, M> Spread<marker::Reference<M>> for &T]
    [impl<T: Spread<M> + ?Sized, M> Spread<marker::Reference<M>> for &mut T] => {
        type Dim = T::Dim;
        type Effect<R: Count> = T::Effect<R>;

        #[inline(always)]
        fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
            T::spread(self, visitor)
        }
    }
}

#[diagnostic::do_not_recommend]
impl<D: Dimension> Spread<marker::Dim> for D {
    type Dim = D;
    type Effect<R: Count> = Repeated<R, effect::Position>;

    #[inline(always)]
    fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        (0..self.ndim()).try_for_each(|axis| visitor.position(self[axis] as i128))
    }
}

/// No type has this trait. A lone blanket impl would be assumed for `n...`, and reported at every use.
pub trait Decoy {}

#[diagnostic::do_not_recommend]
impl<T: Decoy> Spread<()> for T {
    type Dim = Ix0;
    type Effect<R: Count> = effect::Nothing;

    fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, _: &mut V) -> Outcome {
        Ok(())
    }
}

macro_rules! lists {
    ($($list:ty: $count:ty $(, const $n:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: IndexValue<M>, M $(, const $n: usize)?> Spread<marker::Each<M>> for $list
        where
            $count: Count,
        {
            type Dim = T::Dim;
            type Effect<R: Count> = Repeated<$count, T::Effect<R>>;

            #[inline(always)]
            fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
                self.iter().try_for_each(|item| item.visit(visitor))
            }
        }
    )*};
}

lists! {
    [T; N]: Rank<N>, const N;
    [T]: Dyn;
    Vec<T>: Dyn;
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<I: PrimitiveInteger, D: Dimension> Spread<marker::Each<I>> for ArrayRef<I, D>]
    [impl<S: Data<Elem = I>, I: PrimitiveInteger, D: Dimension> Spread<marker::Each<I>> for ArrayBase<S, D>] => {
        type Dim = D;
        type Effect<R: Count> = Repeated<Dyn, Row<R>>;

        fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
            let pick = |row| Pick::Indices(Integers::new(row));
            match self.ndim() {
                0 => Err(IndexError::NoSuchAxis { axis: 0, rank: 0 }.into()),
                1 => self.iter().try_for_each(|index| visitor.position(index.widen())),
                _ => self.elements().rows().try_for_each(|row| visitor.pick(pick(row))),
            }
        }
    }
}

/// Implements the traits for the given tuple and each shorter one.
macro_rules! tuples {
    (@effect) => { effect::Nothing };
    (@effect $t:ident $m:ident $($rest:ident)*) => { Both<EffectOf<$t, $m>, tuples!(@effect $($rest)*)> };
    (@shorter) => {};
    (@shorter $first:tt $($rest:tt)*) => { tuples!($($rest)*); };
    ($(($field:ident $t:ident $m:ident))*) => {
        #[diagnostic::do_not_recommend]
        impl<$($t: IndexValue<$m, Dim: Concrete>, $m),*> Spread<marker::Each<($($m,)*)>> for ($($t,)*) {
            type Dim = Ix0;
            type Effect<R: Count> = tuples!(@effect $($t $m)*);

            #[inline(always)]
            fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, _visitor: &mut V) -> Outcome {
                let ($($field,)*) = self;
                $($field.visit(_visitor)?;)*
                Ok(())
            }
        }

        impl<$($t: IndexValue<$m, Dim: Concrete>, $m),*> WholeIndex<marker::Each<($($m,)*)>> for ($($t,)*) {}

        tuples!(@shorter $(($field $t $m))*);
    };
}

tuples! {
    (a T0 M0) (b T1 M1) (c T2 M2) (d T3 M3) (e T4 M4) (f T5 M5)
    (g T6 M6) (h T7 M7) (i T8 M8) (j T9 M9) (k T10 M10) (l T11 M11)
}

/// What may follow a `*` at the start of an item.
#[diagnostic::on_unimplemented(
    message = "`*` does not spread here, and `{Self}` is not a reference to an integer",
    label = "to spread this, drop the `*` and write `...` after it"
)]
pub trait Starred {
    type Target: Integer;
    fn target(&self) -> &Self::Target;
}

#[diagnostic::do_not_recommend]
impl<P: core::ops::Deref<Target = T> + ?Sized, T: Integer> Starred for P {
    type Target = T;

    #[inline]
    fn target(&self) -> &T {
        self
    }
}

/// `*pointer`, where Python would spread.
#[inline]
pub fn starred<P: Starred<Target = T> + ?Sized, T>(pointer: &P) -> &T {
    pointer.target()
}
