//! Writes to an element that is itself an array, as in a list of layers.

use ix_runtime::{np, prelude::*};
use ndarray::{Array, Array1, Array2, Dimension, NdFloat, array};

use crate::error;

/// Runs each write on two layers, and checks the first.
macro_rules! assert_leaves {
    ($w:ident: $($write:expr => $expected:expr;)*) => {$(
        let mut $w = vec![array![2.0, 4.0], array![1.0, 1.0]];
        $write;
        assert_eq!($w[0].to_vec(), $expected, "{}", stringify!($write));
    )*};
}

#[test]
fn an_operator_goes_to_the_elements_within() {
    let (g, rate) = (array![2.0, 6.0], 0.5);
    assert_leaves! { w:
        idx!(w[0] -= rate * g) => [1.0, 1.0];
        idx!(w[0] += g) => [4.0, 10.0];
        idx!(w[0] += &g) => [4.0, 10.0];
        idx!(w[-2] *= g[::-1]) => [12.0, 8.0];
        idx!(w[0] += [1.0]) => [3.0, 5.0];
        idx!(w[0] /= 2.0) => [1.0, 2.0];
        idx!(w[0] -= np.sqrt(w[1]) + w[0]) => [-1.0, -1.0];
        idx!(w[0] += Array1::zeros(2)) => [2.0, 4.0];
        idx!(w[0] -= std::cell::RefCell::new(g.clone()).borrow()) => [0.0, -2.0];
        julia::idx!(w[end - 1] -= 0.5 * g) => [1.0, 1.0];
    }
}

#[test]
fn two_lists_of_arrays_combine_layer_by_layer() {
    let g: Vec<Array1<f64>> = vec![array![2.0, 6.0], array![0.0, 0.0]];
    assert_leaves! { w:
        idx!(w[:] -= g[:]) => [0.0, -2.0];
        idx!(w[[0]] += w[[1]]) => [3.0, 5.0];
        julia::idx!(w .-= 0.5f64 .* g) => [1.0, 1.0];
    }
}

#[test]
fn a_plain_assignment_replaces_it() {
    let g = array![2.0, 6.0];
    assert_leaves! { w:
        idx!(w[0] = w[0] - 0.5 * g) => [1.0, 1.0];
        idx!(w[0] = 3.0 * g[:1]) => [6.0];
        idx!(w[0] = g[1:]) => [6.0];
        julia::idx!(w[1] = w[1] .* g) => [4.0, 24.0];
        fortran::idx!(w(1) = w(1) + w(2)) => [3.0, 5.0];
    }
}

#[test]
fn a_value_that_does_not_fit_changes_nothing() {
    let (mut w, mut fixed, g) = (vec![array![2.0, 4.0]], vec![[0.0; 3]], array![1.0, 1.0]);
    let misfit = |value, target| {
        format!("a value of shape {value} cannot be written to a selection of shape {target}")
    };
    assert_eq!(error(try_idx!(w[0] += [1.0, 2.0, 3.0])), misfit("[3]", "[2]"));
    assert_eq!(error(try_idx!(w[0] = g[:, None] * g)), misfit("[2, 2]", "[2]"));
    assert_eq!(error(try_idx!(fixed[0] = g + g)), misfit("[2]", "[3]"));
    assert!(try_idx!(w[1] = g + g).is_err());
    assert_eq!((w, fixed), (vec![array![2.0, 4.0]], vec![[0.0; 3]]));
}

#[test]
fn the_element_may_be_any_array_at_any_depth() {
    let (mut rows, mut points, g) = (vec![vec![2.0, 4.0]], vec![[1.0, 2.0]; 2], array![1.0, 3.0]);
    idx!(rows[0] *= 2.0);
    idx!(rows[0] = rows[0] + g);
    idx!(points[0] += 0.5 * points[1]);
    idx!(points[1] = points[0] - g);
    assert_eq!((rows, points), (vec![vec![5.0, 11.0]], vec![[1.5, 3.0], [0.5, 0.0]]));

    let mut blocks = [Array2::from_elem((1, 1), array![[1.0, 2.0]].into_dyn())];
    idx!(blocks[0][0, 0] += g);
    idx!(blocks[0][0, 0] = blocks[0][0, 0][0] * g);
    assert_eq!(blocks[0][[0, 0]], array![2.0, 15.0].into_dyn());

    fn descend<A: NdFloat, D: Dimension>(w: &mut [Array<A, D>], g: &[Array<A, D>], rate: A) {
        for k in 0..w.len() {
            idx!(w[k] -= rate * g[k]);
        }
    }
    let mut w = [array![[1.0f32]]];
    descend(&mut w, &[array![[4.0]]], 0.5);
    assert_eq!(w[0], array![[-1.0]]);
}

#[test]
fn the_elements_own_operator_comes_first() {
    struct Push(i32);
    impl std::ops::AddAssign<Push> for Vec<i32> {
        fn add_assign(&mut self, Push(value): Push) {
            self.push(value);
        }
    }
    let mut lists = vec![vec![1]];
    idx!(lists[0] += Push(2));
    assert_eq!(lists, [[1, 2]]);
}
