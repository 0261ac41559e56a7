//! The statement that writes to a strided target, plainly, with an operator or under a mask.

use core::mem::{MaybeUninit, needs_drop};

use super::{
    Alignment, At, Direction, Fit, IS_TUNED, Line, Listed, Loops, Needs, Operand, Operands, SHORT,
    Sink, Source, Tile, Track, Tracks, Writer, each, finds_all, overlap, stray,
};
use crate::error::Outcome;
use crate::kernel::{AlignedAt, Elements, Identity, Room, Window, allocate, rarely};
use crate::types::{Count, Flag, Sharing};

/// A part of an array that is about to be written. Values may read that array through aliases.
pub struct Target<'a, A, N: Count>(Window<'a, &'a mut A, N>, Option<Identity>);

impl<'a, A> Elements<'a, &'a mut A> {
    /// The part that `narrow` leaves.
    #[inline(always)]
    pub(crate) fn target<N: Count>(
        self,
        has_aliases: bool,
        narrow: impl FnOnce(Self) -> Outcome<Window<'a, &'a mut A, N>>,
    ) -> Outcome<Target<'a, A, N>> {
        // An address that is kept makes the compiler load the array's shape again and again.
        let identity = has_aliases.then(|| self.identity());
        Ok(Target(narrow(self)?, identity))
    }
}

impl<A, N: Count> Target<'_, A, N> {
    #[inline]
    fn line(&self, new: Line) -> Line {
        new.with_target(self.0.first.at(0), self.0.layout(), self.1)
    }

    /// Does a write of a few elements along one axis, or else nothing. Says which.
    #[inline(always)]
    pub(crate) fn assign_short<S: Source, K: Writer<S::Item, Elem = A>>(
        &mut self,
        source: &S,
        sink: &mut K,
    ) -> bool {
        let mut line = self.line(Line::new());
        let tracks = source.along(&mut line);
        match line.len() {
            // With no elements, no lookup would meet a bad index.
            Some(len @ ..=SHORT) if (len > 0 || !S::TRAITS.gathers) && !line.may_be_slow() => {
                // SAFETY: these are the tracks of a line that long, and the target is ours alone.
                unsafe {
                    finds_all(source, &tracks, At::FIRST, len)
                        && short(source, &tracks, sink, line.target(), len)
                }
            }
            _ => {
                rarely();
                false
            }
        }
    }

    /// Does a write of gathers and of vectors that lie side by side, or else nothing. Says which.
    /// With no index that counts from the end, its loop has no branch, and fits the registers.
    #[inline(always)]
    fn assign_lookups<S: Source, K: Writer<S::Item, Elem = A>>(
        &self,
        source: &S,
        sink: &mut K,
    ) -> bool {
        let Some((tracks, Tile { target, columns, .. })) = self.packed(source) else {
            return false;
        };
        // SAFETY: these are the tracks of that line, and the target is ours alone.
        unsafe {
            finds_all(source, &tracks, At::UNWRAPPED, columns.end)
                && each(source, &tracks, sink, &target, At::UNWRAPPED, columns)
        }
    }

    /// The same for a `team`, where the source has no alias and is [`packed`](Self::packed).
    #[cfg(feature = "rayon")]
    #[inline(never)]
    fn share_lookups<S: Source, K: Writer<S::Item, Elem = A>>(
        &self,
        (source, team): (&S, crate::kernel::Team),
        sink: &K,
    ) -> Outcome {
        /// As a parameter, the source is known not to change, and the loop sees its strides.
        #[inline(never)]
        unsafe fn part<S: Source, K: Writer<S::Item>, N: Count>(
            target: &Target<'_, K::Elem, N>,
            source: &S,
            sink: &mut K,
            columns: core::ops::Range<usize>,
        ) -> bool {
            let (tracks, tile) = target.packed(source).expect("the caller has looked");
            // SAFETY: these are the tracks of that line. The caller vouches for the columns.
            unsafe { each(source, &tracks, sink, &tile.target, At::FIRST, columns) }
        }
        assert!(!S::TRAITS.aliases);
        super::check_gathers(source, true)?;
        // SAFETY: the indices are in bounds, and each column is an element that nothing else reads.
        unsafe { team.share_places(&|columns| part(self, source, &mut sink.clone(), columns)) };
        Ok(())
    }

    /// The tracks of `source` and the tile of the target, if all lie side by side.
    #[inline(always)]
    fn packed<S: Source>(&self, source: &S) -> Option<(S::Tracks, Tile<'static>)> {
        let mut line = self.line(Line::needing(Needs::Packed));
        let tracks = source.along(&mut line);
        Some((tracks, line.tile(&[])?))
    }

    /// Gives `sink` each element with its value. If that fails, it has changed nothing.
    #[inline]
    pub(crate) fn assign<S: Source, K: Writer<S::Item, Elem = A>, P: Sharing>(
        self,
        source: &S,
        sink: &K,
        rule: (Fit, AlignedAt),
    ) -> Outcome {
        // The loop gets a sink of its own, whose value it can keep in a register.
        // SAFETY: the tiles follow the operands and the target, which is ours alone, and come in
        // an order that is safe once the gathers have been checked.
        let write = |tile: &Tile<'_>| unsafe { tile.run(source, &mut sink.clone()) };
        let loops = const { (Loops::of::<S, K>().shared_if(P::IS_SHARED), K::READS) };
        #[cfg(feature = "rayon")]
        if const { P::IS_SHARED && N::IsOne::VALUE } {
            let mut line = self.line(Line::new());
            source.along(&mut line);
            if let Some(team) = line.team(source, size_of::<A>()) {
                if const { looks_up::<S>() && !S::TRAITS.aliases } && self.packed(source).is_some()
                {
                    return self.share_lookups((source, team), sink);
                }
                return self.by_tiles(source, rule, loops, &write);
            }
        }
        if const { N::IsOne::VALUE && looks_up::<S>() }
            && self.assign_lookups(source, &mut sink.clone())
        {
            return Ok(());
        }
        if const { N::IsOne::VALUE } {
            let mut line = self.line(Line::new());
            let tracks = source.along(&mut line);
            if let Some(tile) = line.tile(tracks.as_slice()) {
                // SAFETY: these are the tracks of that line.
                let is_done = unsafe { finds_all(source, &tracks, At::FIRST, tile.columns.end) }
                    && write(&tile);
                return if is_done { Ok(()) } else { Err(stray(source)) };
            }
        }
        self.by_tiles(source, rule, loops, &write)
    }

    #[inline(never)]
    fn by_tiles(
        self,
        source: &dyn Listed,
        rule: (Fit, AlignedAt),
        (loops, reads): (Loops, bool),
        write: &dyn Fn(&Tile<'_>) -> bool,
    ) -> Outcome {
        let target = Operand::new(self.0.first.at(0), self.0.layout());
        let written =
            Written { target, reads: reads || needs_drop::<A>(), with_room: with_room::<A> };
        // SAFETY: the aliases of this array hold its elements, and exist only if those are `Copy`.
        // Threads can call `write` side by side, since each call has a sink of its own.
        unsafe { by_tiles(source, rule, (written, self.1), (loops, write)) }
    }
}

