//! NumPy, Julia and Fortran indexing for [`ndarray`].

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[allow(missing_docs, reason = "reachable only through `__private`")]
mod access;
mod companions;
mod dialect;
mod error;
mod expr;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod field;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod index;
mod intrinsics;
mod item;
pub mod julia;
mod kernel;
mod macros;
mod offset;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod operand;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod resolve;
mod selection;
mod spec;
#[allow(missing_docs, reason = "reachable only through `__private`")]
mod types;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use ndarray;

pub use crate::companions::{
    AnyAll, ArrayLike, Arrays, AtLeast, AxisLike, Coordinates, NewAxes, Nonzero, Truth, argwhere,
    atleast_nd, column_stack, dstack, expand_dims, flatnonzero, hstack, moveaxis, nonzero,
    put_along_axis, ravel_multi_index, squeeze, take_along_axis, unravel_index, vstack,
};
pub use crate::{
    access::value::Value,
    error::IndexError,
    item::Item,
    offset::OffsetArray,
    operand::integer::{Integer, PrimitiveInteger},
    selection::{Selection, SelectionIter, SelectionMut},
    spec::{ParseSpecError, Spec, SpecItem},
};

/// NumPy's items, with each index array on its own axis.
pub mod outer {
    #[doc(inline)]
    pub use crate::{__outer_idx as idx, __outer_try_idx as try_idx};
}

/// Fortran's array sections.
pub mod fortran {
    #[doc(inline)]
    pub use crate::{__fortran_idx as idx, __fortran_try_idx as try_idx};
}

/// The macros, the dialects and the companions of indexing.
pub mod prelude {
    pub use crate::{
        AnyAll, NewAxes, argwhere, atleast_nd, c_, column_stack, dstack, expand_dims, flatnonzero,
        hstack, mgrid, moveaxis, nonzero, ogrid, put_along_axis, r_, ravel_multi_index, squeeze,
        take_along_axis, unravel_index, vstack,
    };
    pub use crate::{IndexError, OffsetArray, Spec, fortran, idx, julia, outer, spec, try_idx};
    pub use crate::{Item as _, field};
}
