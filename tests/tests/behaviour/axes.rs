//! Reductions and scans along an axis, in the macros that reserve no names.

use std::cell::Cell;

use ix_runtime::{np, prelude::*};
use ndarray::{
    Array, Array1, Array2, ArrayD, ArrayRef, Axis, Dimension, NdFloat, ShapeBuilder, array,
};
use num_complex::Complex64;

use crate::{assert_is, counting, error, panic_text};

#[test]
fn a_static_rank_stays_static_and_rank_0_is_a_scalar() {
    let (a, k) = (counting((2, 3)), -1i8);
    assert_is!(idx!(np.sum(a, axis = 0)), Array1<i32>, array![3, 5, 7]);
    assert_is!(idx!(np.argmax(a, k)), Array1<usize>, array![2, 2]);
    assert_is!(idx!(a.max(axis = Axis(1), keepdims = True)), Array2<i32>, array![[2], [5]]);
    assert_is!(idx!(a.min(keepdims = true)), Array2<i32>, array![[0]]);
    assert_is!(idx!(a.any(axis = 0, keepdims = False)), Array1<bool>, array![true, true, true]);
    assert_is!(idx!(a[1].prod(axis = k)), i32, 60);
    assert_is!(idx!(a.sum(axis = None)), i32, 15);
    assert_is!(idx!(np.cumsum(a)), Array1<i32>, array![0, 1, 3, 6, 10, 15]);
    assert_is!(idx!(np.roll(a, 1)), Array2<i32>, array![[5, 0, 1], [2, 3, 4]]);
    let dynamic = a.row(1).into_dyn();
    assert_is!(idx!(np.sum(dynamic, 0)), ArrayD<i32>, ndarray::arr0(12).into_dyn());
}

#[test]
fn generic_code_needs_no_further_bounds() {
    fn standardised<A: NdFloat, D: Dimension>(a: &ArrayRef<A, D>) -> ArrayD<A> {
        idx!(
            (a - a.mean(axis = 0, keepdims = True)) / np.std(a, 0)
                + np.argmax(a) * np.cumsum(a, -1).max(axis = 0)
        )
    }
    assert_eq!(standardised(&array![[5.0f32], [1.0]]), array![[1.0], [-1.0]].into_dyn());
}

#[test]
fn any_operand_will_do() {
    let (list, a) = (vec![3, 1, 2], counting((2, 2)));
    let (cell, grids) = (std::cell::RefCell::new(a.clone()), [a.clone()]);
    let picked = idx!(ref a[[1, 1, 0]]);
    assert_eq!(idx!(np.argsort(list)), array![1, 2, 0]);
    assert_eq!(idx!(np.diff([[1, 5], [2, 2]], axis = 0)), array![[1, -3]]);
    assert_eq!(idx!(cell.borrow().sum(axis = 0) + grids[0].sum(axis = 0)), array![4, 8]);
    assert_eq!(idx!(np.sum(picked, 0) + np.cumsum(picked, 0)[-1]), array![8, 14]);
    assert_eq!(idx!(np.sum(a[a[:, 0] > 0], 0)), array![2, 3]);
    let z = array![[Complex64::new(1.0, 2.0)], [Complex64::new(3.0, 0.0)]];
    assert_eq!(idx!(np.mean(z, 0)), array![Complex64::new(2.0, 1.0)]);
}

#[test]
fn a_subscript_of_a_result_is_an_array_of_its_own() {
    let v = array![3.0, 1.0, 2.0];
    let (smallest, last) = (idx!(np.argsort(v)[:2]), idx!(np.cumsum(v)[-1]));
    assert_is!(smallest, Array1<usize>, array![1, 2]);
    assert_is!(last, f64, 6.0);
}

#[test]
fn a_result_is_laid_out_like_its_array() {
    let a = Array::from_elem((2, 3, 4).f(), 1);
    assert!(
        idx!(np.sum(a, 1)).t().is_standard_layout() && idx!(np.diff(a)).t().is_standard_layout()
    );
}

#[test]
fn a_function_is_called_once_for_each_element() {
    let (a, calls) = (Array2::<f64>::ones((40, 70)), Cell::new(0));
    let counted = |x: f64| {
        calls.set(calls.get() + 1);
        x
    };
    assert_eq!(idx!(np.var(counted.(a)) + np.std(counted.(a), 0)[0] + np.argmax(counted.(a))), 0.0);
    assert_eq!(calls.get(), 3 * a.len());
}

#[test]
fn a_write_sees_its_target_as_it_was() {
    let mut a = array![[1.0, 2.0], [3.0, 6.0]];
    idx!(a[:] -= a.mean(axis = 0));
    assert_eq!(a, array![[-1.0, -2.0], [1.0, 2.0]]);
    idx!(a[np.argmin(a[:, 0])] = np.roll(a, 1, 1)[1] + a[0]);
    assert_eq!(a, array![[1.0, -1.0], [1.0, 2.0]]);
}

