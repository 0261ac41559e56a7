//! The loop that the compiler turns into vectors: it computes a chunk of values, then writes them.
//!
//! That needs no proof that the writes leave the operands alone, which they may not: the target can
//! be among them. One version follows any tracks. The others know every step, and so share a counter.

use core::{
    mem::MaybeUninit,
    sync::atomic::{Ordering, compiler_fence},
};

use super::{At, Operand, Source, Spacing, Tile, Track, Tracks, Update};
use crate::kernel::{if_wide, is_plain, widely};

/// The most bytes of any operand that one chunk takes.
pub(super) const CHUNK: usize = 64;

/// How many values of `S` make a chunk, if they go to elements `A`; 1 if chunks cannot help.
pub(super) const fn lanes<S: Source, A>() -> usize {
    let width = S::TRAITS.and(super::source::Traits::array_of::<A>()).width;
    match width {
        _ if S::TRAITS.gathers || core::mem::needs_drop::<S::Item>() => 1,
        _ if size_of::<S::Item>() > CHUNK / 2 => 1,
        ..=2 => CHUNK / 2,
        3..=16 => CHUNK / width.next_power_of_two(),
        _ => 1,
    }
}

/// The same, in a version of the loop. With known steps, flags can fill a whole vector at a time.
const fn lanes_of<S: Source, A>(is_known: bool) -> usize {
    if is_known && size_of::<A>() == 1 { CHUNK / 2 } else { lanes::<S, A>() }
}

/// How many operands of `S` have a version of the loop in which they alone are broadcast.
pub(super) const fn broadcasts<S: Source, A>() -> usize {
    // Each version is paid for in every build.
    if lanes::<S, A>() > 1 && S::TRAITS.arrays <= 3 { S::TRAITS.arrays } else { 0 }
}

/// Tracks that step from one element to the next, unless their bit is set in the number.
#[derive(Clone, Copy)]
struct Known<'t>(&'t [Track], u32);

impl Tracks for Known<'_> {
    #[inline(always)]
    fn first<'s>(self, operand: impl FnOnce() -> Operand<'s>) -> Track {
        Track { column: if self.1 & 1 == 0 { operand().size as isize } else { 0 }, ..self.0[0] }
    }

    #[inline(always)]
    fn after(self, count: usize) -> Self {
        Self(&self.0[count..], self.1.unbounded_shr(count as u32))
    }
}

