//! The inner nodes of an expression.

use crate::{
    dialect::Dialect,
    error::Outcome,
    kernel::lockstep::Track,
    resolve::extent::{Extent, Join},
    resolve::space::Source,
    types::{
        flag::{Flag, No, Yes},
        origin::Origin,
        rank::{Count, Max},
    },
};

/// A place in the current block of a `Lockstep`.
#[derive(Clone, Copy)]
pub struct At<'t> {
    pub(crate) tracks: &'t [Track],
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl At<'_> {
    /// Where an expression with no arrays in it is evaluated.
    pub(crate) const NOWHERE: Self = Self { tracks: &[], row: 0, column: 0 };

    /// The same place, for the node after `N`.
    ///
    /// # Safety
    ///
    /// There must be a track for each leaf of `N`.
    #[inline(always)]
    pub(crate) unsafe fn after<N: Node>(self) -> Self {
        // SAFETY: the caller vouches for it.
        Self { tracks: unsafe { self.tracks.get_unchecked(N::LEAVES..) }, ..self }
    }
}

/// Something that has a value at each position of a shape.
///
/// # Safety
///
/// `sources` must visit `LEAVES` arrays, each of which broadcasts to the shape that `extent` gives,
/// and `row` must read nothing but those, in that order. If `Many` is `No`, `LEAVES` must be 0.
pub unsafe trait Node {
    type Item;
    type Rank: Count;
    /// Whether there is an array in it, even one of rank 0.
    type Many: Flag;
    type Origin: Origin;
    const LEAVES: usize;

    /// Whether all its operands are plain, so that its operators are cheap and have no effects.
    fn is_plain() -> bool;
    fn extent(&self, dialect: Dialect) -> Outcome<Extent>;
    fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>));

    /// The values of a row from `at` on, by their distance from there.
    ///
    /// The closure holds copies of its pointers, so a loop that writes need not load them again.
    ///
    /// # Safety
    ///
    /// The tracks must follow the sources, with column strides of 1 if `UNIT`, and the closure
    /// must be called only for columns of their block.
    unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> Self::Item;
}

/// Implements [`Node`] for a type that has the same value everywhere.
macro_rules! scalar_node {
    ([$($params:tt)*] $node:ty: $item:ty, plain if $plain:ty, |$this:pat_param| $value:expr) => {
        // SAFETY: it has no sources, and reads none.
        unsafe impl<$($params)*> $crate::expr::node::Node for $node {
            type Item = $item;
            type Rank = $crate::types::rank::Rank<0>;
            type Many = $crate::types::flag::No;
            type Origin = $crate::types::origin::Plain;
            const LEAVES: usize = 0;

            #[inline(always)]
            fn is_plain() -> bool {
                $crate::kernel::plain::is_plain::<$plain>()
            }

            #[inline]
            fn extent(
                &self,
                _: $crate::dialect::Dialect,
            ) -> $crate::error::Outcome<$crate::resolve::extent::Extent> {
                Ok(Default::default())
            }

            #[inline(always)]
            fn sources<'s>(&'s self, _: &mut impl FnMut($crate::resolve::space::Source<'s>)) {}

            #[inline(always)]
            unsafe fn row<const UNIT: bool>(
                &self,
                _: $crate::expr::node::At<'_>,
            ) -> impl Fn(usize) -> Self::Item {
                let $this = self;
                move |_| $value
            }
        }
    };
}
pub(crate) use scalar_node;

scalar_node!([] (): (), plain if bool, |_| ());

// SAFETY: every answer is that of `N`.
unsafe impl<N: Node> Node for &N {
    type Item = N::Item;
    type Rank = N::Rank;
    type Many = N::Many;
    type Origin = N::Origin;
    const LEAVES: usize = N::LEAVES;

    fn is_plain() -> bool {
        N::is_plain()
    }

    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        N::extent(self, dialect)
    }

    #[inline(always)]
    fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>)) {
        N::sources(self, visit);
    }

    #[inline(always)]
    unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> N::Item {
        // SAFETY: the caller's promise is the same.
        unsafe { N::row::<UNIT>(self, at) }
    }
}

/// Two nodes, side by side.
pub struct Pair<A, B>(pub(super) A, pub(super) B, pub(super) Join);

/// The operands of an operator.
#[inline(always)]
pub fn pair<A: Node, B: Node>(left: A, right: B, join: Join) -> Pair<A, B> {
    Pair(left, right, join)
}

// SAFETY: the sources are those of both halves, whose shapes `join` checks.
unsafe impl<A: Node, B: Node> Node for Pair<A, B> {
    type Item = (A::Item, B::Item);
    type Rank = Max<A::Rank, B::Rank>;
    type Many = <A::Many as Flag>::Or<B::Many>;
    type Origin = <A::Origin as Origin>::Or<B::Origin>;
    const LEAVES: usize = A::LEAVES + B::LEAVES;

    #[inline(always)]
    fn is_plain() -> bool {
        A::is_plain() && B::is_plain()
    }

    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        self.0.extent(dialect)?.join(self.1.extent(dialect)?, self.2, dialect)
    }

    #[inline(always)]
    fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>)) {
        self.0.sources(visit);
        self.1.sources(visit);
    }

    #[inline(always)]
    unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> Self::Item {
        // SAFETY: the caller's tracks are those of `A`, followed by those of `B`.
        let (left, right) =
            unsafe { (self.0.row::<UNIT>(at), self.1.row::<UNIT>(at.after::<A>())) };
        #[inline(always)]
        move |k| (left(k), right(k))
    }
}

/// A function of a node's values.
pub struct Map<N, F>(N, F);

/// A whole expression: its operands, and the closure that holds its operators.
#[inline(always)]
pub fn map<N: Node, F: Fn(N::Item) -> T, T>(operands: N, function: F) -> Map<N, F> {
    Map(operands, function)
}

// SAFETY: the sources and the shape are those of `N`.
unsafe impl<N: Node, F: Fn(N::Item) -> T, T> Node for Map<N, F> {
    type Item = T;
    type Rank = N::Rank;
    type Many = N::Many;
    type Origin = N::Origin;
    const LEAVES: usize = N::LEAVES;

    #[inline(always)]
    fn is_plain() -> bool {
        N::is_plain()
    }

    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        self.0.extent(dialect)
    }

    #[inline(always)]
    fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>)) {
        self.0.sources(visit);
    }

    #[inline(always)]
    unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> T {
        // SAFETY: the caller's promise is the same.
        let (operands, function) = (unsafe { self.0.row::<UNIT>(at) }, &self.1);
        #[inline(always)]
        move |k| function(operands(k))
    }
}

/// The value of an expression with no arrays in it.
#[inline(always)]
pub(crate) fn scalar<N: Node>(node: &N) -> N::Item {
    assert!(N::LEAVES == 0);
    // SAFETY: with no leaves, it needs no tracks.
    unsafe { node.row::<true>(At::NOWHERE)(0) }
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
    Pair(left, right, Join::Conform)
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
