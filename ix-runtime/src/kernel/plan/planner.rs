//! Builds a [`Plan`] from a cut: collects its loops, then orders and merges them.

use super::{Level, LevelFlags, Mask, MaskLevel, Plan, Points, Term, batches};
use crate::error::Outcome;
use crate::kernel::{
    Cut, FromCut, Integers, Layout, Numbering, Order, Remaining, Report, Seen, Threads, checked_len,
};

/// More loops than this are thinned out, since the walk takes stack for each.
const DEEP: usize = 8;

/// What a plan is for. It decides the order of the walk, and what is worked out beforehand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Copying out. Index arrays are bounds-checked as the walk reaches them.
    Read,
    /// Making a selection, which counts its elements in row-major order.
    Select,
    /// Writing an array. Repeated positions are reached in the plan's order.
    Write,
    /// Writing one value everywhere, so that neither order nor count matters.
    Fill,
}

/// What a cut for a [`Plan`] keeps.
pub struct Planner<'p> {
    plan: Plan<'p>,
    /// The level of the latest index array or mask.
    latest: Option<usize>,
}

impl Remaining for Planner<'_> {
    fn push(&mut self, len: usize, stride: isize, _: FromCut) {
        self.plan.levels.push(Level::Stride { len, stride });
    }

    fn rank(&self) -> usize {
        let rank =
            |level: &Level<'_>| if let Level::Points(it) = level { it.shape.len() } else { 1 };
        self.plan.levels.iter().map(rank).sum()
    }
}

impl<'p> Cut<'p, Planner<'p>> {
    #[inline]
    pub(crate) fn planner(layout: Layout<'p>, order: Order, report: &'p dyn Report) -> Self {
        Self::new(layout, Planner { plan: Plan::empty(layout, order, Some(report)), latest: None })
    }

    /// Lets threads walk the plan, and compute its masks.
    #[inline]
    pub(crate) fn share(&mut self, threads: Threads) {
        self.remaining.plan.threads = threads;
    }
}

impl<'p> Cut<'_, Planner<'p>> {
    fn push(&mut self, level: Level<'p>) {
        self.remaining.latest = Some(self.remaining.plan.levels.len());
        self.remaining.plan.levels.push(level);
    }

    /// The level of the latest index array if the next `joins` that, and otherwise a new one.
    fn points(&mut self, joins: bool) -> &mut Points<'p> {
        if !joins || self.remaining.latest.is_none() {
            self.push(Level::Points(Points::default()));
        }
        match self.remaining.latest.map(|latest| &mut self.remaining.plan.levels[latest]) {
            Some(Level::Points(points)) => points,
            _ => unreachable!("a mask that is paired up joins the points"),
        }
    }

    /// Indexes the next axis with an array, which is paired up with those before it if it `joins`.
    pub(crate) fn indices(
        &mut self,
        indices: Integers<'p>,
        numbering: Numbering,
        joins: bool,
    ) -> Outcome {
        let (len, stride) = self.next_axis();
        assert_eq!(len, numbering.len);
        self.points(joins).add(Term { indices, numbering, stride })
    }

    /// Indexes the next axes, which must have its shape, with a mask.
    pub(crate) fn mask(&mut self, mask: Mask<'p>, joins: bool) -> Outcome {
        self.flags(LevelFlags::Borrowed(mask), mask.shape().len(), joins)
    }

    /// The same, for a mask of this rank that is listed in the plan's order.
    pub(crate) fn listed_mask(&mut self, flags: alloc::vec::Vec<bool>, rank: usize) -> Outcome {
        self.flags(LevelFlags::Listed(flags.into()), rank, false)
    }

    /// Adds an axis along which every position is the same element.
    pub(crate) fn repeat(&mut self, len: usize) {
        self.remaining.plan.levels.push(Level::Stride { len, stride: 0 });
    }

    fn flags(&mut self, flags: LevelFlags<'p>, rank: usize, joins: bool) -> Outcome {
        let Plan { order, threads, .. } = self.remaining.plan;
        let mut level = MaskLevel::new(flags, (0..rank).map(|_| self.next_axis()), order);
        if joins {
            level.settle(true, threads)?;
            return self.points(true).add_mask(level);
        }
        self.push(Level::Mask(level));
        Ok(())
    }

    /// Moves the axes of the latest index arrays or mask before all others.
    pub(crate) fn move_first(&mut self) {
        if let Some(latest) = self.remaining.latest.take() {
            self.remaining.plan.levels[..=latest].rotate_right(1);
        }
    }

    pub(crate) fn finish(&mut self, purpose: Purpose) -> Outcome<&Plan<'p>> {
        (self.remaining.plan.offset, self.remaining.plan.is_ravelled) =
            (self.offset(), self.seen == Seen::Ravelled);
        let plan = &mut self.remaining.plan;
        assert!(plan.shape.is_empty(), "a plan is finished once");
        plan.settle_masks(purpose)?;
        plan.lay_out(purpose)?;
        if plan.len == 0 || matches!(purpose, Purpose::Write | Purpose::Fill) {
            plan.check()?;
        }
        if plan.levels.len() > DEEP && plan.len > 0 {
            plan.fold_single_steps()?;
        }
        Ok(plan)
    }
}

