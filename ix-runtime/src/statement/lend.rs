//! `w[:] -= g[:]` on two lists of arrays, whose own operator takes its right side by reference.

use core::ops;

use ndarray::{ArrayBase, RawData};

use super::{Repeatable, Values};
use crate::kernel::Map;
use crate::operand::Node;
use crate::types::Yes;

/// A value that an operator gets by reference.
pub struct Lent<T>(T);

/// Values `V`, each of them [`Lent`].
pub struct Lending<V>(pub(super) V);

impl<V: Values> Values for Lending<V> {
    type Item = Lent<V::Item>;
    type Many = Yes;
    type Origin = V::Origin;
}

impl<V: Repeatable> Repeatable for Lending<V> {
    type Kept = V::Kept;

    #[inline]
    fn node(self, kept: &mut Option<V::Kept>) -> impl Node<Item = Self::Item> {
        Map(self.0.node(kept), Lent)
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<S: RawData, D, T> ops::$name<Lent<T>> for ArrayBase<S, D>
        where
            Self: for<'t> ops::$name<&'t T>,
        {
            #[inline]
            fn $method(&mut self, Lent(value): Lent<T>) {
                self.$method(&value);
            }
        }
    )*};
}

operators! {
    AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign, DivAssign div_assign,
    RemAssign rem_assign, BitAndAssign bitand_assign, BitOrAssign bitor_assign,
    BitXorAssign bitxor_assign, ShlAssign shl_assign, ShrAssign shr_assign
}
