//! `np` as a value, and how ours is told from a user's variable, whose methods get plain values.

use core::{marker::PhantomData, ops::Neg};

use super::summands::{self, Choice};
use super::whole::{Done, Function, Methods, TakingThree, TakingTwo};
use crate::error::{Outcome, or_panic};
use crate::operand::number::{Float, Primitive, rounded};
use crate::operand::{Exact, Node, choice, role};
use crate::statement::{
    Argument, Computing, Form, Gatherable, IntoOperand, Read, Reducible, Subscript, evaluate,
    optimise_first, read_reduced,
};
use crate::types::{Honoured, Language, Permits};

/// What marks the function [`np()`]. The compiler prints this name for a field that `np` lacks.
pub struct SeeNdarrayForOtherNames;

/// What stands before the dot in `np.sqrt(x)`; see [the module](mod@crate::np).
///
/// It is a function because a constant would keep `let np = 3;` from compiling.
///
/// ```
/// use ix_runtime::{idx, np};
///
/// assert_eq!(idx!(np.sum([1, 2])), 3);
/// ```
pub fn np() -> SeeNdarrayForOtherNames {
    SeeNdarrayForOtherNames
}

/// The type of [`np()`], which has no name.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no method of this name here",
    label = "write it as a function, as in `np.cumsum(a)`",
    note = "the macros of `ix_runtime::full` also take the reductions as methods, such as `a.max()`"
)]
pub trait IsNp {}

#[diagnostic::do_not_recommend]
impl<F: Fn() -> SeeNdarrayForOtherNames> IsNp for F {}

impls! {
    [impl<F: IsNp + ?Sized> Methods for F] [impl<F: IsNp> TakingTwo for F] [impl<F: IsNp> TakingThree for F] => {}
}

/// Stands in for `np` in `np.linalg.name(…)`, which is then refused as `np.name(…)` would be.
pub struct Modules {
    pub linalg: fn() -> SeeNdarrayForOtherNames,
}

pub const MODULES: Modules = Modules { linalg: np };

/// A function that `np` lacks, and its result.
pub struct Absent<R>(PhantomData<R>);

/// Has the functions of `N` arguments that make indices, since a method has only one arity.
pub struct Taking<const N: usize>;

/// Whatever is called `np`.
pub struct Namespace<'a, T: ?Sized> {
    np: &'a T,
}

/// Starts the choice (see `operand::choice`).
#[inline]
pub fn namespace<T: ?Sized>(np: &T) -> candidate::First<Namespace<'_, T>> {
    candidate::start(Namespace { np })
}

choice!(mod candidate { Ours, Variable, });

pub struct Constants<T> {
    pub pi: T,
    pub inf: T,
    pub nan: T,
}

/// `-x`, for a type that is yet to be inferred from the result.
#[inline(always)]
pub fn negated<T: Neg<Output = T>>(x: T) -> T {
    -x
}

