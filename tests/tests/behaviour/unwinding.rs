//! A panic in an element's `Clone`, `Drop` or operator drops everything once, and nothing twice.

use std::{
    cell::{Cell, RefCell},
    collections::BTreeSet,
    ops::{Add, AddAssign, Mul},
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use ix_runtime::{np, prelude::*};
use ndarray::{Array2, array};
use num_traits::{One, Zero};

thread_local! {
    static ALIVE: RefCell<BTreeSet<usize>> = const { RefCell::new(BTreeSet::new()) };
    static MADE: Cell<usize> = const { Cell::new(0) };
    static MISUSED: Cell<bool> = const { Cell::new(false) };
    static DROP_FAILED: Cell<bool> = const { Cell::new(false) };
    /// How many more calls succeed, if one is to panic.
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// An element that knows whether it is alive, and all of whose methods burn the fuse.
struct Tracked {
    id: usize,
    value: i32,
}

impl Tracked {
    fn new(value: i32) -> Self {
        let id = MADE.replace(MADE.get() + 1);
        ALIVE.with_borrow_mut(|alive| alive.insert(id));
        Self { id, value }
    }

    fn used(&self) -> i32 {
        MISUSED.set(MISUSED.get() || !ALIVE.with_borrow(|alive| alive.contains(&self.id)));
        burn();
        self.value
    }
}

fn burn() {
    if FUSE.replace(FUSE.get().and_then(|left| left.checked_sub(1))) == Some(0) {
        // Unlike `panic!`, this prints nothing.
        resume_unwind(Box::new(()));
    }
}

impl Clone for Tracked {
    fn clone(&self) -> Self {
        Self::new(self.used())
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        MISUSED.set(MISUSED.get() || !ALIVE.with_borrow_mut(|alive| alive.remove(&self.id)));
        DROP_FAILED.set(DROP_FAILED.get() || FUSE.get() == Some(0));
        burn();
    }
}

impl Add for Tracked {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = self.used() + other.value;
        // Rust forgets a function's result if dropping an argument then panics, so they go first.
        drop((self, other));
        Self::new(sum)
    }
}

impl Mul for Tracked {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "only its calls matter")]
    fn mul(self, other: Self) -> Self {
        self + other
    }
}

impl Zero for Tracked {
    fn zero() -> Self {
        Self::new(0)
    }

    fn is_zero(&self) -> bool {
        self.used() == 0
    }
}

impl One for Tracked {
    fn one() -> Self {
        Self::new(1)
    }
}

impl AddAssign for Tracked {
    fn add_assign(&mut self, other: Self) {
        self.value = self.used() + other.value;
    }
}

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        self.used() == other.value
    }
}

/// Runs `statement` again and again, with the panic one call later each time, until none is left.
fn survives(statement: impl Fn(&mut Array2<Tracked>, &Array2<Tracked>)) {
    survives_unless(false, statement);
}

fn survives_unless(
    drops_may_leak: bool,
    statement: impl Fn(&mut Array2<Tracked>, &Array2<Tracked>),
) {
    for calls in 0.. {
        let [mut a, b] = [(); 2].map(|()| crate::counting((3, 3)).mapv(Tracked::new));
        FUSE.set(Some(calls));
        let outcome = catch_unwind(AssertUnwindSafe(|| statement(&mut a, &b)));
        FUSE.set(None);
        drop((a, b));
        assert!(!MISUSED.get(), "a dead element was used or dropped after call {calls}");
        // Rust forgets a function's result if dropping one of its variables panics.
        let (leaked, is_excused) = (ALIVE.take().len(), DROP_FAILED.take() && drops_may_leak);
        assert!(leaked == 0 || is_excused, "{leaked} elements leaked after call {calls}");
        match outcome {
            Ok(()) => return assert!(calls > 0),
            Err(payload) => assert!(payload.is::<()>()),
        }
    }
}

#[test]
fn reads() {
    survives(|a, _| drop(idx![a; [2, 0, 2]]));
    survives(|a, _| drop(idx![a; ::-1, [1, 0]]));
    survives(|a, b| drop(idx!(a[a == b])));
    survives(|a, _| drop(idx![ref a; [1, 1], 1:].to_owned()));
    survives(|a, _| drop(idx!(a[0][[2, 0, -1]])));
    survives(|a, _| drop(julia::idx!(a[2:7])));
    survives(|a, b| drop(fortran::idx!(pack(a, a == b))));
    survives(|a, b| drop(idx!(a + b[0] + a[1, 1])));
}

