//! Working space on the stack, for values of any type.

use alloc::vec::Vec;
use core::{mem::MaybeUninit, ptr, slice};

/// This much leaves half of the first cache, on most CPUs.
const NEAR: usize = 16 << 10;
/// There is room for at least this many values. Bulky ones go to the heap for it.
const LEAST: usize = 64;

/// The memory of a [`Room`]. It stands apart, so that a debug build does not copy it about.
#[repr(align(64))]
pub(super) struct Memory<const BYTES: usize>([u8; BYTES]);

/// A vector that cannot grow.
pub(super) struct Room<'m, T, const BYTES: usize = NEAR> {
    memory: &'m mut MaybeUninit<Memory<BYTES>>,
    /// Lends its spare capacity, if the memory does not suit `T`.
    heap: Vec<T>,
    len: usize,
}

impl<'m, T, const BYTES: usize> Room<'m, T, BYTES> {
    pub(super) const FITS: bool =
        size_of::<T>() <= BYTES / LEAST && align_of::<T>() <= align_of::<Memory<BYTES>>();
    pub(super) const CAPACITY: usize = match size_of::<T>() {
        0 => BYTES,
        size if Self::FITS => BYTES / size,
        _ => LEAST,
    };

    #[inline]
    pub(super) fn new(memory: &'m mut MaybeUninit<Memory<BYTES>>) -> Self {
        Self { memory, heap: Vec::with_capacity(if Self::FITS { 0 } else { LEAST }), len: 0 }
    }

    /// The first of `CAPACITY` slots.
    #[inline]
    pub(super) fn slots(&mut self) -> *mut T {
        if Self::FITS { self.memory.as_mut_ptr().cast() } else { self.heap.as_mut_ptr() }
    }

    /// # Safety
    ///
    /// So many slots must have been written since it was last empty.
    #[inline]
    pub(super) unsafe fn set_len(&mut self, len: usize) {
        self.len = len;
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.len == Self::CAPACITY
    }

    #[inline]
    pub(super) fn push(&mut self, value: T) {
        assert!(!self.is_full());
        // SAFETY: the slot after the last value lies within the capacity.
        unsafe { self.slots().add(self.len).write(value) };
        self.len += 1;
    }

    #[inline]
    pub(super) fn values(&mut self) -> &mut [T] {
        // SAFETY: the first `len` slots hold values.
        unsafe { slice::from_raw_parts_mut(self.slots(), self.len) }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        let values = ptr::from_mut(self.values());
        self.len = 0;
        // SAFETY: they are no longer counted, so they are dropped once even if a drop panics.
        unsafe { values.drop_in_place() };
    }
}

impl<T, const BYTES: usize> Drop for Room<'_, T, BYTES> {
    fn drop(&mut self) {
        self.clear();
    }
}
