//! Adapts the parts of a joined list to each other, as in Julia's `[0; x; 1]`.

use core::marker::PhantomData;

use super::Part;
use crate::operand::{Applies, SideRule, choice, role};
use crate::types::Flag;

/// Stands for the operands of a part, in its `syntax`.
#[inline]
pub fn has_array<I, M: Flag>(_: &Part<I, M>) -> M {
    M::default()
}

/// Parts with the items `S` and `T`, and the syntax `J` and `K`.
pub struct Neighbours<J, S, K, T, Rule = ()> {
    syntax: (J, K),
    types: PhantomData<(S, T, Rule)>,
}

type Choice<J, S, K, T, Rule> = candidate::First<Neighbours<J, S, K, T, Rule>>;

/// Starts the choice (see `operand::choice`); call `.adapted_parts(first, second)` on the result.
#[inline]
pub fn neighbours<J, A: Iterator, M, K, B: Iterator, N, Rule>(
    syntax: (J, K),
    _: &Part<A, M>,
    _: &Part<B, N>,
) -> Choice<J, A::Item, K, B::Item, Rule> {
    candidate::start(Neighbours { syntax, types: PhantomData })
}

choice!(mod candidate { Alike, RuleForSecond, RuleForFirst, Other, });

impls! {
    [impl<J, T, K> candidate::Alike<Neighbours<J, T, K, T>>]
    [impl<J, S, K, T> candidate::Other<Neighbours<J, S, K, T>>] => {
        #[inline]
        pub fn adapted_parts<A, B>(&self, first: A, second: B) -> (A, B) {
            (first, second)
        }
    }
}

impl<J, S, K: Copy, T, Rule> candidate::RuleForSecond<Neighbours<J, S, K, T, Rule>>
where
    (role::Alike, K): Applies<Rule, T, S>,
{
    #[inline]
    pub fn adapted_parts<A, B: Iterator<Item = T>, M>(
        &self,
        first: A,
        second: Part<B, M>,
    ) -> (A, Part<impl Iterator<Item = S> + use<J, S, K, T, Rule, A, B, M>, M>)
    where
        Rule: SideRule<K, T, S, S>,
    {
        let syntax = self.syntax.1;
        (first, second.map(move |item| Rule::convert(&syntax, &item)))
    }
}

impl<J: Copy, S, K, T, Rule> candidate::RuleForFirst<Neighbours<J, S, K, T, Rule>>
where
    (role::Alike, J): Applies<Rule, S, T>,
{
    #[inline]
    pub fn adapted_parts<A: Iterator<Item = S>, B, M>(
        &self,
        first: Part<A, M>,
        second: B,
    ) -> (Part<impl Iterator<Item = T> + use<J, S, K, T, Rule, A, B, M>, M>, B)
    where
        Rule: SideRule<J, S, T, T>,
    {
        let syntax = self.syntax.0;
        (first.map(move |item| Rule::convert(&syntax, &item)), second)
    }
}
