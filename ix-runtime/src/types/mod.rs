//! What the compiler works out about an index: its rank, its kind of result, and its mistakes.
//!
//! Every computation here is a total function, written as a generic associated type. Mistakes are
//! caught by separate bounds, so each is reported once and leaves the result's type intact.

mod admission;
mod class;
mod dialect;
pub mod effect;
mod flag;
mod language;
mod origin;
mod rank;
mod sharing;

#[cfg(feature = "rayon")]
pub use self::sharing::{Crosses, Threaded};
pub use self::{
    admission::{
        AmongItems, BeforeComma, BothEnds, FortranSubscript, Honoured, HonouredInIndex, Judged,
        NoCartesianIndex, NoMask, NoSpec, OneItem, PlainMask, PlainPositions, ReachesBelowOne,
        SoleItem, VectorSubscript,
    },
    class::{Class, Either, Element, Gather, Or, View},
    dialect::{Dialect, Reach, Rules},
    effect::{Effect, IndexArrays},
    flag::{Flag, No, Yes},
    language::{
        Coverage, Entire, EveryAxis, Fortran, Julia, Language, LeadingAxes, Linear, NumPy, Outer,
        ResultClass, ResultRank, UnstridedIf,
    },
    origin::{Offset, OffsetArray, Origin, Plain},
    rank::{
        BlamedOn, Concrete, Count, Dim, Dyn, GenericRank, Inferred, Length, Max, MayFit, Minus,
        NoExcess, NoShortfall, Plus, Rank, Ranked, Times, Unranked, UnrankedOnceInferred,
    },
    sharing::{Permits, Sharing, Unshared},
};

/// Cannot be named outside the crate, so a method that takes it seals its trait.
pub struct Seal;
