//! Which elements an index selects.

use std::iter::{repeat_n, successors};

use super::{Dialect, Fit, Grid, Item, broadcast_shape, fit};
use crate::Observe;

/// The answer to a valid index.
#[derive(Debug)]
pub struct Selected<T> {
    /// The selected elements.
    pub grid: Grid<T>,
    /// The lower bounds that Julia would give them.
    pub lower: Vec<isize>,
}

/// An axis of the array.
#[derive(Clone, Copy)]
struct Axis {
    len: isize,
    /// The first position, or `None` in a 0-based dialect.
    lower: Option<isize>,
}

/// What one item gives the result: for each of its own positions, coordinates on the axes that it
/// covers, or `None` if they are out of bounds.
struct Part {
    points: Grid<Option<Vec<usize>>>,
    first_axis: usize,
    /// The number of its item, if NumPy counts that as an advanced index.
    advanced: Option<usize>,
    lower: isize,
}

/// The elements of `array` that `items` select, unless the dialect refuses the index.
pub fn select<T: Clone>(
    dialect: Dialect,
    array: &Grid<T>,
    lower: &[isize],
    items: &[Item],
) -> Option<Selected<T>> {
    let (rank, covered) = (array.shape.len(), items.iter().map(Item::covers).sum::<usize>());
    let ellipses = items.iter().filter(|item| matches!(item, Item::Ellipsis)).count();
    if dialect == Dialect::Julia && items.len() == 1 && covered == 1 && rank != 1 {
        return select(dialect, &Grid::line(array.listed(true)), &[1], items);
    }
    let fits = match dialect {
        Dialect::NumPy | Dialect::Outer => covered <= rank,
        Dialect::Julia => ellipses > 0 || array.shape.iter().skip(covered).all(|&len| len == 1),
        Dialect::Fortran => covered == rank,
    };
    if !fits || ellipses > 1 {
        return None;
    }

    // Julia imagines further axes, each with the single position 1.
    let axes: Vec<Axis> = (0..rank.max(covered))
        .map(|axis| Axis {
            len: *array.shape.get(axis).unwrap_or(&1) as isize,
            lower: dialect.is_one_based().then(|| *lower.get(axis).unwrap_or(&1)),
        })
        .collect();
    let implied = (ellipses == 0 && !dialect.is_one_based()).then_some(&Item::Ellipsis);
    let (mut parts, mut first_axis) = (Vec::new(), 0);
    for (number, item) in items.iter().chain(implied).enumerate() {
        let expanded = match item {
            Item::Ellipsis => repeat_n(&Item::Full, axes.len() - covered),
            item => repeat_n(item, 1),
        };
        for item in expanded {
            let axes = &axes[first_axis..][..item.covers()];
            let is_advanced = matches!(
                item,
                Item::Position(_) | Item::Indices(_) | Item::Mask(_) | Item::Positive(_)
            );
            parts.push(Part {
                points: points(dialect, item, axes)?,
                first_axis,
                advanced: is_advanced.then_some(number),
                lower: if let Item::Full = item { axes[0].lower.unwrap_or(1) } else { 1 },
            });
            first_axis += axes.len();
        }
    }

    let groups = if dialect == Dialect::NumPy { pair_up(parts)? } else { apart(parts) };
    if groups.iter().flatten().any(|part| part.points.cells.contains(&None)) {
        return None;
    }
    let (mut shape, mut lower) = (Vec::new(), Vec::new());
    for group in &groups {
        shape.extend(&group[0].points.shape);
        lower.resize(shape.len(), group[0].lower);
    }
    let mut source = vec![0; axes.len()];
    let grid = Grid::from_fn(&shape, |mut position| {
        for group in &groups {
            for part in group {
                let point = part.points.at(position).as_ref().unwrap();
                source[part.first_axis..][..point.len()].copy_from_slice(point);
            }
            position = &position[group[0].points.shape.len()..];
        }
        array.at(&source).clone()
    });
    Some(Selected { grid, lower })
}

/// Gives each part axes of its own.
fn apart(parts: Vec<Part>) -> Vec<Vec<Part>> {
    parts.into_iter().map(|part| vec![part]).collect()
}

