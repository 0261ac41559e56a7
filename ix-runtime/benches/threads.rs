//! `par_idx!` beside `idx!` and ndarray's `Zip::par_for_each`, on rayon's global pool.
//!
//! `cargo bench --bench threads -- [parts of names]`

#[allow(dead_code, reason = "each benchmark uses a part")]
mod support;

use std::{cell::RefCell, fmt::Debug, hint::black_box, time::Duration};

use ix_runtime::full::*;
use ndarray::{Array1, Array2, Axis, Zip, parallel::prelude::*, s};
use support::{Random, turn, wanted};

const TURN: Duration = Duration::from_millis(60);
const ROUNDS: usize = 5;

type Way<'w, T> = &'w dyn Fn(&mut T);

/// Prints the best time of `idx!`, `par_idx!` and any peer, each of which changes a copy of `state`.
fn race<T: Clone + PartialEq + Debug>(name: &str, state: &T, ways: &[Way<'_, T>]) {
    if !wanted(name) {
        return;
    }
    let [mut alone, mut shared] = [state.clone(), state.clone()];
    ways[0](&mut alone);
    ways[1](&mut shared);
    assert!(alone == shared, "{name}: the results differ");
    let (state, mut best) = (RefCell::new(alone), vec![f64::INFINITY; ways.len()]);
    for _ in 0..ROUNDS {
        for (way, best) in ways.iter().zip(&mut best) {
            *best = best.min(turn(TURN, &mut || way(black_box(&mut state.borrow_mut()))));
        }
    }
    print!("{name:<32}{:>14.1}{:>14.1}{:>8.2}", best[0], best[1], best[0] / best[1]);
    best.get(2).inspect(|peer| print!("{peer:>14.1}{:>8.2}", *peer / best[1]));
    println!();
}

/// Races a write to `$y`, or a read that is stored there.
macro_rules! case {
    ($name:expr, $y:ident = ($($read:tt)*) $(, $peer:expr)?) => {
        race($name, &None, &[
            &|$y| *$y = Some(idx!($($read)*)),
            &|$y| *$y = Some(par_idx!($($read)*)),
            $(&|$y| *$y = Some($peer))?
        ])
    };
    ($name:expr, $y:ident: ($($write:tt)*) $(, $peer:expr)?) => {
        race($name, &$y, &[&|$y| idx!($($write)*), &|$y| par_idx!($($write)*), $(&|$y| $peer)?])
    };
}

/// The steps that a point of the Mandelbrot set's plane takes to leave it.
fn escape(re: f64, im: f64) -> f64 {
    let (mut x, mut y, mut steps) = (0.0, 0.0, 0.0);
    while x * x + y * y < 4.0 && steps < 200.0 {
        (x, y, steps) = (x * x - y * y + re, 2.0 * x * y + im, steps + 1.0);
    }
    steps
}

fn soften(x: f64) -> f64 {
    x / (1.0 + x)
}

fn vectors(len: usize, random: &mut Random) {
    let name = |what: &str| format!("{what} n={len}");
    let [a, b, y]: [Array1<f64>; 3] = [(); 3].map(|()| random.array(len, |it| it));
    let i = random.array(len, |it| (it * len as f64) as usize);
    case!(&name("add"), y: (y[:] = a + b), Zip::from(y).and(&a).and(&b).par_for_each(|y, a, b| *y = a + b));
    case!(
        &name("roots"), y: (y[:] = np.sqrt(a / (b + 1)) / np.sqrt(a + b)),
        Zip::from(y).and(&a).and(&b).par_for_each(|y, a, b| *y = (a / (b + 1.0)).sqrt() / (a + b).sqrt())
    );
    case!(
        &name("exp and sin"), y: (y[:] = np.exp(-a * a) * np.sin(b)),
        Zip::from(y).and(&a).and(&b).par_for_each(|y, a, b| *y = (-a * a).exp() * b.sin())
    );
    case!(&name("power"), y: (y[:] = a ** b), Zip::from(y).and(&a).and(&b).par_for_each(|y, a, b| *y = a.powf(*b)));
    case!(&name("quick function"), y: (y[:] = soften.(a)), Zip::from(y).and(&a).par_for_each(|y, a| *y = soften(*a)));
    case!(&name("slow function"), y: (y[:] = escape.(a - 1, b)), Zip::from(y).and(&a).and(&b).par_for_each(|y, a, b| *y = escape(a - 1.0, *b)));
    case!(
        &name("new array"),
        y = (a * b + 1),
        Zip::from(&a).and(&b).par_map_collect(|a, b| a * b + 1.0)
    );
    case!(&name("gather"), y = (a[i]), Zip::from(&i).par_map_collect(|&i| a[i]));
    case!(&name("gather and add"), y: (y[:] = a[i] + b), Zip::from(y).and(&i).and(&b).par_for_each(|y, &i, b| *y = a[i] + b));
    case!(&name("mask read"), y = (a[b > 0.5]));
    case!(&name("mask fill"), y: (y[b > 0.5] = 0), Zip::from(y).and(&b).par_for_each(|y, &b| if b > 0.5 { *y = 0.0 }));
    case!(&name("shift"), y: (y[1:] = 0.5 * y[:-1] + b[1:]));
    case!(
        &name("sum"),
        y = (np.sum(a * b)),
        Zip::from(&a).and(&b).par_fold(|| 0.0, |sum, a, b| sum + a * b, |a, b| a + b)
    );
    case!(&name("sum of exp"), y = (np.sum(np.exp(a))), a.par_iter().map(|a| a.exp()).sum());
    case!(&name("variance"), y = (a.var()));
    case!(&name("masked max"), y = (np.max(a[b > 0.5])));
}

#[expect(clippy::reversed_empty_ranges, reason = "in `s![]`, -1 is the last position")]
fn grids(side: usize, random: &mut Random) {
    let name = |what: &str| format!("{what} {side}x{side}");
    let [a, y]: [Array2<f64>; 2] = [(); 2].map(|()| random.array((side, side), |it| it));
    let rows = random.array(side, |it| (it * side as f64) as usize);
    case!(
        &name("stencil"), y: (y[1:-1, 1:-1] = 0.25 * (a[:-2, 1:-1] + a[2:, 1:-1] + a[1:-1, :-2] + a[1:-1, 2:])),
        Zip::from(y.slice_mut(s![1..-1, 1..-1]))
            .and(a.slice(s![..-2, 1..-1]))
            .and(a.slice(s![2.., 1..-1]))
            .and(a.slice(s![1..-1, ..-2]))
            .and(a.slice(s![1..-1, 2..]))
            .par_for_each(|y, n, s, w, e| *y = 0.25 * (n + s + w + e))
    );
    case!(&name("stencil in place"), y: (y[1:-1, 1:-1] = 0.25 * (y[:-2, 1:-1] + y[2:, 1:-1] + y[1:-1, :-2] + y[1:-1, 2:])));
    case!(&name("rows"), y = (a[rows]));
    case!(
        &name("row sums"),
        y = (a.sum(1)),
        Zip::from(a.lanes(Axis(1))).par_map_collect(|row| row.sum())
    );
    case!(&name("column sums"), y = (a.sum(0)));
    case!(&name("column sums of exp"), y = (np.sum(np.exp(a), axis = 0)));
}

fn main() {
    println!(
        "{:<32}{:>14}{:>14}{:>8}{:>14}{:>8}",
        "workload", "idx! ns", "par_idx! ns", "gain", "ndarray ns", "gain"
    );
    let random = &mut Random(24);
    [8, 100, 1000, 10_000, 40_000, 300_000, 4_000_000]
        .into_iter()
        .for_each(|len| vectors(len, random));
    [10, 100, 200, 600, 2000].into_iter().for_each(|side| grids(side, random));
}
