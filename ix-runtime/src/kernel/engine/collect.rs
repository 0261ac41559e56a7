//! The statement that makes a new array, laid out like the operands.

use core::{
    mem::{forget, needs_drop},
    ops::Range,
};

use ndarray::{Array, Dimension};

use super::{
    Alignment, At, Direction, Filling, Line, Listed, Loops, Operand, Operands, Sink, Source, Tile,
    Track, Tracks, each, stray,
};
use crate::error::Outcome;
use crate::kernel::{
    AlignedAt, Identity, Layout, Slots, Unfilled, allocate, array, packed_strides,
};
use crate::types::Sharing;

/// Computes a tile of values into the result's room, up to a gather that fails.
type Fill<'f, T> = &'f dyn Fn(&Tile<'_>, &mut Slots<T>) -> bool;

/// Values that have a drop are counted one by one, so that a panic leaks none.
impl<T> Sink<T> for Slots<T> {
    const WIDTH: usize = size_of::<T>();
    const LANES: Option<usize> = Some(1);
    const IS_CHECKED: bool = false;

    #[inline]
    unsafe fn put(&mut self, _: &Track, _: At, value: T) {
        self.push(value);
    }
}

/// Every value of `source`, whose operands are aligned at `aligned_at` and have the rank of `D`.
#[inline]
pub(crate) fn collect<S: Source, D: Dimension, P: Sharing>(
    source: &S,
    aligned_at: AlignedAt,
    _: P,
) -> Outcome<Array<S::Item, D>> {
    // SAFETY: the tiles follow the operands and the room for the result, from its first slot up.
    let fill = &|tile: &Tile<'_>, slots: &mut Slots<S::Item>| unsafe {
        match const { needs_drop::<S::Item>() } {
            true => tile.run(source, slots),
            false => tile.run(source, &mut Filling),
        }
    };
    if const { matches!(D::NDIM, Some(1)) } {
        let mut line = Line::new();
        let tracks = source.along(&mut line);
        let tile = line.tile(tracks.as_slice());
        #[cfg(feature = "rayon")]
        let tile = match const { P::IS_SHARED } {
            true => match line.team(source, size_of::<S::Item>()) {
                Some(team) if const { looks_up::<S>() } && tile.is_some() => {
                    return share_lookups(source, team);
                }
                Some(_) => None,
                None => tile,
            },
            false => tile,
        };
        if let Some(mut tile) = tile {
            let len = tile.columns.end;
            let mut elements = allocate::<S::Item>(&[len])?;
            tile.target = Track::packed(elements.as_mut_ptr());
            // SAFETY: as above. The first loop sees which strides are constant.
            let is_done = unsafe {
                match const { looks_up::<S>() } {
                    true => each(source, &tracks, &mut Filling, &tile.target, At::FIRST, 0..len),
                    false => fill_line(&tile, fill),
                }
            };
            if !is_done {
                return Err(stray(source));
            }
            // SAFETY: the tile covers them all.
            unsafe { elements.set_len(len) };
            return Ok(array(&[len], [0], elements));
        }
    }
    let loops = const { Loops::of::<S, Filling>().shared_if(P::IS_SHARED) };
    // SAFETY: `fill` writes every place of a tile, or says that it has not.
    unsafe { collect_tiles(source, (aligned_at, None), loops, fill) }
}

/// Whether such values along a line have a loop for their gathers.
const fn looks_up<S: Source>() -> bool {
    S::TRAITS.gathers && !S::TRAITS.stages && !needs_drop::<S::Item>()
}

