//! Indices of integers and slices alone. At static rank, all this inlines and never allocates.

use ndarray::{Axis, Dimension, RawArrayView, RawArrayViewMut, ShapeBuilder, StrideShape};

use super::{
    Resolver, Sink,
    frame::{Frame, Seen},
    hoist,
    space::Space,
};
use crate::{
    dialect::Rules,
    error::Outcome,
    index::{AnyItems, Items, Pick},
};

/// The address of the one element that `items` select, in a space whose first is at `base`.
#[inline(always)]
pub(crate) fn element<A>(
    base: *const A,
    space: Space<'_>,
    rules: Rules,
    items: &impl Items,
) -> Outcome<*mut A> {
    let frame = Frame::new(space, rules, items.tally())?;
    let mut sink = NoAxes;
    let mut resolver = Resolver::new(&frame, &mut sink);
    items.visit(&mut resolver).inspect_err(|_| hoist(base))?;
    Ok(base.wrapping_offset(frame.locate(resolver.finish())).cast_mut())
}

/// Whether `items` select one element that is typed as a view, because its rank is dynamic.
/// Finding it with [`element`] costs half as much as cutting a [`Window`].
#[inline(always)]
pub(crate) fn is_dynamic_element<D: Dimension>(space: &Space<'_>, items: &impl Items) -> bool {
    D::NDIM.is_none() && {
        let tally = items.tally();
        tally.keeps == 0 && tally.covers == space.rank()
    }
}

struct NoAxes;

impl Sink<'_> for NoAxes {
    fn keep(&mut self, _: usize, _: isize, _: isize) {
        unreachable!("an index that is typed as an element keeps no axis")
    }

    fn pick(&mut self, _: usize, _: Pick<'_>) -> Outcome {
        unreachable!("an index that is typed as an element holds no array")
    }
}

/// A strided part of an array, in which no element is reached more often than in the array.
pub struct Window<D> {
    offset: isize,
    shape: D,
    /// Signed numbers in `usize`s, as ndarray keeps them. So are the lower bounds.
    strides: D,
    lower: Option<D>,
    filled: usize,
}

impl<D: Dimension> Window<D> {
    /// The part that `items` select. The lower bounds are tracked only if `bounded`.
    #[inline(always)]
    pub(crate) fn new(
        space: Space<'_>,
        rules: Rules,
        items: &impl Items,
        bounded: bool,
    ) -> Outcome<Self> {
        let tally = items.tally();
        let frame = Frame::new(space, rules, tally)?;
        assert!(space.through.is_none() && frame.seen != Seen::Ravelled);
        let zeros = || D::zeros(tally.keeps + frame.rest);
        let lower = bounded.then(zeros);
        let mut window = Self { offset: 0, shape: zeros(), strides: zeros(), lower, filled: 0 };
        let mut resolver = Resolver::new(&frame, &mut window);
        items.visit(&mut resolver)?;
        window.offset = resolver.finish();
        Ok(window)
    }

    /// All of `space`, counted in units of which each of its elements holds `factor`.
    pub(crate) fn rescaled(space: Space<'_>, factor: usize) -> Self {
        assert!(space.through.is_none());
        let zeros = || D::zeros(space.rank());
        let mut window =
            Self { offset: 0, shape: zeros(), strides: zeros(), lower: None, filled: 0 };
        for (&len, &stride) in space.shape().iter().zip(space.strides()) {
            // A stride that is never taken may be anything, and its product could overflow.
            let taken = len > 1 && space.len() > 0;
            window.keep(len, if taken { stride * factor as isize } else { 0 }, 0);
        }
        window
    }

    #[inline(always)]
    pub(crate) fn offset(&self) -> isize {
        self.offset
    }

    #[inline(always)]
    pub(crate) fn space(&self) -> Space<'_> {
        Space::new(self.shape.slice(), signed(&self.strides))
    }

    #[inline(always)]
    pub(crate) fn lower(&self) -> &[isize] {
        self.lower.as_ref().map_or(&[], signed)
    }

    /// # Safety
    ///
    /// `base` must point to the first element of the space that this window was cut from.
    #[inline(always)]
    pub(crate) unsafe fn raw_view<A>(&self, base: *const A) -> RawArrayView<A, D> {
        let (shape, offset) = self.ascending();
        // SAFETY: every position is one of the array's, and no stride is negative.
        let mut view = unsafe { RawArrayView::from_shape_ptr(shape, base.offset(offset)) };
        self.descending_axes(|axis| view.invert_axis(axis));
        view
    }

    /// # Safety
    ///
    /// As for [`raw_view`](Self::raw_view), and that space must not overlap itself.
    #[inline(always)]
    pub(crate) unsafe fn raw_view_mut<A>(&self, base: *mut A) -> RawArrayViewMut<A, D> {
        let (shape, offset) = self.ascending();
        // SAFETY: as in `raw_view`; distinct positions of the window are distinct in the array.
        let mut view = unsafe { RawArrayViewMut::from_shape_ptr(shape, base.offset(offset)) };
        self.descending_axes(|axis| view.invert_axis(axis));
        view
    }

    /// The same elements from the lowest address up, since ndarray takes no negative strides.
    #[inline(always)]
    fn ascending(&self) -> (StrideShape<D>, isize) {
        // In debug builds ndarray can mistake custom strides of an empty array for an overlap.
        if self.shape.slice().contains(&0) {
            return (self.shape.clone().into(), 0);
        }
        let (mut strides, mut offset) = (self.strides.clone(), self.offset);
        self.descending_axes(|Axis(axis)| {
            let stride = strides[axis] as isize;
            offset += (self.shape[axis] as isize - 1) * stride;
            strides[axis] = stride.unsigned_abs();
        });
        (self.shape.clone().strides(strides), offset)
    }

    #[inline(always)]
    fn descending_axes(&self, mut visit: impl FnMut(Axis)) {
        for (axis, &stride) in signed(&self.strides).iter().enumerate() {
            if stride < 0 {
                visit(Axis(axis));
            }
        }
    }
}

impl<D: Dimension> Sink<'_> for Window<D> {
    #[inline(always)]
    fn keep(&mut self, len: usize, stride: isize, lower: isize) {
        self.shape[self.filled] = len;
        // A stride that is never taken may be anything, even one that has no absolute value.
        self.strides[self.filled] = if len > 1 { stride as usize } else { 0 };
        if let Some(bounds) = &mut self.lower {
            bounds[self.filled] = lower as usize;
        }
        self.filled += 1;
    }

    fn pick(&mut self, _: usize, _: Pick<'_>) -> Outcome {
        unreachable!("an index that is typed as a view holds no array")
    }
}

#[inline(always)]
fn signed<D: Dimension>(numbers: &D) -> &[isize] {
    let numbers = numbers.slice();
    // SAFETY: `usize` and `isize` have the same layout, and every bit pattern is valid in both.
    unsafe { core::slice::from_raw_parts(numbers.as_ptr().cast(), numbers.len()) }
}
