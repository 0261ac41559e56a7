//! A plan that owns its offsets, and can say where its `k`th element lies.

use alloc::vec::Vec;
use core::ops::{Deref, Range};

use crate::error::or_panic;
use crate::kernel::{Layout, PerAxis, cloned};

/// Nested loops over offsets, the outermost first. Every offset is in bounds.
pub struct Mapping {
    pub(super) offset: isize,
    pub(super) loops: PerAxis<Loop<Vec<isize>>>,
}

/// Panics where a derived impl would abort.
impl Clone for Mapping {
    fn clone(&self) -> Self {
        let loops = self.loops.iter().map(|level| match level {
            &Loop::Stride { len, stride } => Loop::Stride { len, stride },
            Loop::Table(offsets) => Loop::Table(or_panic(cloned(offsets, &[offsets.len()]))),
        });
        Self { offset: self.offset, loops: loops.collect() }
    }
}

/// Offsets that are evenly spaced, or listed in a `T`.
#[derive(Clone, Copy)]
pub enum Loop<T> {
    Stride { len: usize, stride: isize },
    Table(T),
}

impl<T: Deref<Target = [isize]>> Loop<T> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Stride { len, .. } => *len,
            Self::Table(offsets) => offsets.len(),
        }
    }

    #[inline(always)]
    pub(super) fn offset(&self, step: usize) -> isize {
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

    /// The same, for one of many lookups. It divides only to leave the `row` of the one before.
    #[inline]
    pub(super) fn offset_near(&self, count: usize, row: &mut Row) -> isize {
        let Some((innermost, outer)) = self.loops.split_last() else { return self.offset };
        if !row.counts.contains(&count) {
            let (number, len) = (count / innermost.len(), innermost.len());
            row.counts = number * len..(number + 1) * len;
            row.start = self.offset + offset_in(outer, number);
        }
        row.start + innermost.offset(count - row.counts.start)
    }
}

/// One run of a mapping's innermost loop.
#[derive(Clone, Default)]
pub(super) struct Row {
    counts: Range<usize>,
    start: isize,
}

#[inline]
fn offset_in(loops: &[Loop<Vec<isize>>], mut count: usize) -> isize {
    let Some((outermost, inner)) = loops.split_first() else { return 0 };
    let mut offset = 0;
    for level in inner.iter().rev() {
        offset += level.offset(count % level.len());
        count /= level.len();
    }
    offset + outermost.offset(count)
}
