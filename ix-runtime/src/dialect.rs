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
    pub(crate) fn is_one_based(self) -> bool {
        matches!(self, Self::Julia | Self::Fortran)
    }

    /// Whether index arrays are paired up point by point, instead of each taking its own axis.
    pub(crate) fn broadcasts_indices(self) -> bool {
        self == Self::NumPy
    }

    /// The order of a mask's true positions, and of writes to a repeated position.
    #[inline(always)]
    pub(crate) fn order(self) -> Order {
        if self.is_one_based() { Order::ColumnMajor } else { Order::RowMajor }
    }

    /// Where operands of different ranks line up.
    #[inline]
    pub(crate) fn side(self) -> Side {
        if self.is_one_based() { Side::Leading } else { Side::Trailing }
    }
}

/// What becomes of the axes that an index does not name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// They are taken whole.
    Open,
    /// There must be none.
    Closed,
    /// Julia's rule: a sole index is linear, and axes of length 1 come and go at the end.
    Linear,
}

/// All that the resolver needs to know besides the array and the items.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub(crate) dialect: Dialect,
    pub(crate) reach: Reach,
}

impl Rules {
    pub(crate) const NUMPY: Self = Self { dialect: Dialect::NumPy, reach: Reach::Open };
}

/// An order in which to walk the axes of a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    RowMajor,
    ColumnMajor,
}

impl Order {
    /// The axes of an array of this rank, the fastest-moving one first.
    #[inline]
    pub(crate) fn fastest_first(self, rank: usize) -> impl DoubleEndedIterator<Item = usize> {
        (0..rank).map(move |axis| if self == Self::RowMajor { rank - 1 - axis } else { axis })
    }
}

/// The end at which two shapes of different ranks are aligned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Leading,
    Trailing,
}

impl Side {
    /// Which of an operand's `own` axes lies on `axis` of a shape of rank `rank`.
    #[inline]
    pub(crate) fn axis(self, own: usize, axis: usize, rank: usize) -> Option<usize> {
        match self {
            Self::Leading => (axis < own).then_some(axis),
            Self::Trailing => (axis + own).checked_sub(rank),
        }
    }
}
