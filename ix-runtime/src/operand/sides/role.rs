//! Where an operand stands: on the left of an operator, or under a function.

use core::ops;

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
    ($($role:ident: $bound:path $(, R: ?$sized:ident)?;)*) => {$(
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
    Ordered: PartialOrd;
    Passed: Clone;
    Copied: Copy;
    Number: num_traits::Zero;
}

/// A role in which the home languages bring two numbers to one type.
pub trait Promoting {}

impls! {
    [impl Promoting for Add] [impl Promoting for Sub] [impl Promoting for Mul]
    [impl Promoting for Div] [impl Promoting for Rem]
    [impl Promoting for Equality] [impl Promoting for Order] [impl Promoting for Alike] => {}
}

/// A role that takes both sides by reference.
pub trait Comparing {}

impls!([impl Comparing for Equality] [impl Comparing for Order] => {});

/// A role that joins two masks.
pub trait Bitwise {}

impls!([impl Bitwise for BitAnd] [impl Bitwise for BitOr] [impl Bitwise for BitXor] => {});
