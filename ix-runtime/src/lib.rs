//! NumPy, Julia and Fortran indexing for [`ndarray`]: paste the subscript as it was.
//!
//! ```
//! use ix_runtime::{full::*, ndarray::array};
//!
//! let mut a = array![[1.0, -2.0, 3.0], [-4.0, 5.0, -6.0]];
//!
//! idx!(a[a < 0] = 0);
//! assert_eq!(idx!(a[[1, 0], ::-1]), array![[0.0, 5.0, 0.0], [3.0, 0.0, 1.0]]);
//! assert_eq!(julia::idx!(a[1, 2:end]), array![0.0, 3.0]);
//! assert_eq!(fortran::idx!(a(1, 1:3:2)), array![1.0, 3.0]);
//! ```
//!
//! The subscript is parsed at compile time, and the result's rank is in its type. A subscript means
//! what it meant at home, or fails loudly.
//!
//! | For | See |
//! |---|---|
//! | the one import, which also reserves names such as `.T` and `maxval` | [`full`] |
//! | NumPy's indexing, and the forms that all dialects share | [`idx!`], [`try_idx!`] |
//! | the same statement on every core | [`par_idx!`] |
//! | the other dialects | [`outer`], [`julia`], [`fortran`] |
//! | functions inside statements | [`np`](mod@np) |
//! | lazy views through index arrays | [`Selection`], [`SelectionMut`] |
//! | arrays with their own lower bounds | [`OffsetArray`] |
//! | indices that are built at run time | [`Spec`] |
//! | `nonzero`, `r_!`, `take_along_axis` and their kin | [`prelude`] |
//!
//! The [`manual`] has the language reference, guides for newcomers from each language, and recipes.
//!
//! # Features
//!
//! `std` is on by default. Without it the crate needs only `alloc`, and chooses its vector kernels
//! when it is built instead of when it runs. `rayon` is off by default, and adds [`par_idx!`].

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

