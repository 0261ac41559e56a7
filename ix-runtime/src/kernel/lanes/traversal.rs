//! Cuts a shape into blocks, in an order that follows memory and finishes one lane after another.

use alloc::vec::Vec;
use core::{mem::MaybeUninit, ops::Range};

use ndarray::{Array, Dimension};

use super::{Accumulator, Axes, Blocks, Reader, Running, Strip};
use crate::error::Outcome;
use crate::kernel::{FAR, Order, PerAxis, Room, allocate, array};
use crate::types::Sharing;

/// A computed block that lies across its lanes has at least this many rows, if they are as long.
const ROWS: usize = 4;
/// The bytes in a long row.
const LONG: usize = 1024;

/// A part of each axis.
pub(super) type Block = [Range<usize>];
type Visit<'v> = &'v mut dyn FnMut(&mut Block) -> Outcome;

impl<T, P: Sharing> Reader<'_, T, P> {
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
                #[cfg(feature = "rayon")]
                if const { P::IS_SHARED }
                    && blocks.team(lengths.iter().product()).is_some()
                    && let Some(result) =
                        super::shared::lane(accumulator, blocks, (&whole(lengths), all))
                {
                    return result;
                }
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
            let mut lanes =
                Arrangement::new(lengths, axis(lengths.len())?, blocks.shape.fastest_first());
            let (shape, order) = lanes.result(keeps);
            if lengths.contains(&0) {
                let mut results = allocate(&shape)?;
                if lanes.len == 0 {
                    // As in NumPy, the maximum of no values is an error even if there is no lane.
                    accumulator.of_nothing()?;
                    for _ in 0..shape.iter().product() {
                        results.push(accumulator.of_nothing()?);
                    }
                }
                return Ok(array(&shape, order, results));
            }
            lanes.settle::<T, A>(blocks);
            #[cfg(feature = "rayon")]
            if const { P::IS_SHARED }
                && let Some(team) = blocks.team(lengths.iter().product())
                && let Some(results) =
                    super::shared::lanes(team, accumulator, blocks, (&lanes, &shape))
            {
                return Ok(array(&shape, order, results?));
            }
            let mut results = allocate(&shape)?;
            lanes.accumulate(accumulator, blocks, &mut whole(lengths), &mut results)?;
            Ok(array(&shape, order, results))
        })
    }
}

/// How the lanes along one axis lie in a shape, and how they are cut into blocks.
pub(super) struct Arrangement<'s> {
    pub(super) lengths: &'s [usize],
    /// All axes, from the fastest on,
    pub(super) axes: PerAxis<usize>,
    /// and the place of theirs among those.
    at: usize,
    pub(super) len: usize,
    /// How many lie side by side, on the faster axes.
    pub(super) width: usize,
    /// The most values in a block,
    most: usize,
    /// and the most lanes side by side.
    pub(super) abreast: usize,
    /// From beyond the caches, long rows arrive faster as one stream than several side by side.
    pub(super) is_stream: bool,
}

impl<'s> Arrangement<'s> {
    fn new(lengths: &'s [usize], axis: usize, axes: PerAxis<usize>) -> Self {
        let at = axes.iter().position(|&it| it == axis).expect("the axis is one of the shape's");
        let width = axes[..at].iter().map(|&faster| lengths[faster]).product();
        Self { lengths, axes, at, len: lengths[axis], width, most: 1, abreast: 1, is_stream: false }
    }

    /// Works out the size of the blocks. There must be a value.
    fn settle<T, A: Accumulator<T>>(&mut self, blocks: &Blocks<'_, T>) {
        self.most = blocks.most(self.rows());
        if self.width > 1 {
            let widest = Strip::<T, A>::widest(self.len).min(self.most / ROWS.min(self.len));
            self.abreast = self.width.div_ceil(self.width.div_ceil(widest));
            self.is_stream = self.abreast == self.width
                && self.width * size_of::<T>() >= LONG
                && self.lengths.iter().product::<usize>().saturating_mul(size_of::<T>()) >= FAR
                && blocks.stride(self.rows()) == Some(self.width as isize);
        }
    }

    pub(super) fn axis(&self) -> usize {
        self.axes[self.at]
    }

    /// How a block makes rows: each is a part of one lane, or else lies across many.
    pub(super) fn rows(&self) -> Axes<'_> {
        (&self.axes, self.at + usize::from(self.width == 1))
    }

    /// The most positions of a lane in a block.
    pub(super) fn height(&self) -> usize {
        self.most / self.abreast
    }

    /// Adds the result of each lane in a `part` that [`cut`] can make. That part changes no result.
    pub(super) fn accumulate<T, A: Accumulator<T>>(
        &self,
        accumulator: &A,
        blocks: &mut Blocks<'_, T>,
        part: &mut Block,
        results: &mut Vec<A::Output>,
    ) -> Outcome {
        // Computing a value may have an effect, or meet a bad index.
        let may_skip = blocks.shape.is_stored;
        if self.width == 1 {
            let mut running = Running::new(accumulator);
            return self.visit(part, &mut |block| {
                running.take(blocks.rows(block, self.rows())?, self.len, results)?;
                Ok(may_skip && running.finish_if_settled(results)?)
            });
        }
        let mut memory = MaybeUninit::uninit();
        let mut strip = Strip::new(accumulator, (self.len, self.is_stream), Room::new(&mut memory));
        self.visit(part, &mut |block| {
            strip.take(blocks.rows(block, self.rows())?, results)?;
            Ok(may_skip && strip.finish_if_settled(results)?)
        })
    }

    /// The shape of the results, and their axes from the fastest on.
    fn result(&self, keeps: bool) -> (PerAxis<usize>, PerAxis<usize>) {
        let (mut shape, mut axes) = (PerAxis::from_slice(self.lengths), self.axes.clone());
        let axis = self.axis();
        shape[axis] = 1;
        if !keeps {
            shape.remove(axis);
            axes.remove(self.at);
            axes.iter_mut().for_each(|it| *it -= usize::from(*it > axis));
        }
        (shape, axes)
    }

    /// Visits the blocks of a `part`. A visit says whether the rest of its lanes is to be skipped.
    fn visit(&self, part: &mut Block, visit: &mut dyn FnMut(&Block) -> Outcome<bool>) -> Outcome {
        let (faster, axis, slower) =
            (&self.axes[..self.at], self.axis(), &self.axes[self.at + 1..]);
        let layers = if self.abreast == self.width { self.height() / self.len } else { 1 };
        cut(part, slower, layers.max(1), &mut |block| {
            cut(block, faster, self.abreast, &mut |block| {
                for start in (0..self.len).step_by(self.height()) {
                    block[axis] = start..self.len.min(start.saturating_add(self.height()));
                    if visit(block)? {
                        break;
                    }
                }
                Ok(())
            })
        })
    }
}

pub(super) fn whole(lengths: &[usize]) -> PerAxis<Range<usize>> {
    lengths.iter().map(|&len| 0..len).collect()
}

/// Visits a block in parts that have at `most` so many places on these axes, from the fastest on.
/// In that order of axes, each part goes on where the one before has ended.
pub(super) fn cut(block: &mut Block, axes: &[usize], most: usize, visit: Visit<'_>) -> Outcome {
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
