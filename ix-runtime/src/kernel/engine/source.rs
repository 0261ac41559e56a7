//! Something that has a value at each position of a shape, and the ways to combine such things.
//!
//! Every method here is compiled for each node of each statement, so there are few, and they are short.

use core::{cell::RefCell, ops::Deref, ptr::NonNull};

use super::{At, Chain, Copied, Line, Operands, Tracks};

/// What the loops need to know of a source when they are compiled.
#[derive(Clone, Copy)]
pub struct Traits {
    /// Whether it looks elements up, which vectors cannot do and which may fail.
    pub(crate) gathers: bool,
    /// Whether it reads the target of its own statement.
    pub(crate) aliases: bool,
    /// Whether it may list a stage.
    pub(super) stages: bool,
    /// Whether its values are references to the elements of its one array,
    pub(super) lends_array: bool,
    /// or clones of those.
    pub(in crate::kernel) clones_array: bool,
    /// The size of its largest element.
    pub(crate) width: usize,
    /// A bit for each of its first operands that is [`Stretched`].
    pub(super) stretched: u32,
}

impl Traits {
    pub(super) const SCALAR: Self = Self {
        gathers: false,
        aliases: false,
        stages: false,
        lends_array: false,
        clones_array: false,
        width: 1,
        stretched: 0,
    };

    pub(super) const fn array_of<A>() -> Self {
        Self { width: size_of::<A>(), ..Self::SCALAR }
    }

    pub(super) const fn of_both<A: Source, B: Source>() -> Self {
        let (a, b) = (A::TRAITS, B::TRAITS);
        Self {
            stretched: a.stretched | b.stretched.unbounded_shl(A::ARRAYS as u32),
            gathers: a.gathers || b.gathers,
            aliases: a.aliases || b.aliases,
            stages: a.stages || b.stages,
            lends_array: false,
            clones_array: false,
            width: if a.width > b.width { a.width } else { b.width },
        }
    }
}

/// Something that has a value at each position of the shape that its operands broadcast to.
///
/// # Safety
///
/// There must be one track for each operand, in the order in which `list` and
/// `along` give them, and `value` must read nothing but what those lead to. `TRAITS` must be true.
pub unsafe trait Source: Sized {
    type Item;
    type Tracks: Tracks;
    const TRAITS: Traits;
    const ARRAYS: usize = Self::Tracks::LEN;

    /// Whether it is known to read nothing but floats and complex numbers.
    #[inline]
    fn is_inexact() -> bool {
        false
    }

    fn list<'s>(&'s self, operands: &mut Operands<'s>);

    /// The tracks of its operands, which hold if they all fit the `line`.
    fn along(&self, line: &mut Line) -> Self::Tracks;

    /// Whether its gathers find an element at this place.
    ///
    /// # Safety
    ///
    /// The tracks must follow the operands, and the place must lie in their tile.
    #[inline(always)]
    unsafe fn finds(&self, _: &Self::Tracks, _: At) -> bool {
        true
    }

    /// # Safety
    ///
    /// As for [`finds`](Self::finds), which must hold.
    unsafe fn value(&self, tracks: &Self::Tracks, at: At) -> Self::Item;
}

/// The tracks of a source with no arrays in it.
#[inline]
pub(super) fn no_tracks<T: Tracks>() -> T {
    assert!(T::LEN == 0);
    // SAFETY: it is an empty list.
    unsafe { NonNull::dangling().read() }
}

/// The value of a source with no arrays in it.
#[inline]
pub(crate) fn scalar<S: Source>(source: &S) -> S::Item {
    // SAFETY: with no operands, it looks nothing up, and has a value everywhere.
    unsafe { source.value(&no_tracks(), At::FIRST) }
}

/// A source with a note from the layers above, which the kernel does not read.
#[derive(Clone)]
pub struct Labelled<S, L>(pub(crate) S, pub(crate) L);

/// An array that is likely to be broadcast, and so is worth a version of the loop.
pub struct Stretched<S>(pub S);

/// An array whose elements are copied as they are read.
pub struct Eager<S>(pub(crate) S);

/// An array or a scalar whose elements are cloned as they are read.
pub struct Cloned<S>(pub(crate) S);

/// A function of a source's values.
pub struct Map<S, F>(pub(crate) S, pub(crate) F);

/// The same, where the function is the user's own: it may have effects, and change.
pub struct MapCalling<S, F>(pub(crate) S, pub(crate) RefCell<F>);

/// What becomes of the values of an inner source.
enum Passed {
    AsTheyAre,
    Cloned,
    Changed,
}

