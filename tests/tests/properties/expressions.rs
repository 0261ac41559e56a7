//! Element-wise operators over every layout, as results, values and masks.

use ix_runtime::{fortran, idx, julia, try_idx};
use ix_tests::{
    Boxed, Element, Entropy, Layout, Observe, Seeded, draw_array, draw_flags, draw_shape,
    model::{Fit, Grid, broadcast_shape, fit},
};
use ndarray::{ArrayD, ArrayViewMutD};
use num_complex::Complex;

use crate::for_seeds;

fn any_shape(entropy: &mut Seeded) -> Vec<usize> {
    let rank = entropy.below(5);
    draw_shape(entropy, rank)
}

fn numbers(entropy: &mut Seeded, shape: &[usize]) -> ArrayD<i32> {
    draw_array(entropy, shape, |bulk| bulk.between(-9, 9) as i32)
}

/// An operand that nearly always broadcasts to `shape` by NumPy's rule.
fn operand(entropy: &mut Seeded, shape: &[usize]) -> ArrayD<i32> {
    let mut shape = shape[entropy.pick(&[0, 0, 1, 2]).min(shape.len())..].to_vec();
    for len in &mut shape {
        *len = if entropy.one_in(40) { *len + 1 } else { entropy.pick(&[*len, *len, *len, 1]) };
    }
    numbers(entropy, &shape)
}

/// `function` of the operands' elements, broadcast by NumPy's rule.
fn zipped<T, const N: usize>(
    operands: [&ArrayD<i32>; N],
    function: impl Fn([i32; N]) -> T,
) -> Option<Grid<T>> {
    let shape = broadcast_shape(&operands.map(|operand| operand.shape()))?;
    let grids = operands.map(|operand| fit(&operand.observe(), &shape, Fit::Trailing).unwrap());
    Some(Grid::from_fn(&shape, |at| function(grids.each_ref().map(|grid| *grid.at(at)))))
}

#[test]
fn operators_broadcast_by_the_dialects_rule() {
    for_seeds(600, |entropy| {
        let shape = any_shape(entropy);
        let [x, y, z] = [(); 3].map(|()| operand(entropy, &shape));
        let expected = zipped([&x, &y, &z], |[x, y, z]| (x - y) * z + 1);
        assert_eq!(try_idx!((x - y) * z + 1).ok().map(|it| it.observe()), expected);

        let tests = zipped([&x, &y, &z], |[x, y, z]| x < y || (z != 0 && x % z == 0));
        assert_eq!(try_idx!(x < y || (z != 0 && x % z == 0)).ok().map(|it| it.observe()), tests);

        let shapes = [&x, &y, &z].map(|it| it.shape()).into_iter().filter(|it| !it.is_empty());
        let conform = shapes.clone().zip(shapes.skip(1)).all(|(left, right)| left == right);
        let seen = fortran::try_idx!((x - y) * z + 1).ok().map(|it| it.observe());
        assert_eq!(seen, expected.clone().filter(|_| conform));

        // Julia's rule is NumPy's with the axes reversed.
        let (x, y, z) = (x.t(), y.t(), z.t());
        let seen = julia::try_idx!((x .- y) .* z .+ 1).ok().map(|it| it.t().observe());
        assert_eq!(seen, expected);
    });
}

#[test]
fn an_expression_is_written_through_views_and_masks() {
    for_seeds(600, |entropy| {
        let shape = any_shape(entropy);
        let (a, x, y) =
            (numbers(entropy, &shape), operand(entropy, &shape), operand(entropy, &shape));
        let expected = zipped([&a, &x, &y], |[a, x, y]| a - x * y).filter(|it| it.shape == shape);
        let mut b = a.clone();
        assert_eq!(try_idx!(b[...] -= x * y).is_ok(), expected.is_some());
        assert_eq!(b.observe(), expected.unwrap_or(a.observe()));

        let (mask, mut b) = (draw_flags(entropy, &shape), a.clone());
        idx!(b[mask] = b[mask] * 2 - a[mask] * 5);
        let flags = mask.mapv(i32::from);
        assert_eq!(
            Some(b.observe()),
            zipped([&a, &flags], |[a, m]| if m == 1 { -3 * a } else { a })
        );
    });
}

