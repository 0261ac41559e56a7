//! Gives `a * 2` on floats, which every other dialect promotes, an error that says the fix.

use core::marker::PhantomData;

use crate::operand::{Choice1, Choice2, Integer, Prefer};

/// The type of the operand beside an integer literal.
pub struct Neighbour<T: ?Sized>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.literal(2)` on the result.
#[inline]
pub fn beside<T: ?Sized>(_: &T) -> Choice2<Neighbour<T>> {
    Prefer(Prefer(Neighbour(PhantomData)))
}

pub trait Float {}
impl Float for f32 {}
impl Float for f64 {}

#[diagnostic::on_unimplemented(
    message = "this literal is an integer, but the other operand is a float",
    label = "write it as a float, such as `2.0` for `2`",
    note = "Rust does not promote integers to floats"
)]
pub trait Promoted {}

impls! {
    [impl<T: Integer> Choice2<Neighbour<T>>] [impl<T: ?Sized> Neighbour<T>] => {
        #[inline]
        pub fn literal<L>(&self, literal: L) -> L {
            literal
        }
    }
}

impl<T: Float> Choice1<Neighbour<T>> {
    /// Never callable. It returns the float, so that the operator itself raises no second error.
    pub fn literal<L: Promoted>(&self, _: L) -> T {
        unreachable!("nothing is promoted")
    }
}
