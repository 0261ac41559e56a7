//! The methods of [`OffsetArray`].

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use ndarray::{
    Array, ArrayBase, ArrayView, ArrayViewMut, Data, DataMut, Dim, Dimension, IxDyn, Slice,
};

use crate::error::{IndexError, or_panic, unbox};
use crate::kernel::{PerAxis, array, filled_lazily};
use crate::operand::Storage;
use crate::operand::number::Integer;
use crate::resolve::{self, Frame};
use crate::types::{Count, Dialect, Offset, OffsetArray, Origin, Rank};

/// One `T` for each axis of a `D`: an array of the right length, a slice or a `Vec`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give one `{T}` for each axis of this array",
    label = "expected as many entries as the array has axes"
)]
pub trait OnePerAxis<T, D>: AsRef<[T]> {}
impl<T, const N: usize> OnePerAxis<T, Dim<[usize; N]>> for [T; N] {}
impl<T, const N: usize> OnePerAxis<T, IxDyn> for [T; N] {}
impl<T, D> OnePerAxis<T, D> for &[T] {}
impl<T, D> OnePerAxis<T, D> for Vec<T> {}
impl<T, D> OnePerAxis<T, D> for &Vec<T> {}

impl<T> OffsetArray<T> {
    /// The first position of each axis.
    ///
    /// ```
    /// # use ix_runtime::OffsetArray;
    /// assert_eq!(OffsetArray::from_elem([1..=2, -3..=0], 0.0).lbound(), [1, -3]);
    /// ```
    pub fn lbound(&self) -> &[isize] {
        self.lower.of_rank(self.lower.rank)
    }

    /// The last position of each axis.
    ///
    /// ```
    /// # use ix_runtime::OffsetArray;
    /// assert_eq!(OffsetArray::from_elem([1..=2, -3..=0], 0.0).ubound(), [2, 0]);
    /// ```
    pub fn ubound(&self) -> Vec<isize>
    where
        T: Storage,
    {
        let frame = Frame::plain(self.layout(), Dialect::Julia);
        (0..self.lower.rank).map(|axis| frame.axis(axis).upper()).collect()
    }

    /// The array without its bounds.
    ///
    /// ```
    /// # use ix_runtime::OffsetArray;
    /// assert_eq!(OffsetArray::from_elem([1..=2, -3..=0], 0.0).as_array().shape(), [2, 4]);
    /// ```
    pub fn as_array(&self) -> &T {
        &self.array
    }

    /// Drops the bounds.
    ///
    /// ```
    /// # use ix_runtime::{OffsetArray, ndarray::array};
    /// assert_eq!(OffsetArray::new(array![4, 5], [-1]).into_inner(), array![4, 5]);
    /// ```
    pub fn into_inner(self) -> T {
        self.array
    }
}

impl<A: Clone, D: Dimension> OffsetArray<Array<A, D>> {
    /// Allocates an array with these bounds, in column-major order as Fortran and Julia do.
    ///
    /// # Panics
    ///
    /// If a bound does not fit an `isize`, or the array is too large to allocate.
    ///
    /// ```
    /// # use ix_runtime::{OffsetArray, fortran};
    /// let (nx, ny) = (4usize, 2usize);
    /// let u = OffsetArray::from_elem([1..=nx, 0..=ny], 0.5);
    /// assert_eq!(fortran::idx!(u(nx, 0)), 0.5);
    /// ```
    #[track_caller]
    pub fn from_elem<I: Integer, const N: usize>(bounds: [RangeInclusive<I>; N], value: A) -> Self
    where
        Rank<N>: Count<Dim = D>,
    {
        let (mut shape, mut lower) = ([0; N], [0; N]);
        for (axis, range) in bounds.iter().enumerate() {
            let [first, last] = [range.start(), range.end()].map(|it| isize::try_from(it.widen()));
            let (Ok(first), Ok(last)) = (first, last) else {
                panic!("the bounds of axis {} do not fit an `isize`", axis + 1)
            };
            lower[axis] = first;
            shape[axis] = if last < first { 0 } else { last.abs_diff(first).saturating_add(1) };
        }
        let elements = or_panic(filled_lazily(value, &shape));
        Self::new(array(&shape, 0..N, elements), &lower[..])
    }
}

