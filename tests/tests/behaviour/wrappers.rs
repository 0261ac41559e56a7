//! Operands that dereference to an array.

use std::{
    borrow::Cow,
    cell::RefCell,
    ops::{AddAssign, Deref, DerefMut, Mul, Neg},
};

use ix_runtime::{np, prelude::*};
use ndarray::{Array1, array};

use crate::assert_is;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Wrapper<T>(T);

impl<T> Deref for Wrapper<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Wrapper<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

#[test]
fn a_wrapper_is_its_array() {
    let (w, mut a) = (Wrapper(array![1.0, 4.0]), array![1.0, 2.0]);
    assert_is!(idx!(w * 2.0), Array1<f64>, array![2.0, 8.0]);
    assert_eq!(idx!(2.0 * a[::-1] - w + w * w), array![4.0, 14.0]);
    assert_eq!(idx!(np.maximum(w, 2.0) - np.sqrt(w) + -w), array![0.0, -2.0]);
    assert_eq!(idx!(a[(w > 2.0) | (a == w)]), a);
    assert_eq!(idx!(np.where(w > 1.0, w, 0.0)), array![0.0, 4.0]);
    assert_eq!(idx!(f64::max.(a, w)), array![1.0, 4.0]);
    assert_eq!(idx!(np.sum(w) + np.max(w * *2)), 21.0);
    assert_eq!(julia::idx!(w .* a + w), array![2.0, 12.0]);
    assert_eq!(fortran::idx!(pack(w, w > a) * (size(w) as f64)), array![8.0]);
    idx!(a[:] = w);
    idx!(a += w);
    assert_eq!(a, array![2.0, 8.0]);
}

#[test]
fn so_are_guards_and_references_at_any_depth() {
    let (cell, cow) = (RefCell::new(array![1.0, 4.0]), Cow::Borrowed(&[1.0, 1.0][..]));
    let (guard, deep) = (cell.borrow(), &Box::new(Wrapper(Wrapper(vec![2.0, 3.0]))));
    assert_eq!(idx!(guard * deep + cow), array![3.0, 13.0]);
    assert_eq!(idx!(f64::sqrt.(guard) + np.where(cow > 0.0, cell.borrow(), 0.0)), array![2.0, 6.0]);

    fn doubled<D: ndarray::Dimension>(w: &Wrapper<ndarray::Array<f64, D>>) -> f64 {
        idx!((w + w).sum())
    }
    assert_eq!(doubled(&Wrapper(array![[1.0, 2.0]])), 6.0);
}

#[test]
fn a_wrapper_may_be_an_index() {
    let (rows, mask) = (Wrapper(vec![1usize, 0]), &Wrapper(array![false, true]));
    let mut a = array![5, 6];
    assert_is!(idx!(a[rows]), Array1<i32>, array![6, 5]);
    assert_eq!(idx!(a[rows - 1] + a[1 - rows]), array![10, 12]);
    assert_eq!((idx!(a[~mask]), idx!(a[mask && a[:] > 0])), (array![5], array![6]));
    assert_eq!(idx!(a[np.where(mask)] + a[np.ix_(rows)]), array![12, 11]);
    idx!(a[mask] = 0);
    fortran::idx!(where (mask) a = a + 1);
    assert_eq!(a, array![5, 1]);
}

#[test]
fn a_wrapper_may_be_the_target() {
    let (cell, other) = (RefCell::new(array![0, 0]), RefCell::new(array![1, 0]));
    let (mut guard, mut newtype, g) = (cell.borrow_mut(), Wrapper(array![0, 0]), other.borrow());
    macro_rules! assert_gives {
        ($w:ident: $($write:expr => $expected:expr;)*) => {$(
            { let $w = &mut guard; **$w = array![1, 2]; $write; }
            { let $w = &mut newtype; **$w = array![1, 2]; $write; }
            assert_eq!([guard.to_vec(), newtype.to_vec()], [$expected; 2], "{}", stringify!($write));
        )*};
    }
    assert_gives! { w:
        idx!(w *= 2) => [2, 4];
        idx!(w += w[::-1] * g) => [3, 2];
        idx!(w[w - 1] -= w) => [0, 0];
        idx!(w[w > 1] = 0) => [1, 0];
        julia::idx!(w .= g) => [1, 0];
        julia::idx!(w .= w .* w) => [1, 4];
        fortran::idx!(w = 7) => [7, 7];
        fortran::idx!(where (w > 1) w = -w) => [1, -2];
    }

    let mut copy = other.borrow().clone();
    fortran::idx!(newtype = newtype * 2 + 1);
    fortran::idx!(copy = newtype);
    idx!(guard[guard] = 5);
    assert!(fortran::try_idx!(guard = [1, 2, 3]).is_err());
    assert_eq!((copy, &*guard), (array![3, -3], &array![5, 5]));

    let mut layers = vec![Wrapper(array![2, 4]), Wrapper(array![1, 1])];
    idx!(layers[0] -= 2 * g);
    julia::idx!(layers[2] .+= layers[1]);
    assert_eq!(layers, [Wrapper(array![0, 4]), Wrapper(array![1, 5])]);
}

type Point = Wrapper<[i32; 2]>;

#[derive(Clone)]
struct Mirror;

impl Mul<Point> for Mirror {
    type Output = Point;

    fn mul(self, Wrapper([x, y]): Point) -> Point {
        Wrapper([y, x])
    }
}

impl Mul<u8> for Point {
    type Output = i32;

    fn mul(self, axis: u8) -> i32 {
        self[usize::from(axis)]
    }
}

impl Neg for Point {
    type Output = &'static str;

    fn neg(self) -> &'static str {
        "negated"
    }
}

impl AddAssign<Point> for i32 {
    fn add_assign(&mut self, point: Point) {
        *self += point[0] * point[1];
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Point) {
        self[0] += other[1];
    }
}

#[test]
fn a_target_that_has_the_operator_itself_keeps_it() {
    let (mut p, mirror) = (Wrapper([2, 3]), Mirror);
    idx!(p += p);
    fortran::idx!(p = mirror * p);
    assert_eq!(p, Wrapper([3, 5]));

    let (mut points, others) = (vec![p], vec![Wrapper([0, 10]), Wrapper([0, 20])]);
    idx!(points[0] += others[1:]);
    julia::idx!(points[1] .+= others[1]);
    assert_eq!(points, [Wrapper([33, 5])]);
}

#[test]
fn where_an_operator_takes_the_wrapper_itself_it_is_a_scalar() {
    let (p, q, mirror) = (Wrapper([2, 3]), Wrapper([3, 2]), Mirror);
    let (mut points, mut a, reference) = (array![p, q], array![0, 1], &p);
    assert_eq!(idx!(mirror * (mirror * p)), p);
    assert_eq!((idx!(p * 1), idx!(-p), idx!(p == q)), (3, "negated", false));
    assert_eq!(idx!(p * array![1u8, 0, 1]), array![3, 2, 3]);
    assert_eq!(idx!(points == reference), array![true, false]);
    assert!(idx!(reference == p && p == reference));
    assert_eq!(idx!((|it: Point| it[1]).(p)), 3);
    assert_eq!(idx!(Some.(p)), Some(p));
    assert_eq!(idx!(np.where([true, false], q, points)), array![q, q]);
    idx!(a[:] += p);
    idx!(points[:] = p);
    assert_eq!((a, points), (array![6, 7], array![p, p]));

    // Nothing here takes a `Point`.
    assert_eq!(idx!(p + q * 2i32), array![8, 7]);
}
