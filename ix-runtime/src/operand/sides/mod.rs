//! Adapts two values to each other: the sides of an operator, or two arguments of a function.
//!
//! Whatever Rust takes is passed on as it is. Otherwise one of the [`rules`] may convert a side, or
//! explain the mistake. A write consults the same rules, in `statement::suit`.

mod beforehand;
mod counts;
pub mod formula;
mod julia_mask;
mod refusals;
pub mod role;
mod rules;
pub mod syntax;
mod table;
mod within_argument;

use core::{marker::PhantomData, ops::Deref};

use self::beforehand::widened;
pub use self::beforehand::{constant, signing};
pub use self::counts::{SubCount, check_difference};
pub use self::julia_mask::times_flag;
pub use self::refusals::Unwrapped;
use self::role::{Comparing, Computing, Takes};
pub use self::rules::{Applies, First, Second, SideRule};
use self::syntax::OfIntegers;
pub use self::table::tabulated;
pub use self::within_argument::{maybe_pointer, prefix};
use super::choice;
use super::number::PrimitiveInteger;
use crate::types::{BlamedOn, Yes};

/// An `L` with the syntax `J` and an `R` with the syntax `K`, in the role `O`. `I` is `Yes` if their
/// result is itself a side. The `Rule` for them, if there is one, is inferred.
pub struct Sides<'s, O, I, J, L: ?Sized, K, R: ?Sized, Rule = ()> {
    setting: &'s (O, I, J, K),
    types: PhantomData<(Rule, *const L, *const R)>,
}

/// A side that comes by value. An argument that is a place comes as a reference, and is cloned in
/// the call: Rust can then still coerce a `&mut f64` or a guard to the `f64` that is expected.
pub struct Computed<T>(pub T);

impl<T> Deref for Computed<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// Starts the choice (see `operand::choice`); call `.adapted_sides(left, right)` on the result.
#[inline(always)]
pub fn sides<'s, O, I, J, L: ?Sized, K, R: ?Sized, Rule>(
    setting: &'s (O, I, J, K),
    _: &L,
    _: &R,
) -> candidate::First<Sides<'s, O, I, J, L, K, R, Rule>> {
    candidate::start(Sides { setting, types: PhantomData })
}

choice! {
    mod candidate {
        Taken,
        RuleForRight,
        RuleForLeft,
        /// Two integer scalars of different types, which may yet meet a float.
        Widened,
        SecondRuleForRight,
        SecondRuleForLeft,
        /// A comparison sees through a `&` on one side, and Julia's `*` knows a mask.
        ParticularRight,
        ParticularLeft,
        /// Rust may yet coerce a side, and otherwise reports the mistake itself.
        Other,
    }
}

impls! {
    [impl<O: Takes<L, R, M>, I, J, L: ?Sized, K, R: ?Sized, M> candidate::Taken<Sides<'_, O, I, J, L, K, R, M>>]
    [impl<O, I, J, L: ?Sized, K, R: ?Sized> candidate::Other<Sides<'_, O, I, J, L, K, R>>] => {
        #[inline(always)]
        pub fn adapted_sides<A, B>(&self, left: A, right: B) -> (A, B) {
            (left, right)
        }
    }
}

// With `BlamedOn`, a refusal is reported under the side that it concerns. These four are written
// out, because the compiler would quote a macro in each message.
impl<O, I, J, L, K, R, Rule> candidate::RuleForRight<Sides<'_, O, I, J, L, K, R, Rule>>
where
    (O, K): Applies<Rule, R, L>,
{
    #[inline(always)]
    pub fn adapted_sides<A, B: Deref<Target = R>, T>(&self, left: A, right: B) -> (A, Computed<T>)
    where
        BlamedOn<B, Rule>: SideRule<K, R, L, T>,
    {
        (left, Computed(Rule::convert(&self.setting.3, &right)))
    }
}

impl<O, I, J, L, K, R, Rule> candidate::RuleForLeft<Sides<'_, O, I, J, L, K, R, Rule>>
where
    (O, J): Applies<Rule, L, R>,
{
    #[inline(always)]
    pub fn adapted_sides<A: Deref<Target = L>, B, T>(&self, left: A, right: B) -> (Computed<T>, B)
    where
        BlamedOn<A, Rule>: SideRule<J, L, R, T>,
    {
        (Computed(Rule::convert(&self.setting.2, &left)), right)
    }
}

impl<O, I, J, L, K, R, Rule> candidate::SecondRuleForRight<Sides<'_, O, I, J, L, K, R, Rule>>
where
    (O, K): Applies<Rule, R, L, Second>,
{
    #[inline(always)]
    pub fn adapted_sides<A, B: Deref<Target = R>, T>(&self, left: A, right: B) -> (A, Computed<T>)
    where
        BlamedOn<B, Rule>: SideRule<K, R, L, T>,
    {
        (left, Computed(Rule::convert(&self.setting.3, &right)))
    }
}

impl<O, I, J, L, K, R, Rule> candidate::SecondRuleForLeft<Sides<'_, O, I, J, L, K, R, Rule>>
where
    (O, J): Applies<Rule, L, R, Second>,
{
    #[inline(always)]
    pub fn adapted_sides<A: Deref<Target = L>, B, T>(&self, left: A, right: B) -> (Computed<T>, B)
    where
        BlamedOn<A, Rule>: SideRule<J, L, R, T>,
    {
        (Computed(Rule::convert(&self.setting.2, &left)), right)
    }
}

impl<O: Computing, J: OfIntegers, L: PrimitiveInteger, K: OfIntegers, R: PrimitiveInteger>
    candidate::Widened<Sides<'_, O, Yes, J, L, K, R>>
{
    #[inline(always)]
    pub fn adapted_sides(
        &self,
        left: impl Deref<Target = L>,
        right: impl Deref<Target = R>,
    ) -> (Computed<i128>, Computed<i128>) {
        (widened(*left), widened(*right))
    }
}

impl<O: Comparing + Takes<L, R>, I, J, L: ?Sized, K, R: ?Sized>
    candidate::ParticularRight<Sides<'_, O, I, J, L, K, &R>>
{
    #[inline(always)]
    pub fn adapted_sides<'r, A>(&self, left: A, right: &&'r R) -> (A, &'r R) {
        (left, right)
    }
}

impl<O: Comparing + Takes<L, R>, I, J, L: ?Sized, K, R: ?Sized>
    candidate::ParticularLeft<Sides<'_, O, I, J, &L, K, R>>
{
    #[inline(always)]
    pub fn adapted_sides<'l, B>(&self, left: &&'l L, right: B) -> (&'l L, B) {
        (left, right)
    }
}
