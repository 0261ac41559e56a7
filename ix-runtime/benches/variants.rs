//! Checks that the speed is general: other sizes, widths, index types, layouts and dialects, each
//! beside the obvious ndarray loop. `cargo bench --bench variants [NAME…]`

mod support;

use std::{hint::black_box, time::Duration};

use ix_runtime::{
    ndarray::{Array, Array1, Array2, ArrayRef, ArrayRef1, Axis, Dimension, Zip, s},
    prelude::*,
};
use num_complex::Complex64;
use support::{Random, header, race, wanted};

const N: usize = 100_000;
const BUDGET: Duration = Duration::from_millis(150);

/// Times two expressions, after checking that they give the same elements.
macro_rules! read {
    ($name:expr, $ours:expr, $theirs:expr) => {
        if wanted(&$name) {
            let (ours, theirs) = (&$ours, &$theirs);
            assert!(ours.iter().eq(theirs), "{}: the results differ", $name);
            race(&$name, BUDGET, || $ours, || $theirs);
        }
    };
}

/// Times two statements that write to a copy of `$a`, after checking that they agree.
macro_rules! write {
    ($name:expr, $a:ident, $ours:expr, $theirs:expr) => {
        support::write(&$name, BUDGET, $a.clone(), |$a| $ours, |$a| $theirs)
    };
}

fn filter<A: Clone, D: Dimension>(a: &ArrayRef<A, D>, m: &ArrayRef<bool, D>) -> Array1<A> {
    a.iter().zip(m).filter(|(_, keep)| **keep).map(|(x, _)| x.clone()).collect()
}

fn take<A: Clone>(a: &ArrayRef1<A>, i: &ArrayRef1<usize>) -> Array1<A> {
    i.map(|&i| a[i].clone())
}

fn clear<A: Clone, D: Dimension>(a: &mut ArrayRef<A, D>, m: &ArrayRef<bool, D>, zero: &A) {
    Zip::from(a).and(m).for_each(|x, &m| {
        if m {
            x.clone_from(zero);
        }
    });
}

fn positions(random: &mut Random, count: usize, len: usize) -> Array1<usize> {
    random.array(count, |x| (x * len as f64) as usize)
}

/// The three basic operations on `n` elements of one type.
fn basic<A: Clone + PartialEq>(random: &mut Random, label: &str, n: usize, make: fn(f64) -> A) {
    let (a, i, m) = (random.array(n, make), positions(random, n, n), random.array(n, |x| x < 0.5));
    let (v, zero) = (random.array(n, make), make(0.0));
    read!(format!("take {label}"), idx![black_box(&a); i], take(black_box(&a), &i));
    read!(format!("mask {label}"), idx![black_box(&a); m], filter(black_box(&a), &m));
    write!(format!("fill {label}"), a, idx!(a[m] = zero), clear(a, &m, &zero));
    write!(
        format!("scatter {label}"),
        a,
        idx!(a[i] = v),
        Zip::from(&i).and(&v).for_each(|&i, v| a[i] = v.clone())
    );
}

fn widths_and_sizes(random: &mut Random) {
    basic(random, "u8", N, |x| (x * 256.0) as u8);
    basic(random, "u16", N, |x| (x * 256.0) as u16);
    basic(random, "f32", N, |x| x as f32);
    basic(random, "complex", N, |x| Complex64::new(x, x));
    basic(random, "tuple", N, |x| (x as f32, 7u8));
    basic(random, "string", 10_000, |x| x.to_string());
    for n in [8, 100, 1000, 10_000, N, 1_000_000] {
        basic(random, &format!("f64 n={n}"), n, |x| x);
    }
}

fn index_types(random: &mut Random) {
    let (a, i) = (random.array(N, |x| x), positions(random, N, N));
    let (bytes, words, longs) = (i.mapv(|i| i as u8), i.mapv(|i| i as u32), i.mapv(|i| i as i64));
    let (negative, ones) = (longs.mapv(|i| i - N as i64 / 2), &i + 1);
    read!("take index u8", idx!(a[bytes]), bytes.map(|&i| a[usize::from(i)]));
    read!("take index u32", idx!(a[words]), words.map(|&i| a[i as usize]));
    read!("take index i64", idx!(a[longs]), longs.map(|&i| a[i as usize]));
    let wrap = |i: i64| (if i < 0 { i + N as i64 } else { i }) as usize;
    read!("take index negative", idx!(a[negative]), negative.map(|&i| a[wrap(i)]));
    read!("take index computed", idx!(a[ones - 1]), ones.map(|&i| a[i - 1]));
    read!("take julia", julia::idx!(a[ones]), ones.map(|&i| a[i - 1]));
    read!("take fortran", fortran::idx!(a(ones)), ones.map(|&i| a[i - 1]));

    let (strided, half) = (a.slice(s![..;2]), i.mapv(|i| i / 2));
    read!("take strided", idx!(strided[half]), take(&strided, &half));
    let m = random.array(N / 2, |x| x < 0.5);
    read!("mask strided", idx!(strided[m]), filter(&strided, &m));
    let dynamic = a.view().into_dyn();
    read!("take dyn", idx!(dynamic[i]), i.map(|&i| dynamic[[i]]));
}

