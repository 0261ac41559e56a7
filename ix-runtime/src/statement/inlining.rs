//! What stands in the user's function, and how it gets there.
//!
//! LLVM obeys `#[inline(always)]` before it optimises anything. A function with many statements
//! would then hold all their set-up in its raw form, and take minutes to build. So the functions
//! that an expansion calls are either small and `#[inline]`, or begin with [`optimise_first!`].

use crate::types::Count;

/// Has the `#[inline(always)]` function that it begins optimised by itself, once for its types, and
/// only then inlined. An unoptimised build calls it, which keeps the caller's frame small.
///
/// The argument is the function's own call. LLVM cannot inline a recursive function, and it takes
/// the optimiser to see that the call is never made. rustc has an inliner too, which goes by size
/// alone: the ballast keeps that one away. `tools/compile_time.py --check` fails if either changes.
macro_rules! optimise_first {
    ($again:expr) => {
        if (0..2).sum::<u8>() != 1 {
            use $crate::statement::ballast;
            let ((), (), (), ()) = (ballast(), ballast(), ballast(), ballast());
            let ((), (), (), ()) = (ballast(), ballast(), ballast(), ballast());
            return $again;
        }
    };
}
pub(crate) use optimise_first;

#[inline(never)]
pub(crate) fn ballast() {}

/// Runs the part of a subscript that finds its elements, which have the rank `N`.
///
/// An element or a row may be all the work of an inner loop, so there that part is inlined. Any
/// other is a call, to code that all subscripts of the same types share.
#[inline(always)]
pub(super) fn by_rank<N: Count, T>(find: impl FnOnce() -> T) -> T {
    #[inline(never)]
    fn apart<T>(find: impl FnOnce() -> T) -> T {
        find()
    }

    optimise_first!(by_rank::<N, T>(find));
    if const { N::FIXED > 1 } { apart(find) } else { find() }
}
