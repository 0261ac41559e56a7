//! Begins work on the calling thread, and calls for others once the clock shows that they will pay.
//!
//! No count of operations could tell that: a place takes anything from a tenth of a nanosecond up.

use alloc::vec::Vec;
use core::{cell::Cell, ops::Range, time::Duration};
use std::{sync::Mutex, time::Instant};

use super::{Pace, pace::shares_everything, pool};
use crate::error::Outcome;

/// Shorter work is not worth handing to a thread that is awake,
const WORTHWHILE: Duration = Duration::from_micros(24);
/// nor shorter than this to one that has to wake up.
const WORTH_WAKING: Duration = Duration::from_micros(90);
/// A thread of the pool stays awake for about this long after its last job.
const AWAKE: Duration = Duration::from_micros(30);
/// A shorter timing may be that of one miss in a cache.
const TRUSTED: Duration = Duration::from_micros(3);
/// Work is cut into parts of about this length, so that threads end together,
const PART: Duration = Duration::from_micros(6);
/// but into no more for each thread than this.
const MOST_PARTS: usize = 128;
/// The first timing is of at most one part in so many of the work, or of small work.
const SAMPLE: usize = 32;
/// With so many times the places of small work, there is no need to ask the clock.
const SURELY: usize = 64;

/// The means to share work of `len` places.
#[derive(Clone, Copy)]
pub struct Team {
    pub(in crate::kernel) len: usize,
    /// Fewer places than this are small work,
    pub(super) floor: usize,
    /// or than this, if nothing is known of a user's function.
    pub(super) plain: usize,
    pub(super) pace: Option<&'static Pace>,
}

/// Does a range of units, and says whether it came to the end.
type Work<'w> = &'w dyn Fn(Range<usize>) -> bool;

impl Team {
    /// How many threads it would have.
    pub(in crate::kernel) fn threads(self) -> usize {
        pool::threads()
    }

    /// The team for so many of its places.
    pub(in crate::kernel) fn part(self, len: usize) -> Self {
        Self { len, ..self }
    }

    pub(in crate::kernel) fn is_large(self) -> bool {
        self.len >= self.floor
    }

    /// Up to how many units can each have a set-up of their own, which does not show beside them.
    pub(in crate::kernel) fn most_units(self) -> usize {
        self.len / (self.floor / 2)
    }

    /// Calls `work` with ranges that cover `0..units`, each unit once, and says whether all came to
    /// their end. If several fail or panic, that of the lowest units counts, as it would in sequence.
    ///
    /// # Safety
    ///
    /// It must be sound to call `work` on several threads at once, with ranges that do not meet.
    pub(in crate::kernel) unsafe fn share(self, units: usize, work: Work<'_>) -> bool {
        if shares_everything() || self.len / SURELY >= self.plain {
            // SAFETY: the caller's promise is the same.
            return unsafe { spread(0..units, Duration::MAX, work) };
        }
        let (start, mut done) = (Instant::now(), 0);
        let sample = (self.plain / SAMPLE).min(self.floor);
        let mut end = units.div_ceil(SAMPLE.max(self.len / sample));
        while end < units {
            if !work(done..end) {
                return false;
            }
            done = end;
            let elapsed = start.elapsed();
            let whole = elapsed.as_secs_f64() * units as f64 / done as f64;
            if let Some(pace) = self.pace {
                pace.learn((self.len as f64 * WORTHWHILE.as_secs_f64() / whole) as usize);
            }
            if elapsed >= TRUSTED {
                let rest = Duration::try_from_secs_f64(whole).unwrap_or(Duration::MAX);
                // SAFETY: the caller's promise is the same.
                return unsafe { spread(done..units, rest.saturating_sub(elapsed), work) };
            }
            end = if whole < WORTHWHILE.as_secs_f64() { units } else { 3 * done };
        }
        done == units || work(done..units)
    }

    /// The same, where all the units are expected to take so long.
    ///
    /// # Safety
    ///
    /// As for [`share`](Self::share).
    pub(in crate::kernel) unsafe fn share_timed(
        self,
        (units, time): (usize, Duration),
        work: Work<'_>,
    ) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { spread(0..units, if shares_everything() { Duration::MAX } else { time }, work) }
    }

    /// The same for its places. Of many, each range begins where a chunk and a line of the cache would.
    ///
    /// # Safety
    ///
    /// As for [`share`](Self::share).
    pub(in crate::kernel) unsafe fn share_places(self, work: Work<'_>) -> bool {
        let (len, unit) = (self.len, if self.len < 64 * 64 { 1 } else { 64 });
        // SAFETY: the places of two ranges do not meet either.
        unsafe {
            self.share(len.div_ceil(unit), &|it| work(it.start * unit..len.min(it.end * unit)))
        }
    }

    /// As [`share`](Self::share), with the result of each range, in order.
    ///
    /// # Safety
    ///
    /// As for that. The results must be safe to send between threads.
    pub(in crate::kernel) unsafe fn map<R>(
        self,
        units: usize,
        work: &dyn Fn(Range<usize>) -> Outcome<R>,
    ) -> Outcome<Vec<R>> {
        let results = Mutex::new(Vec::<(usize, Outcome<R>)>::new());
        let work = &|units: Range<usize>| {
            let (start, result) = (units.start, work(units));
            let is_done = result.is_ok();
            let mut results = results.lock().expect("nothing panics under this lock");
            let at = results.partition_point(|it| it.0 < start);
            results.insert(at, (start, result));
            is_done
        };
        // SAFETY: the caller vouches for `work`, and a lock guards the results.
        unsafe { self.share(units, work) };
        let results = results.into_inner().expect("nothing panics under this lock");
        results.into_iter().map(|it| it.1).collect()
    }
}

/// Shares units that are expected to take so long, if that is worthwhile.
///
/// # Safety
///
/// As for [`Team::share`].
unsafe fn spread(units: Range<usize>, time: Duration, work: Work<'_>) -> bool {
    std::thread_local! {
        static LAST_END: Cell<Option<Instant>> = const { Cell::new(None) };
    }
    if time < WORTHWHILE {
        return work(units);
    }
    // In a loop of such statements, the second wakes the threads, and the others find them awake.
    let is_worthwhile =
        time >= WORTH_WAKING || LAST_END.get().is_some_and(|it| it.elapsed() < AWAKE);
    let most = if is_worthwhile { (pool::threads() * MOST_PARTS).min(units.len()) } else { 1 };
    let parts = (time.div_duration_f64(PART) as usize).min(most);
    // SAFETY: the caller's promise is the same.
    let is_done = unsafe { pool::run(units, parts, work) };
    LAST_END.set(Some(Instant::now()));
    is_done
}