impl<A, S: Data<Elem = A>, D: Dimension> OffsetArray<ArrayBase<S, D>> {
    /// Gives an array or a view these lower bounds.
    ///
    /// # Panics
    ///
    /// If there is not one bound for each axis, or an upper bound would not fit an `isize`.
    ///
    /// ```
    /// # use ix_runtime::{OffsetArray, fortran, ndarray::array};
    /// let a = OffsetArray::new(array![[1, 2], [3, 4]], [0, -1]);
    /// assert_eq!(fortran::idx!(a(1, -1)), 3);
    /// ```
    #[track_caller]
    pub fn new(array: ArrayBase<S, D>, lower: impl OnePerAxis<isize, D>) -> Self {
        let (lower, shape) = (lower.as_ref(), array.shape());
        assert!(lower.len() == shape.len(), "lower bounds {lower:?} do not match shape {shape:?}");
        let fits = |(first, &len): (&isize, &usize)| first.checked_add(len as isize - 1).is_some();
        assert!(
            lower.iter().zip(shape).all(fits),
            "lower bounds {lower:?} put the end of shape {shape:?} outside `isize`"
        );
        Offset::attach(array, lower)
    }

    /// A view with the same bounds.
    ///
    /// ```
    /// # use ix_runtime::OffsetArray;
    /// assert_eq!(OffsetArray::from_elem([-2..=2], 0).view().lbound(), [-2]);
    /// ```
    pub fn view(&self) -> OffsetArray<ArrayView<'_, A, D>> {
        OffsetArray { array: self.array.view(), lower: self.lower.clone() }
    }

    /// A mutable view with the same bounds. Its `into_inner` gives ndarray's methods.
    ///
    /// ```
    /// # use ix_runtime::OffsetArray;
    /// let mut u = OffsetArray::from_elem([-2..=2], 1);
    /// u.view_mut().into_inner().mapv_inplace(|x| x * 2);
    /// assert_eq!(u.as_array().sum(), 10);
    /// ```
    pub fn view_mut(&mut self) -> OffsetArray<ArrayViewMut<'_, A, D>>
    where
        S: DataMut,
    {
        OffsetArray { array: self.array.view_mut(), lower: self.lower.clone() }
    }

    /// Narrows each axis to a range, in which every element keeps its position.
    ///
    /// Call it on [`view`](Self::view) or [`view_mut`](Self::view_mut) to keep the whole array.
    ///
    /// # Errors
    ///
    /// If a range that is not empty leaves the bounds, or there is not one for each axis.
    ///
    /// ```
    /// # use ix_runtime::{OffsetArray, fortran, ndarray::array};
    /// let a = OffsetArray::new(array![10, 20, 30, 40], [-1]);
    /// let inner = a.view().crop([0..=1])?;
    /// assert_eq!((inner.lbound(), fortran::idx!(inner(1))), (&[0][..], 30));
    /// # Ok::<(), ix_runtime::IndexError>(())
    /// ```
    pub fn crop<I: Integer>(
        mut self,
        ranges: impl OnePerAxis<RangeInclusive<I>, D>,
    ) -> Result<Self, IndexError> {
        let ranges = ranges.as_ref();
        if ranges.len() != self.lower.rank {
            return Err(*Frame::plain(self.layout(), Dialect::Julia).miscount(ranges.len()));
        }
        let mut lower = PerAxis::from_slice(self.lbound());
        for (number, range) in ranges.iter().enumerate() {
            let frame = Frame::plain(self.layout(), Dialect::Julia);
            let (start, stop) = (Some(range.start().widen()), Some(range.end().widen()));
            let span = unbox(frame.slice(number, resolve::Slice { start, stop, step: None }))?;
            lower[number] += span.first as isize;
            let kept = Slice::from(span.first..span.first + span.len);
            self.array.slice_axis_inplace(ndarray::Axis(number), kept);
        }
        Ok(Offset::attach(self.array, &lower))
    }
}
