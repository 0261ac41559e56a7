//! Lazy views through index arrays.

use core::{fmt, iter::FusedIterator, marker::PhantomData, ops::AddAssign};

use ndarray::{Array, Dimension};

use crate::{
    Value,
    access::{
        store,
        value::{Repeatable, Seal},
    },
    dialect::{Dialect, Order, Rules},
    error::{Outcome, or_panic},
    index::AnyItems,
    kernel::{gather::gather, scatter},
    operand::storage::{Storage, StorageMut},
    resolve::{
        PerAxis,
        extent::Fit,
        mapping::{Cursor, Mapping},
        plan::{Plan, Purpose},
        planner::with_plan,
        space::{Space, packed_strides},
    },
    types::{flag::Yes, origin::Plain},
};

/// The shape of a selection, and where its elements lie.
#[derive(Clone)]
pub struct Layout {
    shape: PerAxis<usize>,
    /// Row-major strides, which turn a position into the number that the mapping looks up.
    strides: PerAxis<isize>,
    mapping: Mapping,
}

impl Layout {
    /// The layout of what `items` select, and its lower bounds.
    pub(crate) fn new(
        space: Space<'_>,
        rules: Rules,
        items: &dyn AnyItems,
        writable: bool,
    ) -> Outcome<(Self, PerAxis<isize>)> {
        with_plan(space, rules, items, Purpose::Select, |plan| {
            let (shape, mapping) = (PerAxis::from_slice(plan.shape()), plan.mapping()?);
            if writable {
                plan.check_definable()?;
            }
            let strides = packed_strides(&shape, Order::RowMajor.fastest_first(shape.len()));
            Ok((Self { shape, strides, mapping }, PerAxis::from_slice(plan.lower())))
        })
    }

    fn space(&self) -> Space<'_> {
        let mut space = Space::new(&self.shape, &self.strides);
        space.through = Some(&self.mapping);
        space
    }

    fn plan(&self) -> Plan<'_> {
        Plan::whole(&self.mapping, &self.shape)
    }
}

/// A view through index arrays, masks or `Not`, as `ref` gives it.
///
/// It borrows the elements and owns their offsets, which were bounds-checked when it was made. It
/// can be indexed again, and be an operand or the value of a write.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let a = array![[0, 1, 2], [3, 4, 5]];
/// let columns = idx![ref a; :, [2, 0]];
/// assert_eq!(idx![columns; 1, 0], 5);
/// assert_eq!(columns.to_owned(), array![[2, 0], [5, 3]]);
/// ```
pub struct Selection<'a, A, D> {
    base: *const A,
    layout: Layout,
    elements: PhantomData<(&'a A, D)>,
}

/// A mutable view through index arrays, masks or `Not`, as `mut` gives it.
///
/// An element may be selected more than once, so there is no `iter_mut`: each method lends out one
/// element at a time.
///
/// ```
/// use ix_runtime::{idx, ndarray::array};
///
/// let mut a = array![[0, 1, 2], [3, 4, 5]];
/// let mut columns = idx![mut a; :, [2, 0]];
/// idx![columns; 0, : = -1];
/// assert_eq!(a, array![[-1, 1, -1], [3, 4, 5]]);
/// ```
pub struct SelectionMut<'a, A, D> {
    base: *mut A,
    layout: Layout,
    elements: PhantomData<(&'a mut A, D)>,
}

// SAFETY: a selection stands for shared references to its elements.
unsafe impl<A: Sync, D: Send> Send for Selection<'_, A, D> {}
// SAFETY: as above.
unsafe impl<A: Sync, D: Sync> Sync for Selection<'_, A, D> {}
// SAFETY: a mutable selection stands for unique references to its elements.
unsafe impl<A: Send, D: Send> Send for SelectionMut<'_, A, D> {}
// SAFETY: as above.
unsafe impl<A: Sync, D: Sync> Sync for SelectionMut<'_, A, D> {}

impl<A, D> Clone for Selection<'_, A, D> {
    fn clone(&self) -> Self {
        Self { layout: self.layout.clone(), ..*self }
    }
}

