//! Joins a base to its items, and reads, borrows or writes what they select.

pub mod base;
pub mod borrow;
pub mod detach;
pub mod ends;
pub mod own_mask;
pub mod read;
pub mod store;
pub mod update;
pub mod value;
pub mod whole;
pub mod write;

use core::marker::PhantomData;

use self::base::Loan;
use crate::{
    dialect::Rules,
    index::Items,
    operand::storage::Storage,
    types::{
        admission::{Honoured, ReachesBelowOne},
        effect::Effect,
        language::{Coverage, Language, ResultClass, ResultRank, UnstridedIf},
        rank::{BlamedOn, Count, MayFit, NoExcess, NoShortfall, Rank, Ranked},
    },
};

/// A base `S` whose elements live for `'a`, and its items `I`. The result has class `K`,
/// dimension type `D` and origin `O`.
pub struct Subscript<'a, S, I, K, D, O> {
    storage: S,
    items: I,
    rules: Rules,
    result: PhantomData<(&'a (), K, D, O)>,
}

impl<'a, S, I, K, D, O> Subscript<'a, S, I, K, D, O> {
    #[inline(always)]
    fn new(base: Loan<'a, S>, items: I, rules: Rules) -> Self {
        Self { storage: base.into_storage(), items, rules, result: PhantomData }
    }
}

/// The [`Subscript`] of a base `S` of rank `R`, in language `L` with coverage `C`.
pub type Typed<'a, L, C, S, R, I> = Subscript<
    'a,
    S,
    I,
    UnstridedIf<<S as Storage>::Unstrided, ResultClass<C, R, <I as Items>::Effect>>,
    <ResultRank<L, C, R, <I as Items>::Effect> as Count>::Dim,
    <L as Language>::Origin<<S as Storage>::Origin>,
>;

/// Checks the ranks, and works out the type of the result.
#[inline(always)]
pub fn subscript<'a, L, C, S, R, I, E, const RANK: usize, const COVERED: usize>(
    _: L,
    _: C,
    base: Ranked<Loan<'a, S>, R>,
    items: I,
) -> Typed<'a, L, C, S, R, I>
where
    L: Language,
    C: Coverage,
    S: Storage<Origin: Honoured<L>>,
    R: Count<Shown = Rank<RANK>>,
    I: Items<Effect = E>,
    E: Effect<Covers: Count<Shown = Rank<COVERED>>>,
    BlamedOn<C, MayFit<C::Least<E>, R>>: NoExcess<RANK, COVERED>,
    MayFit<R, C::Most<E>>: NoShortfall<RANK, COVERED>,
{
    Subscript::new(base.0, items, Rules { dialect: L::DIALECT, reach: C::REACH })
}

/// Checks a base that a 1-based dialect gives a literal position below 1.
#[inline(always)]
pub fn below_one<'a, S: Storage<Origin = O>, O: ReachesBelowOne, R>(
    base: Ranked<Loan<'a, S>, R>,
) -> Ranked<Loan<'a, S>, R> {
    base
}
