//! A loop over index arrays that are broadcast together.

use alloc::borrow::Cow;
use core::ops::Range;

use smallvec::SmallVec;

use super::batches::{Chunk, Stray};
use super::{Level, MaskLevel, Output, batches};
use crate::error::Outcome;
use crate::kernel::{
    AlignedAt, At, Integers, Layout, Numbering, Operand, Order, PerAxis, Report, Threads, Walk,
    filled,
};

/// One offset for each position of `shape`: the sum of what every term says there.
#[derive(Default)]
pub(super) struct Points<'p> {
    pub(super) shape: PerAxis<usize>,
    pub(super) order: Option<Order>,
    pub(super) terms: SmallVec<[Term<'p>; 3]>,
    /// The offsets of the masks among the arrays, which lie along the last axis.
    masked: Option<Cow<'p, [isize]>>,
    /// The positions that it visits, counted in its order, if not all.
    places: Option<Range<usize>>,
}

/// An index array, and the axis that it indexes.
#[derive(Clone, Copy)]
pub(super) struct Term<'p> {
    pub(super) indices: Integers<'p>,
    pub(super) numbering: Numbering,
    pub(super) stride: isize,
}

impl<'p> Points<'p> {
    pub(super) fn len(&self) -> usize {
        self.places.as_ref().map_or_else(|| self.shape.iter().product(), Range::len)
    }

    /// The same loop, or that over some of its `places`.
    #[cfg(feature = "rayon")]
    pub(super) fn part(&self, places: Option<Range<usize>>) -> Points<'_> {
        let (shape, terms) = (self.shape.clone(), self.terms.iter().copied().collect());
        Points {
            shape,
            order: self.order,
            terms,
            masked: self.masked.as_deref().map(Cow::from),
            places,
        }
    }

    pub(super) fn memory_order(&self) -> Option<Order> {
        self.terms.iter().find_map(|term| term.indices.layout().order())
    }

    pub(super) fn add(&mut self, term: Term<'p>) -> Outcome {
        AlignedAt::Trailing.broadcast(&mut self.shape, term.indices.layout().shape())?;
        self.terms.push(term);
        Ok(())
    }

    /// Adds a counted mask, as the vector of its true positions.
    pub(super) fn add_mask(&mut self, mask: MaskLevel<'_>) -> Outcome {
        let len = mask.len();
        AlignedAt::Trailing.broadcast(&mut self.shape, &[len])?;
        let mut sums = match self.masked.take() {
            Some(sums) if sums.len() == len || len == 1 => sums.into_owned(),
            earlier => filled(earlier.map_or(0, |only| only[0]), &[len])?,
        };
        let mut unfilled = sums.iter_mut();
        let repeats = if len == 1 { unfilled.len() } else { 1 };
        let walked = batches::starts(&[Level::Mask(mask)], 0, &mut |offsets| {
            let offsets = offsets.iter().flat_map(|offset| core::iter::repeat_n(offset, repeats));
            offsets.zip(&mut unfilled).for_each(|(offset, sum)| *sum += offset);
        });
        debug_assert!(walked.is_ok());
        self.masked = Some(sums.into());
        Ok(())
    }

    /// Gives `chunk` the offsets, plus `base`.
    pub(super) fn emit(&self, base: isize, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
        let masked = self.masked.iter().map(|it| Operand::new(it.as_ptr(), Layout::line(it.len())));
        let operands: SmallVec<[_; 4]> =
            self.terms.iter().map(|term| term.indices.operand).chain(masked).collect();
        let (mut walk, order) = (Walk::default(), self.order.unwrap_or(Order::RowMajor));
        walk.follow_broadcast((&operands, AlignedAt::Trailing), (&self.shape, order), None);
        if let Some(places) = self.places.clone() {
            walk.seek(places);
        }
        loop {
            let room = chunk.room(1)?;
            let Some(tile) = walk.stretch(room.len()) else { return Ok(()) };
            let (room, mut terms) =
                (&mut room[..tile.columns.len()], self.terms.iter().enumerate());
            // SAFETY: the tracks stay within the arrays, which `'p` keeps alive. The first branch
            // writes every slot, before any is added to or counted.
            unsafe {
                let decode = |(k, term): (usize, &Term<'_>), output: Output<'_>| {
                    let column = term.indices.column(&tile, k);
                    column.decode(&term.numbering, term.stride, output).then_some(()).ok_or(Stray)
                };
                if self.masked.is_some() {
                    for (slot, column) in room.iter_mut().zip(tile.columns.clone()) {
                        slot.write(
                            base + *tile.target.address::<isize>(At::new(tile.rows.start, column)),
                        );
                    }
                } else {
                    decode(terms.next().expect("it has an array"), Output::Set(room, base))?;
                }
                let offsets = &mut *(core::ptr::from_mut(room) as *mut [isize]);
                terms.try_for_each(|term| decode(term, Output::Add(offsets)))?;
                chunk.commit(tile.columns.len());
            }
        }
    }

    /// Finds the first index that is out of bounds. Arrays that broadcast to nothing are let off.
    pub(super) fn check(&self, how: (Order, Threads), report: &dyn Report) -> Outcome {
        let is_used =
            |term: &&Term<'_>| !self.shape.contains(&0) || term.indices.layout().rank() == 0;
        let mut terms = self.terms.iter().filter(is_used);
        terms.try_for_each(|term| term.indices.check(term.numbering, how, report))
    }
}
