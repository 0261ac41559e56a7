//! A borrowed array: an address, a layout, and the kind of reference that reaches its elements.

use core::marker::PhantomData;

use ndarray::{ArrayRef, ArrayView, ArrayViewMut, Dimension, RawArrayView, RawArrayViewMut};

use super::{Known, Layout};

/// `&A` or `&mut A`.
pub trait Reference: Sized {
    type Elem;
    type View<D>;
    const IS_MUTABLE: bool;

    /// # Safety
    ///
    /// The element must be borrowed as this type says.
    unsafe fn at(element: *const Self::Elem) -> Self;

    /// # Safety
    ///
    /// The elements must be borrowed as this type says, and meet the rules of `from_shape_ptr`.
    unsafe fn view<D: Dimension>(
        shape: ndarray::StrideShape<D>,
        lowest: *const Self::Elem,
        adjust: impl FnOnce(&mut ndarray::LayoutRef<Self::Elem, D>),
    ) -> Self::View<D>;
}

macro_rules! references {
    ($($reference:ty, $is_mutable:literal, $as:ident: $view:ident, $raw:ident, $deref:ident;)*) => {$(
        impl<'a, A> Reference for $reference {
            type Elem = A;
            type View<D> = $view<'a, A, D>;
            const IS_MUTABLE: bool = $is_mutable;

            #[inline]
            unsafe fn at(element: *const A) -> Self {
                // SAFETY: the caller vouches for it.
                unsafe {
                    // An `Option` of the reference would otherwise be tested for it.
                    core::hint::assert_unchecked(!element.is_null());
                    core::ptr::NonNull::new_unchecked(element.cast_mut()).$as()
                }
            }

            #[inline(always)]
            unsafe fn view<D: Dimension>(
                shape: ndarray::StrideShape<D>,
                lowest: *const A,
                adjust: impl FnOnce(&mut ndarray::LayoutRef<A, D>),
            ) -> Self::View<D> {
                // SAFETY: the caller vouches for it.
                let mut view = unsafe { $raw::from_shape_ptr(shape, lowest.cast_mut()).$deref() };
                adjust(view.as_mut());
                view
            }
        }
    )*};
}

references! {
    &'a A, false, as_ref: ArrayView, RawArrayView, deref_into_view;
    &'a mut A, true, as_mut: ArrayViewMut, RawArrayViewMut, deref_into_view_mut;
}

/// The address of an element, where many are borrowed as `R` says.
///
/// Unlike a pointer it crosses threads, and varies, exactly as `R` does.
#[derive(Clone, Copy)]
pub struct Address<R>(*const u8, PhantomData<R>);

// SAFETY: it stands for references of type `R`.
unsafe impl<R: Send> Send for Address<R> {}
// SAFETY: as above.
unsafe impl<R: Sync> Sync for Address<R> {}

impl<R: Reference> Address<R> {
    #[inline]
    pub(super) fn new(element: *const R::Elem) -> Self {
        Self(element.cast(), PhantomData)
    }

    #[inline]
    pub(super) fn at(&self, offset: isize) -> *const R::Elem {
        self.0.cast::<R::Elem>().wrapping_offset(offset)
    }
}

/// Elements that are borrowed as `R` says, with a layout that is borrowed for `'s`.
///
/// Every position of the layout is an element. Where `R` is mutable, distinct positions are
/// distinct elements, unless the layout has a mapping.
#[derive(Clone, Copy)]
pub struct Elements<'s, R> {
    pub(super) first: Address<R>,
    pub(super) layout: Layout<'s>,
}

/// Equal for two borrows of elements only if they are borrows of one array.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Identity(*const u8, (*const usize, Option<usize>));

// SAFETY: its pointers are compared, and never followed. A statement may hold one across an `await`.
unsafe impl Send for Identity {}
// SAFETY: as above.
unsafe impl Sync for Identity {}

impl<'s, R: Reference> Elements<'s, R> {
    /// # Safety
    ///
    /// The type's own rules must hold.
    #[inline]
    pub(super) unsafe fn new(first: *const R::Elem, layout: Layout<'s>) -> Self {
        Self { first: Address::new(first), layout }
    }

