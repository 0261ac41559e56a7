//! The methods of [`Selection`] and [`SelectionMut`], and their iterators.

use core::{fmt, iter::FusedIterator, ops::AddAssign};

use ndarray::{Array, Dimension};

use crate::error::or_panic;
use crate::kernel::{AlignedAt, Fit, Iter, collected, shaped};
use crate::operand::{Selection, SelectionMut};
use crate::statement::{Repeatable, Value};
use crate::types::Seal;

impl<A, D> Clone for Selection<'_, A, D> {
    fn clone(&self) -> Self {
        Self { selected: self.selected.clone(), ..*self }
    }
}

/// What both kinds of selection offer. `$made` is the keyword that makes one, for the examples.
macro_rules! reading {
    ($name:ident, $made:literal) => {
        impl<A, D: Dimension> $name<'_, A, D> {
            /// The length of each axis.
            #[doc = example!($made, "assert_eq!(selection.shape(), [3]);")]
            pub fn shape(&self) -> &[usize] {
                self.selected.shape()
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
                SelectionIter(self.selected.iter())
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
                or_panic(self.selected.read(|picked| picked.gather()))
            }
        }

        impl<'s, A, D: Dimension> IntoIterator for &'s $name<'_, A, D> {
            type Item = &'s A;
            type IntoIter = SelectionIter<'s, A>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        impl<'a, A, D: Dimension> IntoIterator for $name<'a, A, D> {
            type Item = &'a A;
            type IntoIter = SelectionIntoIter<'a, A>;

            fn into_iter(self) -> Self::IntoIter {
                SelectionIntoIter(self.selected.into_shared())
            }
        }

        impl<A: fmt::Debug, D: Dimension> fmt::Debug for $name<'_, A, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let all = or_panic(collected(self, self.shape()));
                let elements: Array<&A, D> = shaped(self.shape(), all);
                write!(f, concat!(stringify!($name), "({:?})"), elements)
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

reading!(Selection, "ref");
reading!(SelectionMut, "mut");

impl<A, D: Dimension> SelectionMut<'_, A, D> {
    /// Sets every element to `value`.
    #[doc = example!("mut", "selection.fill(0);", "assert_eq!(a, array![0, 20, 0]);")]
    pub fn fill(&mut self, value: A)
    where
        A: Clone,
    {
        self.map_inplace(|element| element.clone_from(&value));
    }

    /// Calls `update` on each element in row-major order, and on a repeated one every time.
    #[doc = example!("mut", "selection.map_inplace(|x| *x *= 2);", "assert_eq!(a, array![40, 20, 60]);")]
    pub fn map_inplace(&mut self, update: impl FnMut(&mut A)) {
        or_panic(self.selected.write(|picked| picked.for_each(update)));
    }

    /// Replaces each element by `function` of it, as [`map_inplace`](Self::map_inplace) visits them.
    #[doc = example!("mut", "selection.mapv_inplace(|x| x + 1);", "assert_eq!(a, array![12, 20, 31]);")]
    pub fn mapv_inplace(&mut self, mut function: impl FnMut(A) -> A)
    where
        A: Clone,
    {
        self.map_inplace(|element| *element = function(element.clone()));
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
        let (kept, rule) = (&mut None, (Fit::Broadcast, AlignedAt::Trailing));
        let values = value.repeatable(Seal).node(kept);
        or_panic(self.selected.write(|picked| picked.accumulate(&values, rule, update)));
    }
}

/// The elements of a [`Selection`] or [`SelectionMut`], in row-major order.
#[doc = example!("ref", "assert_eq!(selection.iter().next_back(), Some(&10));")]
pub struct SelectionIter<'s, A>(Iter<'s, &'s A>);

/// The same elements, from a selection that was given up for them.
///
/// They are shared references even from a [`SelectionMut`], which may hold one element twice.
#[doc = example!("ref", "assert!(selection.into_iter().eq(&[30, 10, 10]));")]
pub struct SelectionIntoIter<'a, A>(Iter<'a, &'a A>);

macro_rules! iterators {
    ($($name:ident),*) => {$(
        impl<'a, A> Iterator for $name<'a, A> {
            type Item = &'a A;

            #[inline]
            fn next(&mut self) -> Option<&'a A> {
                self.0.take(false)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.0.len(), Some(self.0.len()))
            }
        }

        impl<A> DoubleEndedIterator for $name<'_, A> {
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.take(true)
            }
        }

        impl<A> ExactSizeIterator for $name<'_, A> {}
        impl<A> FusedIterator for $name<'_, A> {}

        impl<A> Clone for $name<'_, A> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<A: fmt::Debug> fmt::Debug for $name<'_, A> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    )*};
}

iterators!(SelectionIter, SelectionIntoIter);
