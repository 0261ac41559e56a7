//! `w[0] = a + b`, which gives an element that is itself an array a new one, of any shape.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ndarray::{ArcArray, Array, ArrayD, Dimension};

use super::{Gatherable, Repeatable, Subscript, Values, Write};
use crate::error::{IndexError, Outcome};
use crate::kernel::{Fit, collect};
use crate::operand::{Node, Storage};
use crate::types::{Element, Language, No, Plain, Unshared};

/// An array that can be made from new elements of type `T`.
pub trait Rebuilt<T>: Storage + Sized {
    /// `None` if they do not have its rank, or its fixed length.
    fn rebuilt(elements: ArrayD<T>) -> Option<Self>;
}

impl<T, D: Dimension> Rebuilt<T> for Array<T, D> {
    fn rebuilt(elements: ArrayD<T>) -> Option<Self> {
        elements.into_dimensionality().ok()
    }
}

impl<T, D: Dimension> Rebuilt<T> for ArcArray<T, D> {
    fn rebuilt(elements: ArrayD<T>) -> Option<Self> {
        Array::rebuilt(elements).map(Self::from)
    }
}

impl<T> Rebuilt<T> for Vec<T> {
    fn rebuilt(elements: ArrayD<T>) -> Option<Self> {
        // A new vector fills its buffer, in order.
        (elements.ndim() == 1).then(|| elements.into_raw_vec_and_offset().0)
    }
}

impl<T, const N: usize> Rebuilt<T> for [T; N] {
    fn rebuilt(elements: ArrayD<T>) -> Option<Self> {
        Vec::rebuilt(elements)?.try_into().ok()
    }
}

/// Values `V` that make up one new element of type `A`.
pub struct Replacement<V, A>(pub(super) V, pub(super) PhantomData<A>);

impl<V: Values, A> Values for Replacement<V, A> {
    type Item = A;
    type Many = No;
    type Origin = Plain;
    type Lent = V::Lent;
}

impl<A: Rebuilt<V::Item>, N, V: Repeatable> Write<A, N, Replacement<V, A>> for Element {
    fn write<I: Gatherable, L: Language, O, U>(
        target: Subscript<'_, &mut A, I, L, Self, N, O>,
        _: Fit,
        Replacement(values, _): Replacement<V, A>,
    ) -> Outcome {
        let (slot, kept) = (target.index.element(target.elements)?, &mut None);
        let node = values.node(kept);
        node.check_shapes::<L>()?;
        let elements: ArrayD<_> = collect(&node, L::DIALECT.aligned_at(), Unshared)?;
        let value = elements.shape().to_vec();
        let misfit = || IndexError::ValueShape { value, target: slot.layout().shape().to_vec() };
        *slot = A::rebuilt(elements).ok_or_else(misfit)?;
        Ok(())
    }
}
