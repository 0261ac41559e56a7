//! Tells work that is surely too small for threads, in less time than a look at the clock takes.

use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::{Team, Threads};
use crate::kernel::Operands;

/// Plain arithmetic that reads and writes fewer bytes than this is small.
const BYTES: usize = 1 << 20;
/// So are fewer places than this, unless a user's function has been seen to be slow.
const PLACES: usize = 8 << 10;

static SHARES_EVERYTHING: AtomicBool = AtomicBool::new(false);

/// Has all work in this process shared, however small, so that small tests reach the threads.
pub fn share_everything() {
    SHARES_EVERYTHING.store(true, Relaxed);
}

#[inline]
pub(super) fn shares_everything() -> bool {
    SHARES_EVERYTHING.load(Relaxed)
}

/// What a statement remembers of a user's function, whose call may take a nanosecond or an hour:
/// with fewer places than this, it was last seen to be too quick for threads.
#[derive(Default)]
pub struct Pace(AtomicUsize);

impl Pace {
    pub const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    #[inline]
    pub(in crate::kernel) fn floor(&self) -> usize {
        self.0.load(Relaxed).max(2)
    }

    /// Notes how many places would be worth threads. A function may become slower, so from the
    /// size at which plain arithmetic is timed, it is timed as well.
    pub(super) fn learn(&self, worthwhile: usize) {
        let floor = if shares_everything() { 0 } else { (worthwhile / 2).min(BYTES / 16) };
        // Threads that all run this statement would otherwise take the line from each other.
        if self.0.load(Relaxed) != floor {
            self.0.store(floor, Relaxed);
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Weight {
    /// The bytes that are moved for each place. Values that take long count as many.
    width: usize,
    pace: Option<&'static Pace>,
}

impl Weight {
    pub(super) const SLIGHT: Self = Self { width: 0, pace: None };
    /// The width that stands for values which take long.
    pub(super) const HEAVY: usize = BYTES / PLACES;
}

impl Threads {
    /// Whether so many places are small in any statement that has no `Pace`.
    #[inline]
    pub(in crate::kernel) fn is_small(len: usize) -> bool {
        len < PLACES && !shares_everything()
    }

    /// The same work, which also reads or writes elements of this size.
    #[inline]
    pub(in crate::kernel) fn moving(self, size: usize) -> Self {
        Self { weight: self.weight.map(|it| Weight { width: it.width.saturating_add(size), ..it }) }
    }

    /// The same work, which also computes the values of these operands.
    #[inline]
    pub(in crate::kernel) fn computing(self, operands: &Operands<'_>) -> Self {
        let Some(weight) = self.weight else { return self };
        let bytes = operands.arrays.iter().fold(0, |sum, it| it.size.saturating_add(sum));
        let width = if operands.is_heavy() { Weight::HEAVY } else { bytes };
        Self { weight: Some(Weight { pace: operands.pace.or(weight.pace), ..weight }) }
            .moving(width)
    }

    /// A team for so many places, unless that is small work.
    #[inline]
    pub(in crate::kernel) fn team(self, len: usize) -> Option<Team> {
        let Weight { width, pace } = self.weight?;
        if pace.is_none() && !shares_everything() && len.saturating_mul(width) < BYTES {
            return None;
        }
        let plain = (BYTES / width.max(1)).max(PLACES);
        let floor = if shares_everything() { 2 } else { pace.map_or(plain, Pace::floor) };
        (len >= floor).then_some(Team { len, floor, plain, pace })
    }
}
