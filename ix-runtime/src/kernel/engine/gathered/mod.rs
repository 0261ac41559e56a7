//! The leaf that looks its elements up through index arrays.

mod far;
mod scatter;

use super::{At, Chain, Indices, Line, Operand, Operands, Source, Track, Tracks, Traits};
use crate::error::Outcome;
use crate::kernel::{
    Address, Axes, Cut, Elements, FAR, FromCut, Int, Integers, Numbering, Order, Reference,
    Remaining, Report, Seen, Threads,
};
use crate::types::Count;

/// This many lookups take about as long as making a plan.
const FEW: usize = 512;

/// Elements whose axes can be stretched.
#[derive(Clone)]
struct Stretchable<R, N: Count> {
    first: Address<R>,
    axes: Axes<N>,
}

impl<R: Reference, N: Count> Stretchable<R, N> {
    #[inline(always)]
    fn operand(&self) -> Operand<'_> {
        Operand::new(self.first.at(0), self.axes.layout())
    }
}

/// One index array, stretched over the `N` axes of the result, and the axis that it indexes.
#[derive(Clone)]
struct Lookup<'a, I, N: Count> {
    indices: Stretchable<&'a I, N>,
    numbering: Numbering,
    stride: isize,
}

/// Elements `R` on `N` axes, found through `K` arrays of integers `I`. `E` words its errors.
#[derive(Clone)]
pub struct Gathered<'a, R, I: Int, N: Count, K: Count, E> {
    /// Where the elements would lie if every index named the first position.
    base: Stretchable<R, N>,
    lookups: K::List<Lookup<'a, I, N>>,
    report: E,
}

/// What a cut for a [`Gathered`] keeps.
pub struct Lookups<'a, I: Int, N: Count, K: Count> {
    axes: Axes<N>,
    lookups: K::List<Lookup<'a, I, N>>,
    filled: usize,
    /// One past the last axis of the latest index array.
    end: usize,
    /// Whether an index array has any.
    has_axes: bool,
}

impl<I: Int, N: Count, K: Count> Remaining for Lookups<'_, I, N, K> {
    #[inline(always)]
    fn push(&mut self, len: usize, stride: isize, proof: FromCut) {
        (&mut self.axes).push(len, stride, proof);
    }

    #[inline(always)]
    fn rank(&self) -> usize {
        self.axes.filled
    }
}

impl<'a, I: Int, N: Count, K: Count> Lookups<'a, I, N, K> {
    /// Each lookup finds the one position of an imaginary axis, until it is given an array.
    #[inline(always)]
    fn new(rank: usize) -> Self {
        let lookups = K::list(0, |_| Lookup {
            indices: Stretchable {
                first: Address::new((&raw const ZERO).cast()),
                axes: Axes::new(rank),
            },
            numbering: Numbering { axis: 0, len: 1, lower: 0, wraps: false },
            stride: 0,
        });
        Self { axes: Axes::new(rank), lookups, filled: 0, end: 0, has_axes: false }
    }
}

/// 0 in every integer type.
static ZERO: u128 = 0;

impl<'a, I: Int, N: Count, K: Count> Cut<'_, Lookups<'a, I, N, K>> {
    /// Indexes the next axis with an array, which broadcasts with the one before it over their
    /// common axes unless it `opens` that many new ones. Gives up unless that works out simply.
    #[inline(always)]
    pub(crate) fn look_up(
        &mut self,
        indices: Integers<'a>,
        numbering: Numbering,
        opens: Option<usize>,
    ) -> Option<()> {
        let (len, stride) = self.next_axis();
        if let Some(rank) = opens {
            (0..rank).for_each(|_| self.new_axis());
            self.remaining.end = self.rank();
        }
        self.remaining.add(indices, numbering, (len, stride))
    }

    /// Indexes one axis with an array that has a position for each lane along it, and keeps the rest.
    pub(crate) fn along(&mut self, indices: Integers<'a>, numbering: Numbering) -> Option<()> {
        (0..numbering.axis).for_each(|_| self.keep_whole());
        let axis = self.next_axis();
        self.new_axis();
        (numbering.axis + 1..self.layout.rank()).for_each(|_| self.keep_whole());
        self.remaining.end = self.rank();
        self.remaining.add(indices, numbering, axis)
    }
}

