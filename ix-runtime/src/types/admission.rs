//! Which dialect takes which kind of item.
//!
//! An item comes to a [`Verdict`], which holds its first fault if it has any. Each fault fails one
//! bound of `operand::admit`, so that it has its own message, with no chain of impls under it.

use super::effect::{
    Both, ClosedRange, Effect, Indices, Mask, NewAxis, Nothing, OpenRange, Point, Points, Position,
    Repeated, Row, Span, Unknown, Whole,
};
use super::{
    Count, Either, Element, Fortran, Gather, Julia, No, NumPy, Offset, Outer, Plain, View, Yes,
};

/// The item is the whole index.
pub struct SoleItem;
/// The item stands beside others.
pub struct AmongItems;
/// The item stands alone, but a comma follows it.
pub struct BeforeComma;

/// What the language `L` makes of an item with this effect at `Place`.
pub trait Judged<L, Place> {
    type Verdict: Verdict;
}

/// [`Fine`], or a fault.
pub trait Verdict {
    /// This fault, or else `V`.
    type Or<V: Verdict>: Verdict;
}

/// The verdict on an item that is admitted.
pub struct Fine;

impl Verdict for Fine {
    type Or<V: Verdict> = V;
}

/// A circumstance in which a rule is either kept or broken.
pub trait Circumstance {
    type Else<Fault: Verdict>: Verdict;
}

macro_rules! rules {
    ($($kept:ty | $($broken:ty)|+),*) => {$(
        impl Circumstance for $kept {
            type Else<Fault: Verdict> = Fine;
        }

        $(impl Circumstance for $broken {
            type Else<Fault: Verdict> = Fault;
        })+
    )*};
}

rules!(Yes | No, Plain | Offset, SoleItem | AmongItems, Either | Element | View | Gather);

type Inner<E, L> = <E as Judged<L, AmongItems>>::Verdict;
type First<A, B> = <A as Verdict>::Or<B>;

macro_rules! verdicts {
    ($($params:tt $effect:ty: $python:ty, $julia:ty, $fortran:ty;)*) => {$(
        verdict!(NumPy $params $effect: $python);
        verdict!(Outer $params $effect: $python);
        verdict!(Julia $params $effect: $julia);
        verdict!(Fortran $params $effect: $fortran);
    )*};
}

macro_rules! verdict {
    ($language:ident [$($params:tt)*] $effect:ty: $verdict:ty) => {
        impl<P, $($params)*> Judged<$language, P> for $effect {
            type Verdict = $verdict;
        }
    };
}

// The columns are the 0-based dialects, Julia and Fortran.
verdicts! {
    [] Nothing: Fine, Fine, Fine;
    [] Position: Fine, Fine, Fine;
    [] Span: Fine, Fine, Fine;
    [R] Row<R>: Fine, Fine, Fine;
    [] NewAxis: Fine, Fine, NotFortran;
    [] ClosedRange: Fine, Fine, NotFortran;
    [] OpenRange: Fine, OpenEnded, OpenEnded;
    [R, O: Circumstance] Mask<R, O>: O::Else<OffsetMask>, Fine, MaskInFortran;
    [R: Count<MayBeOne: Circumstance>, O: Circumstance, I] Indices<R, O, I>:
        O::Else<OffsetPositions>, O::Else<OffsetPositions>, <R::MayBeOne as Circumstance>::Else<NotAVector>;
    [N] Point<N>: Cartesian, Fine, Cartesian;
    [N, R] Points<N, R>: Cartesian, Fine, Cartesian;
    [] Unknown: Fine, ZeroBasedSpec, ZeroBasedSpec;
}

impl<L: Spreads, P: Circumstance, E: Judged<L, AmongItems>> Judged<L, P> for Whole<E> {
    type Verdict = First<Inner<E, L>, L::Unasked<P>>;
}

// NumPy takes `t,` for a list. Only a `Spec`, the one thing of class `Either`, cannot be one.
impl<L: Spreads, E: Judged<L, AmongItems> + Effect<Class: Circumstance>> Judged<L, BeforeComma>
    for Whole<E>
{
    type Verdict = First<Inner<E, L>, L::Unasked<E::Class>>;
}

impl<L, P, N, E: Judged<L, AmongItems>> Judged<L, P> for Repeated<N, E> {
    type Verdict = Inner<E, L>;
}

impl<L, P, A: Judged<L, AmongItems>, B: Judged<L, AmongItems>> Judged<L, P> for Both<A, B> {
    type Verdict = First<Inner<A, L>, Inner<B, L>>;
}

