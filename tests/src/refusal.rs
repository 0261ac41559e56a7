//! Tells the panic that a test expects from any other.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// The result, or `None` for a panic that gives this `reason`. Any other panic fails the test.
pub fn unless_refused<T>(reason: &str, call: impl FnOnce() -> T) -> Option<T> {
    let panic = match catch_unwind(AssertUnwindSafe(call)) {
        Ok(result) => return Some(result),
        Err(panic) => panic,
    };
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
    assert!(text.is_some_and(|it| it.contains(reason)), "{text:?} is not the refusal {reason:?}");
    None
}

#[test]
#[should_panic = "is not the refusal"]
fn another_panic_is_no_refusal() {
    unless_refused("cannot join", || panic!("attempt to subtract with overflow"));
}
