//! A list that joins its parts: Fortran's `[a, b]` and Julia's `[a; b]`.

pub mod adapt;

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{Array, Array1, Dimension, Ix0, Ix1, IxDyn};
use num_traits::Zero;

use crate::error::{IndexError, Outcome};
use crate::kernel::{AlignedAt, collect, collected};
use crate::operand::{Copyable, Holder, IntoOwned, ListEntry, Storage, choice, map, whole};
use crate::types::{Dialect, Dyn, Flag, Fortran, Julia, Language, No, Unshared, Yes};

/// Some values of a list, and whether an array is among their sources.
pub struct Part<I, Many>(I, PhantomData<Many>);

impl<I: Iterator, Many> Part<I, Many> {
    #[inline]
    fn map<T, F: Fn(I::Item) -> T>(self, function: F) -> Part<core::iter::Map<I, F>, Many> {
        Part(self.0.map(function), PhantomData)
    }
}

type ScalarPart<T> = Part<core::array::IntoIter<T, 1>, No>;
type Entries<I> = core::iter::Map<I, fn(<I as Iterator>::Item) -> Common<I>>;
type Common<I> = <<I as Iterator>::Item as ListEntry>::Common;

#[inline]
pub fn single<T>(value: T) -> ScalarPart<T> {
    Part([value].into_iter(), PhantomData)
}

/// A part of an index, in the type that its neighbours have.
#[inline]
pub fn entries<I: Iterator<Item = T>, T: ListEntry, M>(part: Part<I, M>) -> Part<Entries<I>, M> {
    part.map(|entry| entry.common())
}

#[inline]
pub fn chained<T, A: Iterator<Item = T>, B: Iterator<Item = T>, M: Flag, N: Flag>(
    first: Part<A, M>,
    second: Part<B, N>,
) -> Part<core::iter::Chain<A, B>, M::Or<N>> {
    Part(first.0.chain(second.0), PhantomData)
}

/// What a list of `N` parts comes to: scalars need no allocation.
pub trait Joined<T, const N: usize> {
    type List;
    fn list(values: impl Iterator<Item = T>) -> Outcome<Self::List>;
}

impl<T, const N: usize> Joined<T, N> for No {
    type List = [T; N];

    #[inline]
    fn list(mut values: impl Iterator<Item = T>) -> Outcome<[T; N]> {
        Ok(core::array::from_fn(|_| values.next().expect("each part is one value")))
    }
}

impl<T, const N: usize> Joined<T, N> for Yes {
    type List = Array1<T>;

    fn list(values: impl Iterator<Item = T>) -> Outcome<Array1<T>> {
        // Every part knows its length, so the hint is exact.
        let len = values.size_hint().0;
        collected(values, &[len]).map(Array1::from)
    }
}

/// The whole list. `[(); N]` counts its parts.
#[inline]
pub fn joined<T, M: Joined<T, N>, const N: usize>(
    parts: Part<impl Iterator<Item = T>, M>,
    _: [(); N],
) -> Outcome<M::List> {
    M::list(parts.0)
}

#[diagnostic::on_unimplemented(
    message = "`;` joins only scalars, ranges and vectors here",
    label = "this has more than one axis",
    note = "to stack matrices, use `vstack`"
)]
pub trait Joinable<L> {}
// With a lone blanket impl, the compiler would take `L` for Fortran and report a mismatch.
impl<D> Joinable<()> for D {}
impl<D> Joinable<Fortran> for D {}
impl Joinable<Julia> for Ix0 {}
impl Joinable<Julia> for Ix1 {}
impl Joinable<Julia> for IxDyn {}

/// A part that is an array or a scalar.
pub struct Unjoined<T: ?Sized>(PhantomData<T>);

/// Starts the choice (see `operand::choice`); call `.part(language, holder)` on the result.
#[inline]
pub fn unjoined<H: Holder>(_: &H) -> candidate::First<Unjoined<H::Value>> {
    candidate::start(Unjoined(PhantomData))
}

choice! {
    mod candidate {
        /// The best guess for a type that is still unknown.
        Number,
        Array,
        Other,
    }
}

impls! {
    [impl<T: Zero> candidate::Number<Unjoined<T>>]
    [impl<T> candidate::Other<Unjoined<T>>] => {
        #[inline]
        pub fn part<L>(&self, _: L, it: impl IntoOwned<T, Copied: Copyable>) -> Outcome<ScalarPart<T>> {
            Ok(single(it.into_owned()))
        }
    }
}

impl<A, S: Storage<Elem = A> + ?Sized> candidate::Array<Unjoined<S>> {
    /// The elements in column-major order.
    pub fn part<L: Language>(
        &self,
        _: L,
        holder: impl Holder<Value = S>,
    ) -> Outcome<Part<alloc::vec::IntoIter<A>, Yes>>
    where
        A: Copyable,
        S::Dim: Joinable<L>,
    {
        let elements = map(whole::<_, Dyn>(holder.get()), A::clone);
        let copy = collect::<_, S::Dim, _>(&elements, AlignedAt::Leading, Unshared)?;
        if L::DIALECT == Dialect::Julia && copy.ndim() > 1 {
            return Err(IndexError::VectorRank { shape: copy.shape().to_vec() }.into());
        }
        Ok(Part(column_major(copy)?.into_iter(), PhantomData))
    }
}

/// The elements of an array that fills its buffer. They stay there if they lie in this order.
fn column_major<A, D: Dimension>(array: Array<A, D>) -> Outcome<Vec<A>> {
    if array.t().is_standard_layout() {
        return Ok(array.into_raw_vec_and_offset().0);
    }
    let shape = array.raw_dim();
    collected(array.reversed_axes(), shape.slice())
}
