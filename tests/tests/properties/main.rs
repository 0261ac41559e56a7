//! Seeded comparisons with the naive model. `IX_SEED` picks other cases.

mod expressions;
mod indexing;
mod integers;
mod lanes;
mod slices;
mod threads;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use ix_tests::Seeded;

/// Runs `check` on `count` seeds, and names the one that fails.
fn for_seeds(count: u64, mut check: impl FnMut(&mut Seeded)) {
    let round: u64 = std::env::var("IX_SEED").map_or(0, |seed| seed.parse().unwrap());
    for seed in round * count..(round + 1) * count {
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| check(&mut Seeded(seed)))) {
            eprintln!("the failing case is drawn from `Seeded({seed})`");
            resume_unwind(panic);
        }
    }
}
