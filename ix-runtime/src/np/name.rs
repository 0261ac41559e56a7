//! `np` as a value.

/// What marks the function [`np()`].
pub struct Marker;

/// What stands before the dot in `np.sqrt(x)`; see [the module](mod@crate::np).
///
/// It is a function because a constant would keep `let np = 3;` from compiling.
///
/// ```
/// use ix_runtime::{idx, np};
///
/// assert_eq!(idx!(np.sum([1, 2])), 3);
/// ```
pub fn np() -> Marker {
    Marker
}

#[diagnostic::on_unimplemented(
    message = "`np` has only the functions for masks and statements",
    label = "use ndarray's own function or method for this",
    note = "ndarray has `Array::zeros(n)`, `array![…]`, `a.mean().unwrap()`, `a.std(0.0)` and more; \
            the module `ix_runtime::np` lists what `np` has"
)]
pub trait Ported {}

macro_rules! absent {
    ($($name:ident)*) => {
        /// Functions that people try first. Without these the error would describe our own types.
        pub trait Absent {$(
            #[doc(hidden)]
            fn $name<T: Ported, R>(&self, _: T) -> R {
                unreachable!("nothing is ported")
            }
        )*}
    };
}

absent!(zeros ones array mean std argsort argmin argmax sort unique cumsum diff);

impl<F: Fn() -> Marker> Absent for F {}
