//! Functions of each element, beside `mapv` of the standard library's. Each case is named by its
//! type and its statement, which is NumPy's too.
//! `cargo bench --bench functions [NAME…]`; `tools/functions.py` adds NumPy.

#[expect(dead_code, reason = "nothing is written here")]
mod support;

use std::{hint::black_box, time::Duration};

use ix_runtime::{
    idx,
    ndarray::{Array1, Axis, NdFloat, s},
    np,
};
use num_complex::Complex;
use support::{Random, header, race, wanted};

const BUDGET: Duration = Duration::from_millis(80);
/// The operands stay in the second cache.
const LEN: usize = 10_000;

#[rustfmt::skip]
fn cases<A: NdFloat>(element: &str, random: &mut Random) {
    let float = |x: f64| A::from(x).unwrap();
    let (x, y, m) = (random.array(LEN, float), random.array(LEN, float), random.array((100, 100), float));
    let (row, few, p) = (random.array(100, float), random.array(20, float), black_box(float(1.7)));
    let (i, z) = (random.array(LEN, |x| (x * LEN as f64) as usize), pairs(&x, &y, Complex::new));

    macro_rules! cases {
        ($([$($ours:tt)*] $theirs:expr;)*) => {$(
            let name = format!("{element} {}", stringify!($($ours)*));
            if wanted(&name) {
                let errors = (idx!($($ours)*) - $theirs).mapv(|it| Complex::<A>::from(it).norm());
                assert!(errors.iter().all(|&it| it < float(1e-4)), "{name}: the results differ");
                race(&name, BUDGET, || idx!($($ours)*), || $theirs);
            }
        )*};
    }
    cases! {
        [np.exp(x)] x.mapv(A::exp);
        [np.log(x)] x.mapv(A::ln);
        [np.sin(x)] x.mapv(A::sin);
        [np.cos(x)] x.mapv(A::cos);
        [np.tanh(x)] x.mapv(A::tanh);
        [np.exp(few)] few.mapv(A::exp);
        [np.exp(row)] row.mapv(A::exp);
        [np.exp(x[::2])] x.slice(s![..;2]).mapv(A::exp);
        [np.exp(m[:, :3])] m.slice(s![.., ..3]).mapv(A::exp);
        [np.exp(x[i])] i.mapv(|k| x[k].exp());
        [m * np.exp(p)] &m * p.exp();
        [m * np.tan(row)] &m * &row.mapv(A::tan);
        [m * np.sqrt(row)] &m * &row.mapv(A::sqrt);
        [np.cos(row[:, None]) * np.sin(row)] &row.mapv(A::cos).insert_axis(Axis(1)) * &row.mapv(A::sin);
        [np.sqrt(x)] x.mapv(A::sqrt);
        [np.tan(x)] x.mapv(A::tan);
        [np.arcsin(x)] x.mapv(A::asin);
        [np.arccos(x)] x.mapv(A::acos);
        [np.arctan(x)] x.mapv(A::atan);
        [np.sinh(x)] x.mapv(A::sinh);
        [np.cosh(x)] x.mapv(A::cosh);
        [np.log2(x)] x.mapv(A::log2);
        [np.log10(x)] x.mapv(A::log10);
        [np.log1p(x)] x.mapv(A::ln_1p);
        [np.expm1(x)] x.mapv(A::exp_m1);
        [np.power(x, y)] pairs(&x, &y, A::powf);
        [x ** 1.5] x.mapv(|x| x.powf(float(1.5)));
        [np.arctan2(y, x)] pairs(&y, &x, A::atan2);
        [np.hypot(x, y)] pairs(&x, &y, A::hypot);
        [np.floor(x)] x.mapv(A::floor);
        [np.round(x)] x.mapv(A::round);
        [np.sign(x)] x.mapv(A::signum);
        [np.mod(x, y)] pairs(&x, &y, |x, y| x % y);
        [np.floor_divide(x, p)] x.mapv(|x| (x / p).floor());
        [np.abs(z)] z.mapv(Complex::norm);
        [np.angle(z)] z.mapv(Complex::arg);
        [np.sqrt(z)] z.mapv(Complex::sqrt);
        [np.exp(z)] z.mapv(Complex::exp);
        [np.log(z)] z.mapv(Complex::ln);
    }
}

fn pairs<A: Copy, T>(x: &Array1<A>, y: &Array1<A>, function: impl Fn(A, A) -> T) -> Array1<T> {
    x.iter().zip(y).map(|(&x, &y)| function(x, y)).collect()
}

fn main() {
    header();
    cases::<f64>("f64", &mut Random(1));
    cases::<f32>("f32", &mut Random(1));
}
