//! Walks one index array by itself.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::{
    buffer,
    decode::Column,
    lockstep::{Lockstep, Track},
};
use crate::{dialect::Order, error::Outcome, index::Indices, operand::integer::saturate};

/// One coordinate of each element of an index array.
#[derive(Clone, Copy)]
pub struct Integers<'i> {
    pub(crate) indices: Indices<'i>,
    pub(crate) coordinate: usize,
}

/// What to do with the copies of an element in an array that is itself broadcast.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Repeats {
    Visit,
    Skip,
}

impl Integers<'_> {
    /// `len` of them, from a place in the current block of a track that follows the array.
    #[inline]
    pub(super) fn column(&self, track: &Track, row: usize, column: usize, len: usize) -> Column {
        let Indices { kind, coordinates, .. } = self.indices;
        let pitch = (usize::from(kind.bytes) * coordinates) as isize;
        let within = (usize::from(kind.bytes) * self.coordinate) as isize;
        let first = track.base.wrapping_offset(track.at(row, column) * pitch + within);
        Column { first, step: track.column * pitch, len, kind }
    }

    pub(super) fn try_columns<E>(
        &self,
        order: Order,
        repeats: Repeats,
        mut visit: impl FnMut(Column) -> Result<(), E>,
    ) -> Result<(), E> {
        let source = &self.indices.source;
        let (shape, strides) = (source.space.shape(), source.space.strides());
        if shape.contains(&0) {
            return Ok(());
        }
        let mut steps = Lockstep::new();
        steps.add_track(source.ptr);
        for axis in order.fastest_first(shape.len()) {
            if strides[axis] != 0 || repeats == Repeats::Visit {
                steps.add_axis(shape[axis], |_| strides[axis]);
            }
        }
        steps.try_rows(|tracks, row, len| visit(self.column(&tracks[0], row, 0, len)))
    }

    pub(super) fn try_for_each<E>(
        &self,
        order: Order,
        repeats: Repeats,
        mut visit: impl FnMut(i128) -> Result<(), E>,
    ) -> Result<(), E> {
        self.try_columns(order, repeats, |column| {
            // SAFETY: `try_columns` gives parts of the index array.
            (0..column.len).try_for_each(|k| visit(unsafe { column.get(k) }))
        })
    }

    /// All of them in row-major order, saturated.
    pub(crate) fn to_vec(self) -> Outcome<Vec<isize>> {
        let mut all = buffer::allocate_shape(self.indices.source.space.shape())?;
        let Ok(()) = self.try_for_each::<Infallible>(Order::RowMajor, Repeats::Visit, |index| {
            all.push(saturate(index));
            Ok(())
        });
        Ok(all)
    }
}
