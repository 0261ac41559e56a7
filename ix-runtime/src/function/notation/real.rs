//! The parts of a slice, whose arithmetic is Python's: exact for integers, mixed freely with floats.

use crate::error::or_panic;
use crate::operand::number::{PrimitiveFloat, PrimitiveInteger};
use crate::operand::{Exact, marker};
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

/// A number of type `T`, or a reference to one. `M` keeps the impls apart.
///
/// Integers and floats have one each. A sole candidate would settle `T` even as it failed, and more
/// errors would follow.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a bound or step",
    label = "expected a primitive integer or float"
)]
pub trait IntoReal<T, M> {
    #[track_caller]
    fn value(&self) -> Real;
}

#[diagnostic::do_not_recommend]
impl<I: PrimitiveInteger> IntoReal<I, marker::Integer> for I {
    fn value(&self) -> Real {
        Real::Integer(or_panic(Exact::of(self).value()))
    }
}

#[diagnostic::do_not_recommend]
impl<F: PrimitiveFloat> IntoReal<F, marker::Single> for F {
    fn value(&self) -> Real {
        Real::Float((*self).into())
    }
}

#[diagnostic::do_not_recommend]
impl<S: IntoReal<T, M>, T, M> IntoReal<T, marker::Reference<M>> for &S {
    fn value(&self) -> Real {
        S::value(self)
    }
}
