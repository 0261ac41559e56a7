//! Integers of fewer than 64 bits, which are widened for a total and must then hold it.

use alloc::boxed::Box;
use core::{
    any::{TypeId, type_name},
    marker::PhantomData,
    mem::transmute_copy,
};

use crate::error::{IndexError, Outcome};

/// Proof that `T` is a primitive integer of at most 32 bits.
pub(crate) struct Narrow<T> {
    is_signed: bool,
    integer: PhantomData<T>,
}

impl<T> Narrow<T> {
    pub(crate) const IS_POSSIBLE: bool = size_of::<T>() <= 4;

    /// A bound would not reach generic code, and would change inference. This folds to a constant
    /// in optimised builds.
    #[inline]
    pub(crate) fn new() -> Option<Self> {
        macro_rules! any_of {
            ($id:ident: $($integer:ty),*) => {
                $(const { size_of::<T>() == size_of::<$integer>() } && $id == TypeId::of::<$integer>())||*
            };
        }
        if const { !Self::IS_POSSIBLE } {
            return None;
        }
        let id = typeid::of::<T>();
        let is_signed = any_of!(id: i8, i16, i32, isize);
        if is_signed || any_of!(id: u8, u16, u32, usize) {
            Some(Self { is_signed, integer: PhantomData })
        } else {
            None
        }
    }

    #[inline]
    pub(crate) fn widen(&self, value: &T) -> i64 {
        // SAFETY: `T` is an integer of this size and sign.
        unsafe {
            match (size_of::<T>(), self.is_signed) {
                (1, true) => transmute_copy::<T, i8>(value).into(),
                (1, false) => transmute_copy::<T, u8>(value).into(),
                (2, true) => transmute_copy::<T, i16>(value).into(),
                (2, false) => transmute_copy::<T, u16>(value).into(),
                (_, true) => transmute_copy::<T, i32>(value).into(),
                (_, false) => transmute_copy::<T, u32>(value).into(),
            }
        }
    }

    /// A total as a `T`, if it fits.
    #[inline]
    pub(crate) fn fit(&self, total: i128) -> Outcome<T> {
        // SAFETY: `T` is an integer of this size, so any bits are one.
        let cut: T = unsafe {
            match size_of::<T>() {
                1 => transmute_copy(&(total as u8)),
                2 => transmute_copy(&(total as u16)),
                _ => transmute_copy(&(total as u32)),
            }
        };
        if total == self.widen(&cut).into() { Ok(cut) } else { Err(unfit(total, type_name::<T>())) }
    }
}

#[cold]
fn unfit(total: i128, element_type: &'static str) -> Box<IndexError> {
    IndexError::TotalOverflow { total, element_type }.into()
}
