//! Walks several strided arrays together, a tile at a time. This is compiled once.

use core::mem::MaybeUninit;

use smallvec::SmallVec;

use super::{Alignment, At, CHUNK, Operand, Spacing, Tile, Track};
use crate::kernel::{Order, PerAxis, Side, by_width, if_wide};

/// How many chunks of copies are kept for the operands that are constant along a row.
const SPLATS: usize = 64;

/// An odometer over all but the two fastest axes. Axes that every array continues are merged.
#[derive(Default)]
pub struct Walk {
    tracks: SmallVec<[Track; 32]>,
    rows: usize,
    columns: usize,
    spacing: Spacing,
    /// The tracks that stand still along a row, with the size of their elements.
    still: SmallVec<[(usize, usize); 8]>,
    /// The length of each slower axis, and the position on it.
    wheels: SmallVec<[(usize, usize); 4]>,
    /// For each wheel, the stride of each track.
    strides: SmallVec<[isize; 64]>,
    /// Where [`stretch`](Self::stretch) goes on.
    row: usize,
    column: usize,
}

/// Which way to go through the target's memory.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// As its positions go.
    Any,
    Ascending,
    Descending,
}

/// The loops that a sink has, beside the one that goes by elements.
#[derive(Clone, Copy)]
pub struct Loops {
    /// How many values make a chunk.
    pub(super) lanes: usize,
    /// How many of the operands may be named by [`Spacing::Broadcast`].
    pub(super) broadcasts: usize,
}

impl Loops {
    #[inline(always)]
    pub(super) fn lanes(lanes: usize) -> Self {
        Self { lanes, broadcasts: 0 }
    }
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
        all().for_each(|it| self.tracks.push(Track { first: it.first, row: 0, column: 0 }));
        (self.rows, self.columns) = (usize::from(!shape.contains(&0)), 1);
        for &axis in fastest_first.iter().filter(|&&axis| shape[axis] > 1 && !shape.contains(&0)) {
            let own = target.map_or(0, |(it, _)| it.layout.axis(axis).1 * it.size as isize);
            let is_turned = target.is_some_and(|(_, direction)| {
                direction == if own < 0 { Direction::Ascending } else { Direction::Descending }
            });
            let stride = |k: usize| match operands.get(k) {
                Some(it) => alignment.stride(&it.layout, axis) * it.size as isize,
                None => own,
            };
            if is_turned {
                self.shift(|k| (shape[axis] - 1) as isize * stride(k));
            }
            self.add_axis(shape[axis], |k| if is_turned { -stride(k) } else { stride(k) });
        }

