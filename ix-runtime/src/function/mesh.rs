//! `np.ix_`: index arrays that pick a block.

use alloc::vec::Vec;

use ndarray::{Array, ArrayRef, Dim, Dimension, Ix1};

use super::array_like::ArrayLike;
use super::axes::{moveaxis, on_axis};
use super::namespace::Taking;
use super::nonzero::{flat, with_positions};
use crate::error::{IndexError, Outcome};
use crate::kernel::allocate;
use crate::operand::number::PrimitiveInteger;

/// An element of an argument of `np.ix_`.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be used as an index")]
pub trait MeshEntry: Sized {
    type Position;
    fn positions(line: &ArrayRef<Self, Ix1>) -> Outcome<Vec<Self::Position>>;
}

impl<I: PrimitiveInteger> MeshEntry for I {
    type Position = I;

    fn positions(line: &ArrayRef<I, Ix1>) -> Outcome<Vec<I>> {
        let mut all = allocate(line.shape())?;
        line.iter().for_each(|&position| all.push(position));
        Ok(all)
    }
}

impl MeshEntry for bool {
    type Position = usize;

    fn positions(line: &ArrayRef<bool, Ix1>) -> Outcome<Vec<usize>> {
        with_positions(line, flat)
    }
}

type Along<T, D> = Array<<<T as ArrayLike>::Elem as MeshEntry>::Position, D>;

/// The positions of `line`, along one axis of an array whose others have length 1.
fn along<T: ArrayLike<Elem: MeshEntry>, D: Dimension>(
    line: T,
    axis: usize,
) -> Outcome<Along<T, D>> {
    let line = moveaxis(line, 0, 0)?;
    let not_a_line = |_| IndexError::VectorRank { shape: line.shape().to_vec() };
    let positions = MeshEntry::positions(&line.view().into_dimensionality().map_err(not_a_line)?)?;
    Ok(on_axis(positions, axis, D::default().ndim()))
}

macro_rules! blocks {
    ($($rank:literal: $($line:ident $type:ident $axis:literal),*;)*) => {$(
        impl Taking<$rank> {
            pub fn ix_<$($type: ArrayLike<Elem: MeshEntry>),*>(
                self,
                $($line: $type),*
            ) -> Outcome<($(Along<$type, Dim<[usize; $rank]>>,)*)> {
                Ok(($(along($line, $axis)?,)*))
            }
        }
    )*};
}

blocks! {
    1: a A 0;
    2: a A 0, b B 1;
    3: a A 0, b B 1, c C 2;
    4: a A 0, b B 1, c C 2, d D 3;
    5: a A 0, b B 1, c C 2, d D 3, e E 4;
    6: a A 0, b B 1, c C 2, d D 3, e E 4, f F 5;
}
