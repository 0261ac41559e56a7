//! What each kind of item does to the rank and class of the result.

use core::marker::PhantomData;

use super::{Class, Count, Dyn, Either, Element, Flag, Gather, Max, Or, Plus, Rank, Times, View};

/// The summary of a list of items.
pub trait Effect {
    /// How many items there are.
    type Items: Count;
    /// How many axes of the array they use up.
    type Covers: Count;
    /// How many axes their slices and new axes give the result.
    type Keeps: Count;
    /// How many axes their index arrays give the result when they broadcast together.
    type Widest: Count;
    /// How many axes their index arrays give the result when each stands alone.
    type Total: Count;
    type Class: Class;
    type Arrays: IndexArrays;
}

/// The index arrays through which an expression can look elements up one by one.
pub trait IndexArrays {
    /// The elements of the first.
    type Integer;
    type Count: Count;
    type And<A: IndexArrays>: IndexArrays;
}

impl IndexArrays for () {
    type Integer = u8;
    type Count = Zero;
    type And<A: IndexArrays> = A;
}

impl<I, N: Count> IndexArrays for (I, N) {
    type Integer = I;
    type Count = N;
    type And<A: IndexArrays> = (I, Plus<N, A::Count>);
}

macro_rules! effects {
    ($(
        $(#[$doc:meta])* $name:ident $(<$($param:ident $(: $bound:ident)?),*>)?
            = $items:ty, $covers:ty, $keeps:ty, $widest:ty, $total:ty, $class:ty, $arrays:ty;
    )*) => {$(
        $(#[$doc])*
        pub struct $name$(<$($param),*>(PhantomData<($($param,)*)>))?;

        impl$(<$($param $(: $bound)?),*>)? Effect for $name$(<$($param),*>)? {
            type Items = $items;
            type Covers = $covers;
            type Keeps = $keeps;
            type Widest = $widest;
            type Total = $total;
            type Class = $class;
            type Arrays = $arrays;
        }
    )*};
}

type Zero = Rank<0>;
type One = Rank<1>;

// The columns are those of `Effect`: items, covers, keeps, widest, total, class, arrays.
effects! {
    /// The empty index.
    Nothing = Zero, Zero, Zero, Zero, Zero, Element, ();
    /// An integer.
    Position = One, One, Zero, Zero, Zero, Element, ();
    /// A slice in the dialect's own notation.
    Span = One, One, One, Zero, Zero, View, ();
    /// A Rust range with both ends.
    ClosedRange = One, One, One, Zero, Zero, View, ();
    /// A range or `Slice` that only `s![]` gives a meaning.
    OpenRange = One, One, One, Zero, Zero, View, ();
    NewAxis = One, Zero, One, Zero, Zero, View, ();
    Ellipsis = One, Zero, Zero, Zero, Zero, View, ();
    /// An index array of rank `R`, origin `O` and elements `I`.
    Indices<R: Count, O, I> = One, One, Zero, R, R, Gather, (I, One);
    /// A mask of rank `R` and origin `O`.
    Mask<R: Count, O> = One, R, Zero, One, One, Gather, ();
    /// A `CartesianIndex` of `N` coordinates.
    Point<N: Count> = N, N, Zero, Zero, Zero, Element, ();
    /// An array of them, of rank `R`.
    Points<N: Count, R: Count> = One, N, Zero, R, R, Gather, ();
    /// Julia's `Not`.
    Not<E: Effect> = One, E::Covers, Zero, One, One, Gather, ();
    /// The items of a `Spec`.
    Unknown = Dyn, Dyn, Dyn, Dyn, Dyn, Either, ();
    /// A value that stands for several items without being spread.
    Whole<E: Effect> = E::Items, E::Covers, E::Keeps, E::Widest, E::Total, E::Class, E::Arrays;
    /// `N` items of one kind.
    Repeated<N: Count, E: Effect> = Times<N, E::Items>, Times<N, E::Covers>, Times<N, E::Keeps>,
        <N::MayBeZero as Flag>::PickCount<Times<N, E::Widest>, E::Widest>,
        Times<N, E::Total>, E::Class, ();
    /// One step along the first axis of an integer array of rank `R`.
    Row<R: Count> = One, One, Zero, R::Previous, R::Previous,
        <R::IsOne as Flag>::PickClass<Element, Gather>, ();
    /// Two lists, one after the other.
    Both<A: Effect, B: Effect> = Plus<A::Items, B::Items>, Plus<A::Covers, B::Covers>,
        Plus<A::Keeps, B::Keeps>, Max<A::Widest, B::Widest>, Plus<A::Total, B::Total>,
        Or<A::Class, B::Class>, <A::Arrays as IndexArrays>::And<B::Arrays>;
}
