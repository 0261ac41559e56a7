//! Every instruction set that this CPU has, against the obvious loop.

use alloc::{vec, vec::Vec};
use core::mem::MaybeUninit;

use super::{count_inline, select_with, tail_bits};
use crate::kernel::{BLOCK, Cpu, dispatch};

/// Flags of every length around one, two and three blocks, at several densities and alignments.
fn for_each_mask(mut check: impl FnMut(Cpu, &[bool])) {
    let mut state = 0x9E37_79B9_7F4A_7C15u64;
    for percent in [0, 3, 25, 50, 97, 100] {
        let flags: Vec<bool> = core::iter::repeat_with(|| {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 33) % 100 < percent
        })
        .take(4 * BLOCK)
        .collect();
        for (_, cpu) in Cpu::available() {
            (0..3 * BLOCK + 9).for_each(|len| check(cpu, &flags[len % 7..][..len]));
        }
    }
}

fn elements<const WIDTH: usize>(len: usize) -> Vec<[u8; WIDTH]> {
    (0..len).map(|k| core::array::from_fn(|byte| (k + 7 * byte) as u8)).collect()
}

fn check_width<const WIDTH: usize>() {
    for_each_mask(|cpu, flags| {
        let source = elements::<WIDTH>(flags.len());
        let kept = source.iter().zip(flags).filter(|(_, flag)| **flag);
        let expected: Vec<_> = kept.map(|(element, _)| *element).collect();
        let mut output = vec![MaybeUninit::new([0; WIDTH]); expected.len()];
        let len = dispatch!(cpu, |cpu| select_with(cpu, &source, flags, &mut output));
        // SAFETY: every slot was initialised above.
        let output: Vec<_> = output.iter().map(|slot| unsafe { slot.assume_init() }).collect();
        assert_eq!((len, output), (expected.len(), expected), "{cpu:?}, {flags:?}");
    });
}

#[test]
fn select_at_every_width() {
    check_width::<1>();
    check_width::<2>();
    check_width::<4>();
    check_width::<8>();
    check_width::<16>();
}

#[test]
fn counts_match() {
    for_each_mask(|cpu, flags| {
        let expected = flags.iter().filter(|&&flag| flag).count();
        assert_eq!(dispatch!(cpu, |_| count_inline(flags)), expected, "{cpu:?}");
    });
}

#[test]
fn counts_past_what_a_byte_lane_holds() {
    let flags = vec![true; 600 * BLOCK + 5];
    for (_, cpu) in Cpu::available() {
        assert_eq!(dispatch!(cpu, |_| count_inline(&flags)), flags.len(), "{cpu:?}");
    }
}

#[test]
fn bits_follow_the_flags() {
    for_each_mask(|cpu, flags| {
        if let Some(block) = flags.first_chunk() {
            assert_eq!(dispatch!(cpu, |cpu| cpu.bits(block)), tail_bits(block), "{cpu:?}");
        }
    });
}
