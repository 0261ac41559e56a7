//! The arrays that the companions take.

use alloc::vec::Vec;

use ndarray::{
    Array1, ArrayBase, ArrayView, ArrayViewMut, Data, Dimension, Ix1, OwnedRepr, ViewRepr,
};

use crate::operand::{Storage, StorageMut};
use crate::types::{No, Plain, Seal};

/// An ndarray array or view, a `Vec` or `[T; N]`, or a reference to one of those, to an `ArrayRef`
/// or to a slice.
///
/// The trait is sealed. A function that only rearranges axes gives back what it was given: a view
/// for `&a`, a mutable view for `&mut a`, and the array itself for `a`.
///
/// ```
/// use ix_runtime::{ArrayLike, flatnonzero, ndarray::array};
///
/// fn count(mask: impl ArrayLike<Elem = bool>) -> usize {
///     flatnonzero(mask).len()
/// }
/// assert_eq!(count(&array![[true], [true]]) + count([false, true]), 3);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array with strides and 0-based positions",
    label = "expected an ndarray array or view, a `Vec` or a slice",
    note = "copy a selection with `.to_owned()`; drop the bounds of an `OffsetArray` with `.as_array()`"
)]
pub trait ArrayLike {
    /// The element type.
    type Elem;
    /// The dimension type, such as `Ix2`.
    type Dim: Dimension;
    /// How it holds its elements, as an `ArrayBase`.
    type Data: Data<Elem = Self::Elem>;

    #[doc(hidden)]
    fn as_view(&self, _: Seal) -> ArrayView<'_, Self::Elem, Self::Dim>;
    #[doc(hidden)]
    fn into_array(self, _: Seal) -> ArrayBase<Self::Data, Self::Dim>;
}

/// A [`Storage`] that a plain view can describe.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array with strides and 0-based positions",
    note = "copy a selection with `.to_owned()`; drop the bounds of an `OffsetArray` with `.as_array()`"
)]
pub trait Strided: Storage<Unstrided = No, Origin = Plain> {}

#[diagnostic::do_not_recommend]
impl<T: Storage<Unstrided = No, Origin = Plain> + ?Sized> Strided for T {}

pub(super) fn view<T: Strided + ?Sized>(storage: &T) -> ArrayView<'_, T::Elem, T::Dim> {
    storage.elements().into_view()
}

fn view_mut<T: Strided + StorageMut + ?Sized>(
    storage: &mut T,
) -> ArrayViewMut<'_, T::Elem, T::Dim> {
    storage.elements_mut().into_view()
}

macro_rules! arrays {
    ($([$($params:tt)*] $array:ty => $data:ty, $dim:ty, $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($params)*> ArrayLike for $array {
            type Elem = A;
            type Dim = $dim;
            type Data = $data;

            fn as_view(&self, _: Seal) -> ArrayView<'_, A, $dim> {
                view(self)
            }

            fn into_array(self, _: Seal) -> ArrayBase<$data, $dim> {
                $convert(self)
            }
        }
    )*};
}

arrays! {
    ['a, A: 'a, T: Strided<Elem = A> + ?Sized] &'a T => ViewRepr<&'a A>, T::Dim, view;
    ['a, A: 'a, T: Strided<Elem = A> + StorageMut + ?Sized] &'a mut T
        => ViewRepr<&'a mut A>, T::Dim, view_mut;
    [A, S: Data<Elem = A>, D: Dimension] ArrayBase<S, D, A> => S, D, core::convert::identity;
    [A] Vec<A> => OwnedRepr<A>, Ix1, Array1::from_vec;
    [A, const N: usize] [A; N] => OwnedRepr<A>, Ix1, Array1::from_iter;
}
