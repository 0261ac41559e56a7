//! The operands of an expression, and how arrays are told from scalars.

use core::marker::PhantomData;

use num_traits::Zero;

use super::node::{At, Node, scalar_node};
use crate::{
    dialect::Dialect,
    error::Outcome,
    kernel::plain::is_plain,
    operand::{
        ladder::{Rung1, Rung2, Rung3, Rung4, Try},
        storage::Storage,
    },
    resolve::extent::Extent,
    resolve::space::Source,
    types::{
        flag::{Flag, Yes},
        rank::{Concrete, Count, Dyn},
    },
};

/// A scalar operand.
pub struct Scalar<'a, T: ?Sized>(&'a T);

scalar_node!(['a, T: ?Sized] Scalar<'a, T>: &'a T, plain if T, |Scalar(value)| *value);

/// An array operand of rank `R`.
pub struct Leaf<'a, S: ?Sized, R>(&'a S, PhantomData<R>);

impl<'a, S: ?Sized, R> Leaf<'a, S, R> {
    #[inline(always)]
    pub(crate) fn new(array: &'a S) -> Self {
        Self(array, PhantomData)
    }
}

/// Implements [`Node`] for a type that reads one array, given how to get at it and its elements.
macro_rules! array_node {
    ([$($params:tt)*] $node:ty: $storage:ty, $rank:ty, $item:ty,
        |$this:ident| $array:expr, |$element:ident| $value:expr) => {
        // SAFETY: its one source is the array that it reads, and the extent is that array's.
        unsafe impl<$($params)*> Node for $node {
            type Item = $item;
            type Rank = $rank;
            type Many = Yes;
            type Origin = <$storage as Storage>::Origin;
            const LEAVES: usize = 1;

            #[inline(always)]
            fn is_plain() -> bool {
                is_plain::<<$storage as Storage>::Elem>()
            }

            fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
                let $this = self;
                Ok(Extent::of(&$array.space(), dialect))
            }

            #[inline(always)]
            fn sources<'s>(&'s self, visit: &mut impl FnMut(Source<'s>)) {
                let $this = self;
                visit($array.source());
            }

            #[inline(always)]
            unsafe fn row<const UNIT: bool>(&self, at: At<'_>) -> impl Fn(usize) -> $item {
                let $this = self;
                // SAFETY: the caller's first track follows this array, which is still borrowed.
                let element = unsafe { elements::<$storage, UNIT>($array, at) };
                #[inline(always)]
                move |k| {
                    let $element = element(k);
                    $value
                }
            }
        }
    };
}

array_node!(['a, S: Storage + ?Sized, R: Count] Leaf<'a, S, R>: S, R, &'a S::Elem,
    |leaf| leaf.0, |element| element);

/// An array that is the whole value of a write, held by `H`.
pub struct Cloned<H>(pub(crate) H);

array_node!(
    [H: crate::operand::slot::Holder<Value: Storage<Elem: crate::operand::slot::Copyable>>]
    Cloned<H>: H::Value, Dyn, <H::Value as Storage>::Elem,
    |cloned| cloned.0.get(), |element| element.clone()
);

/// # Safety
///
/// As for [`Node::row`], with `array` as the first source.
#[inline(always)]
unsafe fn elements<'a, S: Storage + ?Sized, const UNIT: bool>(
    array: &'a S,
    at: At<'_>,
) -> impl Fn(usize) -> &'a S::Elem + use<'a, S, UNIT> {
    // SAFETY: there is such a track.
    let track = unsafe { at.tracks.get_unchecked(0) };
    let (base, first) = (track.base.cast::<S::Elem>(), track.at(at.row, at.column));
    let step = if UNIT { 1 } else { track.column };
    #[inline(always)]
    move |k| {
        let offset = first + k as isize * step;
        let offset = if S::Unstrided::VALUE { array.space().locate(offset) } else { offset };
        // SAFETY: the track stays within the array for the columns that the caller may ask for.
        unsafe { &*base.offset(offset) }
    }
}

/// The foot of the ladder that classifies an operand.
pub struct Unclassified<'a, T: ?Sized>(&'a T);

/// Starts the ladder (see `operand::ladder`); call `.leaf()` on the result.
#[inline(always)]
pub fn operand<T: ?Sized>(value: &T) -> Rung4<Unclassified<'_, T>> {
    Try(Try(Try(Try(Unclassified(value)))))
}

// No array is `Zero`, so this rung only keeps a type that is still unknown from becoming one.
impl<'a, T: Zero> Rung4<Unclassified<'a, T>> {
    #[inline(always)]
    pub fn leaf(&self) -> Scalar<'a, T> {
        self.0.0.0.0.leaf()
    }
}

// Iterators give references to numbers, and Rust does not compare a number with one of those.
impl<'a, T: Zero + Copy> Rung3<Unclassified<'a, &T>> {
    #[inline(always)]
    pub fn leaf(&self) -> Scalar<'a, T> {
        Scalar(*self.0.0.0.0)
    }
}

impl<'a, S: Storage<Dim: Concrete> + ?Sized> Rung2<Unclassified<'a, S>> {
    #[inline(always)]
    pub fn leaf(&self) -> Leaf<'a, S, <S::Dim as Concrete>::Rank> {
        Leaf::new(self.0.0.0)
    }
}

impl<'a, S: Storage + ?Sized> Rung1<Unclassified<'a, S>> {
    #[inline(always)]
    pub fn leaf(&self) -> Leaf<'a, S, Dyn> {
        Leaf::new(self.0.0)
    }
}

impl<'a, T: ?Sized> Unclassified<'a, T> {
    #[inline(always)]
    pub fn leaf(&self) -> Scalar<'a, T> {
        Scalar(self.0)
    }
}
