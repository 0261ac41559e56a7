//! Every slice and range on short axes, with the extremes of `isize` among the bounds.

use std::{iter::once, panic::catch_unwind};

use ix_runtime::{OffsetArray, fortran, julia, try_idx};
use ix_tests::{
    Observe,
    model::{Dialect, Grid, Item, select},
};
use ndarray::{Array1, Slice, s};

const STEPS: [isize; 11] = [isize::MIN, -7, -3, -2, -1, 0, 1, 2, 3, 7, isize::MAX];

fn axes() -> impl Iterator<Item = Array1<i32>> {
    (0..=5).map(|len| (0..len).collect())
}

fn modelled(dialect: Dialect, a: &Array1<i32>, lower: isize, item: Item) -> Option<Grid<i32>> {
    select(dialect, &a.observe(), &[lower], &[item]).map(|selected| selected.grid)
}

#[test]
fn python_slices() {
    let bounds = || once(None).chain((-7..=7).chain([isize::MIN, isize::MAX]).map(Some));
    for a in axes() {
        for (start, stop) in bounds().flat_map(|start| bounds().map(move |stop| (start, stop))) {
            for step in STEPS {
                assert_eq!(
                    try_idx![a; start:stop:step].ok().map(|view| view.observe()),
                    modelled(Dialect::NumPy, &a, 0, Item::Slice(start, stop, step)),
                    "{start:?}:{stop:?}:{step} of {a}"
                );
            }
        }
    }
}

/// Whether `s![]` takes this range. Asking it would print a panic for each that it does not.
fn is_valid(a: &Array1<i32>, range: Slice) -> bool {
    modelled(Dialect::NumPy, a, 0, Item::Range(range)).is_some()
}

macro_rules! same_as_s {
    ($a:ident, $step:ident: $($range:expr),*) => {$(
        let range = Slice::from($range);
        #[allow(clippy::reversed_empty_ranges)]
        let expected = is_valid(&$a, Slice { step: $step, ..range }).then(|| $a.slice(s![$range;$step]));
        assert_eq!(try_idx![$a; $range;$step].ok(), expected, "{:?};{} of {}", $range, $step, $a);
    )*};
}

#[test]
fn ranges_mean_what_s_makes_of_them() {
    for a in axes() {
        for step in -4..=4 {
            same_as_s!(a, step: ..);
            for i in -7..=7isize {
                same_as_s!(a, step: i.., ..i, ..=i);
                for j in -7..=7isize {
                    same_as_s!(a, step: i..j, i..=j, Slice::new(i, Some(j), 1));
                }
            }
        }
    }
}

#[test]
fn ranges_are_refused_where_s_panics() {
    let a = Array1::from(vec![1, 2, 3]);
    for (start, end) in [(0, 4), (4, 3), (-4, 2), (1, -4)] {
        assert!(catch_unwind(|| a.slice(s![start..end])).is_err());
        assert!(try_idx![a; start..end].unwrap_err().to_string().contains("out of bounds"));
    }
}

#[test]
fn triplets_and_julia_ranges() {
    for (a, lower) in axes().flat_map(|a| [1, 0, -3].map(|lower| (a.clone(), lower))) {
        let (b, upper) = (OffsetArray::new(a.view(), [lower]), lower + a.len() as isize - 1);
        for step in STEPS {
            let expected = |first, limit| {
                modelled(Dialect::Fortran, &a, lower, Item::Triplet(first, limit, step))
            };
            let context = format!("with step {step} of {b:?}");
            let seen = fortran::try_idx!(b(::step)).ok().map(|view| view.observe());
            assert_eq!(seen, expected(lower, upper), ": {context}");
            for i in -5..=7 {
                let seen = fortran::try_idx!(b(i::step)).ok().map(|view| view.observe());
                assert_eq!(seen, expected(i, upper), "{i}: {context}");
                let seen = fortran::try_idx!(b(:i:step)).ok().map(|view| view.observe());
                assert_eq!(seen, expected(lower, i), ":{i} {context}");
                for j in -5..=7 {
                    let seen = fortran::try_idx!(b(i:j:step)).ok().map(|view| view.observe());
                    assert_eq!(seen, expected(i, j), "{i}:{j} {context}");
                    let seen = julia::try_idx!(b[i:step:j]).ok().map(|view| view.observe());
                    assert_eq!(seen, expected(i, j), "Julia's {i}:{j} {context}");
                }
            }
        }
    }
}
