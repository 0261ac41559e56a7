//! The assignment operators.

use core::ops;

/// A value that the operator `U` can apply to an element `A`.
///
/// The value is `Self`, so that the compiler waits for its type and does not infer it from an impl.
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `{A}` with this operator",
    label = "the wrong element type",
    note = "nothing is converted unasked; for that, call a function with a dot, as in `T::from.(x)`"
)]
pub trait Update<U, A>: Sized {
    /// Whether the element's old value matters.
    const READS: bool = true;
    /// Whether it leaves some elements alone.
    const IS_MASKED: bool = false;

    fn apply(slot: &mut A, value: Self);

    #[inline(always)]
    fn apply_clone(slot: &mut A, value: &Self)
    where
        Self: Clone,
    {
        Self::apply(slot, value.clone());
    }

    /// # Safety
    ///
    /// `slot` must be an element, or else room for one that is neither read nor dropped.
    #[inline(always)]
    unsafe fn apply_at(slot: *mut A, value: Self) {
        // SAFETY: an operator that reads is only ever given an element.
        Self::apply(unsafe { &mut *slot }, value);
    }
}

/// `=`
pub struct Assign;

#[diagnostic::do_not_recommend]
impl<A> Update<Assign, A> for A {
    const READS: bool = false;

    #[inline(always)]
    fn apply(slot: &mut A, value: A) {
        *slot = value;
    }

    #[inline(always)]
    fn apply_clone(slot: &mut A, value: &A)
    where
        A: Clone,
    {
        slot.clone_from(value);
    }

    #[inline(always)]
    unsafe fn apply_at(slot: *mut A, value: A) {
        // SAFETY: the caller vouches for the room, and for the old value if that has to be dropped.
        unsafe { *slot = value };
    }
}

/// The operator `U` under a mask, outside which the value is `None`.
pub struct Masked<U>(U);

#[diagnostic::do_not_recommend]
impl<U, A, V: Update<U, A>> Update<Masked<U>, A> for Option<V> {
    const IS_MASKED: bool = true;

    #[inline(always)]
    fn apply(slot: &mut A, value: Option<V>) {
        if let Some(value) = value {
            V::apply(slot, value);
        }
    }
}

/// `Masked<Assign>`, from which the compiler can infer the type of the value.
pub struct AssignWhere;

#[diagnostic::do_not_recommend]
impl<A> Update<AssignWhere, A> for Option<A> {
    const IS_MASKED: bool = true;

    #[inline(always)]
    fn apply(slot: &mut A, value: Option<A>) {
        Update::<Masked<Assign>, A>::apply(slot, value);
    }
}

macro_rules! compound {
    ($($name:ident $method:ident),*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name;

        #[diagnostic::do_not_recommend]
        impl<A: ops::$name<V>, V> Update<$name, A> for V {
            #[inline(always)]
            fn apply(slot: &mut A, value: V) {
                ops::$name::$method(slot, value);
            }
        }
    )*};
}

/// Calls a macro with each compound operator's trait and method.
macro_rules! with_compound_operators {
    ($then:ident) => {
        $then! {
            AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign, DivAssign div_assign,
            RemAssign rem_assign, BitAndAssign bitand_assign, BitOrAssign bitor_assign,
            BitXorAssign bitxor_assign, ShlAssign shl_assign, ShrAssign shr_assign
        }
    };
}
pub(crate) use with_compound_operators;

with_compound_operators!(compound);
