//! Allocation that reports failure.

use alloc::{boxed::Box, vec::Vec};
use core::mem::{ManuallyDrop, transmute_copy};

use ndarray::{Array, Dim, Dimension, IxDyn, IxDynImpl, ShapeBuilder};

use super::{Order, checked_len, is_plain};
use crate::error::{IndexError, Outcome};

/// An empty vector with room for an array of this shape.
#[inline]
pub(crate) fn allocate<T>(shape: &[usize]) -> Outcome<Vec<T>> {
    let len = checked_len(shape)?;
    let layout = core::alloc::Layout::array::<T>(len).map_err(|_| too_large(shape))?;
    if layout.size() == 0 {
        return Ok(Vec::new());
    }
    // `Vec::try_reserve_exact` would do, but its growth path costs a tiny read a tenth of its time.
    // SAFETY: the size is not zero.
    let ptr = unsafe { alloc::alloc::alloc(layout) };
    if ptr.is_null() {
        return Err(too_large(shape));
    }
    #[cfg(all(feature = "std", target_os = "linux", not(miri)))]
    if layout.size() >= super::pages::LARGE {
        // SAFETY: the block is new, and that large.
        unsafe { super::pages::prepare(ptr, layout.size()) };
    }
    // SAFETY: the global allocator gave this block for `len` elements of `T`, and none is in use.
    Ok(unsafe { Vec::from_raw_parts(ptr.cast(), 0, len) })
}

/// The elements of an array of this shape, which `values` gives in order.
#[inline]
pub(crate) fn collected<T>(
    values: impl IntoIterator<Item = T>,
    shape: &[usize],
) -> Outcome<Vec<T>> {
    let mut elements = allocate(shape)?;
    elements.extend(values);
    Ok(elements)
}

/// The elements of an array of this shape, all equal.
pub(crate) fn filled<T: Clone>(value: T, shape: &[usize]) -> Outcome<Vec<T>> {
    let mut elements = allocate(shape)?;
    elements.resize(shape.iter().product(), value);
    Ok(elements)
}

/// As [`filled`], but zeros take up no memory until they are written, like those of `vec!`.
pub(crate) fn filled_lazily<T: Clone>(value: T, shape: &[usize]) -> Outcome<Vec<T>> {
    let (len, first) = (checked_len(shape)?, (&raw const value).cast::<u8>());
    // SAFETY: a plain type has no padding, so each of its bytes can be read.
    let is_zero = is_plain::<T>() && (0..size_of::<T>()).all(|k| unsafe { *first.add(k) } == 0);
    if !is_zero || len == 0 {
        return filled(value, shape);
    }
    let layout = core::alloc::Layout::array::<T>(len).map_err(|_| too_large(shape))?;
    // SAFETY: neither the length nor the size of a plain type is zero.
    let ptr = unsafe { alloc::alloc::alloc_zeroed(layout) };
    if ptr.is_null() {
        return Err(too_large(shape));
    }
    // SAFETY: the global allocator gave this block for `len` elements. Each has the bytes of
    // `value`, and a plain type is cloned by copying.
    Ok(unsafe { Vec::from_raw_parts(ptr.cast(), len, len) })
}

/// A copy of all the `elements` of an array of this shape.
pub(crate) fn cloned<T: Clone>(elements: &[T], shape: &[usize]) -> Outcome<Vec<T>> {
    let mut copy = Vec::new();
    // Unlike `allocate`, this takes as many elements of size 0 as a `Vec` can hold.
    copy.try_reserve_exact(elements.len()).map_err(|_| too_large(shape))?;
    copy.extend_from_slice(elements);
    Ok(copy)
}

#[cold]
pub(crate) fn too_large(shape: &[usize]) -> Box<IndexError> {
    Box::new(IndexError::TooLarge { shape: shape.to_vec() })
}

/// A shape, strides or a point, from the number on each axis.
#[inline(always)]
pub(crate) fn dimension<D: Dimension>(rank: usize, number: impl Fn(usize) -> usize) -> D {
    // `IxDyn::zeros` does not inline, and costs more than all the rest of a view.
    if const { D::NDIM.is_none() } && typeid::of::<D>() == typeid::of::<IxDyn>() && rank <= 4 {
        let list = |numbers: &[usize]| ManuallyDrop::new(Dim(IxDynImpl::from(numbers)));
        let dimension = match rank {
            0 => list(&[]),
            1 => list(&[number(0)]),
            2 => list(&[number(0), number(1)]),
            3 => list(&[number(0), number(1), number(2)]),
            _ => list(&[number(0), number(1), number(2), number(3)]),
        };
        // SAFETY: `D` is `IxDyn`, and the original is not dropped.
        return unsafe { transmute_copy::<IxDyn, D>(&dimension) };
    }
    let mut dimension = D::zeros(rank);
    (0..rank).for_each(|axis| dimension[axis] = number(axis));
    dimension
}

/// An array whose `elements` are listed in this order of axes.
///
/// # Panics
///
/// Unless the order names each axis once, and there is one element for each position.
#[inline]
pub(crate) fn array<A, D: Dimension>(
    shape: &[usize],
    fastest_first: impl IntoIterator<Item = usize>,
    elements: Vec<A>,
) -> Array<A, D> {
    assert!(checked_len(shape).is_ok_and(|len| len == elements.len()));
    let mut strides = D::zeros(shape.len());
    if !elements.is_empty() {
        let (mut stride, mut named) = (1, 0);
        for axis in fastest_first {
            named += usize::from(core::mem::replace(&mut strides[axis], stride) == 0);
            stride *= shape[axis];
        }
        assert!(named == shape.len() && stride == elements.len());
    }
    let shape = dimension::<D>(shape.len(), |axis| shape[axis]).strides(strides);
    // SAFETY: the strides are those of a gapless array of this shape (or all 0, as ndarray has
    // them for an empty one), and there are exactly as many elements as positions.
    unsafe { Array::from_shape_vec_unchecked(shape, elements) }
}

/// An array of this shape, from all its elements in row-major order.
pub(crate) fn shaped<A, D: Dimension>(shape: &[usize], elements: Vec<A>) -> Array<A, D> {
    array(shape, Order::RowMajor.fastest_first(shape.len()), elements)
}
