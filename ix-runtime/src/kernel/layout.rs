//! Where an array's elements lie, with no word of their type.

use super::Mapping;
use crate::error::{IndexError, Outcome};

/// A list with one entry per axis, on the stack up to the greatest static rank.
pub type PerAxis<T> = smallvec::SmallVec<[T; 6]>;

/// An order in which to walk the axes of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    RowMajor,
    ColumnMajor,
}

impl Order {
    /// The axes of an array of this rank, the fastest-moving one first.
    #[inline]
    pub(crate) fn fastest_first(
        self,
        rank: usize,
    ) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..rank).map(move |axis| if self == Self::RowMajor { rank - 1 - axis } else { axis })
    }
}

/// The end at which two shapes of different ranks are aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AlignedAt {
    Leading,
    Trailing,
}

impl AlignedAt {
    /// Which of an operand's `own` axes lies on `axis` of a shape of rank `rank`.
    #[inline]
    fn axis(self, own: usize, axis: usize, rank: usize) -> Option<usize> {
        match self {
            Self::Leading => (axis < own).then_some(axis),
            Self::Trailing => (axis + own).checked_sub(rank),
        }
    }

    /// The length that `shape` has on `axis` of a shape of rank `rank`. A missing axis has 1.
    #[inline]
    pub(crate) fn length(self, shape: &[usize], axis: usize, rank: usize) -> usize {
        self.axis(shape.len(), axis, rank).map_or(1, |own| shape[own])
    }

    /// Stretches `shape` until `other` broadcasts to it too.
    pub(crate) fn broadcast(self, shape: &mut PerAxis<usize>, other: &[usize]) -> Outcome {
        let rank = shape.len().max(other.len());
        let mut common = PerAxis::new();
        for axis in 0..rank {
            common.push(match [shape, other].map(|shape| self.length(shape, axis, rank)) {
                [1, len] | [len, 1] => len,
                [len, other] if len == other => len,
                _ => Err(IndexError::Broadcast { left: shape.to_vec(), right: other.into() })?,
            });
        }
        *shape = common;
        Ok(())
    }
}

/// Lengths and strides, in elements.
#[derive(Clone, Copy)]
pub struct Layout<'s> {
    /// Empty for a slice, which has nowhere to keep a shape of one length.
    pub(super) shape: &'s [usize],
    pub(super) line: Option<usize>,
    pub(super) strides: &'s [isize],
    /// The first position of each axis, for an `OffsetArray`.
    pub(crate) lower: Option<&'s [isize]>,
    /// For a selection: the strides count its elements, and this says where each one lies.
    pub(super) mapping: Option<&'s Mapping>,
}

/// What the type of an array says of its [`Layout`].
#[derive(Clone, Copy)]
pub struct Known {
    pub(crate) rank: Option<usize>,
    pub(crate) may_be_mapped: bool,
    pub(crate) has_lower: bool,
}

impl<'s> Layout<'s> {
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn knowing(mut self, Known { rank, may_be_mapped, has_lower }: Known) -> Self {
        let mut holds = may_be_mapped | self.mapping.is_none();
        if let Some(rank) = rank {
            holds &= self.strides.len() == rank;
            holds &= (rank == 1) | ((self.shape.len() == rank) & self.line.is_none());
            holds &= !has_lower | self.lower.is_some_and(|lower| lower.len() == rank);
        }
        assert!(holds);
        if let Some(rank) = rank {
            self.strides = &self.strides[..rank];
            if rank != 1 {
                (self.shape, self.line) = (&self.shape[..rank], None);
            }
        }
        (self.mapping, self.lower) =
            (self.mapping.filter(|_| may_be_mapped), self.lower.filter(|_| has_lower));
        self
    }

    #[inline(always)]
    pub(crate) fn new(shape: &'s [usize], strides: &'s [isize]) -> Self {
        Self { shape, line: None, strides, lower: None, mapping: None }
    }

    /// `len` elements in a row.
    #[inline(always)]
    pub(crate) fn line(len: usize) -> Self {
        Self { line: Some(len), ..Self::new(&[], &[1]) }
    }

    /// Equal for two layouts only if they describe the same container, or slices of one length.
    #[inline(always)]
    pub(super) fn address(&self) -> (*const usize, Option<usize>) {
        // An empty slice has no address of its own.
        (if self.shape.is_empty() { core::ptr::null() } else { self.shape.as_ptr() }, self.line)
    }

    #[inline(always)]
    pub(crate) fn shape(&self) -> &[usize] {
        self.line.as_ref().map_or(self.shape, core::slice::from_ref)
    }

