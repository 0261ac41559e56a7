//! The kinds of work that a language `Permits`, and what each asks of its types if threads do it.

use core::marker::PhantomData;

/// A subscript of class `K` with the items `I`, on elements that are borrowed as `R` says.
pub struct Picking<K, R, I>(PhantomData<(K, R, I)>);
/// A write of values `V` to such a subscript, whose elements are `A`.
pub struct Writing<K, A, I, V>(PhantomData<(K, A, I, V)>);
/// An expression `N`, which has an array in it if `Many` is `Yes`.
pub struct Computing<Many, N>(PhantomData<(Many, N)>);
/// A function `F` of all the values of `N`. It may hold a second expression.
pub struct Applying<F, N>(PhantomData<(F, N)>);

#[cfg(feature = "rayon")]
mod crossing {
    use super::{Applying, Computing, Picking, Writing};
    use crate::kernel::Source;
    use crate::statement::Values;
    use crate::types::{Crosses, Either, Element, Gather, No, View, Yes};

    // These have no loop of their own.
    impls! {
        [impl Crosses for ()]
        [impl<A, I> Crosses for Picking<Element, &A, I>]
        [impl<A, I> Crosses for Picking<View, &A, I>]
        [impl<K, A, I> Crosses for Picking<K, &mut A, I>]
        [impl<A, I, V> Crosses for Writing<Element, A, I, V>]
        [impl<N> Crosses for Computing<No, N>] => {}
    }

    impls! {
        [impl<A: Send + Sync, I: Sync> Crosses for Picking<Gather, &A, I>]
        [impl<A: Send + Sync, I: Sync> Crosses for Picking<Either, &A, I>]
        [impl<A: Send + Sync, I, V: Values<Lent: Sync> + Sync> Crosses for Writing<View, A, I, V>]
        [impl<A: Send + Sync, I: Sync, V: Values<Lent: Sync> + Sync> Crosses for Writing<Gather, A, I, V>]
        [impl<A: Send + Sync, I: Sync, V: Values<Lent: Sync> + Sync> Crosses for Writing<Either, A, I, V>]
        [impl<N: Source<Item: Send> + Sync> Crosses for Computing<Yes, N>]
        [impl<F: Sync, N: Source<Item: Send + Sync> + Sync> Crosses for Applying<F, N>] => {}
    }
}
