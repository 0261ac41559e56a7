//! Element-wise operators.

use std::{collections::HashMap, ops, time::Duration};

use ix_runtime::prelude::*;
use ndarray::{Array0, Array1, Array2, ArrayD, ArrayView1, arr0, array};
use num_complex::Complex;

use crate::{assert_is, counting, error};

#[test]
fn an_expression_gives_an_array_of_the_greatest_rank() {
    let (x, a) = (array![1.0, 4.0, 9.0], counting((2, 1)));
    assert_is!(idx!(x[1:] - x[:-1]), Array1<f64>, array![3.0, 5.0]);
    assert_is!(idx!(a * 10 + [1, 2]), Array2<i32>, array![[1, 2], [11, 12]]);
    assert_is!(idx!(2.0 / -x > -0.6), Array1<bool>, array![false, true, true]);
    assert_is!(idx!(arr0(2) + 1), Array0<i32>, arr0(3));
    assert_is!(idx!(a - counting(vec![1])), ArrayD<i32>, counting(vec![2, 1]));
}

#[test]
fn between_scalars_the_operators_are_rusts() {
    let (a, m, text) = (counting(3), -7, String::from("a"));
    assert_is!(idx!(a[2] * m / 4 + m % 2), i32, -4);
    assert_is!(idx!(a[1] < a[2]), bool, true);
    assert_eq!(idx!(text + "b"), "ab");
    assert_eq!(idx!(Duration::from_secs(2) * 3), Duration::from_secs(6));
    assert_eq!(idx!(array![-7, 7] / 2), array![-3, 3]);
    assert_eq!(idx!(array![-7, 7] % 2), array![-1, 1]);
}

#[test]
fn masks_are_written_in_place() {
    let a = counting(6);
    assert_eq!(idx!(a[(a > 1) & (a < 4)]), array![2, 3]);
    assert_eq!(idx!(a[(a < 1) | (a >= 5)]), array![0, 5]);
    assert_eq!(idx!(a[(a <= 1) ^ (a != 0)]), array![0, 2, 3, 4, 5]);
    assert_eq!(idx!(a[!(a > 0)]), idx!(a[~(a > 0)]));
    assert_eq!(idx!(a[a > 3 && a % 2 == 0 || 1 > a]), array![0, 4]);
    assert_eq!(idx!(a[(a & 1) == 1]), array![1, 3, 5]);
    assert_eq!(idx!(a[a >> 1]), array![0, 0, 1, 1, 2, 2]);
    let x = array![f64::NAN, 1.0];
    assert_eq!((idx!(x[x == x]), idx!(x[!(x < 2.0)]).len()), (array![1.0], 1));
}

#[test]
fn subscripts_nest_and_take_methods() {
    let (mut rows, order) = (counting((3, 3)), array![2, 0, 1]);
    assert_eq!(idx!(rows[order[order[0]], order[1:]]), array![3, 4]);
    assert_eq!(idx!(rows[rows > 5].sum()), 21);
    assert_eq!(idx!((rows[0] * rows[1]).sum() + i32::max(rows[-1, -1], 0)), 22);
    assert_eq!(idx!(rows[:, 0].dot(&rows[0]).pow(2)), 225);
    assert_eq!(idx!(rows[1:].t()[-1].to_vec()), [5, 8]);
    idx!(rows[rows[:, 0] % 2 == 0, 1:] = -1);
    assert_eq!(rows, array![[0, -1, -1], [3, 4, 5], [6, -1, -1]]);
}

#[test]
fn a_statement_may_read_its_own_target() {
    let (mut b, mut u) = (array![[8.0, 6.0, 4.0, 2.0]], array![0.0, 8.0, 4.0, 0.0]);
    idx!(b[:, :2] -= b[:, 2:] / 2.0);
    idx!(u[1:-1] = (u[:-2] + u[2:]) * 0.5);
    assert_eq!((&b, &u), (&array![[6.0, 5.0, 4.0, 2.0]], &array![0.0, 2.0, 4.0, 0.0]));
    idx!(b[0] /= b[0, 3]);
    idx!(u -= u[1]);
    assert_eq!((b, u), (array![[3.0, 2.5, 2.0, 1.0]], array![-2.0, 0.0, 2.0, -2.0]));
}

#[test]
fn operands_come_in_any_container() {
    let (a, vec, fixed, k) = (counting(2), vec![10, 20], [100, 200], &1000);
    let (slice, view, array_ref, shared) = (&vec[..], a.view(), &*a, a.to_shared());
    assert_eq!(idx!(&a + vec + fixed + slice + view + array_ref + shared + k), array![1120, 1244]);
    assert_eq!(idx!(vec[vec > 10]), array![20]);
}

