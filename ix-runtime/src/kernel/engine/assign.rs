//! The sink that writes to a strided target, plainly, with an operator or under a mask.

use core::mem::{MaybeUninit, needs_drop};

use super::{
    Alignment, At, Direction, Fit, Line, Loops, Operand, Operands, SHORT, Source, Spacing, Tile,
    Track, Update, Walk, broadcasts, lanes, overlap, stray,
};
use crate::error::Outcome;
use crate::kernel::{Elements, Identity, Side, Window};
use crate::types::{Count, Flag};

/// A part of an array that is about to be written. Values may read that array through aliases.
pub struct Target<'a, A, N: Count>(Window<'a, &'a mut A, N>, Option<Identity>);

impl<'a, A> Elements<'a, &'a mut A> {
    /// The part that `narrow` leaves.
    #[inline(always)]
    pub(crate) fn target<N: Count>(
        self,
        has_aliases: bool,
        narrow: impl FnOnce(Self) -> Outcome<Self>,
    ) -> Outcome<Target<'a, A, N>> {
        // An address that is kept makes the compiler load the array's shape again and again.
        let identity = has_aliases.then(|| self.identity());
        Ok(Target(narrow(self)?.into_window(), identity))
    }
}

impl<A, N: Count> Target<'_, A, N> {
    #[inline(always)]
    fn operand(&self) -> Operand<'_> {
        Operand::new(self.0.first.at(0), self.0.layout())
    }

    /// Does a write of a few elements along one axis, or else nothing. Says which.
    #[inline(always)]
    pub(crate) fn assign_short<U, S: Source<Item: Update<U, A>>>(&mut self, source: &S) -> bool {
        if const { N::FIXED > 1 } {
            return false;
        }
        let (target, layout) = (Track::along(self.operand()), self.0.layout());
        let (len, mut is_ours) = (layout.axis(0).0, true);
        source.each_operand(
            #[inline(always)]
            |it| is_ours &= it.owner.is_none() || it.owner == self.1,
        );
        let has_axis = (layout.rank() == 1).then_some(len);
        // With no elements, no lookup would meet a bad index.
        let is_short = (usize::from(S::TRAITS.gathers)..=SHORT).contains(&len);
        if layout.rank() > 1 || !is_short || !is_ours || !Line::fits(source, has_axis) {
            crate::kernel::rarely();
            return false;
        }
        // SAFETY: the operands and the target have `len` elements, or one that stands still.
        unsafe { short(source, target, len) }.is_some()
    }

    /// Updates each element with its value. If that fails, it has changed nothing.
    #[inline(always)]
    pub(crate) fn assign<U, S: Source<Item: Update<U, A>>>(
        self,
        source: &S,
        rule: (Fit, Side),
    ) -> Outcome {
        let (target, len) = (self.operand(), self.0.layout().len());
        // With plain values thrown away, only the checks are left: those of all gathers at once.
        let can_rehearse = S::is_plain() && len > 0;
        // SAFETY: the tiles follow the operands and the target, which is ours alone.
        let (mut rehearse, mut write) = unsafe {
            (
                |tile: &Tile<'_>| rehearse(tile, source),
                |tile: &Tile<'_>| match tile.spacing {
                    Spacing::Broadcast(operand) if const { !N::IsOne::VALUE } => {
                        tile.by_chunks_beside(source, operand)
                    }
                    _ => update_tile(tile, tile.target(), source),
                },
            )
        };
        if const { N::IsOne::VALUE } && (can_rehearse || !S::TRAITS.gathers) {
            let both = |tile: &Tile<'_>| rehearse(tile).and_then(|()| write(tile));
            if let Some(done) = Line::tile(source, len, Some((target, self.1)), both) {
                return done.ok_or_else(|| stray(source));
            }
        }
        let mut operands = Operands::default();
        operands.add(source, self.1);
        let alignment = Alignment::new(&operands, target.layout.shape(), rule)?;
        let all = (&operands.0[..], &alignment);
        if const { S::TRAITS.gathers }
            && !(can_rehearse
                && run_tiles(all, (&target, Direction::Any), Loops::lanes(1), &mut rehearse)
                    .is_some())
        {
            source.check()?;
        }
        let mut run = |operands: &[Operand<'_>], target: &Operand<'_>, direction| {
            let broadcasts = if N::IsOne::VALUE { 0 } else { const { broadcasts::<S, A>() } };
            let loops = Loops { lanes: const { lanes::<S, A>() }, broadcasts };
            run_tiles((operands, &alignment), (target, direction), loops, &mut write);
        };
        if !S::TRAITS.aliases || len == 0 {
            run(&operands.0, &target, Direction::Ascending);
            return Ok(());
        }
        let reads = S::Item::READS || needs_drop::<A>();
        // SAFETY: an alias of this array holds its elements, and exists only if they are `Copy`.
        unsafe { overlap::run::<A>((&mut operands.0, &alignment), (target, reads), &mut run) }
    }
}

