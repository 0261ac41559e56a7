//! Fragments from a user's macro, among plain Rust that is passed on.
//!
//! `$k` stands in an invisible group. Once a procedural macro has looked at one, the compiler
//! ignores it, and `v * $k` becomes `v * 1 + 2`. Brackets that are never opened keep theirs.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::site;
use crate::tree::is_punct;

/// The tokens, with parentheses around each fragment that could fall apart without them.
pub fn regrouped(tokens: &TokenStream) -> TokenStream {
    let tokens: Vec<_> = tokens.clone().into_iter().collect();
    let regroup = |(at, token): (usize, &TokenTree)| match token {
        TokenTree::Group(it)
            if it.delimiter() == Delimiter::None && is_loose(it, &tokens[at + 1..]) =>
        {
            let mut parentheses = Group::new(Delimiter::Parenthesis, it.stream());
            parentheses.set_span(site(it.span()));
            parentheses.into()
        }
        _ => token.clone(),
    };
    tokens.iter().enumerate().map(regroup).collect()
}

/// Whether an operator beside a fragment could reach into it. Types and patterns come here too, and
/// take parentheses as well, but a path, a trait and a negative bound of a range do not.
fn is_loose(fragment: &Group, following: &[TokenTree]) -> bool {
    let tokens: Vec<_> = fragment.stream().into_iter().collect();
    let is_cast = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if word == "as");
    match &tokens[..] {
        [TokenTree::Group(it)] => it.delimiter() == Delimiter::None && is_loose(it, following),
        [sign, TokenTree::Literal(_)] if is_punct(sign, '-') => {
            matches!(following, [dot, next, ..] if is_punct(dot, '.') && !is_punct(next, '.'))
        }
        // A lifetime.
        [quote, _] if is_punct(quote, '\'') => false,
        _ if is_path(&tokens) => false,
        _ => tokens.iter().any(|token| is_cast(token) || matches!(token, TokenTree::Punct(_))),
    }
}

/// Whether it is nothing but names, `::` and generics.
fn is_path(tokens: &[TokenTree]) -> bool {
    let (mut depth, mut after_generics) = (0, false);
    let is_part = |token: &TokenTree| {
        depth += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>'));
        let follows = std::mem::replace(&mut after_generics, depth == 0 && is_punct(token, '>'));
        let is_name = matches!(token, TokenTree::Ident(word) if word != "as");
        depth > 0 || after_generics || is_punct(token, ':') || (is_name && !follows)
    };
    tokens.iter().all(is_part) && depth == 0 && !tokens.windows(2).any(starts_operator)
}

/// Whether they are an operand and a `&` or `|`, as in `low < x && x > ::core::f64::EPSILON`.
fn starts_operator(pair: &[TokenTree]) -> bool {
    !matches!(pair[0], TokenTree::Punct(_)) && (is_punct(&pair[1], '&') || is_punct(&pair[1], '|'))
}
