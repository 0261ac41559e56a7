//! Statements that read their own target, or look elements up, as the loop goes.

use std::cell::RefCell;

use ix_runtime::{np, prelude::*};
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
fn a_vector_that_outgrows_the_caches_is_read_and_checked_alike() {
    let (len, mut far) = (1 << 20, Array1::<i128>::zeros(1 << 20));
    let positions = Array1::from_shape_fn(1003, |k| k as i64 * 1021);
    positions.iter().for_each(|&k| far[k as usize] = k.into());
    let expected = positions.mapv(i128::from);
    assert_eq!(idx!(far[positions]), expected);
    assert_eq!(idx!(far[positions - len]), expected);
    assert_eq!(fortran::idx!(far(positions + 1)), expected);
    for place in [0, 500, 1002] {
        let mut stray = positions.clone();
        stray[place] = len;
        assert_eq!(try_idx!(far[stray]).unwrap_err(), try_idx!(far[len]).unwrap_err());
    }
}

#[test]
fn a_gather_along_a_row_takes_any_length_stride_and_sign() {
    let (x, grid) =
        (Array1::from_iter(0..80i64), Array2::from_shape_fn((3, 80), |(_, j)| j as i64));
    for len in [0, 1, 16, 17, 33, 256, 257] {
        let (w, i) =
            (Array1::from_iter(0..2 * len), Array1::from_iter((0..2 * len).map(|k| k % 7)));
        let expected = Array1::from_iter((0..len).map(|k| k * (k % 7)));
        let (total, back) = (expected.sum(), &i - 80);
        assert_eq!(idx!(np.sum(w[:len] * x[i[:len]])), total);
        assert_eq!(idx!(np.sum(w[:len] * x[back[:len]])), total);
        assert_eq!(idx!(np.sum(w[::2] * x[::2][i[:len]])), 4 * total);
        assert_eq!(idx!(np.sum(w[:len] * grid[2, i[:len]])), total);
        assert!(try_idx!(np.sum(w[:len] * grid[3, i[:len]])).is_err());
        let mut y = Array1::<i64>::zeros(len as usize);
        idx!(y[:] += w[:len] * x[i[:len]]);
        idx!(y[:] += w[:len] * x[back[:len]]);
        idx!(y[:] += w[::2] * x[i[:len]]);
        assert_eq!(y, 4 * expected);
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

/// Lengths on both sides of a chunk, of the copies of a broadcast element, and of a block of a sum.
const LENGTHS: [usize; 10] = [1, 3, 4, 9, 31, 63, 64, 65, 200, 4099];

fn grid(rows: usize, columns: usize, seed: usize) -> Array2<i64> {
    Array2::from_shape_fn((rows, columns), |(i, j)| ((i * 31 + j * 17 + seed) % 101) as i64)
}

#[test]
fn a_new_axis_may_stand_for_the_rows_or_the_columns() {
    for len in LENGTHS {
        let (x, y) = (grid(1, 37, 1).row(0).to_owned(), grid(1, len, 2).row(0).to_owned());
        let outer = Array2::from_shape_fn((37, len), |(i, j)| x[i] * 1000 - y[j]);
        let (mut by_rows, mut by_columns) = (grid(37, len, 3), grid(len, 37, 3).reversed_axes());
        let expected = [&by_rows + &outer, &by_columns + &outer];
        idx!(by_rows[:, :] += x[:, None] * 1000 - y[None, :]);
        idx!(by_columns[:, :] += x[:, None] * 1000 - y[None, :]);
        assert_eq!([by_rows, by_columns], expected, "{len}");
        assert_eq!(idx!(x[:, None] * 1000 - y[None, :]), outer, "{len}");
        assert_eq!(idx!(np.sum(x[:, None] * 1000 - y[None, :])), outer.sum(), "{len}");
    }
}

#[test]
fn columns_of_any_width_are_broadcast_along_rows_of_any_length() {
    for len in LENGTHS {
        let (a, wide) = (grid(150, len, 1), grid(150, 1, 2));
        let (narrow, widest) = (wide.mapv(|x| (x % 7) as u8), wide.mapv(|x| i128::from(x) + 5));
        let expected = &a * &wide + narrow.mapv(i64::from) - (&wide + 5);
        assert_eq!(idx!(a * wide + narrow as i64 - widest as i64), expected, "{len}");
        assert_eq!(idx!(a > wide), (&a - &wide).mapv(|x| x > 0), "{len}");
        assert_eq!(idx!(np.min(a - wide)), *(&a - &wide).iter().min().unwrap(), "{len}");
    }
}

#[test]
fn a_shifted_target_keeps_its_order_beside_a_broadcast_column() {
    for len in LENGTHS {
        let (start, column) = (grid(20, len + 1, 1), grid(19, 1, 2));
        let (mut down, mut up) = (start.clone(), start.clone());
        idx!(down[1:, 1:] = down[:-1, :-1] * column);
        idx!(up[:-1, :-1] = up[1:, 1:] * column);
        assert_eq!(down.slice(s![1.., 1..]), &start.slice(s![..19, ..len]) * &column, "{len}");
        assert_eq!(up.slice(s![..19, ..len]), &start.slice(s![1.., 1..]) * &column, "{len}");
    }
}

#[test]
fn a_reduction_takes_each_value_once_in_any_layout() {
    for len in LENGTHS {
        let a = grid(5, 2 * len, 1);
        for view in
            [s![.., ..len], s![.., ..;2], s![..;-1, ..len;-1], s![2..3, ..]].map(|it| a.slice(it))
        {
            let mut seen = Vec::new();
            let mut note = |x: i64| {
                seen.push(x);
                x
            };
            assert_eq!(idx!(np.max(note.(view))), *view.iter().max().unwrap(), "{len}");
            assert_eq!((seen.len(), seen.iter().sum()), (view.len(), view.sum()), "{len}");
            assert_eq!(idx!(np.sum(view)), view.sum(), "{len}");
        }
    }
}

/// Neighbours go by chunks where the CPU has vectors, and every other element never does.
#[test]
fn a_float_sum_has_the_same_bits_in_either_loop() {
    for len in LENGTHS {
        let spread = Array1::from_shape_fn(2 * len, |k| (k as f32 + 0.1).sqrt());
        let packed = spread.slice(s![..;2]).to_owned();
        assert_eq!(idx!(np.sum(packed)), idx!(np.sum(spread[::2])), "{len}");
    }
}

#[test]
fn a_float_sum_has_the_same_bits_however_a_broadcast_is_spelled() {
    let a = Array2::from_shape_fn((3, 100), |(i, j)| ((i * 100 + j) as f32).sqrt());
    let w = array![0.1f32, 0.7, 1.3];
    let column = idx!(w[:, None]);
    assert_eq!(idx!(np.sum(a * w[:, None])), idx!(np.sum(a * column)));
}

#[test]
fn the_integers_of_a_short_row_cancel_before_the_next_row_is_added() {
    let a = Array2::from_shape_fn((5, 3), |(_, j)| [i32::MAX, -i32::MAX, 7][j]);
    assert_eq!(idx!(np.sum(a[:, :2])), 0);
}

#[test]
fn elements_of_no_size_are_each_computed_once() {
    for len in [9, 40, 64, 100] {
        let (mut a, mut calls) = (Array1::from_elem(len, ()), 0);
        let mut count = |()| calls += 1;
        let b = a.clone();
        idx!(a[:] = count.(b));
        assert_eq!(calls, len);
    }
}

#[test]
fn short_rows_by_the_hundred_are_each_written_once() {
    for (rows, len) in [(13, 3), (128, 2), (129, 3), (300, 3), (300, 4)] {
        let (start, row, column) = (grid(rows, len, 1), grid(1, len, 2), grid(rows, 1, 3));
        let mut a = start.clone();
        idx!(a[:, ::-1] += row * column);
        assert_eq!(a, &start + &(&row * &column).slice(s![.., ..;-1]), "{rows}, {len}");
        assert_eq!(idx!(start - row), &start - &row, "{rows}, {len}");
    }
}

#[test]
fn picked_rows_of_any_length_are_updated_once() {
    for len in [1, 2, 15, 16, 300] {
        let (start, values) = (grid(400, len, 1), grid(300, len, 2));
        let rows = Vec::from_iter((0..300usize).map(|k| k * 7 % 200));
        let (mut set, mut added) = (start.clone(), start.clone());
        idx!(set[rows, :] = values * 2);
        idx!(added[rows, :] += values * 2);
        let (mut expected_set, mut expected_added) = (start.clone(), start.clone());
        for (&row, value) in rows.iter().zip(values.rows()) {
            expected_set.row_mut(row).assign(&(&value * 2));
            expected_added.row_mut(row).assign(&(&value * 2 + start.row(row)));
        }
        assert_eq!((set, added), (expected_set, expected_added), "{len}");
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
