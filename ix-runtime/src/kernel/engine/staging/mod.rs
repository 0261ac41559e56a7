//! Computes the stages of a statement ahead of its own loop. This is compiled once.
//!
//! A stage that is broadcast is computed once, into a [`table`]. Any other is computed for a part of a
//! tile at a time, which stays in the first cache. Either way, its values then take the place of
//! its first operand, and its other operands are not read again.

mod table;

use core::{mem::MaybeUninit, ops::Range, ptr};

use smallvec::SmallVec;

use super::{
    Alignment, CacheLine, Direction, Listed, Loops, Operand, Operands, Stage, Tile, Track, Walk,
    inspect,
};
use crate::kernel::{Layout, Threads, allocate};

/// The bytes on the stack for the tables, and again for the parts.
const ROOM: usize = 16 << 10;
/// The most places in a part.
const PART: usize = 2048;

/// Up to this many values along a line, computing them one by one takes less time.
pub(super) const UNSTAGED: usize = 32;

type Visit<'v> = &'v mut dyn FnMut(&Tile<'_>) -> bool;

/// The operands of a source, and those of its stages that have no table, inner ones first.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Staging<'s> {
    pub(in crate::kernel) arrays: &'s [Operand<'s>],
    stages: &'s [Stage<'s>],
    /// Those that may compute its values.
    pub(in crate::kernel) threads: Threads,
}

/// Visits the tile of a line in parts, whose stages are ready. Nothing is broadcast along a line.
/// Any target has elements of the `width`.
#[inline(never)]
pub(super) fn stage_line(
    source: &dyn Listed,
    tile: &Tile<'_>,
    (width, loops): (Option<usize>, Loops),
    visit: Visit<'_>,
) -> bool {
    let written = Operand::offsets(Layout::line(0));
    let target = width.map(|size| Operand { first: tile.target.first, size, ..written });
    inspect(source, |Operands { arrays, stages, .. }| {
        Staging { arrays, stages, threads: Threads::NONE }.in_parts(
            tile,
            (target.as_ref(), loops),
            visit,
        )
    })
}

