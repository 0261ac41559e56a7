//! The number types, as far as messages have to tell them apart.

use num_complex::Complex;

/// A primitive integer or float: whatever `as` converts.
pub trait Primitive: Copy {}

macro_rules! primitives {
    ($($number:ty)*) => {$(impl Primitive for $number {})*};
}

primitives!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);

/// A real or complex number.
pub trait Numeric: Copy {}
impl<T: Primitive> Numeric for T {}
impl<T: Copy> Numeric for Complex<T> {}

#[diagnostic::on_unimplemented(
    message = "a pair in parentheses is a tuple here, not a complex number",
    label = "write `Complex::new(re, im)`, from num-complex"
)]
pub trait NotAPair {}
