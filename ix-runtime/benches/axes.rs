//! Reductions along an axis, each beside ndarray's own method or `fold_axis`.
//! `cargo bench --bench axes [NAME…]`; `tools/axes.py` adds NumPy.

#[expect(dead_code, reason = "nothing is written here")]
mod support;

use std::{hint::black_box, time::Duration};

use ix_runtime::{
    full::*,
    ndarray::{Array1, Array2, ArrayRef1, Axis, NdFloat},
};
use num_traits::FromPrimitive;
use support::{Random, header, race, wanted};

const BUDGET: Duration = Duration::from_millis(60);
/// In the first cache, in the second, and then of one size: square, tall, wide and between.
/// The last is ten times as large.
const SHAPES: [(usize, usize); 7] =
    [(40, 50), (300, 300), (1000, 1000), (333_333, 3), (3, 333_333), (40_000, 25), (10_000, 1000)];

/// Times two expressions, after checking that `$agree` holds of their elements.
macro_rules! read {
    ($name:expr, $ours:expr, $theirs:expr, $agree:expr) => {
        if wanted(&$name) {
            assert!($ours.iter().zip(&$theirs).all($agree), "{}: the results differ", $name);
            race(&$name, BUDGET, || $ours, || $theirs);
        }
    };
}

fn is_close<A: NdFloat>((&ours, &theirs): (&A, &A)) -> bool {
    (ours - theirs).abs() <= A::epsilon().sqrt().sqrt() * theirs.abs() + A::epsilon().sqrt()
}

fn is_same<A: PartialEq>((ours, theirs): (&A, &A)) -> bool {
    ours == theirs
}

fn argmax<A: NdFloat>(lane: &ArrayRef1<A>) -> usize {
    let first = (0, A::neg_infinity());
    lane.iter().enumerate().fold(first, |best, (at, &x)| if x > best.1 { (at, x) } else { best }).0
}

fn floats<A: NdFloat + FromPrimitive>(a: &Array2<A>, k: usize, case: &str) {
    let (axis, name) = (Axis(k), |reduction| format!("{reduction} {case}"));
    let (zero, one, lowest) = (A::zero(), A::one(), A::neg_infinity());
    read!(name("sum"), idx!(a.sum(axis = k)), a.sum_axis(axis), is_close);
    read!(name("mean"), idx!(a.mean(axis = k)), a.mean_axis(axis).unwrap(), is_close);
    read!(name("std"), idx!(a.std(axis = k)), a.std_axis(axis, zero), is_close);
    read!(name("prod"), idx!(a.prod(axis = k)), a.fold_axis(axis, one, |&p, &x| p * x), is_close);
    read!(
        name("max"),
        idx!(a.max(axis = k)),
        a.fold_axis(axis, lowest, |&m, &x| m.max(x)),
        is_same
    );
    read!(name("argmax"), idx!(a.argmax(axis = k)), a.map_axis(axis, |it| argmax(&it)), is_same);
}

fn others(a: &Array2<i64>, m: &Array2<bool>, k: usize, case: &str) {
    let (axis, name) = (Axis(k), |reduction| format!("{reduction} {case}"));
    let counted = || m.fold_axis(axis, 0, |&n, &it| n + usize::from(it));
    read!(name("sum i64"), idx!(a.sum(axis = k)), a.sum_axis(axis), is_same);
    read!(name("max i64"), idx!(a.max(axis = k)), a.fold_axis(axis, 0, |&m, &x| m.max(x)), is_same);
    read!(
        name("any bool"),
        idx!(m.any(axis = k)),
        m.fold_axis(axis, false, |&a, &it| a | it),
        is_same
    );
    read!(name("sum bool"), idx!(m.sum(axis = k)), counted(), is_same);
}

/// The step of k-means that finds each point's nearest centre.
fn nearest(random: &mut Random, (points, centres, dims): (usize, usize, usize)) {
    let (p, c) = (random.array((points, dims), |x| x), random.array((centres, dims), |x| x));
    let plain = || -> Array1<usize> {
        let apart = &p.view().insert_axis(Axis(1)) - &c;
        apart.mapv_into(|x| -x * x).sum_axis(Axis(2)).map_axis(Axis(1), |it| argmax(&it))
    };
    read!(
        format!("nearest f64 {points}x{centres}x{dims} 2"),
        idx!(np.argmin(np.sum((p[:, None, :] - c) ** 2, axis=2), axis=1)),
        plain(),
        is_same
    );
}

fn main() {
    header();
    let mut random = Random(1);
    for shape @ (rows, columns) in SHAPES {
        // Near 1, so that no product leaves the normal numbers.
        let near_one = |x: f64| 0.999 + 0.002 * x;
        let (a, b) = (random.array(shape, near_one), random.array(shape, |x| near_one(x) as f32));
        let (i, m) = (random.array(shape, |x| (x * 1e3) as i64), random.array(shape, |x| x < 1e-3));
        for k in black_box([0, 1]) {
            let case = format!("{rows}x{columns} {k}");
            floats(&a, k, &format!("f64 {case}"));
            floats(&b, k, &format!("f32 {case}"));
            others(&i, &m, k, &case);
        }
    }
    nearest(&mut random, (10_000, 3, 4));
    nearest(&mut random, (10_000, 16, 64));
}
