//! Costly functions are computed ahead of a statement's loop. Each path must give the bits of the
//! function of one value.

use std::cell::Cell;

use ix_runtime::{full, np, prelude::*};
use ndarray::{Array, Array1, Array2, Axis, Dimension, ShapeBuilder, Zip, array, s};
use num_complex::{Complex32, Complex64};

/// Values from -4 to 4, in no order.
fn spread<D: Dimension>(shape: impl ShapeBuilder<Dim = D>) -> Array<f64, D> {
    let mut count = 0;
    Array::from_shape_simple_fn(shape, || {
        count += 1;
        f64::from(count * 37 % 1009) / 126.0 - 4.0
    })
}

/// Lengths on both sides of an inline row, of a line that is not staged, and of a part.
const LENGTHS: [usize; 9] = [0, 1, 8, 9, 32, 33, 2048, 2049, 4500];

#[test]
fn a_vector_of_any_length_gets_the_functions_of_its_elements() {
    for x in LENGTHS.map(spread) {
        let expected = x.mapv(|x| np::tanh(np::exp(0.5 * x) - np::cos(x)) * np::log(1.0 + x * x));
        assert_eq!(idx!(np.tanh(np.exp(0.5 * x) - np.cos(x)) * np.log(1.0 + x * x)), expected);
        let (single, mut y) = (x.mapv(|x| x as f32), Array1::zeros(x.len()));
        idx!(y[::-1] = np.sin(single) + np.exp(x) as f32);
        let expected = x.mapv(|x| np::sin(x as f32) + np::exp(x) as f32);
        assert_eq!(y.slice(s![..;-1]), expected);
    }
}

#[test]
fn a_broadcast_operand_gives_the_same_values_in_every_layout() {
    for (rows, columns) in [(1, 1), (0, 4), (50, 3), (3, 50), (50, 50), (3, 2100), (2100, 3)] {
        let (u, v) = (spread(rows), spread(columns));
        for is_column_major in [false, true] {
            let mut z = spread((rows, columns).set_f(is_column_major));
            let expected = Array2::from_shape_fn(z.dim(), |(i, j)| {
                np::cos(u[i]) * np::tan(v[j]) + np::exp(z[[i, j]] * np::sin(v[j]))
            });
            idx!(z[:, :] = np.cos(u[:, None]) * np.tan(v) + np.exp(z * np.sin(v)));
            assert_eq!(z, expected, "{rows} by {columns}");
        }
    }
}

#[test]
fn the_other_dialects_broadcast_and_pour_a_stage() {
    let (u, mut z) = (spread(60), spread((60, 5)));
    let expected = Array2::from_shape_fn(z.dim(), |(i, j)| np::exp(u[i]) * z[[i, j]]);
    assert_eq!(julia::idx!(exp.(u) .* z), expected);
    let long = spread(300);
    julia::idx!(z[:, :] = sin.(long));
    assert_eq!(z, Array2::from_shape_fn(z.dim(), |(i, j)| np::sin(long[i + 60 * j])));
    let repeated = u.broadcast((7, 60)).unwrap();
    assert_eq!(full::fortran::idx!(cos(repeated) + repeated), repeated.mapv(|x| np::cos(x) + x));
}

#[test]
fn a_stage_reads_its_target_before_it_changes() {
    for len in [40, 4500] {
        let start = spread(len + 3);
        let sines = start.mapv(np::sin);
        for (to, from) in [(0, 3), (3, 0), (1, 1)] {
            let (mut a, mut expected) = (start.clone(), start.clone());
            let value = &sines.slice(s![from..from + len]) + &start.slice(s![1..=len]);
            expected.slice_mut(s![to..to + len]).assign(&value);
            idx!(a[to:to + len] = np.sin(a[from:from + len]) + a[1:len + 1]);
            assert_eq!(a, expected, "{to} from {from}");
        }
    }
    let mut a = spread((40, 40));
    let expected = &a * &a.row(7).mapv(np::exp);
    idx!(a[:, :] *= np.exp(a[7]));
    assert_eq!(a, expected);
}

#[test]
fn a_stage_looks_elements_up_and_finds_a_bad_index() {
    let x = spread(50);
    for len in [5, 100, 3000] {
        let mut i = Array1::from_shape_fn(len, |k| k * 7 % 50);
        let (column, mut z) = (i.mapv(|k| np::exp(x[k])), Array2::<f64>::zeros((4, len)));
        assert_eq!(idx!(np.exp(x[i])), column);
        idx!(z[:, :] += np.exp(x[i]));
        assert_eq!(z, column.broadcast((4, len)).unwrap());

        i[len - 1] = 50;
        let expected = try_idx!(x[i]).unwrap_err();
        assert_eq!(try_idx!(np.exp(x[i])).unwrap_err(), expected);
        assert_eq!(try_idx!(np.sum(np.exp(x[i]) * z)).unwrap_err(), expected);
        assert_eq!(try_idx!(z[:, :] += np.exp(x[i])).unwrap_err(), expected);
        assert_eq!(z, column.broadcast((4, len)).unwrap());
    }
}

