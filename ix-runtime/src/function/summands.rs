//! What a sum makes of its values: numbers are added, and the flags of a mask are counted.

use core::marker::PhantomData;

use num_traits::Zero;

use crate::error::Outcome;
use crate::kernel::Reduction;
use crate::operand::{Node, choice};
use crate::statement::{Reducible, Subscript};

#[diagnostic::on_unimplemented(
    message = "values of type `{Self}` cannot be summed",
    note = "to count where a mask holds, write `np.count_nonzero(mask)`, or Fortran's `count(mask)`"
)]
pub trait Summable: Zero + Clone {}

#[diagnostic::do_not_recommend]
impl<T: Zero + Clone> Summable for T {}

/// Values of the type `T` under a sum.
pub struct Summands<T>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.as_summands(values)` or `.way_to_sum()` on it.
pub type Choice<T> = candidate::First<Summands<T>>;

#[inline(always)]
pub(super) fn summands<T>() -> Choice<T> {
    candidate::start(Summands(PhantomData))
}

/// The choice for the values of an expression.
#[inline(always)]
pub fn summands_of_node<N: Node>(_: &N) -> Choice<N::Item> {
    summands()
}

/// The choice for the elements of a subscript.
#[inline(always)]
pub fn summands_of_subscript<'k, A, I, L, K, N, O>(
    _: &Subscript<'k, &'k A, I, L, K, N, O>,
) -> Choice<A> {
    summands()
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

/// The way to sum numbers.
pub struct Adding;
/// The way to sum a mask.
pub struct Counting;

impls! {
    [impl<T: Summable> candidate::Numbers<Summands<T>>]
    [impl<T> candidate::Other<Summands<T>>] => {
        #[inline(always)]
        pub fn as_summands<V>(&self, values: V) -> V {
            values
        }

        #[inline(always)]
        pub fn way_to_sum(&self) -> Adding {
            Adding
        }
    }
}

impl candidate::Mask<Summands<bool>> {
    #[inline(always)]
    pub fn as_summands<V>(&self, flags: V) -> Counted<V> {
        Counted(flags)
    }

    #[inline(always)]
    pub fn way_to_sum(&self) -> Counting {
        Counting
    }
}

/// Flags, as ones and zeros.
pub struct Counted<V>(V);

impl<V: Reducible<Item = bool>> Reducible for Counted<V> {
    type Item = usize;

    #[inline(always)]
    fn reduce<T: Clone>(
        self,
        convert: impl Fn(usize) -> T,
        reduction: impl Reduction<T>,
    ) -> Outcome<Option<T>> {
        self.0.reduce(
            #[inline(always)]
            move |flag| convert(flag.into()),
            reduction,
        )
    }
}
