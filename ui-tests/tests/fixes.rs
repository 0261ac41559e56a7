//! What the messages advise compiles, and gives the result that the mistake has at home.
//!
//! `ui.rs` checks that each piece of code in a message's advice stands here, letter for letter.

use std::{collections::BTreeMap, ops::MulAssign};

use ix_runtime::{np, prelude::*};
use ndarray::prelude::*;
use num_complex::Complex;

#[test]
fn conversions() {
    let (v, single, bytes) = (array![-1.0, 2.0, 5.0], array![0.5f32, 2.0, 1.0], array![0u8, 7, 0]);
    assert_eq!(idx!(v * (single as f64)), array![-0.5, 4.0, 5.0]);
    assert_eq!(idx!(v[v > (single as f64)]), array![5.0]);
    assert_eq!(fortran::idx!(v(2:3) / (size(v(2:3)) as f64)), array![1.0, 2.5]);
    assert_eq!(idx!(v[(bytes != 0) | (v < 0.0)]), array![-1.0, 2.0]);
}

#[test]
fn mixed_numbers() {
    let (x, n, mask) = (array![2.0], 5usize, array![true]);
    assert_eq!(idx!(n as f64 / 2 * x), array![5.0]);
    assert_eq!(idx!(np.floor_divide(n, 2) * x + np.mod(n, 2)), array![5.0]);
    assert_eq!((idx!(1.0 - mask), idx!(2 - (mask as i64))), (array![0.0], array![1]));
    let z = array![Complex::new(3.0, 4.0)];
    assert_eq!(idx!(np.real(z) + np.abs(z)), array![8.0]);
}

#[test]
fn contents() {
    let mut v = array![1.0f64, 2.0, 6.0];
    let found = v.iter().position(|&x| x > 1.0);
    assert_eq!(idx!(v[found.unwrap()]), 2.0);
    assert_eq!(idx!(v[found.unwrap() + 1]), 6.0);
    assert_eq!(idx!(v - v.mean().unwrap()), array![-2.0, -1.0, 3.0]);
    assert_eq!(idx!(v[v > v.mean().unwrap()]), array![6.0]);
    idx!(v[1] += "0.5".parse::<f64>().unwrap());
    idx!(v[0] = f64::NAN);
    assert!(v[0].is_nan() && v[1] == 2.5);
}

#[test]
fn wrapped_bases() -> Result<(), ndarray::ShapeError> {
    let shaped = || Array::from_shape_vec((1, 2), vec![1.0, 2.0]);
    let (a, b) = (shaped(), shaped());
    assert_eq!(idx!(a.unwrap()[:, 1]), array![2.0]);
    assert_eq!(idx!(b?[:, 0]), array![1.0]);
    Ok(())
}

#[test]
fn maps() {
    let (map, key) = (BTreeMap::from([("key", array![1, 2, 3])]), "key");
    assert_eq!(idx!({ &map["key"] }[1:]), array![2, 3]);
    assert_eq!(idx!({ &map[&key] }[0]), 1);
}

#[test]
fn lists_and_swaps() {
    let (mut a, [i, j], [x, y], n) = (array![0, 0, 9], [1, 2], [3, 4], 2);
    idx!(a[:2] = [x, y]);
    idx!(a[[i, j]] = a[[j, i]]);
    assert_eq!(a, array![3, 9, 4]);
    julia::idx!(a[[i, j]] = a[[j, i]]);
    assert_eq!(a, array![9, 3, 4]);
    fortran::idx!(a([i, j]) = a([j, i]));
    assert_eq!(a, array![3, 9, 4]);
    assert_eq!(julia::idx!(a[[1, 3]]), array![3, 4]);
    assert_eq!(idx!(a[[0, 1].repeat(n)]), array![3, 9, 3, 9]);
    assert_eq!(idx!(a[array![0, 1] * n]), array![3, 4]);

    let b = r_![10:16];
    assert_eq!(idx!(b[r_![0:2, 5]]), array![10, 11, 15]);
    assert_eq!(julia::idx!(b[array![[1, 2], [3, 4]]]), array![[10, 11], [12, 13]]);
    assert_eq!(julia::idx!(vstack((&a, &a)).unwrap()[:, 1]), array![3, 3]);
    idx!(a[:] = (4..7).collect::<Vec<_>>());
    assert_eq!(a, array![4, 5, 6]);
}

