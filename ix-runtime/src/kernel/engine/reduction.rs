//! The statement that reduces all values to one.
//!
//! It keeps several partial results, which is both faster and more accurate than keeping one. Their
//! number and order depend on the types and the layout, and never on the CPU, the profile or the threads.

use core::{mem::needs_drop, ops::Range};

use super::{
    At, Line, Listed, Loops, Needs, SHORT, Sections, Sink, Source, Tile, Tracks, sections, stray,
};
use crate::error::Outcome;
use crate::kernel::AlignedAt;
use crate::types::{Count, Sharing};

/// The most additions in sequence, as in NumPy.
pub(super) const RUN: usize = 16;
/// Values of more bytes than this gain nothing from lanes, which would only fill the stack.
const BULKY: usize = 256;

/// A way to make one value `T` of many, in any order.
pub trait Reduction<T>: Sized {
    /// The result so far of a few values, which stays in registers.
    type Running;
    /// The results so far of many, in `N` lanes.
    type Partials<const N: usize>: Partials<T>;

    /// The value that changes no result, if there is one.
    fn identity(&self) -> Option<T>;

    fn start(&self) -> Self::Running;

    /// Takes a value. After a [`RUN`] of them comes the next run, of at most as many runs.
    fn advance(&self, running: Self::Running, value: T) -> Self::Running;

    #[inline]
    fn next_run(&self, running: Self::Running) -> Self::Running {
        running
    }

    fn finish(&self, running: Self::Running) -> Outcome<Option<T>>;

    fn partials<const N: usize>(&self) -> Self::Partials<N>;

    /// Reduces a few values along one axis, unless there are more or a gather fails.
    #[inline(always)]
    fn short<S: Source<Item = T>>(&self, source: &S) -> Option<Self::Running> {
        // This stands in the user's loop, such as that over the rows of a sparse matrix.
        let (mut line, most) = if const { S::TRAITS.gathers } {
            (Line::needing(Needs::AllPacked), RUN)
        } else {
            (Line::new(), SHORT)
        };
        let tracks = source.along(&mut line);
        // With no elements, no lookup would meet a bad index.
        let len = line.len().filter(|len| (1..=most).contains(len))?;
        // SAFETY: these are the tracks of a line that long.
        unsafe { run(self, self.start(), (source, &tracks), 0..len) }
    }

    /// Reduces all values, which have the rank `R`. With no identity and no values, it gives `None`.
    #[inline(always)]
    fn all<S: Source<Item = T>, R: Count, P: Sharing>(
        self,
        source: &S,
        aligned_at: AlignedAt,
    ) -> Outcome<Option<T>> {
        if const { S::TRAITS.gathers && R::FIXED == 1 }
            && let Some(running) = in_runs(&self, source)
        {
            self.finish(running)
        } else if const { size_of::<T>() <= 4 } {
            in_lanes::<S, Self, 16, R, P>(source, self, aligned_at)
        } else if const { size_of::<T>() <= BULKY } {
            in_lanes::<S, Self, 8, R, P>(source, self, aligned_at)
        } else {
            in_lanes::<S, Self, 1, R, P>(source, self, aligned_at)
        }
    }
}

/// Takes the values in some columns, up to a gather that fails.
///
/// # Safety
///
/// The tracks must be those of a line that has the columns.
#[inline(always)]
unsafe fn run<S: Source, F: Reduction<S::Item>>(
    reduction: &F,
    mut running: F::Running,
    (source, tracks): (&S, &S::Tracks),
    columns: Range<usize>,
) -> Option<F::Running> {
    for column in columns {
        let at = At::new(0, column);
        // SAFETY: the caller vouches for the tracks.
        let value = unsafe {
            if const { S::TRAITS.gathers } && !source.finds(tracks, at) {
                return None;
            }
            source.value(tracks, at)
        };
        running = reduction.advance(running, value);
    }
    Some(running)
}

/// As [`Reduction::short`], for more values and any strides. Lookups gain little from tiles.
#[inline]
fn in_runs<S: Source, F: Reduction<S::Item>>(reduction: &F, source: &S) -> Option<F::Running> {
    let mut line = Line::new();
    let tracks = source.along(&mut line);
    let len = line.len().filter(|len| (1..=RUN * RUN).contains(len))?;
    let (mut running, mut columns) = (reduction.start(), 0..len.min(RUN));
    loop {
        // SAFETY: these are the tracks of a line that long.
        running = unsafe { run(reduction, running, (source, &tracks), columns.clone())? };
        if columns.end == len {
            return Some(running);
        }
        (running, columns) = (reduction.next_run(running), columns.end..len.min(columns.end + RUN));
    }
}

/// The sink of a reduction. It goes in steps, each of which is a chunk or a value that chunks leave.
pub trait Partials<T>: Sink<T> {
    /// The result of one section of the values. Threads send it, so it is made of numbers and `T` alone.
    type Subtotal;

    /// Whether the next value must come by itself, to stand in for an identity.
    fn needs_first(&self) -> bool;

    /// The most steps of either kind that it takes before a block must end.
    fn block(&self) -> usize;

    fn end_block(&mut self);

    /// Takes the value that has this `number`, where all come one by one and from no tile. It ends
    /// blocks by itself.
    fn put_numbered(&mut self, number: usize, value: T);

