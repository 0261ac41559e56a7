//! The instruction sets, chosen once at run time: users do not pass `target-cpu=native`.

#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use core::{
    mem::MaybeUninit,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

/// How many flags are looked at together.
pub(crate) const BLOCK: usize = 64;

/// A block of plain elements.
type Block<const WIDTH: usize> = [[u8; WIDTH]; BLOCK];
/// Room for one.
type Room<const WIDTH: usize> = [MaybeUninit<[u8; WIDTH]>; BLOCK];

/// An instruction set that this CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cpu(Set);

#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(dead_code, reason = "each target has only some")]
enum Set {
    Portable,
    Avx2,
    Avx512,
    Neon,
}

impl Cpu {
    /// Every instruction set that this CPU has, with its name, the best one last.
    pub(crate) fn available() -> impl Iterator<Item = (&'static str, Self)> {
        let sets = [
            ("portable", Set::Portable, true),
            #[cfg(target_arch = "x86_64")]
            ("avx2", Set::Avx2, x86::has_avx2()),
            #[cfg(target_arch = "x86_64")]
            ("avx512", Set::Avx512, x86::has_avx512()),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            ("neon", Set::Neon, cfg!(target_feature = "neon")),
        ];
        sets.into_iter().filter_map(|(name, set, is_here)| is_here.then_some((name, Self(set))))
    }

    /// The one called `wanted` if the CPU has it, and otherwise the best.
    fn choose(wanted: &str) -> Self {
        let named = Self::available().find(|&(name, _)| name == wanted);
        named.or_else(|| Self::available().last()).map_or(Self(Set::Portable), |(_, cpu)| cpu)
    }

    /// The instruction set in use. `IX_CPU` can name a lesser one, to test or time its kernels.
    /// Without `std`, it is the best that the build targets.
    #[inline]
    pub(crate) fn current() -> Self {
        #[cfg(feature = "std")]
        static CURRENT: std::sync::LazyLock<Cpu> =
            std::sync::LazyLock::new(|| Cpu::choose(&std::env::var("IX_CPU").unwrap_or_default()));
        #[cfg(feature = "std")]
        return *CURRENT;
        #[cfg(not(feature = "std"))]
        Self::choose("")
    }

    /// Calls `body`, which is compiled for each instruction set if it is inlined. Each copy gets
    /// its `Cpu` as a constant, so the matches in the methods below cost nothing.
    #[inline(always)]
    pub(crate) fn run<T>(self, body: impl FnOnce(Self) -> T) -> T {
        match self.0 {
            // SAFETY: the CPU has this set.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => unsafe { x86::run_avx2(body) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => unsafe { x86::run_avx512(body) },
            Set::Neon if cfg!(target_arch = "aarch64") => body(Self(Set::Neon)),
            _ => body(Self(Set::Portable)),
        }
    }

    /// With at most this many true flags in a block, going from one to the next is fastest.
    #[inline(always)]
    pub(crate) fn sparse(self, width: usize) -> usize {
        match self.0 {
            Set::Avx2 => width.max(4),
            Set::Avx512 => width / 2,
            // An estimate from counting instructions: it has not been tuned on hardware.
            Set::Neon if width <= 4 => 12,
            _ => 20,
        }
    }

    /// The flags as bits, the first one lowest.
    #[inline(always)]
    pub(crate) fn bits(self, flags: &[bool; BLOCK]) -> u64 {
        match self.0 {
            // SAFETY: the CPU has this set.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 | Set::Avx512 => unsafe { x86::bits(self, flags) },
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            Set::Neon => neon::bits(flags),
            _ => portable::bits(flags),
        }
    }