#[test]
fn bounds() {
    fn scaled<A: Copy + MulAssign>(mut v: Array1<A>, w: Array1<A>) -> Array1<A> {
        idx!(v[:] *= w);
        v
    }
    assert_eq!(scaled(array![2, 3], array![4, 5]), array![8, 15]);
}

#[test]
fn functions() {
    let (mut v, w) = (array![-3.0f64, 1.0], array![4.0f64, 9.0]);
    assert_eq!(idx!(v[v.len() - 1]), 1.0);
    assert_eq!(idx!(v[v.shape()[0] - 1]), 1.0);
    assert_eq!(idx!(v[v.abs() > 2.0]), array![-3.0]);
    assert_eq!(idx!(v / v.std(0.0)), array![-1.5, 0.5]);
    idx!(v[:] = Array::zeros(2));
    assert_eq!(v, array![0.0, 0.0]);
    fortran::idx!(v(1:1) = sqrt.(w(2:2)));
    fortran::idx!(v(2) = { f64::sqrt(w[0]) });
    assert_eq!(v, array![3.0, 2.0]);
    julia::idx!(v[:] .= w.sqrt());
    assert_eq!(v, array![2.0, 3.0]);
}

#[test]
fn axes_and_products() {
    use ix_runtime::full::fortran;
    use ix_runtime::full::julia;
    let (mut a, b, m) =
        (array![[1.0, -2.0], [3.0, 4.0]], array![1.0, 9.0], array![true, false, false]);
    assert_eq!(julia::idx!(sum(a, dims = 1)), array![[4.0, 2.0]]);
    assert_eq!(julia::idx!(np.dot(a, b)), fortran::idx!(matmul(a, b)));
    assert_eq!(julia::idx!(max.(a, b)), array![[1.0, 1.0], [9.0, 9.0]]);
    assert_eq!(julia::idx!(sqrt.(a))[[1, 1]], 2.0);
    idx!(a[:] = a @ b);
    assert_eq!(a.row(1), array![-17.0, 39.0]);
    assert_eq!(
        (idx!(m[1:] != m[:-1]), idx!(np.diff(m as i8))),
        (array![true, false], array![-1, 0])
    );
    let rows = [1];
    ix_runtime::full::idx!(a.T[:, rows] = a.max());
    assert_eq!(julia::idx!(@. a / $sum(a))[[1, 0]], 39.0 / 100.0);
    assert_eq!(idx!(np.cumsum(a))[3], 100.0);
    let n = 3;
    assert_eq!(fortran::idx!((dble(n), n as f32)), (3.0, 3.0));
}

#[test]
fn what_ndarray_has_for_numpys_other_functions() {
    use ndarray::{MeshIndex, concatenate, linalg, meshgrid, stack};
    let (m, n, x) = (1, 2, 1.0);
    let [zeros, a, b]: [Array2<f64>; 3] =
        [Array::zeros((m, n)), Array::ones((m, n)), Array::from_elem((m, n), x)];
    assert_eq!(
        [Array::zeros(a.raw_dim()), Array::ones(a.raw_dim()), Array::from_elem(a.raw_dim(), x)],
        [&zeros, &b, &a]
    );
    assert_eq!(concatenate![Axis(0), a, b], a.broadcast((2, n)).unwrap());
    assert_eq!((stack![Axis(0), a, b].len(), linalg::kron(&a, &b).len()), (4, 4));
    assert_eq!(a.to_shape((m, n)).unwrap().flatten(), a.cumprod(Axis(0)).row(0));
    let (x, y) = (Array::linspace(0.0, 1.0, n), Array::logspace(10.0, 0.0, 3.0, n));
    assert_eq!(meshgrid((&x, &y), MeshIndex::XY).1, array![[1.0, 1.0], [1000.0, 1000.0]]);
    assert_eq!(idx!(np.sqrt(np.sum(x * *2))), 1.0);
    assert_eq!(Array2::from_diag(&x).triu(0).tril(0).diag().sum(), Array2::<f64>::eye(n)[[0, 0]]);
}