/// Gives several `impl` headers one body, and one attribute if there is any.
macro_rules! impls {
    ($([$($header:tt)*])+ => $body:tt) => { $($($header)* $body)+ };
    (#$attribute:tt $([$($header:tt)*])+ => $body:tt) => { $(#$attribute $($header)* $body)+ };
}

// Each layer uses only those that are declared before it.
mod error;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod types;

#[allow(missing_docs, reason = "reachable only through `__private`")]
mod kernel;

#[allow(missing_docs, reason = "reachable only through `__private`")]
mod resolve;

#[allow(missing_docs, reason = "reachable only through `__private`")]
mod operand;

#[allow(missing_docs, reason = "reachable only through `__private`")]
mod statement;

#[allow(missing_docs, reason = "reachable only through `__private`")]
mod field;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod function;
mod item;
mod macros;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
mod offset;
mod selection;
mod spec;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use ndarray;

#[doc(inline)]
pub use crate::function::np;
pub use crate::function::{
    along_axis::{put_along_axis, take_along_axis},
    array_like::ArrayLike,
    axes::{AtLeast, NewAxes, atleast_nd, expand_dims, moveaxis, squeeze},
    axis_like::AxisLike,
    namespace::np,
    nonzero::{Nonzero, argwhere, flatnonzero, nonzero},
    ravel::{Coordinates, ravel_multi_index, unravel_index},
    reduce::any_all_axis::AnyAll,
    stack::{Arrays, column_stack, dstack, hstack, vstack},
};
pub use crate::{
    error::IndexError,
    item::Item,
    operand::{
        Selection, SelectionMut,
        number::{Integer, PrimitiveInteger, Truth},
    },
    selection::{SelectionIntoIter, SelectionIter},
    spec::{ParseSpecError, Spec, SpecItem},
    statement::Value,
    types::OffsetArray,
};

/// NumPy's items, with each index array on its own axis, as `np.ix_` arranges it.
///
/// Axes never change places, and every index is bounds-checked.
///
/// ```
/// use ix_runtime::{ndarray::Array3, outer};
///
/// let a = Array3::<f64>::zeros((4, 5, 6));
/// assert_eq!(outer::idx!(a[[0, 2], :, [1, 3, 5]]).dim(), (2, 5, 3));
/// ```
pub mod outer {
    #[doc(inline)]
    pub use crate::{__outer_idx as idx, __outer_par_idx as par_idx, __outer_try_idx as try_idx};
}

/// Julia's indexing: 1-based, inclusive ranges, `begin` and `end`, and one axis per index array.
///
/// ```
/// use ix_runtime::{julia, ndarray::array};
///
/// let mut a = array![[1, 2, 3], [4, 5, 6]];
/// assert_eq!(julia::idx!(a[end, 2:end]), array![5, 6]);
/// assert_eq!(julia::idx!(a[Not(1), [3, 1]]), array![[6, 4]]);
/// julia::idx!(a[a .> 4] .= 0);
/// assert_eq!(julia::idx!(a[:]), array![1, 4, 2, 0, 3, 0]);
/// ```
pub mod julia {
    pub use crate::function::cartesian::{CartesianIndices, cartesian_indices};
    pub use crate::operand::{CartesianIndex, DynCartesianIndex};
    #[doc(inline)]
    pub use crate::{__julia_idx as idx, __julia_par_idx as par_idx, __julia_try_idx as try_idx};
}

/// Fortran's array sections: 1-based, `lower:upper:stride`, and one subscript for each axis.
///
/// `where`, `pack`, `merge`, `size`, `lbound`, `ubound`, `min`, `max`, `mod`, `modulo`, `abs`, `sum`,
/// `count`, `any` and `all` are built in. Any other bare `name(…)` is a subscript, so call a Rust
/// function by its path, in braces, or on each element with a dot: `f.(x)`.
///
/// ```
/// use ix_runtime::{fortran, ndarray::array};
///
/// let (a, mut b) = (array![0, 2, 5], array![-1, -1, -1]);
/// fortran::idx!(where (a /= 0) b = 20 / a);
/// assert_eq!(fortran::idx!(pack(b, b .gt. 0)), array![10, 4]);
/// ```
pub mod fortran {
    #[doc(inline)]
    pub use crate::{
        __fortran_idx as idx, __fortran_par_idx as par_idx, __fortran_try_idx as try_idx,
    };
}

/// The macros, the dialects and the companions of indexing.
///
/// ```
/// use ix_runtime::prelude::*;
///
/// let a = r_![0:10];
/// assert_eq!(idx!(a[nonzero(a % 4 == 1)]).to_vec(), [1, 5, 9]);
/// ```
pub mod prelude {
    pub use crate::{
        AnyAll, NewAxes, argwhere, atleast_nd, c_, column_stack, dstack, expand_dims, flatnonzero,
        hstack, mgrid, moveaxis, nonzero, ogrid, put_along_axis, r_, ravel_multi_index, squeeze,
        take_along_axis, unravel_index, vstack,
    };
    pub use crate::{
        IndexError, OffsetArray, Spec, fortran, idx, julia, outer, par_idx, spec, try_idx,
    };
    pub use crate::{Item as _, field};
}

/// All that the [`prelude`] has, and [`np`](mod@np), with macros that know each language's bare names.
///
/// ```
/// use ix_runtime::{full::*, ndarray::array};
///
/// let mut a = array![[1.0, 3.0], [5.0, 4.0]];
/// idx!(a[:] = (a + a.T) / a.max());
/// julia::idx!(a .-= minimum(a, dims=2));
/// assert_eq!(fortran::idx!(count(a > 0)), 1);
/// ```
///
/// | Dialect | Reserved |
/// |---|---|
/// | NumPy, `outer` | of an array, `.T`, `.shape[k]`, `.size`, `.ndim`, and the methods `sum prod mean std var min max any all count_nonzero argmin argmax` |
/// | `julia` | `sum prod mean maximum minimum any all count diff cumsum argmax argmin circshift size length abs sqrt exp log min max` |
/// | `fortran` | `sqrt exp log sin cos tan tanh real dble product maxval minval maxloc minloc dot_product matmul transpose cshift` |
///
/// Call a function of your own that has such a name by its path, or in braces. The macros at the
/// crate's root leave these names to you, and are the same in every other way.
pub mod full {
    #[doc(inline)]
    pub use crate::macros::full::{
        __full_idx as idx, __full_par_idx as par_idx, __full_try_idx as try_idx,
    };
    pub use crate::{np, prelude::*};

    /// [`outer`](crate::outer), with NumPy's attributes and methods.
    ///
    /// ```
    /// use ix_runtime::{full::outer, ndarray::array};
    ///
    /// assert_eq!(outer::idx!(array![[1, 2], [3, 4]].T[[1], [0, 1]]), array![[2, 4]]);
    /// ```
    pub mod outer {
        #[doc(inline)]
        pub use crate::macros::full::{
            __full_outer_idx as idx, __full_outer_par_idx as par_idx,
            __full_outer_try_idx as try_idx,
        };
    }

    /// [`julia`](crate::julia), with Julia's own functions.
    ///
    /// ```
    /// use ix_runtime::{full::julia, ndarray::array};
    ///
    /// let v = array![3, 9, 4];
    /// assert_eq!(julia::idx!(v[argmax(v):length(v)]), array![9, 4]);
    /// ```
    pub mod julia {
        pub use crate::julia::{
            CartesianIndex, CartesianIndices, DynCartesianIndex, cartesian_indices,
        };
        #[doc(inline)]
        pub use crate::macros::full::{
            __full_julia_idx as idx, __full_julia_par_idx as par_idx,
            __full_julia_try_idx as try_idx,
        };
    }

    /// [`fortran`](crate::fortran), with more of Fortran's intrinsics.
    ///
    /// ```
    /// use ix_runtime::{full::fortran, ndarray::array};
    ///
    /// let v = array![3.0, 4.0];
    /// assert_eq!(fortran::idx!(sqrt(sum(v**2))), 5.0);
    /// ```
    pub mod fortran {
        #[doc(inline)]
        pub use crate::macros::full::{
            __full_fortran_idx as idx, __full_fortran_par_idx as par_idx,
            __full_fortran_try_idx as try_idx,
        };
    }
}
