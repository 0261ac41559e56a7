//! The sink that makes a new array, laid out like the operands.

use alloc::vec::Vec;
use core::mem::needs_drop;

use ndarray::{Array, Dimension};

use super::{
    Alignment, Assign, At, Direction, Line, Loops, Operand, Operands, SHORT, Source, Tile, lanes,
    run_tiles, stray, update_tile,
};
use crate::error::Outcome;
use crate::kernel::{Elements, Identity, Layout, Side, allocate, array, packed_strides};

/// Every value of `source`, whose operands are aligned at `side` and have the rank of `D`.
#[inline]
pub(crate) fn collect<S: Source, D: Dimension>(
    source: &S,
    side: Side,
) -> Outcome<Array<S::Item, D>> {
    // With no elements, no lookup would meet a bad index.
    let len = Line::len(source).filter(|&len| len > 0 || !S::TRAITS.gathers);
    let (Some(len), true) = (len, !S::TRAITS.aliases && Line::fits(source, len)) else {
        return by_tiles(source, side, None);
    };
    let mut elements = allocate(&[len])?;
    let room: *mut S::Item = elements.as_mut_ptr();
    let result = Some((Operand::new(room, Layout::line(len)), None));
    // SAFETY: the tile follows the operands, and the room for `len` values that need no drop.
    let fill =
        |tile: &Tile<'_>| unsafe { update_tile::<Assign, S::Item, S>(tile, tile.target(), source) };
    let in_chunks = const { lanes::<S, S::Item>() > 1 } && len > SHORT;
    if !(in_chunks && Line::tile(source, len, result, fill).flatten().is_some()) {
        // SAFETY: the operands have `len` elements, or one that stands still.
        let mut value = unsafe { source.values(Line) };
        for k in 0..len {
            let value = value(At::new(0, k)).ok_or_else(|| stray(source))?;
            // SAFETY: there is room for `len`. Counting each at once keeps it from leaking in a panic.
            unsafe {
                room.add(k).write(value);
                needs_drop::<S::Item>().then(|| elements.set_len(k + 1));
            }
        }
    }
    // SAFETY: either way has written them all.
    unsafe { elements.set_len(len) };
    Ok(array(&[len], [0], elements))
}

impl<A> Elements<'_, &mut A> {
    /// As [`collect`], for a source that may read these elements through aliases.
    pub(crate) fn collect<S: Source, D: Dimension>(
        &self,
        source: &S,
        side: Side,
    ) -> Outcome<Array<S::Item, D>> {
        by_tiles(source, side, Some(self.identity()))
    }
}

fn by_tiles<S: Source, D: Dimension>(
    source: &S,
    side: Side,
    owner: Option<Identity>,
) -> Outcome<Array<S::Item, D>> {
    let mut operands = Operands::default();
    operands.add(source, owner);
    let (shape, order) = (operands.shape(side)?, operands.order());
    let (mut elements, axes): (Vec<S::Item>, _) =
        (allocate(&shape)?, order.fastest_first(shape.len()));
    let strides = packed_strides(&shape, axes.clone());
    let result = Operand::new(elements.as_mut_ptr(), Layout::new(&shape, &strides));
    // SAFETY: the tiles follow the operands and the room for the result, from its first slot up.
    let visit = &mut |tile: &Tile<'_>| unsafe {
        match const { needs_drop::<S::Item>() } {
            true => tile.by_elements(source, |_, value| elements.push(value)),
            false => update_tile::<Assign, S::Item, S>(tile, tile.target(), source),
        }
    };
    let operands = (&operands.0[..], &Alignment::broadcast(side, shape.len()));
    let is_done =
        run_tiles(operands, (&result, Direction::Any), Loops::lanes(lanes::<S, S::Item>()), visit);
    if is_done.is_none() || shape.contains(&0) {
        source.check()?;
    }
    // SAFETY: the walk has reached every slot, since only a gather that fails its check ends it.
    unsafe { elements.set_len(is_done.map_or(0, |()| result.layout.len())) };
    Ok(array(&shape, axes, elements))
}
