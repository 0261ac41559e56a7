//! Joins a base to its items, and reads, borrows, writes or reduces what they select.

mod alias;
mod borrow;
mod chosen;
mod detach;
mod ends;
mod evaluate;
mod inlining;
mod julia_mask;
mod lend;
mod mapped;
mod operand;
mod own;
mod read;
mod reduce;
mod replace;
mod suit;
mod try_clone;
mod value;
mod within;
mod work;
mod write;

pub use self::{
    alias::{against_target, pending},
    borrow::{Borrow, borrow},
    chosen::chosen_index,
    detach::{Owning, attached},
    ends::{Landing, covers, ends},
    evaluate::{Bounded, Form, IndexForm, evaluate, exact_index, lazy_index, lazy_value},
    julia_mask::julia_product,
    lend::Lent,
    mapped::{Mappable, Mapped},
    operand::{InLoop, InReduction, IntoOperand, read_operand, read_reduced},
    own::{OwnArray, is_plain_field, own_array, target_place},
    read::{Read, read},
    reduce::{Argument, Reducible, SoleOperand, Unread, values},
    replace::{Rebuilt, Replacement},
    suit::{many, suiting},
    try_clone::{TryClone, cloning},
    value::{Many, One, Repeatable, Stored, Value, Values, right_side, undotted_value},
    within::in_place,
    work::{Applying, Computing, Picking, Writing},
    write::{Write, write},
};
pub(crate) use self::{
    evaluate::with_bounds,
    inlining::{ballast, optimise_first},
    read::planned,
};
use self::{
    inlining::{apart, by_size, is_small},
    operand::{Readied, ready},
    try_clone::EVERYTHING,
};

use core::marker::PhantomData;

use crate::error::Outcome;
use crate::kernel::{
    self, Elements, Gathered, Int, Layout, Mask, PerAxis, Picked, Purpose, Reference,
};
use crate::operand::{Base, Nothing};
use crate::resolve;
use crate::resolve::{Flags, Items, Lower, Pick, Room, Visitor, Wording};
use crate::types::{
    BlamedOn, Count, Coverage, Effect, Entire, Flag, Honoured, IndexArrays, Language, Length,
    MayFit, NoExcess, NoShortfall, Origin, Permits, Plain, Rank, Ranked, Reach, ReachesBelowOne,
    ResultClass, ResultRank, Rules, Sharing, UnstridedIf, View,
};

/// Elements that are borrowed as `R` says, and items `I` in the language `L`. The result has class
/// `K`, rank `N` and origin `O`.
pub struct Subscript<'s, R, I, L, K, N, O> {
    elements: Elements<'s, R>,
    index: Index<I, L>,
    result: PhantomData<(K, N, O)>,
}

/// Items, and the rules by which they are read.
pub struct Index<I, L> {
    items: I,
    language: L,
}

/// Items `I` with coverage `C`, on a base that has the rank `N`, the flag `U` and the origin `O`.
pub struct On<I, C, N, U, O>(I, PhantomData<(C, N, U, O)>);

impl<I: Items, C, N, U, O> Items for On<I, C, N, U, O> {
    type Effect = I::Effect;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        self.0.visit(visitor)
    }

    #[inline]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        self.0.as_mask()
    }
}

/// Items that know what they index. Code that subscripts share can be optimised for that.
pub trait Placed: Items {
    const REACH: Reach;
    const BASE: kernel::Known;
}

impl<I: Items, C: Coverage, N: Count, U: Flag, O: Origin> Placed for On<I, C, N, U, O> {
    const REACH: Reach = C::REACH;
    const BASE: kernel::Known = kernel::Known {
        rank: if N::IS_DYNAMIC { None } else { Some(N::FIXED) },
        may_be_mapped: U::VALUE,
        has_lower: O::IS_OFFSET,
    };
}

/// The index that takes all of a base.
type All<L, N, U> = Index<On<Nothing, Entire, N, U, Plain>, L>;

impl<I, C, N, U, O, L> Index<On<I, C, N, U, O>, L> {
    #[inline]
    fn new(items: I, language: L) -> Self {
        Self { items: On(items, PhantomData), language }
    }
}

/// The [`Subscript`] of a base of rank `N`, with coverage `C`.
pub type Typed<'s, R, I, L, C, N, U, O> = Subscript<
    's,
    R,
    On<I, C, N, U, O>,
    L,
    UnstridedIf<U, ResultClass<C, N, <I as Items>::Effect>>,
    ResultRank<L, C, N, <I as Items>::Effect>,
    <L as Language>::Origin<O>,
>;

/// Checks the ranks, and works out the type of the result.
#[inline]
pub fn subscript<'s, L, C, R, U, O, N, I, E, const RANK: usize, const COVERED: usize>(
    language: L,
    _: C,
    base: Ranked<Base<'s, R, U, O>, N>,
    items: I,
) -> Typed<'s, R, I, L, C, N, U, O>
where
    L: Language,
    C: Coverage,
    U: Flag,
    O: Origin + Honoured<L>,
    N: Count<Shown = Rank<RANK>>,
    I: Items<Effect = E>,
    E: Effect<Covers: Count<Shown = Rank<COVERED>>>,
    BlamedOn<C, MayFit<C::Least<E>, N>>: NoExcess<RANK, COVERED>,
    MayFit<N, C::Most<E>>: NoShortfall<RANK, COVERED>,
    L: Permits<Picking<UnstridedIf<U, ResultClass<C, N, E>>, R, I>>,
{
    let index = Index::new(items, language);
    Subscript { elements: base.0.0, index, result: PhantomData }
}

