//! `any` and `all` along an axis.

use ndarray::{Array, ArrayRef, Dimension};

use super::totals::Finding;
use crate::error::or_panic;
use crate::function::axis_like::{AxisLike, numbered};
use crate::kernel::{AlignedAt, Cloned, read};
use crate::operand::number::Truth;
use crate::operand::whole;
use crate::types::{Dyn, Seal, Unshared};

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
    let axis = |rank| Ok(numbered(axis.number(Seal), rank)?);
    or_panic(read(&Cloned(whole::<_, Dyn>(array)), (AlignedAt::Trailing, Unshared), |reader| {
        reader.accumulate_along(&Finding::<_, DECISIVE>(is_true), &axis, false)
    }))
}

#[inline(always)]
fn is_true(value: impl Truth) -> bool {
    value.is_true(Seal)
}
