//! Evaluates an expression in one pass: into a strided target, or into a new array.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::lockstep::{Lockstep, Track};
use crate::{
    expr::node::{At, Node},
    resolve::{
        extent::Alignment,
        space::{Source, Space},
    },
};

/// The arrays that an expression reads, in the order of their tracks.
pub type Sources<'s> = SmallVec<[Source<'s>; 8]>;

/// Steps through `sources` over a shape that is not empty. A `target` gets the last track.
pub(crate) fn lockstep(
    sources: &[Source<'_>],
    alignment: &Alignment,
    shape: &[usize],
    fastest_first: &[usize],
    target: Option<&Space<'_>>,
) -> Lockstep {
    let last = target.map(|_| core::ptr::null());
    let mut steps = Lockstep::new(sources.iter().map(|source| source.ptr).chain(last));
    for &axis in fastest_first {
        steps.add_axis(shape[axis], |k| match sources.get(k) {
            Some(source) => alignment.stride(&source.space, axis, shape.len()),
            None => target.map_or(0, |target| target.strides()[axis]),
        });
    }
    steps
}

/// Gives `take` the `len` values from `at` on, each with its number among them.
///
/// As an argument, `at.tracks` is known not to change, so the loop keeps it in registers.
///
/// # Safety
///
/// As for [`Node::get`], at each of these columns.
#[inline]
pub(crate) unsafe fn row<N: Node, const UNIT: bool>(
    node: &N,
    At { tracks, row, column }: At<'_>,
    len: usize,
    take: impl FnMut(usize, N::Item),
) {
    #[inline]
    unsafe fn run<N: Node, const UNIT: bool>(
        node: &N,
        tracks: &[Track],
        (row, first, len): (usize, usize, usize),
        mut take: impl FnMut(usize, N::Item),
    ) {
        for k in 0..len {
            // SAFETY: the caller's promise is the same.
            take(k, unsafe { node.get::<UNIT>(At { tracks, row, column: first + k }) });
        }
    }
    // SAFETY: the caller's promise is the same.
    unsafe { run::<N, UNIT>(node, tracks, (row, column, len), take) }
}

/// Calls `update` on each element of a strided target, with its value.
///
/// # Safety
///
/// `steps` must follow the sources of `node` and then the target, whose first element is at
/// `base`. The target must not overlap itself or anything that `node` reads.
pub(crate) unsafe fn update<A, N: Node>(
    base: *mut A,
    node: &N,
    steps: &mut Lockstep,
    mut update: impl FnMut(&mut A, N::Item),
) {
    /// The slice argument tells the compiler that no operand overlaps it, so it vectorises freely.
    #[inline]
    unsafe fn contiguous<A, N: Node>(
        target: &mut [A],
        node: &N,
        (tracks, row): (&[Track], usize),
        update: &mut impl FnMut(&mut A, N::Item),
    ) {
        for (column, slot) in target.iter_mut().enumerate() {
            // SAFETY: the caller's tracks cover this row.
            update(slot, unsafe { node.get::<true>(At { tracks, row, column }) });
        }
    }

    let unit = steps.is_unit();
    loop {
        let (tracks, len) = (&steps.tracks[..], steps.columns);
        let target = tracks[N::LEAVES];
        for number in 0..steps.rows {
            // SAFETY: the tracks stay within their arrays, and the target's elements are distinct.
            unsafe {
                let first = base.offset(target.at::<false>(number, 0));
                if unit {
                    let target = core::slice::from_raw_parts_mut(first, len);
                    contiguous(target, node, (tracks, number), &mut update);
                } else {
                    row::<N, false>(
                        node,
                        At { tracks, row: number, column: 0 },
                        len,
                        |k, value| {
                            update(&mut *first.offset(k as isize * target.column), value);
                        },
                    );
                }
            }
        }
        if !steps.advance() {
            return;
        }
    }
}

/// Appends `convert` of every value to `output`.
///
/// # Safety
///
/// `steps` must follow the sources of `node`.
pub(crate) unsafe fn collect<N: Node, T>(
    node: &N,
    steps: &mut Lockstep,
    output: &mut Vec<T>,
    mut convert: impl FnMut(N::Item) -> T,
) {
    #[inline]
    unsafe fn extend<N: Node, T, const UNIT: bool>(
        output: &mut Vec<T>,
        node: &N,
        tracks: &[Track],
        (row, len): (usize, usize),
        convert: &mut impl FnMut(N::Item) -> T,
    ) {
        // SAFETY: the caller's tracks cover this row.
        let value = move |column| convert(unsafe { node.get::<UNIT>(At { tracks, row, column }) });
        output.extend((0..len).map(value));
    }

    let unit = steps.is_unit();
    let Ok(()) = steps.try_rows::<core::convert::Infallible>(|tracks, row, len| {
        // SAFETY: the caller's promise is the same.
        unsafe {
            if unit {
                extend::<N, T, true>(output, node, tracks, (row, len), &mut convert);
            } else {
                extend::<N, T, false>(output, node, tracks, (row, len), &mut convert);
            }
        }
        Ok(())
    });
}
