//! How a value is spread over a shape.

use super::Grid;

/// The rule by which a value has to fit its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// Broadcasting, with the last axes lined up.
    Trailing,
    /// Broadcasting, with the first axes lined up.
    Leading,
    /// Equal shapes.
    Exact,
    /// Julia's `=`.
    Poured,
}

/// The element of `value` for each position of `shape`, unless it does not fit.
pub fn fit<T: Clone>(value: &Grid<T>, shape: &[usize], rule: Fit) -> Option<Grid<T>> {
    let reversed = || shape.iter().rev().copied().collect::<Vec<_>>();
    let squeezed = |shape: &[usize]| shape.iter().copied().filter(|&len| len != 1).collect();
    match rule {
        Fit::Leading => {
            let stretches = |(axis, len)| len == &1 || shape.get(axis) == Some(len);
            let fits = value.shape.iter().enumerate().all(stretches);
            fits.then(|| Grid::from_fn(shape, |position| value.at(position).clone()))
        }
        Fit::Trailing => Some(fit(&value.transposed(), &reversed(), Fit::Leading)?.transposed()),
        _ if value.shape.is_empty() => fit(value, shape, Fit::Leading),
        Fit::Exact => (value.shape == shape).then(|| value.clone()),
        Fit::Poured => {
            let [own, wanted]: [Vec<usize>; 2] = [squeezed(&value.shape), squeezed(shape)];
            let fits = own == wanted || value.shape == [shape.iter().product()];
            fits.then(|| Grid::new(&reversed(), value.listed(true)).transposed())
        }
    }
}

/// The shape that all of `shapes` broadcast to, with their last axes lined up.
pub fn broadcast_shape(shapes: &[&[usize]]) -> Option<Vec<usize>> {
    let mut common = vec![1; shapes.iter().map(|shape| shape.len()).max().unwrap_or(0)];
    for shape in shapes {
        for (common, &len) in common.iter_mut().rev().zip(shape.iter().rev()) {
            if *common == 1 {
                *common = len;
            } else if len != 1 && len != *common {
                return None;
            }
        }
    }
    Some(common)
}
