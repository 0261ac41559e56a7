//! A statement takes little of its function's frame, also where nothing is optimised.

use std::hint::black_box;

use ix_runtime::{np, prelude::*};
use ndarray::Array2;

/// The bytes of stack that one call of a function with these statements takes.
macro_rules! frame {
    (|$a:ident, $b:ident, $i:ident| $($statement:expr;)*) => {{
        #[inline(never)]
        fn descend($a: &mut Array2<f64>, $b: &Array2<f64>, $i: usize, above: Option<usize>) -> usize {
            let marker = 0u8;
            let here = black_box(&raw const marker).addr();
            $($statement;)*
            black_box(match above {
                Some(above) => above.abs_diff(here),
                None => descend($a, $b, $i, Some(here)),
            })
        }
        descend(&mut Array2::zeros((6, 6)), &Array2::ones((6, 6)), 2, None)
    }};
}

#[test]
fn each_kind_of_statement_stays_within_its_share_of_the_frame() {
    let frames = [
        ("elements", 2000, frame!(|a, b, i| idx!(a[i, 1] = b[i - 1, 2]);)),
        ("rows", 4000, frame!(|a, b, i| idx!(a[i, 1:] = a[i - 1, 1:] + b[1:, i]);)),
        (
            "a stencil",
            4000,
            frame!(|a, b, i| idx!(a[i:-1, :] = b[1:-2, :] + b[3:, :] - b[i:-1, :]);),
        ),
        ("a mask", 2000, frame!(|a, b, i| idx!(a[b > i as f64] = 0.0);)),
        ("a gather", 3500, frame!(|a, b, i| idx!(a[:2, :] += 0.5 * b[[i, 0], :]);)),
        ("a sum", 2500, frame!(|a, b, i| idx!(a[0, 0] = np.sum(b[i] * b[0]));)),
        ("julia", 4000, frame!(|a, b, i| julia::idx!(a[i, 2:end] .= b[1, 2:end]);)),
        ("fortran", 2000, frame!(|a, b, i| fortran::idx!(a(i:4, :) = 2.0 * b(1:5-i, :));)),
    ];
    assert!(frames.iter().all(|(_, most, bytes)| (1..=*most).contains(bytes)), "{frames:?}");
}
