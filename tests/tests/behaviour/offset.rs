//! Arrays with lower bounds of their own.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

use crate::{assert_is, counting, error, panic_text};

fn grid() -> OffsetArray<Array2<i32>> {
    OffsetArray::new(counting((3, 2)), [-1, 0])
}

#[test]
fn it_is_made_from_bounds_or_from_any_array() {
    let u = OffsetArray::from_elem([1..=2, -3..=0], 0.5);
    assert_eq!((u.lbound(), &u.ubound()[..]), (&[1, -3][..], &[2, 0][..]));
    assert_eq!(u.into_inner(), Array2::from_elem((2, 4), 0.5));

    let mut a = counting((2, 2));
    let mut halo = OffsetArray::new(a.view_mut(), [0, -1]);
    fortran::idx!(halo(0, :) = halo(1, :) * 2);
    assert_eq!(a, array![[4, 6], [2, 3]]);
    assert!(panic_text(|| OffsetArray::new(a.into_dyn(), [0])).contains("do not match"));
}

#[test]
fn both_dialects_honour_the_bounds() {
    let u = grid();
    assert_eq!((fortran::idx!(u(-1, 1)), julia::idx!(u[0, 0])), (1, 2));
    assert_eq!((julia::idx!(u[begin, end]), julia::idx!(u[end, begin])), (1, 4));
    assert_eq!(fortran::idx!(u(lbound(u, 1), ubound(u, 2))), 1);
    assert!(julia::cartesian_indices(&u).map(|at| julia::idx!(u[at])).eq([0, 2, 4, 1, 3, 5]));
    let text = "index 2 is out of bounds for axis 1 with range -1:1 (shape [3, 2])";
    assert_eq!(error(fortran::try_idx!(u(2, 0))), text);
    assert_eq!(error(julia::try_idx!(u[[0, 2], 0])), text);
}

#[test]
fn a_fortran_section_is_a_plain_array() {
    let u = grid();
    assert_is!(fortran::idx!(u(:, 1)), ArrayView1<i32>, array![1, 3, 5]);
    assert_is!(fortran::idx!(u + 1), Array2<i32>, counting((3, 2)) + 1);
    assert_eq!(fortran::idx!(lbound(u(:, :), 1)), 1);
}

#[test]
fn in_julia_each_colon_keeps_its_bounds() {
    let mut u = grid();
    assert_eq!(julia::idx!(u[:, 0:1]).lbound(), [-1, 1]);
    assert_eq!(julia::idx!(u[[1, 0], :]).lbound(), [1, 0]);
    assert_eq!(julia::idx!(u[:, 1][-1]), 1);
    assert_eq!(julia::idx!(u .* 2).lbound(), [-1, 0]);
    julia::idx!(u[:, [1]][-1, 1] = u[end, :][0]);
    assert_eq!(u.as_array()[[0, 1]], 4);
}

#[test]
fn a_linear_index_starts_at_1_except_on_a_vector() {
    let (u, v) = (grid(), OffsetArray::new(counting(3), [-1]));
    assert_eq!((julia::idx!(u[1]), julia::idx!(u[begin + 1]), julia::idx!(u[end])), (0, 2, 5));
    assert_eq!((julia::idx!(v[1]), julia::idx!(v[begin])), (2, 0));
}

#[test]
fn julia_operands_must_number_their_axes_alike() {
    let (mut u, plain) = (grid(), counting((3, 2)));
    assert_eq!(
        error(julia::try_idx!(u .+ plain)),
        "operands with lower bounds [-1, 0] and [1, 1] do not line up"
    );
    julia::idx!(u[u .> 3] .= 0);
    julia::idx!(u .+= u .* u);
    assert_eq!(u.as_array(), array![[0, 2], [6, 12], [0, 0]]);
}

#[test]
fn a_crop_keeps_every_position() {
    let u = grid();
    let inner = u.view().crop([0..=1, 1..=1]).unwrap();
    assert_eq!((inner.lbound(), fortran::idx!(inner(1, 1))), (&[0, 1][..], 5));
    assert!(error(u.view().crop([0..=2, 0..=0])).starts_with("index 2 "));
}
