//! Moves, adds and removes axes. No element is touched.

use alloc::vec::Vec;

use ndarray::{Array, ArrayBase, Axis, Data, Dimension, IxDyn};

use super::array_like::ArrayLike;
use super::axis_like::{AxisLike, resolve};
use crate::error::IndexError;
use crate::kernel::{PerAxis, shaped};
use crate::types::{Rank, Seal};

/// Moves the axis `from` to the place `to`, and keeps the others in order.
///
/// # Errors
///
/// If the array has no such axis.
///
/// ```
/// use ix_runtime::{moveaxis, ndarray::Array3};
///
/// let mut image = Array3::<u8>::zeros((3, 48, 64));
/// assert_eq!(moveaxis(&image, 0, -1)?.dim(), (48, 64, 3));
///
/// moveaxis(&mut image, 0, -1)?[[5, 6, 2]] = 255;
/// assert_eq!(image[[2, 5, 6]], 255);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn moveaxis<T: ArrayLike>(
    array: T,
    from: impl AxisLike,
    to: impl AxisLike,
) -> Result<ArrayBase<T::Data, T::Dim>, IndexError> {
    let mut array = array.into_array(Seal);
    let (from, to) = (resolve(from, array.ndim())?, resolve(to, array.ndim())?);
    for axis in (from..to).chain((to..from).rev()) {
        array.swap_axes(axis, axis + 1);
    }
    Ok(array)
}

/// Adds an axis of length 1, which is `axis` of the result.
///
/// # Errors
///
/// If the result has no such axis.
///
/// ```
/// use ix_runtime::{expand_dims, ndarray::array};
///
/// assert_eq!(expand_dims(&array![1, 2], -1)?, array![[1], [2]]);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn expand_dims<T: ArrayLike<Dim = D>, D: Dimension>(
    array: T,
    axis: impl AxisLike,
) -> Result<ArrayBase<T::Data, D::Larger>, IndexError> {
    let array = array.into_array(Seal);
    let axis = resolve(axis, array.ndim() + 1)?;
    Ok(array.insert_axis(Axis(axis)))
}

/// Removes an axis of length 1.
///
/// # Errors
///
/// If the array has no such axis, or its length is not 1.
///
/// ```
/// use ix_runtime::{ndarray::array, squeeze};
///
/// let column = array![[1], [2]];
/// assert_eq!(squeeze(&column, -1)?, array![1, 2]);
/// assert!(squeeze(&column, 0).is_err());
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn squeeze<T: ArrayLike<Dim = D>, D: Dimension>(
    array: T,
    axis: impl AxisLike,
) -> Result<ArrayBase<T::Data, D::Smaller>, IndexError> {
    let array = array.into_array(Seal);
    let axis = resolve(axis, array.ndim())?;
    if array.len_of(Axis(axis)) != 1 {
        return Err(IndexError::NotSingleton { axis, shape: array.shape().to_vec() });
    }
    Ok(without_axis(array, axis))
}

/// Removes an axis of length 1, without the `RemoveAxis` bound that a generic `D` lacks.
pub(super) fn without_axis<S: Data, D: Dimension>(
    array: ArrayBase<S, D>,
    axis: usize,
) -> ArrayBase<S, D::Smaller> {
    typed(array.into_dyn().remove_axis(Axis(axis)))
}

/// Where [`atleast_nd`] puts the axes that it adds.
///
/// ```
/// use ix_runtime::{NewAxes, atleast_nd};
///
/// assert_eq!(atleast_nd::<2, _>(&[1, 2, 3], NewAxes::Last).dim(), (3, 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NewAxes {
    /// Before the others, as NumPy broadcasts.
    First,
    /// After the others, as Julia broadcasts.
    Last,
}

/// Adds axes of length 1 until there are at least `N`.
///
/// ```
/// use ix_runtime::{NewAxes, atleast_nd, ndarray::array};
///
/// let a = array![[1, 2, 3], [4, 5, 6]];
/// assert_eq!(atleast_nd::<4, _>(&a, NewAxes::First).dim(), (1, 1, 2, 3));
/// assert_eq!(atleast_nd::<3, _>(&a, NewAxes::Last).dim(), (2, 3, 1));
/// assert_eq!(atleast_nd::<1, _>(&a, NewAxes::Last).dim(), (2, 3));
/// ```
pub fn atleast_nd<const N: usize, T: ArrayLike>(
    array: T,
    new_axes: NewAxes,
) -> ArrayBase<T::Data, AtLeast<N, T::Dim>>
where
    Rank<N>: Minimum,
{
    typed(padded(array.into_array(Seal).into_dyn(), N, new_axes))
}

pub(super) fn padded<S: Data>(
    mut array: ArrayBase<S, IxDyn>,
    rank: usize,
    new_axes: NewAxes,
) -> ArrayBase<S, IxDyn> {
    for end in array.ndim()..rank {
        array.insert_axis_inplace(Axis(if new_axes == NewAxes::First { 0 } else { end }));
    }
    array
}

pub(super) fn typed<S: Data, D: Dimension>(array: ArrayBase<S, IxDyn>) -> ArrayBase<S, D> {
    array.into_dimensionality().expect("the type was worked out as the rank was")
}

/// An array of this rank with `elements` along `axis`. Its other axes have length 1.
pub(super) fn on_axis<A, D: Dimension>(elements: Vec<A>, axis: usize, rank: usize) -> Array<A, D> {
    let mut shape = PerAxis::from_elem(1, rank);
    shape[axis] = elements.len();
    shaped(&shape, elements)
}

/// The dimension type `D`, or that of rank `N` if that is greater. `N` goes up to 16.
///
/// ```
/// use ix_runtime::{AtLeast, ndarray::{Ix1, Ix2, Ix3}};
///
/// let raised: AtLeast<2, Ix1> = Ix2(4, 5);
/// let kept: AtLeast<2, Ix3> = Ix3(4, 5, 6);
/// ```
pub type AtLeast<const N: usize, D> = <Rank<N> as Minimum>::Of<D>;

/// A rank to which others can be raised.
///
/// `Smaller` stops at 0, so `N` steps down and `N` steps up give the greater of the two ranks.
/// Unlike `DimMax`, that asks nothing more of a generic `D`.
#[diagnostic::on_unimplemented(message = "the least rank can be at most 16")]
pub trait Minimum {
    type Of<D: Dimension>: Dimension;
}

impl Minimum for Rank<0> {
    type Of<D: Dimension> = D;
}

macro_rules! minimums {
    ($($previous:literal $n:literal),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Minimum for Rank<$n> {
            type Of<D: Dimension> = <AtLeast<$previous, D::Smaller> as Dimension>::Larger;
        }
    )*};
}

minimums!(0 1, 1 2, 2 3, 3 4, 4 5, 5 6, 6 7, 7 8, 8 9, 9 10, 10 11, 11 12, 12 13, 13 14, 14 15, 15 16);
