//! The sinks that write to the elements which a track leads to.

use core::{marker::PhantomData, mem::MaybeUninit};

use super::{Assign, At, IS_TUNED, MOST_LANES, Masked, Sink, Track, Update, keep_as_written};
use crate::kernel::is_plain;

/// A sink whose target is a track through distinct elements, which nothing else refers to.
///
/// # Safety
///
/// It must touch nothing but an `Elem` at each place that it is given, and leave one there. Unless
/// it `READS`, it must not look at the old one, other than to drop it.
pub unsafe trait Writer<V>: Sink<V> + Clone {
    type Elem;
    const READS: bool;
}

/// Applies the operator `U` to elements `A`.
pub struct Updating<U, A>(PhantomData<(U, A)>);

impl<U, A> Updating<U, A> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self(PhantomData)
    }
}

impl<U, A> Clone for Updating<U, A> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new()
    }
}

impl<U, A, V: Update<U, A>> Sink<V> for Updating<U, A> {
    const WIDTH: usize = size_of::<A>();
    const IS_CHECKED: bool = true;

    #[inline]
    unsafe fn put(&mut self, target: &Track, at: At, value: V) {
        // SAFETY: the caller vouches for the slot.
        unsafe { V::apply_at(target.address::<A>(at).cast_mut(), value) };
    }

    #[inline]
    unsafe fn put_chunk(&mut self, target: &Track, at: At, values: &[MaybeUninit<V>]) {
        let slots = target.address::<A>(at).cast_mut();
        // SAFETY: the caller vouches for the slots and the values, each of which is read once.
        unsafe {
            apply(
                slots,
                values.len(),
                #[inline(always)]
                |lane| values[lane].assume_init_read(),
            )
        };
    }
}

// SAFETY: `Update` promises as much.
unsafe impl<U, A, V: Update<U, A>> Writer<V> for Updating<U, A> {
    type Elem = A;
    const READS: bool = V::READS;
}

/// Takes flags, and applies the operator `U` and a copy of one value where they hold.
pub struct Where<U, A, F>(F, PhantomData<(U, A)>);

impl<U, A, F> Where<U, A, F> {
    #[inline]
    pub(crate) fn new(value: F) -> Self {
        Self(value, PhantomData)
    }
}

impl<U, A, F: Clone> Clone for Where<U, A, F> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<U, A, F: Fn() -> V, V: Update<U, A>> Sink<bool> for Where<U, A, F> {
    const WIDTH: usize = size_of::<A>();
    const IS_CHECKED: bool = true;

    #[inline]
    unsafe fn put(&mut self, target: &Track, at: At, flag: bool) {
        if flag {
            // SAFETY: the caller vouches for the slot.
            unsafe { V::apply_at(target.address::<A>(at).cast_mut(), self.0()) };
        }
    }

    #[inline]
    unsafe fn put_chunk(&mut self, target: &Track, at: At, flags: &[MaybeUninit<bool>]) {
        let slots = target.address::<A>(at).cast_mut();
        // SAFETY: the caller vouches for the slots and the flags.
        unsafe {
            apply::<Masked<U>, A, _>(
                slots,
                flags.len(),
                #[inline(always)]
                |lane| flags[lane].assume_init().then_some(self.0()),
            );
        }
    }
}

// SAFETY: `Update` promises as much.
unsafe impl<U, A, F: Fn() -> V + Clone, V: Update<U, A>> Writer<bool> for Where<U, A, F> {
    type Elem = A;
    const READS: bool = true;
}

/// Updates `len` neighbouring slots, at most a chunk of them.
///
/// # Safety
///
/// [`Update::apply_at`] must take the slots.
#[inline(always)]
unsafe fn apply<U, A, V: Update<U, A>>(slots: *mut A, len: usize, value: impl Fn(usize) -> V) {
    // SAFETY: the caller vouches for the slots. A masked update reads, and a plain type may be copied.
    unsafe {
        if const { V::IS_MASKED } && is_plain::<A>() {
            // Updating copies and storing them all makes a blend, where a mask would defeat a branch.
            let mut copies = [const { MaybeUninit::<A>::uninit() }; MOST_LANES];
            for lane in 0..len {
                V::apply(copies[lane].write(slots.add(lane).read()), value(lane));
            }
            // This keeps the blend from becoming a masked store, which is slow on some CPUs.
            keep_as_written();
            for lane in 0..len {
                slots.add(lane).write(copies[lane].assume_init_read());
            }
        } else {
            for lane in 0..len {
                V::apply_at(slots.add(lane), value(lane));
            }
            keep_as_written();
        }
    }
}

/// Fills room for values that have no drop, while the loop checks the gathers.
pub struct Filling;

impl<V> Sink<V> for Filling {
    const WIDTH: usize = size_of::<V>();
    /// Flags are packed a whole vector at a time, however wide the operands are.
    const LANES: Option<usize> = match size_of::<V>() {
        1 => Some(if IS_TUNED { MOST_LANES / 2 } else { 1 }),
        _ => None,
    };
    const IS_CHECKED: bool = false;

    #[inline]
    unsafe fn put(&mut self, target: &Track, at: At, value: V) {
        // SAFETY: the caller vouches for the room.
        unsafe { target.address::<V>(at).cast_mut().write(value) };
    }

    #[inline]
    unsafe fn put_chunk(&mut self, target: &Track, at: At, values: &[MaybeUninit<V>]) {
        // SAFETY: the caller's promise is the same, and assigning drops nothing.
        unsafe { Updating::<Assign, V>::new().put_chunk(target, at, values) };
    }
}
