//! Reductions: of all the values of an expression to a scalar, or along an axis to an array.

pub mod any_all_axis;
mod extremes;
pub mod mask_sum;
mod masked;
pub mod method;
mod moments;
pub mod reducers;
mod totals;

use core::marker::PhantomData;

use ndarray::{Array, Dimension};

pub use self::masked::by_dim_or_mask;
use super::along::{Along, Flat, OfVector, One, Vector};
use super::whole::Function;
use crate::error::Outcome;
use crate::kernel::{Accumulator, Listed, PerAxis, Reader, collected, inspect, read, shaped};
use crate::operand::{Measured, Node};
use crate::statement::{Bounded, Reducible, with_bounds};
use crate::types::{Count, Dim, Flag, Language, Length, Origin, Sharing, Yes};

/// A way to make one result of values `T`. `M` is that of `Function`.
pub trait Reducer<T, M = ()>: Sized {
    type Output;

    /// The result of each lane.
    fn of_lanes<V: Lanes<T>>(self, lanes: V) -> Outcome<V::Results<Self::Output>>;

    /// The result of all values. A reducer that has a sink of its own needs no blocks for that.
    #[inline(always)]
    fn of_all(self, values: impl Reducible<Item = T>) -> Outcome<Self::Output> {
        self.of_lanes(OneLane(values))
    }

    /// The same, of the values that are there.
    #[inline(always)]
    fn of_some(self, values: impl Reducible<Item = Option<T>>) -> Outcome<Self::Output> {
        self.of_lanes(masked::Present(OneLane(values)))
    }
}

/// Values `T` in lanes, each of which makes a result.
pub trait Lanes<T> {
    type Results<O>;
    fn accumulate<A: Accumulator<T>>(self, accumulator: A) -> Outcome<Self::Results<A::Output>>;
}

struct OneLane<V>(V);

impl<V: Reducible> Lanes<V::Item> for OneLane<V> {
    type Results<O> = O;

    #[inline]
    fn accumulate<A: Accumulator<V::Item>>(self, accumulator: A) -> Outcome<A::Output> {
        self.0.accumulate(&accumulator)
    }
}

/// The lanes along an axis, whose results have the dimension type `D`.
struct AxisLanes<'r, 'a, T, P, D> {
    reader: Reader<'r, T, P>,
    axis: &'a dyn Fn(usize) -> Outcome<usize>,
    keeps: bool,
    results: PhantomData<D>,
}

impl<T, P: Sharing, D: Dimension> Lanes<T> for AxisLanes<'_, '_, T, P, D> {
    type Results<O> = Array<O, D>;

    #[inline]
    fn accumulate<A: Accumulator<T>>(self, accumulator: A) -> Outcome<Array<A::Output, D>> {
        self.reader.accumulate_along(&accumulator, self.axis, self.keeps)
    }
}

#[inline(never)]
fn along<L: Language, N: Node, R: Reducer<N::Item, M>, M, D: Dimension>(
    node: &N,
    reducer: R,
    (axis, keeps): (impl Along<N::Rank>, bool),
) -> Outcome<Array<R::Output, D>> {
    read(node, (L::DIALECT.aligned_at(), L::SHARING), |reader| {
        let axis = &|rank| axis.axis(rank);
        reducer.of_lanes(AxisLanes { reader, axis, keeps, results: PhantomData })
    })
}

/// A reducer `R` along an axis `X`, which the result lacks.
pub struct Reduce<R, X>(pub R, pub X);
/// The same, where the result has that axis with a length of 1.
pub struct ReduceKeeping<R, X>(pub R, pub X);

impl<R: Reducer<V::Item, M>, V: Reducible, M> Function<V, M> for Reduce<R, Flat> {
    type Output = R::Output;

    #[inline(always)]
    fn apply(self, values: V) -> Outcome<R::Output> {
        self.0.of_all(values)
    }
}

type Remaining<N> = <<N as Node>::Rank as Count>::Previous;
type IsScalar<N> = <Remaining<N> as Count>::IsZero;

impl<L, N, R, X, M> Function<(L, N), M> for Reduce<R, One<X>>
where
    L: Language,
    N: Node,
    R: Reducer<N::Item, M>,
    X: Along<N::Rank>,
{
    type Output = <IsScalar<N> as Flag>::Pick<R::Output, Array<R::Output, Dim<Remaining<N>>>>;

    #[inline(always)]
    fn apply(self, (language, node): (L, N)) -> Outcome<Self::Output> {
        let Self(reducer, One(axis)) = self;
        if const { IsScalar::<N>::VALUE } {
            axis.axis(N::Rank::FIXED)?;
            return reducer.of_all((language, node)).map(IsScalar::<N>::then);
        }
        node.check_shapes::<L>()?;
        along::<L, _, _, _, _>(&node, reducer, (axis, false)).map(IsScalar::<N>::otherwise)
    }
}

impl<L, N, R, X, M> Function<(L, N), M> for ReduceKeeping<R, One<X>>
where
    L: Language,
    N: Node,
    R: Reducer<N::Item, M>,
    X: Along<N::Rank>,
{
    type Output = Bounded<L, N, R::Output>;

    #[inline]
    fn apply(self, (_, node): (L, N)) -> Outcome<Self::Output> {
        let Self(reducer, One(axis)) = self;
        with_bounds::<L, _, _>(&node, || along::<L, _, _, _, _>(&node, reducer, (axis, true)))
    }
}

impl<L: Language, N: Node, R: Reducer<N::Item, M>, M> Function<(L, N), M>
    for ReduceKeeping<R, Flat>
{
    type Output = Array<R::Output, Dim<N::Rank>>;

    fn apply(self, values: (L, N)) -> Outcome<Self::Output> {
        let shape = PerAxis::from_elem(1, rank_of(&values.1));
        Ok(shaped(&shape, collected([self.0.of_all(values)?], &shape)?))
    }
}

/// Julia's `argmax` or `argmin` of a vector, which gives one of its own indices.
pub struct OwnIndex<R>(pub R);

impl<L, N, R> Function<(L, N)> for OwnIndex<R>
where
    L: Language,
    N: Node<Rank: Vector>,
    R: Reducer<N::Item, Output = usize>,
{
    type Output = isize;

    fn apply(self, values: (L, N)) -> Outcome<isize> {
        Along::<N::Rank>::axis(&OfVector, rank_of(&values.1))?;
        let first = match const { N::Origin::IS_OFFSET } {
            true => <dyn Measured>::lower(&values.1, L::DIALECT)?[0],
            false => 1,
        };
        Ok(first + self.0.of_all(values)? as isize)
    }
}

fn rank_of(source: &dyn Listed) -> usize {
    inspect(source, |operands| operands.shapes().map(<[usize]>::len).max().unwrap_or(0))
}

#[diagnostic::on_unimplemented(
    message = "this function is built in, and takes an array",
    label = "this is a scalar",
    note = "to subscript an array of its name, put the name in parentheses, as in `(sum)(j)`"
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

/// The argument of one of Fortran's intrinsics. A scalar there is likely to be a subscript.
#[inline]
pub fn array_argument<L, N: Node<Many = M>, M: ArrayArgument>(
    argument: (L, N),
) -> M::Checked<(L, N)> {
    M::checked(argument)
}
