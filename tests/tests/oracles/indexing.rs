//! NumPy's answers to indices that are data. They hold the model to account as well as the crate.

use ix_runtime::{outer, try_idx};
use ix_tests::{
    Layout, Observe, Seeded,
    model::{Dialect, Grid, Item, select},
    spec_of, unless_refused,
};
use ndarray::{ArrayD, IxDyn};

use crate::{answer, array, numbers};

const CASES: &str = include_str!("../../fixtures/numpy_indexing.txt");

fn item(text: &str) -> Item {
    let (kind, rest) = text.split_once(' ').unwrap_or((text, ""));
    let parts: Vec<Option<isize>> = rest.split(' ').map(|part| part.parse().ok()).collect();
    match kind {
        "position" => Item::Position(parts[0].unwrap()),
        "slice" => Item::Slice(parts[0], parts[1], parts[2].unwrap_or(1)),
        "newaxis" => Item::NewAxis,
        "ellipsis" => Item::Ellipsis,
        "indices" => Item::Indices(array::<IxDyn>(rest).mapv(|index| index as isize)),
        "mask" => Item::Mask(array::<IxDyn>(rest).mapv(|flag| flag == 1)),
        _ => panic!("unknown item `{text}`"),
    }
}

/// The result of a read, or the array after a write. A write that fails must change nothing.
macro_rules! carry_out {
    ($($attempt:ident)::+, $a:ident, $spec:ident, $action:ident) => {{
        let before = $a.clone();
        let succeeded = match $action.split_once(' ').map(|(sign, it)| (sign, array::<IxDyn>(it))) {
            None => return $($attempt)::+![$a; $spec].ok().map(|result| result.observe()),
            Some(("=", value)) => $($attempt)::+![$a; $spec = value].is_ok(),
            Some(("+=", value)) => $($attempt)::+![$a; $spec += value].is_ok(),
            Some((_, value)) => {
                let mut selection = $($attempt)::+![mut $a; $spec].unwrap();
                unless_refused("cannot be written", || selection.add_at(&value)).is_some()
            }
        };
        assert!(succeeded || $a == before);
        succeeded.then(|| $a.observe())
    }};
}

fn outcome(
    dialect: Dialect,
    mut a: ArrayD<i32>,
    items: &[Item],
    action: &str,
) -> Option<Grid<i32>> {
    let spec = spec_of(items);
    match dialect {
        Dialect::Outer => carry_out!(outer::try_idx, a, spec, action),
        _ => carry_out!(try_idx, a, spec, action),
    }
}

#[test]
fn reads_writes_and_errors() {
    let (mut entropy, mut count) = (Seeded(0), 0);
    for line in CASES.lines().filter(|line| !line.starts_with('#')) {
        let fields: Vec<&str> = line.split(" | ").collect();
        let [dialect, shape, items, action, expected] = fields[..] else { panic!("{line}") };
        let dialect = if dialect == "outer" { Dialect::Outer } else { Dialect::NumPy };
        let (items, expected) = (Vec::from_iter(items.split(", ").map(item)), answer(expected));

        let layout = Layout::draw(&mut entropy, &numbers(shape));
        let mut a = layout.own(vec![0; layout.capacity()]);
        a.iter_mut().zip(0..).for_each(|(slot, number)| *slot = number);
        if action == "read" {
            let modelled = select(dialect, &a.observe(), &[], &items).map(|it| it.grid);
            assert_eq!(modelled, expected, "the model, on {line}");
        }
        assert_eq!(outcome(dialect, a, &items, action), expected, "{line} in {layout:?}");
        count += 1;
    }
    assert_eq!(count, 2000);
}
