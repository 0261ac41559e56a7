//! Numbers and shapes at the edge of what their types can hold.

use ix_runtime::prelude::*;
use ndarray::{Array0, Array1, Array2, ArrayView, ArrayView1, ShapeBuilder, Slice, arr0, array};

use crate::{counting, error, panic_text};

const HUGE: usize = isize::MAX as usize;

#[test]
fn a_step_may_be_as_large_as_its_type() {
    let mut a = counting((3, 4));
    for step in [isize::MIN as i128, isize::MIN as i128 + 1, i128::MIN] {
        assert_eq!(idx![a; ::step, 1::step], array![[9]]);
        assert_eq!(idx![a; ..;step, [1]], array![[9]]);
        assert_eq!(julia::idx!(a[2:step:1, 2]), array![5]);
        assert_eq!(fortran::idx!(a(3:1:step, 1)), array![8]);
    }
    assert_eq!(idx![a; Slice::new(0, None, isize::MIN);isize::MIN, 1], array![1]);
    idx![a; ::isize::MIN, ::u128::MAX = -1];
    assert_eq!((a[[2, 0]], a.sum()), (-1, 57));
}

#[test]
fn a_position_or_bound_may_be_as_large_as_its_type() {
    let a = counting(3);
    for far in [i128::MIN, i128::MAX, 1 << 64, -(1 << 64), (1 << 64) + 1, i64::MIN.into()] {
        let text = format!("index {far} is out of bounds");
        assert!(error(try_idx![a; far]).starts_with(&text));
        assert!(error(try_idx![a; [far]]).starts_with(&text));
        assert!(error(try_idx![a; ..=far]).starts_with(&text));
        assert!(error(julia::try_idx!(a[vec![far]])).starts_with(&text));
        assert!(error(fortran::try_idx!(a(far:far))).starts_with(&text));
        assert_eq!(idx![a; far:].len(), if far < 0 { 3 } else { 0 });
    }
    assert!(julia::try_idx!(a[i128::MIN:i128::MAX]).is_err());
    assert_eq!(julia::idx!(a[i128::MAX:i128::MIN]).len(), 0);
    assert_eq!(fortran::idx!(a(1:i128::MAX:i128::MAX)), array![0]);
}

#[test]
fn lower_bounds_may_reach_the_ends_of_isize() {
    let mut top = OffsetArray::new(counting(2), [isize::MAX - 1]);
    let bottom = OffsetArray::new(counting(2), [isize::MIN]);
    assert_eq!((julia::idx!(top[end]), julia::idx!(bottom[begin])), (1, 0));
    assert_eq!(fortran::idx!(top([isize::MAX]) + bottom([isize::MIN])), array![1]);
    for far in [isize::MAX as i128 + 1, isize::MIN as i128 - 1, i128::MAX, i128::MIN] {
        assert!(fortran::try_idx!(top(far)).is_err() && fortran::try_idx!(bottom(far)).is_err());
        assert!(
            fortran::try_idx!(top([far])).is_err() && fortran::try_idx!(bottom([far])).is_err()
        );
        assert!(fortran::try_idx!(top([far]) = 7).is_err());
    }
    assert!(fortran::try_idx!(top(vec![u128::MAX])).is_err());
    assert!(fortran::try_idx!(top(vec![isize::MIN])).is_err());
    assert!(fortran::try_idx!(bottom(vec![1u64 << 63])).is_err());
    assert!(panic_text(|| OffsetArray::new(counting(2), [isize::MAX])).contains("outside `isize`"));
}

#[test]
fn a_huge_broadcast_array_is_indexed_without_a_copy() {
    let one = arr0(7);
    let line = one.broadcast(HUGE).unwrap();
    assert_eq!((idx![line; HUGE - 1], idx![line; -HUGE], julia::idx!(line[end])), (7, 7, 7));
    assert_eq!(idx![line; ::-2].len(), HUGE / 2 + 1);
    assert_eq!(idx![line; [0, -1, HUGE - 1]], array![7, 7, 7]);
    assert!(try_idx![line; [HUGE]].is_err() && try_idx![line; vec![isize::MIN]].is_err());
    let plane = one.broadcast((HUGE / 2, 2)).unwrap();
    let lazy = idx![ref plane; :, [1, 0]];
    assert_eq!((lazy.len(), idx![lazy; -1, -1], lazy.iter().next_back()), (HUGE - 1, 7, Some(&7)));
}

