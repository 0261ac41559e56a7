//! The sink that writes to the elements of a gather.

use super::{Addresses, FEW, Gathered};
use crate::error::Outcome;
use crate::kernel::engine::{
    Alignment, At, Fit, Line, Listed, Loops, Operands, Sink, Source, Tile, Track, Walk, Zip,
    check_gathers, each, finds_all,
};
use crate::kernel::{AlignedAt, Int, Order, PerAxis, Report};
use crate::types::Count;

/// Takes the address of an element with each value, and calls a function on the two.
struct Scattering<F>(F);

impl<A, V, F: FnMut(&mut A, V)> Sink<(*const A, V)> for Scattering<F> {
    const WIDTH: usize = size_of::<A>();
    const LANES: Option<usize> = Some(1);
    const IS_CHECKED: bool = true;

    /// The address must be that of an element which is borrowed mutably.
    #[inline(always)]
    unsafe fn put(&mut self, _: &Track, _: At, (slot, value): (*const A, V)) {
        // SAFETY: the caller vouches for the element, which is lent for this call alone.
        self.0(unsafe { &mut *slot.cast_mut() }, value);
    }
}

impl<A, I: Int, N: Count, K: Count, E: Report> Gathered<'_, &mut A, I, N, K, E> {
    /// Calls `update` on each element in row-major order, with its value as NumPy broadcasts it.
    /// If that fails, it has changed nothing.
    #[inline]
    pub(crate) fn scatter<S: Source>(
        &mut self,
        source: &S,
        update: impl FnMut(&mut A, S::Item),
    ) -> Outcome {
        // SAFETY: `self` is borrowed mutably.
        unsafe { self.scatter_shared(source, update) }
    }

    /// As a shared parameter, `self` is known not to change, and so is not loaded for each element.
    ///
    /// # Safety
    ///
    /// Nothing else may use the elements meanwhile.
    #[inline(never)]
    unsafe fn scatter_shared<S: Source>(
        &self,
        source: &S,
        update: impl FnMut(&mut A, S::Item),
    ) -> Outcome {
        let (both, mut sink) = (Zip(Addresses(self), source, ()), Scattering(update));
        let (layout, mut line) = (self.base.axes.layout(), Line::new());
        let tracks = both.along(&mut line);
        // SAFETY: the tracks and the tiles follow the operands, whose indices are checked first.
        // The elements are ours.
        unsafe {
            let Some(len @ 1..) = line.len().filter(|_| layout.rank() == 1) else {
                let write = &mut |tile: &Tile<'_>| tile.run(&both, &mut sink);
                return scatter_by_tiles((&both, source), layout.shape(), write);
            };
            // The full check has a set-up to pay, but then goes a vector at a time.
            if len > FEW || !finds_all(&both, &tracks, At::FIRST, len) {
                check_gathers(&both, false)?;
            }
            // The compiler has lost sight of the pair that was lent, but not of a new one.
            let both = Zip(Addresses(self), source, ());
            each(&both, &tracks, &mut sink, &Track::NOWHERE, At::FIRST, 0..len);
        }
        Ok(())
    }
}

/// Visits the tiles of `both` the slots, which have this shape, and their `values`.
fn scatter_by_tiles(
    (both, values): (&dyn Listed, &dyn Listed),
    shape: &[usize],
    write: &mut dyn FnMut(&Tile<'_>) -> bool,
) -> Outcome {
    let (mut all, mut operands, mut walk) = <(Operands<'_>, Operands<'_>, Walk)>::default();
    all.add(both, None);
    all.check()?;
    operands.add(values, None);
    let alignment = Alignment::new(&operands, shape, (Fit::Broadcast, AlignedAt::Trailing))?;
    let axes: PerAxis<usize> = Order::RowMajor.fastest_first(shape.len()).collect();
    all.staged((shape.iter().product(), AlignedAt::Trailing), |staging| {
        walk.follow((staging.arrays, &alignment), (shape, &axes), None);
        staging.run(&mut walk, (None, Loops::BY_ELEMENTS), write);
    });
    Ok(())
}
