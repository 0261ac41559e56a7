//! Indices as values.

mod build;
mod text;
mod visit;

use alloc::vec::{self, Vec};
use core::{
    ops::{Deref, DerefMut},
    slice,
};

use ndarray::ArrayD;

pub use self::{text::ParseSpecError, visit::spec_from};
use crate::error::{Outcome, or_panic};
use crate::kernel::{allocate, saturate};
use crate::operand::number::Integer;
use crate::resolve::Range;
use crate::statement::TryClone;

/// An owned list of NumPy items, for an index that is not known until run time.
///
/// It is a whole index, or is spread with `...`, in [`idx!`](crate::idx) and
/// [`outer::idx!`](crate::outer::idx). A read gives a `CowArray` of dynamic rank, which is a view
/// unless the spec holds an index array or a mask. Nothing is checked until a spec is used.
///
/// ```
/// use ix_runtime::{ndarray::array, prelude::*};
///
/// let mut a = array![[0, 1, 2], [3, 4, 5]];
/// let last_column = Spec::along(-1, spec![-1]);
/// assert_eq!(idx![a; last_column], array![2, 5].into_dyn());
/// idx![a; last_column = 0];
/// assert_eq!(a, array![[0, 1, 0], [3, 4, 0]]);
/// ```
///
/// It is edited like a `Vec` of [`SpecItem`]s, and collected from specs, items or integers:
///
/// ```
/// use ix_runtime::{Spec, SpecItem, spec};
///
/// let mut spec: Spec = [4u8, 2].into_iter().collect();
/// spec.extend([spec![1:], spec![..., 0]]);
/// spec.insert(0, SpecItem::NewAxis);
/// assert_eq!(spec, spec![None, 4, 2, 1:, ..., 0]);
/// ```
///
/// `Display` writes it as NumPy would read it, and `parse` gives back an equal spec. Later versions
/// of this crate will read that text too, so it is fit to be stored.
///
/// ```
/// use ix_runtime::{Spec, spec};
///
/// let spec: Spec = "1: , ::−1, [0,1], np.newaxis, …,".parse()?;
/// assert_eq!(spec, spec![1:, ::-1, [0, 1], None, ...]);
/// assert_eq!(spec.to_string(), "1:, ::-1, [0, 1], None, ...");
/// # Ok::<(), ix_runtime::ParseSpecError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spec(Vec<SpecItem>);

/// One item of a [`Spec`].
///
/// ```
/// use ix_runtime::{SpecItem, spec};
///
/// let spec = spec![-1, 2:];
/// assert_eq!(spec[0], SpecItem::Position(-1));
/// assert_eq!(spec[1], SpecItem::Slice { start: Some(2), stop: None, step: 1 });
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpecItem {
    /// One position; a negative one counts from the end.
    Position(isize),
    /// Python's `start:stop:step`.
    Slice {
        /// Where it starts, if that is given.
        start: Option<isize>,
        /// Where it stops, if that is given.
        stop: Option<isize>,
        /// How far apart its positions are.
        step: isize,
    },
    /// A range with the meaning that `s![]` gives it.
    Range(ndarray::Slice),
    /// A new axis of length 1.
    NewAxis,
    /// The axes that no other item names.
    Ellipsis,
    /// An index array.
    Indices(ArrayD<isize>),
    /// A mask, which covers as many axes as it has.
    Mask(ArrayD<bool>),
}

impl SpecItem {
    /// A lone `:`.
    const FULL: Self = Self::Slice { start: None, stop: None, step: 1 };

    /// ndarray's `Slice` has no inclusive end, and nothing but `None` comes after `-1`.
    fn from_range(Range { start, end, inclusive, step }: Range) -> Self {
        let end = end.filter(|&end| !(inclusive && end == -1));
        let end = end.map(|end| saturate(end.saturating_add(inclusive.into())));
        let (start, step) = (start.map_or(0, saturate), saturate(step));
        Self::Range(ndarray::Slice { start, end, step })
    }
}

impl TryClone for SpecItem {
    fn try_clone(&self) -> Outcome<Self> {
        Ok(match self {
            Self::Indices(indices) => Self::Indices(indices.try_clone()?),
            Self::Mask(mask) => Self::Mask(mask.try_clone()?),
            small => small.clone(),
        })
    }
}

impl TryClone for Spec {
    fn try_clone(&self) -> Outcome<Self> {
        let mut items = allocate(&[self.len()])?;
        for item in self {
            items.push(item.try_clone()?);
        }
        Ok(Self(items))
    }
}

impl Deref for Spec {
    type Target = Vec<SpecItem>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Spec {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl From<Vec<SpecItem>> for Spec {
    fn from(items: Vec<SpecItem>) -> Self {
        Self(items)
    }
}

impl From<Spec> for Vec<SpecItem> {
    fn from(spec: Spec) -> Self {
        spec.0
    }
}

impl IntoIterator for Spec {
    type Item = SpecItem;
    type IntoIter = vec::IntoIter<SpecItem>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'s> IntoIterator for &'s Spec {
    type Item = &'s SpecItem;
    type IntoIter = slice::Iter<'s, SpecItem>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<'s> IntoIterator for &'s mut Spec {
    type Item = &'s mut SpecItem;
    type IntoIter = slice::IterMut<'s, SpecItem>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter_mut()
    }
}

impl Extend<SpecItem> for Spec {
    fn extend<T: IntoIterator<Item = SpecItem>>(&mut self, items: T) {
        self.0.extend(items);
    }
}

impl<'s> Extend<&'s SpecItem> for Spec {
    fn extend<T: IntoIterator<Item = &'s SpecItem>>(&mut self, items: T) {
        self.0.extend(items.into_iter().map(|item| or_panic(item.try_clone())));
    }
}

/// Appends the items of each spec.
impl Extend<Spec> for Spec {
    fn extend<T: IntoIterator<Item = Spec>>(&mut self, specs: T) {
        self.extend(specs.into_iter().flatten());
    }
}

/// Appends the items of each spec.
impl<'s> Extend<&'s Spec> for Spec {
    fn extend<T: IntoIterator<Item = &'s Spec>>(&mut self, specs: T) {
        self.extend(specs.into_iter().flatten());
    }
}

/// Appends positions. One that no `isize` holds becomes the nearest, and so stays out of bounds.
impl<I: Integer> Extend<I> for Spec {
    fn extend<T: IntoIterator<Item = I>>(&mut self, positions: T) {
        self.extend(positions.into_iter().map(|it| SpecItem::Position(saturate(it.widen()))));
    }
}

/// Collects specs, items or integers, or references to them.
impl<A> FromIterator<A> for Spec
where
    Self: Extend<A>,
{
    fn from_iter<T: IntoIterator<Item = A>>(parts: T) -> Self {
        let mut spec = Self::new();
        spec.extend(parts);
        spec
    }
}
