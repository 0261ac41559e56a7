//! `&&` and `||`, whose right side is computed only where the left does not settle them.

use super::{At, Chain, Line, Operands, Source, Traits, no_tracks};

/// One side. If it is a scalar, its value may be known beforehand, and the source is then not used.
pub struct Test<S> {
    pub(crate) source: Option<S>,
    pub(crate) known: Option<bool>,
}

/// Both sides, and a label like that of `Zip`. The operator is `||` if true is `decisive`.
pub struct ShortCircuit<A, B, L> {
    pub(crate) left: Test<A>,
    pub(crate) right: Test<B>,
    pub(crate) decisive: bool,
    pub(crate) label: L,
}

impl<S: Source<Item = bool>> Test<S> {
    #[inline]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        match &self.source {
            Some(source) => source.list(operands),
            None => assert!(S::ARRAYS == 0),
        }
    }

    #[inline(always)]
    fn along(&self, line: &mut Line) -> S::Tracks {
        match &self.source {
            Some(source) => source.along(line),
            None => no_tracks(),
        }
    }

    /// # Safety
    ///
    /// As for [`Source::finds`].
    #[inline(always)]
    unsafe fn finds(&self, tracks: &S::Tracks, at: At) -> bool {
        match &self.source {
            // SAFETY: the caller's promise is the same.
            Some(source) if const { S::TRAITS.gathers } => unsafe { source.finds(tracks, at) },
            _ => true,
        }
    }

    /// # Safety
    ///
    /// As for [`Source::value`].
    #[inline(always)]
    unsafe fn value(&self, tracks: &S::Tracks, at: At) -> bool {
        match (self.known, &self.source) {
            (Some(known), _) if const { S::ARRAYS == 0 } => known,
            // SAFETY: the caller's promise is the same.
            (_, Some(source)) => unsafe { source.value(tracks, at) },
            // SAFETY: a missing source gives no tracks, and the caller has some.
            (_, None) if const { S::ARRAYS > 0 } => unsafe { core::hint::unreachable_unchecked() },
            (_, None) => false,
        }
    }
}

// SAFETY: as for `Zip`. A side may be missing only if it has no tracks.
unsafe impl<A: Source<Item = bool>, B: Source<Item = bool>, L> Source for ShortCircuit<A, B, L> {
    type Item = bool;
    type Tracks = Chain<A::Tracks, B::Tracks>;
    const TRAITS: Traits = Traits::of_both::<A, B>();

    #[inline]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        self.left.list(operands);
        self.right.list(operands);
    }

    #[inline(always)]
    fn along(&self, line: &mut Line) -> Self::Tracks {
        Chain(self.left.along(line), self.right.along(line))
    }

    /// A gather that is skipped must still fail.
    #[inline(always)]
    unsafe fn finds(&self, tracks: &Self::Tracks, at: At) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { self.left.finds(&tracks.0, at) && self.right.finds(&tracks.1, at) }
    }

    #[inline(always)]
    unsafe fn value(&self, tracks: &Self::Tracks, at: At) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe {
            match self.left.value(&tracks.0, at) {
                left if left == self.decisive => left,
                _ => self.right.value(&tracks.1, at),
            }
        }
    }
}
