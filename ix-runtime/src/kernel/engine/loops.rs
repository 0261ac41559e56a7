//! The two loops that are compiled for each statement: one by elements, and one by chunks.
//!
//! The compiler turns the second into vectors. It computes a chunk of values and then hands them on,
//! which needs no proof that the writes leave the operands alone: the target can be among them.
//!
//! Each loop takes its source as a parameter. That tells the compiler that no write changes it, so
//! scalars are loaded once.

use core::{
    mem::{MaybeUninit, needs_drop},
    ops::Range,
};

use super::{
    At, Chunks, IS_TUNED, Loops, MOST_LANES, Source, Spacing, Tile, Track, Tracks, UNSTAGED,
    stage_line,
};
use crate::kernel::{FINDS_VECTORS, has_vectors, has_wide_vectors};

/// Where values `V` go.
pub trait Sink<V> {
    /// The size of the elements that it writes.
    const WIDTH: usize;
    /// How many values it takes at a time, if it has a number of its own.
    const LANES: Option<usize> = None;
    /// Whether the gathers are known to be in bounds, so that a loop need not look.
    const IS_CHECKED: bool;
    /// How many it takes at a time from the loop by elements. More than one, only if it has no target.
    const GROUP: usize = 1;

    /// # Safety
    ///
    /// `target` must be what this sink asks for, and the place must lie in its tile.
    unsafe fn put(&mut self, target: &Track, at: At, value: V);

    /// Gets ready for at most so many chunks, and says how many: one at least, if any. Only a sink
    /// with a [`GROUP`](Self::GROUP) is asked. What it does here stays out of the innermost loop.
    #[inline]
    fn make_room(&mut self, chunks: usize) -> usize {
        chunks
    }

    /// Takes the values of neighbouring places, from the lowest address up.
    ///
    /// # Safety
    ///
    /// As for [`put`](Self::put). The values must be initialised, and are moved.
    unsafe fn put_chunk(&mut self, _: &Track, _: At, _: &[MaybeUninit<V>]) {
        unreachable!("a sink that takes chunks says how")
    }
}

