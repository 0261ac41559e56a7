//! Julia's `*=`, in which `false` times anything is zero; see `operand::sides::julia_mask`.

use core::marker::PhantomData;

use super::{Subscript, Values};
use crate::kernel::{MulAssign, Update};
use crate::operand::number::Inexact;
use crate::operand::{choice, times_flag};

/// The operator of `x .*= mask`.
#[derive(Clone, Copy)]
pub struct MaskAssign<C>(PhantomData<C>);

#[diagnostic::do_not_recommend]
impl<A: Inexact<C>, C> Update<MaskAssign<C>, A> for bool {
    #[inline(always)]
    fn apply(slot: &mut A, flag: bool) {
        *slot = times_flag(*slot, flag);
    }
}

/// Elements `A` that are multiplied by values `T`.
pub struct Product<A, T, C = ()>(PhantomData<(A, T, C)>);

/// Starts the choice (see `operand::choice`); call `.product_operator()` on the result.
#[inline]
pub fn julia_product<A, I, L, K, N, O, V: Values, C>(
    _: &Subscript<'_, &mut A, I, L, K, N, O>,
    _: &V,
) -> operator::First<Product<A, V::Item, C>> {
    operator::start(Product(PhantomData))
}

choice!(mod operator { Taken, Mask, Other, });

impls! {
    [impl<A, T: Update<MulAssign, A>> operator::Taken<Product<A, T>>]
    [impl<A, T> operator::Other<Product<A, T>>] => {
        #[inline]
        pub fn product_operator(&self) -> MulAssign {
            MulAssign
        }
    }
}

impl<A: Inexact<C>, C> operator::Mask<Product<A, bool, C>> {
    #[inline]
    pub fn product_operator(&self) -> MaskAssign<C> {
        MaskAssign(PhantomData)
    }
}
