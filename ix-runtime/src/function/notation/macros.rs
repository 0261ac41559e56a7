//! The macros' public faces.

/// Joins slices, scalars and arrays along the first axis, as NumPy's `r_` does.
///
/// | Item | Gives |
/// |---|---|
/// | `start:stop:step` | the numbers of `arange`, integers or floats. `start` defaults to 0 and `step` to 1; with no `stop`, they run from 0 to `start` |
/// | `start:stop:5j`, `start:stop:n * 1j` | that many floats, both ends included |
/// | a scalar, list, `Vec`, slice or array | its elements, cloned |
///
/// The scalars and arrays settle the element type, and must agree on it. Without any, the slices
/// do: a float or a `j` step makes floats, and otherwise the first variable in a bound decides.
/// Integer literals, bounds and steps are converted to that type. An unsigned type becomes `isize`
/// beside a negative literal or bound.
///
/// # Panics
///
/// If a step is 0, a number does not fit the element type, the arrays differ on another axis, or
/// the result is too large to allocate.
///
/// ```
/// use ix_runtime::{idx, ndarray::array, r_};
///
/// let (x, n) = (array![0.25, 0.5], 3usize);
/// assert_eq!(r_![0, x, 1:2:3j], array![0.0, 0.25, 0.5, 1.0, 1.5, 2.0]);
/// assert_eq!(r_![n:0:-1], array![3, 2, 1]);
///
/// let a = r_![0:100:10];
/// assert_eq!(idx![a; r_![:n, -1]], array![0, 10, 20, 90]);
/// ```
#[macro_export]
macro_rules! r_ {
    ($($input:tt)*) => { $crate::__private::build!($crate r_ $($input)*) };
}

/// Joins along the last axis, as NumPy's `c_` does. A slice or an array of rank 1 is a column.
///
/// The items and the element type are those of [`r_!`].
///
/// # Panics
///
/// As for [`r_!`].
///
/// ```
/// use ix_runtime::{c_, ndarray::array};
///
/// let table = array![[0.5, 0.6], [0.7, 0.8]];
/// assert_eq!(c_![1:3, table], array![[1.0, 0.5, 0.6], [2.0, 0.7, 0.8]]);
/// ```
#[macro_export]
macro_rules! c_ {
    ($($input:tt)*) => { $crate::__private::build!($crate c_ $($input)*) };
}

/// A tuple of arrays that broadcast to a grid, each with one slice along its own axis, as NumPy's
/// `ogrid` gives. A lone slice gives an array of rank 1.
///
/// The slices and the element type are those of [`r_!`].
///
/// # Panics
///
/// If a step is 0, a number does not fit the element type, or a result is too large to allocate.
///
/// ```
/// use ix_runtime::{idx, ndarray::array, ogrid};
///
/// let (y, x) = ogrid![-1:2, 0:2];
/// assert_eq!((y.dim(), x.dim()), ((3, 1), (1, 2)));
/// assert_eq!(idx!(10 * y + x), array![[-10, -9], [0, 1], [10, 11]]);
/// ```
#[macro_export]
macro_rules! ogrid {
    ($($input:tt)*) => { $crate::__private::build!($crate ogrid $($input)*) };
}

/// The coordinates of a grid, stacked along a new first axis, as NumPy's `mgrid` gives. A lone
/// slice gives an array of rank 1.
///
/// The slices and the element type are those of [`r_!`].
///
/// # Panics
///
/// As for [`ogrid!`].
///
/// ```
/// use ix_runtime::{idx, mgrid, ndarray::array};
///
/// let grid = mgrid![0:2, 0:1:3j];
/// assert_eq!(idx![grid; 0], array![[0.0, 0.0, 0.0], [1.0, 1.0, 1.0]]);
/// assert_eq!(idx![grid; 1], array![[0.0, 0.5, 1.0], [0.0, 0.5, 1.0]]);
/// ```
#[macro_export]
macro_rules! mgrid {
    ($($input:tt)*) => { $crate::__private::build!($crate mgrid $($input)*) };
}
