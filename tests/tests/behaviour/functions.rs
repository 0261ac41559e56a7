//! Dot calls, `np`, powers, casts and reductions.

use std::{cell::Cell, convert::identity, rc::Rc};

use ix_runtime::{fortran, idx, julia, np, outer, try_idx};
use ndarray::{Array1, NdFloat, array};

use crate::{assert_is, counting, error, panic_text};

/// Tells the zeros apart, and takes NaN for equal to itself.
fn text(values: Array1<f64>) -> String {
    format!("{:?}", values.to_vec())
}

#[test]
fn a_dot_call_takes_any_function_and_broadcasts() {
    fn soft(v: f64, k: f64) -> f64 {
        v / (k + v)
    }
    fn sqrt(v: f64) -> f64 {
        -v
    }
    let (x, all) = (array![1.0, 4.0], [f64::sqrt]);
    assert_eq!(idx!(soft.(x[:, None], [1.0, 4.0])), array![[0.5, 0.2], [0.8, 0.5]]);
    assert_eq!(outer::idx!(f64::sqrt.(x) + all[0].(x)), array![2.0, 4.0]);
    assert_eq!(julia::idx!(sqrt.(x) .+ (sqrt).(x)), array![0.0, -2.0]);
    assert_eq!(fortran::idx!((|v| v + 1.0).(x(:))), array![2.0, 5.0]);
    assert!(error(try_idx!(soft.(x, [1.0, 2.0, 3.0]))).contains("broadcast"));
}

#[test]
fn a_users_function_sees_each_element_once() {
    let (mut a, mut calls) = (counting([3, 5]), 0);
    let mut count = |v: i32| {
        calls += 1;
        v
    };
    assert_eq!(idx!(a[count.(a) > 12]), array![13, 14]);
    idx!(a[count.(a) > 12] += [1, 2]);
    assert_eq!(idx!(np.sum(count.(a))), 108);
    fortran::idx!(where (a < 2) a = count.(a));
    assert_eq!(calls, 47);
}

#[test]
fn a_panic_in_a_users_function_leaks_nothing() {
    let (shared, calls, a) = (Rc::new(()), Cell::new(0), counting([9]));
    let make = |_: i32| {
        assert!(calls.replace(calls.get() + 1) < 5, "enough");
        shared.clone()
    };
    assert_eq!(panic_text(|| idx!(make.(a))), "enough");
    assert_eq!(Rc::strong_count(&shared), 1);
}

#[test]
fn numpys_functions_keep_nan_and_floor() {
    let x = array![-0.0, f64::NAN, -7.5];
    assert_eq!(text(idx!(np.abs(x))), "[0.0, NaN, 7.5]");
    assert_eq!(text(idx!(np.sign(x))), "[0.0, NaN, -1.0]");
    assert_eq!(text(idx!(np.maximum(x, 1.0) + np.minimum(1.0, x))), "[1.0, NaN, -6.5]");
    assert_eq!(text(idx!(np.mod([4.0, 7.5], -2.0))), "[-0.0, -0.5]");
    assert_eq!(text(idx!(np.floor_divide([1.0, -7.5, 1.0], [0.1, 2.0, 0.0]))), "[9.0, -4.0, inf]");
    let a = array![-7, 7, i32::MIN];
    assert_eq!(idx!(np.mod(a, [3, 0, -1])), array![2, 0, 0]);
    assert_eq!(idx!(np.floor_divide(a, [2, -2, 3])), array![-4, -4, -715_827_883]);
    assert_eq!(idx!(np.floor_divide([7u8], 2) + np.sign([3u8]) + np.abs([1u8])), array![5]);
}

#[test]
fn julias_functions_have_julias_meanings() {
    let x = array![-0.0, f64::NAN, 3.0];
    assert_eq!(text(julia::idx!(sign.(x))), "[-0.0, NaN, 1.0]");
    assert_eq!(text(julia::idx!(min.(x, 0.0, 1.0))), "[-0.0, NaN, 0.0]");
    assert_eq!(text(julia::idx!(max.(0.0, x))), "[0.0, NaN, 3.0]");
    assert_eq!(text(julia::idx!(clamp.(x, 1.0, 2.0))), "[1.0, NaN, 2.0]");
    assert_eq!(julia::idx!(mod.([-7, 7], 3)), array![2, 1]);
}

#[test]
fn functions_and_constants_work_in_generic_code() {
    fn area<T: NdFloat>(r: &mut Array1<T>) -> T {
        idx!(r[r < T::zero()] = np.nan);
        idx!(r[np.isnan(r)] = -np.inf);
        idx!(r[:] = np.where(r > -np.inf, np.abs(r) ** 0.5, np.pi));
        idx!(np.max(np.pi * np.minimum(r, np.inf) * *2))
    }
    assert_eq!(area(&mut array![16.0f32, -1.0]), 16.0 * std::f32::consts::PI);
}