impl<'a, I: Int, N: Count, K: Count> Lookups<'a, I, N, K> {
    #[inline(always)]
    fn add(
        &mut self,
        indices: Integers<'a>,
        numbering: Numbering,
        (len, stride): (usize, isize),
    ) -> Option<()> {
        let Self { axes, lookups, filled, end, has_axes } = self;
        *has_axes |= indices.layout().rank() > 0;
        let lookup = lookups.as_mut().get_mut(*filled).filter(|_| indices.kind == I::KIND)?;
        (indices.operand.size == size_of::<I>() && numbering.len == len).then_some(())?;
        *filled += 1;
        (lookup.numbering, lookup.stride) = (numbering, stride);
        lookup.indices.first = Address::new(indices.operand.first.cast());
        let start = end.checked_sub(indices.layout().rank())?;
        for (axis, (len, stride)) in (start..).zip(indices.layout().axes()) {
            let (common, own) = axes.layout().axis(axis);
            (len == common || len == 1 || common == 1).then_some(())?;
            axes.set(axis, if common == 1 { (len, 0) } else { (common, own) });
            lookup.indices.axes.set(axis, (len, stride));
        }
        Some(())
    }
}

impl<'s, R: Reference> Elements<'s, R> {
    /// The elements that `narrow` finds, on `rank` axes, unless it gives up.
    #[inline(always)]
    pub(crate) fn gathered<'a, I: Int, N: Count, K: Count, E>(
        self,
        (rank, report): (usize, E),
        narrow: impl FnOnce(&mut Cut<'s, Lookups<'a, I, N, K>>) -> Option<()>,
    ) -> Option<Gathered<'a, R, I, N, K, E>> {
        let mut cut = Cut::new(self.layout, Lookups::new(rank));
        narrow(&mut cut)
            .filter(|()| self.layout.mapping.is_none() && cut.seen != Seen::Ravelled)?;
        let first = Address::new(self.first.at(cut.offset()));
        let Lookups { axes, mut lookups, has_axes: is_indexed, .. } = cut.remaining;
        for lookup in lookups.as_mut() {
            // Having the result's shape, each operand takes the paths for operands that are alike.
            for (axis, (len, _)) in axes.layout().axes().enumerate() {
                let (own, stride) = lookup.indices.axes.layout().axis(axis);
                lookup.indices.axes.set(axis, (len, if own == len { stride } else { 0 }));
            }
        }
        // Beside an empty axis, the dialects differ on whether another's indices are checked.
        let least = isize::from(!(N::FIXED == 1 && K::FIXED == 1 && is_indexed));
        let is_small =
            |size: usize, (len, _)| size.checked_mul(len).filter(|&it| it as isize >= least);
        axes.layout().axes().try_fold(1, is_small)?;
        Some(Gathered { base: Stretchable { first, axes }, lookups, report })
    }
}

impl<R: Reference, I: Int, N: Count, K: Count, E: Report> Gathered<'_, R, I, N, K, E> {
    /// Whether to look its elements up one by one, in an array of `room` elements. A plan is slow to
    /// make, but it prefetches, and counts from the end without a branch.
    #[inline(always)]
    pub(crate) fn beats_a_plan(&self, room: usize) -> bool {
        let is_near = room.saturating_mul(size_of::<R::Elem>()) < FAR;
        self.base.axes.layout().len() <= FEW || (is_near && !I::KIND.signed)
    }

    /// All of some elements of rank `N` that have no mapping, in the type of a gather.
    #[inline(always)]
    pub(crate) fn of_copy(Elements { first, layout }: Elements<'_, R>, report: E) -> Self {
        let Lookups { mut axes, lookups, .. } = Lookups::<I, N, K>::new(layout.rank());
        assert!(layout.mapping.is_none() && axes.layout().rank() == layout.rank());
        (0..layout.rank()).for_each(|axis| axes.set(axis, layout.axis(axis)));
        Self { base: Stretchable { first, axes }, lookups, report }
    }
}

impl<R: Reference, I: Int, N: Count, K: Count, E: Report> Indices for Gathered<'_, R, I, N, K, E> {
    fn check(&self, threads: Threads) -> Outcome {
        self.lookups.as_ref().iter().try_for_each(|lookup| {
            let Stretchable { first, axes } = &lookup.indices;
            let indices = Integers::new(Elements { first: *first, layout: axes.layout() });
            indices.check(lookup.numbering, (Order::RowMajor, threads), &self.report)
        })
    }
}