/// What both kinds of selection offer. `$made` is the keyword that makes one, for the examples.
macro_rules! reading {
    ($name:ident, $pointer:ty, $made:literal) => {
        impl<A, D: Dimension> $name<'_, A, D> {
            /// # Safety
            ///
            /// `base` must point to the first element of the space that `layout` was made for,
            /// and its elements must be borrowed as this type says.
            pub(crate) unsafe fn new(base: $pointer, layout: Layout) -> Self {
                Self { base, layout, elements: PhantomData }
            }

            /// The length of each axis.
            #[doc = example!($made, "assert_eq!(selection.shape(), [3]);")]
            pub fn shape(&self) -> &[usize] {
                &self.layout.shape
            }

            /// The number of axes.
            #[doc = example!($made, "assert_eq!(selection.ndim(), 1);")]
            pub fn ndim(&self) -> usize {
                self.shape().len()
            }

            /// The number of elements, counting a repeated one each time.
            #[doc = example!($made, "assert_eq!(selection.len(), 3);")]
            pub fn len(&self) -> usize {
                self.shape().iter().product()
            }

            /// Whether nothing is selected.
            #[doc = example!($made, "assert!(!selection.is_empty());")]
            pub fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The elements, in row-major order.
            #[doc = example!($made, "assert!(selection.iter().eq(&[30, 10, 10]));")]
            pub fn iter(&self) -> SelectionIter<'_, A> {
                let (cursor, counts) = (self.layout.mapping.cursor(), 0..self.len());
                SelectionIter { base: self.base, cursor, counts, elements: PhantomData }
            }

            /// A copy of the elements.
            ///
            /// # Panics
            ///
            /// If the copy is too large to allocate.
            #[doc = example!($made, "assert_eq!(selection.to_owned(), array![30, 10, 10]);")]
            #[track_caller]
            pub fn to_owned(&self) -> Array<A, D>
            where
                A: Clone,
            {
                let plan = self.layout.plan();
                // SAFETY: the plan has the offsets that were made for `base`.
                plan.array(or_panic(unsafe { gather(self.base, &plan) }))
            }
        }

        impl<'s, A, D: Dimension> IntoIterator for &'s $name<'_, A, D> {
            type Item = &'s A;
            type IntoIter = SelectionIter<'s, A>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        impl<A: fmt::Debug, D: Dimension> fmt::Debug for $name<'_, A, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let elements: Array<&A, D> = self.layout.plan().array(self.iter().collect());
                write!(f, concat!(stringify!($name), "({:?})"), elements)
            }
        }

        // SAFETY: the mapping was made for `base`, and the strides count through it.
        #[diagnostic::do_not_recommend]
        unsafe impl<A, D: Dimension> Storage for $name<'_, A, D> {
            type Elem = A;
            type Dim = D;
            type Unstrided = Yes;
            type Origin = Plain;

            fn ptr(&self) -> *const A {
                self.base
            }

            #[inline]
            fn space(&self) -> Space<'_> {
                self.layout.space()
            }
        }
    };
}

/// A doc example that runs `$lines` on positions 2, 0 and 0 of `[10, 20, 30]`.
macro_rules! example {
    ($made:literal, $($lines:literal),*) => {
        concat!(
            "\n```\n# use ix_runtime::{idx, ndarray::array};\n",
            "let mut a = array![10, 20, 30];\n",
            "let mut selection = idx![", $made, " a; [2, 0, 0]];\n",
            $($lines, "\n",)*
            "```"
        )
    };
}

reading!(Selection, *const A, "ref");
reading!(SelectionMut, *mut A, "mut");

// SAFETY: the elements are borrowed uniquely, and the space has a mapping.
#[diagnostic::do_not_recommend]
unsafe impl<A, D: Dimension> StorageMut for SelectionMut<'_, A, D> {
    #[inline]
    fn parts_mut(&mut self) -> (*mut A, Space<'_>) {
        (self.base, self.layout.space())
    }
}

