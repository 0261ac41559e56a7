//! Reads, borrows and writes, in every dialect and layout.

use ix_tests::{Boxed, Entropy, Seeded, Verdict, model::Dialect};
use ix_tests::{check_case, check_written_out, check_zero_based};
use num_complex::Complex;

use crate::for_seeds;

/// Also makes sure that the cases are worth running: some fail, most do not, and some are large.
fn run(count: u64, check: impl Fn(&mut Seeded) -> Verdict) {
    let (mut refused, mut filled, mut large) = (0, 0, 0);
    for_seeds(count, |entropy| match check(entropy) {
        Verdict::Refused => refused += 1,
        Verdict::Selected(len) => {
            filled += u64::from(len > 0);
            large += u64::from(len > 512);
        }
    });
    assert!(
        refused > count / 25 && filled > count / 3 && large > count / 100,
        "of {count} cases, {refused} fail, {filled} select something and {large} select much"
    );
}

macro_rules! element_types {
    ($($name:ident: $element:ty),*) => {$(
        #[test]
        fn $name() {
            run(2000, |entropy| {
                let dialect = entropy.pick(&[Dialect::NumPy, Dialect::NumPy, Dialect::Outer]);
                check_zero_based::<$element>(entropy, dialect)
            });
        }
    )*};
}

element_types! {
    any_index_on_1_byte_elements: u8,
    any_index_on_2_byte_elements: i16,
    any_index_on_4_byte_elements: i32,
    any_index_on_8_byte_elements: f64,
    any_index_on_16_byte_elements: Complex<f64>,
    any_index_on_elements_that_own_memory: Boxed
}

#[test]
fn numpy() {
    run(1500, |entropy| check_written_out(entropy, Dialect::NumPy));
}

#[test]
fn outer() {
    run(600, |entropy| check_written_out(entropy, Dialect::Outer));
}

#[test]
fn julia() {
    run(5000, |entropy| check_written_out(entropy, Dialect::Julia));
}

#[test]
fn fortran() {
    run(2000, |entropy| check_written_out(entropy, Dialect::Fortran));
}

#[test]
fn any_bytes_are_a_case() {
    for_seeds(500, |entropy| {
        let bytes: Vec<u8> = (0..entropy.below(120)).map(|_| entropy.below(256) as u8).collect();
        check_case(&mut &bytes[..]);
    });
}