#[test]
fn a_value_that_overlaps_its_target_is_read_first() {
    for_seeds(400, |entropy| {
        let shape = draw_shape(entropy, 2);
        let mut a = numbers(entropy, &shape);
        let (before, shift) = (a.clone(), entropy.below(shape[0] + 1));
        let (mut expected, len) = (a.clone(), shape[0] - shift);
        idx!(a[shift:, :] += a[:len, ::-1] * 2);
        idx!(a[:len, :] = a[shift:, :] - a[:len, :]);
        let added = Grid::from_fn(&shape, |at| match at[0].checked_sub(shift) {
            Some(row) => before[at] + before[[row, shape[1] - 1 - at[1]]] * 2,
            None => before[at],
        });
        for (at, slot) in expected.indexed_iter_mut() {
            let [i, j] = [at[0], at[1]];
            let own = *added.at(&[i, j]);
            *slot = if i < len { added.at(&[i + shift, j]) - own } else { own };
        }
        assert_eq!(a, expected);
    });
}

#[test]
fn where_and_pack_follow_their_mask() {
    for_seeds(400, |entropy| {
        let shape = any_shape(entropy);
        let [mut a, c] = [(); 2].map(|()| numbers(entropy, &shape));
        let kept = zipped([&a, &c], |[a, c]| (a > c).then_some(c)).unwrap().listed(true);
        assert!(fortran::idx!(pack(c, a > c)).iter().eq(kept.iter().flatten()));

        let expected = zipped([&a, &c], |[a, c]| if a != 0 { c * 100 / a } else { a });
        fortran::idx!(where (a /= 0) a = c * 100 / a);
        assert_eq!(Some(a.observe()), expected);
    });
}

/// Lets `write` loose on an array of two values, and expects `update` of each `marked` one.
fn check_own_mask<A: Element>(
    entropy: &mut Seeded,
    write: impl Fn(ArrayViewMutD<A>, A, A),
    update: impl Fn(&mut A, A),
) {
    let (shape, [marked, other, value]) = (any_shape(entropy), [1, 2, 3].map(A::arbitrary));
    let layout = Layout::draw(entropy, &shape);
    let flags = draw_flags(entropy, &[layout.capacity()]);
    let mut buffer: Vec<A> =
        flags.iter().map(|&it| if it { &marked } else { &other }.clone()).collect();
    let mut expected = buffer.clone();
    for slot in layout.view_mut(&mut expected).into_iter().filter(|slot| **slot == marked) {
        update(slot, value.clone());
    }
    write(layout.view_mut(&mut buffer), marked, value);
    assert_eq!(buffer, expected, "in {layout:?}");
}

fn check_own_masks<A: Element>() {
    for_seeds(150, |entropy| {
        let assign = |slot: &mut A, value| *slot = value;
        check_own_mask::<A>(entropy, |mut a, x, y| idx!(a[a == x] = y), assign);
        check_own_mask::<A>(entropy, |mut a, x, y| idx!(a[a == x] += y), A::add_assign);
        check_own_mask::<A>(entropy, |mut a, x, y| julia::idx!(a[a .== x] .= y), assign);

        let shape = any_shape(entropy);
        let a = draw_array(entropy, &shape, |bulk| A::arbitrary(bulk.below(8)));
        let (x, all) = (A::arbitrary(0), a.observe());
        let others = |column_major| all.listed(column_major).into_iter().filter(|it| *it != x);
        assert!(idx!(a[a != x]).into_iter().eq(others(false)));
        assert!(julia::idx!(a[a .!= x]).into_iter().eq(others(true)));
    });
}

#[test]
fn a_mask_is_computed_from_its_own_array() {
    check_own_masks::<u8>();
    check_own_masks::<i16>();
    check_own_masks::<i32>();
    check_own_masks::<f64>();
    check_own_masks::<Complex<f64>>();
    check_own_masks::<Boxed>();
}
