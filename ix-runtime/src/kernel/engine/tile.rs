//! A block of two axes, and the two loops that run over one: by elements and by chunks.

use core::{
    mem::MaybeUninit,
    ops::Range,
    sync::atomic::{Ordering, compiler_fence},
};

use super::{
    source::{Operand, Source},
    update::Update,
};
use crate::kernel::plain::is_plain;

/// The most bytes of any operand that one chunk takes.
pub(super) const CHUNK: usize = 64;

/// A place in a tile: `lane` elements on, in memory, from a row and a column.
#[derive(Clone, Copy)]
pub struct At {
    pub(super) row: usize,
    pub(super) column: usize,
    pub(super) lane: usize,
}

impl At {
    #[inline(always)]
    pub(in crate::kernel) fn new(row: usize, column: usize) -> Self {
        Self { row, column, lane: 0 }
    }
}

/// Where one array stands in a tile. The strides count bytes.
#[derive(Clone, Copy)]
pub struct Track {
    pub(in crate::kernel) first: *const u8,
    pub(in crate::kernel) row: isize,
    pub(in crate::kernel) column: isize,
}

impl Track {
    /// Along an operand of rank 0 or 1.
    #[inline(always)]
    pub(super) fn along(Operand { first, size, layout, .. }: Operand<'_>) -> Self {
        Self { first, row: 0, column: layout.axis(0).1.wrapping_mul(size as isize) }
    }

    #[inline(always)]
    pub(in crate::kernel) fn address<A>(self, At { row, column, lane }: At) -> *const A {
        let (row, column) = (row as isize, column as isize);
        let offset = row.wrapping_mul(self.row).wrapping_add(column.wrapping_mul(self.column));
        self.first.wrapping_offset(offset).cast::<A>().wrapping_add(lane)
    }
}

/// The tracks of a source's operands, in order.
pub trait Tracks: Copy {
    /// The track of the first, which is `operand`.
    fn first<'s>(self, operand: impl FnOnce() -> Operand<'s>) -> Track;
    fn after(self, count: usize) -> Self;
}

/// The tracks that a walk has worked out.
impl Tracks for &[Track] {
    #[inline(always)]
    fn first<'s>(self, _: impl FnOnce() -> Operand<'s>) -> Track {
        self[0]
    }

    #[inline(always)]
    fn after(self, count: usize) -> Self {
        &self[count..]
    }
}

/// How the columns of a tile lie in memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::kernel) enum Spacing {
    Any,
    /// In every array they are neighbours, or else a whole chunk of copies stands for them all.
    Ascending,
    /// The same, from the highest address down.
    Descending,
}

/// Some rows and columns of the arrays that `tracks` follow. A target's track comes last.
#[derive(Clone)]
pub struct Tile<'t> {
    pub(in crate::kernel) tracks: &'t [Track],
    pub(in crate::kernel) rows: Range<usize>,
    pub(in crate::kernel) columns: Range<usize>,
    pub(in crate::kernel) spacing: Spacing,
}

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

impl Tile<'_> {
    pub(in crate::kernel) fn target(&self) -> Track {
        self.tracks[self.tracks.len() - 1]
    }

    /// Gives `sink` each value in turn, up to a gather that fails.
    ///
    /// # Safety
    ///
    /// The tracks must follow the operands of `source`.
    #[inline(always)]
    pub(in crate::kernel) unsafe fn by_elements<S: Source>(
        &self,
        source: &S,
        mut sink: impl FnMut(At, S::Item),
    ) -> Option<()> {
        // SAFETY: the caller vouches for the tracks, and the loops stay within the tile.
        let mut value = unsafe { source.values(self.tracks) };
        let (Range { start, end }, rows) = (self.columns.clone(), self.rows.clone());
        for row in rows {
            for column in start..end {
                sink(At::new(row, column), value(At::new(row, column))?);
            }
        }
        Some(())
    }

    /// The place with the lowest address among `len` columns from `column` on.
    #[inline(always)]
    pub(super) fn lowest(&self, row: usize, column: usize, len: usize) -> At {
        At::new(row, column + usize::from(self.spacing == Spacing::Descending) * (len - 1))
    }

    /// Updates each slot of `target`, but computes a chunk of values before it writes any.
    ///
    /// The compiler then makes vectors of a chunk with no proof that the writes leave the operands
    /// alone, which they may not: the target can be among them.
    ///
    /// # Safety
    ///
    /// As for [`update`](super::assign::update), and the spacing must not be `Any`.
    #[inline(always)]
    pub(super) unsafe fn by_chunks<U, A, S: Source<Item: Update<U, A>>>(
        &self,
        source: &S,
        target: Track,
    ) -> Option<()> {
        // SAFETY: the caller vouches for the tracks, and the loops stay within the tile.
        let mut value = unsafe { source.values(self.tracks) };
        let (lanes, tile) = (const { lanes::<S, A>() }, self.clone());
        let Range { start, end } = tile.columns;
        for row in tile.rows.clone() {
            let mut column = start;
            macro_rules! chunk {
                ($lanes:expr) => {{
                    let lowest = tile.lowest(row, column, $lanes);
                    let mut chunk = [const { MaybeUninit::uninit() }; CHUNK / 2];
                    for lane in 0..$lanes {
                        chunk[lane].write(value(At { lane, ..lowest })?);
                    }
                    let slots = target.address::<A>(lowest).cast_mut();
                    // SAFETY: the caller vouches for the slots. Each value is written, and read once.
                    unsafe { apply::<U, A, _>(slots, &chunk, $lanes) };
                    column += $lanes;
                }};
            }
            for _ in 0..(end - start) / lanes {
                chunk!(lanes);
            }
            macro_rules! rest {
                ($($lanes:literal)*) => {$(
                    if const { self::lanes::<S, A>() > $lanes } && (end - start) & $lanes != 0 {
                        chunk!($lanes);
                    }
                )*};
            }
            rest!(16 8 4 2 1);
            _ = column;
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
