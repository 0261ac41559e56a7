//! Index arithmetic: checked `i128`, whatever the operands' types.

use alloc::boxed::Box;
use core::{
    cmp::Ordering,
    ops::Deref,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
};

use num_traits::Zero;

use super::Node;
use crate::error::{IndexError, Outcome};
use crate::kernel::Map;
use crate::operand::number::Integer;
use crate::types::{Fortran, Language};

/// An intermediate result. A failure is carried along until [`value`](Self::value) reports it.
#[derive(Clone, Copy)]
pub struct Exact(Result<i128, Fault>);

/// An error that holds no data, and so need not be made until it is reported.
pub(crate) type Fault = &'static IndexError;

const FAULTS: [Fault; 4] = [
    &IndexError::Overflow,
    &IndexError::NegativePower,
    &IndexError::DivisionByZero,
    &IndexError::NegativeDivision,
];

/// The faults among the elements of an index array, which threads may note side by side.
#[derive(Default)]
pub(crate) struct Faults {
    are_seen: [AtomicBool; FAULTS.len()],
    first: AtomicUsize,
}

impl Faults {
    #[cold]
    pub(crate) fn note(&self, fault: Fault) {
        let kind = FAULTS.iter().position(|&it| it == fault).expect("every fault is listed");
        if self.kinds() == 0 {
            self.first.store(kind, Relaxed);
        }
        self.are_seen[kind].store(true, Relaxed);
    }

    /// How many kinds there have been.
    pub(crate) fn kinds(&self) -> usize {
        self.are_seen.iter().filter(|it| it.load(Relaxed)).count()
    }

    pub(crate) fn forget(&self) {
        self.are_seen.iter().for_each(|it| it.store(false, Relaxed));
    }

    /// The first that was noted.
    pub(crate) fn outcome(&self) -> Outcome {
        if self.kinds() == 0 { Ok(()) } else { Err(report(FAULTS[self.first.load(Relaxed)])) }
    }
}

impl Exact {
    #[inline]
    pub fn of<I: Integer>(integer: &I) -> Self {
        Self(integer.exactly().ok_or(&IndexError::Overflow))
    }

    /// `integer + by`, the commonest arithmetic, in one call.
    #[inline]
    pub fn shifted<I: Integer>(integer: &I, by: i128) -> Self {
        Self::of(integer).plus(Self(Ok(by)))
    }

    #[inline]
    pub fn value(self) -> Outcome<i128> {
        self.0.map_err(report)
    }

    /// The value as an element of an index array.
    #[inline]
    pub(crate) fn narrow(self) -> Result<isize, Fault> {
        isize::try_from(self.0?).map_err(|_| &IndexError::Overflow)
    }

    #[inline]
    pub fn negated(self) -> Self {
        Self(Ok(0)).minus(self)
    }

    /// Python's `~k`, which is negative. An unsigned one would be huge, and clamp as a bound.
    #[inline]
    pub fn inverted(self) -> Self {
        Self(Ok(-1)).minus(self)
    }

    #[inline]
    pub fn abs(self) -> Self {
        self.max(self.negated())
    }

    #[inline]
    pub fn plus(self, other: Self) -> Self {
        self.with(other, |a, b| a.checked_add(b).ok_or(&IndexError::Overflow))
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        self.with(other, |a, b| a.checked_sub(b).ok_or(&IndexError::Overflow))
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        // The compiler settles the first test for any primitive operand and a literal.
        let fits = |value: i128, bits: u32| value.unsigned_abs() >> bits == 0;
        self.with(other, |a, b| {
            match [(65, 32), (32, 65), (63, 63)].iter().any(|it| fits(a, it.0) && fits(b, it.1)) {
                true => Ok(a * b),
                false => a.checked_mul(b).ok_or(&IndexError::Overflow),
            }
        })
    }

    #[inline]
    pub fn quotient<L: Language>(self, other: Self, _: L) -> Self {
        self.with(other, |a, b| Ok(divide::<L>(a, b)?.0))
    }

    #[inline]
    pub fn remainder<L: Language>(self, other: Self, _: L) -> Self {
        self.with(other, |a, b| Ok(divide::<L>(a, b)?.1))
    }

