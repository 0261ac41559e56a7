use alloc::vec::Vec;
use std::println;

use super::Elementary::{self, Cos, Exp, Log, Sin, Tanh};
use crate::kernel::Cpu;

const ALL: [Elementary; 5] = [Exp, Log, Sin, Cos, Tanh];

/// The platform's answer, which is itself up to two units out for `tanh`, and one for the others.
fn from_std(function: Elementary, x: f64) -> f64 {
    match function {
        Exp => x.exp(),
        Log => x.ln(),
        Sin => x.sin(),
        Cos => x.cos(),
        Tanh => x.tanh(),
    }
}

macro_rules! suite {
    ($name:ident, $float:ident, $of:ident, $apply_on:ident, $checksums:expr) => {
        mod $name {
            use core::$float::consts::{E, FRAC_PI_2, LN_2, LN_10, PI};

            use super::{ALL, Cos, Cpu, Elementary, Exp, Log, Sin, Tanh, Vec, from_std};

            const INFINITY: $float = $float::INFINITY;
            const NAN: $float = $float::NAN;
            const LEAST: $float = $float::from_bits(1);

            /// All NaNs count as one: CPUs disagree on their signs and payloads.
            fn bits(x: $float) -> u64 {
                if x.is_nan() { u64::MAX } else { x.to_bits() as _ }
            }

            /// The error in units of the last place.
            pub(super) fn error(found: $float, exact: f64) -> f64 {
                let nearest = exact as $float;
                if !(found.is_finite() && nearest.is_finite()) {
                    return if bits(found) == bits(nearest) { 0.0 } else { f64::INFINITY };
                }
                let size = nearest.abs();
                let below = if f64::from(size) > exact.abs() { size.next_down() } else { size };
                (f64::from(found) - exact).abs() / f64::from(below.next_up() - below)
            }

            /// Every magnitude, with more where the functions bend, overflow or cancel.
            fn arguments() -> Vec<$float> {
                let mut all = Vec::from([0.0, -0.0, LEAST, $float::MAX, INFINITY, -INFINITY, NAN]);
                let mut state = 1u64;
                for k in 0..4000 {
                    state = state.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
                    let unit = (state as i64 as f64 / i64::MAX as f64) as $float;
                    let any = $float::from_bits((state >> (64 - 8 * size_of::<$float>())) as _);
                    let exponent = unit * $float::MAX_EXP as $float;
                    let quarters = [k, (state >> 43) as i32].map(|k| k as $float * FRAC_PI_2);
                    all.extend([any, unit, 1.0 + unit / 2.0, unit * 20.0, exponent, unit * 2e6]);
                    all.extend(quarters);
                }
                all
            }

            #[test]
            fn special_values_are_exact() {
                let check = |function: Elementary, cases: &[($float, $float)]| {
                    for &(x, wanted) in cases.iter().chain(&[(NAN, NAN), (-NAN, NAN)]) {
                        let found = function.$of(x);
                        assert_eq!(bits(found), bits(wanted), "{function:?}({x:e}) = {found:e}");
                    }
                };
                check(Exp, &[(0.0, 1.0), (-0.0, 1.0), (1.0, E), (LN_2, 2.0), (LEAST, 1.0)]);
                check(Exp, &[(1e3, INFINITY), (INFINITY, INFINITY), (-1e3, 0.0), (-INFINITY, 0.0)]);
                check(Log, &[(1.0, 0.0), (E, 1.0)]);
                check(Log, &[(2.0, LN_2), (10.0, LN_10), (INFINITY, INFINITY), (-INFINITY, NAN)]);
                check(Log, &[(0.0, -INFINITY), (-0.0, -INFINITY), (-LEAST, NAN), (-1.0, NAN)]);
                check(Sin, &[(FRAC_PI_2, 1.0), (PI, from_std(Sin, PI.into()) as $float)]);
                check(Cos, &[(PI, -1.0), (FRAC_PI_2, from_std(Cos, FRAC_PI_2.into()) as $float)]);
                check(Tanh, &[(20.0, 1.0), (-1e30, -1.0), (INFINITY, 1.0), (-INFINITY, -1.0)]);
                for tiny in [0.0, LEAST, $float::MIN_POSITIVE, 1e-20, 1e-9] {
                    check(Sin, &[(tiny, tiny), (-tiny, -tiny)]);
                    check(Cos, &[(tiny, 1.0), (-tiny, 1.0)]);
                    check(Tanh, &[(tiny, tiny), (-tiny, -tiny)]);
                }
                for function in [Sin, Cos] {
                    check(function, &[(INFINITY, NAN), (-INFINITY, NAN)]);
                }
            }

            #[test]
            fn errors_are_small() {
                for function in ALL {
                    let allowed = if function == Tanh { 3.0 } else { 2.0 };
                    for x in arguments() {
                        let found = function.$of(x);
                        let error = error(found, from_std(function, x.into()));
                        assert!(error <= allowed, "{function:?}({x:e}) is {error} units out");
                        let is_bounded = matches!(function, Sin | Cos | Tanh);
                        assert!(!(is_bounded && found.abs() > 1.0), "{function:?}({x:e})");
                    }
                }
            }

            #[test]
            fn slices_have_the_bits_of_single_values() {
                let check = |function: Elementary, arguments: &[$float]| {
                    for (name, cpu) in Cpu::available() {
                        let mut values = arguments.to_vec();
                        function.$apply_on(cpu, &mut values);
                        for (&x, found) in arguments.iter().zip(values) {
                            let wanted = function.$of(x);
                            assert_eq!(bits(found), bits(wanted), "{function:?}({x:e}) on {name}");
                        }
                    }
                };
                let mixed = arguments();
                let usual: Vec<_> = (1..300).map(|k| k as $float / 7.0).collect();
                for function in ALL {
                    check(function, &mixed[..4001]);
                    for len in (0..70).chain([127, 128, 129, 255, 299]) {
                        check(function, &mixed[..len]);
                        check(function, &usual[..len]);
                        check(function, &[&usual[..len], &[-INFINITY]].concat());
                    }
                }
            }

            #[test]
            fn every_cpu_gives_the_same_bits() {
                let mix = |sum: u64, x| (sum.rotate_left(5) ^ bits(x)).wrapping_mul(0x9e37_79b9);
                let checksums = ALL.map(|function| {
                    arguments().into_iter().map(|x| function.$of(x)).fold(0, mix) as u32
                });
                assert_eq!(checksums, $checksums);
            }
        }
    };
}

