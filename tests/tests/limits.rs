//! Each limit that the manual states for a macro call, at its value.
//!
//! One past it is refused: the macro's own tests show that, and `ui-tests` where types decide.

use ix_runtime::{np, prelude::*};
use ndarray::{ArrayD, array};

/// Calls `$macro` with `$before`, then `$repeated` doubled once for each `x`, and then `$after`.
macro_rules! doubled {
    ([] $($macro:ident)::+ {$($before:tt)*} {$($repeated:tt)*} {$($after:tt)*}) => {
        $($macro)::+!($($before)* $($repeated)* $($after)*)
    };
    ([x $($x:tt)*] $($macro:ident)::+ {$($before:tt)*} {$($repeated:tt)*} $after:tt) => {
        doubled!([$($x)*] $($macro)::+ {$($before)*} {$($repeated)* $($repeated)*} $after)
    };
}

/// Calls `$macro` with `$core` in four layers for each `x`. `$layers` is the macro that adds them.
macro_rules! nested {
    ([] $($macro:ident)::+, $layers:ident, $($core:tt)*) => { $($macro)::+!($($core)*) };
    ([x $($x:tt)*] $($macro:ident)::+, $layers:ident, $($core:tt)*) => {
        $layers!({[$($x)*] $($macro)::+, $layers,} $($core)*)
    };
}

#[test]
fn a_chain_has_256_operators() {
    let (a, i, one, yes) = (array![1, 2], 0usize, 1i64, [true]);
    assert_eq!(doubled!([x x x x x x x x] idx {a} {+ a[i]} {}), array![257, 258]);
    assert_eq!(doubled!([x x x x x x x] julia::idx {one} {* one * 1} {}), 1);
    assert!(doubled!([x x x x x x x x] idx {yes[0]} {&& { true }} {}));
}

#[test]
fn a_long_chain_stops_at_the_scalar_that_settles_it() {
    let (a, mask, far) = (array![1, 2], array![true, false], 9);
    assert!(!doubled!([x x x x x] idx {a[0] > 0} {&& a[1] > 1} {&& far < 2 && a[far] > 0}));
    assert!(
        doubled!([x x x x x] fortran::idx {a(1) > 1} {.or. a(2) > 2} {.or. far > 2 .or. a(far) > 0})
    );
    assert_eq!(idx!(a[0] > 0 && far < 2 && a[far] > 0 && mask[:]), array![false, false]);
    assert!(try_idx!(a[0] > 0 && far < 2 && mask[:] && a[far] > 0).is_err());
}

#[test]
fn brackets_and_prefix_operators_nest_64_deep() {
    let p = array![1usize, 0];
    macro_rules! subscripts {
        ({$($head:tt)*} $($core:tt)*) => { nested!($($head)* p[p[p[p[$($core)*]]]]) };
    }
    macro_rules! functions {
        ({$($head:tt)*} $($core:tt)*) => { nested!($($head)* np.abs(1 + (1 + np.abs(1 + ($($core)*))))) };
    }
    assert_eq!(nested!([x x x x x x x x x x x x x x x x] idx, subscripts, p), p);
    assert_eq!(nested!([x x x x x x x x x x x x x x x x] idx, functions, p), array![49, 48]);
    assert_eq!(doubled!([x x x x x x] idx {} {!} {p}), p);
}

#[test]
fn operators_that_join_differently_alternate_32_times() {
    let (a, m) = (array![1, 2], array![true, false]);
    macro_rules! logic {
        ({$($head:tt)*} $($core:tt)*) => {
            nested!($($head)* m[:] && (m[:] || (m[:] && (m[:] || ($($core)*)))))
        };
    }
    assert_eq!(nested!([x x x x x x x x] idx, logic, m[:]), m);
    assert_eq!(doubled!([x x x x] julia::idx {a} {.+ a + a} {}), array![33, 66]);
}

#[test]
fn subscripts_chain_32_times() {
    let mut a = array![0, 0];
    doubled!([x x x x x] julia::idx {a} {[1:end]} {.= 5});
    assert_eq!(doubled!([x x x x x] idx {a} {[::-1]} {}), array![5, 5]);
}

#[test]
fn an_index_has_128_items_a_tuple_12_and_a_spread_array_16() {
    let (point, i) = (|rank| ArrayD::from_elem(vec![1; rank], 7), 0usize);
    assert_eq!(doubled!([x x x x x x x] idx {point(128);} {i,} {}).ndim(), 0);
    let (tuple, array) = ((i, i, i, i, i, i, i, i, i, i, i, i), [i; 16]);
    assert_eq!(idx!(point(12)[tuple]).ndim(), 0);
    assert_eq!(idx!(point(16)[array...]).ndim(), 0);
}
