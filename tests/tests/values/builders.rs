//! Building a `Spec`, and indexing through it.

use std::collections::BTreeMap;

use ix_runtime::{SpecItem, prelude::*};
use ndarray::{Axis, Slice, arr0, array, s};

use crate::support::counting;

#[test]
fn a_read_is_a_view_unless_the_spec_holds_an_array() {
    let a = counting((3, 4));
    let view = idx![a; spec![1:, None, ::-2]];
    assert!(view.is_view());
    assert_eq!(view, array![[[7, 5]], [[11, 9]]].into_dyn());

    let copy = idx![a; spec![[2, 0], 1]];
    assert!(copy.is_owned());
    assert_eq!(copy, array![9, 1].into_dyn());
}

#[test]
fn the_dialect_decides_how_its_arrays_combine() {
    let (a, spec) = (counting((3, 4)), spec![[0, 2], [1, 3]]);
    assert_eq!(idx![a; spec], array![1, 11].into_dyn());
    assert_eq!(outer::idx![a; &spec], array![[1, 3], [9, 11]].into_dyn());
}

#[test]
fn writes_and_borrows_go_through_it() {
    let mut a = counting((2, 3));
    idx![a; spec![:, ::2] = array![10, 20]];
    idx![a; spec![[0, 0], 1] += 1];
    idx![mut a; spec![1, [1, 1]]].add_at(100);
    assert_eq!(a, array![[10, 2, 20], [10, 204, 20]]);
    assert!(idx![ref a; spec![::-1, 1]].iter().eq(&[204, 2]));
}

#[test]
fn a_faulty_spec_fails_when_used_and_writes_nothing() {
    let zero = 0;
    let faults = [
        (spec![[0, 2]], "out of bounds"),
        (spec![u64::MAX], "out of bounds"),
        (spec![0, 0, 0], "too many indices"),
        (spec![::zero], "cannot be zero"),
        (spec![...].repeat(2), "one ellipsis"),
        (spec![[true]], "mask"),
    ];
    let mut a = counting((2, 3));
    for (spec, message) in faults {
        let error = try_idx![a; spec = -1].unwrap_err().to_string();
        assert!(error.contains(message), "{spec}: {error}");
    }
    assert_eq!(a, counting((2, 3)));
}

#[test]
fn arrays_are_stored_by_position_whatever_their_layout() {
    let (rows, mask) = (array![[0u8, 1], [2, 3]], array![[true, true], [false, true]]);
    assert_eq!(spec![rows.t()], spec![[[0, 2], [1, 3]]]);
    assert_eq!(spec![mask.slice(s![..;-1, ..])], spec![[[false, true], [true, true]]]);
    assert_eq!(spec![rows > 1], spec![[[false, false], [true, true]]]);
}

#[test]
fn arrays_of_rank_zero_act_as_in_numpy() {
    let a = counting((2, 3));
    assert_eq!(idx![a; spec![arr0(1)]], array![3, 4, 5].into_dyn());
    assert_eq!(idx![a; spec![1, arr0(true)]], array![[3, 4, 5]].into_dyn());
    assert_eq!(idx![a; spec![arr0(false)]].shape(), [0, 2, 3]);
}

#[test]
fn along_reaches_each_axis_from_either_end() {
    let a = counting(vec![2, 3, 4, 5]);
    for axis in 0..4 {
        assert_eq!(Spec::along(Axis(axis), spec![1]), Spec::along(axis, spec![1]));
        for number in [axis as isize, axis as isize - 4] {
            assert_eq!(idx![a; Spec::along(number, spec![1])], a.index_axis(Axis(axis), 1));
            assert_eq!(idx![a; Spec::along(number, spec![[1, 0]])], a.select(Axis(axis), &[1, 0]));
            let tail = a.slice_axis(Axis(axis), Slice::from(1..));
            assert_eq!(idx![a; Spec::along(number, spec![1:])], tail);
        }
    }
    for missing in [4, -5] {
        let error = try_idx![a; Spec::along(missing, spec![0])].unwrap_err();
        assert!(matches!(error, IndexError::TooManyIndices { covered: 5, .. }));
    }
}

