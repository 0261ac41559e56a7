//! Borrows the base of a subscript.
//!
//! These are methods so that auto-deref and reborrowing work as they do for `a[i]`. Their names
//! are what a user sees if the base is not an array.

use core::marker::PhantomData;

use ndarray::{Array, ArrayRef, ArrayView, ArrayViewMut, Dimension, Ix0};

use super::{Held, Selection, SelectionMut, Storage, StorageMut, choice, hold_value};
use crate::kernel::Elements;
use crate::types::{No, OffsetArray, Plain, Unranked, Yes};

/// Elements to index. `U` says whether no view of them can be handed out, and `O` is their origin.
pub struct Base<'s, R, U, O>(pub(crate) Elements<'s, R>, PhantomData<(U, O)>);

/// The base that a storage `S` gives, which still needs `.ranked()`.
pub type BaseOf<'s, R, S> =
    Unranked<Base<'s, R, <S as Storage>::Unstrided, <S as Storage>::Origin>, <S as Storage>::Dim>;

#[inline]
fn base<R, U, O, D>(elements: Elements<'_, R>) -> Unranked<Base<'_, R, U, O>, D> {
    Unranked::new(Base(elements, PhantomData))
}

/// A base that owns its elements, or has them to itself.
pub trait AsBase: Storage {
    #[inline]
    fn as_indexable_array(&self) -> BaseOf<'_, &Self::Elem, Self> {
        base(self.elements())
    }

    #[inline]
    fn as_mutable_array(&mut self) -> Exclusive<'_, &mut Self> {
        Exclusive::new(self)
    }
}

impl<A, D: Dimension> AsBase for ArrayRef<A, D> {}
impl<A> AsBase for [A] {}
impl<A, D: Dimension> AsBase for SelectionMut<'_, A, D> {}
impl<T: Storage> AsBase for OffsetArray<T> {}

/// A base that shares elements which live for `'a`, however soon it dies itself.
pub trait AsSharedBase<'a>: Storage {
    #[inline]
    fn as_indexable_array(&self) -> BaseOf<'_, &'a Self::Elem, Self> {
        // SAFETY: the two types below are shared borrows of their elements for `'a`.
        base(unsafe { self.elements().extended() })
    }

    /// Borrows it all the same, so that the write is refused with a plain message.
    #[inline]
    fn as_mutable_array(&self) -> Exclusive<'a, &Self> {
        Exclusive::new(self)
    }

    #[inline]
    fn take_mutable_array(&self) -> Exclusive<'a, &Self> {
        Exclusive::new(self)
    }
}

impl<'a, A, D: Dimension> AsSharedBase<'a> for ArrayView<'a, A, D> {}
impl<'a, A, D: Dimension> AsSharedBase<'a> for Selection<'a, A, D> {}

// An inherent method comes before that of `AsBase`, which a second trait impl would clash with.
impls! {
    [impl<'a, A, D: Dimension> OffsetArray<ArrayView<'a, A, D>>]
    [impl<'a, A, D: Dimension> OffsetArray<Selection<'a, A, D>>] => {
        #[doc(hidden)]
        #[inline]
        pub fn as_indexable_array(&self) -> BaseOf<'_, &'a A, Self> {
            // SAFETY: as for the view without its bounds.
            base(unsafe { self.elements().extended() })
        }
    }
}

/// A base that is a temporary. A mutable view is moved, so that the result can outlive it.
pub trait IntoBaseMut<'a>: Storage + Sized {
    #[inline]
    fn take_mutable_array(self) -> Exclusive<'a, Self> {
        Exclusive::new(self)
    }
}

impl<'a, A, D: Dimension> IntoBaseMut<'a> for ArrayViewMut<'a, A, D> {}
impl<'a, A, D: Dimension> IntoBaseMut<'a> for SelectionMut<'a, A, D> {}
impl<'a, A, D: Dimension> IntoBaseMut<'a> for OffsetArray<ArrayViewMut<'a, A, D>> {}
impl<'a, A, D: Dimension> IntoBaseMut<'a> for OffsetArray<SelectionMut<'a, A, D>> {}
impl<'a, A, D: Dimension> IntoBaseMut<'a> for &'a mut ArrayRef<A, D> {}
impl<'a, A> IntoBaseMut<'a> for &'a mut [A] {}
impl<'a, A, D: Dimension> IntoBaseMut<'a> for &'a mut ArrayViewMut<'_, A, D> {}
impl<'a, A, D: Dimension> IntoBaseMut<'a> for &'a mut SelectionMut<'_, A, D> {}
impl<'a, T: Storage> IntoBaseMut<'a> for &'a mut OffsetArray<T> {}

/// A handle on elements that nothing else can reach during `'a`, if it can write them at all.
/// Only this module makes one.
pub struct Exclusive<'a, S> {
    storage: S,
    is_lent: bool,
    elements: PhantomData<&'a ()>,
}

impl<'a, S: Storage> Exclusive<'a, S> {
    #[inline]
    fn new(storage: S) -> Self {
        Self { storage, is_lent: false, elements: PhantomData }
    }

    #[inline]
    pub fn writable(&mut self) -> BaseOf<'_, &'a mut S::Elem, S>
    where
        S: StorageMut,
    {
        assert!(!core::mem::replace(&mut self.is_lent, true));
        // SAFETY: the handle has the elements to itself for `'a`, and lends them once.
        base(unsafe { self.storage.elements_mut().extended() })
    }
}

