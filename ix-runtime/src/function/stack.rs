//! Joins arrays, after raising their ranks.

use alloc::vec::Vec;

use ndarray::{Array, ArrayD, ArrayViewD, Axis, Dimension};

use super::array_like::ArrayLike;
use super::axes::{AtLeast, NewAxes, padded, typed};
use crate::error::{IndexError, Outcome, unbox};
use crate::kernel::allocate;
use crate::types::Seal;

/// Joins arrays side by side: along axis 1, or end to end if they have rank 1.
///
/// # Errors
///
/// If there are no arrays, they differ on another axis, or the result is too large to allocate.
///
/// ```
/// use ix_runtime::{hstack, ndarray::array};
///
/// let a = array![[1, 2], [3, 4]];
/// assert_eq!(hstack((&a, array![[5], [6]]))?, array![[1, 2, 5], [3, 4, 6]]);
/// assert_eq!(hstack(([0], a.row(1)))?, array![0, 3, 4]);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn hstack<T: Arrays<Elem: Clone>>(arrays: T) -> Stacked<1, T> {
    let views = raised(arrays.views(Seal), 1, NewAxes::First);
    let axis = views.first().map_or(0, |first| usize::from(first.ndim() > 1));
    unbox(concatenate(views, axis))
}

/// Joins arrays along axis 0. One of rank 1 is a row.
///
/// # Errors
///
/// As for [`hstack`].
///
/// ```
/// use ix_runtime::{ndarray::array, vstack};
///
/// let (header, body) = (array![1, 2], array![[3, 4], [5, 6]]);
/// assert_eq!(vstack((&header, &body))?, array![[1, 2], [3, 4], [5, 6]]);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn vstack<T: Arrays<Elem: Clone>>(arrays: T) -> Stacked<2, T> {
    unbox(concatenate(raised(arrays.views(Seal), 2, NewAxes::First), 0))
}

/// Joins arrays along axis 2. The shape `[m, n]` counts as `[m, n, 1]`, and `[n]` as `[1, n, 1]`.
///
/// # Errors
///
/// As for [`hstack`].
///
/// ```
/// use ix_runtime::{dstack, ndarray::{Array2, Array3}};
///
/// let (rgb, alpha) = (Array3::<u8>::zeros((48, 64, 3)), Array2::ones((48, 64)));
/// assert_eq!(dstack((&rgb, &alpha))?.dim(), (48, 64, 4));
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn dstack<T: Arrays<Elem: Clone>>(arrays: T) -> Stacked<3, T> {
    let matrices = raised(arrays.views(Seal), 2, NewAxes::First);
    unbox(concatenate(raised(matrices, 3, NewAxes::Last), 2))
}

/// Joins arrays along axis 1. One of rank 1 is a column.
///
/// # Errors
///
/// As for [`hstack`].
///
/// ```
/// use ix_runtime::{column_stack, ndarray::array};
///
/// let columns = vec![array![1, 2], array![3, 4], array![5, 6]];
/// assert_eq!(column_stack(&columns)?, array![[1, 3, 5], [2, 4, 6]]);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
pub fn column_stack<T: Arrays<Elem: Clone>>(arrays: T) -> Stacked<2, T> {
    unbox(concatenate(raised(arrays.views(Seal), 2, NewAxes::Last), 1))
}

type Stacked<const N: usize, T> =
    Result<Array<<T as Arrays>::Elem, AtLeast<N, <T as Arrays>::Dim>>, IndexError>;

pub(super) fn raised<A>(
    views: Vec<ArrayViewD<'_, A>>,
    rank: usize,
    new_axes: NewAxes,
) -> Vec<ArrayViewD<'_, A>> {
    views.into_iter().map(|view| padded(view, rank, new_axes)).collect()
}

/// ndarray's `concatenate`, with errors that give the shapes and an allocation that may fail.
pub(super) fn concatenate<A: Clone, D: Dimension>(
    views: Vec<ArrayViewD<'_, A>>,
    axis: usize,
) -> Outcome<Array<A, D>> {
    let first = views.first().ok_or(IndexError::NoArrays)?.shape();
    let mut empty = first.to_vec();
    empty[axis] = 0;
    let mut whole = empty.clone();
    for (position, shape) in views.iter().map(|view| view.shape()).enumerate() {
        let agrees = |other: usize| other == axis || shape[other] == first[other];
        if shape.len() != first.len() || !(0..first.len()).all(agrees) {
            let (first, shape) = (first.to_vec(), shape.to_vec());
            return Err(IndexError::JoinShape { axis, position, shape, first }.into());
        }
        whole[axis] = whole[axis].saturating_add(shape[axis]);
    }
    let room = allocate(&whole)?;
    let mut joined = ArrayD::from_shape_vec(empty, room).expect("both are empty");
    for view in views {
        joined.append(Axis(axis), view).expect("the shapes were checked");
    }
    Ok(typed(joined))
}

/// Arrays to join: a tuple of up to 12, which may differ in type and rank, or a slice, `Vec` or
/// `[T; N]` of them. Each is an [`ArrayLike`].
///
/// The trait is sealed.
///
/// ```
/// use ix_runtime::{ndarray::array, vstack};
///
/// let (x, y) = (array![1, 2], array![3, 4]);
/// assert_eq!(vstack((&x, [3, 4]))?, vstack(&[x.view(), y.view()])?);
/// # Ok::<(), ix_runtime::IndexError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of arrays with one element type",
    label = "expected a tuple, slice or `Vec` of arrays, as in `(&a, &b)`",
    note = "write a scalar as `[x]`; nothing is promoted, so convert elements with `.mapv(…)`"
)]
pub trait Arrays {
    /// The element type of them all.
    type Elem;
    /// The dimension type of the first, from which that of the result follows.
    type Dim: Dimension;

    #[doc(hidden)]
    fn views(&self, _: Seal) -> Vec<ArrayViewD<'_, Self::Elem>>;
}

#[diagnostic::do_not_recommend]
impl<T: Arrays + ?Sized> Arrays for &T {
    type Elem = T::Elem;
    type Dim = T::Dim;

    fn views(&self, _: Seal) -> Vec<ArrayViewD<'_, T::Elem>> {
        T::views(self, Seal)
    }
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<T: ArrayLike> Arrays for [T]]
    [impl<T: ArrayLike> Arrays for Vec<T>]
    [impl<T: ArrayLike, const N: usize> Arrays for [T; N]] => {
        type Elem = T::Elem;
        type Dim = T::Dim;

        fn views(&self, _: Seal) -> Vec<ArrayViewD<'_, T::Elem>> {
            self.iter().map(|array| array.as_view(Seal).into_dyn()).collect()
        }
    }
}

/// Implements the trait for the given tuple and each shorter one.
macro_rules! tuples {
    () => {};
    (($head:ident $first:ident) $(($field:ident $t:ident))*) => {
        #[diagnostic::do_not_recommend]
        impl<$first: ArrayLike, $($t: ArrayLike<Elem = $first::Elem>),*> Arrays for ($first, $($t),*) {
            type Elem = $first::Elem;
            type Dim = $first::Dim;

            fn views(&self, _: Seal) -> Vec<ArrayViewD<'_, Self::Elem>> {
                let ($head, $($field),*) = self;
                alloc::vec![$head.as_view(Seal).into_dyn(), $($field.as_view(Seal).into_dyn()),*]
            }
        }

        tuples!($(($field $t))*);
    };
}

tuples!((a T0) (b T1) (c T2) (d T3) (e T4) (f T5) (g T6) (h T7) (i T8) (j T9) (k T10) (l T11));
