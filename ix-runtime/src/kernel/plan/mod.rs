//! Any selection of elements, as nested loops over offsets: strides, tables, index arrays and masks.
//!
//! A plan is walked in [`batches`] by code that is compiled once. Only the last step, in [`gather`]
//! and [`scatter`], sees the element type.

mod batches;
mod compress;
mod decode;
mod gather;
mod mapping;
mod mask;
mod mask_level;
mod planner;
mod points;
mod reduce;
mod scatter;
#[cfg(feature = "rayon")]
mod sections;
mod selected;
#[cfg(feature = "rayon")]
mod shared;

pub(crate) use self::mask::Positions;
pub use self::{
    decode::{Column, Output},
    mapping::{Loop, Mapping},
    mask::{Mask, Predicate},
    planner::{Planner, Purpose},
    selected::{Iter, Selected},
};
use self::{
    mapping::Row,
    mask_level::{LevelFlags, MaskLevel, Piece},
    points::{Points, Term},
};

use alloc::boxed::Box;

use smallvec::SmallVec;

use super::{
    Address, Elements, FAR, Layout, Numbering, Order, PerAxis, Reference, Report, Threads,
};
use crate::error::{IndexError, Outcome};

/// The elements that an index selects. A walk never yields an offset outside its layout.
pub struct Plan<'p> {
    layout: Layout<'p>,
    /// Whether the offsets count the layout's elements in column-major order.
    is_ravelled: bool,
    offset: isize,
    /// The loops, the outermost first.
    levels: SmallVec<[Level<'p>; 6]>,
    shape: PerAxis<usize>,
    /// The axes of the result in the order of the walk.
    fastest_first: PerAxis<usize>,
    /// How many elements are selected; if a mask was not counted, at most how many.
    len: usize,
    /// The order of a mask's positions, of writes to a repeated position, and of errors.
    order: Order,
    report: Option<&'p dyn Report>,
    /// Those that may walk it, and compute its masks.
    threads: Threads,
}

/// One loop of a [`Plan`].
#[allow(clippy::large_enum_variant, reason = "a box would make every read allocate twice")]
enum Level<'p> {
    Stride { len: usize, stride: isize },
    Table(&'p [isize]),
    Points(Points<'p>),
    Mask(MaskLevel<'p>),
}

impl Level<'_> {
    /// How many offsets it yields; for a mask that was not counted, at most how many.
    fn len(&self) -> usize {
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
    fn empty(layout: Layout<'p>, order: Order, report: Option<&'p dyn Report>) -> Self {
        let (levels, shape, fastest_first, threads) = Default::default();
        let (is_ravelled, offset, len) = (false, 0, 0);
        Self {
            layout,
            is_ravelled,
            offset,
            levels,
            shape,
            fastest_first,
            len,
            order,
            report,
            threads,
        }
    }

    /// Whether the levels' offsets are real ones, with no mapping to go through.
    fn is_direct(&self) -> bool {
        !self.is_ravelled && self.layout.mapping.is_none()
    }

    /// Whether a walk jumps about in so many elements of this size that it will wait on memory.
    fn is_far(&self, size: usize) -> bool {
        let last = self.levels.iter().rfind(|level| !matches!(level, Level::Stride { .. }));
        last.is_some_and(|level| !matches!(level, Level::Mask(_)))
            && self.layout.len().saturating_mul(size) >= FAR
    }

    /// Whether the walk can reach one element twice.
    pub(super) fn may_repeat(&self) -> bool {
        let repeats = |level: &Level<'_>| {
            matches!(
                level,
                Level::Points(_) | Level::Table(_) | Level::Stride { len: 2.., stride: 0 }
            )
        };
        self.layout.mapping.is_some() || self.levels.iter().any(repeats)
    }

    /// Calls `walk` with itself, or on several threads with plans for its parts. Each comes with the
    /// number of the elements before it, unless a mask was not counted. If the elements
    /// are written, those of parts that run side by side are distinct.
    ///
    /// # Safety
    ///
    /// With any threads, it must be sound to call `walk` on them side by side, for such parts.
    #[inline]
    unsafe fn share(
        &self,
        (_threads, _size): (Threads, usize),
        _is_written: bool,
        walk: &dyn Fn(&Plan<'_>, usize) -> Outcome,
    ) -> Outcome {
        #[cfg(feature = "rayon")]
        if let Some(team) = self.team(_threads.moving(_size)) {
            // SAFETY: the caller's promise is the same.
            return unsafe { self.in_parts(team, _is_written, walk) };
        }
        walk(self, 0)
    }

    /// Bounds-checks every index array.
    fn check(&self) -> Outcome {
        let Some(report) = self.report else { return Ok(()) };
        self.points().try_for_each(|points| points.check((self.order, self.threads), report))
    }

    /// An index that one of the index arrays holds twice, and its axis.
    pub(crate) fn repeated(&self) -> Outcome<Option<(Numbering, i128)>> {
        self.check()?;
        let mut terms = self.points().flat_map(|points| &points.terms);
        let repeated = |term: &Term<'_>| term.indices.repeated(term.numbering).transpose();
        terms
            .find_map(|term| Some(repeated(term)?.map(|index| (term.numbering, index))))
            .transpose()
    }

    fn points(&self) -> impl Iterator<Item = &Points<'p>> {
        self.levels.iter().filter_map(|level| match level {
            Level::Points(points) => Some(points),
            _ => None,
        })
    }

    /// The error behind a walk that met an index out of bounds.
    #[cold]
    fn explain(&self, _: batches::Stray) -> Box<IndexError> {
        self.check().expect_err("the walk and the check apply the same bounds")
    }
}

/// The elements that a plan selects, borrowed as `R` says. One may be selected many times.
pub struct Picked<'l, 'p, R> {
    first: Address<R>,
    plan: &'l Plan<'p>,
}

impl<R: Reference> Elements<'_, R> {
    /// # Panics
    ///
    /// Unless the plan was made for these elements' own layout.
    #[inline]
    pub(crate) fn picked<'l, 'p>(self, plan: &'l Plan<'p>) -> Picked<'l, 'p, R> {
        assert!(plan.layout.address() == self.layout.address());
        Picked { first: self.first, plan }
    }
}