    #[inline(always)]
    pub(crate) fn rank(&self) -> usize {
        self.strides.len()
    }

    /// The length and stride of an axis, or of an imaginary one of length 1 past the last.
    ///
    /// Unlike [`shape`](Self::shape), this never takes the layout's own address, which would force
    /// it out of registers in a hot loop.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn axis(&self, axis: usize) -> (usize, isize) {
        match (self.line.or(self.shape.get(axis).copied()), self.strides.get(axis)) {
            (Some(len), Some(&stride)) => (len, stride),
            _ => (1, 0),
        }
    }

    #[inline(always)]
    pub(crate) fn lengths(&self) -> Lengths<'s> {
        Lengths { shape: self.shape, line: self.line }
    }

    #[inline(always)]
    pub(crate) fn axes(self) -> impl DoubleEndedIterator<Item = (usize, isize)> + Clone {
        (0..self.rank()).map(move |axis| self.axis(axis))
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.axes().map(|(len, _)| len).product()
    }

    #[inline(always)]
    pub(crate) fn has_shape(&self, shape: &[usize]) -> bool {
        self.rank() == shape.len() && self.axes().zip(shape).all(|(own, len)| own.0 == *len)
    }

    /// The one stride that visits every element in this order, if there is one.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn flat_stride(&self, order: Order) -> Option<isize> {
        flat_stride(order.fastest_first(self.rank()).map(|axis| self.axis(axis)))
    }

    /// Whether it is a selection's, which strides alone do not describe.
    #[inline(always)]
    pub(crate) fn is_mapped(&self) -> bool {
        self.mapping.is_some()
    }

    /// Whether it is neither a slice's nor a selection's.
    #[inline(always)]
    pub(crate) fn is_array(&self) -> bool {
        self.line.is_none() && self.mapping.is_none()
    }

    /// The real offset of the element that the strides put at `offset`.
    #[inline(always)]
    pub(super) fn locate(&self, offset: isize) -> isize {
        self.mapping.map_or(offset, |mapping| mapping.offset(offset as usize))
    }

    /// The stride along `axis` of a shape of rank `rank` that this layout is broadcast to.
    #[inline]
    pub(super) fn broadcast_stride(
        &self,
        aligned_at: AlignedAt,
        axis: usize,
        rank: usize,
    ) -> isize {
        let (len, stride) =
            aligned_at.axis(self.rank(), axis, rank).map_or((1, 0), |own| self.axis(own));
        if len == 1 { 0 } else { stride }
    }

    /// The axes, by the size of their strides.
    #[inline]
    pub(crate) fn fastest_first(&self) -> PerAxis<usize> {
        let mut axes = PerAxis::new();
        Order::RowMajor.fastest_first(self.rank()).for_each(|axis| axes.push(axis));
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

/// As much of a [`Layout`] as an error needs.
#[derive(Clone, Copy)]
pub struct Lengths<'s> {
    shape: &'s [usize],
    line: Option<usize>,
}

impl Lengths<'_> {
    /// Lends a copy of the shape, where it is short. If the array's own went to a function, the
    /// compiler would load its lengths again after every write to an element.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lend<T>(self, then: impl FnOnce(&[usize]) -> T) -> T {
        match (self.line, [0; 6].get_mut(..self.shape.len())) {
            (Some(len), _) => then(&[len]),
            (_, Some(copy)) => {
                copy.copy_from_slice(self.shape);
                then(copy)
            }
            _ => then(self.shape),
        }
    }
}

/// The one stride that visits every place on these axes, from the fastest on, if there is one.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn flat_stride(axes: impl Iterator<Item = (usize, isize)>) -> Option<isize> {
    let (mut flat, mut next) = (None, None);
    for axis in axes {
        match axis {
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

/// The strides of a gapless array that is laid out in this order of axes.
#[inline]
pub(super) fn packed_strides(
    shape: &[usize],
    fastest_first: impl IntoIterator<Item = usize>,
) -> PerAxis<isize> {
    let (mut strides, mut stride) = (PerAxis::from_elem(0, shape.len()), 1);
    for axis in fastest_first {
        strides[axis] = stride as isize;
        stride *= shape[axis];
    }
    strides
}

/// The number of elements in a shape, if ndarray can describe an array of that shape.
#[inline]
pub(crate) fn checked_len(shape: &[usize]) -> Outcome<usize> {
    let nonzero = shape.iter().try_fold(1usize, |product, &len| product.checked_mul(len.max(1)));
    match nonzero.filter(|&len| isize::try_from(len).is_ok()) {
        Some(len) => Ok(if shape.contains(&0) { 0 } else { len }),
        None => Err(super::buffer::too_large(shape)),
    }
}
