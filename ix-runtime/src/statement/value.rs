//! The right side of a write: one value for every position, or an array of them.

use core::{marker::PhantomData, ops::Deref};

use num_traits::Zero;

use super::Subscript;
use crate::error::Outcome;
use crate::kernel::{Map, Picked, Scalar, Update, is_plain};
use crate::operand::{
    Copyable, Held, Holder, IntoOwned, Node, Ready, Storage, Undotted, Unwrapping, Wrapper, choice,
    hold_value, whole,
};
use crate::types::{Dyn, Element, Flag, No, Origin, Plain, Seal, Yes};

/// A scalar. One element takes it as it is, so it need not be `Clone`.
pub struct One<T>(pub(crate) T);
/// An array, or an expression with one in it.
pub struct Many<N>(pub(crate) N);

/// An array that is the whole value, held by `H`. Inside a [`Many`] it would match two impls, and
/// elements that are not `Clone` would get a second error.
pub struct Stored<H>(H);

/// [`One`], [`Many`] or [`Stored`], or what `suit` makes of those.
pub trait Values {
    type Item;
    type Many: Flag;
    type Origin: Origin;
    /// The elements that it reads, if its type may not show them: a wrapper can lend any array.
    type Lent;
}

/// [`Values`] that can be written to any number of elements.
pub trait Repeatable: Values + Sized {
    /// What the node borrows.
    type Kept;

    fn node(self, kept: &mut Option<Self::Kept>) -> impl Node<Item = Self::Item>;

    /// A way to copy it, if it is a scalar that can be copied where it is not needed.
    #[inline]
    fn cheap_scalar(&self) -> Option<impl Fn() -> Self::Item + Clone> {
        None::<fn() -> Self::Item>
    }

    /// Updates each element with it, which must be a scalar.
    fn fill<A, U>(self, _: Picked<'_, '_, &mut A>) -> Outcome
    where
        Self::Item: Update<U, A>,
    {
        unreachable!("only a scalar fills")
    }
}

impl<T> Values for One<T> {
    type Item = T;
    type Many = No;
    type Origin = Plain;
    type Lent = ();
}

impl<T: Copyable> Repeatable for One<T> {
    type Kept = T;

    #[inline]
    fn node(self, kept: &mut Option<T>) -> impl Node<Item = T> {
        Map(Scalar(&*kept.insert(self.0)), T::clone)
    }

    #[inline]
    fn cheap_scalar(&self) -> Option<impl Fn() -> T + Clone> {
        let value = is_plain::<T>().then(|| self.0.clone())?;
        Some(
            #[inline(always)]
            move || value.clone(),
        )
    }

    fn fill<A, U>(self, elements: Picked<'_, '_, &mut A>) -> Outcome
    where
        T: Update<U, A>,
    {
        elements.fill(move |slot| T::apply_clone(slot, &self.0))
    }
}

impl<N: Node> Values for Many<N> {
    type Item = N::Item;
    type Many = Yes;
    type Origin = N::Origin;
    type Lent = ();
}

impl<N: Node> Repeatable for Many<N> {
    type Kept = ();

    #[inline]
    fn node(self, _: &mut Option<()>) -> impl Node<Item = N::Item> {
        self.0
    }
}

impl<H: Holder<Value: Storage>> Values for Stored<H> {
    type Item = <H::Value as Storage>::Elem;
    type Many = Yes;
    type Origin = <H::Value as Storage>::Origin;
    type Lent = Self::Item;
}

impl<H: Holder<Value: Storage<Elem: Copyable>>> Repeatable for Stored<H> {
    type Kept = H;

    #[inline]
    fn node(self, kept: &mut Option<H>) -> impl Node<Item = Self::Item> {
        Map(whole::<_, Dyn>(kept.insert(self.0).get()), Self::Item::clone)
    }
}

/// The value of Julia's undotted `*=`, `/=` or `%=`, which must be a scalar.
#[inline]
pub fn undotted_value<V: Values<Many: Undotted>>(values: V) -> V {
    values
}

/// What a method or function can write to elements of type `A`: an `A`, or an array, view, `Vec`
/// or slice of them, by value or by reference.
///
/// The trait is sealed. `M` is always inferred; it only tells the two kinds apart.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let mut a = array![0, 0, 0];
/// idx![mut a; [0, 2]].assign(7);
/// idx![mut a; [0, 1]].add_at(&array![10, 20]);
/// assert_eq!(a, array![17, 20, 7]);
/// ```
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `{A}`",
    label = "expected an element, or an array of them"
)]
pub trait Value<A, M> {
    #[doc(hidden)]
    fn repeatable(self, _: Seal) -> impl Repeatable<Item = A>;
}