impl<I: Int, N: Count> Lookup<'_, I, N> {
    /// How far along its axis the index at this place lies, if it is in bounds.
    ///
    /// # Safety
    ///
    /// The track must follow the index array, and the place must lie in its tile.
    #[inline(always)]
    unsafe fn position<E: Report>(&self, track: &Track, at: At) -> Option<usize> {
        let known = E::known(self.numbering);
        let numbering =
            Numbering { len: self.numbering.len, wraps: known.wraps && at.wraps, ..known };
        // SAFETY: the caller vouches for the track, and the index array is borrowed.
        numbering.position(unsafe { *track.address::<I>(at) }.to_wide()?)
    }
}

/// A track for each of `K` index arrays.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Fixed<K: Count>(K::Fixed<Track>);

// SAFETY: it is an array of them.
unsafe impl<K: Count> Tracks for Fixed<K> {}

/// The addresses of the elements of a [`Gathered`].
struct Addresses<'g, 'a, R, I: Int, N: Count, K: Count, E>(&'g Gathered<'a, R, I, N, K, E>);

/// Implements [`Source`] for a [`Gathered`], given the value at an element's address.
macro_rules! gathers {
    ($([$($params:tt)*] $leaf:ty, $elem:ty => $item:ty, |$this:ident| $gathered:expr,
        |$address:ident| $value:expr;)*) => {$(
        // SAFETY: the operands and the tracks are those of the base, and then of each lookup.
        unsafe impl<$($params)*, I: Int, N: Count, K: Count, E: Report> Source for $leaf {
            type Item = $item;
            type Tracks = Chain<Track, Fixed<K>>;
            const TRAITS: Traits = Traits { gathers: K::FIXED > 0, ..Traits::array_of::<$elem>() };

            #[inline(never)]
            fn list<'s>(&'s self, operands: &mut Operands<'s>) {
                let $this = self;
                operands.push($gathered.base.operand());
                $gathered.lookups.as_ref().iter().for_each(|it| operands.push(it.indices.operand()));
                operands.push_gather($gathered);
            }

            #[inline(always)]
            fn along(&self, line: &mut Line) -> Self::Tracks {
                let $this = self;
                let Gathered { base, lookups, .. } = $gathered;
                let base = line.stepping(base.first.at(0), base.axes.layout(), (K::FIXED == 0).into());
                Chain(base, Fixed(K::fixed(#[inline(always)] |k| {
                    let Lookup { indices, stride, .. } = &lookups.as_ref()[k];
                    line.look_up(indices.first.at(0), indices.axes.layout(), *stride)
                })))
            }

            #[inline(always)]
            unsafe fn finds(&self, tracks: &Self::Tracks, at: At) -> bool {
                let $this = self;
                for k in 0..K::FIXED {
                    let (lookup, track) = (&$gathered.lookups.as_ref()[k], &tracks.1.0.as_ref()[k]);
                    // SAFETY: the caller's promise is the same.
                    if unsafe { lookup.position::<E>(track, at) }.is_none() {
                        return false;
                    }
                }
                true
            }

            #[inline(always)]
            unsafe fn value(&self, tracks: &Self::Tracks, at: At) -> $item {
                let $this = self;
                let mut $address = tracks.0.address::<$elem>(at);
                for k in 0..K::FIXED {
                    let (lookup, track) = (&$gathered.lookups.as_ref()[k], &tracks.1.0.as_ref()[k]);
                    // SAFETY: the caller has found this index in bounds, and it cannot have changed.
                    let position = unsafe { lookup.position::<E>(track, at).unwrap_unchecked() };
                    $address = $address.wrapping_offset(position as isize * lookup.stride);
                }
                $value
            }
        }
    )*};
}

gathers! {
    ['e, A] Gathered<'_, &'e A, I, N, K, E>, A => &'e A, |leaf| leaf,
        // SAFETY: each position is on its axis, so this is an element, borrowed for `'e`.
        |address| unsafe { <&A>::at(address) };
    [R: Reference] Addresses<'_, '_, R, I, N, K, E>, R::Elem => *const R::Elem, |leaf| leaf.0,
        |address| address;
}