#[test]
fn functions_along_an_axis() {
    let survives = |statement: &dyn Fn(&Array2<Tracked>, &Array2<Tracked>)| {
        survives_unless(true, |a, b| statement(a, b));
    };
    for k in [0, 1] {
        survives(&|a, _| drop(idx!(a.sum(axis = k))));
        survives(&|a, b| drop(idx!(np.sum(a + b, k))));
        survives(&|a, _| drop(idx!(np.prod(a[::-1, [0, 2]], k))));
        survives(&|a, _| drop(idx!(np.cumsum(a[::-1], k))));
    }
    survives(&|a, b| drop(idx!(np.prod(a[a == b]))));
    let a = array![[Tracked::new(0)]];
    assert!(try_idx!(np.sum(a[[0, 0, 1]], axis = 0)).is_err());
    assert_eq!((ALIVE.with_borrow(BTreeSet::len), MISUSED.get()), (1, false));
}

#[test]
fn a_read_that_fails_late_drops_what_it_has_copied() {
    let (a, late) = (array![Tracked::new(0)], Vec::from_iter((0..2000).map(|k| k / 1999)));
    assert!(try_idx![a; late].is_err());
    assert!(try_idx![a; [0, 0, 1]].is_err());
    assert_eq!((ALIVE.with_borrow(BTreeSet::len), MISUSED.get()), (1, false));
}

#[test]
fn writes() {
    survives(|a, b| idx!(a[1:] = b[0]));
    survives(|a, b| idx!(a[[0, 2, 0]] = b));
    survives(|a, b| idx!(a[0][[0, 2, 0]] = b[1]));
    survives(|a, b| idx!(a[[0, 0], 1:] += b[:2, :2]));
    survives(|a, _| idx!(a[[true, false, true]] = Tracked::new(0)));
    survives(|a, b| idx!(a[a == b] += b[0, 0]));
    survives(|a, _| idx!(a[0, 0] = a[1, 1]));
    survives(|a, _| idx!(a[1:] = a[:-1]));
    survives(|a, _| idx!(a[1:] += a[:-1] + a[1:]));
    survives(|a, b| idx![mut a; [1, 1]].add_at(idx![b; :2]));
    survives(|a, b| fortran::idx!(where (a == b) a = a + b));
}

#[test]
fn a_mask_that_changes_its_mind_leaves_no_element_unwritten() {
    /// True for the first three calls.
    struct Fickle(std::cell::Cell<u32>);

    impl Fickle {
        fn abs(&self, _: f64) -> f64 {
            f64::from(self.0.replace(self.0.get() + 1) < 3)
        }
    }
    let (words, x, np) =
        (array![0, 1, 2].map(i32::to_string), array![1.0, 2.0, 3.0], Fickle(0.into()));
    let read = ix_tests::caught(|| idx!(words[np.abs(x) > 0.5]));
    assert_eq!(read, Err("a mask has changed since it was counted".into()));
}

#[test]
fn a_comparison_with_a_scalar_of_no_size_is_made_once_for_each_element() {
    use std::{
        cmp::Ordering,
        ops::Add,
        sync::atomic::{AtomicU32, Ordering::Relaxed},
    };
    static CALLS: AtomicU32 = AtomicU32::new(0);

    #[derive(Clone, Copy)]
    struct Origin;

    impl Add for Origin {
        type Output = Self;
        fn add(self, _: Self) -> Self {
            self
        }
    }

    impl num_traits::Zero for Origin {
        fn zero() -> Self {
            Self
        }
        fn is_zero(&self) -> bool {
            true
        }
    }

    impl PartialOrd<Origin> for char {
        fn partial_cmp(&self, _: &Origin) -> Option<Ordering> {
            CALLS.fetch_add(1, Relaxed);
            Some(self.cmp(&'b'))
        }
    }

    impl PartialEq<Origin> for char {
        fn eq(&self, _: &Origin) -> bool {
            *self == 'b'
        }
    }
    let (letters, origin) = (array!['a', 'b', 'c'], Origin);
    assert_eq!((idx!(letters[letters > origin]), CALLS.load(Relaxed)), (array!['c'], 3));
}
