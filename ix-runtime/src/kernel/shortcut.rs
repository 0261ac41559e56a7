//! The two commonest indices, for which a plan would cost more than a small array's whole pass.
//!
//! A shortcut only ever succeeds or gives up. The plan then does the work, or finds the error.

use alloc::vec::Vec;

use super::{
    buffer, compress,
    cpu::{FAR, prefetch},
    decode::{Column, Output},
    lockstep::Lockstep,
    plain::{by_width, is_plain},
    zip,
};
use crate::{
    dialect::Dialect,
    expr::node::{At, Node},
    index::{Indices, Mask, Pick},
    operand::integer::IntKind,
    resolve::{axis::Axis, frame::Frame, space::Space},
};

/// Up to this many positions, any loop beats a plan. Beyond, only the plainest does.
const FEW: usize = 256;
/// How many groups of four positions ahead to prefetch in a distant array.
const AHEAD: usize = 32;

pub enum Shortcut<'i> {
    Vector(Vector<'i>),
    Sieve(Sieve<'i>),
}

/// Contiguous word-sized positions, on an array of rank 1.
pub struct Vector<'i> {
    words: &'i [isize],
    kind: IntKind,
    axis: Axis,
}

/// A contiguous mask that covers a contiguous array.
pub struct Sieve<'i>(&'i [bool]);

impl<'i> Shortcut<'i> {
    #[inline(always)]
    pub(crate) fn find(
        space: &Space<'_>,
        dialect: Dialect,
        sole: Option<Pick<'i>>,
    ) -> Option<Self> {
        let is_packed = |space: &Space<'_>| space.is_packed(dialect.order());
        match sole.filter(|_| space.through.is_none())? {
            Pick::Indices(Indices { source, kind, coordinates: 1 }) => {
                let is_words =
                    usize::from(kind.bytes) == size_of::<isize>() && is_packed(&source.space);
                if !is_words || source.space.rank() != 1 || space.rank() != 1 || space.lower(0) < 0
                {
                    return None;
                }
                // SAFETY: the source holds that many integers of this size side by side.
                let words: &[isize] =
                    unsafe { core::slice::from_raw_parts(source.ptr.cast(), source.space.len()) };
                let axis = Frame::plain(*space, dialect).axis(0);
                let pays = words.len() <= FEW
                    || (axis.stride == 1 && words[..16].iter().all(|&word| word >= 0));
                pays.then_some(Self::Vector(Vector { words, kind, axis }))
            }
            Pick::Mask(Mask::Stored(mask)) => {
                (mask.space.has_shape_of(space) && is_packed(&mask.space) && is_packed(space)).then(
                    || {
                        // SAFETY: the source holds that many flags side by side.
                        Self::Sieve(Sieve(unsafe {
                            core::slice::from_raw_parts(mask.ptr.cast(), space.len())
                        }))
                    },
                )
            }
            _ => None,
        }
    }

    /// Clones the selected elements.
    ///
    /// # Safety
    ///
    /// `base` must point to the first element of the space that this was found for.
    #[inline(always)]
    pub(crate) unsafe fn read<A: Clone>(self, base: *const A) -> Option<Vec<A>> {
        // SAFETY: the caller's promise is the same.
        unsafe {
            match self {
                Self::Vector(vector) => vector.take(base),
                Self::Sieve(sieve) => sieve.select(base),
            }
        }
    }
}

