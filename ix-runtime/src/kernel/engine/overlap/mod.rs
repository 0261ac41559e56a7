//! A write that reads its own target: finds an order that is safe, or else copies what it must.

mod bands;
mod copy;
#[cfg(feature = "rayon")]
mod seams;

use smallvec::SmallVec;

use self::{bands::Layers, copy::copy};
use super::{Alignment, Direction, Operand, Written};
use crate::error::Outcome;
use crate::kernel::{Layout, PerAxis, Threads, packed_strides};

/// Runs the tiles of some operands and a target. With any threads, they come in any order.
type Run<'r> = &'r dyn Fn(&[Operand<'_>], (&Operand<'_>, Direction), Threads);

/// How an operand lies to the target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Overlap {
    /// It shares no element, or each only at the position where that is written.
    Harmless,
    /// It is the target, moved to higher addresses.
    Ahead,
    Behind,
    Tangled,
}

/// Runs the tiles of a write, as if every operand had been copied first.
///
/// # Safety
///
/// If there are aliases, they must have the target's type of element, which may be copied. `run`
/// must write each element of the target, and read it only if it `reads`. If there are `threads`,
/// they must be able to call it side by side.
pub(super) unsafe fn run(
    (operands, alignment): (&[Operand<'_>], &Alignment),
    written @ &Written { target, with_room, .. }: &Written<'_>,
    (run, threads): (Run<'_>, Threads),
) -> Outcome {
    let overlaps: SmallVec<[_; 32]> =
        operands.iter().map(|operand| overlap(operand, alignment, &target)).collect();
    let (direction, safe) = match [Overlap::Ahead, Overlap::Behind].map(|it| overlaps.contains(&it))
    {
        [false, true] => (Direction::Descending, Overlap::Behind),
        _ => (Direction::Ascending, Overlap::Ahead),
    };
    let is_endangered = |k: &usize| overlaps[*k] != Overlap::Harmless && overlaps[*k] != safe;
    let endangered = (0..operands.len()).filter(is_endangered);
    let len =
        endangered.clone().fold(0usize, |sum, k| sum.saturating_add(operands[k].layout.len()));
    // Where the operands that stay in place need the direction, order matters.
    let in_place = if overlaps.contains(&safe) { Threads::NONE } else { threads };
    let reach = || {
        let shifted = operands.iter().zip(&overlaps).filter(|it| *it.1 != Overlap::Harmless);
        let reach = shifted.map(|(it, _)| it.first.addr().abs_diff(target.first.addr())).max();
        reach.filter(|_| !overlaps.contains(&Overlap::Tangled))
    };
    #[cfg(feature = "rayon")]
    if threads.team(target.layout.len()).is_some()
        && let Some(reach) = reach()
        && let layers = Layers::new((operands, alignment), written, run)
        && let Some(seams) = seams::Seams::new(&layers, reach, threads)
    {
        // SAFETY: the caller's promise is the same, and a shifted operand has a nested target.
        return unsafe { seams.run((len == 0).then_some(direction)) };
    }
    if len == 0 {
        run(operands, (&target, direction), in_place);
        return Ok(());
    }

    // One temporary holds the endangered operands, or else bands of the result, if that is less.
    if len >= target.layout.len() {
        let layers = Layers::new((operands, alignment), written, run);
        let height = layers.worthwhile_band(reach());
        let capacity = layers.area * layers.count.min(2 * height);
        if capacity < len {
            // SAFETY: the caller's promise is the same. There is one band, or else a reach, and a
            // shifted operand has a nested target.
            return with_room(capacity, &mut |room| unsafe {
                layers.by_bands((0..layers.count, height), room, threads);
            });
        }
    }
    let packed = |it: &Operand<'_>| packed_strides(it.layout.shape(), it.layout.fastest_first());
    let strides: SmallVec<[_; 4]> = endangered.clone().map(|k| packed(&operands[k])).collect();
    with_room(len, &mut |mut room| {
        let mut replaced = SmallVec::<[_; 32]>::from_slice(operands);
        for (k, strides) in endangered.clone().zip(&strides) {
            replaced[k] = Operand {
                first: room,
                layout: Layout::new(operands[k].layout.shape(), strides),
                ..target
            };
            room = room.wrapping_add(operands[k].layout.len() * target.size);
            // SAFETY: the copy has the operand's shape, and room of its own.
            unsafe { copy(&operands[k], &replaced[k], threads) };
        }
        run(&replaced, (&target, direction), in_place);
    })
}

fn overlap(operand: &Operand<'_>, alignment: &Alignment, target: &Operand<'_>) -> Overlap {
    let (layout, shift) = (&target.layout, operand.first.cmp(&target.first));
    let is_parallel = || {
        let same =
            |(axis, (len, stride))| len == 1 || alignment.stride(&operand.layout, axis) == stride;
        layout.axes().enumerate().all(same)
    };
    if !operand.is_alias || (shift.is_eq() && is_parallel()) || !may_meet(operand, target) {
        Overlap::Harmless
    } else if !(is_parallel() && is_nested(layout)) {
        Overlap::Tangled
    } else if shift.is_gt() {
        Overlap::Ahead
    } else {
        Overlap::Behind
    }
}

/// Whether each axis steps over all the faster ones, so that a walk's addresses only ever rise.
fn is_nested(layout: &Layout<'_>) -> bool {
    let mut reach = 0;
    let moving = layout.fastest_first().into_iter().map(|axis| layout.axis(axis));
    moving.filter(|(len, _)| *len > 1).all(|(len, stride)| {
        let within = reach;
        reach += (len - 1) * stride.unsigned_abs();
        stride.unsigned_abs() > within
    })
}

/// Whether two parts of one array may share an element. `other` must not be empty.
///
/// They do if steps up from the lowest address of one, and down from the highest of the other, can
/// close the distance between those.
fn may_meet(one: &Operand<'_>, other: &Operand<'_>) -> bool {
    let ([low, high], [other_low, other_high]) = (bounds(one), bounds(other));
    if one.size == 0 || high < other_low || other_high < low {
        return false;
    }
    let is_gapless = other_high - other_low == (other.layout.len() - 1) * other.size;
    if is_gapless && other_low <= low {
        return true;
    }
    let mut steps = PerAxis::<(usize, usize)>::new();
    for layout in [&one.layout, &other.layout] {
        for (len, stride) in layout.axes().filter(|it| it.0 > 1) {
            let size = stride.unsigned_abs() * one.size;
            match steps.iter_mut().find(|step| step.0 == size) {
                Some((_, count)) => *count += len - 1,
                None => steps.push((size, len - 1)),
            }
        }
    }
    steps.sort_unstable();
    may_add_up(&steps, other_high - low, &mut 32)
}

/// The lowest and the highest address of its elements.
fn bounds(operand: &Operand<'_>) -> [usize; 2] {
    let mut bounds = [operand.first.addr(); 2];
    for (len, stride) in operand.layout.axes().filter(|it| it.0 > 1) {
        let bound = &mut bounds[usize::from(stride > 0)];
        *bound = bound.wrapping_add_signed((len - 1) as isize * stride * operand.size as isize);
    }
    bounds
}

/// Whether up to so many steps of each size can add up to `goal`; true if the `tries` run out.
fn may_add_up(steps: &[(usize, usize)], goal: usize, tries: &mut usize) -> bool {
    let [smaller @ .., (size, count)] = steps else { return goal == 0 };
    let reach: usize = smaller.iter().map(|(size, count)| size * count).sum();
    let mut counts = goal.saturating_sub(reach).div_ceil(*size)..=(goal / size).min(*count);
    !counts.is_empty()
        && goal.is_multiple_of(smaller.iter().fold(*size, |divisor, step| gcd(divisor, step.0)))
        && counts.any(|count| {
            *tries = tries.saturating_sub(1);
            *tries == 0 || may_add_up(smaller, goal - count * size, tries)
        })
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
