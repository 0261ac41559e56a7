//! The true positions of a mask, in row-major order.

use alloc::vec::{self, Vec};
use core::{marker::PhantomData, ops::Deref};

use ndarray::{Array1, Array2, Dim};

use super::array_like::ArrayLike;
use super::namespace::Taking;
use crate::error::{IndexError, Outcome, or_panic};
use crate::kernel::{Mask, PerAxis, Positions, allocate, shaped};
use crate::operand::number::Truth;
use crate::operand::{IndexValue, Spread, Storage, WholeIndex, marker};
use crate::resolve::Visitor;
use crate::statement::TryClone;
use crate::types::effect::{Indices, Repeated};
use crate::types::{Count, Plain, Rank, Seal};

/// The true positions, as one array of coordinates for each axis.
///
/// # Panics
///
/// If the array has rank 0, as in NumPy, or the result is too large to allocate.
///
/// ```
/// use ix_runtime::{idx, ndarray::array, nonzero};
///
/// let a = array![[0, 7], [8, 9]];
/// let at = nonzero(&a);
/// assert_eq!(idx![a; at], array![7, 8, 9]);
///
/// let (rows, columns) = at.into();
/// assert_eq!((rows, columns), (array![0, 1, 1], array![1, 0, 1]));
/// ```
#[must_use]
#[track_caller]
pub fn nonzero<T: ArrayLike<Elem: Truth>>(array: T) -> Nonzero<T::Dim> {
    or_panic(Nonzero::of(array))
}

impl Taking<1> {
    /// `np.nonzero`, and `np.where` of one argument.
    pub fn nonzero<T: ArrayLike<Elem: Truth>>(self, mask: T) -> Outcome<Nonzero<T::Dim>> {
        Nonzero::of(mask)
    }
}

/// The true positions, counted through the array in row-major order.
///
/// # Panics
///
/// If the result is too large to allocate.
///
/// ```
/// use ix_runtime::{flatnonzero, ndarray::array};
///
/// assert_eq!(flatnonzero(&array![[false, true], [true, false]]), array![1, 2]);
/// ```
#[must_use]
#[track_caller]
pub fn flatnonzero(array: impl ArrayLike<Elem: Truth>) -> Array1<usize> {
    or_panic(with_positions(array, flat)).into()
}

/// The true positions, as one row of coordinates each.
///
/// # Panics
///
/// If the result is too large to allocate.
///
/// ```
/// use ix_runtime::{argwhere, ndarray::array};
///
/// assert_eq!(argwhere(&array![[0, 0, 7], [8, 0, 0]]), array![[0, 2], [1, 0]]);
/// ```
#[must_use]
#[track_caller]
pub fn argwhere(array: impl ArrayLike<Elem: Truth>) -> Array2<usize> {
    or_panic(with_positions(array, by_point))
}

