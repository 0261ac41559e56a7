//! The workloads of `docs/performance.md`, each beside the obvious ndarray code.
//!
//! `cargo bench --bench workloads [NAME…]`; `tools/compare.py` adds NumPy, Polars and Arrow.

mod support;

use std::{hint::black_box, time::Duration};

use ix_runtime::{
    idx,
    ndarray::{Array1, Array2, Array3, Axis, Zip, s},
    outer,
};
use support::{Random, header, race, wanted, write};

const SMALL: usize = 100_000;
const LARGE: usize = 10_000_000;
const BUDGET: Duration = Duration::from_millis(500);

/// Times two ways to read, after checking that they agree.
fn read<T: PartialEq>(name: &str, ours: impl Fn() -> T, theirs: impl Fn() -> T) {
    if wanted(name) {
        assert!(ours() == theirs(), "{name}: the results differ");
        race(name, BUDGET, ours, theirs);
    }
}

fn positions(random: &mut Random, count: usize, len: usize) -> Vec<usize> {
    random.array(count, |x| (x * len as f64) as usize).into_raw_vec_and_offset().0
}

fn takes(random: &mut Random) {
    for (name, n) in [("take_tiny", 8), ("take_small", SMALL), ("take_large", LARGE)] {
        if wanted(name) {
            let (a, i) = (random.array(n, |x| x), positions(random, n, n));
            let (a, i) = (|| black_box(&a), || black_box(&i));
            read(name, || idx![a(); i()], || a().select(Axis(0), i()));
        }
    }
    for (name, rows, columns) in [("rows_wide", 20_000, 128), ("rows_narrow", SMALL, 3)] {
        let (a, i) = (random.array((rows, columns), |x| x), positions(random, rows, rows));
        read(name, || idx!(a[i]), || a.select(Axis(0), &i));
    }

    let a = random.array((1000, 1000), |x| x);
    let (i, j) = (positions(random, 500, 1000), positions(random, 500, 1000));
    read("columns", || idx!(a[:, j]), || a.select(Axis(1), &j));
    let block = || Array2::from_shape_fn((500, 500), |(r, c)| a[[i[r], j[c]]]);
    read("outer", || outer::idx!(a[i, j]), block);

    let a = random.array((300, 300), |x| x);
    let (i, j) = (positions(random, SMALL, 300), positions(random, SMALL, 300));
    read("points", || idx!(a[i, j]), || i.iter().zip(&j).map(|(&i, &j)| a[[i, j]]).collect());

    let byte = |x: f64| (x * 256.0) as u8;
    let (a, i) = (random.array((256, 3), byte), random.array((1080, 1920), byte));
    let look_up = || Array3::from_shape_fn((1080, 1920, 3), |(y, x, c)| a[[i[[y, x]].into(), c]]);
    read("palette", || idx!(a[i]), look_up);
}

fn filter<A: Copy>(a: &Array1<A>, m: &Array1<bool>) -> Array1<A> {
    a.iter().zip(m).filter(|(_, keep)| **keep).map(|(x, _)| *x).collect()
}

fn masks(random: &mut Random) {
    let cases = [
        ("mask_half", SMALL, 0.5),
        ("mask_sparse", SMALL, 0.01),
        ("mask_dense", SMALL, 0.99),
        ("mask_large", LARGE, 0.5),
    ];
    for (name, n, density) in cases.into_iter().filter(|case| wanted(case.0)) {
        let (a, m) = (random.array(n, |x| x * 200.0), random.array(n, |x| x < density));
        read(name, || idx!(a[m]), || filter(&a, &m));
    }

    let (a, m) = (random.array(SMALL, |x| (x * 200.0) as u8), random.array(SMALL, |x| x < 0.5));
    read("mask_bytes", || idx!(a[m]), || filter(&a, &m));

    let a = random.array(SMALL, |x| x * 200.0);
    read("predicate", || idx!(a[a > 100.0]), || a.iter().copied().filter(|&x| x > 100.0).collect());
    let clear = |a: &mut Array1<f64>| a.zip_mut_with(&m, |x, &m| *x = if m { 0.0 } else { *x });
    write("mask_fill", BUDGET, a, |a| idx!(a[m] = 0.0), clear);

    let a = random.array((1080, 1920, 3), |x| (x * 256.0) as u8);
    let m = random.array((1080, 1920), |x| x < 0.5);
    let pixels = || {
        let kept = a.rows().into_iter().zip(&m).filter(|(_, keep)| **keep);
        let bytes: Vec<u8> = kept.flat_map(|(pixel, _)| pixel).copied().collect();
        Array2::from_shape_vec((bytes.len() / 3, 3), bytes).expect("a pixel has three bytes")
    };
    read("mask_pixels", || idx!(a[m]), pixels);
}

fn writes(random: &mut Random) {
    let (a, v) = (random.array(SMALL, |x| x), random.array(SMALL, |x| x));
    let i = positions(random, SMALL, SMALL);
    let pairs = || i.iter().copied().zip(&v);
    write(
        "scatter",
        BUDGET,
        a.clone(),
        |a| idx!(a[i] = v),
        |a| pairs().for_each(|(i, v)| a[i] = *v),
    );
    write(
        "add_at",
        BUDGET,
        a,
        |a| idx!(mut a[i]).add_at(&v),
        |a| pairs().for_each(|(i, v)| a[i] += v),
    );

    let a = random.array((500, 500), |x| x);
    write(
        "stencil",
        BUDGET,
        Array2::zeros((500, 500)),
        |b| idx!(b[1:-1, 1:-1] = (a[:-2, 1:-1] + a[2:, 1:-1] + a[1:-1, :-2] + a[1:-1, 2:]) * 0.25),
        |b| {
            Zip::from(b.slice_mut(s![1..499, 1..499]))
                .and(a.slice(s![..498, 1..499]))
                .and(a.slice(s![2.., 1..499]))
                .and(a.slice(s![1..499, ..498]))
                .and(a.slice(s![1..499, 2..]))
                .for_each(|b, &up, &down, &left, &right| *b = (up + down + left + right) * 0.25);
        },
    );
}

#[expect(clippy::reversed_empty_ranges, reason = "`s![]` counts -1 from the end")]
fn basics(random: &mut Random) {
    let a = random.array((100, 100), |x| x);
    let (a, n) = (|| black_box(&a), black_box(100));
    read(
        "view",
        || (0..n).map(|j| black_box(idx![a(); 1:-1:2, j]).len()).sum::<usize>(),
        || (0..n).map(|j| black_box(a().slice(s![1..-1;2, j])).len()).sum(),
    );

    read("element", || sum_with_idx(a(), n), || sum_with_index(a(), n));
}

/// Adds the elements' bits as integers, so that the latency of a float sum hides nothing.
macro_rules! sum {
    ($name:ident, |$a:ident, $i:ident, $j:ident| $element:expr) => {
        #[inline(never)]
        fn $name($a: &Array2<f64>, n: usize) -> u64 {
            let mut sum = 0u64;
            for $i in 0..n {
                for $j in 0..n {
                    sum = sum.wrapping_add(f64::to_bits($element));
                }
            }
            sum
        }
    };
}

sum!(sum_with_idx, |a, i, j| idx![a; i, j]);
sum!(sum_with_index, |a, i, j| a[[i, j]]);

fn main() {
    header();
    for group in [takes, masks, writes, basics] {
        group(&mut Random(1));
    }
}
