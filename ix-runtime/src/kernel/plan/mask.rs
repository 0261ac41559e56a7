//! A mask, which may be stored or computed on the way.

use alloc::vec::Vec;

use ndarray::ArrayD;

use super::{Level, LevelFlags, MaskLevel, batches};
use crate::error::Outcome;
use crate::kernel::{
    AlignedAt, Elements, Filling, Identity, Listed, Loops, Order, PerAxis, Slots, Source, Threads,
    Tile, collect_tiles, inspect, packed_strides,
};
use crate::types::Sharing;

/// A source of `bool`, without its type.
pub(super) trait Computes: Listed {
    fn loops(&self) -> Loops;

    /// # Safety
    ///
    /// The tile must follow the operands, and its target must be room for its flags.
    unsafe fn fill(&self, tile: &Tile<'_>) -> bool;
}

impl<S: Source<Item = bool>> Computes for S {
    fn loops(&self) -> Loops {
        const { Loops::of::<S, Filling>() }
    }

    unsafe fn fill(&self, tile: &Tile<'_>) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { tile.run(self, &mut Filling) }
    }
}

/// A source of `bool` whose gathers are in bounds.
pub struct Predicate<S> {
    pub(crate) source: S,
    pub(crate) outline: Outline,
}

/// What is known of a [`Predicate`] before any flag is computed.
pub struct Outline {
    pub(crate) shape: PerAxis<usize>,
    pub(super) aligned_at: AlignedAt,
    /// Whether a flag may be computed twice, to spare the memory for it.
    pub(super) is_cheap: bool,
}

impl Outline {
    fn of(source: &dyn Listed, aligned_at: AlignedAt, is_shared: bool) -> Outcome<Self> {
        inspect(source, |operands| {
            operands.check_on(Threads::new(is_shared))?;
            Ok(Self {
                shape: operands.shape(aligned_at)?,
                aligned_at,
                is_cheap: !operands.is_opaque,
            })
        })
    }
}

impl<S: Source<Item = bool>> Predicate<S> {
    #[inline]
    pub(crate) fn new<P: Sharing>(source: S, aligned_at: AlignedAt) -> Outcome<Self> {
        match Outline::of(&source, aligned_at, P::IS_SHARED) {
            Ok(outline) => Ok(Self { source, outline }),
            Err(error) => Err(error),
        }
    }

    #[inline]
    pub(crate) fn mask(&self) -> Mask<'_> {
        Mask(Kind::Computed(&self.source, &self.outline))
    }
}

/// An array of `bool`.
#[derive(Clone, Copy)]
pub struct Mask<'m>(pub(super) Kind<'m>);

#[derive(Clone, Copy)]
pub(super) enum Kind<'m> {
    Stored(Elements<'m, &'m bool>),
    Computed(&'m dyn Computes, &'m Outline),
}

impl<'m> Mask<'m> {
    #[inline(always)]
    pub(crate) fn stored(flags: Elements<'m, &'m bool>) -> Self {
        assert!(flags.layout.mapping.is_none());
        Self(Kind::Stored(flags))
    }

    #[inline(always)]
    pub(crate) fn as_stored(self) -> Option<Elements<'m, &'m bool>> {
        if let Kind::Stored(flags) = self.0 { Some(flags) } else { None }
    }

    #[inline(always)]
    pub(crate) fn shape(&self) -> &[usize] {
        match &self.0 {
            Kind::Stored(flags) => flags.layout.shape(),
            Kind::Computed(_, outline) => &outline.shape,
        }
    }

    /// A copy of its flags, if it is computed from the array `target`, which a write will change.
    pub(crate) fn detached(
        self,
        target: Identity,
        is_shared: bool,
    ) -> Outcome<Option<ArrayD<bool>>> {
        let Kind::Computed(source, outline) = self.0 else { return Ok(None) };
        // SAFETY: the tiles follow the operands and the room for the flags.
        let fill = &|tile: &Tile<'_>, _: &mut Slots<bool>| unsafe { source.fill(tile) };
        let loops = source.loops().shared_if(is_shared);
        // SAFETY: that writes every place of a tile.
        unsafe { collect_tiles(source, (outline.aligned_at, Some(target)), loops, fill) }.map(Some)
    }

    /// The flags, in row-major order.
    pub(crate) fn to_vec(self) -> Outcome<Vec<bool>> {
        self.level().to_vec(Threads::NONE)
    }

    /// A level whose offsets are row-major positions.
    fn level(self) -> MaskLevel<'m> {
        let (shape, order) = (self.shape(), Order::RowMajor);
        let strides = packed_strides(shape, order.fastest_first(shape.len()));
        MaskLevel::new(LevelFlags::Borrowed(self), shape.iter().copied().zip(strides), order)
    }

    pub(crate) fn positions(self) -> Outcome<Positions<'m>> {
        let mut level = self.level();
        level.settle(true, Threads::NONE)?;
        Ok(Positions(level))
    }
}

/// The row-major positions at which a mask holds.
pub(crate) struct Positions<'m>(MaskLevel<'m>);

impl Positions<'_> {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn batches(self, visit: &mut impl FnMut(&[isize])) {
        let walked = batches::starts(&[Level::Mask(self.0)], 0, visit);
        debug_assert!(walked.is_ok());
    }
}
