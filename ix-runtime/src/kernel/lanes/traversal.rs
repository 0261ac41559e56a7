//! Cuts a shape into blocks, in an order that follows memory and finishes one lane after another.

use core::{mem::MaybeUninit, ops::Range};

use ndarray::{Array, Dimension};

use super::{Accumulator, Reader, Running, Strip};
use crate::error::Outcome;
use crate::kernel::{Order, PerAxis, Room, allocate, array};

/// A computed block that lies across its lanes has at least this many rows, if they are as long.
const ROWS: usize = 4;

/// A part of each axis.
type Block = [Range<usize>];
type Visit<'v> = &'v mut dyn FnMut(&mut Block) -> Outcome;

impl<T> Reader<'_, T> {
    /// The result of all values, as one lane.
    #[inline(never)]
    pub(crate) fn accumulate<A: Accumulator<T>>(self, accumulator: &A) -> Outcome<A::Output> {
        self.open(|blocks| {
            let (lengths, mut running) = (blocks.shape.lengths, Running::new(accumulator));
            let axes = match A::COUNTS_POSITIONS {
                true => Order::RowMajor.fastest_first(lengths.len()).collect(),
                false => blocks.shape.fastest_first(),
            };
            let all = (&axes[..], axes.len());
            if !lengths.contains(&0) {
                cut(&mut whole(lengths), &axes, blocks.most(all), &mut |block| {
                    running.take_more(blocks.rows(block, all)?.row(0));
                    Ok(())
                })?;
            }
            running.finish()
        })
    }

    /// The result of each lane along the axis that `axis` finds for a rank. If the result `keeps`
    /// that axis, its length there is 1.
    #[inline(never)]
    pub(crate) fn accumulate_along<A: Accumulator<T>, D: Dimension>(
        self,
        accumulator: &A,
        axis: &dyn Fn(usize) -> Outcome<usize>,
        keeps: bool,
    ) -> Outcome<Array<A::Output, D>> {
        self.open(|blocks| {
            let lengths = blocks.shape.lengths;
            let lanes =
                Arrangement::new(lengths, axis(lengths.len())?, blocks.shape.fastest_first());
            let (shape, order) = lanes.result(keeps);
            let mut results = allocate(&shape)?;
            // Computing a value may have an effect, or meet a bad index.
            let may_skip = blocks.shape.is_stored;
            if lanes.len == 0 {
                // As in NumPy, the maximum of no values is an error even if there is no lane.
                accumulator.of_nothing()?;
                for _ in 0..shape.iter().product() {
                    results.push(accumulator.of_nothing()?);
                }
            } else if lengths.contains(&0) {
                // There is no lane.
            } else if lanes.width == 1 {
                let (axes, mut running) =
                    ((&lanes.axes[..], lanes.at + 1), Running::new(accumulator));
                lanes.visit(1, blocks.most(axes), &mut |block| {
                    running.take(blocks.rows(block, axes)?, lanes.len, &mut results)?;
                    Ok(may_skip && running.finish_if_settled(&mut results)?)
                })?;
            } else {
                let (axes, mut memory) = ((&lanes.axes[..], lanes.at), MaybeUninit::uninit());
                let mut strip = Strip::new(accumulator, lanes.len, Room::new(&mut memory));
                lanes.visit(strip.widest(), blocks.most(axes), &mut |block| {
                    strip.take(blocks.rows(block, axes)?, &mut results)?;
                    Ok(may_skip && strip.finish_if_settled(&mut results)?)
                })?;
            }
            Ok(array(&shape, order, results))
        })
    }
}

/// How the lanes along one axis lie in a shape.
struct Arrangement<'s> {
    lengths: &'s [usize],
    /// All axes, from the fastest on,
    axes: PerAxis<usize>,
    /// and the place of theirs among those.
    at: usize,
    len: usize,
    /// How many lie side by side, on the faster axes.
    width: usize,
}

impl<'s> Arrangement<'s> {
    fn new(lengths: &'s [usize], axis: usize, axes: PerAxis<usize>) -> Self {
        let at = axes.iter().position(|&it| it == axis).expect("the axis is one of the shape's");
        let width = axes[..at].iter().map(|&faster| lengths[faster]).product();
        Self { lengths, axes, at, len: lengths[axis], width }
    }

    /// The shape of the results, and their axes from the fastest on.
    fn result(&self, keeps: bool) -> (PerAxis<usize>, PerAxis<usize>) {
        let (mut shape, mut axes) = (PerAxis::from_slice(self.lengths), self.axes.clone());
        let axis = axes[self.at];
        shape[axis] = 1;
        if !keeps {
            shape.remove(axis);
            axes.remove(self.at);
            axes.iter_mut().for_each(|it| *it -= usize::from(*it > axis));
        }
        (shape, axes)
    }

    /// Visits blocks of at `most` so many values, with at most `widest` lanes side by side. A visit
    /// says whether the rest of its lanes is to be skipped.
    fn visit(
        &self,
        widest: usize,
        most: usize,
        visit: &mut dyn FnMut(&Block) -> Outcome<bool>,
    ) -> Outcome {
        let (faster, axis, slower) =
            (&self.axes[..self.at], self.axes[self.at], &self.axes[self.at + 1..]);
        let widest = widest.min(most / ROWS.min(self.len));
        let width = self.width.div_ceil(self.width.div_ceil(widest));
        let layers = if width == self.width { most / (width * self.len) } else { 1 };
        cut(&mut whole(self.lengths), slower, layers.max(1), &mut |block| {
            cut(block, faster, width, &mut |block| {
                for start in (0..self.len).step_by(most / width) {
                    block[axis] = start..self.len.min(start.saturating_add(most / width));
                    if visit(block)? {
                        break;
                    }
                }
                Ok(())
            })
        })
    }
}

fn whole(lengths: &[usize]) -> PerAxis<Range<usize>> {
    lengths.iter().map(|&len| 0..len).collect()
}

/// Visits a block in parts that have at `most` so many places on these axes, from the fastest on.
/// In that order of axes, each part goes on where the one before has ended.
fn cut(block: &mut Block, axes: &[usize], most: usize, visit: Visit<'_>) -> Outcome {
    let Some((&slowest, faster)) = axes.split_last() else { return visit(block) };
    let inner: usize = faster.iter().map(|&axis| block[axis].len()).product();
    let (all, step) = (block[slowest].clone(), (most / inner).max(1));
    for start in all.clone().step_by(step) {
        block[slowest] = start..all.end.min(start.saturating_add(step));
        if inner <= most { visit(block)? } else { cut(block, faster, most, visit)? }
    }
    block[slowest] = all;
    Ok(())
}
