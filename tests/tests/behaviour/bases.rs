//! The forms of the macro, and what they can index.

use std::{borrow::Cow, cell::RefCell, collections::HashMap, rc::Rc, sync::Arc};

use ix_runtime::prelude::*;
use ndarray::{ArcArray, Array2, ArrayRef2, ArrayView2, ArrayViewMut2, CowArray, arr0, array};

use crate::counting;

#[test]
fn both_spellings_read_borrow_and_write() {
    let (mut a, mut b) = (counting((2, 3)), counting((2, 3)));
    assert_eq!(idx![a; :, 1], array![1, 4]);
    assert_eq!(idx!(a[:, 1]), array![1, 4]);
    for selection in
        [idx![ref a; 1, [2, 0]], idx![&a; 1, [2, 0]], idx!(ref a[1, [2, 0]]), idx!(&a[1, [2, 0]])]
    {
        assert_eq!(selection.to_owned(), array![5, 3]);
    }
    idx![mut a; 0, 1:].fill(7);
    idx![&mut a; 1, ::2].fill(8);
    idx![a; 0, 0 = 9];
    idx!(mut b[0, 1:]).fill(7);
    idx!(&mut b[1, ::2]).fill(8);
    idx!(b[0, 0] = 9);
    assert_eq!((&a, &b), (&array![[9, 7, 7], [8, 4, 8]], &a));
}

#[test]
fn every_dialect_has_every_form() -> Result<(), IndexError> {
    let mut a = counting((2, 3));
    *try_idx![mut a; 0, 0]? += *try_idx!(ref a[1, 2])?;
    *outer::try_idx!(mut a[0, 1])? += outer::try_idx![a; 1, 2]?;
    *julia::try_idx![mut a; 1, 3]? += *julia::try_idx!(&a[2, 3])?;
    *fortran::try_idx!(mut a(2, 1))? += *fortran::try_idx![ref a; 2, 3]?;
    fortran::try_idx![a; 2, 2:3 = 0]?;
    assert_eq!(a, array![[5, 6, 7], [8, 0, 0]]);
    Ok(())
}

macro_rules! assert_reads {
    ($($base:expr),*) => {$({
        let base = $base;
        assert_eq!((idx![base; 1, -1], julia::idx!(base[end, 1]), fortran::idx!(base(1, 2))), (5, 3, 1));
        assert_eq!(idx![base; :, 1], array![1, 4]);
        assert_eq!(idx!(base[base > 3] + 1), array![5, 6]);
    })*};
}

#[test]
fn every_kind_of_array_is_read() {
    let (a, mut b) = (counting((2, 3)), counting((2, 3)));
    assert_reads!(a.clone(), a.view(), b.view_mut(), a.to_shared(), CowArray::from(&a), &*a);
    assert_reads!(
        &a,
        &&a,
        &mut b,
        &mut *b,
        Box::new(a.clone()),
        Rc::new(a.clone()),
        Arc::new(a.view())
    );
    assert_reads!(idx![ref a; [0, 1]], idx![mut b; [0, 1]]);
}

#[test]
fn every_kind_of_mutable_array_is_written() {
    macro_rules! write_all_ways {
        ($base:ident) => {
            idx![$base; 0, 0 += 10];
            idx![$base; 1, :2 = $base[1, 1:]];
            idx!($base[$base == 5] = -1);
            idx![mut $base; [0], 2].fill(7);
            assert_eq!($base.view(), array![[10, 1, 7], [4, -1, -1]]);
        };
    }
    fn through_array_ref(a: &mut ArrayRef2<i32>) {
        write_all_ways!(a);
    }
    fn through_array(a: &mut Array2<i32>) {
        write_all_ways!(a);
    }
    fn through_view(mut a: ArrayViewMut2<i32>) {
        write_all_ways!(a);
    }
    let original = counting((2, 3));
    through_array_ref(&mut original.clone());
    through_array(&mut original.clone());
    through_view(original.clone().view_mut());
    let mut shared: ArcArray<i32, _> = original.to_shared();
    write_all_ways!(shared);
    let mut cow = CowArray::from(&original);
    write_all_ways!(cow);
    let mut boxed = Box::new(original.clone());
    write_all_ways!(boxed);
}

#[test]
fn vectors_slices_and_rust_arrays_have_rank_1() {
    let (mut vec, mut fixed) = (vec![1, 2, 3], [1, 2, 3]);
    let slice: &[i32] = &[1, 2, 3];
    let (boxed, cow): (Box<[i32]>, Cow<[i32]>) = (slice.into(), slice.into());
    assert_eq!(
        [idx![vec; -1], idx![fixed; -1], idx![slice; -1], idx![boxed; -1], idx![cow; -1]],
        [3; 5]
    );
    assert_eq!(idx![slice; ::-1], array![3, 2, 1]);
    assert_eq!(idx!([7, 8, 9][[2, 0]]), array![9, 7]);
    idx![vec; [0, 2] = 0];
    idx!(fixed[1:] += fixed[:-1]);
    let tail = &mut vec[1..];
    idx!(tail[tail == 0] = 9);
    assert_eq!((vec, fixed), (vec![0, 2, 9], [1, 3, 5]));
}

