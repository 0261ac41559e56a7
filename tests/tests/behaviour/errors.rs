//! What a failure says, and where.

use std::{cell::Cell, error::Error, panic};

use ix_runtime::prelude::*;
use ndarray::array;

use crate::{counting, error, panic_text};

#[test]
fn an_error_gives_index_axis_and_shape() {
    let mut a = counting((4, 3));
    let text = "index 5 is out of bounds for axis 1 with size 3 (shape [4, 3])";
    assert_eq!(error(try_idx![a; :, 5]), text);
    assert_eq!(error(try_idx![a; None, 0, [1, 5, 7]]), text);
    assert_eq!(error(try_idx![a; ..., 1..5]), text);
    assert_eq!(error(outer::try_idx![a; [0], [5] = 1]), text);
    assert_eq!(panic_text(|| idx![a; 0, 5]), text);
    assert!(error(try_idx![a; -5]).starts_with("index -5 is out of bounds for axis 0 with size 4"));
}

#[test]
fn the_1_based_dialects_number_axes_from_1() {
    let a = counting((4, 3));
    let text = "index 5 is out of bounds for axis 2 with range 1:3 (shape [4, 3])";
    assert_eq!(error(julia::try_idx!(a[:, 5])), text);
    assert_eq!(error(fortran::try_idx!(a(1, [1, 5]))), text);
    let text = "linear index 13 is out of bounds for range 1:12 (shape [4, 3])";
    assert_eq!(error(julia::try_idx!(a[13])), text);
    assert_eq!(error(julia::try_idx!(a[Not([13])])), text);
}

#[test]
fn every_other_mistake_has_its_own_text() {
    let (mut a, zero, pair) = (counting(vec![4, 3]), 0, vec![0, 1]);
    assert_eq!(
        error(try_idx![a; 0, 0, 0]),
        "too many indices: the array has rank 2, but the index covers 3 (shape [4, 3])"
    );
    assert_eq!(error(try_idx![a; :, ::zero]), "the step cannot be zero, on axis 1 (shape [4, 3])");
    assert_eq!(
        error(try_idx![a; :, [true, false]]),
        "a mask of shape [2] does not match the lengths [3] that it covers from axis 1 (shape [4, 3])"
    );
    assert_eq!(
        error(try_idx![a; pair, [0, 1, 2]]),
        "shapes [2] and [3] cannot be broadcast together"
    );
    assert_eq!(
        error(try_idx![a; 1: = pair]),
        "a value of shape [2] cannot be written to a selection of shape [3, 3]"
    );
    assert_eq!(error(try_idx![a; ..., spec![...]...]), "an index can hold only one ellipsis");
}

#[test]
fn the_error_can_be_matched_and_sent() {
    fn last(values: &[i32]) -> Result<i32, Box<dyn Error + Send + Sync>> {
        Ok(try_idx![values; -1]?)
    }
    let error = last(&[]).unwrap_err().downcast::<IndexError>().unwrap();
    assert!(matches!(*error, IndexError::OutOfBounds { index: -1, axis: 0, size: 0, .. }));
}

#[test]
fn a_panic_points_at_the_callers_line() {
    thread_local!(static LINE: Cell<Option<u32>> = const { Cell::new(None) });
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        LINE.set(panic.location().filter(|at| at.file() == file!()).map(|at| at.line()));
        previous(panic);
    }));
    macro_rules! lines {
        ($body:expr) => {{
            panic_text(|| $body);
            (LINE.take(), Some(line!()))
        }};
    }
    let (mut a, zero) = (counting((2, 2)), 0);
    let all = [
        lines!(idx![a; 2, 0]),
        lines!(idx![a; [2]]),
        lines!(idx![mut a; ::zero].len()),
        lines!(idx![a; 1 / zero].len()),
        lines!(idx!(a + [1, 2, 3])),
        lines!(idx!(a[0] = [1, 2, 3])),
        lines!(idx![mut a; [0]].add_at(array![1, 2, 3])),
        lines!(outer::idx![a; [0], [2]]),
        lines!(julia::idx!(a[end + 1])),
        lines!(fortran::idx!(size(a, zero))),
    ];
    all.iter().for_each(|(seen, expected)| assert_eq!(seen, expected));
}
