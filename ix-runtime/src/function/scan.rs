//! Functions that make a new lane of each lane: differences, running sums, shifts and sorting.

use alloc::vec::Vec;
use core::ops::Sub;

use ndarray::{Array, Array1, CowArray, Dimension, IxDyn};

use super::along::{Along, Flat, One};
use super::summands::Summable;
use super::whole::{Function, Setting, stored};
use crate::error::{IndexError, Outcome};
use crate::kernel::{
    AlignedAt, Cloned, Narrow, PerAxis, allocate, array, collect, collected, shaped,
};
use crate::operand::{Node, Storage, check_difference, whole};
use crate::statement::{Bounded, with_bounds};
use crate::types::{Dim, Dyn, Language, Unshared};

/// Elements with no gaps, as layers of `len` rows. A row has `width` lanes side by side.
pub struct Packed<'a, T> {
    elements: &'a [T],
    len: usize,
    width: usize,
}

impl<'a, T> Packed<'a, T> {
    fn layers(&self) -> impl Iterator<Item = &'a [T]> + use<'a, T> {
        self.elements.chunks_exact((self.len * self.width).max(1))
    }
}

/// What becomes of lanes of `T`.
pub trait Scanner<T> {
    type Output;

    /// The length of a new lane.
    fn len(&self, len: usize) -> Outcome<usize> {
        Ok(len)
    }

    /// Adds the new lanes, laid out like the old ones.
    fn scan(&self, lanes: Packed<'_, T>, results: &mut Vec<Self::Output>) -> Outcome;
}

/// A scanner `S` along an axis `X`. With no axis, the result is a vector.
pub struct Scan<S, X>(pub S, pub X);
/// The same with no axis, where the result has the array's shape.
pub struct ScanInShape<S>(pub S, pub Flat);

impl<L, N, S, X> Function<(L, N)> for Scan<S, One<X>>
where
    L: Language,
    N: Node<Item: Clone>,
    S: Scanner<N::Item>,
    X: Along<N::Rank>,
{
    type Output = Bounded<L, N, S::Output>;

    fn apply(self, values: (L, N)) -> Outcome<Self::Output> {
        let Self(scanner, One(axis)) = self;
        with_bounds::<L, _, _>(&values.1, || {
            let array = stored(&values)?;
            along(&scanner, axis.axis(array.ndim())?, array)
        })
    }
}

impl<L: Language, N: Node<Item: Clone>, S: Scanner<N::Item>> Function<(L, N)> for Scan<S, Flat> {
    type Output = Array1<S::Output>;

    fn apply(self, values: (L, N)) -> Outcome<Self::Output> {
        flat(&self.0, &stored(&values)?).map(Array1::from_vec)
    }
}

impl<L: Language, N: Node<Item: Clone>, S: Scanner<N::Item>> Function<(L, N)> for ScanInShape<S> {
    type Output = Array<S::Output, Dim<N::Rank>>;

    fn apply(self, values: (L, N)) -> Outcome<Self::Output> {
        let array = stored(&values)?;
        Ok(shaped(array.shape(), flat(&self.0, &array)?))
    }
}

#[inline(never)]
fn along<T: Clone, S: Scanner<T>, D: Dimension>(
    scanner: &S,
    axis: usize,
    mut given: CowArray<'_, T, IxDyn>,
) -> Outcome<Array<S::Output, D>> {
    if given.as_slice_memory_order().is_none() || given.strides().iter().any(|&it| it < 0) {
        given = collect(&Cloned(whole::<_, Dyn>(&given)), AlignedAt::Trailing, Unshared)?.into();
    }
    let (mut shape, axes) = (PerAxis::from_slice(given.shape()), given.layout().fastest_first());
    let width = axes.iter().take_while(|&&it| it != axis).map(|&it| shape[it]).product();
    let len = shape[axis];
    shape[axis] = scanner.len(len)?;
    let mut results = allocate(&shape)?;
    if !shape.contains(&0) {
        let elements = given.as_slice_memory_order().expect("a new array has no gaps");
        scanner.scan(Packed { elements, len, width }, &mut results)?;
    }
    Ok(array(&shape, axes, results))
}

/// Takes all elements as one lane, in row-major order.
#[inline(never)]
fn flat<T: Clone, S: Scanner<T>>(
    scanner: &S,
    given: &CowArray<'_, T, IxDyn>,
) -> Outcome<Vec<S::Output>> {
    let copy;
    let elements = match given.as_slice() {
        Some(elements) => elements,
        None => {
            copy = collected(given.iter().cloned(), given.shape())?;
            &copy
        }
    };
    let len = scanner.len(elements.len())?;
    let mut results = allocate(&[len])?;
    if len > 0 {
        scanner.scan(Packed { elements, len: elements.len(), width: 1 }, &mut results)?;
    }
    Ok(results)
}

/// What `D` makes of each element and the one before it, so many times over.
pub struct Diff<'n, N, D>(&'n N, D);

pub fn differences<N>(order: &N) -> Diff<'_, N, Less> {
    Diff(order, Less)
}

/// The same of a mask.
pub fn changes<N>(order: &N) -> Diff<'_, N, Unequal> {
    Diff(order, Unequal)
}

pub struct Less;
pub struct Unequal;

pub trait Difference<T> {
    fn of(later: &T, earlier: &T) -> T;
}

#[diagnostic::on_unimplemented(
    message = "values of type `{Self}` have no differences",
    note = "convert a mask with `as`, as in `m as i8`"
)]
pub trait Differing: Sub<Output = Self> + Clone {}

#[diagnostic::do_not_recommend]
impl<T: Sub<Output = T> + Clone> Differing for T {}

