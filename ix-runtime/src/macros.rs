//! The macros' public faces. Each hands `$crate` to the procedural macro, so that it works when
//! this crate is renamed or re-exported.

/// Indexes as NumPy does.
#[macro_export]
macro_rules! idx {
    ($($input:tt)*) => { $crate::__private::index!($crate NumPy panic $($input)*) };
}

/// As [`idx!`], but gives a `Result` with an [`IndexError`](crate::IndexError) instead of panicking.
#[macro_export]
macro_rules! try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate NumPy try $($input)*) };
}

/// Indexes with NumPy's items, but each index array acts on its own axis.
#[doc(hidden)]
#[macro_export]
macro_rules! __outer_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Outer panic $($input)*) };
}

/// As [`outer::idx!`](crate::outer::idx), but gives a `Result` instead of panicking.
#[doc(hidden)]
#[macro_export]
macro_rules! __outer_try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Outer try $($input)*) };
}

/// Indexes as Julia does.
#[doc(hidden)]
#[macro_export]
macro_rules! __julia_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Julia panic $($input)*) };
}

/// As [`julia::idx!`](crate::julia::idx), but gives a `Result` instead of panicking.
#[doc(hidden)]
#[macro_export]
macro_rules! __julia_try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Julia try $($input)*) };
}

/// Indexes as Fortran does.
#[doc(hidden)]
#[macro_export]
macro_rules! __fortran_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Fortran panic $($input)*) };
}

/// As [`fortran::idx!`](crate::fortran::idx), but gives a `Result` instead of panicking.
#[doc(hidden)]
#[macro_export]
macro_rules! __fortran_try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Fortran try $($input)*) };
}

/// Builds a [`Spec`](crate::Spec) from NumPy's items.
///
/// It takes every index that [`idx!`] takes, and copies the index arrays and masks in it.
///
/// # Panics
///
/// If index arithmetic fails, or an index array is too large to copy.
///
/// ```
/// use ix_runtime::{idx, ndarray::array, spec};
///
/// let (a, columns) = (array![[0, 1, 2], [3, 4, 5]], vec![2, 0]);
/// let corners = spec![::-1, columns];
/// assert_eq!(idx![a; corners], array![[5, 3], [2, 0]].into_dyn());
/// ```
#[macro_export]
macro_rules! spec {
    ($($input:tt)*) => { $crate::__private::spec!($crate $($input)*) };
}
