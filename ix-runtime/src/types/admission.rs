//! Which dialect takes which kind of item. Each refusal is a trait, so that it has its own message.

use super::{
    effect::*,
    language::{Fortran, Julia, NumPy, Outer},
    origin::{Offset, Plain},
    rank::{Dyn, Rank},
};

/// The item is the whole index.
pub struct Alone;
/// The item stands beside others.
pub struct Beside;

/// An item with this effect may stand at `Place` in the language `L`.
pub trait Admitted<L, Place> {}

impl<L, P> Admitted<L, P> for Nothing {}
impl<L, P> Admitted<L, P> for Position {}
impl<L, P> Admitted<L, P> for Span {}
impl<L: NotFortran, P> Admitted<L, P> for NewAxis {}
impl<L: NotFortran, P> Admitted<L, P> for ClosedRange {}
impl<L: TakesOpenRanges, P> Admitted<L, P> for OpenRange {}
impl<L: TakesRank<R>, P, R, O: HonouredInIndex<L>> Admitted<L, P> for Indices<R, O> {}
impl<L: TakesMasks, P, R, O: Honoured<L>> Admitted<L, P> for Mask<R, O> {}
impl<L: TakesPoints, P, N> Admitted<L, P> for Point<N> {}
impl<L: TakesPoints, P, N, R> Admitted<L, P> for Points<N, R> {}
impl<L: TakesSpecs, P> Admitted<L, P> for Unknown {}
impl<L, P, E: Admitted<L, Beside>> Admitted<L, P> for Whole<E> where (L, P): TakesWhole {}
impl<L, P, N, E: Admitted<L, Beside>> Admitted<L, P> for Repeated<N, E> {}
impl<L, P, A: Admitted<L, Beside>, B: Admitted<L, Beside>> Admitted<L, P> for Both<A, B> {}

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
    trait NotFortran: "this cannot be used as an index in Fortran",
        "use an integer, `lower:upper:stride` or a vector of integers";
    impl for NumPy;
    impl for Outer;
    impl for Julia;

    trait TakesOpenRanges: "an open range or a `Slice` cannot be used as an index in a 1-based dialect",
        "write both ends with a colon, such as `2:n`";
    impl for NumPy;
    impl for Outer;

    trait TakesRank<R>: "a Fortran vector subscript must have rank 1",
        "flatten this array; `julia::idx!` takes index arrays of any rank";
    impl<R> (R) for NumPy;
    impl<R> (R) for Outer;
    impl<R> (R) for Julia;
    impl (Rank<1>) for Fortran;
    impl (Dyn) for Fortran;

    trait TakesMasks: "a mask is not a subscript in Fortran",
        "read with `pack(a, mask)`, or write with `where (mask) a = value`";
    impl for NumPy;
    impl for Outer;
    impl for Julia;

    trait TakesPoints: "a `CartesianIndex` cannot be used as an index in this dialect",
        "its coordinates are 1-based: use `julia::idx!`";
    impl for Julia;

    trait TakesSpecs: "a `Spec` cannot be used as an index in a 1-based dialect",
        "its items are NumPy's: use `idx!` or `outer::idx!`";
    impl for NumPy;
    impl for Outer;

    trait TakesWhole: "a tuple, `Dim` or `Spec` must be spread here",
        "write `...` after it; in Fortran, write each subscript out";
    impl for (NumPy, Alone);
    impl for (Outer, Alone);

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