/// Where a language spreads a tuple that has no `...` after it.
pub trait Spreads {
    type Unasked<P: Circumstance>: Verdict;
}

macro_rules! spreads {
    ($($language:ty: $verdict:ty),*) => {$(
        impl Spreads for $language {
            type Unasked<P: Circumstance> = $verdict;
        }
    )*};
}

spreads!(NumPy: P::Else<Unspread>, Outer: P::Else<Unspread>, Julia: Unspread, Fortran: NotFortran);

/// Gives each fault a bound that every other verdict meets.
macro_rules! faults {
    ($($fault:ident fails $bound:ident: $message:literal, $fix:literal;)*) => {
        $(
            pub struct $fault;

            impl Verdict for $fault {
                type Or<V: Verdict> = Self;
            }

            #[diagnostic::on_unimplemented(message = $message, label = $fix)]
            pub trait $bound {}
        )*
        faults!(@spare [Fine] $($fault $bound)*);
    };
    (@spare [$($earlier:ident)*]) => {};
    (@spare [$($earlier:ident)*] $fault:ident $bound:ident $($later:ident $theirs:ident)*) => {
        $(#[diagnostic::do_not_recommend] impl $bound for $earlier {})*
        $(#[diagnostic::do_not_recommend] impl $bound for $later {})*
        faults!(@spare [$($earlier)* $fault] $($later $theirs)*);
    };
}

faults! {
    NotFortran fails FortranSubscript: "this cannot be used as an index in Fortran",
        "use an integer, `lower:upper:stride` or a vector of integers";
    OpenEnded fails BothEnds:
        "an open range or a `Slice` cannot be used as an index in a 1-based dialect",
        "write both ends with a colon, such as `2:n`";
    NotAVector fails VectorSubscript: "a Fortran vector subscript must have rank 1",
        "flatten this array; `julia::idx!` takes index arrays of any rank";
    MaskInFortran fails NoMask: "a mask is not a subscript in Fortran",
        "read with `pack(a, mask)`, or write with `where (mask) a = value`";
    Cartesian fails NoCartesianIndex: "a `CartesianIndex` cannot be used as an index in this dialect",
        "its coordinates are 1-based: use `julia::idx!`";
    ZeroBasedSpec fails NoSpec: "a `Spec` cannot be used as an index in a 1-based dialect",
        "its items are NumPy's: use `idx!` or `outer::idx!`";
    Unspread fails OneItem: "a tuple, `Dim` or `Spec` must be spread here", "write `...` after it";
    OffsetMask fails PlainMask:
        "this mask has its own lower bounds, which a 0-based dialect would ignore",
        "use `julia::idx!`, or drop the `OffsetArray`'s bounds with `.as_array()`";
    OffsetPositions fails PlainPositions:
        "an `OffsetArray` of positions cannot be used as an index outside `fortran`",
        "drop its bounds with `.as_array()`";
}

/// Defines the bounds that the origin of an array has to meet.
macro_rules! permissions {
    ($(
        trait $name:ident $(<$param:ident>)?: $message:literal, $fix:literal;
        $(impl$(<$free:ident>)? $(($argument:ty))? for $holder:ty;)*
    )*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = $fix)]
        pub trait $name$(<$param>)? {}
        $(
            #[diagnostic::do_not_recommend]
            impl$(<$free>)? $name$(<$argument>)? for $holder {}
        )*
    )*};
}

permissions! {
    trait Honoured<L>: "an `OffsetArray` has its own lower bounds, which a 0-based dialect would ignore",
        "use `julia::idx!` or `fortran::idx!`, or drop the bounds with `.as_array()`";
    impl<L> (L) for Plain;
    impl (Julia) for Offset;
    impl (Fortran) for Offset;

    trait HonouredInIndex<L>: "an `OffsetArray` of positions cannot be used as an index outside `fortran`",
        "drop its bounds with `.as_array()`";
    impl<L> (L) for Plain;
    impl (Fortran) for Offset;

    trait ReachesBelowOne: "positions are 1-based in this dialect, and do not count from the end",
        "the first is `1`; the last is `end` in Julia and `size(a, d)` in Fortran";
    impl for Offset;
}

#[cfg(feature = "rayon")]
impls! {
    #[diagnostic::do_not_recommend]
    [impl Honoured<super::Threaded<Julia>> for Offset]
    [impl Honoured<super::Threaded<Fortran>> for Offset]
    [impl HonouredInIndex<super::Threaded<Fortran>> for Offset] => {}
}
