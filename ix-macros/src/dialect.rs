//! The dialects, as far as their grammars differ.

use crate::tree::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    NumPy,
    Outer,
    Julia,
    Fortran,
}

/// Whose a bare name such as `.T` or `maximum` is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Names {
    Users,
    /// In `full`.
    Reserved,
}

/// How tightly an operator binds; the later, the tighter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Loosest,
    Equivalence,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    JuliaShift,
}

impl Dialect {
    pub const ALL: [Self; 4] = [Self::NumPy, Self::Outer, Self::Julia, Self::Fortran];

    /// The name of its type in the runtime.
    pub fn name(self) -> &'static str {
        match self {
            Self::NumPy => "NumPy",
            Self::Outer => "Outer",
            Self::Julia => "Julia",
            Self::Fortran => "Fortran",
        }
    }

    pub fn is_python(self) -> bool {
        matches!(self, Self::NumPy | Self::Outer)
    }

    /// Python agrees with Rust on these. Julia ranks its bitwise operators with the arithmetic.
    pub fn precedence(self, op: Op) -> Precedence {
        let julia = self == Self::Julia;
        match op {
            Op::Eqv | Op::Neqv => Precedence::Equivalence,
            Op::Or => Precedence::Or,
            Op::And => Precedence::And,
            Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Gt | Op::Ge => Precedence::Comparison,
            Op::BitOr if julia => Precedence::Sum,
            Op::BitAnd if julia => Precedence::Product,
            Op::Shl | Op::Shr if julia => Precedence::JuliaShift,
            Op::BitOr => Precedence::BitOr,
            Op::BitXor => Precedence::BitXor,
            Op::BitAnd => Precedence::BitAnd,
            Op::Shl | Op::Shr => Precedence::Shift,
            Op::Add | Op::Sub => Precedence::Sum,
            Op::Mul | Op::Div | Op::Rem => Precedence::Product,
        }
    }
}