impl<'s> Staging<'s> {
    /// The same stages, of other arrays that have the same elements.
    pub(in crate::kernel) fn of<'a>(self, arrays: &'a [Operand<'a>]) -> Staging<'a>
    where
        's: 'a,
    {
        Staging { arrays, ..self }
    }

    pub(super) fn on(self, threads: Threads) -> Self {
        Self { threads, ..self }
    }

    /// Calls `run` with a walk over these operands and a target, in the order of the target's memory,
    /// or on its threads with the parts of that walk.
    ///
    /// # Safety
    ///
    /// As for [`Walk::share`].
    pub(super) unsafe fn walk(
        self,
        alignment: &Alignment,
        target @ (Operand { layout, size, .. }, _): (&Operand<'_>, Direction),
        run: &dyn Fn(&mut Walk) -> bool,
    ) -> bool {
        let mut walk = Walk::default();
        walk.follow(
            (self.arrays, alignment),
            (layout.shape(), &layout.fastest_first()),
            Some(target),
        );
        // SAFETY: the walk is new, and the caller vouches for `run`.
        unsafe { walk.share((self.threads, *size), run) }
    }

    /// As [`Walk::run`], for a walk that follows these operands and any `target`.
    #[inline]
    pub(in crate::kernel) fn run(
        self,
        walk: &mut Walk,
        (target, loops): (Option<&Operand<'_>>, Loops),
        visit: Visit<'_>,
    ) -> bool {
        if self.stages.is_empty() {
            return walk.run_staged(loops, visit);
        }
        walk.run(Loops::BY_ELEMENTS, &mut |tile| self.in_parts(tile, (target, loops), visit))
    }

    /// The same for one stretch of such a walk.
    #[inline]
    pub(in crate::kernel) fn visit(
        self,
        tile: Tile<'_>,
        (target, loops): (Option<&Operand<'_>>, Loops),
        visit: Visit<'_>,
    ) -> bool {
        if self.stages.is_empty() {
            return visit(&Tile { is_staged: true, ..tile });
        }
        self.in_parts(&tile, (target, loops), visit)
    }

    /// Visits a tile in parts, and in order. A stage thus reads no element after it was written.
    /// There must be one at least.
    fn in_parts(
        self,
        tile: &Tile<'_>,
        (target, loops): (Option<&Operand<'_>>, Loops),
        visit: Visit<'_>,
    ) -> bool {
        let size: usize = self.stages.iter().map(|stage| stage.size).sum();
        // A power of two, so that a part is whole chunks, and whole lines for each stage.
        let most = 1 << (ROOM / size).clamp(1, PART).ilog2();
        let (Range { end: bottom, .. }, Range { end: right, .. }) = (&tile.rows, &tile.columns);
        let height = (most / tile.columns.len().max(1)).max(1);
        let all_lines = self.stages.iter().map(|stage| stage.lines(most)).sum();
        let is_done = with_lines(all_lines, &mut |room| {
            tile.rows.clone().step_by(height).all(|top| {
                tile.columns.clone().step_by(most).all(|left| {
                    let (rows, columns) =
                        (top..(top + height).min(*bottom), left..(left + most).min(*right));
                    // SAFETY: each stage has room for the `most` places of a part.
                    unsafe {
                        self.part(&Tile { rows, columns, ..*tile }, room, (target, loops), visit)
                    }
                })
            })
        });
        is_done.expect("the parts of a hundred stages fit the stack")
    }

    /// # Safety
    ///
    /// The room must have the [`lines`](Stage::lines) of each stage, for the places of the tile.
    unsafe fn part(
        self,
        tile: &Tile<'_>,
        mut room: *mut CacheLine,
        (target, loops): (Option<&Operand<'_>>, Loops),
        visit: Visit<'_>,
    ) -> bool {
        let (corner, extent @ (rows, columns)) =
            (tile.corner(), (tile.rows.len(), tile.columns.len()));
        let moved = |track: &Track| Track { first: track.address(corner), ..*track };
        let mut arrays = SmallVec::<[_; 32]>::from_slice(self.arrays);
        let mut tracks: SmallVec<[_; 32]> = tile.tracks[..arrays.len()].iter().map(moved).collect();
        for stage in self.stages {
            let (own, values) = (stage.arrays.clone(), stage.values(room, Layout::line(0)));
            let (size, row) = (stage.size as isize, (columns * stage.size) as isize);
            // The values lie as the target does, so that a write which descends keeps its chunks.
            let track = match target.is_some() && tile.target.column < 0 {
                true => {
                    Track { row, ..Track::new(values.first.wrapping_offset(row - size), -size) }
                }
                false => Track { row, ..Track::new(values.first, size) },
            };
            let mut walk = Walk::default();
            walk.cover(
                extent,
                (&arrays[own.clone()], &tracks[own.clone()]),
                (Some(&values), track),
            );
            // SAFETY: the walk follows its operands and its room, and inner stages have come before.
            if !unsafe { stage.compute(&mut walk, room, rows * columns) } {
                return false;
            }
            tracks[own.start] = track;
            replace(&mut arrays[own], values);
            room = room.wrapping_add(stage.lines(rows * columns));
        }
        let mut walk = Walk::default();
        walk.cover(extent, (&arrays, &tracks), (target, moved(&tile.target)));
        walk.run_staged(loops, visit)
    }
}

impl Stage<'_> {
    /// The room that so many of its values take.
    fn lines(&self, len: usize) -> usize {
        len.div_ceil(size_of::<CacheLine>() / self.size)
    }

    fn values<'l>(&self, room: *mut CacheLine, layout: Layout<'l>) -> Operand<'l> {
        Operand { first: room.cast(), size: self.size, layout, is_plain: true, is_alias: false }
    }

    /// Computes its values, up to a gather that fails.
    ///
    /// # Safety
    ///
    /// The walk must follow its operands, with the values of any inner stage in their place. Its
    /// target must be the first `len` slots of the room, all of them.
    unsafe fn compute(&self, walk: &mut Walk, room: *mut CacheLine, len: usize) -> bool {
        // SAFETY: the caller vouches for the tiles, which fill the room unless one of them fails.
        unsafe {
            let is_done = walk.run_staged(self.loops, &mut |tile| self.call.fill(tile));
            is_done.then(|| (self.finish)(room.cast(), len)).is_some()
        }
    }
}

/// Puts the values of a stage in the place of its operands.
fn replace<'s>(operands: &mut [Operand<'s>], values: Operand<'s>) {
    operands.fill(Operand { first: ptr::null(), size: 0, is_plain: false, ..values });
    operands[0] = values;
}

/// What `then` says of room for so many lines, if there is any.
#[inline(never)]
fn with_lines(lines: usize, then: &mut dyn FnMut(*mut CacheLine) -> bool) -> Option<bool> {
    const NEAR: usize = ROOM / size_of::<CacheLine>();
    if lines <= NEAR {
        return Some(then(MaybeUninit::<[CacheLine; NEAR]>::uninit().as_mut_ptr().cast()));
    }
    allocate::<CacheLine>(&[lines]).ok().map(|mut room| then(room.as_mut_ptr()))
}
