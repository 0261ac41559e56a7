//! `np` as a value.

/// What marks the function [`np()`].
pub struct Marker;

/// What stands before the dot in `np.sqrt(x)`; see [the module](mod@crate::np).
///
/// It is a function because a constant would keep `let np = 3;` from compiling.
///
/// ```
/// use ix_runtime::{idx, np};
///
/// assert_eq!(idx!(np.sum([1, 2])), 3);
/// ```
pub fn np() -> Marker {
    Marker
}
