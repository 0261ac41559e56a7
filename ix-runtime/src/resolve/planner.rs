//! Builds a [`Plan`]: places the axes of index arrays and masks, and orders the loops.

use alloc::boxed::Box;

use super::{
    PerAxis, Resolver, Sink,
    frame::{Frame, Seen},
    plan::{Level, Plan, Purpose},
    space::{Space, checked_len, packed_strides},
};
use crate::{
    IndexError,
    dialect::{Dialect, Order, Rules},
    error::Outcome,
    index::{AnyItems, Indices, Mask, Pick},
    kernel::{buffer, mask::MaskLevel, points::Points, walk},
};

/// More loops than this are thinned out, since the walk takes stack for each.
const DEEP: usize = 8;

/// Plans `items` on `space`, and lends the plan to `then`.
#[inline]
pub(crate) fn with_plan<'p, T>(
    space: Space<'p>,
    rules: Rules,
    items: &'p dyn AnyItems,
    purpose: Purpose,
    then: impl FnOnce(&Plan<'p>) -> Outcome<T>,
) -> Outcome<T> {
    let mut plan = Plan::empty(Frame::plain(space, rules.dialect));
    fill_in(&mut plan, rules, items, purpose)?;
    then(&plan)
}

fn fill_in<'p>(
    plan: &mut Plan<'p>,
    rules: Rules,
    items: &'p dyn AnyItems,
    purpose: Purpose,
) -> Outcome {
    let tally = items.tally();
    plan.frame = Frame::new(plan.frame.space, rules, tally)?;
    let broadcasts = rules.dialect.broadcasts_indices();
    Planner::new(plan, purpose, broadcasts && tally.picks > 1).run(items, 0)
}

struct Planner<'b, 'p> {
    plan: &'b mut Plan<'p>,
    purpose: Purpose,
    /// Whether several index arrays and masks are to be paired up point by point.
    pairs: bool,
    /// The level that holds them, once there is one.
    group: Option<usize>,
    placement: Placement,
}

/// NumPy leaves the axes of index arrays in place, unless something parts two of them. Beside an
/// array, an integer counts as one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placement {
    NoneYet,
    Adjacent,
    Closed,
    Parted,
}

impl Placement {
    fn advanced(&mut self) {
        *self = match self {
            Self::NoneYet | Self::Adjacent => Self::Adjacent,
            Self::Closed | Self::Parted => Self::Parted,
        };
    }

    fn basic(&mut self) {
        if *self == Self::Adjacent {
            *self = Self::Closed;
        }
    }
}

impl<'p> Sink<'p> for Planner<'_, 'p> {
    fn keep(&mut self, len: usize, stride: isize, lower: isize) {
        self.placement.basic();
        self.push(Level::Stride { len, stride }, lower);
    }

    fn position(&mut self) {
        self.placement.advanced();
    }

    fn ellipsis(&mut self) {
        self.placement.basic();
    }

    fn pick(&mut self, first: usize, pick: Pick<'p>) -> Outcome {
        self.placement.advanced();
        match pick {
            Pick::Indices(indices) => self.indices(first, indices),
            Pick::Mask(mask) => self.mask(first, mask),
            Pick::Not(items) => self.complement(first, items),
        }
    }
}

impl<'b, 'p> Planner<'b, 'p> {
    fn new(plan: &'b mut Plan<'p>, purpose: Purpose, pairs: bool) -> Self {
        Self { plan, purpose, pairs, group: None, placement: Placement::NoneYet }
    }

