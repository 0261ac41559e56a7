//! The sine and the cosine.

use core::{f64::consts::FRAC_2_PI, hint::select_unpredictable};

use super::{
    arithmetic::{Format, polynomial},
    constants::double::{COS, FRAC_1_PI_PARTS, FRAC_PI_2_PARTS, SIN, SIN_PI},
    function::Function,
    huge_angle,
};

/// The sine of an angle that is this many quarter turns ahead of the argument.
pub(super) struct Wave<const AHEAD: u64>;
pub(super) type Sin = Wave<0>;
pub(super) type Cos = Wave<1>;

/// Up to here an angle has under 2²⁰ quarter turns, so their product with 33 bits of π/2 is exact.
const HUGE: f64 = (1 << 20) as f64;

impl<const AHEAD: u64> Function<f64> for Wave<AHEAD> {
    type Part = f64;

    #[inline(always)]
    fn is_rare(x: f64) -> bool {
        x.abs() > HUGE
    }

    #[inline(always)]
    fn start(x: f64) -> (f64, f64) {
        let rounder = f64::ROUNDER + AHEAD as f64;
        let rounded = x * FRAC_2_PI + rounder;
        let k = rounded - rounder;
        // The first two parts end at 2⁻⁵³, so nothing is rounded until the third. The fourth is for
        // the angles that nearly cancel.
        let [first, second, third, fourth] = FRAC_PI_2_PARTS;
        (rounded, x - k * first - k * second - k * third - k * fourth)
    }

    #[inline(always)]
    fn finish(_: f64, rounded: f64, r: f64) -> f64 {
        sine(rounded.to_bits(), r)
    }

    #[inline(always)]
    fn general(x: f64) -> f64 {
        if Self::is_rare(x) { huge_sine(AHEAD, x) } else { Self::usual(x) }
    }
}

/// This computes in `f64`, whose spare bits shorten the reduction and let one polynomial span half
/// a turn. The result is nearly always the nearest `f32`.
impl<const AHEAD: u64> Function<f32> for Wave<AHEAD> {
    type Part = f64;

    #[inline(always)]
    fn is_rare(x: f32) -> bool {
        x.abs() > HUGE as f32
    }

    #[inline(always)]
    fn start(x: f32) -> (f64, f64) {
        let x = x as f64;
        let exact = x * FRAC_1_PI_PARTS[0];
        let half_turns = if AHEAD == 0 { exact } else { exact + 0.5 };
        let rounded = half_turns + f64::ROUNDER;
        let h = half_turns - (rounded - f64::ROUNDER) + x * FRAC_1_PI_PARTS[1];
        // Each whole half turn changes the sign.
        (f64::from_bits(h.to_bits() ^ rounded.to_bits() << 63), h * h)
    }

    #[inline(always)]
    fn finish(_: f32, h: f64, z: f64) -> f32 {
        (h * polynomial!(z, SIN_PI, [0 1 2 3 4])) as f32
    }

    #[inline(always)]
    fn general(x: f32) -> f32 {
        if Self::is_rare(x) { huge_sine(AHEAD, x as f64) as f32 } else { Self::usual(x) }
    }
}

/// sin(quarters × π/2 + r), for |r| ≤ π/4.
#[inline(always)]
fn sine(quarters: u64, r: f64) -> f64 {
    let z = r * r;
    // At zero the sum in brackets is +0, which keeps the sign of `r`.
    let sin = r + r * (z * SIN[0] + z * z * polynomial!(z, SIN, [1 2 3 4 5]));
    let cos = 1.0 - (0.5 * z - z * z * polynomial!(z, COS, [0 1 2 3 4 5]));
    // With an `if`, short blocks get branches instead of vectors.
    let unsigned = select_unpredictable(quarters & 1 == 0, sin, cos);
    f64::from_bits(unsigned.to_bits() ^ (quarters & 2) << 62)
}

/// sin(ahead × π/2 + x), for |x| > `HUGE`.
#[inline(never)]
fn huge_sine(ahead: u64, x: f64) -> f64 {
    if x.is_infinite() {
        return f64::NAN;
    }
    let (quarters, r) = huge_angle::reduce(x);
    sine(quarters + ahead, r)
}
