//! `any` and `all` along an axis.

use ndarray::{Array, ArrayRef, ArrayView1, Axis, Dimension, ShapeBuilder, Zip};

use super::axes::without_axis;
use super::axis_like::{AxisLike, resolve};
use crate::error::or_panic;
use crate::kernel::{Order, filled};
use crate::operand::Storage;
use crate::operand::number::Truth;
use crate::types::Seal;

/// NumPy's `any` and `all` along one axis, for every ndarray array of [`Truth`] values.
///
/// The trait is sealed.
///
/// ```
/// use ix_runtime::{ndarray::array, prelude::*};
///
/// let a = array![[1, 2], [3, -4]];
/// assert_eq!(idx!(a[(a > 0).all_axis(1)]), array![[1, 2]]);
/// ```
pub trait AnyAll<D: Dimension>: Sealed {
    /// Whether all the elements along `axis` are true, which they are if there are none.
    ///
    /// # Panics
    ///
    /// If the array has no such axis, or the result is too large to allocate.
    ///
    /// ```
    /// use ix_runtime::{AnyAll, ndarray::array};
    ///
    /// assert_eq!(array![[true, true], [true, false]].all_axis(0), array![true, false]);
    /// ```
    #[must_use]
    fn all_axis(&self, axis: impl AxisLike) -> Array<bool, D::Smaller>;

    /// Whether any element along `axis` is true.
    ///
    /// # Panics
    ///
    /// If the array has no such axis, or the result is too large to allocate.
    ///
    /// ```
    /// use ix_runtime::{AnyAll, ndarray::array};
    ///
    /// assert_eq!(array![[0, 7], [0, 0]].any_axis(-1), array![true, false]);
    /// ```
    #[must_use]
    fn any_axis(&self, axis: impl AxisLike) -> Array<bool, D::Smaller>;
}

pub trait Sealed {}
impl<A, D> Sealed for ArrayRef<A, D> {}

impl<A: Truth, D: Dimension> AnyAll<D> for ArrayRef<A, D> {
    #[track_caller]
    fn all_axis(&self, axis: impl AxisLike) -> Array<bool, D::Smaller> {
        reduce::<A, D, false>(self, axis)
    }

    #[track_caller]
    fn any_axis(&self, axis: impl AxisLike) -> Array<bool, D::Smaller> {
        reduce::<A, D, true>(self, axis)
    }
}

/// `DECISIVE` for each lane that holds it, and its opposite for the others.
#[track_caller]
fn reduce<A: Truth, D: Dimension, const DECISIVE: bool>(
    array: &ArrayRef<A, D>,
    axis: impl AxisLike,
) -> Array<bool, D::Smaller> {
    let axis = Axis(or_panic(resolve(axis, array.ndim()).map_err(Into::into)));
    let (mut shape, layout) = (array.raw_dim(), array.layout());
    shape[axis.0] = 1;
    let flags = or_panic(filled(!DECISIVE, &[shape.size()]));
    let shape = shape.set_f(layout.order() == Some(Order::ColumnMajor));
    let mut result = Array::from_shape_vec(shape, flags).expect("there is a flag for each lane");

    let fastest = layout.fastest_first().into_iter().find(|&it| array.shape()[it] > 1);
    if array.is_empty() {
        // There may be any number of empty layers, and no reason to visit them.
    } else if fastest == Some(axis.0) {
        Zip::from(result.lanes_mut(axis)).and(array.lanes(axis)).for_each(|mut flag, lane| {
            flag[0] = contains(lane, DECISIVE) == DECISIVE;
        });
    } else {
        for (count, layer) in (1usize..).zip(array.axis_chunks_iter(axis, 1)) {
            result.zip_mut_with(&layer, |flag, element| {
                let truth = element.is_true(Seal);
                *flag = if DECISIVE { *flag | truth } else { *flag & truth };
            });
            // Looking ever more rarely stops early at almost no cost.
            if count.is_power_of_two() && result.iter().all(|&flag| flag == DECISIVE) {
                break;
            }
        }
    }
    without_axis(result, axis.0)
}

#[inline]
fn contains<A: Truth>(lane: ArrayView1<'_, A>, wanted: bool) -> bool {
    /// A block has no branch in it, so it vectorises.
    const BLOCK: usize = 32;
    let is_wanted = |element: &A| element.is_true(Seal) == wanted;
    let Some(elements) = lane.as_slice() else { return lane.iter().any(is_wanted) };
    let (blocks, rest) = elements.as_chunks::<BLOCK>();
    blocks.iter().any(|block| block.iter().fold(false, |found, it| found | is_wanted(it)))
        || rest.iter().any(is_wanted)
}
