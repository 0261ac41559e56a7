//! Packing a block one vector at a time, for the instruction sets that can shuffle.

use super::{BLOCK, Block, Room};

/// For each byte, the numbers of its set bits, one to a byte.
pub(super) static SET_BITS: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1usize;
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    table
};

/// Calls `pack(from, bits, to)` for each group of `lanes` elements, with `to` just past the
/// elements kept so far. Both pointers have `lanes` elements after them.
#[inline(always)]
pub(super) fn by_groups<const WIDTH: usize>(
    (block, bits, output): (&Block<WIDTH>, u64, &mut Room<WIDTH>),
    lanes: usize,
    pack: impl Fn(*const u8, u64, *mut u8),
) {
    let mut to = output.as_mut_ptr();
    for (number, group) in block.chunks_exact(lanes).enumerate() {
        let bits = (bits >> (number * lanes)) & (u64::MAX >> (BLOCK - lanes));
        pack(group.as_ptr().cast(), bits, to.cast());
        to = to.wrapping_add(bits.count_ones() as usize);
    }
}
