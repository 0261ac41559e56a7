//! Makes up shapes, indices and values: mostly valid, mostly small, and now and then of a size at
//! which the kernels change their ways.

use ix_runtime::julia::CartesianIndex;
use ndarray::ArrayD;

use super::forms::Base;
use crate::{
    Element, Entropy, Seeded, draw_array,
    model::{Dialect, Fit, Item},
};

/// Lengths around a short run, a block of flags, a chunk of offsets, and a table or piece.
const THRESHOLDS: [usize; 18] =
    [15, 16, 17, 31, 63, 64, 65, 127, 128, 130, 200, 511, 512, 513, 2047, 2048, 2049, 4100];
/// About the most elements that an array or a result has.
const MOST: usize = 9000;

/// The variants of [`Item`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Position,
    Full,
    Slice,
    Range,
    Triplet,
    NewAxis,
    Ellipsis,
    Indices,
    Mask,
    Positive,
    Points,
    NotIndices,
    NotMask,
}

impl Kind {
    fn is_mask(self) -> bool {
        matches!(self, Self::Mask | Self::Positive | Self::NotMask)
    }
}

/// An array's shape, and an index for it.
#[derive(Debug)]
pub struct Case {
    pub shape: Vec<usize>,
    /// For [`Base::Selection`], the `outer` index that makes the base of the array.
    pub selection: Vec<Item>,
    /// The lower bounds of the base.
    pub lower: Vec<isize>,
    pub items: Vec<Item>,
}

/// A shape of this rank.
pub fn draw_shape(entropy: &mut impl Entropy, rank: usize) -> Vec<usize> {
    let is_large = entropy.one_in(6);
    draw_shape_within(entropy, rank, is_large, MOST)
}

fn draw_shape_within(
    entropy: &mut impl Entropy,
    rank: usize,
    is_large: bool,
    mut room: usize,
) -> Vec<usize> {
    let (mut shape, first) = (vec![1; rank], entropy.below(rank.max(1)));
    for axis in (first..rank).chain(0..first) {
        let fitting = &THRESHOLDS[..THRESHOLDS.partition_point(|&len| len <= room)];
        shape[axis] = if is_large && !fitting.is_empty() && (axis == first || entropy.one_in(3)) {
            entropy.pick(fitting)
        } else if entropy.one_in(30) {
            0
        } else {
            1 + entropy.below(room.clamp(1, 5))
        };
        room /= shape[axis].max(1);
    }
    shape
}

/// A mask that is empty, sparse, even, dense or full, or has long stretches of each value.
pub fn draw_flags(entropy: &mut impl Entropy, shape: &[usize]) -> ArrayD<bool> {
    let (percent, stretch) = (entropy.pick(&[50, 50, 50, 0, 4, 20, 96, 100]), entropy.one_in(5));
    let mut flag = entropy.one_in(2);
    draw_array(entropy, shape, |bulk| {
        flag = if stretch { flag ^ bulk.one_in(90) } else { bulk.below(100) < percent };
        flag
    })
}

/// A value that usually fits a target of this shape.
pub fn draw_values<A: Element>(entropy: &mut impl Entropy, shape: &[usize], fit: Fit) -> ArrayD<A> {
    let mut shape = shape.to_vec();
    let axis = entropy.below(shape.len() + 1);
    match (entropy.below(12), fit) {
        (0..6, _) | (6..11, Fit::Exact) => {}
        (6..8, Fit::Trailing) => drop(shape.drain(..axis)),
        (6..8, Fit::Leading) => shape.truncate(axis),
        (6..8, Fit::Poured) => shape = vec![shape.iter().product()],
        (8..10, Fit::Poured) => shape.retain(|&len| len != 1),
        (8..10, _) => shape.iter_mut().filter(|_| entropy.one_in(2)).for_each(|len| *len = 1),
        (10, Fit::Trailing) => shape.insert(0, 1),
        (10, Fit::Leading) => shape.push(1),
        (10, _) => shape.insert(axis, 1),
        _ if axis < shape.len() => shape[axis] += 1,
        _ => shape.reverse(),
    }
    draw_array(entropy, &shape, |bulk| A::arbitrary(bulk.below(usize::MAX)))
}

