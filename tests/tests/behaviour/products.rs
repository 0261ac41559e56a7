//! `@`, `np.dot`, `np.outer`, and Fortran's `matmul` and `dot_product`.

use ix_runtime::{full::fortran, idx, np, try_idx};
use ndarray::{Array1, Array2, ArrayD, LinalgScalar, arr0, array};
use num_complex::Complex64;

use crate::{assert_is, counting, error};

#[test]
fn the_ranks_settle_the_result() {
    let (a, v, list) = (counting((2, 3)), array![1, 0, -1], vec![2, 1]);
    assert_is!(idx!(v @ v), i32, 2);
    assert_is!(idx!(a @ v), Array1<i32>, array![-2, -2]);
    assert_is!(idx!(list @ a), Array1<i32>, array![3, 6, 9]);
    assert_is!(idx!(np.dot(a, a.t())), Array2<i32>, array![[5, 14], [14, 50]]);
    assert_is!(idx!(np.outer(a[:, :1], list)), Array2<i32>, array![[0, 0], [6, 3]]);
    let dynamic = v.view().into_dyn();
    assert_is!(idx!(dynamic @ v), ArrayD<i32>, arr0(2).into_dyn());
    assert_is!(fortran::idx!(dot_product(dynamic, v)), i32, 2);
    assert_eq!(idx!(a[:, :0] @ a[:0]), Array2::<i32>::zeros((2, 3)));
}

#[test]
fn it_binds_like_a_product() {
    let (a, v) = (array![[1, 2], [3, 4]], array![1, 10]);
    assert_eq!(idx!(v * a @ v), array![201, 403]);
    assert_eq!(idx!(v * (a @ v)), array![21, 430]);
    assert_eq!(idx!(v + -a @ v ** 2 * v), array![-200, -4020]);
    assert_eq!(idx!(v[v @ v - 100]), 10);
}

#[test]
fn the_bits_are_ndarrays() {
    fn product<A: LinalgScalar>(a: &Array2<A>) -> (Array2<A>, Array1<A>, Array1<A>, A) {
        idx!((a @ a.t(), a @ a[0], a[:, 0] @ a, a[0] @ a[1]))
    }
    let a = counting((37, 41)).mapv(|it| f64::from(it).sin());
    let (row, column) = (a.row(0), a.column(0));
    assert_eq!(product(&a), (a.dot(&a.t()), a.dot(&row), column.dot(&a), row.dot(&a.row(1))));
}

#[test]
fn fortran_conjugates_the_first_factor_and_numpy_does_not() {
    let z = array![Complex64::new(0.0, 2.0)];
    assert_eq!((fortran::idx!(dot_product(z, z)).re, idx!(z @ z).re), (4.0, -4.0));
}

#[test]
fn shapes_that_do_not_fit_change_nothing() {
    let (mut a, cube) = (counting((2, 3)), counting((3, 3, 3)).into_dyn());
    assert!(error(try_idx!(a[:] = a @ a)).starts_with("shapes [2, 3] and [2, 3] have no product"));
    assert!(
        error(try_idx!(a[:] = a[0] @ a[:, 0])).starts_with("shapes [3] and [2] have no product")
    );
    assert!(error(try_idx!(a[:] = a @ cube)).starts_with("shapes [2, 3] and [3, 3, 3]"));
    let text = "this function takes a vector, but the array has rank 3";
    assert_eq!(error(fortran::try_idx!(a = dot_product(cube, cube))), text);
    assert_eq!(a, counting((2, 3)));
}
