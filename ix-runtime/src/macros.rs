//! The macros' public faces. Each hands `$crate` to the procedural macro, so that it works when
//! this crate is renamed or re-exported.

/// Reads, borrows or writes an array with NumPy's indexing.
///
/// | | With a semicolon | As in Python |
/// |---|---|---|
/// | read | `idx![a; 1:, 0]` | `idx!(a[1:, 0])` |
/// | borrow, never copy | `idx![ref a; 1:, 0]` | `idx!(ref a[1:, 0])` |
/// | borrow mutably | `idx![mut a; 1:, 0]` | `idx!(mut a[1:, 0])` |
/// | write, also `+=` and its kin | `idx![a; 1:, 0 = x]` | `idx!(a[1:, 0] = x)` |
///
/// | The index holds | read | `ref` | `mut` |
/// |---|---|---|---|
/// | one integer for every axis | `A` | `&A` | `&mut A` |
/// | integers, slices, `None`, `...` | `ArrayView` | `ArrayView` | `ArrayViewMut` |
/// | an index array or a mask | `Array` | [`Selection`](crate::Selection) | [`SelectionMut`](crate::SelectionMut) |
/// | a [`Spec`](crate::Spec) | `CowArray` | `Selection` | `SelectionMut` |
///
/// Operators inside the macro apply element by element, and either side of a write may read its
/// target. Blocks in braces, closures and macro calls are plain Rust.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let mut a = array![[0, 1, 2], [3, 4, 5], [6, 7, 8]];
/// assert_eq!(idx![a; -1, 0], 6);
/// assert_eq!(idx!(a[[2, 0], ::-1]), array![[8, 7, 6], [2, 1, 0]]);
/// assert_eq!(idx!(a[(a > 2) & (a % 2 == 0)]), array![4, 6, 8]);
///
/// idx!(a[1:] -= a[:-1]);
/// idx!(a[a < 3] = 0);
/// assert_eq!(a, array![[0, 0, 0], [3, 3, 3], [3, 3, 3]]);
/// ```
///
/// # Panics
///
/// If an index is out of bounds or shapes do not fit; a write has then changed nothing.
/// [`try_idx!`](crate::try_idx) returns the error instead.
#[macro_export]
macro_rules! idx {
    ($($input:tt)*) => { $crate::__private::index!($crate NumPy panic $($input)*) };
}

/// As [`idx!`], but gives a `Result` with an [`IndexError`](crate::IndexError) instead of panicking.
///
/// ```
/// use ix_runtime::{ndarray::array, try_idx};
///
/// let mut a = array![1, 2, 3];
/// assert_eq!(try_idx![a; -1], Ok(3));
/// assert!(try_idx!(a[[0, 3]] = 9).is_err());
/// assert_eq!(a, array![1, 2, 3]);
/// ```
#[macro_export]
macro_rules! try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate NumPy try $($input)*) };
}

/// As [`idx!`], on the threads of rayon's current pool. It needs the `rayon` feature.
///
/// The result is that of `idx!` bit for bit, on any number of threads, and so are the errors. Small work
/// stays on the calling thread. Elements and operands must be `Send` and `Sync`, and a function in a dot
/// call `Fn` and `Sync`. See [Threads](crate::manual::threads).
///
/// ```
/// # #[cfg(feature = "rayon")] {
/// use ix_runtime::{idx, ndarray::Array1, np, par_idx};
///
/// let x = Array1::linspace(0.0, 3.0, 1_000_000);
/// let mut y = par_idx!(np.exp(-x * x));
/// par_idx!(y[y < 0.01] = 0);
/// assert_eq!(par_idx!(np.sum(x * y)), idx!(np.sum(x * y)));
/// # }
/// ```
///
/// # Panics
///
/// As `idx!` does. A panic on another thread is passed on to the caller.
#[macro_export]
macro_rules! par_idx {
    ($($input:tt)*) => { $crate::__with_threads!(index $crate NumPy par $($input)*) };
}

