use ndarray::{Array, Dimension, IntoDimension};

/// An array whose elements are their own places in row-major order.
pub fn counting<D: Dimension>(shape: impl IntoDimension<Dim = D>) -> Array<i64, D> {
    let shape = shape.into_dimension();
    Array::from_shape_vec(shape.clone(), (0..shape.size() as i64).collect()).unwrap()
}

/// A seeded linear congruential generator.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// A number from `-limit` to `limit`.
    pub fn within(&mut self, limit: usize) -> isize {
        self.below(2 * limit + 1) as isize - limit as isize
    }
}
