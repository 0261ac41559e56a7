//! The names that `full` reserves, and that the other macros leave to the user.

#![expect(non_snake_case, reason = "`T` is a name that people use")]

use std::{cell::RefCell, ops::Deref};

use ix_runtime::full::*;
use ndarray::{
    Array1, Array2, ArrayRef, ArrayView1, ArrayView2, ArrayViewMut1, Dimension, NdFloat, array,
};

use crate::{assert_is, counting, error, panic_text};

#[test]
fn a_transpose_is_a_view_that_lasts_as_long_as_its_elements() {
    fn of_view(view: ArrayView2<'_, i32>) -> ArrayView2<'_, i32> {
        idx!(view.T)
    }
    fn column(a: &Array2<i32>) -> ArrayView1<'_, i32> {
        idx!(a[::-1].T[0])
    }
    fn column_mut(a: &mut Array2<i32>) -> ArrayViewMut1<'_, i32> {
        idx!(mut a[:, 1:].T[0])
    }
    let mut a = counting((2, 3));
    assert_is!(of_view(a.view()), ArrayView2<i32>, a.t());
    assert_eq!((column(&a), idx!(ref a.T[2, 1])), (array![3, 0].view(), &5));
    column_mut(&mut a).fill(9);
    idx!(mut a.T)[[2, 0]] = 7;
    assert_eq!(a, array![[0, 9, 7], [3, 9, 5]]);
}

#[test]
fn the_transpose_of_what_is_computed_is_stored() {
    let a = counting((2, 2));
    let picked = idx!(ref a[[1, 0]]);
    let all = (
        idx!((a + 1).T),
        idx!(a[[1, 0]].T),
        idx!(picked.T),
        idx!((a @ a).T[0]),
        idx!(a[[1, 0]].T[1]),
    );
    assert_is!(all.0, Array2<i32>, array![[1, 3], [2, 4]]);
    assert_is!(all.1, Array2<i32>, all.2);
    assert_is!(all.3, Array1<i32>, array![2, 6]);
    assert_is!(all.4, Array1<i32>, array![3, 1]);
}

#[test]
fn a_write_through_a_transpose_sees_its_target_as_it_was() {
    let mut a = counting((2, 2));
    idx!(a[:] = a.T);
    assert_eq!(a, array![[0, 2], [1, 3]]);
    idx!(a.T += a * 10);
    assert_eq!(a, array![[0, 12], [21, 33]]);
    idx!(a.T[a > 20] = a[0, :a.shape[1]] - a.size as i32);
    assert_eq!(a, array![[0, -4], [21, 8]]);
    fortran::idx!(a = transpose(a) - a);
    assert_eq!(a, array![[0, 25], [-25, 0]]);
}

#[test]
fn every_kind_of_array_has_the_attributes_and_methods() {
    fn generic<A: NdFloat, D: Dimension>(a: &ArrayRef<A, D>) -> A {
        idx!(a.T.mean() + a.std() + a.var(-1).max() + a.shape[0] + a.ndim + a.sum())
    }
    let (a, list, cell) = (counting((2, 3)), vec![4, 9], RefCell::new(counting((2, 1))));
    let (slice, grids) = (&list[..], [a.clone()]);
    assert_is!(idx!(a.shape[-1] * 100 + a.size * 10 + a.ndim), usize, 362);
    assert_eq!(
        idx!((list.max(), slice.argmax(), list.size, list.T[0], [1, 5].prod())),
        (9, 1, 2, 4, 5)
    );
    assert_eq!(
        idx!((cell.borrow().T.shape[1], cell.borrow().max(), grids[0].min(1)[1])),
        (2, 1, 3)
    );
    idx!(cell.borrow_mut().T[0, 1] = a[a > 2].size as i32);
    assert_eq!(*cell.borrow(), array![[0], [3]]);
    assert_eq!(generic(&array![1.0f32, 3.0]), 11.0);
    assert_is!(idx!([true, false, true].sum()), usize, 2);
    assert!(error(try_idx!(a.shape[2])).starts_with("index 2 is out of bounds"));
}

