//! One form for results of every type, so that they can be compared.

use ix_runtime::{OffsetArray, Selection, SelectionMut};
use ndarray::{ArrayBase, ArrayD, ArrayViewMut, Data, Dimension};

use crate::{Element, model::Grid};

/// A result of a read or of `ref`.
pub trait Observe<A> {
    /// Its shape and elements.
    fn observe(&self) -> Grid<A>;

    /// Its lower bounds, if it has any of its own.
    fn lower(&self) -> Option<Vec<isize>> {
        None
    }
}

impl Observe<i32> for i32 {
    fn observe(&self) -> Grid<i32> {
        Grid::new(&[], vec![*self])
    }
}

impl<A: Clone, S: Data<Elem = A>, D: Dimension> Observe<A> for ArrayBase<S, D> {
    fn observe(&self) -> Grid<A> {
        Grid::new(self.shape(), self.iter().cloned().collect())
    }
}

/// A selection has three ways to its elements, which must agree.
impl<A: Element, D: Dimension> Observe<A> for Selection<'_, A, D> {
    fn observe(&self) -> Grid<A> {
        let copy = self.to_owned().observe();
        assert_eq!((self.shape(), self.len()), (&copy.shape[..], copy.cells.len()));
        assert!(self.iter().eq(&copy.cells), "`iter` differs from `to_owned`");
        assert!(self.iter().rev().eq(copy.cells.iter().rev()), "`rev` differs from `to_owned`");
        copy
    }
}

impl<A, T: Observe<A>> Observe<A> for OffsetArray<T> {
    fn observe(&self) -> Grid<A> {
        self.as_array().observe()
    }

    fn lower(&self) -> Option<Vec<isize>> {
        Some(self.lbound().to_vec())
    }
}

/// A result of `mut`.
pub trait Mix<A> {
    /// Applies [`Element::mix`] in row-major order. `values` must broadcast as in NumPy.
    fn mix_in(self, values: &ArrayD<A>);
}

impl Mix<i32> for &mut i32 {
    fn mix_in(self, values: &ArrayD<i32>) {
        values.for_each(|&value| self.mix(value));
    }
}

impl<A: Element, D: Dimension> Mix<A> for ArrayViewMut<'_, A, D> {
    fn mix_in(mut self, values: &ArrayD<A>) {
        self.zip_mut_with(values, |slot, value| slot.mix(value.clone()));
    }
}

impl<A: Element, D: Dimension> Mix<A> for SelectionMut<'_, A, D> {
    fn mix_in(mut self, values: &ArrayD<A>) {
        match values.first().filter(|_| values.ndim() == 0) {
            Some(value) => self.map_inplace(|slot| slot.mix(value.clone())),
            None => self.accumulate(values, A::mix),
        }
    }
}

impl<A, T: Mix<A>> Mix<A> for OffsetArray<T> {
    fn mix_in(self, values: &ArrayD<A>) {
        self.into_inner().mix_in(values);
    }
}
