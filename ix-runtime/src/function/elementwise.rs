//! How an element-wise function of `np` is defined.

use crate::operand::Node;
use crate::types::No;

#[diagnostic::on_unimplemented(
    message = "in Julia this call is not element-wise",
    label = "for arrays, put a dot after the name, as in `sqrt.(a)` or `max.(a, b)`"
)]
pub trait ScalarArguments {}

#[diagnostic::do_not_recommend]
impl ScalarArguments for No {}

/// The operands of one of Julia's functions that is called with no dot.
#[inline(always)]
pub fn undotted_call<N: Node<Many: ScalarArguments>>(operands: N) -> N {
    operands
}

/// Defines each function, a method of `np` that calls it, and a module `np` that exports it.
///
/// Generic parameters stand in square brackets. A `#[cfg]` comes after the docs.
macro_rules! np_functions {
    ($(
        $(#[doc = $doc:expr])*
        $(#[cfg $condition:tt])?
        fn $name:ident[$($generics:tt)*]($($argument:ident: $type:ty),*) -> $result:ty $body:block
    )*) => {
        $(
            $(#[doc = $doc])*
            $(#[cfg $condition])?
            #[inline(always)]
            pub fn $name<$($generics)*>($($argument: $type),*) -> $result $body
        )*

        /// The functions, as methods of `np`.
        pub trait Methods {$(
            $(#[doc = $doc])*
            $(#[cfg $condition])?
            #[inline(always)]
            fn $name<$($generics)*>(&self, $($argument: $type),*) -> $result {
                $name($($argument),*)
            }
        )*}

        impl<F: $crate::function::namespace::IsNp> Methods for F {}

        pub mod np {$(
            $(#[cfg $condition])?
            pub use super::$name;
        )*}
    };
}

/// A doctest that asserts every element of a mask.
macro_rules! example {
    ($mask:literal) => {
        concat!(
            "\n```\n# use ix_runtime::{idx, np};\n",
            concat!("assert!(idx!(np.all(", $mask, ")));\n```")
        )
    };
}

pub(super) use {example, np_functions};
