//! A loop over index arrays that are broadcast together.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::{
    buffer,
    decode::{Column, Output},
    integers::{Integers, Repeats},
    lockstep::Lockstep,
    mask::MaskLevel,
    walk::{self, Chunk, Stray},
};
use crate::{
    dialect::{Order, Side},
    error::Outcome,
    index::Indices,
    resolve::{PerAxis, axis::Axis, extent::broadcast, frame::Frame, plan::Level, space::Space},
};

/// One offset for each position of `shape`: the sum of what every term says there.
pub struct Points<'p> {
    pub(crate) shape: PerAxis<usize>,
    pub(crate) order: Order,
    terms: SmallVec<[Term<'p>; 3]>,
    /// The offsets of the masks among the arrays, which lie along the last axis.
    masked: Option<Vec<isize>>,
}

/// The integers of an index array, and the axis that they index.
struct Term<'p> {
    integers: Integers<'p>,
    axis: Axis,
}

impl Default for Points<'_> {
    fn default() -> Self {
        Self { shape: PerAxis::new(), order: Order::RowMajor, terms: SmallVec::new(), masked: None }
    }
}

impl<'p> Points<'p> {
    pub(crate) fn len(&self) -> usize {
        self.shape.iter().product()
    }

    pub(crate) fn memory_order(&self) -> Option<Order> {
        self.terms.iter().find_map(|term| term.space().order())
    }

    /// Broadcasts the shape with that of one more array.
    fn widen(&mut self, other: &[usize]) -> Outcome {
        if self.shape.is_empty() {
            other.iter().for_each(|&len| self.shape.push(len));
        } else if *self.shape != *other {
            self.shape = broadcast(&self.shape, other, Side::Trailing)?;
        }
        Ok(())
    }

    pub(crate) fn add_indices(
        &mut self,
        indices: Indices<'p>,
        axes: impl Iterator<Item = Axis>,
    ) -> Outcome {
        self.widen(indices.source.space.shape())?;
        for (coordinate, axis) in axes.take(indices.coordinates).enumerate() {
            self.terms.push(Term { integers: Integers { indices, coordinate }, axis });
        }
        Ok(())
    }

    /// Adds a counted mask, as the vector of its true positions.
    pub(crate) fn add_mask(&mut self, mask: MaskLevel<'_>) -> Outcome {
        let len = mask.len();
        self.widen(&[len])?;
        let mut sums = match self.masked.take() {
            Some(sums) if sums.len() == len || len == 1 => sums,
            earlier => buffer::filled(earlier.map_or(0, |only| only[0]), &[len])?,
        };
        let mut unfilled = sums.iter_mut();
        let repeats = if len == 1 { unfilled.len() } else { 1 };
        let walked = walk::starts(&[Level::Mask(mask)], 0, &mut |offsets| {
            let offsets = offsets.iter().flat_map(|offset| core::iter::repeat_n(offset, repeats));
            offsets.zip(&mut unfilled).for_each(|(offset, sum)| *sum += offset);
        });
        debug_assert!(walked.is_ok());
        self.masked = Some(sums);
        Ok(())
    }

    /// Gives `chunk` the offsets, plus `base`. The shape must not be empty.
    pub(crate) fn emit(&self, base: isize, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
        let masked = self.masked.as_deref().unwrap_or(&[0]);
        let line = Space::line(masked.len());
        let space = |k: usize| self.terms.get(k).map_or(&line, Term::space);
        let mut steps = Lockstep::new();
        self.terms.iter().for_each(|term| steps.add_track(term.integers.indices.source.ptr));
        steps.add_track(core::ptr::null());
        let rank = self.shape.len();
        for axis in self.order.fastest_first(rank) {
            steps.add_axis(self.shape[axis], |k| {
                space(k).broadcast_stride(Side::Trailing, axis, rank)
            });
        }
        steps.try_rows(|tracks, row, columns| {
            let mut done = 0;
            while done < columns {
                let room = chunk.room(1)?;
                let len = room.len().min(columns - done);
                let room = &mut room[..len];
                let mut terms =
                    self.terms.iter().zip(tracks).map(|(term, track)| {
                        (term.integers.column(track, row, done, len), &term.axis)
                    });
                let mut in_bounds = true;
                if self.masked.is_none()
                    && let Some((column, axis)) = terms.next()
                {
                    // SAFETY: the track stays within the index array, which `'p` keeps alive.
                    in_bounds = unsafe { column.decode(axis, Output::Set(room, base)) };
                } else {
                    let track = &tracks[self.terms.len()];
                    for (slot, column) in room.iter_mut().zip(done..) {
                        slot.write(base + masked[track.at(row, column) as usize]);
                    }
                }
                // SAFETY: either branch has written every slot.
                let offsets = unsafe { &mut *(core::ptr::from_mut(room) as *mut [isize]) };
                for (column, axis) in terms {
                    // SAFETY: as for the first term.
                    in_bounds &= unsafe { column.decode(axis, Output::Add(offsets)) };
                }
                if !in_bounds {
                    return Err(Stray);
                }
                // SAFETY: the slots are written, as above.
                unsafe { chunk.commit(len) };
                done += len;
            }
            Ok(())
        })
    }

    /// Finds the first index that is out of bounds. Arrays that broadcast to nothing are let off.
    pub(crate) fn check(&self, frame: &Frame<'_>) -> Outcome {
        let used = |term: &&Term<'_>| !self.shape.contains(&0) || term.space().rank() == 0;
        self.terms.iter().filter(used).try_for_each(|term| {
            let order = term.space().order().unwrap_or(Order::RowMajor);
            // SAFETY: `try_columns` gives parts of the index array.
            let sweep = |column: Column| unsafe { column.decode(&term.axis, Output::Discard) };
            if term
                .integers
                .try_columns(order, Repeats::Skip, |column| {
                    sweep(column).then_some(()).ok_or(Stray)
                })
                .is_ok()
            {
                return Ok(());
            }
            term.integers.try_for_each(frame.dialect.order(), Repeats::Skip, |index| {
                match term.axis.position(index) {
                    Some(_) => Ok(()),
                    None => Err(frame.outside(term.axis, index)),
                }
            })
        })
    }

    /// Finds a position that a vector holds twice. The vector must be in bounds.
    pub(crate) fn check_distinct(&self, frame: &Frame<'_>) -> Outcome {
        self.terms.iter().try_for_each(|term| match term.repeated()? {
            Some(index) => Err(frame.repeated(term.axis, index)),
            None => Ok(()),
        })
    }
}

impl<'p> Term<'p> {
    fn space(&self) -> &Space<'p> {
        &self.integers.indices.source.space
    }

    /// An index that occurs twice, found by marking positions or, on a far longer axis, by sorting.
    fn repeated(&self) -> Outcome<Option<i128>> {
        let (count, words) = (self.space().len(), self.axis.len.div_ceil(64));
        if words / 16 <= count {
            let mut seen = PerAxis::from_elem(0u64, words);
            let marked = self.integers.try_for_each(Order::RowMajor, Repeats::Visit, |index| {
                let position = (index - self.axis.lower as i128) as usize;
                let (word, bit) = (&mut seen[position / 64], 1 << (position % 64));
                if core::mem::replace(word, *word | bit) & bit == 0 { Ok(()) } else { Err(index) }
            });
            return Ok(marked.err());
        }
        let mut indices = self.integers.to_vec()?;
        indices.sort_unstable();
        Ok(indices.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0] as i128))
    }
}