#[test]
fn a_base_is_any_expression() {
    struct Model {
        grid: Array2<i32>,
        row: usize,
    }
    impl Model {
        fn grid_mut(&mut self) -> &mut Array2<i32> {
            &mut self.grid
        }
        fn step(&mut self) {
            idx!(self.grid[self.row, :] += self.grid[0, :]);
            idx![self.grid_mut(); 0, 0 = -1];
            idx!(self.grid[self.grid > 6] = 0);
        }
    }
    let mut model = Model { grid: counting((2, 3)), row: 1 };
    model.step();
    let mut a = model.grid;
    assert_eq!(a, array![[-1, 1, 2], [3, 5, 0]]);
    assert_eq!(idx![a.t(); 1], array![1, 5]);
    assert_eq!(idx![idx![a; 1]; 1:], array![5, 0]);
    assert_eq!(idx![if a.is_empty() { a.view() } else { a.t() }; 2, 0], 2);
    assert_eq!((idx![&a * 2; 0, 2], idx![&a + &a; 1, 0], *idx![&*a; 0, 0]), (4, 6, -1));
    idx![a.row_mut(0); 1: = 6];
    idx![idx![mut a; 1]; :1 = 6];
    assert_eq!(a, array![[-1, 6, 6], [6, 5, 0]]);

    let cell = RefCell::new(counting(3));
    idx![cell.borrow_mut(); 1: = 9];
    assert_eq!(idx![cell.borrow(); ::-1], array![9, 9, 0]);
}

#[test]
fn before_a_semicolon_the_base_is_plain_rust() {
    let mut arrays = HashMap::from([("a", counting(3))]);
    idx![arrays.get_mut("a").unwrap(); 0 = 7];
    assert_eq!(idx![arrays["a"]; ::2], array![7, 2]);
    let nested = array![[vec![1, 2], vec![3, 4]]];
    assert_eq!(idx![nested[[0, 1]]; -1], 4);
}

#[test]
fn borrowing_asks_nothing_of_the_elements() {
    struct Opaque(i32);
    let mut a = array![[Opaque(0), Opaque(1)], [Opaque(2), Opaque(3)]];
    assert_eq!(idx![a; ::-1, 0][0].0, 2);
    assert_eq!(idx![ref a; 1, 1].0, 3);
    assert!(idx![ref a; [1, 0], [1, 0]].iter().map(|it| it.0).eq([3, 0]));
    idx![mut a; [0], :].map_inplace(|it| it.0 += 10);
    idx![a; 1, 0 = Opaque(7)];
    assert_eq!(a.map(|it| it.0), array![[10, 11], [7, 3]]);
}

#[test]
fn copying_asks_only_for_clone() {
    #[derive(Clone)]
    struct Word<'t>(&'t str);
    let text = String::from("ab");
    let mut words = array![Word(&text[..1]), Word(&text[1..])];
    idx![words; [0, 1] = words[::-1]];
    assert_eq!(idx![words; [0, 0, 1]].map(|word| word.0), array!["b", "b", "a"]);
}

#[test]
fn an_index_may_end_in_a_comma_or_be_empty() {
    let (a, mut scalar) = (counting((2, 3)), arr0(5));
    assert_eq!((idx![a; 1, 2,], julia::idx!(a[2, 3,]), fortran::idx!(a(2, 3,))), (5, 5, 5));
    assert_eq!(idx![a;], a);
    assert_eq!(idx!(a[()]), a);
    idx!(scalar[] += 1);
    assert_eq!((idx![scalar;], julia::idx!(scalar[])), (6, 6));
    assert_eq!(idx![scalar; None], array![6]);
    assert_eq!(idx![scalar; ...], arr0(6));
}

#[test]
fn a_view_of_a_view_outlives_it() {
    fn first_row<'a>(view: ArrayView2<'a, i32>) -> ndarray::ArrayView1<'a, i32> {
        idx![view; 0]
    }
    fn corner<'a>(view: &ArrayView2<'a, i32>) -> &'a i32 {
        idx![ref view; -1, -1]
    }
    fn columns(a: &ArrayRef2<i32>) -> ix_runtime::Selection<'_, i32, ndarray::Ix2> {
        idx![ref a.view(); :, vec![2, 0]]
    }
    fn tail(a: &mut Array2<i32>) -> ndarray::ArrayViewMut1<'_, i32> {
        idx!(mut a[1][1:])
    }
    let mut a = counting((2, 3));
    let nested = idx![idx![a; 0]; 1:];
    let chained = idx!(a.t()[1:][:, 1]);
    let last = corner(&a.view());
    assert_eq!((nested, chained), (array![1, 2].view(), array![4, 5].view()));
    assert_eq!((first_row(a.view()).sum(), *last, columns(&a).len()), (3, 5, 4));
    let mut inner = idx![mut idx![mut a; 0]; 1:];
    inner.fill(0);
    tail(&mut a).fill(9);
    assert_eq!(a, array![[0, 0, 0], [3, 9, 9]]);
}
