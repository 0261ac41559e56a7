//! An operand that is a slice of the target's own array: `p[i, :] = 0.5 * p[i - 1, :]`.
//!
//! It cannot stay borrowed while the target is written. So only its items are evaluated at first,
//! and they are resolved once the array is borrowed mutably. The engine then sees how the two lie.

use alloc::boxed::Box;
use core::marker::PhantomData;

use ndarray::Array;

use super::{
    Gatherable, Index, IntoOperand, OwnArray, Owning, Read, Readied, Subscript, by_size,
    optimise_first, planned, ready,
};
use crate::error::Outcome;
use crate::kernel::{Alias, Axes, Elements, Identity, PerAxis};
use crate::operand::{Base, Held, Holder, choice, hold_value};
use crate::resolve::AnyItems;
use crate::types::{Class, Count, Element, Language, Origin, Ranked, Rules, View};

/// A subscript of class `K` and elements `B`, beside a target with elements `A`.
pub struct AgainstTarget<A, B, K> {
    target: Option<Identity>,
    types: PhantomData<(A, B, K)>,
}

/// Starts the choice (see `operand::choice`); call `.read(subscript)` on the result.
#[inline]
pub fn against_target<A, B, I, L, K, N, O>(
    target: &OwnArray<A>,
    _: &Subscript<'_, &B, I, L, K, N, O>,
) -> against::First<AgainstTarget<A, B, K>> {
    against::start(AgainstTarget { target: target.0, types: PhantomData })
}

choice! {
    mod against {
        /// The best guess for a class that is still unknown.
        Element,
        /// It has the target's kind of element.
        Alike,
        Other,
    }
}

/// The items of a view of elements `A`, which no longer borrow those.
pub struct Deferred<A, I, L, N: Count, O> {
    index: Index<I, L>,
    /// The view's elements, if it turned out to be of some other array.
    copy: Option<SliceCopy<A, N>>,
    origin: PhantomData<O>,
}

/// Elements and their lower bounds. It is rare, and the box keeps what may hold it quick to move.
type SliceCopy<A, N> = Box<(Array<A, <N as Count>::Dim>, PerAxis<isize>)>;
type HeldDeferred<A, I, L, N, O> = Held<Deferred<A, I, L, N, O>>;

impl<A, I, L, N: Count, O> Owning for Deferred<A, I, L, N, O> {}

#[inline(never)]
fn copied<A: Clone, N: Count>(
    elements: Elements<'_, &A>,
    index: (Rules, &dyn AnyItems),
) -> Outcome<SliceCopy<A, N>> {
    let mut lower = PerAxis::new();
    Ok(Box::new((planned(elements, index, Some(&mut lower))?, lower)))
}

impl<A: Copy> against::Alike<AgainstTarget<A, A, View>> {
    #[inline(always)]
    pub fn read<I: Gatherable, L: Language, N: Count, O>(
        &self,
        subscript: Subscript<'_, &A, I, L, View, N, O>,
    ) -> Outcome<HeldDeferred<A, I, L, N, O>> {
        optimise_first!(self.read(subscript));
        let Subscript { elements, index, .. } = subscript;
        by_size::<I, N, _>(
            #[inline(always)]
            || {
                // Another macro's variable may have the target's name, and a field may be a view of it.
                let mut copy = None;
                if Some(elements.identity()) != self.target {
                    copy = Some(copied::<A, N>(elements, (index.rules(), &index.items))?);
                }
                Ok(hold_value(Deferred { index, copy, origin: PhantomData }))
            },
        )
    }
}

/// A view or a gather of the target's own kind of element is read as the write goes.
impl<A, K> against::Alike<AgainstTarget<A, A, K>> {
    #[inline(always)]
    pub fn value<'k, I, L, N, O>(
        &self,
        subscript: Subscript<'k, &'k A, I, L, K, N, O>,
        kept: &'k mut Option<K::Kept>,
    ) -> Outcome<K::Output>
    where
        K: IntoOperand<'k, A, I, L, N, O>,
    {
        optimise_first!(self.value(subscript, kept));
        K::operand(subscript, kept)
    }
}

/// The class of an element.
pub trait IsElement {}
impl IsElement for Element {}

