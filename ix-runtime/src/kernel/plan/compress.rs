//! What is done with a row of flags: count them, list them, and copy where they hold.

use core::mem::MaybeUninit;

use super::Piece;
use super::batches::{Chunk, Stray};
use crate::kernel::{BLOCK, Cpu, FAR, dispatch, read_ahead};

/// How many flags are true.
pub(crate) fn count(flags: &[bool]) -> usize {
    dispatch!(Cpu::current(), |_| count_inline(flags))
}

#[inline(always)]
fn count_inline(flags: &[bool]) -> usize {
    const EVEN_BYTES: u64 = 0x00FF_00FF_00FF_00FF;
    let (octets, tail) = flags.as_chunks::<8>();
    let mut total = tail.iter().map(|&flag| usize::from(flag)).sum();
    // Each byte of the sum counts for itself, and has room for up to 255.
    for octets in octets.chunks(3 * BLOCK) {
        let bytes: u64 = octets.iter().map(|octet| u64::from_ne_bytes(octet.map(u8::from))).sum();
        let pairs = (bytes & EVEN_BYTES) + (bytes >> 8 & EVEN_BYTES);
        total += (pairs.wrapping_mul(0x0001_0001_0001_0001) >> 48) as usize;
    }
    total
}

/// The flags of a short block as bits, the first one lowest.
#[inline(always)]
fn tail_bits(flags: &[bool]) -> u64 {
    flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u64::from(flag))
}

/// Gives `chunk` the offsets whose flags hold.
pub(crate) fn offsets(piece: Piece<'_>, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
    dispatch!(Cpu::current(), |cpu| offsets_with(cpu, piece, chunk))
}

#[inline(always)]
fn offsets_with(cpu: Cpu, piece: Piece<'_>, chunk: &mut Chunk<'_>) -> Result<(), Stray> {
    const WIDTH: usize = size_of::<isize>();
    let Piece { start, stride, flags } = piece;
    for (number, block) in flags.chunks(BLOCK).enumerate() {
        // A closure here would be compiled without the CPU's features, and call each intrinsic.
        let bits =
            if let Ok(whole) = block.try_into() { cpu.bits(whole) } else { tail_bits(block) };
        let (start, count) =
            (start + (number * BLOCK) as isize * stride, bits.count_ones() as usize);
        let offset = |k: usize| start.wrapping_add((k as isize).wrapping_mul(stride));
        let room = &mut chunk.room(BLOCK)?[..BLOCK];
        if count > 2 * cpu.sparse(WIDTH) {
            let all = core::array::from_fn(|k| offset(k).to_ne_bytes());
            // SAFETY: the room is one block long, and an `isize` is any `WIDTH` bytes.
            cpu.compress::<WIDTH>(&all, bits, unsafe { &mut *room.as_mut_ptr().cast() });
        } else {
            set_bits(bits, room, offset);
        }
        // SAFETY: either branch has written one slot for each set bit.
        unsafe { chunk.commit(count) };
    }
    Ok(())
}

/// Fills the start of `output` with `value` of the number of each set bit.
#[inline(always)]
fn set_bits<T>(mut bits: u64, output: &mut [MaybeUninit<T>], value: impl Fn(usize) -> T) {
    let mut len = 0;
    while bits != 0 {
        output[len].write(value(bits.trailing_zeros() as usize % BLOCK));
        (bits, len) = (bits & (bits - 1), len + 1);
    }
}

/// Copies the elements whose flags hold to the start of `output`, and says how many there were.
///
/// It may write junk after them, and panics if they do not fit.
pub(crate) fn select<const WIDTH: usize>(
    elements: &[[u8; WIDTH]],
    flags: &[bool],
    output: &mut [MaybeUninit<[u8; WIDTH]>],
) -> usize {
    dispatch!(Cpu::current(), |cpu| select_with(cpu, elements, flags, output))
}

#[inline(always)]
fn select_with<const WIDTH: usize>(
    cpu: Cpu,
    elements: &[[u8; WIDTH]],
    flags: &[bool],
    output: &mut [MaybeUninit<[u8; WIDTH]>],
) -> usize {
    let ((blocks, rest), (flag_blocks, flag_rest)) = (elements.as_chunks(), flags.as_chunks());
    let (mut len, is_far) = (0, size_of_val(elements) >= FAR);
    for (block, flags) in blocks.iter().zip(flag_blocks) {
        let bits = cpu.bits(flags);
        // Most blocks of a sparse mask end here, before they are counted.
        if bits == 0 {
            continue;
        } else if bits & (bits - 1) == 0 {
            output[len].write(block[bits.trailing_zeros() as usize]);
            len += 1;
            continue;
        }
        let (count, room) = (bits.count_ones() as usize, &mut output[len..]);
        match room.first_chunk_mut::<BLOCK>() {
            Some(room) if count > cpu.sparse(WIDTH) => {
                if is_far {
                    read_ahead(block);
                }
                cpu.compress(block, bits, room);
            }
            _ => set_bits(bits, room, |k| block[k]),
        }
        len += count;
    }
    let bits = tail_bits(flag_rest);
    set_bits(bits, &mut output[len..], |k| rest[k]);
    len + bits.count_ones() as usize
}

#[cfg(test)]
mod tests;
