//! A plan that owns its offsets, and can say where its `k`th element lies.

use alloc::vec::Vec;

use crate::kernel::{Layout, PerAxis};

/// Nested loops over offsets, the outermost first. Every offset is in bounds.
#[derive(Clone)]
pub struct Mapping {
    pub(super) offset: isize,
    pub(super) loops: PerAxis<Loop>,
}

#[derive(Clone)]
pub(super) enum Loop {
    Stride { len: usize, stride: isize },
    Table(Vec<isize>),
}

impl Loop {
    #[inline]
    fn len(&self) -> usize {
        match self {
            Self::Stride { len, .. } => *len,
            Self::Table(offsets) => offsets.len(),
        }
    }

    #[inline]
    fn offset(&self, step: usize) -> isize {
        match self {
            Self::Stride { stride, .. } => step as isize * stride,
            Self::Table(offsets) => offsets[step],
        }
    }
}

impl Mapping {
    /// The elements of a layout in column-major order.
    pub(super) fn column_major(layout: &Layout<'_>) -> Self {
        let axes = layout.axes().rev();
        Self { offset: 0, loops: axes.map(|(len, stride)| Loop::Stride { len, stride }).collect() }
    }

    /// The offset of element number `count`, which must exist.
    #[inline]
    pub(in crate::kernel) fn offset(&self, count: usize) -> isize {
        self.offset + offset_in(&self.loops, count)
    }

    pub(in crate::kernel) fn cursor(&self) -> Cursor<'_> {
        Cursor { mapping: self, row: 0..0, start: 0 }
    }
}

#[inline]
fn offset_in(loops: &[Loop], mut count: usize) -> isize {
    let Some((outermost, inner)) = loops.split_first() else { return 0 };
    let mut offset = 0;
    for level in inner.iter().rev() {
        offset += level.offset(count % level.len());
        count /= level.len();
    }
    offset + outermost.offset(count)
}

/// Looks up many elements, and divides only when it leaves the innermost loop's current row.
#[derive(Clone)]
pub struct Cursor<'m> {
    mapping: &'m Mapping,
    row: core::ops::Range<usize>,
    start: isize,
}

impl Cursor<'_> {
    /// As [`Mapping::offset`].
    #[inline]
    pub(in crate::kernel) fn offset(&mut self, count: usize) -> isize {
        let Some((innermost, outer)) = self.mapping.loops.split_last() else {
            return self.mapping.offset;
        };
        if !self.row.contains(&count) {
            let (row, len) = (count / innermost.len(), innermost.len());
            self.row = row * len..(row + 1) * len;
            self.start = self.mapping.offset + offset_in(outer, row);
        }
        self.start + innermost.offset(count - self.row.start)
    }
}
