//! What can go wrong at run time, and how it is worded.

use alloc::{boxed::Box, string::String, vec::Vec};
use core::{fmt, ops::RangeInclusive};

/// Why an index could not be applied. `try_idx!` returns it, and `idx!` panics with its text.
///
/// Axes are numbered as the dialect numbers them: from 0 in NumPy and `outer`, from 1 in `julia`
/// and `fortran`.
///
/// ```
/// use ix_runtime::{IndexError, ndarray::Array2, try_idx};
///
/// let a = Array2::<f64>::zeros((4, 3));
/// let error = try_idx![a; :, 5].unwrap_err();
/// assert!(matches!(error, IndexError::OutOfBounds { index: 5, axis: 1, .. }));
/// assert_eq!(error.to_string(), "index 5 is out of bounds for axis 1 with size 3 (shape [4, 3])");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndexError {
    /// A position, or the end of a range, lies outside its axis.
    #[non_exhaustive]
    OutOfBounds {
        /// The index as it was given.
        index: i128,
        /// The axis that it landed on.
        axis: usize,
        /// The length of that axis.
        size: usize,
        /// The valid positions in a 1-based dialect; `None` in a 0-based one.
        bounds: Option<RangeInclusive<isize>>,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// An index that counts through the whole array lies outside it.
    #[non_exhaustive]
    LinearOutOfBounds {
        /// The index as it was given.
        index: i128,
        /// The valid positions.
        bounds: RangeInclusive<isize>,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// The index covers more axes than the array has.
    #[non_exhaustive]
    TooManyIndices {
        /// How many axes the index covers.
        covered: usize,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// The index leaves out axes that it has to name.
    #[non_exhaustive]
    TooFewIndices {
        /// How many axes the index covers.
        covered: usize,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// The index holds more than one ellipsis.
    MultipleEllipses,
    /// A slice or range has a step of 0.
    #[non_exhaustive]
    ZeroStep {
        /// The axis that it landed on.
        axis: usize,
        /// The shape of the array. It is empty for a range that indexes nothing, as in `np.arange`.
        shape: Vec<usize>,
    },
    /// A mask's shape is not that of the axes it covers.
    #[non_exhaustive]
    MaskShape {
        /// The shape of the mask.
        mask: Vec<usize>,
        /// The first axis that it covers.
        axis: usize,
        /// The lengths of the axes that it covers.
        expected: Vec<usize>,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// Two index arrays, or two operands of an operator, do not broadcast together.
    #[non_exhaustive]
    Broadcast {
        /// The shape of the first.
        left: Vec<usize>,
        /// The shape of the second.
        right: Vec<usize>,
    },
    /// Two operands differ in shape where the dialect does not broadcast.
    #[non_exhaustive]
    Conformance {
        /// The shape of the first.
        left: Vec<usize>,
        /// The shape of the second.
        right: Vec<usize>,
    },
    /// Two operands of a Julia operator, or a mask and its array, number an axis differently.
    #[non_exhaustive]
    LowerBounds {
        /// The lower bounds of the first.
        left: Vec<isize>,
        /// The lower bounds of the second.
        right: Vec<isize>,
    },
    /// The value of a write does not fit the selection.
    #[non_exhaustive]
    ValueShape {
        /// The shape of the value.
        value: Vec<usize>,
        /// The shape of the selection.
        target: Vec<usize>,
    },
    /// A Fortran vector subscript, an argument of `np.ix_` or a part of Julia's `[a; b]` is no vector.
    #[non_exhaustive]
    VectorRank {
        /// Its shape.
        shape: Vec<usize>,
    },
    /// A Fortran write goes through a vector subscript that holds a position twice.
    #[non_exhaustive]
    RepeatedIndex {
        /// The repeated position.
        index: i128,
        /// The axis that it landed on.
        axis: usize,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// An axis was asked for by a number that the array does not have.
    #[non_exhaustive]
    NoSuchAxis {
        /// The axis as it was given.
        axis: i128,
        /// The rank of the array.
        rank: usize,
    },
    /// A position that counts through a shape in row-major order lies outside it.
    #[non_exhaustive]
    FlatOutOfBounds {
        /// The position as it was given.
        index: i128,
        /// The shape that it counts through.
        shape: Vec<usize>,
    },
    /// The indices for the lanes along an axis have the wrong rank, or do not broadcast with them.
    #[non_exhaustive]
    LaneShape {
        /// The shape of the indices.
        indices: Vec<usize>,
        /// The axis along which they pick.
        axis: usize,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// An axis that was to be squeezed out has a length other than 1.
    #[non_exhaustive]
    NotSingleton {
        /// That axis.
        axis: usize,
        /// The shape of the array.
        shape: Vec<usize>,
    },
    /// Arrays that were to be joined differ in rank, or on another axis than the one joined along.
    #[non_exhaustive]
    JoinShape {
        /// The axis along which they were to be joined.
        axis: usize,
        /// Which of them differs from the first, counting from 0.
        position: usize,
        /// Its shape, once its rank was raised.
        shape: Vec<usize>,
        /// The shape of the first, once its rank was raised.
        first: Vec<usize>,
    },
    /// There were no arrays to join.
    NoArrays,
    /// An axis was asked for by a name that is not among the names given.
    #[non_exhaustive]
    UnknownAxisName {
        /// The name that was asked for.
        name: String,
        /// The names of the axes.
        names: Vec<String>,
    },
    /// Two axes have the same name, or one axis was indexed twice by its name.
    #[non_exhaustive]
    RepeatedAxisName {
        /// The repeated name.
        name: String,
    },
    /// The index for a named axis covers some other number of axes than one.
    #[non_exhaustive]
    NotOneAxis {
        /// The name of the axis.
        name: String,
    },
    /// Index arithmetic left the range in which it is exact.
    Overflow,
    /// Index arithmetic divided by zero.
    DivisionByZero,
    /// Index arithmetic in a 0-based dialect gave `/` or `%` a negative operand.
    NegativeDivision,
    /// Index arithmetic raised an integer to a negative power.
    NegativePower,
    /// A minimum or a maximum, or its position, was asked of no elements.
    NoElements,
    /// A sum or product of integers of fewer than 64 bits does not fit their type.
    #[non_exhaustive]
    TotalOverflow {
        /// The exact total. A product stops at the limits of `i64`.
        total: i128,
        /// The name of the elements' type, such as `u8`.
        element_type: &'static str,
    },
    /// The factors of a matrix product differ in their inner lengths, or one has a rank above 2.
    #[non_exhaustive]
    ProductShape {
        /// The shape of the first.
        left: Vec<usize>,
        /// The shape of the second.
        right: Vec<usize>,
    },
    /// A function that takes a vector was given an array of another rank.
    #[non_exhaustive]
    NotAVector {
        /// The rank of the array.
        rank: usize,
    },
    /// `np.diff` was to take differences a negative number of times.
    NegativeOrder,
    /// The result cannot be allocated.
    #[non_exhaustive]
    TooLarge {
        /// The shape that it would have.
        shape: Vec<usize>,
    },
}

impl fmt::Display for IndexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfBounds { index, axis, size, bounds, shape } => {
                write!(f, "index {index} is out of bounds for axis {axis} with ")?;
                match bounds {
                    Some(bounds) => write!(f, "range {}:{}", bounds.start(), bounds.end())?,
                    None => write!(f, "size {size}")?,
                }
                write!(f, " (shape {shape:?})")
            }
            Self::LinearOutOfBounds { index, bounds, shape } => write!(
                f,
                "linear index {index} is out of bounds for range {}:{} (shape {shape:?})",
                bounds.start(),
                bounds.end()
            ),
            Self::TooManyIndices { covered, shape } | Self::TooFewIndices { covered, shape } => {
                let rank = shape.len();
                let amount = if *covered > rank { "many" } else { "few" };
                write!(
                    f,
                    "too {amount} indices: the array has rank {rank}, \
                     but the index covers {covered} (shape {shape:?})"
                )
            }
            Self::MultipleEllipses => f.write_str("an index can hold only one ellipsis"),
            Self::ZeroStep { shape, .. } if shape.is_empty() => {
                f.write_str("the step cannot be zero")
            }
            Self::ZeroStep { axis, shape } => {
                write!(f, "the step cannot be zero, on axis {axis} (shape {shape:?})")
            }
            Self::MaskShape { mask, axis, expected, shape } => write!(
                f,
                "a mask of shape {mask:?} does not match the lengths {expected:?} \
                 that it covers from axis {axis} (shape {shape:?})"
            ),
            Self::Broadcast { left, right } => {
                write!(f, "shapes {left:?} and {right:?} cannot be broadcast together")
            }
            Self::Conformance { left, right } => {
                write!(f, "shapes {left:?} and {right:?} must be equal for this operator")
            }
            Self::LowerBounds { left, right } => {
                write!(f, "operands with lower bounds {left:?} and {right:?} do not line up")
            }
            Self::ValueShape { value, target } => write!(
                f,
                "a value of shape {value:?} cannot be written to a selection of shape {target:?}"
            ),
            Self::VectorRank { shape } => {
                write!(f, "a vector subscript must have rank 1, but this one has shape {shape:?}")
            }
            Self::RepeatedIndex { index, axis, shape } => write!(
                f,
                "cannot write through a vector subscript that repeats index {index}, \
                 on axis {axis} (shape {shape:?})"
            ),
            Self::NoSuchAxis { axis, rank } => {
                write!(f, "axis {axis} is out of bounds for an array of rank {rank}")
            }
            Self::FlatOutOfBounds { index, shape } => {
                let size = shape.iter().fold(1usize, |size, &len| size.saturating_mul(len));
                write!(f, "index {index} is out of bounds for size {size} (shape {shape:?})")
            }
            Self::LaneShape { indices, axis, shape } => write!(
                f,
                "indices of shape {indices:?} cannot pick along axis {axis}: they must have the \
                 array's rank, and broadcast with it on the other axes (shape {shape:?})"
            ),
            Self::NotSingleton { axis, shape } => {
                write!(f, "cannot squeeze out axis {axis}, whose size is not 1 (shape {shape:?})")
            }
            Self::JoinShape { axis, position, shape, first } => write!(
                f,
                "cannot join along axis {axis}: array {position} has shape {shape:?}, \
                 but array 0 has shape {first:?}"
            ),
            Self::NoArrays => f.write_str("there must be at least one array to join"),
            Self::UnknownAxisName { name, names } => {
                write!(f, "no axis is named {name:?} (the axes are {names:?})")
            }
            Self::RepeatedAxisName { name } => {
                write!(f, "the axis name {name:?} is given more than once")
            }
            Self::NotOneAxis { name } => write!(
                f,
                "the index for axis {name:?} must cover exactly one axis, and hold no ellipsis"
            ),
            Self::Overflow => f.write_str("index arithmetic overflowed"),
            Self::DivisionByZero => f.write_str("index arithmetic divided by zero"),
            Self::NegativeDivision => f.write_str(
                "`/` or `%` in an index has a negative operand, where Python floors and Rust \
                 truncates; call `div_euclid` or `rem_euclid` to choose",
            ),
            Self::NegativePower => f.write_str("a power in an index has a negative exponent"),
            Self::NoElements => f.write_str("an empty array has no minimum or maximum"),
            Self::TotalOverflow { total, element_type } => write!(
                f,
                "the total {total} does not fit `{element_type}`, the type of the elements; \
                 cast them first, as in `np.sum(a as {})`",
                if element_type.starts_with('u') { "u64" } else { "i64" }
            ),
            Self::ProductShape { left, right } => write!(
                f,
                "shapes {left:?} and {right:?} have no product: it takes vectors or matrices, \
                 and the last axis of the first must be as long as the first of the second"
            ),
            Self::NotAVector { rank } => {
                write!(f, "this function takes a vector, but the array has rank {rank}")
            }
            Self::NegativeOrder => f.write_str("the order of a difference cannot be negative"),
            Self::TooLarge { shape } => {
                write!(f, "a result of shape {shape:?} is too large to allocate")
            }
        }
    }
}

impl core::error::Error for IndexError {}

/// The error is boxed inside the crate, so that inlined code passes one word on its cold path.
pub type Outcome<T = ()> = Result<T, Box<IndexError>>;

/// How `idx!` ends each step that can fail.
#[inline]
#[track_caller]
pub fn or_panic<T>(outcome: Outcome<T>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn fail(error: Box<IndexError>) -> ! {
    panic!("{error}")
}

/// How `try_idx!` hands its outcome to the user.
#[inline]
pub fn unbox<T>(outcome: Outcome<T>) -> Result<T, IndexError> {
    outcome.map_err(|error| *error)
}
