//! The resolver's answer for an index with arrays in it: nested loops over offsets.

use alloc::{boxed::Box, vec::Vec};

use ndarray::{Array, Dimension, ShapeBuilder};
use smallvec::SmallVec;

use super::{
    PerAxis,
    frame::{Frame, Seen},
    mapping::{Loop, Mapping},
    space::Space,
};
use crate::{
    IndexError,
    dialect::{Dialect, Order},
    error::Outcome,
    kernel::{buffer, cpu::FAR, mask::MaskLevel, points::Points, walk},
};

/// What a plan is for. It decides the order of the walk, and what is worked out beforehand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Copying out. Index arrays are bounds-checked as the walk reaches them.
    Read,
    /// Making a selection, which counts its elements in row-major order.
    Select,
    /// Writing an array. Repeated positions are reached in the dialect's order.
    Write,
    /// Writing one value everywhere, so that neither order nor count matters.
    Fill,
}

/// The elements that an index selects. Only this module's siblings can fill one in, and a walk
/// never yields an offset outside the space that it was made for.
pub struct Plan<'p> {
    pub(super) frame: Frame<'p>,
    pub(super) offset: isize,
    /// The loops, the outermost first.
    pub(super) levels: SmallVec<[Level<'p>; 6]>,
    pub(super) shape: PerAxis<usize>,
    pub(super) lower: PerAxis<isize>,
    /// The axes of the result in the order of the walk.
    pub(super) fastest_first: PerAxis<usize>,
    pub(super) len: usize,
}

/// One loop of a [`Plan`].
#[allow(clippy::large_enum_variant, reason = "a box would make every read allocate twice")]
pub enum Level<'p> {
    Stride { len: usize, stride: isize },
    Table(&'p [isize]),
    Points(Points<'p>),
    Mask(MaskLevel<'p>),
}

impl Level<'_> {
    /// How many offsets it yields; for a mask that was not counted, at most how many.
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Stride { len, .. } => *len,
            Self::Table(offsets) => offsets.len(),
            Self::Points(points) => points.len(),
            Self::Mask(mask) => mask.len(),
        }
    }
}

impl<'p> Plan<'p> {
    /// A plan that selects nothing, to be filled in where it stands: it is too large to move.
    #[inline]
    pub(super) fn empty(frame: Frame<'p>) -> Self {
        let (shape, lower, fastest_first) = Default::default();
        Self { frame, offset: 0, levels: SmallVec::new(), shape, lower, fastest_first, len: 0 }
    }

    /// Every element of a selection, in row-major order.
    pub(crate) fn whole(mapping: &'p Mapping, shape: &[usize]) -> Self {
        let mut plan = Self::empty(Frame::plain(Space::line(0), Dialect::NumPy));
        plan.offset = mapping.offset;
        plan.levels.extend(mapping.loops.iter().map(|level| match level {
            &Loop::Stride { len, stride } => Level::Stride { len, stride },
            Loop::Table(offsets) => Level::Table(offsets),
        }));
        plan.shape.extend_from_slice(shape);
        plan.fastest_first.extend(Order::RowMajor.fastest_first(shape.len()));
        plan.len = shape.iter().product();
        plan
    }

    pub(crate) fn offset(&self) -> isize {
        self.offset
    }

    pub(crate) fn levels(&self) -> &[Level<'p>] {
        &self.levels
    }

    pub(crate) fn shape(&self) -> &[usize] {
        &self.shape
    }

    pub(crate) fn lower(&self) -> &[isize] {
        &self.lower
    }

    pub(crate) fn fastest_first(&self) -> &[usize] {
        &self.fastest_first
    }

    /// How many elements are selected; for [`Purpose::Fill`], at most how many.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Whether the levels' offsets are real ones, with no mapping to go through.
    pub(crate) fn is_direct(&self) -> bool {
        self.frame.seen != Seen::Ravelled && self.frame.space.through.is_none()
    }

    /// The mappings that the levels' offsets go through, in order.
    pub(crate) fn detours(&self) -> (Option<Mapping>, Option<&'p Mapping>) {
        let ravelled = self.frame.seen == Seen::Ravelled;
        (ravelled.then(|| Mapping::column_major(&self.frame.space)), self.frame.space.through)
    }

