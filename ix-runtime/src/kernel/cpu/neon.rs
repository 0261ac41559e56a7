//! Kernels for NEON. This file is built only for targets that promise it, so nothing is detected.

use core::{
    arch::aarch64::{
        uint8x8_t, uint8x16_t, uint8x16x4_t, vcombine_u8, vcreate_u8, vdupq_n_u8, vget_lane_u64,
        vld1_u8, vld1q_u8, vld1q_u8_x2, vld4q_u8, vmlaq_u8, vmovn_u16, vqtbl1q_u8, vqtbl2q_u8,
        vreinterpret_u64_u8, vreinterpretq_u16_u8, vsliq_n_u8, vsraq_n_u16, vst1_u8, vst1q_u8,
        vtbl1_u8,
    },
    array,
};

use super::{BLOCK, SET_BITS};

#[inline(always)]
pub(super) fn bits(flags: &[bool; BLOCK]) -> u64 {
    // SAFETY: the target has NEON, and the load covers exactly the flags.
    unsafe {
        // The load deals the flags out in turn, so lane k of the four holds flags 4k to 4k + 3.
        let uint8x16x4_t(first, second, third, fourth) = vld4q_u8(flags.as_ptr().cast());
        let (low, high) = (vsliq_n_u8::<1>(first, second), vsliq_n_u8::<1>(third, fourth));
        let nibbles = vreinterpretq_u16_u8(vsliq_n_u8::<2>(low, high));
        let bytes = vmovn_u16(vsraq_n_u16::<4>(nibbles, nibbles));
        vget_lane_u64::<0>(vreinterpret_u64_u8(bytes))
    }
}

/// Copies one group of elements, with those whose bits are set at its start.
///
/// # Safety
///
/// Both pointers must have that group after them: 8 elements of up to 4 bytes, or 4 of 8.
#[inline(always)]
pub(super) unsafe fn pack<const WIDTH: usize>(from: *const u8, bits: u64, to: *mut u8) {
    // SAFETY: the target has NEON, and a group is 8 bytes, 16 bytes, or 32 in two halves.
    unsafe {
        let order = vcreate_u8(SET_BITS[usize::from(bits as u8)]);
        match WIDTH {
            1 => vst1_u8(to, vtbl1_u8(vld1_u8(from), order)),
            2 => vst1q_u8(to, vqtbl1q_u8(vld1q_u8(from), in_bytes::<WIDTH>(order, 0))),
            _ => {
                let group = vld1q_u8_x2(from);
                vst1q_u8(to, vqtbl2q_u8(group, in_bytes::<WIDTH>(order, 0)));
                vst1q_u8(to.add(16), vqtbl2q_u8(group, in_bytes::<WIDTH>(order, 16)));
            }
        }
    }
}

/// Where the 16 bytes from `start` come from, when the elements come from `order`.
#[inline(always)]
fn in_bytes<const WIDTH: usize>(order: uint8x8_t, start: usize) -> uint8x16_t {
    let elements: [u8; 16] = array::from_fn(|k| ((start + k) / WIDTH) as u8);
    let within: [u8; 16] = array::from_fn(|k| (k % WIDTH) as u8);
    // SAFETY: the target has NEON, and each load covers one of the two arrays.
    unsafe {
        let order = vqtbl1q_u8(vcombine_u8(order, order), vld1q_u8(elements.as_ptr()));
        vmlaq_u8(vld1q_u8(within.as_ptr()), order, vdupq_n_u8(WIDTH as u8))
    }
}
