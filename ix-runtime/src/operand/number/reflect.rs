//! Asks a generic value whether it is a primitive number, when the program is compiled.
//!
//! A bound would settle, or later refuse, a type that is still being inferred. These ask for none.

use core::{any::TypeId, mem::transmute_copy};

use super::{Truth, integer::Widen};

/// The value, if it is a `P`. [`Truth`] is sealed, and lists the primitive and complex numbers.
#[inline(always)]
pub fn as_primitive<P: Truth + 'static, T>(value: &T) -> Option<P> {
    // SAFETY: no such type has a lifetime, so `T` is that very type, and it is `Copy`.
    (typeid::of::<T>() == TypeId::of::<P>()).then(|| unsafe { transmute_copy(value) })
}

/// `function` of the value, if it is a `P`.
#[inline(always)]
pub fn mapped_as<P: Truth + 'static, T>(value: &T, function: impl FnOnce(P) -> P) -> Option<T> {
    let result = function(as_primitive(value)?);
    // SAFETY: as in `as_primitive`, which has just found the two types to be one.
    Some(unsafe { transmute_copy(&result) })
}

/// The value, if it is a primitive integer that fits.
#[inline]
pub fn as_integer<T>(value: &T) -> Option<i128> {
    macro_rules! first_of {
        ($($int:ty)*) => {$(
            if const { size_of::<T>() == size_of::<$int>() }
                && let Some(integer) = as_primitive::<$int, T>(value)
            {
                return integer.exactly();
            }
        )*};
    }
    first_of!(usize i32 isize i64 u64 u32 u8 i8 u16 i16 i128 u128);
    None
}
