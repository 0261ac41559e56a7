//! `.item()`.

use std::{cell::Cell, panic};

use ix_runtime::prelude::*;
use ndarray::{ArrayRef, Ix2, arr0, array};

#[test]
fn it_reads_the_sole_element_of_any_container() {
    let mut a = array![[1, 2], [3, 4]];
    assert_eq!(arr0(String::from("x")).item(), "x");
    assert_eq!(idx![a; 1:, :1].item(), 3);
    assert_eq!(idx![a; spec![0, 1]].item(), 2);
    assert_eq!(idx![ref a; [1], [1]].item(), 4);
    assert_eq!(idx![mut a; [0], 0].item(), 1);
    assert_eq!(OffsetArray::from_elem([-3..=-3], 9).item(), 9);
    let reference: &ArrayRef<i32, Ix2> = &array![[7]];
    assert_eq!(reference.item(), 7);
}

#[test]
#[should_panic(expected = "`item` needs exactly one element, but there are 0 (shape [1, 0])")]
fn it_refuses_an_empty_array() {
    idx![array![[1, 2]]; :, :0].item();
}

#[test]
#[should_panic(expected = "there are 2 (shape [2])")]
fn it_refuses_a_repeated_element() {
    idx![ref array![1]; [0, 0]].item();
}

#[test]
fn it_panics_at_the_line_of_the_call() {
    thread_local!(static LINE: Cell<Option<u32>> = const { Cell::new(None) });
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        LINE.set(info.location().filter(|it| it.file() == file!()).map(|it| it.line()));
        usual(info);
    }));
    let a = OffsetArray::from_elem([1..=2], 0);
    let (outcome, line) = (panic::catch_unwind(|| a.item()), line!());
    assert!(outcome.is_err());
    assert_eq!(LINE.get(), Some(line));
}
