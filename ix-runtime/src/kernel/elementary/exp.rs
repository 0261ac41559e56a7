//! The exponential, and the hyperbolic tangent that is made from it.

pub(super) struct Exp;
pub(super) struct Tanh;

macro_rules! exponentials {
    ($precision:ident, $float:ident, exp: $exp_terms:tt, tanh: $tanh_terms:tt) => {
        mod $precision {
            use core::$float::consts::{LN_2, LOG2_E};

            use super::{Exp, Tanh};
            use crate::kernel::elementary::{
                arithmetic::{Format, polynomial},
                constants::$precision::{EXP, LN_2_PARTS, TANH, TANH_SPLIT},
                function::Function,
            };

            type Float = $float;

            /// Rounds to k, and leaves in the low bits the stored exponents of two factors of 2^k,
            /// added together.
            const ROUNDER: Float = Float::ROUNDER + 2.0 * Float::BIAS;

            /// k + `ROUNDER` and r, where x = k ln 2 + r and |r| ≤ ln 2 / 2.
            #[inline(always)]
            fn reduce(x: Float) -> (Float, Float) {
                let rounded = x * LOG2_E + ROUNDER;
                let k = rounded - ROUNDER;
                (rounded, x - k * LN_2_PARTS[0] - k * LN_2_PARTS[1])
            }

            /// 2^k, if that is a normal number.
            #[inline(always)]
            fn power(rounded: Float) -> Float {
                Float::from_bits((rounded - Float::BIAS).to_bits() << Float::FRACTION)
            }

            /// exp r - 1.
            #[inline(always)]
            fn growth(r: Float) -> Float {
                r + r * r * polynomial!(r, EXP, $exp_terms)
            }

            impl Function<Float> for Exp {
                type Part = Float;

                #[inline(always)]
                fn start(x: Float) -> (Float, Float) {
                    const LIMIT: Float = 2.0 * Float::BIAS * LN_2;
                    const VANISHING: Float = -(Float::BIAS + Float::FRACTION as Float + 2.0) * LN_2;
                    // Underflow is slow. At the lower limit there is none: both factors are zero.
                    let x = if x < VANISHING { -LIMIT } else { x };
                    reduce(if x > LIMIT { LIMIT } else { x })
                }

                #[inline(always)]
                fn finish(_: Float, rounded: Float, r: Float) -> Float {
                    // With 2^k as two factors, only the last product can leave the normal range.
                    let sum = rounded.to_bits();
                    let half = sum >> 1 << Float::FRACTION;
                    let rest = (sum << Float::FRACTION).wrapping_sub(half);
                    (1.0 + growth(r)) * Float::from_bits(half) * Float::from_bits(rest)
                }

                #[inline]
                fn alone(x: Float) -> Float {
                    if x.abs() > (Float::BIAS - 2.0) * LN_2 {
                        return Self::out_of_line(x);
                    }
                    let (rounded, r) = reduce(x);
                    (1.0 + growth(r)) * power(rounded)
                }
            }

            impl Function<Float> for Tanh {
                type Part = Float;

                #[inline(always)]
                fn start(x: Float) -> (Float, Float) {
                    /// From half of this up, the result rounds to 1.
                    const LIMIT: Float = 40.0;
                    let twice = (x + x).abs();
                    reduce(if twice < LIMIT { twice } else { LIMIT })
                }

                #[inline(always)]
                fn finish(x: Float, rounded: Float, r: Float) -> Float {
                    let (size, z, power) = (x.abs(), x * x, power(rounded));
                    // 1 - 2 / (exp 2x + 1) cancels near zero. The formula for there has the same
                    // shape, so the two share a division.
                    let far = (1.0, 2.0, power + 1.0 + power * growth(r));
                    let near = (size, size * z, polynomial!(z, TANH, $tanh_terms));
                    let (base, above, below) = if size > TANH_SPLIT { far } else { near };
                    (base - above / below).copysign(x)
                }
            }
        }
    };
}

exponentials!(single, f32, exp: [0 1 2 3 4], tanh: [0 1 2 3]);
exponentials!(double, f64, exp: [0 1 2 3 4 5 6 7 8 9], tanh: [0 1 2 3 4 5 6 7]);
