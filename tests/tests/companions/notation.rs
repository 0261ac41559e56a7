use ix_runtime::prelude::*;
use ix_tests::unless_refused;
use ndarray::{Array, Array1, Array2, Array3, ArrayRef, Dimension, array};

use crate::fixture::{Case, cases};

/// What NumPy gives for the same text.
fn recorded(call: &str) -> Case {
    cases(&call.replace([' ', '\n', '!'], "")).remove(0)
}

macro_rules! spelled {
    (($($array:ident),* $(,)?) = $($call:tt)*) => {
        let ($($array,)*) = $($call)*;
        recorded(stringify!($($call)*)).check_all(Some(vec![$($array.into_dyn()),*]));
    };
    ($($name:ident ! $items:tt;)*) => {
        $(recorded(stringify!($name $items)).check(unless_refused("cannot join", || $name! $items));)*
    };
}

#[test]
fn pasted_calls_agree_with_numpy() {
    let (x, v, m) = (array![0.5, 1.5], vec![7, 8], array![[1, 2], [3, 4]]);
    let (cube, n, h) = (array![[[0, 1], [2, 3]], [[4, 5], [6, 7]]], 3usize, 0.25);
    spelled! {
        r_![5]; r_![:4]; r_![4:]; r_![5::2]; r_![:]; r_![::-1]; r_![None:3:None]; r_![3:0];
        r_![[]]; r_![1:9:3, -2, [4, 5], v]; r_![n:0:-1]; r_![n - 1:-1:-1]; r_![:n, -1];
        r_![-n:n + 1]; r_![0:-n:-1]; r_![n, -1]; r_![0:2 * n:n % 2 + 1, n]; r_![m, m];
        r_![m, [[5, 6]]]; r_![m, v]; r_![m, 1]; r_![m, [[5]]]; r_![v * 2, m[0], m[1, 1]];
        r_![0:6000000000:2000000000]; r_![0, x, 2:4]; r_![0:1:h]; r_![0:n * h:h]; r_![0:n, h];
        r_![0:1:0.1]; r_![2.5:]; r_![-0.5, [1, 2], [0.25]]; r_![0:1:n * 1j]; r_![0:n:4j];
        r_![0:1:-3j]; r_![0:1:2.9j]; r_![:1:1j * n, x]; r_![0:1:0j]; r_![2:5:1j];
        c_![v]; c_![1, 2]; c_![0:2]; c_![v, m]; c_![m, 5:7, [8, 9]]; c_![[[1, 2]], 0, 3];
        c_![cube, cube]; c_![[], []]; c_![v, 1]; c_![v, 0:3]; c_![cube, m]; c_![x, 0:1:2j];
        mgrid![:3]; mgrid![3:]; mgrid![0:3,]; mgrid![0:2, 5:0:-2]; mgrid![-n:n:2, :2, 1:3];
        mgrid![0:0, 0:2]; mgrid![0:1:4j]; mgrid![0:n, 0:1:h]; mgrid![-1:1:3j, 0.1:0.5:0.1];
        mgrid![2:5:1j, 0:2];
        ogrid![1:4]; ogrid![0:1:3j];
    }
    spelled!((a,) = ogrid![0:2,]);
    spelled!((a, b) = ogrid![-n:n, 0:2]);
    spelled!((a, b, c) = ogrid![:2, :3, :1]);
    spelled!((a, b) = ogrid![3:0, 0:2]);
    spelled!((a, b) = ogrid![0:1:3j, :n]);
}