#[test]
fn along_names_the_first_of_several_axes() {
    let a = counting(vec![2, 3, 4, 5]);
    let mask = counting((3, 4)).mapv(|x| x % 5 == 0);
    for spec in [spec![1, 2:], spec![mask], spec![None], spec![0, ..., 1], spec![..., 1], spec![]] {
        let expected = idx![a; :, spec...];
        assert_eq!(idx![a; Spec::along(1, spec.clone())], expected, "{spec}");
        assert_eq!(idx![a; Spec::along(-3, spec.clone())], expected, "{spec}");
    }
}

#[test]
#[should_panic(expected = "a spec that covers 2 axes does not fit from axis -1 on")]
fn along_refuses_to_run_past_the_last_axis() {
    let _ = Spec::along(-1, spec![0, 0]);
}

#[test]
#[should_panic(expected = "too large to allocate")]
fn along_refuses_an_absurd_axis() {
    let _ = Spec::along(i128::MIN, spec![0]);
}

#[test]
fn repeat_repeats_all_the_items() {
    assert_eq!(Spec::repeat(spec![0, None], 2), spec![0, None, 0, None]);
    assert_eq!(Spec::repeat(spec![0], 0), Spec::new());
    assert_eq!(Spec::repeat(Spec::new(), usize::MAX), Spec::new());
}

#[test]
#[should_panic(expected = "too large to allocate")]
fn repeat_refuses_an_absurd_count() {
    let _ = Spec::repeat(spec![0, 1], usize::MAX);
}

#[test]
fn named_puts_items_in_the_order_of_the_axes() {
    let picks = [("z", spec![None, [1, 2]]), ("x", spec![0])];
    assert_eq!(Spec::named(&["x", "y", "z", "t"], picks), Ok(spec![0, :, None, [1, 2], :]));

    let names = vec![String::from("row"), String::from("column")];
    let picks = BTreeMap::from([(String::from("column"), spec![::2])]);
    assert_eq!(Spec::named(&names, picks), Ok(spec![:, ::2]));
}

#[test]
fn named_says_which_name_is_wrong() {
    let error = |names: [&str; 2], picks: &[(&str, Spec)]| {
        Spec::named(&names, picks.iter().cloned()).unwrap_err().to_string()
    };
    assert_eq!(
        error(["x", "y"], &[("z", spec![0])]),
        r#"no axis is named "z" (the axes are ["x", "y"])"#
    );
    let repeated = r#"the axis name "x" is given more than once"#;
    assert_eq!(error(["x", "x"], &[]), repeated);
    assert_eq!(error(["x", "y"], &[("x", spec![0]), ("x", spec![1])]), repeated);
    for spec in [spec![], spec![None], spec![0, 0], spec![[[true]]], spec![..., 0]] {
        assert_eq!(
            error(["x", "y"], &[("x", spec)]),
            r#"the index for axis "x" must cover exactly one axis, and hold no ellipsis"#
        );
    }
}

#[test]
fn it_is_collected_from_specs_items_and_integers() {
    let (parts, whole) = ([spec![1:], spec![], spec![0, ...]], spec![1:, 0, ...]);
    assert_eq!(parts.iter().collect::<Spec>(), whole);
    assert_eq!(Spec::from_iter(parts), whole);
    assert_eq!(whole.iter().collect::<Spec>(), whole);
    assert_eq!(whole.clone().into_iter().collect::<Spec>(), whole);
    assert_eq!(Spec::from(Vec::from(whole.clone())), whole);

    assert_eq!((-1..2).collect::<Spec>(), spec![-1, 0, 1]);
    assert_eq!([3usize, 4].iter().collect::<Spec>(), spec![3, 4]);
    assert_eq!(Spec::from_iter([u128::MAX]), spec![isize::MAX]);
}

#[test]
fn it_is_edited_like_a_vec() {
    let mut spec = spec![0, 1:, 2];
    spec.swap(0, 1);
    spec.push(SpecItem::NewAxis);
    spec.extend([5u8]);
    for item in &mut spec {
        if let SpecItem::Position(position) = item {
            *position += 1;
        }
    }
    assert_eq!(spec, spec![1:, 1, 3, None, 6]);
}
