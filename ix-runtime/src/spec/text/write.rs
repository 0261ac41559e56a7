//! Items to text. Apart from `s![]`'s ranges, it is all valid between NumPy's brackets.

use core::fmt::{self, Display, Formatter};

use ndarray::{ArrayD, ArrayViewD};

use super::MAX_DEPTH;
use crate::spec::{Spec, SpecItem};

/// Writes text that parses to an equal spec.
impl Display for Spec {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("()");
        }
        separated(f, self, |f, item| write!(f, "{item}"))
    }
}

/// Writes the item as it stands in the text of a [`Spec`].
impl Display for SpecItem {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let unless_one = |step: isize| Some(step).filter(|&step| step != 1);
        match self {
            Self::Position(position) => write!(f, "{position}"),
            &Self::Slice { start, stop, step } => {
                part(f, "", start)?;
                f.write_str(":")?;
                part(f, "", stop)?;
                part(f, ":", unless_one(step))
            }
            // The start is always written, since a bare `..` is an ellipsis.
            &Self::Range(ndarray::Slice { start, end, step }) => {
                write!(f, "{start}..")?;
                part(f, "", end)?;
                part(f, ";", unless_one(step))
            }
            Self::NewAxis => f.write_str("None"),
            Self::Ellipsis => f.write_str("..."),
            Self::Indices(indices) if indices.shape() == [0] => f.write_str("[]"),
            Self::Indices(indices) => array(f, indices, "int", |f, index| write!(f, "{index}")),
            Self::Mask(mask) => {
                array(f, mask, "bool", |f, &flag| f.write_str(if flag { "True" } else { "False" }))
            }
        }
    }
}

type Write<A> = fn(&mut Formatter<'_>, &A) -> fmt::Result;

/// A nested list where that can tell the type and the shape, and otherwise a call.
fn array<A>(f: &mut Formatter<'_>, array: &ArrayD<A>, dtype: &str, write: Write<A>) -> fmt::Result {
    match array.ndim() {
        0 => {
            f.write_str("np.array(")?;
            nested(f, &array.view(), write)?;
            f.write_str(")")
        }
        1..=MAX_DEPTH if !array.is_empty() => nested(f, &array.view(), write),
        1 => write!(f, "np.array([], dtype={dtype})"),
        _ => {
            f.write_str("np.array([")?;
            separated(f, array, write)?;
            write!(f, "], dtype={dtype}).reshape(")?;
            separated(f, array.shape(), |f, len| write!(f, "{len}"))?;
            f.write_str(")")
        }
    }
}

fn nested<A>(f: &mut Formatter<'_>, array: &ArrayViewD<'_, A>, write: Write<A>) -> fmt::Result {
    if array.ndim() == 0 {
        return separated(f, array, write);
    }
    f.write_str("[")?;
    separated(f, array.outer_iter(), |f, inner| nested(f, &inner, write))?;
    f.write_str("]")
}

fn separated<T>(
    f: &mut Formatter<'_>,
    parts: impl IntoIterator<Item = T>,
    write: impl Fn(&mut Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    parts.into_iter().enumerate().try_for_each(|(count, part)| {
        f.write_str(if count == 0 { "" } else { ", " })?;
        write(f, part)
    })
}

fn part(f: &mut Formatter<'_>, prefix: &str, part: Option<isize>) -> fmt::Result {
    part.map_or(Ok(()), |part| write!(f, "{prefix}{part}"))
}
