//! Where an operand stands: on the left of an operator, or under a function. The role of a write's
//! value is its operator from `kernel`, such as `AddAssign`.

use core::ops;

use num_complex::Complex;

use crate::kernel::{AddAssign, Assign, DivAssign, MulAssign, RemAssign, SubAssign};
use crate::operand::number::{self, Float, Inexact, RealPart};

/// Whether Rust takes an operand `W` as it is in this role, beside an `R`.
/// `M` keeps apart the impls of a role that has several.
pub trait Takes<W: ?Sized, R: ?Sized, M = ()> {}

/// On the right of the operator.
pub struct Right<Operator>(pub Operator);

impl<O: Takes<R, W>, W: ?Sized, R: ?Sized> Takes<W, R> for Right<O> {}

/// One of two values of which a function chooses one.
pub struct Alternative;

impl<W: Clone> Takes<W, W> for Alternative {}

/// One of two arguments that a function takes in one type.
pub struct Alike;

impl<W> Takes<W, W> for Alike {}

/// An argument that its function will look at by itself.
pub struct Unchecked;

impl<W: ?Sized, R: ?Sized> Takes<W, R> for Unchecked {}

/// The argument of a function of floats.
pub struct Floating;

impl<W: Inexact<C>, R, C> Takes<W, R, C> for Floating {}

/// That of Fortran's `real`, which also converts an array.
pub struct Real;

impl<W: Inexact<C>, R, C> Takes<W, R, C> for Real {}

/// A base, and its exponent.
pub struct Power;

impl<W: number::Power<R, M>, R, M> Takes<W, R, M> for Power {}

/// The same, where an integer exponent would be a truncated fraction.
pub struct FractionalPower;

impl<W: number::Power<R, M>, R: Inexact<C>, M, C> Takes<W, R, (M, C)> for FractionalPower {}

macro_rules! roles {
    ($($(#[$doc:meta])* $role:ident: $bound:path $(, R: ?$sized:ident)?;)*) => {$(
        $(#[$doc])*
        pub struct $role;
        impl<W: $bound $(+ ?$sized)?, R $(: ?$sized)?> Takes<W, R> for $role {}
    )*};
}

roles! {
    Add: ops::Add<R>;
    Sub: ops::Sub<R>;
    Mul: ops::Mul<R>;
    /// Julia's, in which `false` times anything is zero.
    JuliaMul: ops::Mul<R>;
    Div: ops::Div<R>;
    Rem: ops::Rem<R>;
    BitAnd: ops::BitAnd<R>;
    BitOr: ops::BitOr<R>;
    BitXor: ops::BitXor<R>;
    Shl: ops::Shl<R>;
    Shr: ops::Shr<R>;
    Equality: PartialEq<R>, R: ?Sized;
    Order: PartialOrd<R>, R: ?Sized;
    Neg: ops::Neg;
    Not: ops::Not;
    /// The rest are for an argument by itself. This is one that its function orders,
    Orderable: PartialOrd;
    /// one whose absolute value it takes,
    Magnitude: PartialOrd;
    /// one that it may clone,
    Passed: Clone;
    /// one that it copies,
    Copied: Copy;
    /// and one that it computes with.
    Number: num_traits::Zero;
}

/// A role in which the home languages bring two numbers to one type: arithmetic, a comparison, the
/// arguments of a function, or a write.
pub trait Promoting {
    /// What a real number becomes here, beside a complex one.
    type OfComplex<T: Float>: From<T>;
}

impls! {
    [impl Promoting for Add] [impl Promoting for Sub] [impl Promoting for Mul]
    [impl Promoting for JuliaMul] [impl Promoting for Div] [impl Promoting for AddAssign]
    [impl Promoting for SubAssign] [impl Promoting for MulAssign] [impl Promoting for DivAssign] => {
        type OfComplex<T: Float> = RealPart<T>;
    }
}

impls! {
    [impl Promoting for Rem] [impl Promoting for Equality] [impl Promoting for Order]
    [impl Promoting for Alike] [impl Promoting for Floating] [impl Promoting for Power]
    [impl Promoting for FractionalPower] [impl Promoting for Assign]
    [impl Promoting for RemAssign] [impl Promoting for Real] => {
        type OfComplex<T: Float> = Complex<T>;
    }
}

/// Those of them that have no words of their own for a wrong number, as writes and powers have.
pub trait Combining {}

impls! {
    [impl<O: Computing> Combining for O] [impl Combining for Equality] [impl Combining for Order] => {}
}

/// Those of them that give a number.
pub trait Computing {}

impls! {
    [impl Computing for Add] [impl Computing for Sub] [impl Computing for Mul]
    [impl Computing for JuliaMul] [impl Computing for Div] [impl Computing for Rem]
    [impl Computing for Alike] => {}
}

/// A role in which a mask counts as zeros and ones.
pub trait Weighing: Promoting {}

impls! {
    [impl Weighing for Add] [impl Weighing for Sub] [impl Weighing for Mul]
    [impl Weighing for AddAssign] [impl Weighing for SubAssign] [impl Weighing for MulAssign] => {}
}

/// A role that takes both sides by reference.
pub trait Comparing {}

impls!([impl Comparing for Equality] [impl Comparing for Order] => {});

/// A role that joins two masks.
pub trait Bitwise {}

impls!([impl Bitwise for BitAnd] [impl Bitwise for BitOr] [impl Bitwise for BitXor] => {});
