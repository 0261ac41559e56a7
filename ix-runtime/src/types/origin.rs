//! Whether an array carries lower bounds of its own.

use crate::OffsetArray;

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
    fn attach<T>(array: T, lower: &[isize]) -> Self::Of<T>;
}

impl Origin for Plain {
    const IS_OFFSET: bool = false;
    type Or<O: Origin> = O;
    type Of<T> = T;

    #[inline(always)]
    fn attach<T>(array: T, _: &[isize]) -> T {
        array
    }
}

impl Origin for Offset {
    const IS_OFFSET: bool = true;
    type Or<O: Origin> = Offset;
    type Of<T> = OffsetArray<T>;

    #[inline]
    fn attach<T>(array: T, lower: &[isize]) -> OffsetArray<T> {
        OffsetArray::from_parts(array, lower)
    }
}