#[test]
fn conditions() {
    let (mut v, mask, x) = (array![1.0, 2.0], array![false, true], 7.0);
    if x > 0.0 {
        fortran::idx!(v(1) = x);
    }
    fortran::idx!(where (mask) v = 0.0);
    assert_eq!(v, array![7.0, 0.0]);
}

#[test]
fn casts() {
    let (x, mut single, mut positions) = (array![1.5f64, 2.5], array![0.0f32, 0.0], array![0, 0]);
    idx!(single[:] += (x as f32));
    idx!(positions[:] = (x as usize));
    assert_eq!((single.to_vec(), positions.to_vec()), (vec![1.5, 2.5], vec![1, 2]));
    assert_eq!(idx!([7, 8, 9][x.mapv(|x| x as usize)]), array![8, 9]);

    type T = f64;
    let (x, mut v) = (array![true, false], array![9.0, 9.0]);
    idx!(v[:] = T::from.(x));
    assert_eq!(v, array![1.0, 0.0]);
    let x = array![4, 9];
    assert_eq!(idx!(np.sqrt(x as f64) + (x as f64) * *2), array![18.0, 84.0]);
}

#[test]
fn numbers() {
    let (mut z, [re, im]) = (array![Complex::new(1.0, 1.0)], [0.0, 1.0]);
    fortran::idx!(z = z * Complex::new(re, im));
    idx!(z[0] += Complex::new(0.0, 2.0));
    assert_eq!(z[0], Complex::new(-1.0, 3.0));
    assert_eq!(idx!(1.5e-3 * array![1.0]), array![0.0015]);
    assert_eq!(julia::idx!(1.5e-3f32 .* [1.0]), array![0.0015f32]);

    let (v, i, x, p) = (array![10, 20, 30, 40], 1, 3, &2);
    assert_eq!(julia::idx!(v[2 * i] + v[2 * (i + 1)] + 2 * x), 66);
    assert_eq!(julia::idx!(12 / (2 * x) + 2 ^ (2 * i)), 6);
    assert_eq!(julia::idx!(12 / (2 * (i + 1))), 3);
    assert_eq!(idx!(x * (*p)), 6);
}

#[test]
fn logic() {
    let (a, x, y) = (array![0, 3, 7], array![true, true, false], array![false, true, false]);
    assert_eq!(idx!(a[(0 < a) & (a < 5)]), array![3]);
    assert_eq!(julia::idx!(a[(0 .< a) .& (a .< 5)]), array![3]);
    assert_eq!(fortran::idx!(pack(a, (0 < a) .and. (a < 5))), array![3]);
    assert_eq!(idx!(a[(x) & (y)]), julia::idx!(a[(x) .& (y)]));
    assert_eq!((idx!(a[(x) | (y)]), idx!(a[~(x)])), (array![0, 3], array![7]));
    assert_eq!(julia::idx!(a[(1:end) .!= 2]), array![0, 7]);

    let (c, x, y) = (false, 3, 0);
    assert_eq!(idx!(a[if c { x } else { y }]), 0);
    assert!(idx!(a.iter().any(|v| *v == x) && (x != 0)));
    let x = array![0.0, 2.0];
    assert_eq!(idx!(x[(x > 0.0) & (x < 3.0)]), array![2.0]);
}

#[test]
fn masks() {
    let (mut a, mask, value) = (array![1, 2, 3], array![true, false, true], 7);
    assert_eq!((idx!(np.count_nonzero(mask)), fortran::idx!(count(mask))), (2, 2));
    assert_eq!(fortran::idx!(sum(pack(a, mask))), 4);
    idx!(a[mask] = value);
    assert_eq!(a, array![7, 2, 7]);
    let value = 8;
    fortran::idx!(where (mask) a = value);
    assert_eq!(a, array![8, 2, 8]);

    let (mut mask, x) = (mask, array![0, 5]);
    idx!(mask[1:] = (x != 0));
    idx!(mask[0] = false);
    assert_eq!(mask, array![false, false, true]);
}

