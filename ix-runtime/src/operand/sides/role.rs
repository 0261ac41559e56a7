//! Where an operand stands: on the left of an operator, or under a function. The role of a write's
//! value is its operator from `kernel`, such as `AddAssign`.

use core::ops;

use crate::kernel::{AddAssign, Assign, DivAssign, MulAssign, RemAssign, SubAssign};

/// Whether Rust takes an operand `W` as it is in this role, beside an `R`.
pub trait Takes<W: ?Sized, R: ?Sized> {}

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
    /// one that it may clone,
    Passed: Clone;
    /// one that it copies,
    Copied: Copy;
    /// and one that it computes with.
    Number: num_traits::Zero;
}

/// A role in which the home languages bring two numbers to one type: arithmetic, a comparison, the
/// arguments of a function, or a write.
pub trait Promoting {}

impls! {
    [impl<O: Combining> Promoting for O] [impl Promoting for Assign]
    [impl Promoting for AddAssign] [impl Promoting for SubAssign] [impl Promoting for MulAssign]
    [impl Promoting for DivAssign] [impl Promoting for RemAssign] => {}
}

/// The same without the writes, which have their own words for a wrong number.
pub trait Combining {}

impls! {
    [impl Combining for Add] [impl Combining for Sub] [impl Combining for Mul]
    [impl Combining for Div] [impl Combining for Rem]
    [impl Combining for Equality] [impl Combining for Order] [impl Combining for Alike] => {}
}

/// A role that takes both sides by reference.
pub trait Comparing {}

impls!([impl Comparing for Equality] [impl Comparing for Order] => {});

/// A role that joins two masks.
pub trait Bitwise {}

impls!([impl Bitwise for BitAnd] [impl Bitwise for BitOr] [impl Bitwise for BitXor] => {});
