//! Specs for an axis, or a number of axes, that is chosen at run time.

use alloc::{string::ToString, vec, vec::Vec};
use core::iter::repeat_n;

use super::{Spec, SpecItem};
use crate::error::IndexError;
use crate::function::axis_like::AxisLike;
use crate::types::Seal;

impl Spec {
    /// The empty index, which selects everything.
    ///
    /// ```
    /// # use ix_runtime::{Spec, spec};
    /// assert_eq!(Spec::new(), spec![]);
    /// ```
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Applies `spec` from `axis` on, and takes the other axes whole.
    ///
    /// `axis` is an `Axis` or an integer, which counts from the end if it is negative. Either way
    /// it names the first axis that `spec` covers, so a new axis goes before it. After a negative
    /// axis the number of axes left is known, and an ellipsis in `spec` is written out in `:`s.
    ///
    /// # Panics
    ///
    /// If `axis` is negative and `spec` covers more axes than are left from there, or if the result
    /// is too large to allocate. An axis that the array lacks is an error when the spec is used.
    ///
    /// ```
    /// # use ix_runtime::{Spec, spec};
    /// assert_eq!(Spec::along(2, spec![1:]), spec![:, :, 1:]);
    /// assert_eq!(Spec::along(-2, spec![1:]), spec![..., 1:, :]);
    /// assert_eq!(Spec::along(-3, spec![0, ..., 1]), spec![..., 0, :, 1]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn along(axis: impl AxisLike, spec: Self) -> Self {
        let axis = axis.number(Seal);
        let distance = usize::try_from(axis.unsigned_abs()).unwrap_or(usize::MAX);
        let mut all = Self::with_room(distance.saturating_add(spec.len() + 1));
        if axis >= 0 {
            all.extend(repeat_n(SpecItem::FULL, distance).chain(spec));
            return all;
        }
        let covers = spec.covers();
        let Some(spare) = distance.checked_sub(covers) else {
            panic!("a spec that covers {covers} axes does not fit from axis {axis} on");
        };
        let mut items = spec.into_iter();
        all.push(SpecItem::Ellipsis);
        all.extend(items.by_ref().take_while(|item| *item != SpecItem::Ellipsis));
        all.extend(repeat_n(SpecItem::FULL, spare).chain(items));
        all
    }

    /// The items, `count` times over.
    ///
    /// # Panics
    ///
    /// If the result is too large to allocate.
    ///
    /// ```
    /// # use ix_runtime::{Spec, idx, ndarray::ArrayD, spec};
    /// let a = ArrayD::<f64>::zeros(vec![4, 5, 6]);
    /// let interior = Spec::repeat(spec![1:-1], a.ndim());
    /// assert_eq!(idx![a; interior].shape(), [2, 3, 4]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn repeat(self, count: usize) -> Self {
        let len = self.len().saturating_mul(count);
        let mut all = Self::with_room(len);
        all.extend(self.iter().cycle().take(len));
        all
    }

    /// Indexes axes by name, and takes the others whole. `names` lists the axes in order.
    ///
    /// The items land in the order of the axes, and mean there what they always mean: index arrays
    /// for two names broadcast together, unless the spec is used with `outer::idx!`.
    ///
    /// # Errors
    ///
    /// - [`IndexError::UnknownAxisName`] if a name in `indices` is not in `names`.
    /// - [`IndexError::RepeatedAxisName`] if a name occurs twice in either.
    /// - [`IndexError::NotOneAxis`] unless each spec covers exactly one axis. It may add new ones.
    ///
    /// ```
    /// # use ix_runtime::{Spec, spec};
    /// let axes = ["time", "y", "x"];
    /// assert_eq!(Spec::named(&axes, [("x", spec![::2]), ("time", spec![-1])])?, spec![-1, :, ::2]);
    /// assert!(Spec::named(&axes, [("z", spec![0])]).is_err());
    /// # Ok::<(), ix_runtime::IndexError>(())
    /// ```
    pub fn named(
        names: &[impl AsRef<str>],
        indices: impl IntoIterator<Item = (impl AsRef<str>, Self)>,
    ) -> Result<Self, IndexError> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        if let Some(axis) = (0..names.len()).find(|&axis| names[..axis].contains(&names[axis])) {
            return Err(IndexError::RepeatedAxisName { name: names[axis].into() });
        }
        let mut axes = vec![None; names.len()];
        for (name, spec) in indices {
            let name = name.as_ref();
            let Some(axis) = names.iter().position(|&known| known == name) else {
                let names = names.iter().map(ToString::to_string).collect();
                return Err(IndexError::UnknownAxisName { name: name.into(), names });
            };
            if spec.covers() != 1 || spec.contains(&SpecItem::Ellipsis) {
                return Err(IndexError::NotOneAxis { name: name.into() });
            }
            if axes[axis].replace(spec).is_some() {
                return Err(IndexError::RepeatedAxisName { name: name.into() });
            }
        }
        Ok(axes.into_iter().map(|it| it.unwrap_or_else(|| Self(vec![SpecItem::FULL]))).collect())
    }

    /// How many axes the items name.
    fn covers(&self) -> usize {
        let covers = |item: &SpecItem| match item {
            SpecItem::NewAxis | SpecItem::Ellipsis => 0,
            SpecItem::Mask(mask) => mask.ndim(),
            _ => 1,
        };
        self.iter().map(covers).sum()
    }

    /// Panics where `Vec::with_capacity` would abort.
    #[track_caller]
    fn with_room(len: usize) -> Self {
        let mut spec = Self::new();
        let reserved = spec.try_reserve_exact(len);
        assert!(reserved.is_ok(), "a spec of {len} items is too large to allocate");
        spec
    }
}
