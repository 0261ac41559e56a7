//! `par_idx!` beside `idx!`, bit for bit, with all work shared. `indexing.rs` does so for subscripts.

use ix_runtime::full::*;
use ix_tests::{Boxed, Entropy, Seeded, THREADS, caught, draw_array, draw_shape, on_threads};
use ndarray::{Array1, ArrayBase, ArrayD, Data, Dimension, Ix1, Ix2};

use crate::for_seeds;

/// Tells apart what `==` does not: the signs of zeros, and layouts.
trait Bits {
    fn bits(&self) -> Vec<u64>;
}

macro_rules! bits {
    ($($type:ty: |$it:ident| $bits:expr;)*) => {$(
        impl Bits for $type {
            fn bits(&self) -> Vec<u64> {
                let $it = self;
                vec![$bits]
            }
        }
    )*};
}

bits! {
    // Rust does not say which NaN an operation gives.
    f64: |it| if it.is_nan() { u64::MAX } else { it.to_bits() };
    f32: |it| f64::from(*it).bits()[0];
    i32: |it| *it as u64;
    isize: |it| *it as u64;
    usize: |it| *it as u64;
    bool: |it| *it as u64;
    Boxed: |it| *it.0 as u64;
}

impl<S: Data<Elem: Bits>, D: Dimension> Bits for ArrayBase<S, D> {
    fn bits(&self) -> Vec<u64> {
        let axes = self.shape().iter().zip(self.strides());
        let axes = axes.flat_map(|(&len, &stride)| [len as u64, stride as u64]);
        axes.chain(self.iter().flat_map(Bits::bits)).collect()
    }
}

/// Compares a read, or a write `to` a copy of that variable. Failures must agree too.
macro_rules! same {
    ($entropy:ident, to $a:ident, $($dialect:ident ::)? ($($statement:tt)*)) => {{
        let [mut alone, mut shared] = [(); 2].map(|()| $a.clone());
        let expected = caught(|| { let $a = &mut alone; $($dialect::)?idx!($($statement)*) });
        let threads = $entropy.pick(&THREADS);
        let seen = on_threads(threads, || { let $a = &mut shared; $($dialect::)?par_idx!($($statement)*) });
        assert_eq!(seen, expected, "{}", stringify!($($statement)*));
        assert!(shared.bits() == alone.bits(), "{} on {:?}", stringify!($($statement)*), $a.shape());
    }};
    ($entropy:ident, $($dialect:ident ::)? ($($statement:tt)*)) => {{
        let expected = caught(|| $($dialect::)?idx!($($statement)*).bits());
        let seen = on_threads($entropy.pick(&THREADS), || $($dialect::)?par_idx!($($statement)*).bits());
        assert!(seen == expected, "{}: {:?}", stringify!($($statement)*), [seen.err(), expected.err()]);
    }};
}

/// Their sum shows the order in which they were added.
fn floats(entropy: &mut Seeded, shape: &[usize]) -> ArrayD<f64> {
    draw_array(entropy, shape, |bulk| bulk.between(-1_000_000, 1_000_000) as f64 / 300_007.0)
}

/// Of both signs, so that an extreme shows which of its equals was taken.
fn zeros(entropy: &mut Seeded, shape: &[usize]) -> ArrayD<f64> {
    draw_array(entropy, shape, |bulk| bulk.pick(&[0.0, -0.0, -1.0]))
}

/// A shape with a few sections, runs or blocks on some axis.
fn long_shape(entropy: &mut Seeded) -> Vec<usize> {
    const LENGTHS: [usize; 14] =
        [1, 2, 3, 5, 17, 33, 70, 130, 600, 1300, 2049, 9000, 33_000, 70_001];
    loop {
        let shape: Vec<_> = (0..=entropy.below(3)).map(|_| entropy.pick(&LENGTHS)).collect();
        if (4000..=100_000).contains(&shape.iter().product::<usize>()) {
            return shape;
        }
    }
}

fn soften(x: f64, by: f64) -> f64 {
    x / (by + x.abs())
}

#[test]
fn expressions_and_their_writes() {
    for_seeds(200, |entropy| {
        let rank = 1 + entropy.below(4);
        let shape = draw_shape(entropy, rank);
        let stretched = Vec::from_iter(shape.iter().map(|&len| entropy.pick(&[len, 1])));
        let (a, x, y) =
            (floats(entropy, &shape), floats(entropy, &shape), floats(entropy, &stretched));
        same!(entropy, (x * y - 1.5));
        same!(entropy, (np.exp(x) * np.cos(y) + np.tan(x + y)));
        same!(entropy, (soften.(x, y * y) > 0.3));
        same!(entropy, fortran::(pack(a, x > a)));
        same!(entropy, to a, (a += x * np.sin(y)));
        same!(entropy, to a, (a[a > x] = 0));
        same!(entropy, to a, (a[soften.(x, 1.0) > y] *= a[soften.(x, 1.0) > y] + 2));
        same!(entropy, to a, fortran::(where (x > 0) a = log(x) + a));
        same!(entropy, to a, julia::(a[a .< x] .= x[a .< x]));

        let boxes = x.map(|&it| Boxed(Box::new(it as i32)));
        let boxed = |x: f64| Boxed(Box::new((x * 99.0) as i32));
        same!(entropy, (boxed.(x + y)));
        same!(entropy, to boxes, (boxes += boxed.(y)));
    });
}

