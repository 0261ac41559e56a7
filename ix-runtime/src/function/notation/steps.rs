//! The numbers that one slice stands for.

use alloc::vec::Vec;

use num_traits::{WrappingAdd, float::FloatCore};

use super::real::Real;
use crate::error::or_panic;
use crate::function::arange::Progression;
use crate::kernel::collected;
use crate::operand::number::Primitive;

/// A slice, with its missing parts filled in.
#[derive(Clone, Copy)]
pub struct Steps {
    pub start: Real,
    pub stop: Real,
    pub spacing: Spacing,
}

#[derive(Clone, Copy)]
pub enum Spacing {
    /// Up to `stop`, which is left out.
    Step(Real),
    /// `5j`: that many points, from `start` to `stop` itself.
    Count(Real),
}

/// NumPy's ways to space floats, which differ in the last bit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Formula {
    /// `arange` for a step, and `linspace` for a count.
    Joined,
    /// `arange` for a step, and `Grid` for a count.
    Line,
    /// `start + k * step`.
    Grid,
}

/// An element type that a slice can give.
pub trait Spaced: Primitive {
    #[track_caller]
    fn list(steps: Steps, formula: Formula) -> Vec<Self>;
}

macro_rules! spaced {
    ($method:ident: $($number:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Spaced for $number {
            fn list(steps: Steps, formula: Formula) -> Vec<Self> {
                steps.$method(formula, |value| value as Self)
            }
        }
    )*};
}

spaced!(integers: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
spaced!(floats: f32 f64);

const ZERO_STEP: &str = "the step of a slice cannot be zero";

impl Steps {
    /// `wrap` is the cast to `A`.
    #[track_caller]
    fn integers<A: Primitive + WrappingAdd>(self, _: Formula, wrap: fn(i128) -> A) -> Vec<A> {
        use Real::Integer;
        let Self {
            start: Integer(start),
            stop: Integer(stop),
            spacing: Spacing::Step(Integer(step)),
        } = self
        else {
            unreachable!("floats and counts compile only among floats")
        };
        let integers = Progression::new(start, stop, step).expect(ZERO_STEP);
        // A loop, because a closure would take the blame for a panic.
        for end in integers.ends().into_iter().flatten() {
            A::from_integer(end);
        }
        or_panic(integers.list(wrap))
    }

    /// `round` is the cast to `A`.
    #[track_caller]
    fn floats<A: FloatCore>(self, formula: Formula, round: impl Fn(f64) -> A) -> Vec<A> {
        let (start, stop) = (round(self.start.float()), round(self.stop.float()));
        let (len, step) = match self.spacing {
            Spacing::Step(step) => {
                let step = round(step.float());
                assert!(!step.is_zero(), "{ZERO_STEP}");
                let (span, ratio) = (stop - start, (stop - start) / step);
                // A step that dwarfs the span still starts at `start`.
                let dwarfed = ratio.is_zero() && !span.is_zero() && ratio.is_sign_positive();
                let len = if dwarfed { 1 } else { length(ratio.ceil()) };
                (len, if formula == Formula::Grid { step } else { (start + step) - start })
            }
            Spacing::Count(count) => {
                let len = length(FloatCore::abs(count.float()));
                (len, (stop - start) / round(len.max(2) as f64 - 1.0))
            }
        };
        let mut all = or_panic(collected((0..len).map(|k| start + round(k as f64) * step), &[len]));
        match (&mut all[..], self.spacing, formula) {
            ([_, .., last], Spacing::Count(_), Formula::Joined) => *last = stop,
            // An infinite step times 0 is NaN.
            ([first], Spacing::Step(_), _) => *first = start,
            _ => {}
        }
        all
    }
}

#[track_caller]
fn length(len: impl FloatCore) -> usize {
    assert!(!len.is_nan(), "the length of this slice is not a number");
    if len.is_sign_negative() { 0 } else { len.to_usize().unwrap_or(usize::MAX) }
}
