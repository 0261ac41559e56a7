//! Kernels for AVX2 and AVX-512. Both pack in a register and store whole vectors.

use core::arch::x86_64::{
    __m256i, _mm_cvtsi64_si128, _mm_loadl_epi64, _mm_shuffle_epi8, _mm_storel_epi64,
    _mm256_cvtepu8_epi32, _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_permutevar8x32_epi32,
    _mm256_slli_epi16, _mm256_storeu_si256, _mm512_loadu_si512, _mm512_mask_compress_epi8,
    _mm512_mask_compress_epi16, _mm512_mask_compress_epi32, _mm512_mask_compress_epi64,
    _mm512_storeu_si512, _mm512_test_epi8_mask,
};

use super::{BLOCK, Cpu, SET_BITS, Set};

/// Defines the test for a set's features, and the function that runs code compiled for them.
macro_rules! instruction_set {
    ($set:ident, $has:ident, $run:ident: $($feature:tt),*) => {
        pub(super) fn $has() -> bool {
            #[cfg(feature = "std")]
            return $(std::is_x86_feature_detected!($feature))&&*;
            #[cfg(not(feature = "std"))]
            cfg!(all($(target_feature = $feature),*))
        }

        $(#[target_feature(enable = $feature)])*
        pub(super) fn $run<T>(body: impl FnOnce(Cpu) -> T) -> T {
            body(Cpu(Set::$set))
        }
    };
}

instruction_set!(Avx2, has_avx2, run_avx2: "avx2", "bmi1", "bmi2", "popcnt");
instruction_set!(Avx512, has_avx512, run_avx512:
    "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi2", "avx2", "bmi1", "bmi2", "popcnt");

/// # Safety
///
/// `cpu` must be one of the two sets.
#[inline(always)]
pub(super) unsafe fn bits(cpu: Cpu, flags: &[bool; BLOCK]) -> u64 {
    // SAFETY: the CPU has the set, and the loads cover exactly the flags.
    unsafe {
        if cpu.0 == Set::Avx512 {
            let flags = _mm512_loadu_si512(flags.as_ptr().cast());
            return _mm512_test_epi8_mask(flags, flags);
        }
        let halves = flags.as_ptr().cast::<__m256i>();
        let low = _mm256_movemask_epi8(_mm256_slli_epi16::<7>(_mm256_loadu_si256(halves)));
        let high = _mm256_movemask_epi8(_mm256_slli_epi16::<7>(_mm256_loadu_si256(halves.add(1))));
        u64::from(low as u32) | u64::from(high as u32) << 32
    }
}

/// Each of four bits twice, for elements that take two lanes. `pdep` is microcoded on some CPUs.
const DOUBLED: [u8; 16] = [0, 3, 12, 15, 48, 51, 60, 63, 192, 195, 204, 207, 240, 243, 252, 255];

/// Copies one vector of elements, with those whose bits are set at its start.
///
/// # Safety
///
/// `cpu` must be one of the two sets, and both pointers must have that vector after them: 64 bytes
/// with AVX-512, and otherwise 8 for elements of up to 2 bytes, and 32 for wider ones.
#[inline(always)]
pub(super) unsafe fn pack<const WIDTH: usize>(cpu: Cpu, from: *const u8, bits: u64, to: *mut u8) {
    // SAFETY: the caller vouches for the set and the vectors.
    unsafe {
        if cpu.0 == Set::Avx512 {
            let group = _mm512_loadu_si512(from.cast());
            // Merging into `group` avoids the false dependency that the zeroing form has on Zen 4.
            let packed = match WIDTH {
                1 => _mm512_mask_compress_epi8(group, bits, group),
                2 => _mm512_mask_compress_epi16(group, bits as u32, group),
                4 => _mm512_mask_compress_epi32(group, bits as u16, group),
                8 => _mm512_mask_compress_epi64(group, bits as u8, group),
                _ => _mm512_mask_compress_epi64(group, DOUBLED[bits as usize], group),
            };
            return _mm512_storeu_si512(to.cast(), packed);
        }
        let bits = if matches!(WIDTH, 1 | 4) { bits as u8 } else { DOUBLED[bits as usize] };
        let order = _mm_cvtsi64_si128(SET_BITS[usize::from(bits)] as i64);
        if WIDTH <= 2 {
            _mm_storel_epi64(to.cast(), _mm_shuffle_epi8(_mm_loadl_epi64(from.cast()), order));
        } else {
            let (group, order) = (_mm256_loadu_si256(from.cast()), _mm256_cvtepu8_epi32(order));
            _mm256_storeu_si256(to.cast(), _mm256_permutevar8x32_epi32(group, order));
        }
    }
}
