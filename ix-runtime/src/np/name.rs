//! `np` as a value.

use core::marker::PhantomData;

/// What marks the function [`np()`]. The compiler prints this name for a field that `np` lacks.
pub struct SeeNdarrayForOtherNames;

/// What stands before the dot in `np.sqrt(x)`; see [the module](mod@crate::np).
///
/// It is a function because a constant would keep `let np = 3;` from compiling.
///
/// ```
/// use ix_runtime::{idx, np};
///
/// assert_eq!(idx!(np.sum([1, 2])), 3);
/// ```
pub fn np() -> SeeNdarrayForOtherNames {
    SeeNdarrayForOtherNames
}

/// The type of [`np()`], which has no name.
pub trait IsNp {}
impl<F: Fn() -> SeeNdarrayForOtherNames> IsNp for F {}

/// A function that `np` lacks, and its result.
pub struct Absent<R>(PhantomData<R>);