/// Calls a procedural macro, if there are threads for it.
#[cfg(feature = "rayon")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_threads {
    ($name:ident $($input:tt)*) => { $crate::__private::$name!($($input)*) };
}

#[cfg(not(feature = "rayon"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_threads {
    ($($input:tt)*) => {
        ::core::compile_error!(
            "`par_idx!` needs the `rayon` feature of `ix-runtime`: add `features = [\"rayon\"]` to that dependency"
        )
    };
}

/// Indexes with NumPy's items, but each index array acts on its own axis.
///
/// The forms, results and panics are those of [`idx!`](crate::idx).
///
/// ```
/// use ix_runtime::{outer, ndarray::array};
///
/// let a = array![[0, 1, 2], [3, 4, 5]];
/// assert_eq!(outer::idx!(a[[1, 0], [0, 2]]), array![[3, 5], [0, 2]]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __outer_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Outer panic $($input)*) };
}

/// As [`outer::idx!`](crate::outer::idx), but gives a `Result` instead of panicking.
///
/// ```
/// use ix_runtime::{outer, ndarray::array};
///
/// assert!(outer::try_idx![array![[1, 2]]; [0], [2]].is_err());
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __outer_try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Outer try $($input)*) };
}

/// As [`outer::idx!`](crate::outer::idx), on threads; see [`par_idx!`](crate::par_idx).
///
/// ```
/// # #[cfg(feature = "rayon")] {
/// use ix_runtime::{outer, ndarray::array};
///
/// assert_eq!(outer::par_idx![array![[1, 2]]; [0, 0], [1]], array![[2], [2]]);
/// # }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __outer_par_idx {
    ($($input:tt)*) => { $crate::__with_threads!(index $crate Outer par $($input)*) };
}

/// Indexes as Julia does.
///
/// The forms, results and panics are those of [`idx!`](crate::idx).
///
/// ```
/// use ix_runtime::{julia, ndarray::array};
///
/// let mut a = array![[1, 2], [3, 4]];
/// julia::idx!(a[end, :] .*= 10);
/// assert_eq!(julia::idx!(a[2:end]), array![30, 2, 40]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __julia_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Julia panic $($input)*) };
}

/// As [`julia::idx!`](crate::julia::idx), but gives a `Result` instead of panicking.
///
/// ```
/// use ix_runtime::{julia, ndarray::array};
///
/// assert!(julia::try_idx![array![1, 2]; 2:end + 1].is_err());
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __julia_try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Julia try $($input)*) };
}

/// As [`julia::idx!`](crate::julia::idx), on threads; see [`par_idx!`](crate::par_idx).
///
/// ```
/// # #[cfg(feature = "rayon")] {
/// use ix_runtime::{julia, ndarray::array};
///
/// let mut a = array![1, 2, 3];
/// julia::par_idx!(a[2:end] .+= a[1:end-1]);
/// assert_eq!(a, array![1, 3, 5]);
/// # }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __julia_par_idx {
    ($($input:tt)*) => { $crate::__with_threads!(index $crate Julia par $($input)*) };
}

/// Indexes as Fortran does.
///
/// The forms, results and panics are those of [`idx!`](crate::idx).
///
/// ```
/// use ix_runtime::{fortran, ndarray::array};
///
/// let mut a = array![1, 2, 3, 4];
/// fortran::idx!(a(2:4) = a(1:3));
/// assert_eq!(fortran::idx!(a(size(a):1:-2)), array![3, 1]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fortran_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Fortran panic $($input)*) };
}

/// As [`fortran::idx!`](crate::fortran::idx), but gives a `Result` instead of panicking.
///
/// ```
/// use ix_runtime::{fortran, ndarray::array};
///
/// let mut a = array![1, 2];
/// assert!(fortran::try_idx!(a([1, 1]) = 0).is_err());
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fortran_try_idx {
    ($($input:tt)*) => { $crate::__private::index!($crate Fortran try $($input)*) };
}

