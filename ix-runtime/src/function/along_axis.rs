//! Reads and writes each lane of an array at its own positions.

use ndarray::{Array, ArrayRef, Dimension};

use super::array_like::ArrayLike;
use super::axis_like::{AxisLike, resolve};
use crate::error::{IndexError, Outcome, unbox};
use crate::kernel::{
    AlignedAt, Elements, Fit, Gathered, Integers, Map, PerAxis, Reference, check, checked_len,
    collect, shaped,
};
use crate::operand::number::PrimitiveInteger;
use crate::operand::{Storage, StorageMut};
use crate::resolve::{Frame, Wording};
use crate::statement::{Repeatable, Value};
use crate::types::{Dialect, Dyn, NumPy, Rank, Seal, Unshared};

/// Picks from each lane along `axis` the positions that `indices` has in the same lane.
///
/// `indices` has the rank of the array, and the two broadcast together on every other axis. A
/// negative index counts from the end.
///
/// # Errors
///
/// If the array has no such axis, the shapes do not go together, an index is out of bounds, or the
/// result is too large to allocate.
///
/// ```
/// use ix_runtime::{ndarray::array, take_along_axis};
///
/// let scores = array![[0.1, 0.7, 0.2], [0.5, 0.1, 0.4]];
/// let best = array![[1, 2], [0, -1]];
/// assert_eq!(take_along_axis(&scores, &best, -1)?, array![[0.7, 0.2], [0.5, 0.4]]);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn take_along_axis<T: ArrayLike<Elem: Clone>>(
    array: T,
    indices: impl ArrayLike<Elem: PrimitiveInteger>,
    axis: impl AxisLike,
) -> Result<Array<T::Elem, T::Dim>, IndexError> {
    let (array, indices) = (array.as_view(Seal), indices.as_view(Seal));
    let (shape, picks) = unbox(picks(array.elements(), &indices, resolve(axis, array.ndim())?))?;
    match picks {
        Some(picks) => unbox(collect(&Map(picks, T::Elem::clone), AlignedAt::Trailing, Unshared)),
        None => Ok(shaped(&shape, [].into())),
    }
}

/// Writes to the elements that [`take_along_axis`] would read.
///
/// The value is a scalar, or an array that broadcasts to those elements. Where a position is
/// repeated, the last write wins.
///
/// # Errors
///
/// If the array has no such axis, the shapes do not go together, or an index is out of bounds.
/// Nothing is written then.
///
/// ```
/// use ix_runtime::{ndarray::{Array2, array}, put_along_axis};
///
/// let mut one_hot = Array2::zeros((2, 3));
/// put_along_axis(&mut one_hot, &array![[2], [0]], 1, -1)?;
/// assert_eq!(one_hot, array![[0, 0, 1], [1, 0, 0]]);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn put_along_axis<A, D: Dimension, M>(
    array: &mut ArrayRef<A, D>,
    indices: impl ArrayLike<Elem: PrimitiveInteger>,
    value: impl Value<A, M>,
    axis: impl AxisLike,
) -> Result<(), IndexError> {
    let (indices, axis, kept) = (indices.as_view(Seal), resolve(axis, array.ndim())?, &mut None);
    let values = value.repeatable(Seal).node(kept);
    match unbox(picks(array.elements_mut(), &indices, axis))? {
        (_, Some(mut picks)) => unbox(picks.scatter(&values, |slot, value| *slot = value)),
        (shape, None) => unbox(check(&values, &shape, (Fit::Broadcast, AlignedAt::Trailing))),
    }
}

type LanePicks<'p, R, I> = Gathered<'p, R, I, Dyn, Rank<1>, Wording<'p, NumPy>>;

/// The shape of what `indices` pick from each lane along `axis`, and those elements if there are any.
///
/// NumPy pairs the indices with an `arange` for every other axis. Here those stay strides.
fn picks<'p, R: Reference, I: PrimitiveInteger, D: Dimension>(
    elements: Elements<'p, R>,
    indices: &'p ArrayRef<I, D>,
    axis: usize,
) -> Outcome<ShapeAndPicks<'p, R, I>> {
    let frame = Frame::plain(elements.layout(), Dialect::NumPy);
    let mut shape = PerAxis::from_slice(frame.layout.shape());
    shape[axis] = 1;
    if indices.ndim() != shape.len()
        || AlignedAt::Trailing.broadcast(&mut shape, indices.shape()).is_err()
    {
        let (indices, shape) = (indices.shape().to_vec(), frame.layout.shape().to_vec());
        Err(IndexError::LaneShape { indices, axis, shape })?
    }
    checked_len(&shape)?;
    let (rank, indices) = (shape.len(), Integers::new(indices.elements()));
    Ok((
        shape,
        elements.gathered((rank, frame.wording(NumPy)), |cut| cut.along(indices, frame.axis(axis))),
    ))
}

type ShapeAndPicks<'p, R, I> = (PerAxis<usize>, Option<LanePicks<'p, R, I>>);