/// Each method needs what [`update_tile`](super::update_tile) needs, and the spacing that it names.
impl Tile<'_> {
    /// # Safety
    ///
    /// The spacing must be `Packed`, `Ascending` or `Descending`.
    #[inline(always)]
    pub(super) unsafe fn by_chunks<U, A, S: Source<Item: Update<U, A>>>(
        &self,
        source: &S,
        target: Track,
    ) -> Option<()> {
        // SAFETY: the caller vouches for the tile, whose spacing is what each version needs.
        unsafe {
            if self.spacing == Spacing::Packed && self.known::<U, A, S, 0>(source, target) {
                return Some(());
            }
            widely(
                #[inline(always)]
                move |_| {
                    let tile = self.clone();
                    tile.chunks::<U, A, S, false>(
                        source.values(self.tracks),
                        target,
                        #[inline(always)]
                        |at, len, lane| At { lane, ..tile.lowest(at.row, at.column, len) },
                    )
                },
            )
        }
    }

    /// # Safety
    ///
    /// The spacing must be `Broadcast(operand)`.
    #[inline(never)]
    pub(super) unsafe fn by_chunks_beside<U, A, S: Source<Item: Update<U, A>>>(
        &self,
        source: &S,
        operand: usize,
    ) -> Option<()> {
        let target = self.target();
        // SAFETY: the caller vouches for the tile, and each version has the bit of that operand.
        let is_done = unsafe {
            match operand {
                0 if const { broadcasts::<S, A>() > 0 } => self.known::<U, A, S, 1>(source, target),
                1 if const { broadcasts::<S, A>() > 1 } => self.known::<U, A, S, 2>(source, target),
                2 if const { broadcasts::<S, A>() > 2 } => self.known::<U, A, S, 4>(source, target),
                _ => false,
            }
        };
        assert!(is_done, "a walk asks only for a version that exists");
        Some(())
    }

    /// Says whether it ran: these versions exist for the widest instruction set alone.
    ///
    /// # Safety
    ///
    /// The operands whose bits are set in `STILL` must be broadcast, and all other arrays packed.
    #[inline(always)]
    unsafe fn known<U, A, S: Source<Item: Update<U, A>>, const STILL: u32>(
        &self,
        source: &S,
        target: Track,
    ) -> bool {
        // SAFETY: the caller vouches for the tile, so these are the true steps.
        if_wide(
            #[inline(always)]
            move |_| unsafe {
                let target = Track { column: size_of::<A>() as isize, ..target };
                let value = source.values(Known(self.tracks, STILL));
                self.clone().chunks::<U, A, S, true>(
                    value,
                    target,
                    #[inline(always)]
                    |at, _, lane| At::new(at.row, at.column + lane),
                )
            },
        )
        .is_ok()
    }

    /// # Safety
    ///
    /// Given the start and the length of a chunk, `place` must say where `value` and `target` have each lane.
    #[inline(always)]
    unsafe fn chunks<U, A, S: Source<Item: Update<U, A>>, const IS_KNOWN: bool>(
        &self,
        mut value: impl FnMut(At) -> Option<S::Item>,
        target: Track,
        place: impl Fn(At, usize, usize) -> At,
    ) -> Option<()> {
        let len = self.columns.end - self.columns.start;
        for row in self.rows.clone() {
            let mut at = At::new(row, self.columns.start);
            macro_rules! chunk {
                ($lanes:expr) => {{
                    let mut chunk = [const { MaybeUninit::uninit() }; CHUNK / 2];
                    for lane in 0..$lanes {
                        chunk[lane].write(value(place(at, $lanes, lane))?);
                    }
                    let slots = target.address::<A>(place(at, $lanes, 0)).cast_mut();
                    // SAFETY: the caller vouches for the slots. Each value is written, and read once.
                    unsafe { apply::<U, A, _>(slots, &chunk, $lanes) };
                    at.column += $lanes;
                }};
            }
            macro_rules! remainder {
                ($($lanes:literal)*) => {$(
                    if const { lanes_of::<S, A>(IS_KNOWN) > $lanes } && len & $lanes != 0 {
                        chunk!($lanes);
                    }
                )*};
            }
            for _ in 0..len / const { lanes_of::<S, A>(IS_KNOWN) } {
                chunk!(const { lanes_of::<S, A>(IS_KNOWN) });
            }
            remainder!(16 8 4 2 1);
            debug_assert_eq!(at.column, self.columns.end);
        }
        Some(())
    }
}

/// Moves the first `len` values of a chunk to as many neighbouring slots.
///
/// # Safety
///
/// Those values must be initialised, and [`Update::apply_at`] must take the slots.
#[inline(always)]
unsafe fn apply<U, A, V: Update<U, A>>(
    slots: *mut A,
    chunk: &[MaybeUninit<V>; CHUNK / 2],
    len: usize,
) {
    // SAFETY: the caller vouches for both. A masked update reads, and a plain type may be copied.
    unsafe {
        if const { V::IS_MASKED } && is_plain::<A>() {
            // Updating copies and storing them all makes a blend, where a mask would defeat a branch.
            let mut copies = [const { MaybeUninit::<A>::uninit() }; CHUNK / 2];
            for (lane, copy) in copies[..len].iter_mut().enumerate() {
                copy.write(slots.add(lane).read());
            }
            for lane in 0..len {
                V::apply(copies[lane].assume_init_mut(), chunk[lane].assume_init_read());
            }
            // This keeps the blend from becoming a masked store, which is slow on some CPUs.
            compiler_fence(Ordering::SeqCst);
            for (lane, copy) in copies[..len].iter().enumerate() {
                slots.add(lane).write(copy.assume_init_read());
            }
        } else {
            for (lane, value) in chunk[..len].iter().enumerate() {
                V::apply_at(slots.add(lane), value.assume_init_read());
            }
        }
    }
}
