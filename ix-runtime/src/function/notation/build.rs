//! The arrays that the four macros give.

use alloc::vec::Vec;
use core::iter::repeat_n;

use ndarray::{Array, Array1, ArrayViewD, CowArray, Dimension, IxDyn};

use super::element_type::ElementType;
use super::piece::Piece;
use super::steps::{Formula, Spaced, Steps};
use crate::error::or_panic;
use crate::function::axes::{AtLeast, NewAxes, on_axis, typed};
use crate::function::stack::{concatenate, raised};
use crate::kernel::{allocate, shaped};
use crate::operand::Copyable;
use crate::types::{Count, Rank};

/// The items of `r_!` or `c_!` so far, the first of which has the dimension type `D`.
pub struct Pieces<'a, A, D> {
    first: Piece<'a, A, D>,
    rest: Vec<CowArray<'a, A, IxDyn>>,
}

impl<'a, A, D> Piece<'a, A, D> {
    pub fn first(self) -> Pieces<'a, A, D> {
        Pieces { first: self, rest: Vec::new() }
    }
}

impl<'a, A, D> Pieces<'a, A, D> {
    pub fn and<E>(mut self, next: Piece<'a, A, E>) -> Self {
        self.rest.push(next.0);
        self
    }

    fn views(&self) -> Vec<ArrayViewD<'_, A>> {
        [&self.first.0].into_iter().chain(&self.rest).map(|piece| piece.view()).collect()
    }
}

/// `r_!`: joins along the first axis.
#[track_caller]
pub fn rows<A: Copyable, D: Dimension>(pieces: Pieces<'_, A, D>) -> Array<A, AtLeast<1, D>> {
    let first = &pieces.first.0;
    if pieces.rest.is_empty() && !first.is_view() && first.ndim() > 0 {
        return typed(pieces.first.0.into_owned());
    }
    or_panic(concatenate(raised(pieces.views(), 1, NewAxes::First), 0))
}

/// `c_!`: joins along the last axis, with vectors as columns.
#[track_caller]
pub fn columns<A: Copyable, D: Dimension>(pieces: Pieces<'_, A, D>) -> Array<A, AtLeast<2, D>> {
    let last = pieces.first.0.ndim().max(2) - 1;
    or_panic(concatenate(raised(pieces.views(), 2, NewAxes::Last), last))
}

/// `ogrid!` or `mgrid!` of a lone slice.
#[track_caller]
pub fn line<A, B: Spaced>(_: ElementType<A, B>, steps: Steps) -> Array1<B> {
    B::list(steps, Formula::Line).into()
}

/// `ogrid!`: each slice along its own axis.
#[track_caller]
pub fn open_mesh<A, B: Spaced, const N: usize>(
    _: ElementType<A, B>,
    slices: [Steps; N],
) -> [Array<B, <Rank<N> as Count>::Dim>; N]
where
    Rank<N>: Count,
{
    let mut axes = axes::<B, N>(slices);
    core::array::from_fn(|axis| on_axis(core::mem::take(&mut axes[axis]), axis, N))
}

/// `mgrid!`: the arrays of `ogrid!`, broadcast together and stacked.
#[track_caller]
pub fn mesh<A, B: Spaced, const N: usize>(
    _: ElementType<A, B>,
    slices: [Steps; N],
) -> Array<B, <<Rank<N> as Count>::Dim as Dimension>::Larger>
where
    Rank<N>: Count,
{
    let axes = axes::<B, N>(slices);
    let shape: Vec<usize> = [N].into_iter().chain(axes.iter().map(Vec::len)).collect();
    let mut all = or_panic(allocate(&shape));
    if !shape.contains(&0) {
        for (axis, numbers) in axes.iter().enumerate() {
            let (slower, faster) = (&shape[1..=axis], &shape[axis + 2..]);
            let (start, run) = (all.len(), faster.iter().product());
            numbers.iter().for_each(|&number| all.extend(repeat_n(number, run)));
            let period = start..all.len();
            (1..slower.iter().product::<usize>())
                .for_each(|_| all.extend_from_within(period.clone()));
        }
    }
    shaped(&shape, all)
}

#[track_caller]
fn axes<A: Spaced, const N: usize>(slices: [Steps; N]) -> [Vec<A>; N] {
    let mut axes = [const { Vec::new() }; N];
    // A loop, because a closure would take the blame for a panic.
    for (axis, steps) in axes.iter_mut().zip(slices) {
        *axis = A::list(steps, Formula::Grid);
    }
    axes
}
