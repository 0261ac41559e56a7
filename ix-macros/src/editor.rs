//! What rust-analyzer needs of an expansion, and the compiler does not.
//!
//! To complete, it expands a call twice: as it stands, and with a name typed at the cursor. It finds
//! that name in the second expansion, and asks what is in scope at the same offset in the first. So
//! the first has to be long enough, and both have to exist even if the call is refused.

use std::sync::LazyLock;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, ToTokens};

use crate::{tree::is_punct, Expand};

/// More characters than one more item adds to an expansion.
const ITEM_LEN: usize = 1 << 10;
/// More characters than a long statement expands to.
const STATEMENT_LEN: usize = 1 << 16;

/// Whether the macro runs in rust-analyzer.
pub fn is_host() -> bool {
    static IS_HOST: LazyLock<bool> = LazyLock::new(|| {
        let host = std::env::current_exe().unwrap_or_default();
        host.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
    });
    *IS_HOST
}

/// The expansion of `input`, or its error beside as much of it as can be kept, and then padding.
pub fn completable(input: TokenStream, expand: Expand) -> TokenStream {
    let (expansion, len) = match expand(input.clone()) {
        Ok(expansion) => (expansion, ITEM_LEN),
        Err(error) => {
            let kept = expand(with_members(input.clone())).unwrap_or_else(|_| names(input));
            let error = error.into_iter().next().map(syn::Error::into_compile_error);
            (quote!(#kept, #error), STATEMENT_LEN)
        }
    };
    let padding = " ".repeat(len);
    quote!((#expansion, #padding).0)
}

/// Puts a name after each dot that an operator follows: `a. > 0` is a member that is being typed.
fn with_members(tokens: TokenStream) -> TokenStream {
    let (mut all, mut after_dot) = (TokenStream::new(), false);
    for token in tokens {
        if after_dot && matches!(token, TokenTree::Punct(_)) && !is_punct(&token, '.') {
            Ident::new("member", Span::mixed_site()).to_tokens(&mut all);
        }
        after_dot = is_punct(&token, '.') && !after_dot;
        match token {
            TokenTree::Group(it) => {
                Group::new(it.delimiter(), with_members(it.stream())).to_tokens(&mut all);
            }
            _ => token.to_tokens(&mut all),
        }
    }
    all
}

/// An expression of unknown type that mentions each variable among `tokens`.
fn names(tokens: TokenStream) -> TokenStream {
    let mut after_dot = false;
    let all = tokens.into_iter().filter_map(|token| {
        let is_member = std::mem::replace(&mut after_dot, is_punct(&token, '.'));
        match token {
            TokenTree::Group(group) => Some(names(group.stream())),
            _ if is_member => None,
            _ => syn::parse2::<Ident>(token.into()).ok().map(|name| quote!(&#name)),
        }
    });
    quote!(({ #(#all;)* loop {} }))
}
