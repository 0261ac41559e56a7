//! Walks several strided arrays together, a tile at a time. This is compiled once.

mod places;

use core::ops::Range;

use smallvec::SmallVec;

use super::{Alignment, At, Loops, MOST_STILL, Operand, Spacing, Tile, Track, splat};
use crate::kernel::{AlignedAt, Order, PerAxis};

/// Rows up to this long, such as points in space, cost more to begin than to go through.
const NARROW: usize = 3;

/// An odometer over all but the two fastest axes. Axes that every array continues are merged.
#[derive(Clone, Default)]
pub struct Walk {
    tracks: SmallVec<[Track; 32]>,
    rows: usize,
    columns: usize,
    /// How the columns lie, leaving aside the tracks that stand still.
    spacing: Spacing,
    /// The tracks that stand still along a row, with the size of their elements.
    still: SmallVec<[(usize, usize); MOST_STILL]>,
    /// As for its tiles.
    is_staged: bool,
    /// The length of each slower axis, and the position on it.
    wheels: SmallVec<[(usize, usize); 4]>,
    /// For each wheel, the stride of each track.
    strides: SmallVec<[isize; 64]>,
    /// Where it goes on,
    row: usize,
    column: usize,
    /// and for how many places.
    left: usize,
}

/// Which way to go through the target's memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// As its positions go.
    Any,
    Ascending,
    Descending,
}

