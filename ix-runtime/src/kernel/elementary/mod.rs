//! Elementary functions that vectorise, and give the same bits on every CPU.
//! Each is within two units in the last place, for every argument.
//!
//! They use only the four operations, comparisons and bits. In particular nothing is fused: not
//! every CPU can do that, and it rounds differently.

mod angle;
mod arithmetic;
mod blocks;
mod constants;
mod exp;
mod function;
mod huge_angle;
mod log;
#[cfg(test)]
mod tests;

use self::{
    angle::{Cos, Sin},
    exp::{Exp, Tanh},
    function::Function,
    log::Log,
};
use crate::kernel::Cpu;

/// A function that has loops of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Exp,
    /// The natural logarithm.
    Log,
    Sin,
    Cos,
    Tanh,
}

macro_rules! methods {
    ($float:ty, $of:ident, $apply:ident, $apply_on:ident) => {
        impl Elementary {
            /// The function of one value.
            #[inline(always)]
            pub(crate) fn $of(self, x: $float) -> $float {
                match self {
                    Self::Exp => Exp::alone(x),
                    Self::Log => Log::alone(x),
                    Self::Sin => Sin::alone(x),
                    Self::Cos => Cos::alone(x),
                    Self::Tanh => Tanh::alone(x),
                }
            }

            /// Replaces each value with its function.
            #[inline(never)]
            pub(crate) fn $apply(self, values: &mut [$float]) {
                self.$apply_on(Cpu::current(), values);
            }

            fn $apply_on(self, cpu: Cpu, values: &mut [$float]) {
                match self {
                    Self::Exp => blocks::apply::<Exp, _>(cpu, values),
                    Self::Log => blocks::apply::<Log, _>(cpu, values),
                    Self::Sin => blocks::apply::<Sin, _>(cpu, values),
                    Self::Cos => blocks::apply::<Cos, _>(cpu, values),
                    Self::Tanh => blocks::apply::<Tanh, _>(cpu, values),
                }
            }
        }
    };
}

methods!(f32, of_f32, apply_f32, apply_f32_on);
methods!(f64, of_f64, apply_f64, apply_f64_on);
