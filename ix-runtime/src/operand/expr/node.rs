//! The inner nodes of an expression.

use core::ops::Deref;

use super::{Extents, Measured};
use crate::error::Outcome;
#[cfg(feature = "rayon")]
use crate::kernel::{Calling, Pace};
use crate::kernel::{Cloned, Eager, Map, MapCalling, Source, Stretched, Zip, is_line};
use crate::resolve::Join;
use crate::types::{Count, Dialect, Flag, Language, Length, Max, No, Origin, Yes};

/// A source, with what the dialects need to know of it.
///
/// No node that an expansion keeps in a temporary may hold an `impl Trait`. The compiler takes that
/// to need a drop, and so to borrow its operands until the user's statement ends.
pub trait Node: Source {
    type Rank: Count;
    /// Whether there is an array in it, even one of rank 0.
    type Many: Flag;
    type Origin: Origin;
    /// Its item, with `()` for everything but the numbers that are scalars.
    type Numbers: Copy;

    fn numbers(&self) -> Self::Numbers;

    /// Adds its shape and bounds, by the rules of each operator, if it has any array.
    fn measure(&self, extents: &mut Extents);

    /// Checks what the operators ask of their operands, beyond that they broadcast.
    #[inline]
    fn check_shapes<L: Language>(&self) -> Outcome {
        if const { !L::DIALECT.is_one_based() } {
            return Ok(());
        }
        let has_bounds = L::DIALECT == Dialect::Julia && Self::Origin::IS_OFFSET;
        if const { Self::Rank::FIXED == 1 } && !has_bounds && is_line(self) {
            return Ok(());
        }
        <dyn Measured>::check_shapes(self, L::DIALECT, has_bounds)
    }
}

/// Two nodes, side by side.
pub type Pair<A, B> = Zip<A, B, Join>;

/// The operands of an operator.
#[inline]
pub fn pair<A: Node, B: Node>(left: A, right: B, join: Join) -> Pair<A, B> {
    Zip(left, right, join)
}

impl<A: Node, B: Node> Node for Pair<A, B> {
    type Rank = Max<A::Rank, B::Rank>;
    type Many = <A::Many as Flag>::Or<B::Many>;
    type Origin = <A::Origin as Origin>::Or<B::Origin>;
    type Numbers = (A::Numbers, B::Numbers);

    #[inline]
    fn numbers(&self) -> Self::Numbers {
        (self.0.numbers(), self.1.numbers())
    }

    #[inline]
    fn measure(&self, extents: &mut Extents) {
        if const { A::ARRAYS > 0 } {
            self.0.measure(extents);
        }
        if const { B::ARRAYS > 0 } {
            self.1.measure(extents);
        }
        if const { A::ARRAYS > 0 && B::ARRAYS > 0 } {
            extents.join(self.2);
        }
    }
}

/// A whole expression: its operands, and the closure that holds its operators.
#[inline]
pub fn map<N: Node, F: Fn(N::Item) -> T, T>(operands: N, function: F) -> Map<N, F> {
    Map(operands, function)
}

/// The same, where the closure calls a function of the user's.
#[inline]
pub fn map_calling<N: Node, F: FnMut(N::Item) -> T, T>(
    operands: N,
    function: F,
) -> MapCalling<N, F> {
    MapCalling(operands, function.into())
}

/// The same in `par_idx!`, where the statement remembers the `pace` of that function.
#[cfg(feature = "rayon")]
#[inline]
pub fn map_shared<N: Node, F: Fn(N::Item) -> T + Sync, T>(
    operands: N,
    function: F,
    pace: &'static Pace,
) -> Calling<N, F> {
    Calling::new(operands, function, pace)
}

impls! {
    [impl<N: Node> Node for Stretched<N>]
    [impl<N: Node<Item: Deref<Target: Clone>>> Node for Cloned<N>]
    [impl<'a, N: Node<Item = &'a A>, A: Copy + 'a> Node for Eager<N>]
    [impl<N: Node, F: Fn(N::Item) -> T, T> Node for Map<N, F>]
    [#[cfg(feature = "rayon")] impl<N: Node, F: Fn(N::Item) -> T, T> Node for Calling<N, F>]
    [impl<N: Node, F: FnMut(N::Item) -> T, T> Node for MapCalling<N, F>] => {
        type Rank = N::Rank;
        type Many = N::Many;
        type Origin = N::Origin;
        type Numbers = ();

        #[inline]
        fn numbers(&self) {}

        #[inline]
        fn measure(&self, extents: &mut Extents) {
            self.0.measure(extents);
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
#[inline]
pub fn undotted_pair<A: Node, B: Node>(left: A, right: B) -> Pair<A, B>
where
    <A::Many as Flag>::And<B::Many>: Undotted,
{
    pair(left, right, Join::Conform)
}

/// The operands of an undotted Julia `==` or `!=`, which compares whole arrays at home.
#[inline]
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
#[inline]
pub fn beside_list<N: Node<Many: ListFactor>>(factor: N) -> N {
    factor
}