#[test]
fn ranges() {
    let (mut a, n, [lower, upper, stride]) = (array![1, 2, 3], 3, [3, 1, -2]);
    assert_eq!((idx!(a[1:n]), idx!(a[1:])), (julia::idx!(a[2:end]), julia::idx!(a[2:n])));
    assert_eq!(julia::idx!(a[end:-1:1][1:2:n]), fortran::idx!(a(lower:upper:stride)));
    assert_eq!(fortran::idx!(a((/ 1, 3 /))), array![1, 3]);
    julia::idx!(a[begin:3] = (1:3) as i32 .* 2);
    assert_eq!(a, array![2, 4, 6]);

    let (a, n, j) = (array![[1, 2], [3, 4]], 2, 1);
    assert_eq!(fortran::idx!(a(1:n, j)), array![1, 3]);
    assert_eq!(idx![a; 0, :], array![1, 2]);
    assert_eq!(idx!(a[None, ..., 0]), array![[1, 3]]);
    assert_eq!(outer::idx!(a[[0, 1], [0]]), array![[1], [3]]);
    let (t, point) = ([0; 17], ArrayD::from_elem(vec![1; 17], 5));
    assert_eq!(idx!(point[t.as_slice()...]).item(), 5);
}

#[test]
fn dotted_operators() {
    let (mut a, b) = (array![4.0f64, 9.0], array![2.0, 3.0]);
    assert_eq!(julia::idx!(sqrt.(a) .* b), a);
    assert_eq!(julia::idx!(a ./ b .== b .^ 1 .% 5.0), array![true, true]);
    assert_eq!(julia::idx!(min.(a, b) .< max.(a, b)), idx!(np.minimum(a, b) < a));
    assert_eq!(idx!(a.dot(&b)), 35.0);
    julia::idx!(a .*= b);
    assert_eq!(a, array![8.0, 27.0]);
}

#[test]
fn calls() {
    let (x, k, f) = (array![4.0f64, 16.0], 2, |x: &Array1<f64>| x.sum());
    let log = |base: f64, x: f64| x.log(base);
    assert_eq!(julia::idx!((log).(2.0, x)), array![2.0, 4.0]);
    assert_eq!(idx!(np.power(x, k)), array![16.0, 256.0]);
    assert_eq!(fortran::idx!(sqrt.(x)), array![2.0, 4.0]);
    let x = &x;
    assert_eq!(fortran::idx!(x(1) + { f(x) }), 24.0);

    let (mut a, n) = (array![1.0, 5.0], 2);
    assert_eq!(idx!((a - a.mean().unwrap()) / a.std(0.0)), array![-1.0, 1.0]);
    idx!(a[:] = Array::zeros(n));
    assert_eq!(a, array![0.0, 0.0]);
}

#[test]
fn targets() {
    struct Grid {
        u: Array1<i32>,
    }
    let (mut grid, sum, [i, j], x) = (Grid { u: array![0, 0] }, array![5, 6], [1, 2], 3);
    fortran::idx!(grid.u(1:2) = (sum)(j));
    let mut a = grid.u;
    fortran::idx!(a(i) = a(i) + x);
    idx!(a[i] = a[i] * *2);
    assert_eq!(a, array![9, 36]);
}

#[test]
fn views() {
    let (mut a, n) = (array![[-1, 2], [3, 4]], 4);
    idx!(a.view_mut().into_shape_with_order(n).unwrap()[-1] = 0);
    idx![mut a; 1, :1].fill(7);
    assert_eq!(julia::idx!(ref a[2, :]).to_owned(), array![7, 0]);
    julia::idx!(a .*= sign.(a[1, 1:2]));
    assert_eq!(a, array![[1, -2], [7, 0]]);

    let u = OffsetArray::new(array![1, 2], [5]);
    assert_eq!(idx!(u.as_array()[0]), 1);

    #[derive(Clone)]
    struct Person {
        name: &'static str,
    }
    let a = array![Person { name: "Ada" }];
    assert_eq!(field![a; name], array![idx!(a[0]).name]);
}