#[test]
fn what_is_no_array_keeps_its_own() {
    struct Gas {
        T: Array1<f64>,
        shape: [u8; 1],
        size: f64,
    }
    impl Gas {
        fn max(&self, scale: f64) -> f64 {
            scale * self.size
        }
        fn mean(&self) -> &Array1<f64> {
            &self.T
        }
    }
    impl Deref for Gas {
        type Target = Array1<f64>;
        fn deref(&self) -> &Array1<f64> {
            &self.T
        }
    }
    let mut gas = Gas { T: array![1.0, 2.0], shape: [7], size: 0.5 };
    idx!(gas.T[:] = gas.T[::-1] * gas.size + gas.shape[0] + gas.max(2.0));
    idx!(gas.size += 1);
    idx!(gas.T = gas.mean()[::-1] * 2);
    assert_eq!((&gas.T, gas.size), (&array![17.0, 18.0], 1.5));

    let (n, x, v) = (3usize, -1.0f64, array![2, 5]);
    assert_eq!(idx!((n.max(4), x.max(0.0), (x * 2.0).min(x), v[0].max(3))), (4, 0.0, -2.0, 3));
    let values = v.iter();
    let total: i32 = idx!(v.iter().sum());
    assert_eq!(idx!((values.max(), v.iter().any(|&it| it > total))), (Some(&5), false));
}

#[test]
fn the_other_macros_leave_the_names_to_the_user() {
    use ix_runtime::{fortran, idx, julia};
    trait Top {
        fn max(&self) -> &'static str {
            "own"
        }
    }
    impl Top for Array1<i32> {}
    fn length(text: String) -> usize {
        text.len()
    }
    let (log, text) = (array![5, 6], String::from("ab"));
    assert_eq!(idx!(((log + 1).max(), log[:].mean())), ("own", Some(5)));
    assert_eq!((fortran::idx!(log(2)), julia::idx!(log[length(text)])), (6, 6));
}

#[test]
fn a_function_of_ones_own_is_called_by_its_path_or_in_braces() {
    mod own {
        pub fn sum(x: i32) -> i32 {
            x + 1
        }
    }
    let (sum, exp) = (own::sum, array![7]);
    assert_eq!(julia::idx!(own::sum(1) + { sum(2) } + (sum)(3) + sum(exp)), 16);
    assert_eq!(fortran::idx!((exp)(1) + own::sum(0)), 8);
}

#[test]
fn julias_and_fortrans_counts_and_positions_are_signed() {
    let v = array![3.0, 9.0];
    assert_is!(
        julia::idx!(argmin(v) - argmax(v) + count(v .> 9) - sum(v .> 0) - length(v)),
        isize,
        -5
    );
    assert_is!(fortran::idx!(minloc(v, 1) - maxloc(v, 1)), isize, -1);
    assert!(panic_text(|| idx!(v.argmin() - v.argmax())).contains("negative"));
}

#[test]
fn lower_bounds_go_as_at_home() {
    let u = OffsetArray::new(array![[1, 5], [7, 2]], [0, -3]);
    assert_eq!(julia::idx!(sum(u, dims = 1)), OffsetArray::new(array![[8, 7]], [0, -3]));
    assert_eq!(julia::idx!(u .- minimum(u; dims=2)).as_array(), array![[0, 4], [5, 0]]);
    assert_eq!(
        julia::idx!((argmax(u[0, :]), cumsum(u, dims=2)[1, -2], circshift(u[:, -3], 1)[0])),
        (-2, 9, 7)
    );
    assert_eq!(fortran::idx!(maxloc(u, 2) * 10 + (transpose(u)(1, :) as isize)), array![21, 17]);
}

#[test]
fn fortran_tells_a_dim_from_a_mask_by_its_type() {
    let (a, d) = (counting((2, 3)), 2);
    let m = a.mapv(|it| it % 2 == 0);
    assert_is!(fortran::idx!(sum(a, d)), Array1<i32>, array![3, 12]);
    assert_is!(fortran::idx!(maxval(a, m) + sum(a, m)), i32, 10);
    assert_eq!(
        error(fortran::try_idx!(sum(a, d + 1))),
        "axis 3 is out of bounds for an array of rank 2"
    );
    assert!(error(fortran::try_idx!(sum(a, m(1:1, :)))).contains("must be equal"));
}

#[test]
fn real_gives_the_float_that_the_statement_needs() {
    fn generic<A: NdFloat>(v: &Array1<A>, n: usize) -> Array1<A> {
        fortran::idx!(v / real(n))
    }
    let (v, k, i) = (array![1.0f32], array![3u8], 0usize);
    assert_is!(fortran::idx!(real(k) * v + real(i - 1)), Array1<f32>, array![2.0]);
    assert_is!(fortran::idx!(dble(k) / real(2)), Array1<f64>, array![1.5]);
    assert_eq!(generic(&v, 4), array![0.25]);
}

#[test]
fn julia_asks_for_dims_at_run_time_where_the_rank_is_dynamic() {
    let a = counting((2, 2)).into_dyn();
    let text = "this function takes a vector, but the array has rank 2";
    assert_eq!([error(julia::try_idx!(diff(a))), error(julia::try_idx!(argmax(a)))], [text; 2]);
}