#[test]
fn masks_scatters_and_reductions_take_a_stage() {
    let (x, v) = (spread((70, 90)), spread(90));
    let values = x.mapv(np::cos) * v.mapv(np::exp);
    assert_eq!(idx!(x[np.cos(x) * np.exp(v) > 0.5]), idx!(x[values > 0.5]));
    assert_eq!(idx!(np.max(np.cos(x) * np.exp(v))), idx!(np.max(values)));
    assert_eq!(idx!(np.argmin(np.cos(x) * np.exp(v), axis = 0)), idx!(np.argmin(values, axis = 0)));
    assert!((idx!(np.sum(np.cos(x) * np.exp(v))) - values.sum()).abs() < 1e-9);

    let (mut z, back) = (x.clone(), Array1::from_iter((0..70usize).rev()));
    idx!(z[back] = np.cos(x) * np.exp(v));
    assert_eq!(z, values.select(Axis(0), back.as_slice().unwrap()));
    let mut column = spread(70);
    idx!(column[back] = np.cos(x[:, 0]) * np.exp(v[0]));
    assert_eq!(column, z.column(0));

    z.assign(&x);
    idx!(z[x > 0.0] = np.log(x[x > 0.0]));
    assert_eq!(z, x.mapv(|x| if x > 0.0 { np::log(x) } else { x }));
}

#[test]
fn complex_numbers_and_powers_are_staged_too() {
    let (x, v, p) = (spread((30, 40)), spread(40).abs(), 1.5);
    let waves = v.mapv(|v| Complex64::new(0.0, v).exp());
    assert_eq!(
        idx!(x * np.exp(1j * v)),
        Zip::from(&x).and_broadcast(&waves).map_collect(|x, w| x * w)
    );
    assert_eq!(idx!(x * v * *p), &x * &v.powf(p));
}

#[test]
fn the_modulus_neither_overflows_nor_vanishes() {
    let sizes =
        [0.0, 5e-324, 1e-300, 1e-160, 1e-140, 0.3, 1e150, 1e160, 1e308, f64::INFINITY, f64::NAN];
    let z = Array1::from_iter(sizes.iter().flat_map(|&re| sizes.map(|im| Complex64::new(-re, im))));
    for (z, ours) in z.iter().zip(idx!(np.abs(z))) {
        let exact = z.norm();
        let is_near = (ours - exact).abs() <= exact * f64::EPSILON;
        assert!(is_near || ours == exact || (ours.is_nan() && exact.is_nan()), "{z}: {ours:e}");
    }
    let single = array![Complex32::new(3e30, 4e30), Complex32::new(5.0, -12.0)];
    assert_eq!(idx!(np.abs(single)), single.mapv(Complex32::norm));
}

#[test]
fn an_argument_that_may_fail_is_computed_only_where_it_is_wanted() {
    let (k, n) = (Array1::from_iter(0..100), Array1::from_shape_fn(100, |k| k as i32 % 3));
    let quotient = |(&k, &n): (&i32, &i32)| (n != 0).then(|| np::exp(f64::from(k / n)));
    let expected = Array1::from_iter(k.iter().zip(&n).map(|it| quotient(it).unwrap_or(0.0)));
    let mut y = Array1::<f64>::zeros(100);
    full::fortran::idx!(where (n /= 0) y = exp(dble(k / n)));
    assert_eq!(y, expected);
    assert_eq!(idx!(n != 0 && np.exp((k / n) as f64) > 2.0), expected.mapv(|y| y > 2.0));
    assert_eq!(idx!(n[:] != 0 && np.exp((k[:] / n[:]) as f64) > 2.0), expected.mapv(|y| y > 2.0));

    let (x, zero) = (spread(100), 0);
    full::fortran::idx!(where (x > 9.0) y = exp(dble(1 / zero)));
    full::fortran::idx!(y(1:zero) = x(1:zero) * log(real(6 / zero)));
    idx!(y[:zero] = x[:zero] * np.exp((6 % zero) as f64));
    let none = std::hint::black_box(0usize);
    idx!(y[:none] = x[:none] * np.exp((none - 1) as f64));
    full::fortran::idx!(where (x > 0.0) y = log(x / 2.0));
    assert_eq!(
        y,
        Zip::from(&x).and(&expected).map_collect(|&x, &y| if x > 0.0 {
            np::log(x / 2.0)
        } else {
            y
        })
    );
}

#[test]
fn a_users_function_is_called_for_every_element_of_the_result() {
    struct Counter(Cell<usize>);

    impl Counter {
        fn exp(&self, x: f64) -> f64 {
            self.0.set(self.0.get() + 1);
            x
        }
    }

    let (u, v, mut calls) = (spread(30), spread(40), 0);
    let mut count = |x: f64| {
        calls += 1;
        x
    };
    let product = idx!(np.exp(count.(u[:, None])) * count.(v));
    assert_eq!((product, calls), (&u.mapv(np::exp).insert_axis(Axis(1)) * &v, 2400));

    let np = Counter(Cell::new(0));
    assert_eq!(
        idx!(np.exp(u[:, None]) * v + np.exp(u[0])),
        &u.clone().insert_axis(Axis(1)) * &v + u[0]
    );
    assert_eq!(np.0.replace(0), 2400);
    _ = idx!(np.exp(u[:, None]) ** 2.5 * v + cos.(np.exp(v)));
    assert_eq!(np.0.replace(0), 2400);
    let mut y = spread(40);
    full::fortran::idx!(where (v > 0.0) y = sin(np.exp(v)));
    assert_eq!(np.0.get(), idx!((v > 0.0).sum()));
}

#[test]
fn a_function_of_integer_scalars_takes_the_precision_beside_it() {
    let (x, n) = (array![1.0f32, 2.0], 3usize);
    assert_eq!(idx!(x * np.log(n)), &x * np::log(3.0f64) as f32);
    assert_eq!(idx!(x * np.exp(np.cos(n - 5))), &x * np::exp(np::cos(-2.0f64)) as f32);
}

#[test]
fn calls_nest_deeper_than_stages_do() {
    let x = spread(40);
    let deep =
        idx!(np.sin(np.sin(np.sin(np.sin(np.sin(np.sin(np.sin(np.sin(np.sin(np.sin(x)))))))))));
    assert_eq!(deep, x.mapv(|x| (0..10).fold(x, |x, _| np::sin(x))));
}
