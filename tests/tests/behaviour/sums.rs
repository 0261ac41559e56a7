//! Sums: accurate for floats, exact for narrow integers, and a count for masks.

use std::{cell::RefCell, num::Wrapping, rc::Rc};

use ix_runtime::{IndexError, np, prelude::*};
use ndarray::{Array1, Array2, Array3, ArrayBase, ArrayRef1, Data, Ix1, LinalgScalar, arr0, array};
use num_complex::{Complex, Complex32};

use super::{assert_is, error, panic_text};

/// Adding this in sequence rounds the same way again and again.
const TENTH: f32 = 0.1;

#[track_caller]
fn assert_tenths(sum: f32, count: usize) {
    let error = (f64::from(sum) / (f64::from(TENTH) * count as f64) - 1.0).abs();
    assert!(error < 3.0 * f64::from(f32::EPSILON), "{count} values are off by {error:e}");
}

#[test]
fn a_float_sum_is_accurate_at_any_length() {
    let a = Array1::from_elem(1 << 20, TENTH);
    for len in (1..300).chain([4095, 4096, 4097, 12_345, 1 << 20]) {
        assert_tenths(idx!(np.sum(a[:len])), len);
    }
    assert_tenths(idx!(a[::-1].sum()), 1 << 20);
    assert_tenths(idx!(a[::4].sum()), 1 << 18);
}

#[test]
fn a_float_sum_is_accurate_in_any_layout() {
    let a = Array2::from_elem((5000, 40), TENTH);
    for len in [2, 3, 15, 16, 17, 31, 39] {
        assert_tenths(idx!(np.sum(a[:, :len])), 5000 * len);
    }
    assert_tenths(julia::idx!(a[:, 1:3].sum()), 15_000);
    assert_tenths(fortran::idx!(sum(a(:, 1:3))), 15_000);
    let (column, row) = (Array1::from_elem(2000, TENTH), Array1::<f32>::ones(70));
    assert_tenths(idx!(np.sum(column[:, None] * row)), 140_000);
    let tiles = Array3::from_elem((10_000, 3, 3), TENTH);
    assert_tenths(idx!(np.sum(tiles[:, :2, :2])), 40_000);
    let z = Array2::from_elem((20_000, 12), Complex32::new(TENTH, -TENTH));
    let sum = idx!(np.sum(z[:, :11]));
    assert_tenths(sum.re, 220_000);
    assert_tenths(-sum.im, 220_000);
}

#[test]
fn a_float_sum_is_accurate_through_any_index() {
    let (a, rows) = (Array2::from_elem((10_000, 20), TENTH), Array1::from_elem(10_000, true));
    assert_tenths(idx!(np.sum(a[rows])), 200_000);
    assert_tenths(idx!(np.sum(a[a > 0.0])), 200_000);
    let picked = idx!(ref a[rows]);
    assert_tenths(idx!(np.sum(picked)), 200_000);
    for len in (1..40).chain([100_000]) {
        let k = Array1::<usize>::zeros(len);
        assert_tenths(idx!(np.sum(a[k, 0])), len);
    }
}

#[test]
fn a_short_gather_adds_no_more_than_sixteen_in_sequence() {
    let (a, k) = (array![1.0, f32::EPSILON / 2.0], Array1::from_shape_fn(32, |k| k.min(1)));
    assert_eq!(idx!(np.sum(a[k])), 1.0 + 8.0 * f32::EPSILON);
}

#[test]
fn every_value_is_added_once() {
    for (rows, len) in [(1, 70_001), (700, 3), (300, 23), (3, 4099), (33, 129)] {
        let a = Array2::from_shape_fn((rows, len + 1), |(i, j)| (i * 7 + j) as i32 % 101);
        let (all, exact) = (vec![true; rows], idx!(a[:, :len]).sum());
        let (floats, wide) = (a.mapv(|x| x as f32), a.mapv(i64::from));
        assert_eq!(idx!((a[:, :len].sum(), a[all, :len].sum())), (exact, exact));
        assert_eq!(idx!([floats[:, :len].sum(), floats[all, :len].sum()]), [exact as f32; 2]);
        assert_eq!(
            idx!((wide[:, :len].sum(), wide[all, :len].sum())),
            (exact.into(), exact.into())
        );
    }
}

#[test]
fn bulky_values_are_added_once_too() {
    type Eight<T> = Complex<Complex<Complex<T>>>;
    let a = Array2::<Eight<Eight<i64>>>::ones((200, 4));
    assert_eq!(idx!(np.sum(a[:, :3])).re.re.re.re.re.re, 600);
}

#[test]
fn a_narrow_sum_that_does_not_fit_fails() {
    let a = array![200u8, 100, 7];
    let text = "the total 307 does not fit `u8`, the type of the elements; \
                cast them first, as in `np.sum(a as u64)`";
    assert_eq!(error(try_idx!(np.sum(a))), text);
    assert_eq!(error(try_idx!(a[:].sum())), text);
    assert_eq!(error(try_idx!((a + 0).sum())), text);
    assert_eq!(error(try_idx!(np.sum(a[[0, 1, 2]]))), text);
    assert_eq!(error(try_idx!(np.sum(a[a > 0]))), text);
    assert_eq!(error(fortran::try_idx!(sum(a))), text);
    assert_eq!(panic_text(|| julia::idx!(a[1:end].sum())), text);
    assert_is!(idx!(np.sum(a as u64)), u64, 307);
}

