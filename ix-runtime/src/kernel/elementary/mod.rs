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

/// The loops of one function. They are compiled with this crate, and linked if a program uses them.
macro_rules! compiled_here {
    ($function:ty, $float:ty) => {{
        #[inline(never)]
        fn apply(cpu: Cpu, values: &mut [$float]) {
            blocks::apply::<$function, _>(cpu, values);
        }
        apply
    }};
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
            #[inline(always)]
            pub(crate) fn $apply(self, values: &mut [$float]) {
                self.$apply_on(Cpu::current(), values);
            }

            #[inline(always)]
            fn $apply_on(self, cpu: Cpu, values: &mut [$float]) {
                match self {
                    Self::Exp => compiled_here!(Exp, $float)(cpu, values),
                    Self::Log => compiled_here!(Log, $float)(cpu, values),
                    Self::Sin => compiled_here!(Sin, $float)(cpu, values),
                    Self::Cos => compiled_here!(Cos, $float)(cpu, values),
                    Self::Tanh => compiled_here!(Tanh, $float)(cpu, values),
                }
            }
        }
    };
}

methods!(f32, of_f32, apply_f32, apply_f32_on);
methods!(f64, of_f64, apply_f64, apply_f64_on);
