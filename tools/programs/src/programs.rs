//! The programs in ix. `programs.py` says what each one is.

use ix_runtime::{
    fortran, idx,
    ndarray::{ArrayViewMut1 as Vector, ArrayViewMut2 as Matrix, ArrayViewMut3 as Cube},
    np,
};

pub fn wave(mut u: Matrix<f64>, mut v: Matrix<f64>) {
    for _ in 0..30 {
        idx!(v[1:-1, 1:-1] += 0.2 * (u[2:, 1:-1] + u[:-2, 1:-1] + u[1:-1, 2:] + u[1:-1, :-2] - 4.0 * u[1:-1, 1:-1]));
        idx!(u[:, :] += 0.5 * v);
    }
}

pub fn conduction(mut t: Cube<f32>, mut next: Cube<f32>, k: Cube<f32>) {
    for _ in 0..20 {
        idx!(next[:, :, :] = t[1:-1, 1:-1, 1:-1] + 0.1 * k * (t[2:, 1:-1, 1:-1] + t[:-2, 1:-1, 1:-1]
            + t[1:-1, 2:, 1:-1] + t[1:-1, :-2, 1:-1] + t[1:-1, 1:-1, 2:] + t[1:-1, 1:-1, :-2]
            - 6.0 * t[1:-1, 1:-1, 1:-1]));
        idx!(t[1:-1, 1:-1, 1:-1] = next);
    }
}

pub fn life(mut cells: Matrix<i8>, mut near: Matrix<i8>) {
    for _ in 0..30 {
        idx!(near[:, :] = cells[:-2, :-2] + cells[:-2, 1:-1] + cells[:-2, 2:] + cells[1:-1, :-2]
            + cells[1:-1, 2:] + cells[2:, :-2] + cells[2:, 1:-1] + cells[2:, 2:]);
        idx!(cells[1:-1, 1:-1] = np.where((near == 3) | (near + cells[1:-1, 1:-1] == 3), 1, 0));
    }
}

pub fn red_black(mut u: Matrix<f64>, f: Matrix<f64>) {
    let n = u.nrows();
    for _ in 0..20 {
        for (i, j) in [(1, 1), (2, 2), (1, 2), (2, 1)] {
            idx!(u[i:n - 1:2, j:n - 1:2] = 0.25 * (u[i - 1:n - 2:2, j:n - 1:2] + u[i + 1::2, j:n - 1:2]
                + u[i:n - 1:2, j - 1:n - 2:2] + u[i:n - 1:2, j + 1::2] - f[i:n - 1:2, j:n - 1:2]));
        }
    }
}

pub fn tridiagonal(mut x: Matrix<f64>, mut diagonal: Matrix<f64>, off: Matrix<f64>) {
    let n = x.nrows();
    for i in 1..n {
        idx!(x[i] -= off[i] / diagonal[i - 1] * x[i - 1]);
        idx!(diagonal[i] -= off[i] ** 2 / diagonal[i - 1]);
    }
    idx!(x[-1] /= diagonal[-1]);
    for i in (0..n - 1).rev() {
        idx!(x[i] = (x[i] - off[i + 1] * x[i + 1]) / diagonal[i]);
    }
}

pub fn elimination(mut a: Matrix<f64>) {
    for k in 1..a.nrows() {
        idx!(a[k:, k - 1] /= a[k - 1, k - 1]);
        idx!(a[k:, k:] -= a[k:, k - 1, None] * a[k - 1, k:]);
    }
}

pub fn page_rank(
    mut rank: Vector<f64>,
    mut next: Vector<f64>,
    weight: Vector<f64>,
    source: Vector<i32>,
    start: Vector<i32>,
) {
    for _ in 0..5 {
        for i in 0..rank.len() {
            let (from, to) = (start[i], start[i + 1]);
            idx!(next[i] = np.sum(weight[from:to] * rank[source[from:to]]));
        }
        idx!(rank[:] = 0.15 + 0.85 * next);
    }
}

pub fn triangles(mut area: Vector<f64>, x: Vector<f64>, y: Vector<f64>, corner: Matrix<i32>) {
    let (a, b, c) = (idx!(corner[:, 0]), idx!(corner[:, 1]), idx!(corner[:, 2]));
    for _ in 0..5 {
        idx!(area[:] += 0.5 * np.abs((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a])));
    }
}