impl Case {
    /// A case with items of these kinds, or with any that a `Spec` can hold.
    pub fn draw(
        entropy: &mut impl Entropy,
        dialect: Dialect,
        base: Base,
        kinds: Option<&[Kind]>,
    ) -> Self {
        let kinds = kinds.map_or_else(|| draw_kinds(entropy), <[Kind]>::to_vec);
        let widths: Vec<usize> = kinds.iter().map(|&kind| draw_width(entropy, kind)).collect();
        let is_open = !dialect.is_one_based() && !kinds.contains(&Kind::Ellipsis);
        let is_linear = dialect == Dialect::Julia && widths == [1] && kinds != [Kind::Ellipsis];
        let rest = if is_open || is_linear { entropy.pick(&[0, 1, 0, 2]) } else { 0 };
        let rank = widths.iter().sum::<usize>() + rest;
        let mut shape = draw_shape(entropy, rank);
        let mut lower = vec![isize::from(dialect.is_one_based()); rank];
        if base == Base::Offset {
            lower.fill_with(|| entropy.between(-4, 4));
        }

        let mut axes: Vec<Axis> =
            shape.iter().zip(&lower).map(|(&len, &lower)| Axis { len, lower }).collect();
        if is_linear && rank != 1 {
            axes = vec![Axis { len: shape.iter().product(), lower: 1 }];
        }
        let is_faulty = entropy.one_in(8);
        let items = Items { entropy, dialect, is_faulty, common: None, room: MOST }
            .draw(&kinds, &widths, &axes);

        // Julia lets axes of length 1 come and go at the end; elsewhere that is mostly a mistake.
        if entropy.one_in(if dialect == Dialect::Julia { 6 } else { 30 }) {
            let len = if is_faulty { 2 } else { 1 };
            if shape.pop_if(|last| *last == len).is_none() {
                shape.push(len);
            }
            lower.resize(shape.len(), 1);
        }
        let selection = match base {
            // Repeats that follow no axis, so that the order of the writes shows.
            Base::Selection if entropy.one_in(3) => {
                let len = 1 + shape.iter().product::<usize>() / 2;
                let own = std::mem::replace(&mut shape, vec![len]);
                vec![Item::Indices(draw_array(entropy, &own, |bulk| bulk.below(len) as isize))]
            }
            Base::Selection => shape.iter_mut().map(|len| draw_source(entropy, len)).collect(),
            _ => Vec::new(),
        };
        Self { shape, selection, lower, items }
    }
}

fn draw_kinds(entropy: &mut impl Entropy) -> Vec<Kind> {
    use Kind::*;
    let all = [Indices, Indices, Indices, Mask, Mask, Position, Full, Slice, Slice, Range, NewAxis];
    let count = entropy.pick(&[1, 1, 2, 2, 2, 3, 3, 4, 5, 0]);
    let mut kinds: Vec<Kind> = (0..count).map(|_| entropy.pick(&all)).collect();
    for _ in 0..usize::from(entropy.one_in(3)) + usize::from(entropy.one_in(60)) {
        kinds.insert(entropy.below(kinds.len() + 1), Ellipsis);
    }
    kinds
}

/// How many axes an item is to cover.
fn draw_width(entropy: &mut impl Entropy, kind: Kind) -> usize {
    match kind {
        Kind::NewAxis => 0,
        Kind::Points => 2,
        Kind::Ellipsis => entropy.below(3),
        _ if kind.is_mask() => entropy.pick(&[1, 1, 1, 1, 1, 2, 2, 2, 3, 0]),
        _ => 1,
    }
}

/// An item that selects `len` positions, and sets `len` to the length of the axis that it is for.
fn draw_source(entropy: &mut impl Entropy, len: &mut usize) -> Item {
    match entropy.below(4) {
        0 => Item::Full,
        1 => Item::Slice(None, None, -1),
        _ => {
            let count = std::mem::replace(len, 1 + entropy.below(*len + 1));
            Item::Indices(draw_array(entropy, &[count], |bulk| bulk.below(*len) as isize))
        }
    }
}

