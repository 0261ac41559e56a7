//! Shares the sections of a plan's elements among threads. Its parts end where its loops allow, which
//! may be in the middle of a section.

use alloc::{collections::BTreeMap, vec::Vec};
use core::mem::take;
use std::sync::Mutex;

use super::{Picked, Plan, batches};
use crate::error::Outcome;

/// What a part of a plan has of one section.
enum Piece<A, R> {
    Whole(R),
    Elements(Vec<A>),
}

/// Makes a result of the elements of a section, given the number of the first.
type Reduce<'r, A, R> = &'r dyn Fn(&[A], usize) -> R;

impl<A: Clone> Picked<'_, '_, &A> {
    pub(super) fn is_large(&self) -> bool {
        self.plan.team(self.plan.threads.for_elements::<A>().moving(size_of::<A>())).is_some()
    }

    /// What `reduce` makes of each section of this `size`.
    ///
    /// # Safety
    ///
    /// The plan's threads must be able to call it side by side, and to send its results.
    pub(super) unsafe fn in_sections<R>(
        self,
        size: usize,
        reduce: Reduce<'_, A, R>,
    ) -> Outcome<Vec<R>> {
        let (Self { first, plan }, pieces) = (self, Mutex::new(BTreeMap::new()));
        let put =
            &|start, piece| _ = pieces.lock().expect("no insertion panics").insert(start, piece);
        let walk = &|plan: &Plan<'_>, start| Picked { first, plan }.cut((start, size), reduce, put);
        // SAFETY: the elements are only read, the caller vouches for `reduce`, and a lock guards the pieces.
        unsafe { plan.share((plan.threads.for_elements::<A>(), size_of::<A>()), false, walk)? };

        // A section that lies in several parts is put together here.
        let (mut results, mut elements) = (Vec::new(), Vec::new());
        for piece in pieces.into_inner().expect("no insertion panics").into_values() {
            let start = results.len() * size;
            match piece {
                Piece::Whole(result) => results.push(result),
                Piece::Elements(more) => elements.extend(more),
            }
            if elements.len() == size.min(plan.len - start) {
                results.push(reduce(&take(&mut elements), start));
            }
        }
        Ok(results)
    }

    /// Gives `put` each piece of a part that begins at the element `start`, and where that piece does.
    fn cut<R>(
        self,
        (mut start, size): (usize, usize),
        reduce: Reduce<'_, A, R>,
        put: &dyn Fn(usize, Piece<A, R>),
    ) -> Outcome {
        let (first, mut elements) = (self.first.at(0), Vec::with_capacity(size));
        let mut add = |mut offsets: &[isize]| {
            while !offsets.is_empty() {
                let len = size - start % size;
                let (now, later) = offsets.split_at(offsets.len().min(len - elements.len()));
                // SAFETY: a walk yields only offsets of elements.
                elements.extend(now.iter().map(|&at| unsafe { &*first.offset(at) }.clone()));
                if elements.len() == len {
                    match len == size {
                        true => put(start, Piece::Whole(reduce(&elements, start))),
                        false => put(start, Piece::Elements(take(&mut elements))),
                    }
                    elements.clear();
                    start += len;
                }
                offsets = later;
            }
        };
        batches::walk_elements((first.cast(), size_of::<A>()), self.plan, &mut |it| {
            it.lists(&mut add)
        })?;
        if !elements.is_empty() {
            put(start, Piece::Elements(elements));
        }
        Ok(())
    }
}