#[test]
fn one_rule_adapts_a_constant_in_operators_arguments_and_writes() {
    fn turns<T: NdFloat>(mut a: Array1<T>) -> [T; 7] {
        let (x, m) = (a[0], array![false, false, true]);
        idx!(a[0] = 2.0 * np.pi);
        idx!(a[1:2] += np.pi / 2.0);
        fortran::idx!(where (m) a = -np.pi / 2.0);
        let arguments = idx!(np.clip(x, np.pi, np.inf)) + julia::idx!(max.(x, x, np.pi));
        assert!(idx!(x < np.pi) && idx!(np.pi > x));
        [
            a[0],
            a[1],
            a[2],
            idx!(x * np.pi),
            idx!(np.pi / x),
            arguments,
            fortran::idx!(max(np.pi, x)),
        ]
    }
    let pi = std::f32::consts::PI;
    let expected = [2.0 * pi, pi / 2.0, -pi / 2.0, 2.0 * pi, pi / 2.0, 2.0 * pi, pi];
    assert_eq!(turns(array![2.0f32, 0.0, 0.0]), expected);
}

#[test]
fn a_rule_never_refuses_what_rust_takes() {
    struct Shim;
    impl Shim {
        fn maximum(&self, x: f64, times: i32) -> f64 {
            x * f64::from(times)
        }
    }
    let (x, m) = (array![0.5, 2.0], array![true, false]);
    let (part, whole): (&[i32], _) = (&[1], &[2, 3]);
    assert_eq!(idx!(np.where(m, { Some(part) }, None)), array![Some(part), None]);
    assert_eq!(idx!(np.where(m, identity.([part]), identity.([whole]))), array![part, whole]);
    assert_eq!(idx!(np.power(x, 2)), array![0.25, 4.0]);
    let word = "b".to_string();
    assert_eq!(idx!(["a".to_string()] + &word), array!["ab"]);
    let np = Shim;
    assert_eq!(idx!(np.maximum(x, 3)), array![1.5, 6.0]);
}

#[test]
fn an_argument_is_read_through_a_pointer_even_under_a_sign_or_a_call() {
    fn half(x: f64) -> f64 {
        x / 2.0
    }
    let (x, m, all) = (array![0.5, 2.0], array![true, false], array![&1.0, &4.0]);
    let (low, high) = (&mut 1.0, Rc::new(1.5));
    assert_eq!(idx!(np.clip(x, low, high)), array![1.0, 1.5]);
    assert_eq!(idx!(np.clip(x, -high, np.minimum(np.abs(low), x))), array![0.5, 1.0]);
    assert_eq!(idx!(np.where(m, x, np.sqrt(all)) + np.minimum(x, high * *2)), array![1.0, 4.0]);
    assert_eq!(idx!(np.maximum(x, np.minimum(all, all))), array![1.0, 4.0]);
    assert_eq!(fortran::idx!(max(x, -low, min(low, low)) + merge(x, high, m)), array![1.5, 3.5]);
    assert_eq!(idx!(half.(low) + half.(-high) + half.(all) + half.(&high)), array![1.0, 2.5]);
    let (list, count) = (std::cell::RefCell::new(vec![7, 8]), |all: Vec<i32>, k: usize| all[k]);
    let guard = list.borrow();
    assert_eq!(idx!(count.(guard, [1, 1, 0])), array![8, 8, 7]);

    #[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
    struct Depth(f64);
    impl std::ops::Deref for Depth {
        type Target = f64;
        fn deref(&self) -> &f64 {
            &self.0
        }
    }
    impl std::ops::Neg for Depth {
        type Output = Self;
        fn neg(self) -> Self {
            Self(1.0 - self.0)
        }
    }
    let depth = Depth(3.0);
    assert_eq!(idx!(identity.(np.minimum(depth, -depth))), Depth(-2.0));
}

#[test]
fn a_parameter_infers_the_type_of_an_operand_under_a_sign() {
    let (x, a, b) = (array![-3.0f32, 2.0], Array1::ones(2), Array1::ones(2));
    assert_eq!(fortran::idx!(max(x, -a)), array![-1.0, 2.0]);
    assert_eq!(idx!(u8::count_ones.(!b)), array![7, 7]);
}

#[test]
fn powers_bind_as_at_home_and_are_exact_in_an_index() {
    let (x, p, k) = (array![2.0, 4.0], &3, 2u8);
    assert_eq!(idx!(-x * *2 + x * *(-1)), array![-3.5, -15.75]);
    assert_eq!(idx!(*p * *2), 9);
    assert_eq!(julia::idx!(x .^ k .+ 2.0 .^ x .+ (2^k^2) as f64), array![24.0, 48.0]);
    let a = counting([300]);
    assert_eq!((idx!(a[k * *8]), julia::idx!(a[k ^ 8]), fortran::idx!(a(k * *8))), (256, 255, 255));
    assert!(error(julia::try_idx!(a[2 ^ -k])).contains("negative exponent"));
}

#[test]
fn a_cast_applies_to_each_element_and_still_takes_enums() {
    type Real = f32;
    enum Colour {
        Red,
        Green,
    }
    let (mut a, green) = (counting([3]), Colour::Green);
    assert_eq!(idx!(a as Real / 2.0), array![0.0, 0.5, 1.0]);
    assert_eq!(idx!(a[Colour::Red as usize] + a[green as usize]), 1);
    type Position = u8;
    assert_eq!(idx!(a[green as Position] + a[green as ::core::ffi::c_int]), 2);
    idx!(a[a as f64 > 0.5] = a[::-1][:2] as i32);
    idx!(a[a[0] as usize] = ((a > 0) as i32).sum());
    assert_eq!(a, array![2, 2, 1]);
}

