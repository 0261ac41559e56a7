//! Fortran's built-in functions.

use alloc::boxed::Box;
use core::ops::{Rem, Sub};

use ndarray::{Array1, Ix1};
use num_traits::Zero;

use crate::{
    IndexError,
    access::read::copy,
    dialect::{Dialect, Reach, Rules},
    error::Outcome,
    expr::{
        leaf::Leaf,
        node::{Node, map, pair},
        predicate::Computed,
    },
    index::value::item,
    operand::{integer::Integer, slot::Copyable, storage::Storage},
    resolve::{axis::Axis, extent::Join, frame::Frame},
    types::{origin::Plain, rank::Dyn},
};

#[inline]
fn axis<S: Storage + ?Sized>(array: &S, dim: &impl Integer) -> Outcome<Axis> {
    let (space, dim) = (array.space(), dim.widen());
    if !(1..=space.rank() as i128).contains(&dim) {
        return Err(Box::new(IndexError::NoSuchAxis { axis: dim, rank: space.rank() }));
    }
    let axis = Frame::plain(space, Dialect::Fortran).axis(dim as usize - 1);
    // Fortran gives every empty axis the bounds 1:0.
    Ok(if axis.len == 0 { Axis { lower: 1, ..axis } } else { axis })
}

/// `size(array)`
#[inline]
pub fn total_size<S: Storage + ?Sized>(array: &S) -> isize {
    array.space().len() as isize
}

/// `size(array, dim)`
#[inline]
pub fn size<S: Storage + ?Sized>(array: &S, dim: &impl Integer) -> Outcome<isize> {
    Ok(axis(array, dim)?.len as isize)
}

/// `lbound(array, dim)`
#[inline]
pub fn lbound<S: Storage + ?Sized>(array: &S, dim: &impl Integer) -> Outcome<isize> {
    Ok(axis(array, dim)?.lower)
}

/// `lbound((array), dim)`
#[inline]
pub fn value_lbound<S: Storage + ?Sized>(array: &S, dim: &impl Integer) -> Outcome<isize> {
    axis(array, dim).map(|_| 1)
}

/// `ubound(array, dim)`
#[inline]
pub fn ubound<S: Storage + ?Sized>(array: &S, dim: &impl Integer) -> Outcome<isize> {
    Ok(axis(array, dim)?.upper())
}

/// `pack(array, mask)`
pub fn pack<S, N>(array: &S, mask: N) -> Outcome<Array1<S::Elem>>
where
    S: Storage<Elem: Copyable> + ?Sized,
    N: Node<Item = bool>,
{
    // Pairing the mask with the array checks that they conform, and stretches a scalar.
    let operands = pair(Leaf::<S, Dyn>::new(array), mask, Join::Conform);
    let mask = Computed::new(map(operands, |(_, flag)| flag), Dialect::Fortran)?;
    let rules = Rules { dialect: Dialect::Fortran, reach: Reach::Closed };
    copy::<S, Ix1, Plain>(array, rules, &item(&mask).ranked())
}

/// `min(a, b)`
#[inline(always)]
pub fn min<T: PartialOrd>(a: T, b: T) -> T {
    if b < a { b } else { a }
}

/// `max(a, b)`
#[inline(always)]
pub fn max<T: PartialOrd>(a: T, b: T) -> T {
    if b > a { b } else { a }
}

/// `abs(a)`
#[inline(always)]
pub fn abs<T: Zero + PartialOrd + Sub<Output = T>>(a: T) -> T {
    if a <= T::zero() { T::zero() - a } else { a }
}

/// `modulo(a, b)`
#[inline(always)]
pub fn modulo<T: Zero + PartialOrd + Rem<Output = T> + Clone>(a: T, b: T) -> T {
    floored(a % b.clone(), b)
}

/// A truncated remainder, moved to the sign of its divisor.
#[inline(always)]
pub(crate) fn floored<T: Zero + PartialOrd>(remainder: T, divisor: T) -> T {
    let differs = !remainder.is_zero() && (remainder < T::zero()) != (divisor < T::zero());
    if differs { remainder + divisor } else { remainder }
}
