//! The leaf that looks its elements up through index arrays, and the sink that writes to them.

use super::{
    Alignment, At, Fit, Line, Loops, Operand, Operands, Source, Tile, Tracks, Traits, Walk,
};
use crate::error::Outcome;
use crate::kernel::{
    Address, Axes, Cut, Elements, FAR, FromCut, Int, Integers, Kept, Numbering, Order, PerAxis,
    Reference, Report, Seen, Side, is_plain,
};
use crate::types::Count;

/// This many lookups take about as long as making a plan.
const FEW: usize = 512;

/// Elements whose axes can be stretched.
#[derive(Clone)]
struct Strided<R, N: Count> {
    first: Address<R>,
    axes: Axes<N>,
}

impl<R: Reference, N: Count> Strided<R, N> {
    #[inline(always)]
    fn operand(&self) -> Operand<'_> {
        Operand::new(self.first.at(0), self.axes.layout())
    }
}

/// One index array, stretched over the `N` axes of the result, and the axis that it indexes.
#[derive(Clone)]
struct Lookup<'a, I, N: Count> {
    indices: Strided<&'a I, N>,
    numbering: Numbering,
    stride: isize,
}

/// Elements `R` on `N` axes, found through `K` arrays of integers `I`. `E` words its errors.
#[derive(Clone)]
pub struct Gathered<'a, R, I: Int, N: Count, K: Count, E> {
    /// Where the elements would lie if every index named the first position.
    base: Strided<R, N>,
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
}

impl<I: Int, N: Count, K: Count> Kept for Lookups<'_, I, N, K> {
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
            indices: Strided {
                first: Address::new((&raw const ZERO).cast()),
                axes: Axes::new(rank),
            },
            numbering: Numbering { axis: 0, len: 1, lower: 0, wraps: false },
            stride: 0,
        });
        Self { axes: Axes::new(rank), lookups, filled: 0, end: 0 }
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
            self.kept.end = self.rank();
        }
        self.kept.add(indices, numbering, (len, stride))
    }

    /// Indexes one axis with an array that has a position for each lane along it, and keeps the rest.
    pub(crate) fn along(&mut self, indices: Integers<'a>, numbering: Numbering) -> Option<()> {
        (0..numbering.axis).for_each(|_| self.keep_whole());
        let axis = self.next_axis();
        self.new_axis();
        (numbering.axis + 1..self.layout.rank()).for_each(|_| self.keep_whole());
        self.kept.end = self.rank();
        self.kept.add(indices, numbering, axis)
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
        let Self { axes, lookups, filled, end } = self;
        let lookup = lookups.as_mut().get_mut(*filled).filter(|_| indices.kind == I::KIND)?;
        (indices.operand.size == size_of::<I>() && numbering.len == len).then_some(())?;
        *filled += 1;
        (lookup.numbering, lookup.stride) = (numbering, stride);
        lookup.indices.first = Address::new(indices.operand.first.cast());
        let start = end.checked_sub(indices.layout().rank())?;
        for (axis, (len, stride)) in (start..).zip(indices.layout().axes()) {
            let (common, own) = axes.layout().axis(axis);
            (len > 0 && (len == common || len == 1 || common == 1)).then_some(())?;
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
        let Lookups { axes, mut lookups, .. } = cut.kept;
        for lookup in lookups.as_mut() {
            // Having the result's shape, each operand takes the paths for operands that are alike.
            for (axis, (len, _)) in axes.layout().axes().enumerate() {
                let (own, stride) = lookup.indices.axes.layout().axis(axis);
                lookup.indices.axes.set(axis, (len, if own == len { stride } else { 0 }));
            }
        }
        let is_small = |size: usize, (len, _)| size.checked_mul(len).filter(|&it| it as isize > 0);
        axes.layout().axes().try_fold(1, is_small)?;
        Some(Gathered { base: Strided { first, axes }, lookups, report })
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
        Self { base: Strided { first, axes }, lookups, report }
    }
}

/// The addresses of the elements of a [`Gathered`].
struct Addresses<'g, 'a, R, I: Int, N: Count, K: Count, E>(&'g Gathered<'a, R, I, N, K, E>);

