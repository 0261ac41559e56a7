//! Whether an array carries lower bounds of its own.

use alloc::boxed::Box;
use core::fmt;

/// Positions start where the dialect starts them.
pub struct Plain;
/// Positions start where an [`OffsetArray`] says.
pub struct Offset;

/// [`Plain`] or [`Offset`].
pub trait Origin {
    const IS_OFFSET: bool;
    type Or<O: Origin>: Origin;
    /// A result `T` with this origin.
    type Of<T>;
    fn lower<T>(array: &Self::Of<T>) -> &[isize];
    fn attach<T>(array: T, lower: &[isize]) -> Self::Of<T>;
}

impl Origin for Plain {
    const IS_OFFSET: bool = false;
    type Or<O: Origin> = O;
    type Of<T> = T;

    fn lower<T>(_: &T) -> &[isize] {
        &[]
    }

    #[inline]
    fn attach<T>(array: T, _: &[isize]) -> T {
        array
    }
}

impl Origin for Offset {
    const IS_OFFSET: bool = true;
    type Or<O: Origin> = Offset;
    type Of<T> = OffsetArray<T>;

    fn lower<T>(array: &OffsetArray<T>) -> &[isize] {
        array.lower.of_rank(array.lower.rank)
    }

    #[inline]
    fn attach<T>(array: T, lower: &[isize]) -> OffsetArray<T> {
        OffsetArray { array, lower: Bounds::new(lower) }
    }
}

/// An array whose axes start at any positions, like Fortran's `A(nx, 0:ny)`.
///
/// `T` is an ndarray array or view, or a selection. [`fortran`](crate::fortran) and
/// [`julia`](crate::julia) honour the bounds, and the 0-based dialects refuse the type.
///
/// ```
/// use ix_runtime::{OffsetArray, fortran, julia};
///
/// let mut u = OffsetArray::from_elem([-1..=1, 0..=3], 0);
/// fortran::idx!(u(-1, :) = 7);
/// let column = julia::idx!(u[:, 0]);
/// assert_eq!((column.lbound(), julia::idx!(column[-1])), (&[-1][..], 7));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct OffsetArray<T> {
    pub(crate) array: T,
    pub(crate) lower: Bounds,
}

/// The lower bounds. Unlike a `SmallVec`, it needs no branch to be read at a static rank.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    pub(crate) rank: usize,
    few: [isize; 6],
    many: Option<Box<[isize]>>,
}

impl Bounds {
    #[inline]
    pub(crate) fn new(all: &[isize]) -> Self {
        let few = core::array::from_fn(|axis| all.get(axis).copied().unwrap_or(0));
        Self { rank: all.len(), few, many: (all.len() > few.len()).then(|| all.into()) }
    }

    /// `rank` is the array's, which the compiler may know.
    #[inline]
    pub(crate) fn of_rank(&self, rank: usize) -> &[isize] {
        self.few.get(..rank).or(self.many.as_deref()).unwrap_or(&[])
    }
}

impl fmt::Debug for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.of_rank(self.rank).fmt(f)
    }
}