#[test]
fn reductions_give_scalars_and_may_read_the_target() {
    let mut a = counting([2, 3]);
    assert_is!(idx!(np.sum(a > 1) + (a > 3).sum() + np.count_nonzero(a)), usize, 11);
    assert_is!(idx!((a * a).sum() + np.min(&a) + np.max(a[0])), i32, 57);
    assert!(idx!(np.any(a) & !np.all(a) & np.all(a[:0] > 9)));
    idx!(a[a == np.max(a)] -= np.sum(a));
    assert_is!(fortran::idx!(COUNT(a < 0) + size(a)), isize, 7);
    assert_eq!(fortran::idx!(sum(merge(a, 0, a > 0))), 10);
    assert!(error(try_idx!(np.min(a[:0]))).contains("empty"));
    assert!(idx!(np.max([1.0, f64::NAN, 2.0])).is_nan());
}

#[test]
fn index_functions_make_indices() {
    let (mut a, rows) = (counting([3, 3]), vec![true, false, true]);
    assert_eq!(idx!(a[np.arange(a.nrows()), np.arange(2, -1, -1)]), array![2, 4, 6]);
    assert_eq!(idx!(a[np.ix_(rows, np.arange(1, 3))]), array![[1, 2], [7, 8]]);
    idx!(a[np.where(a > 1)] = 0);
    assert_eq!(idx!(a[np.nonzero(a)]), array![1]);
    assert_eq!(error(try_idx!(a[np.arange(0, 1, 0)])), "the step cannot be zero");
}

#[test]
fn a_variable_called_np_keeps_its_methods_and_fields() {
    struct Shim {
        pi: usize,
    }
    impl Shim {
        fn sum(&self, all: Vec<usize>) -> usize {
            all.len()
        }
        fn arange(&self, a: usize, b: usize) -> usize {
            a + b
        }
    }
    let (a, k, all) = (counting([9]), 3, vec![5, 5]);
    let np = 2usize;
    assert_eq!(idx!(a[np.min(k):np.max(k + 1)]), array![2, 3]);
    let np = Shim { pi: 1 };
    assert_eq!(idx!(a[np.sum(all) + np.pi + np.arange(1, k)]), 7);
}

#[test]
#[cfg(target_arch = "x86_64")]
fn an_intrinsic_takes_its_constant_as_an_argument() {
    use std::arch::x86_64::{_mm_extract_epi16, _mm_set1_epi16};
    // SAFETY: every x86-64 CPU has SSE2.
    unsafe {
        let registers = [_mm_set1_epi16(3), _mm_set1_epi16(4)];
        assert_eq!(idx!(_mm_extract_epi16(registers[-1], 2)), 4);
    }
}

#[test]
fn a_dot_call_lends_its_elements_to_a_function_that_takes_references() {
    use num_complex::Complex64;
    struct Token(u8);
    impl Token {
        fn get(&self) -> u8 {
            self.0
        }
    }
    let (mut z, words) = (array![Complex64::new(3.0, 4.0)], array!["ab".to_string()]);
    assert_eq!(idx!(Complex64::norm_sqr.(z * 2.0) + 1.0), array![101.0]);
    julia::idx!(z .= Complex64::scale.(Complex64::conj.(z[end:-1:1]), 2.0));
    assert_eq!(z[0], Complex64::new(6.0, -8.0));
    assert_eq!(idx!(String::len.(words) + str::len.(words)), array![4]);
    assert_eq!(idx!(String::as_str.(words)), array!["ab"]);
    assert!(idx!(i32::cmp.([1], 2))[0].is_lt());
    assert_eq!(idx!(Token::get.([Token(4)])), array![4]);
    assert_eq!(idx!(ToString::to_string.([7])), array!["7".to_string()]);
}

#[test]
fn any_other_function_gets_them_by_value() {
    let (a, word) = (array![1, 2], "ab".to_string());
    assert_eq!(idx!(Some.(a)), array![Some(1), Some(2)]);
    assert_eq!(idx!(Into::into.(a)) as ndarray::Array1<i64>, array![1, 2]);
    assert_eq!(idx!(str::len.([&word])), array![2]);
    let shown = |value: Box<dyn std::fmt::Debug>| format!("{value:?}");
    assert_eq!(idx!(shown.(Box::new.(a)))[1], "2");

    fn exclusive(_: i32) -> &'static mut [u8] {
        &mut []
    }
    assert_eq!(idx!(size_of_val.(exclusive.(a))), array![0, 0]);
}

#[test]
fn a_method_that_np_lacks_may_be_the_users() {
    trait Twice {
        fn twice(&self, n: i32) -> i32 {
            2 * n
        }
    }
    impl<T> Twice for T {}
    assert_eq!(idx!(np.twice(3) + np.abs([-1])), array![7]);
}
