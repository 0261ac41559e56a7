//! A loop over the true positions of a mask, which may be stored or computed on the way.

use alloc::vec::Vec;
use core::{convert::Infallible, mem::MaybeUninit};

use ndarray::ArrayD;

use super::batches::{Chunk, Stray};
use super::{Level, batches, compress};
use crate::error::Outcome;
use crate::kernel::{
    AlignedAt, At, Elements, Filling, Identity, Layout, Listed, Loops, Operand, Operands, Order,
    PerAxis, Source, Staging, Tile, Track, Walk, allocate, collect_tiles, inspect, packed_strides,
};

/// How many flags are computed or collected at a time.
const PIECE: usize = 2048;

/// A source of `bool`, without its type.
trait Computes: Listed {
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
    aligned_at: AlignedAt,
    /// Whether a flag may be computed twice, to spare the memory for it.
    is_cheap: bool,
}

impl Outline {
    fn of(source: &dyn Listed, aligned_at: AlignedAt) -> Outcome<Self> {
        inspect(source, |operands| {
            operands.check()?;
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
    pub(crate) fn new(source: S, aligned_at: AlignedAt) -> Outcome<Self> {
        match Outline::of(&source, aligned_at) {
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
pub struct Mask<'m>(Kind<'m>);

#[derive(Clone, Copy)]
enum Kind<'m> {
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
    pub(crate) fn detached(self, target: Identity) -> Outcome<Option<ArrayD<bool>>> {
        let Kind::Computed(source, outline) = self.0 else { return Ok(None) };
        // SAFETY: the tiles follow the operands and the room for the flags.
        let fill = &mut |tile: &Tile<'_>, _: &mut Vec<bool>| unsafe { source.fill(tile) };
        // SAFETY: that writes every place of a tile.
        unsafe { collect_tiles(source, (outline.aligned_at, Some(target)), source.loops(), fill) }
            .map(Some)
    }

    /// The flags, in row-major order.
    pub(crate) fn to_vec(self) -> Outcome<Vec<bool>> {
        self.level().to_vec()
    }

    /// A level whose offsets are row-major positions.
    fn level(self) -> MaskLevel<'m> {
        let (shape, order) = (self.shape(), Order::RowMajor);
        let strides = packed_strides(shape, order.fastest_first(shape.len()));
        MaskLevel::new(LevelFlags::Borrowed(self), shape.iter().copied().zip(strides), order)
    }

    pub(crate) fn positions(self) -> Outcome<Positions<'m>> {
        let mut level = self.level();
        level.settle(true)?;
        Ok(Positions(level))
    }
}

/// The row-major positions at which a mask holds.
pub(crate) struct Positions<'m>(MaskLevel<'m>);

impl Positions<'_> {
    pub(crate) fn len(&self) -> usize {
        self.0.len
    }

    pub(crate) fn batches(self, visit: &mut impl FnMut(&[isize])) {
        let walked = batches::starts(&[Level::Mask(self.0)], 0, visit);
        debug_assert!(walked.is_ok());
    }
}

/// A mask, and the strides of the axes that it covers.
pub(super) struct MaskLevel<'p> {
    flags: LevelFlags<'p>,
    shape: PerAxis<usize>,
    strides: PerAxis<isize>,
    order: Order,
    /// The number of true flags if they were counted, and of all flags if not.
    len: usize,
}

pub(super) enum LevelFlags<'p> {
    Borrowed(Mask<'p>),
    /// Listed in the level's order.
    Owned(Vec<bool>),
}

/// Flags for the offsets `start`, `start + stride` and so on.
pub(super) struct Piece<'f> {
    pub(super) start: isize,
    pub(super) stride: isize,
    pub(super) flags: &'f [bool],
}

