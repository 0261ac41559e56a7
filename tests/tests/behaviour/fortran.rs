//! Fortran's sections, statements and built-in functions.

use ix_runtime::fortran::{idx, try_idx};
use ndarray::prelude::*;

use crate::{assert_is, counting, error};

#[test]
fn an_omitted_bound_is_the_arrays_own_whatever_the_stride() {
    let (a, one) = (counting(4), counting(1));
    assert_eq!((idx!(a(::-1)).len(), idx!(one(::-1)).len()), (0, 1));
    assert_eq!(idx!(a(:1:-1)), array![0]);
    assert_eq!(idx!(a(4:1:-2)), array![3, 1]);
    assert_eq!(idx!(a(2::2)), array![1, 3]);
}

#[test]
fn only_the_positions_that_are_reached_must_be_in_bounds() {
    let a = counting(4);
    assert_eq!((idx!(a(9:8)).len(), idx!(a(1:6:3))), (0, array![0, 3].view()));
    assert!(error(try_idx!(a(1:7:3))).starts_with("index 7 "));
}

#[test]
fn there_is_one_subscript_for_each_axis() {
    let a = counting(vec![2, 3]);
    assert_is!(idx!(a(2, 3)), i32, 5);
    assert_is!(idx!(a(2, :)), ArrayView1<i32>, array![3, 4, 5]);
    assert_is!(idx!(a([2], (/ 3, 1 /))), Array2<i32>, array![[5, 3]]);
    assert!(error(try_idx!(a(1))).starts_with("too few indices"));
    assert!(error(try_idx!(a(1, 1, 1))).starts_with("too many indices"));
    assert!(error(try_idx!(a(a, 1))).starts_with("a vector subscript must have rank 1"));
}

#[test]
fn a_vector_with_repeats_can_be_read_but_not_written() {
    let (mut a, v) = (counting(3), vec![2, 1, 2]);
    assert_eq!(idx!(a(v)), array![1, 0, 1]);
    let text =
        "cannot write through a vector subscript that repeats index 2, on axis 1 (shape [3])";
    assert_eq!(error(try_idx!(a(v) = 7)), text);
    assert_eq!(error(try_idx!(mut a(v))), text);
    assert_eq!(a, counting(3));

    let mut long = vec![0u8; 100_000];
    assert!(error(try_idx!(long([9, 99_999, 9]) = 1)).contains("repeats index 9,"));
    idx!(long([9, 99_999]) = 1);
    assert_eq!(long.iter().sum::<u8>(), 2);
}

#[test]
fn values_and_operands_conform_exactly() {
    let (mut a, row) = (counting((2, 2)), counting((1, 2)));
    assert!(try_idx!(a(:, :) = row).is_err() && try_idx!(a(1, :) = row).is_err());
    assert!(try_idx!(a = row).is_err() && try_idx!(a + row).is_err());
    assert!(try_idx!(where (row > 0) a = 0).is_err() && try_idx!(pack(a, row > 0)).is_err());
    assert_eq!(a, counting((2, 2)));
}

#[test]
fn a_bare_name_is_the_whole_array_or_a_scalar() {
    let (mut a, b, mut total) = (counting(3), vec![5, 6, 7], 0);
    let address = a.as_ptr();
    idx!(a = b);
    idx!(a = a * 2 - b(1));
    idx!(total = total + a(3));
    assert_eq!((&a, a.as_ptr(), total), (&array![5, 7, 9], address, 9));
    let view = &mut a.view_mut();
    idx!(view = 0);
    assert_eq!(a.sum(), 0);
}

#[test]
fn where_evaluates_its_value_only_under_the_mask() {
    let (a, c, mut b) = (array![2, 0, 4], array![8, 8, 8], array![-1, -1, -1]);
    idx!(where (a /= 0) b = c / a);
    assert_eq!(b, array![4, -1, 2]);
    idx!(WHERE (a > 2) b = mod(c + 1, a) + b);
    idx!(where (b(2:) < 0) b(:2) = b(2:));
    assert_eq!(b, array![-1, -1, 3]);
    let mask = [true, false];
    idx!(where (mask) b([3, 1]) = 9);
    assert_eq!(b, array![-1, -1, 9]);
}

