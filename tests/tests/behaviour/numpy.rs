//! The items of the default dialect.

use ix_runtime::prelude::*;
use ndarray::{Array1, Dim, IxDyn, NewAxis, Slice, array, s};

use crate::{counting, error};

#[test]
fn a_position_is_any_integer_or_a_reference_to_one() {
    let a = counting(5);
    assert_eq!([idx![a; 1u8], idx![a; -1i8], idx![a; 3u128], idx![a; -5i128]], [1, 4, 3, 0]);
    let picked: Vec<i32> =
        [4usize, 0].iter().map(|i| idx![a; i] + idx![a; *i] + idx![a; &i]).collect();
    assert_eq!(picked, [12, 0]);
}

#[test]
fn the_parts_of_a_slice_may_be_none_or_optional() {
    let (a, start, stop) = (counting(5), Some(1u8), None::<i64>);
    assert_eq!(idx![a; None:2:None], array![0, 1]);
    assert_eq!(idx![a; start:stop:2], array![1, 3]);
    let (start, stop) = (&start, &stop);
    assert_eq!(idx![a; start:stop], array![1, 2, 3, 4]);
    assert_eq!(idx![a; 3:0:-2], array![3, 1]);
    assert_eq!(idx![a; -99:99], a);
}

#[test]
fn two_dots_are_an_ellipsis_alone_and_one_axis_in_company() {
    let a = counting((2, 3, 4));
    assert_eq!(idx![a; .., 1], a.slice(s![.., .., 1]));
    assert_eq!(idx![a; ..., 1], a.slice(s![.., .., 1]));
    assert_eq!(idx![a; .., 1, ..], a.slice(s![.., 1, ..]));
    assert_eq!(idx![a; :, 1], a.slice(s![.., 1, ..]));
    assert!(error(try_idx![a.view().into_dyn(); .., ..]).starts_with("too few indices"));
}