    /// Packs the elements whose bits are set at the start of `output`. The rest is junk.
    #[inline(always)]
    pub(crate) fn compress<const WIDTH: usize>(
        self,
        block: &Block<WIDTH>,
        bits: u64,
        output: &mut Room<WIDTH>,
    ) {
        let lanes = match (self.0, WIDTH) {
            (Set::Avx512, _) => 64 / WIDTH,
            (Set::Avx2, 1 | 4) | (Set::Neon, 1 | 2 | 4) => 8,
            (Set::Avx2, 2 | 8) | (Set::Neon, 8) => 4,
            _ => return portable::compress(block, bits, output),
        };
        let mut to = output.as_mut_ptr();
        for (number, _group) in block.chunks_exact(lanes).enumerate() {
            let bits = (bits >> (number * lanes)) & (u64::MAX >> (BLOCK - lanes));
            // SAFETY: the CPU has this set, and both pointers have `lanes` elements after them.
            #[cfg(target_arch = "x86_64")]
            unsafe {
                x86::pack::<WIDTH>(self, _group.as_ptr().cast(), bits, to.cast())
            };
            // SAFETY: as above.
            #[cfg(all(
                target_arch = "aarch64",
                target_endian = "little",
                target_feature = "neon"
            ))]
            unsafe {
                neon::pack::<WIDTH>(_group.as_ptr().cast(), bits, to.cast())
            };
            to = to.wrapping_add(bits.count_ones() as usize);
        }
    }
}

/// For each byte, the numbers of its set bits, one to a byte.
#[allow(dead_code, reason = "only the sets that can shuffle need it")]
static SET_BITS: [u64; 256] = {
    let mut table = [0; 256];
    let mut byte = 1usize;
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    table
};

// What `has_vectors` has found. A short statement can afford one load, but no call.
static HAS_VECTORS: AtomicBool = AtomicBool::new(false);
static HAS_WIDE_VECTORS: AtomicBool = AtomicBool::new(false);

/// Whether a statement's loop by chunks can run. Where the CPU is found at run time, that loop needs
/// AVX2: a version for older CPUs would be paid for at every statement.
#[inline]
pub(crate) fn has_vectors() -> bool {
    #[cold]
    fn look() -> bool {
        let Cpu(set) = Cpu::current();
        HAS_WIDE_VECTORS.store(set == Set::Avx512, Relaxed);
        HAS_VECTORS.store(set != Set::Portable, Relaxed);
        set != Set::Portable
    }
    !FINDS_VECTORS || HAS_VECTORS.load(Relaxed) || look()
}

/// Whether the CPU may have wider vectors than the build knows of, and can be asked.
pub(crate) const FINDS_VECTORS: bool =
    cfg!(all(target_arch = "x86_64", feature = "std", not(target_feature = "avx512f")));

/// Whether [`has_vectors`] has found AVX-512.
#[inline]
pub(crate) fn has_wide_vectors() -> bool {
    HAS_WIDE_VECTORS.load(Relaxed)
}

/// From this many bytes up, an array is unlikely to be in a near cache, and prefetching pays.
pub(crate) const FAR: usize = 16 << 20;

/// Asks for the cache line at any address, valid or not. The second cache can wait for many more
/// lines at once than the first.
#[inline(always)]
pub(crate) fn prefetch<T>(_address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it never faults.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T2, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T2>(_address.cast());
    }
}

/// The same into the first cache, for a line that is about to be read.
#[inline(always)]
pub(crate) fn prefetch_near<T>(_address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: as above.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}

/// The same number, which the compiler no longer knows. `black_box` would send it through memory.
#[inline(always)]
pub(super) fn unforeseen(
    #[allow(unused_mut, reason = "on other targets")] mut number: usize,
) -> usize {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(miri)
    ))]
    // SAFETY: it holds no instruction.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) number, options(nomem, nostack, preserves_flags));
    }
    number
}

/// [`Cpu::run`], with a closure that is sure to be inlined.
macro_rules! dispatch {
    ($cpu:expr, |$known:pat_param| $body:expr) => {
        $cpu.run(
            #[inline(always)]
            |$known| $body,
        )
    };
}
pub(crate) use dispatch;
