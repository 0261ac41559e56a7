//! `a.T`, and Fortran's `transpose`.
//!
//! The field stays in the expansion, since what is no array may have one of that name. An array gives
//! way to a [`Transposed`], out of whose field the result is then taken.

use core::{cell::Cell, marker::PhantomData};

use ndarray::{Array, ArrayBase, ArrayView, ArrayViewMut, Dimension, RawData};

use crate::error::Outcome;
use crate::kernel::{AlignedAt, Cloned, collect};
use crate::operand::{
    Copyable, Held, Holder, Storage, StorageMut, Visible, VisibleMut, choice, hold_place,
    hold_place_mut, hold_value, whole,
};
use crate::types::{BlamedOn, Dyn, Honoured, Inferred, No, Unshared, Yes};

#[expect(non_snake_case, reason = "it is NumPy's name")]
pub struct Transposed<V> {
    pub T: Cell<Option<V>>,
}

type Owner<V> = Outcome<Held<Transposed<V>>>;

#[inline]
fn reversed<S: RawData, D: Dimension>(array: ArrayBase<S, D>) -> Owner<ArrayBase<S, D>> {
    Ok(hold_value(Transposed { T: Cell::new(Some(array.reversed_axes())) }))
}

/// A holder `H`, which must not be copied if `W` is `Yes`.
pub struct Transposing<H, W>(PhantomData<(H, W)>);

/// Starts the choice (see `operand::choice`). Call `.owner_of_t(language, holder)` on the result, and
/// then `.held_t(&owner.value.T)` or `.held_mutable_t(&mut owner.value.T)`.
#[inline(always)]
pub fn transposing<H, W>(_: &H, _: W) -> candidate::First<Transposing<H, W>> {
    candidate::start(Transposing(PhantomData))
}

choice! {
    mod candidate {
        /// A temporary keeps its elements.
        Moved,
        /// Its elements outlive it.
        View,
        Shared,
        Unique,
        /// A selection, or a temporary that is not ndarray's.
        Copied,
        /// It would have to be.
        Refused,
        Other,
    }
}

macro_rules! arrays {
    ($($candidate:ident[$($params:tt)*] $holder:ty, $written:ty $(where [$($bounds:tt)*])? => $result:ty,
        |$it:ident| $array:expr;)*) => {$(
        impl<$($params)*> candidate::$candidate<Transposing<$holder, $written>> {
            #[inline]
            pub fn owner_of_t<L>(&self, _: L, $it: $holder) -> Owner<$result> $(where $($bounds)*)? {
                reversed($array)
            }

            #[inline]
            pub fn held_t(&self, field: &Cell<Option<$result>>) -> Held<$result> {
                hold_value(field.take().expect("it is taken once"))
            }

            #[inline]
            pub fn held_mutable_t(&self, field: &mut Cell<Option<$result>>) -> Held<$result> {
                self.held_t(field)
            }
        }
    )*};
}

arrays! {
    Moved[S: RawData, D: Dimension, W] Held<ArrayBase<S, D>>, W => ArrayBase<S, D>, |it| it.value;
    View['v, A, D: Dimension, W] &Held<ArrayView<'v, A, D>>, W => ArrayView<'v, A, D>, |it| it.value.clone();
    Shared['a, H: Holder<Inner = &'a V>, V: Visible<Array = S> + ?Sized + 'a, S: Storage<Unstrided = No> + ?Sized + 'a, W] H, W
        where [S::Origin: Honoured<L>] => ArrayView<'a, S::Elem, S::Dim>,
        |it| it.into_inner().array().elements().into_view();
    Unique['a, H: Holder<Inner = &'a mut V>, V: VisibleMut<Array = S> + ?Sized + 'a, S: Storage<Unstrided = No> + ?Sized + 'a, W] H, W
        where [S::Origin: Honoured<L>, S: StorageMut] => ArrayViewMut<'a, S::Elem, S::Dim>,
        |it| it.into_inner().array_mut().elements_mut().into_view();
    Copied[H: Holder<Value: Visible<Array = S>>, S: Storage + ?Sized] H, No
        where [S::Origin: Honoured<L>, S::Elem: Copyable] => Array<S::Elem, S::Dim>,
        |it| collect(&Cloned(whole::<_, Dyn>(it.get().array())), AlignedAt::Trailing, Unshared)?;
}

#[diagnostic::on_unimplemented(
    message = "this has no transposed view, so it cannot be borrowed or written through `.T`",
    label = "it is a selection, or a temporary",
    note = "transpose first, and then select: for `a[rows].T`, write `a.T[:, rows]`"
)]
pub trait Strided {}

impl<H: Holder<Value: Visible>> candidate::Refused<Transposing<H, Yes>> {
    /// Never callable. The results are left open, so that no second error follows.
    pub fn owner_of_t<L, V>(&self, _: L, _: H) -> Owner<V>
    where
        H: Strided,
    {
        unreachable!("its bound never holds")
    }

    pub fn held_t<V, R>(&self, _: V) -> R {
        unreachable!("there is no owner")
    }

    pub fn held_mutable_t<V, R>(&self, field: V) -> R {
        self.held_t(field)
    }
}

impl<H, W> candidate::Other<Transposing<H, W>> {
    #[inline]
    pub fn owner_of_t<L>(&self, _: L, holder: H) -> Outcome<H> {
        Ok(holder)
    }

    #[inline]
    pub fn held_t<'a, T: ?Sized>(&self, field: &'a T) -> &'a Held<T> {
        hold_place(field)
    }

    #[inline]
    pub fn held_mutable_t<'a, T: ?Sized>(&self, field: &'a mut T) -> &'a mut Held<T> {
        hold_place_mut(field)
    }
}

/// The argument of Fortran's `transpose`. If it is no array, the result has no type, and no second
/// error follows.
#[inline(always)]
pub fn transposable<H: Holder<Value: Storage>>(
    holder: H,
) -> BlamedOn<<H::Value as Storage>::Dim, H> {
    <H::Value as Storage>::Dim::then(holder)
}
