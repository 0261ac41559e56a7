//! What a sum makes of its values: numbers are added, and the flags of a mask are counted.

use core::marker::PhantomData;

use num_traits::Zero;

use crate::operand::choice;
use crate::statement::Reducible;

#[diagnostic::on_unimplemented(
    message = "values of type `{Self}` cannot be summed",
    note = "to count where a mask holds, write `np.count_nonzero(mask)`, or Fortran's `count(mask)`"
)]
pub trait Summable: Zero + Clone {}

#[diagnostic::do_not_recommend]
impl<T: Zero + Clone> Summable for T {}

/// Values of the type `T` under a sum.
pub struct Summands<T>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.for_summands(of_numbers, of_mask)` on it.
pub type Choice<T> = candidate::First<Summands<T>>;

#[inline(always)]
pub(super) fn choice<T>() -> Choice<T> {
    candidate::start(Summands(PhantomData))
}

/// The choice for the values that a function takes.
#[inline(always)]
pub fn summands<V: Reducible>(_: &V) -> Choice<V::Item> {
    choice()
}

choice! {
    mod candidate {
        /// A type that is not inferred yet is taken for a number.
        Numbers,
        Mask,
        /// The sum itself says what is wrong.
        Other,
    }
}

impls! {
    [impl<T: Summable> candidate::Numbers<Summands<T>>]
    [impl<T> candidate::Other<Summands<T>>] => {
        #[inline(always)]
        pub fn for_summands<F, G>(&self, of_numbers: F, _: G) -> F {
            of_numbers
        }
    }
}

impl candidate::Mask<Summands<bool>> {
    #[inline(always)]
    pub fn for_summands<F, G>(&self, _: F, of_mask: G) -> G {
        of_mask
    }
}
