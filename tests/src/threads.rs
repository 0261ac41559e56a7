//! Runs `par_idx!` so that even the smallest statement is shared.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::LazyLock,
};

use rayon::{ThreadPool, ThreadPoolBuilder};

/// The sizes of the pools.
pub const THREADS: [usize; 3] = [2, 3, 7];

/// What `work` gives on a pool of one of those sizes, or else the message of its panic.
pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> Result<T, String> {
    static POOLS: LazyLock<[ThreadPool; 3]> = LazyLock::new(|| {
        ix_runtime::__private::threads::share_everything();
        THREADS.map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap())
    });
    let pool = POOLS.iter().find(|pool| pool.current_num_threads() == threads).unwrap();
    caught(|| pool.install(work))
}

/// What `work` gives, or else the message of its panic.
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| match panic.downcast::<String>() {
        Ok(message) => *message,
        Err(panic) => panic.downcast::<&str>().expect("a panic has a message").to_string(),
    })
}
