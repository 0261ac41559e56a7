//! Turns items and a shape into a cut of an array, by a dialect's rules, and raises the errors.
//!
//! One [`Resolver`] reads the items of every dialect. With integers and slices alone it inlines to
//! stride arithmetic; [`plan`] adds index arrays and masks, and is compiled once.

mod axis;
mod extent;
mod frame;
mod items;
mod plan;

pub use self::{
    extent::{Extent, Join},
    frame::{Frame, Wording},
    items::{AnyItems, Flags, Items, Pick, Range, Slice, Tally, Visitor},
};
pub(crate) use self::{items::no_mask, plan::pick};

use crate::error::{IndexError, Outcome};
use crate::kernel::{
    Axes, Cut, Elements, Gathered, Int, Lookups, NoAxes, PerAxis, Reference, Remaining, Report,
    rarely,
};
use crate::types::{Count, Language, Rules};

/// Where the lower bounds of a result go, if they are wanted.
pub(crate) type Lower<'l> = Option<&'l mut PerAxis<isize>>;

/// The one element that `items` select.
#[inline(always)]
pub(crate) fn element<R: Reference>(
    elements: Elements<'_, R>,
    rules: Rules,
    items: &impl Items,
) -> Outcome<R> {
    let frame = Frame::new(elements.layout(), rules, items.tally())?;
    elements.element(
        #[inline(always)]
        |cut| Resolver::new(&frame, items.tally(), cut, None).run(items).map(drop),
    )
}

/// Where the axes of a strided part are kept.
pub(crate) type Room<'s, N> = &'s mut Option<Axes<N>>;

/// The strided part that `items` select, which has the rank `N`.
#[inline(always)]
pub(crate) fn strided<'s, R: Reference, N: Count>(
    elements: Elements<'s, R>,
    (rules, items): (Rules, &impl Items),
    lower: Lower<'_>,
    room: Room<'s, N>,
) -> Outcome<Elements<'s, R>> {
    let (tally, layout) = (items.tally(), elements.layout());
    let frame = Frame::new(layout, rules, tally)?;
    // At a dynamic rank even an element is a view, and listing its axes would cost more than the rest.
    if const { N::IS_DYNAMIC }
        && (tally.keeps + tally.ellipses == 0 && !rules.dialect.is_one_based())
        && (layout.is_array() && lower.is_none())
    {
        return elements.beyond(
            #[inline(always)]
            |cut| items.visit(&mut Resolver::new(&frame, tally, cut, None)),
        );
    }
    elements.keep(
        (tally.keeps + frame.rest, room),
        #[inline(always)]
        |cut| Resolver::new(&frame, tally, cut, lower).run(items).map(drop),
    )
}

/// What `items` select, to be looked up element by element, if they hold `K` arrays of `I` and no
/// other. Anything else, a mistake included, is left to a plan.
#[inline(always)]
pub(crate) fn gathered<'i, R: Reference, I: Int, N: Count, K: Count, L: Language>(
    elements: Elements<'i, R>,
    (rules, language): (Rules, L),
    items: &'i impl Items,
    lower: Lower<'_>,
) -> Option<Gathered<'i, R, I, N, K, Wording<'i, L>>> {
    let tally = items.tally();
    let frame = Frame::new(elements.layout(), rules, tally).ok()?;
    let picked = if rules.dialect.broadcasts_indices() { tally.widest } else { tally.total };
    elements.gathered(
        (tally.keeps + frame.rest + picked, frame.wording(language)),
        #[inline(always)]
        |cut| Resolver::new(&frame, tally, cut, lower).run(items).ok()?.then_some(()),
    )
}

/// Walks the axes of a [`Frame`] in step with the items, and cuts each.
struct Resolver<'r, 's, K> {
    frame: &'r Frame<'r>,
    tally: Tally,
    cut: &'r mut Cut<'s, K>,
    lower: Lower<'r>,
    /// The next axis to be indexed.
    axis: usize,
    /// How many unnamed axes are still to be taken whole.
    rest: usize,
    /// How many index arrays and masks have been met.
    picks: usize,
    placement: Placement,
}

/// NumPy leaves the axes of index arrays in place, unless something parts two of them. Beside an
/// array, an integer counts as one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placement {
    NoneYet,
    Adjacent,
    Ended,
    Parted,
}

/// What a kind of cut makes of an index array, a mask or `Not`.
trait TakesPicks<'i>: Remaining + Sized {
    fn pick(_: &mut Resolver<'_, '_, Self>, _: Pick<'i>) -> Outcome {
        unreachable!("an index that is typed as an element or a view holds no array")
    }
}

impl TakesPicks<'_> for NoAxes {}
impl<N: Count> TakesPicks<'_> for &mut Axes<N> {}

