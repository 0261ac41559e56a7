//! Exports the programs, so that `tools/programs.py` can run them on NumPy's own arrays.

// The statements are laid out as they are in NumPy.
#[rustfmt::skip]
mod programs;

use std::slice;

use ix_runtime::ndarray::{ArrayViewMut, Dimension, IxDyn, ShapeBuilder};

/// A contiguous NumPy array.
#[repr(C)]
struct Argument {
    elements: *mut u8,
    shape: *const usize,
    rank: usize,
    column_major: bool,
}

impl Argument {
    /// # Safety
    ///
    /// It must describe a live array of `A`, which nothing else uses meanwhile.
    unsafe fn view<A, D: Dimension>(&self) -> ArrayViewMut<'_, A, D> {
        // SAFETY: the caller vouches for the shape and the elements.
        let view = unsafe {
            let shape = IxDyn(slice::from_raw_parts(self.shape, self.rank));
            ArrayViewMut::from_shape_ptr(shape.set_f(self.column_major), self.elements.cast())
        };
        view.into_dimensionality().expect("the program takes another rank")
    }
}

macro_rules! export {
    ($($name:ident($($argument:ident),*);)*) => {$(
        /// # Safety
        ///
        /// The arguments must be distinct arrays of the types that the program takes.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name($($argument: &Argument),*) {
            // SAFETY: the caller vouches for it.
            unsafe { programs::$name($($argument.view()),*) }
        }
    )*};
}

export! {
    wave(u, v);
    conduction(t, next, k);
    life(cells, near);
    red_black(u, f);
    tridiagonal(x, diagonal, off);
    elimination(a);
    page_rank(rank, next, weight, source, start);
    triangles(area, x, y, corner);
    drag(x, u, v, speed);
    tails(sums, x);
    orbits(x, v, d);
    knapsack(best, weight, worth);
    sepia(out, image);
    nearest(distance, x, y, site);
    shallow_water(h, u, v);
    edit_distance(cost, a, b);
    density(estimate, grid, sample);
    modes(u, x, y);
    gates(cell, hidden, x);
    normals(x, y, u, v);
}
