//! The assignment operators.

use core::ops;

use crate::kernel::plain::is_plain;

/// A value that the operator `U` can apply to an element `A`.
///
/// The value is `Self`, so that the compiler waits for its type and does not infer it from an impl.
#[diagnostic::on_unimplemented(
    message = "a value of type `{Self}` cannot be written to elements of type `{A}` with this operator",
    label = "the wrong element type",
    note = "nothing is promoted: write `1.0` for a float `1`, or convert with `as` or `.mapv(…)`"
)]
pub trait Update<U, A> {
    /// Whether the element's old value matters.
    const READS: bool;

    fn apply(slot: &mut A, value: Self);

    /// The value as an element, if applying it means no more than storing it.
    #[inline(always)]
    fn replacement(_: &Self) -> Option<&A> {
        None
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
    fn replacement(value: &A) -> Option<&A> {
        Some(value)
    }
}

/// `=` under Fortran's `where`, whose value is `None` outside the mask.
pub struct AssignWhere;

#[diagnostic::do_not_recommend]
impl<A> Update<AssignWhere, A> for Option<A> {
    const READS: bool = false;

    #[inline(always)]
    fn apply(slot: &mut A, value: Option<A>) {
        if is_plain::<A>() {
            // Always storing lets the loop vectorise, where a random mask would defeat a branch.
            // SAFETY: a plain type may be copied.
            let old = unsafe { core::ptr::read(slot) };
            *slot = value.unwrap_or(old);
        } else if let Some(value) = value {
            *slot = value;
        }
    }
}

macro_rules! compound {
    ($($name:ident $method:ident),*) => {$(
        pub struct $name;

        #[diagnostic::do_not_recommend]
        impl<A: ops::$name<V>, V> Update<$name, A> for V {
            const READS: bool = true;

            #[inline(always)]
            fn apply(slot: &mut A, value: V) {
                ops::$name::$method(slot, value);
            }
        }
    )*};
}

compound! {
    AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign, DivAssign div_assign,
    RemAssign rem_assign, BitAndAssign bitand_assign, BitOrAssign bitor_assign,
    BitXorAssign bitxor_assign, ShlAssign shl_assign, ShrAssign shr_assign
}
