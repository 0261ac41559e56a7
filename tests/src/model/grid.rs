//! The simplest array there is.

/// A shape, and its elements in row-major order.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid<T> {
    /// The length of each axis.
    pub shape: Vec<usize>,
    /// The elements.
    pub cells: Vec<T>,
}

impl<T> Grid<T> {
    /// Checks that there is a cell for each position.
    pub fn new(shape: &[usize], cells: Vec<T>) -> Self {
        assert_eq!(cells.len(), shape.iter().product::<usize>());
        Self { shape: shape.to_vec(), cells }
    }

    /// A grid of rank 1.
    pub fn line(cells: Vec<T>) -> Self {
        Self::new(&[cells.len()], cells)
    }

    /// Asks `cell` for the element at each position.
    pub fn from_fn(shape: &[usize], mut cell: impl FnMut(&[usize]) -> T) -> Self {
        let mut position = vec![0; shape.len()];
        let cells = (0..shape.iter().product()).map(|mut number: usize| {
            for axis in (0..shape.len()).rev() {
                (position[axis], number) = (number % shape[axis], number / shape[axis]);
            }
            cell(&position)
        });
        Self::new(shape, cells.collect())
    }

    /// The element at a position, on whose axes of length 1 any coordinate will do.
    pub fn at<'p>(&self, position: impl IntoIterator<Item = &'p usize>) -> &T {
        let axes = self.shape.iter().zip(position);
        &self.cells[axes.fold(0, |number, (&len, &at)| number * len + if len > 1 { at } else { 0 })]
    }

    /// Converts each element.
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Grid<U> {
        Grid::new(&self.shape, self.cells.iter().map(convert).collect())
    }
}

impl<T: Clone> Grid<T> {
    /// The same elements with the axes in reverse order, so that the cells are column-major.
    pub fn transposed(&self) -> Self {
        let shape: Vec<usize> = self.shape.iter().rev().copied().collect();
        Self::from_fn(&shape, |position| self.at(position.iter().rev()).clone())
    }

    /// The elements in column-major or else in row-major order.
    pub fn listed(&self, column_major: bool) -> Vec<T> {
        if column_major { self.transposed().cells } else { self.cells.clone() }
    }
}
