//! The instruction sets, chosen once at run time: users do not pass `target-cpu=native`.

#[cfg(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")
))]
mod groups;
#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
mod neon;
mod portable;
#[cfg(target_arch = "x86_64")]
mod x86;

use core::mem::MaybeUninit;

#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
pub(crate) use self::neon::Neon;
pub(crate) use self::portable::Portable;
#[cfg(target_arch = "x86_64")]
pub(crate) use self::x86::{Avx2, Avx512};

/// How many flags are looked at together.
pub(crate) const BLOCK: usize = 64;

/// A block of plain elements.
pub(crate) type Block<const WIDTH: usize> = [[u8; WIDTH]; BLOCK];
/// Room for one.
pub(crate) type Room<const WIDTH: usize> = [MaybeUninit<[u8; WIDTH]>; BLOCK];

/// An instruction set. A value of the type proves that this CPU has it.
pub(crate) trait Isa: Copy {
    /// Calls `body`, which is compiled for this instruction set if it is inlined.
    fn run<T>(self, body: impl FnOnce() -> T) -> T;

    /// With at most this many true flags in a block, going from one to the next is fastest.
    fn sparse(width: usize) -> usize;

    /// The flags as bits, the first one lowest.
    fn bits(self, flags: &[bool; BLOCK]) -> u64;

    /// Packs the elements whose bits are set at the start of `output`. The rest is junk.
    fn compress<const WIDTH: usize>(
        self,
        block: &Block<WIDTH>,
        bits: u64,
        output: &mut Room<WIDTH>,
    );
}

/// One of the instruction sets.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
    Neon(Neon),
}

impl Cpu {
    /// Every instruction set that this CPU has, with its name, the best one last.
    pub(crate) fn available() -> impl Iterator<Item = (&'static str, Self)> {
        let sets = [
            ("portable", Some(Self::Portable(Portable))),
            #[cfg(target_arch = "x86_64")]
            ("avx2", Avx2::detect().map(Self::Avx2)),
            #[cfg(target_arch = "x86_64")]
            ("avx512", Avx512::detect().map(Self::Avx512)),
            #[cfg(all(
                target_arch = "aarch64",
                target_endian = "little",
                target_feature = "neon"
            ))]
            ("neon", Some(Self::Neon(Neon))),
        ];
        sets.into_iter().filter_map(|(name, cpu)| Some((name, cpu?)))
    }

    /// The one called `wanted` if the CPU has it, and otherwise the best.
    fn choose(wanted: &str) -> Self {
        let named = Self::available().find(|&(name, _)| name == wanted);
        named.or_else(|| Self::available().last()).map_or(Self::Portable(Portable), |(_, cpu)| cpu)
    }

    /// The instruction set in use. `IX_CPU` can name a lesser one, to test or time its kernels.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn current() -> Self {
        static CURRENT: std::sync::LazyLock<Cpu> =
            std::sync::LazyLock::new(|| Cpu::choose(&std::env::var("IX_CPU").unwrap_or_default()));
        *CURRENT
    }

    /// The instruction set in use: without `std`, the best that the build targets.
    #[cfg(not(feature = "std"))]
    #[inline]
    pub(crate) fn current() -> Self {
        Self::choose("")
    }
}

/// Runs a user's loop, which is compiled twice: for the build's own target, and for AVX2.
///
/// A third copy for AVX-512 would slow every build, and was no faster on Zen 4.
#[inline(always)]
pub(crate) fn widely<T>(body: impl FnOnce() -> T) -> T {
    match if_wide(body) {
        Ok(result) => result,
        Err(body) => body(),
    }
}

/// Runs a loop that is compiled once, for the wider of those two, or gives it back on a lesser CPU.
#[inline(always)]
pub(crate) fn if_wide<T, F: FnOnce() -> T>(body: F) -> Result<T, F> {
    #[cfg(all(target_arch = "x86_64", feature = "std", not(target_feature = "avx2")))]
    return match Cpu::current() {
        Cpu::Avx2(isa) => Ok(isa.run(body)),
        Cpu::Avx512(isa) => Ok(isa.avx2().run(body)),
        Cpu::Portable(_) => Err(body),
    };
    #[cfg(not(all(target_arch = "x86_64", feature = "std", not(target_feature = "avx2"))))]
    Ok(body())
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

/// Compiles `$body` for each instruction set, and runs the one in use with `$isa` as its proof.
macro_rules! dispatch {
    (|$isa:ident| $body:expr) => {
        $crate::kernel::cpu::dispatch!($crate::kernel::cpu::Cpu::current(), |$isa| $body)
    };
    ($cpu:expr, |$isa:ident| $body:expr) => {
        match $cpu {
            $crate::kernel::cpu::Cpu::Portable($isa) => $isa.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::cpu::Cpu::Avx2($isa) => $isa.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::cpu::Cpu::Avx512($isa) => $isa.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            $crate::kernel::cpu::Cpu::Neon($isa) => $isa.run(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(crate) use dispatch;
