//! Runs the parts of some work on rayon's current pool.

use alloc::{boxed::Box, vec::Vec};
use core::{
    any::Any,
    hint::spin_loop,
    ops::Range,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
};
use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::Mutex,
    time::{Duration, Instant},
};

pub(super) use rayon_core::current_num_threads as threads;

/// How long the calling thread stays awake for the last parts of the others.
const LINGERING: Duration = Duration::from_micros(30);

/// Where the part with this `number` begins, if `0..len` is cut into `count` of about one length.
pub fn start_of_part(number: usize, count: usize, len: usize) -> usize {
    len / count * number + (len % count).min(number)
}

/// Work that the caller of [`run`] has vouched for.
struct Vouched<'w>(&'w dyn Fn(Range<usize>) -> bool);

// SAFETY: only `run` makes one, whose caller promises that threads may call it side by side.
unsafe impl Sync for Vouched<'_> {}

/// Some units, cut into parts that threads take one by one.
struct Parts<'w> {
    work: Vouched<'w>,
    units: Range<usize>,
    are_taken: Vec<AtomicBool>,
    /// How many of the pool's threads are at it.
    helpers: AtomicUsize,
    /// The lowest number of a part that has failed or panicked. Those after it are skipped.
    first_failed: AtomicUsize,
    panics: Mutex<Vec<(usize, Box<dyn Any + Send>)>>,
}

impl Parts<'_> {
    fn start(&self, number: usize) -> usize {
        self.units.start + start_of_part(number, self.are_taken.len(), self.units.len())
    }

    /// Takes all that are left, from a stretch of the thread's own on. A statement in a loop thus
    /// finds most of its elements in the cache of the core that had them before.
    fn take(&self, thread: usize, threads: usize) {
        let count = self.are_taken.len();
        let home = count * thread / threads;
        for number in (home..count).chain((0..home).rev()) {
            // Exactly one swap finds the flag clear, so no part is done twice.
            if number > self.first_failed.load(Relaxed)
                || self.are_taken[number].swap(true, Relaxed)
            {
                continue;
            }
            let units = self.start(number)..self.start(number + 1);
            match catch_unwind(AssertUnwindSafe(|| self.work.0(units))) {
                Ok(true) => continue,
                Ok(false) => {}
                Err(panic) => self.panics.lock().expect("no push panics").push((number, panic)),
            }
            self.first_failed.fetch_min(number, Relaxed);
        }
    }
}

/// Does `units` in so many parts, and says whether all came to their end. The calling thread takes
/// the place of one of the pool's, so work begins at once, and none waits for a busy pool to begin.
///
/// # Safety
///
/// It must be sound to call `work` on several threads at once, with ranges that do not meet.
pub(super) unsafe fn run(
    units: Range<usize>,
    count: usize,
    work: &dyn Fn(Range<usize>) -> bool,
) -> bool {
    // Asking for the number of threads starts the global pool.
    let threads = if count > 1 { threads().min(count) } else { 1 };
    if threads <= 1 {
        return units.is_empty() || work(units);
    }
    let parts = Parts {
        work: Vouched(work),
        units,
        are_taken: (0..count).map(|_| AtomicBool::new(false)).collect(),
        helpers: AtomicUsize::new(0),
        first_failed: AtomicUsize::new(count),
        panics: Mutex::default(),
    };
    // The scope ends after its last job, and orders all that they wrote before what follows.
    rayon_core::in_place_scope(|scope| {
        let parts = &parts;
        (1..threads).for_each(|thread| {
            scope.spawn(move |_| {
                parts.helpers.fetch_add(1, Relaxed);
                parts.take(thread, threads);
                parts.helpers.fetch_sub(1, Relaxed);
            });
        });
        parts.take(0, threads);
        // The others are about to end too, and falling asleep to wait for them would take longer.
        let start = Instant::now();
        while parts.helpers.load(Relaxed) > 0 && start.elapsed() < LINGERING {
            spin_loop();
        }
    });
    let (first_failed, panics) = (parts.first_failed.into_inner(), parts.panics.into_inner());
    match panics.expect("no push panics").into_iter().find(|it| it.0 == first_failed) {
        Some((_, panic)) => resume_unwind(panic),
        None => first_failed == count,
    }
}
