//! Statements along one axis, whose tracks are known without a walk.

use smallvec::SmallVec;

use super::{At, Operand, Source, Spacing, Tile, Track, Tracks};
use crate::kernel::Identity;

/// Statements up to this long run where they stand: setting up any other loop would take longer.
pub(super) const SHORT: usize = 8;

/// The tracks of operands of rank 0 or 1, which need no working out.
#[derive(Clone, Copy)]
pub(super) struct Line;

impl Tracks for Line {
    #[inline(always)]
    fn first<'s>(self, operand: impl FnOnce() -> Operand<'s>) -> Track {
        Track::along(operand())
    }

    #[inline(always)]
    fn after(self, _: usize) -> Self {
        self
    }
}

impl Line {
    /// Whether every array of `source` has rank 0, or else the one axis of length `len`.
    #[inline(always)]
    pub(super) fn fits(source: &impl Source, len: Option<usize>) -> bool {
        let mut fits = true;
        source.each_operand(
            #[inline(always)]
            |Operand { layout, .. }| {
                fits &= layout.rank() == 0 || (layout.rank() == 1 && Some(layout.axis(0).0) == len);
            },
        );
        fits
    }

    /// The length of the first array of `source` that has an axis.
    #[inline(always)]
    pub(super) fn len(source: &impl Source) -> Option<usize> {
        let mut len = None;
        source.each_operand(
            #[inline(always)]
            |it| len = len.or((it.layout.rank() > 0).then_some(it.layout.axis(0).0)),
        );
        len
    }

    /// Lends `visit` the one tile of `source` and any `target`, which must all have `len` elements.
    /// It gives up where a walk does better, or has to order the writes.
    #[inline(always)]
    pub(super) fn tile<S: Source, T>(
        source: &S,
        len: usize,
        target: Option<(Operand<'_>, Option<Identity>)>,
        visit: impl FnOnce(&Tile<'_>) -> T,
    ) -> Option<T> {
        let (mut tracks, mut fits, mut is_contiguous) = (SmallVec::<[_; 32]>::new(), true, true);
        let mut add = {
            #[inline(always)]
            |it: Operand<'_>| {
                let track = Track::along(it);
                let is_safe = |(target, owner)| {
                    it.owner == owner && is_safe(track, Track::along(target), len)
                };
                fits &=
                    it.layout.has_shape(&[len]) && track.column >= isize::from(!S::TRAITS.gathers);
                fits &= it.owner.is_none() || target.is_some_and(is_safe);
                is_contiguous &= track.column == it.size as isize;
                tracks.push(track);
            }
        };
        source.operands(&mut add);
        if let Some((target, _)) = target {
            add(target);
        }
        let spacing = if is_contiguous { Spacing::Packed } else { Spacing::Any };
        fits.then(|| visit(&Tile { tracks: &tracks, rows: 0..1, columns: 0..len, spacing }))
    }
}

/// Whether `len` rising writes along `target` reach no element before `read` has been there.
#[inline(always)]
fn is_safe(read: Track, target: Track, len: usize) -> bool {
    let behind = target.first.addr().saturating_sub(read.first.addr());
    let step = target.column.unsigned_abs();
    read.column == target.column
        && (behind == 0 || behind >= step.saturating_mul(len) || !behind.is_multiple_of(step))
}

/// The value of a source with no arrays in it.
#[inline(always)]
pub(crate) fn scalar<S: Source>(source: &S) -> S::Item {
    assert!(S::TRAITS.arrays == 0);
    // SAFETY: with no operands, it needs no tracks.
    unsafe { source.values(Line)(At::new(0, 0)) }.expect("only a gather can fail")
}