impl<'i, I: Int, N: Count, K: Count> TakesPicks<'i> for Lookups<'i, I, N, K> {
    #[inline(always)]
    fn pick(resolver: &mut Resolver<'_, '_, Self>, pick: Pick<'i>) -> Outcome {
        let Resolver { frame, tally, cut, .. } = resolver;
        let is_taken = match pick {
            Pick::Indices(indices) => {
                let rank = indices.layout().rank();
                let opens = match frame.dialect.broadcasts_indices() {
                    true => (resolver.picks == 0).then_some(tally.widest),
                    false => Some(rank),
                };
                frame.dialect.takes_rank(rank)
                    && cut.look_up(indices, frame.axis(resolver.axis), opens).is_some()
            }
            _ => false,
        };
        resolver.axis += 1;
        // Any error will do to give up: `gathered` drops it.
        if is_taken { Ok(()) } else { Err(IndexError::NoArrays.into()) }
    }
}

impl<'r, 's, 'i, K: TakesPicks<'i>> Resolver<'r, 's, K> {
    #[inline(always)]
    fn new(frame: &'r Frame<'r>, tally: Tally, cut: &'r mut Cut<'s, K>, lower: Lower<'r>) -> Self {
        if frame.is_linear {
            cut.flatten();
        }
        let (rest, placement) = (frame.rest, Placement::NoneYet);
        Self { frame, tally, cut, lower, axis: 0, rest, picks: 0, placement }
    }

    #[inline(always)]
    fn run(mut self, items: &'i impl Items) -> Outcome<bool> {
        items.visit(&mut self)?;
        Ok(self.finish())
    }

    /// Takes the remaining axes whole. Says whether the cut has all axes in their right places.
    #[inline(always)]
    fn finish(&mut self) -> bool {
        self.keep_rest();
        if let Some(lower) = &mut self.lower {
            lower.resize(self.cut.rank(), 1);
        }
        self.placement != Placement::Parted || !self.frame.dialect.broadcasts_indices()
    }

    #[inline(always)]
    fn next_axis(&mut self) -> usize {
        self.axis += 1;
        self.axis - 1
    }

    #[inline(always)]
    fn keep_whole(&mut self) {
        self.part();
        let axis = self.frame.axis(self.next_axis());
        if let Some(lower) = &mut self.lower {
            lower.resize(self.cut.rank(), 1);
            lower.push(axis.lower);
        }
        self.cut.keep_whole();
    }

    #[inline(always)]
    fn keep_rest(&mut self) {
        for _ in 0..core::mem::take(&mut self.rest) {
            self.keep_whole();
        }
    }

    /// Notes an integer or an array.
    #[inline(always)]
    fn join(&mut self) {
        self.placement = match self.placement {
            Placement::NoneYet | Placement::Adjacent => Placement::Adjacent,
            Placement::Ended | Placement::Parted => Placement::Parted,
        };
    }

    /// Notes any other item.
    #[inline(always)]
    fn part(&mut self) {
        if self.placement == Placement::Adjacent {
            self.placement = Placement::Ended;
        }
    }
}

impl<'i, K: TakesPicks<'i>> Visitor<'i> for Resolver<'_, '_, K> {
    #[inline(always)]
    fn position(&mut self, index: i128) -> Outcome {
        self.join();
        let axis = self.frame.axis(self.next_axis());
        if self.cut.fix(axis.position(index)) {
            Ok(())
        } else {
            Err(self.frame.outside(axis, index))
        }
    }

    #[inline(always)]
    fn full(&mut self) -> Outcome {
        self.keep_whole();
        Ok(())
    }

    #[inline(always)]
    fn slice(&mut self, slice: Slice) -> Outcome {
        self.part();
        let axis = self.next_axis();
        // Most slices need no clamping, and then take two comparisons.
        if let Some(ends) = self.frame.axis(axis).ends(slice) {
            if self.cut.keep_between(ends) {
                return Ok(());
            }
            rarely();
        }
        let span = self.frame.slice(axis, slice)?;
        self.cut.keep(span);
        Ok(())
    }

    #[inline(always)]
    fn range(&mut self, range: Range) -> Outcome {
        self.part();
        let span = self.frame.range(self.next_axis(), range)?;
        self.cut.keep(span);
        Ok(())
    }

    #[inline(always)]
    fn new_axis(&mut self) -> Outcome {
        self.part();
        self.cut.new_axis();
        Ok(())
    }

    #[inline(always)]
    fn ellipsis(&mut self) -> Outcome {
        self.part();
        self.keep_rest();
        Ok(())
    }

    #[inline(always)]
    fn pick(&mut self, pick: Pick<'i>) -> Outcome {
        self.join();
        K::pick(self, pick)?;
        self.picks += 1;
        Ok(())
    }
}