impls! {
    [impl<A, B, K: IsElement> against::Element<AgainstTarget<A, B, K>>]
    [impl<A, B, K> against::Other<AgainstTarget<A, B, K>>] => {
        #[inline(always)]
        pub fn read<'a, I: Gatherable, L: Language, N, O>(
            &self,
            subscript: Subscript<'_, &'a B, I, L, K, N, O>,
        ) -> Outcome<K::Output>
        where
            K: Read<'a, B, N, O>,
        {
            optimise_first!(Self::read(self, subscript));
            K::read(&subscript)
        }

        #[inline(always)]
        pub fn value<'a, I: Gatherable, L: Language, N, O>(
            &self,
            subscript: Subscript<'_, &'a B, I, L, K, N, O>,
            _: &mut Option<()>,
        ) -> Outcome<K::Output>
        where
            K: Read<'a, B, N, O>,
        {
            optimise_first!(Self::value(self, subscript, &mut None));
            K::read(&subscript)
        }
    }
}

/// An array that is borrowed for a write: the base of its target, or that target itself.
pub trait WrittenArray<'a, A> {
    /// Whether the write takes values that read the array as it goes.
    const TAKES_ALIASES: bool;
    fn elements(&self) -> &Elements<'a, &'a mut A>;
}

impl<'a, 's: 'a, 'e: 'a, A, U, O, N> WrittenArray<'a, A> for Ranked<Base<'s, &'e mut A, U, O>, N> {
    const TAKES_ALIASES: bool = true;

    #[inline]
    fn elements(&self) -> &Elements<'a, &'a mut A> {
        &self.0.0
    }
}

impl<'a, 's: 'a, 'e: 'a, A, I, L, K: Class, N, O> WrittenArray<'a, A>
    for Subscript<'s, &'e mut A, I, L, K, N, O>
{
    const TAKES_ALIASES: bool = K::IS_VIEW;

    #[inline]
    fn elements(&self) -> &Elements<'a, &'a mut A> {
        &self.elements
    }
}

/// An operand `T` that may have been deferred.
pub struct Pending<T: ?Sized>(PhantomData<T>);

/// Starts the choice; call `.resume(holder, &target, &mut None)` on the result.
#[inline]
pub fn pending<H: Holder>(_: &H) -> resumed::First<Pending<H::Value>> {
    resumed::start(Pending(PhantomData))
}

choice! {
    mod resumed {
        /// The best guess for a type that is still unknown.
        Number,
        Deferred,
        Other,
    }
}

/// The axes of a slice that is read in place, or else its copy.
type KeptSlice<A, N> = (Option<Axes<N>>, Option<SliceCopy<A, N>>);

impl<A: Copy, I: Gatherable, L: Language, N: Count, O: Origin>
    resumed::Deferred<Pending<Deferred<A, I, L, N, O>>>
{
    #[inline(always)]
    pub fn resume<'k, W: WrittenArray<'k, A>>(
        &self,
        deferred: HeldDeferred<A, I, L, N, O>,
        target: &W,
        kept: &'k mut Option<KeptSlice<A, N>>,
    ) -> Outcome<Readied<Alias<'k, A, N>, N, O>>
    where
        A: 'k,
    {
        optimise_first!(self.resume(deferred, target, kept));
        ready::<I, _, _, _>(
            #[inline(always)]
            |lower| {
                let (Deferred { index, copy, .. }, (room, kept)) =
                    (deferred.value, kept.insert((None, None)));
                let copy = match copy {
                    None if W::TAKES_ALIASES => {
                        return target.elements().alias(
                            #[inline(always)]
                            |elements| index.strided(elements, lower, room),
                        );
                    }
                    None => {
                        copied::<A, N>(target.elements().shared(), (index.rules(), &index.items))?
                    }
                    Some(copy) => copy,
                };
                let (copy, own) = &**kept.insert(copy);
                lower.into_iter().for_each(|lower| lower.clone_from(own));
                Ok(Alias::of_copy(Elements::of_array(copy)))
            },
        )
    }
}

impls! {
    [impl<T: num_traits::Zero> resumed::Number<Pending<T>>]
    [impl<T: ?Sized> resumed::Other<Pending<T>>] => {
        #[inline]
        pub fn resume<H, W>(&self, holder: H, _: &W, _: &mut Option<()>) -> Outcome<H> {
            Ok(holder)
        }
    }
}
