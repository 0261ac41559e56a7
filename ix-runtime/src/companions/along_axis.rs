//! Reads and writes each lane of an array at its own positions.

use alloc::vec::Vec;

use ndarray::{Array, ArrayRef, Dimension};

use super::{ArrayLike, AxisLike, axis_like::resolve, lanes::Picks};
use crate::{
    IndexError, PrimitiveInteger, Value,
    access::value::{Repeatable, Seal},
    dialect::{Dialect, Side},
    error::unbox,
    expr::node::{Node, pair},
    kernel::{buffer::allocate_shape, zip},
    operand::storage::{Storage, StorageMut},
    resolve::{
        extent::{Alignment, Fit, Join},
        plan,
    },
};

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
    let picks = unbox(Picks::new(array.space(), &indices, resolve(axis, array.ndim())?))?;
    let (base, shape, order) = (array.as_ptr(), picks.shape(), picks.order());
    let mut elements = unbox(allocate_shape(shape))?;
    // SAFETY: the shape is that of the picks, which are offsets of the array's elements.
    unsafe {
        zip::collect_over(&picks, Side::Trailing, (shape, &order), &mut elements, move |at| {
            (*base.offset(at)).clone()
        })
    };
    Ok(plan::array(shape, order, elements))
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
    let (indices, values) = (indices.as_view(Seal), value.repeatable(Seal));
    let (base, space) = array.parts_mut();
    let picks = unbox(Picks::new(space, &indices, resolve(axis, space.rank())?))?;
    let (shape, order) = (picks.shape(), picks.order());
    let given = unbox(values.node().extent(Dialect::NumPy))?;
    unbox(Alignment::new(&given.shape, shape, Fit::Broadcast, Side::Trailing))?;
    let writes = pair(&picks, values.node(), Join::Broadcast);
    // SAFETY: the values broadcast to the shape of the picks, which are offsets of the array's
    // elements. The array is ours alone, so neither the indices nor the values overlap it.
    unsafe {
        zip::collect_over(&writes, Side::Trailing, (shape, &order), &mut Vec::new(), |(at, it)| {
            *base.offset(at) = it
        })
    };
    Ok(())
}
