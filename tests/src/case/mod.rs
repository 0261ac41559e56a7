//! Draws an array, an index and something to do with them, and compares the crate with the model,
//! and `par_idx!` with `idx!`.

mod draw;
mod forms;

use ndarray::{ArrayD, ArrayViewD};
use num_complex::Complex;

use self::{
    draw::{Case, draw_values},
    forms::{Base, Form},
};
pub use self::{
    draw::{draw_flags, draw_shape},
    forms::spec_of,
};
use crate::{
    Boxed, Element, Entropy, Layout, Observe, THREADS,
    model::{self, Dialect, Fit, Grid, Item, Selected},
    on_threads,
};

/// A fuzzer stops at any panic, even at one that is caught.
#[allow(unexpected_cfgs)]
const SURVIVES_PANICS: bool = !cfg!(fuzzing);

/// What became of a case in which the crate and the model agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Both refuse it.
    Refused,
    /// Both select this many elements.
    Selected(usize),
}

/// Checks one case of any kind, and panics if the crate and the model differ.
pub fn check_case(entropy: &mut impl Entropy) -> Verdict {
    let dialect = entropy.pick(&[Dialect::NumPy, Dialect::Outer, Dialect::Julia, Dialect::Fortran]);
    if dialect.is_one_based() || entropy.one_in(4) {
        return check_written_out(entropy, dialect);
    }
    match entropy.below(6) {
        0 => check_zero_based::<u8>(entropy, dialect),
        1 => check_zero_based::<i16>(entropy, dialect),
        2 => check_zero_based::<i32>(entropy, dialect),
        3 => check_zero_based::<f64>(entropy, dialect),
        4 => check_zero_based::<Complex<f64>>(entropy, dialect),
        _ => check_zero_based::<Boxed>(entropy, dialect),
    }
}

/// Checks one case of a 0-based dialect, with any items, on elements of type `A`.
pub fn check_zero_based<A: Element>(entropy: &mut impl Entropy, dialect: Dialect) -> Verdict {
    check_one_of(entropy, &forms::zero_based::<A>(), dialect)
}

/// Checks one case whose items are written out in the macro.
pub fn check_written_out(entropy: &mut impl Entropy, dialect: Dialect) -> Verdict {
    check_one_of(entropy, forms::WRITTEN_OUT, dialect)
}

/// A way to change the selected elements.
#[derive(Debug)]
enum Write<A> {
    Fill(A),
    /// Broadcasts, except in Fortran.
    Assign(ArrayD<A>),
    /// Julia's `=`.
    Pour(ArrayD<A>),
    AddScalar(A),
    Add(ArrayD<A>),
    /// Goes through the result of `mut`.
    Mix(ArrayD<A>),
}

fn check_one_of<A: Element>(
    entropy: &mut impl Entropy,
    forms: &[Form<A>],
    dialect: Dialect,
) -> Verdict {
    let forms: Vec<&Form<A>> = forms.iter().filter(|form| form.dialect == dialect).collect();
    let form = entropy.pick(&forms);
    let case = Case::draw(entropy, dialect, form.base, form.kinds);
    if entropy.one_in(3) {
        check_read(entropy, form, &case)
    } else {
        check_write(entropy, form, &case)
    }
}

/// Where in the buffer the selected elements lie, given where all of the array's do.
fn locate<A>(form: &Form<A>, case: &Case, addresses: ArrayViewD<usize>) -> Option<Selected<usize>> {
    let mut base = addresses.observe();
    if form.base == Base::Selection {
        base = model::select(Dialect::Outer, &base, &[], &case.selection).unwrap().grid;
    }
    model::select(form.dialect, &base, &case.lower, &case.items)
}

fn check_read<A: Element>(entropy: &mut impl Entropy, form: &Form<A>, case: &Case) -> Verdict {
    let broadcasts = entropy.one_in(5);
    let stored = |&len: &usize| if broadcasts && entropy.one_in(2) { 1 } else { len };
    let stored: Vec<usize> = case.shape.iter().map(stored).collect();
    let layout = Layout::draw(entropy, &stored);
    let buffer: Vec<A> = (0..layout.capacity()).map(A::arbitrary).collect();
    let addresses: Vec<usize> = (0..buffer.len()).collect();
    let (array, addresses) = (layout.view(&buffer), layout.view(&addresses));
    let selected = locate(form, case, addresses.broadcast(&*case.shape).unwrap());

    let has_bounds = form.dialect == Dialect::Julia && form.base == Base::Offset;
    let expected = selected.as_ref().map(|Selected { grid, lower }| {
        let lower = (has_bounds && !lower.is_empty()).then(|| lower.clone());
        (grid.map(|&address| buffer[address].clone()), lower)
    });
    let array = array.broadcast(&*case.shape).unwrap();
    let [read, borrowed] = (form.read)(&array, case);
    if read.is_ok() || SURVIVES_PANICS {
        let shared = on_threads(entropy.pick(&THREADS), || (form.shared_read)(&array, case));
        assert_eq!(
            shared,
            read.clone().map_err(|it| it.to_string()),
            "{form} in {layout:?}\n{case:?}"
        );
    }
    for (how, seen) in [("read", read), ("ref", borrowed)] {
        let seen = seen.map(|(grid, lower)| (grid, lower.filter(|lower| !lower.is_empty())));
        assert!(
            seen.as_ref().ok() == expected.as_ref(),
            "{how} of {form} in {layout:?}\n{case:?}\ngave {seen:?}\nexpected {expected:?}"
        );
    }
    selected.map_or(Verdict::Refused, |selected| Verdict::Selected(selected.grid.cells.len()))
}