/// Broadcasts the advanced parts into one group, and puts that where NumPy does.
fn pair_up(parts: Vec<Part>) -> Option<Vec<Vec<Part>>> {
    let Some(first) = parts.iter().position(|part| part.advanced.is_some()) else {
        return Some(apart(parts));
    };
    let (mut advanced, basic): (Vec<_>, _) =
        parts.into_iter().partition(|it| it.advanced.is_some());
    let shapes: Vec<&[usize]> = advanced.iter().map(|part| &part.points.shape[..]).collect();
    let shape = broadcast_shape(&shapes)?;
    for part in &mut advanced {
        // An integer is checked even if nothing is selected.
        if part.points.shape.is_empty() {
            part.points.cells[0].as_ref()?;
        }
        part.points = fit(&part.points, &shape, Fit::Trailing)?;
    }
    let items: Vec<usize> = advanced.iter().filter_map(|part| part.advanced).collect();
    let adjacent = items.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let mut groups = apart(basic);
    groups.insert(if adjacent { first } else { 0 }, advanced);
    Some(groups)
}

fn points(dialect: Dialect, item: &Item, axes: &[Axis]) -> Option<Grid<Option<Vec<usize>>>> {
    let on_axis = |index: &isize| Some(vec![axes[0].locate(*index)?]);
    let line = |positions: Vec<isize>| Grid::line(positions).map(|&at| Some(vec![at as usize]));
    let true_points = |flags: Grid<bool>| {
        let fits = flags.shape.iter().zip(axes).all(|(&len, axis)| len as isize == axis.len);
        let all = Grid::from_fn(&flags.shape, |at| flags.at(at).then(|| at.to_vec()));
        let chosen = all.listed(dialect.is_one_based()).into_iter().filter(Option::is_some);
        fits.then(|| Grid::line(chosen.collect()))
    };
    Some(match *item {
        Item::Position(index) => Grid::new(&[], vec![on_axis(&index)]),
        Item::Full => line((0..axes[0].len).collect()),
        Item::Slice(start, stop, step) => line(axes[0].slice(start, stop, step)?),
        Item::Range(range) => line(axes[0].range(range)?),
        Item::Triplet(first, limit, step) => {
            let within = |&at: &isize| if step > 0 { at <= limit } else { at >= limit };
            Grid::line(count_from(first, step)?.take_while(within).collect()).map(on_axis)
        }
        Item::NewAxis => Grid::line(vec![Some(Vec::new())]),
        Item::Ellipsis => unreachable!("it has been expanded"),
        Item::Indices(ref indices) if dialect == Dialect::Fortran && indices.ndim() != 1 => None?,
        Item::Indices(ref indices) => indices.observe().map(on_axis),
        Item::Mask(ref mask) => true_points(mask.observe())?,
        Item::Positive(ref numbers) => true_points(numbers.observe().map(|&number| number > 0))?,
        Item::NotMask(ref mask) => true_points(mask.observe().map(|&flag| !flag))?,
        Item::Points(ref points) => points
            .observe()
            .map(|point| point.0.iter().zip(axes).map(|(&at, axis)| axis.locate(at)).collect()),
        Item::NotIndices(ref indices) => {
            let mut flags = vec![true; axes[0].len as usize];
            for &index in indices {
                flags[axes[0].locate(index)?] = false;
            }
            true_points(Grid::line(flags))?
        }
    })
}

/// `first`, `first + step` and so on, unless the step is 0.
fn count_from(first: isize, step: isize) -> Option<impl Iterator<Item = isize>> {
    (step != 0).then(|| successors(Some(first), move |at| at.checked_add(step)))
}

impl Axis {
    fn wrap(self, index: isize) -> isize {
        if index < 0 { index + self.len } else { index }
    }

    fn locate(self, index: isize) -> Option<usize> {
        let position = self.lower.map_or(Some(self.wrap(index)), |it| index.checked_sub(it))?;
        (0..self.len).contains(&position).then_some(position as usize)
    }

    fn slice(self, start: Option<isize>, stop: Option<isize>, step: isize) -> Option<Vec<isize>> {
        let [start, stop] = [start, stop].map(|bound| bound.map(|bound| self.wrap(bound)));
        Some(if step > 0 {
            let stop = stop.unwrap_or(self.len).min(self.len);
            count_from(start.unwrap_or(0).max(0), step)?.take_while(|&at| at < stop).collect()
        } else {
            let (start, stop) = (start.unwrap_or(self.len).min(self.len - 1), stop.unwrap_or(-1));
            count_from(start, step)?.take_while(|&at| at > stop.max(-1)).collect()
        })
    }

    fn range(self, ndarray::Slice { start, end, step }: ndarray::Slice) -> Option<Vec<isize>> {
        let (start, end) = (self.wrap(start), end.map_or(self.len, |end| self.wrap(end)));
        let all = count_from(if step > 0 { start } else { end - 1 }, step)?;
        let fits = (0..=self.len).contains(&start) && (0..=self.len).contains(&end);
        fits.then(|| all.take_while(|at| (start..end).contains(at)).collect())
    }
}
