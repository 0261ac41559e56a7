//! Elements whose offsets have been worked out, so that the index arrays are no longer needed.

use alloc::borrow::Cow;
use core::ops::Range;

use super::{Level, Loop, Mapping, Picked, Plan, Row, batches};
use crate::error::Outcome;
use crate::kernel::{
    Address, Elements, Layout, Order, PerAxis, Reference, allocate, packed_strides,
};

/// Elements that are borrowed as `R` says. One may be among them many times.
#[derive(Clone)]
pub struct Selected<R> {
    first: Address<R>,
    shape: PerAxis<usize>,
    /// Row-major strides, which turn a position into the number that the mapping looks up.
    strides: PerAxis<isize>,
    mapping: Mapping,
}

impl<R: Reference> Picked<'_, '_, R> {
    /// The plan must have been made to select.
    pub(crate) fn select(self) -> Outcome<Selected<R>> {
        let (shape, mapping) = (self.plan.shape.clone(), self.plan.mapping()?);
        let strides = packed_strides(&shape, Order::RowMajor.fastest_first(shape.len()));
        Ok(Selected { first: self.first, shape, strides, mapping })
    }
}

impl Plan<'_> {
    fn mapping(&self) -> Outcome<Mapping> {
        if self.len == 0 || !self.is_direct() {
            let mut table = allocate(&self.shape)?;
            batches::walk(self, &mut |batch| batch.for_each(|offset| table.push(offset)))?;
            assert_eq!(table.len(), self.len);
            return Ok(Mapping { offset: 0, loops: smallvec::smallvec![Loop::Table(table)] });
        }
        let loops = self.levels.iter().map(|level| match level {
            &Level::Stride { len, stride } => Ok(Loop::Stride { len, stride }),
            level => {
                let (levels, mut table) = (core::slice::from_ref(level), allocate(&[level.len()])?);
                let walked = batches::starts(levels, 0, &mut |it| table.extend_from_slice(it));
                walked.map_err(|stray| self.explain(stray))?;
                assert_eq!(table.len(), level.len());
                Ok(Loop::Table(table))
            }
        });
        Ok(Mapping { offset: self.offset, loops: loops.collect::<Outcome<_>>()? })
    }
}

impl<R: Reference> Selected<R> {
    pub(crate) fn shape(&self) -> &[usize] {
        &self.shape
    }

    #[inline]
    fn lend<Q: Reference<Elem = R::Elem>>(&self) -> Elements<'_, Q> {
        let layout =
            Layout { mapping: Some(&self.mapping), ..Layout::new(&self.shape, &self.strides) };
        Elements { first: Address::new(self.first.at(0)), layout }
    }

    #[inline]
    pub(crate) fn elements(&self) -> Elements<'_, &R::Elem> {
        self.lend()
    }

    /// Lends all the elements, in row-major order.
    fn lend_picked<Q: Reference<Elem = R::Elem>, T>(
        &self,
        then: impl FnOnce(Picked<'_, '_, Q>) -> T,
    ) -> T {
        let mut plan = Plan::empty(Layout::line(0), Order::RowMajor, None);
        plan.levels.extend(self.mapping.loops.iter().map(|level| match level {
            &Loop::Stride { len, stride } => Level::Stride { len, stride },
            Loop::Table(offsets) => Level::Table(offsets),
        }));
        plan.fastest_first.extend(Order::RowMajor.fastest_first(self.shape.len()));
        (plan.offset, plan.len) = (self.mapping.offset, self.shape.iter().product());
        plan.shape.clone_from(&self.shape);
        then(Picked { first: Address::new(self.first.at(0)), plan: &plan })
    }

    pub(crate) fn read<'s, T>(&'s self, then: impl FnOnce(Picked<'_, '_, &'s R::Elem>) -> T) -> T {
        self.lend_picked(then)
    }

    pub(crate) fn iter(&self) -> Iter<'_, &R::Elem> {
        Iter::new(&self.first, &self.shape, Cow::Borrowed(&self.mapping))
    }

    /// Shared references, since one element may come twice.
    pub(crate) fn into_shared<'a>(self) -> Iter<'a, &'a R::Elem>
    where
        R: 'a,
    {
        Iter::new(&self.first, &self.shape, Cow::Owned(self.mapping))
    }
}

impl<A> Selected<&mut A> {
    #[inline]
    pub(crate) fn elements_mut(&mut self) -> Elements<'_, &mut A> {
        self.lend()
    }

    pub(crate) fn write<'s, T>(
        &'s mut self,
        then: impl FnOnce(Picked<'_, '_, &'s mut A>) -> T,
    ) -> T {
        self.lend_picked(then)
    }
}

/// The elements of a [`Selected`], in row-major order.
#[derive(Clone)]
pub struct Iter<'s, R> {
    first: Address<R>,
    mapping: Cow<'s, Mapping>,
    row: Row,
    counts: Range<usize>,
}

impl<'s, A> Iter<'s, &'s A> {
    fn new(
        first: &Address<impl Reference<Elem = A>>,
        shape: &[usize],
        mapping: Cow<'s, Mapping>,
    ) -> Self {
        let (first, counts) = (Address::new(first.at(0)), 0..shape.iter().product());
        Self { first, mapping, row: Row::default(), counts }
    }

    pub(crate) fn len(&self) -> usize {
        self.counts.len()
    }

    #[inline]
    pub(crate) fn take(&mut self, from_back: bool) -> Option<&'s A> {
        let count = if from_back { self.counts.next_back() } else { self.counts.next() }?;
        // SAFETY: `count` is below the length, and the elements are borrowed for `'s`.
        Some(unsafe { &*self.first.at(self.mapping.offset_near(count, &mut self.row)) })
    }
}
