//! Products of vectors and matrices, which ndarray computes.

use ndarray::linalg::{general_mat_mul, general_mat_vec_mul};
use ndarray::{Array, Array2, ArrayView, ArrayView1, ArrayView2, Dimension, Ix1, LinalgScalar};
use num_complex::Complex;
use num_traits::Zero;

use super::whole::{Function, stored};
use crate::error::{IndexError, Outcome};
use crate::kernel::{Order, allocate, array, collected, filled, shaped};
use crate::operand::Node;
use crate::operand::number::mapped_as;
use crate::types::{Count, Dim, Dyn, Flag, Language, Minus, Plus, Rank};

/// The product with a second factor, as values.
pub struct Dot<'v, V>(pub &'v V);
/// Fortran's `dot_product`, which takes vectors and conjugates the first.
pub struct DotProduct<'v, V>(pub &'v V);
/// Each element times each of a second factor.
pub struct Outer<'v, V>(pub &'v V);

#[diagnostic::on_unimplemented(
    message = "a product takes vectors and matrices, and this factor is neither",
    label = "expected rank 1 or 2",
    note = "to scale, write `*`; for a stack of matrices, loop over its first axis"
)]
pub trait FactorRank: Count {}

impls! {
    #[diagnostic::do_not_recommend]
    [impl FactorRank for Rank<1>] [impl FactorRank for Rank<2>] [impl FactorRank for Dyn] => {}
}

#[diagnostic::on_unimplemented(
    message = "`dot_product` takes two vectors",
    note = "for a matrix, write `matmul`"
)]
pub trait VectorRank: Count {}

impls!(#[diagnostic::do_not_recommend] [impl VectorRank for Rank<1>] [impl VectorRank for Dyn] => {});

#[diagnostic::on_unimplemented(
    message = "elements of types `{Self}` and `{T}` have no product",
    label = "both factors must hold numbers of one type",
    note = "convert one with `as`, which takes arrays too, as in `(x as f64)`"
)]
pub trait Multiplies<T>: Sized {
    fn same<D>(factor: ArrayView<'_, T, D>) -> ArrayView<'_, Self, D>;
}

#[diagnostic::do_not_recommend]
impl<T> Multiplies<T> for T {
    #[inline(always)]
    fn same<D>(factor: ArrayView<'_, T, D>) -> ArrayView<'_, T, D> {
        factor
    }
}

#[diagnostic::on_unimplemented(
    message = "a product takes numbers, and `{Self}` is not one",
    note = "convert a mask with `as`, as in `(m as f64)`; in generic code, ask for ndarray's `LinalgScalar`"
)]
pub trait Multiplicand: LinalgScalar {}

#[diagnostic::do_not_recommend]
impl<T: LinalgScalar> Multiplicand for T {}

type Rest<A, B> = Minus<Plus<<A as Node>::Rank, <B as Node>::Rank>, Rank<2>>;
type IsScalar<A, B> = <Rest<A, B> as Count>::IsZero;

impl<L, A, B> Function<(L, A)> for Dot<'_, (L, B)>
where
    L: Language,
    A: Node<Item: Multiplicand + Multiplies<B::Item>, Rank: FactorRank>,
    B: Node<Rank: FactorRank>,
{
    type Output = <IsScalar<A, B> as Flag>::Pick<A::Item, Array<A::Item, Dim<Rest<A, B>>>>;

    #[inline]
    fn apply(self, left: (L, A)) -> Outcome<Self::Output> {
        let (left, right) =
            (stored::<_, _, Dim<A::Rank>>(&left)?, stored::<_, _, Dim<B::Rank>>(self.0)?);
        let (left, right) = (left.view(), A::Item::same(right.view()));
        match const { IsScalar::<A, B>::VALUE } {
            true => inner(left, right).map(IsScalar::<A, B>::then),
            false => product(left, right).map(IsScalar::<A, B>::otherwise),
        }
    }
}

impl<L, A, B> Function<(L, A)> for DotProduct<'_, (L, B)>
where
    L: Language,
    A: Node<Item: Multiplicand + Multiplies<B::Item>, Rank: VectorRank>,
    B: Node<Rank: VectorRank>,
{
    type Output = A::Item;

    #[inline]
    fn apply(self, left: (L, A)) -> Outcome<A::Item> {
        let (mut left, right) =
            (stored::<_, _, Dim<A::Rank>>(&left)?, stored::<_, _, Dim<B::Rank>>(self.0)?);
        if conjugate(&A::Item::zero()).is_some() {
            let conjugates = left.iter().filter_map(conjugate);
            left = shaped(left.shape(), collected(conjugates, left.shape())?).into();
        }
        inner(left.view(), A::Item::same(right.view()))
    }
}