#[test]
#[cfg_attr(target_pointer_width = "32", ignore = "a 32-bit process can allocate these sizes")]
fn a_result_too_large_to_allocate_is_an_error() {
    let (one, zero, mut a): (Array0<i32>, Array0<u8>, _) = (arr0(7), arr0(0), counting((2, 2)));
    let is_too_large = |error: IndexError| matches!(error, IndexError::TooLarge { .. });
    for len in [HUGE / 2, HUGE / 64] {
        let (tall, many) = (one.broadcast((len, 1)).unwrap(), zero.broadcast(len).unwrap());
        assert!(try_idx![tall; :, [0]].is_err_and(is_too_large));
        assert!(try_idx![tall; :, vec![0; 200]].is_err_and(is_too_large));
        assert!(try_idx![a; many].is_err_and(is_too_large));
        assert!(try_idx![ref a; many, 0].is_err_and(is_too_large));
        assert!(try_idx![a; many + 1].is_err_and(is_too_large));
        assert!(try_idx![a; many[:, None], many].is_err_and(is_too_large));
        assert!(try_idx![a; many[:, None], many = 1].is_err_and(is_too_large));
        assert!(try_idx![a; many, 0 += 1].is_err_and(is_too_large));
        assert!(outer::try_idx![a; many, many].is_err_and(is_too_large));
        assert!(try_idx!(tall + 1).is_err_and(is_too_large));
        assert!(try_idx!(a[tall > tall.t()]).is_err_and(is_too_large));
        assert!(julia::try_idx!(tall[Not(1), 1]).is_err_and(is_too_large));
        assert!(julia::try_idx!((1:len) .* 2).is_err_and(is_too_large));
    }
    assert_eq!(a, counting((2, 2)));
}

#[test]
fn an_empty_result_may_still_be_too_large_to_describe() {
    let (empty, zero) = (Array2::<u8>::zeros((0, 1)), arr0(0u8));
    let (many, wide) = (zero.broadcast(HUGE).unwrap(), zero.broadcast((1, 1, HUGE)).unwrap());
    assert_eq!(idx![empty; :, many].shape(), [0, HUGE]);
    assert_eq!(idx![ref empty; :, many].iter().count(), 0);
    assert!(error(try_idx![wide; [[], [], []], 0]).ends_with("is too large to allocate"));
    assert!(error(try_idx!(wide + Array2::<u8>::zeros((3, 0))[..., None])).contains("too large"));
}

#[test]
fn the_stride_of_an_axis_of_length_1_is_never_used() {
    for stride in [isize::MAX, isize::MIN, -1] {
        let a = ArrayView::from_shape((1, 2).strides((stride as usize, 1)), &[4, 5]).unwrap();
        assert_eq!(idx![a; :, ::-1], array![[5, 4]]);
        assert_eq!(idx![a; ::-1, 1], array![5]);
        assert_eq!(idx![a; [0, -1], 1], array![5, 5]);
        assert_eq!(idx!(a[a > 4] + a), array![[9, 10]]);
        assert_eq!(julia::idx!(a[:]), array![4, 5]);
        assert_eq!(idx![counting(6); a], array![[4, 5]]);
    }
}

#[test]
fn empty_arrays_take_every_item() {
    let (mut a, none) = (Array2::<f64>::zeros((0, 3)), Array1::<usize>::zeros(0));
    assert_eq!(idx![a; ::-1, 2].shape(), [0]);
    assert_eq!(idx![mut a; :, ::-2, None].shape(), [0, 2, 1]);
    assert_eq!(idx![a; none, 1:].shape(), [0, 2]);
    assert_eq!(idx!(a[a > 0.0] * 2.0).shape(), [0]);
    assert_eq!(julia::idx!(a[begin:end]).shape(), [0]);
    assert_eq!(julia::idx!(a[Not(none), [3]]).shape(), [0, 1]);
    assert_eq!(fortran::idx!(ubound(a, 1)), 0);
    idx!(a[:, [0, 2]] += [1.0, 2.0]);
    idx!(a[a < 0.0] = 1.0);
    assert!(try_idx![a; 0].is_err() && try_idx![a; [0]].is_err() && try_idx![a; :, [3]].is_err());
    assert!(julia::try_idx!(a[1]).is_err() && try_idx![a; : = [1.0, 2.0]].is_err());
}