    #[inline]
    pub(crate) fn layout(&self) -> Layout<'s> {
        self.layout
    }

    #[inline]
    pub(crate) fn identity(&self) -> Identity {
        Identity(self.first.at(0).cast(), self.layout.address())
    }

    /// The same elements. What is `known` is checked, and then stands in the layout as constants.
    #[inline(always)]
    pub(crate) fn knowing(self, known: Known) -> Self {
        Self { layout: self.layout.knowing(known), ..self }
    }

    /// Renames the positions, which moves no element.
    #[inline]
    pub(crate) fn with_lower(mut self, lower: &'s [isize]) -> Self {
        self.layout.lower = Some(lower);
        self
    }

    /// The same elements, for as long as `Q` says.
    ///
    /// # Safety
    ///
    /// They must be borrowed for that long.
    #[inline]
    pub(crate) unsafe fn extended<Q: Reference<Elem = R::Elem>>(self) -> Elements<'s, Q> {
        Elements { first: Address::new(self.first.at(0)), layout: self.layout }
    }

    #[inline]
    pub(crate) fn shared(&self) -> Elements<'s, &R::Elem> {
        Elements { first: Address::new(self.first.at(0)), layout: self.layout }
    }

    /// The first element, if there is one.
    #[inline(always)]
    pub(crate) fn first(self) -> Option<R> {
        // SAFETY: a layout that is not empty has a first position.
        (self.layout.len() > 0).then(|| unsafe { R::at(self.first.at(self.layout.locate(0))) })
    }
}

impl<'s, A> Elements<'s, &'s A> {
    /// The parts of an array at each position of its first axis.
    pub(crate) fn rows(self) -> impl Iterator<Item = Self> {
        let Layout { shape, strides, mapping: None, .. } = self.layout else { unreachable!() };
        let layout = Layout::new(&shape[1..], &strides[1..]);
        // SAFETY: each is the layout at one position of that axis.
        (0..shape[0] as isize)
            .map(move |row| unsafe { Self::new(self.first.at(row * strides[0]), layout) })
    }

    #[inline]
    pub(crate) fn of_array<D: Dimension>(array: &'s ArrayRef<A, D>) -> Self {
        // SAFETY: an array vouches for its own pointer, lengths and strides.
        unsafe { Self::new(array.as_ptr(), Layout::new(array.shape(), array.strides())) }
    }

    #[inline]
    pub(crate) fn of_one(element: &'s A) -> Self {
        // SAFETY: a layout of rank 0 has one position.
        unsafe { Self::new(element, Layout::new(&[], &[])) }
    }

    #[inline]
    pub(crate) fn of_slice(slice: &'s [A]) -> Self {
        // SAFETY: a slice is a line of elements.
        unsafe { Self::new(slice.as_ptr(), line(slice)) }
    }
}

impl<'s, A> Elements<'s, &'s mut A> {
    #[inline]
    pub(crate) fn of_array_mut<D: Dimension>(array: &'s mut ArrayRef<A, D>) -> Self {
        // SAFETY: as for a shared array. A mutable one is unshared, and never overlaps itself.
        unsafe { Self::new(array.as_mut_ptr(), Layout::new(array.shape(), array.strides())) }
    }

    #[inline]
    pub(crate) fn of_one_mut(element: &'s mut A) -> Self {
        // SAFETY: a layout of rank 0 has one position.
        unsafe { Self::new(core::ptr::from_mut(element), Layout::new(&[], &[])) }
    }

    #[inline]
    pub(crate) fn of_slice_mut(slice: &'s mut [A]) -> Self {
        let layout = line(slice);
        // SAFETY: a slice is a line of distinct elements.
        unsafe { Self::new(slice.as_mut_ptr(), layout) }
    }
}

impl<'s, A> Elements<'s, &mut A> {
    #[inline]
    pub(crate) fn reborrow(&mut self) -> Elements<'s, &mut A> {
        Elements { first: Address::new(self.first.at(0)), layout: self.layout }
    }
}

#[inline]
fn line<'s, A>(elements: &[A]) -> Layout<'s> {
    // Only elements of size 0 can be this many. ndarray refuses to view them, too.
    let fits = size_of::<A>() > 0 || isize::try_from(elements.len()).is_ok();
    assert!(fits, "the length of a slice must fit an `isize`");
    Layout::line(elements.len())
}
