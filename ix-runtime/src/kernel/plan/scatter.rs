//! Writes to the elements of a plan.

use super::batches::{Batch, Inner};
use super::{Picked, batches};
use crate::error::Outcome;
use crate::kernel::{
    Alignment, At, Fit, Operands, Side, Source, Tile, Track, Update, Walk, update_tile,
};

/// From this length up, a contiguous run is worth a call to the engine's own loop.
const LONG_RUN: usize = 16;

impl<'p, A> Picked<'_, 'p, &mut A> {
    #[inline]
    pub(crate) fn shared(&self) -> Picked<'_, 'p, &A> {
        Picked { first: crate::kernel::Address::new(self.first.at(0)), plan: self.plan }
    }

    pub(crate) fn may_repeat(&self) -> bool {
        self.plan.may_repeat()
    }

    /// Calls `visit` on each element, as often as it is selected.
    pub(crate) fn for_each(self, mut visit: impl FnMut(&mut A)) -> Outcome {
        let first = self.first.at(0).cast_mut();
        // SAFETY: a walk yields only offsets of elements, and each borrow ends before the next.
        batches::walk_elements(first, self.plan, &mut |batch| unsafe {
            let (first, visit) = (first, &mut visit);
            batch.for_each(|offset| visit(&mut *first.offset(offset)))
        })
    }

    /// Updates each element, as often as it is selected, with the value for its position.
    pub(crate) fn assign<U, S: Source<Item: Update<U, A>>>(
        self,
        source: &S,
        rule: (Fit, Side),
    ) -> Outcome {
        // SAFETY: `scatter` gives a tile of the operands, and a run of elements side by side.
        let run = |tile: &Tile<'_>, run| _ = unsafe { update_tile(tile, run, source) };
        self.scatter(source, rule, S::Item::apply, Some(run))
    }

    /// As [`assign`](Self::assign), for any function.
    pub(crate) fn accumulate<S: Source>(
        self,
        source: &S,
        rule: (Fit, Side),
        update: impl FnMut(&mut A, S::Item),
    ) -> Outcome {
        self.scatter(source, rule, update, None::<fn(&Tile<'_>, Track)>)
    }

    fn scatter<S: Source>(
        self,
        source: &S,
        rule: (Fit, Side),
        mut update: impl FnMut(&mut A, S::Item),
        update_run: Option<impl Fn(&Tile<'_>, Track)>,
    ) -> Outcome {
        source.check()?;
        let (plan, first) = (self.plan, self.first.at(0).cast_mut());
        let (mut operands, mut walk) = (Operands::default(), Walk::default());
        operands.add(source, None);
        let alignment = Alignment::new(&operands, &plan.shape, rule)?;
        walk.follow((&operands.0, &alignment), (&plan.shape, &plan.fastest_first), None);

        batches::walk_elements(first, plan, &mut |batch @ Batch { starts, inner }| match (
            inner,
            &update_run,
        ) {
            (Inner::Stride { len: len @ LONG_RUN.., stride: 1 }, Some(update_run)) => {
                for &start in starts {
                    stretches(&mut walk, len, |done, tile| {
                        let first = first.wrapping_offset(start).wrapping_add(done);
                        let first = first.wrapping_sub(tile.columns.start).cast();
                        update_run(tile, Track { first, row: 0, column: size_of::<A>() as isize });
                    });
                }
            }
            _ => {
                let (mut group, mut step) = (0, 0);
                // SAFETY: the tiles follow the operands, and a walk yields only offsets of elements.
                stretches(&mut walk, batch.len(), |done, tile| unsafe {
                    let (mut value, first, row) =
                        (source.values(tile.tracks), first, tile.rows.start);
                    let mut write = |offset, column| {
                        let value = value(At::new(row, column));
                        update(
                            &mut *first.offset(offset),
                            value.expect("the gathers were checked"),
                        );
                    };
                    if let Inner::Stride { len: 1, .. } = inner {
                        let offsets = starts[done..].iter().zip(tile.columns.clone());
                        return offsets.for_each(|(&offset, column)| write(offset, column));
                    }
                    for column in tile.columns.clone() {
                        write(starts[group] + inner.offset(step), column);
                        (group, step) = if step + 1 == inner.len() {
                            (group + 1, 0)
                        } else {
                            (group, step + 1)
                        };
                    }
                });
            }
        })
    }
}

/// Moves past `count` values. For each stretch of them, `visit` gets how many came before it.
#[inline(always)]
fn stretches(walk: &mut Walk, count: usize, mut visit: impl FnMut(usize, &Tile<'_>)) {
    let mut done = 0;
    while done < count {
        let tile = walk.stretch(count - done).expect("a plan is no longer than its shape");
        visit(done, &tile);
        done += tile.columns.len();
    }
}
