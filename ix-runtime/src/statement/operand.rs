//! A subscript inside an expression: a leaf of the engine, with no array in between.

use ndarray::{Array, CowArray};

use super::{
    ArraysIn, Gatherable, Index, LookedUp, Subscript, Unread, apart, by_size, optimise_first,
};
use crate::error::Outcome;
use crate::kernel::{Axes, Elements, Gathered, Layout, PerAxis, Window, rarely};
use crate::operand::{Copyable, Held, Leaf, Ready, hold_place, hold_value, leaf};
use crate::resolve::{Frame, Items, Lower};
use crate::types::{Count, Either, Element, Gather, Language, Length, Origin, Plain, View};

/// Where an operand is read.
pub trait Use {
    /// What matters there of the origin `O`.
    type Origin<O: Origin>: Origin;
}

/// Beside others, in a statement's loop. It needs a shape for that.
pub struct InLoop;
/// By itself, under a reduction of all values. What a mask picks then needs no copy.
pub struct InReduction;

impl Use for InLoop {
    type Origin<O: Origin> = O;
}

impl Use for InReduction {
    type Origin<O: Origin> = Plain;
}

/// How a class of result becomes an operand, for the [`Use`] `U`.
#[diagnostic::on_unimplemented(
    message = "`{A}` is not `Clone`, so it cannot be copied",
    label = "this makes a new array",
    note = "borrow instead, with `ref` or `mut` before the array, or derive `Clone`"
)]
pub trait IntoOperand<'k, A, I, L, N, O, U = InLoop>: Sized {
    /// What it may have to keep until its statement ends.
    type Kept;
    type Output;
    fn operand(
        it: Subscript<'k, &'k A, I, L, Self, N, O>,
        kept: &'k mut Option<Self::Kept>,
    ) -> Outcome<Self::Output>;
}

/// Reads a subscript that is an operand.
#[inline(always)]
pub fn read_operand<'k, A, I, L, K: IntoOperand<'k, A, I, L, N, O>, N, O>(
    subscript: Subscript<'k, &'k A, I, L, K, N, O>,
    kept: &'k mut Option<K::Kept>,
) -> Outcome<K::Output> {
    optimise_first!(read_operand(subscript, kept));
    K::operand(subscript, kept)
}

/// Reads a subscript that is all that a function takes, for this `Use`.
#[inline(always)]
pub fn read_reduced<'k, A, I, L, K: IntoOperand<'k, A, I, L, N, O, U>, N, O, U>(
    subscript: Subscript<'k, &'k A, I, L, K, N, O>,
    (used, kept): (U, &'k mut Option<K::Kept>),
) -> Outcome<K::Output> {
    optimise_first!(read_reduced(subscript, (used, kept)));
    K::operand(subscript, kept)
}

macro_rules! operands {
    ($($class:ty, $origin:ty, $use:ty, [$($params:tt)*] => $kept:ty, $output:ty, |$it:ident, $room:pat_param| $make:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'k, I: Gatherable + 'k, L: Language + 'k, N: Count, $($params)*> IntoOperand<'k, A, I, L, N, $origin, $use> for $class {
            type Kept = $kept;
            type Output = $output;

            #[inline(always)]
            fn operand($it: Subscript<'k, &'k A, I, L, Self, N, $origin>, $room: &'k mut Option<$kept>) -> Outcome<$output> {
                $make
            }
        }
    )*};
}

operands! {
    Element, O, U, [A: 'k, O, U] => (), &'k Held<A>, |it, _| Ok(hold_place(it.index.element(it.elements)?));
    View, O, U, [A: 'k, O: Origin, U: Use] => Axes<N>, Readied<Window<'k, &'k A, N>, N, U::Origin<O>>,
        |it, room| ready::<I, _, _, _>(#[inline(always)] |lower| Ok(it.index.strided(it.elements, lower, room)?.into_window()));
    Gather, O, InLoop, [A: Copyable + 'k, O: Origin] => KeptGather<A, I, L, N>, Readied<LookedUp<'k, &'k A, I, L, N>, N, O>,
        |it, kept| ready::<I, _, _, _>(#[inline(always)] |lower| look_up(it, kept, lower));
    Either, Plain, InLoop, [A: Copyable + 'k] => (), Held<CowArray<'k, A, N::Dim>>,
        |it, _| it.index.view_or_copy::<A, N>(it.elements).map(hold_value);
    Gather, O, InReduction, [A: 'k, O] => Index<I, L>, Held<Ready<Unread<'k, A, I, L, N>>>,
        |it, kept| Ok(hold_value(Ready(Unread::new(it.elements, kept.insert(it.index)))));
    Either, O, InReduction, [A: 'k, O] => Index<I, L>, Held<Ready<Unread<'k, A, I, L, N>>>,
        |it, kept| Ok(hold_value(Ready(Unread::new(it.elements, kept.insert(it.index)))));
}

/// A gather's items, and its elements if they had to be copied.
type KeptGather<A, I, L, N> = (Index<I, L>, Option<Array<A, <N as Count>::Dim>>);

/// Index arrays are looked up in the statement's own loop. Anything else, such as a mask, is copied.
#[inline(always)]
fn look_up<'k, A: Clone, I: Gatherable, L: Language, N: Count, O>(
    Subscript { elements, index, .. }: Subscript<'k, &'k A, I, L, Gather, N, O>,
    kept: &'k mut Option<KeptGather<A, I, L, N>>,
    mut lower: Lower<'_>,
) -> Outcome<LookedUp<'k, &'k A, I, L, N>> {
    let (index, copy) = kept.insert((index, None));
    let index = &*index;
    if const { ArraysIn::<I>::FIXED > 0 }
        && let Some(gathered) = index.gathered(elements, lower.as_deref_mut())
    {
        return Ok(gathered);
    }
    // Without the copy beside it, the compiler sees how the lookups lie.
    if index.never_copies::<N>() {
        rarely();
        let error = apart(move || index.copy::<A, N>(elements, None).err());
        return Err(error.expect("a plan refuses what the engine does"));
    }
    lower.iter_mut().for_each(|lower| lower.clear());
    let copy = Elements::of_array(copy.insert(apart(|| index.copy::<A, N>(elements, lower))?));
    Ok(Gathered::of_copy(copy, Frame::plain(Layout::line(0), L::DIALECT).wording(index.language)))
}

/// A source `S` as a leaf of rank `N` and origin `O`, in a holder.
pub(super) type Readied<S, N, O> = Held<Ready<Leaf<S, N, O>>>;

/// The source that `make` gives, with its lower bounds.
#[inline(always)]
pub(super) fn ready<I: Items, S, N: Count, O: Origin>(
    make: impl FnOnce(Lower<'_>) -> Outcome<S>,
) -> Outcome<Readied<S, N, O>> {
    by_size::<I, N, _>(
        #[inline(always)]
        || {
            let mut lower = O::IS_OFFSET.then(PerAxis::new);
            let source = make(lower.as_mut())?;
            Ok(hold_value(Ready(leaf(source, lower.as_deref().unwrap_or(&[])))))
        },
    )
}
