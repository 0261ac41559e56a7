//! Julia's dotted writes into an element that is itself an array.

use ix_runtime::prelude::*;
use ndarray::prelude::*;

use crate::{counting, error};

#[test]
fn a_dotted_write_broadcasts_into_the_element() {
    let mut blocks = vec![counting((2, 3)), counting((1, 2))];
    let (column, row) = (array![10, 20], array![[1, 2, 3]]);
    julia::idx!(blocks[1] .= column);
    assert_eq!(blocks, [array![[10, 10, 10], [20, 20, 20]], array![[0, 1]]]);
    julia::idx!(blocks[1] .+= row);
    julia::idx!(blocks[end] .= 7);
    assert_eq!(blocks, [array![[11, 12, 13], [21, 22, 23]], array![[7, 7]]]);
}

#[test]
fn it_writes_through_an_element_that_is_a_view() {
    let mut a = counting((2, 2));
    let mut columns: Vec<_> = a.columns_mut().into_iter().collect();
    julia::idx!(columns[2] .= [8, 9]);
    assert_eq!(a, array![[0, 8], [2, 9]]);
}

#[test]
fn only_an_undotted_write_changes_the_shape_of_the_element() {
    let (mut v, longer) = (vec![array![1, 2], array![3]], array![4, 5, 6]);
    assert!(error(julia::try_idx!(v[1] .= longer)).contains("[3]"));
    assert_eq!(v, [array![1, 2], array![3]]);
    julia::idx!(v[1] = longer);
    assert_eq!(v, [longer, array![3]]);
}
