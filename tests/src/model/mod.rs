//! What an index means, worked out one element at a time, with no code of the crate under test.
//!
//! NumPy's and Fortran's rules are also checked against those languages' own answers. Julia's
//! follow its manual and `base/indices.jl`.

mod grid;
mod select;
mod value;

use ix_runtime::julia::CartesianIndex;
use ndarray::ArrayD;

pub use self::{
    grid::Grid,
    select::{Selected, select},
    value::{Fit, broadcast_shape, fit},
};

/// Whose rules an index follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Dialect {
    NumPy,
    Outer,
    Julia,
    Fortran,
}

impl Dialect {
    /// Whether it counts from 1 and in column-major order.
    pub fn is_one_based(self) -> bool {
        matches!(self, Self::Julia | Self::Fortran)
    }
}

/// One item of an index.
#[derive(Clone, Debug)]
pub enum Item {
    /// An integer.
    Position(isize),
    /// `:`
    Full,
    /// Python's start, stop and step.
    Slice(Option<isize>, Option<isize>, isize),
    /// A range of `s![]`.
    Range(ndarray::Slice),
    /// The first position, the limit and the step of a 1-based range.
    Triplet(isize, isize, isize),
    /// An axis of length 1.
    NewAxis,
    /// The axes that are not named.
    Ellipsis,
    /// An index array.
    Indices(ArrayD<isize>),
    /// A stored mask.
    Mask(ArrayD<bool>),
    /// The mask of where these numbers are above 0.
    Positive(ArrayD<i8>),
    /// An array of points on two axes.
    Points(ArrayD<CartesianIndex<2>>),
    /// `Not` of an index array.
    NotIndices(ArrayD<isize>),
    /// `Not` of a mask.
    NotMask(ArrayD<bool>),
}

impl Item {
    fn covers(&self) -> usize {
        match self {
            Self::NewAxis | Self::Ellipsis => 0,
            Self::Mask(mask) | Self::NotMask(mask) => mask.ndim(),
            Self::Positive(numbers) => numbers.ndim(),
            Self::Points(_) => 2,
            _ => 1,
        }
    }
}
