//! An operand within an argument, such as the first `k` of `np.clip(x, -k, k)`.
//!
//! Rust pushes a parameter's type down into its argument, even under a sign or another call. That
//! coerces a `k: &mut f64`, and infers a type that is still unknown. An argument that is adapted is
//! evaluated before the call, out of reach of that type, and these two choices make up for it.

use core::{marker::PhantomData, ops, ops::Deref};

use super::role::{self, Takes};
use crate::operand::choice;

/// An operand in the role `O`.
pub struct MaybePointer<'a, O, P: ?Sized> {
    place: &'a P,
    role: PhantomData<O>,
}

/// Starts the choice (see `operand::choice`); call `.pointed_at()` on the result.
#[inline(always)]
pub fn maybe_pointer<O, P: ?Sized>(_: O, place: &P) -> pointee::First<MaybePointer<'_, O, P>> {
    pointee::start(MaybePointer { place, role: PhantomData })
}

choice! {
    mod pointee {
        Taken,
        Pointer,
        PointerToPointer,
        Other,
    }
}

impls! {
    [impl<'a, O: Takes<T, ()>, T: Clone> pointee::Taken<MaybePointer<'a, O, T>>]
    [impl<'a, O: Takes<T, ()>, T: Clone, P: Deref<Target = T>> pointee::Pointer<MaybePointer<'a, O, P>>]
    [impl<'a, O: Takes<T, ()>, T: Clone, P: Deref<Target: Deref<Target = T> + 'a>>
        pointee::PointerToPointer<MaybePointer<'a, O, P>>]
    [impl<'a, O, T: ?Sized> pointee::Other<MaybePointer<'a, O, T>>] => {
        #[inline(always)]
        pub fn pointed_at(&self) -> &'a T {
            self.place
        }
    }
}

/// The operator `O` before a `T`. Rust's own would need to know that type at once.
pub struct Prefix<O, T>(PhantomData<(O, T)>);

/// Starts the choice; call `.prefixed_operand(operand)` on the result.
#[inline(always)]
pub fn prefix<O, T>(_: O, _: &T) -> result::First<Prefix<O, T>> {
    result::start(Prefix(PhantomData))
}

choice! {
    mod result {
        /// The best guess for a type that is still unknown.
        SameType,
        Other,
    }
}

macro_rules! prefixes {
    ($($name:ident $method:ident),*) => {$(
        impl<T: ops::$name<Output = T>> result::SameType<Prefix<role::$name, T>> {
            #[inline(always)]
            pub fn prefixed_operand(&self, operand: T) -> T {
                operand.$method()
            }
        }

        impl<T> result::Other<Prefix<role::$name, T>> {
            #[inline(always)]
            pub fn prefixed_operand<U: ops::$name>(&self, operand: U) -> U::Output {
                operand.$method()
            }
        }
    )*};
}

prefixes!(Neg neg, Not not);
