//! The sources that read memory directly: a scalar, an array, a window, a part of the target.

use core::{any::TypeId, marker::PhantomData, ops::Deref};

use ndarray::{ArrayView, Dimension};

use super::{At, Line, Operand, Operands, Source, Track, Traits, inspect};
use crate::kernel::{Elements, Identity, Window, is_inexact, is_plain};
use crate::types::{Count, Flag};

/// A copy that is used where a reference to the original is expected.
#[derive(Clone, Copy)]
pub struct Copied<T>(pub(crate) T);

impl<T> Deref for Copied<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// The same reference, or [`Copied`] number, at every position.
pub struct Scalar<P>(pub(crate) P);

// SAFETY: it has no operands, and reads none.
unsafe impl<P: Copy + Deref> Source for Scalar<P> {
    type Item = P;
    type Tracks = [Track; 0];
    const TRAITS: Traits = Traits::SCALAR;

    #[inline]
    fn is_inexact() -> bool {
        is_inexact::<P::Target>()
    }

    #[inline]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        operands.is_opaque |=
            !is_plain::<P::Target>() && typeid::of::<P::Target>() != TypeId::of::<()>();
    }

    #[inline]
    fn along(&self, _: &mut Line) -> [Track; 0] {
        []
    }

    #[inline]
    unsafe fn value(&self, _: &[Track; 0], _: At) -> P {
        self.0
    }
}

/// All of an array. `U` says whether it may be a selection, whose elements are looked up.
pub struct Whole<'a, A, U>(Elements<'a, &'a A>, PhantomData<U>);

impl<'a, A, U: Flag> Whole<'a, A, U> {
    #[inline]
    pub(crate) fn new(elements: Elements<'a, &'a A>) -> Self {
        assert!(U::VALUE || elements.layout.mapping.is_none());
        Self(elements, PhantomData)
    }
}

// SAFETY: it has one operand. That of a selection counts its elements, and leads to no memory.
unsafe impl<'a, A, U: Flag> Source for Whole<'a, A, U> {
    type Item = &'a A;
    type Tracks = Track;
    const TRAITS: Traits =
        Traits { gathers: U::VALUE, lends_array: !U::VALUE, ..Traits::array_of::<A>() };

    #[inline]
    fn is_inexact() -> bool {
        is_inexact::<A>()
    }

    #[inline(never)]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        let Elements { first, layout } = self.0;
        operands.push(match U::VALUE {
            true => Operand::offsets(layout),
            false => Operand::new(first.at(0), layout),
        });
    }

    #[inline]
    fn along(&self, line: &mut Line) -> Track {
        match U::VALUE {
            true => line.look_through(core::ptr::null::<u8>(), self.0.layout),
            false => line.follow(self.0.first.at(0), self.0.layout),
        }
    }

    #[inline]
    unsafe fn value(&self, track: &Track, at: At) -> &'a A {
        let address = track.address::<A>(at);
        // SAFETY: the track stays within elements that are borrowed for `'a`.
        unsafe {
            match U::VALUE {
                true => &*self.0.first.at(self.0.layout.locate(address.addr() as isize)),
                false => &*address,
            }
        }
    }
}

// SAFETY: it has one operand.
unsafe impl<'a, A, N: Count> Source for Window<'a, &'a A, N> {
    type Item = &'a A;
    type Tracks = Track;
    const TRAITS: Traits = Traits { lends_array: true, ..Traits::array_of::<A>() };

    #[inline]
    fn is_inexact() -> bool {
        is_inexact::<A>()
    }

    #[inline(never)]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        operands.push(Operand::new(self.first.at(0), self.layout()));
    }

    #[inline]
    fn along(&self, line: &mut Line) -> Track {
        line.follow(self.first.at(0), self.layout())
    }

    #[inline]
    unsafe fn value(&self, track: &Track, at: At) -> &'a A {
        // SAFETY: the track stays within elements that are borrowed for `'a`.
        unsafe { &*track.address(at) }
    }
}

/// The array whose elements the values of `source` are clones of, if there is one.
#[inline]
pub(crate) fn lent_view<S: Source, D: Dimension>(source: &S) -> Option<ArrayView<'_, S::Item, D>> {
    if const { !S::TRAITS.clones_array } {
        return None;
    }
    inspect(source, |operands| {
        let Operand { first, layout, .. } = operands.arrays[0];
        // SAFETY: the source borrows that array, whose elements have the type of its values.
        Some(unsafe { Elements::<&S::Item>::new(first.cast(), layout) }.into_view())
    })
}

/// A part of an array that is borrowed mutably. Only that array's own statements take it.
#[derive(Clone)]
pub struct Alias<'a, A, N: Count>(Window<'a, &'a A, N>, Option<Identity>);

impl<'a, A, N: Count> Alias<'a, A, N> {
    /// An array that is nobody's alias, in the same type.
    #[inline]
    pub(crate) fn of_copy(copy: Elements<'a, &'a A>) -> Self {
        Self(copy.into_window(), None)
    }
}

impl<'a, A: Copy> Elements<'a, &'a mut A> {
    /// The part that `narrow` leaves, to be read while these elements are written.
    #[inline(always)]
    pub(crate) fn alias<N: Count, E>(
        &self,
        narrow: impl FnOnce(Elements<'a, &'a A>) -> Result<Elements<'a, &'a A>, E>,
    ) -> Result<Alias<'a, A, N>, E> {
        // SAFETY: a window reads nothing by itself, and a statement checks the identity of an alias.
        let part = narrow(unsafe { self.shared().extended() })?;
        Ok(Alias(part.into_window(), Some(self.identity())))
    }
}

// SAFETY: it has one operand, and says whose alias that is.
unsafe impl<A: Copy, N: Count> Source for Alias<'_, A, N> {
    type Item = Copied<A>;
    type Tracks = Track;
    const TRAITS: Traits = Traits { aliases: true, ..Traits::array_of::<A>() };

    #[inline]
    fn is_inexact() -> bool {
        is_inexact::<A>()
    }

    #[inline(never)]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        operands.push_alias(Operand::new(self.0.first.at(0), self.0.layout()), &self.1);
    }

    #[inline]
    fn along(&self, line: &mut Line) -> Track {
        let track = self.0.along(line);
        if let Some(owner) = self.1 {
            line.alias(track, owner);
        }
        track
    }

    #[inline]
    unsafe fn value(&self, track: &Track, at: At) -> Copied<A> {
        // SAFETY: the track stays within the array, to whose elements no reference is held.
        Copied(unsafe { track.address::<A>(at).read() })
    }
}