impl<F: IsNp> candidate::Ours<Namespace<'_, F>> {
    /// What has the constants as fields. `like` may be a float literal, which gives a default.
    #[inline]
    pub fn fields<T: Float>(&self, _like: Option<T>) -> Constants<T> {
        Constants { pi: rounded(core::f64::consts::PI), inf: T::infinity(), nan: T::nan() }
    }

    /// What has the method for a call that `np`'s own method does not fit.
    #[inline(always)]
    pub fn or_ours<R>(&self, stand_in: R) -> R {
        stand_in
    }

    /// An argument that is index arithmetic. `_like` is an integer literal.
    #[inline(always)]
    pub fn exact_argument(&self, exact: Exact, _like: i32) -> Exact {
        exact
    }

    /// The role in which the arguments of an element-wise function are read and adapted.
    #[inline(always)]
    pub fn argument_role<O>(&self, role: O) -> O {
        role
    }

    /// An argument that is an expression.
    #[inline]
    pub fn computed<L, N: Node<Origin: Honoured<L>>>(
        &self,
        language: L,
        node: N,
    ) -> Outcome<(L, N)> {
        Ok((language, node))
    }

    /// The first argument of a function that takes arrays whole, which is applied here.
    #[inline(always)]
    pub fn applied<G: Function<V, M>, V, M>(
        &self,
        function: G,
        values: V,
    ) -> Outcome<Done<G::Output>>
    where
        V: Argument<G, Language: Permits<V::Work>>,
    {
        optimise_first!(self.applied(function, values));
        function.apply(values).map(Done)
    }

    /// The choice for the argument of `np.sum` and its kin, which may be a mask.
    #[inline(always)]
    pub fn summands_of_argument<V: Reducible>(&self, _: &V) -> Choice<V::Item> {
        summands::choice()
    }

    /// An argument that is a subscript.
    #[inline(always)]
    pub fn subscript<'k, A, I, L, K: IntoOperand<'k, A, I, L, N, O, U>, N, O, U>(
        &self,
        subscript: Subscript<'k, &'k A, I, L, K, N, O>,
        (used, kept): (U, &'k mut Option<K::Kept>),
    ) -> Outcome<K::Output> {
        read_reduced(subscript, (used, kept))
    }

    /// A place that is such an argument: what we are to read, and what a variable is to be given.
    #[inline(always)]
    pub fn lent_place<'p, A: ?Sized>(&self, place: &'p A) -> (&'p A, ()) {
        (place, ())
    }

    /// The same for a temporary, which a variable gets itself.
    #[inline]
    pub fn lent_temporary<'r, A>(&self, value: A, room: &'r mut Option<A>) -> (&'r A, ()) {
        (room.insert(value), ())
    }

    #[inline(always)]
    pub fn own_or<V>(&self, (): (), ours: V) -> V {
        ours
    }

    /// A shift that is index arithmetic. `_like` is an integer literal.
    #[inline]
    pub fn exact_setting(&self, exact: Exact, _like: i32) -> Outcome<i128> {
        exact.value()
    }

    /// An argument that is one operand, given both as it is and in the form that we take.
    #[inline]
    pub fn either<A: ?Sized, B>(&self, _: &A, ours: B) -> B {
        ours
    }

    #[inline]
    pub fn outcome<R>(&self, result: Outcome<R>) -> Outcome<R> {
        result
    }
}

impl<'a, T: ?Sized> candidate::Variable<Namespace<'a, T>> {
    pub fn fields(&self, _: Option<f64>) -> &'a T {
        self.np
    }

    pub fn or_ours<R>(&self, _: R) -> &'a T {
        self.np
    }

    #[track_caller]
    pub fn exact_argument<I: Primitive>(&self, exact: Exact, _like: I) -> I {
        I::from_integer(or_panic(exact.value()))
    }

    pub fn argument_role<O>(&self, _: O) -> role::Unchecked {
        role::Unchecked
    }

    pub fn computed<L, N>(&self, language: L, node: N) -> Outcome<<N::Many as Form<N>>::Result<L>>
    where
        L: Language + Permits<Computing<N::Many, N>>,
        N: Node<Many: Form<N>, Origin: Honoured<L>>,
    {
        evaluate(language, node)
    }

    pub fn applied<G, V>(&self, _: G, plain: V) -> Outcome<V> {
        Ok(plain)
    }

    pub fn summands_of_argument<V>(&self, _: &V) -> Choice<()> {
        summands::choice()
    }

    pub fn subscript<'k, A, I: Gatherable, L: Language, K: Read<'k, A, N, O>, N, O, U>(
        &self,
        subscript: Subscript<'_, &'k A, I, L, K, N, O>,
        _: (U, &mut Option<()>),
    ) -> Outcome<K::Output> {
        K::read(&subscript)
    }

    pub fn lent_place<A: Clone>(&self, place: &A) -> (&'static (), A) {
        (&(), place.clone())
    }

    pub fn lent_temporary<A>(&self, value: A, _: &mut Option<()>) -> (&'static (), A) {
        (&(), value)
    }

    pub fn own_or<A, V>(&self, own: A, _: V) -> A {
        own
    }

    pub fn exact_setting<I: Primitive>(&self, exact: Exact, _like: I) -> Outcome<I> {
        exact.value().map(I::from_integer)
    }

    pub fn either<A: Clone, B>(&self, plain: &A, _: B) -> A {
        plain.clone()
    }

    pub fn outcome<R>(&self, result: R) -> Outcome<R> {
        Ok(result)
    }
}