/// As [`fortran::idx!`](crate::fortran::idx), on threads; see [`par_idx!`](crate::par_idx).
///
/// ```
/// # #[cfg(feature = "rayon")] {
/// use ix_runtime::{fortran, ndarray::array};
///
/// let mut a = array![0, 2, 5];
/// fortran::par_idx!(where (a /= 0) a = 20 / a);
/// assert_eq!(a, array![0, 10, 4]);
/// # }
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __fortran_par_idx {
    ($($input:tt)*) => { $crate::__with_threads!(index $crate Fortran par $($input)*) };
}

/// Defines the faces of [`full`](crate::full). `$d` is a dollar sign, which a macro cannot spell.
macro_rules! full_faces {
    ($d:tt $($name:ident: $dialect:ident $face:ident, $doc:literal, $module:literal, $example:literal;)*) => {$(
        full_faces!(@$face $d $name $dialect $doc $module $example);
    )*};
    (@par $d:tt $name:ident $dialect:ident $($docs:literal)*) => {
        full_faces!(@define $name $($docs)* "# #[cfg(feature = \"rayon\")]\n" {
            ($d($d input:tt)*) => { $crate::__with_threads!(index_full $crate $dialect par $d($d input)*) };
        });
    };
    (@define $name:ident $doc:literal $module:literal $example:literal $condition:literal $rules:tt) => {
        #[doc = concat!("As [`", $doc, "!`](crate::", $doc, "), with the names that `full` reserves.")]
        #[doc = concat!("\n```\n", $condition, "# {\nuse ix_runtime::{full::", $module, ", ndarray::array};\n")]
        #[doc = concat!("let a = array![[1, 2], [3, 4]];\n", $example, "\n# }\n```")]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name $rules
        pub use $name;
    };
    (@$face:ident $d:tt $name:ident $dialect:ident $($docs:literal)*) => {
        full_faces!(@define $name $($docs)* "" {
            ($d($d input:tt)*) => { $crate::__private::index_full!($crate $dialect $face $d($d input)*) };
        });
    };
}

/// A macro that a macro has defined cannot be named through the crate's root.
pub(crate) mod full {
    full_faces! { $
        __full_idx: NumPy panic, "idx", "idx", "assert_eq!(idx!(a.T[0].max()), 3);";
        __full_try_idx: NumPy try, "try_idx", "try_idx", "assert!(try_idx!(a[:0].max()).is_err());";
        __full_par_idx: NumPy par, "par_idx", "par_idx", "assert_eq!(par_idx!(a.T[0].max()), 3);";
        __full_outer_idx: Outer panic, "outer::idx", "outer", "assert_eq!(outer::idx!(a[[0, 1], [1]].max()), 4);";
        __full_outer_try_idx: Outer try, "outer::try_idx", "outer", "assert!(outer::try_idx!(a.shape[2]).is_err());";
        __full_outer_par_idx: Outer par, "outer::par_idx", "outer", "assert_eq!(outer::par_idx!(a[[0], [0, 1]].max()), 2);";
        __full_julia_idx: Julia panic, "julia::idx", "julia", "assert_eq!(julia::idx!(sum(a, dims=1)), array![[4, 6]]);";
        __full_julia_try_idx: Julia try, "julia::try_idx", "julia", "assert!(julia::try_idx!(maximum(a[a .> 4])).is_err());";
        __full_julia_par_idx: Julia par, "julia::par_idx", "julia", "assert_eq!(julia::par_idx!(maximum(a .* a)), 16);";
        __full_fortran_idx: Fortran panic, "fortran::idx", "fortran", "assert_eq!(fortran::idx!(maxval(a, dim=2)), array![2, 4]);";
        __full_fortran_try_idx: Fortran try, "fortran::try_idx", "fortran", "assert!(fortran::try_idx!(matmul(a, a(1:1, :))).is_err());";
        __full_fortran_par_idx: Fortran par, "fortran::par_idx", "fortran", "assert_eq!(fortran::par_idx!(minval(a)), 1);";
    }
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
