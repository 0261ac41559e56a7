//! Lazy views through index arrays.

use ix_runtime::prelude::*;
use ndarray::array;

use crate::{counting, error, panic_text};

#[test]
fn a_selection_refers_to_the_elements() {
    let a = counting((2, 3));
    let columns = idx![ref a; :, [2, 0, 2]];
    assert_eq!((columns.shape(), columns.len(), columns.is_empty()), (&[2, 3][..], 6, false));
    assert!(std::ptr::eq(columns.iter().nth(3).unwrap(), &a[[1, 2]]));
    assert_eq!(columns.clone().to_owned(), array![[2, 0, 2], [5, 3, 5]]);
    assert!(format!("{columns:?}").starts_with("Selection([[2, 0, 2],\n [5, 3, 5]]"));
}

#[test]
fn it_is_checked_when_made_and_then_needs_its_index_no_more() {
    let mut a = counting(3);
    assert!(error(try_idx![ref a; [0, 3]]).starts_with("index 3 is out of bounds"));
    assert!(error(try_idx![mut a; [-4]]).starts_with("index -4 is out of bounds"));
    let mut positions = vec![2, 0];
    let selection = idx![ref a; positions];
    positions.fill(99);
    assert!(selection.iter().eq(&[2, 0]));
}

#[test]
fn its_iterator_goes_both_ways() {
    let a = counting((2, 3));
    let selection = idx![ref a; [1, 0], ::-2];
    let mut iter = selection.iter();
    assert_eq!((iter.next(), iter.next_back(), iter.len()), (Some(&5), Some(&0), 2));
    assert_eq!((iter.next_back(), iter.next(), iter.next()), (Some(&2), Some(&3), None));
}

#[test]
fn it_is_a_base_an_operand_and_a_value() {
    let (a, mut b) = (counting((2, 3)), counting((2, 2)));
    let columns = idx![ref a; :, [2, 0]];
    let deeper = idx![ref idx![ref columns; ::-1]; [0], [1, 0]];
    assert_eq!(deeper.to_owned(), array![3, 5]);
    assert_eq!(idx!(columns * b + deeper), array![[3, 5], [13, 14]]);
    idx!(b[:] = columns);
    idx![mut b; [1]].add_at(&deeper);
    assert_eq!(b, array![[2, 0], [8, 8]]);
    assert!(error(try_idx![columns; 0, 2]).ends_with("axis 1 with size 2 (shape [2, 2])"));
}

#[test]
fn accumulating_writes_visit_every_repeat() {
    let mut a = array![1, 1, 1];
    let mut selection = idx![mut a; [0, 0, 2, 0]];
    selection.add_at(1);
    selection.add_at(array![10, 20, 30, 40]);
    selection.map_inplace(|x| *x *= 2);
    assert_eq!(selection.to_owned(), array![592, 592, 64, 592]);
    selection.fill(0);
    selection.accumulate(vec![1, 2, 3, 4], |slot, digit| *slot = *slot * 10 + digit);
    assert_eq!(a, array![124, 1, 3]);
}

#[test]
fn other_writes_through_it_apply_once() {
    let mut a = array![1, 1, 1];
    let mut selection = idx![mut a; [0, 0, 2]];
    selection.assign(&[5, 6, 7][..]);
    idx!(selection[:] += 1);
    idx!(selection[selection == 7] *= 2);
    idx!(selection[selection > 10] = 3);
    assert_eq!(a, array![3, 1, 8]);
}

#[test]
fn a_value_that_does_not_fit_changes_nothing() {
    let mut a = counting(3);
    let text = "a value of shape [3] cannot be written to a selection of shape [2]";
    assert_eq!(panic_text(|| idx![mut a; [0, 1]].assign([7, 8, 9])), text);
    assert_eq!(panic_text(|| idx![mut a; [0, 1]].add_at([7, 8, 9])), text);
    assert_eq!(a, counting(3));
}

#[test]
fn selections_cross_threads() {
    let (a, mut b) = (counting(3), counting(3));
    let (source, mut target) = (idx![ref a; [2, 1]], idx![mut b; [0, 1]]);
    std::thread::scope(|scope| _ = scope.spawn(|| target.assign(&source)));
    assert_eq!(b, array![2, 1, 2]);
}
