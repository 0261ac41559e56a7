//! The statement that reduces all values to one.
//!
//! It keeps several partial results, which is both faster and more accurate than keeping one. Their
//! number and order depend on the types and the layout, and never on the CPU.

use core::{mem::MaybeUninit, ops::Range};

use super::{
    At, Line, Listed, Loops, Operands, SHORT, Sink, Source, Tile, Track, Tracks, Walk, stray,
};
use crate::error::Outcome;
use crate::kernel::AlignedAt;
use crate::types::Count;

/// About this many values go into the partial results before those go into the total.
const BLOCK: usize = 4096;

/// An associative and commutative operator.
pub struct Fold<T, F> {
    /// Missing if any value will do, because combining it with itself changes nothing.
    pub(crate) identity: Option<T>,
    pub(crate) combine: F,
}

/// Gives a tile of values to the partial results, up to a gather that fails.
type Visit<'v, P> = &'v mut dyn FnMut(&Tile<'_>, &mut P) -> bool;

impl<T: Clone, F: Fn(T, T) -> T> Fold<T, F> {
    /// Reduces a few values along one axis, unless there are more or a gather fails.
    #[inline(always)]
    pub(crate) fn short<S: Source<Item = T>>(&self, source: &S) -> Option<T> {
        // Looking elements up gains little from tiles.
        let most = if S::TRAITS.gathers { 4 * SHORT } else { SHORT };
        let mut line = Line::new();
        let tracks = source.along(&mut line);
        let (len, mut total) = (line.len()?, self.identity.clone());
        if len > most {
            return None;
        }
        for column in 0..len {
            let at = At::new(0, column);
            // SAFETY: these are the tracks of a line that long.
            let value = unsafe {
                if const { S::TRAITS.gathers } && !source.finds(&tracks, at) {
                    return None;
                }
                source.value(&tracks, at)
            };
            total = Some(self.with(total, value));
        }
        // With no elements, no lookup would have met a bad index.
        if len > 0 { total } else { None }
    }

    /// Reduces all values, which have the rank `R`. With no identity and no values, it gives `None`.
    #[inline(always)]
    pub(crate) fn all<S: Source<Item = T>, R: Count>(
        &self,
        source: &S,
        aligned_at: AlignedAt,
    ) -> Outcome<Option<T>> {
        if const { size_of::<T>() <= 4 } {
            self.in_lanes::<S, 16, R>(source, aligned_at)
        } else {
            self.in_lanes::<S, 8, R>(source, aligned_at)
        }
    }

    #[inline(always)]
    fn in_lanes<'f, S: Source<Item = T>, const N: usize, R: Count>(
        &'f self,
        source: &S,
        aligned_at: AlignedAt,
    ) -> Outcome<Option<T>> {
        // SAFETY: the tiles follow the operands, and partial results need no target.
        let visit = &mut |tile: &Tile<'_>, partials: &mut Partials<'f, T, F, N>| unsafe {
            tile.run(source, partials)
        };
        let loops = const { Loops::of::<S, Partials<'_, T, F, N>>() };
        if const { R::FIXED == 1 } {
            let mut line = Line::new();
            let tracks = source.along(&mut line);
            return self.by_tiles(
                (source, aligned_at),
                line.tile(tracks.as_slice()).as_ref(),
                loops,
                visit,
            );
        }
        self.by_tiles((source, aligned_at), None, loops, visit)
    }

    /// Reduces the one tile of a `line`, or else all those of a walk.
    #[inline(never)]
    fn by_tiles<'f, const N: usize>(
        &'f self,
        (source, aligned_at): (&dyn Listed, AlignedAt),
        line: Option<&Tile<'_>>,
        loops: Loops,
        visit: Visit<'_, Partials<'f, T, F, N>>,
    ) -> Outcome<Option<T>> {
        let mut partials = Partials { fold: self, values: self.identity.as_ref().map(repeated) };
        let (mut total, mut count) = (None, 0);
        let mut add = |tile: &Tile<'_>| {
            // The first of all values may have to stand in for the identity.
            blocks(tile, partials.values.is_none(), |block| {
                if count >= BLOCK {
                    (total, count) = (partials.empty_into(total.take()), 0);
                }
                count += block.rows.len() * block.columns.len();
                visit(block, &mut partials)
            })
        };
        match line {
            Some(tile) if add(tile) => {}
            Some(_) => return Err(stray(source)),
            None => walk(source, aligned_at, loops, &mut add)?,
        }
        Ok(partials.empty_into(total))
    }

    #[inline]
    fn with(&self, total: Option<T>, value: T) -> T {
        match total {
            Some(total) => (self.combine)(total, value),
            None => value,
        }
    }
}

