//! Choosing by type, with an order of preference.
//!
//! The macro cannot see whether an operand is an array or a scalar, and trait impls cannot say
//! "otherwise". Method lookup can: it skips an inherent method whose bounds fail, dereferences,
//! and tries again. A *choice* is a list of *candidates*, each of which dereferences to the next
//! and has a method of the same name. They wrap a *probe*, whose type holds what is asked about.
//!
//! ```text
//! pub struct Probe<T>(PhantomData<T>);
//! choice!(mod kind { Number, Other, });
//! impl<T: Zero> kind::Number<Probe<T>> { pub fn name_of_kind(&self) -> &str { "number" } }
//! impl<T> kind::Other<Probe<T>> { pub fn name_of_kind(&self) -> &str { "other" } }
//! pub fn probe<T>(_: &T) -> kind::First<Probe<T>> { kind::start(Probe(PhantomData)) }
//!
//! probe(&x).name_of_kind() // in an expansion, where the type of `x` is known
//! ```
//!
//! A type that is not inferred yet fits every candidate, so put the best guess first. Give the method
//! a name that nobody else would: a user's blanket trait with such a method would capture the call.

/// Defines a module with the candidates of a choice, in the order in which they are tried.
///
/// Each is a struct `Name<Probe>`, through which the probe's named fields can be read.
/// `start(probe)` gives the `First` of them. All this comes to no code, so it is always inlined.
macro_rules! choice {
    (mod $module:ident { $(#[$doc:meta])* $first:ident, $($(#[$docs:meta])* $rest:ident,)+ }) => {
        pub mod $module {
            $crate::operand::choice!(@define $(#[$doc])* $first $($(#[$docs])* $rest)+);

            pub type First<P> = $first<P>;

            #[inline(always)]
            pub fn start<P>(probe: P) -> First<P> {
                $crate::operand::choice!(@wrap probe $first $($rest)+)
            }
        }
    };
    (@define $(#[$doc:meta])* $name:ident $(#[$docs:meta])* $next:ident $($rest:tt)*) => {
        $crate::operand::choice!(@candidate $(#[$doc])* $name => $next<P>);
        $crate::operand::choice!(@define $(#[$docs])* $next $($rest)*);
    };
    (@define $(#[$doc:meta])* $last:ident) => {
        $crate::operand::choice!(@candidate $(#[$doc])* $last => P);
    };
    (@candidate $(#[$doc:meta])* $name:ident => $next:ty) => {
        $(#[$doc])*
        pub struct $name<P>($next);

        impl<P> core::ops::Deref for $name<P> {
            type Target = $next;

            #[inline(always)]
            fn deref(&self) -> &$next {
                &self.0
            }
        }
    };
    (@wrap $probe:ident) => { $probe };
    (@wrap $probe:ident $name:ident $($rest:ident)*) => {
        $name($crate::operand::choice!(@wrap $probe $($rest)*))
    };
}
pub(crate) use choice;
