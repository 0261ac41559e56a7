//! The axis that a function of a whole array works along, as each dialect numbers it.

use core::marker::PhantomData;

use super::axis_like::{AxisLike, numbered};
use crate::error::{IndexError, Outcome};
use crate::operand::number::Integer;
use crate::types::{Count, Dyn, MayFit, Rank, Seal, Yes};

/// No axis: all elements are one lane, in row-major order.
pub struct Flat;
/// An axis `X`, which is one of those below.
pub struct One<X>(pub X);

/// One axis of an array of rank `R`.
pub trait Along<R> {
    /// Its number from 0, given the rank at run time.
    fn axis(&self, rank: usize) -> Outcome<usize>;
}

/// NumPy's, which counts from the end if it is negative.
pub struct FromZero<'k, K>(pub &'k K);

impl<R, K: AxisLike> Along<R> for FromZero<'_, K> {
    #[inline]
    fn axis(&self, rank: usize) -> Outcome<usize> {
        Ok(numbered(self.0.number(Seal), rank)?)
    }
}

/// Julia's and Fortran's.
pub struct FromOne<'k, K>(pub &'k K);

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the number of an axis",
    label = "expected an integer, counted from 1",
    note = "a reduction takes one axis at a time"
)]
pub trait DimLike: Integer {}

#[diagnostic::do_not_recommend]
impl<I: Integer> DimLike for I {}

impl<R, K: DimLike> Along<R> for FromOne<'_, K> {
    #[inline]
    fn axis(&self, rank: usize) -> Outcome<usize> {
        match self.0.widen() {
            dim if (1..=rank as i128).contains(&dim) => Ok(dim as usize - 1),
            axis => Err(IndexError::NoSuchAxis { axis, rank }.into()),
        }
    }
}

/// An axis `X` that is the literal `AXIS`, and so `Needs` a rank.
pub struct Literal<Needs, const AXIS: i128, X>(X, PhantomData<Needs>);

#[inline(always)]
pub fn literal<Needs, const AXIS: i128, X>(axis: X) -> Literal<Needs, AXIS, X> {
    Literal(axis, PhantomData)
}

#[diagnostic::on_unimplemented(
    message = "axis {AXIS} is out of bounds for an array of rank {RANK}",
    label = "there is no such axis",
    note = "`axis` counts from 0, or back from -1; `dim` and `dims` count from 1"
)]
pub trait HasAxis<const AXIS: i128, const RANK: usize> {}

#[diagnostic::do_not_recommend]
impl<const AXIS: i128, const RANK: usize> HasAxis<AXIS, RANK> for Yes {}

impl<R, Needs: Count, const AXIS: i128, const RANK: usize, X: Along<R>> Along<R>
    for Literal<Needs, AXIS, X>
where
    R: Count<Shown = Rank<RANK>>,
    MayFit<Needs, R>: HasAxis<AXIS, RANK>,
{
    #[inline]
    fn axis(&self, rank: usize) -> Outcome<usize> {
        self.0.axis(rank)
    }
}

/// The one axis of a vector, which Julia does not ask to have named.
pub struct OfVector;

#[diagnostic::on_unimplemented(
    message = "this takes a vector, but the array has another rank",
    note = "Julia's `diff` and `cumsum` take `dims=` for a matrix; `np.argmax` and `np.roll` take `axis=`"
)]
pub trait Vector {}

impls!(#[diagnostic::do_not_recommend] [impl Vector for Rank<1>] [impl Vector for Dyn] => {});

impl<R: Vector> Along<R> for OfVector {
    #[inline]
    fn axis(&self, rank: usize) -> Outcome<usize> {
        if rank == 1 { Ok(0) } else { Err(IndexError::NotAVector { rank }.into()) }
    }
}
