//! The procedural macros behind `ix-runtime`. Depend on that crate instead: its `macro_rules!`
//! faces call these with the path to the runtime.
//!
//! Tokens are parsed by the dialect's grammar into one tree, checked for the mistakes that syntax
//! alone shows, and expanded into calls to the runtime, which does everything that needs types.

mod check;
mod dialect;
mod expand;
mod notation;
mod parse;
#[cfg(test)]
mod tests;
mod tree;

use proc_macro::TokenStream;

/// `index!($crate Dialect panic|try …)`, behind every `idx!` and `try_idx!`.
#[proc_macro]
pub fn index(input: TokenStream) -> TokenStream {
    report(expand::index(input.into()))
}

/// `spec!($crate …)`, behind `spec!`.
#[proc_macro]
pub fn spec(input: TokenStream) -> TokenStream {
    report(expand::spec(input.into()))
}

/// `build!($crate name …)`, behind `r_!`, `c_!`, `ogrid!` and `mgrid!`.
#[proc_macro]
pub fn build(input: TokenStream) -> TokenStream {
    report(expand::build(input.into()))
}

/// `field!($crate …)`, behind `field!`.
#[proc_macro]
pub fn field(input: TokenStream) -> TokenStream {
    report(expand::field(input.into()))
}

fn report(expansion: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    expansion.unwrap_or_else(syn::Error::into_compile_error).into()
}
