//! Tells our `np` from a user's variable of that name, whose methods get plain values.

use super::positions::Taking;
use crate::error::Outcome;
use crate::kernel::Map;
use crate::np::name::IsNp;
use crate::np::number::Float;
use crate::operand::{Choice1, Node, Prefer};
use crate::statement::{Form, Lookup, Read, Reduced, Subscript, evaluate, optimise_first};
use crate::types::{Honoured, Language};

/// The last resort of the choice: a user's variable.
pub struct Variable<'a, T: ?Sized>(&'a T);

/// Starts the choice (see `operand::choice`).
#[inline]
pub fn namespace<T: ?Sized>(np: &T) -> Choice1<Variable<'_, T>> {
    Prefer(Variable(np))
}

pub struct Constants<T> {
    pub pi: T,
    pub inf: T,
    pub nan: T,
}

impl<F: IsNp> Choice1<Variable<'_, F>> {
    /// What has the constants as fields. `like` may be a float literal, which gives a default.
    #[inline]
    pub fn fields<T: Float>(&self, _like: Option<T>) -> Constants<T> {
        let pi = T::from(core::f64::consts::PI).expect("every float type holds pi");
        Constants { pi, inf: T::infinity(), nan: T::nan() }
    }

    /// What has the functions of `N` arguments that make indices.
    #[inline]
    pub fn taking<const N: usize>(&self) -> Taking<N> {
        Taking
    }

    /// An argument that is an expression.
    #[inline]
    pub fn computed<L, N>(&self, language: L, node: N) -> Outcome<(L, N)> {
        Ok((language, node))
    }

    /// The argument of `np.sum` that is a test, as ones and zeros.
    #[inline]
    pub fn counted<N: Node<Item = bool>>(
        &self,
        node: N,
    ) -> Map<N, impl Fn(bool) -> usize + use<N, F>> {
        Map(node, usize::from)
    }

    /// An argument that is a subscript.
    #[inline(always)]
    pub fn subscript<'k, A, I, L, K: Reduced<'k, A, I, L, N, O>, N, O>(
        &self,
        subscript: &'k Subscript<'k, &'k A, I, L, K, N, O>,
        kept: &'k mut Option<K::Kept>,
    ) -> Outcome<K::Output> {
        optimise_first!(self.subscript(subscript, kept));
        K::reduced(subscript, kept)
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

impl<'a, T: ?Sized> Variable<'a, T> {
    pub fn fields(&self, _: Option<f64>) -> &'a T {
        self.0
    }

    pub fn taking<const N: usize>(&self) -> &'a T {
        self.0
    }

    pub fn computed<L, N>(&self, language: L, node: N) -> Outcome<<N::Many as Form<N>>::Result<L>>
    where
        L: Language,
        N: Node<Many: Form<N>, Origin: Honoured<L>>,
    {
        evaluate(language, node)
    }

    pub fn counted<N>(&self, node: N) -> N {
        node
    }

    pub fn subscript<'k, A, I: Lookup, L: Language, K: Read<'k, A, N, O>, N, O>(
        &self,
        subscript: &Subscript<'_, &'k A, I, L, K, N, O>,
        _: &mut Option<()>,
    ) -> Outcome<K::Output> {
        K::read(subscript)
    }

    pub fn either<A: Clone, B>(&self, plain: &A, _: B) -> A {
        plain.clone()
    }

    pub fn outcome<R>(&self, result: R) -> Outcome<R> {
        Ok(result)
    }
}