/// Whether a write of such values along a line has a loop for its gathers.
const fn looks_up<S: Source>() -> bool {
    S::TRAITS.gathers && !S::TRAITS.stages && IS_TUNED
}

/// Lends room for `len` elements: on the stack if they fit, where it starts on a line of the cache.
fn with_room<A>(len: usize, then: &mut dyn FnMut(*const u8)) -> Outcome {
    if Room::<A>::FITS && len <= Room::<A>::CAPACITY {
        then(Room::<A>::new(&mut MaybeUninit::uninit()).slots().cast());
    } else {
        then(allocate::<A>(&[len])?.as_mut_ptr().cast());
    }
    Ok(())
}

/// A target without its type.
pub(super) struct Written<'t> {
    pub(super) target: Operand<'t>,
    /// Lends room for so many of its elements.
    pub(super) with_room: fn(usize, &mut dyn FnMut(*const u8)) -> Outcome,
    /// Whether the old values of its elements matter.
    pub(super) reads: bool,
}

/// # Safety
///
/// As for [`overlap::run`], where the operands are those of `source`.
unsafe fn by_tiles(
    source: &dyn Listed,
    rule: (Fit, AlignedAt),
    (written, owner): (Written<'_>, Option<Identity>),
    (loops, write): (Loops, &dyn Fn(&Tile<'_>) -> bool),
) -> Outcome {
    let (mut operands, target) = (Operands::default(), &written.target);
    operands.add(source, owner);
    operands.is_shared = loops.is_shared;
    let alignment = Alignment::new(&operands, target.layout.shape(), rule)?;
    operands.check()?;
    operands.staged((target.layout.len(), rule.1), |staging| {
        let run = |arrays: &[Operand<'_>], into: (&Operand<'_>, Direction), threads| {
            let staging = staging.of(arrays).on(threads);
            // SAFETY: each place is an element of its own. There are threads only where no operand
            // holds the element of another place: with no aliases, or as `overlap` has found.
            unsafe {
                staging.walk(&alignment, into, &|walk| {
                    staging.run(walk, (Some(into.0), loops), &mut |tile| write(tile))
                })
            };
        };
        if owner.is_none() || target.layout.len() == 0 {
            run(staging.arrays, (target, Direction::Ascending), staging.threads);
            return Ok(());
        }
        // SAFETY: the caller's promise is the same.
        unsafe { overlap::run((staging.arrays, &alignment), &written, (&run, staging.threads)) }
    })
}

/// Where a value may read the target, all are computed before the first is written.
///
/// # Safety
///
/// As for [`Tile::run`], along a line of at most `SHORT` elements, which the gathers find.
#[inline(always)]
unsafe fn short<S: Source>(
    source: &S,
    tracks: &S::Tracks,
    sink: &mut impl Sink<S::Item>,
    target: &Track,
    len: usize,
) -> bool {
    if const { S::TRAITS.aliases && needs_drop::<S::Item>() } {
        return false;
    }
    let mut held = [const { MaybeUninit::uninit() }; SHORT];
    // SAFETY: the caller vouches for the line. Each held value is written, and then read once.
    unsafe {
        // With a constant bound these unroll, and leave no counters and no set-up behind.
        for k in 0..SHORT {
            if k < len {
                match source.value(tracks, At::new(0, k)) {
                    value if const { S::TRAITS.aliases } => _ = held[k].write(value),
                    value => sink.put(target, At::new(0, k), value),
                }
            }
        }
        if const { S::TRAITS.aliases } {
            for k in 0..SHORT {
                if k < len {
                    sink.put(target, At::new(0, k), held[k].assume_init_read());
                }
            }
        }
    }
    true
}
