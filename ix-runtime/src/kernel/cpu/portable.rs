//! Kernels for any CPU. None of them branches on a flag.

use core::mem::MaybeUninit;

use super::{BLOCK, Block, Room};

#[inline(always)]
pub(super) fn bits(flags: &[bool; BLOCK]) -> u64 {
    // The product moves the low bit of each byte into the top byte, with no carries.
    let octet = |flags: &[bool; 8]| {
        u64::from_le_bytes(flags.map(u8::from)).wrapping_mul(0x0102_0408_1020_4080) >> 56
    };
    flags.as_chunks().0.iter().rev().fold(0, |bits, flags| bits << 8 | octet(flags))
}

#[inline(always)]
pub(super) fn compress<const WIDTH: usize>(
    block: &Block<WIDTH>,
    bits: u64,
    output: &mut Room<WIDTH>,
) {
    if bits == u64::MAX {
        *output = block.map(MaybeUninit::new);
        return;
    }
    let mut to = output.as_mut_ptr();
    for (number, octet) in block.as_chunks::<8>().0.iter().enumerate() {
        let bits = usize::from((bits >> (8 * number)) as u8);
        for (k, &element) in octet.iter().enumerate() {
            // SAFETY: `to` has moved on once at most for each element before this one.
            unsafe { to.write(MaybeUninit::new(element)) };
            to = to.wrapping_add(bits >> k & 1);
        }
    }
}