/// Visits the tiles of some operands and a target, in the order of the target's memory.
pub(super) fn run_tiles(
    operands: (&[Operand<'_>], &Alignment),
    target @ (Operand { layout, .. }, _): (&Operand<'_>, Direction),
    loops: Loops,
    visit: &mut dyn FnMut(&Tile<'_>) -> Option<()>,
) -> Option<()> {
    let mut walk = Walk::default();
    walk.follow(operands, (layout.shape(), &layout.fastest_first()), Some(target));
    walk.run(loops, visit)
}

/// Goes through the values of one tile, up to a gather that fails.
///
/// # Safety
///
/// The tile must follow the operands of `source`.
#[inline]
unsafe fn rehearse<S: Source>(tile: &Tile<'_>, source: &S) -> Option<()> {
    if const { !S::TRAITS.gathers } {
        return Some(());
    }
    // SAFETY: the caller vouches for the tile.
    unsafe { tile.by_elements(source, |_, _| ()) }
}

/// Updates the elements of one tile, up to a gather that fails.
///
/// # Safety
///
/// The tile must follow the operands of `source`, and `target` must lead to distinct slots that
/// [`Update::apply_at`] takes, with the tile's spacing, which must not be `Broadcast`. None may be
/// written before its last read.
#[inline(never)]
pub(in crate::kernel) unsafe fn update_tile<U, A, S: Source<Item: Update<U, A>>>(
    tile: &Tile<'_>,
    target: Track,
    source: &S,
) -> Option<()> {
    // SAFETY: the caller vouches for the tile and the slots.
    unsafe {
        if const { lanes::<S, A>() > 1 } && tile.spacing != Spacing::Any {
            tile.by_chunks::<U, A, S>(source, target)
        } else {
            tile.by_elements(
                source,
                #[inline(always)]
                |at, value| S::Item::apply_at(target.address::<A>(at).cast_mut(), value),
            )
        }
    }
}

/// Where a value may fail or read the target, all are computed before the first is written.
///
/// # Safety
///
/// As for [`update_tile`], along a [`Line`] of `len` elements, at most `SHORT`.
#[inline(always)]
unsafe fn short<U, A, S: Source<Item: Update<U, A>>>(
    source: &S,
    target: Track,
    len: usize,
) -> Option<()> {
    let is_held_back = const { S::TRAITS.gathers || S::TRAITS.aliases };
    if is_held_back && needs_drop::<S::Item>() {
        return None;
    }
    let mut held = [const { MaybeUninit::uninit() }; SHORT];
    // SAFETY: the caller vouches for the line. Each held value is written, and then read once.
    unsafe {
        let mut value = source.values(Line);
        let slot = |k| target.address::<A>(At::new(0, k)).cast_mut();
        // With a constant bound these unroll, and leave no counters and no set-up behind.
        for (k, held) in held.iter_mut().enumerate() {
            if k < len {
                match value(At::new(0, k))? {
                    value if is_held_back => _ = held.write(value),
                    value => S::Item::apply_at(slot(k), value),
                }
            }
        }
        for (k, held) in held.iter().enumerate() {
            if is_held_back && k < len {
                S::Item::apply_at(slot(k), held.assume_init_read());
            }
        }
    }
    Some(())
}
