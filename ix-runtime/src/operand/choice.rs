//! Choosing by type, with an order of preference.
//!
//! The macro cannot see whether an operand is an array or a scalar, and trait impls cannot say
//! "otherwise". Method lookup can: it skips an inherent method whose bounds fail, dereferences,
//! and tries again. A *choice* is a probe wrapped in several [`Prefer`]s, with one method of the
//! same name at each depth; the outermost that fits is called.
//!
//! A type that is not inferred yet fits every depth, so the outermost is always the best guess.

use core::ops::Deref;

/// An option that is tried before `P`.
#[derive(Clone, Copy)]
pub struct Prefer<P>(pub(crate) P);

impl<P> Deref for Prefer<P> {
    type Target = P;

    #[inline]
    fn deref(&self) -> &P {
        &self.0
    }
}

pub type Choice1<P> = Prefer<P>;
pub type Choice2<P> = Prefer<Choice1<P>>;
pub type Choice3<P> = Prefer<Choice2<P>>;
pub type Choice4<P> = Prefer<Choice3<P>>;
pub type Choice5<P> = Prefer<Choice4<P>>;
pub type Choice6<P> = Prefer<Choice5<P>>;
pub type Choice7<P> = Prefer<Choice6<P>>;
pub type Choice8<P> = Prefer<Choice7<P>>;
pub type Choice9<P> = Prefer<Choice8<P>>;
