//! A new vector that is filled in parts, in any order. If that fails or panics, no value leaks.

use alloc::vec::Vec;
use core::{
    marker::PhantomData,
    mem::{forget, needs_drop},
    ops::Range,
    ptr,
};

use smallvec::SmallVec;

use super::allocate;
use crate::error::Outcome;

/// Room that is filled from its first slot up. It drops its values, unless it is forgotten.
pub struct Slots<T> {
    first: *mut T,
    len: usize,
    filled: usize,
    values: PhantomData<T>,
}

impl<T> Slots<T> {
    /// # Safety
    ///
    /// It must have this room to itself for as long as it lives.
    #[inline]
    pub(super) unsafe fn new(first: *mut T, len: usize) -> Self {
        Self { first, len, filled: 0, values: PhantomData }
    }

    #[inline]
    pub(super) fn push(&mut self, value: T) {
        assert!(self.filled < self.len);
        // SAFETY: the slot lies within its room.
        unsafe { self.first.add(self.filled).write(value) };
        self.filled += 1;
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.filled == self.len
    }

    #[cfg(feature = "rayon")]
    pub(super) fn extend(&mut self, values: &[T])
    where
        T: Copy,
    {
        assert!(values.len() <= self.len - self.filled);
        // SAFETY: the slots lie within its room.
        unsafe {
            self.first.add(self.filled).copy_from_nonoverlapping(values.as_ptr(), values.len())
        };
        self.filled += values.len();
    }

    /// Moves all of `values` here.
    #[cfg(feature = "rayon")]
    pub(super) fn append(&mut self, values: &mut Vec<T>) {
        assert!(values.len() <= self.len - self.filled);
        // SAFETY: the slots lie within its room, and the vector gives its values up.
        unsafe {
            self.first.add(self.filled).copy_from_nonoverlapping(values.as_ptr(), values.len());
            self.filled += values.len();
            values.set_len(0);
        }
    }
}

impl<T> Drop for Slots<T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: so many slots hold values, which nothing else owns.
        unsafe { ptr::slice_from_raw_parts_mut(self.first, self.filled).drop_in_place() };
    }
}

#[cfg(feature = "rayon")]
type Lock<T> = std::sync::Mutex<T>;
#[cfg(not(feature = "rayon"))]
type Lock<T> = core::cell::RefCell<T>;

/// The room for all elements of a new array.
pub(super) struct Unfilled<T> {
    /// The parts so far, if their values have a drop. They go before the memory does.
    parts: Lock<SmallVec<[Slots<T>; 1]>>,
    memory: Vec<T>,
    pub(super) first: *mut T,
    len: usize,
}

impl<T> Unfilled<T> {
    #[inline]
    pub(super) fn new(shape: &[usize]) -> Outcome<Self> {
        let mut memory = allocate(shape)?;
        let (first, len) = (memory.as_mut_ptr(), shape.iter().product());
        Ok(Self { parts: Lock::default(), memory, first, len })
    }

    /// Lends `fill` the slots at these `places`. Threads may call this side by side.
    ///
    /// # Safety
    ///
    /// No place may be lent twice.
    #[inline]
    pub(super) unsafe fn fill<R>(
        &self,
        places: Range<usize>,
        fill: impl FnOnce(&mut Slots<T>) -> R,
    ) -> R {
        assert!(places.start <= places.end && places.end <= self.len);
        // SAFETY: the slots lie in the memory, which outlives them, and are lent once.
        let mut slots = unsafe { Slots::new(self.first.add(places.start), places.len()) };
        let result = fill(&mut slots);
        if const { needs_drop::<T>() } {
            #[cfg(feature = "rayon")]
            self.parts.lock().expect("no push panics").push(slots);
            #[cfg(not(feature = "rayon"))]
            self.parts.borrow_mut().push(slots);
        }
        result
    }

    /// # Safety
    ///
    /// Every slot must hold a value.
    #[inline]
    pub(super) unsafe fn finish(self) -> Vec<T> {
        let Self { parts, mut memory, len, .. } = self;
        if const { needs_drop::<T>() } {
            let parts = parts.into_inner();
            #[cfg(feature = "rayon")]
            let parts = parts.expect("no push panics");
            parts.into_iter().for_each(forget);
        }
        // SAFETY: the caller vouches for the values, which no part owns any longer.
        unsafe { memory.set_len(len) };
        memory
    }
}
