//! An expression of `bool` as a mask that is never stored.

use core::mem::MaybeUninit;

use super::node::{At, Node};
use crate::{
    dialect::{Dialect, Side},
    error::Outcome,
    index::{Mask, Pick, Visitor, value::IndexValue},
    kernel::{
        cpu::{Isa, dispatch},
        lockstep::Track,
        mask::Predicate,
        zip::{Sources, contiguous},
    },
    resolve::PerAxis,
    types::{effect, rank::Count},
};

/// A node with its shape worked out.
pub struct Computed<N> {
    node: N,
    shape: PerAxis<usize>,
    side: Side,
}

impl<N: Node<Item = bool>> Computed<N> {
    pub(crate) fn new(node: N, dialect: Dialect) -> Outcome<Self> {
        let shape = node.extent(dialect)?.shape;
        if crate::resolve::space::checked_len(&shape).is_none() {
            return Err(crate::kernel::buffer::too_large(&shape));
        }
        Ok(Self { node, shape, side: dialect.side() })
    }
}

impl<N: Node<Item = bool>> Predicate for Computed<N> {
    fn shape(&self) -> &[usize] {
        &self.shape
    }

    fn side(&self) -> Side {
        self.side
    }

    fn sources<'s>(&'s self, sources: &mut Sources<'s>) {
        self.node.sources(&mut |source| sources.push(source));
    }

    fn is_cheap(&self) -> bool {
        N::is_plain()
    }

    unsafe fn fill(
        &self,
        tracks: &[Track],
        row: usize,
        column: usize,
        flags: &mut [MaybeUninit<bool>],
    ) {
        let at = At { tracks, row, column };
        let write = &mut |slot: &mut MaybeUninit<bool>, flag| _ = slot.write(flag);
        // SAFETY: the caller's promise is the same, and the column strides are checked here.
        unsafe {
            if N::is_plain() && tracks.iter().all(|track| track.column == 1) {
                // Narrowing comparisons to bytes is where wide vectors pay most.
                dispatch!(|isa| contiguous(flags, self.node.row::<true>(at), write));
            } else {
                contiguous(flags, self.node.row::<false>(at), write);
            }
        }
    }
}

/// The marker of a [`Computed`] mask.
pub struct Lazy;

#[diagnostic::do_not_recommend]
impl<N: Node<Item = bool>> IndexValue<Lazy> for Computed<N> {
    type Dim = ndarray::Ix0;
    type Effect<R: Count> = effect::Mask<N::Rank, N::Origin>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        visitor.pick(Pick::Mask(Mask::Computed(self)))
    }
}
