//! The bridge between a [`Spec`] and the macro's items, in both directions.

use ndarray::Ix0;

use super::{Spec, SpecItem};
use crate::error::Outcome;
use crate::kernel::{saturate, shaped};
use crate::operand::{IndexValue, RangeValue, Spread, WholeIndex, marker};
use crate::resolve::{AnyItems, Pick, Range, Slice, Visitor};
use crate::types::{Count, effect};

#[diagnostic::do_not_recommend]
impl Spread<marker::Single> for Spec {
    type Dim = Ix0;
    type Effect<R: Count> = effect::Unknown;

    fn spread<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        let widen = |part: Option<isize>| part.map(|part| part as i128);
        self.iter().try_for_each(|item| match item {
            &SpecItem::Position(index) => visitor.position(index as i128),
            &SpecItem::Slice { start, stop, step } => visitor.slice(Slice {
                start: widen(start),
                stop: widen(stop),
                step: widen(Some(step)),
            }),
            SpecItem::Range(range) => visitor.range(range.range()),
            SpecItem::NewAxis => visitor.new_axis(),
            SpecItem::Ellipsis => visitor.ellipsis(),
            SpecItem::Indices(indices) => {
                IndexValue::<marker::Array<(_,)>>::visit(indices, visitor)
            }
            SpecItem::Mask(mask) => IndexValue::<marker::Array<(_,)>>::visit(mask, visitor),
        })
    }
}

impl WholeIndex<marker::Single> for Spec {}

/// What `spec!` makes of its items.
pub fn spec_from(items: &dyn AnyItems) -> Outcome<Spec> {
    let mut spec = Spec::new();
    items.visit_any(&mut spec)?;
    Ok(spec)
}

impl Spec {
    fn record(&mut self, item: SpecItem) -> Outcome {
        self.0.push(item);
        Ok(())
    }
}

impl<'i> Visitor<'i> for Spec {
    fn position(&mut self, index: i128) -> Outcome {
        self.record(SpecItem::Position(saturate(index)))
    }

    fn full(&mut self) -> Outcome {
        self.record(SpecItem::FULL)
    }

    fn slice(&mut self, Slice { start, stop, step }: Slice) -> Outcome {
        let [start, stop, step] = [start, stop, step].map(|part| part.map(saturate));
        self.record(SpecItem::Slice { start, stop, step: step.unwrap_or(1) })
    }

    fn range(&mut self, range: Range) -> Outcome {
        self.record(SpecItem::from_range(range))
    }

    fn new_axis(&mut self) -> Outcome {
        self.record(SpecItem::NewAxis)
    }

    fn ellipsis(&mut self) -> Outcome {
        self.record(SpecItem::Ellipsis)
    }

    fn pick(&mut self, pick: Pick<'i>) -> Outcome {
        self.record(match pick {
            Pick::Indices(it) => SpecItem::Indices(shaped(it.layout().shape(), it.to_vec()?)),
            Pick::Mask(mask, _) => SpecItem::Mask(shaped(mask.shape(), mask.to_vec()?)),
            _ => unreachable!("`spec!` takes NumPy's items"),
        })
    }
}
