//! Totals of blocks, combined in pairs as they arrive.

use smallvec::SmallVec;

/// Past `2 ** LEVELS` blocks, the largest totals are combined in sequence.
const LEVELS: usize = 32;

/// A binary tree over the totals of blocks, which keeps one total for each level and never allocates.
///
/// The shape of the tree depends only on how many totals there are, and they stay in their order.
pub(super) struct Cascade<T> {
    /// One for each bit that is set in `count`, from the highest down.
    totals: SmallVec<[T; LEVELS]>,
    count: usize,
    /// Whether it merely lists them, for another to combine.
    #[cfg(feature = "rayon")]
    is_list: bool,
}

impl<T> Cascade<T> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            totals: SmallVec::new(),
            count: 0,
            #[cfg(feature = "rayon")]
            is_list: false,
        }
    }

    /// For some blocks in the middle of many, whose tree it cannot know. It allocates.
    #[cfg(feature = "rayon")]
    pub(super) fn listing() -> Self {
        Self { is_list: true, ..Self::new() }
    }

    #[cfg(feature = "rayon")]
    pub(super) fn into_list(self) -> alloc::vec::Vec<T> {
        self.totals.into_vec()
    }

    /// Takes the total of the next block.
    pub(super) fn push(&mut self, mut total: T, combine: impl Fn(T, T) -> T) {
        #[cfg(feature = "rayon")]
        if self.is_list {
            return self.totals.push(total);
        }
        let is_full = self.totals.len() == LEVELS;
        for _ in 0..self.count.trailing_ones().max(is_full.into()) {
            let Some(earlier) = self.totals.pop() else { break };
            total = combine(earlier, total);
        }
        self.totals.push(total);
        self.count += 1;
    }

    /// The total of all blocks, if there are any. It starts afresh.
    #[inline]
    pub(super) fn take(&mut self, combine: impl Fn(T, T) -> T) -> Option<T> {
        self.totals.pop().map(|last| self.finish(last, combine))
    }

    /// The total of all blocks, of which this is the `last`. It starts afresh.
    #[inline]
    pub(super) fn finish(&mut self, mut last: T, combine: impl Fn(T, T) -> T) -> T {
        while let Some(earlier) = self.totals.pop() {
            last = combine(earlier, last);
        }
        self.count = 0;
        last
    }
}
