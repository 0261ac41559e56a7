//! Copies between a part of an array and a temporary, with no word of the type of element.

use core::ops::Range;

use crate::kernel::engine::{At, Loops, Operand, Tile, Track, Walk};
use crate::kernel::{AlignedAt, Order, by_width};

/// # Safety
///
/// Both must have one shape and one type of element, which may be copied, and must not overlap.
pub(super) unsafe fn copy(from: &Operand<'_>, to: &Operand<'_>) {
    let order = to.layout.order().unwrap_or(Order::RowMajor);
    let line = |it: &Operand<'_>| {
        Some(Track::new(it.first, it.layout.flat_stride(order)? * it.size as isize))
    };
    // A row or a column takes less time to copy than a walk takes to set up.
    if let (Some(from), Some(into)) = (line(from), line(to)) {
        // SAFETY: these lead through the caller's arrays.
        return unsafe { copy_rows([from, into], (0..1, to.layout.len()), to.size) };
    }
    let mut walk = Walk::default();
    walk.follow_broadcast((&[*from], AlignedAt::Trailing), (to.layout.shape(), order), Some(to));
    walk.run(Loops::BY_ELEMENTS, &mut |tile: &Tile<'_>| {
        // SAFETY: the tracks follow the caller's arrays.
        unsafe {
            copy_rows([tile.tracks[0], tile.target], (tile.rows.clone(), tile.columns.end), to.size)
        };
        true
    });
}

/// # Safety
///
/// As for [`copy`], with tracks that lead through these rows of `len` elements of this `size`.
unsafe fn copy_rows(tracks: [Track; 2], (rows, len): (Range<usize>, usize), size: usize) {
    let is_contiguous = tracks.iter().all(|track| track.column == size as isize);
    for row in rows {
        // SAFETY: the caller vouches for the tracks.
        let copy = |column, bytes| unsafe {
            let [from, to] = tracks.map(|it| it.address::<u8>(At::new(row, column)));
            to.cast_mut().copy_from_nonoverlapping(from, bytes);
        };
        match size {
            _ if is_contiguous => copy(0, len * size),
            1 | 2 | 4 | 8 | 16 => by_width!(size, |WIDTH| (0..len).for_each(|k| copy(k, WIDTH))),
            _ => (0..len).for_each(|k| copy(k, size)),
        }
    }
}
