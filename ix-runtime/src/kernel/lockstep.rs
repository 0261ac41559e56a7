//! Walks several strided arrays together, in blocks of two axes.

use smallvec::SmallVec;

/// Where one array stands in the current block. Offsets and strides count elements.
#[derive(Clone, Copy)]
pub struct Track {
    pub(crate) base: *const u8,
    pub(crate) offset: isize,
    pub(crate) row: isize,
    pub(crate) column: isize,
}

impl Track {
    /// The offset at a place in the block.
    #[inline(always)]
    pub(crate) fn at(&self, row: usize, column: usize) -> isize {
        self.offset + row as isize * self.row + column as isize * self.column
    }
}

/// An odometer over all but the two fastest axes. Axes that every array continues are merged.
pub struct Lockstep {
    pub(crate) tracks: SmallVec<[Track; 32]>,
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    wheels: SmallVec<[Wheel; 4]>,
    /// For each wheel, the stride of each track.
    strides: SmallVec<[isize; 128]>,
}

struct Wheel {
    len: usize,
    at: usize,
}

impl Lockstep {
    /// A walk over one element of no arrays. It is filled in where it stands, being large to move.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        let (tracks, wheels, strides) = (SmallVec::new(), SmallVec::new(), SmallVec::new());
        Self { tracks, rows: 1, columns: 1, wheels, strides }
    }

    /// Adds an array, before any axis.
    #[inline(always)]
    pub(crate) fn add_track(&mut self, base: *const u8) {
        self.tracks.push(Track { base, offset: 0, row: 0, column: 0 });
    }

    /// Adds an axis, slower than all before it. `len` must not be 0; `stride` is asked by track.
    #[inline]
    pub(crate) fn add_axis(&mut self, len: usize, stride: impl Fn(usize) -> isize) {
        let tracks = &mut self.tracks[..];
        let continues = |inner: usize, inner_stride: fn(&Track) -> isize| {
            let next = |track| inner_stride(track).checked_mul(inner as isize);
            tracks.iter().enumerate().all(|(k, track)| next(track) == Some(stride(k)))
        };
        if len == 1 {
        } else if self.columns == 1 {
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
            self.wheels.push(Wheel { len, at: 0 });
            self.strides.extend((0..tracks.len()).map(stride));
        }
    }

    /// Whether every array has its columns side by side in memory.
    #[inline]
    pub(crate) fn is_unit(&self) -> bool {
        self.tracks.iter().all(|track| track.column == 1)
    }

    /// Moves to the next block, if there is one.
    #[inline]
    pub(crate) fn advance(&mut self) -> bool {
        !self.wheels.is_empty() && self.turn()
    }

    fn turn(&mut self) -> bool {
        let count = self.tracks.len();
        for (number, wheel) in self.wheels.iter_mut().enumerate() {
            let carries = wheel.at + 1 == wheel.len;
            let steps = if carries { -(wheel.at as isize) } else { 1 };
            wheel.at = wheel.at.wrapping_add_signed(steps);
            let strides = &self.strides[number * count..];
            self.tracks.iter_mut().zip(strides).for_each(|(track, by)| track.offset += steps * by);
            if !carries {
                return true;
            }
        }
        false
    }

    /// Calls `visit` with the tracks, the row and its length, for every row of every block.
    #[inline]
    pub(crate) fn try_rows<E>(
        &mut self,
        mut visit: impl FnMut(&[Track], usize, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        loop {
            (0..self.rows).try_for_each(|row| visit(&self.tracks, row, self.columns))?;
            if !self.advance() {
                return Ok(());
            }
        }
    }
}