/// Those values, computed by a `team` for all of the line.
#[cfg(feature = "rayon")]
#[inline(never)]
fn share_lookups<S: Source, D: Dimension>(
    source: &S,
    team: crate::kernel::Team,
) -> Outcome<Array<S::Item, D>> {
    /// As a parameter, the source is known not to change, and the loop sees its strides.
    #[inline(never)]
    unsafe fn part<S: Source>(source: &S, room: *mut S::Item, columns: Range<usize>) -> bool {
        let (tracks, target) = (source.along(&mut Line::new()), Track::packed(room));
        // SAFETY: these are the tracks of that line. The caller vouches for the room and the columns.
        unsafe { each(source, &tracks, &mut Filling, &target, At::FIRST, columns) }
    }
    let all = Unfilled::<S::Item>::new(&[team.len])?;
    // SAFETY: each column has a slot of its own.
    unsafe {
        let is_done = team.share_places(&|columns| part(source, all.first, columns));
        if is_done { Ok(array(&[team.len], [0], all.finish())) } else { Err(stray(source)) }
    }
}

/// Fills the target of a line, or else leaves no value in it. Says which.
///
/// # Safety
///
/// The target must be room for the line's values, which nothing else uses.
#[inline]
unsafe fn fill_line<T>(tile: &Tile<'_>, fill: impl Fn(&Tile<'_>, &mut Slots<T>) -> bool) -> bool {
    // SAFETY: the caller vouches for the room.
    let mut slots = unsafe { Slots::new(tile.target.first.cast_mut().cast(), tile.columns.end) };
    let is_done = fill(tile, &mut slots);
    if is_done {
        forget(slots);
    }
    is_done
}

/// The values of a source that may read the array `owner` through aliases.
///
/// # Safety
///
/// `fill` must have these `loops`, and write every place of its tile or else return false. It must
/// push the values that have a drop.
#[inline(never)]
pub(in crate::kernel) unsafe fn collect_tiles<T, D: Dimension>(
    source: &dyn Listed,
    (aligned_at, owner): (AlignedAt, Option<Identity>),
    loops: Loops,
    fill: Fill<'_, T>,
) -> Outcome<Array<T, D>> {
    let mut operands = Operands::default();
    operands.add(source, owner);
    operands.is_shared = loops.is_shared;
    let (shape, order) = (operands.shape(aligned_at)?, operands.order());
    let (elements, axes) = (Unfilled::new(&shape)?, order.fastest_first(shape.len()));
    let strides = packed_strides(&shape, axes.clone());
    let result = Operand::new(elements.first, Layout::new(&shape, &strides));
    // SAFETY: the walk follows the result's memory, so its places are the numbers of the slots. It
    // visits each once, and has reached all unless it fails.
    unsafe {
        fill_all((&operands, aligned_at), &result, loops, &|places, tiles| {
            elements.fill(places, |slots| tiles(&mut |tile| fill(tile, slots)))
        })?;
        Ok(array(&shape, axes, elements.finish()))
    }
}

/// Visits the tiles of some places, and says whether it came to the end.
type Tiles<'t> = &'t mut dyn FnMut(&mut dyn FnMut(&Tile<'_>) -> bool) -> bool;

/// Has `fill` visit all the tiles of a `result`, unless an index is out of bounds.
///
/// # Safety
///
/// If the loops are shared, it must be sound to call `fill` side by side, for places that do not meet.
unsafe fn fill_all(
    (operands, aligned_at): (&Operands<'_>, AlignedAt),
    result: &Operand<'_>,
    loops: Loops,
    fill: &dyn Fn(Range<usize>, Tiles<'_>) -> bool,
) -> Outcome {
    let (len, alignment) =
        (result.layout.len(), Alignment::broadcast(aligned_at, result.layout.rank()));
    // SAFETY: the caller's promise is the same.
    let is_done = operands.staged((len, aligned_at), |staging| unsafe {
        staging.walk(&alignment, (result, Direction::Any), &|walk| {
            fill(walk.places(), &mut |visit| staging.run(walk, (Some(result), loops), visit))
        })
    });
    if !is_done || len == 0 {
        operands.check()?;
    }
    assert!(is_done, "a gather and its check apply the same bounds");
    Ok(())
}
