//! The shapes of expressions, and how a value lines up with the target of a write.

use alloc::boxed::Box;

use super::{PerAxis, space::Space};
use crate::{
    IndexError,
    dialect::{Dialect, Side},
    error::Outcome,
};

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
    pub(crate) fn of(space: &Space<'_>, dialect: Dialect) -> Self {
        let lower = space.lower.filter(|_| dialect == Dialect::Julia).unwrap_or(&[]);
        Self { shape: PerAxis::from_slice(space.shape()), lower: PerAxis::from_slice(lower) }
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
        let shape = broadcast(&self.shape, &other.shape, dialect.side())?;
        let mut lower = PerAxis::new();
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

/// The length that `shape` has on `axis` of a shape of rank `rank`, counting a missing axis as 1.
fn length_at(shape: &[usize], side: Side, axis: usize, rank: usize) -> usize {
    side.axis(shape.len(), axis, rank).map_or(1, |own| shape[own])
}

pub(crate) fn broadcast(left: &[usize], right: &[usize], side: Side) -> Outcome<PerAxis<usize>> {
    let rank = left.len().max(right.len());
    let mut shape = PerAxis::new();
    for axis in 0..rank {
        shape.push(match [left, right].map(|shape| length_at(shape, side, axis, rank)) {
            [1, len] | [len, 1] => len,
            [len, other] if len == other => len,
            _ => {
                return Err(IndexError::Broadcast { left: left.into(), right: right.into() }.into());
            }
        });
    }
    Ok(shape)
}

/// What an assignment asks of the shape of its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// It broadcasts to the target; surplus axes of length 1 are dropped.
    Broadcast,
    /// It has the target's shape.
    Conform,
    /// Julia's `=`: the target's shape, axes of length 1 aside, or a vector of as many elements.
    Pour,
}

/// How the axes of a value lie on those of the target.
pub enum Alignment {
    Side(Side),
    /// For each axis of the target, an axis of the value and the step along it.
    Poured(PerAxis<(usize, isize)>),
}

impl Alignment {
    pub(crate) fn new(value: &[usize], target: &[usize], fit: Fit, side: Side) -> Outcome<Self> {
        let rank = value.len().max(target.len());
        let stretches = |axis| {
            let len = length_at(value, side, axis, rank);
            len == 1 || len == length_at(target, side, axis, rank)
        };
        let alignment = match fit {
            _ if value.is_empty() || value == target => Some(Self::Side(side)),
            Fit::Broadcast => (0..rank).all(stretches).then_some(Self::Side(side)),
            Fit::Conform => None,
            Fit::Pour => pour(value, target).map(Self::Poured),
        };
        alignment.ok_or_else(|| {
            IndexError::ValueShape { value: value.into(), target: target.into() }.into()
        })
    }

    /// The stride of one of the value's operands along `axis` of a target of rank `rank`.
    #[inline]
    pub(crate) fn stride(&self, operand: &Space<'_>, axis: usize, rank: usize) -> isize {
        match self {
            Self::Side(side) => operand.broadcast_stride(*side, axis, rank),
            Self::Poured(axes) => {
                let (own, step) = axes[axis];
                operand.broadcast_stride(Side::Leading, own, rank) * step
            }
        }
    }
}

fn pour(value: &[usize], target: &[usize]) -> Option<PerAxis<(usize, isize)>> {
    let mut axes = PerAxis::from_elem((0, 0), target.len());
    let moving = |shape: &[usize]| (0..shape.len()).filter(|&axis| shape[axis] != 1).collect();
    let (from, to): (PerAxis<usize>, PerAxis<usize>) = (moving(value), moving(target));
    if from.iter().map(|&axis| value[axis]).eq(to.iter().map(|&axis| target[axis])) {
        from.iter().zip(&to).for_each(|(&from, &to)| axes[to] = (from, 1));
    } else if value == [target.iter().product::<usize>()] {
        let mut step = 1;
        for axis in to {
            axes[axis] = (0, step as isize);
            step *= target[axis];
        }
    } else {
        return None;
    }
    Some(axes)
}
