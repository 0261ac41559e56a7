//! An index array that has its own positions for each lane of an array.
//!
//! NumPy pairs it with an `arange` for every other axis. Here those stay strides, and cost nothing.

use alloc::boxed::Box;
use core::marker::PhantomData;

use ndarray::{ArrayRef, Dimension};

use crate::{
    IndexError, PrimitiveInteger,
    dialect::{Dialect, Order, Side},
    error::Outcome,
    expr::node::{At, Node},
    index::Indices,
    kernel::{buffer::too_large, lockstep::Track, points::Points},
    operand::storage::Storage,
    resolve::{
        PerAxis,
        axis::Axis,
        extent::{Extent, broadcast},
        frame::Frame,
        space::{Source, Space, checked_len},
    },
    types::{flag::Yes, origin::Plain, rank::Dyn},
};

/// The offsets that checked indices of type `I` pick, each in its own lane.
pub(super) struct Picks<'p, I> {
    /// The shape of the array, with one position on the axis.
    lanes: PerAxis<usize>,
    strides: &'p [isize],
    axis: Axis,
    indices: Source<'p>,
    /// What the lanes and the indices broadcast to.
    shape: PerAxis<usize>,
    kind: PhantomData<I>,
}

impl<'p, I: PrimitiveInteger> Picks<'p, I> {
    /// Checks the shapes and every index that is used. `space` must have this axis, and no mapping.
    pub(super) fn new<D: Dimension>(
        space: Space<'p>,
        indices: &'p ArrayRef<I, D>,
        axis: usize,
    ) -> Outcome<Self> {
        let mut lanes = PerAxis::from_slice(space.shape());
        lanes[axis] = 1;
        let shape = broadcast(&lanes, indices.shape(), Side::Trailing).ok();
        let shape = shape.filter(|_| indices.ndim() == lanes.len()).ok_or_else(|| {
            let (indices, shape) = (indices.shape().to_vec(), space.shape().to_vec());
            Box::new(IndexError::LaneShape { indices, axis, shape })
        })?;
        let len = checked_len(&shape).ok_or_else(|| too_large(&shape))?;

        let frame = Frame::plain(space, Dialect::NumPy);
        let (axis, source) = (frame.axis(axis), indices.source());
        if len > 0 {
            let mut points = Points::default();
            points.add_indices(
                Indices { source, kind: I::KIND, coordinates: 1 },
                [axis].into_iter(),
            )?;
            points.check(&frame)?;
        }
        Ok(Self {
            lanes,
            strides: space.strides(),
            axis,
            indices: source,
            shape,
            kind: PhantomData,
        })
    }

    pub(super) fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The axes in the order to walk them, the fastest first: that of the indices in memory, unless
    /// a lane is visited more than once, where the order decides which write is the last.
    pub(super) fn order(&self) -> PerAxis<usize> {
        let rank = self.shape.len();
        let once = (0..rank).all(|it| it == self.axis.number || self.lanes[it] == self.shape[it]);
        let order = self.indices.space.order().filter(|_| once);
        order.unwrap_or(Order::RowMajor).fastest_first(rank).collect()
    }
}

// SAFETY: both sources broadcast to `shape`, and only the indices are read.
unsafe impl<I: PrimitiveInteger> Node for Picks<'_, I> {
    type Item = isize;
    type Rank = Dyn;
    type Many = Yes;
    type Origin = Plain;
    const LEAVES: usize = 2;

    fn is_plain() -> bool {
        true
    }

    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        Ok(Extent::of(&Space::new(&self.shape, self.strides), dialect))
    }

    fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>)) {
        visit(Source { ptr: core::ptr::null(), space: Space::new(&self.lanes, self.strides) });
        visit(self.indices);
    }

    #[inline(always)]
    unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> isize {
        let (lane, indices, Axis { len, stride, .. }) = (at.tracks[0], at.tracks[1], self.axis);
        move |k| {
            let offset = |track: Track| track.at(at.row, at.column + k);
            // SAFETY: the caller's second track stays within the indices, which `new` has checked.
            let index = unsafe { indices.base.cast::<I>().offset(offset(indices)).read() }.widen();
            let position = if index < 0 { index + len as i128 } else { index };
            offset(lane) + position as isize * stride
        }
    }
}
