//! The operators that Rust's own do not cover.

use crate::Integer;
use crate::np::number::Float;
use crate::operand::{
    Choice1, Choice2, Choice3, Choice4, Choice5, Node, NotAPair, Numeric, Prefer, Primitive,
    SameNumber, Unwrapped,
};
use crate::types::No;

/// A power whose literal exponent is negative or a float. The short cuts fold at compile time.
#[cfg(feature = "std")]
#[inline(always)]
pub fn float_power<T: Float>(x: T, exponent: f64) -> T {
    match exponent {
        2.0 => x * x,
        0.5 => x.sqrt(),
        -1.0 => x.recip(),
        _ => x.powf(T::from(exponent).expect("floats convert to each other")),
    }
}

/// `-x`, for a type that is yet to be inferred from the result.
#[inline(always)]
pub fn negated<T: core::ops::Neg<Output = T>>(x: T) -> T {
    -x
}

/// `~x` as an index: exact for an integer, and logical for a mask.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be used as an index",
    label = "`~` takes integers or `bool`"
)]
pub trait Complement {
    type Output;
    fn complement(self) -> Self::Output;
}

macro_rules! complements {
    ($([$($params:tt)*] $type:ty => $output:ty, $function:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($params)*> Complement for $type {
            type Output = $output;

            #[inline(always)]
            fn complement(self) -> $output {
                $function(self)
            }
        }
    )*};
}

complements! {
    [I: Integer] I => i128, |k: I| !k.widen();
    [] bool => bool, core::ops::Not::not;
    [] &bool => bool, core::ops::Not::not;
}

#[diagnostic::on_unimplemented(
    message = "`min` and `max` take scalars here",
    label = "for arrays, write `np.minimum(a, b)` or `min.(a, b)`, and so for `max`"
)]
pub trait ScalarTerms {}

#[diagnostic::do_not_recommend]
impl ScalarTerms for No {}

/// The operands of a bare `min` or `max`, which are not element-wise in Python or Julia.
#[inline(always)]
pub fn scalar_terms<N: Node<Many: ScalarTerms>>(operands: N) -> N {
    operands
}

/// The last resort of the choices that adapt the sides of an operator to each other.
pub struct Sides<'a, L: ?Sized, R: ?Sized>(&'a L, &'a R);

/// Starts a choice (see `operand::choice`); call `.comparable()` or `.constant()` on the result.
#[inline(always)]
pub fn sides<'a, L: ?Sized, R: ?Sized>(left: &'a L, right: &'a R) -> Choice5<Sides<'a, L, R>> {
    Prefer(Prefer(Prefer(Prefer(Prefer(Sides(left, right))))))
}

macro_rules! comparable {
    ($($choice:ty $(where L: $bound:path)? => |$sides:ident| $pair:expr;)*) => {$(
        impl<'a, L: ?Sized $(+ $bound)?, R: ?Sized> $choice {
            /// Both sides, without a `&` that Rust would not compare through.
            #[inline(always)]
            pub fn comparable(&self) -> (&'a L, &'a R) {
                let $sides: &Sides<'a, _, _> = self;
                $pair
            }
        }
    )*};
}

comparable! {
    Choice5<Sides<'a, L, R>> where L: PartialEq<R> => |it| (it.0, it.1);
    Choice4<Sides<'a, L, &R>> where L: PartialEq<R> => |it| (it.0, *it.1);
    Choice3<Sides<'a, &L, R>> where L: PartialEq<R> => |it| (*it.0, it.1);
    Sides<'a, L, R> => |it| (it.0, it.1);
}

// These are never callable. They return one type, so that the operator raises no second error.
impl<'a, L: Primitive, R: Primitive> Choice2<Sides<'a, L, R>> {
    pub fn comparable(&self) -> (&'a L, &'a L)
    where
        L: SameNumber<R>,
    {
        unreachable!("nothing is promoted")
    }
}

impl<'a, L: Numeric, X, Y> Choice1<Sides<'a, L, (X, Y)>> {
    pub fn comparable(&self) -> (&'a L, &'a L)
    where
        (X, Y): NotAPair,
    {
        unreachable!("a pair is no number")
    }
}

impl<'a, L: Numeric, R> Choice1<Sides<'a, L, Option<R>>> {
    pub fn comparable(&self) -> (&'a L, &'a L)
    where
        Option<R>: Unwrapped,
    {
        unreachable!("nothing is unwrapped")
    }
}

impl<T: Float> Choice3<Sides<'_, T, f64>> {
    /// `np.pi` or its kin in the type of its neighbour, which generic code has no literal for.
    #[inline(always)]
    pub fn constant(&self) -> T {
        T::from(*self.0.0.0.1).expect("floats convert to each other")
    }
}

impl<L: ?Sized, R: Clone> Sides<'_, L, R> {
    #[inline(always)]
    pub fn constant(&self) -> R {
        self.1.clone()
    }
}