fn layouts(random: &mut Random) {
    let (a, m) = (random.array((600, 600), |x| x), random.array((600, 600), |x| x < 0.5));
    let (f, fm) = (a.clone().reversed_axes(), m.clone().reversed_axes());
    let (i, j) = (positions(random, 300, 600).to_vec(), positions(random, 300, 600).to_vec());
    let (i1, j1) = (idx!(i + 1), idx!(j + 1));
    read!("rows row-major", idx!(a[i]), a.select(Axis(0), &i));
    read!("rows column-major", idx!(f[i]), f.select(Axis(0), &i));
    read!("rows column-major julia", julia::idx!(f[i1, :]), f.select(Axis(0), &i));
    read!("columns row-major", idx!(a[:, j]), a.select(Axis(1), &j));
    read!("columns column-major fortran", fortran::idx!(f(:, j1)), f.select(Axis(1), &j));
    let block = |a: &Array2<f64>| Array2::from_shape_fn((300, 300), |(r, c)| a[[i[r], j[c]]]);
    read!("block row-major", outer::idx!(a[i, j]), block(&a));
    read!("block column-major julia", julia::idx!(f[i1, j1]), block(&f));
    read!("block chained", idx!(a[i][:, j]), block(&a));
    read!("mask row-major", idx!(a[m]), filter(&a, &m));
    read!("mask column-major", idx!(f[fm]), filter(&f, &fm));
    read!("mask column-major julia", julia::idx!(f[fm]), filter(&f.t(), &fm.t()));
    read!("mask column-major pack", fortran::idx!(pack(f, fm)), filter(&f.t(), &fm.t()));
    read!("linear column-major julia", julia::idx!(f[:]), Array::from_iter(f.t().iter().copied()));
    read!("linear row-major julia", julia::idx!(a[:]), Array::from_iter(a.t().iter().copied()));
    write!("fill row-major", a, idx!(a[m] = 0.0), clear(a, &m, &0.0));
    write!("fill column-major", f, idx!(f[fm] = 0.0), clear(f, &fm, &0.0));
    write!("fill column-major where", f, fortran::idx!(where (fm) f = 0.0), clear(f, &fm, &0.0));
    write!(
        "fill own mask",
        a,
        idx!(a[a < 0.5] = 0.0),
        a.mapv_inplace(|x| if x < 0.5 { 0.0 } else { x })
    );
    let (low, high) = black_box((0.25, 0.75));
    read!("mask between", idx!(a[(a > low) & (a < high)]), {
        Array1::from_iter(a.iter().copied().filter(|&x| x > low && x < high))
    });
    write!("add own mask", a, idx!(a[a > low] += high), {
        a.mapv_inplace(|x| if x > low { x + high } else { x });
    });
    write!("fill own mask between", f, idx!(f[(f > low) & (f < high)] = high), {
        f.mapv_inplace(|x| if x > low && x < high { high } else { x });
    });
    write!(
        "add mask",
        a,
        idx!(a[m] += 1.0),
        a.zip_mut_with(&m, |x, &m| if m {
            *x += 1.0
        })
    );
    write!("fill rows", a, idx!(a[i] = 0.0), i.iter().for_each(|&i| a.row_mut(i).fill(0.0)));
    let v = random.array((300, 600), |x| x);
    write!("scatter rows", a, idx!(a[i] = v), {
        i.iter().zip(v.rows()).for_each(|(&i, row)| a.row_mut(i).assign(&row));
    });
    write!("scatter rows computed", a, idx!(a[i] = v * low + high), {
        for (&i, row) in i.iter().zip(v.rows()) {
            a.row_mut(i).zip_mut_with(&row, |x, v| *x = v * low + high);
        }
    });
    let flags = random.array(600, |x| x < 0.5);
    write!("add to masked rows", a, idx!(a[flags] += low), {
        let rows = a.rows_mut().into_iter().zip(&flags);
        rows.filter(|(_, keep)| **keep).for_each(|(mut row, _)| row += low);
    });

    let image = random.array((400, 400, 3), |x| (x * 256.0) as u8);
    read!("channels", idx!(image[..., [2, 1, 0]]), image.select(Axis(2), &[2, 1, 0]));
}

