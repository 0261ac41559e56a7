//! Computes a stage that is broadcast just once.

use smallvec::SmallVec;

use super::{Staging, replace, with_lines};
use crate::kernel::engine::{
    Alignment, Direction, Operand, Operands, Stage, common_shape, preferred_order,
};
use crate::kernel::{AlignedAt, Layout, PerAxis, packed_strides};

/// The values of a stage, without the repeats along the axes on which none of its operands moves.
struct Table {
    shape: PerAxis<usize>,
    strides: PerAxis<isize>,
    /// The shape, with 1 for each of those axes.
    distinct: PerAxis<usize>,
}

impl Table {
    fn new(operands: &[Operand<'_>], aligned_at: AlignedAt) -> Option<Self> {
        let shape = common_shape(operands, aligned_at).ok()?;
        let rank = shape.len();
        let moves = |axis| {
            operands.iter().any(|it| it.layout.broadcast_stride(aligned_at, axis, rank) != 0)
        };
        let distinct: PerAxis<_> =
            (0..rank).map(|axis| if moves(axis) { shape[axis] } else { 1 }).collect();
        let mut strides = packed_strides(&distinct, preferred_order(operands).fastest_first(rank));
        (0..rank).filter(|&axis| distinct[axis] == 1).for_each(|axis| strides[axis] = 0);
        Some(Self { shape, strides, distinct })
    }

    fn len(&self) -> usize {
        self.distinct.iter().product()
    }
}

impl Operands<'_> {
    /// Lends them to `then`, for a walk over `len` places. They must broadcast to its shape.
    #[inline]
    pub(in crate::kernel) fn staged<R>(
        &self,
        (len, aligned_at): (usize, AlignedAt),
        then: impl FnOnce(Staging<'_>) -> R,
    ) -> R {
        let staging =
            Staging { arrays: &self.arrays, stages: &self.stages, threads: self.threads() };
        let is_small = |it: &Operand<'_>| {
            it.layout.axes().filter(|axis| axis.1 != 0).map(|axis| axis.0).product::<usize>()
                <= len / 2
        };
        if !self.stages.iter().any(|stage| self.arrays[stage.arrays.clone()].iter().all(is_small)) {
            return then(staging);
        }
        let (mut then, mut result) = (Some(then), None);
        staging.tabulate((len, aligned_at), &mut |it| result = then.take().map(|then| then(it)));
        result.expect("the operands are lent once")
    }
}

impl Staging<'_> {
    /// Calls `then` once, with a table for each stage whose values would come twice or more.
    fn tabulate(self, (len, aligned_at): (usize, AlignedAt), then: &mut dyn FnMut(Staging<'_>)) {
        let (mut tabled, mut rest) = (SmallVec::<[_; 8]>::new(), SmallVec::<[_; 8]>::new());
        for stage in self.stages {
            match Table::new(&self.arrays[stage.arrays.clone()], aligned_at) {
                Some(table) if len > 0 && table.len() <= len / 2 => tabled.push((stage, table)),
                _ => rest.push(stage.clone()),
            }
        }
        let lines = |(stage, table): &(&Stage<'_>, Table)| stage.lines(table.len());
        let all_lines = tabled.iter().map(lines).fold(0, usize::saturating_add);
        let is_done = !tabled.is_empty()
            && Some(true)
                == with_lines(all_lines, &mut |mut room| {
                    let mut arrays = SmallVec::<[_; 32]>::from_slice(self.arrays);
                    for entry @ (stage, Table { shape, strides, distinct }) in &tabled {
                        let own = &mut arrays[stage.arrays.clone()];
                        let values = stage.values(room, Layout::new(distinct, strides));
                        let alignment = &Alignment::broadcast(aligned_at, shape.len());
                        // SAFETY: a walk follows its operands, and fills the room in order. So its
                        // places are slots of its own. An inner stage has no more values than this
                        // one, and so has its table already.
                        let is_filled = unsafe {
                            self.of(own).walk(alignment, (&values, Direction::Any), &|walk| {
                                let slots = walk.places();
                                let first = room.wrapping_byte_add(slots.start * stage.size);
                                stage.compute(walk, first, slots.len())
                            })
                        };
                        if !is_filled {
                            return false;
                        }
                        replace(own, Operand { layout: Layout::new(shape, strides), ..values });
                        room = room.wrapping_add(lines(entry));
                    }
                    then(Staging { arrays: &arrays, stages: &rest, ..self });
                    true
                });
        // The statement can do without the memory, and will meet a bad index by itself.
        if !is_done {
            then(self);
        }
    }
}
