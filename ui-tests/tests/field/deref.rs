use std::{ops::Deref, rc::Rc};

use ix_runtime::field;

#[derive(Clone, Copy)]
struct Point {
    x: f64,
}

#[derive(Clone, Copy)]
struct Wrapper(Point);

impl Deref for Wrapper {
    type Target = Point;

    fn deref(&self) -> &Point {
        &self.0
    }
}

fn wrapped(records: &[Wrapper]) {
    field![records; x];
}

fn nested(records: &[(Rc<Point>,)]) {
    field![records; 0.x];
}

fn generic<P: Deref<Target = Point>>(records: &[P]) {
    field![records; x];
}

fn main() {}
