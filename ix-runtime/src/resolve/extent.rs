//! The shapes of expressions, by the rules of the 1-based dialects.

use alloc::boxed::Box;

use crate::error::{IndexError, Outcome};
use crate::kernel::PerAxis;
use crate::types::Dialect;

/// The shape of an expression.
#[derive(Default)]
pub struct Extent {
    pub(crate) shape: PerAxis<usize>,
    /// The lower bounds, in Julia; empty if all are 1.
    lower: PerAxis<isize>,
}

/// What an operator asks of the shapes of its operands. A scalar goes with anything.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    Broadcast,
    Conform,
}

impl Extent {
    pub(crate) fn new(shape: &[usize], lower: &[isize], dialect: Dialect) -> Self {
        let lower = if dialect == Dialect::Julia { lower } else { &[] };
        Self { shape: PerAxis::from_slice(shape), lower: PerAxis::from_slice(lower) }
    }

    fn lower_at(&self, axis: usize) -> isize {
        self.lower.get(axis).copied().unwrap_or(1)
    }

    pub(crate) fn lower(&self) -> PerAxis<isize> {
        (0..self.shape.len()).map(|axis| self.lower_at(axis)).collect()
    }

    pub(crate) fn join(self, other: Self, join: Join, dialect: Dialect) -> Outcome<Self> {
        let both_arrays = !self.shape.is_empty() && !other.shape.is_empty();
        if join == Join::Conform && both_arrays && self.shape != other.shape {
            let (left, right) = (self.shape.to_vec(), other.shape.to_vec());
            return Err(Box::new(IndexError::Conformance { left, right }));
        }
        let (mut shape, mut lower) = (self.shape.clone(), PerAxis::new());
        dialect.aligned_at().broadcast(&mut shape, &other.shape)?;
        if !(self.lower.is_empty() && other.lower.is_empty()) {
            for (axis, len) in shape.iter().enumerate() {
                let spanning =
                    [&self, &other].into_iter().filter(|it| it.shape.get(axis) == Some(len));
                let mut bounds = spanning.map(|extent| extent.lower_at(axis));
                let first = bounds.next().unwrap_or(1);
                if *len > 1 && bounds.any(|bound| bound != first) {
                    let (left, right) = (self.lower().to_vec(), other.lower().to_vec());
                    return Err(Box::new(IndexError::LowerBounds { left, right }));
                }
                lower.push(first);
            }
        }
        Ok(Self { shape, lower })
    }
}
