//! Borrows the base of a subscript.
//!
//! These are methods so that auto-deref and reborrowing work as they do for `a[i]`. Their names
//! are what a user sees if the base is not an array.

use core::marker::PhantomData;

use ndarray::{ArrayRef, ArrayView, ArrayViewMut, Dimension};

use crate::{
    OffsetArray, Selection, SelectionMut,
    operand::storage::{Storage, Temporary},
    types::rank::Unranked,
};

/// A handle `S` on elements that outlive `'a`, and that nothing else can reach during `'a` if
/// the handle is mutable. Only this module makes one.
pub struct Loan<'a, S>(S, PhantomData<&'a ()>);

impl<S> Loan<'_, S> {
    #[inline(always)]
    pub(super) fn storage(&self) -> &S {
        &self.0
    }

    #[inline(always)]
    pub(crate) fn into_storage(self) -> S {
        self.0
    }
}

impl<'a, T: ?Sized> Loan<'a, &'a mut T> {
    #[inline(always)]
    pub(super) fn unique(place: &'a mut T) -> Self {
        Self(place, PhantomData)
    }
}

/// A loan that still needs `.ranked()`.
pub type Base<'a, S> = Unranked<Loan<'a, S>, <S as Storage>::Dim>;

#[inline(always)]
fn loan<'a, S: Storage>(storage: S) -> Base<'a, S> {
    Unranked::new(Loan(storage, PhantomData))
}

/// A base that owns its elements, or has them to itself.
pub trait AsBase: Storage {
    #[inline(always)]
    fn as_indexable_array(&self) -> Base<'_, &Self> {
        loan(self)
    }
}

impl<A, D: Dimension> AsBase for ArrayRef<A, D> {}
impl<A> AsBase for [A] {}
impl<A, D: Dimension> AsBase for SelectionMut<'_, A, D> {}
impl<T: Storage> AsBase for OffsetArray<T> {}

/// A base that shares elements which live for `'a`, however soon it dies itself.
pub trait AsSharedBase<'a>: Storage {
    #[inline(always)]
    fn as_indexable_array(&self) -> Base<'a, &Self> {
        loan(self)
    }

    /// Borrows it all the same, so that the write is refused with a plain message.
    #[inline(always)]
    fn as_mutable_array(&self) -> Base<'a, &Self> {
        loan(self)
    }

    #[inline(always)]
    fn take_mutable_array(&self) -> Base<'a, &Self> {
        loan(self)
    }
}

impl<'a, A, D: Dimension> AsSharedBase<'a> for ArrayView<'a, A, D> {}
impl<'a, A, D: Dimension> AsSharedBase<'a> for Selection<'a, A, D> {}

// An inherent method comes before that of `AsBase`, which a second trait impl would clash with.
impl<'a, A, D: Dimension> OffsetArray<ArrayView<'a, A, D>> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn as_indexable_array(&self) -> Base<'a, &Self> {
        loan(self)
    }
}

impl<'a, A, D: Dimension> OffsetArray<Selection<'a, A, D>> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn as_indexable_array(&self) -> Base<'a, &Self> {
        loan(self)
    }
}

/// A base that is a place, borrowed for a write.
pub trait AsBaseMut: Storage {
    #[inline(always)]
    fn as_mutable_array(&mut self) -> Base<'_, &mut Self> {
        loan(self)
    }
}

impl<A, D: Dimension> AsBaseMut for ArrayRef<A, D> {}
impl<A> AsBaseMut for [A] {}
impl<A, D: Dimension> AsBaseMut for SelectionMut<'_, A, D> {}
impl<T: Storage> AsBaseMut for OffsetArray<T> {}

/// A base that is a temporary. A mutable view is moved, so that the result can outlive it.
pub trait IntoBaseMut<'a>: Storage + Sized {
    #[inline(always)]
    fn take_mutable_array(self) -> Base<'a, Self> {
        loan(self)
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

/// Applies to nothing. Method lookup meets it on a base that is no array, and prints its message.
pub trait NotABase {
    fn as_indexable_array(&self) {}
    fn as_mutable_array(&self) {}
    fn take_mutable_array(&self) {}
}

impl<T: Indexable + ?Sized> NotABase for T {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be indexed here",
    label = "expected an ndarray array or view, a `Vec`, a slice or a selection",
    note = "every subscript inside the macro is the dialect's, and so is `f(x)` in Fortran; \
            put plain Rust in braces, as in `{{ map[&key] }}` or `{{ f(x) }}`"
)]
pub trait Indexable {}

/// The result of an operator, as a base.
#[inline(always)]
pub fn computed<S: Storage>(array: &S) -> Base<'_, Temporary<&S>> {
    loan(Temporary(array))
}