/// Never callable. Method lookup meets it on a base that is no array, and prints the message of a
/// bound. The results are left open, so that no second error follows.
pub trait NotABase {
    fn as_indexable_array<T>(&self) -> T
    where
        Self: Content,
    {
        unreachable!("a wrapper is no base")
    }

    fn as_mutable_array<T>(&self) -> T
    where
        Self: Content,
    {
        unreachable!("a wrapper is no base")
    }

    fn take_mutable_array<T>(&self) -> T
    where
        Self: Content,
    {
        unreachable!("a wrapper is no base")
    }
}

impl<T: Indexable + ?Sized> NotABase for T {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be indexed here",
    label = "expected an ndarray array or view, a `Vec`, a slice or a selection",
    note = "every subscript inside the macro is the dialect's, and so is `f(x)` in Fortran; \
            put plain Rust in braces, as in `{{ &map[&key] }}` or `{{ f(x) }}`",
    note = "an array of another ndarray version than 0.17 is another type; \
            see \"Cross between ndarray 0.16 and 0.17\" in `ix_runtime::manual::recipes`"
)]
pub trait Indexable {}

// These get as far as the methods, to fail the bound that has their fix.
impl<T> Indexable for Option<T> {}
impl<T, E> Indexable for Result<T, E> {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be indexed until it is unwrapped",
    label = "take the array out with `.unwrap()` or `?`"
)]
pub trait Content {}

/// The result of an operator, as a base. It dies with the statement, so it gives no views.
#[inline]
pub fn computed<S: Storage>(array: &S) -> Unranked<ComputedBase<'_, S>, S::Dim> {
    base(array.elements())
}

/// What a function has made, or `.T` has given, behind a holder `H`.
pub struct Made<'h, H> {
    holder: &'h H,
}

/// Starts the choice (see `operand::choice`); call `.made_base()` on the result, and index its `.value`.
#[inline]
pub fn made<H>(holder: &H) -> candidate::First<Made<'_, H>> {
    candidate::start(Made { holder })
}

choice!(mod candidate { Array, Bounded, Other, });

/// An array that dies with the statement.
pub struct Dying<'h, S>(&'h S);

impl<'h, S: Storage> Dying<'h, S> {
    #[inline]
    pub fn as_indexable_array(&self) -> Unranked<ComputedBase<'h, S>, S::Dim> {
        computed(self.0)
    }
}

impl<'h, A, D> candidate::Array<Made<'h, Held<Array<A, D>>>> {
    #[inline]
    pub fn made_base(&self) -> Held<Dying<'h, Array<A, D>>> {
        hold_value(Dying(&self.holder.value))
    }
}

impl<'h, A, D> candidate::Bounded<Made<'h, Held<OffsetArray<Array<A, D>>>>> {
    #[inline]
    pub fn made_base(&self) -> Held<Dying<'h, OffsetArray<Array<A, D>>>> {
        hold_value(Dying(&self.holder.value))
    }
}

impl<'h, H> candidate::Other<Made<'h, H>> {
    #[inline]
    pub fn made_base(&self) -> &'h H {
        self.holder
    }
}

/// A bare name in a write, which stands for a whole array or else for a scalar.
pub struct Bare<R>(R);

/// Borrows any place, and reborrows one that holds a `&mut`.
pub trait AsBare {
    #[inline]
    fn as_assignable_place(&mut self) -> Bare<&mut Self> {
        Bare(self)
    }
}

impl<T: ?Sized> AsBare for T {}

#[inline]
pub fn bare_name<T: ?Sized>(place: &T) -> Bare<&T> {
    Bare(place)
}

impl<'a, S: Storage + ?Sized> Bare<&'a S> {
    #[inline]
    pub fn whole(self) -> BaseOf<'a, &'a S::Elem, S> {
        base(self.0.elements())
    }
}

impl<'a, S: Storage + ?Sized> Bare<&'a mut S> {
    #[inline]
    pub fn whole(self) -> Exclusive<'a, &'a mut S> {
        Exclusive::new(self.0)
    }
}

/// A scalar, as an array of rank 0.
type ScalarBase<'a, R> = Unranked<Base<'a, R, No, Plain>, Ix0>;

/// Found by method lookup when the name is not an array's.
pub trait BareScalar: Sized {
    type Whole;
    fn whole(self) -> Self::Whole;
}

impl<'a, T> BareScalar for Bare<&'a T> {
    type Whole = ScalarBase<'a, &'a T>;

    #[inline]
    fn whole(self) -> Self::Whole {
        base(Elements::of_one(self.0))
    }
}

impl<T> BareScalar for Bare<&mut T> {
    type Whole = Self;

    #[inline]
    fn whole(self) -> Self {
        self
    }
}

impl<'a, T> Bare<&'a mut T> {
    #[inline]
    pub fn writable(self) -> ScalarBase<'a, &'a mut T> {
        base(Elements::of_one_mut(self.0))
    }
}

/// The base of a computed array, of which no view may outlive the statement.
type ComputedBase<'a, S> = Base<'a, &'a <S as Storage>::Elem, Yes, <S as Storage>::Origin>;