/// Implements [`Source`] for a [`Gathered`], given the value at an element's address.
macro_rules! gathers {
    ($([$($params:tt)*] $leaf:ty, $elem:ty => $item:ty, |$this:ident| $gathered:expr,
        |$address:ident| $value:expr;)*) => {$(
        // SAFETY: the operands and the tracks are those of the base, and then of each lookup.
        unsafe impl<$($params)*, I: Int, N: Count, K: Count, E: Report> Source for $leaf {
            type Item = $item;
            const TRAITS: Traits = Traits { arrays: 1 + K::FIXED, gathers: K::FIXED > 0, ..Traits::array_of::<$elem>() };

            #[inline(always)]
            fn is_plain() -> bool {
                is_plain::<$elem>()
            }

            #[inline(always)]
            fn operands<'o>(&'o self, visit: &mut impl FnMut(Operand<'o>)) {
                let $this = self;
                visit($gathered.base.operand());
                for lookup in $gathered.lookups.as_ref() {
                    visit(lookup.indices.operand());
                }
            }

            fn check(&self) -> Outcome {
                let $this = self;
                $gathered.lookups.as_ref().iter().try_for_each(|lookup| {
                    let Strided { first, axes } = &lookup.indices;
                    let indices = Integers::new(Elements { first: *first, layout: axes.layout() });
                    indices.check(lookup.numbering, Order::RowMajor, &$gathered.report)
                })
            }

            #[inline(always)]
            unsafe fn values(&self, tracks: impl Tracks) -> impl FnMut(At) -> Option<$item> {
                let $this = self;
                let Gathered { base, lookups, .. } = $gathered;
                let base = tracks.first(#[inline(always)] || base.operand());
                let lookups = K::list(0, #[inline(always)] |k| {
                    let Lookup { indices, numbering, stride } = &lookups.as_ref()[k];
                    let track = tracks.after(1 + k).first(#[inline(always)] || indices.operand());
                    (track, Numbering { len: numbering.len, ..E::known(*numbering) }, *stride)
                });
                #[inline(always)]
                move |at| {
                    let mut $address = base.address::<$elem>(at);
                    for (track, numbering, stride) in lookups.as_ref() {
                        // SAFETY: the track stays within the index array, which is borrowed.
                        let position = numbering.position(unsafe { *track.address::<I>(at) }.to_wide()?)?;
                        $address = $address.wrapping_offset(position as isize * stride);
                    }
                    Some($value)
                }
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

impl<A, I: Int, N: Count, K: Count, E: Report> Gathered<'_, &mut A, I, N, K, E> {
    /// Calls `update` on each element in row-major order, with its value as NumPy broadcasts it.
    /// If that fails, it has changed nothing.
    pub(crate) fn scatter<S: Source>(
        &mut self,
        source: &S,
        mut update: impl FnMut(&mut A, S::Item),
    ) -> Outcome {
        let (slots, layout) = (Addresses(self), self.base.axes.layout());
        let both = super::source::Zip(&slots, source);
        let len = layout.len();
        if layout.rank() == 1 && !S::TRAITS.aliases && Line::fits(&both, Some(len)) {
            // SAFETY: the operands have `len` elements, or one that stands still. The elements are
            // ours, and lent one at a time.
            unsafe {
                let (mut slot, mut pair) = (slots.values(Line), both.values(Line));
                // The full check has a set-up to pay, but then goes a vector at a time.
                if len > FEW || (0..len).any(|k| slot(At::new(0, k)).is_none()) {
                    slots.check()?;
                }
                source.check()?;
                for (slot, value) in (0..len).map_while(|k| pair(At::new(0, k))) {
                    update(&mut *slot.cast_mut(), value);
                }
            }
            return Ok(());
        }
        both.check()?;
        let (mut operands, mut walk) = (Operands::default(), Walk::default());
        operands.add(source, None);
        let alignment =
            Alignment::new(&operands, layout.shape(), (Fit::Broadcast, Side::Trailing))?;
        let mut all = Operands::default();
        all.add(&both, None);
        let axes: PerAxis<usize> = Order::RowMajor.fastest_first(layout.rank()).collect();
        walk.follow((&all.0, &alignment), (layout.shape(), &axes), None);
        // SAFETY: the tiles follow the operands. The elements are ours, and lent one at a time.
        walk.run(Loops::lanes(1), &mut |tile: &Tile<'_>| unsafe {
            tile.by_elements(&both, |_, (slot, value)| update(&mut *slot.cast_mut(), value))
        });
        Ok(())
    }
}
