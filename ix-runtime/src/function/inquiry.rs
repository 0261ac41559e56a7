//! The lengths and bounds of an array: `size`, `lbound` and their kin, and NumPy's `a.shape`.

use alloc::boxed::Box;
use core::ops::Deref;

use ndarray::Dimension;

use crate::error::{IndexError, Outcome};
use crate::kernel::{Numbering, dimension};
use crate::operand::number::Integer;
use crate::operand::{self, Storage, Wrapper, choice};
use crate::resolve::Frame;
use crate::types::Dialect;

#[inline]
fn axis<W: Wrapper<Steps> + ?Sized, Steps>(array: &W, dim: &impl Integer) -> Outcome<Numbering> {
    let (layout, dim) = (array.array().layout(), dim.widen());
    if !(1..=layout.rank() as i128).contains(&dim) {
        return Err(Box::new(IndexError::NoSuchAxis { axis: dim, rank: layout.rank() }));
    }
    let axis = Frame::plain(layout, Dialect::Fortran).axis(dim as usize - 1);
    // Fortran gives every empty axis the bounds 1:0.
    Ok(if axis.len == 0 { Numbering { lower: 1, ..axis } } else { axis })
}

/// `size(array)`, and Julia's `length(array)`
#[inline]
pub fn total_size<W: Wrapper<Steps> + ?Sized, Steps>(array: &W) -> Outcome<isize> {
    Ok(array.array().layout().len() as isize)
}

/// `size(array, dim)`
#[inline]
pub fn size<W: Wrapper<Steps> + ?Sized, Steps>(array: &W, dim: &impl Integer) -> Outcome<isize> {
    Ok(axis(array, dim)?.len as isize)
}

/// `lbound(array, dim)`
#[inline]
pub fn lbound<W: Wrapper<Steps> + ?Sized, Steps>(array: &W, dim: &impl Integer) -> Outcome<isize> {
    Ok(axis(array, dim)?.lower)
}

/// `lbound((array), dim)`
#[inline]
pub fn value_lbound<W: Wrapper<Steps> + ?Sized, Steps>(
    array: &W,
    dim: &impl Integer,
) -> Outcome<isize> {
    axis(array, dim).map(|_| 1)
}

/// `ubound(array, dim)`
#[inline]
pub fn ubound<W: Wrapper<Steps> + ?Sized, Steps>(array: &W, dim: &impl Integer) -> Outcome<isize> {
    Ok(axis(array, dim)?.upper())
}

/// Julia's `size(array, dim)`, which is 1 beyond the rank.
#[inline]
pub fn julia_size<W: Wrapper<Steps> + ?Sized, Steps>(
    array: &W,
    dim: &impl Integer,
) -> Outcome<isize> {
    if dim.widen() > array.array().layout().rank() as i128 { Ok(1) } else { size(array, dim) }
}

/// What has NumPy's attributes as fields, in the place of an array.
pub struct Measures<D> {
    pub shape: Shape<D>,
    pub size: usize,
    pub ndim: usize,
}

/// The lengths, as a slice.
pub struct Shape<D>(D);

impl<D: Dimension> Deref for Shape<D> {
    type Target = [usize];

    #[inline]
    fn deref(&self) -> &[usize] {
        self.0.slice()
    }
}

/// What stands before `.shape`, `.size` or `.ndim`.
pub struct Measured<'a, T: ?Sized> {
    owner: &'a T,
}

/// Starts the choice (see `operand::choice`); take the field of `.owner_of_measures()`.
#[inline]
pub fn measured<T: ?Sized>(owner: &T) -> candidate::First<Measured<'_, T>> {
    candidate::start(Measured { owner })
}

choice!(mod candidate { Array, Other, });

impl<T: operand::Visible<Array = S> + ?Sized, S: Storage + ?Sized>
    candidate::Array<Measured<'_, T>>
{
    #[inline]
    pub fn owner_of_measures(&self) -> Measures<S::Dim> {
        let layout = self.owner.array().layout();
        let shape = Shape(dimension(layout.rank(), |axis| layout.axis(axis).0));
        Measures { shape, size: layout.len(), ndim: layout.rank() }
    }
}

impl<'a, T: ?Sized> candidate::Other<Measured<'a, T>> {
    #[inline]
    pub fn owner_of_measures(&self) -> &'a T {
        self.owner
    }
}
