//! A view of one field of every element.

use alloc::boxed::Box;
use core::marker::PhantomData;

use ndarray::Dimension;

use crate::kernel::{Elements, Reference};
use crate::operand::Base;
use crate::types::{No, Plain, Unranked};

/// A view of one field of every element, like NumPy's `records["x"]`.
///
/// `field![records; x]` gives an `ArrayView` and `field![mut records; x]` an `ArrayViewMut`, with
/// the shape and the dimension type of `records`: an array or view in any layout, a `Vec` or a
/// slice. The field may be a tuple's, or nested, as in `position.0`. A field of an `ArrayView<'a>`
/// lives for `'a`.
///
/// ```
/// use ix_runtime::{ndarray::array, prelude::*};
///
/// struct Particle {
///     position: (f64, f64),
///     mass: f64,
/// }
///
/// let mut particles = array![
///     Particle { position: (0.0, 1.0), mass: 2.0 },
///     Particle { position: (4.0, -1.0), mass: 3.0 },
/// ];
/// assert_eq!(field![particles; mass].sum(), 5.0);
///
/// let mut heights = field![mut particles; position.1];
/// idx!(heights[heights < 0.0] = 0.0);
/// assert_eq!(particles[1].position, (4.0, 0.0));
/// ```
///
/// # What does not compile
///
/// The field must lie inside the element, aligned and initialised. So these are refused: a field
/// behind a reference, a `Box` or `Deref`, one that `repr(packed)` may misalign, and a union's.
/// For `Deref`, the compiler's words are "borrow of moved value".
/// Inside an `unsafe` block Rust lets a union's field be named, and then you vouch for every element.
///
/// ndarray counts strides in elements, so the size of the field must divide that of the struct.
/// `cargo build` reports this, but `cargo check` does not:
///
/// ```compile_fail,E0080
/// # use ix_runtime::field;
/// struct Pixel {
///     rgb: [u8; 3],
///     alpha: u8,
/// }
///
/// let pixels = [Pixel { rgb: [0; 3], alpha: 0 }];
/// field![pixels; rgb];
/// ```
#[macro_export]
macro_rules! field {
    // The `unsafe` stands here, because anyone can hand the procedural macro some other crate.
    ($($input:tt)*) => {
        match $crate::__private::field!($crate $($input)*) {
            // SAFETY: the expansion compiles only if the field lies within the record.
            field => unsafe { field.view() },
        }
    };
}

/// Records `R`, and the way from one of them to its field. Nothing has checked that way yet.
pub struct Field<'s, R, D, Locate>(Elements<'s, R>, Locate, PhantomData<D>);

macro_rules! fields {
    ($($name:ident: $record:ty, $locate:ty, $field:ty;)*) => {$(
        #[inline]
        pub fn $name<'s, 'a, A, U: Viewable, O: Viewable, D, F>(
            records: Unranked<Base<'s, $record, U, O>, D>,
            locate: $locate,
        ) -> Field<'s, $record, D, $locate> {
            Field(records.0.0, locate, PhantomData)
        }

        impl<'a, A, D: Dimension, F> Field<'_, $record, D, $locate> {
            /// # Safety
            ///
            /// The function must give an aligned, initialised part of the record, at the same
            /// offset in all, in which any `F` is valid if it is to be written.
            pub unsafe fn view(self) -> <$field as Reference>::View<D> {
                let parts = fields_per_record::<A, F>();
                // SAFETY: the caller vouches for the parts, which are borrowed with their records.
                unsafe { self.0.into_parts::<$field, D>(parts, |record| self.1(record).addr()) }
            }
        }
    )*};
}

// `*mut F` is invariant, so a field cannot be written with a shorter lifetime than it has.
fields! {
    shared: &'a A, fn(&A) -> *const F, &'a F;
    unique: &'a mut A, fn(&mut A) -> *mut F, &'a mut F;
}

/// The factor between the strides of the records and those of the field.
const fn fields_per_record<A, F>() -> usize {
    const {
        assert!(
            size_of::<F>() == 0 || size_of::<A>().is_multiple_of(size_of::<F>()),
            "`field!` needs the size of the field to divide the size of the struct, because \
             strides count whole elements; view a smaller field, or copy this one with `map`"
        );
    }
    match size_of::<F>() {
        0 => 1,
        size => size_of::<A>() / size,
    }
}

#[diagnostic::on_unimplemented(
    message = "`field!` needs a plain array or view, a `Vec` or a slice",
    label = "this is a selection or an `OffsetArray`",
    note = "take the field of the underlying array first, and then index that"
)]
pub trait Viewable {}

#[diagnostic::do_not_recommend]
impl Viewable for No {}
#[diagnostic::do_not_recommend]
impl Viewable for Plain {}

/// The type of a value whose field is asked for.
pub struct Parent<T>(PhantomData<T>);

/// Makes a value move, even if it is `Copy`. Its name is what the user sees of the reason.
pub struct FieldMustNotBeBehindDeref<T>(pub T);

/// `_check` is there to be compiled, and is never called.
pub fn parent<T>(_: &T, _check: fn(FieldMustNotBeBehindDeref<T>)) -> Parent<T> {
    Parent(PhantomData)
}

/// What [`NoIndirection::indirection`] gives for the pointers that Rust follows by itself.
pub struct Pointer;

impls! {
    [impl<T: ?Sized> Parent<&T>]
    [impl<T: ?Sized> Parent<&mut T>]
    [impl<T: ?Sized> Parent<Box<T>>] => {
        pub fn indirection(self) -> Pointer {
            Pointer
        }
    }
}

/// Method lookup comes here only if no inherent method applies.
pub trait NoIndirection: Sized {
    fn indirection(self) {}
}

impl<T> NoIndirection for Parent<T> {}

#[diagnostic::on_unimplemented(
    message = "`field!` cannot reach a field through a reference or a `Box`",
    label = "this field lies outside the array's elements",
    note = "copy it with `map` instead"
)]
pub trait Inline {}

#[diagnostic::do_not_recommend]
impl Inline for () {}

pub fn inline(_: impl Inline) {}
