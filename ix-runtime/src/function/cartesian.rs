//! Julia's `cartesian_indices`.

use ndarray::{Dim, IxDyn};

use crate::kernel::{Numbering, PerAxis};
use crate::operand::{CartesianIndex, DynCartesianIndex, Storage};
use crate::resolve::Frame;
use crate::types::Dialect;

/// A dimension type, and the kind of index that has a coordinate for each of its axes.
mod sealed {
    pub trait Cartesian {
        type Index;
        fn index(coordinates: impl Iterator<Item = isize>) -> Self::Index;
    }
}

impl<const N: usize> sealed::Cartesian for Dim<[usize; N]> {
    type Index = CartesianIndex<N>;

    fn index(mut coordinates: impl Iterator<Item = isize>) -> Self::Index {
        CartesianIndex(core::array::from_fn(|_| coordinates.next().expect("one for each axis")))
    }
}

impl sealed::Cartesian for IxDyn {
    type Index = DynCartesianIndex;

    fn index(coordinates: impl Iterator<Item = isize>) -> Self::Index {
        DynCartesianIndex(coordinates.collect())
    }
}

/// Every index of an array in column-major order, within its own bounds if it has any.
///
/// The items are [`CartesianIndex`]es, or [`DynCartesianIndex`]es for an array of dynamic rank.
/// The iterator does not borrow the array.
///
/// ```
/// use ix_runtime::{julia, ndarray::array};
///
/// let a = array![[1, 2], [3, 4]];
/// assert!(julia::cartesian_indices(&a).map(|c| julia::idx![a; c]).eq([1, 3, 2, 4]));
/// ```
pub fn cartesian_indices<S, D>(array: &S) -> CartesianIndices<D>
where
    S: Storage<Dim = D> + ?Sized,
    D: sealed::Cartesian,
{
    let frame = Frame::plain(array.layout(), Dialect::Julia);
    let axes = (0..frame.layout.rank()).map(|number| frame.axis(number)).collect();
    CartesianIndices { axes, counts: 0..frame.layout.len(), rank: core::marker::PhantomData }
}

/// The iterator of [`cartesian_indices`].
///
/// ```
/// # use ix_runtime::{julia, ndarray::Array2};
/// assert_eq!(julia::cartesian_indices(&Array2::<f64>::zeros((2, 3))).len(), 6);
/// ```
#[derive(Clone, Debug)]
pub struct CartesianIndices<D> {
    axes: PerAxis<Numbering>,
    counts: core::ops::Range<usize>,
    rank: core::marker::PhantomData<D>,
}

impl<D: sealed::Cartesian> Iterator for CartesianIndices<D> {
    type Item = D::Index;

    fn next(&mut self) -> Option<D::Index> {
        let mut count = self.counts.next()?;
        Some(D::index(self.axes.iter().map(|axis| {
            let position = count % axis.len;
            count /= axis.len;
            axis.lower + position as isize
        })))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.counts.size_hint()
    }
}

impl<D: sealed::Cartesian> ExactSizeIterator for CartesianIndices<D> {}
