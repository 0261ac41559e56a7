//! What stands in the user's function, and how it gets there.
//!
//! LLVM obeys `#[inline(always)]` before it optimises anything. A function with many statements
//! would then hold all their set-up in its raw form, and take minutes to build. So the functions
//! that an expansion calls are either small and `#[inline]`, or begin with [`optimise_first!`].

use crate::resolve::Items;
use crate::types::{Class, Count, Effect};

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

/// Whether items `I` with a result of rank `N` select an element or a row. That may be all the work
/// of an inner loop. Where the rank is dynamic, integers alone are likely to.
pub(super) const fn is_small<I: Items, N: Count>() -> bool {
    if N::IS_DYNAMIC { <I::Effect as Effect>::Class::IS_ELEMENT } else { N::FIXED <= 1 }
}

/// Runs the part of a subscript that finds its elements: inlined if it [`is_small`], and otherwise
/// as a call, to code that all subscripts of the same types share.
#[inline(always)]
pub(super) fn by_size<I: Items, N: Count, T>(find: impl FnOnce() -> T) -> T {
    optimise_first!(by_size::<I, N, T>(find));
    if const { is_small::<I, N>() } { find() } else { apart(find) }
}

/// Runs `work` as a call.
#[inline(never)]
pub(super) fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}