#[test]
fn a_scalar_may_be_a_reference() {
    let (mut a, limit) = (counting(4), &2);
    assert_eq!(idx!(a[a > limit]), array![3]);
    assert_eq!(idx!(a[limit == a] * limit), array![4]);
    idx!(a[a < limit] = limit);
    idx!(a[:1] += limit);
    assert_eq!(a, array![4, 2, 2, 3]);
}

#[test]
fn elements_are_of_any_type_that_has_the_operator() {
    fn relax<T>(u: &mut Array1<T>, rate: T, floor: T)
    where
        T: Copy + PartialOrd + ops::Sub<Output = T> + ops::Mul<Output = T> + ops::AddAssign,
    {
        idx!(u[1:] += (u[:-1] - u[1:]) * rate);
        idx!(u[u < floor] = floor);
    }
    let mut u = array![0.0, 4.0, 8.0];
    relax(&mut u, 0.5, 1.0);
    assert_eq!(u, array![1.0, 2.0, 6.0]);

    let (z, i) = (array![Complex::new(1.0, 1.0)], Complex::<f64>::i());
    assert_eq!(idx!(2.0 * z * i - z / 2.0), array![Complex::new(-2.5, 1.5)]);
    let names = array![String::from("ada"), String::from("bo")];
    assert_eq!(idx!(names[names != "bo"] + "!"), array![String::from("ada!")]);
    assert_eq!(idx!(array!['a', 'b'] == 'b'), array![false, true]);
}

#[test]
fn a_comparison_does_not_clone() {
    #[derive(PartialEq)]
    struct Key(u8);
    let (keys, wanted) = (array![Key(1), Key(2)], Key(2));
    assert_eq!(idx!(counting(2)[keys == wanted]), array![1]);
}

#[test]
fn precedence_is_that_of_the_home_language() {
    let a = array![1, 2];
    assert_eq!(idx!(1 + a * 2 - -a), array![4, 7]);
    assert_eq!(idx!(12 / a / 2 - 1 - 1), array![4, 1]);
    assert_eq!(idx!(a + 1 << 1 | 1), array![5, 7]);
    assert_eq!(idx!(a ^ 3 & 1), array![0, 3]);
    assert_eq!(fortran::idx!(.not. a == 1 .or. a > 5 .and. a < 0), array![false, true]);
}

#[test]
fn blocks_closures_and_macros_are_plain_rust() {
    let (a, grid, map) = (counting(4), counting((2, 2)), HashMap::from([("k", 3)]));
    assert_eq!(idx!(a[{ grid[[1, 0]] }] + { map["k"] }), 5);
    assert_eq!(idx!(a[:2].mapv(|k| grid[[k as usize, 1]])), array![1, 3]);
    assert_eq!(idx!(a[vec![grid[[1, 1]]; 2]]), array![3, 3]);
}

#[test]
fn a_subscript_is_an_argument_like_any_other() {
    fn total(view: ArrayView1<i32>) -> i32 {
        view.sum()
    }
    let mut a = counting(4);
    assert_eq!(idx!(total(a[1:]) + total((a * 2).view())), 18);
    idx!(a[0] = total(a[2:]));
    assert_eq!(a, array![5, 1, 2, 3]);
}

#[test]
fn shapes_that_do_not_broadcast_are_both_named() {
    let (a, b) = (counting((2, 3)), counting(2));
    assert_eq!(error(try_idx!(a + b)), "shapes [2, 3] and [2] cannot be broadcast together");
    assert_eq!(error(try_idx!(a[b < a])), "shapes [2] and [2, 3] cannot be broadcast together");
}

#[test]
fn a_mask_of_the_target_may_multiply_it_by_a_list() {
    let mut a = array![1, 1, 1];
    idx!(a[a * [1, 2, 3] > 2] = 0);
    assert_eq!(a, array![1, 1, 0]);
}

#[test]
fn a_computed_side_need_not_be_copy() {
    let (words, end) = (array!["a".to_string()], "!");
    assert_eq!(idx!(words + end + end), array!["a!!".to_string()]);

    fn affine<T>(a: &ndarray::Array1<T>, k: T) -> ndarray::Array1<T>
    where
        T: Clone + PartialOrd + std::ops::Mul<Output = T> + std::ops::Neg<Output = T>,
    {
        ix_runtime::fortran::idx!(merge(-a * k, k, a * a * k > k))
    }
    assert_eq!(affine(&array![1, 2], 3), array![3, -6]);
}
