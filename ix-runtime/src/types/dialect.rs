//! The few rules in which the dialects differ, as the resolver sees them.

/// Whose conventions an index follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    NumPy,
    Outer,
    Julia,
    Fortran,
}

impl Dialect {
    /// Whether positions start at 1, ranges include their end, and nothing wraps or clamps.
    #[inline(always)]
    pub(crate) const fn is_one_based(self) -> bool {
        matches!(self, Self::Julia | Self::Fortran)
    }

    /// Whether index arrays are paired up point by point, instead of each taking its own axis.
    #[inline(always)]
    pub(crate) fn broadcasts_indices(self) -> bool {
        self == Self::NumPy
    }

    /// Whether an index array may have this rank.
    #[inline(always)]
    pub(crate) fn takes_rank(self, rank: usize) -> bool {
        self != Self::Fortran || rank == 1
    }
}

/// What becomes of the axes that an index does not name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// They are taken whole.
    LeadingAxes,
    /// There must be none.
    EveryAxis,
    /// Julia's rule: a sole index is linear, and axes of length 1 come and go at the end.
    Linear,
}

/// All that the resolver needs to know besides the array and the items.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub(crate) dialect: Dialect,
    pub(crate) reach: Reach,
    /// Whether threads may walk its plan. The statement must then have met its `Permits` bound.
    pub(crate) is_shared: bool,
}
