//! A block of two axes, and where each array stands in it.

use core::{ops::Range, ptr, slice};

use crate::kernel::unforeseen;

/// A place in a tile. The loop by elements names a `column`, and the loop by chunks a `shift`.
#[derive(Clone, Copy)]
pub struct At {
    pub(super) row: usize,
    pub(super) column: usize,
    /// So many elements on in memory, in each track that moves. It wraps if they descend.
    pub(super) shift: usize,
    /// As for its [`Tile`].
    pub(super) is_staged: bool,
    /// Whether a negative index may count from the end, where its dialect has it so.
    pub(super) wraps: bool,
}

impl At {
    pub(super) const FIRST: Self = Self::new(0, 0);
    /// The same, where a gather finds nothing for an index that counts from the end.
    pub(super) const UNWRAPPED: Self = Self { wraps: false, ..Self::FIRST };

    #[inline]
    pub(in crate::kernel) const fn new(row: usize, column: usize) -> Self {
        Self { row, column, shift: 0, is_staged: false, wraps: true }
    }

    #[inline]
    pub(super) fn shifted(self, by: usize) -> Self {
        Self { shift: self.shift.wrapping_add(by), ..self }
    }
}

/// Where one array stands in a tile. The strides count bytes.
#[derive(Clone, Copy)]
pub struct Track {
    pub(in crate::kernel) first: *const u8,
    pub(in crate::kernel) row: isize,
    pub(in crate::kernel) column: isize,
    /// A mask for the shift of a chunk: all ones, or 0 to stand still along a row.
    pub(super) moves: usize,
}

impl Track {
    pub(super) const MOVES: usize = usize::MAX;
    /// The target of a statement that has none.
    pub(in crate::kernel) const NOWHERE: Self = Self::new(ptr::null(), 0);

    #[inline]
    pub(in crate::kernel) const fn new(first: *const u8, column: isize) -> Self {
        Self { first, row: 0, column, moves: Self::MOVES }
    }

    /// Along elements that lie side by side.
    #[inline]
    pub(in crate::kernel) fn packed<A>(first: *const A) -> Self {
        Self::new(first.cast(), size_of::<A>() as isize)
    }

    #[inline]
    pub(in crate::kernel) fn address<A>(&self, At { row, column, shift, .. }: At) -> *const A {
        let (row, column) = (row as isize, column as isize);
        let offset = row.wrapping_mul(self.row).wrapping_add(column.wrapping_mul(self.column));
        self.first.wrapping_offset(offset).cast::<A>().wrapping_add(shift & self.moves)
    }
}

/// The tracks of a source, in a type that has the shape of its tree.
///
/// # Safety
///
/// It must be laid out as an array of [`Track`]s.
pub unsafe trait Tracks: Copy {
    const LEN: usize = size_of::<Self>() / size_of::<Track>();

    #[inline]
    fn as_slice(&self) -> &[Track] {
        // SAFETY: the trait promises it.
        unsafe { slice::from_raw_parts(ptr::from_ref(self).cast(), Self::LEN) }
    }

    /// Moves each to a place, and lets the compiler see which one stands `still`, if any.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn settle(&mut self, at: At, still: Option<usize>) {
        for number in 0..Self::LEN {
            // SAFETY: the trait promises it.
            let track = unsafe { &mut *ptr::from_mut(self).cast::<Track>().add(number) };
            track.first = track.address(at);
            track.moves = if Some(number) == still { 0 } else { Track::MOVES };
        }
    }
}

/// Two lists of tracks, one after the other.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Chain<A, B>(pub(super) A, pub(super) B);

// SAFETY: it is such an array.
unsafe impl<const N: usize> Tracks for [Track; N] {}
// SAFETY: it is one.
unsafe impl Tracks for Track {}
// SAFETY: both parts have the alignment of a track, so nothing stands between them.
unsafe impl<A: Tracks, B: Tracks> Tracks for Chain<A, B> {}

/// How the columns of a tile lie in memory.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::kernel) enum Spacing {
    #[default]
    Any,
    /// In every array they are neighbours, from the lowest address up.
    Ascending,
    /// The same, from the highest address down.
    Descending,
    /// They ascend, but for one operand, which stands still: this one of [`Loops::broadcast`](super::Loops).
    Broadcast(usize),
}

/// Some rows and columns of the operands that `tracks` follow, and of any `target`.
#[derive(Clone)]
pub struct Tile<'t> {
    pub(in crate::kernel) tracks: &'t [Track],
    pub(in crate::kernel) target: Track,
    pub(in crate::kernel) rows: Range<usize>,
    pub(in crate::kernel) columns: Range<usize>,
    pub(in crate::kernel) spacing: Spacing,
    /// Whether the first track of each stage leads to its values, and no longer to an operand.
    pub(in crate::kernel) is_staged: bool,
}

impl Tile<'_> {
    /// Its first place.
    #[inline]
    pub(super) fn corner(&self) -> At {
        At::new(self.rows.start, self.columns.start)
    }

    /// A copy of the tracks, which a loop can keep in registers.
    #[inline]
    pub(super) fn typed_tracks<T: Tracks>(&self) -> T {
        // SAFETY: it is laid out as this many tracks.
        unsafe { self.tracks[..T::LEN].as_ptr().cast::<T>().read() }
    }
}

/// How the rows of a tile are cut into chunks of `lanes` columns, a power of two.
pub(super) struct Chunks {
    len: usize,
    lanes: usize,
    descends: bool,
}

impl Chunks {
    #[inline]
    pub(super) fn new(tile: &Tile<'_>, lanes: usize, may_descend: bool) -> Self {
        let Range { start, end } = tile.columns;
        let descends = may_descend && tile.spacing == Spacing::Descending;
        Self { len: end - start, lanes, descends }
    }

    /// Keeps the compiler from working out each address in the rest of a row before the loop over
    /// the rows. That takes longer than a short row does, and long to build.
    #[inline(always)]
    pub(super) fn forget_len(&mut self) {
        self.len = unforeseen(self.len);
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.len / self.lanes
    }

    #[inline]
    pub(super) fn whole(&self, number: usize) -> At {
        self.lowest(number * self.lanes, self.lanes)
    }

    /// The columns that whole chunks leave.
    #[inline]
    pub(super) fn rest(&self) -> Range<usize> {
        self.len - self.len % self.lanes..self.len
    }

    /// If those are taken as ever shorter chunks, the one of `lanes` columns.
    #[inline]
    pub(super) fn half(&self, lanes: usize) -> Option<At> {
        if self.len & lanes == 0 {
            None
        } else {
            Some(self.lowest(self.len & !(2 * lanes - 1), lanes))
        }
    }

    /// The place with the lowest address among `count` columns from this one on.
    #[inline]
    pub(super) fn lowest(&self, column: usize, count: usize) -> At {
        // With a branch, the compiler would make one loop for each direction.
        let back = usize::from(self.descends);
        let shift = (column + (count - 1) * back).wrapping_mul(1usize.wrapping_sub(2 * back));
        At { shift, is_staged: true, ..At::FIRST }
    }
}
