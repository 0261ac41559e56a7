//! The type of each result.

use std::any::{type_name, type_name_of_val};

use ix_runtime::{Selection, SelectionMut, prelude::*};
use ndarray::prelude::*;

use crate::{assert_is, counting};

#[test]
fn integers_for_every_axis_give_an_element() {
    let mut a = counting((2, 3));
    assert_is!(idx![a; 1, 2], i32, 5);
    assert_is!(idx![ref a; 1, 2], &i32, &5);
    assert_is!(idx![mut a; 1, 2], &mut i32, &5);
    assert!(std::ptr::eq(idx![ref a; 1, 2], &a[[1, 2]]));
}

#[test]
fn slices_new_axes_and_an_ellipsis_give_a_view() {
    let mut a = counting((2, 3));
    assert_is!(idx![a; 1], ArrayView1<i32>, array![3, 4, 5]);
    assert_is!(idx![a; 1, 2, ...], ArrayView0<i32>, arr0(5));
    assert_is!(idx![ref a; None, 1:, :2], ArrayView3<i32>, array![[[3, 4]]]);
    assert_is!(idx![mut a; :, 0], ArrayViewMut1<i32>, array![0, 3]);
    assert_eq!(idx![a; 1, 1:].as_ptr(), &raw const a[[1, 1]]);
}

#[test]
fn arrays_in_the_index_give_a_copy_or_a_selection() {
    let (mut a, mask) = (counting((2, 3)), array![[true, false, false], [false, false, true]]);
    assert_is!(idx![a; [1], :2], Array2<i32>, array![[3, 4]]);
    assert_is!(idx![a; mask], Array1<i32>, array![0, 5]);
    assert_is!(idx![a; arr0(1), arr0(2)], Array0<i32>, arr0(5));
    assert_is!(julia::idx![a; Not(1), 1], Array1<i32>, array![3]);
    assert_eq!(type_name_of_val(&idx![ref a; [[1]]]), type_name::<Selection<i32, Ix3>>());
    assert_eq!(type_name_of_val(&idx![mut a; mask]), type_name::<SelectionMut<i32, Ix1>>());
}

#[test]
fn a_spec_gives_a_view_if_it_can() {
    let mut a = counting((2, 3));
    assert_is!(idx![a; spec![1, 1:]], CowArray<i32, IxDyn>, array![4, 5].into_dyn());
    assert!(idx![a; spec![1, 1:]].is_view() && idx![a; spec![[1]]].is_owned());
    assert_eq!(type_name_of_val(&idx![ref a; spec![0]]), type_name::<Selection<i32, IxDyn>>());
    assert_eq!(type_name_of_val(&idx![mut a; spec![0]]), type_name::<SelectionMut<i32, IxDyn>>());
}

#[test]
fn ranks_above_6_and_unknown_ranks_are_dynamic() {
    let (six, dynamic) = (counting((1, 1, 1, 1, 1, 2)), counting(vec![2, 3]));
    assert_is!(idx![six; None, 0], ArrayView6<i32>, six);
    assert_is!(idx![six; None], ArrayViewD<i32>, counting(vec![1, 1, 1, 1, 1, 1, 2]));
    assert_is!(idx![six; [[0]]], ArrayD<i32>, counting(vec![1, 1, 1, 1, 1, 1, 2]));
    assert_is!(idx![dynamic; 1], ArrayViewD<i32>, array![3, 4, 5].into_dyn());
    assert_is!(idx![dynamic; 1, 2], ArrayViewD<i32>, arr0(5).into_dyn());
    assert_is!(idx![dynamic; 1, 2].item(), i32, 5);
    assert_is!(idx![dynamic; .., ..], ArrayView2<i32>, counting((2, 3)));
    assert_is!(idx![counting(3); counting(vec![2])], ArrayD<i32>, array![0, 1].into_dyn());
}

#[test]
fn a_spread_of_unknown_length_may_be_empty() {
    let (a, none) = (counting((2, 3)), Vec::<Vec<usize>>::new());
    assert_eq!(idx![a; none...].into_dyn(), a.view().into_dyn());
    assert_eq!(idx![a; none..., .., ..].into_dyn(), a.view().into_dyn());
    assert_eq!(idx![ref a; none..., .., ..].to_owned().into_dyn(), a.view().into_dyn());
    assert_eq!(julia::idx![a; none..., :, :].into_dyn(), a.view().into_dyn());
}