impl<T: Differing> Difference<T> for Less {
    #[inline(always)]
    fn of(later: &T, earlier: &T) -> T {
        // These may be counts or positions, which at home have a sign.
        check_difference(later, earlier);
        later.clone() - earlier.clone()
    }
}

impl Difference<bool> for Unequal {
    #[inline(always)]
    fn of(later: &bool, earlier: &bool) -> bool {
        later != earlier
    }
}

impl<T: Clone, N: Setting, D: Difference<T>> Scanner<T> for Diff<'_, N, D> {
    type Output = T;

    fn len(&self, len: usize) -> Outcome<usize> {
        match self.0.widen() {
            ..0 => Err(IndexError::NegativeOrder.into()),
            order => Ok((len as i128 - order).max(0) as usize),
        }
    }

    fn scan(&self, lanes: Packed<'_, T>, results: &mut Vec<T>) -> Outcome {
        let order = self.0.widen() as usize;
        let less = |(later, earlier): (&T, &T)| D::of(later, earlier);
        for mut layer in lanes.layers() {
            let mut room;
            for _ in 1..order {
                room = collected(
                    layer[lanes.width..].iter().zip(layer).map(less),
                    &[layer.len() - lanes.width],
                )?;
                layer = &room;
            }
            match order {
                0 => results.extend_from_slice(layer),
                _ => results.extend(layer[lanes.width..].iter().zip(layer).map(less)),
            }
        }
        Ok(())
    }
}

/// The sum up to each element.
pub struct CumSum;
/// The count up to each element of a mask, as a `usize`,
pub struct CumCount;
/// or for Julia as an `isize`.
pub struct SignedCumCount;

impl<T: Summable> Scanner<T> for CumSum {
    type Output = T;

    fn scan(&self, lanes: Packed<'_, T>, results: &mut Vec<T>) -> Outcome {
        results.extend_from_slice(lanes.elements);
        add_up(results, &lanes)
    }
}

macro_rules! counts {
    ($($scanner:ty: $count:ty;)*) => {$(
        impl Scanner<bool> for $scanner {
            type Output = $count;

            fn scan(&self, lanes: Packed<'_, bool>, results: &mut Vec<$count>) -> Outcome {
                results.extend(lanes.elements.iter().map(|&flag| <$count>::from(flag)));
                add_up(results, &lanes)
            }
        }
    )*};
}

counts! {
    CumCount: usize;
    SignedCumCount: isize;
}

/// Adds to each of some `values`, which are laid out like the lanes, all those before it.
fn add_up<T: Summable, U>(values: &mut [T], &Packed { len, width, .. }: &Packed<'_, U>) -> Outcome {
    let add = |total: &T, value: &T| match Narrow::new() {
        Some(narrow) => narrow.fit((narrow.widen(total) + narrow.widen(value)).into()),
        None => Ok(total.clone() + value.clone()),
    };
    for layer in values.chunks_exact_mut(len * width) {
        let (mut totals, rest) = layer.split_at_mut(width);
        if let [first] = totals {
            let mut total = first.clone();
            for value in rest {
                total = add(&total, value)?;
                *value = total.clone();
            }
            continue;
        }
        for row in rest.chunks_exact_mut(width) {
            for (value, total) in row.iter_mut().zip(totals) {
                *value = add(total, value)?;
            }
            totals = row;
        }
    }
    Ok(())
}

/// Moves each element on by so many places, and those at the end round to the start,
pub struct Roll<'n, N>(pub &'n N);
/// or the other way, as Fortran's `cshift` does.
pub struct RollBack<'n, N>(pub &'n N);

impl<T: Clone, N: Setting> Scanner<T> for Roll<'_, N> {
    type Output = T;

    fn scan(&self, lanes: Packed<'_, T>, results: &mut Vec<T>) -> Outcome {
        RollBack(&(lanes.len as i128 - self.0.widen() % lanes.len as i128)).scan(lanes, results)
    }
}

impl<T: Clone, N: Setting> Scanner<T> for RollBack<'_, N> {
    type Output = T;

    fn scan(&self, lanes: Packed<'_, T>, results: &mut Vec<T>) -> Outcome {
        let first = self.0.widen().rem_euclid(lanes.len as i128) as usize;
        for layer in lanes.layers() {
            let (head, tail) = layer.split_at(first * lanes.width);
            results.extend_from_slice(tail);
            results.extend_from_slice(head);
        }
        Ok(())
    }
}

/// The positions that would sort a lane. Equal elements keep their order, and NaN comes last.
pub struct ArgSort;

impl<T: PartialOrd + Clone> Scanner<T> for ArgSort {
    type Output = usize;

    fn scan(&self, lanes: Packed<'_, T>, results: &mut Vec<usize>) -> Outcome {
        let (mut lane, is_nan) = (allocate::<(T, usize)>(&[lanes.len])?, |it: &T| it.ne(it));
        results.resize(lanes.elements.len(), 0);
        let layers = lanes.layers().zip(results.chunks_exact_mut(lanes.len * lanes.width));
        for (layer, results) in layers {
            for first in 0..lanes.width {
                lane.clear();
                lane.extend(layer[first..].iter().step_by(lanes.width).cloned().zip(0..));
                // With the positions as a tie-break, this is stable and needs no memory.
                lane.sort_unstable_by(|(a, i), (b, j)| {
                    a.partial_cmp(b).unwrap_or_else(|| is_nan(a).cmp(&is_nan(b))).then(i.cmp(j))
                });
                for (result, (_, position)) in
                    results[first..].iter_mut().step_by(lanes.width).zip(&lane)
                {
                    *result = *position;
                }
            }
        }
        Ok(())
    }
}