/// Counts the true positions, and hands them to `list` with the array's shape.
pub(super) fn with_positions<T>(
    array: impl ArrayLike<Elem: Truth>,
    list: impl FnOnce(Positions<'_>, &[usize]) -> Outcome<T>,
) -> Outcome<T> {
    let mask = Truth::mask(array.as_view(Seal), Seal)?;
    list(Mask::stored(mask.elements()).positions()?, mask.shape())
}

pub(super) fn flat(positions: Positions<'_>, _: &[usize]) -> Outcome<Vec<usize>> {
    let mut all = allocate(&[positions.len()])?;
    positions.batches(&mut |batch| all.extend(batch.iter().map(|&it| it as usize)));
    Ok(all)
}

fn by_axis(positions: Positions<'_>, shape: &[usize]) -> Outcome<Vec<Array1<usize>>> {
    match shape.len() {
        0 => Err(IndexError::NoSuchAxis { axis: 0, rank: 0 }.into()),
        1 => Ok(alloc::vec![flat(positions, shape)?.into()]),
        rank => {
            let axes = (0..rank).map(|_| allocate(&[positions.len()]));
            let mut axes: Vec<Vec<usize>> = axes.collect::<Outcome<_>>()?;
            points(positions, shape, |point| {
                axes.iter_mut().zip(point).for_each(|(all, &it)| all.push(it));
            });
            Ok(axes.into_iter().map(Array1::from).collect())
        }
    }
}

fn by_point(positions: Positions<'_>, shape: &[usize]) -> Outcome<Array2<usize>> {
    let table = [positions.len(), shape.len()];
    let mut all = allocate(&table)?;
    // For so few numbers, a push each costs less than a call to `memcpy`.
    points(positions, shape, |point| point.iter().for_each(|&it| all.push(it)));
    Ok(shaped(&table, all))
}

/// Visits the coordinates of each position.
fn points(positions: Positions<'_>, shape: &[usize], mut visit: impl FnMut(&[usize])) {
    let (mut point, mut previous) = (PerAxis::from_elem(0, shape.len()), 0);
    let point = point.as_mut_slice();
    positions.batches(&mut |batch| {
        for &position in batch {
            // Adding the distance divides only where a coordinate wraps round.
            let mut carry = position.abs_diff(previous);
            for (coordinate, &len) in point.iter_mut().zip(shape).rev() {
                *coordinate += carry;
                if *coordinate < len {
                    break;
                }
                (carry, *coordinate) = (*coordinate / len, *coordinate % len);
            }
            previous = position;
            visit(point);
        }
    });
}

/// What [`nonzero`] gives: an `Array1<usize>` of 0-based coordinates for each axis of `D`.
///
/// It is a whole index, or is spread with `...` beside other items. It dereferences to a slice of
/// the arrays and, at a static rank, converts into a tuple or array of them.
///
/// ```
/// use ix_runtime::{idx, ndarray::{Array2, Array3, array}, nonzero};
///
/// let image = Array3::<u8>::zeros((2, 2, 3));
/// let at = nonzero(&array![[true, false], [true, true]]);
/// assert_eq!(at[1], array![0, 0, 1]);
///
/// let pixels: Array2<u8> = idx![image; at..., :2];
/// assert_eq!(pixels.dim(), (3, 2));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Nonzero<D>(Vec<Array1<usize>>, PhantomData<D>);

impl<D> Nonzero<D> {
    fn of(array: impl ArrayLike<Elem: Truth, Dim = D>) -> Outcome<Self> {
        Ok(Self(with_positions(array, by_axis)?, PhantomData))
    }
}

impl<D> TryClone for Nonzero<D> {
    fn try_clone(&self) -> Outcome<Self> {
        Ok(Self(self.iter().map(Array1::try_clone).collect::<Outcome<_>>()?, PhantomData))
    }
}

impl<D> core::fmt::Debug for Nonzero<D> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("Nonzero").field(&self.0).finish()
    }
}

impl<D> Deref for Nonzero<D> {
    type Target = [Array1<usize>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<D> IntoIterator for Nonzero<D> {
    type Item = Array1<usize>;
    type IntoIter = vec::IntoIter<Array1<usize>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'n, D> IntoIterator for &'n Nonzero<D> {
    type Item = &'n Array1<usize>;
    type IntoIter = core::slice::Iter<'n, Array1<usize>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<const N: usize> From<Nonzero<Dim<[usize; N]>>> for [Array1<usize>; N] {
    fn from(Nonzero(axes, _): Nonzero<Dim<[usize; N]>>) -> Self {
        axes.try_into().expect("there is an array for each axis")
    }
}

macro_rules! tuples {
    ($($n:literal: $($index:ty)*;)*) => {$(
        impl From<Nonzero<Dim<[usize; $n]>>> for ($(Array1<$index>,)*) {
            fn from(positions: Nonzero<Dim<[usize; $n]>>) -> Self {
                <[_; $n]>::from(positions).into()
            }
        }
    )*};
}

tuples! {
    1: usize;
    2: usize usize;
    3: usize usize usize;
    4: usize usize usize usize;
    5: usize usize usize usize usize;
    6: usize usize usize usize usize usize;
}

#[diagnostic::do_not_recommend]
impl<D> Spread<marker::Single> for Nonzero<D> {
    type Dim = D;
    type Effect<R: Count> = Repeated<R, Indices<Rank<1>, Plain, usize>>;

    fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.iter().try_for_each(|axis| IndexValue::<marker::Array<(_,)>>::visit(axis, visitor))
    }
}

impl<D> WholeIndex<marker::Single> for Nonzero<D> {}
