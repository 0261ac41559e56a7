//! Evaluates an expression in one pass: into a strided target, or into a new array.

use alloc::vec::Vec;
use core::convert::Infallible;

use smallvec::SmallVec;

use super::lockstep::{Lockstep, Track};
use crate::{
    dialect::Side,
    expr::node::{At, Node},
    resolve::{
        extent::Alignment,
        space::{Source, Space},
    },
};

/// The arrays that an expression reads, in the order of their tracks. A 27-point stencil fits inline.
pub type Sources<'s> = SmallVec<[Source<'s>; 32]>;

/// Up to this many elements, the best order of a matrix's axes is not worth finding.
const SMALL: usize = 64;

/// Makes new `steps` follow `sources` over a shape that is not empty, and then any `target`.
pub(crate) fn follow(
    steps: &mut Lockstep,
    sources: &[Source<'_>],
    alignment: &Alignment,
    (shape, fastest_first): (&[usize], &[usize]),
    target: Option<&Space<'_>>,
) {
    sources.iter().for_each(|source| steps.add_track(source.ptr));
    target.iter().for_each(|_| steps.add_track(core::ptr::null()));
    for &axis in fastest_first {
        steps.add_axis(shape[axis], |k| match sources.get(k) {
            Some(source) => alignment.stride(&source.space, axis, shape.len()),
            None => target.map_or(0, |target| target.strides()[axis]),
        });
    }
}

/// Makes new `steps` follow the sources of `node` and then `target` as one block, if they all
/// have its shape and it is a vector or a small matrix. Such a pass costs less than planning one.
#[inline(always)]
pub(crate) fn follow_directly<N: Node>(steps: &mut Lockstep, node: &N, target: &Space<'_>) -> bool {
    let rank = target.rank();
    let mut alike = rank < 2 || (rank == 2 && (1..=SMALL).contains(&target.len()));
    node.sources(&mut |it| alike &= it.space.has_shape_of(target) && it.space.lower.is_none());
    if alike {
        let last = |space: &Space<'_>, back| space.axis(rank.wrapping_sub(back)).unwrap_or((1, 1));
        let mut add = |base, space: &Space<'_>| {
            let (row, column) = (last(space, 2).1, last(space, 1).1);
            steps.tracks.push(Track { base, offset: 0, row, column });
        };
        node.sources(&mut |source| add(source.ptr, &source.space));
        add(core::ptr::null(), target);
        (steps.rows, steps.columns) = (last(target, 2).0, last(target, 1).0);
    }
    alike
}

/// Calls `update` on each element of a row, with its value.
///
/// The slice tells the compiler that no operand overlaps it, so scalars stay in registers and the
/// loop vectorises. That fact is lost with `inline(always)`, and with `update` taken by value,
/// where a borrowed one would go through a shim that is inlined too late.
#[inline]
pub(crate) fn contiguous<A, T>(
    target: &mut [A],
    value: impl Fn(usize) -> T,
    update: &mut impl FnMut(&mut A, T),
) {
    for (k, slot) in target.iter_mut().enumerate() {
        update(slot, value(k));
    }
}

/// Calls `update` on each element of a strided target, with its value.
///
/// # Safety
///
/// `steps` must follow the sources of `node` and then the target, whose first element is at
/// `base`. The target must not overlap itself or anything that `node` reads.
#[inline]
pub(crate) unsafe fn update<A, N: Node>(
    base: *mut A,
    node: &N,
    steps: &mut Lockstep,
    mut update: impl FnMut(&mut A, N::Item),
) {
    let unit = steps.is_unit();
    let Ok(()) = steps.try_rows::<Infallible>(|tracks, row, len| {
        let (at, target) = (At { tracks, row, column: 0 }, tracks[N::LEAVES]);
        let first = base.wrapping_offset(target.at(row, 0));
        // SAFETY: the tracks stay within their arrays, and the target's elements are distinct.
        unsafe {
            if unit {
                let target = core::slice::from_raw_parts_mut(first, len);
                contiguous(target, node.row::<true>(at), &mut update);
            } else {
                let value = node.row::<false>(at);
                (0..len)
                    .for_each(|k| update(&mut *first.offset(k as isize * target.column), value(k)));
            }
        }
        Ok(())
    });
}

/// Appends `convert` of every value of `node` over a shape to `output`, in this order of axes.
///
/// # Safety
///
/// The sources of `node` must broadcast to the shape, lined up at `side`.
pub(crate) unsafe fn collect_over<N: Node, T>(
    node: &N,
    side: Side,
    (shape, fastest_first): (&[usize], &[usize]),
    output: &mut Vec<T>,
    mut convert: impl FnMut(N::Item) -> T,
) {
    if !shape.contains(&0) {
        let (mut steps, mut sources) = (Lockstep::new(), Sources::new());
        node.sources(&mut |source| sources.push(source));
        follow(&mut steps, &sources, &Alignment::Side(side), (shape, fastest_first), None);
        // SAFETY: the steps follow the node's sources, over a shape that the caller vouches for.
        unsafe { collect(node, &mut steps, output, &mut convert) };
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
    convert: &mut impl FnMut(N::Item) -> T,
) {
    let unit = steps.is_unit();
    let Ok(()) = steps.try_rows::<Infallible>(|tracks, row, len| {
        let at = At { tracks, row, column: 0 };
        // SAFETY: the caller's tracks cover this row, and `len` slots are written before they count.
        unsafe {
            // A panic in mid-row would leak the values in the spare room, if they owned anything.
            if unit && !core::mem::needs_drop::<T>() {
                output.reserve(len);
                let room = &mut output.spare_capacity_mut()[..len];
                contiguous(room, node.row::<true>(at), &mut |slot, it| _ = slot.write(convert(it)));
                output.set_len(output.len() + len);
            } else {
                output.extend((0..len).map(node.row::<false>(at)).map(&mut *convert));
            }
        }
        Ok(())
    });
}