#[test]
fn columns_are_summed_as_accurately_as_rows() {
    let len = 500_000;
    for a in [Array2::from_elem((len, 2), 0.1f32), Array2::from_elem((len, 2).f(), 0.1f32)] {
        let exact = f64::from(0.1f32) * len as f64;
        for sum in idx!([a.sum(axis = 0)[1], np.sum(a * 1, 0)[0], np.mean(a, 0)[0] * len]) {
            assert!((f64::from(sum) / exact - 1.0).abs() < 4e-7, "{sum}");
        }
    }
}

#[test]
fn a_column_has_the_same_sum_in_a_table_too_large_for_the_caches() {
    let a = Array2::from_shape_fn((8_203, 512), |(i, j)| 1.0 / (1 + i + j) as f32);
    assert_eq!(idx!(a.sum(axis=0)[:20]), idx!(a[:, :20].sum(axis=0)));
}

#[test]
fn the_variance_of_values_far_from_zero_is_accurate() {
    let a = Array2::from_shape_fn((9000, 3), |(i, _)| 1e6f32 + (i % 3) as f32);
    for variance in idx!([np.var(a), np.var(a, 0)[2], np.var(a.t(), 1)[0], np.var(a[a > 0])]) {
        assert!((variance * 1.5 - 1.0).abs() < 1e-5, "{variance}");
    }
    assert!(idx!(np.var([1.0, f64::INFINITY])).is_nan() && idx!(np.var([f64::INFINITY])).is_nan());
    assert!(idx!(np.std([1.0f64], ddof = 1)).is_nan());
    assert_eq!(idx!(np.var([1.0, 2.0], ddof = 5)), f64::INFINITY);
}

#[test]
fn a_product_that_has_reached_zero_stays_zero() {
    let a = Array2::from_shape_fn((2, 9000), |(_, j)| j as f64);
    assert_eq!(idx!((np.prod(a), np.prod(a, 1)[1], np.prod(a.t(), 0)[0])), (0.0, 0.0, 0.0));
    assert_eq!(idx!(np.prod(a[:, ::-1] as i32, 1)), array![0, 0]);
}

#[test]
fn a_total_of_narrow_integers_has_to_fit() {
    let a = array![[100i8, 2], [100, 100], [-100, 0]];
    let total = |attempt: Result<Array1<i8>, _>| match attempt {
        Err(IndexError::TotalOverflow { total, .. }) => total,
        other => panic!("{other:?}"),
    };
    assert_eq!(idx!(np.sum(a, 0)), array![100, 102]);
    assert_eq!(total(try_idx!(np.sum(a, 1))), 200);
    assert_eq!(total(try_idx!(np.prod(a, 0))), -1_000_000);
    assert_eq!(total(try_idx!(np.cumsum(a[:, 0]))), 200);
}

#[test]
fn arithmetic_that_forms_a_shift_is_exact() {
    let (v, i, n) = (array![0, 1, 2], 0usize, 4usize);
    assert_eq!(
        idx!((np.roll(v, -n), np.roll(v, i - 1, axis = i - 1))),
        (array![1, 2, 0], array![1, 2, 0])
    );
    assert_eq!(ix_runtime::full::fortran::idx!(cshift(v, i - n)), array![2, 0, 1]);
    assert_eq!(try_idx!(np.roll(v, -n / 3)), Err(IndexError::NegativeDivision));
}

#[test]
fn a_difference_of_positions_or_lengths_never_wraps() {
    let (v, a) = (array![3, 1, 2], counting((2, 3)));
    let texts = [
        panic_text(|| idx!(np.diff(np.argsort(v)))),
        panic_text(|| idx!(np.argsort(v)[:1] - 2)),
        panic_text(|| ix_runtime::full::idx!(a.shape[0] - a.shape[1] > 0)),
    ];
    assert!(texts.iter().all(|text| text.contains("counts are `usize`")), "{texts:?}");
}

