//! Reads the answers that `tests/oracles/companions.py` records.

use std::{fmt::Debug, str::FromStr};

use ndarray::{Array, ArrayBase, ArrayD, Axis, Data, Dimension, Slice};

const ANSWERS: &str = include_str!("../../fixtures/companions.txt");

/// One call, and what NumPy made of it.
pub struct Case {
    line: &'static str,
    arguments: Vec<&'static str>,
    answer: &'static str,
}

/// The cases of one function, of which there must be some.
pub fn cases(name: &str) -> Vec<Case> {
    let parse = |line: &'static str| {
        let (call, answer) = line.split_once(" => ")?;
        let mut parts = call.split('|').map(str::trim);
        (parts.next()? == name).then(|| Case { line, arguments: parts.collect(), answer })
    };
    let all: Vec<_> = ANSWERS.lines().filter_map(parse).collect();
    assert!(!all.is_empty(), "nothing is recorded for {name}");
    all
}

fn numbers<A: FromStr<Err: Debug>>(text: &str) -> Vec<A> {
    text.split_terminator(',').map(|number| number.parse().unwrap()).collect()
}

fn arrays<A: FromStr<Err: Debug>>(text: &str) -> Vec<ArrayD<A>> {
    let array = |text: &str| {
        let (shape, elements) = text.trim().split_once(':').unwrap();
        ArrayD::from_shape_vec(numbers::<usize>(shape), numbers(elements)).unwrap()
    };
    text.split_terminator(';').map(array).collect()
}

impl Case {
    pub fn arrays(&self, argument: usize) -> Vec<ArrayD<i64>> {
        arrays(self.arguments[argument])
    }

    pub fn array(&self, argument: usize) -> ArrayD<i64> {
        self.arrays(argument).remove(0)
    }

    pub fn scalar<A: FromStr<Err: Debug> + Copy>(&self, argument: usize) -> A {
        arrays::<A>(self.arguments[argument])[0][[]]
    }

    /// Compares several arrays with NumPy's. `None` is a refusal.
    pub fn check_all<A: FromStr<Err: Debug> + PartialEq + Debug>(
        &self,
        got: Option<Vec<ArrayD<A>>>,
    ) {
        assert_eq!(got, (self.answer != "error").then(|| arrays(self.answer)), "{}", self.line);
    }

    pub fn check<A, D: Dimension>(&self, got: Option<ArrayBase<impl Data<Elem = A>, D>>)
    where
        A: FromStr<Err: Debug> + PartialEq + Debug + Clone,
    {
        self.check_all(got.map(|array| vec![array.to_owned().into_dyn()]));
    }
}

pub const LAYOUTS: usize = 5;

/// Equal arrays: row-major, column-major, with rotated axes, reversed, and with gaps.
pub fn layouts<A: Clone + Default>(array: &ArrayD<A>) -> [ArrayD<A>; LAYOUTS] {
    let (shape, rank) = (array.shape(), array.ndim());
    let blank = |lengths: Vec<usize>| Array::default(lengths);
    let stepped = |step: isize| {
        let mut all = blank(shape.iter().map(|len| len * step.unsigned_abs()).collect());
        (0..rank).for_each(|axis| all.slice_axis_inplace(Axis(axis), Slice::new(0, None, step)));
        all
    };
    let rotated = blank((0..rank).map(|axis| shape[(axis + rank - 1) % rank]).collect())
        .permuted_axes((0..rank).map(|axis| (axis + 1) % rank).collect::<Vec<_>>());
    let transposed = blank(shape.iter().rev().copied().collect()).reversed_axes();
    [stepped(1), transposed, rotated, stepped(-1), stepped(2)].map(|mut layout| {
        layout.assign(array);
        layout
    })
}
