//! `m.sum()` of a bare array of `bool`, which ndarray's own method refuses.
//!
//! The call has to stay as the user wrote it, since the receiver may be an iterator or any other type
//! with a `sum`. Method lookup meets this trait at the array, before it dereferences to ndarray's method.

use ndarray::{ArrayBase, Data, Dimension};

use super::{Reducer, reducers::Count};
use crate::error::or_panic;
use crate::kernel::Map;
use crate::operand::whole;
use crate::types::{Dyn, No, NumPy, Yes};

/// Is in scope only for a call of `.sum()`. A `Vec` or slice lacks it, and so keeps a user's own.
pub trait MaskSum {
    /// How many elements are true.
    fn sum(&self) -> usize;
}

/// Tells `bool` from a type that is not inferred yet, which an impl for `bool` would take for one.
///
/// An unknown `A` could be `()`, so the compiler prefers what `Doubting` says of itself to the impl.
/// The trait solver of `-Znext-solver` does not; a test in `behaviour/sums.rs` fails to build there.
pub trait IsKnownFlag<A> {
    type Answer;
}

type Doubting = dyn IsKnownFlag<(), Answer = No>;

impl<T: ?Sized> IsKnownFlag<bool> for T {
    type Answer = Yes;
}

#[diagnostic::do_not_recommend]
impl<A: Copy + Into<bool>, S: Data<Elem = A>, D: Dimension> MaskSum for ArrayBase<S, D, A>
where
    Doubting: IsKnownFlag<A, Answer = Yes>,
{
    fn sum(&self) -> usize {
        let flags = Map(whole::<_, Dyn>(self), |&flag: &A| flag.into());
        or_panic(Count.of_all((NumPy, flags)))
    }
}
