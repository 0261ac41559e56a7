//! Copies between a part of an array and a temporary, with no word of the type of element.

use core::ops::Range;

use crate::kernel::engine::{At, Loops, Operand, Tile, Track, Walk};
use crate::kernel::{AlignedAt, Order, Threads, by_width};

/// # Safety
///
/// Both must have one shape and one type of element, which may be copied, and must not overlap.
/// Distinct places of the second must be distinct elements.
pub(super) unsafe fn copy(from: &Operand<'_>, to: &Operand<'_>, threads: Threads) {
    let order = to.layout.order().unwrap_or(Order::RowMajor);
    let line = |it: &Operand<'_>| {
        Some(Track::new(it.first, it.layout.flat_stride(order)? * it.size as isize))
    };
    // A row or a column takes less time to copy than a walk takes to set up.
    if let (Some(from), Some(into)) = (line(from), line(to))
        && !threads.may_share(to.layout.len())
    {
        // SAFETY: these lead through the caller's arrays.
        return unsafe { copy_rows([from, into], (0..1, 0..to.layout.len()), to.size) };
    }
    let mut walk = Walk::default();
    walk.follow_broadcast((&[*from], AlignedAt::Trailing), (to.layout.shape(), order), Some(to));
    // SAFETY: the tracks follow the caller's arrays, and each place is written by itself.
    unsafe {
        walk.share((threads, to.size), &|walk| {
            walk.run(Loops::BY_ELEMENTS, &mut |tile: &Tile<'_>| {
                let places = (tile.rows.clone(), tile.columns.clone());
                copy_rows([tile.tracks[0], tile.target], places, to.size);
                true
            })
        })
    };
}

/// # Safety
///
/// As for [`copy`], with tracks that lead through these rows and columns, of elements of this `size`.
unsafe fn copy_rows(
    tracks: [Track; 2],
    (rows, columns): (Range<usize>, Range<usize>),
    size: usize,
) {
    let is_contiguous = tracks.iter().all(|track| track.column == size as isize);
    for row in rows {
        // SAFETY: the caller vouches for the tracks.
        let copy = |column, bytes| unsafe {
            let [from, to] = tracks.map(|it| it.address::<u8>(At::new(row, column)));
            to.cast_mut().copy_from_nonoverlapping(from, bytes);
        };
        match size {
            _ if is_contiguous => copy(columns.start, columns.len() * size),
            1 | 2 | 4 | 8 | 16 => {
                by_width!(size, |WIDTH| columns.clone().for_each(|k| copy(k, WIDTH)))
            }
            _ => columns.clone().for_each(|k| copy(k, size)),
        }
    }
}