/// All of the array that is written. The target's own subscript reports what is wrong with it.
#[inline]
pub fn entire<'s, L, R, U: Flag, O: Origin, N: Count>(
    language: L,
    base: Ranked<Base<'s, R, U, O>, N>,
) -> Typed<'s, R, Nothing, L, Entire, N, U, O>
where
    L: Language + Permits<Picking<UnstridedIf<U, View>, R, ()>>,
{
    let index = Index::new(Nothing, language);
    Subscript { elements: base.0.0, index, result: PhantomData }
}

/// Checks a base that a 1-based dialect gives a literal position below 1.
#[inline]
pub fn below_one<L, R, U, O, N>(
    _: L,
    base: Ranked<Base<'_, R, U, O>, N>,
) -> Ranked<Base<'_, R, U, O>, N>
where
    BlamedOn<L, O>: ReachesBelowOne,
{
    base
}

/// How many axes items `I` use up.
type Covers<I> = <<I as Items>::Effect as Effect>::Covers;

/// The index arrays among items `I`: their elements, and how many there are.
type IntegerOf<I> = <<<I as Items>::Effect as Effect>::Arrays as IndexArrays>::Integer;
type ArraysIn<I> = <<<I as Items>::Effect as Effect>::Arrays as IndexArrays>::Count;

/// What items `I` look up one by one.
type LookedUp<'i, R, I, L, N> = Gathered<'i, R, IntegerOf<I>, N, ArraysIn<I>, Wording<'i, L>>;

/// Calls `make` with room for lower bounds if the origin `O` has any, and gives its result those.
#[inline(always)]
fn bounded<O: Origin, T>(make: impl FnOnce(Lower<'_>) -> Outcome<T>) -> Outcome<O::Of<T>> {
    let mut lower = O::IS_OFFSET.then(PerAxis::new);
    let result = make(lower.as_mut())?;
    Ok(O::attach(result, lower.as_deref().unwrap_or(&[])))
}

impl<I: Placed, L: Language> Index<I, L> {
    /// Whether it may be one mask and nothing else. Code for that is compiled only if so.
    const MAY_BE_MASK: bool =
        <<I::Effect as Effect>::Items as Count>::IsOne::VALUE && ArraysIn::<I>::FIXED == 0;

    #[inline]
    fn rules(&self) -> Rules {
        Rules { dialect: L::DIALECT, reach: I::REACH, is_shared: false }
    }

    /// The same for the plan of a gather's own read or write, which the language has permitted.
    #[inline]
    fn shared_rules(&self) -> Rules {
        Rules { dialect: L::DIALECT, reach: I::REACH, is_shared: L::Sharing::IS_SHARED }
    }

    #[inline(always)]
    fn element<R: Reference>(&self, elements: Elements<'_, R>) -> Outcome<R> {
        resolve::element(elements.knowing(I::BASE), self.rules(), &self.items)
    }

    #[inline(always)]
    fn strided<'s, R: Reference, N: Count>(
        &self,
        elements: Elements<'s, R>,
        lower: Lower<'_>,
        room: Room<'s, N>,
    ) -> Outcome<Elements<'s, R>> {
        resolve::strided(elements.knowing(I::BASE), (self.rules(), &self.items), lower, room)
    }

    #[inline]
    fn pick<R: Reference, T>(
        &self,
        elements: Elements<'_, R>,
        purpose: (Purpose, Lower<'_>),
        then: impl FnOnce(Picked<'_, '_, R>) -> Outcome<T>,
    ) -> Outcome<T> {
        resolve::pick(elements, (self.rules(), &self.items), purpose, then)
    }

    /// Its mask, if it is one that covers all of a layout that strides describe.
    #[inline]
    fn whole_mask<'i>(
        &'i self,
        layout: Layout<'_>,
    ) -> Option<(Mask<'i>, impl Flags + use<'i, I, L>)> {
        match self.items.as_mask() {
            Some((Pick::Mask(mask, lower), flags)) if covers_all(mask, lower, layout) => {
                Some((mask, flags))
            }
            _ => None,
        }
    }
}

#[inline]
fn covers_all(mask: Mask<'_>, lower: Option<&[isize]>, layout: Layout<'_>) -> bool {
    layout.has_shape(mask.shape())
        && lower.is_none_or(|_| lower == layout.lower)
        && !layout.is_mapped()
}

/// Items whose index arrays, if any, the engine can read.
pub trait Gatherable: Placed<Effect: Effect<Arrays: IndexArrays<Integer: Int>>> {}
impl<I: Placed<Effect: Effect<Arrays: IndexArrays<Integer: Int>>>> Gatherable for I {}