#[test]
fn inquiries_are_isize() {
    let (a, d) = (counting((2, 3)), 2u8);
    assert_is!(idx!(size(a)), isize, 6);
    assert_is!(idx!(SIZE(a, d)), isize, 3);
    assert_is!(idx!(lbound(a, 1) - UBOUND(a(:, 2:), 2)), isize, -1);
    assert_eq!(error(try_idx!(size(a, d + 1))), "axis 3 is out of bounds for an array of rank 2");
}

#[test]
fn pack_is_column_major() {
    let a = counting((2, 2));
    assert_is!(idx!(pack(a, a > 0)), Array1<i32>, array![2, 1, 3]);
    assert_eq!(idx!(PACK(a * 2, true)), array![0, 4, 2, 6]);
    assert_eq!(idx!(size(pack(a, a < 0))), 0);
}

#[test]
fn scalar_functions_are_built_in() {
    let (m, x) = (-7, -1.5f64);
    assert_eq!([idx!(min(3, m, 5)), idx!(MAX(m, 2)), idx!(abs(m))], [-7, 2, 7]);
    assert_eq!([idx!(mod(m, 3)), idx!(modulo(m, 3)), idx!(MODULO(7, -3))], [-1, 2, -2]);
    assert_eq!([idx!(abs(x)), idx!(modulo(x, 1.0)), idx!(max(x, 0.0))], [1.5, 0.5, 0.0]);
    let (a, zero) = (counting(5), 0usize);
    assert_eq!(idx!(a(max(zero - 1, 1):min(size(a), 2u8))), array![0, 1]);
    assert_eq!(idx!(a(modulo(zero - 1, size(a)) + 1)), 4);
}

#[test]
fn a_rust_function_is_called_by_its_path_or_in_braces() {
    fn twice(k: i32) -> i32 {
        2 * k
    }
    let a = counting(5);
    assert_eq!(idx!(a({ twice(2) }) + i32::pow(a(3), 2)), 7);
}

#[test]
fn dotted_operators_work_in_either_case() {
    let a = counting(3);
    assert_eq!(idx!(a.eq.1.OR.a.GT.1), array![false, true, true]);
    assert_eq!(idx!(a.ne.1.and.a.Le.1), array![true, false, false]);
    assert_eq!(idx!(.NOT. (a .lt. 1 .or. a .ge. 2)), array![false, true, false]);
    assert_eq!(idx!(a /= 1), array![true, false, true]);
    assert!(idx!(a(1).lt.a(2).and.a(3).eq.2));
}

#[test]
fn a_field_is_read_in_parentheses_because_rust_would_call_it() {
    struct Rod {
        heat: Array1<i32>,
    }
    let mut rod = Rod { heat: counting(3) };
    idx!(rod.heat(1) = (rod.heat)(3) * 2);
    idx!(where (rod.heat < 2) rod.heat = 9);
    assert_eq!(rod.heat, array![4, 9, 2]);
}

#[test]
fn the_point_of_a_real_may_touch_an_operator() {
    let (a, m, ne) = (array![2.0, 0.0], array![true, true], [0; 3]);
    let first = [
        idx!(a.gt.1..and.m),
        idx!(a.GT.1..OR..NOT.m),
        idx!(1..lt.a(1:2)),
        idx!(a.gt..5),
        idx!(.5.lt.a.eqv..true.),
        idx!(-a.lt.-.5d0.and.m),
        idx!(a.gt.1..and.(1..ne.len()).count().eq.2),
    ];
    assert_eq!(first, [(); 7].map(|()| array![true, false]));

    // Where Rust has a use for a range, it is one.
    struct Mesh {
        ne: usize,
    }
    let (mesh, ne) = (Mesh { ne: 1 }, 5usize);
    assert_eq!(
        idx!(a(Vec::from_iter(mesh.ne..3)) + ((1..ne.min(3)).len() as f64)),
        array![4.0, 2.0]
    );
    assert_eq!(ix_runtime::idx!(a * .25 + .5e1), array![5.5, 5.0]);
}
