//! Fortran's `size`, `lbound` and `ubound`.

use alloc::boxed::Box;

use crate::error::{IndexError, Outcome};
use crate::kernel::Numbering;
use crate::operand::number::Integer;
use crate::operand::{Storage, Wrapper};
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

/// `size(array)`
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
