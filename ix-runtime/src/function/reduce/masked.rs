//! Fortran's `mask`, under which a value is `None` where the mask does not hold.

use super::{Lanes, Reduce, Reducer};
use crate::error::Outcome;
use crate::function::along::{FromOne, One};
use crate::function::whole::Function;
use crate::kernel::{Accumulator, Grouping, Map, in_parallel, in_sequence, scalar};
use crate::operand::number::{Condition, Truthy};
use crate::operand::{Node, pair};
use crate::resolve::Join;
use crate::statement::Reducible;
use crate::types::{Language, No, Yes};

/// A reducer with a second argument that has no name: a `dim`, or a `mask` if `Many` is `Yes`.
pub struct ByDimOrMask<R, K, Many>(R, K, Many);

#[inline(always)]
pub fn by_dim_or_mask<R, K: Node>(reducer: R, second: K) -> ByDimOrMask<R, K, K::Many> {
    ByDimOrMask(reducer, second, K::Many::default())
}

impl<R, K: Node, V, M, O> Function<V, M> for ByDimOrMask<R, K, No>
where
    for<'k> Reduce<R, One<FromOne<'k, K::Item>>>: Function<V, M, Output = O>,
{
    type Output = O;

    #[inline(always)]
    fn apply(self, values: V) -> Outcome<O> {
        Reduce(self.0, One(FromOne(&scalar(&self.1)))).apply(values)
    }
}

impl<L, N, R, K, M> Function<(L, N), M> for ByDimOrMask<R, K, Yes>
where
    L: Language,
    N: Node,
    R: Reducer<N::Item, M>,
    K: Node<Item: Condition>,
{
    type Output = R::Output;

    #[inline(always)]
    fn apply(self, (language, node): (L, N)) -> Outcome<R::Output> {
        let both = pair(node, self.1, Join::Conform);
        self.0.of_some((
            language,
            Map(both, |(value, flag): (_, K::Item)| flag.holds().then_some(value)),
        ))
    }
}

/// A reducer of the values that are there.
pub struct Masked<R>(pub R);

impl<T, R: Reducer<T, M>, M> Reducer<Option<T>, M> for Masked<R> {
    type Output = R::Output;

    #[inline]
    fn of_lanes<V: Lanes<Option<T>>>(self, lanes: V) -> Outcome<V::Results<R::Output>> {
        self.0.of_lanes(Present(lanes))
    }

    #[inline(always)]
    fn of_all(self, values: impl Reducible<Item = Option<T>>) -> Outcome<R::Output> {
        self.0.of_some(values)
    }
}

/// Lanes, without their missing values. Those that are there keep their positions.
pub(super) struct Present<V>(pub(super) V);

impl<T, V: Lanes<Option<T>>> Lanes<T> for Present<V> {
    type Results<O> = V::Results<O>;

    #[inline]
    fn accumulate<A: Accumulator<T>>(self, accumulator: A) -> Outcome<V::Results<A::Output>> {
        self.0.accumulate(Skipping(accumulator))
    }
}

struct Skipping<A>(A);

impl<T, A: Accumulator<T>> Accumulator<Option<T>> for Skipping<A> {
    type State = Option<A::State>;
    type Output = A::Output;
    const GROUPING: Grouping = A::GROUPING;
    const COUNTS_POSITIONS: bool = A::COUNTS_POSITIONS;

    #[inline(always)]
    fn first(&self, value: &Option<T>, position: usize) -> Self::State {
        value.as_ref().map(|value| self.0.first(value, position))
    }

    #[inline(always)]
    fn merge(&self, earlier: Self::State, later: Self::State) -> Self::State {
        match (earlier, later) {
            (Some(earlier), Some(later)) => Some(self.0.merge(earlier, later)),
            (earlier, later) => earlier.or(later),
        }
    }

    #[inline(always)]
    fn run(&self, values: &[Option<T>], position: usize) -> Self::State {
        match A::GROUPING {
            Grouping::Pairs => in_parallel(values, |it| self.first(it, 0), |a, b| self.merge(a, b)),
            _ => in_sequence(self, None, values, position),
        }
    }

    #[inline(always)]
    fn finish(&self, state: Self::State, count: usize) -> Outcome<A::Output> {
        state.map_or_else(|| self.0.of_nothing(), |state| self.0.finish(state, count))
    }

    fn of_nothing(&self) -> Outcome<A::Output> {
        self.0.of_nothing()
    }
}
