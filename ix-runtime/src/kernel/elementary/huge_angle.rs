//! Reduces an angle of any size, in integers, by the method of Payne and Hanek.

use super::{
    arithmetic::Format,
    constants::{FRAC_2_PI_BITS, FRAC_PI_2_BITS},
};

/// The nearest number of quarter turns, modulo 4, and the radians that are left. `x` must be
/// finite, and at least 1 in size.
pub(super) fn reduce(x: f64) -> (u64, f64) {
    let turn = fraction_of_turn(x);
    let quarters = turn.wrapping_add(1 << 125) >> 126;
    (quarters as u64, radians((turn << 2) as i128))
}

/// The fractional part of x / 2π, in units of 2⁻¹²⁸.
fn fraction_of_turn(x: f64) -> u128 {
    let bits = x.abs().to_bits();
    let mantissa = u128::from(bits & ((1 << f64::FRACTION) - 1) | 1 << f64::FRACTION);
    let exponent = (bits >> f64::FRACTION) as i32 - f64::BIAS as i32 - f64::FRACTION as i32;
    // Only three words of 2/π matter: earlier bits add whole turns, and later ones too little.
    let start = (exponent + 62) as usize;
    let product = |number: usize| {
        let words = &FRAC_2_PI_BITS[start / 64 + number..];
        let pair = u128::from(words[0]) << 64 | u128::from(words[1]);
        mantissa * (pair << (start % 64) >> 64)
    };
    let turn = (product(0) << 64).wrapping_add(product(1)).wrapping_add(product(2) >> 64);
    if x < 0.0 { turn.wrapping_neg() } else { turn }
}

/// Converts an angle from units of 2⁻¹²⁸ of a quarter turn. No `f64` comes within 2⁻⁶² of a
/// multiple of π/2, so there are always 64 good bits.
fn radians(angle: i128) -> f64 {
    let zeros = angle.unsigned_abs().leading_zeros();
    let leading = angle.unsigned_abs() << zeros >> 64;
    let product = ((leading * u128::from(FRAC_PI_2_BITS)) >> 65) as i64;
    let unit = f64::from_bits(u64::from(f64::BIAS as u32 - 62 - zeros) << f64::FRACTION);
    (if angle < 0 { -product } else { product }) as f64 * unit
}
