//! The macro among other people's macros and names.

use ix_runtime::prelude::*;
use ndarray::array;

use crate::counting;

#[test]
fn fragments_keep_their_grouping() {
    macro_rules! window {
        ($array:expr, $at:expr, $reach:literal) => {
            idx!($array[$at * 2 - $reach:$at * 2 + $reach] * $at)
        };
    }
    let (a, zero) = (counting(8), 0);
    assert_eq!(window!(a, 1 + 1, 1), array![6, 8]);
    assert_eq!(window!(a.view(), zero + 1, 2), array![0, 1, 2, 3]);
}

#[test]
fn a_fragment_may_be_any_item() {
    macro_rules! pick {
        ($array:expr, $item:expr) => {
            idx![$array; $item]
        };
    }
    let (a, k) = (counting(4), 1usize);
    assert_eq!((pick!(a, -1), pick!(a, k - 2), pick!(&a, usize::MIN)), (3, 3, 0));
    assert_eq!(pick!(a, 1..3), array![1, 2]);
    assert_eq!(pick!(a, [3, 0]), array![3, 0]);
    assert_eq!(pick!(a, a > 2), array![3]);
}

#[test]
fn a_fragment_may_be_the_target() {
    macro_rules! clip {
        ($array:expr, $limit:expr) => {
            idx!($array[$array > $limit] = $limit);
            idx![$array; 1: += $array[:-1]];
            fortran::idx!($array(1) = $array(size($array)));
        };
    }
    let (mut a, mut pair) = (counting(4), (counting(4), 1));
    clip!(a, 2);
    clip!(pair.0, pair.1);
    assert_eq!((a, pair.0), (array![4, 1, 3, 4], array![2, 1, 2, 2]));
}

#[test]
fn repetitions_and_token_trees_are_forwarded() {
    macro_rules! at {
        ($array:ident $(, $position:expr)*) => { idx![$array; $($position),*] };
    }
    macro_rules! forward {
        ($($input:tt)*) => { julia::idx!($($input)*) };
    }
    let a = counting((2, 3));
    assert_eq!((at!(a, 1, 2), forward!(a[end, end - 1])), (5, 4));
}

#[test]
fn a_macros_own_variable_may_share_the_targets_name() {
    macro_rules! raise {
        ($array:ident) => {{
            let a = 2;
            idx!($array[$array < a] = a);
        }};
    }
    macro_rules! stripe {
        ($array:ident) => {{
            let a = array![1, 0, 1, 0];
            idx!($array[a > 0] += 10);
        }};
    }
    let mut a = counting(4);
    raise!(a);
    stripe!(a);
    assert_eq!(a, array![12, 2, 12, 3]);
}

#[test]
#[allow(dead_code, non_camel_case_types, non_snake_case)]
fn the_callers_names_do_not_disturb_it() {
    mod core {}
    mod ndarray {}
    mod ix_runtime {}
    struct Option;
    struct Result;
    struct Slice;
    fn Ok() {}
    fn Some() {}
    let (mut A, ix_value, value, subscript) = (counting(4), 1, 2, 3);
    try_idx!(A[ix_value:subscript] = value + A[0]).unwrap();
    idx!(A[A == value] += ix_value);
    assert_eq!(A, array![0, 3, 3, 3]);
}

#[test]
fn it_stands_in_closures_conditions_and_other_calls() {
    let a = counting((2, 2));
    let sums: Vec<i32> = (0..2).map(|k| idx!(a[k, idx![a; 0, 1]:].sum())).collect();
    assert_eq!(sums, [1, 3]);
    assert!(matches!(idx![a; 1, 1], 3 if idx!(a[0, 0] == 0)));
    assert_eq!(try_idx![a; try_idx![a; 9, 9].unwrap_or(1), julia::idx!(a[1])], Ok(2));
}

#[test]
fn a_users_blanket_methods_do_not_capture_those_of_an_expansion() {
    macro_rules! blanket {
        ($($name:ident)*) => {
            #[allow(dead_code)]
            trait Piping: Sized {
                $(fn $name(self) {})*
            }
            impl<T> Piping for T {}
        };
    }
    blanket!(then within suited settled value place position signed owned);
    let (mut a, mut b, k) = (array![1, 2], array![0, 0], 3);
    idx!(a[0] += k * i32::abs.(a[1] - k));
    try_idx!(b = a).unwrap();
    assert!(idx!(b[0] > 3 && b[1] > 1));
    assert_eq!(julia::idx!(b[min.([k], end)]), array![2]);
}
