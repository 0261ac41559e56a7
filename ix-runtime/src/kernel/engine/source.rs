//! Something that has a value at each position of a shape, and the ways to combine such things.

use core::cell::RefCell;

use smallvec::SmallVec;

use super::{At, Tracks};
use crate::error::Outcome;
use crate::kernel::{Identity, Layout, Order, PerAxis, Side};

/// An array that a source reads, without its type.
#[derive(Clone, Copy)]
pub struct Operand<'s> {
    pub(in crate::kernel) first: *const u8,
    /// The size of an element in bytes.
    pub(in crate::kernel) size: usize,
    pub(crate) layout: Layout<'s>,
    /// Whether an element's bytes may stand in for it.
    pub(in crate::kernel) is_plain: bool,
    /// The mutably borrowed array that it is a part of, if any. Its elements are then `Copy`.
    pub(in crate::kernel) owner: Option<Identity>,
}

impl<'s> Operand<'s> {
    #[inline(always)]
    pub(in crate::kernel) fn new<A>(first: *const A, layout: Layout<'s>) -> Self {
        let is_plain = crate::kernel::is_plain::<A>();
        Self { first: first.cast(), size: size_of::<A>(), layout, is_plain, owner: None }
    }

    /// No array, but a way to have a walk work out the offsets of this layout.
    #[inline(always)]
    pub(in crate::kernel) fn offsets(layout: Layout<'s>) -> Self {
        Self { first: core::ptr::null(), size: 1, layout, is_plain: false, owner: None }
    }
}

/// The arrays of a source. A 27-point stencil fits on the stack.
#[derive(Default)]
pub struct Operands<'s>(pub(in crate::kernel) SmallVec<[Operand<'s>; 32]>);

impl<'s> Operands<'s> {
    /// Lists the arrays of `source`, which may read no mutably borrowed array but `owner`.
    #[inline(always)]
    pub(in crate::kernel) fn add(&mut self, source: &'s impl Source, owner: Option<Identity>) {
        source.each_operand(
            #[inline(always)]
            |operand| {
                assert!(operand.owner.is_none() || operand.owner == owner);
                self.0.push(operand);
            },
        );
    }

    /// The shape that they broadcast to.
    pub(in crate::kernel) fn shape(&self, side: Side) -> Outcome<PerAxis<usize>> {
        let mut shape = PerAxis::new();
        for Operand { layout, .. } in &self.0 {
            if shape.is_empty() {
                layout.axes().for_each(|(len, _)| shape.push(len));
            } else if !layout.has_shape(&shape) {
                side.broadcast(&mut shape, layout.shape())?;
            }
        }
        crate::kernel::checked_len(&shape)?;
        Ok(shape)
    }

    /// The order that follows the memory of the first one that has a preference.
    pub(in crate::kernel) fn order(&self) -> Order {
        self.0.iter().find_map(|operand| operand.layout.order()).unwrap_or(Order::RowMajor)
    }
}

/// What the loops need to know of a source when they are compiled.
#[derive(Clone, Copy)]
pub struct Traits {
    /// How many operands it has.
    pub(crate) arrays: usize,
    /// Whether it looks elements up, which vectors cannot do and which may fail.
    pub(crate) gathers: bool,
    /// Whether it reads the target of its own statement.
    pub(crate) aliases: bool,
    /// The size of its largest element.
    pub(crate) width: usize,
}

impl Traits {
    pub(super) const SCALAR: Self = Self { arrays: 0, gathers: false, aliases: false, width: 1 };

    pub(super) const fn array_of<A>() -> Self {
        Self { arrays: 1, width: size_of::<A>(), ..Self::SCALAR }
    }

    pub(super) const fn and(self, other: Self) -> Self {
        Self {
            arrays: self.arrays + other.arrays,
            gathers: self.gathers || other.gathers,
            aliases: self.aliases || other.aliases,
            width: if self.width > other.width { self.width } else { other.width },
        }
    }
}

/// Something that has a value at each position of the shape that its operands broadcast to.
///
/// # Safety
///
/// `values` must take one track for each operand, in order, and read nothing but what those lead
/// to. `TRAITS` must be true.
pub unsafe trait Source {
    type Item;
    const TRAITS: Traits;

    /// Whether it holds only numbers, so that computing a value twice is cheap and has no effect.
    fn is_plain() -> bool;

