//! Copies of the operands that are constant along a row, so that one loop serves every mix of
//! contiguous and broadcast operands.

use core::mem::MaybeUninit;

use smallvec::SmallVec;

use super::{At, MOST_LANES, Spacing, Tile, Track};
use crate::kernel::{Cpu, by_width, dispatch};

/// The most operands that get copies.
pub(super) const MOST_STILL: usize = 8;
/// The most copies of one element. A longer row is visited in parts, which share them.
const MOST_COPIES: usize = 64;
/// The bytes that are kept for them: enough for a chunk of the widest numbers, for every operand.
const ROOM: usize = 2 * MOST_STILL * MOST_LANES * 16;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct CacheLine(#[expect(dead_code, reason = "read through the tracks")] [u8; 64]);

/// Visits a tile in parts, and in order. Each track that stands `still`, with plain elements of the
/// size beside it, is replaced by one through copies.
#[inline(never)]
pub(super) fn splat(
    tile: &Tile<'_>,
    still: &[(usize, usize)],
    is_ordered: bool,
    visit: &mut dyn FnMut(&Tile<'_>) -> bool,
) -> bool {
    const LINE: usize = size_of::<CacheLine>();
    let mut room = MaybeUninit::<[CacheLine; ROOM / LINE]>::uninit();
    let (room, mut tracks) =
        (room.as_mut_ptr().cast::<u8>(), SmallVec::<[_; 32]>::from_slice(tile.tracks));
    let (len, widest) = (tile.columns.len(), still.iter().map(|it| it.1).max().unwrap_or(1));
    let share = ROOM / LINE / still.len() * LINE;
    let width = len.min(MOST_COPIES).min(share / widest / MOST_LANES * MOST_LANES);
    let pitch = (width * widest).next_multiple_of(LINE);
    let height = if is_ordered && width < len { 1 } else { share / pitch };

    tile.rows.clone().step_by(height).all(|top| {
        let rows = top..tile.rows.end.min(top + height);
        for (number, &(k, size)) in still.iter().enumerate() {
            let first = room.wrapping_add(number * share).cast::<CacheLine>();
            let lines = (width * size).div_ceil(LINE);
            // SAFETY: the track leads to plain elements, and its share has room for these rows.
            dispatch!(Cpu::current(), |_| by_width!(size, |WIDTH| unsafe {
                for row in rows.clone() {
                    let element = *tile.tracks[k].address::<[u8; WIDTH]>(At::new(row, 0));
                    let first = first.byte_add((row - top) * pitch);
                    for line in 0..lines {
                        first.add(line).cast::<[[u8; WIDTH]; LINE / WIDTH]>().write([element; _]);
                    }
                }
            }));
        }
        tile.columns.clone().step_by(width).all(|left| {
            for (number, &(k, size)) in still.iter().enumerate() {
                // Where column 0 would lie, for column `left` to be the first copy in this direction.
                let (column, start) = match tile.spacing {
                    Spacing::Descending => {
                        (-(size as isize), (left + width - 1).wrapping_mul(size))
                    }
                    _ => (size as isize, left.wrapping_mul(size).wrapping_neg()),
                };
                let first = room
                    .wrapping_add(number * share)
                    .wrapping_add(start)
                    .wrapping_sub(top.wrapping_mul(pitch));
                tracks[k] = Track { row: pitch as isize, ..Track::new(first, column) };
            }
            let (rows, columns) = (rows.clone(), left..tile.columns.end.min(left + width));
            visit(&Tile { tracks: &tracks, rows, columns, ..*tile })
        })
    })
}