#[diagnostic::do_not_recommend]
impl<A: Clone> Value<A, No> for A {
    fn repeatable(self, _: Seal) -> impl Repeatable<Item = A> {
        One(self)
    }
}

#[diagnostic::do_not_recommend]
impl<A: Clone, S: Storage<Elem = A>> Value<A, Yes> for S {
    fn repeatable(self, _: Seal) -> impl Repeatable<Item = A> {
        Stored::<Held<S>>(hold_value(self))
    }
}

/// A value `V` for a target of class `K` with elements `A`, and the operator `U`. It may be a wrapper
/// of so many `Steps`.
pub struct RightSide<U, K, A, V: ?Sized, Steps = ()>(PhantomData<(U, K, A, Steps, V)>);

/// Starts the choice (see `operand::choice`); call `.values(holder)` on the result.
#[inline]
pub fn right_side<U, A, I, L, K, N, O, H: Holder, Steps>(
    _: U,
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &H,
) -> candidate::First<RightSide<U, K, A, H::Value, Steps>> {
    candidate::start(RightSide(PhantomData))
}

macro_rules! candidates {
    ($($(#[$doc:meta])* $name:ident[$($params:tt)*] $probe:ty => $kind:ident($value:ty);)*) => {
        choice!(mod candidate { $($(#[$doc])* $name,)* });

        $(impl<U, $($params)*> candidate::$name<$probe> {
            candidates!(@$kind $value);
        })*
    };
    (@one $value:ty) => {
        #[inline]
        pub fn values(&self, holder: impl IntoOwned<$value, Copied: Copyable>) -> One<$value> {
            One(holder.into_owned())
        }
    };
    (@repeated $value:ty) => {
        #[inline]
        pub fn values(&self, holder: impl IntoOwned<$value, Copied: Copyable>) -> One<$value>
        where
            $value: Copyable,
        {
            One(holder.into_owned())
        }
    };
    (@many $value:ty) => {
        #[inline]
        pub fn values<H: Holder<Value = $value>>(&self, holder: H) -> Stored<H>
        where
            <$value as Storage>::Elem: Copyable,
        {
            Stored(holder)
        }
    };
    (@wrapped $value:ty) => {
        #[inline]
        pub fn values<H: Holder<Value = $value>>(&self, holder: H) -> Stored<Unwrapping<H, Steps>> {
            Stored(Unwrapping(holder, PhantomData))
        }
    };
    (@ready $value:ty) => {
        #[inline]
        pub fn values(&self, ready: Held<Ready<$value>>) -> Many<Map<$value, impl Fn(P) -> P::Target>>
        where
            P::Target: Copyable,
        {
            Many(Map(ready.value.0, #[inline(always)] |element: P| (*element).clone()))
        }
    };
    (@referent $value:ty) => {
        #[inline]
        pub fn values<'r>(&self, holder: impl IntoOwned<&'r $value, Copied: Clone>) -> One<$value>
        where
            $value: 'r,
        {
            One(holder.into_owned().clone())
        }
    };
}

candidates! {
    /// A number suits every class, so this does not guess one that is still unknown.
    Number[K, A: Zero] RightSide<U, K, A, A> => one(A);
    /// One element takes its own type first, which also infers that of `x.into()`.
    SoleElement[A] RightSide<U, Element, A, A> => one(A);
    /// An array of the target's elements, which infers those of `Array::zeros(n)`.
    LikeArray[K, A, S: Storage<Elem = A> + ?Sized] RightSide<U, K, A, S> => many(S);
    /// A subscript that has been made a leaf.
    Leaf[K, A, N: Node<Item = P>, P: Deref<Target: Sized>] RightSide<U, K, A, Ready<N>> => ready(N);
    /// The element type, even if that is itself an array.
    RepeatedElement[K, A] RightSide<U, K, A, A> => repeated(A);
    /// An array of something else, as in `complex *= real`.
    OtherArray[K, A, S: Storage + ?Sized] RightSide<U, K, A, S> => many(S);
    /// A reference to an element, as iterators give them.
    Reference[K, A: Zero + Clone] RightSide<U, K, A, &A> => referent(A);
    /// A scalar that the operator takes, even if it dereferences to an array.
    Taken[K, A, V: Update<U, A>] RightSide<U, K, A, V> => one(V);
    Wrapper[K, A, W: Wrapper<Steps> + ?Sized, Steps] RightSide<U, K, A, W, Steps> => wrapped(W);
    Other[K, A, V] RightSide<U, K, A, V> => one(V);
}