    /// The result of its values, after which it takes no more.
    fn subtotal(&mut self) -> Self::Subtotal;

    /// Takes the next section, where nothing but those come.
    fn put_subtotal(&mut self, subtotal: Self::Subtotal);

    /// With no identity and no values, it gives `None`.
    fn total(&mut self) -> Outcome<Option<T>>;
}

#[inline(always)]
fn in_lanes<S: Source, F: Reduction<S::Item>, const N: usize, R: Count, P: Sharing>(
    source: &S,
    reduction: F,
    aligned_at: AlignedAt,
) -> Outcome<Option<S::Item>> {
    // SAFETY: the tiles follow the operands, and partial results need no target.
    let visit =
        &|tile: &Tile<'_>, partials: &mut F::Partials<N>| unsafe { tile.run(source, partials) };
    let loops = const { Loops::of::<S, F::Partials<N>>().shared_if(P::IS_SHARED) };
    if const { R::FIXED == 1 } {
        let mut line = Line::new();
        let tracks = source.along(&mut line);
        let tile = line.tile(tracks.as_slice());
        return by_tiles::<_, F, N, P>(
            reduction,
            (source, aligned_at),
            tile.as_ref(),
            loops,
            visit,
        );
    }
    by_tiles::<_, F, N, P>(reduction, (source, aligned_at), None, loops, visit)
}

/// Gives a tile of values to the partial results, up to a gather that fails.
type Visit<'v, P> = &'v dyn Fn(&Tile<'_>, &mut P) -> bool;

/// Reduces the one tile of a `line`, or else all those of a walk.
#[inline(never)]
fn by_tiles<T, F: Reduction<T>, const N: usize, P: Sharing>(
    reduction: F,
    (source, aligned_at): (&dyn Listed, AlignedAt),
    line: Option<&Tile<'_>>,
    loops: Loops,
    visit: Visit<'_, F::Partials<N>>,
) -> Outcome<Option<T>> {
    let blocks = |partials: &F::Partials<N>| Blocks {
        lanes: if needs_drop::<T>() { 1 } else { N },
        most: partials.block(),
    };
    let add = |tile: &Tile<'_>, partials: &mut F::Partials<N>, taken: &mut usize| {
        let blocks = blocks(partials);
        blocks.visit(tile, partials.needs_first(), |part| {
            let steps = blocks.steps(part);
            if *taken + steps > blocks.most {
                partials.end_block();
                *taken = 0;
            }
            *taken += steps;
            visit(part, partials)
        })
    };
    let add_section = |sections: &mut Sections<'_>, number, partials: &mut F::Partials<N>| {
        let mut taken = 0;
        sections.visit(number, &mut |tile| add(tile, partials, &mut taken))
    };
    let mut total = reduction.partials::<N>();
    match line.filter(|tile| tile.columns.end <= sections::HEAVY) {
        Some(tile) if add(tile, &mut total, &mut 0) => {}
        Some(_) => return Err(stray(source)),
        None => Sections::open((source, aligned_at), (line, loops), &mut |sections| {
            if sections.count() == 1 {
                return add_section(sections, 0, &mut total);
            }
            let subtotal = |sections: &mut Sections<'_>, number| {
                let mut partials = reduction.partials::<N>();
                add_section(sections, number, &mut partials).then(|| partials.subtotal())
            };
            // SAFETY: a section reads the source, and writes nothing but partial results of its own.
            unsafe { sections.subtotals::<_, P>(subtotal, |it| total.put_subtotal(it)) }
        })?,
    }
    total.total()
}

/// How tiles are cut: into parts of at `most` so many steps, where a chunk has so many `lanes`.
#[derive(Clone, Copy)]
struct Blocks {
    lanes: usize,
    most: usize,
}

impl Blocks {
    /// The number of chunks, or of the values that they leave if those are more.
    #[inline]
    fn steps(self, tile: &Tile<'_>) -> usize {
        tile.rows.len() * self.steps_in_row(tile.columns.len())
    }

    #[inline]
    fn steps_in_row(self, len: usize) -> usize {
        (len / self.lanes).max(len % self.lanes)
    }

    /// Visits a tile in parts, after its first value by itself if that is `needed`.
    #[inline]
    fn visit(
        self,
        tile: &Tile<'_>,
        needed: bool,
        mut visit: impl FnMut(&Tile<'_>) -> bool,
    ) -> bool {
        if !needed && self.steps(tile) <= self.most {
            return visit(tile);
        }
        self.cut(tile, needed, &mut visit)
    }

    fn cut(
        self,
        tile: &Tile<'_>,
        needs_first: bool,
        visit: &mut dyn FnMut(&Tile<'_>) -> bool,
    ) -> bool {
        let (Range { start: top, end: bottom }, Range { start: left, end: right }) =
            (tile.rows.clone(), tile.columns.clone());
        let mut part = |rows, columns| visit(&Tile { rows, columns, ..*tile });
        if needs_first {
            return part(top..top + 1, left..left + 1)
                && part(top..top + 1, left + 1..right)
                && part(top + 1..bottom, left..right);
        }
        let height = (self.most / self.steps_in_row(right - left)).max(1);
        let width = self.most * self.lanes;
        (top..bottom).step_by(height).all(|row| {
            (left..right).step_by(width).all(|column| {
                part(row..bottom.min(row + height), column..right.min(column + width))
            })
        })
    }
}