fn repeated<T: Clone, const N: usize>(value: &T) -> [T; N] {
    core::array::from_fn(|_| value.clone())
}

/// One result for each lane of a chunk. The values that chunks leave go to the first.
struct Partials<'f, T, F, const N: usize> {
    fold: &'f Fold<T, F>,
    /// Missing until there is a value to start from.
    values: Option<[T; N]>,
}

impl<T: Clone, F: Fn(T, T) -> T, const N: usize> Partials<'_, T, F, N> {
    /// Adds them to a total. They start afresh, if there is an identity.
    #[inline]
    fn empty_into(&mut self, total: Option<T>) -> Option<T> {
        let Some(values) = &mut self.values else { return total };
        let sum = values[1..].iter().cloned().fold(values[0].clone(), &self.fold.combine);
        let total = self.fold.with(total, sum);
        if let Some(identity) = &self.fold.identity {
            *values = repeated(identity);
        }
        Some(total)
    }
}

impl<T: Clone, F: Fn(T, T) -> T, const N: usize> Sink<T> for Partials<'_, T, F, N> {
    const WIDTH: usize = size_of::<T>();
    const LANES: Option<usize> = Some(N);
    const IS_CHECKED: bool = false;
    const GROUP: usize = N;

    #[inline]
    unsafe fn put(&mut self, _: &Track, _: At, value: T) {
        let Some(values) = &mut self.values else { return self.values = Some(repeated(&value)) };
        values[0] = (self.fold.combine)(values[0].clone(), value);
    }

    #[inline(always)]
    unsafe fn put_chunk(&mut self, _: &Track, _: At, chunk: &[MaybeUninit<T>]) {
        let values = self.values.as_mut().expect("the first value comes by itself");
        for lane in 0..N {
            // SAFETY: the caller vouches for the chunk, and each value is read once.
            let value = unsafe { chunk[lane].assume_init_read() };
            values[lane] = (self.fold.combine)(values[lane].clone(), value);
        }
    }
}

/// Visits a tile in parts of about a [`BLOCK`], after its first value by itself if that is `needed`.
#[inline]
fn blocks(tile: &Tile<'_>, needed: bool, mut visit: impl FnMut(&Tile<'_>) -> bool) -> bool {
    if !needed && tile.rows.len() * tile.columns.len() <= BLOCK {
        return visit(tile);
    }
    cut(tile, needed, &mut visit)
}

fn cut(tile: &Tile<'_>, needs_first: bool, visit: &mut dyn FnMut(&Tile<'_>) -> bool) -> bool {
    let (Range { start: top, end: bottom }, Range { start: left, end: right }) =
        (tile.rows.clone(), tile.columns.clone());
    let mut part = |rows, columns| visit(&Tile { rows, columns, ..*tile });
    if needs_first {
        return part(top..top + 1, left..left + 1)
            && part(top..top + 1, left + 1..right)
            && part(top + 1..bottom, left..right);
    }
    let height = (BLOCK / (right - left)).max(1);
    (top..bottom).step_by(height).all(|row| {
        (left..right)
            .step_by(BLOCK)
            .all(|column| part(row..bottom.min(row + height), column..right.min(column + BLOCK)))
    })
}

/// Visits the tiles of a source, which all go up through memory if they can.
fn walk(
    source: &dyn Listed,
    aligned_at: AlignedAt,
    loops: Loops,
    visit: &mut dyn FnMut(&Tile<'_>) -> bool,
) -> Outcome {
    let (mut operands, mut walk) = (Operands::default(), Walk::default());
    operands.add(source, None);
    let shape = operands.shape(aligned_at)?;
    walk.follow_broadcast((&operands.arrays, aligned_at), (&shape, operands.order()), None);
    walk.ascend();
    if walk.run(loops, visit) && !shape.contains(&0) { Ok(()) } else { operands.check() }
}
