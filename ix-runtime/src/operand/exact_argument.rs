//! The arguments of a function whose integer terms are exact, as in `a[np.clip(i - 1, 0, n)]`.

use core::{marker::PhantomData, ops::Deref};

use super::number::{Integer, PrimitiveFloat};
use super::{Exact, choice, role};
use crate::kernel::Copied;

/// An operand `T`, where the others have the type `L`.
pub struct Like<'a, L, T: ?Sized> {
    operand: &'a T,
    others: PhantomData<L>,
}

/// Starts the choice (see `operand::choice`); call `.inferred_operand()` on the result.
#[inline(always)]
pub fn like<'a, L, T: ?Sized>(_: &L, operand: &'a T) -> inferring::First<Like<'a, L, T>> {
    inferring::start(Like { operand, others: PhantomData })
}

choice! {
    mod inferring {
        /// It settles a type that is still open, which would otherwise be `i32`.
        SameType,
        Other,
    }
}

impls! {
    [impl<'a, T> inferring::SameType<Like<'a, T, T>>]
    [impl<'a, L, T: ?Sized> inferring::Other<Like<'a, L, T>>] => {
        #[inline(always)]
        pub fn inferred_operand(&self) -> &'a T {
            self.operand
        }
    }
}

/// A value that a function in an index chooses among, in the role `O`.
pub struct Alternative<'a, O, T> {
    term: &'a T,
    role: PhantomData<O>,
}

/// Starts the choice (see `operand::choice`); call `.exact_if_integer()` on the result.
#[inline(always)]
pub fn alternative<O, T>(_: O, term: &T) -> candidate::First<Alternative<'_, O, T>> {
    candidate::start(Alternative { term, role: PhantomData })
}

choice!(mod candidate { Integer, Pointer, Float, Other, });

impls! {
    [impl<I: Integer> candidate::Integer<Alternative<'_, role::Alike, I>>]
    [impl<I: Integer, P: Deref<Target = I>> candidate::Pointer<Alternative<'_, role::Alike, P>>] => {
        #[inline(always)]
        pub fn exact_if_integer(&self) -> Copied<Exact> {
            Copied(Exact::of::<I>(self.term))
        }
    }
}

impl<F: PrimitiveFloat> candidate::Float<Alternative<'_, role::Alike, F>> {
    /// It goes on as a position, so that no second error follows.
    pub fn exact_if_integer(&self) -> Copied<Exact>
    where
        F: Integer,
    {
        unreachable!("its bound never holds")
    }
}

impl<'a, O, T> candidate::Other<Alternative<'a, O, T>> {
    #[inline(always)]
    pub fn exact_if_integer(&self) -> &'a T {
        self.term
    }
}
