//! The functions that take floats and complex numbers alike. For `abs`, see the rule `Modulus`.

#[cfg(feature = "std")]
use num_complex::Complex;
#[cfg(feature = "std")]
use num_traits::{Float as _, Zero as _};

use super::elementwise::{example, np_functions};
use super::math;
#[cfg(not(feature = "std"))]
use crate::operand::number::Float;
use crate::operand::number::Inexact;
#[cfg(feature = "std")]
use crate::operand::number::complex_sqrt;

np_functions! {
    /// The real part.
    #[doc = example!("np.real([3.0] + 4j) == [3.0]")]
    fn real[T: Inexact<C>, C](z: T) -> T::Real { z.complex().re }

    /// The imaginary part.
    #[doc = example!("np.imag([3.0] + 4j) == [4.0]")]
    fn imag[T: Inexact<C>, C](z: T) -> T::Real { z.complex().im }

    /// The complex conjugate.
    #[doc = example!("np.conj([3.0] + 4j) == 3 - 4j")]
    fn conj[T: Inexact<C>, C](z: T) -> T { z.map(|x| x, |z| z.conj()) }

    /// The angle from the positive real axis, from -π to π.
    #[doc = example!("np.angle([1j]) == np.pi / 2")]
    #[cfg(feature = "std")]
    fn angle[T: Inexact<C>, C](z: T) -> T::Real { z.complex().im.atan2(z.complex().re) }

    /// The square root whose real part is not negative.
    #[cfg(feature = "std")]
    fn sqrt[T: Inexact<C>, C](z: T) -> T { z.map(math::sqrt, complex_sqrt) }

    /// The exponential.
    #[cfg(feature = "std")]
    fn exp[T: Inexact<C>, C](z: T) -> T {
        // On the real axis, an overflow must not turn the imaginary 0 into NaN.
        z.map(math::exp, |z| if z.im.is_zero() { Complex::new(math::exp(z.re), z.im) } else { z.exp() })
    }

    /// The natural logarithm whose imaginary part is the [`angle`].
    #[cfg(feature = "std")]
    fn log[T: Inexact<C>, C](z: T) -> T { z.map(math::log, Complex::ln) }

    /// The exponential of a float.
    #[cfg(not(feature = "std"))]
    fn exp[T: Float](x: T) -> T { math::exp(x) }

    /// The natural logarithm of a float.
    #[cfg(not(feature = "std"))]
    fn log[T: Float](x: T) -> T { math::log(x) }
}

#[inline(always)]
pub fn fortran_dble<T: Inexact<C>, C>(z: T) -> f64 {
    num_traits::ToPrimitive::to_f64(&real(z)).expect("floats convert to each other")
}
