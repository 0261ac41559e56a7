//! Fortran's built-in functions.

use alloc::boxed::Box;
use core::ops::{Rem, Sub};

use ndarray::Array1;
use num_traits::Zero;

use crate::error::{IndexError, Outcome};
use crate::kernel::Numbering;
use crate::operand::{
    Computed, Copyable, Integer, Node, Storage, Wrapper, floored, map, pair, whole,
};
use crate::resolve::{Frame, Join};
use crate::statement::planned;
use crate::types::{Dialect, Dyn, Fortran, Reach, Rules, Yes};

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
pub fn total_size<W: Wrapper<Steps> + ?Sized, Steps>(array: &W) -> isize {
    array.array().layout().len() as isize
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

/// `pack(array, mask)`
pub fn pack<W, Steps, S, N>(array: &W, mask: N) -> Outcome<Array1<S::Elem>>
where
    W: Wrapper<Steps, Array = S> + ?Sized,
    S: Storage<Elem: Copyable> + ?Sized,
    N: Node<Item = bool>,
{
    let array = array.array();
    // Pairing the mask with the array checks that they conform, and stretches a scalar.
    let operands = pair(whole::<S, Dyn>(array), mask, Join::Conform);
    let mask = Computed::new::<Fortran>(map(operands, |(_, flag)| flag))?;
    let rules = Rules { dialect: Dialect::Fortran, reach: Reach::EveryAxis };
    planned(array.elements(), (rules, &mask.pick()), None)
}

#[diagnostic::on_unimplemented(
    message = "`sum`, `count`, `any` and `all` are built in, and take an array",
    label = "this is a scalar",
    note = "to subscript an array of that name, put the name in parentheses, as in `(sum)(j)`"
)]
pub trait ArrayArgument {
    /// `N` itself. If the bound fails it is no type at all, so no second error follows.
    type Checked<N>;
    fn checked<N>(argument: N) -> Self::Checked<N>;
}

#[diagnostic::do_not_recommend]
impl ArrayArgument for Yes {
    type Checked<N> = N;

    #[inline]
    fn checked<N>(argument: N) -> N {
        argument
    }
}

/// The argument of a reduction. A scalar there is likely to be a subscript.
#[inline]
pub fn array_argument<N: Node<Many = M>, M: ArrayArgument>(argument: N) -> M::Checked<N> {
    M::checked(argument)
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
