//! Timing and random data for the benchmarks.

use std::{
    cell::RefCell,
    hint::black_box,
    time::{Duration, Instant},
};

use ix_runtime::ndarray::{Array, Dimension, IntoDimension};

/// Whether the command line asks for this row: it names a part of it, or nothing at all.
pub fn wanted(name: &str) -> bool {
    let filters: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with("--")).collect();
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// Nanoseconds for one call, dropping its result included: the best of batches of about 2 ms.
#[inline(never)]
pub fn turn<T>(length: Duration, call: &mut impl FnMut() -> T) -> f64 {
    let (start, mut best, mut calls, mut batches) = (Instant::now(), f64::INFINITY, 1, 0);
    while batches < 3 || start.elapsed() < length {
        let batch = Instant::now();
        (0..calls).for_each(|_| drop(black_box(call())));
        best = best.min(batch.elapsed().as_secs_f64() * 1e9 / f64::from(calls));
        (calls, batches) = ((2e6 / best.max(1.0)).max(1.0) as u32, batches + 1);
    }
    best
}

/// Prints the best time of each. They take turns, so that a busy moment slows both alike.
pub fn race<T, U>(
    name: &str,
    budget: Duration,
    mut ours: impl FnMut() -> T,
    mut theirs: impl FnMut() -> U,
) {
    let (start, mut our_best, mut their_best) = (Instant::now(), f64::INFINITY, f64::INFINITY);
    while start.elapsed() < budget {
        our_best = our_best.min(turn(budget / 8, &mut ours));
        their_best = their_best.min(turn(budget / 8, &mut theirs));
    }
    println!("{name:<36}{our_best:>14.1}{their_best:>14.1}{:>9.2}", their_best / our_best);
}

/// Times two ways to write, after checking that they agree.
pub fn write<T: Clone + PartialEq>(
    name: &str,
    budget: Duration,
    a: T,
    ours: impl Fn(&mut T),
    theirs: impl Fn(&mut T),
) {
    if wanted(name) {
        let (mut b, a) = (a.clone(), RefCell::new(a));
        ours(&mut a.borrow_mut());
        theirs(&mut b);
        assert!(*a.borrow() == b, "{name}: the results differ");
        race(
            name,
            budget,
            || ours(black_box(&mut a.borrow_mut())),
            || theirs(black_box(&mut a.borrow_mut())),
        );
    }
}

pub fn header() {
    println!("{:<36}{:>14}{:>14}{:>9}", "workload", "ix ns", "ndarray ns", "ratio");
}

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// A row-major array of `convert` of uniform numbers from 0 up to 1.
    pub fn array<T, S: IntoDimension>(
        &mut self,
        shape: S,
        convert: impl Fn(f64) -> T,
    ) -> Array<T, S::Dim> {
        let shape = shape.into_dimension();
        let mut elements = Vec::with_capacity(shape.size());
        advise_huge_pages(&mut elements);
        let uniform = (0..shape.size()).map(|_| (self.next() >> 11) as f64 / (1u64 << 53) as f64);
        elements.extend(uniform.map(convert));
        Array::from_shape_vec(shape, elements).expect("there is one element for each position")
    }
}

/// Does for our inputs what NumPy does for its own, from 4 MiB up.
#[cfg(target_os = "linux")]
fn advise_huge_pages<T>(elements: &mut Vec<T>) {
    let (start, size) = (elements.as_mut_ptr().cast::<u8>(), elements.capacity() * size_of::<T>());
    if size >= 4 << 20 {
        let skipped = start.align_offset(4096);
        // SAFETY: the range lies in the vector's own block, and the advice changes no contents.
        unsafe { libc::madvise(start.add(skipped).cast(), size - skipped, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise_huge_pages<T>(_: &mut Vec<T>) {}