    /// Whether a walk jumps about in so many elements of this size that it will wait on memory.
    pub(crate) fn is_far(&self, size: usize) -> bool {
        let last = self.levels.iter().rfind(|level| !matches!(level, Level::Stride { .. }));
        last.is_some_and(|level| !matches!(level, Level::Mask(_)))
            && self.frame.space.len().saturating_mul(size) >= FAR
    }

    /// Whether the walk can reach one element twice.
    pub(crate) fn may_repeat(&self) -> bool {
        let repeats = |level: &Level<'_>| matches!(level, Level::Points(_) | Level::Table(_));
        self.frame.space.through.is_some() || self.levels.iter().any(repeats)
    }

    /// Bounds-checks every index array.
    pub(crate) fn check(&self) -> Outcome {
        self.points().try_for_each(|points| points.check(&self.frame))
    }

    /// Refuses a write through a Fortran vector subscript that holds a position twice.
    pub(crate) fn check_definable(&self) -> Outcome {
        if self.frame.dialect != Dialect::Fortran {
            return Ok(());
        }
        self.points().try_for_each(|points| points.check_distinct(&self.frame))
    }

    fn points(&self) -> impl Iterator<Item = &Points<'p>> {
        self.levels.iter().filter_map(|level| match level {
            Level::Points(points) => Some(points),
            _ => None,
        })
    }

    /// The error behind a walk that met an index out of bounds.
    #[cold]
    pub(crate) fn explain(&self, _: walk::Stray) -> Box<IndexError> {
        self.check().expect_err("the walk and the check apply the same bounds")
    }

    #[cold]
    pub(crate) fn too_large(&self) -> Box<IndexError> {
        buffer::too_large(&self.shape)
    }

    /// Room for one `T` per selected element.
    #[inline]
    pub(crate) fn allocate<T>(&self) -> Outcome<Vec<T>> {
        buffer::allocate(self.len).ok_or_else(|| self.too_large())
    }

    /// The result, from its elements in the order of the walk.
    #[inline]
    pub(crate) fn array<A, D: Dimension>(&self, elements: Vec<A>) -> Array<A, D> {
        array(&self.shape, self.fastest_first.iter().copied(), elements)
    }

    /// Works every offset out, so that the index arrays are no longer needed.
    pub(crate) fn mapping(&self) -> Outcome<Mapping> {
        if self.len == 0 || !self.is_direct() {
            let mut table = self.allocate()?;
            walk::walk(self, &mut |batch| batch.for_each(|offset| table.push(offset)))?;
            assert_eq!(table.len(), self.len);
            return Ok(Mapping { offset: 0, loops: smallvec::smallvec![Loop::Table(table)] });
        }
        let loops = self.levels.iter().map(|level| match level {
            &Level::Stride { len, stride } => Ok(Loop::Stride { len, stride }),
            level => {
                let mut table = buffer::allocate(level.len()).ok_or_else(|| self.too_large())?;
                walk::tabulate(level, &mut table).map_err(|stray| self.explain(stray))?;
                assert_eq!(table.len(), level.len());
                Ok(Loop::Table(table))
            }
        });
        Ok(Mapping { offset: self.offset, loops: loops.collect::<Outcome<_>>()? })
    }
}

/// An array whose `elements` are listed in this order of axes, which must name each once. The
/// shape must have a `checked_len`.
#[inline]
pub(crate) fn array<A, D: Dimension>(
    shape: &[usize],
    fastest_first: impl IntoIterator<Item = usize>,
    elements: Vec<A>,
) -> Array<A, D> {
    let (mut dim, mut strides) = (D::zeros(shape.len()), D::zeros(shape.len()));
    let mut stride = usize::from(!elements.is_empty());
    for axis in fastest_first {
        (dim[axis], strides[axis]) = (shape[axis], stride);
        stride *= shape[axis];
    }
    assert!(elements.len() == dim.size() && elements.len() == stride);
    // SAFETY: the strides are those of a gapless array of this shape (or all 0, as ndarray has
    // them for an empty one), and there are exactly as many elements as positions.
    unsafe { Array::from_shape_vec_unchecked(dim.strides(strides), elements) }
}
