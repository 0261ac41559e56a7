//! A strided part of an array. At a static rank all this inlines, and never allocates.

use ndarray::{Axis, Dimension, ShapeBuilder};

use super::{
    Address, Cut, Elements, FromCut, Layout, NoAxes, Reference, Remaining, Seen, dimension,
};
use crate::error::Outcome;
use crate::types::Count;

/// The lengths and strides of `N` axes.
#[derive(Clone)]
pub struct Axes<N: Count> {
    pub(super) shape: N::List<usize>,
    pub(super) strides: N::List<isize>,
    pub(super) filled: usize,
}

impl<N: Count> Axes<N> {
    /// Axes of length 1, to be filled in.
    #[inline(always)]
    pub(super) fn new(rank: usize) -> Self {
        Self { shape: N::list(rank, |_| 1), strides: N::list(rank, |_| 0), filled: 0 }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, axis: usize, (len, stride): (usize, isize)) {
        (self.shape.as_mut()[axis], self.strides.as_mut()[axis]) = (len, stride);
    }

    #[inline(always)]
    pub(super) fn layout(&self) -> Layout<'_> {
        Layout::new(self.shape.as_ref(), self.strides.as_ref())
    }
}

impl<N: Count> Remaining for &mut Axes<N> {
    #[inline(always)]
    fn push(&mut self, len: usize, stride: isize, _: FromCut) {
        self.set(self.filled, (len, stride));
        self.filled += 1;
    }

    #[inline(always)]
    fn rank(&self) -> usize {
        self.filled
    }
}

/// [`Elements`] with no mapping. A static rank `N` holds its axes, which can then stay in registers.
#[derive(Clone)]
pub struct Window<'s, R, N: Count> {
    pub(super) first: Address<R>,
    shape: N::Light<'s, usize>,
    strides: N::Light<'s, isize>,
}

impl<R, N: Count> Window<'_, R, N> {
    #[inline(always)]
    pub(super) fn layout(&self) -> Layout<'_> {
        Layout::new(self.shape.as_ref(), self.strides.as_ref())
    }
}

impl<'s, R: Reference> Elements<'s, R> {
    /// The `rank` axes that `narrow` keeps, which are put in `room`.
    #[inline(always)]
    pub(crate) fn keep<N: Count>(
        self,
        (rank, room): (usize, &'s mut Option<Axes<N>>),
        narrow: impl FnOnce(&mut Cut<'s, &mut Axes<N>>) -> Outcome,
    ) -> Outcome<Self> {
        // The room is in the user's function, where each further store to it slows the build.
        let mut axes = Axes::new(rank);
        let mut cut = Cut::new(self.layout, &mut axes);
        narrow(&mut cut)?;
        assert!(self.layout.mapping.is_none() && cut.seen != Seen::Ravelled);
        let first = Address::new(self.first.at(cut.offset()));
        Ok(Self { first, layout: room.insert(axes).layout() })
    }

    /// The axes after those that `narrow` fixes. Their list is the array's own, so none is made.
    #[inline(always)]
    pub(crate) fn beyond(
        self,
        narrow: impl FnOnce(&mut Cut<'s, NoAxes>) -> Outcome,
    ) -> Outcome<Self> {
        let mut cut = Cut::new(self.layout, NoAxes);
        narrow(&mut cut)?;
        assert!(self.layout.is_array() && cut.seen == Seen::Axes);
        let (shape, strides) = (self.layout.shape, self.layout.strides);
        let layout = Layout::new(&shape[cut.used..], &strides[cut.used..]);
        Ok(Self { first: Address::new(self.first.at(cut.offset)), layout })
    }

    /// All of them. They must have the rank `N`, and be neither a slice nor a selection.
    #[inline(always)]
    pub(crate) fn into_window<N: Count>(self) -> Window<'s, R, N> {
        assert!(self.layout.is_array());
        let Layout { shape, strides, .. } = self.layout;
        Window { first: self.first, shape: N::light(shape), strides: N::light(strides) }
    }

    /// All of them, as ndarray's view. They must have no mapping, and the rank of `D`.
    #[inline(always)]
    pub(crate) fn into_view<D: Dimension>(self) -> R::View<D> {
        let (first, layout) = (self.first.at(0), self.layout);
        // SAFETY: these are elements, which `self` gives up.
        unsafe {
            // An element at a dynamic rank: where the compiler sees that, no view is made at all.
            if const { D::NDIM.is_none() } && layout.rank() == 0 && layout.is_array() {
                return view::<R, D>(first, Layout::new(&[], &[]), 1);
            }
            view::<R, D>(first, layout, 1)
        }
    }

    /// A view of one part of each element, `parts` of which are as large as an element.
    ///
    /// # Safety
    ///
    /// `locate` must give the address of a part of the element that it is given, which lies at the
    /// same offset in all of them and can be borrowed as `Q` says.
    pub(crate) unsafe fn into_parts<Q: Reference, D: Dimension>(
        self,
        parts: usize,
        locate: impl FnOnce(R) -> usize,
    ) -> Q::View<D> {
        let (whole, layout) = (self.first.at(0), self.layout);
        // The pointer that `locate` has is valid for that one part alone.
        let first = self.first().map(|first| whole.with_addr(locate(first)).cast());
        // SAFETY: the caller vouches for the parts. An empty view reaches nothing.
        unsafe { view::<Q, D>(first.unwrap_or(core::ptr::dangling()), layout, parts) }
    }
}

/// # Safety
///
/// With its strides multiplied by `scale`, the layout must lead from `first` to elements that are
/// borrowed as `R` says. If it is empty, `first` need only be aligned.
#[inline(always)]
unsafe fn view<R: Reference, D: Dimension>(
    mut first: *const R::Elem,
    layout: Layout<'_>,
    scale: usize,
) -> R::View<D> {
    assert!(layout.mapping.is_none());
    let shape: D = dimension(layout.rank(), |axis| layout.axis(axis).0);
    if scale == 1 && layout.axes().all(|(len, stride)| len > 0 && stride >= 0) {
        let shape = shape.strides(dimension(layout.rank(), |axis| layout.axis(axis).1 as usize));
        // SAFETY: these are the caller's elements, and no stride is negative.
        return unsafe { R::view(shape, first, |_| ()) };
    }
    super::cut::rarely();
    if layout.axes().any(|(len, _)| len == 0) {
        // SAFETY: ndarray gives an empty shape strides of 0, so no offset is ever applied.
        return unsafe { R::view(shape.into(), core::ptr::dangling(), |_| ()) };
    }
    // A stride that is never taken may be anything, even one that has no absolute value.
    let stride = |axis| match layout.axis(axis) {
        (1, _) => 0,
        (_, stride) => stride * scale as isize,
    };
    // ndarray takes no negative strides, so those axes start from their far end and are inverted.
    let descending = (0..layout.rank()).filter(|&axis| stride(axis) < 0);
    for axis in descending.clone() {
        first = first.wrapping_offset((shape[axis] as isize - 1) * stride(axis));
    }
    let shape = shape.strides(dimension(layout.rank(), |axis| stride(axis).unsigned_abs()));
    // SAFETY: these are the caller's elements, from the lowest address up.
    unsafe { R::view(shape, first, |view| descending.for_each(|it| view.invert_axis(Axis(it)))) }
}
