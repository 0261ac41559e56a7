//! The procedural macros behind `ix-runtime`. Depend on that crate instead: its `macro_rules!`
//! faces call these with the path to the runtime.
//!
//! Tokens are parsed by the dialect's grammar into one tree, checked for the mistakes that syntax
//! alone shows, and expanded into calls to the runtime, which does everything that needs types.

mod check;
mod dialect;
mod editor;
mod elsewhere;
mod expand;
mod function;
mod notation;
mod parse;
#[cfg(test)]
mod tests;
mod tree;

use proc_macro::TokenStream;

/// `index!($crate Dialect panic|try|par …)`, behind every `idx!`, `try_idx!` and `par_idx!`.
#[proc_macro]
pub fn index(input: TokenStream) -> TokenStream {
    run(input, expand::index)
}

/// The same, behind those of `full`.
#[proc_macro]
pub fn index_full(input: TokenStream) -> TokenStream {
    run(input, expand::index_full)
}

/// `spec!($crate …)`, behind `spec!`.
#[proc_macro]
pub fn spec(input: TokenStream) -> TokenStream {
    run(input, expand::spec)
}

/// `build!($crate name …)`, behind `r_!`, `c_!`, `ogrid!` and `mgrid!`.
#[proc_macro]
pub fn build(input: TokenStream) -> TokenStream {
    run(input, expand::build)
}

/// `field!($crate …)`, behind `field!`.
#[proc_macro]
pub fn field(input: TokenStream) -> TokenStream {
    run(input, expand::field)
}

fn run(input: TokenStream, expand: Expand) -> TokenStream {
    if editor::is_host() {
        return editor::completable(input.into(), expand).into();
    }
    expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

type Expand = fn(proc_macro2::TokenStream) -> syn::Result<proc_macro2::TokenStream>;
