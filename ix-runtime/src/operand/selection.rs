//! Lazy views through index arrays, as things to index. Their methods are a layer up.

use core::marker::PhantomData;

use ndarray::Dimension;

use super::{Storage, StorageMut};
use crate::kernel::{Elements, Selected};
use crate::types::{Plain, Yes};

/// A view through index arrays, masks or `Not`, as `ref` gives it.
///
/// It borrows the elements and owns their offsets, which were bounds-checked when it was made. It
/// can be indexed again, and be an operand or the value of a write.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let a = array![[0, 1, 2], [3, 4, 5]];
/// let columns = idx![ref a; :, [2, 0]];
/// assert_eq!(idx![columns; 1, 0], 5);
/// assert_eq!(columns.to_owned(), array![[2, 0], [5, 3]]);
/// ```
pub struct Selection<'a, A, D> {
    pub(crate) selected: Selected<&'a A>,
    pub(crate) rank: PhantomData<D>,
}

/// A mutable view through index arrays, masks or `Not`, as `mut` gives it.
///
/// An element may be selected more than once, so there is no `iter_mut`: each method lends out one
/// element at a time.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let mut a = array![[0, 1, 2], [3, 4, 5]];
/// let mut columns = idx![mut a; :, [2, 0]];
/// idx![columns; 0, : = -1];
/// assert_eq!(a, array![[-1, 1, -1], [3, 4, 5]]);
/// ```
pub struct SelectionMut<'a, A, D> {
    pub(crate) selected: Selected<&'a mut A>,
    pub(crate) rank: PhantomData<D>,
}

impls! {
    #[diagnostic::do_not_recommend]
    [impl<A, D: Dimension> Storage for Selection<'_, A, D>]
    [impl<A, D: Dimension> Storage for SelectionMut<'_, A, D>] => {
        type Elem = A;
        type Dim = D;
        type Unstrided = Yes;
        type Origin = Plain;

        #[inline]
        fn elements(&self) -> Elements<'_, &A> {
            self.selected.elements()
        }
    }
}

#[diagnostic::do_not_recommend]
impl<A, D: Dimension> StorageMut for SelectionMut<'_, A, D> {
    #[inline]
    fn elements_mut(&mut self) -> Elements<'_, &mut A> {
        self.selected.elements_mut()
    }
}
