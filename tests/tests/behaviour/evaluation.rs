//! When operands are evaluated, and how often.

use std::{
    cell::RefCell,
    future::ready,
    pin::pin,
    task::{Context, Poll, Waker},
};

use ix_runtime::prelude::*;
use ndarray::array;

use crate::counting;

/// Notes each operand as it is evaluated.
#[derive(Default)]
struct Log(RefCell<String>);

impl Log {
    fn see<T>(&self, name: char, operand: T) -> T {
        self.0.borrow_mut().push(name);
        operand
    }

    fn take(&self) -> String {
        self.0.take()
    }
}

#[test]
fn a_read_evaluates_each_operand_once_from_left_to_right() {
    let (a, log) = (counting((4, 4, 4)), Log::default());
    _ = idx![log.see('a', &a); log.see('b', 0):log.see('c', 3):log.see('d', 2), [log.see('e', 1)], log.see('f', 0) + log.see('g', 1)];
    assert_eq!(log.take(), "abcdefg");
    _ = idx![a; log.see('a', 0)..log.see('b', 2);log.see('c', 1), log.see('d', 0..2);log.see('e', 1)];
    assert_eq!(log.take(), "abcde");
    _ = julia::idx!(log.see('a', &a)[log.see('b', 1):log.see('c', 2):end - log.see('d', 1), end, log.see('e', 1)]);
    assert_eq!(log.take(), "abcde");
    _ = fortran::idx!(a(log.see('a', 1):log.see('b', 2):log.see('c', 1), max(log.see('d', 1), 1), abs(log.see('e', 1))));
    assert_eq!(log.take(), "abcde");
    _ = idx!(log.see('a', &a) * log.see('b', 2) + a[log.see('c', 0)] > log.see('d', 1));
    assert_eq!(log.take(), "abcd");
}

#[test]
fn a_write_borrows_its_target_last() {
    let (mut a, log) = (counting((2, 2)), Log::default());
    idx![log.see('c', &mut a); log.see('a', 0), : += log.see('b', 5)];
    assert_eq!(log.take(), "abc");
    idx!(a[log.see('a', vec![1, 1])][log.see('b', 0):] *= log.see('c', 2) + a[log.see('d', 0)]);
    assert_eq!(log.take(), "abcd");
    idx!(a[a > log.see('a', 6)] = log.see('b', 0));
    assert_eq!(log.take(), "ab");
    fortran::idx!(where (a > log.see('a', 5)) a = log.see('b', 1));
    assert_eq!(log.take(), "ab");
    assert_eq!(a, array![[5, 1], [0, 0]]);
}

#[test]
fn end_does_not_evaluate_its_array_again() {
    let (mut grids, log) = (vec![counting(3)], Log::default());
    julia::idx!(grids[log.see('a', 1)][end] = log.see('b', 7));
    assert_eq!(log.take(), "ab");
    julia::idx![log.see('a', &mut grids[0]); end - 1 = 8];
    julia::idx![grids[log.see('b', 0)]; begin:end - 2 = 9];
    assert_eq!((log.take().as_str(), &grids[0]), ("ab", &array![9, 8, 7]));
}

#[test]
fn a_scalar_is_evaluated_even_if_nothing_is_selected() {
    let (mut a, log) = (counting(3), Log::default());
    idx![a; :0 = log.see('a', 1)];
    _ = idx!(a[:0] + log.see('b', 1));
    assert_eq!(log.take(), "ab");
}

#[test]
fn operands_are_borrowed_and_never_moved() {
    let (mut words, rows, range) = (array![String::new(), String::new()], vec![1], 0..1);
    let (word, spec, pair) = (String::from("w"), spec![0], (vec![0],));
    for _ in 0..2 {
        idx![words; rows = word];
        idx![words; 0 = word];
        assert_eq!(idx![words; range].len() + idx![words; spec].len() + idx![words; pair].len(), 3);
        assert_eq!(idx!(words == word), array![true, true]);
    }
}

#[test]
fn scalar_logic_short_circuits() {
    let (mut a, log, n, zero) = (counting(3), Log::default(), 3, 0);
    assert!(!idx!(n < 3 && a[n] > 0));
    assert!(idx!(n == 3 || a[n] > 0));
    assert!(!idx!(zero != 0 && n / zero > 1));
    assert!(idx!(
        log.see('a', false) && log.see('b', true) || log.see('c', true) || log.see('d', true)
    ));
    assert_eq!(log.take(), "ac");
    assert!(!julia::idx!(n < 3 && a[n + 1] > 0));
    assert_eq!(idx!(a[(a > 0) & (n == 3 || a[n] > 0)]), array![1, 2]);
    assert_eq!(idx![a; if n < 3 && a[n] > 0 { 0 } else { 1 }], 1);
    idx!(a[(a > 1) & (n == 3 || a[n] > 0)] = 7);
    assert_eq!(a, array![0, 1, 7]);
}

#[test]
fn a_failure_inside_try_idx_stops_there() {
    let (a, log) = (counting(3), Log::default());
    assert!(try_idx!(a[a[3]] + log.see('a', 1)).is_err());
    assert!(try_idx!(log.see('b', 1) + a[3:][0].pow(log.see('c', 2))).is_err());
    assert_eq!(log.take(), "b");
}

#[test]
fn control_flow_in_an_operand_belongs_to_the_caller() {
    fn lookup(position: Option<usize>) -> Option<Result<i32, IndexError>> {
        let a = counting(3);
        Some(try_idx!(a[position? + 1] * 2))
    }
    assert_eq!((lookup(None), lookup(Some(1))), (None, Some(Ok(4))));

    let (mut a, mut skipped) = (counting(3), 0);
    for position in [Some(0), None, Some(2)] {
        skipped += 1;
        idx!(
            a[match position {
                Some(at) => at,
                None => continue,
            }] = 9
        );
        skipped -= 1;
    }
    assert_eq!((a, skipped), (array![9, 1, 9], 1));
}

#[test]
fn temporaries_live_to_the_end_of_the_statement() {
    assert_eq!(idx![counting((2, 3)); 1].sum(), 12);
    assert_eq!(julia::idx![counting((2, 3)); end, :].sum(), 12);
    assert_eq!(try_idx![counting((2, 3)); :, counting(3)[1]].unwrap().sum(), 5);
}

#[test]
fn an_operand_may_await_in_a_future_that_is_sent() {
    fn finish<T>(future: impl Future<Output = T> + Send) -> Poll<T> {
        pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }
    let updated = finish(async {
        let mut a = counting((2, 2));
        idx!(a[[0], ready(1).await] = a[ready(1).await, :].sum() + ready(10).await);
        a
    });
    assert_eq!(updated, Poll::Ready(array![[0, 15], [2, 3]]));
}
