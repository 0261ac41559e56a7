//! What an expression becomes: a result, an index, or the value of a write.

use ndarray::Array;

use super::{Computing, Many, One};
use crate::error::Outcome;
use crate::kernel::{Map, collect, scalar};
use crate::operand::number::PrimitiveInteger;
use crate::operand::{Exact, Faults, LazyMask, Measured, Node};
use crate::types::{
    Count, Honoured, HonouredInIndex, Language, No, Origin, Permits, Sharing, Unshared, Yes,
};

type ArrayOf<T, N> = Array<T, <<N as Node>::Rank as Count>::Dim>;

/// An array of `T` with the rank of an expression `N`, and in Julia with its lower bounds.
pub type Bounded<L, N, T> =
    <<L as Language>::Origin<<N as Node>::Origin> as Origin>::Of<ArrayOf<T, N>>;

/// Checks the shapes in an expression, and gives its lower bounds to the array that `make` makes.
#[inline(always)]
pub(crate) fn with_bounds<L: Language, N: Node, T>(
    node: &N,
    make: impl FnOnce() -> Outcome<ArrayOf<T, N>>,
) -> Outcome<Bounded<L, N, T>> {
    node.check_shapes::<L>()?;
    if const { !<L::Origin<N::Origin>>::IS_OFFSET } {
        return make().map(unbounded::<L::Origin<N::Origin>, _>);
    }
    let lower = <dyn Measured>::lower(node, L::DIALECT)?;
    Ok(<L::Origin<N::Origin>>::attach(make()?, &lower))
}

/// Unlike a closure, this is compiled once for all statements with one type of result.
#[inline(always)]
fn unbounded<O: Origin, T>(array: T) -> O::Of<T> {
    O::attach(array, &[])
}

/// The two ends of an expression `N`, chosen by its `Many`: one call, or a loop.
pub trait Form<N: Node> {
    type Result<L: Language>;
    type Value;
    type Exact;
    fn result<L: Language>(node: N) -> Outcome<Self::Result<L>>;
    fn value(node: N) -> Self::Value;
    fn exact<L: Language>(node: N) -> Outcome<Self::Exact>
    where
        N: Node<Item = Exact>;
}

impl<N: Node> Form<N> for No {
    type Result<L: Language> = N::Item;
    type Value = One<N::Item>;
    type Exact = i128;

    #[inline]
    fn result<L: Language>(node: N) -> Outcome<N::Item> {
        Ok(scalar(&node))
    }

    #[inline]
    fn value(node: N) -> One<N::Item> {
        One(scalar(&node))
    }

    #[inline]
    fn exact<L: Language>(node: N) -> Outcome<i128>
    where
        N: Node<Item = Exact>,
    {
        scalar(&node).value()
    }
}

impl<N: Node> Form<N> for Yes {
    type Result<L: Language> = Bounded<L, N, N::Item>;
    type Value = Many<N>;
    type Exact = ArrayOf<isize, N>;

    fn result<L: Language>(node: N) -> Outcome<Self::Result<L>> {
        with_bounds::<L, _, _>(
            &node,
            #[inline(always)]
            || collect(&node, L::DIALECT.aligned_at(), L::SHARING),
        )
    }

    #[inline]
    fn value(node: N) -> Many<N> {
        Many(node)
    }

    fn exact<L: Language>(node: N) -> Outcome<Self::Exact>
    where
        N: Node<Item = Exact>,
    {
        node.check_shapes::<L>()?;
        let (faults, aligned_at) = (Faults::default(), L::DIALECT.aligned_at());
        let narrowed = Map(node, |index: Exact| {
            index.narrow().inspect_err(|fault| faults.note(fault)).unwrap_or(0)
        });
        let array = collect(&narrowed, aligned_at, L::SHARING)?;
        // Threads cannot tell which of two kinds comes first.
        if const { L::Sharing::IS_SHARED } && faults.kinds() > 1 {
            faults.forget();
            drop::<Self::Exact>(collect(&narrowed, aligned_at, Unshared)?);
        }
        faults.outcome().map(|()| array)
    }
}

/// The scalar or the array that an expression comes to.
#[inline]
pub fn evaluate<L, N>(_: L, node: N) -> Outcome<<N::Many as Form<N>>::Result<L>>
where
    L: Language + Permits<Computing<N::Many, N>>,
    N: Node<Many: Form<N>, Origin: Honoured<L>>,
{
    <N::Many>::result::<L>(node)
}

/// An expression as the value of a write, which evaluates arrays as it goes.
#[inline]
pub fn lazy_value<N: Node<Many: Form<N>>>(node: N) -> <N::Many as Form<N>>::Value {
    <N::Many>::value(node)
}

/// The position or index array that index arithmetic comes to.
#[inline]
pub fn exact_index<L, N>(_: L, node: N) -> Outcome<<N::Many as Form<N>>::Exact>
where
    L: Language + Permits<Computing<N::Many, N>>,
    N: Node<Item = Exact, Many: Form<N>, Origin: HonouredInIndex<L>>,
{
    <N::Many>::exact::<L>(node)
}

/// The index that an expression `N` comes to, chosen by its `Many` and its element type.
#[diagnostic::on_unimplemented(
    message = "the result of this expression cannot be used as an index",
    label = "an index array holds integers, and a mask holds `bool`"
)]
pub trait IndexForm<L, N: Node> {
    type Index;
    /// What it takes to make that. A mask is left to its subscript.
    type Work;
    fn index(node: N) -> Outcome<Self::Index>;
}

#[diagnostic::do_not_recommend]
impl<L, N: Node<Item = T>, T> IndexForm<L, N> for (No, T) {
    type Index = T;
    type Work = ();

    #[inline]
    fn index(node: N) -> Outcome<T> {
        Ok(scalar(&node))
    }
}

#[diagnostic::do_not_recommend]
impl<L: Language, N: Node<Item = I>, I: PrimitiveInteger> IndexForm<L, N> for (Yes, I) {
    type Index = <Yes as Form<N>>::Result<L>;
    type Work = Computing<Yes, N>;

    fn index(node: N) -> Outcome<Self::Index> {
        <Yes as Form<N>>::result::<L>(node)
    }
}

#[diagnostic::do_not_recommend]
impl<L: Language, N: Node<Item = bool>> IndexForm<L, N> for (Yes, bool) {
    type Index = LazyMask<N>;
    type Work = ();

    fn index(node: N) -> Outcome<LazyMask<N>> {
        LazyMask::new::<L>(node)
    }
}

/// The index that a comparison or a logical or bitwise expression comes to. A mask stays lazy.
#[inline]
pub fn lazy_index<L: Permits<W>, N: Node, I, W>(_: L, node: N) -> Outcome<I>
where
    (N::Many, N::Item): IndexForm<L, N, Index = I, Work = W>,
{
    <(N::Many, N::Item)>::index(node)
}
