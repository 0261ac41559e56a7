//! Timing and random data for the benchmarks.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use ix_runtime::ndarray::{Array, Dimension, IntoDimension};

/// Whether the command line asks for this row: it names a part of it, or nothing at all.
pub fn wanted(name: &str) -> bool {
    let filters: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with("--")).collect();
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// Nanoseconds for one call, dropping its result included: the best of many batches.
#[inline(never)]
pub fn time<T>(budget: Duration, mut call: impl FnMut() -> T) -> f64 {
    let mut batch = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(call())));
        start.elapsed().as_secs_f64() * 1e9 / f64::from(calls)
    };
    let calls = (2e6 / batch(1).min(batch(1))).max(1.0) as u32;
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed() < budget {
        times.push(batch(calls));
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

/// Times two ways to write, after checking that they agree.
pub fn write<T: Clone + PartialEq>(
    name: &str,
    budget: Duration,
    mut a: T,
    ours: impl Fn(&mut T),
    theirs: impl Fn(&mut T),
) {
    if wanted(name) {
        let mut b = a.clone();
        ours(&mut a);
        theirs(&mut b);
        assert!(a == b, "{name}: the results differ");
        let ours = time(budget, || ours(black_box(&mut a)));
        report(name, ours, time(budget, || theirs(black_box(&mut a))));
    }
}

pub fn header(peer: &str) {
    println!("{:<36}{:>14}{:>14}{:>9}", "workload", "ix ns", format!("{peer} ns"), "ratio");
}

pub fn report(name: &str, ours: f64, theirs: f64) {
    println!("{name:<36}{ours:>14.1}{theirs:>14.1}{:>9.2}", theirs / ours);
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
