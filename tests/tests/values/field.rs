//! `field!`. What it refuses is tested in `ui-tests`.

// The macro must work in a crate that says this.
#![forbid(unsafe_code)]

use std::ops::Deref;

use ix_runtime::prelude::*;
use ndarray::{
    Array, Array3, ArrayRef, ArrayView1, ArrayView2, ArrayViewMut1, Dimension, Slice, arr0, array,
};

use crate::support::{Random, counting};

#[derive(Clone, Debug, PartialEq)]
#[repr(align(8))] // On i686 an `i64` would not otherwise divide the size.
struct Record {
    tag: u8,
    id: i64,
    inner: ((i16, i16), Point),
    nothing: (),
}

#[derive(Clone, Debug, PartialEq)]
struct Point {
    x: f32,
}

fn record(id: i64) -> Record {
    let inner = ((id as i16, -id as i16), Point { x: id as f32 / 2.0 });
    Record { tag: id as u8, id, inner, nothing: () }
}

fn in_any_layout(random: &mut Random) -> Array3<Record> {
    let mut records = counting([(); 3].map(|()| random.pick(&[0, 1, 2, 3, 4, 5]))).mapv(record);
    records.slice_each_axis_inplace(|axis| {
        Slice::new(random.below(axis.len / 2 + 1) as isize, None, random.pick(&[1, -1, 2, -2]))
    });
    records.swap_axes(random.below(3), random.below(3));
    records
}

#[test]
fn it_reads_in_any_layout() {
    let mut random = Random(5);
    for _ in 0..300 {
        let records = in_any_layout(&mut random);
        assert_eq!(field![records; tag], records.map(|it| it.tag));
        assert_eq!(field![records; id], records.map(|it| it.id));
        assert_eq!(field![records; inner.0.1], records.map(|it| it.inner.0.1));
        assert_eq!(field![records; inner.1.x], records.map(|it| it.inner.1.x));
        assert_eq!(field![records; nothing], records.map(|_| ()));
    }
}

#[test]
fn it_writes_that_field_alone_in_any_layout() {
    let mut random = Random(6);
    for _ in 0..300 {
        let mut records = in_any_layout(&mut random);
        let (values, mut expected) = (counting(records.dim()), records.clone());
        expected.zip_mut_with(&values, |record, &value| record.id = value);
        field![mut records; id].assign(&values);
        assert_eq!(records, expected);
    }
}

#[test]
fn it_takes_broadcast_arrays_scalars_and_lists() {
    let row = array![record(1), record(2)];
    assert_eq!(field![row.broadcast((2, 2)).unwrap(); id], array![[1, 2], [1, 2]]);
    assert_eq!(field![arr0(record(3)); id], arr0(3));
    assert_eq!(field![[((), ()); 3]; 1].len(), 3);

    let mut list = vec![(1u8, 2u32), (3, 4)];
    field![mut list[1..]; 0].fill(9);
    field![&mut list; 1].fill(0);
    assert_eq!(list, [(1, 0), (9, 0)]);
}

#[test]
fn a_field_of_a_view_outlives_the_view() {
    fn ids<'a>(records: ArrayView2<'a, Record>) -> ArrayView1<'a, i64> {
        field![idx![records; 1]; id]
    }
    fn ids_mut(records: &mut Array<Record, ndarray::Ix2>) -> ArrayViewMut1<'_, i64> {
        field![mut records.row_mut(1); id]
    }
    let mut records = counting((2, 2)).mapv(record);
    ids_mut(&mut records)[0] = 7;
    assert_eq!(ids(records.view()), array![7, 3]);
}

#[test]
fn generic_code_keeps_its_dimension_type() {
    fn swap_in<D: Dimension>(pairs: &mut ArrayRef<(i64, i64), D>) -> Array<i64, D> {
        let firsts = field![pairs; 0].to_owned();
        field![mut pairs; 1].assign(&firsts);
        firsts
    }
    let mut pairs = array![(1, 0), (2, 0)];
    assert_eq!(swap_in(&mut pairs), array![1, 2]);
    assert_eq!(pairs, array![(1, 1), (2, 2)]);
}

#[test]
fn a_shared_array_is_unshared_before_a_write() {
    let original = counting((2, 4)).mapv(record).into_shared();
    let mut part = original.clone().slice_axis_move(ndarray::Axis(1), Slice::new(0, None, -3));
    field![mut part; id].mapv_inplace(|id| -id);
    assert_eq!(field![part; id], array![[-3, 0], [-7, -4]]);
    assert_eq!(field![original; id], counting((2, 4)));
}

#[test]
fn a_struct_with_deref_or_drop_offers_its_own_fields() {
    struct Name(String);
    impl Deref for Name {
        type Target = str;
        fn deref(&self) -> &str {
            &self.0
        }
    }
    impl Drop for Name {
        fn drop(&mut self) {
            self.0.clear();
        }
    }
    let mut names = [Name("a".into()), Name("b".into())];
    field![mut names; 0][1] = "c".into();
    assert_eq!(field![names; 0], array!["a", "c"].mapv(String::from));
}

#[test]
fn the_records_are_evaluated_once_and_may_come_from_a_macro() {
    macro_rules! column {
        ($records:expr, $name:ident) => {
            field![$records; $name]
        };
    }
    let (records, mut calls) = (array![record(4)], 0);
    let mut fetch = || {
        calls += 1;
        &records
    };
    assert_eq!(column!(fetch(), id).item(), 4);
    assert_eq!(calls, 1);
}
