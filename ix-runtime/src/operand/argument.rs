//! Adapts an argument to the parameter of a user's function, as a method call adapts its receiver.
//!
//! In `f(passed(&tag, …))`, the type that `f` expects reaches the tag before the second argument
//! of `passed` is looked at, so a choice there can ask for it.

use core::{marker::PhantomData, ops::Deref};

use crate::kernel::Copied;
use crate::operand::number::{Integer, PrimitiveInteger};
use crate::operand::{Applies, Copyable, SideRule, Tag, choice, role};

/// An argument for a parameter of type `P`.
#[inline(always)]
pub fn passed<P>(_: &Tag<P>, argument: P) -> P {
    argument
}

/// A parameter `P`, and an argument `T` with the syntax `J`. A `Rule` for them is inferred.
pub struct Argument<'s, J, P, T: ?Sized, Rule = ()> {
    syntax: &'s J,
    types: PhantomData<(P, Rule, T)>,
}

/// Starts a choice (see `operand::choice`); call one of the methods below on the result.
#[inline(always)]
pub fn argument<'s, J, P, T: ?Sized, Rule>(
    syntax: &'s J,
    _: &Tag<P>,
    _: &T,
) -> passing::First<Argument<'s, J, P, T, Rule>> {
    passing::start(Argument { syntax, types: PhantomData })
}

choice! {
    mod passing {
        /// A generic parameter takes this one.
        SameType,
        /// A `Box`, a guard or a reference, for a function that takes its content.
        Pointer,
        PointerToPointer,
        /// It may be coerced to the one expected.
        Reference,
        Adapted,
        /// An integer scalar, for a function that takes a float.
        Rule,
        Other,
    }
}

impls! {
    [impl<J, T> passing::SameType<Argument<'_, J, T, T>>]
    [impl<J, P, T: ?Sized> passing::Reference<Argument<'_, J, P, &T>>]
    [impl<J, P, T: ?Sized> passing::Reference<Argument<'_, J, P, &mut T>>]
    [impl<J, P, T: ?Sized> passing::Other<Argument<'_, J, P, T>>] => {
        #[inline(always)]
        pub fn element_argument<A: Copyable>(&self, element: &A) -> A {
            element.clone()
        }

        #[inline(always)]
        pub fn computed_argument<A>(&self, value: A, _: &mut Option<()>) -> A {
            value
        }

        #[inline(always)]
        pub fn position_argument<A>(&self, value: A) -> A {
            value
        }
    }
}

impls! {
    [impl<J, P: Clone, T: Deref<Target = P>> passing::Pointer<Argument<'_, J, P, T>>]
    [impl<J, P: Clone, T: Deref<Target: Deref<Target = P>>> passing::PointerToPointer<Argument<'_, J, P, T>>] => {
        #[inline(always)]
        pub fn element_argument(&self, pointer: &T) -> P {
            P::clone(pointer)
        }

        #[inline(always)]
        pub fn computed_argument(&self, pointer: T, _: &mut Option<()>) -> P {
            P::clone(&pointer)
        }
    }
}

/// A function that takes a reference, such as a method with `&self`.
impl<J, P: ?Sized, T: ?Sized> passing::Adapted<Argument<'_, J, &P, T>> {
    #[inline(always)]
    pub fn element_argument<'a>(&self, element: &'a T) -> &'a T {
        element
    }

    #[inline(always)]
    pub fn computed_argument<'a, A>(&self, value: A, room: &'a mut Option<A>) -> &'a A {
        room.insert(value)
    }
}

impl<J, P, T, Rule> passing::Rule<Argument<'_, J, P, T, Rule>>
where
    (role::Floating, J): Applies<Rule, T, P>,
{
    #[inline(always)]
    pub fn element_argument(&self, element: &T) -> P
    where
        Rule: SideRule<J, T, P, P>,
    {
        Rule::convert(self.syntax, element)
    }

    #[inline(always)]
    pub fn computed_argument(&self, value: T, _: &mut Option<()>) -> P
    where
        Rule: SideRule<J, T, P, P>,
    {
        Rule::convert(self.syntax, &value)
    }
}

/// Julia's `begin` or `end`, for a parameter of another integer type.
impl<J, I: PrimitiveInteger + TryFrom<isize>> passing::Adapted<Argument<'_, J, I, isize>> {
    #[inline]
    #[track_caller]
    pub fn position_argument(&self, value: isize) -> I {
        I::try_from(value).ok().expect("this position does not fit the function's integer type")
    }
}

/// A term beside Julia's `begin` or `end`, which are `isize`.
pub struct BesideEdge<'a, T: ?Sized> {
    term: &'a T,
}

/// Starts the choice; call `.signed_like_edge()` on the result.
#[inline(always)]
pub fn beside_edge<T: ?Sized>(term: &T) -> signing::First<BesideEdge<'_, T>> {
    signing::start(BesideEdge { term })
}

choice!(mod signing { Signed, Integer, Other, });

impl<'a> signing::Signed<BesideEdge<'a, isize>> {
    #[inline(always)]
    pub fn signed_like_edge(&self) -> &'a isize {
        self.term
    }
}

impl<I: Integer> signing::Integer<BesideEdge<'_, I>> {
    #[inline(always)]
    #[track_caller]
    pub fn signed_like_edge(&self) -> Copied<isize> {
        Copied(self.term.widen().try_into().expect("an integer beside `end` must fit an `isize`"))
    }
}

impl<'a, T: ?Sized> signing::Other<BesideEdge<'a, T>> {
    #[inline(always)]
    pub fn signed_like_edge(&self) -> &'a T {
        self.term
    }
}
