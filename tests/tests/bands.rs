//! Stencils in place, on arrays so large that the result is stored band by band. Each statement
//! must agree with the same one reading a copy.

use ix_runtime::{np, prelude::*};
use ndarray::{Array, Array1, Axis, Dimension, ShapeBuilder, Slice};

/// An array of this shape: row-major, column-major, reversed and strided.
fn layouts<D: Dimension>(shape: impl ShapeBuilder<Dim = D>) -> [Array<f64, D>; 4] {
    let shape = Array::<(), D>::default(shape).raw_dim();
    let scrambled = |shape: D, is_column_major| {
        let values = (0..shape.size()).map(|k| (k * k % 1009) as f64 / 1009.0).collect();
        Array::from_shape_vec(shape.set_f(is_column_major), values).unwrap()
    };
    let mut reversed = scrambled(shape.clone(), false);
    reversed.invert_axis(Axis(0));
    let mut doubled = shape.clone();
    doubled[0] *= 2;
    let mut strided = scrambled(doubled, true);
    strided.slice_axis_inplace(Axis(0), Slice::new(0, None, -2));
    [scrambled(shape.clone(), false), scrambled(shape, true), reversed, strided]
}

/// Runs a body that writes `$to` and reads `$from`: on one array, and on two.
macro_rules! assert_reads_old_values {
    ($shape:expr, |$to:ident, $from:ident| $apart:expr, $in_place:expr) => {
        for (layout, mut $to) in layouts($shape).into_iter().enumerate() {
            let $from = $to.clone();
            let expected = {
                let mut $to = $from.clone();
                $apart;
                $to
            };
            $in_place;
            assert!($to == expected && $to != $from, "layout {layout} of {:?}", $shape);
        }
    };
}

#[test]
fn a_grid_of_any_proportions_reads_its_old_values() {
    // The last band is full, or has one row, or some.
    for shape in [(226, 258), (227, 258), (300, 300), (20_000, 5), (9, 9000)] {
        assert_reads_old_values!(
            shape,
            |u, v| idx!(u[1:-1, 1:-1] = v[:-2, 1:-1] - v[2:, 1:-1] + v[1:-1, :-2] * v[:-2, 2:]),
            idx!(u[1:-1, 1:-1] = u[:-2, 1:-1] - u[2:, 1:-1] + u[1:-1, :-2] * u[:-2, 2:])
        );
    }
}

#[test]
fn one_neighbour_on_each_side_is_read_before_it_is_written() {
    assert_reads_old_values!(
        70_000,
        |u, v| idx!(u[1:-1] += v[:-2] * v[2:]),
        idx!(u[1:-1] += u[:-2] * u[2:])
    );
}

#[test]
fn an_operand_may_reach_further_than_the_least_band() {
    for (back, ahead) in [(1, 1), (8192, 1), (8193, 3), (2, 9000), (20_000, 9)] {
        let len = 70_000;
        assert_reads_old_values!(
            back + len + ahead,
            |u, v| idx!(u[back:-ahead] = v[:len] * v[back - 1:back - 1 + len] - v[-len:] * v[back + 1:back + 1 + len]),
            idx!(u[back:-ahead] = u[:len] * u[back - 1:back - 1 + len] - u[-len:] * u[back + 1:back + 1 + len])
        );
    }
}

#[test]
fn a_compound_write_in_three_axes_reads_its_old_values() {
    assert_reads_old_values!(
        (50, 40, 42),
        |u, v| idx!(u[7:-1, 1:, :-1] -= v[:-8, 1:, 1:] * v[8:, :-1, :-1] + v[7:-1, :-1, 1:]),
        idx!(u[7:-1, 1:, :-1] -= u[:-8, 1:, 1:] * u[8:, :-1, :-1] + u[7:-1, :-1, 1:])
    );
}

#[test]
fn broadcasts_gathers_and_functions_keep_in_step_with_the_bands() {
    let w = Array1::linspace(0.0, 1.0, 298);
    let i = Array1::from_iter((0..298usize).rev());
    assert_reads_old_values!(
        (300, 298),
        |u, v| idx!(u[1:-1] = np.exp(v[:-2] * w[:, None]) * v[:-2] + np.cos(w) * v[2:] - w[i, None]),
        idx!(u[1:-1] = np.exp(u[:-2] * w[:, None]) * u[:-2] + np.cos(w) * u[2:] - w[i, None])
    );
}

#[test]
fn a_masked_write_keeps_the_elements_that_it_skips() {
    assert_reads_old_values!(
        (300, 300),
        |u, v| fortran::idx!(where (v(1:298, :) > 0.5) u(2:299, :) = v(1:298, :) - v(3:300, :)),
        fortran::idx!(where (u(1:298, :) > 0.5) u(2:299, :) = u(1:298, :) - u(3:300, :))
    );
}

#[test]
fn an_operand_that_is_no_mere_shift_is_read_in_full_first() {
    assert_reads_old_values!(
        (300, 300),
        |u, v| idx!(u[1:-1] = v[:-2] + v[2:] * v[-2:0:-1]),
        idx!(u[1:-1] = u[:-2] + u[2:] * u[-2:0:-1])
    );
}
