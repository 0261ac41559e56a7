//! Shares the loops of a `par_idx!` statement among the threads of rayon's current pool.
//!
//! A statement cuts its work into *units*, and a `Team` hands out ranges of those, each just once.
//! The loops are those of `idx!`. Two things make that sound:
//!
//! - **Types.** Threads touch a user's types only in a statement that has met its `Permits` bound.
//!   All that they then read is `Sync`, and all that they write or hand back is `Send`: the results
//!   of reductions are made of the values' type and of numbers. A check of indices needs no bound.
//! - **Places.** No unit writes what another reads or writes. Each call of `Team::share` says why.

#[cfg(feature = "rayon")]
mod pace;
#[cfg(feature = "rayon")]
mod pool;
#[cfg(feature = "rayon")]
mod team;

#[cfg(feature = "rayon")]
pub use self::{
    pace::{Pace, share_everything},
    pool::start_of_part,
    team::Team,
};

/// Whether some work may be shared, and what is known of the time that one place of it takes.
#[derive(Clone, Copy, Default)]
pub struct Threads {
    #[cfg(feature = "rayon")]
    weight: Option<pace::Weight>,
}

impl Threads {
    pub(crate) const NONE: Self = Self::new(false);

    #[inline]
    pub(crate) const fn new(_is_shared: bool) -> Self {
        Self {
            #[cfg(feature = "rayon")]
            weight: if _is_shared { Some(pace::Weight::SLIGHT) } else { None },
        }
    }

    #[inline]
    pub(crate) fn are_any(self) -> bool {
        #[cfg(feature = "rayon")]
        return self.weight.is_some();
        #[cfg(not(feature = "rayon"))]
        false
    }

    /// The same work, which also clones or updates elements `A`.
    #[inline]
    #[cfg_attr(not(feature = "rayon"), expect(clippy::extra_unused_type_parameters))]
    pub(super) fn for_elements<A>(self) -> Self {
        #[cfg(feature = "rayon")]
        if !super::is_plain::<A>() {
            return self.moving(pace::Weight::HEAVY);
        }
        self
    }

    /// Whether so many places may be more than small work.
    #[inline]
    pub(crate) fn may_share(self, _len: usize) -> bool {
        #[cfg(feature = "rayon")]
        return self.are_any() && !Self::is_small(_len);
        #[cfg(not(feature = "rayon"))]
        false
    }
}
