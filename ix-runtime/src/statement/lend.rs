//! `w[:] -= g[:]` on two lists of arrays, whose own operator takes its right side by reference.

use core::ops;

use ndarray::{ArrayBase, RawData};

use crate::kernel::with_compound_operators;

/// A value that an operator gets by reference.
pub struct Lent<T>(pub(super) T);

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

with_compound_operators!(operators);
