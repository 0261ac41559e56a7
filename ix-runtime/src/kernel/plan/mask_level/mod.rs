//! A loop over the true positions of a mask.

use alloc::{borrow::Cow, vec::Vec};
use core::{convert::Infallible, mem::MaybeUninit, ops::Range};

use super::batches::{Chunk, Stray};
use super::compress;
use super::mask::{Computes, Kind, Mask};
use crate::error::Outcome;
use crate::kernel::{
    AlignedAt, At, Layout, Operand, Operands, Order, PerAxis, Staging, Threads, Tile, Track, Walk,
    allocate, packed_strides,
};

#[cfg(feature = "rayon")]
mod shared;

/// How many flags are computed or collected at a time.
const PIECE: usize = 2048;

/// A mask, and the strides of the axes that it covers.
pub(super) struct MaskLevel<'p> {
    flags: LevelFlags<'p>,
    shape: PerAxis<usize>,
    strides: PerAxis<isize>,
    order: Order,
    /// The number of true flags if they were counted, and of all flags if not.
    len: usize,
    /// The flags that it visits, counted in its order.
    places: Range<usize>,
    /// If threads have counted them, how many are true before each section, and at last in all.
    #[cfg(feature = "rayon")]
    tallies: Vec<usize>,
}

pub(super) enum LevelFlags<'p> {
    Borrowed(Mask<'p>),
    /// Listed in the level's order.
    Listed(Cow<'p, [bool]>),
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
            LevelFlags::Listed(flags) => flags.len() == len,
        });
        Self {
            flags,
            shape,
            strides,
            order,
            len,
            places: 0..len,
            #[cfg(feature = "rayon")]
            tallies: Vec::new(),
        }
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
    pub(super) fn settle(&mut self, count: bool, threads: Threads) -> Outcome {
        if matches!(self.flags, LevelFlags::Borrowed(Mask(Kind::Computed(_, it))) if !it.is_cheap) {
            self.flags = LevelFlags::Listed(self.to_vec(threads)?.into());
        }
        #[cfg(feature = "rayon")]
        if count && self.tally(threads)? {
            return Ok(());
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

    pub(super) fn to_vec(&self, _threads: Threads) -> Outcome<Vec<bool>> {
        #[cfg(feature = "rayon")]
        if let Some(team) = self.weighed(_threads).team(self.places.len()) {
            return self.list(team);
        }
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
            LevelFlags::Listed(ref flags) => {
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
        operands.staged((self.places.len(), aligned_at), |staging| {
            let (mut walk, array) =
                (Walk::default(), Operand::offsets(Layout::new(shape, strides)));
            walk.follow_broadcast((staging.arrays, aligned_at), (shape, order), Some(&array));
            if self.places != walk.places() {
                walk.seek(self.places.clone());
            }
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