impl<A, D: Dimension> SelectionMut<'_, A, D> {
    /// Sets every element to `value`.
    #[doc = example!("mut", "selection.fill(0);", "assert_eq!(a, array![0, 20, 0]);")]
    pub fn fill(&mut self, value: A)
    where
        A: Clone,
    {
        // SAFETY: the plan has the offsets that were made for `base`, and `self` is borrowed.
        or_panic(unsafe { scatter::fill(self.base, &self.layout.plan(), &value) });
    }

    /// Calls `update` on each element in row-major order, and on a repeated one every time.
    #[doc = example!("mut", "selection.map_inplace(|x| *x *= 2);", "assert_eq!(a, array![40, 20, 60]);")]
    pub fn map_inplace(&mut self, update: impl FnMut(&mut A)) {
        // SAFETY: as in `fill`.
        or_panic(unsafe { scatter::for_each(self.base, &self.layout.plan(), update) });
    }

    /// Writes a scalar or an array, which broadcasts as in NumPy. The last write to an element wins.
    ///
    /// # Panics
    ///
    /// If the value does not broadcast to the selection. Nothing is written then.
    #[doc = example!("mut", "selection.assign([1, 2, 3]);", "assert_eq!(a, array![3, 20, 1]);")]
    #[track_caller]
    pub fn assign<M>(&mut self, value: impl Value<A, M>) {
        self.accumulate(value, |slot, value| *slot = value);
    }

    /// Adds a scalar or an array, to a repeated element every time, like `np.add.at`.
    ///
    /// # Panics
    ///
    /// If the value does not broadcast to the selection. Nothing is written then.
    #[doc = example!("mut", "selection.add_at(1);", "assert_eq!(a, array![12, 20, 31]);")]
    #[track_caller]
    pub fn add_at<M>(&mut self, value: impl Value<A, M>)
    where
        A: AddAssign,
    {
        self.accumulate(value, A::add_assign);
    }

    /// Calls `update` with each element and its value, in row-major order, like any `np.ufunc.at`.
    ///
    /// # Panics
    ///
    /// If the value does not broadcast to the selection. Nothing is written then.
    #[doc = example!(
        "mut",
        "selection.accumulate([5, 50, 15], |slot, v| *slot = v.max(*slot));",
        "assert_eq!(a, array![50, 20, 30]);"
    )]
    #[track_caller]
    pub fn accumulate<M>(&mut self, value: impl Value<A, M>, update: impl FnMut(&mut A, A)) {
        let (plan, rule) = (self.layout.plan(), (Fit::Broadcast, Dialect::NumPy));
        // SAFETY: as in `fill`.
        or_panic(unsafe {
            store::each(self.base, &plan, value.repeatable(Seal).node(), rule, update)
        });
    }
}

/// The elements of a [`Selection`] or [`SelectionMut`], in row-major order.
#[doc = example!("ref", "assert_eq!(selection.iter().next_back(), Some(&10));")]
pub struct SelectionIter<'s, A> {
    base: *const A,
    cursor: Cursor<'s>,
    counts: core::ops::Range<usize>,
    elements: PhantomData<&'s A>,
}

// SAFETY: the iterator stands for shared references to the elements.
unsafe impl<A: Sync> Send for SelectionIter<'_, A> {}
// SAFETY: as above.
unsafe impl<A: Sync> Sync for SelectionIter<'_, A> {}

impl<'s, A> SelectionIter<'s, A> {
    #[inline]
    fn element(&mut self, count: usize) -> &'s A {
        // SAFETY: `count` is below the selection's length, and the selection is borrowed for `'s`.
        unsafe { &*self.base.offset(self.cursor.offset(count)) }
    }
}

impl<'s, A> Iterator for SelectionIter<'s, A> {
    type Item = &'s A;

    #[inline]
    fn next(&mut self) -> Option<&'s A> {
        self.counts.next().map(|count| self.element(count))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.counts.size_hint()
    }
}

impl<A> DoubleEndedIterator for SelectionIter<'_, A> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.counts.next_back().map(|count| self.element(count))
    }
}

impl<A> ExactSizeIterator for SelectionIter<'_, A> {}
impl<A> FusedIterator for SelectionIter<'_, A> {}

impl<A> Clone for SelectionIter<'_, A> {
    fn clone(&self) -> Self {
        Self { cursor: self.cursor.clone(), counts: self.counts.clone(), ..*self }
    }
}

impl<A: fmt::Debug> fmt::Debug for SelectionIter<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
