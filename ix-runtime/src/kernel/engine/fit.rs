//! How the axes of a value lie on those of the target of a write.

use super::{Listed, Operands};
use crate::error::{IndexError, Outcome};
use crate::kernel::{AlignedAt, Layout, PerAxis};

/// What an assignment asks of the shape of its value. A value of rank 0 always fits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// It broadcasts to the target; surplus axes of length 1 are dropped.
    Broadcast,
    /// It has the target's shape.
    Conform,
    /// It has the target's shape, axes of length 1 aside, or is a vector of as many elements.
    Pour,
}

/// How some operands are stretched over a shape, within which they then stay.
pub struct Alignment {
    aligned_at: AlignedAt,
    rank: usize,
    /// Whether each has that very shape.
    are_alike: bool,
    /// If they are poured: for each axis of the shape, an axis of the value and the step along it.
    poured: Option<(usize, PerAxis<(usize, isize)>)>,
}

impl Alignment {
    /// For operands that broadcast to a shape of this rank.
    pub(in crate::kernel) fn broadcast(aligned_at: AlignedAt, rank: usize) -> Self {
        Self { aligned_at, rank, are_alike: false, poured: None }
    }

    /// Checks the operands of a value against the shape of a target.
    pub(in crate::kernel) fn new(
        operands: &Operands<'_>,
        target: &[usize],
        (fit, aligned_at): (Fit, AlignedAt),
    ) -> Outcome<Self> {
        let mut alignment = Self::broadcast(aligned_at, target.len());
        if operands.arrays.iter().all(|operand| operand.layout.has_shape(target)) {
            return Ok(Self { are_alike: true, ..alignment });
        }
        let value = &*operands.shape(aligned_at)?;
        let rank = value.len().max(target.len());
        let stretches = |axis| {
            [1, aligned_at.length(target, axis, rank)]
                .contains(&aligned_at.length(value, axis, rank))
        };
        let fits = match fit {
            _ if value.is_empty() || value == target => true,
            Fit::Broadcast => (0..rank).all(stretches),
            Fit::Conform => false,
            Fit::Pour => {
                alignment.poured = pour(value, target).map(|axes| (value.len(), axes));
                alignment.poured.is_some()
            }
        };
        if !fits {
            return Err(
                IndexError::ValueShape { value: value.into(), target: target.into() }.into()
            );
        }
        Ok(alignment)
    }

    /// The stride of an operand along an axis of the shape.
    #[inline(always)]
    pub(super) fn stride(&self, operand: &Layout<'_>, axis: usize) -> isize {
        match &self.poured {
            _ if self.are_alike => operand.strides[axis],
            None => operand.broadcast_stride(self.aligned_at, axis, self.rank),
            Some((rank, axes)) => {
                let (own, step) = axes[axis];
                operand.broadcast_stride(self.aligned_at, own, *rank) * step
            }
        }
    }
}

/// Checks the shape of a value against that of a target.
pub(crate) fn check(value: &dyn Listed, target: &[usize], rule: (Fit, AlignedAt)) -> Outcome {
    let mut operands = Operands::default();
    operands.add(value, None);
    Alignment::new(&operands, target, rule).map(drop)
}

/// A vector is laid in column-major order.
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
