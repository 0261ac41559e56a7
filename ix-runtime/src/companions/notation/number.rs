//! The parts of a slice, whose arithmetic is Python's: exact for integers, mixed freely with floats.

use alloc::vec::Vec;
use core::{any::type_name, marker::PhantomData};

use super::elements::Elements;
use super::steps::{Formula, Steps};
use crate::PrimitiveInteger;
use crate::error::or_panic;
use crate::operand::{Choice1, Exact, Prefer, marker};
use crate::types::NumPy;

/// An integer or a float, whatever its type was.
#[derive(Clone, Copy)]
pub enum Real {
    Integer(i128),
    Float(f64),
}

macro_rules! operators {
    ($($name:ident($($language:ident)?) $sign:tt;)*) => {$(
        #[track_caller]
        pub fn $name(self, other: Self) -> Self {
            let (Self::Integer(a), Self::Integer(b)) = (self, other) else {
                return Self::Float(self.float() $sign other.float());
            };
            Self::Integer(or_panic(Exact::of(&a).$name(Exact::of(&b) $(, $language)?).value()))
        }
    )*};
}

impl Real {
    operators! {
        plus() +;
        minus() -;
        times() *;
        quotient(NumPy) /;
        remainder(NumPy) %;
    }

    #[track_caller]
    pub fn negated(self) -> Self {
        self.times(Self::Integer(-1))
    }

    pub(super) fn float(self) -> f64 {
        match self {
            Self::Integer(integer) => integer as f64,
            Self::Float(float) => float,
        }
    }
}

/// An element type that a slice or an integer literal can give.
#[diagnostic::on_unimplemented(
    message = "this is a number, but the other items hold `{Self}`",
    label = "an integer literal needs primitive integers or floats beside it"
)]
pub trait Number: Copy {
    /// Panics if the value does not fit.
    #[track_caller]
    fn from_integer(value: i128) -> Self;
    #[track_caller]
    fn list(steps: Steps, formula: Formula) -> Vec<Self>;
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $int {
            fn from_integer(value: i128) -> Self {
                match value.try_into() {
                    Ok(value) => value,
                    Err(_) => panic!("{value} does not fit the element type `{}`", type_name::<Self>()),
                }
            }

            fn list(steps: Steps, _: Formula) -> Vec<Self> {
                steps.integers(|value| value as Self)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

pub trait Float: Number + Into<f64> {}

macro_rules! floats {
    ($($float:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Number for $float {
            fn from_integer(value: i128) -> Self {
                value as Self
            }

            fn list(steps: Steps, formula: Formula) -> Vec<Self> {
                steps.floats(formula, |value| value as Self)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Float for $float {}
    )*};
}

floats!(f32 f64);

/// A number of type `T`, or a reference to one. `M` keeps the impls apart.
///
/// Integers and floats have one each. A sole candidate would settle `T` even as it failed, and more
/// errors would follow.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a bound or step",
    label = "expected a primitive integer or float"
)]
pub trait Scalar<T, M> {
    #[track_caller]
    fn value(&self) -> Real;
}

#[diagnostic::do_not_recommend]
impl<I: PrimitiveInteger> Scalar<I, marker::Integer> for I {
    fn value(&self) -> Real {
        Real::Integer(or_panic(Exact::of(self).value()))
    }
}

#[diagnostic::do_not_recommend]
impl<F: Float> Scalar<F, marker::Single> for F {
    fn value(&self) -> Real {
        Real::Float((*self).into())
    }
}

#[diagnostic::do_not_recommend]
impl<S: Scalar<T, M>, T, M> Scalar<T, marker::Reference<M>> for &S {
    fn value(&self) -> Real {
        S::value(self)
    }
}

/// An operand in a slice, which remembers that its type was `T`.
pub struct Part<T>(Real, PhantomData<T>);

/// Starts the choice that tells integers from floats.
#[track_caller]
pub fn part<S: Scalar<T, M>, T, M>(operand: &S) -> Choice1<Part<T>> {
    Prefer(Part(operand.value(), PhantomData))
}

impl<T: PrimitiveInteger> Choice1<Part<T>> {
    /// An integer goes with any element type.
    pub fn widen<A, B>(&self, elements: Elements<A, B>) -> Elements<A, B> {
        elements
    }
}

impl<T> Part<T> {
    /// Its type, as the element type.
    pub fn elements(&self) -> Elements<T, T> {
        Elements::unchanged()
    }

    /// A float makes the elements floats.
    pub fn widen<A, B>(&self, _: Elements<A, B>) -> Elements<T, T> {
        self.elements()
    }

    pub fn real(&self) -> Real {
        self.0
    }
}
