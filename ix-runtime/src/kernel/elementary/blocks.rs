//! The loops over a slice.

use super::{arithmetic::Format, function::Function};
use crate::kernel::{Cpu, dispatch};

/// The length of most blocks: enough vectors to keep the CPU busy in each stage.
const LONG: usize = 32;
/// The length of the blocks that follow them.
const SHORT: usize = 8;
const HALF: usize = SHORT / 2;

/// Replaces each value with its function.
pub(super) fn apply<F: Function<T>, T: Format>(cpu: Cpu, values: &mut [T]) {
    if values.len() < HALF {
        for x in values {
            *x = F::alone(*x);
        }
        return;
    }
    dispatch!(cpu, |cpu| {
        // The last few values make a block with those before them, copied while still unchanged.
        // In a slice that is shorter than a block, the two halves overlap.
        let (front, back) = (values.len().saturating_sub(SHORT), values.len() - HALF);
        let mut last = [values[0]; SHORT];
        last[..HALF].copy_from_slice(&values[front..][..HALF]);
        last[HALF..].copy_from_slice(&values[back..]);

        let (long, rest) = values.as_chunks_mut::<LONG>();
        for block in long {
            apply_to_block::<F, T, LONG>(cpu, block);
        }
        let (short, rest) = rest.as_chunks_mut::<SHORT>();
        let is_ragged = !rest.is_empty();
        for block in short.iter_mut().chain(is_ragged.then_some(&mut last)) {
            apply_to_block::<F, T, SHORT>(cpu, block);
        }
        if is_ragged {
            values[front..][..HALF].copy_from_slice(&last[..HALF]);
            values[back..].copy_from_slice(&last[HALF..]);
        }
    })
}

/// The loops count by hand, because a debug build makes several calls for each step of a `for`.
#[inline(always)]
fn apply_to_block<F: Function<T>, T: Format, const N: usize>(cpu: Cpu, block: &mut [T; N]) {
    let (mut first, mut second) = ([0.into(); N], [0.into(); N]);
    // A flag as wide as the values needs no packing in a vector.
    let mut rare = T::Bits::from(false);
    let mut k = 0;
    while k < N {
        rare |= F::is_rare(block[k]).into();
        (first[k], second[k]) = F::start(block[k]);
        k += 1;
    }
    if rare != false.into() {
        return apply_with_rare::<F, T>(cpu, block);
    }
    let mut k = 0;
    while k < N {
        block[k] = F::finish(block[k], first[k], second[k]);
        k += 1;
    }
}

#[inline(never)]
fn apply_with_rare<F: Function<T>, T: Format>(cpu: Cpu, values: &mut [T]) {
    dispatch!(cpu, |_| for x in values {
        *x = F::general(*x);
    })
}
