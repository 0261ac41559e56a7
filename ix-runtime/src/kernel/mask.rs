//! A loop over the true positions of a mask, which may be stored or computed on the way.

use alloc::vec::Vec;
use core::{convert::Infallible, mem::MaybeUninit};

use super::{
    buffer, compress,
    lockstep::{Lockstep, Track},
    walk::{Chunk, Stray},
    zip::Sources,
};
use crate::{
    dialect::{Order, Side},
    error::Outcome,
    index::Mask,
    resolve::{
        PerAxis,
        space::{Source, Space, packed_strides},
    },
};

/// How many flags are computed or collected at a time.
const PIECE: usize = 2048;

/// An element-wise expression of `bool`, without its type.
pub trait Predicate {
    fn shape(&self) -> &[usize];
    /// Where its operands line up with that shape.
    fn side(&self) -> Side;
    fn sources<'s>(&'s self, sources: &mut Sources<'s>);
    /// Whether evaluating it twice is harmless and faster than keeping its values.
    fn is_cheap(&self) -> bool;

    /// Writes all of `flags`, from a place in the current block on.
    ///
    /// # Safety
    ///
    /// `tracks` must follow `sources` over `shape`, and the row must have that many columns left.
    unsafe fn fill(
        &self,
        tracks: &[Track],
        row: usize,
        column: usize,
        flags: &mut [MaybeUninit<bool>],
    );
}

/// A mask, and the strides of the axes that it covers.
pub struct MaskLevel<'p> {
    flags: Flags<'p>,
    strides: PerAxis<isize>,
    order: Order,
    /// The number of true flags if they were counted, and of all flags if not.
    len: usize,
}

enum Flags<'p> {
    Borrowed(Mask<'p>),
    /// Listed in the level's order.
    Owned(Vec<bool>, PerAxis<usize>),
}

/// Flags for the offsets `start`, `start + stride` and so on.
pub struct Piece<'f> {
    pub(crate) start: isize,
    pub(crate) stride: isize,
    pub(crate) flags: &'f [bool],
}

impl<'p> MaskLevel<'p> {
    pub(crate) fn new(mask: Mask<'p>, strides: impl Iterator<Item = isize>, order: Order) -> Self {
        let len = mask.shape().iter().product();
        Self { flags: Flags::Borrowed(mask), strides: strides.collect(), order, len }
    }

