//! Adapts two values to each other: the sides of an operator, or two arguments of a function.
//!
//! Whatever Rust takes is passed on as it is. Otherwise one of the [`rules`] may convert a side, or
//! explain the mistake. A write consults the same rules, in `statement::suit`.

pub mod role;
mod rules;

use core::marker::PhantomData;

use self::role::Takes;
pub use self::rules::{Applies, SideRule, Unwrapped};
use self::syntax::Typed;
use super::choice;
use crate::kernel::Copied;
use crate::types::BlamedOn;

/// What the macro can see of a side.
pub mod syntax {
    /// `np.pi` or its kin, or arithmetic on nothing but those and literals.
    pub struct Constant;
    pub struct IntegerLiteral;
    pub struct Other;

    /// A side whose type in Rust is the one that was meant. A constant merely defaults to `f64`.
    pub trait Typed {}
    impl Typed for IntegerLiteral {}
    impl Typed for Other {}
}

/// An `L` with the syntax `J` and an `R` with the syntax `K`, in the role `O`. The `Rule` for them,
/// if there is one, is inferred.
pub struct Sides<O, J, L: ?Sized, K, R: ?Sized, Rule = ()>(
    PhantomData<(O, J, K, Rule)>,
    PhantomData<L>,
    PhantomData<R>,
);

/// Starts the choice (see `operand::choice`). Call `.adapted_sides(left, right)` on the result, or
/// for a comparison, which moves neither, `.compared_sides(&left, &right)`.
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

        #[inline(always)]
        pub fn compared_sides<'a>(&self, left: &'a L, right: &'a R) -> (&'a L, &'a R) {
            (left, right)
        }
    }
}

// `S` is the side's own type again: as a parameter of the method, it puts an error under that side.
impl<O, J, L, K, R, Rule> candidate::RuleForRight<Sides<O, J, L, K, R, Rule>>
where
    (O, K, J): Applies<Rule, R, L>,
{
    #[inline(always)]
    pub fn adapted_sides<S, T>(&self, left: L, right: S) -> (L, T)
    where
        BlamedOn<S, Rule>: SideRule<S, L, T>,
    {
        (left, Rule::convert(&right))
    }

    #[inline(always)]
    pub fn compared_sides<'a, S, T>(&self, left: &'a L, right: &S) -> (&'a L, Copied<T>)
    where
        BlamedOn<S, Rule>: SideRule<S, L, T>,
    {
        (left, Copied(Rule::convert(right)))
    }
}

impl<O, J, L, K, R, Rule> candidate::RuleForLeft<Sides<O, J, L, K, R, Rule>>
where
    (O, J, K): Applies<Rule, L, R>,
{
    #[inline(always)]
    pub fn adapted_sides<S, T>(&self, left: S, right: R) -> (T, R)
    where
        BlamedOn<S, Rule>: SideRule<S, R, T>,
    {
        (Rule::convert(&left), right)
    }

    #[inline(always)]
    pub fn compared_sides<'a, S, T>(&self, left: &S, right: &'a R) -> (Copied<T>, &'a R)
    where
        BlamedOn<S, Rule>: SideRule<S, R, T>,
    {
        (Copied(Rule::convert(left)), right)
    }
}

impl<O: Takes<L, R>, J: Typed, L: ?Sized, K: Typed, R: ?Sized>
    candidate::ReferenceOnRight<Sides<O, J, L, K, &R>>
{
    #[inline(always)]
    pub fn compared_sides<'a>(&self, left: &'a L, right: &&'a R) -> (&'a L, &'a R) {
        (left, right)
    }
}

impl<O: Takes<L, R>, J: Typed, L: ?Sized, K: Typed, R: ?Sized>
    candidate::ReferenceOnLeft<Sides<O, J, &L, K, R>>
{
    #[inline(always)]
    pub fn compared_sides<'a>(&self, left: &&'a L, right: &'a R) -> (&'a L, &'a R) {
        (left, right)
    }
}