/// Implements [`Source`] for a type that passes the values of another through a function.
macro_rules! passing {
    ($([$($params:tt)*] $source:ty => $item:ty, $passed:ident, opaque: $opaque:literal, stretched: $stretched:literal,
        |$this:ident| $inner:expr, |$value:ident| $result:expr;)*) => {$(
        // SAFETY: every answer is that of `S`. It lends an array only if it passes on the references of
        // a source that does, and clones one only if its values have the type that those point to.
        unsafe impl<$($params)*> Source for $source {
            type Item = $item;
            type Tracks = S::Tracks;
            const TRAITS: Traits = Traits {
                lends_array: matches!(Passed::$passed, Passed::AsTheyAre) && S::TRAITS.lends_array,
                clones_array: matches!(Passed::$passed, Passed::Cloned) && S::TRAITS.lends_array,
                stretched: S::TRAITS.stretched | ($stretched && S::ARRAYS == 1) as u32,
                ..S::TRAITS
            };

            #[inline]
            fn is_inexact() -> bool {
                S::is_inexact()
            }

            #[inline]
            fn list<'s>(&'s self, operands: &mut Operands<'s>) {
                let $this = self;
                operands.is_opaque |= $opaque;
                S::list($inner, operands);
            }

            #[inline(always)]
            fn along(&self, line: &mut Line) -> S::Tracks {
                let $this = self;
                S::along($inner, line)
            }

            #[inline(always)]
            unsafe fn finds(&self, tracks: &S::Tracks, at: At) -> bool {
                let $this = self;
                // SAFETY: the caller's promise is the same.
                if const { S::TRAITS.gathers } { unsafe { S::finds($inner, tracks, at) } } else { true }
            }

            #[inline(always)]
            unsafe fn value(&self, tracks: &S::Tracks, at: At) -> $item {
                let $this = self;
                // SAFETY: the caller's promise is the same.
                let $value = unsafe { S::value($inner, tracks, at) };
                $result
            }
        }
    )*};
}

passing! {
    [S: Source] &S => S::Item, AsTheyAre, opaque: false, stretched: false,
        |source| *source, |value| value;
    [S: Source] Stretched<S> => S::Item, AsTheyAre, opaque: false, stretched: true,
        |source| &source.0, |value| value;
    ['a, S: Source<Item = &'a A>, A: Copy + 'a] Eager<S> => Copied<A>, Changed, opaque: false, stretched: false,
        |source| &source.0, |value| Copied(*value);
    [S: Source<Item: Deref<Target: Clone>>] Cloned<S> => <S::Item as Deref>::Target, Cloned, opaque: false, stretched: false,
        |source| &source.0, |value| (*value).clone();
    [S: Source, L] Labelled<S, L> => S::Item, AsTheyAre, opaque: false, stretched: false,
        |source| &source.0, |value| value;
    [S: Source, F: Fn(S::Item) -> T, T] Map<S, F> => T, Changed, opaque: false, stretched: false,
        |map| &map.0, |value| map.1(value);
    [S: Source, F: FnMut(S::Item) -> T, T] MapCalling<S, F> => T, Changed, opaque: true, stretched: false,
        |map| &map.0, |value| map.1.borrow_mut()(value);
}

/// Two sources, side by side, with a label like that of [`Labelled`].
pub struct Zip<A, B, L = ()>(pub(crate) A, pub(crate) B, pub(crate) L);

// SAFETY: the operands and the tracks are those of `A`, followed by those of `B`.
unsafe impl<A: Source, B: Source, L> Source for Zip<A, B, L> {
    type Item = (A::Item, B::Item);
    type Tracks = Chain<A::Tracks, B::Tracks>;
    const TRAITS: Traits = Traits::of_both::<A, B>();

    #[inline]
    fn is_inexact() -> bool {
        A::is_inexact() && B::is_inexact()
    }

    #[inline]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        self.0.list(operands);
        self.1.list(operands);
    }

    #[inline(always)]
    fn along(&self, line: &mut Line) -> Self::Tracks {
        Chain(self.0.along(line), self.1.along(line))
    }

    #[inline(always)]
    unsafe fn finds(&self, tracks: &Self::Tracks, at: At) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { self.0.finds(&tracks.0, at) && self.1.finds(&tracks.1, at) }
    }

    #[inline(always)]
    unsafe fn value(&self, tracks: &Self::Tracks, at: At) -> Self::Item {
        // SAFETY: the caller's promise is the same.
        unsafe { (self.0.value(&tracks.0, at), self.1.value(&tracks.1, at)) }
    }
}
