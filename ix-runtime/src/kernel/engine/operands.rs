//! A source without its type: the list of its arrays, for the code that is compiled once.

use alloc::boxed::Box;

use smallvec::SmallVec;

use super::{Source, Stage};
use crate::error::{IndexError, Outcome};
use crate::kernel::{AlignedAt, Identity, Layout, Order, PerAxis, Threads, checked_len, is_plain};

/// An array that a source reads.
#[derive(Clone, Copy)]
pub struct Operand<'s> {
    pub(in crate::kernel) first: *const u8,
    /// The size of an element in bytes.
    pub(in crate::kernel) size: usize,
    pub(crate) layout: Layout<'s>,
    /// Whether an element's bytes may stand in for it.
    pub(in crate::kernel) is_plain: bool,
    /// Whether it is a part of the mutably borrowed array. Its elements are then `Copy`.
    pub(in crate::kernel) is_alias: bool,
}

impl<'s> Operand<'s> {
    #[inline]
    pub(in crate::kernel) fn new<A>(first: *const A, layout: Layout<'s>) -> Self {
        let (size, is_plain) = (size_of::<A>(), is_plain::<A>());
        Self { first: first.cast(), size, layout, is_plain, is_alias: false }
    }

    /// No array, but a way to have a walk work out the offsets of this layout.
    #[inline]
    pub(in crate::kernel) fn offsets(layout: Layout<'s>) -> Self {
        Self { first: core::ptr::null(), size: 1, layout, is_plain: false, is_alias: false }
    }
}

/// A [`Source`], as far as its type can be forgotten.
pub trait Listed {
    fn list_in<'s>(&'s self, operands: &mut Operands<'s>);
}

impl<S: Source> Listed for S {
    fn list_in<'s>(&'s self, operands: &mut Operands<'s>) {
        self.list(operands);
    }
}

/// The index arrays of one gather.
pub trait Indices {
    /// Finds the first that is out of bounds.
    fn check(&self, threads: Threads) -> Outcome;
}

/// The arrays of a source. A 27-point stencil fits on the stack.
#[derive(Default)]
pub struct Operands<'s> {
    pub(in crate::kernel) arrays: SmallVec<[Operand<'s>; 32]>,
    gathers: SmallVec<[&'s dyn Indices; 16]>,
    pub(super) stages: SmallVec<[Stage<'s>; 8]>,
    /// The mutably borrowed array that its aliases are parts of.
    owner: Option<Identity>,
    /// Whether it holds more than numbers, so that computing a value may be slow or have an effect.
    pub(in crate::kernel) is_opaque: bool,
    /// Whether threads may compute its values side by side.
    pub(in crate::kernel) is_shared: bool,
    #[cfg(feature = "rayon")]
    pub(in crate::kernel) pace: Option<&'static crate::kernel::Pace>,
}

impl<'s> Operands<'s> {
    /// Lists `source`, which may read no mutably borrowed array but `owner`.
    pub(in crate::kernel) fn add(&mut self, source: &'s dyn Listed, owner: Option<Identity>) {
        source.list_in(self);
        assert!(self.owner.is_none() || self.owner == owner);
    }

    #[inline]
    pub(in crate::kernel) fn push(&mut self, operand: Operand<'s>) {
        self.is_opaque |= !operand.is_plain;
        self.arrays.push(operand);
    }

    /// Adds a part of the array `owner`, or a copy that has none.
    #[inline]
    pub(super) fn push_alias(&mut self, operand: Operand<'s>, owner: &Option<Identity>) {
        assert!(owner.is_none_or(|owner| *self.owner.get_or_insert(owner) == owner));
        self.push(Operand { is_alias: owner.is_some(), ..operand });
    }

    pub(super) fn push_gather(&mut self, indices: &'s dyn Indices) {
        self.gathers.push(indices);
    }

    /// Whether a value may take much longer than plain arithmetic does.
    #[inline]
    pub(in crate::kernel) fn is_heavy(&self) -> bool {
        self.is_opaque || !self.stages.is_empty()
    }

    #[inline]
    pub(in crate::kernel) fn threads(&self) -> Threads {
        let threads = Threads::new(self.is_shared);
        #[cfg(feature = "rayon")]
        let threads = threads.computing(self);
        threads
    }

    /// Bounds-checks the indices of the gathers.
    pub(in crate::kernel) fn check(&self) -> Outcome {
        self.check_on(Threads::new(self.is_shared))
    }

    pub(in crate::kernel) fn check_on(&self, threads: Threads) -> Outcome {
        self.gathers.iter().try_for_each(|indices| indices.check(threads))
    }

    /// The shape that they broadcast to.
    pub(in crate::kernel) fn shape(&self, aligned_at: AlignedAt) -> Outcome<PerAxis<usize>> {
        common_shape(&self.arrays, aligned_at)
    }

    pub(crate) fn shapes(&self) -> impl Iterator<Item = &[usize]> {
        self.arrays.iter().map(|operand| operand.layout.shape())
    }

    /// The order that follows the memory of the first one that has a preference.
    pub(in crate::kernel) fn order(&self) -> Order {
        preferred_order(&self.arrays)
    }
}

pub(super) fn common_shape(
    arrays: &[Operand<'_>],
    aligned_at: AlignedAt,
) -> Outcome<PerAxis<usize>> {
    let mut shape = PerAxis::new();
    for Operand { layout, .. } in arrays {
        if shape.is_empty() {
            layout.axes().for_each(|(len, _)| shape.push(len));
        } else if !layout.has_shape(&shape) {
            aligned_at.broadcast(&mut shape, layout.shape())?;
        }
    }
    checked_len(&shape)?;
    Ok(shape)
}

pub(super) fn preferred_order(arrays: &[Operand<'_>]) -> Order {
    arrays.iter().find_map(|operand| operand.layout.order()).unwrap_or(Order::RowMajor)
}

/// Lends the list of a source that is looked at, but not read.
pub(crate) fn inspect<T>(source: &dyn Listed, look: impl FnOnce(&Operands<'_>) -> T) -> T {
    let mut operands = Operands::default();
    source.list_in(&mut operands);
    look(&operands)
}

/// Bounds-checks the indices of a source's gathers.
pub(crate) fn check_gathers(source: &dyn Listed, is_shared: bool) -> Outcome {
    inspect(source, |operands| operands.check_on(Threads::new(is_shared)))
}

/// The error behind an index that a loop has found out of bounds.
#[cold]
pub(in crate::kernel) fn stray(source: &dyn Listed) -> Box<IndexError> {
    check_gathers(source, false).expect_err("a gather and its check apply the same bounds")
}
