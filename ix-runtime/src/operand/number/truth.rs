//! What counts as true or false.

use ndarray::{ArrayView, CowArray, Dimension};
use num_complex::Complex;
use num_traits::Zero;

use crate::error::Outcome;
use crate::kernel::{allocate, shaped};
use crate::types::Seal;

/// A `bool`, or a number of any type, which is true unless it is zero. `M` keeps the impls apart,
/// and is the reason why the public [`Truth`] lists its types instead.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither true nor false")]
pub trait Truthy<M> {
    fn holds(self) -> bool;
}

#[diagnostic::do_not_recommend]
impl Truthy<bool> for bool {
    #[inline(always)]
    fn holds(self) -> bool {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<T: Zero> Truthy<()> for T {
    #[inline(always)]
    fn holds(self) -> bool {
        !self.is_zero()
    }
}

/// An operand of `&&` or `||`, or the mask of `where` or `pack`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as a condition, only `bool`",
    label = "compare this with something, as in `(x != 0)` or `(x > 0.0)`",
    note = "a comparison beside `&` or `|` needs its parentheses"
)]
pub trait Condition: Truthy<bool> {}

#[diagnostic::do_not_recommend]
impl Condition for bool {}

/// Asks for a `bool` under the operand itself, before the types around it can.
#[inline]
pub fn condition(value: impl Condition) -> bool {
    value.holds()
}

type Flags<'a, D> = CowArray<'a, bool, D>;

/// A `bool`, or a primitive or complex number, which is true unless it is zero. NaN is true.
///
/// The trait is sealed.
///
/// ```
/// use ix_runtime::{flatnonzero, ndarray::array};
///
/// assert_eq!(flatnonzero([0.0, f64::NAN, -0.0, 2.5]), array![1, 3]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither true nor false",
    label = "expected an array of `bool` or of numbers",
    note = "make a mask first, as in `idx!(a != b)` or `a.map(…)`"
)]
pub trait Truth: Copy {
    #[doc(hidden)]
    fn is_true(&self, _: Seal) -> bool;

    /// The array as a mask, which is what the kernels read.
    #[doc(hidden)]
    fn mask<D: Dimension>(array: ArrayView<'_, Self, D>, _: Seal) -> Outcome<Flags<'_, D>> {
        let mut flags = allocate(array.shape())?;
        match array.as_slice() {
            Some(elements) => flags.extend(elements.iter().map(|it| it.is_true(Seal))),
            None => array.iter().for_each(|it| flags.push(it.is_true(Seal))),
        }
        Ok(shaped(array.shape(), flags).into())
    }
}

#[diagnostic::do_not_recommend]
impl Truth for bool {
    #[inline]
    fn is_true(&self, _: Seal) -> bool {
        *self
    }

    fn mask<D: Dimension>(array: ArrayView<'_, bool, D>, _: Seal) -> Outcome<Flags<'_, D>> {
        Ok(array.into())
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Truth for $number {
            #[inline]
            fn is_true(&self, _: Seal) -> bool {
                self.holds()
            }
        }
    )*};
}

numbers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 Complex<f32> Complex<f64>);
