//! The closure of a `par_idx!` statement that calls a function of the user's.

use super::{At, Line, Map, Operands, Source, Traits};
use crate::kernel::Pace;

/// As `MapCalling`, for a function that threads may call side by side.
pub struct Calling<S, F>(pub(crate) Map<S, F>, &'static Pace);

// SAFETY: `new` has asked for `F: Sync`. Asking again would report one mistake twice.
unsafe impl<S: Sync, F> Sync for Calling<S, F> {}

impl<S, F> Calling<S, F> {
    #[inline]
    pub(crate) fn new(operands: S, function: F, pace: &'static Pace) -> Self
    where
        F: Sync,
    {
        Self(Map(operands, function), pace)
    }
}

// SAFETY: every answer is that of the map.
unsafe impl<S: Source, F: Fn(S::Item) -> T, T> Source for Calling<S, F> {
    type Item = T;
    type Tracks = S::Tracks;
    const TRAITS: Traits = Map::<S, F>::TRAITS;

    #[inline]
    fn is_inexact() -> bool {
        S::is_inexact()
    }

    #[inline]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        (operands.is_opaque, operands.pace) = (true, Some(self.1));
        self.0.list(operands);
    }

    #[inline(always)]
    fn along(&self, line: &mut Line) -> S::Tracks {
        line.pace = Some(self.1);
        self.0.along(line)
    }

    #[inline(always)]
    unsafe fn finds(&self, tracks: &S::Tracks, at: At) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { self.0.finds(tracks, at) }
    }

    #[inline(always)]
    unsafe fn value(&self, tracks: &S::Tracks, at: At) -> T {
        // SAFETY: the caller's promise is the same.
        unsafe { self.0.value(tracks, at) }
    }
}