impl Walk {
    /// Makes a new walk follow `operands` over a shape, and then any `target`, which has that shape.
    /// A walk is filled in where it stands, being large to move.
    pub(in crate::kernel) fn follow(
        &mut self,
        (operands, alignment): (&[Operand<'_>], &Alignment),
        (shape, fastest_first): (&[usize], &[usize]),
        target: Option<(&Operand<'_>, Direction)>,
    ) {
        let all = || operands.iter().chain(target.map(|(target, _)| target));
        all().for_each(|it| self.tracks.push(Track::new(it.first, 0)));
        (self.rows, self.columns) = (usize::from(!shape.contains(&0)), 1);
        let strides = &mut SmallVec::<[isize; 32]>::from_elem(0, self.tracks.len())[..];
        for &axis in fastest_first {
            if shape[axis] == 1 || self.rows == 0 {
                continue;
            }
            for (stride, it) in strides.iter_mut().zip(operands) {
                *stride = alignment.stride(&it.layout, axis) * it.size as isize;
            }
            if let Some((it, direction)) = target {
                let own = it.layout.axis(axis).1 * it.size as isize;
                strides[operands.len()] = own;
                if direction == if own < 0 { Direction::Ascending } else { Direction::Descending } {
                    self.reverse(shape[axis], strides);
                }
            }
            self.add_axis(shape[axis], strides);
        }
        self.left = self.len();
        self.space(operands, target.map(|(target, _)| target));
    }

    /// Makes a new walk of one tile. The last track is that of any `target`.
    pub(super) fn cover(
        &mut self,
        extent: (usize, usize),
        (operands, tracks): (&[Operand<'_>], &[Track]),
        (target, last): (Option<&Operand<'_>>, Track),
    ) {
        (self.rows, self.columns) = extent;
        self.left = self.tile_len();
        self.tracks.extend_from_slice(tracks);
        self.tracks.push(last);
        self.space(operands, target);
    }

    /// Has each track start from the far end of an axis, and turns its stride around.
    fn reverse(&mut self, len: usize, strides: &mut [isize]) {
        for (track, stride) in self.tracks.iter_mut().zip(strides) {
            track.first = track.first.wrapping_offset((len - 1) as isize * *stride);
            *stride = -*stride;
        }
    }

    /// Works out how the columns lie.
    fn space(&mut self, operands: &[Operand<'_>], target: Option<&Operand<'_>>) {
        let array = |k: usize| operands.get(k).or(target).filter(|it| !it.first.is_null());
        let descends =
            self.tracks.iter().enumerate().any(|(k, it)| it.column < 0 && array(k).is_some());
        self.spacing = if descends { Spacing::Descending } else { Spacing::Ascending };
        for (k, track) in self.tracks.iter().enumerate() {
            let Some(it) = array(k) else { continue };
            if track.column == 0
                && it.is_plain
                && self.still.len() < MOST_STILL
                && k < operands.len()
            {
                self.still.push((k, it.size));
            } else if track.column != it.size as isize * if descends { -1 } else { 1 } {
                self.spacing = Spacing::Any;
            }
        }
    }

    /// As [`follow`](Self::follow), for operands that broadcast to the shape, which is walked in this order.
    pub(in crate::kernel) fn follow_broadcast(
        &mut self,
        (operands, aligned_at): (&[Operand<'_>], AlignedAt),
        (shape, order): (&[usize], Order),
        target: Option<&Operand<'_>>,
    ) {
        let axes: PerAxis<usize> = order.fastest_first(shape.len()).collect();
        let operands = (operands, &Alignment::broadcast(aligned_at, shape.len()));
        self.follow(operands, (shape, &axes), target.map(|it| (it, Direction::Any)));
    }

    /// Adds an axis, slower than all before it.
    #[inline]
    fn add_axis(&mut self, len: usize, strides: &[isize]) {
        let tracks = &mut self.tracks[..];
        let continues = |inner: usize, inner_stride: fn(&Track) -> isize| {
            let next = |track| inner_stride(track).checked_mul(inner as isize);
            tracks.iter().zip(strides).all(|(track, stride)| next(track) == Some(*stride))
        };
        if self.columns == 1 {
            self.columns = len;
            tracks.iter_mut().zip(strides).for_each(|(track, stride)| track.column = *stride);
        } else if self.rows == 1 && continues(self.columns, |track| track.column) {
            self.columns *= len;
        } else if self.rows == 1 {
            self.rows = len;
            tracks.iter_mut().zip(strides).for_each(|(track, stride)| track.row = *stride);
        } else if self.wheels.is_empty() && continues(self.rows, |track| track.row) {
            self.rows *= len;
        } else {
            self.wheels.push((len, 0));
            self.strides.extend_from_slice(strides);
        }
    }

    /// Whether the columns of every array are neighbours, from the lowest address up.
    #[inline]
    pub(in crate::kernel) fn is_contiguous(&self) -> bool {
        self.spacing == Spacing::Ascending && self.still.is_empty()
    }

    /// The number of places in each tile.
    pub(in crate::kernel) fn tile_len(&self) -> usize {
        self.rows * self.columns
    }

    /// The number of places in all tiles.
    #[inline]
    fn len(&self) -> usize {
        self.wheels.iter().fold(self.tile_len(), |len, wheel| len * wheel.0)
    }

    /// The next positions within one row, at most `most` of them.
    #[inline]
    pub(in crate::kernel) fn stretch(&mut self, most: usize) -> Option<Tile<'_>> {
        let width = self.rest_of_row()?.min(most);
        let (rows, columns) = self.advance(1, width);
        let spacing = if self.is_contiguous() { Spacing::Ascending } else { Spacing::Any };
        Some(self.tile(rows, columns, spacing))
    }

    /// Turns the rows around, if they go down through memory.
    pub(super) fn ascend(&mut self) {
        if self.spacing == Spacing::Descending {
            for track in &mut self.tracks {
                track.first = track.address(At::new(0, self.columns - 1));
                track.column = -track.column;
            }
            self.spacing = Spacing::Ascending;
        }
    }

    #[inline]
    fn tile(&self, rows: Range<usize>, columns: Range<usize>, spacing: Spacing) -> Tile<'_> {
        let target = self.tracks.last().copied().unwrap_or(Track::NOWHERE);
        Tile { tracks: &self.tracks, target, rows, columns, spacing, is_staged: self.is_staged }
    }

    /// As [`run`](Self::run), where the values of any stages stand among the operands.
    #[inline]
    pub(super) fn run_staged(
        &mut self,
        loops: Loops,
        visit: &mut dyn FnMut(&Tile<'_>) -> bool,
    ) -> bool {
        self.is_staged = true;
        self.run(loops, visit)
    }

    /// Visits every tile, up to one that fails. It prepares a tile for chunks only where they pay.
    pub(in crate::kernel) fn run(
        &mut self,
        Loops { lanes, broadcast, is_ordered, .. }: Loops,
        visit: &mut dyn FnMut(&Tile<'_>) -> bool,
    ) -> bool {
        let version = |&(still, _)| broadcast.iter().position(|&it| it == Some(still));
        let spacing = match (self.spacing, &self.still[..]) {
            _ if lanes == 1 || self.columns < (lanes / 2).min(8) => Spacing::Any,
            (Spacing::Ascending, [still]) => {
                version(still).map_or(Spacing::Ascending, Spacing::Broadcast)
            }
            (spacing, _) => spacing,
        };
        let needs_copies =
            matches!(spacing, Spacing::Ascending | Spacing::Descending) && !self.still.is_empty();
        while let Some((rows, columns)) = self.next_block() {
            let tile = self.tile(rows, columns, spacing);
            let is_done = if self.columns <= NARROW && tile.rows.len() > 4 * NARROW && !is_ordered {
                down_columns(&tile, visit)
            } else if needs_copies {
                splat(&tile, &self.still, is_ordered, visit)
            } else {
                visit(&tile)
            };
            if !is_done {
                return false;
            }
        }
        true
    }
}

/// Visits a tile with its axes swapped, in blocks that stay in the first cache.
fn down_columns(tile: &Tile<'_>, visit: &mut dyn FnMut(&Tile<'_>) -> bool) -> bool {
    const BLOCK: usize = 128;
    let swapped = |track: &Track| Track { row: track.column, column: track.row, ..*track };
    let tracks: SmallVec<[_; 32]> = tile.tracks.iter().map(swapped).collect();
    tile.rows.clone().step_by(BLOCK).all(|top| {
        let (rows, columns) = (tile.columns.clone(), top..tile.rows.end.min(top + BLOCK));
        visit(&Tile {
            tracks: &tracks,
            target: swapped(&tile.target),
            rows,
            columns,
            spacing: Spacing::Any,
            ..*tile
        })
    })
}
