//! Nested lists to index arrays and masks.

use alloc::{format, vec::Vec};

use ndarray::ArrayD;

use super::error::{Parsed, mistake};
use super::parse::{Kind, Term};
use crate::spec::SpecItem;

#[derive(Clone, Copy)]
pub(super) enum Dtype {
    Int { signed: bool, bits: u32 },
    Bool,
}

impl Dtype {
    /// The type that NumPy calls `name`, if it can index.
    pub(super) fn named(name: &str) -> Option<Self> {
        let bits = match name {
            "bool" | "bool_" => return Some(Self::Bool),
            "int8" | "uint8" => 8,
            "int16" | "uint16" | "i2" | "u2" => 16,
            "int32" | "uint32" | "i4" | "u4" | "intc" | "uintc" => 32,
            "int64" | "uint64" | "i8" | "u8" | "intp" | "uintp" | "int" | "int_" | "uint" => 64,
            "long" | "ulong" | "longlong" | "ulonglong" => 64,
            _ => return None,
        };
        Some(Self::Int { signed: !name.starts_with('u'), bits })
    }

    /// `value`, if this type holds it. NumPy 1 would wrap it, and NumPy 2 refuses it.
    pub(super) fn admit(self, at: usize, value: isize) -> Parsed<isize> {
        match (self, value as i128) {
            (Self::Int { signed, bits }, wide)
                if (wide + (i128::from(signed) << (bits - 1))) >> bits == 0 =>
            {
                Ok(value)
            }
            _ => mistake(at, format!("{value} does not fit in its type")),
        }
    }
}

/// The array that `list` spells. Its first entry settles the type, unless `dtype` does.
///
/// Every element is written in the text, so no shape can ask for more memory than that.
pub(super) fn build(
    list: &Term,
    dtype: Option<Dtype>,
    reshape: Option<Vec<usize>>,
) -> Parsed<SpecItem> {
    let firsts = core::iter::successors(Some(list), |term| term.entries()?.first());
    let shape: Vec<_> = firsts.filter_map(|term| Some(term.entries()?.len())).collect();
    let mut leaves = Vec::new();
    flatten(list, &shape, &mut leaves)?;

    let shape = reshape.unwrap_or(shape);
    let flag = |leaf: &Term| match leaf.kind {
        Kind::Bool(flag) => Ok(flag),
        _ => leaf.misplaced(),
    };
    let position = |leaf: &Term| match leaf.kind {
        Kind::Integer(position) => dtype.map_or(Ok(position), |it| it.admit(leaf.at, position)),
        _ => leaf.misplaced(),
    };
    match (dtype, leaves.first().map(|leaf| &leaf.kind)) {
        (Some(Dtype::Bool), _) | (None, Some(Kind::Bool(_))) => {
            shaped(list.at, &shape, &leaves, flag).map(SpecItem::Mask)
        }
        _ => shaped(list.at, &shape, &leaves, position).map(SpecItem::Indices),
    }
}

fn flatten<'t>(term: &'t Term, shape: &[usize], leaves: &mut Vec<&'t Term>) -> Parsed<()> {
    match (term.entries(), shape) {
        _ if term.is_ellipsis() => mistake(
            term.at,
            "a list cannot hold `...`: if NumPy left elements out, print `.tolist()` instead; \
             the index as a whole takes no square brackets",
        ),
        (None, []) => {
            leaves.push(term);
            Ok(())
        }
        (Some(entries), [len, inner @ ..]) if entries.len() == *len => {
            entries.iter().try_for_each(|entry| flatten(entry, inner, leaves))
        }
        _ => mistake(
            term.at,
            format!("the list is ragged: this entry does not have the first one's shape {shape:?}"),
        ),
    }
}

fn shaped<A>(
    at: usize,
    shape: &[usize],
    leaves: &[&Term],
    element: impl Fn(&Term) -> Parsed<A>,
) -> Parsed<ArrayD<A>> {
    let elements = leaves.iter().copied().map(element).collect::<Parsed<_>>()?;
    ArrayD::from_shape_vec(shape, elements).or_else(|_| {
        mistake(at, format!("an array of size {} cannot have the shape {shape:?}", leaves.len()))
    })
}

impl Term {
    pub(super) fn is_ellipsis(&self) -> bool {
        matches!(&self.kind, Kind::Item(item) if **item == SpecItem::Ellipsis)
    }

    fn entries(&self) -> Option<&[Self]> {
        match &self.kind {
            Kind::List(entries) | Kind::Tuple(entries) => Some(entries),
            _ => None,
        }
    }

    /// Reports an entry that its list cannot hold.
    fn misplaced<T>(&self) -> Parsed<T> {
        let rule = match self.kind {
            Kind::Bool(_) => "an index array holds only integers",
            Kind::Integer(_) => "a mask holds only `True` and `False`",
            _ => {
                "a list holds only integers, or `True` and `False`; \
                  the index as a whole takes no square brackets"
            }
        };
        mistake(self.at, rule)
    }
}
