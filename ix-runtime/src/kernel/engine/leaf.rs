//! The sources that read memory directly: a scalar, an array, a window, a part of the target.

use core::{marker::PhantomData, ops::Deref};

use super::{At, Operand, Source, Tracks, Traits};
use crate::kernel::{Elements, Identity, Window, is_plain};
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
    const TRAITS: Traits = Traits::SCALAR;

    #[inline(always)]
    fn is_plain() -> bool {
        is_plain::<P::Target>() || size_of::<P>() == 0
    }

    #[inline(always)]
    fn operands<'s>(&'s self, _: &mut impl FnMut(Operand<'s>)) {}

    #[inline(always)]
    unsafe fn values(&self, _: impl Tracks) -> impl FnMut(At) -> Option<P> {
        let value = self.0;
        #[inline(always)]
        move |_| Some(value)
    }
}

/// Implements [`Source`] for a type with one operand, given the value at an element's address.
macro_rules! leaves {
    ($([$($params:tt)*] $leaf:ty => $item:ty, $traits:expr,
        |$this:ident| $operand:expr, |$address:ident| $value:expr;)*) => {$(
        // SAFETY: it takes the one track of its one operand.
        unsafe impl<$($params)*> Source for $leaf {
            type Item = $item;
            const TRAITS: Traits = $traits;

            #[inline(always)]
            fn is_plain() -> bool {
                is_plain::<A>()
            }

            #[inline(always)]
            fn operands<'o>(&'o self, visit: &mut impl FnMut(Operand<'o>)) {
                let $this = self;
                visit($operand);
            }

            #[inline(always)]
            unsafe fn values(&self, tracks: impl Tracks) -> impl FnMut(At) -> Option<$item> {
                let $this = self;
                let track = tracks.first(#[inline(always)] || $operand);
                #[inline(always)]
                move |at| {
                    let $address = track.address::<A>(at);
                    // SAFETY: the track stays within elements that are borrowed for the item's life.
                    Some(unsafe { $value })
                }
            }
        }
    )*};
}

/// All of an array. `U` says whether it may be a selection, whose elements are looked up.
pub struct Whole<'a, A, U>(Elements<'a, &'a A>, PhantomData<U>);

impl<'a, A, U: Flag> Whole<'a, A, U> {
    #[inline(always)]
    pub(crate) fn new(elements: Elements<'a, &'a A>) -> Self {
        assert!(U::VALUE || elements.layout.mapping.is_none());
        Self(elements, PhantomData)
    }
}

/// A part of an array that is borrowed mutably. Only that array's own sinks take it.
#[derive(Clone)]
pub struct Alias<'a, A, N: Count>(Window<'a, &'a A, N>, Option<Identity>);

impl<'a, A, N: Count> Alias<'a, A, N> {
    /// An array that is nobody's alias, in the same type.
    #[inline(always)]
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
        // SAFETY: a window reads nothing by itself, and the sinks check the identity of an alias.
        let part = narrow(unsafe { self.shared().extended() })?;
        Ok(Alias(part.into_window(), Some(self.identity())))
    }
}

leaves! {
    ['a, A, U: Flag] Whole<'a, A, U> => &'a A,
        Traits { gathers: U::VALUE, ..Traits::array_of::<A>() },
        |leaf| match U::VALUE {
            true => Operand::offsets(leaf.0.layout),
            false => Operand::new(leaf.0.first.at(0), leaf.0.layout),
        },
        |address| match U::VALUE {
            true => &*leaf.0.first.at(leaf.0.layout.locate(address.addr() as isize)),
            false => &*address,
        };
    ['a, A, N: Count] Window<'a, &'a A, N> => &'a A, Traits::array_of::<A>(),
        |leaf| Operand::new(leaf.first.at(0), leaf.layout()),
        |address| &*address;
    ['a, A: Copy, N: Count] Alias<'a, A, N> => Copied<A>,
        Traits { aliases: true, ..Traits::array_of::<A>() },
        |leaf| Operand { owner: leaf.1, ..Operand::new(leaf.0.first.at(0), leaf.0.layout()) },
        |address| Copied(address.read());
}
