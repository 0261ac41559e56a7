//! The ways in which an array of one shape can lie in memory.

use ndarray::{ArrayBase, ArrayD, ArrayView, ArrayViewD, ArrayViewMut, ArrayViewMutD};
use ndarray::{IxDyn, RawData, Slice};

use crate::Entropy;

/// How an array is cut from a row-major buffer.
#[derive(Clone, Debug)]
pub struct Layout {
    shape: Vec<usize>,
    /// For each axis of the array, the axis of the buffer that it runs along.
    axes: Vec<usize>,
    /// For each axis of the array, the step along the buffer's.
    steps: Vec<isize>,
}

impl Layout {
    /// Row-major, column-major or permuted, and with some axes reversed or strided.
    pub fn draw(entropy: &mut impl Entropy, shape: &[usize]) -> Self {
        let mut axes: Vec<usize> = (0..shape.len()).collect();
        match entropy.below(5) {
            0 | 1 => {}
            2 | 3 => axes.reverse(),
            _ => (1..axes.len()).for_each(|axis| axes.swap(axis, entropy.below(axis + 1))),
        }
        let mut steps = vec![1; shape.len()];
        for _ in 0..entropy.pick(&[0, 0, 1, 2]).min(shape.len()) {
            steps[entropy.below(shape.len())] = entropy.pick(&[-1, -1, 2, -2, 3]);
        }
        Self { shape: shape.to_vec(), axes, steps }
    }

    /// How many elements the buffer has, with those in the gaps.
    pub fn capacity(&self) -> usize {
        self.buffer_shape().iter().product()
    }

    /// The array that owns `buffer`.
    pub fn own<A>(&self, buffer: Vec<A>) -> ArrayD<A> {
        self.cut(ArrayD::from_shape_vec(self.buffer_shape(), buffer).unwrap())
    }

    /// The array as a view of `buffer`.
    pub fn view<'a, A>(&self, buffer: &'a [A]) -> ArrayViewD<'a, A> {
        self.cut(ArrayView::from_shape(self.buffer_shape(), buffer).unwrap())
    }

    /// The array as a mutable view of `buffer`.
    pub fn view_mut<'a, A>(&self, buffer: &'a mut [A]) -> ArrayViewMutD<'a, A> {
        self.cut(ArrayViewMut::from_shape(self.buffer_shape(), buffer).unwrap())
    }

    fn buffer_shape(&self) -> Vec<usize> {
        let mut shape = vec![0; self.shape.len()];
        for (axis, &along) in self.axes.iter().enumerate() {
            shape[along] = self.shape[axis] * self.steps[axis].unsigned_abs();
        }
        shape
    }

    fn cut<S: RawData>(&self, buffer: ArrayBase<S, IxDyn>) -> ArrayBase<S, IxDyn> {
        let mut array = buffer.permuted_axes(self.axes.clone());
        array.slice_each_axis_inplace(|it| Slice::new(0, None, self.steps[it.axis.index()]));
        array
    }
}

/// An array in any layout, whose elements `draw` makes up.
pub fn draw_array<A>(
    entropy: &mut impl Entropy,
    shape: &[usize],
    mut draw: impl FnMut(&mut crate::Seeded) -> A,
) -> ArrayD<A> {
    let (layout, mut bulk) = (Layout::draw(entropy, shape), entropy.bulk());
    layout.own((0..layout.capacity()).map(|_| draw(&mut bulk)).collect())
}
