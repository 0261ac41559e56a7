//! What indexing allocates, as a counting allocator sees it.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    hint::black_box,
};

use ix_runtime::{julia::CartesianIndex, np, prelude::*};
use ndarray::{Array1, Array2, Array3, Array6, ShapeBuilder, s};

/// What the current thread has allocated since [`usage`] began.
#[derive(Clone, Copy, Debug)]
struct Usage {
    blocks: usize,
    held: isize,
    peak: isize,
}

const NOTHING: Usage = Usage { blocks: 0, held: 0, peak: 0 };

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(NOTHING) });

struct Counting;

// SAFETY: every request goes to the system's allocator as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Usage { blocks, held, peak } = USAGE.get();
        let held = held.saturating_add_unsigned(layout.size());
        USAGE.set(Usage { blocks: blocks + 1, held, peak: peak.max(held) });
        // SAFETY: the caller's promise is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, ptr: *mut u8, layout: Layout) {
        let usage = USAGE.get();
        USAGE.set(Usage { held: usage.held - layout.size() as isize, ..usage });
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(ptr, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `body`, how many blocks it allocated, and the most bytes that it held at once.
fn usage<T>(body: impl FnOnce() -> T) -> (T, usize, usize) {
    // The first vector kernel to run reads `IX_CPU`, which allocates if that is set.
    let flags = [true; 256];
    black_box(idx![flags; flags]);
    USAGE.set(NOTHING);
    let result = body();
    (result, USAGE.get().blocks, USAGE.get().peak as usize)
}

macro_rules! assert_allocates_nothing {
    ($($statement:expr;)*) => {$(
        let ((), blocks, bytes) = usage(|| _ = black_box($statement));
        assert_eq!((blocks, bytes), (0, 0), "{}", stringify!($statement));
    )*};
}

macro_rules! assert_allocates_its_result {
    ($($read:expr;)*) => {$(
        let (result, blocks, bytes) = usage(|| $read);
        let size = result.len() * size_of_val(result.first().unwrap());
        assert_eq!((blocks, bytes), (1, size), "{}", stringify!($read));
    )*};
}

macro_rules! assert_allocates_one_block {
    ($($write:expr => $most:expr;)*) => {$(
        let ((), blocks, bytes) = usage(|| $write);
        assert!(blocks <= 1 && bytes <= $most, "{}: {bytes} bytes in {blocks}", stringify!($write));
    )*};
}

const N: usize = 100;
const F64: usize = size_of::<f64>();
const OFFSET: usize = size_of::<isize>();

/// An `N` by `N` array of both signs: row-major, column-major, reversed and strided.
fn layouts() -> [Array2<f64>; 4] {
    let value = |(i, j)| ((i * 7 + j * 3) % 11) as f64 - 5.0;
    [
        Array2::from_shape_fn((N, N), value),
        Array2::from_shape_fn((N, N).f(), value),
        Array2::from_shape_fn((N, N), value).slice_move(s![..;-1, ..;-1]),
        Array2::from_shape_fn((2 * N, 3 * N), value).slice_move(s![..;2, ..;3]),
    ]
}

/// Positions that are valid in every dialect.
fn positions(len: usize) -> Array1<u32> {
    (0..len).map(|k| (1 + k * 37 % (N - 1)) as u32).collect()
}

#[test]
fn views_and_elements_allocate_nothing() {
    let (six, i, point) = (Array6::<u8>::zeros([2; 6]), 3usize, CartesianIndex([1, 2]));
    let mut u = OffsetArray::from_elem([-1..=1, 0..=3], 0.0);
    for mut a in layouts() {
        assert_allocates_nothing! {
            idx![a; i, -1];
            idx![a; i - 1:, ::-2, None];
            try_idx![ref a; ..., 1..;2].unwrap();
            idx!(mut a[1:][:, i]).len();
            idx![six; ::-1, None, 0, ...];
            julia::idx!(a[end, 2:end]);
            julia::idx!(a[end - 7] + a[point]);
            fortran::idx!(a(size(a, 1):1:-1, i));
            julia::idx!(u[:, 0]);
            fortran::idx!(u(0, :) = a(1, :4));
        }
    }
}

#[test]
fn one_index_array_allocates_only_the_result() {
    let (v, cube) = (positions(5000), Array3::<u8>::zeros((N, 3, 4)));
    let (bytes, grid) = (v.mapv(|k| -(k as i8)), v.to_shape((50, 100)).unwrap().reversed_axes());
    for a in layouts() {
        assert_allocates_its_result! {
            idx![a; v];
            idx![a; :, v];
            idx![a; ::-3, v[::-2]];
            idx![a; 0, bytes];
            idx![a; grid, :2];
            idx![a; :, [2, 0, 1]];
            idx![cube; v, 1:, ::2];
            outer::idx![a; v, 1];
            julia::idx!(a[v, end]);
            julia::idx!(a[v]);
            fortran::idx!(a(:3, v));
        }
    }
}

#[test]
fn a_lone_mask_allocates_only_the_result() {
    let (line, limit) = (Array1::from_shape_fn(N, |k| k % 3 == 0), &0.0);
    for a in layouts() {
        for mask in layouts().map(|other| other.map(|&x| x > 0.0)) {
            assert_allocates_its_result! {
                idx![a; mask];
                idx![a; mask.t()];
                julia::idx!(a[mask]);
                fortran::idx!(pack(a, mask));
            }
        }
        assert_allocates_its_result! {
            idx![a; line];
            idx![a; :, line];
            idx!(a[(a > 0.0) & (a < 3.0)]);
            idx!(a[a[:, 0] > 0.0, 1:]);
            idx!(a[a > limit]);
        }
    }
}

#[test]
fn several_index_arrays_need_at_most_an_offset_for_each_position() {
    let (v, line) = (positions(400), Array1::from_shape_fn(N, |k| k % 2 == 0));
    for a in layouts() {
        let reads = [
            usage(|| idx![a; v, v].len()),
            usage(|| idx![a; v[:, None], v].len()),
            usage(|| idx![a; line, line].len()),
            usage(|| idx![a; line, v[:, None]].len()),
            usage(|| idx![a; v - 1, 0].len()),
            usage(|| outer::idx![a; v, line].len()),
            usage(|| julia::idx!(a[v, Not(1)]).len()),
        ];
        for (number, (len, _, bytes)) in reads.into_iter().enumerate() {
            assert!(bytes <= len * (F64 + OFFSET), "read {number}: {bytes} bytes for {len}");
        }
    }
}

#[test]
fn a_selection_keeps_one_offset_for_each_index() {
    let v = positions(400);
    for a in layouts() {
        let (_, _, bytes) = usage(|| idx![ref a; v, :].len());
        assert!(bytes <= v.len() * OFFSET + 128, "{bytes} bytes");
    }
}

#[test]
fn operators_make_no_temporaries() {
    let (b, v) = (Array2::from_elem((N, N), 2.0), positions(N));
    for mut a in layouts() {
        assert_allocates_its_result! {
            idx!((a + b) * (a - b[0]) / 2.0 + -a);
            idx!((a > 0.0) & (b < a) | (a == 1.0));
            julia::idx!(a .* b[:, 1] .+ 1.0);
        }
        assert_allocates_nothing! {
            idx!(a[0, 0] * 2.0 + b[1, 1]);
            idx!(a[1:-1, 1:-1] = (b[:-2, 1:-1] + b[2:, 1:-1] + b[1:-1, :-2] + b[1:-1, 2:]) * 0.25);
            idx!(a[::2] += b[0] * 3.0);
            idx!(a[v] = b * b);
            julia::idx!(a[:, 1:2] = b[1:2, 1].sum());
            fortran::idx!(where (b > 1.0) a = b / 2.0);
        }
    }
}

#[test]
fn a_write_that_reads_its_target_makes_at_most_one_temporary() {
    for mut a in layouts() {
        let b = a.clone();
        assert_allocates_one_block! {
            idx!(a[1:] = a[:-1]) => N * N * F64;
            idx!(a[:, :2] -= a[:, 2:4] / 2.0) => N * 2 * F64;
            idx!(a[:] = b - a[0]) => N * F64;
            idx!(a[1:-1] = (a[:-2] + a[2:] + a[1:-1]) / 3.0) => N * N * F64;
            idx!(a[[0, 1]] = a[[1, 0]]) => N * 2 * F64;
            idx!(a[a[:, 0] > 0.0, 1:] = 0.0) => N;
            julia::idx!(a[:, 1] .= a[:, end] .* a[:, 2]) => N * F64;
            fortran::idx!(where (a > 0.0) a = a * a) => N * N * 2 * F64;
        }
    }
}

#[test]
fn a_large_stencil_in_place_holds_two_bands_of_its_result() {
    const BAND: usize = (64 << 10) + 600 * F64;
    for is_column_major in [false, true] {
        let mut u = Array2::<f64>::ones((600, 600).set_f(is_column_major));
        assert_allocates_one_block! {
            idx!(u[1:-1, 1:-1] = u[:-2, 1:-1] + u[2:, 1:-1] + u[1:-1, :-2] + u[1:-1, 2:]) => 2 * BAND;
            idx!(u[1:-1, 1:-1] = u[:-2, 1:-1] + u[2:, 1:-1]) => 2 * BAND;
        }
    }
}

#[test]
fn an_array_written_under_the_targets_own_mask_stores_that_mask_too() {
    for mut a in layouts() {
        let b = a.clone();
        let added = usage(|| idx!(a[a > 1.0] += b[a > 1.0]));
        for ((), blocks, bytes) in [added, usage(|| idx!(a[a > 1.0] = a[a > 1.0] * 2.0))] {
            assert!(blocks <= 2 && bytes <= N * N * (F64 + 1), "{bytes} bytes in {blocks}");
        }
    }
}

#[test]
fn slices_of_the_target_that_are_apart_identical_or_shifted_need_no_temporary() {
    let (i, k) = (7, 3);
    for mut a in layouts() {
        assert_allocates_nothing! {
            idx!(a[i, :] = 0.5 * a[i - 1, :]);
            idx!(a[:, i] += a[:, i - 1]);
            idx!(a[::2] = a[1::2]);
            idx!(a[:, :] = a * a + 1.0);
            idx!(a[1:] = a[:-1]);
            idx!(a[k + 1:, k + 1:] -= a[k + 1:, k, None] * a[None, k, k + 1:]);
            julia::idx!(a[:, 1] .= a[:, end] .* a[:, 2]);
            fortran::idx!(a(:, 1) = a(:, 2) - a(:, 3));
        }
    }
}

#[test]
fn gathers_and_reductions_inside_an_expression_need_no_temporary() {
    let (v, mut y) = (positions(5000), Array1::<f64>::zeros(5000));
    for a in layouts() {
        let x = a.column(1);
        assert_allocates_nothing! {
            idx!(y[:] += x[v] - x[v[::-1]]);
            idx!((y * x[v]).sum());
            idx!(np.sum(a * a));
            fortran::idx!(sum(a(:, 1) * a(:, 2)));
        }
    }
}

#[test]
fn scalars_that_are_read_from_the_target_need_no_temporary() {
    let (i, j, mut counts) = (3, 4, Array2::<i32>::zeros((N, N)));
    for mut a in layouts() {
        assert_allocates_nothing! {
            idx!(counts[i, j] = counts[i, j - 1] + 1);
            idx!(a[i, j] += a[i - 1, j] * a[i, j - 1]);
            idx!(a[i, :] /= a[i, i] + 0.5);
            idx!(a[a.nrows() - 1, :] = a.sum());
            julia::idx!(a[end, j] = a[end - 1, j]);
            fortran::idx!(a(i, j) = max(a(i, j - 1), a(i - 1, j)));
        }
    }
}

#[test]
fn a_scalar_write_through_a_mask_or_index_array_allocates_nothing() {
    let (line, v) = (Array1::from_shape_fn(N, |k| k % 3 == 0), positions(5000));
    for mut a in layouts() {
        for mask in layouts().map(|other| other.map(|&x| x > 0.0)) {
            assert_allocates_nothing! {
                idx![a; mask = 1.0];
                idx!(a[!mask] *= 2.0);
                julia::idx!(a[mask] .= -1.0);
                fortran::idx!(where (mask) a = 3.0);
            }
        }
        assert_allocates_nothing! {
            idx!(a[a < 0.0] = 0.0);
            idx!(a[(a > 1.0) & (a < 4.0)] -= 1.0);
            julia::idx!(a[a .< 1.0] .= 1.0);
            idx![a; :, line = 0.0];
            idx![a; line, ::2 = 0.0];
            idx![a; v, v = 0.0];
        }
    }
}

#[test]
fn memory_grows_in_step_with_the_size() {
    let peaks = |len: usize| {
        let mut a = Array2::from_shape_fn((len, 4), |(i, j)| (i + j) as f64 % 2.0);
        let v: Array1<usize> = (1..=len).rev().collect();
        [
            usage(|| drop(idx![a; v - 1, [[0], [3]]])).2,
            usage(|| drop(idx!(a[a[:, 0] > 0.0, 1]))).2,
            usage(|| drop(idx!(a[v - 1][::2, [1]]))).2,
            usage(|| drop(julia::idx!(a[Not(2), [1, 2]]))).2,
            usage(|| idx![a; v - 1 += 1.0]).2,
            usage(|| idx![mut a; v - 1, 0].add_at(1.0)).2,
            usage(|| fortran::idx!(a(v, :) = a)).2,
        ]
    };
    for (number, (small, large)) in peaks(2000).into_iter().zip(peaks(20_000)).enumerate() {
        assert!((small * 9..=small * 11).contains(&large), "statement {number}: {small}, {large}");
    }
}

#[test]
fn wide_stencils_allocate_nothing() {
    let [a, mut b, ..] = layouts();
    assert_allocates_nothing! {
        idx!(b[1:-1, 1:-1] = a[:-2, :-2] + a[:-2, 1:-1] + a[:-2, 2:]
            + a[1:-1, :-2] + a[1:-1, 1:-1] + a[1:-1, 2:]
            + a[2:, :-2] + a[2:, 1:-1] + a[2:, 2:]);
    }
    assert_eq!(b[[1, 1]], idx!(a[:3, :3].sum()));
}

#[test]
fn a_function_allocates_nothing_but_a_large_table_of_what_is_broadcast() {
    for mut a in layouts() {
        let v = Array1::<f64>::ones(N);
        assert_allocates_nothing! {
            idx!(a[:, :] = np.cos(v[:, None]) * np.sin(v) + np.exp(a * np.tan(v)));
            idx!(np.sum(a * np.log(a + 1.0)));
        }
    }
    let (mut wide, v) = (Array2::<f64>::ones((10, 5000)), Array1::<f64>::ones(5000));
    assert_eq!(usage(|| idx!(wide[:, :] *= np.exp(v))), ((), 1, 5000 * size_of::<f64>()));
}

#[test]
fn a_target_behind_a_guard_a_newtype_or_a_field_is_read_in_place() {
    struct Grid(Array1<f64>);
    impl std::ops::Deref for Grid {
        type Target = Array1<f64>;
        fn deref(&self) -> &Array1<f64> {
            &self.0
        }
    }
    impl std::ops::DerefMut for Grid {
        fn deref_mut(&mut self) -> &mut Array1<f64> {
            &mut self.0
        }
    }
    let line = || Array1::<f64>::zeros(100);
    let (cell, lock) = (std::cell::RefCell::new(line()), std::sync::Mutex::new(line()));
    let (mut guard, mut locked) = (cell.borrow_mut(), lock.lock().unwrap());
    let (grid, table, rows) = (&mut Grid(line()), line(), Array1::<usize>::zeros(100));
    let state = &mut Box::new((0, line()));
    assert_allocates_nothing! {
        idx!(guard[1:] = guard[:-1]);
        idx!(locked[1:] += locked[:-1]);
        idx!(state.1[1:] += state.1[:-1]);
        idx!(grid[1:] = 0.5 * grid[:-1]);
        idx!(grid[:] = table[rows[:grid.len()]]);
    }
}

#[test]
fn a_reduction_along_an_axis_allocates_its_result() {
    use ix_runtime::full::{fortran, idx, julia};
    let (centres, rows) = (Array2::<f64>::ones((7, N)), positions(3 * N));
    for (a, k) in layouts().iter().flat_map(|a| [(a, 0), (a, 1)]) {
        assert_allocates_its_result! {
            idx!(np.sum((a[:, None, :] - centres) ** 2, axis=2));
            idx!(a.sum(k));
            idx!(a.T.std(axis=k, keepdims=True));
            idx!(np.argmax(a[rows] * a[0], k));
            idx!((a > 0).any(k));
            idx!(np.roll(centres, 3, k));
            julia::idx!(mean(abs.(a), dims=k + 1));
            fortran::idx!(maxval(transpose(a), k + 1, a < 0));
        }
    }
}

#[test]
fn reductions_to_a_scalar_and_attributes_allocate_nothing() {
    use ix_runtime::full::{fortran, idx, julia};
    let mut b = Array2::zeros((N, N));
    for mut a in layouts() {
        assert_allocates_nothing! {
            idx!(np.var(a * a) + a[a > 0].mean() + a.prod() + a[0].sum(0) + a[0] @ a[:, 1]);
            idx!(a[a > 0].argmin() + a.T.argmax() + a.size + a.shape[-1] + a.ndim);
            idx!(a[:] = (a - a.min()) / (a.max() - a.min()));
            idx!(b.T[1:] = a.T[:-1]);
            julia::idx!(maximum(a) + argmax(a[:, 1]));
            fortran::idx!(b = transpose(a) * sum(a, a > 0) / maxloc(a(:, 1), 1));
        }
    }
}