#[test]
fn generic_dimensions_need_no_further_bounds() {
    fn smooth<D: Dimension>(a: &mut Array<i32, D>, mask: &Array<bool, D>, at: D) -> ArrayD<i32> {
        idx!(a[1:] += a[:-1]);
        idx!(a[mask] = 0);
        idx!(a[(a > 6) & !mask] -= 1);
        idx![a; at = 50];
        assert_is!(idx![a; ..., 0], ArrayViewD<i32>, array![0, 3].into_dyn());
        assert_eq!(julia::idx!(a[end, end]), 6);
        assert_eq!(fortran::idx!(a(size(a, 1), 1)), 3);
        idx!(a[[1, 0]] * 2)
    }
    let mask = array![[false, true, false], [false; 3]];
    let doubled = smooth(&mut counting((2, 3)), &mask, Dim([0, 2]));
    assert_eq!(doubled, array![[6, 10, 12], [0, 0, 100]].into_dyn());
}

#[test]
fn generic_storage_and_elements_work() {
    fn ends<A: Clone, S: ndarray::DataMut<Elem = A>>(a: &mut ArrayBase<S, Ix1>, x: A) -> Array1<A> {
        idx!(a[0] = x);
        idx!(a[1:] = a[:-1]);
        idx!(a[-1] = a[0]);
        idx![a; [0, -1]]
    }
    assert_eq!(ends(&mut counting(3), 7), array![7, 7]);
}

#[test]
fn the_type_is_known_while_an_integer_type_is_open() {
    let (a, mut total) = (counting((3, 3)), 0);
    for i in 0..3 {
        total += idx![a; i, :].sum() + idx![a; i, i].pow(2) + idx![a; i - 1, [0]].sum();
        total += julia::idx!(a[i + 1, 1:i]).sum() + fortran::idx!(a(i + 1, 1)).abs();
    }
    assert_eq!(total, 36 + 80 + 9 + 16 + 9);
    let rows = vec![2, 0];
    assert_eq!(idx![a; rows, 0].sum(), 6);
}

#[test]
fn a_chain_stays_a_view_until_a_link_is_fancy_or_computed() {
    let mut a = counting((3, 3));
    assert_is!(idx!(a[1:][:, 0]), ArrayView1<i32>, array![3, 6]);
    assert_is!(idx!(a[1][2]), i32, 5);
    assert_is!(idx!(a[[2, 0]][:, 0]), Array1<i32>, array![6, 0]);
    assert_is!(idx!(a[[2, 0]][0, 1]), i32, 7);
    assert_is!(idx!((a * 2)[1, 1:]), Array1<i32>, array![8, 10]);
    assert_is!(idx!((a * 2)[1, 1]), i32, 8);
    assert_eq!(type_name_of_val(&idx!(ref a[[2, 0]][0])), type_name::<Selection<i32, Ix1>>());
    assert_eq!(type_name_of_val(&idx!(mut a[[2, 0]][0])), type_name::<SelectionMut<i32, Ix1>>());
    let rows = idx![ref a; [2, 0]];
    assert_is!(idx![rows; 0], Array1<i32>, array![6, 7, 8]);
}

#[test]
fn an_element_before_a_subscript_field_or_method_is_a_place() {
    struct Cell {
        x: i32,
        marks: Vec<i32>,
    }
    let mut grids = [counting((2, 2)), counting((2, 2))];
    assert_eq!(idx!(grids[1][0, :]).as_ptr(), grids[1].as_ptr());
    idx!(grids[-1][0, :] = grids[0][1, :]);
    assert_eq!(grids[1], array![[2, 3], [2, 3]]);

    let mut cells = Array2::from_shape_fn((2, 2), |(i, _)| Cell { x: i as i32, marks: vec![0, 0] });
    idx!(cells[0, 1].x = 9);
    idx!(cells[0, 1].x += cells[1, 0].x);
    idx!(cells[1, 1].marks[-1] = cells[0, 1].x);
    idx!(mut cells[1, 1].marks.push(3));
    assert_eq!((idx!(cells[0, 1].x), idx!(cells[1, 1].marks.len())), (10, 3));
    assert_eq!(idx!(ref cells[1, 1].marks), &[0, 10, 3]);
}

#[test]
#[deny(unfulfilled_lint_expectations)]
fn a_read_must_be_used() {
    let a = counting((2, 3));
    #[expect(unused_must_use)]
    {
        idx![a; 0, 0];
    }
    #[expect(unused_must_use)]
    {
        idx![a; [0], :];
    }
    #[expect(unused_must_use)]
    {
        julia::idx!(a[end, :]);
    }
    #[expect(unused_must_use)]
    {
        idx![ref a; 0];
    }
    #[expect(unused_must_use)]
    {
        idx!(a[0] == 1);
    }
}