impl<'p> MaskLevel<'p> {
    pub(super) fn new(
        flags: LevelFlags<'p>,
        axes: impl Iterator<Item = (usize, isize)>,
        order: Order,
    ) -> Self {
        let (shape, strides): (PerAxis<_>, _) = axes.unzip();
        let len = shape.iter().product();
        assert!(match &flags {
            LevelFlags::Borrowed(mask) => mask.shape() == &shape[..],
            LevelFlags::Owned(flags) => flags.len() == len,
        });
        Self { flags, shape, strides, order, len }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The length of the contiguous stretches of the array that the flags cover.
    pub(super) fn contiguous_len(&self) -> usize {
        let (shape, mut len) = (&self.shape[..], 1);
        for axis in self.order.fastest_first(shape.len()).filter(|&axis| shape[axis] != 1) {
            if self.strides[axis] != len as isize {
                break;
            }
            len *= shape[axis];
        }
        len
    }

    /// Gives up the plan's order for that of the array's memory.
    pub(super) fn follow_memory(&mut self) {
        if let LevelFlags::Borrowed(_) = self.flags {
            self.order = Layout::new(&self.shape, &self.strides).order().unwrap_or(self.order);
        }
    }

    /// Prepares for more than one pass, and counts the true flags if asked to.
    pub(super) fn settle(&mut self, count: bool) -> Outcome {
        if matches!(self.flags, LevelFlags::Borrowed(Mask(Kind::Computed(_, it))) if !it.is_cheap) {
            self.flags = LevelFlags::Owned(self.to_vec()?);
        }
        if count {
            let order = match self.flags {
                LevelFlags::Borrowed(Mask(Kind::Stored(flags))) => flags.layout.order(),
                _ => None,
            };
            let mut len = 0;
            self.scan(order.unwrap_or(self.order), |flags| len += compress::count(flags));
            self.len = len;
        }
        Ok(())
    }

    fn to_vec(&self) -> Outcome<Vec<bool>> {
        let mut all = allocate(&self.shape)?;
        self.scan(self.order, |flags| all.extend_from_slice(flags));
        Ok(all)
    }

    /// Visits the flags alone, so that the array's strides cannot cut the pieces short.
    fn scan(&self, order: Order, mut visit: impl FnMut(&[bool])) {
        let Ok(()) = self.try_pieces::<Infallible>(order, &[], 0, &mut |piece| {
            visit(piece.flags);
            Ok(())
        });
    }

    /// Visits every flag in order, with the offset that it stands for, plus `base`.
    pub(super) fn pieces(
        &self,
        base: isize,
        visit: &mut dyn FnMut(Piece<'_>) -> Result<(), Stray>,
    ) -> Result<(), Stray> {
        self.try_pieces(self.order, &self.strides, base, visit)
    }

    /// Gives `chunk` the offsets of the true positions, plus `base`.
    pub(super) fn emit(&self, base: isize, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
        self.pieces(base, &mut |piece| compress::offsets(piece, chunk))
    }

    fn try_pieces<E>(
        &self,
        order: Order,
        strides: &[isize],
        base: isize,
        visit: &mut dyn FnMut(Piece<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let shape = &self.shape[..];
        let packed = packed_strides(shape, self.order.fastest_first(shape.len()));
        let (mut operands, mut computed, mut aligned_at) =
            (Operands::default(), None, AlignedAt::Trailing);
        match self.flags {
            LevelFlags::Owned(ref flags) => {
                operands.push(Operand::new(flags.as_ptr(), Layout::new(shape, &packed)))
            }
            LevelFlags::Borrowed(Mask(Kind::Stored(flags))) => {
                operands.push(Operand::new(flags.first.at(0), flags.layout))
            }
            LevelFlags::Borrowed(Mask(Kind::Computed(flags, outline))) => {
                operands.add(flags, None);
                (computed, aligned_at) = (Some(flags), outline.aligned_at);
            }
        }
        operands.staged((shape.iter().product(), aligned_at), |staging| {
            let (mut walk, array) =
                (Walk::default(), Operand::offsets(Layout::new(shape, strides)));
            walk.follow_broadcast((staging.arrays, aligned_at), (shape, order), Some(&array));
            pieces_of(&mut walk, computed.map(|it| (it, staging)), base, visit)
        })
    }
}

/// Visits the flags of a walk, whose target gives their offsets. Its one operand holds them, unless
/// they are `computed`.
fn pieces_of<E>(
    walk: &mut Walk,
    computed: Option<(&dyn Computes, Staging<'_>)>,
    base: isize,
    visit: &mut dyn FnMut(Piece<'_>) -> Result<(), E>,
) -> Result<(), E> {
    let mut buffer = [const { MaybeUninit::<bool>::uninit() }; PIECE];
    let in_place = computed.is_none() && walk.is_contiguous();
    while let Some(tile) = walk.stretch(if in_place { usize::MAX } else { PIECE }) {
        let (row, columns, room) = (tile.rows.start, tile.columns.clone(), buffer.as_mut_ptr());
        let stored = |column| tile.tracks[0].address::<bool>(At::new(row, column));
        // SAFETY: the tracks follow the operands. Where the flags do not lie side by side in
        // the mask itself, either branch writes them all to the buffer.
        let flags = unsafe {
            if let Some((flags, staging)) = computed {
                let target = Track::packed(room.wrapping_sub(columns.start));
                let sink = (Some(&Operand::new(room, Layout::line(0))), flags.loops());
                let tile = Tile { target, ..tile.clone() };
                let is_filled = staging.visit(tile, sink, &mut |part| flags.fill(part));
                assert!(is_filled, "a predicate has checked its gathers");
            } else if !in_place {
                columns
                    .clone()
                    .enumerate()
                    .for_each(|(k, at)| _ = (*room.add(k)).write(*stored(at)));
            }
            let first = if in_place { stored(columns.start) } else { room.cast() };
            core::slice::from_raw_parts(first, columns.len())
        };
        let start = tile.target.address::<u8>(At::new(row, columns.start)).addr() as isize;
        visit(Piece { start: base + start, stride: tile.target.column, flags })?;
    }
    Ok(())
}
