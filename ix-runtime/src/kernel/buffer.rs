//! Allocation that reports failure.

use alloc::{boxed::Box, vec::Vec};

use crate::{IndexError, error::Outcome, resolve::space::checked_len};

/// An empty vector with room for exactly `len` elements.
#[inline]
pub(crate) fn allocate<T>(len: usize) -> Option<Vec<T>> {
    let layout = core::alloc::Layout::array::<T>(len).ok()?;
    if layout.size() == 0 {
        return Some(Vec::new());
    }
    // `Vec::try_reserve_exact` would do, but its growth path costs a tiny read a tenth of its time.
    // SAFETY: the size is not zero.
    let ptr = core::ptr::NonNull::new(unsafe { alloc::alloc::alloc(layout) })?.as_ptr();
    if layout.size() >= HUGE_PAGES_FROM {
        advise_huge_pages(ptr, layout.size());
    }
    // SAFETY: the global allocator gave this block for `len` elements of `T`, and none is in use.
    Some(unsafe { Vec::from_raw_parts(ptr.cast(), 0, len) })
}

/// An empty vector with room for an array of this shape.
#[inline]
pub(crate) fn allocate_shape<T>(shape: &[usize]) -> Outcome<Vec<T>> {
    checked_len(shape).and_then(allocate).ok_or_else(|| too_large(shape))
}

/// The elements of an array of this shape, all equal.
pub(crate) fn filled<T: Clone>(value: T, shape: &[usize]) -> Outcome<Vec<T>> {
    let mut elements = allocate_shape(shape)?;
    elements.resize(shape.iter().product(), value);
    Ok(elements)
}

#[cold]
pub(crate) fn too_large(shape: &[usize]) -> Box<IndexError> {
    Box::new(IndexError::TooLarge { shape: shape.to_vec() })
}

/// From this size up, page faults are most of the cost of filling fresh memory.
const HUGE_PAGES_FROM: usize = 4 << 20;

#[cfg(all(feature = "std", target_os = "linux", not(miri)))]
fn advise_huge_pages(ptr: *mut u8, size: usize) {
    const PAGE: usize = 4096;
    let skipped = ptr.addr().wrapping_neg() % PAGE;
    // SAFETY: the range lies in a block that we own, and the advice changes no contents. If the
    // kernel refuses it, the block keeps its small pages.
    unsafe {
        libc::madvise(ptr.add(skipped).cast(), (size - skipped) / PAGE * PAGE, libc::MADV_HUGEPAGE)
    };
}

#[cfg(not(all(feature = "std", target_os = "linux", not(miri))))]
fn advise_huge_pages(_: *mut u8, _: usize) {}
