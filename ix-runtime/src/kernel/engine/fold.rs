//! The sink that reduces all values to one.
//!
//! It keeps several partial results, which is both faster and more accurate than keeping one. Their
//! number and order depend on the types and the layout, and never on the CPU.

use super::{At, Line, Loops, Operands, SHORT, Source, Spacing, Tile, Walk, lanes, stray};
use crate::error::Outcome;
use crate::kernel::{Side, widely};

/// How many values go into the partial results before those go into the total.
const BLOCK: usize = 2048;

/// An associative and commutative operator.
pub struct Fold<T, F> {
    /// Missing if any value will do, because combining it with itself changes nothing.
    pub(crate) identity: Option<T>,
    pub(crate) combine: F,
}

impl<T: Clone, F: Fn(T, T) -> T> Fold<T, F> {
    /// Reduces a few values along one axis, unless there are more or a gather fails.
    #[inline(always)]
    pub(crate) fn short<S: Source<Item = T>>(&self, source: &S) -> Option<T> {
        // Looking elements up gains little from tiles.
        let most = if S::TRAITS.gathers { 4 * SHORT } else { SHORT };
        let len = Line::len(source).filter(|len| (1..=most).contains(len))?;
        if S::TRAITS.aliases || !Line::fits(source, Some(len)) {
            return None;
        }
        // SAFETY: the operands have `len` elements, or one that stands still.
        let mut value = unsafe { source.values(Line) };
        let (mut total, start) = match self.identity.clone() {
            Some(identity) => (identity, 0),
            None => (value(At::new(0, 0))?, 1),
        };
        for k in start..len {
            total = (self.combine)(total, value(At::new(0, k))?);
        }
        Some(total)
    }

    /// Reduces all values. With no identity and no values, it gives `None`.
    #[inline(always)]
    pub(crate) fn all<S: Source<Item = T>>(&self, source: &S, side: Side) -> Outcome<Option<T>> {
        let mut total = self.identity.clone();
        // SAFETY: the tiles follow the operands.
        let visit = &mut |tile: &Tile<'_>| unsafe {
            macro_rules! by_lanes {
                ($($lanes:literal)*) => {
                    $(if const { lanes::<S, T>() == $lanes } && tile.spacing != Spacing::Any {
                        return widely(#[inline(always)] |_| self.tile::<S, $lanes, true>(tile, source, &mut total));
                    })*
                };
            }
            by_lanes!(4 8 16 32);
            self.tile::<S, 4, false>(tile, source, &mut total)
        };
        let len = Line::len(source).filter(|&len| len > 0);
        if let Some(done) = len.and_then(|len| Line::tile(source, len, None, &mut *visit)) {
            return done.map(|()| total).ok_or_else(|| stray(source));
        }
        let mut operands = Operands::default();
        operands.add(source, None);
        match run(&operands, side, const { lanes::<S, T>() }, visit)? {
            None => return Err(stray(source)),
            Some(0) => source.check()?,
            Some(_) => {}
        }
        Ok(total)
    }

    /// # Safety
    ///
    /// The tile must follow the operands of `source`, and allow chunks of `LANES` if `IN_CHUNKS`.
    #[inline(always)]
    unsafe fn tile<S: Source<Item = T>, const LANES: usize, const IN_CHUNKS: bool>(
        &self,
        tile: &Tile<'_>,
        source: &S,
        result: &mut Option<T>,
    ) -> Option<()> {
        let (combine, end, mut column) = (&self.combine, tile.columns.end, tile.columns.start);
        // SAFETY: the caller vouches for the tracks, and the loops stay within the tile.
        let mut value = unsafe { source.values(tile.tracks) };
        let mut total = result.take().or_else(|| {
            column += 1;
            value(At::new(tile.rows.start, column - 1))
        })?;
        for row in tile.rows.clone() {
            while column < end {
                let len = BLOCK.min(end - column);
                if len >= LANES {
                    let seed = self.identity.as_ref().unwrap_or(&total);
                    let mut partial: [T; LANES] = core::array::from_fn(|_| seed.clone());
                    for first in (0..len / LANES).map(|chunk| column + chunk * LANES) {
                        let lowest = tile.lowest(row, first, LANES);
                        for (lane, partial) in partial.iter_mut().enumerate() {
                            let at = if IN_CHUNKS {
                                At { lane, ..lowest }
                            } else {
                                At::new(row, first + lane)
                            };
                            *partial = combine(partial.clone(), value(at)?);
                        }
                    }
                    // Stored side by side, the partial results are kept in whole vectors.
                    let partial = if IN_CHUNKS { core::hint::black_box(partial) } else { partial };
                    total = combine(total, partial.into_iter().reduce(combine)?);
                }
                for k in 0..len % LANES {
                    total = combine(total, value(At::new(row, column + len - 1 - k))?);
                }
                column += len;
            }
            column = tile.columns.start;
        }
        *result = Some(total);
        Some(())
    }
}

/// Visits the tiles of some operands, and says how many values they had unless a visit failed.
fn run(
    operands: &Operands<'_>,
    side: Side,
    lanes: usize,
    visit: &mut dyn FnMut(&Tile<'_>) -> Option<()>,
) -> Outcome<Option<usize>> {
    let (shape, mut walk) = (operands.shape(side)?, Walk::default());
    walk.follow_broadcast((&operands.0, side), (&shape, operands.order()), None);
    Ok(walk.run(Loops::lanes(lanes), visit).map(|()| shape.iter().product()))
}