#[test]
fn elements_of_size_zero_are_counted() {
    let mut a = Array2::from_elem((70, 3), ());
    let mask = Array1::from_shape_fn(70, |k| k % 2 == 0);
    assert_eq!(idx![a; mask, ::-1].shape(), [35, 3]);
    assert_eq!(idx![ref a; [0, 0], 1:].iter().count(), 4);
    let mut visits = 0;
    idx![mut a; mask, [0]].map_inplace(|()| visits += 1);
    idx![a; [1, 2] = a[:2]];
    assert_eq!((visits, try_idx![a; [70]].is_err()), (35, true));

    let units = vec![(); HUGE];
    assert_eq!(idx![units; ::-3].len(), HUGE.div_ceil(3));
    assert_eq!(idx![ArrayView1::from(&units); [-1, 0]].len(), 2);
}

#[test]
fn a_slice_longer_than_any_array_is_no_hazard() {
    let units = [(); usize::MAX];
    assert!(panic_text(|| idx![units; 1:].len()).contains("isize"));
    assert!(panic_text(|| idx![ref units; [0]].len()).contains("isize"));
}

#[test]
fn ranks_far_above_6_work() {
    let mut a = counting(vec![2; 10]);
    let flipped = vec![Slice::new(0, None, -1); 10];
    assert!(idx![a; flipped...].iter().eq(a.as_slice().unwrap().iter().rev()));
    assert_eq!(idx!(a[a.t() == 1]), array![512].into_dyn());
    idx!(a[...] += a.t() - a[flipped...]);
    assert_eq!(julia::idx!(a[[1, end]]), array![-1023, 2046]);
}

#[test]
fn a_mask_may_be_true_for_longer_than_a_byte_can_count() {
    let (a, mask) = (counting(300 * 64 + 1), vec![true; 300 * 64 + 1]);
    assert_eq!(idx![a; mask], a);
}

#[test]
fn thousands_of_index_arrays_fit_the_stack() {
    let mut shape = vec![1; 3000];
    shape[1500] = 3;
    let mut a = ndarray::ArrayD::from_shape_vec(shape.clone(), vec![10, 20, 30]).unwrap();
    let mut lists = vec![vec![0]; 3000];
    lists[1500] = vec![2];
    assert_eq!(outer::idx!(a[lists...]).item(), 30);

    let masks: Vec<_> = shape.iter().map(|&len| vec![true; len]).collect();
    outer::idx!(a[masks...] += 1);
    assert_eq!(a.sum(), 63);

    lists[7] = vec![1];
    assert!(outer::try_idx!(a[lists...]).is_err());
}

#[test]
fn long_takes_and_puts_agree_on_every_position_wherever_it_stands() {
    // The last is large enough to be prefetched.
    for len in [300, 5000, 4_500_000] {
        let mut a = Array1::from_iter(0..len as i32);
        let odd = [0, -1, len - 1, len, -len, -len - 1, i64::MIN, i64::MAX];
        for (index, at) in odd.into_iter().flat_map(|index| [0, 17, 1298].map(|at| (index, at))) {
            let mut all = Vec::from_iter((0..1299).map(|k| k * 7919 % len));
            all[at] = index;
            let expected: Result<Array1<i32>, _> = all.iter().map(|k| try_idx![a; k]).collect();
            assert_eq!(try_idx![a; all], expected);
            let column = ndarray::aview1(&all).insert_axis(ndarray::Axis(1));
            assert_eq!(try_idx![a; column].map(|it| it.into_flat()), expected);
            let values = expected.clone().unwrap_or_else(|_| Array1::zeros(all.len()));
            assert_eq!(try_idx![a; all = values].is_ok(), expected.is_ok());
            assert_eq!(try_idx![a; column = values[:, None]].is_ok(), expected.is_ok());
        }
        assert!(a.iter().copied().eq(0..len as i32));
    }
}
