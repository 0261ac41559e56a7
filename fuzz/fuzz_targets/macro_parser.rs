//! Any tokens, in any dialect, expand or are refused: the macro never panics or hangs.

#![no_main]

// A procedural macro's crate cannot be linked to, so its sources are compiled in.
#[path = "../../ix-macros/src/check/mod.rs"]
mod check;
#[path = "../../ix-macros/src/dialect.rs"]
mod dialect;
#[path = "../../ix-macros/src/editor.rs"]
mod editor;
#[path = "../../ix-macros/src/elsewhere.rs"]
mod elsewhere;
#[path = "../../ix-macros/src/expand/mod.rs"]
mod expand;
#[path = "../../ix-macros/src/function/mod.rs"]
mod function;
#[path = "../../ix-macros/src/notation.rs"]
mod notation;
#[path = "../../ix-macros/src/parse/mod.rs"]
mod parse;
#[path = "../../ix-macros/src/tree/mod.rs"]
mod tree;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::{dialect::Dialect, notation::Builder};

type Expand = fn(TokenStream) -> syn::Result<TokenStream>;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse() else { return };
    let tokens = with_fragments(tokens, 0);
    for dialect in Dialect::ALL {
        let dialect = format_ident!("{}", dialect.name());
        report(expand::index(quote!(ix #dialect panic #tokens)));
        report(expand::index_full(quote!(ix #dialect par #tokens)));
        editor::completable(quote!(ix #dialect try #tokens), expand::index);
    }
    for builder in Builder::ALL {
        let builder = format_ident!("{}", builder.name());
        report(expand::build(quote!(ix #builder #tokens)));
    }
    report(expand::spec(quote!(ix #tokens)));
    report(expand::field(quote!(ix #tokens)));
});

fn report(expansion: syn::Result<TokenStream>) {
    drop(expansion.map_err(syn::Error::into_compile_error));
}

/// Turns `$(…)` into the invisible group that another macro's `$e:expr` makes, which text cannot spell.
fn with_fragments(tokens: TokenStream, depth: usize) -> TokenStream {
    let mut all = Vec::new();
    for token in tokens {
        let token = match token {
            // The parser refuses anything deeper, and this function must not overflow first.
            TokenTree::Group(group) if depth < 100 => {
                let dollar =
                    all.pop_if(|it| matches!(it, TokenTree::Punct(it) if it.as_char() == '$'));
                let delimiter = dollar.map_or(group.delimiter(), |_| Delimiter::None);
                Group::new(delimiter, with_fragments(group.stream(), depth + 1)).into()
            }
            token => token,
        };
        all.push(token);
    }
    all.into_iter().collect()
}
