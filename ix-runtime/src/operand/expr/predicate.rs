//! An expression of `bool` as a mask that is never stored.

use super::Node;
use crate::error::Outcome;
use crate::kernel::{PerAxis, Predicate, Source};
use crate::operand::IndexValue;
use crate::resolve::{Pick, Visitor};
use crate::types::{Count, Dialect, Origin, effect};

/// A node with its shape and any lower bounds worked out.
pub struct Computed<N>(Predicate<N>, Option<PerAxis<isize>>);

impl<N: Node<Item = bool>> Computed<N> {
    pub(crate) fn new(node: N, dialect: Dialect) -> Outcome<Self> {
        node.check_shapes(dialect)?;
        let has_bounds = N::Origin::IS_OFFSET && dialect == Dialect::Julia;
        let lower = has_bounds.then(|| node.extent(dialect)).transpose()?.map(|it| it.lower());
        Ok(Self(Predicate::new(node, dialect.side())?, lower))
    }

    pub(crate) fn pick(&self) -> Pick<'_> {
        Pick::Mask(self.0.mask(), self.1.as_deref())
    }
}

/// The marker of a [`Computed`] mask.
pub struct Lazy;

#[diagnostic::do_not_recommend]
impl<N: Node<Item = bool>> IndexValue<Lazy> for Computed<N> {
    type Dim = ndarray::Ix0;
    type Effect<R: Count> = effect::Mask<N::Rank, N::Origin>;

    #[inline(always)]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        visitor.pick(self.pick())
    }

    #[inline(always)]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Source<Item = bool>)> {
        Some((self.pick(), &self.0.source))
    }
}