#[test]
fn masks() {
    let (m, x) = (array![true, true, false], 2.0);
    assert_eq!(idx!((np.diff(m), np.mean(m[1:]), (x > 0).sum())), (array![false, true], 0.5, 1));
    assert_eq!(ix_runtime::full::julia::idx!((argmin(m), maximum(m))), (3, true));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn any_of_an_array_stops_once_its_result_is_settled() {
    let m = array![true];
    assert_eq!(m.broadcast((1 << 40, 2)).unwrap().any_axis(0), array![true, true]);
    assert_eq!(idx!(m.broadcast((2, 1 << 40)).unwrap().any(axis = 1)), array![true, true]);
}

#[test]
fn bulky_elements_fit_the_stack() {
    let a = counting((3, 3)).mapv(|it| [it; 512]);
    assert_eq!(idx!((np.argmax(a), np.argmin(a, 0)[1], np.max(a, 1)[0][0])), (8, 0, 2));
}

#[test]
fn no_values() {
    let a = Array2::<f64>::zeros((0, 2));
    assert_eq!(idx!(np.sum(a, 0) + np.prod(a, 0)), array![1.0, 1.0]);
    assert!(idx!(np.all(np.isnan(np.mean(a, 0) + np.var(a, 0) + np.mean(a)))));
    assert_eq!(
        idx!((np.max(a, 1).len(), np.diff(a, axis = 0).dim(), np.roll(a, 1).dim())),
        (0, (0, 2), (0, 2))
    );
    for attempt in [
        try_idx!(np.max(a, 0)).err(),
        try_idx!(np.argmin(a)).err(),
        try_idx!(np.min(a[:, :0], 0)).err(),
    ] {
        assert_eq!(attempt, Some(IndexError::NoElements));
    }
}

#[test]
fn a_failure_changes_nothing() {
    let (mut a, k, n) = (counting((2, 3)), -3, -1);
    let no_axis = "axis -3 is out of bounds for an array of rank 2";
    assert_eq!(error(try_idx!(a[:] = np.sum(a, axis=k))), no_axis);
    assert_eq!(error(try_idx!(a[:] = np.roll(a, 1, k))), no_axis);
    assert_eq!(
        error(try_idx!(a[:] = np.sum(a[0], k))),
        "axis -3 is out of bounds for an array of rank 1"
    );
    assert_eq!(
        error(try_idx!(a[:] = np.diff(a, n))),
        "the order of a difference cannot be negative"
    );
    assert_eq!(
        error(try_idx!(a[:] = np.sum(a + a.t(), 0))),
        "shapes [2, 3] and [3, 2] cannot be broadcast together"
    );
    let stray = "index 2 is out of bounds for axis 0 with size 2 (shape [2, 3])";
    assert_eq!(error(try_idx!(a[:] = np.max(a[[0, 2]], 0))), stray);
    assert_eq!(error(try_idx!(np.sum(a[[0, 2], :0], 0))), stray);
    assert_eq!(a, counting((2, 3)));
}

#[test]
fn a_variable_called_np_keeps_its_methods() {
    struct Algebra;
    impl Algebra {
        fn norm(&self, x: f64) -> f64 {
            x.abs()
        }
    }
    struct Own {
        calls: usize,
        linalg: Algebra,
    }
    impl Own {
        fn dot(&mut self, a: Vec<i32>, b: &str) -> usize {
            self.calls += 1;
            a.len() + b.len()
        }
        fn sum(&self, a: Array1<i32>, by: f64) -> f64 {
            f64::from(a[0]) * by
        }
        fn roll(&self, all: Vec<Algebra>, by: i8) -> i8 {
            all.len() as i8 + by
        }
        fn mean(self, text: &str) -> usize {
            self.calls + text.len()
        }
    }
    let (mut np, list, a) = (Own { calls: 0, linalg: Algebra }, vec![1, 2], array![2]);
    assert_eq!(idx!(np.dot(list, "abc")), 5);
    assert_eq!(idx!(np.sum(a + 1, 0.5) + np.linalg.norm(-2.0)), 3.5);
    assert_eq!(idx!(np.sum(a, axis = 0)), 2);
    assert_eq!(idx!(np.roll(list.iter().map(|_| Algebra).collect(), list.len() - 5)), -1);
    let text = "ab";
    assert_eq!(idx!(np.mean(text)), 3);
    let np = array![1.0, 3.0];
    assert_eq!(
        idx!((np.mean(), np.std(0.0), np.dot(&np), np.sum(axis = 0))),
        (Some(2.0), 1.0, 10.0, 4.0)
    );
}

#[test]
fn julias_dot_macro_dots_operators_and_calls() {
    let (mut a, b) = (array![1.0, 4.0], array![2.0, 3.0]);
    let (twice, first) = (|x: f64| 2.0 * x, |v: Array1<f64>| v[0]);
    julia::idx!(@. a += twice(sqrt(a)) * b^2);
    assert_eq!(a, array![9.0, 40.0]);
    julia::idx!(@. a[max(1, end - 5):end] = a / $first(a * b) * $(b[1] * b[2]));
    assert_eq!(a, array![3.0, 40.0 / 18.0 * 6.0]);
    let c = julia::idx!(1 .+ @. (b > 2) * b);
    assert_eq!(c, array![1.0, 4.0]);
}
