//! Resolves an index with arrays or masks in it into a plan.

use super::{AnyItems, Frame, Lower, Pick, Resolver, TakesPicks};
use crate::error::{IndexError, Outcome};
use crate::kernel::{
    Cut, Elements, PerAxis, Picked, Plan, Planner, Purpose, Reference, Threads, array, filled,
};
use crate::types::{Dialect, Rules};

/// Plans `items` on `elements`, and lends `then` what they pick.
#[inline]
pub(crate) fn pick<R: Reference, T>(
    elements: Elements<'_, R>,
    (rules, items): (Rules, &dyn AnyItems),
    (purpose, lower): (Purpose, Lower<'_>),
    then: impl FnOnce(Picked<'_, '_, R>) -> Outcome<T>,
) -> Outcome<T> {
    let frame = Frame::new(elements.layout(), rules, items.tally())?;
    let mut cut = Cut::planner(frame.layout, rules.dialect.order(), &frame);
    cut.share(Threads::new(rules.is_shared));
    let plan = plan(&frame, &mut cut, items, (purpose, lower), R::IS_MUTABLE)?;
    then(elements.picked(plan))
}

fn plan<'c, 'p>(
    frame: &Frame<'_>,
    cut: &'c mut Cut<'p, Planner<'p>>,
    items: &'p dyn AnyItems,
    (purpose, lower): (Purpose, Lower<'_>),
    is_written: bool,
) -> Outcome<&'c Plan<'p>> {
    let mut resolver = Resolver::new(frame, items.tally(), cut, lower);
    items.visit_any(&mut resolver)?;
    if !resolver.finish() {
        cut.move_first();
    }
    let plan = cut.finish(purpose)?;
    if is_written
        && frame.dialect == Dialect::Fortran
        && let Some((axis, index)) = plan.repeated()?
    {
        let shape = frame.layout.shape().to_vec();
        Err(IndexError::RepeatedIndex { index, axis: axis.name(), shape })?
    }
    Ok(plan)
}

impl<'p> TakesPicks<'p> for Planner<'p> {
    fn pick(resolver: &mut Resolver<'_, '_, Self>, pick: Pick<'p>) -> Outcome {
        let Resolver { frame, tally, cut, axis: first, .. } = resolver;
        let pairs = frame.dialect.broadcasts_indices() && tally.picks > 1;
        match pick {
            Pick::Indices(indices) if !frame.dialect.takes_rank(indices.layout().rank()) => {
                Err(IndexError::VectorRank { shape: indices.layout().shape().to_vec() })?
            }
            Pick::Indices(indices) => cut.indices(indices, frame.axis(*first), pairs)?,
            Pick::Coordinate(indices) => cut.indices(indices, frame.axis(*first), true)?,
            Pick::Origins(points) => points.axes().for_each(|(len, _)| cut.repeat(len)),
            Pick::Mask(mask, lower) => {
                frame.check_mask(*first, mask.shape(), lower)?;
                cut.mask(mask, pairs)?;
            }
            Pick::Not(items) => {
                cut.listed_mask(complement(frame, *first, items)?, pick.tally().covers)?
            }
        }
        *first += pick.tally().covers;
        Ok(())
    }
}

/// A mask of the axes from `first` on, in column-major order, with the positions of `items` cleared.
fn complement(
    frame: &Frame<'_>,
    first: usize,
    items: &dyn AnyItems,
) -> Outcome<alloc::vec::Vec<bool>> {
    let (tally, order) = (items.tally(), frame.dialect.order());
    let shape: PerAxis<usize> =
        (first..first + tally.covers).map(|axis| frame.axis(axis).len).collect();
    let mut flags: ndarray::ArrayD<bool> =
        array(&shape, order.fastest_first(shape.len()), filled(true, &shape)?);
    // The flags are cut, but the frame is the array's, so that errors name its axes.
    let elements = Elements::of_array_mut(&mut flags);
    let mut cut = Cut::planner(elements.layout(), order, frame);
    items.visit_any(&mut Resolver {
        axis: first,
        rest: 0,
        ..Resolver::new(frame, tally, &mut cut, None)
    })?;
    elements.picked(cut.finish(Purpose::Fill)?).for_each(|flag| *flag = false)?;
    drop(cut);
    Ok(flags.into_raw_vec_and_offset().0)
}
