//! An expression of `bool` as a mask that is never stored.

use super::{Measured, Node};
use crate::error::Outcome;
use crate::kernel::{PerAxis, Predicate};
use crate::operand::IndexValue;
use crate::resolve::{Flags, Pick, Visitor};
use crate::types::{Count, Dialect, Language, Origin, effect};

/// A node with its shape and any lower bounds worked out.
pub struct LazyMask<N>(Predicate<N>, Option<PerAxis<isize>>);

impl<N: Node<Item = bool>> LazyMask<N> {
    #[inline]
    pub(crate) fn new<L: Language>(node: N) -> Outcome<Self> {
        if const { L::DIALECT.is_one_based() } {
            node.check_shapes::<L>()?;
        }
        if const { N::Origin::IS_OFFSET && matches!(L::DIALECT, Dialect::Julia) } {
            let lower = <dyn Measured>::lower(&node, L::DIALECT)?;
            return Ok(Self(
                Predicate::new::<L::Sharing>(node, L::DIALECT.aligned_at())?,
                Some(lower),
            ));
        }
        match Predicate::new::<L::Sharing>(node, L::DIALECT.aligned_at()) {
            Ok(predicate) => Ok(Self(predicate, None)),
            Err(error) => Err(error),
        }
    }

    pub(crate) fn pick(&self) -> Pick<'_> {
        Pick::Mask(self.0.mask(), self.1.as_deref())
    }
}

/// The marker of a [`LazyMask`].
pub struct Lazy;

#[diagnostic::do_not_recommend]
impl<N: Node<Item = bool>> IndexValue<Lazy> for LazyMask<N> {
    type Dim = ndarray::Ix0;
    type Effect<R: Count> = effect::Mask<N::Rank, N::Origin>;

    #[inline]
    fn visit<'i, V: Visitor<'i> + ?Sized>(&'i self, visitor: &mut V) -> Outcome {
        visitor.pick(self.pick())
    }

    #[inline]
    fn as_mask(&self) -> Option<(Pick<'_>, impl Flags)> {
        Some((self.pick(), &self.0.source))
    }
}
