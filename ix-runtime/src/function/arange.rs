//! Evenly spaced integers: `np.arange`, Julia's `(a:b)` as an operand, and the slices of `r_!`.

use alloc::vec::Vec;

use ndarray::Array1;
use num_traits::WrappingAdd;

use super::namespace::Taking;
use crate::error::{IndexError, Outcome};
use crate::kernel::collected;
use crate::operand::number::Integer;
use crate::resolve::Slice;

/// `len` integers that lie `step` apart.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    first: i128,
    step: i128,
    len: u128,
}

impl Progression {
    /// Up to `stop`, which is left out. There is none with a step of 0.
    pub(super) fn new(first: i128, stop: i128, step: i128) -> Option<Self> {
        let reach = if stop.cmp(&first) == step.cmp(&0) { stop.abs_diff(first) } else { 0 };
        (step != 0).then(|| Self { first, step, len: reach.div_ceil(step.unsigned_abs()) })
    }

    /// The first and the last, unless it is empty.
    pub(super) fn ends(self) -> Option<[i128; 2]> {
        let distance = self.step.wrapping_mul(self.len.checked_sub(1)? as i128);
        Some([self.first, self.first.wrapping_add(distance)])
    }

    /// `wrap` is the cast to `A`. If both ends fit that type, wrapping arithmetic finds the rest.
    pub(super) fn list<A: WrappingAdd>(self, wrap: impl Fn(i128) -> A) -> Outcome<Vec<A>> {
        let (mut next, step) = (wrap(self.first), wrap(self.step));
        let len = self.len.try_into().unwrap_or(usize::MAX);
        let advance = |_| {
            let after = next.wrapping_add(&step);
            core::mem::replace(&mut next, after)
        };
        collected((0..len).map(advance), &[len])
    }
}

/// `(start:step:stop)`, which includes its stop.
pub fn julia_range(Slice { start, stop, step }: Slice) -> Outcome<Array1<isize>> {
    let [start, stop, step] = [start, stop, step].map(|part| part.unwrap_or(1));
    if [start, stop, step].into_iter().any(|part| isize::try_from(part).is_err()) {
        return Err(IndexError::Overflow.into());
    }
    let integers = Progression::new(start, stop + step.signum(), step)
        .ok_or(IndexError::ZeroStep { axis: 1, shape: Vec::new() })?;
    integers.list(|integer| integer as isize).map(Array1::from)
}

impl Taking<1> {
    pub fn arange(self, stop: impl Integer) -> Outcome<Array1<isize>> {
        Taking::<3>.arange(0, stop, 1)
    }
}

impl Taking<2> {
    pub fn arange(self, start: impl Integer, stop: impl Integer) -> Outcome<Array1<isize>> {
        Taking::<3>.arange(start, stop, 1)
    }
}

impl Taking<3> {
    pub fn arange(
        self,
        start: impl Integer,
        stop: impl Integer,
        step: impl Integer,
    ) -> Outcome<Array1<isize>> {
        let (start, step) = (start.widen(), step.widen());
        let last = stop.widen().saturating_sub(step.signum());
        julia_range(Slice { start: Some(start), stop: Some(last), step: Some(step) })
    }
}
