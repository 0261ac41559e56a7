//! The shape of an expression, worked out operator by operator in code that is compiled once.

use alloc::boxed::Box;

use smallvec::SmallVec;

use super::Node;
use crate::error::{IndexError, Outcome};
use crate::kernel::{Listed, PerAxis, inspect};
use crate::resolve::{Extent, Join};
use crate::types::Dialect;

/// A stack of extents: an array pushes its own, and an operator joins the top two.
pub struct Extents {
    dialect: Dialect,
    stack: SmallVec<[Extent; 8]>,
    error: Option<Box<IndexError>>,
}

impl Extents {
    pub(super) fn push(&mut self, array: &dyn Listed, lower: &[isize]) {
        self.stack.push(
            inspect(array, |it| {
                it.shapes().next().map(|shape| Extent::new(shape, lower, self.dialect))
            })
            .unwrap_or_default(),
        );
    }

    pub(super) fn join(&mut self, join: Join) {
        let [right, left] = [(); 2].map(|()| self.stack.pop().unwrap_or_default());
        match left.join(right, join, self.dialect) {
            Ok(extent) => self.stack.push(extent),
            Err(error) => _ = self.error.get_or_insert(error),
        }
    }
}

/// A [`Node`] without its type.
pub trait Measured: Listed {
    fn measure_in(&self, extents: &mut Extents);
}

impl<N: Node> Measured for N {
    fn measure_in(&self, extents: &mut Extents) {
        self.measure(extents);
    }
}

impl dyn Measured + '_ {
    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        let mut extents = Extents { dialect, stack: SmallVec::new(), error: None };
        self.measure_in(&mut extents);
        extents.error.map_or_else(|| Ok(extents.stack.pop().unwrap_or_default()), Err)
    }

    /// The lower bounds of its values.
    pub(crate) fn lower(&self, dialect: Dialect) -> Outcome<PerAxis<isize>> {
        Ok(self.extent(dialect)?.lower())
    }

    pub(super) fn check_shapes(&self, dialect: Dialect, has_bounds: bool) -> Outcome {
        let are_alike = inspect(self, |operands| {
            let mut shapes = operands.shapes();
            shapes.next().is_none_or(|first| shapes.all(|shape| shape.iter().eq(first)))
        });
        if are_alike && !has_bounds { Ok(()) } else { self.extent(dialect).map(drop) }
    }
}
