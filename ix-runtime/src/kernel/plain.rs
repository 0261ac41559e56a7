//! Which element types may be handled as bytes.

use core::any::TypeId;

use num_complex::Complex;

macro_rules! any_of {
    ($type:ty: $($each:ty),*) => {{
        let id = typeid::of::<$type>();
        $(id == TypeId::of::<$each>())||*
    }};
}

/// Whether `A` is a number, `bool` or `char`: cloning it copies its bytes, and it has no padding.
///
/// `!needs_drop` would not prove either, and `Copy` cannot be asked of a generic type. This folds
/// to a constant in optimised builds.
#[inline]
pub(crate) fn is_plain<A: ?Sized>() -> bool {
    any_of!(A: f64, f32, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize)
        || any_of!(A: bool, char, Complex<f32>, Complex<f64>)
}

/// Whether `A` is a float or a complex number of those, whose arithmetic cannot fail.
#[inline]
pub(crate) fn is_inexact<A: ?Sized>() -> bool {
    any_of!(A: f64, f32, Complex<f64>, Complex<f32>)
}

/// Runs `$body` with the constant `$width` set to `$size`, which must be the size of a plain type.
macro_rules! by_width {
    ($size:expr, |$width:ident| $body:expr) => {
        by_width!(@arms $size, $width, $body, 1 2 4 8 16)
    };
    (@arms $size:expr, $width:ident, $body:expr, $($bytes:literal)*) => {
        match $size {
            $($bytes => {
                const $width: usize = $bytes;
                $body
            })*
            _ => unreachable!("no plain type has this size"),
        }
    };
}
pub(crate) use by_width;
