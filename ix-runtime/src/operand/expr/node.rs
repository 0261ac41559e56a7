//! The inner nodes of an expression.

use crate::error::Outcome;
use crate::kernel::{Labelled, Map, MapCalling, Source, Zip};
use crate::resolve::{Extent, Join};
use crate::types::{Count, Dialect, Flag, Max, No, Origin, Yes};

/// A source, with what the dialects need to know of it.
pub trait Node: Source {
    type Rank: Count;
    /// Whether there is an array in it, even one of rank 0.
    type Many: Flag;
    type Origin: Origin;

    /// Its shape and bounds, by the rules of each operator.
    fn extent(&self, dialect: Dialect) -> Outcome<Extent>;

    /// Checks what the operators ask of their operands, beyond that they broadcast.
    #[inline]
    fn check_shapes(&self, dialect: Dialect) -> Outcome {
        if !dialect.is_one_based() {
            return Ok(());
        }
        let (mut first, mut are_alike) =
            (None, dialect != Dialect::Julia || !Self::Origin::IS_OFFSET);
        self.operands(&mut |it| {
            are_alike &= it.layout.has_shape(first.get_or_insert(it.layout).shape())
        });
        if are_alike { Ok(()) } else { self.extent(dialect).map(drop) }
    }
}

/// Two nodes, side by side.
pub type Pair<A, B> = Labelled<Zip<A, B>, Join>;

/// The operands of an operator.
#[inline(always)]
pub fn pair<A: Node, B: Node>(left: A, right: B, join: Join) -> Pair<A, B> {
    Labelled(Zip(left, right), join)
}

impl<A: Node, B: Node> Node for Pair<A, B> {
    type Rank = Max<A::Rank, B::Rank>;
    type Many = <A::Many as Flag>::Or<B::Many>;
    type Origin = <A::Origin as Origin>::Or<B::Origin>;

    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        let Labelled(Zip(left, right), join) = self;
        left.extent(dialect)?.join(right.extent(dialect)?, *join, dialect)
    }
}

/// A whole expression: its operands, and the closure that holds its operators.
#[inline(always)]
pub fn map<N: Node, F: Fn(N::Item) -> T, T>(operands: N, function: F) -> Map<N, F> {
    Map(operands, function)
}

/// The same, where the closure calls a function of the user's.
#[inline(always)]
pub fn map_calling<N: Node, F: FnMut(N::Item) -> T, T>(
    operands: N,
    function: F,
) -> MapCalling<N, F> {
    MapCalling(operands, function.into())
}

impls! {
    [impl<N: Node, F: Fn(N::Item) -> T, T> Node for Map<N, F>]
    [impl<N: Node, F: FnMut(N::Item) -> T, T> Node for MapCalling<N, F>] => {
        type Rank = N::Rank;
        type Many = N::Many;
        type Origin = N::Origin;

        fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
            self.0.extent(dialect)
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "in Julia this operator is not element-wise on these arrays",
    label = "put a dot before the operator: `.*`, `./`, `.%`, `.==`, `.<`, `.*=`",
    note = "for a matrix product, call `.dot(&b)`; for the power of each element, write `.^`"
)]
pub trait Undotted {}

#[diagnostic::do_not_recommend]
impl Undotted for No {}

/// The operands of an undotted Julia `*`, `/`, `%` or ordering: not both arrays.
#[inline(always)]
pub fn undotted_pair<A: Node, B: Node>(left: A, right: B) -> Pair<A, B>
where
    <A::Many as Flag>::And<B::Many>: Undotted,
{
    pair(left, right, Join::Conform)
}

/// The operands of an undotted Julia `==` or `!=`, which compares whole arrays at home.
#[inline(always)]
pub fn undotted<N: Node<Many: Undotted>>(operands: N) -> N {
    operands
}

#[diagnostic::on_unimplemented(
    message = "in Python this repeats the list, but here it would multiply each entry",
    label = "a list times a scalar",
    note = "to repeat, write `[0, 1].repeat(n)`; to multiply, write `array![0, 1] * n`"
)]
pub trait ListFactor {}

#[diagnostic::do_not_recommend]
impl ListFactor for Yes {}

/// What a list literal is multiplied by in a 0-based dialect: an array.
#[inline(always)]
pub fn beside_list<N: Node<Many: ListFactor>>(factor: N) -> N {
    factor
}
