//! Adapts two values to each other: the sides of an operator, or two arguments of a function.
//!
//! Whatever Rust takes is passed on as it is. Otherwise one of the [`rules`] may convert a side, or
//! explain the mistake. A write consults the same rules, in `statement::suit`.

pub mod role;
mod rules;
mod within_argument;

use core::{marker::PhantomData, ops::Deref};

use self::role::{Comparing, Takes};
pub use self::rules::{Applies, SideRule, Unwrapped};
use self::syntax::Typed;
pub use self::within_argument::{maybe_pointer, prefix};
use super::choice;
use crate::types::BlamedOn;

/// What the macro can see of a side.
pub mod syntax {
    /// `np.pi` or its kin, or arithmetic on nothing but those and literals.
    pub struct Constant;
    pub struct IntegerLiteral;
    /// Anything else.
    pub struct Expression;

    /// A side whose type in Rust is the one that was meant. A constant merely defaults to `f64`.
    pub trait Typed {}
    impl Typed for IntegerLiteral {}
    impl Typed for Expression {}
}

/// An `L` with the syntax `J` and an `R` with the syntax `K`, in the role `O`. The `Rule` for them,
/// if there is one, is inferred.
pub struct Sides<O, J, L: ?Sized, K, R: ?Sized, Rule = ()>(
    PhantomData<(O, J, K, Rule)>,
    PhantomData<L>,
    PhantomData<R>,
);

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
pub fn sides<O, J, L: ?Sized, K, R: ?Sized, Rule>(
    _: (O, J, K),
    _: &L,
    _: &R,
) -> candidate::First<Sides<O, J, L, K, R, Rule>> {
    candidate::start(Sides(PhantomData, PhantomData, PhantomData))
}

choice! {
    mod candidate {
        Taken,
        RuleForRight,
        RuleForLeft,
        /// A comparison sees through a `&` on one side.
        ReferenceOnRight,
        ReferenceOnLeft,
        /// Rust may yet coerce a side, and otherwise reports the mistake itself.
        Other,
    }
}

impls! {
    [impl<O: Takes<L, R>, J: Typed, L: ?Sized, K: Typed, R: ?Sized> candidate::Taken<Sides<O, J, L, K, R>>]
    [impl<O, J, L: ?Sized, K, R: ?Sized> candidate::Other<Sides<O, J, L, K, R>>] => {
        #[inline(always)]
        pub fn adapted_sides<A, B>(&self, left: A, right: B) -> (A, B) {
            (left, right)
        }
    }
}

// With `BlamedOn`, a refusal is reported under the side that it concerns.
impl<O, J, L, K, R, Rule> candidate::RuleForRight<Sides<O, J, L, K, R, Rule>>
where
    (O, K, J): Applies<Rule, R, L>,
{
    #[inline(always)]
    pub fn adapted_sides<A, B: Deref<Target = R>, T>(&self, left: A, right: B) -> (A, Computed<T>)
    where
        BlamedOn<B, Rule>: SideRule<R, L, T>,
    {
        (left, Computed(Rule::convert(&right)))
    }
}

impl<O, J, L, K, R, Rule> candidate::RuleForLeft<Sides<O, J, L, K, R, Rule>>
where
    (O, J, K): Applies<Rule, L, R>,
{
    #[inline(always)]
    pub fn adapted_sides<A: Deref<Target = L>, B, T>(&self, left: A, right: B) -> (Computed<T>, B)
    where
        BlamedOn<A, Rule>: SideRule<L, R, T>,
    {
        (Computed(Rule::convert(&left)), right)
    }
}

impl<O: Comparing + Takes<L, R>, J: Typed, L: ?Sized, K: Typed, R: ?Sized>
    candidate::ReferenceOnRight<Sides<O, J, L, K, &R>>
{
    #[inline(always)]
    pub fn adapted_sides<'r, A>(&self, left: A, right: &&'r R) -> (A, &'r R) {
        (left, right)
    }
}

impl<O: Comparing + Takes<L, R>, J: Typed, L: ?Sized, K: Typed, R: ?Sized>
    candidate::ReferenceOnLeft<Sides<O, J, &L, K, R>>
{
    #[inline(always)]
    pub fn adapted_sides<'l, B>(&self, left: &&'l L, right: B) -> (&'l L, B) {
        (left, right)
    }
}
