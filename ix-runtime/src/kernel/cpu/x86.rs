//! Kernels for AVX2 and AVX-512. Both pack in a register and store whole vectors.

use core::arch::x86_64::*;

use super::{
    BLOCK, Block, Isa, Portable, Room,
    groups::{SET_BITS, by_groups},
};

/// Declares a proof type, and the function that runs code compiled for its features.
macro_rules! instruction_set {
    ($name:ident, $run:ident: $($feature:tt),*) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $name(());

        impl $name {
            pub(super) fn detect() -> Option<Self> {
                #[cfg(feature = "std")]
                let present = $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                let present = cfg!(all($(target_feature = $feature),*));
                present.then_some(Self(()))
            }
        }

        $(#[target_feature(enable = $feature)])*
        fn $run<T>(body: impl FnOnce() -> T) -> T {
            body()
        }
    };
}

instruction_set!(Avx2, run_avx2: "avx2", "bmi1", "bmi2", "popcnt");
instruction_set!(Avx512, run_avx512:
    "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi2", "avx2", "bmi1", "bmi2", "popcnt");

impl Avx512 {
    /// Its features include those of AVX2.
    #[allow(dead_code, reason = "only a choice at run time needs it")]
    pub(super) fn avx2(self) -> Avx2 {
        Avx2(())
    }
}

/// Each of the low 32 bits twice, for elements that take two lanes.
///
/// # Safety
///
/// The CPU must have BMI2.
#[inline(always)]
unsafe fn doubled(bits: u64) -> u64 {
    // SAFETY: the caller vouches for it.
    unsafe { _pdep_u64(bits, 0x5555_5555_5555_5555).wrapping_mul(3) }
}

impl Isa for Avx2 {
    #[inline(always)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { run_avx2(body) }
    }

    #[inline(always)]
    fn sparse(width: usize) -> usize {
        width.max(4)
    }

    #[inline(always)]
    fn bits(self, flags: &[bool; BLOCK]) -> u64 {
        // SAFETY: `self` proves the features, and each load covers half of the flags.
        unsafe {
            let halves = flags.as_ptr().cast::<__m256i>();
            let low = _mm256_movemask_epi8(_mm256_slli_epi16::<7>(_mm256_loadu_si256(halves)));
            let high =
                _mm256_movemask_epi8(_mm256_slli_epi16::<7>(_mm256_loadu_si256(halves.add(1))));
            u64::from(low as u32) | u64::from(high as u32) << 32
        }
    }

    #[inline(always)]
    fn compress<const WIDTH: usize>(
        self,
        block: &Block<WIDTH>,
        bits: u64,
        output: &mut Room<WIDTH>,
    ) {
        // `pdep` is microcoded on some CPUs with AVX2, so four bits are doubled by table.
        const DOUBLED: [u8; 16] =
            [0, 3, 12, 15, 48, 51, 60, 63, 192, 195, 204, 207, 240, 243, 252, 255];
        let lanes = match WIDTH {
            1 | 4 => 8,
            2 | 8 => 4,
            _ => return Portable.compress(block, bits, output),
        };
        // SAFETY: `self` proves the features, and each load and store covers `lanes` elements.
        by_groups(
            (block, bits, output),
            lanes,
            #[inline(always)]
            |from, bits, to| unsafe {
                let bits = if lanes == 8 { bits as u8 } else { DOUBLED[bits as usize] };
                let order = _mm_cvtsi64_si128(SET_BITS[usize::from(bits)] as i64);
                if WIDTH <= 2 {
                    _mm_storel_epi64(
                        to.cast(),
                        _mm_shuffle_epi8(_mm_loadl_epi64(from.cast()), order),
                    );
                } else {
                    let (group, order) =
                        (_mm256_loadu_si256(from.cast()), _mm256_cvtepu8_epi32(order));
                    _mm256_storeu_si256(to.cast(), _mm256_permutevar8x32_epi32(group, order));
                }
            },
        );
    }
}

impl Isa for Avx512 {
    #[inline(always)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { run_avx512(body) }
    }

    #[inline(always)]
    fn sparse(width: usize) -> usize {
        width / 2
    }

    #[inline(always)]
    fn bits(self, flags: &[bool; BLOCK]) -> u64 {
        // SAFETY: `self` proves the features, and the load covers exactly the flags.
        unsafe {
            let flags = _mm512_loadu_si512(flags.as_ptr().cast());
            _mm512_test_epi8_mask(flags, flags)
        }
    }

    #[inline(always)]
    fn compress<const WIDTH: usize>(
        self,
        block: &Block<WIDTH>,
        bits: u64,
        output: &mut Room<WIDTH>,
    ) {
        // SAFETY: `self` proves the features, and each load and store covers one group of 64 bytes.
        by_groups(
            (block, bits, output),
            64 / WIDTH,
            #[inline(always)]
            |from, bits, to| unsafe {
                let group = _mm512_loadu_si512(from.cast());
                // Merging into `group` avoids the false dependency that the zeroing form has on Zen 4.
                let packed = match WIDTH {
                    1 => _mm512_mask_compress_epi8(group, bits, group),
                    2 => _mm512_mask_compress_epi16(group, bits as u32, group),
                    4 => _mm512_mask_compress_epi32(group, bits as u16, group),
                    8 => _mm512_mask_compress_epi64(group, bits as u8, group),
                    _ => _mm512_mask_compress_epi64(group, doubled(bits) as u8, group),
                };
                _mm512_storeu_si512(to.cast(), packed);
            },
        );
    }
}