    pub(crate) fn owned(
        flags: Vec<bool>,
        shape: PerAxis<usize>,
        strides: impl Iterator<Item = isize>,
        order: Order,
    ) -> Self {
        Self {
            len: flags.len(),
            flags: Flags::Owned(flags, shape),
            strides: strides.collect(),
            order,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    fn shape(&self) -> &[usize] {
        match &self.flags {
            Flags::Borrowed(mask) => mask.shape(),
            Flags::Owned(_, shape) => shape,
        }
    }

    /// The length of the contiguous stretches of the array that the flags cover.
    pub(crate) fn contiguous_len(&self) -> usize {
        let (shape, mut len) = (self.shape(), 1);
        for axis in self.order.fastest_first(shape.len()).filter(|&axis| shape[axis] != 1) {
            if self.strides[axis] != len as isize {
                break;
            }
            len *= shape[axis];
        }
        len
    }

    /// Gives up the dialect's order for that of the array's memory.
    pub(crate) fn follow_memory(&mut self) {
        if let Flags::Borrowed(mask) = &self.flags {
            self.order = Space::new(mask.shape(), &self.strides).order().unwrap_or(self.order);
        }
    }

    /// Prepares for more than one pass. A computed mask is stored if it must be, or is costly.
    pub(crate) fn settle(&mut self, count: bool, must_store: bool) -> Outcome {
        if let Flags::Borrowed(Mask::Computed(predicate)) = self.flags
            && (must_store || !predicate.is_cheap())
        {
            self.flags = Flags::Owned(self.to_vec()?, PerAxis::from_slice(predicate.shape()));
        }
        if count {
            let order = match &self.flags {
                Flags::Borrowed(Mask::Stored(source)) => source.space.order(),
                _ => None,
            };
            let mut len = 0;
            self.scan(order.unwrap_or(self.order), |piece| len += compress::count(piece.flags));
            self.len = len;
        }
        Ok(())
    }

    /// The flags, in the level's order.
    pub(crate) fn to_vec(&self) -> Outcome<Vec<bool>> {
        let mut flags = buffer::allocate_shape(self.shape())?;
        self.scan(self.order, |piece| flags.extend_from_slice(piece.flags));
        Ok(flags)
    }

    /// Visits the flags alone, so that the array's strides cannot cut the pieces short.
    fn scan(&self, order: Order, mut visit: impl FnMut(Piece<'_>)) {
        let Ok(()) = self.try_pieces::<Infallible>(order, &[], 0, &mut |piece| {
            visit(piece);
            Ok(())
        });
    }

    /// Visits every flag in order, with the offset that it stands for, plus `base`.
    pub(crate) fn pieces(
        &self,
        base: isize,
        visit: &mut dyn FnMut(Piece<'_>) -> Result<(), Stray>,
    ) -> Result<(), Stray> {
        self.try_pieces(self.order, &self.strides, base, visit)
    }

    /// Gives `chunk` the offsets of the true positions, plus `base`.
    pub(crate) fn emit(&self, base: isize, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
        self.pieces(base, &mut |piece| compress::offsets(piece, chunk))
    }

    fn try_pieces<E>(
        &self,
        order: Order,
        strides: &[isize],
        base: isize,
        visit: &mut dyn FnMut(Piece<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let shape = self.shape();
        if shape.contains(&0) {
            return Ok(());
        }
        let (rank, packed) =
            (shape.len(), packed_strides(shape, self.order.fastest_first(shape.len())));
        let (mut sources, mut computed) = (Sources::new(), None);
        match &self.flags {
            Flags::Borrowed(Mask::Stored(source)) => sources.push(*source),
            Flags::Borrowed(Mask::Computed(predicate)) => {
                computed.insert(*predicate).sources(&mut sources)
            }
            Flags::Owned(flags, _) => {
                sources
                    .push(Source { ptr: flags.as_ptr().cast(), space: Space::new(shape, &packed) });
            }
        }
        let side = computed.map_or(Side::Trailing, Predicate::side);
        let mut steps = Lockstep::new();
        sources.iter().for_each(|source| steps.add_track(source.ptr));
        steps.add_track(core::ptr::null());
        for axis in order.fastest_first(rank) {
            steps.add_axis(shape[axis], |k| match sources.get(k) {
                Some(source) => source.space.broadcast_stride(side, axis, rank),
                None => strides.get(axis).copied().unwrap_or(0),
            });
        }

        let mut buffer = [const { MaybeUninit::uninit() }; PIECE];
        steps.try_rows(|tracks, row, columns| {
            let (array, operands) = tracks.split_last().expect("the array's track comes last");
            let in_place = computed.is_none() && operands[0].column == 1;
            let most = if in_place { columns } else { PIECE };
            (0..columns).step_by(most).try_for_each(|column| {
                let len = most.min(columns - column);
                let stored = |k| operands[0].base.wrapping_offset(operands[0].at(row, k));
                let first = if in_place {
                    stored(column).cast::<bool>()
                } else {
                    match computed {
                        // SAFETY: the tracks were made from its sources and shape, just above.
                        Some(predicate) => unsafe {
                            predicate.fill(operands, row, column, &mut buffer[..len]);
                        },
                        None => buffer[..len].iter_mut().zip(column..).for_each(|(flag, k)| {
                            // SAFETY: the track stays within the mask, which `'p` keeps alive.
                            flag.write(unsafe { stored(k).cast::<bool>().read() });
                        }),
                    }
                    buffer.as_ptr().cast()
                };
                // SAFETY: `len` flags lie side by side there, in the mask or freshly written.
                let flags = unsafe { core::slice::from_raw_parts(first, len) };
                let start = base + array.at(row, column);
                visit(Piece { start, stride: array.column, flags })
            })
        })
    }
}
