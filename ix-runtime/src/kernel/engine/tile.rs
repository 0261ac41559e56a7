//! A block of two axes, and the loop that takes its elements one by one.

use core::ops::Range;

use super::{Operand, Source};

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
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::kernel) enum Spacing {
    #[default]
    Any,
    /// In every array they are neighbours, from the lowest address up.
    Packed,
    /// The same, except in the operand with this number, where they are all one element.
    Broadcast(usize),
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
}
