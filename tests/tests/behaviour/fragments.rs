//! Fragments of a user's macro, in the plain Rust of a statement.

use ix_runtime::prelude::*;
use ndarray::array;

/// Gives a statement its fragment `$k`, both directly and through another macro.
macro_rules! assert_with {
    ($dollar:tt $k:ident: $([$($fragment:tt)*] in ($($statement:tt)*) => $expected:expr;)*) => {$({
        macro_rules! direct { ($dollar $k:expr) => { $($statement)* }; }
        macro_rules! handed_on { ($dollar $k:expr) => { direct!($dollar $k) }; }
        assert_eq!(direct!($($fragment)*), $expected, "{}", stringify!($($statement)*));
        assert_eq!(handed_on!($($fragment)*), $expected, "{}", stringify!($($statement)*));
    })*};
}

#[test]
fn an_expression_stays_whole_in_a_closure() {
    struct Table {
        step: fn(i32) -> i32,
    }
    let (a, table, list) = (array![1, 2], Table { step: |v| v + 1 }, &vec![4, 5]);
    let first = a[0];
    assert_with! { $k:
        [1 + 2] in (idx!(a[:].mapv(|v| v * $k))) => array![3, 6];
        [1 - 1] in (idx!((|v: i32| v - $k).(a))) => array![1, 2];
        [-3i32] in (idx!(a[:].mapv(|v| v + $k.abs()))) => array![4, 5];
        [2u8 as i32] in (idx!(a[:].mapv(|v| $k.pow(2) + v))) => array![5, 6];
        [a[0] > 0 && a[1] < 0] in (idx!(a[:].mapv(|_| !$k))) => array![true, true];
        [first < 2 && first > ::core::cmp::max(4, 5)] in (idx!(a[:1].mapv(|_| !$k))) => array![true];
        [0..3] in (idx!(a[:].mapv(|_| $k.count()))) => array![3, 3];
        [|v: i32| v + 1] in (idx!(a[:].mapv(|v| $k(v) * 2))) => array![4, 6];
        [table.step] in (idx!(a[:].mapv(|v| $k(v) * 2))) => array![4, 6];
        [*list] in (idx!(a[:].mapv(|v| $k[1] + v))) => array![6, 7];
        [1 + 2] in (r_![0, Some(2).map_or(0, |v| v * $k)]) => array![0, 6];
    }
}

#[test]
fn and_in_a_base_a_block_a_branch_or_a_macro_call() {
    let (a, b) = (array![1i32, 2], array![10i32, 20]);
    assert_with! { $k:
        [&a + &b] in (idx![$k.mapv(|v| v * 2); 0]) => 22;
        [&a + &b] in (julia::idx![2i32 * $k; end]) => 44;
        [&a + &b] in (field![$k.mapv(|v| (v, 0)); 0][0]) => 11;
        [1 + 2] in (idx!(a * { 2 * $k })) => array![6, 12];
        [1 + 2] in (idx!(a[:].mapv(|v| { let w = v * $k; w + 1 }))) => array![4, 7];
        [1 + 2] in (fortran::idx!(a(2) * if a(1) > 0 { 2 * $k } else { 0 })) => 12;
        [1 + 2] in (idx!(a * array![2 * $k, 1])) => array![6, 2];
    }
}

#[test]
fn other_fragments_are_left_as_they_are() {
    macro_rules! sorted {
        ($array:ident, $type:ty, $trait:path, $low:literal, $pattern:pat, $life:lifetime) => {
            idx!(
                (|v: $type| <$type as $trait>::sub(v, 1)).($array)
                    + (|v| if let $low..=1 = v { 10 } else { 0 }).($array)
                    + (|v| if let $pattern = v { 100 } else { 0 }).($array)
                    + (|v| $life: { break $life v }).($array)
            )
        };
    }
    #[derive(Debug, PartialEq)]
    enum Sample<T> {
        One { x: T },
    }
    macro_rules! built {
        ($array:ident, $variant:path) => { idx!((|x| $variant { x }).($array)) };
    }
    let a = array![-1, 2];
    assert_eq!(built!(a, Sample::<i32>::One)[1], Sample::One { x: 2 });
    assert_eq!(sorted!(a, i32, std::ops::Sub<i32>, -1, 2 | 3, 'done), array![7, 103]);
}
