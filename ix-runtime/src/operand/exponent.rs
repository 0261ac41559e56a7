//! The `k` of `x ** k`. rustfmt writes that as `x * *k`, so `k` must not be something that a Rust
//! programmer would dereference.

use core::{marker::PhantomData, ops::Deref};

use ndarray::{ArrayBase, RawData};
use num_traits::Zero;

use super::choice;

/// An operand after `**`.
pub struct Exponent<T: ?Sized>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.unless_pointer(operand)` on the result.
#[inline]
pub fn exponent<T: ?Sized>(_: &T) -> candidate::First<Exponent<T>> {
    candidate::start(Exponent(PhantomData))
}

choice! {
    mod candidate {
        /// The best guess for a type that is still unknown.
        Number,
        /// These dereference, but are no pointers.
        Array,
        Pointer,
        RawPointer,
        Other,
    }
}

impls! {
    [impl<T: Zero> candidate::Number<Exponent<T>>]
    [impl<S: RawData, D> candidate::Array<Exponent<ArrayBase<S, D>>>]
    [impl<A> candidate::Array<Exponent<alloc::vec::Vec<A>>>]
    [impl<T: ?Sized> candidate::Other<Exponent<T>>] => {
        #[inline]
        pub fn unless_pointer<'a, K: ?Sized>(&self, operand: &'a K) -> &'a K {
            operand
        }
    }
}

impls! {
    [impl<T: ?Sized, P: Deref<Target = T>> candidate::Pointer<Exponent<P>>]
    [impl<T: ?Sized> candidate::RawPointer<Exponent<*const T>>]
    [impl<T: ?Sized> candidate::RawPointer<Exponent<*mut T>>] => {
        /// It goes on as the content, so that no second error follows.
        pub fn unless_pointer<'a, K: NotAPointer>(&self, _: &'a K) -> &'a T {
            unreachable!("its bound never holds")
        }
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is a pointer, so this could be a power or a product",
    label = "rustfmt writes `x**k` as `x * *k`",
    note = "for the power, write `np.power(x, k)`; to multiply by `*p`, write `x * (*p)`"
)]
pub trait NotAPointer {}