suite!(
    single,
    f32,
    of_f32,
    apply_f32_on,
    [506877541, 1234173833, 3502290032, 3560784490, 2678160599]
);
suite!(
    double,
    f64,
    of_f64,
    apply_f64_on,
    [1642487128, 1160096994, 2540046731, 2122667378, 1039367594]
);

/// The answers are from mpmath: glibc is eight units out on the first.
#[test]
fn the_angles_nearest_to_multiples_of_a_right_angle_keep_their_precision() {
    assert_eq!(Cos.of_f64(5.319372648326541e255), -4.687165924254628e-19);
    assert_eq!(Cos.of_f64(45.553093477052), -6.189806365883577e-19);
    assert_eq!(Cos.of_f32(7.729179e28), -1.6147698e-9);
}

#[test]
#[ignore = "takes minutes, even in a release build"]
fn every_f32_is_within_two_units() {
    for function in ALL {
        let (mut worst, mut at, mut misrounded) = (0.0, 0.0, 0u64);
        for high in 0..1 << 22 {
            let arguments: [f32; 1 << 10] =
                core::array::from_fn(|low| f32::from_bits(high << 10 | low as u32));
            let mut values = arguments;
            function.apply_f32(&mut values);
            for (x, found) in arguments.into_iter().zip(values) {
                assert!(matches!(function, Exp | Log) || found.is_nan() || found.abs() <= 1.0);
                assert!(found.is_nan() || found.to_bits() == function.of_f32(x).to_bits());
                let error = single::error(found, from_std(function, x.into()));
                misrounded += u64::from(error > 0.5);
                if error > worst {
                    (worst, at) = (error, x);
                }
            }
        }
        println!("{function:?}: {worst:.3} ulps at {at:e}; {misrounded} are not the nearest");
        assert!(worst <= 2.0);
    }
}