    /// The remainder with the sign of the divisor.
    #[inline]
    pub fn modulo(self, other: Self) -> Self {
        self.with(other, |a, b| Ok(floored(divide::<Fortran>(a, b)?.1, b)))
    }

    /// The same, but 0 for a divisor of 0.
    #[inline]
    pub fn numpy_modulo(self, other: Self) -> Self {
        self.modulo(if matches!(other.0, Ok(0)) { Self(Ok(1)) } else { other })
    }

    #[inline]
    pub fn power(self, other: Self) -> Self {
        self.with(other, |a, b| match u32::try_from(b) {
            Ok(b) => a.checked_pow(b).ok_or(&IndexError::Overflow),
            Err(_) => Err(if b < 0 { &IndexError::NegativePower } else { &IndexError::Overflow }),
        })
    }

    #[inline]
    pub fn min(self, other: Self) -> Self {
        self.with(other, |a, b| Ok(a.min(b)))
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        self.with(other, |a, b| Ok(a.max(b)))
    }

    /// Julia's, which looks at `high` first.
    #[inline]
    pub fn clamp(self, low: Self, high: Self) -> Self {
        match self.partial_cmp(&high) {
            Some(Ordering::Greater) => high.with(low, |high, _| Ok(high)),
            _ => self.max(low).with(high, |raised, _| Ok(raised)),
        }
    }

    #[inline]
    fn with(self, other: Self, operate: impl FnOnce(i128, i128) -> Result<i128, Fault>) -> Self {
        Self(match (self.0, other.0) {
            (Ok(a), Ok(b)) => operate(a, b),
            (Err(fault), _) | (_, Err(fault)) => Err(fault),
        })
    }
}

impl PartialEq for Exact {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// A failure is unordered, like NaN, so `np.minimum` and its kin pass it on.
impl PartialOrd for Exact {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.0.ok()?.cmp(&other.0.ok()?))
    }
}

/// `operand + BY`. With no closure in the user's function, all subscripts share its code.
#[inline]
pub fn shifted<const BY: i128, N: Node<Item: Deref<Target = I>>, I: Integer>(
    operand: N,
) -> Map<N, impl Fn(N::Item) -> Exact> {
    Map(
        operand,
        #[inline(always)]
        |integer: N::Item| Exact::shifted(&*integer, BY),
    )
}

/// The truncated quotient and its remainder.
#[inline]
fn divide<L: Language>(a: i128, b: i128) -> Result<(i128, i128), Fault> {
    match (u64::try_from(a), u64::try_from(b)) {
        (_, Ok(0)) => Err(&IndexError::DivisionByZero),
        // One instruction, where `i128` calls a library routine.
        (Ok(a), Ok(b)) => Ok(((a / b).into(), (a % b).into())),
        _ if (a < 0 || b < 0) && !L::DIALECT.is_one_based() => Err(&IndexError::NegativeDivision),
        _ => a.checked_div(b).zip(a.checked_rem(b)).ok_or(&IndexError::Overflow),
    }
}

#[cold]
#[inline(never)]
fn report(fault: Fault) -> Box<IndexError> {
    Box::new(fault.clone())
}

/// A truncated remainder, moved to the sign of its divisor.
#[inline]
pub(crate) fn floored<T: Zero + PartialOrd>(remainder: T, divisor: T) -> T {
    let differs = !remainder.is_zero() && (remainder < T::zero()) != (divisor < T::zero());
    if differs { remainder + divisor } else { remainder }
}

/// `~x` as an index: exact for an integer, and logical for a mask.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "`~` takes integers or `bool`"
)]
pub trait Complement {
    type Output;
    fn complement(self) -> Self::Output;
}

macro_rules! complements {
    ($([$($params:tt)*] $type:ty => $output:ty, $function:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($params)*> Complement for $type {
            type Output = $output;

            #[inline(always)]
            fn complement(self) -> $output {
                $function(self)
            }
        }
    )*};
}

complements! {
    [I: Integer] I => i128, |k: I| !k.widen();
    [] bool => bool, core::ops::Not::not;
    [] &bool => bool, core::ops::Not::not;
}
