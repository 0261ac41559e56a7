//! What happens when memory runs out, under an allocator that refuses large blocks.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    panic::{AssertUnwindSafe, catch_unwind},
};

use ix_runtime::{np, prelude::*};
use ndarray::{Array1, Array2, Array3, ShapeBuilder, s};

/// A block of this many bytes is large. What a rank or a number of items decides stays below it.
const LARGE: usize = 2048;
/// Even a `bool` for each of so many elements, or for each second one, makes a large block.
const N: usize = 2 * LARGE;

thread_local! {
    /// How many more large blocks the current thread gets.
    static RATION: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Rationing;

// SAFETY: a request is refused, or goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Rationing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // Printing a backtrace takes large blocks.
        if layout.size() >= LARGE && !std::thread::panicking() {
            let Some(left) = RATION.get().checked_sub(1) else { return std::ptr::null_mut() };
            RATION.set(left);
        }
        // SAFETY: the caller's promise is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(ptr, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Rationing = Rationing;

/// The result of `body` with so many large blocks, or the text of its panic.
fn rationed<T>(blocks: usize, body: impl FnOnce() -> T) -> Result<T, String> {
    RATION.set(blocks);
    let result = catch_unwind(AssertUnwindSafe(body));
    RATION.set(usize::MAX);
    result.map_err(|payload| *payload.downcast().expect("a panic with a text"))
}

/// How a lack of memory may show.
#[derive(Clone, Copy, PartialEq)]
enum Refusal {
    Error,
    Panic,
}

/// Runs `body` on a copy of `state` with 0, 1, 2, … large blocks, until those are enough.
/// Then it must do what it does with no limit, and before that it must change nothing.
#[track_caller]
fn starve<S: Clone + PartialEq, T: PartialEq>(
    (name, refusal): (&str, Refusal),
    state: &S,
    body: &dyn Fn(&mut S) -> Result<T, IndexError>,
) {
    let mut finished = state.clone();
    let expected = body(&mut finished).unwrap_or_else(|error| panic!("{name}: {error}"));
    for blocks in 0.. {
        let mut own = state.clone();
        match rationed(blocks, || body(&mut own)) {
            Ok(Ok(result)) => {
                assert!(blocks > 0, "{name} needs no large block");
                return assert!(result == expected && own == finished, "{name} went wrong");
            }
            Ok(Err(IndexError::TooLarge { .. })) if refusal == Refusal::Error => {}
            Err(text) if refusal == Refusal::Panic && text.ends_with("too large to allocate") => {}
            other => panic!("{name}, with {blocks} blocks: {:?}", other.map(Result::err)),
        }
        assert!(own == *state, "{name} failed with {blocks} blocks, and yet wrote");
    }
}

macro_rules! assert_writes_fail_cleanly {
    ($target:ident: $($write:expr;)*) => {$(
        starve((stringify!($write), Refusal::Error), &$target, &|$target| $write);
    )*};
}

macro_rules! assert_reads_fail_cleanly {
    ($($read:expr;)*) => {$(
        starve((stringify!($read), Refusal::Error), &(), &|()| $read);
    )*};
}

macro_rules! assert_panics_cleanly {
    ($($call:expr;)*) => {$(
        starve((stringify!($call), Refusal::Panic), &(), &|()| Ok($call));
    )*};
}

/// A permutation of `0..N`.
fn shuffled() -> Array1<usize> {
    (0..N).map(|k| (k * 37 + 5) % N).collect()
}

/// `N` rows of two distinct numbers: row-major, column-major, reversed and strided.
fn layouts() -> [Array2<usize>; 4] {
    let value = |(i, j)| (i * 2 + j) % N;
    [
        Array2::from_shape_fn((N, 2), value),
        Array2::from_shape_fn((N, 2).f(), value),
        Array2::from_shape_fn((N, 2), value).slice_move(s![..;-1, ..]),
        Array2::from_shape_fn((N, 6), value).slice_move(s![.., ..;3]),
    ]
}

#[test]
fn the_error_gives_the_shape_of_the_copy() {
    let mut w = layouts();
    let error = rationed(0, || try_idx!(w[0][:] = w[1])).unwrap().unwrap_err();
    assert_eq!(error.to_string(), "a result of shape [4096, 2] is too large to allocate");
    assert_eq!(rationed(0, || idx!(w[0][:] = w[1])), Err(error.to_string()));
}

#[test]
fn an_operand_that_borrows_the_target() {
    let (a, p) = (shuffled(), shuffled());
    let (list, words) = (a.to_vec(), a.mapv(|k| k.to_string()));
    let u = OffsetArray::new(a.clone(), [0]);
    let rows = vec![a.clone(), &a * 2];
    let lists = vec![vec![0; N], list.clone()];
    let offsets = vec![u.clone(), OffsetArray::new(&a * 2, [0])];
    assert_writes_fail_cleanly! { a:
        try_idx!(a[p] = a);
        try_idx!(a[a] = 0);
        try_idx!(a[:] = a[a]);
        try_idx!(a[:] = p[a]);
        try_idx!(a[p[a] > 9] = 0);
        try_idx!(*a = p);
        try_idx!(a[:] = a[::-1]);
        try_idx!(a[:] = a[::-1] + a[p]);
        try_idx!(a[:] = a.view());
        try_idx!(a[p] += a[::-1] * 2);
    }
    assert_writes_fail_cleanly! { list: try_idx!(list[list] = 0); }
    assert_writes_fail_cleanly! { words: try_idx!(words[::-1] = words); }
    assert_writes_fail_cleanly! { u: fortran::try_idx!(u(u) = 1); }
    assert_writes_fail_cleanly! { rows:
        try_idx!(rows[0][:] = rows[1]);
        try_idx!(rows[0][:] += rows[1] * 2);
        try_idx!(rows[1][rows[0]] = 0);
        try_idx!(rows[0] = rows[1]);
    }
    assert_writes_fail_cleanly! { lists: try_idx!(lists[0][:] = lists[1]); }
    assert_writes_fail_cleanly! { offsets: julia::try_idx!(offsets[1][:] .= offsets[2]); }
}

#[test]
fn an_index_value_that_borrows_the_target() {
    #[derive(Clone, PartialEq)]
    struct Marked<I> {
        values: Array1<usize>,
        marks: I,
    }

    impl<I> Marked<I> {
        fn values(&mut self) -> &mut Array1<usize> {
            &mut self.values
        }
    }

    let (values, flags) = (shuffled(), Array1::from_elem(N, true));
    let found = Marked { values: values.clone(), marks: nonzero(&values) };
    assert_writes_fail_cleanly! { found: try_idx!(found.values()[found.marks] = 0); }
    for marks in [spec![values], spec![flags]] {
        let listed = Marked { values: values.clone(), marks };
        assert_writes_fail_cleanly! { listed: try_idx!(listed.values()[listed.marks] = 0); }
    }
}

#[test]
fn the_copy_of_an_operand_equals_it_in_every_layout() {
    let cube = Array3::from_shape_fn((2, 3, 4), |(i, j, k)| i * 12 + j * 4 + k);
    let packed = [[0, 1, 2], [2, 1, 0], [1, 2, 0]].map(|axes| cube.clone().permuted_axes(axes));
    let cuts = [s![1.., .., ..], s![..;-1, .., ..;-1], s![.., ..;2, 1..], s![.., ..0, ..]];
    for original in packed.into_iter().chain(cuts.map(|cut| cube.clone().slice_move(cut))) {
        let mut w = [Array3::zeros((0, 0, 0)), original.clone()];
        idx!(w[0] = w[1]);
        assert_eq!(w[0], original);
        if original.len() == cube.len() {
            assert_eq!(w[0].strides(), original.strides());
        }
    }
    for other in layouts() {
        let w = [Array2::zeros((N, 2)), other];
        assert_writes_fail_cleanly! { w: try_idx!(w[0][:] = w[1]); }
    }
}

#[test]
fn a_shared_array_and_a_temporary_are_not_copied() {
    struct Token;

    let mut shared = [Array1::zeros(N).into_shared(), shuffled().into_shared()];
    assert_eq!(rationed(0, || try_idx!(shared[0][:] = shared[1])), Ok(Ok(())));
    assert_eq!(shared[0], shuffled());

    let mut bags = [vec![Token]];
    assert_eq!(rationed(1, || try_idx!(bags[0] = Vec::with_capacity(bags.len()))), Ok(Ok(())));
    assert!(bags[0].is_empty());
}

#[test]
fn writes_through_index_arrays_and_masks() {
    let (a, p) = (shuffled(), shuffled());
    let (table, all, ones) = (layouts()[0].clone(), Array1::from_elem(N, true), p.mapv(|_| 1));
    assert_writes_fail_cleanly! { a:
        try_idx!(a[p] += 1);
        try_idx!(a[p[p]] = p[p][p]);
        try_idx!(a[a > 1] = a[a > 1] * 2);
        try_idx!(a[np.nonzero(p)] = 0);
        julia::try_idx!(a[Not(1)] .= 0);
        fortran::try_idx!(a(p + 1) = p);
        fortran::try_idx!(where (a > 1) a = a(N:1:-1));
    }
    assert_writes_fail_cleanly! { table:
        try_idx!(table[all, ones] = 7);
        try_idx!(table[p][:, 0] = 7);
        try_idx!(table[spec![::-1]] = table);
    }
}

#[test]
fn fortrans_search_for_a_repeated_position() {
    let near = shuffled() + 1;
    // Positions are marked on the first axis, and sorted on the second.
    for flags in [vec![false; 8 * N], vec![false; 2000 * N]] {
        assert_writes_fail_cleanly! { flags: fortran::try_idx!(flags(near) = true); }
    }
}

#[test]
fn reads() {
    let (p, [table, ..]) = (shuffled(), layouts());
    let (all, ones, words) = (p.mapv(|_| true), p.mapv(|_| 1), p.mapv(|k| k.to_string()));
    let (picks, lines) = (spec![p, ::-1], vec![p.clone(), ones.clone()]);
    assert_reads_fail_cleanly! {
        try_idx!(p[p]);
        try_idx!(words[p]);
        try_idx!(p[all]);
        try_idx!(p[p[p] > 0]);
        try_idx!(p[p / 2 + 1]);
        try_idx!(p * 2 + p[all]);
        try_idx!(table + p[:, None]);
        try_idx!(table[p][::-1, [1]]);
        try_idx!(table[all, ones]);
        try_idx!(table[picks]);
        try_idx!(table[lines...]);
        try_idx!(table[np.ix_(p, [1, 0])]);
        try_idx!(table[np.ix_(all, [1])]);
        try_idx!(table[np.nonzero(table)]);
        try_idx!(p[np.arange(N)]);
        try_idx!(np.sum(table[p][p]));
        try_idx![ref table; p, :].map(|selection| selection.iter().sum::<usize>());
        outer::try_idx!(table[all, [0, 1]]);
        julia::try_idx!(table[:]);
        julia::try_idx!(table[Not(2), :]);
        julia::try_idx!((1:N) .* 2);
        fortran::try_idx!(pack(table, table > 0));
    }
}

#[test]
fn lists_that_join_arrays() {
    let p = shuffled() + 1;
    for table in layouts() {
        let expected: Array1<_> = table.t().iter().chain(&[0]).chain(&p).copied().collect();
        assert_eq!(fortran::idx!([table, 0, p]), expected);
        assert_reads_fail_cleanly! { fortran::try_idx!([table, 0, p]); }
    }
    assert_reads_fail_cleanly! { julia::try_idx!(p[[p; 1:N]]); }
    assert_writes_fail_cleanly! { p: fortran::try_idx!(p = [p(2:), p(1)]); }
}

#[test]
fn companions_that_return_a_result() {
    let p = shuffled();
    for table in layouts() {
        assert_reads_fail_cleanly! {
            hstack((&p, &p));
            hstack((&table, &table));
            vstack((&table, [1, 2], &table));
            dstack((&table, &table));
            column_stack((&p, &table, &p));
            take_along_axis(&table, &table, 0);
        }
    }
}

#[test]
fn what_has_no_result_panics_with_the_errors_text() {
    let (p, [table, ..]) = (shuffled(), layouts());
    let (selection, picks) = (idx![ref table; p, :], spec![p]);
    let rest = selection.clone().into_iter();
    assert_panics_cleanly! {
        selection.to_owned();
        selection.clone().iter().sum::<usize>();
        rest.clone().sum::<usize>();
        format!("{selection:?}");
        OffsetArray::from_elem([0..=N, 1..=2], 0.0);
        OffsetArray::from_elem([0..=N], "one");
        spec![p, p > 0];
        Spec::from_iter([&picks, &picks]);
        spec![p].repeat(3);
        nonzero(&table);
        flatnonzero(&table);
        argwhere(&table);
        table.any_axis(1);
        table.all_axis(1);
        r_![p, 0:N, -1];
        c_![p, table];
        ogrid![0:N, 0:N];
        mgrid![0:N, 0:2];
    }
}

#[test]
fn an_offset_array_is_filled_with_its_value_whether_or_not_that_is_zero() {
    for value in [0.0, -0.0, 1.5f64] {
        let u = OffsetArray::from_elem([-1..=1, 1..=2], value).into_inner();
        assert_eq!((u.shape(), u.strides()), (&[3, 2][..], &[1, 3][..]));
        assert!(u.iter().all(|it| it.to_bits() == value.to_bits()));
    }
    assert_eq!(OffsetArray::from_elem([1..=2, 0..=0], 0u8).into_inner(), Array2::zeros((2, 1)));
    let empty = OffsetArray::from_elem([1..=2, std::ops::RangeInclusive::new(1, 0)], 0u8);
    assert_eq!(empty.into_inner().shape(), [2, 0]);
}

#[test]
fn functions_along_an_axis_and_products() {
    let square = Array2::<usize>::eye(2);
    for a in layouts() {
        assert_reads_fail_cleanly! {
            try_idx!(a.sum(axis=1));
            try_idx!(np.cumsum(a + 1, 0));
            try_idx!(np.diff(a as i64, 2, 0));
            try_idx!(np.roll(a, 1));
            try_idx!(np.argsort(a, 0));
            try_idx!(a @ square);
            try_idx!((a + 1) @ square[0]);
            try_idx!(np.outer(a, square));
        }
        assert_writes_fail_cleanly! { a:
            try_idx!(a[:] = a @ square);
        }
    }
}