    /// Plans `items`, the first of which lands on axis `first`.
    fn run(mut self, items: &'p dyn AnyItems, first: usize) -> Outcome {
        let frame = self.plan.frame;
        let mut resolver = Resolver::new(&frame, &mut self);
        resolver.axis = first;
        items.visit_any(&mut resolver)?;
        self.plan.offset = resolver.finish();

        if let Some(group) = self.group
            && self.placement == Placement::Parted
            && frame.dialect.broadcasts_indices()
        {
            self.plan.levels[..=group].rotate_right(1);
        }
        self.settle_masks()?;
        self.lay_out()?;
        if self.plan.len == 0 || matches!(self.purpose, Purpose::Write | Purpose::Fill) {
            self.plan.check()?;
        }
        if self.plan.levels.len() > DEEP && self.plan.len > 0 {
            fold_single_steps(self.plan)?;
        }
        Ok(())
    }

    fn push(&mut self, level: Level<'p>, lower: isize) {
        self.plan.levels.push(level);
        self.plan.lower.push(lower);
    }

    fn push_group(&mut self, level: Level<'p>) {
        self.group = Some(self.plan.levels.len());
        self.push(level, 1);
    }

    /// The level that the next index array joins.
    fn points(&mut self) -> &mut Points<'p> {
        if !self.pairs || self.group.is_none() {
            self.push_group(Level::Points(Points::default()));
        }
        match self.group.map(|group| &mut self.plan.levels[group]) {
            Some(Level::Points(points)) => points,
            _ => unreachable!("paired masks join the points"),
        }
    }

    fn indices(&mut self, first: usize, indices: Indices<'p>) -> Outcome {
        let frame = self.plan.frame;
        let shape = indices.source.space.shape();
        if frame.dialect == Dialect::Fortran && shape.len() != 1 {
            return Err(Box::new(IndexError::VectorRank { shape: shape.to_vec() }));
        }
        self.points().add_indices(indices, (first..).map(|number| frame.axis(number)))
    }

    fn mask(&mut self, first: usize, mask: Mask<'p>) -> Outcome {
        let frame = self.plan.frame;
        let axes = (first..first + mask.shape().len()).map(|number| frame.axis(number));
        if !axes.clone().map(|axis| axis.len).eq(mask.shape().iter().copied()) {
            return Err(frame.mask_mismatch(first, mask.shape()));
        }
        let mut level = MaskLevel::new(mask, axes.map(|axis| axis.stride), frame.dialect.order());
        if self.pairs {
            level.settle(true, false)?;
            return self.points().add_mask(level);
        }
        self.push_group(Level::Mask(level));
        Ok(())
    }

    /// `Not(items)` is a mask with the positions of `items` cleared.
    fn complement(&mut self, first: usize, items: &dyn AnyItems) -> Outcome {
        let frame = self.plan.frame;
        let axes = (first..first + items.tally().covers).map(|number| frame.axis(number));
        let shape: PerAxis<usize> = axes.clone().map(|axis| axis.len).collect();
        let order = frame.dialect.order();
        let mut flags = buffer::filled(true, &shape)?;

        // The same axes, so that errors name them, with strides that count through the flags.
        let mut strides = PerAxis::from_elem(0, first);
        strides.extend(packed_strides(&shape, order.fastest_first(shape.len())));
        strides.resize(strides.len().max(frame.space.rank()), 0);
        let mut excluded = Plan::empty(frame.restrided(&strides));
        Planner::new(&mut excluded, Purpose::Fill, false).run(items, first)?;
        walk::walk(&excluded, &mut |batch| batch.for_each(|flag| flags[flag as usize] = false))?;

        let strides = axes.map(|axis| axis.stride);
        self.push_group(Level::Mask(MaskLevel::owned(flags, shape, strides, order)));
        Ok(())
    }

    /// Counts the masks, unless one value is written to distinct elements.
    fn settle_masks(&mut self) -> Outcome {
        let plan = &mut *self.plan;
        let streams =
            self.purpose == Purpose::Fill && !plan.may_repeat() && plan.levels.len() <= DEEP;
        // A lone computed mask may read the target. It is counted before any write, and then reads
        // each element just before that is written, which is too late only for a repeated one.
        let must_store =
            matches!(self.purpose, Purpose::Write | Purpose::Fill) && plan.may_repeat();
        let alone = plan.levels.len() == 1;
        for level in &mut plan.levels {
            if let Level::Mask(mask) = level {
                if self.purpose == Purpose::Fill {
                    mask.follow_memory();
                }
                if !(streams && alone) {
                    mask.settle(!streams, must_store)?;
                }
            }
        }
        Ok(())
    }

    /// Works out the result's shape, then orders and merges the loops.
    fn lay_out(&mut self) -> Outcome {
        let plan = &mut *self.plan;
        let (dialect, space) = (plan.frame.dialect, plan.frame.space);
        // Separate levels move along separate axes, so their order cannot change which write to an
        // element comes last. Through a selection it can.
        let order = match self.purpose {
            Purpose::Select => Order::RowMajor,
            Purpose::Write if space.through.is_some() => dialect.order(),
            _ => space.order().unwrap_or(Order::RowMajor),
        };
        let lower_by_level = core::mem::take(&mut plan.lower);
        for (level, lower) in plan.levels.iter_mut().zip(lower_by_level) {
            let start = plan.shape.len();
            let mut within = Order::RowMajor;
            if let Level::Points(points) = level {
                within = match self.purpose {
                    Purpose::Select => Order::RowMajor,
                    Purpose::Write => dialect.order(),
                    Purpose::Read | Purpose::Fill => points.memory_order().unwrap_or(order),
                };
                points.order = within;
                plan.shape.extend_from_slice(&points.shape);
            } else {
                plan.shape.push(level.len());
            }
            plan.lower.resize(plan.shape.len(), lower);
            let axes = within.fastest_first(plan.shape.len() - start).map(|axis| start + axis);
            match order {
                Order::RowMajor => plan.fastest_first.extend(axes.rev()),
                Order::ColumnMajor => plan.fastest_first.extend(axes),
            }
        }
        match order {
            Order::RowMajor => plan.fastest_first.reverse(),
            Order::ColumnMajor => plan.levels.reverse(),
        }
        plan.len = checked_len(&plan.shape).ok_or_else(|| plan.too_large())?;
        unravel_whole(plan);
        merge_strides(plan);
        Ok(())
    }
}

