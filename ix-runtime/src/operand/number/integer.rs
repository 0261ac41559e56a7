//! The primitive integers, as positions and as the elements of index arrays.

use crate::kernel::Int;

/// A primitive integer type, or a reference to one: anything that can be a position.
///
/// The trait is sealed. Name it to write code that is generic over its index type.
///
/// ```
/// use ix_runtime::{Integer, idx};
///
/// fn pick(values: &[f64], position: impl Integer) -> f64 {
///     idx![values; position]
/// }
/// assert_eq!(pick(&[0.5, 1.5], -1i8) + pick(&[0.5, 1.5], 0u64), 2.0);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "an integer is needed here",
    note = "positions, bounds and steps are primitive integers; convert with `as usize`; \
            open an `Option` or `Result` with `.unwrap()`"
)]
pub trait Integer: Widen {}

/// The sealed part of [`Integer`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "an integer is needed here"
)]
pub trait Widen {
    /// The value, unless it is a `u128` too large for that.
    fn exactly(&self) -> Option<i128>;

    /// The value, saturated, so that a huge one stays huge and positive.
    #[inline]
    fn widen(&self) -> i128 {
        self.exactly().unwrap_or(i128::MAX)
    }

    /// The nearest float.
    fn nearest(&self) -> f64;
}

/// A primitive integer type: anything that an index array can hold.
///
/// The trait is sealed. Name it to write code that is generic over the elements of an index array.
///
/// ```
/// use ix_runtime::{PrimitiveInteger, idx, ndarray::Array1};
///
/// fn pick<I: PrimitiveInteger>(values: &[f64], positions: &[I]) -> Array1<f64> {
///     idx![values; positions]
/// }
/// assert_eq!(pick(&[0.5, 1.5], &[1u8, 1]).sum(), 3.0);
/// ```
pub trait PrimitiveInteger: Integer + Int {}

macro_rules! integers {
    ($($int:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Widen for $int {
            #[inline]
            fn exactly(&self) -> Option<i128> {
                self.to_wide()
            }

            #[inline(always)]
            fn nearest(&self) -> f64 {
                *self as f64
            }
        }

        #[diagnostic::do_not_recommend]
        impl Integer for $int {}

        #[diagnostic::do_not_recommend]
        impl PrimitiveInteger for $int {}
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! references {
    ($($reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Integer> Widen for $reference {
            #[inline]
            fn exactly(&self) -> Option<i128> {
                T::exactly(self)
            }

            #[inline(always)]
            fn nearest(&self) -> f64 {
                T::nearest(self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Integer> Integer for $reference {}
    )*};
}

references!(&T, &mut T);
