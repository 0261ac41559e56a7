//! A reduction as a method with no keywords, whose receiver may have a method of that name itself.
//!
//! The call stays as the user wrote it. An array before it is reduced first, and gives way to a
//! `Done`, which has the method and hands the result on.

use core::marker::PhantomData;

use crate::error::Outcome;
use crate::function::summands::{self, Choice};
use crate::function::whole::{Done, DoneAlong, Function};
use crate::kernel::scalar;
use crate::operand::{
    Held, Holder, Node, Ready, Storage, Visible, WholeLeaf, choice, hold_value, whole,
};
use crate::statement::{Applying, Argument, Reducible, SoleOperand, optimise_first};
use crate::types::{Concrete, Dyn, Flag, Honoured, No, Permits, Yes};

/// What stands before the dot.
pub trait Receiver<L> {
    /// The type of the values that are reduced, if any are.
    type Item;
}

/// What a method is called on, where `F` is its function and `A` says whether it is given an axis.
pub trait Receives<L, F, A, M> {
    /// A holder.
    type Called;
    fn called(self, language: L, function: F) -> Outcome<Self::Called>;
}

type Handed<A, R> = Held<<A as Flag>::Pick<DoneAlong<R>, Done<R>>>;

#[inline(always)]
fn handed<A: Flag, R>(result: R) -> Handed<A, R> {
    hold_value(if A::VALUE { A::then(DoneAlong(result)) } else { A::otherwise(Done(result)) })
}

/// The holder of a receiver that is no array.
pub struct Own<H>(H);

macro_rules! receivers {
    ($([$($params:tt)*] $receiver:ty: $item:ty, [$($marker:ident, $($bounds:tt)*)?] => $called:ty,
        |$this:pat_param, $language:pat_param, $function:pat_param| $make:expr;)*) => {$(
        impl<$($params)*, L> Receiver<L> for $receiver {
            type Item = $item;
        }

        #[allow(unused_parens, reason = "the marker may be missing")]
        impl<$($params)*, L, F, A: Flag, $($marker)?> Receives<L, F, A, ($($marker)?)> for $receiver
        $(where $($bounds)*)?
        {
            type Called = $called;

            #[inline(always)]
            fn called(self, $language: L, $function: F) -> Outcome<$called> {
                let $this = self;
                $make
            }
        }
    )*};
}

receivers! {
    [N: Node] (N, No): (), [] => Held<N::Item>, |(node, _), _, _| Ok(hold_value(scalar(&node)));
    [N: Node] (N, Yes): N::Item, [M, F: Function<(L, N), M>, N::Origin: Honoured<L>, L: Permits<Applying<F, N>>] => Handed<A, F::Output>,
        |(node, _), language, function| function.apply((language, node)).map(handed::<A, _>);
    [N: SoleOperand<L>] Held<Ready<N>>: <N::Values as Reducible>::Item,
        [M, F: Function<N::Values, M>, N::Values: Argument<F, Language: Permits<<N::Values as Argument<F>>::Work>>] => Handed<A, F::Output>,
        |ready, language, function| function.apply(ready.value.0.values(language)).map(handed::<A, _>);
    ['k, T] &'k Held<T>: (), [] => Held<&'k T>, |element, _, _| Ok(hold_value(&element.value));
    [H] Own<H>: (), [] => H, |Own(holder), _, _| Ok(holder);
}

/// An expression as a receiver.
#[inline(always)]
pub fn expression<N: Node>(node: N) -> (N, N::Many) {
    (node, N::Many::default())
}

/// The choice between the functions for numbers and for a mask.
#[inline(always)]
pub fn summands<L, R: Receiver<L>>(_: L, _: &R) -> Choice<R::Item> {
    summands::choice()
}

/// A holder of what the method is called on.
#[inline(always)]
pub fn called<L, F, A, R: Receives<L, F, A, M>, M>(
    (language, has_axis): (L, A),
    function: F,
    receiver: R,
) -> Outcome<R::Called> {
    optimise_first!(called((language, has_axis), function, receiver));
    receiver.called(language, function)
}

/// A holder `H` before a method that `full` reserves.
pub struct Reserved<H>(PhantomData<H>);

/// Starts the choice (see `operand::choice`); call `.reserved_receiver(holder, room)` on the result.
#[inline(always)]
pub fn reserved<H>(_: &H) -> candidate::First<Reserved<H>> {
    candidate::start(Reserved(PhantomData))
}

choice!(mod candidate { Subscript, Array, GenericArray, Other, });

impl<N> candidate::Subscript<Reserved<Held<Ready<N>>>> {
    #[inline(always)]
    pub fn reserved_receiver(&self, ready: Held<Ready<N>>, _: &mut Option<()>) -> Held<Ready<N>> {
        ready
    }
}

type Readied<'k, S, R> = Held<Ready<WholeLeaf<'k, S, R>>>;

impl<H: Holder<Value: Visible<Array = S>>, S: Storage<Dim: Concrete> + ?Sized>
    candidate::Array<Reserved<H>>
{
    #[inline]
    pub fn reserved_receiver<'k>(
        &self,
        holder: H,
        room: &'k mut Option<H>,
    ) -> Readied<'k, S, <S::Dim as Concrete>::Rank>
    where
        S: 'k,
    {
        hold_value(Ready(whole(H::get(room.insert(holder)).array())))
    }
}

impl<H: Holder<Value: Visible<Array = S>>, S: Storage + ?Sized>
    candidate::GenericArray<Reserved<H>>
{
    #[inline]
    pub fn reserved_receiver<'k>(&self, holder: H, room: &'k mut Option<H>) -> Readied<'k, S, Dyn>
    where
        S: 'k,
    {
        hold_value(Ready(whole(H::get(room.insert(holder)).array())))
    }
}

impl<H> candidate::Other<Reserved<H>> {
    #[inline(always)]
    pub fn reserved_receiver(&self, holder: H, _: &mut Option<()>) -> Own<H> {
        Own(holder)
    }
}