#[derive(Clone, Copy)]
struct Axis {
    len: usize,
    lower: isize,
}

impl Axis {
    /// A valid position, unless the axis is empty.
    fn inside(self, entropy: &mut impl Entropy, dialect: Dialect) -> isize {
        let position = self.lower + entropy.below(self.len.max(1)) as isize;
        let wraps = !dialect.is_one_based() && entropy.one_in(3);
        position - if wraps { self.len as isize } else { 0 }
    }

    fn outside(self, entropy: &mut impl Entropy, dialect: Dialect) -> isize {
        let len = self.len as isize;
        let before = if dialect.is_one_based() { self.lower - 1 } else { -len - 1 };
        entropy.pick(&[self.lower + len, before, self.lower + len, before, isize::MAX, isize::MIN])
    }
}

/// Draws the items of one index.
struct Items<'e, E> {
    entropy: &'e mut E,
    dialect: Dialect,
    /// Whether mistakes are made.
    is_faulty: bool,
    /// In NumPy, the shape that the index arrays and masks broadcast to.
    common: Option<Vec<usize>>,
    /// By how much index arrays may still multiply the size of the result.
    room: usize,
}

impl<E: Entropy> Items<'_, E> {
    fn draw(mut self, kinds: &[Kind], widths: &[usize], mut axes: &[Axis]) -> Vec<Item> {
        let size = |axes: &[Axis]| axes.iter().map(|axis| axis.len.max(1)).product::<usize>();
        let mut slots = Vec::new();
        for (number, (&kind, &width)) in kinds.iter().zip(widths).enumerate() {
            let own = axes.split_off(..width).unwrap();
            if !matches!(kind, Kind::Position | Kind::Indices | Kind::Points) {
                self.room /= size(own);
            }
            slots.push((number, kind, own));
        }
        self.room /= size(axes);
        // The index arrays have to suit the masks, so these come first.
        slots.sort_by_key(|(_, kind, _)| !kind.is_mask());
        let mut items = vec![Item::Full; kinds.len()];
        for (number, kind, axes) in slots {
            items[number] = self.item(kind, axes);
        }
        items
    }

    fn errs(&mut self) -> bool {
        self.is_faulty && self.entropy.one_in(2)
    }

    fn item(&mut self, kind: Kind, axes: &[Axis]) -> Item {
        let dialect = self.dialect;
        match kind {
            Kind::Position if self.errs() => Item::Position(axes[0].outside(self.entropy, dialect)),
            Kind::Position => Item::Position(axes[0].inside(self.entropy, dialect)),
            Kind::Full => Item::Full,
            Kind::NewAxis => Item::NewAxis,
            Kind::Ellipsis => Item::Ellipsis,
            Kind::Slice => {
                let reach = axes[0].len as isize + 2;
                let [start, stop] = [(); 2]
                    .map(|()| self.entropy.one_in(3).then(|| self.entropy.between(-reach, reach)));
                Item::Slice(start, stop, self.step())
            }
            Kind::Range => {
                let len = axes[0].len as isize;
                let slack = isize::from(self.errs()) * len;
                let start = self.entropy.between(0, len / 2) - self.entropy.pick(&[0, len]);
                let end =
                    self.entropy.one_in(2).then(|| self.entropy.between(-len / 3, len) + slack);
                Item::Range(ndarray::Slice { start, end, step: self.step() })
            }
            Kind::Triplet => {
                let (step, slack) = (self.step(), isize::from(self.errs()) * 2);
                let [a, b] = [(); 2].map(|()| axes[0].inside(self.entropy, dialect));
                let (low, high) = (a.min(b) - slack, a.max(b) + slack);
                let ascends = (step > 0) != self.entropy.one_in(10);
                if ascends {
                    Item::Triplet(low, high, step)
                } else {
                    Item::Triplet(high, low, step)
                }
            }
            Kind::Indices => Item::Indices(self.indices(axes[0])),
            Kind::NotIndices => Item::NotIndices(self.indices(axes[0])),
            Kind::Points => {
                let shape = self.index_shape();
                let draw = |bulk: &mut Seeded| [0, 1].map(|k| axes[k].inside(bulk, dialect));
                let mut points = draw_array(self.entropy, &shape, |it| CartesianIndex(draw(it)));
                if let Some(point) = self.spoil(&mut points) {
                    let axis = self.entropy.below(2);
                    point.0[axis] = axes[axis].outside(self.entropy, dialect);
                }
                Item::Points(points)
            }
            Kind::Mask => Item::Mask(self.mask(axes)),
            Kind::NotMask => Item::NotMask(self.mask(axes)),
            Kind::Positive => {
                let mask = self.mask(axes);
                let mut numbers =
                    draw_array(self.entropy, mask.shape(), |it| it.between(0, 9) as i8);
                numbers.zip_mut_with(&mask, |it, &flag| *it = if flag { *it + 1 } else { -*it });
                Item::Positive(numbers)
            }
        }
    }

    fn step(&mut self) -> isize {
        if self.errs() && self.entropy.one_in(3) {
            return 0;
        }
        self.entropy.pick(&[1, 1, 1, 1, -1, -1, 2, -2, 3, -5])
    }

    /// The element that is to be made wrong, if any.
    fn spoil<'a, T>(&mut self, array: &'a mut ArrayD<T>) -> Option<&'a mut T> {
        let number = self.errs().then(|| self.entropy.below(array.len().max(1)))?;
        array.iter_mut().nth(number)
    }

    fn index_shape(&mut self) -> Vec<usize> {
        if let Some(mut shape) = self.common.clone() {
            shape.drain(..self.entropy.pick(&[0, 0, 0, 1, 2]).min(shape.len()));
            shape.iter_mut().filter(|_| self.entropy.one_in(4)).for_each(|len| *len = 1);
            if self.errs() && self.entropy.one_in(3) {
                shape.push(2);
            }
            return shape;
        }
        let is_vector = self.dialect == Dialect::Fortran && !self.errs();
        let rank = if is_vector { 1 } else { self.entropy.pick(&[1, 1, 1, 1, 2, 2, 3, 0]) };
        let is_large = self.entropy.one_in(8);
        let shape = draw_shape_within(self.entropy, rank, is_large, self.room);
        self.room /= shape.iter().product::<usize>().max(1);
        self.common = (self.dialect == Dialect::NumPy).then(|| shape.clone());
        shape
    }

    fn indices(&mut self, axis: Axis) -> ArrayD<isize> {
        let (mut shape, dialect) = (self.index_shape(), self.dialect);
        // Fortran writes only through distinct positions.
        let is_distinct =
            dialect == Dialect::Fortran && shape.len() == 1 && !self.entropy.one_in(8);
        if is_distinct {
            shape[0] = self.entropy.pick(&[shape[0].min(axis.len), axis.len.min(self.room)]);
        }
        let mut indices = draw_array(self.entropy, &shape, |bulk| axis.inside(bulk, dialect));
        if is_distinct {
            let (mut unused, mut bulk) =
                (Vec::from_iter(0..axis.len as isize), self.entropy.bulk());
            indices
                .map_inplace(|it| *it = axis.lower + unused.swap_remove(bulk.below(unused.len())));
        }
        if let Some(index) = self.spoil(&mut indices) {
            *index = axis.outside(self.entropy, dialect);
        }
        indices
    }

    fn mask(&mut self, axes: &[Axis]) -> ArrayD<bool> {
        let mut shape: Vec<usize> = axes.iter().map(|axis| axis.len).collect();
        if let Some(len) = shape.last_mut().filter(|_| self.errs()) {
            *len = self.entropy.pick(&[*len + 1, 1]);
        }
        let mut mask = draw_flags(self.entropy, &shape);
        if let Some([count]) = self.common.as_deref() {
            // As many true flags as the first mask has, or else one.
            let (mut left, mut bulk) = (mask.len(), self.entropy.bulk());
            let mut wanted = if *count <= left { *count } else { 1 };
            for flag in &mut mask {
                *flag = bulk.below(left) < wanted;
                (left, wanted) = (left - 1, wanted - usize::from(*flag));
            }
        } else if self.dialect == Dialect::NumPy {
            self.common = Some(vec![mask.iter().filter(|&&flag| flag).count()]);
        }
        mask
    }
}