        let arrays = self.tracks.iter().zip(all()).enumerate().filter(|it| !it.1.1.first.is_null());
        let descends = arrays.clone().any(|(_, (track, _))| track.column < 0);
        self.spacing = if descends { Spacing::Descending } else { Spacing::Ascending };
        for (k, (track, it)) in arrays {
            if track.column == 0 && it.is_plain && self.still.len() < 8 && k < operands.len() {
                self.still.push((k, it.size));
            } else if track.column != it.size as isize * if descends { -1 } else { 1 } {
                self.spacing = Spacing::Any;
            }
        }
    }

    /// The same, for operands that broadcast to the shape, which is walked in this order.
    pub(in crate::kernel) fn follow_broadcast(
        &mut self,
        (operands, side): (&[Operand<'_>], Side),
        (shape, order): (&[usize], Order),
        target: Option<&Operand<'_>>,
    ) {
        let axes: PerAxis<usize> = order.fastest_first(shape.len()).collect();
        let operands = (operands, &Alignment::broadcast(side, shape.len()));
        self.follow(operands, (shape, &axes), target.map(|it| (it, Direction::Any)));
    }

    /// Adds an axis, slower than all before it.
    #[inline]
    fn add_axis(&mut self, len: usize, stride: impl Fn(usize) -> isize) {
        let tracks = &mut self.tracks[..];
        let continues = |inner: usize, inner_stride: fn(&Track) -> isize| {
            let next = |track| inner_stride(track).checked_mul(inner as isize);
            tracks.iter().enumerate().all(|(k, track)| next(track) == Some(stride(k)))
        };
        if self.columns == 1 {
            self.columns = len;
            tracks.iter_mut().enumerate().for_each(|(k, track)| track.column = stride(k));
        } else if self.rows == 1 && continues(self.columns, |track| track.column) {
            self.columns *= len;
        } else if self.rows == 1 {
            self.rows = len;
            tracks.iter_mut().enumerate().for_each(|(k, track)| track.row = stride(k));
        } else if self.wheels.is_empty() && continues(self.rows, |track| track.row) {
            self.rows *= len;
        } else {
            self.wheels.push((len, 0));
            self.strides.extend((0..tracks.len()).map(stride));
        }
    }

    #[inline]
    fn shift(&mut self, by: impl Fn(usize) -> isize) {
        let tracks = self.tracks.iter_mut().enumerate();
        tracks.for_each(|(k, track)| track.first = track.first.wrapping_offset(by(k)));
    }

    /// Moves to the next block of rows, if there is one.
    fn turn(&mut self) -> bool {
        let count = self.tracks.len();
        for (number, (len, at)) in self.wheels.iter_mut().enumerate() {
            let steps = if *at + 1 == *len { -(*at as isize) } else { 1 };
            *at = at.wrapping_add_signed(steps);
            for (track, stride) in self.tracks.iter_mut().zip(&self.strides[number * count..]) {
                track.first = track.first.wrapping_offset(steps * stride);
            }
            if steps == 1 {
                return true;
            }
        }
        false
    }

    /// Whether the columns of every array are neighbours, from the lowest address up.
    #[inline]
    pub(in crate::kernel) fn is_contiguous(&self) -> bool {
        self.spacing == Spacing::Ascending && self.still.is_empty()
    }

    /// The next positions within one row, at most `most` of them.
    #[inline]
    pub(in crate::kernel) fn stretch(&mut self, most: usize) -> Option<Tile<'_>> {
        if self.column == self.columns {
            (self.row, self.column) = (self.row + 1, 0);
        }
        if self.row >= self.rows {
            self.rows *= usize::from(self.rows > 0 && self.turn());
            self.row = 0;
        }
        let columns = self.column..self.column + most.min(self.columns - self.column);
        let spacing = if self.is_contiguous() { Spacing::Packed } else { Spacing::Any };
        self.column = columns.end;
        let rows = self.row..self.row + 1;
        (self.rows > 0).then_some(Tile { tracks: &self.tracks, rows, columns, spacing })
    }

    /// Visits every tile, up to one that fails. Chunks are prepared for where they pay.
    pub(in crate::kernel) fn run(
        &mut self,
        Loops { lanes, broadcasts }: Loops,
        visit: &mut dyn FnMut(&Tile<'_>) -> Option<()>,
    ) -> Option<()> {
        let spacing = match (self.spacing, &self.still[..]) {
            _ if lanes == 1 || self.columns < lanes / 2 => Spacing::Any,
            (Spacing::Ascending, []) => Spacing::Packed,
            (Spacing::Ascending, &[(k, _)]) if k < broadcasts && if_wide(drop).is_ok() => {
                Spacing::Broadcast(k)
            }
            (_, [_, ..]) if self.columns < lanes => Spacing::Any,
            (spacing, _) => spacing,
        };
        let needs_copies =
            matches!(spacing, Spacing::Ascending | Spacing::Descending) && !self.still.is_empty();
        while self.rows > 0 {
            let (rows, columns) = (0..self.rows, 0..self.columns);
            let tile = Tile { tracks: &self.tracks, rows, columns, spacing };
            if needs_copies {
                splat(tile, &self.still, visit)?
            } else {
                visit(&tile)?
            }
            self.rows *= usize::from(self.turn());
        }
        Some(())
    }
}

/// Gives each track that stands `still` along a row a chunk of copies of its element, so that one
/// loop serves every mix of contiguous and broadcast operands.
fn splat(
    tile: Tile<'_>,
    still: &[(usize, usize)],
    visit: &mut dyn FnMut(&Tile<'_>) -> Option<()>,
) -> Option<()> {
    #[repr(align(64))]
    struct Chunk(#[expect(dead_code, reason = "read through the tracks")] [u8; CHUNK]);

    let mut chunks = [const { MaybeUninit::<Chunk>::uninit() }; SPLATS];
    let (chunks, mut tracks) = (chunks.as_mut_ptr(), SmallVec::<[_; 32]>::from_slice(tile.tracks));
    let height = SPLATS / still.len();
    for top in tile.rows.clone().step_by(height) {
        let rows = top..tile.rows.end.min(top + height);
        for (number, &(k, size)) in still.iter().enumerate() {
            let chunks = chunks.wrapping_add(number * height).wrapping_sub(top);
            by_width!(size, |WIDTH| for row in rows.clone() {
                let element = tile.tracks[k].address::<[u8; WIDTH]>(At::new(row, 0));
                let chunk = chunks.wrapping_add(row).cast::<[[u8; WIDTH]; CHUNK / WIDTH]>();
                // SAFETY: the track leads to a plain element, and each has `height` chunks.
                unsafe { chunk.write([*element; CHUNK / WIDTH]) };
            });
            tracks[k] = Track { first: chunks.cast(), row: CHUNK as isize, column: 0 };
        }
        visit(&Tile { tracks: &tracks, rows, ..tile.clone() })?;
    }
    Some(())
}
