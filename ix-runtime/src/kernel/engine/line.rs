//! Statements along one axis, whose tracks are known without a walk.

use super::{At, Source, Spacing, Tile, Track, UNSTAGED};
use crate::kernel::{Identity, Layout};
#[cfg(feature = "rayon")]
use crate::kernel::{Listed, Pace, Team, Threads};

/// Statements up to this long run where they stand: setting up any other loop would take longer.
pub(super) const SHORT: usize = 8;

/// Which arrays fit a line only if their elements lie side by side. A loop then knows their strides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Needs {
    Nothing,
    /// All but the parts of a gather.
    Packed,
    AllPacked,
}

/// What the arrays of a statement have in common, as far as they have been followed.
pub struct Line {
    /// The length of those that have an axis.
    len: Option<usize>,
    /// Whether they may have one. A target of rank 0 forbids it.
    has_room: bool,
    /// Whether each has that one axis or none.
    fits: bool,
    /// Whether one is an alias of another array than the target's, and so must not be read.
    is_foreign: bool,
    /// Whether each goes up through memory, and no write reaches an element before its last read.
    rises: bool,
    is_packed: bool,
    needs: Needs,
    pub(super) has_stages: bool,
    #[cfg(feature = "rayon")]
    pub(super) pace: Option<&'static Pace>,
    target: Track,
    /// The array that the target is a part of, if that has aliases.
    owner: Option<Identity>,
}

impl Line {
    /// For a statement that has no target.
    #[inline]
    pub(super) fn new() -> Self {
        let (fits, rises, is_packed, target) = (true, true, true, Track::NOWHERE);
        Self {
            len: None,
            has_room: true,
            fits,
            is_foreign: false,
            rises,
            is_packed,
            needs: Needs::Nothing,
            has_stages: false,
            #[cfg(feature = "rayon")]
            pace: None,
            target,
            owner: None,
        }
    }

    /// The same, where less fits.
    #[inline]
    pub(super) fn needing(needs: Needs) -> Self {
        Self { needs, ..Self::new() }
    }

    /// A new line, for a statement that has this target.
    #[inline]
    pub(super) fn with_target<A>(
        self,
        first: *const A,
        layout: Layout<'_>,
        owner: Option<Identity>,
    ) -> Self {
        let mut line = Self { owner, ..self };
        line.target = line.follow(first, layout);
        line.has_room = line.len.is_some();
        line
    }

    /// The track of an array.
    #[inline]
    pub(super) fn follow<A>(&mut self, first: *const A, layout: Layout<'_>) -> Track {
        let track = self.stepping(first, layout, 1);
        self.rises &= track.column > 0;
        track
    }

    /// The same for the base of a gather, which goes by elements however it lies. In a packed line,
    /// it has this stride.
    #[inline]
    pub(super) fn stepping<A>(
        &mut self,
        first: *const A,
        layout: Layout<'_>,
        packed: isize,
    ) -> Track {
        let track = self.look_through(first, layout);
        self.is_packed &= layout.axis(0).1 == packed;
        if self.needs == Needs::Nothing {
            return track;
        }
        self.fits &= self.is_packed;
        Track::new(track.first, packed * size_of::<A>() as isize)
    }

    /// The same for the indices into an axis that has this stride.
    #[inline]
    pub(super) fn look_up<I>(
        &mut self,
        first: *const I,
        layout: Layout<'_>,
        stride: isize,
    ) -> Track {
        if self.needs != Needs::AllPacked {
            return self.look_through(first, layout);
        }
        self.fits &= stride == 1;
        self.stepping(first, layout, 1)
    }

    /// The same for anything that may have any stride.
    #[inline]
    pub(super) fn look_through<A>(&mut self, first: *const A, layout: Layout<'_>) -> Track {
        let (len, stride) = layout.axis(0);
        self.fits &= match layout.rank() {
            0 => true,
            1 => self.has_room && *self.len.get_or_insert(len) == len,
            _ => false,
        };
        Track::new(first.cast(), stride.wrapping_mul(size_of::<A>() as isize))
    }

    /// Notes that `read` leads through a part of the array `owner`.
    #[inline]
    pub(super) fn alias(&mut self, read: Track, owner: Identity) {
        let Track { first, column, .. } = self.target;
        let (behind, step) = (first.addr().saturating_sub(read.first.addr()), column as usize);
        let reach = step.wrapping_mul(self.len.unwrap_or(0));
        self.is_foreign |= Some(owner) != self.owner;
        self.rises &= read.column == column
            && (behind == 0 || behind >= reach || !behind.is_multiple_of(step));
    }

    /// How many values there are, if the tracks hold and no stage is worth computing ahead.
    #[inline]
    pub(super) fn len(&self) -> Option<usize> {
        self.any_len().filter(|&len| !self.has_stages || len <= UNSTAGED)
    }

    #[inline]
    fn any_len(&self) -> Option<usize> {
        (self.fits && !self.is_foreign).then_some(self.len.unwrap_or(1))
    }

    /// A team for the values of its `source`, written as elements of this size, unless that is small work.
    #[cfg(feature = "rayon")]
    #[inline(always)]
    pub(super) fn team(&self, source: &dyn Listed, size: usize) -> Option<Team> {
        #[cold]
        fn weighed(source: &dyn Listed, size: usize, len: usize) -> Option<Team> {
            super::inspect(source, |it| Threads::new(true).computing(it)).moving(size).team(len)
        }
        let len = self.len?;
        let is_small = self.pace.map_or(Threads::is_small(len), |pace| len < pace.floor());
        if is_small { None } else { weighed(source, size, len) }
    }

    /// Whether a function of the user's may be slow enough for threads, even at a few places.
    #[inline]
    pub(super) fn may_be_slow(&self) -> bool {
        #[cfg(feature = "rayon")]
        if let (Some(pace), Some(len)) = (self.pace, self.len) {
            return len >= pace.floor();
        }
        false
    }

    #[inline]
    pub(super) fn target(&self) -> &Track {
        &self.target
    }

    /// The one tile, unless a walk does better, or has to order the writes. With no elements there
    /// is none, because no lookup would meet a bad index.
    #[inline]
    pub(super) fn tile<'t>(&self, tracks: &'t [Track]) -> Option<Tile<'t>> {
        let len = self.any_len().filter(|&len| self.rises && len > 0)?;
        let spacing = if self.is_packed { Spacing::Ascending } else { Spacing::Any };
        let (target, is_staged) = (self.target, !self.has_stages);
        Some(Tile { tracks, target, rows: 0..1, columns: 0..len, spacing, is_staged })
    }
}

/// Whether the gathers of `source` find all of `len` elements, from the `first` on.
///
/// # Safety
///
/// The tracks must be those of a line that long.
#[inline(always)]
pub(super) unsafe fn finds_all<S: Source>(
    source: &S,
    tracks: &S::Tracks,
    first: At,
    len: usize,
) -> bool {
    if const { S::TRAITS.gathers } {
        for column in 0..len {
            // SAFETY: the caller vouches for the tracks.
            if !unsafe { source.finds(tracks, At { column, ..first }) } {
                return false;
            }
        }
    }
    true
}

/// Whether the arrays of `source` are vectors of one length, or have no axis.
#[inline(always)]
pub(crate) fn is_line<S: Source>(source: &S) -> bool {
    let mut line = Line::new();
    source.along(&mut line);
    line.fits
}