    fn operands<'s>(&'s self, visit: &mut impl FnMut(Operand<'s>));

    #[inline(always)]
    fn each_operand<'s>(&'s self, mut visit: impl FnMut(Operand<'s>)) {
        self.operands(&mut visit);
    }

    /// Bounds-checks the indices of its gathers.
    fn check(&self) -> Outcome {
        Ok(())
    }

    /// The values by their place in a tile, or `None` where [`check`](Self::check) would fail.
    ///
    /// The closure holds copies of its addresses and numbers, which a loop can keep in registers.
    ///
    /// # Safety
    ///
    /// The tracks must follow the operands, and the closure must be called only within their tile.
    unsafe fn values(&self, tracks: impl Tracks) -> impl FnMut(At) -> Option<Self::Item>;
}

/// The shape of a source.
pub(crate) fn shape(source: &impl Source, side: Side) -> Outcome<PerAxis<usize>> {
    let mut operands = Operands::default();
    source.operands(&mut |operand| operands.0.push(operand));
    operands.shape(side)
}

/// The error behind a value that was `None`.
#[cold]
pub(super) fn stray(source: &impl Source) -> alloc::boxed::Box<crate::error::IndexError> {
    source.check().expect_err("a gather and its check apply the same bounds")
}

/// A source with a note from the layers above, which the kernel does not read.
#[derive(Clone)]
pub struct Labelled<S, L>(pub(crate) S, pub(crate) L);

/// Implements [`Source`] for a type that passes the values of another through a function.
macro_rules! passing {
    ($([$($params:tt)*] $source:ty => $item:ty, plain: $plain:literal,
        |$this:ident| $inner:expr, $function:expr;)*) => {$(
        // SAFETY: every answer is that of `S`.
        unsafe impl<S: Source, $($params)*> Source for $source {
            type Item = $item;
            const TRAITS: Traits = S::TRAITS;

            #[inline(always)]
            fn is_plain() -> bool {
                $plain && S::is_plain()
            }

            #[inline(always)]
            fn operands<'s>(&'s self, visit: &mut impl FnMut(Operand<'s>)) {
                let $this = self;
                $inner.operands(visit);
            }

            fn check(&self) -> Outcome {
                let $this = self;
                $inner.check()
            }

            #[inline(always)]
            #[allow(unused_mut, reason = "only some of the functions change")]
            unsafe fn values(&self, tracks: impl Tracks) -> impl FnMut(At) -> Option<$item> {
                let $this = self;
                // SAFETY: the caller's promise is the same.
                let (mut values, mut function) = (unsafe { $inner.values(tracks) }, $function);
                #[inline(always)]
                move |at| match values(at) {
                    Some(value) => Some(function(value)),
                    None => None,
                }
            }
        }
    )*};
}

/// A function of a source's values.
pub struct Map<S, F>(pub(crate) S, pub(crate) F);
/// The same, where a loop gets a clone of the function, and so keeps what that holds in registers.
pub struct MapCloned<S, F>(pub(crate) S, pub(crate) F);
/// The same, where the function is the user's own: it may have effects, and change.
pub struct MapCalling<S, F>(pub(crate) S, pub(crate) RefCell<F>);

passing! {
    [] &S => S::Item, plain: true, |source| **source, core::convert::identity;
    [L] Labelled<S, L> => S::Item, plain: true, |source| source.0, core::convert::identity;
    [F: Fn(S::Item) -> T, T] Map<S, F> => T, plain: true, |map| map.0, {
        #[inline(always)]
        |value| map.1(value)
    };
    [F: Fn(S::Item) -> T + Clone, T] MapCloned<S, F> => T, plain: true, |map| map.0, map.1.clone();
    [F: FnMut(S::Item) -> T, T] MapCalling<S, F> => T, plain: false, |map| map.0, {
        let mut function = map.1.borrow_mut();
        #[inline(always)]
        move |value| (*function)(value)
    };
}

/// Two sources, side by side.
pub struct Zip<A, B>(pub(crate) A, pub(crate) B);

// SAFETY: the operands and the tracks are those of `A`, followed by those of `B`.
unsafe impl<A: Source, B: Source> Source for Zip<A, B> {
    type Item = (A::Item, B::Item);
    const TRAITS: Traits = A::TRAITS.and(B::TRAITS);

    #[inline(always)]
    fn is_plain() -> bool {
        A::is_plain() && B::is_plain()
    }

    #[inline(always)]
    fn operands<'s>(&'s self, visit: &mut impl FnMut(Operand<'s>)) {
        self.0.operands(visit);
        self.1.operands(visit);
    }

    fn check(&self) -> Outcome {
        self.0.check().and_then(|()| self.1.check())
    }

    #[inline(always)]
    unsafe fn values(&self, tracks: impl Tracks) -> impl FnMut(At) -> Option<Self::Item> {
        // SAFETY: the caller's promise is the same.
        let (mut left, mut right) =
            unsafe { (self.0.values(tracks), self.1.values(tracks.after(A::TRAITS.arrays))) };
        #[inline(always)]
        move |at| Some((left(at)?, right(at)?))
    }
}

/// `&&` or `||`: the right side is computed only where the left is not `decisive`.
pub struct ShortCircuit<A, B> {
    pub(crate) left: A,
    /// Missing if the outcome is `known`.
    pub(crate) right: Option<B>,
    /// The value of the left side, if that was computed beforehand.
    pub(crate) known: Option<bool>,
    pub(crate) decisive: bool,
    /// Whether the right side's gathers pass their check. One that is skipped must still fail.
    pub(crate) is_in_bounds: bool,
}

// SAFETY: as for `Zip`.
unsafe impl<A: Source<Item = bool>, B: Source<Item = bool>> Source for ShortCircuit<A, B> {
    type Item = bool;
    const TRAITS: Traits = A::TRAITS.and(B::TRAITS);

    #[inline(always)]
    fn is_plain() -> bool {
        A::is_plain() && B::is_plain()
    }

    #[inline(always)]
    fn operands<'s>(&'s self, visit: &mut impl FnMut(Operand<'s>)) {
        assert!(self.right.is_some() || Self::TRAITS.arrays == 0);
        self.left.operands(visit);
        self.right.iter().for_each(|right| right.operands(visit));
    }

    fn check(&self) -> Outcome {
        self.left.check().and_then(|()| self.right.iter().try_for_each(B::check))
    }

    #[inline(always)]
    unsafe fn values(&self, tracks: impl Tracks) -> impl FnMut(At) -> Option<bool> {
        let (known, decisive) = (self.known.filter(|_| Self::TRAITS.arrays == 0), self.decisive);
        // SAFETY: the caller's promise is the same.
        let (mut left, mut right) = unsafe {
            (
                self.left.values(tracks),
                self.right.as_ref().map(|it| it.values(tracks.after(A::TRAITS.arrays))),
            )
        };
        let is_stray = B::TRAITS.gathers && !self.is_in_bounds;
        move |at| match (known.or_else(|| left(at))?, &mut right) {
            _ if is_stray => None,
            (left, Some(right)) if left != decisive => right(at),
            (left, _) => Some(left),
        }
    }
}
