//! Reading the sole element of a result whose rank is not in its type.

use ndarray::{ArrayBase, ArrayRef, Data, Dimension};

use crate::operand::{Selection, SelectionMut, Storage};
use crate::types::OffsetArray;

/// NumPy's `.item()`, for arrays, views and selections. The trait is sealed, and in the prelude.
///
/// Where the rank is dynamic, an index that picks one element gives a view of rank 0. This reads it.
///
/// ```
/// use ix_runtime::{ndarray::array, prelude::*};
///
/// let (a, point) = (array![[0, 1], [2, 3]], vec![1, 0]);
/// assert_eq!(idx![a; point...].item(), 2);
/// ```
pub trait Item: Sealed {
    /// The type of the element.
    type Elem;

    /// A clone of the sole element, whatever the rank.
    ///
    /// # Panics
    ///
    /// Unless there is exactly one element.
    ///
    /// ```
    /// use ix_runtime::{ndarray::array, prelude::*};
    ///
    /// let a = array![3, 8, 5];
    /// assert_eq!(idx!(a[a > 5]).item(), 8);
    /// ```
    #[track_caller]
    fn item(&self) -> Self::Elem
    where
        Self::Elem: Clone;
}

pub trait Sealed {}

macro_rules! items {
    ($([$($params:tt)*] $array:ty;)*) => {$(
        impl<A, D: Dimension, $($params)*> Sealed for $array {}

        impl<A, D: Dimension, $($params)*> Item for $array {
            type Elem = A;

            #[inline]
            fn item(&self) -> A
            where
                A: Clone,
            {
                // An iterator would cost more than the subscript before it, at a dynamic rank.
                let elements = Storage::elements(self);
                match elements.first().filter(|_| elements.layout().len() == 1) {
                    Some(element) => element.clone(),
                    None => not_one(self.shape()),
                }
            }
        }
    )*};
}

items! {
    [S: Data<Elem = A>] ArrayBase<S, D>;
    [] ArrayRef<A, D>;
    [] Selection<'_, A, D>;
    [] SelectionMut<'_, A, D>;
}

impl<T: Item> Sealed for OffsetArray<T> {}

impl<T: Item> Item for OffsetArray<T> {
    type Elem = T::Elem;

    fn item(&self) -> T::Elem
    where
        T::Elem: Clone,
    {
        self.as_array().item()
    }
}

#[cold]
#[track_caller]
fn not_one(shape: &[usize]) -> ! {
    let len: usize = shape.iter().product();
    panic!("`item` needs exactly one element, but there are {len} (shape {shape:?})")
}