fn expressions(random: &mut Random) {
    let (a, b) = (random.array((300, 300), |x| x), random.array((300, 300), |x| x));
    let (f, g) = (a.clone().reversed_axes(), b.clone().reversed_axes());
    let (row, column) = (random.array(300, |x| x), random.array((300, 1), |x| x));
    let fused = |a, b| Zip::from(a).and(b).map_collect(|a: &f64, b: &f64| a * 2.0 + b);
    read!("sum row-major", idx!(a * 2.0 + b), fused(&a, &b));
    read!("sum column-major julia", julia::idx!(f .* 2.0 .+ g), fused(&f, &g));
    read!("sum mixed layouts", idx!(a * 2.0 + g), fused(&a, &g));
    let (p, q) = black_box((0.25, 0.75));
    read!("sum with variables", idx!(a * p + b * q), {
        Zip::from(&a).and(&b).map_collect(|a, b| a * p + b * q)
    });
    read!("test with variables", idx!((a > p) & (a < q)), a.mapv(|x| (x > p) & (x < q)));
    read!("sum with row", idx!(a - row), &a - &row);
    read!("sum with column", idx!(a - column), &a - &column);
    write!("assign section", a, idx!(a[1:, 1:] = b[:-1, :-1]), {
        a.slice_mut(s![1.., 1..]).assign(&b.slice(s![..299, ..299]));
    });
    let line = random.array(N, |x| x);
    write!("smooth in place", line, idx!(line[1:-1] = 0.5 * (line[:-2] + line[2:])), {
        let sum = &line.slice(s![..-2]) + &line.slice(s![2..]);
        line.slice_mut(s![1..N - 1]).zip_mut_with(&sum, |x, sum| *x = 0.5 * sum);
    });
    let (short, other) = (random.array(100, |x| x), random.array(100, |x| x));
    write!("add short vectors", short, idx!(short[:] += other), *short += &other);
    write!("assign scalar", a, idx!(a[:, ::2] = 1.0), a.slice_mut(s![.., ..;2]).fill(1.0));

    let (points, shift) = (random.array((N / 3, 3), |x| x), random.array(3, |x| x));
    write!("add short rows", points, idx!(points[...] += shift), *points += &shift);
    write!("add one short row", points, idx!(points[7] += shift), {
        points.row_mut(7).zip_mut_with(&shift, |x, s| *x += s);
    });
}

fn elements(random: &mut Random) {
    macro_rules! sweep {
        ($n:expr, |$i:ident, $j:ident| $statement:expr) => {
            for $i in 1..$n {
                for $j in 1..$n {
                    $statement;
                }
            }
        };
    }
    let (a, b, n) =
        (random.array((100, 100), |x| x), random.array((100, 100), |x| x), black_box(100usize));
    macro_rules! beside_plain {
        ($name:literal, $a:ident, $b:ident, |$i:ident, $j:ident| $ours:expr) => {
            write!($name, $a, sweep!(n, |$i, $j| $ours), {
                sweep!(n, |i, j| $a[[i, j]] = $b[[i - 1, j]] + $b[[i, j - 1]]);
            })
        };
    }
    beside_plain!("elements", a, b, |i, j| idx!(a[i, j] = b[i - 1, j] + b[i, j - 1]));
    beside_plain!(
        "elements julia",
        a,
        b,
        |i, j| julia::idx!(a[i + 1, j + 1] = b[i, j + 1] + b[i + 1, j])
    );
    let shifted = OffsetArray::new(b.view(), [0, 0]);
    beside_plain!("elements offset fortran", a, b, |i, j| {
        fortran::idx!(a(i + 1, j + 1) = shifted(i - 1, j) + shifted(i, j - 1));
    });
    let (a, b) = (a.into_dyn(), b.into_dyn());
    beside_plain!("elements dyn", a, b, |i, j| idx!(a[i, j] = b[i - 1, j] + b[i, j - 1]));
    read!("view dyn", idx![black_box(&a); 1:, 7], black_box(&a).slice(s![1.., 7]));
}

fn companions(random: &mut Random) {
    let (a, m) = (random.array((300, 300), |x| x), random.array((300, 300), |x| x < 0.5));
    let i = random.array((300, 100), |x| (x * 300.0) as usize);
    read!("take_along_axis", take_along_axis(&a, &i, 1).unwrap(), {
        Array2::from_shape_fn(i.dim(), |(r, c)| a[[r, i[[r, c]]]])
    });
    read!("flatnonzero", flatnonzero(&m), {
        Array1::from_iter(m.iter().enumerate().filter(|(_, keep)| **keep).map(|(k, _)| k))
    });
    let dense = m.mapv(|_| true);
    read!("all_axis", dense.all_axis(1), dense.map_axis(Axis(1), |row| row.iter().all(|&it| it)));
}

/// The allocator hands their memory back after each pass.
fn fresh_memory(random: &mut Random) {
    let (a, b) = (random.array(N, |x| x), random.array(N, |x| x));
    let ours = || {
        let sum = idx!(a + b);
        let product = idx!(sum * a);
        idx!(product - sum)
    };
    let theirs = || {
        let sum = &a + &b;
        let product = &sum * &a;
        &product - &sum
    };
    // Results that `read!` holds would stand above these, and keep the heap from shrinking.
    if wanted("three new arrays") {
        assert_eq!(ours(), theirs());
        race("three new arrays", BUDGET, ours, theirs);
    }
}

fn main() {
    header();
    for group in
        [fresh_memory, widths_and_sizes, index_types, layouts, expressions, elements, companions]
    {
        group(&mut Random(1));
    }
}
