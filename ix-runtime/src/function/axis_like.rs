//! The axes that the companions take.

use ndarray::Axis;

use crate::error::IndexError;
use crate::operand::number::Integer;
use crate::types::Seal;

/// An ndarray [`Axis`], or an integer that counts from the last axis if it is negative.
///
/// The trait is sealed.
///
/// ```
/// use ix_runtime::{expand_dims, ndarray::Axis};
///
/// assert_eq!(expand_dims(&[1, 2], -1)?, expand_dims(&[1, 2], Axis(1))?);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an axis",
    label = "expected an `Axis` or an integer"
)]
pub trait AxisLike {
    #[doc(hidden)]
    fn number(&self, _: Seal) -> i128;
}

#[diagnostic::do_not_recommend]
impl<I: Integer> AxisLike for I {
    fn number(&self, _: Seal) -> i128 {
        self.widen()
    }
}

#[diagnostic::do_not_recommend]
impl AxisLike for Axis {
    fn number(&self, _: Seal) -> i128 {
        self.0 as i128
    }
}

/// Which axis of an array of this rank is meant.
pub(super) fn resolve(axis: impl AxisLike, rank: usize) -> Result<usize, IndexError> {
    numbered(axis.number(Seal), rank)
}

#[inline]
pub(super) fn numbered(axis: i128, rank: usize) -> Result<usize, IndexError> {
    let number = usize::try_from(if axis < 0 { axis + rank as i128 } else { axis });
    number.ok().filter(|&number| number < rank).ok_or(IndexError::NoSuchAxis { axis, rank })
}