/// Adds up the loops that have one step. Fewer than 64 are left, since the result's length is a word.
fn fold_single_steps(plan: &mut Plan<'_>) -> Outcome {
    plan.check()?;
    plan.levels.retain(|level| {
        let mut step = None;
        if level.len() == 1 {
            let walked =
                walk::starts(core::slice::from_ref(level), 0, &mut |it| step = Some(it[0]));
            debug_assert!(walked.is_ok());
        }
        plan.offset += step.unwrap_or(0);
        step.is_none()
    });
    Ok(())
}

/// Julia's `a[:]` is the array's own axes, the last one outermost, and needs no mapping.
fn unravel_whole(plan: &mut Plan<'_>) {
    let space = plan.frame.space;
    if plan.frame.seen == Seen::Ravelled
        && matches!(plan.levels[..], [Level::Stride { len, stride: 1 }] if len == space.len())
    {
        plan.levels =
            space.axes().rev().map(|(len, stride)| Level::Stride { len, stride }).collect();
        plan.frame.seen = Seen::Axes;
    }
}

/// Drops strided loops of length 1, and joins neighbours that continue each other.
fn merge_strides(plan: &mut Plan<'_>) {
    let mut at = 0;
    while at < plan.levels.len() {
        match &mut plan.levels[at..] {
            [Level::Stride { len: 1, .. }, ..] => drop(plan.levels.remove(at)),
            [Level::Stride { len: outer, stride: leap }, Level::Stride { len, stride }, ..]
                if *len == 1 || stride.checked_mul(*len as isize) == Some(*leap) =>
            {
                *leap = if *len == 1 { *leap } else { *stride };
                *outer *= *len;
                plan.levels.remove(at + 1);
            }
            _ => at += 1,
        }
    }
}