#[test]
fn vectors_and_their_gathers() {
    for_seeds(200, |entropy| {
        let len = entropy.pick(&[1, 2, 9, 70, 700, 5000]);
        let [a, x] =
            [(); 2].map(|()| floats(entropy, &[len]).into_dimensionality::<Ix1>().unwrap());
        let beyond = entropy.pick(&[0, 0, 0, 2]);
        let i = Array1::from_shape_fn(len, |_| {
            entropy.between(-(len as isize), len as isize - 1 + beyond)
        });
        let divisors = i.mapv(|it| it + 2);
        same!(entropy, (x[i] * a));
        same!(entropy, (x[i]));
        if let Ok(picked) = try_idx!(ref x[i]) {
            same!(entropy, (picked - a));
        }
        same!(entropy, (x[np.abs(i) / divisors]));
        same!(entropy, (np.sum(x[i] * a)));
        same!(entropy, to a, (a[:] = soften.(x, 2.0)));
        same!(entropy, to a, (a[:] += x[i]));
        same!(entropy, to a, (a[:] = a[i] - x));
        same!(entropy, to a, (a[i] = x));
        same!(entropy, to a, (a[i] += x));
    });
}

#[test]
fn writes_that_read_their_own_target() {
    for_seeds(150, |entropy| {
        let shape = [entropy.pick(&[3, 20, 60, 200]), entropy.pick(&[3, 9, 40, 130])];
        let a = floats(entropy, &shape).into_dimensionality::<Ix2>().unwrap();
        let k = 1 + entropy.below(2);
        same!(entropy, to a, (a[k:] += a[:-k]));
        same!(entropy, to a, (a[:-k, 1:] = np.sin(a[k:, :-1]) - a[:-k, 1:]));
        same!(entropy, to a, (a[:, k:] -= a[:, :-k]));
        same!(entropy, to a, (a[1:-1, 1:-1] += a[2:, 1:-1] + a[:-2, :-2] * a[1:-1, 2:]));
        same!(entropy, to a, (a[:] = a[::-1] + a[:, ::-1]));
        same!(entropy, to a, (a[1:] = a[:-1] / np.exp(a[k])));

        let v = Array1::from_iter(a);
        same!(entropy, to v, (v[k:] += v[:-k]));
        same!(entropy, to v, (v[k:-k] = v[2 * k:] - v[:-2 * k]));
    });
}

#[test]
fn reductions_of_all_values() {
    for_seeds(25, |entropy| {
        let shape = long_shape(entropy);
        let (a, z) = (floats(entropy, &shape), zeros(entropy, &shape));
        let (row, half) = (floats(entropy, &shape[shape.len() - 1..]), idx!(a[..., 0:1] > 0));
        same!(entropy, (np.sum(a)));
        same!(entropy, (np.sum((a * row) as f32)));
        same!(entropy, (np.sum(np.exp(a) * a[..., :1])));
        same!(entropy, (np.sum((a * 1e5) as i32)));
        same!(entropy, (np.sum(a[a > row])));
        same!(entropy, (np.sum(a[..., row > -3])));
        same!(entropy, (z.max()));
        same!(entropy, (np.max(z[(a > 0) | half])));
        same!(entropy, (np.mean(a[a > 0])));
        same!(entropy, (np.argmax(a[a < 1])));
        same!(entropy, (a.var()));
        same!(entropy, (np.mean(a * row)));
        same!(entropy, (a.argmin()));
        same!(entropy, fortran::(maxval(z, mask = a > 0)));
    });
}

#[test]
fn reductions_along_an_axis() {
    for_seeds(40, |entropy| {
        let shape = long_shape(entropy);
        let (a, z, k) =
            (floats(entropy, &shape), zeros(entropy, &shape), entropy.below(shape.len()));
        same!(entropy, (a.sum(k)));
        same!(entropy, (a.var(k)));
        same!(entropy, (np.var(a * 3, k)));
        same!(entropy, (z.max(k)));
        same!(entropy, (np.argmax(z, k)));
        same!(entropy, (np.prod(1 + a / 999, k)));
        same!(entropy, (np.any(a > 3.3, k)));
    });
}
