//! Statements that read their own target, or look elements up, as the loop goes.

use std::cell::RefCell;

use ix_runtime::prelude::*;
use ndarray::{Array1, Array2, arr0, array, s};

#[test]
fn every_overlap_of_two_slices_acts_as_if_the_value_were_copied_first() {
    let start = Array1::from_iter(0..120i64);
    let slices = |len: isize| {
        let steps = [1isize, 2, 3, -1, -2].into_iter();
        steps.flat_map(move |step| [0, 1, 2, 9].map(|low| (low, low + len * step.abs(), step)))
    };
    for len in [1, 5, 8, 9, 33] {
        for ((i, j, k), (p, q, r)) in slices(len).flat_map(|to| slices(len).map(move |it| (to, it)))
        {
            let (mut a, mut expected) = (start.clone(), start.clone());
            let mut target = expected.slice_mut(s![i..j;k]);
            target += &(&start.slice(s![p..q;r]) * 1000 - start.slice(s![3..3 + len]));
            idx!(a[i..j;k] += a[p..q;r] * 1000 - a[3:3 + len]);
            assert_eq!(a, expected, "{i}..{j};{k} from {p}..{q};{r}");
        }
    }
}

#[test]
fn a_row_and_a_column_of_the_target_are_read_before_they_change() {
    let start = Array2::from_shape_fn((20, 20), |(i, j)| (3 * i + 7 * j) as i64 % 11);
    let mut a = start.clone();
    idx!(a[:, :] -= a[:, 4, None] * a[None, 4, :]);
    let updated = |(i, j)| start[[i, j]] - start[[i, 4]] * start[[4, j]];
    assert_eq!(a, Array2::from_shape_fn((20, 20), updated));
}

#[test]
fn a_bad_index_in_a_late_gather_leaves_the_target_alone() {
    for len in [3, 100] {
        let (mut a, b) = (Array1::<i32>::zeros(len), array![1, 2]);
        let i = Array1::from_shape_fn(len, |k| if k + 1 == len { 2usize } else { 0 });
        assert!(try_idx!(a[:] += b[i] * 2).is_err());
        assert_eq!(a, Array1::zeros(len));
    }
}

#[test]
fn short_and_long_index_vectors_are_read_written_and_checked_alike() {
    let start = Array1::from_iter(0..700i64);
    for len in [1, 8, 9, 512, 513, 700] {
        let (i, values) = (Array1::from_iter((1..=len).map(|k| -k)), Array1::from_iter(0..len));
        assert_eq!(idx!(start[i]), 699 - &values);
        let mut a = start.clone();
        idx!(a[i] = values);
        assert_eq!(a, start.mapv(|k| if 699 - k < len { 699 - k } else { k }));

        let (mut b, mut unsigned) = (start.clone(), i.mapv(|k| (700 + k) as usize));
        idx!(b[unsigned] = values);
        assert_eq!((&b, idx!(b[unsigned])), (&a, values.clone()));
        unsigned[len as usize - 1] = 700;
        assert!(try_idx!(b[unsigned]).is_err() && try_idx!(b[unsigned] = -1).is_err());
        assert_eq!(b, a);

        let (mut a, mut i) = (start.clone(), i);
        i[len as usize - 1] = -701;
        assert!(try_idx!(a[i]).is_err() && try_idx!(a[i] = values).is_err());
        assert_eq!(a, start);
    }
}

#[test]
fn an_index_wider_than_a_word_does_not_wrap_into_bounds() {
    let a = array![1, 2, 3];
    for far in [1i128 << 64, -(1 << 64), (1 << 64) - 1, (1 << 32) - 1, -(1 << 32) - 1] {
        let i = array![far];
        assert!(try_idx!(a[far]).is_err() && try_idx!(a[i] + 1).is_err(), "{far}");
    }
}

#[test]
fn every_length_of_row_is_covered_by_its_chunks() {
    for len in 0..70 {
        let start = Array2::from_shape_fn((3, len + 1), |(i, j)| (i * 70 + j) as u8);
        let (left, right) = (start.slice(s![.., ..len]), start.slice(s![.., 1..]));
        let (mut up, mut down) = (start.clone(), start.clone());
        idx!(up[:, :-1] ^= up[:, 1:]);
        idx!(down[:, 1:] ^= down[:, :-1]);
        assert_eq!(up.slice(s![.., ..len]), &left ^ &right);
        assert_eq!(down.slice(s![.., 1..]), &left ^ &right);
        assert_eq!(idx!(left[0] ^ right[0]), &left.row(0) ^ &right.row(0));
    }
}

#[test]
fn any_operands_may_be_columns() {
    for (len, columns) in [3, 4, 19, 70].into_iter().flat_map(|len| (0..8).map(move |it| (len, it)))
    {
        let [x, y, z] = [0, 1, 2].map(|k| {
            let shape = (5, if columns >> k & 1 == 1 { 1 } else { len });
            Array2::from_shape_fn(shape, |(i, j)| (i * 100 + j * 3 + k) as i64)
        });
        let mut a = Array2::<i64>::ones((5, len));
        let expected = &a + &x * &y - &z;
        idx!(a[:, :] += x * y - z);
        assert_eq!(a, expected, "{len}, {columns:03b}");
    }
}

#[test]
fn a_gather_is_checked_where_nothing_needs_its_value() {
    let (m, b, i, far) = (array![true, false], array![1, 2], array![0usize, 99], arr0(99usize));
    assert!(try_idx!(m && (b[i] > 0)).is_err());
    assert_eq!(idx!(m && (b[i % 2] > 0)), m);
    let mut a = b.clone();
    assert!(try_idx!(a[0:0] = b[far] + 1).is_err());
}

#[test]
fn a_mask_may_read_a_target_behind_a_smart_pointer() {
    let cell = RefCell::new(array![1, -2, 3]);
    let mut a = cell.borrow_mut();
    idx!(a[a < 0] = 0);
    assert_eq!(*a, array![1, 0, 3]);
}

#[test]
fn a_selection_is_mapped_in_place_and_iterated_by_value() {
    let mut a = array![1, 2, 3];
    idx!(mut a[[2, 0]]).mapv_inplace(|x| x * 10);
    assert_eq!(Vec::from_iter(idx!(ref a[[2, 1, 0]]).into_iter().copied()), [30, 2, 10]);
}
