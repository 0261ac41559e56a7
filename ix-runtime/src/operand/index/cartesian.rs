//! Julia's points.

use alloc::vec::Vec;

use ndarray::Ix0;

use super::{Entry, IndexValue, marker};
use crate::error::Outcome;
use crate::kernel::{Elements, Integers};
use crate::operand::number::{Integer, PrimitiveInteger};
use crate::resolve::{Pick, Visitor};
use crate::types::{Count, Dyn, Rank, effect};

/// `N` 1-based coordinates that index `N` axes together. An array of them picks point by point.
///
/// ```
/// use ix_runtime::{julia::{self, CartesianIndex}, ndarray::array};
///
/// let a = array![[1, 2], [3, 4]];
/// assert_eq!(julia::idx![a; CartesianIndex([2, 1])], 3);
/// let diagonal = vec![CartesianIndex([1, 1]), CartesianIndex([2, 2])];
/// assert_eq!(julia::idx![a; diagonal], array![1, 4]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct CartesianIndex<const N: usize, I = isize>(pub [I; N]);

impl<const N: usize, I: Copy> CartesianIndex<N, I> {
    /// This index with one more coordinate at the end.
    ///
    /// ```
    /// # use ix_runtime::julia::CartesianIndex;
    /// assert_eq!(CartesianIndex([3, 1]).append(2), CartesianIndex([3, 1, 2]));
    /// ```
    #[must_use]
    pub fn append<const M: usize>(self, coordinate: I) -> CartesianIndex<M, I>
    where
        Rank<N>: Count<Next = Rank<M>>,
    {
        CartesianIndex(core::array::from_fn(|axis| *self.0.get(axis).unwrap_or(&coordinate)))
    }
}

/// A [`CartesianIndex`] whose number of coordinates is known only at run time.
///
/// ```
/// use ix_runtime::{julia::{self, DynCartesianIndex}, ndarray::array};
///
/// let a = array![[1, 2], [3, 4]].into_dyn();
/// assert_eq!(julia::idx![a; DynCartesianIndex(vec![2, 1])], 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DynCartesianIndex(pub Vec<isize>);

#[diagnostic::do_not_recommend]
impl<const N: usize, I: Integer> IndexValue<marker::Single> for CartesianIndex<N, I>
where
    Rank<N>: Count,
{
    type Dim = Ix0;
    type Effect<R: Count> = effect::Point<Rank<N>>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.0.iter().try_for_each(|index| visitor.position(index.widen()))
    }
}

#[diagnostic::do_not_recommend]
impl IndexValue<marker::Single> for DynCartesianIndex {
    type Dim = Ix0;
    type Effect<R: Count> = effect::Point<Dyn>;

    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.0.iter().try_for_each(|&index| visitor.position(index as i128))
    }
}

impl<const N: usize, I: PrimitiveInteger> Entry for CartesianIndex<N, I>
where
    Rank<N>: Count,
{
    type Effect<R: Count, O> = effect::Points<Rank<N>, R>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(
        points: Elements<'i, &'i Self>,
        visitor: &mut V,
    ) -> Outcome {
        // SAFETY: a point is a transparent wrapper of `[I; N]`, and `k` stays below `N`.
        let coordinate = |k| unsafe { Integers::coordinate::<_, I>(points, k) };
        visitor.pick(if N == 0 {
            Pick::Origins(points.layout())
        } else {
            Pick::Indices(coordinate(0))
        })?;
        (1..N).try_for_each(|k| visitor.pick(Pick::Coordinate(coordinate(k))))
    }
}
