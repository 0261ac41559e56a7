//! The natural logarithm.

pub(super) struct Log;

macro_rules! logarithm {
    ($precision:ident, $float:ident, $terms:tt) => {
        mod $precision {
            use core::$float::consts::FRAC_1_SQRT_2;

            use super::Log;
            use crate::kernel::elementary::{
                arithmetic::{Format, polynomial},
                constants::$precision::{LN_2_PARTS, LOG},
                function::Function,
            };

            type Float = $float;
            type Bits = <Float as Format>::Bits;

            // A positive, normal x is 2^k m, with m from √½ to √2.
            const LEAST_MANTISSA: Bits = FRAC_1_SQRT_2.to_bits();
            /// Adding this to the bits of x carries into the exponent at √2.
            const OFFSET: Bits = Float::to_bits(1.0) - LEAST_MANTISSA;

            #[inline(always)]
            fn exponent(x: Float) -> Float {
                let stored = x.to_bits().wrapping_add(OFFSET) >> Float::FRACTION;
                // AVX2 cannot convert 64-bit integers, so this undoes a rounding instead.
                let rounded = Float::from_bits(const { Float::ROUNDER.to_bits() } | stored);
                rounded - (Float::ROUNDER + Float::BIAS)
            }

            #[inline(always)]
            fn mantissa(x: Float) -> Float {
                let fraction = x.to_bits().wrapping_add(OFFSET) & ((1 << Float::FRACTION) - 1);
                Float::from_bits(LEAST_MANTISSA + fraction)
            }

            /// k ln 2 + log m, from f = m - 1 and s = f / (m + 1).
            #[inline(always)]
            fn combine(k: Float, f: Float, s: Float) -> Float {
                // log m = 2 atanh s. Its first term, 2s, is written f - sf, because f is exact.
                let z = s * s;
                let excess = s * (f - z * polynomial!(z, LOG, $terms));
                k * LN_2_PARTS[0] + (f - (excess - k * LN_2_PARTS[1]))
            }

            impl Function<Float> for Log {
                type Part = Float;

                #[inline(always)]
                fn start(x: Float) -> (Float, Float) {
                    let m = mantissa(x);
                    let f = m - 1.0;
                    (f, f / (m + 1.0))
                }

                #[inline(always)]
                fn finish(x: Float, f: Float, s: Float) -> Float {
                    combine(exponent(x), f, s)
                }

                /// Anything but a positive, normal number.
                #[inline(always)]
                fn is_rare(x: Float) -> bool {
                    const LEAST: Bits = Float::MIN_POSITIVE.to_bits();
                    x.to_bits().wrapping_sub(LEAST) > const { Float::MAX.to_bits() - LEAST }
                }

                /// This has no branches either, because zeros are common in data.
                #[inline(always)]
                fn general(x: Float) -> Float {
                    let lift = (1.0 / Float::EPSILON, Float::FRACTION as Float);
                    let (scale, shift) = if x < Float::MIN_POSITIVE { lift } else { (1.0, 0.0) };
                    let normal = x * scale;
                    let (f, s) = Self::start(normal);
                    let finite = combine(exponent(normal) - shift, f, s);
                    let special = if x < 0.0 { Float::NAN } else { x };
                    let special = if x == 0.0 { Float::NEG_INFINITY } else { special };
                    if (x > 0.0) & (x < Float::INFINITY) { finite } else { special }
                }
            }
        }
    };
}

logarithm!(single, f32, [0 1 2]);
logarithm!(double, f64, [0 1 2 3 4 5 6]);