fn check_write<A: Element>(entropy: &mut impl Entropy, form: &Form<A>, case: &Case) -> Verdict {
    let layout = Layout::draw(entropy, &case.shape);
    let mut buffer: Vec<A> = (0..layout.capacity()).map(A::arbitrary).collect();
    let addresses: Vec<usize> = (0..buffer.len()).collect();
    let repeats = form.dialect == Dialect::Fortran && case.items.iter().any(has_repeats);
    let target = locate(form, case, layout.view(&addresses)).filter(|_| !repeats).map(|it| it.grid);

    let write = Write::draw(entropy, form.dialect, target.as_ref().map_or(&[], |it| &it.shape));
    let expected = target.as_ref().and_then(|target| write.apply(form.dialect, &buffer, target));
    let before = buffer.clone();
    let outcome = (form.write)(&mut layout.view_mut(&mut buffer), case, &write);
    // The whole buffer is compared, so that a write into a gap shows.
    assert!(
        outcome.is_ok() == expected.is_some() && buffer == *expected.as_ref().unwrap_or(&before),
        "{write:?} to {form} in {layout:?}\n{case:?}\ngave {outcome:?}, {buffer:?}\nexpected {expected:?}"
    );
    if !matches!(write, Write::Mix(_)) && (outcome.is_ok() || SURVIVES_PANICS) {
        let mut shared = before;
        let seen = on_threads(entropy.pick(&THREADS), || {
            (form.shared_write)(&mut layout.view_mut(&mut shared), case, &write);
        });
        let expected = (outcome.map_err(|it| it.to_string()), buffer);
        assert_eq!((seen, shared), expected, "{write:?} to {form} in {layout:?}\n{case:?}");
    }
    expected.and(target).map_or(Verdict::Refused, |target| Verdict::Selected(target.cells.len()))
}

fn has_repeats(item: &Item) -> bool {
    let mut seen = std::collections::BTreeSet::new();
    matches!(item, Item::Indices(indices) if !indices.iter().all(|index| seen.insert(index)))
}

/// The rule for the value of a write that is not Julia's `=`.
fn usual_fit(dialect: Dialect) -> Fit {
    match dialect {
        Dialect::NumPy | Dialect::Outer => Fit::Trailing,
        Dialect::Julia => Fit::Leading,
        Dialect::Fortran => Fit::Exact,
    }
}

impl<A: Element> Write<A> {
    fn draw(entropy: &mut impl Entropy, dialect: Dialect, shape: &[usize]) -> Self {
        let (scalar, fit) = (A::arbitrary(!entropy.below(256)), usual_fit(dialect));
        match entropy.below(if dialect == Dialect::Fortran { 3 } else { 6 }) {
            0 => Self::Fill(scalar),
            1 => Self::Mix(draw_array_of(entropy, shape)),
            3 => Self::AddScalar(scalar),
            4 => Self::Add(draw_values(entropy, shape, fit)),
            5 if dialect == Dialect::Julia => Self::Pour(draw_values(entropy, shape, Fit::Poured)),
            _ => Self::Assign(draw_values(entropy, shape, fit)),
        }
    }

    /// The buffer after this write to the addresses in `target`, unless the value does not fit.
    fn apply(&self, dialect: Dialect, before: &[A], target: &Grid<usize>) -> Option<Vec<A>> {
        let (values, fit) = match self {
            Self::Fill(value) | Self::AddScalar(value) => {
                (Grid::new(&[], vec![value.clone()]), Fit::Exact)
            }
            Self::Assign(values) | Self::Add(values) => (values.observe(), usual_fit(dialect)),
            Self::Pour(values) => (values.observe(), Fit::Poured),
            Self::Mix(values) => (values.observe(), Fit::Trailing),
        };
        let column_major = dialect.is_one_based() && !matches!(self, Self::Mix(_));
        let values = model::fit(&values, &target.shape, fit)?.listed(column_major);
        let mut after = before.to_vec();
        for (address, value) in target.listed(column_major).into_iter().zip(values) {
            match self {
                Self::Mix(_) => after[address].mix(value),
                Self::Add(_) | Self::AddScalar(_) => {
                    after[address] = before[address].clone();
                    after[address] += value;
                }
                _ => after[address] = value,
            }
        }
        Some(after)
    }
}

/// Values for the last few axes of `shape`, which always broadcast to it.
fn draw_array_of<A: Element>(entropy: &mut impl Entropy, shape: &[usize]) -> ArrayD<A> {
    let shape = &shape[entropy.below(shape.len() + 1)..];
    crate::draw_array(entropy, shape, |bulk| A::arbitrary(bulk.below(usize::MAX)))
}