#[test]
fn each_narrow_type_is_summed_up_to_its_limits() {
    fn total<T: LinalgScalar>(a: &Array2<T>) -> [Result<T, i128>; 3] {
        let rows = vec![true; a.nrows()];
        [try_idx!(np.sum(a)), try_idx!(a[:, ::-1].sum()), try_idx!(np.sum(a[rows]))].map(|sum| {
            sum.map_err(|error| match error {
                IndexError::TotalOverflow { total, .. } => total,
                _ => panic!("{error}"),
            })
        })
    }
    macro_rules! check {
        ($($integer:ty)*) => {$(
            for limit in [<$integer>::MIN, <$integer>::MAX].into_iter().filter(|&it| it != 0) {
                let mut a = Array2::from_elem((50, 21), limit);
                assert_eq!(total(&a), [Err(1050 * i128::from(limit)); 3]);
                a.fill(0);
                a[[7, 20]] = limit;
                assert_eq!(total(&a), [Ok(limit); 3]);
                a[[0, 0]] = if limit > 0 { 1 } else { !0 };
                assert!(total(&a).iter().all(Result::is_err));
            }
        )*};
    }
    check!(i8 u8 i16 u16 i32 u32);
}

#[test]
fn only_the_total_of_a_narrow_sum_has_to_fit() {
    let a = Array1::from_shape_fn(64, |k| if k % 2 == 0 { 100i8 } else { -100 });
    assert_is!(idx!(np.sum(a)), i8, 0);
    assert_is!(idx!(np.sum([100i8, 100, -100])), i8, 100);
    let long = Array2::from_shape_fn((2, 600_000), |(i, _)| [i32::MAX, -i32::MAX][i]);
    assert_eq!(idx!(np.sum(long)), 0);
    assert_eq!(idx!(np.sum([Wrapping(200u8), Wrapping(100)])), Wrapping(44));
}

#[test]
fn the_sum_of_a_stored_mask_is_a_count() {
    let (m, n, k) = (array![true, false, true, true], vec![true, true, false, true], [0, 0, 1]);
    let (view, slice, guarded) = (m.view(), &n[..], RefCell::new(m.clone()));
    let (lent, guard): (&ArrayRef1<bool>, _) = (&m, guarded.borrow());
    assert_is!(idx!(np.sum(m)), usize, 3);
    assert_is!(idx!(np.sum(view) + np.sum(lent) + np.sum(guard)), usize, 9);
    assert_is!(idx!(np.sum(n) + np.sum(slice) + np.sum([true, false])), usize, 7);
    assert_is!(idx!(np.sum(m[1:]) + np.sum(m[k]) + np.sum(m[n])), usize, 6);
    assert_is!(idx!(np.sum(m & n) + np.sum(~m) + np.sum(np.where(m, n, true))), usize, 6);
    assert_is!(idx!((~m).sum() + (m ^ n).sum()), usize, 3);
    assert_is!(idx!(m[1:].sum() + m[k].sum() + m[n].sum() + lent[:].sum()), usize, 9);
    assert_is!(julia::idx!(m[2:end].sum() + (m .& n).sum() + m.sum()), usize, 7);
    assert_is!(fortran::idx!(m(2:).sum() + m.sum()), usize, 5);
    let long = Array2::from_shape_fn((300, 5), |(i, _)| i % 3 == 0);
    assert_eq!(idx!((np.sum(long), long.sum(), long[long[:, 0]].sum())), (500, 500, 500));
}

#[test]
fn a_bare_mask_has_a_sum() {
    fn count<S: Data<Elem = bool>>(m: &ArrayBase<S, Ix1>) -> usize {
        idx!(m.sum())
    }
    let m = array![true, false, true];
    let (shared, guarded) = (Rc::new(m.clone()), RefCell::new(m.clone()));
    assert_is!(idx!(m.sum()), usize, 2);
    assert_is!(idx!(m.t().sum() + shared.sum() + guarded.borrow().sum()), usize, 6);
    let masks = [m.clone()];
    assert_is!(idx!(masks[-1].sum()), usize, 2);
    assert_eq!((count(&m), idx!(arr0(true).sum())), (2, 1));
    assert_eq!(try_idx!(m[idx!(m.sum()) + m.sum() - 2]), Ok(true));
}

#[test]
fn elements_of_a_type_that_is_not_inferred_yet_are_numbers() {
    let (x, y, z) = (Array1::zeros(3), Array1::zeros(3), Array1::default(3));
    let sums = (idx!(np.sum(x)), idx!(y[1:].sum()), idx!(z.sum()));
    assert_eq!(sums, (0.0f32, 0u8, 0i64));
    assert_is!(idx!(array![1, 2].sum()), i32, 3);
    assert_is!(idx!(np.sum([0.5, 1.0])), f64, 1.5);
}

#[test]
fn other_receivers_keep_their_own_sum() {
    struct Tally(u8);
    impl Tally {
        fn sum(&mut self) -> &u8 {
            self.0 += 1;
            &self.0
        }
    }
    trait Spelled {
        fn sum(&self) -> &str {
            "own"
        }
    }
    impl Spelled for bool {}
    impl Spelled for [bool] {}

    let (mut tally, flags, p) = (Tally(0), vec![true], true);
    assert_eq!(idx!(tally.sum()), &1);
    assert_eq!(idx!((flags.sum(), flags[0].sum(), (p & p).sum())), ("own", "own", "own"));
    let total: u32 = idx!([1, 2].iter().sum());
    assert_eq!(total, idx!((0..3).sum::<u32>()));
}

#[test]
fn a_variable_called_np_gets_a_mask_as_it_is() {
    struct Own;
    impl Own {
        fn sum(&self, flags: Array1<bool>) -> Vec<bool> {
            flags.to_vec()
        }
    }
    let (np, m) = (Own, array![true, false]);
    assert_eq!(idx!(np.sum(m)), [true, false]);
    assert_eq!(idx!(np.sum(~m)), [false, true]);
    assert_eq!(idx!(np.sum(m[[1, 1]])), [false, false]);
}
