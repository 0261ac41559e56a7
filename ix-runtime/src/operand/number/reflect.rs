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

/// Runs `$body` with `$int` as the primitive integer type that `$type` is, if it is any.
macro_rules! if_integer {
    ($type:ty, |$int:ident| $body:expr) => {
        if_integer!(@each $type, $int, $body, usize i32 isize i64 u64 u32 u8 i8 u16 i16 i128 u128)
    };
    (@each $type:ty, $int:ident, $body:expr, $($each:ty)*) => {{
        let id = typeid::of::<$type>();
        $(if const { size_of::<$type>() == size_of::<$each>() } && id == TypeId::of::<$each>() {
            type $int = $each;
            $body
        } else)* {
            None
        }
    }};
}

/// The value, if it is a primitive integer that fits.
#[inline]
pub fn as_integer<T>(value: &T) -> Option<i128> {
    // SAFETY: `T` is that very type.
    if_integer!(T, |Int| unsafe { transmute_copy::<T, Int>(value) }.exactly())
}

/// 0, if `T` is a primitive integer.
#[inline]
pub fn integer_zero<T>() -> Option<T> {
    // SAFETY: `T` is that very type.
    if_integer!(T, |Int| Some(unsafe { transmute_copy::<Int, T>(&0) }))
}
