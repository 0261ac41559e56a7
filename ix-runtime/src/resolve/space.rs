//! Where an array's elements lie, with no word of their type.

use super::{PerAxis, mapping::Mapping};
use crate::dialect::{Order, Side};

/// Lengths and strides, in elements.
#[derive(Clone, Copy)]
pub struct Space<'s> {
    lengths: Lengths<'s>,
    strides: &'s [isize],
    /// The first position of each axis, for an `OffsetArray`.
    pub(crate) lower: Option<&'s [isize]>,
    /// For a selection: the strides count its elements, and this says where each one lies.
    pub(crate) through: Option<&'s Mapping>,
}

/// A slice has nowhere to keep a one-element shape, so the space does.
#[derive(Clone, Copy)]
enum Lengths<'s> {
    Borrowed(&'s [usize]),
    Line(usize),
}

impl<'s> Space<'s> {
    #[inline(always)]
    pub(crate) fn new(shape: &'s [usize], strides: &'s [isize]) -> Self {
        Self { lengths: Lengths::Borrowed(shape), strides, lower: None, through: None }
    }

    /// `len` elements in a row.
    #[inline(always)]
    pub(crate) fn line(len: usize) -> Self {
        Self { lengths: Lengths::Line(len), strides: &[1], lower: None, through: None }
    }

    #[inline(always)]
    pub(crate) fn with_lower(self, lower: &'s [isize]) -> Self {
        Self { lower: Some(lower), ..self }
    }

    /// The same shape and bounds, with other strides and no mapping.
    pub(crate) fn restrided(self, strides: &'s [isize]) -> Self {
        Self { strides: &strides[..self.rank()], through: None, ..self }
    }

    #[inline(always)]
    pub(crate) fn shape(&self) -> &[usize] {
        match &self.lengths {
            Lengths::Borrowed(shape) => shape,
            Lengths::Line(len) => core::slice::from_ref(len),
        }
    }

    #[inline(always)]
    pub(crate) fn strides(&self) -> &'s [isize] {
        self.strides
    }

    #[inline(always)]
    pub(crate) fn rank(&self) -> usize {
        self.strides.len()
    }

    /// The length and stride of an axis. Unlike [`shape`](Self::shape), this never takes the
    /// space's own address, which would force it out of registers in a hot loop.
    #[inline(always)]
    pub(crate) fn axis(&self, axis: usize) -> Option<(usize, isize)> {
        let len = match self.lengths {
            Lengths::Borrowed(shape) => *shape.get(axis)?,
            Lengths::Line(len) => len,
        };
        Some((len, *self.strides.get(axis)?))
    }

    /// Lends a copy of the shape, where it is short. If the array's own went to a function, the
    /// compiler would load its lengths again after every write to an element.
    #[inline(always)]
    pub(crate) fn with_shape<T>(self, then: impl FnOnce(&[usize]) -> T) -> T {
        match self.lengths {
            Lengths::Borrowed(shape @ [_, _, _, _, _, _, _, ..]) => then(shape),
            Lengths::Borrowed(shape) => {
                let copy = &mut [0; 6][..shape.len()];
                copy.copy_from_slice(shape);
                then(copy)
            }
            Lengths::Line(len) => then(&[len]),
        }
    }

    #[inline(always)]
    pub(crate) fn axes(self) -> impl DoubleEndedIterator<Item = (usize, isize)> + Clone {
        (0..self.rank()).map(move |axis| self.axis(axis).unwrap_or((1, 0)))
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.axes().map(|(len, _)| len).product()
    }

    #[inline(always)]
    pub(crate) fn has_shape_of(&self, other: &Space<'_>) -> bool {
        self.rank() == other.rank() && self.axes().zip(other.axes()).all(|(a, b)| a.0 == b.0)
    }

    /// The one stride that visits every element in this order, if there is one.
    #[inline(always)]
    pub(crate) fn flat_stride(&self, order: Order) -> Option<isize> {
        let (mut flat, mut next) = (None, None);
        for axis in order.fastest_first(self.rank()) {
            match self.axis(axis)? {
                (1, _) => {}
                (len, stride) if flat.is_none() || next == Some(stride) => {
                    flat = flat.or(Some(stride));
                    next = stride.checked_mul(len as isize);
                }
                _ => return None,
            }
        }
        flat.or(Some(1))
    }

    /// Whether the elements lie side by side in memory, in this order, from the first one on.
    #[inline(always)]
    pub(crate) fn is_packed(&self, order: Order) -> bool {
        self.through.is_none() && self.flat_stride(order) == Some(1)
    }

    /// The first position of an axis in a 1-based dialect.
    #[inline(always)]
    pub(crate) fn lower(&self, axis: usize) -> isize {
        self.lower.and_then(|lower| lower.get(axis).copied()).unwrap_or(1)
    }

    /// The real offset of the element that the strides put at `offset`.
    #[inline(always)]
    pub(crate) fn locate(&self, offset: isize) -> isize {
        self.through.map_or(offset, |mapping| mapping.offset(offset as usize))
    }

    /// The stride along `axis` of a shape of rank `rank` that this space is broadcast to.
    #[inline]
    pub(crate) fn broadcast_stride(&self, side: Side, axis: usize, rank: usize) -> isize {
        match side.axis(self.rank(), axis, rank) {
            Some(own) if self.shape()[own] != 1 => self.strides[own],
            _ => 0,
        }
    }

    /// The axes, by the size of their strides.
    #[inline]
    pub(crate) fn fastest_first(&self) -> PerAxis<usize> {
        let mut axes: PerAxis<usize> = Order::RowMajor.fastest_first(self.rank()).collect();
        let size = |&axis: &usize| self.strides[axis].unsigned_abs();
        if !axes.is_sorted_by_key(size) {
            axes.sort_unstable_by_key(size);
        }
        axes
    }

    /// The order that follows memory best, unless at most one axis moves through it.
    #[inline]
    pub(crate) fn order(&self) -> Option<Order> {
        let mut moving = self.axes().filter(|&(len, stride)| len > 1 && stride != 0);
        let (first, last) = (moving.next()?.1.unsigned_abs(), moving.next_back()?.1.unsigned_abs());
        Some(if first < last { Order::ColumnMajor } else { Order::RowMajor })
    }
}

/// A [`Space`] and the address of its first element.
#[derive(Clone, Copy)]
pub struct Source<'s> {
    pub(crate) ptr: *const u8,
    pub(crate) space: Space<'s>,
}

/// The strides of a gapless array that is laid out in this order of axes.
pub(crate) fn packed_strides(
    shape: &[usize],
    fastest_first: impl Iterator<Item = usize>,
) -> PerAxis<isize> {
    let mut strides = PerAxis::from_elem(0, shape.len());
    let mut stride = 1;
    for axis in fastest_first {
        strides[axis] = stride as isize;
        stride *= shape[axis];
    }
    strides
}

/// The number of elements in a shape, if ndarray can describe an array of that shape.
pub(crate) fn checked_len(shape: &[usize]) -> Option<usize> {
    let nonzero = shape.iter().try_fold(1usize, |product, &len| product.checked_mul(len.max(1)))?;
    isize::try_from(nonzero).is_ok().then(|| if shape.contains(&0) { 0 } else { nonzero })
}
