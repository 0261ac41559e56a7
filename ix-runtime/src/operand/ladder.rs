//! Choosing by type, with an order of preference.
//!
//! The macro cannot see whether an operand is an array or a scalar, and trait impls cannot say
//! "otherwise". Method lookup can: it skips an inherent method whose bounds fail, dereferences,
//! and tries again. A *ladder* is a probe wrapped in several [`Try`]s, with one method of the same
//! name on each rung; the highest rung that fits is called.
//!
//! A type that is not inferred yet fits every rung, so the top one is always the best guess.

use core::ops::Deref;

/// One rung above `P`.
#[derive(Clone, Copy)]
pub struct Try<P>(pub(crate) P);

impl<P> Deref for Try<P> {
    type Target = P;

    #[inline(always)]
    fn deref(&self) -> &P {
        &self.0
    }
}

pub type Rung1<P> = Try<P>;
pub type Rung2<P> = Try<Rung1<P>>;
pub type Rung3<P> = Try<Rung2<P>>;
pub type Rung4<P> = Try<Rung3<P>>;
pub type Rung5<P> = Try<Rung4<P>>;
pub type Rung6<P> = Try<Rung5<P>>;