#[test]
fn a_new_axis_has_four_spellings() {
    let (a, axis) = (counting(2), NewAxis);
    assert_eq!(idx![a; None, newaxis, :, np.newaxis, NewAxis, axis].shape(), [1, 1, 2, 1, 1, 1]);
    assert_eq!(idx![a; ndarray::NewAxis].shape(), [1, 2]);
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn the_arguments_of_s_mean_the_same() {
    macro_rules! same {
        ($a:ident: $([$($item:tt)*])*) => {$(
            assert_eq!(idx![$a; $($item)*], $a.slice(s![$($item)*]), "{}", stringify!($($item)*));
        )*};
    }
    let (a, i, range, slice) = (counting((4, 5)), 2usize, 1..3, Slice::new(1, None, -2));
    same!(a: [1..3, ..=i] [1..;-2, ..] [..;2, -1] [..-1, 1..-1;-1] [i.., NewAxis, 0] [3..1, ..,]);
    same!(a: [range.clone();-1, slice] [slice;-1, ..=-1] [i + 1.., i - 1..=i * 2;i] [.., NewAxis, ..;-1]);
    let whole = ..;
    same!(a: [whole, 1] [whole;-1, whole] [{ i }..{ i + 1 }, -2..]);
    assert!(error(try_idx![a; 0..5, ..]).starts_with("index 5 is out of bounds for axis 0"));
}

#[test]
fn index_arrays_and_masks_come_in_any_container() {
    let (a, expected) = (counting(3), array![0, 2]);
    let (vec, fixed, owned) = (vec![0u8, 2], [-3i64, -1], array![0usize, 2]);
    let (slice, view, array_ref) = (&vec[..], owned.view(), &*owned);
    for picked in [idx![a; vec], idx![a; &fixed], idx![a; slice], idx![a; view], idx![a; array_ref]]
    {
        assert_eq!(picked, expected);
    }
    let (vec, fixed) = (vec![true, false, true], [true, false, true]);
    let (slice, owned) = (&vec[..], Array1::from(vec.clone()));
    for picked in
        [idx![a; vec], idx![a; fixed], idx![a; slice], idx![a; owned], idx![a; [True, False, true]]]
    {
        assert_eq!(picked, expected);
    }
}

#[test]
fn a_list_holds_any_integer_expressions() {
    let (a, i, j) = (counting((3, 2)), 2usize, -3i8);
    assert_eq!(idx![a; [i, j, i - 3], 0], array![4, 0, 4]);
    assert_eq!(idx![a; [[0], [i]], [1, 0]], array![[1, 0], [5, 4]]);
    assert_eq!(idx![a; [i > 0, j > 0, true], 0], array![0, 4]);
    assert_eq!(idx![a; []].shape(), [0, 2]);
    assert_eq!(idx![a; [[], []]].shape(), [2, 0, 2]);
    assert_eq!(idx!(a[[1, 2]]), array![[2, 3], [4, 5]]);
}

#[test]
fn a_tuple_or_dim_is_a_whole_index() {
    let a = counting((2, 3));
    let (point, mixed, dim) = ((1, -1), (vec![1, 0], 1..), Dim([1, 0]));
    assert_eq!([idx![a; point], idx![a; &point], idx![a; (1, 2)], idx![a; dim]], [5, 5, 5, 3]);
    assert_eq!(idx![a; mixed], array![[4, 5], [1, 2]]);
    assert_eq!(idx![a; IxDyn(&[1])], array![3, 4, 5].into_dyn());
    assert!(a.indexed_iter().all(|(at, &element)| idx![a; at] == element));
}

#[test]
fn a_tuple_literal_in_company_is_a_list() {
    let a = counting((2, 3));
    assert_eq!(idx![a; (1, 0), 2], array![5, 2]);
    assert_eq!(idx![a; (1, 0),], array![[3, 4, 5], [0, 1, 2]]);
}

#[test]
fn a_spread_stands_for_its_items() {
    let a = counting((2, 3, 4));
    let (tuple, fixed, dim, vec) = ((1, 2u8), [1, 2], Dim([1, 2]), vec![1, 2]);
    assert_eq!([idx![a; tuple..., 3], idx![a; fixed..., 3], idx![a; dim..., 3]], [23; 3]);
    assert_eq!(idx![a; vec..., 3:], array![23].into_dyn());
    assert_eq!(idx![a; 0, spec![1:, 0]...], array![4, 8].into_dyn());
    let points = array![[0, 1], [2, 0], [3, 1]];
    assert_eq!(idx![a; points...].into_dyn(), array![11, 13].into_dyn());
}

#[test]
fn the_axes_of_index_arrays_fall_where_numpy_puts_them() {
    let (a, v) = (counting((2, 3, 4, 5)), [0; 7]);
    assert_eq!(idx![a; :, v, v].shape(), [2, 7, 5]);
    assert_eq!(idx![a; :, v, 0].shape(), [2, 7, 5]);
    assert_eq!(idx![a; :, v, :, v].shape(), [7, 2, 4]);
    assert_eq!(idx![a; :, v, None, v].shape(), [7, 2, 1, 5]);
    assert_eq!(idx![a; :, :, v, ..., v].shape(), [7, 2, 3]);
    assert_eq!(idx![a; 0, :, v].shape(), [7, 3, 5]);
}

#[test]
fn index_arrays_that_broadcast_to_nothing_are_not_checked() {
    let a = counting((2, 3));
    assert_eq!(idx![a; [], [9]].shape(), [0]);
    assert!(error(try_idx![a; [], 9]).starts_with("index 9 "));
    assert!(error(try_idx![a; :0, [9]]).starts_with("index 9 "));
}

#[test]
fn a_mask_must_match_even_an_empty_axis() {
    let none: [bool; 0] = [];
    assert!(error(try_idx![counting(3); none]).starts_with("a mask of shape [0] does not match"));
}

#[test]
fn two_colons_are_a_slice_unless_they_look_like_a_path() {
    use std::cmp;
    const N: usize = 1;
    struct Limits;
    impl Limits {
        const LOW: usize = 4;
    }
    let (a, start, step, end) = (counting(6), 1, 3, 2);
    assert_eq!(idx![a; start::step], array![1, 4]);
    assert_eq!(idx![a; N::2], array![1, 3, 5]);
    assert_eq!(idx![a; 4::N], array![4, 5]);
    assert_eq!(idx![a; ::step], array![0, 3]);
    assert_eq!(idx![a; start::-1], array![1, 0]);
    assert_eq!(idx![a; start + 1::step - 1], array![2, 4]);
    assert_eq!(idx![a; :end], array![0, 1]);
    assert_eq!(idx![a; Limits::LOW:usize::MAX], array![4, 5]);
    assert_eq!(idx![a; cmp::min(start, step)], 1);
    assert_eq!(idx![a; std::cmp::max(start, step)::2], array![3, 5]);
    assert_eq!(idx![a; size_of::<u32>():], array![4, 5]);
    assert_eq!(idx![a; std::vec![5, 0]], array![5, 0]);
}

#[test]
fn casts_turbofish_and_closures_parse_as_in_rust() {
    let (a, x) = (counting(6), 2.9f64);
    assert_eq!(idx![a; x as usize:x.ceil() as i64 + 1], array![2, 3]);
    assert_eq!(idx![a; x as usize::2], array![2, 4]);
    assert_eq!(idx![a; (0..2).map(|k: usize| k * 2 + 1).collect::<Vec<_>>()], array![1, 3]);
    assert_eq!(idx![a; "4".parse::<usize>().unwrap():], array![4, 5]);
    assert_eq!(idx![a; if x > 1.0 { 1 } else { 0 }:2], array![1]);
    assert_eq!(idx![a; <usize as Default>::default()], 0);
}
