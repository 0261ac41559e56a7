//! Julia's product with a mask, in which `false` times anything is zero, even NaN or infinity.

use core::ops::Mul;

use num_complex::Complex;

use super::{Computed, Sides, candidate, role::JuliaMul};
use crate::operand::number::{Float, Inexact};

#[inline(always)]
pub fn times_flag<N: Inexact<C>, C>(x: N, flag: bool) -> N {
    let zero = signed_zero::<N::Real>;
    if flag { x } else { x.map(zero, |z| Complex::new(zero(z.re), zero(z.im))) }
}

#[inline(always)]
fn signed_zero<T: Float>(x: T) -> T {
    if x.is_sign_negative() { T::neg_zero() } else { T::zero() }
}

// One side becomes the whole product, and the other a factor that changes nothing.
impl<I, J, N: Inexact<C>, K, C>
    candidate::ParticularRight<Sides<'_, JuliaMul, I, J, N, K, bool, C>>
{
    #[inline(always)]
    pub fn adapted_sides(&self, x: Computed<N>, flag: Computed<bool>) -> Factors<N> {
        (Computed(Unit), Computed(times_flag(x.0, flag.0)))
    }
}

impl<I, J, N: Inexact<C>, K, C>
    candidate::ParticularLeft<Sides<'_, JuliaMul, I, J, bool, K, N, C>>
{
    #[inline(always)]
    pub fn adapted_sides(&self, flag: Computed<bool>, x: Computed<N>) -> Factors<N> {
        (Computed(Unit), Computed(times_flag(x.0, flag.0)))
    }
}

type Factors<N> = (Computed<Unit>, Computed<N>);

pub struct Unit;

impl<T> Mul<T> for Unit {
    type Output = T;

    #[inline(always)]
    fn mul(self, factor: T) -> T {
        factor
    }
}