#[test]
fn slices_agree_with_numpy_to_the_last_bit() {
    for case in cases("integer_steps") {
        let [start, stop, step] = [0, 1, 2].map(|part| case.scalar::<i8>(part));
        case.check(unless_refused("cannot be zero", || r_![start:stop:step]));
    }
    let floats =
        |name| cases(name).into_iter().map(|it| ([0, 1, 2].map(|k| it.scalar::<f64>(k)), it));
    for ([start, stop, step], case) in floats("float_steps") {
        let reason = if step == 0.0 { "cannot be zero" } else { "not a number" };
        case.check(unless_refused(reason, || r_![start:stop:step]));
        case.check(unless_refused(reason, || mgrid![start:stop:step]));
    }
    for ([start, stop, step], case) in floats("grid_steps") {
        case.check(Some(ogrid![start:stop:step,].0));
    }
    for ([start, stop, count], case) in floats("points") {
        case.check(Some(r_![start:stop:count * 1j]));
    }
    for ([start, stop, count], case) in floats("grid_points") {
        case.check(Some(mgrid![start:stop:count * 1j]));
    }
}

#[test]
fn the_element_type_follows_the_operands() {
    fn name<A, D>(_: Array<A, D>) -> &'static str {
        std::any::type_name::<A>()
    }
    let (n, byte, single) = (3usize, 2u8, 0.5f32);
    assert_eq!(name(r_![0:3]), "i32");
    assert_eq!(name(r_![0:3:byte]), "i32");
    assert_eq!(name(r_![0:n, 7]), "usize");
    assert_eq!(name(r_![n:-1:-1]), "usize");
    assert_eq!(name(r_![0:n, byte]), "u8");
    assert_eq!(name(r_![0:n, byte, -1]), "isize");
    assert_eq!(name(r_![0:3i16, -1]), "i16");
    assert_eq!(name(r_![0:n:2j]), "f64");
    assert_eq!(name(r_![0:n:single]), "f32");
    assert_eq!(name(mgrid![0.0:1.0, 0:single:2j]), "f32");

    let (bytes, singles): (Array1<u8>, Array2<f32>) = (r_![250:256], c_![0:1:2j]);
    assert_eq!((bytes[5], singles[[1, 0]]), (255, 1.0));
}

#[test]
fn the_result_is_at_once_an_index() {
    let (mut a, n, k) = (r_![0:60:10], 2usize, 4usize);
    assert_eq!(idx![a; r_![0:n, k]], array![0, 10, 40]);
    assert_eq!(idx![a; r_![:n, -n:0]], array![0, 10, 40, 50]);
    for i in 0..2 {
        assert_eq!(idx![a; r_![i, i + 1:i + 2, -1]].len(), 3);
    }
    let borrowed = &1usize;
    assert_eq!(idx![a; r_![borrowed, 0:borrowed]], array![10, 0]);
    idx!(a[r_![1, 3:a.len()]] = 0);
    assert_eq!(a, array![0, 0, 20, 0, 0, 0]);
}

#[test]
fn operands_are_borrowed_and_evaluated_once() {
    let mut words = array!["a".to_owned()];
    let word = "b".to_owned();
    words = r_![words, word, vec![word.clone()]];
    assert_eq!(words, array!["a", "b", "b"]);
    assert_eq!(r_![true, [false]], array![true, false]);

    let calls = std::cell::Cell::new(0);
    let next = || calls.replace(calls.get() + 1);
    assert_eq!(r_![next(), next():next() + 1], array![0, 1, 2]);
}

#[test]
fn ranks_stay_static_or_generic() {
    fn twice<D: Dimension>(a: &ArrayRef<u8, D>) -> Vec<usize> {
        r_![a, a].shape().to_vec()
    }
    let grid: Array3<u8> = mgrid![0:2, 0:3];
    assert_eq!(twice(&grid), [4, 2, 3]);
}

#[test]
fn integer_slices_reach_the_ends_of_their_type() {
    assert_eq!(r_![i8::MAX:-129:-255], array![127, -128]);
    assert_eq!(r_![u64::MAX - 1:u64::MAX + 1], array![u64::MAX - 1, u64::MAX]);
    assert_eq!(r_![i128::MIN:i128::MAX:i128::MAX], array![i128::MIN, -1, i128::MAX - 1]);
}

#[test]
#[should_panic = "299 does not fit the element type `u8`"]
fn a_number_never_wraps() {
    _ = r_![1u8, 0:300];
}

#[test]
#[should_panic = "too large to allocate"]
fn a_huge_result_panics() {
    _ = r_![0.0:1e300];
}
