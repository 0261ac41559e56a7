//! Index arrays of every integer type, in every layout, broadcast ones included.

use ix_runtime::{OffsetArray, PrimitiveInteger, julia, try_idx};
use ix_tests::{
    Entropy, Observe, Seeded, draw_array, draw_shape,
    model::{Dialect, Item, select},
};
use ndarray::{ArrayD, ArrayViewD};

use crate::for_seeds;

/// An index array for an axis from `low` to `high`, which now and then holds an extreme.
fn draw<I: Copy + TryFrom<isize>>(
    entropy: &mut Seeded,
    shape: &[usize],
    (low, high): (isize, isize),
    extremes: [I; 2],
) -> ArrayD<I> {
    let stored: Vec<usize> = shape.iter().map(|&len| entropy.pick(&[len, len, len, 1])).collect();
    let mut indices = draw_array(entropy, &stored, |bulk| {
        I::try_from(bulk.between(low, high)).or(I::try_from(high)).ok().unwrap()
    });
    let spoiled = entropy.below(3 * indices.len() + 1);
    indices.iter_mut().skip(spoiled).take(1).for_each(|index| *index = entropy.pick(&extremes));
    indices
}

fn as_item<I: Copy + TryInto<isize>>(indices: &ArrayViewD<I>) -> Item {
    Item::Indices(indices.mapv(|index| index.try_into().unwrap_or(isize::MAX)))
}

fn check<I: PrimitiveInteger + TryFrom<isize> + TryInto<isize>>(extremes: [I; 2]) {
    for_seeds(250, |entropy| {
        let (rows, columns) = (entropy.between(1, 120), entropy.between(1, 3));
        let a = draw_array(entropy, &[rows as usize, columns as usize], |it| it.below(9999) as i32);
        let rank = 1 + entropy.below(2);
        let shape = draw_shape(entropy, rank);

        let v = draw(entropy, &shape, (-rows, rows - 1), extremes);
        let w = draw(entropy, &shape[rank - 1..], (-columns, columns - 1), extremes);
        let (v, w) = (v.broadcast(&*shape).unwrap(), w.view());
        let expected =
            |items: &[Item]| Some(select(Dialect::NumPy, &a.observe(), &[], items)?.grid);
        assert_eq!(try_idx![a; v].ok().map(|it| it.observe()), expected(&[as_item(&v)]));
        assert_eq!(try_idx!(a[:, 0][v]).ok(), try_idx![a; v, 0].ok());
        let pairs = expected(&[as_item(&v), as_item(&w)]);
        assert_eq!(try_idx![a; v, w].ok().map(|it| it.observe()), pairs);

        let mut b = a.clone();
        assert_eq!(try_idx![b; v, w = -1].is_ok(), pairs.is_some());
        let is_hit = |old: i32| pairs.as_ref().is_some_and(|pairs| pairs.cells.contains(&old));
        assert!(a.iter().zip(&b).all(|(&old, &new)| new == old || (new == -1 && is_hit(old))));
        assert!(try_idx![b; v, w].iter().flatten().all(|&new| new == -1));

        let lower = entropy.between(1 - rows, 5);
        let v = draw(entropy, &shape, (lower, lower + rows - 1), extremes);
        let (v, b) = (v.broadcast(&*shape).unwrap(), OffsetArray::new(a.view(), [lower, 1]));
        let expected = select(Dialect::Julia, &a.observe(), &[lower], &[as_item(&v), Item::Full]);
        assert_eq!(
            julia::try_idx![b; v, :].ok().map(|it| it.observe()),
            expected.map(|it| it.grid)
        );
    });
}

macro_rules! integers {
    ($($int:ident)*) => {$(
        #[test]
        fn $int() {
            check([$int::MIN, $int::MAX]);
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