impl Vector<'_> {
    /// Calls `visit` with the number of each word and the address of its element, until one of
    /// them is out of bounds. Says whether none was.
    #[inline(always)]
    fn try_for_each<A>(&self, base: *const A, mut visit: impl FnMut(usize, *const A)) -> bool {
        let Self { words, kind, axis: Axis { len, stride, lower, wraps, .. } } = *self;
        // A huge unsigned word reads as negative, and so stays outside an axis from 0 or above.
        let position = |word: isize| word.wrapping_sub(lower) as usize;
        let mut done = 0;
        if stride == 1 {
            let groups = words.as_chunks::<4>().0;
            let is_far = len.saturating_mul(size_of::<A>()) >= FAR;
            let mut ahead = groups.get(AHEAD..).filter(|_| is_far).unwrap_or(&[]).iter();
            for group in groups {
                for &later in ahead.next().into_iter().flatten() {
                    prefetch(base.wrapping_add(position(later)));
                }
                let positions = group.map(position);
                if positions.iter().any(|&position| position >= len) {
                    break;
                }
                positions.iter().zip(done..).for_each(|(&at, k)| visit(k, base.wrapping_add(at)));
                done += positions.len();
            }
        }
        let wrap = if wraps && kind.signed { len as isize } else { 0 };
        words.iter().enumerate().skip(done).all(|(k, &word)| {
            let at = position(word.wrapping_add((word >> (isize::BITS - 1)) & wrap));
            (at < len).then(|| visit(k, base.wrapping_offset(at as isize * stride))).is_some()
        })
    }

    /// # Safety
    ///
    /// As for [`Shortcut::read`].
    #[inline(never)]
    unsafe fn take<A: Clone>(&self, base: *const A) -> Option<Vec<A>> {
        let mut output = buffer::allocate::<A>(self.words.len())?;
        let room = output.as_mut_ptr();
        // SAFETY: only addresses of elements are visited, once for each slot and in order.
        let in_bounds = self.try_for_each(base, |k, element| unsafe {
            room.add(k).write((*element).clone());
            // Keeps the clones from leaking if a later one panics.
            if core::mem::needs_drop::<A>() {
                output.set_len(k + 1);
            }
        });
        in_bounds.then(|| {
            // SAFETY: every slot has been written.
            unsafe { output.set_len(self.words.len()) };
            output
        })
    }

    /// Calls `update` on each selected element with its value, unless an index is out of bounds or
    /// the values are strided or have to be broadcast.
    ///
    /// # Safety
    ///
    /// As for [`Shortcut::read`], and nothing else may use the elements meanwhile.
    #[inline]
    pub(crate) unsafe fn put<A, N: Node>(
        &self,
        base: *mut A,
        node: &N,
        update: impl Fn(&mut A, N::Item),
    ) -> bool {
        let (mut steps, len) = (Lockstep::new(), self.words.len());
        let (first, step) = (self.words.as_ptr().cast(), size_of::<isize>() as isize);
        let column = Column { first, step, len, kind: self.kind };
        // SAFETY: the column is the words. The tracks follow the values side by side over as many
        // columns as there are words, and only addresses of elements are visited, one at a time.
        unsafe {
            let is_ready = zip::follow_directly(&mut steps, node, &Space::line(len))
                && steps.is_unit()
                && column.decode(&self.axis, Output::Discard);
            is_ready && {
                let value = node.row::<true>(At { tracks: &steps.tracks, row: 0, column: 0 });
                self.try_for_each(base, |k, slot| update(&mut *slot.cast_mut(), value(k)))
            }
        }
    }
}

impl Sieve<'_> {
    /// # Safety
    ///
    /// As for [`Shortcut::read`].
    #[inline(never)]
    unsafe fn select<A>(self, base: *const A) -> Option<Vec<A>> {
        let Self(flags) = self;
        let count = is_plain::<A>().then(|| compress::count(flags))?;
        let mut output = buffer::allocate::<A>(count)?;
        // SAFETY: there is an element for each flag, a plain type is cloned by copying, and
        // `select` says how many of the `count` slots it wrote.
        unsafe {
            let len = by_width!(size_of::<A>(), |WIDTH| compress::select::<WIDTH>(
                core::slice::from_raw_parts(base.cast(), flags.len()),
                flags,
                core::slice::from_raw_parts_mut(output.as_mut_ptr().cast(), count),
            ));
            output.set_len(len);
        }
        Some(output)
    }

    /// Sets the selected elements to `value`, if they are plain.
    ///
    /// # Safety
    ///
    /// As for [`Vector::put`].
    #[inline]
    pub(crate) unsafe fn fill<A>(self, base: *mut A, value: &A) -> bool {
        if is_plain::<A>() {
            // SAFETY: there is an element for each flag, and a plain type is cloned by copying.
            unsafe {
                by_width!(size_of::<A>(), |WIDTH| compress::fill::<WIDTH>(
                    core::slice::from_raw_parts_mut(base.cast(), self.0.len()),
                    self.0,
                    core::ptr::from_ref(value).cast::<[u8; WIDTH]>().read(),
                ));
            }
        }
        is_plain::<A>()
    }
}
