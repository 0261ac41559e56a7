//! Functions along an axis beside a loop over each lane, at the lengths where blocks and runs end.

use ix_runtime::full::*;
use ix_tests::{Entropy, draw_array};
use ndarray::{ArrayD, ArrayView1, Axis};

use crate::for_seeds;

const LENGTHS: [usize; 22] =
    [0, 1, 1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 31, 48, 65, 127, 130, 257, 530, 2049, 4100, 17_000];

/// Small whole numbers, so that sums are exact and extremes repeat; and an axis.
fn draw(entropy: &mut impl Entropy, most: usize) -> (ArrayD<f64>, usize) {
    loop {
        let shape: Vec<_> = (0..=entropy.below(4)).map(|_| entropy.pick(&LENGTHS)).collect();
        if shape.iter().map(|&len| len.max(1)).product::<usize>() <= most {
            let spread = entropy.pick(&[2, 500]);
            let array = draw_array(entropy, &shape, |it| it.between(-spread, spread) as f64);
            return (array, entropy.below(shape.len()));
        }
    }
}

/// The position of the first NaN, or else of the first largest value.
fn argmax(lane: ArrayView1<'_, f64>) -> usize {
    let max = lane.fold(f64::MIN, |max, &it| max.max(it));
    lane.iter().position(|it| it.is_nan()).or(lane.iter().position(|&it| it == max)).unwrap()
}

#[test]
fn totals_along_an_axis() {
    for_seeds(150, |entropy| {
        let (a, k) = draw(entropy, 40_000);
        let sums = a.map_axis(Axis(k), |lane| lane.sum());
        assert_eq!(idx!(a.sum(k)), sums);
        assert_eq!(idx!((a as i32).sum(k) as f64), sums);
        assert_eq!(idx!(np.sum(a + a[..., :1], k)), (&a + &idx!(a[..., :1])).sum_axis(Axis(k)));
        assert_eq!(idx!(a.sum(axis = k, keepdims = True)), sums.insert_axis(Axis(k)));

        let counts = a.map_axis(Axis(k), |lane| lane.iter().filter(|&&it| it > 1.0).count());
        let mask = a.mapv(|it| it > 1.0);
        assert_eq!(idx!(mask.sum(k)), counts);
        assert_eq!(idx!(mask.any(k)), counts.mapv(|it| it > 0));
        assert_eq!(idx!((a <= 1).all(k)), counts.mapv(|it| it == 0));
        let signs = a.mapv(|it| if it < 0.0 { -1.0 } else { 1.0 });
        assert_eq!(idx!(signs.prod(k)), signs.map_axis(Axis(k), |lane| lane.product()));
        let positive = a.map_axis(Axis(k), |lane| lane.iter().map(|it| it.max(0.0)).sum());
        assert_eq!(fortran::idx!(sum(a, k + 1, a > 0)), positive);
    });
}

#[test]
fn extremes_and_moments_along_an_axis() {
    for_seeds(150, |entropy| {
        let (mut a, k) = draw(entropy, 40_000);
        if a.shape()[k] == 0 {
            return assert_eq!(try_idx!(a.argmax(k)), Err(IndexError::NoElements));
        }
        let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-11 * b.abs();
        let variances = a.map_axis(Axis(k), |lane| lane.var(0.0));
        assert!(idx!(a.var(k)).iter().zip(&variances).all(is_close));
        assert!(idx!((a + 1e9).var(k)).iter().zip(&variances).all(is_close));
        assert!(a.is_empty() || is_close((&idx!(a.var()), &a.var(0.0))));

        let rarity = entropy.pick(&[40, 4000]);
        a.map_inplace(|it| *it = if entropy.one_in(rarity) { f64::NAN } else { *it });
        let positions = a.map_axis(Axis(k), argmax);
        assert_eq!(idx!(a.argmax(k)), positions);
        assert_eq!(idx!(np.argmin(-a, k)), positions);
        let extremes = a.map_axis(Axis(k), |lane| lane[argmax(lane)].to_string());
        assert_eq!(idx!(a.max(k)).map(f64::to_string), extremes);
        assert_eq!(try_idx!(a.argmax()).ok(), (!a.is_empty()).then(|| argmax(a.flatten().view())));
    });
}

#[test]
fn scans_along_an_axis() {
    for_seeds(150, |entropy| {
        let ((a, k), shift) = (draw(entropy, 2000), entropy.between(-70, 70));
        let (sums, rolled) = (idx!(np.cumsum(a, k)), idx!(np.roll(a, shift, k)));
        let (order, steps) = (idx!(np.argsort(a, k)), idx!(np.diff(a, axis = k)));
        assert!([sums.shape(), rolled.shape(), order.shape()] == [a.shape(); 3]);
        fn lanes<A: Clone>(array: &ArrayD<A>, axis: usize) -> Vec<Vec<A>> {
            array.lanes(Axis(axis)).into_iter().map(|lane| lane.to_vec()).collect()
        }
        let each = |scan: &dyn Fn(&[f64]) -> Vec<f64>| {
            Vec::from_iter(lanes(&a, k).iter().map(|it| scan(it)))
        };
        assert_eq!(
            lanes(&sums, k),
            each(&|it| (1..=it.len()).map(|n| it[..n].iter().sum()).collect())
        );
        assert_eq!(
            lanes(&steps, k),
            each(&|it| it.windows(2).map(|pair| pair[1] - pair[0]).collect())
        );
        let from = |at: usize, len: usize| (at as isize - shift).rem_euclid(len as isize) as usize;
        assert_eq!(
            lanes(&rolled, k),
            each(&|it| (0..it.len()).map(|at| it[from(at, it.len())]).collect())
        );
        let sorted = |lane: &[f64]| {
            let mut order = Vec::from_iter(0..lane.len());
            order.sort_by(|&i, &j| lane[i].total_cmp(&lane[j]));
            order.into_iter().map(|at| at as f64).collect()
        };
        assert_eq!(lanes(&order.mapv(|at| at as f64), k), each(&sorted));
    });
}