pub fn drag(mut x: Vector<f32>, mut u: Vector<f32>, mut v: Vector<f32>, mut speed: Vector<f32>) {
    for _ in 0..40 {
        idx!(speed[:] = np.sqrt(u ** 2 + v ** 2));
        idx!(u[:] -= 0.05 * speed * u);
        idx!(v[:] -= 0.05 * speed * v + 0.01);
        idx!(x[:] = np.minimum(x + 0.05 * u, 1.0));
    }
}

pub fn tails(mut sums: Vector<f64>, x: Vector<f64>) {
    for k in 0..sums.len() {
        let limit = k as f64 / sums.len() as f64;
        idx!(sums[k] = np.sum(x[x > limit]));
    }
}

pub fn orbits(mut x: Matrix<f64>, mut v: Matrix<f64>, mut d: Vector<f64>) {
    for _ in 0..20 {
        for i in 0..x.nrows() {
            for j in 0..i {
                idx!(d[:] = x[j] - x[i]);
                let square = idx!(np.sum(d ** 2)) + 0.1;
                let pull = 0.001 / (square * square.sqrt());
                idx!(v[i] += pull * d);
                idx!(v[j] -= pull * d);
            }
        }
        idx!(x[:, :] += 0.01 * v);
    }
}

pub fn knapsack(mut best: Vector<i32>, weight: Vector<i32>, worth: Vector<i32>) {
    for k in 0..weight.len() {
        let w = weight[k];
        idx!(best[w:] = np.maximum(best[w:], best[:-w] + worth[k]));
    }
}

pub fn sepia(mut out: Cube<f32>, image: Cube<f32>) {
    for _ in 0..5 {
        for (c, tint) in [1.0, 0.9, 0.7].into_iter().enumerate() {
            idx!(out[:, :, c] += tint * (0.3 * image[:, :, 0] + 0.6 * image[:, :, 1] + 0.1 * image[:, :, 2]));
        }
    }
}

pub fn nearest(mut distance: Vector<f64>, x: Vector<f64>, y: Vector<f64>, site: Matrix<f64>) {
    for k in 0..site.nrows() {
        idx!(distance[:] = np.minimum(distance, (x - site[k, 0]) ** 2 + (y - site[k, 1]) ** 2));
    }
}

pub fn shallow_water(mut h: Matrix<f64>, mut u: Matrix<f64>, mut v: Matrix<f64>) {
    let (n, m) = h.dim();
    for _ in 0..30 {
        fortran::idx!(u(2:n, :) = 0.99 * u(2:n, :) - 0.1 * (h(2:n, :) - h(1:n-1, :)));
        fortran::idx!(v(:, 2:m) = 0.99 * v(:, 2:m) - 0.1 * (h(:, 2:m) - h(:, 1:m-1)));
        fortran::idx!(h(:, :) = h - 0.1 * (u(2:n+1, :) - u(1:n, :) + v(:, 2:m+1) - v(:, 1:m)));
        fortran::idx!(where (h < 0.0) h = 0.0);
    }
}

pub fn edit_distance(mut cost: Matrix<i32>, a: Vector<i32>, b: Vector<i32>) {
    for i in 0..a.len() {
        for j in 0..b.len() {
            let swap = idx!(cost[i, j]) + i32::from(idx!(a[i] != b[j]));
            let skip = idx!(cost[i, j + 1]).min(idx!(cost[i + 1, j])) + 1;
            idx!(cost[i + 1, j + 1] = swap.min(skip));
        }
    }
}

pub fn density(mut estimate: Vector<f64>, grid: Vector<f64>, sample: Vector<f64>) {
    idx!(estimate[:] = np.sum(np.exp(-50.0 * (grid[:, None] - sample) ** 2), axis=1));
}

pub fn modes(mut u: Matrix<f64>, x: Vector<f64>, y: Vector<f64>) {
    for k in 1..11 {
        idx!(u[:, :] += np.sin(np.pi * k * x[:, None]) * np.cos(np.pi * k * y) * np.exp(-0.1 * k));
    }
}

pub fn gates(mut cell: Vector<f32>, mut hidden: Vector<f32>, x: Vector<f32>) {
    for _ in 0..10 {
        idx!(cell[:] = cell / (1.0 + np.exp(-x - hidden)) + np.tanh(2.0 * x - hidden));
        idx!(hidden[:] = 0.5 * np.tanh(cell));
    }
}

pub fn normals(mut x: Vector<f64>, mut y: Vector<f64>, u: Vector<f64>, v: Vector<f64>) {
    idx!(y[:] = np.sqrt(-2.0 * np.log(u)));
    idx!(x[:] = y * np.cos(2.0 * np.pi * v));
    idx!(y[:] *= np.sin(2.0 * np.pi * v));
}
