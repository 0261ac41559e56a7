//! `x as T` on an operand, which is borrowed, and may be an enum that is not `Clone`.

use core::marker::PhantomData;

use super::{Copyable, choice};
use crate::operand::number::PrimitiveInteger;

/// A cast to `T`.
pub struct CastTo<T>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.operand(place)` on the result.
#[inline]
pub fn cast_to<T>() -> candidate::First<CastTo<T>> {
    candidate::start(CastTo(PhantomData))
}

choice!(mod candidate { Integer, Other, });

impl<I: PrimitiveInteger> candidate::Integer<CastTo<I>> {
    /// # Safety
    ///
    /// The result must be cast to `I`.
    #[inline]
    pub unsafe fn operand<A>(&self, place: &A) -> A {
        // SAFETY: nothing that casts to an integer owns anything or has a destructor.
        unsafe { core::ptr::read(place) }
    }
}

impl<T> candidate::Other<CastTo<T>> {
    /// # Safety
    ///
    /// It asks for nothing, and is `unsafe` so that both candidates are called alike.
    #[inline]
    pub unsafe fn operand<A: Copyable>(&self, place: &A) -> A {
        place.clone()
    }
}

/// `*place as target`.
#[doc(hidden)]
#[macro_export]
macro_rules! __cast {
    ($place:expr, $target:path) => {
        match ($place, $crate::__private::cast_to::<$target>()) {
            // SAFETY: the result is cast to that type.
            (place, choice) => (unsafe { choice.operand(place) }) as $target,
        }
    };
}