impl Plan<'_> {
    /// Counts the masks, unless one value is written to distinct elements.
    fn settle_masks(&mut self, purpose: Purpose) -> Outcome {
        let streams = purpose == Purpose::Fill && !self.may_repeat() && self.levels.len() <= DEEP;
        let is_alone = self.levels.len() == 1;
        for level in &mut self.levels {
            if let Level::Mask(mask) = level {
                if purpose == Purpose::Fill {
                    mask.follow_memory();
                }
                if !(streams && is_alone) {
                    mask.settle(!streams, self.threads)?;
                }
            }
        }
        Ok(())
    }

    /// Works out the result's shape, then orders and merges the loops.
    fn lay_out(&mut self, purpose: Purpose) -> Outcome {
        // Separate levels move along separate axes, so their order cannot change which write to an
        // element comes last. Through a selection it can.
        let order = match purpose {
            Purpose::Select => Order::RowMajor,
            Purpose::Write if self.layout.mapping.is_some() => self.order,
            _ => self.layout.order().unwrap_or(Order::RowMajor),
        };
        for level in &mut self.levels {
            let (start, mut within) = (self.shape.len(), Order::RowMajor);
            if let Level::Points(points) = level {
                within = match purpose {
                    Purpose::Select => Order::RowMajor,
                    Purpose::Write => self.order,
                    Purpose::Read | Purpose::Fill => points.memory_order().unwrap_or(order),
                };
                points.order = Some(within);
                self.shape.extend_from_slice(&points.shape);
            } else {
                self.shape.push(level.len());
            }
            let axes = within.fastest_first(self.shape.len() - start).map(|axis| start + axis);
            match order {
                Order::RowMajor => self.fastest_first.extend(axes.rev()),
                Order::ColumnMajor => self.fastest_first.extend(axes),
            }
        }
        match order {
            Order::RowMajor => self.fastest_first.reverse(),
            Order::ColumnMajor => self.levels.reverse(),
        }
        self.len = checked_len(&self.shape)?;

        // All elements in column-major order are the array's own axes, and need no unravelling.
        let whole = self.layout.len();
        if self.is_ravelled
            && matches!(self.levels[..], [Level::Stride { len, stride: 1 }] if len == whole)
        {
            let axes = self.layout.axes().rev();
            self.levels = axes.map(|(len, stride)| Level::Stride { len, stride }).collect();
            self.is_ravelled = false;
        }
        self.merge_strides();
        Ok(())
    }

    /// Drops strided loops of length 1, and joins neighbours that continue each other.
    fn merge_strides(&mut self) {
        self.levels.retain(|level| !matches!(level, Level::Stride { len: 1, .. }));
        self.levels.dedup_by(|inner, outer| match (inner, outer) {
            (Level::Stride { len, stride }, Level::Stride { len: outer, stride: leap })
                if stride.checked_mul(*len as isize) == Some(*leap) =>
            {
                (*outer, *leap) = (*outer * *len, *stride);
                true
            }
            _ => false,
        });
    }

    /// Adds up the loops that have one step. Fewer than 64 are left, since the length is a word.
    fn fold_single_steps(&mut self) -> Outcome {
        self.check()?;
        self.levels.retain(|level| {
            let levels = core::slice::from_ref(level);
            level.len() != 1 || batches::starts(levels, 0, &mut |it| self.offset += it[0]).is_err()
        });
        Ok(())
    }
}
