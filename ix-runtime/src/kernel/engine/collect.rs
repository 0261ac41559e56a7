//! The statement that makes a new array, laid out like the operands.

use alloc::vec::Vec;
use core::mem::needs_drop;

use ndarray::{Array, Dimension};

use super::{
    Alignment, At, Direction, Filling, Line, Listed, Loops, Operand, Operands, Sink, Source, Tile,
    Track, Tracks, each, run_tiles, stray,
};
use crate::error::Outcome;
use crate::kernel::{AlignedAt, Identity, Layout, allocate, array, packed_strides};

/// Computes a tile of values into the vector's room, up to a gather that fails.
type Fill<'f, T> = &'f mut dyn FnMut(&Tile<'_>, &mut Vec<T>) -> bool;

/// Values that have a drop are counted one by one, so that a panic leaks none.
impl<T> Sink<T> for Vec<T> {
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
pub(crate) fn collect<S: Source, D: Dimension>(
    source: &S,
    aligned_at: AlignedAt,
) -> Outcome<Array<S::Item, D>> {
    // SAFETY: the tiles follow the operands and the room for the result, from its first slot up.
    let fill = &mut |tile: &Tile<'_>, elements: &mut Vec<S::Item>| unsafe {
        match const { needs_drop::<S::Item>() } {
            true => tile.run(source, elements),
            false => tile.run(source, &mut Filling),
        }
    };
    if const { matches!(D::NDIM, Some(1)) } {
        let mut line = Line::new();
        let tracks = source.along(&mut line);
        if let Some(mut tile) = line.tile(tracks.as_slice()) {
            let len = tile.columns.end;
            let mut elements = allocate(&[len])?;
            tile.target = Track::packed(elements.as_mut_ptr());
            let is_done = match const {
                S::TRAITS.gathers && !S::TRAITS.stages && !needs_drop::<S::Item>()
            } {
                // SAFETY: as above. Here the loop sees which strides are constant.
                true => unsafe {
                    each(source, &tracks, &mut Filling, &tile.target, At::FIRST, 0..len)
                },
                false => fill(&tile, &mut elements),
            };
            if !is_done {
                return Err(stray(source));
            }
            // SAFETY: the tile covers them all.
            unsafe { elements.set_len(len) };
            return Ok(array(&[len], [0], elements));
        }
    }
    // SAFETY: `fill` writes every place of a tile, or says that it has not.
    unsafe { collect_tiles(source, (aligned_at, None), const { Loops::of::<S, Filling>() }, fill) }
}

/// The values of a source that may read the array `owner` through aliases.
///
/// # Safety
///
/// `fill` must have these `loops`, and write every place of its tile or else return false.
#[inline(never)]
pub(in crate::kernel) unsafe fn collect_tiles<T, D: Dimension>(
    source: &dyn Listed,
    (aligned_at, owner): (AlignedAt, Option<Identity>),
    loops: Loops,
    fill: Fill<'_, T>,
) -> Outcome<Array<T, D>> {
    let mut operands = Operands::default();
    operands.add(source, owner);
    let (shape, order) = (operands.shape(aligned_at)?, operands.order());
    let (mut elements, axes) = (allocate(&shape)?, order.fastest_first(shape.len()));
    let strides = packed_strides(&shape, axes.clone());
    let result = Operand::new(elements.as_mut_ptr(), Layout::new(&shape, &strides));
    fill_all((&operands, aligned_at), &result, loops, &mut |tile| fill(tile, &mut elements))?;
    // SAFETY: the walk has reached every slot.
    unsafe { elements.set_len(result.layout.len()) };
    Ok(array(&shape, axes, elements))
}

/// Visits all the tiles of a `result`, unless an index is out of bounds.
fn fill_all(
    (operands, aligned_at): (&Operands<'_>, AlignedAt),
    result: &Operand<'_>,
    loops: Loops,
    fill: &mut dyn FnMut(&Tile<'_>) -> bool,
) -> Outcome {
    let (len, alignment) =
        (result.layout.len(), Alignment::broadcast(aligned_at, result.layout.rank()));
    let is_done = operands.staged((len, aligned_at), |staging| {
        run_tiles((staging, &alignment), (result, Direction::Any), loops, fill)
    });
    if !is_done || len == 0 {
        operands.check()?;
    }
    assert!(is_done, "a gather and its check apply the same bounds");
    Ok(())
}
