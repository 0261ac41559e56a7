//! The dialects and their reaches as types, and the result that they make of an [`Effect`].

use super::{
    Class, Count, Dialect, Dyn, Effect, Element, Flag, Minus, Origin, Plain, Plus, Rank, Reach,
    Sharing, Unshared, View,
};

/// A [`Dialect`] as a type.
pub trait Language: Copy {
    const DIALECT: Dialect;
    const SHARING: Self::Sharing;
    type Sharing: Sharing;
    /// How many axes the index arrays give the result.
    type Picked<E: Effect>: Count;
    /// The origin of a result whose source has origin `O`.
    type Origin<O: Origin>: Origin;
}

macro_rules! languages {
    ($($name:ident: $picked:ident, $origin:ty;)*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Language for $name {
            const DIALECT: Dialect = Dialect::$name;
            const SHARING: Unshared = Unshared;
            type Sharing = Unshared;
            type Picked<E: Effect> = E::$picked;
            type Origin<O: Origin> = $origin;
        }
    )*};
}

languages! {
    NumPy: Widest, Plain;
    Outer: Total, Plain;
    Julia: Total, O;
    Fortran: Total, Plain;
}

/// A [`Reach`] as a type. `R` is the rank of the array.
pub trait Coverage {
    const REACH: Reach;
    /// The rank must be at least this.
    type Least<E: Effect>: Count;
    /// The rank must be at most this.
    type Most<E: Effect>: Count;
    /// How many axes are taken whole without being named.
    type Rest<R: Count, E: Effect>: Count;
    type Class<R: Count, E: Effect>: Class;
}

/// See `Reach::LeadingAxes`.
pub struct LeadingAxes;
/// See `Reach::EveryAxis`.
pub struct EveryAxis;
/// See `Reach::Linear`.
pub struct Linear;
/// An array without a subscript. It is a view, even where its rank is inferred late.
pub struct Entire;

impl Coverage for LeadingAxes {
    const REACH: Reach = Reach::LeadingAxes;
    type Least<E: Effect> = E::Covers;
    type Most<E: Effect> = Dyn;
    type Rest<R: Count, E: Effect> = Minus<R, E::Covers>;
    type Class<R: Count, E: Effect> = E::Class;
}

impl Coverage for Entire {
    const REACH: Reach = Reach::LeadingAxes;
    type Least<E: Effect> = E::Covers;
    type Most<E: Effect> = Dyn;
    type Rest<R: Count, E: Effect> = R;
    type Class<R: Count, E: Effect> = View;
}

impl Coverage for EveryAxis {
    const REACH: Reach = Reach::EveryAxis;
    type Least<E: Effect> = E::Covers;
    type Most<E: Effect> = E::Covers;
    type Rest<R: Count, E: Effect> = Rank<0>;
    type Class<R: Count, E: Effect> = E::Class;
}

type MayBeLinear<E> = <<<E as Effect>::Items as Count>::MayBeOne as Flag>::And<
    <<E as Effect>::Covers as Count>::MayBeOne,
>;

impl Coverage for Linear {
    const REACH: Reach = Reach::Linear;
    type Least<E: Effect> = <MayBeLinear<E> as Flag>::PickCount<Dyn, E::Covers>;
    type Most<E: Effect> = Self::Least<E>;
    type Rest<R: Count, E: Effect> = Rank<0>;
    type Class<R: Count, E: Effect> = <MayBeLinear<E> as Flag>::PickClass<
        <E::Class as Class>::IfView<
            <R::IsOne as Flag>::PickClass<E::Class, <E::Class as Class>::Unstrided>,
        >,
        E::Class,
    >;
}

/// The class `K`, without its views if `F` holds.
pub type UnstridedIf<F, K> = <F as Flag>::PickClass<<K as Class>::Unstrided, K>;

/// The rank of the result of items `E` on an array of rank `R`.
pub type ResultRank<L, C, R, E> =
    Plus<Plus<<E as Effect>::Keeps, <L as Language>::Picked<E>>, <C as Coverage>::Rest<R, E>>;

/// The class of that result on a strided array. Integers give an element only if no axis is left.
pub type ResultClass<C, R, E> = <<C as Coverage>::Class<R, E> as Class>::IfElement<
    <<<C as Coverage>::Rest<R, E> as Count>::IsZero as Flag>::PickClass<Element, View>,
>;
