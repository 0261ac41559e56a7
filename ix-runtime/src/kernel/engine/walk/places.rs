//! Where a walk stands among its places, and how it moves on or is confined to some.

use core::{mem::replace, ops::Range};

use super::Walk;
use crate::kernel::Threads;

impl Walk {
    /// Moves to the next block of rows.
    fn turn(&mut self) {
        for number in 0..self.wheels.len() {
            let (len, at) = self.wheels[number];
            if at + 1 < len {
                return self.set_wheel(number, at + 1);
            }
            self.set_wheel(number, 0);
        }
    }

    #[inline]
    fn set_wheel(&mut self, number: usize, position: usize) {
        let steps = position as isize - replace(&mut self.wheels[number].1, position) as isize;
        let strides = &self.strides[number * self.tracks.len()..];
        for (track, stride) in self.tracks.iter_mut().zip(strides) {
            track.first = track.first.wrapping_offset(steps * stride);
        }
    }

    /// Has it visit just these `places`, which are counted in its own order. It must have some.
    pub(in crate::kernel) fn seek(&mut self, places: Range<usize>) -> &mut Self {
        assert!(places.end <= self.len());
        let (rows, mut tiles) = (places.start / self.columns, places.start / self.tile_len());
        (self.row, self.column) = (rows % self.rows, places.start % self.columns);
        for number in 0..self.wheels.len() {
            let len = self.wheels[number].0;
            self.set_wheel(number, tiles % len);
            tiles /= len;
        }
        self.left = places.len();
        self
    }

    /// Calls `run` with itself, or on several threads with copies that each [`seek`](Self::seek) a
    /// part of it. It moves elements of this size. Says whether every call came to its end.
    ///
    /// # Safety
    ///
    /// It must be new. With any threads, it must be sound to call `run` on them side by side, for
    /// places that do not meet.
    #[inline]
    pub(in crate::kernel) unsafe fn share(
        &mut self,
        (_threads, _size): (Threads, usize),
        run: &dyn Fn(&mut Self) -> bool,
    ) -> bool {
        #[cfg(feature = "rayon")]
        if let Some(team) = _threads.moving(_size).team(self.left) {
            // SAFETY: the caller vouches for `run`, and each part has a walk of its own.
            return unsafe { team.share_places(&|places| run(self.clone().seek(places))) };
        }
        run(self)
    }

    /// The places that it has yet to visit.
    pub(in crate::kernel) fn places(&self) -> Range<usize> {
        let tile = self.wheels.iter().rfold(0, |tile, &(len, at)| tile * len + at);
        let start = (tile * self.rows + self.row) * self.columns + self.column;
        start..start + self.left
    }

    /// Moves on from the end of a row, and says how many places of its row it has yet to visit.
    #[inline]
    pub(super) fn rest_of_row(&mut self) -> Option<usize> {
        if self.left == 0 {
            return None;
        }
        if self.column == self.columns {
            (self.row, self.column) = (self.row + 1, 0);
        }
        if self.row == self.rows {
            self.turn();
            self.row = 0;
        }
        Some(self.left.min(self.columns - self.column))
    }

    /// The next rows and columns, which it then leaves behind.
    #[inline]
    pub(super) fn advance(&mut self, height: usize, width: usize) -> (Range<usize>, Range<usize>) {
        let (rows, columns) = (self.row..self.row + height, self.column..self.column + width);
        (self.row, self.column) = (rows.end - 1, columns.end);
        self.left -= height * width;
        (rows, columns)
    }

    /// As many whole rows of a block as are left, or else a part of one.
    #[inline]
    pub(super) fn next_block(&mut self) -> Option<(Range<usize>, Range<usize>)> {
        let (width, rows) = (self.rest_of_row()?, self.rows - self.row);
        let height = match width == self.columns {
            true if self.left >= rows * width => rows,
            true => self.left / width,
            false => 1,
        };
        Some(self.advance(height, width))
    }
}