impl Tile<'_> {
    /// Gives `sink` each value, up to a gather that fails. Says whether it came to the end.
    ///
    /// # Safety
    ///
    /// The tracks must follow the operands of `source`, and the target must be what `sink` asks
    /// for, all with the tile's spacing, which must be meant for the [`Loops`] of these two. No
    /// element may be written before its last read, and if the sink `IS_CHECKED`, every index of
    /// a gather must be in bounds.
    #[inline(always)]
    pub(in crate::kernel) unsafe fn run<S: Source, K: Sink<S::Item>>(
        &self,
        source: &S,
        sink: &mut K,
    ) -> bool {
        // SAFETY: the caller's promise is the same, and holds of each part once it is staged.
        unsafe {
            if const { S::TRAITS.stages } && !self.is_staged && self.columns.len() > UNSTAGED {
                let written = const {
                    (if K::GROUP == 1 { Some(K::WIDTH) } else { None }, Loops::of::<S, K>())
                };
                return stage_line(source, self, written, &mut |part| {
                    part.run_as_it_is(source, sink)
                });
            }
            self.run_as_it_is(source, sink)
        }
    }

    /// # Safety
    ///
    /// As for [`run`](Self::run).
    #[inline(always)]
    unsafe fn run_as_it_is<S: Source, K: Sink<S::Item>>(&self, source: &S, sink: &mut K) -> bool {
        // SAFETY: the caller vouches for the tile, and each version has the spacing that it needs.
        unsafe {
            if const { Loops::of::<S, K>().lanes > 1 } {
                match self.spacing {
                    Spacing::Any => {}
                    _ if !has_vectors() || (const { S::TRAITS.stages } && !self.is_staged) => {}
                    Spacing::Broadcast(0) if const { Loops::of::<S, K>().still(1).is_some() } => {
                        return self.by_chunks::<S, K, 1>(source, sink);
                    }
                    Spacing::Broadcast(1) if const { Loops::of::<S, K>().still(2).is_some() } => {
                        return self.by_chunks::<S, K, 2>(source, sink);
                    }
                    Spacing::Ascending => return self.by_chunks::<S, K, 0>(source, sink),
                    Spacing::Descending if const { S::TRAITS.aliases } => {
                        return self.by_chunks::<S, K, 0>(source, sink);
                    }
                    Spacing::Descending | Spacing::Broadcast(_) => {}
                }
            }
            self.by_elements(source, sink)
        }
    }

    /// # Safety
    ///
    /// As for [`run`](Self::run), with any spacing.
    #[inline(never)]
    unsafe fn by_elements<S: Source, K: Sink<S::Item>>(&self, source: &S, sink: &mut K) -> bool {
        let (tracks, target) = (self.typed_tracks::<S::Tracks>(), self.target);
        for row in self.rows.clone() {
            let (row, Range { mut start, end }) =
                (At { is_staged: self.is_staged, ..At::new(row, 0) }, self.columns.clone());
            // SAFETY: the caller vouches for the tracks, and the loops stay within the tile. Each
            // value of a group is written, and then read once.
            unsafe {
                if const { K::GROUP > 1 && !needs_drop::<S::Item>() } {
                    let lanes = K::GROUP;
                    for _ in 0..(end - start) / lanes {
                        sink.make_room(1);
                        let mut values = [const { MaybeUninit::uninit() }; MOST_LANES];
                        for lane in 0..lanes {
                            let at = At { column: start + lane, ..row };
                            if const { S::TRAITS.gathers } && !source.finds(&tracks, at) {
                                return false;
                            }
                            values[lane].write(source.value(&tracks, at));
                        }
                        sink.put_chunk(&target, At { column: start, ..row }, &values[..lanes]);
                        start += lanes;
                    }
                }
                if !each(source, &tracks, sink, &target, row, start..end) {
                    return false;
                }
            }
        }
        true
    }

    /// Version 0 takes packed operands, and the next two are those of [`Loops::broadcast`].
    ///
    /// # Safety
    ///
    /// As for [`run`](Self::run), where the spacing is the version's, any stages are ready, and the
    /// CPU [`has_vectors`].
    #[inline(never)]
    #[cfg_attr(all(target_arch = "x86_64", feature = "std"), target_feature(enable = "avx2"))]
    unsafe fn by_chunks<S: Source, K: Sink<S::Item>, const VERSION: usize>(
        &self,
        source: &S,
        sink: &mut K,
    ) -> bool {
        // SAFETY: the caller's promise is the same, and the CPU has been asked.
        unsafe {
            if const { IS_TUNED && FINDS_VECTORS } && has_wide_vectors() {
                return self.by_wide_chunks::<S, K, VERSION>(source, sink);
            }
            self.chunk_by_chunk::<S, K, VERSION, false>(source, sink)
        }
    }

    /// The same loop, compiled for AVX-512.
    ///
    /// # Safety
    ///
    /// As for [`by_chunks`](Self::by_chunks), where the CPU [`has_wide_vectors`].
    #[inline(never)]
    #[cfg_attr(
        target_arch = "x86_64",
        target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl")
    )]
    unsafe fn by_wide_chunks<S: Source, K: Sink<S::Item>, const VERSION: usize>(
        &self,
        source: &S,
        sink: &mut K,
    ) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { self.chunk_by_chunk::<S, K, VERSION, true>(source, sink) }
    }

    /// # Safety
    ///
    /// As for [`by_chunks`](Self::by_chunks), on any CPU.
    #[inline(always)]
    unsafe fn chunk_by_chunk<
        S: Source,
        K: Sink<S::Item>,
        const VERSION: usize,
        const IS_WIDE: bool,
    >(
        &self,
        source: &S,
        sink: &mut K,
    ) -> bool {
        let lanes = const { Loops::of::<S, K>().chunk_len(IS_WIDE) };
        // Only a write that reads its own target has a reason to descend.
        let mut chunks = Chunks::new(self, lanes, const { S::TRAITS.aliases && VERSION == 0 });
        let (mut tracks, mut target) = (self.typed_tracks::<S::Tracks>(), self.target);
        let (corner, still) = (self.corner(), const { Loops::of::<S, K>().still(VERSION) });
        tracks.settle(corner, still);
        target.settle(corner, None);
        for _ in self.rows.clone() {
            macro_rules! chunk {
                ($at:expr, $lanes:expr) => {
                    let (at, mut values) = ($at, [const { MaybeUninit::uninit() }; MOST_LANES]);
                    // SAFETY: the chunk lies within the tile. Each value is written, and read once.
                    unsafe {
                        for lane in 0..$lanes {
                            values[lane].write(source.value(&tracks, at.shifted(lane)));
                        }
                        sink.put_chunk(&target, at, &values[..$lanes]);
                    }
                };
            }
            macro_rules! halves {
                ($($lanes:literal)*) => {$(
                    if const { Loops::of::<S, K>().chunk_len(IS_WIDE) > $lanes } && let Some(at) = chunks.half($lanes) {
                        chunk!(at, $lanes);
                    }
                )*};
            }
            let (mut start, mut end) = (0, chunks.count());
            loop {
                if const { K::GROUP > 1 } {
                    end = start + sink.make_room(chunks.count() - start);
                }
                for number in start..end {
                    chunk!(chunks.whole(number), lanes);
                }
                if const { K::GROUP == 1 } || end == chunks.count() {
                    break;
                }
                start = end;
            }
            if const { IS_TUNED && K::LANES.is_none() } {
                chunks.forget_len();
                halves!(16 8 4 2 1);
            } else {
                for column in chunks.rest() {
                    let at = chunks.lowest(column, 1);
                    // SAFETY: the place lies within the tile.
                    unsafe { sink.put(&target, at, source.value(&tracks, at)) };
                    keep_as_written();
                }
            }
            tracks.settle(At::new(1, 0), still);
            target.settle(At::new(1, 0), None);
        }
        true
    }
}

/// Gives `sink` the values in some columns of one row, up to a gather that fails.
///
/// # Safety
///
/// As for [`Tile::run`], with any spacing.
#[inline(always)]
pub(super) unsafe fn each<S: Source, K: Sink<S::Item>>(
    source: &S,
    tracks: &S::Tracks,
    sink: &mut K,
    target: &Track,
    row: At,
    columns: Range<usize>,
) -> bool {
    for column in columns {
        let at = At { column, ..row };
        // SAFETY: the caller vouches for the tracks and the place.
        unsafe {
            if const { S::TRAITS.gathers && !K::IS_CHECKED } && !source.finds(tracks, at) {
                return false;
            }
            sink.put(target, at, source.value(tracks, at));
        }
    }
    true
}

/// Keeps the compiler from searching a loop for vectors, which is slow and here gains nothing, and
/// from merging the stores on its two sides. It makes no instruction.
#[inline(always)]
pub(crate) fn keep_as_written() {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
}
