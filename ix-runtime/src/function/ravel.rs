//! Between a point and its row-major position.

use alloc::vec::Vec;

use ndarray::{Dimension, Ix0, Ix1, Ix2, Ix3, Ix4, Ix5, Ix6, IxDyn};

use crate::error::{IndexError, unbox};
use crate::kernel::{PerAxis, checked_len};
use crate::operand::marker;
use crate::operand::number::{Integer, PrimitiveInteger};
use crate::types::{Count, Rank, Seal};

/// The row-major position of `point` in an array of this shape.
///
/// # Errors
///
/// If the point lies outside the shape, as it does with a negative coordinate; if it has the wrong
/// number of coordinates; or if no array can have this shape.
///
/// ```
/// use ix_runtime::{ndarray::Array2, ravel_multi_index};
///
/// let a = Array2::<f64>::zeros((3, 4));
/// assert_eq!(ravel_multi_index([2, 1], a.shape())?, 9);
/// assert!(ravel_multi_index((0, 4), a.dim()).is_err());
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn ravel_multi_index<I: PrimitiveInteger, M, N>(
    point: impl Coordinates<I, M>,
    shape: impl Coordinates<usize, N>,
) -> Result<usize, IndexError> {
    let (point, shape) = (point.listed(Seal), shape.listed(Seal));
    let covered = point.len();
    if covered > shape.len() {
        return Err(IndexError::TooManyIndices { covered, shape: shape.to_vec() });
    } else if covered < shape.len() {
        return Err(IndexError::TooFewIndices { covered, shape: shape.to_vec() });
    }
    unbox(checked_len(&shape))?;
    point.iter().zip(&shape).enumerate().try_fold(0, |position, (axis, (index, &size))| {
        let index = index.widen();
        if (0..size as i128).contains(&index) {
            Ok(position * size + index as usize)
        } else {
            Err(IndexError::OutOfBounds { index, axis, size, bounds: None, shape: shape.to_vec() })
        }
    })
}

/// The point at a row-major position in an array of this shape. As an index, it picks one element.
///
/// # Errors
///
/// If the position is negative or past the last, or if no array can have this shape.
///
/// ```
/// use ix_runtime::{idx, ndarray::{Ix2, array}, unravel_index};
///
/// let a = array![[1, 2, 3], [4, 5, 6]];
/// let point = unravel_index(4, a.dim())?;
/// assert_eq!(point, Ix2(1, 1));
/// assert_eq!((idx![a; point], a[point]), (5, 5));
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn unravel_index<S: Coordinates<usize, M>, M>(
    position: impl Integer,
    shape: S,
) -> Result<S::Dim, IndexError> {
    let (index, shape) = (position.widen(), shape.listed(Seal));
    if !(0..unbox(checked_len(&shape))? as i128).contains(&index) {
        return Err(IndexError::FlatOutOfBounds { index, shape: shape.to_vec() });
    }
    let (mut point, mut rest) = (S::Dim::zeros(shape.len()), index as usize);
    for (axis, len) in shape.iter().enumerate().rev() {
        (rest, point[axis]) = (rest / len, rest % len);
    }
    Ok(point)
}

/// A point or a shape, with one `I` for each axis: a tuple, `[I; N]`, slice, `Vec`, `Dim`, array of
/// rank 1 or lone integer, or a reference to one.
///
/// The trait is sealed. `M` is always inferred; it only tells the kinds apart.
///
/// ```
/// use ix_runtime::{ndarray::{Ix2, IxDyn}, unravel_index};
///
/// assert_eq!(unravel_index(5, [2, 3])?, Ix2(1, 2));
/// assert_eq!(unravel_index(5, vec![2, 3])?, IxDyn(&[1, 2]));
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point or a shape",
    label = "expected a tuple, array, slice or `Dim` of integers of one type",
    note = "the lengths in a shape are `usize`"
)]
pub trait Coordinates<I, M> {
    /// The dimension type with as many axes.
    type Dim: Dimension;

    #[doc(hidden)]
    fn listed(&self, _: Seal) -> PerAxis<I>;
}

macro_rules! coordinates {
    ($([$($params:tt)*] $list:ty: $int:ty, $marker:ty, $dim:ty $(where $rank:ty)?,
        |$this:pat_param| $listed:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($params)*> Coordinates<$int, $marker> for $list $(where $rank: Count)? {
            type Dim = $dim;

            #[inline]
            fn listed(&self, _: Seal) -> PerAxis<$int> {
                let $this = self;
                $listed
            }
        }
    )*};
}

coordinates! {
    [I: PrimitiveInteger] I: I, marker::Integer, Ix1, |&only| PerAxis::from_slice(&[only]);
    [D: Dimension] D: usize, marker::Dim, D, |dim| (0..dim.ndim()).map(|axis| dim[axis]).collect();
    [I, M, T: Coordinates<I, M> + ?Sized] &T: I, marker::Reference<M>, T::Dim,
        |list| T::listed(list, Seal);
    [I: Copy, const N: usize] [I; N]: I, (), <Rank<N> as Count>::Dim where Rank<N>,
        |list| PerAxis::from_slice(list);
    [I: Copy] [I]: I, (), IxDyn, |list| list.into();
    [I: Copy] Vec<I>: I, (), IxDyn, |list| PerAxis::from_slice(list);
    [I: Copy] ndarray::ArrayRef1<I>: I, (), IxDyn, |list| list.iter().copied().collect();
    [I: Copy, S: ndarray::Data<Elem = I>] ndarray::ArrayBase<S, Ix1, I>: I, (), IxDyn,
        |list| list.iter().copied().collect();
    [] (): usize, (), Ix0, |_| PerAxis::new();
    [I: Copy] (I,): I, (), Ix1, |&list| PerAxis::from_iter(<[I; 1]>::from(list));
    [I: Copy] (I, I): I, (), Ix2, |&list| PerAxis::from_iter(<[I; 2]>::from(list));
    [I: Copy] (I, I, I): I, (), Ix3, |&list| PerAxis::from_iter(<[I; 3]>::from(list));
    [I: Copy] (I, I, I, I): I, (), Ix4, |&list| PerAxis::from_iter(<[I; 4]>::from(list));
    [I: Copy] (I, I, I, I, I): I, (), Ix5, |&list| PerAxis::from_iter(<[I; 5]>::from(list));
    [I: Copy] (I, I, I, I, I, I): I, (), Ix6, |&list| PerAxis::from_iter(<[I; 6]>::from(list));
}
