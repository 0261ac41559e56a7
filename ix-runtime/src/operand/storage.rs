//! Everything that holds elements along axes, behind one trait.

use alloc::{boxed::Box, rc::Rc, vec::Vec};

use ndarray::{ArrayBase, ArrayRef, Data, DataMut, Dimension, Ix1};

use crate::{
    resolve::space::{Source, Space},
    types::{
        flag::{Flag, No, Yes},
        origin::{Origin, Plain},
    },
};

/// An array, view, `Vec`, slice or selection, or a pointer to one.
///
/// # Safety
///
/// For every position within `space()`, its offset from `ptr()` must be an initialised element
/// that stays valid while `self` is borrowed. Both methods must keep their answers during that
/// borrow. The space may lead through a mapping only if `Unstrided` is `Yes`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array",
    label = "expected an ndarray array, a `Vec`, a slice or a selection"
)]
pub unsafe trait Storage {
    type Elem;
    type Dim: Dimension;
    /// Whether no view of it can be handed out.
    type Unstrided: Flag;
    type Origin: Origin;

    fn ptr(&self) -> *const Self::Elem;
    fn space(&self) -> Space<'_>;

    #[inline(always)]
    fn source(&self) -> Source<'_> {
        Source { ptr: self.ptr().cast(), space: self.space() }
    }
}

/// A [`Storage`] that can be written.
///
/// # Safety
///
/// The elements that `parts_mut()` describes must be reachable through nothing else while `self`
/// is borrowed. Distinct positions must be distinct elements, unless the space has a mapping.
#[diagnostic::on_unimplemented(
    message = "cannot write through a read-only view",
    label = "this is not mutable",
    note = "make the view with `mut`, as in `idx![mut a; …]` or `a.view_mut()`, or copy it with `.to_owned()`"
)]
pub unsafe trait StorageMut: Storage {
    /// Unshares the elements if need be, which may change the strides, and then describes them.
    fn parts_mut(&mut self) -> (*mut Self::Elem, Space<'_>);
}

macro_rules! dense {
    ($([$($params:tt)*] $container:ty, $dim:ty, |$this:ident| $space:expr, $(where $mutable:ident)?;)*) => {$(
        // SAFETY: the container vouches for its own pointer, lengths and strides.
        #[diagnostic::do_not_recommend]
        unsafe impl<A, $($params)*> Storage for $container {
            type Elem = A;
            type Dim = $dim;
            type Unstrided = No;
            type Origin = Plain;

            #[inline(always)]
            fn ptr(&self) -> *const A {
                self.as_ptr()
            }

            #[inline(always)]
            fn space(&self) -> Space<'_> {
                let $this = self;
                $space
            }
        }

        // SAFETY: `as_mut_ptr` unshares, and a mutable container never overlaps itself.
        #[diagnostic::do_not_recommend]
        unsafe impl<A, $($params)*> StorageMut for $container $(where $mutable: DataMut)? {
            #[inline(always)]
            fn parts_mut(&mut self) -> (*mut A, Space<'_>) {
                (self.as_mut_ptr(), Self::space(self))
            }
        }
    )*};
}

dense! {
    [S: Data<Elem = A>, D: Dimension] ArrayBase<S, D>, D, |a| Space::new(a.shape(), a.strides()), where S;
    [D: Dimension] ArrayRef<A, D>, D, |a| Space::new(a.shape(), a.strides()),;
    [] [A], Ix1, |a| line(a),;
    [] Vec<A>, Ix1, |a| line(a),;
    [const N: usize] [A; N], Ix1, |a| line(a),;
}

#[inline(always)]
fn line<'s, A>(elements: &[A]) -> Space<'s> {
    // Only elements of size 0 can be this many. ndarray refuses to view them, too.
    let fits = size_of::<A>() > 0 || isize::try_from(elements.len()).is_ok();
    assert!(fits, "the length of a slice must fit an `isize`");
    Space::line(elements.len())
}

macro_rules! pointers {
    (read: $($pointer:ty),*) => {$(
        // SAFETY: these pointers always lead to the same `T`.
        #[diagnostic::do_not_recommend]
        unsafe impl<T: Storage + ?Sized> Storage for $pointer {
            type Elem = T::Elem;
            type Dim = T::Dim;
            type Unstrided = T::Unstrided;
            type Origin = T::Origin;

            #[inline(always)]
            fn ptr(&self) -> *const T::Elem {
                T::ptr(self)
            }

            #[inline(always)]
            fn space(&self) -> Space<'_> {
                T::space(self)
            }
        }
    )*};
    (write: $($pointer:ty),*) => {$(
        // SAFETY: these pointers are the only way to their `T`.
        #[diagnostic::do_not_recommend]
        unsafe impl<T: StorageMut + ?Sized> StorageMut for $pointer {
            #[inline(always)]
            fn parts_mut(&mut self) -> (*mut T::Elem, Space<'_>) {
                T::parts_mut(self)
            }
        }
    )*};
}

pointers!(read: &T, &mut T, Box<T>, Rc<T>);
#[cfg(target_has_atomic = "ptr")]
pointers!(read: alloc::sync::Arc<T>);
pointers!(write: &mut T, Box<T>);

/// The result of an operator, subscripted in turn. It dies with the statement, so it gives no views.
pub struct Temporary<S>(pub(crate) S);

// SAFETY: both answers are those of `S`.
#[diagnostic::do_not_recommend]
unsafe impl<S: Storage> Storage for Temporary<S> {
    type Elem = S::Elem;
    type Dim = S::Dim;
    type Unstrided = Yes;
    type Origin = S::Origin;

    fn ptr(&self) -> *const S::Elem {
        self.0.ptr()
    }

    fn space(&self) -> Space<'_> {
        self.0.space()
    }
}