/// The conjugate, if it is a complex number.
#[inline(always)]
fn conjugate<T>(value: &T) -> Option<T> {
    mapped_as(value, |z: Complex<f64>| z.conj()).or(mapped_as(value, |z: Complex<f32>| z.conj()))
}

impl<L, A, B> Function<(L, A)> for Outer<'_, (L, B)>
where
    L: Language,
    A: Node<Item: Multiplicand + Multiplies<B::Item>>,
    B: Node,
{
    type Output = Array2<A::Item>;

    #[inline]
    fn apply(self, left: (L, A)) -> Outcome<Self::Output> {
        let (left, right) =
            (stored::<_, _, Dim<A::Rank>>(&left)?, stored::<_, _, Dim<B::Rank>>(self.0)?);
        outer(left.view(), A::Item::same(right.view()))
    }
}

fn outer<T: Multiplicand, A: Dimension, B: Dimension>(
    left: ArrayView<'_, T, A>,
    right: ArrayView<'_, T, B>,
) -> Outcome<Array2<T>> {
    let shape = [left.len(), right.len()];
    let mut products = allocate(&shape)?;
    for &factor in left.iter().take(if right.is_empty() { 0 } else { usize::MAX }) {
        match right.as_slice() {
            Some(right) => products.extend(right.iter().map(|&it| factor * it)),
            None => right.iter().for_each(|&it| products.push(factor * it)),
        }
    }
    Ok(shaped(&shape, products))
}

/// Checks the ranks and the inner lengths.
#[inline]
fn check(left: &[usize], right: &[usize]) -> Outcome {
    match (left, right) {
        ([inner] | [_, inner], [other] | [other, _]) if inner == other => Ok(()),
        _ => Err(IndexError::ProductShape { left: left.into(), right: right.into() }.into()),
    }
}

#[inline]
fn fixed<T, D: Dimension, E: Dimension>(view: ArrayView<'_, T, D>) -> ArrayView<'_, T, E> {
    view.into_dimensionality().expect("the rank has been looked at")
}

fn inner<T: Multiplicand, A: Dimension, B: Dimension>(
    left: ArrayView<'_, T, A>,
    right: ArrayView<'_, T, B>,
) -> Outcome<T> {
    if let Some(rank) = [left.ndim(), right.ndim()].into_iter().find(|&rank| rank != 1) {
        return Err(IndexError::NotAVector { rank }.into());
    }
    check(left.shape(), right.shape())?;
    Ok(fixed::<_, _, Ix1>(left).dot(&fixed::<_, _, Ix1>(right)))
}

/// As ndarray's `dot`, but a result that is too large is an error.
fn product<T: Multiplicand, A: Dimension, B: Dimension, D: Dimension>(
    left: ArrayView<'_, T, A>,
    right: ArrayView<'_, T, B>,
) -> Outcome<Array<T, D>> {
    check(left.shape(), right.shape())?;
    let product = match (left.ndim(), right.ndim()) {
        (2, 2) if const { !matches!(D::NDIM, Some(1)) } => {
            matrices(fixed(left), fixed(right))?.into_dimensionality()
        }
        (2, _) if const { !matches!(D::NDIM, Some(2)) } => {
            matrix_and_vector(fixed(left), fixed(right))?.into_dimensionality()
        }
        (_, 2) if const { !matches!(D::NDIM, Some(2)) } => {
            matrix_and_vector(fixed(right).reversed_axes(), fixed(left))?.into_dimensionality()
        }
        _ => ndarray::arr0(inner(left, right)?).into_dimensionality(),
    };
    Ok(product.expect("the type was worked out as the rank was"))
}

fn matrices<T: Multiplicand>(
    left: ArrayView2<'_, T>,
    right: ArrayView2<'_, T>,
) -> Outcome<Array2<T>> {
    let shape = [left.nrows(), right.ncols()];
    let by_columns = left.strides()[0] == 1 && right.strides()[0] == 1;
    let order = if by_columns { Order::ColumnMajor } else { Order::RowMajor };
    let mut product = array(&shape, order.fastest_first(2), filled(T::zero(), &shape)?);
    general_mat_mul(T::one(), &left, &right, T::zero(), &mut product);
    Ok(product)
}

fn matrix_and_vector<T: Multiplicand>(
    matrix: ArrayView2<'_, T>,
    vector: ArrayView1<'_, T>,
) -> Outcome<Array<T, Ix1>> {
    let mut product = Array::from_vec(filled(T::zero(), &[matrix.nrows()])?);
    general_mat_vec_mul(T::one(), &matrix, &vector, T::zero(), &mut product);
    Ok(product)
}
