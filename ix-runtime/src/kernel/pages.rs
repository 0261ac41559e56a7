//! Advice to Linux on the pages under a new block. glibc often hands a large block back as soon as
//! it is freed, and a fault for each page of the next takes many times as long as filling it.

use core::{ops::Range, time::Duration};
use std::time::Instant;

const PAGE: usize = 4 << 10;
const HUGE_PAGE: usize = 2 << 20;
/// From this size up, a block is worth a system call.
pub(super) const LARGE: usize = 128 << 10;
/// From this size up, a block holds a huge page wherever it lies.
const HUGE: usize = 2 * HUGE_PAGE;
/// A fault takes longer than this, and a write without one seldom does.
const FAULT: Duration = Duration::from_nanos(400);
/// `MADV_POPULATE_WRITE`, which older versions of the `libc` crate lack.
const POPULATE: libc::c_int = 23;

/// Has the system map a block, all of which is about to be written, in few steps.
///
/// # Safety
///
/// The block must be ours to write, hold nothing yet, and be [`LARGE`].
#[cold]
pub(super) unsafe fn prepare(block: *mut u8, size: usize) {
    let whole = |page| block.addr().next_multiple_of(page)..(block.addr() + size) / page * page;
    let advise = |Range { start, end }: Range<usize>, advice| {
        // SAFETY: the range lies in the block, and neither advice changes any contents. If the
        // system refuses it, the pages are mapped as they are met.
        unsafe { libc::madvise(block.with_addr(start).cast(), end - start, advice) };
    };
    let pages = whole(PAGE);
    if size >= HUGE {
        advise(pages.clone(), libc::MADV_HUGEPAGE);
    }
    // Asking the system whether it is mapped would slow the loops whose blocks always are.
    let start = Instant::now();
    // SAFETY: that page lies in the block.
    unsafe { block.with_addr(pages.end - PAGE).write_volatile(0) };
    if start.elapsed() < FAULT {
        return;
    }
    if size < HUGE {
        return advise(pages, POPULATE);
    }
    // A huge page is best cleared just before it is filled, which then finds it in the cache.
    let huge = whole(HUGE_PAGE);
    advise(pages.start..huge.start, POPULATE);
    advise(huge.end..pages.end, POPULATE);
}
