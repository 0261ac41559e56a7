//! The input of `field!`.

use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::{
    dialect::{Dialect, Names},
    tree::{is_punct, Access, Expr, Kind, Statement},
};

/// `records; a.b`, as how to borrow, what to borrow, and the names of the fields.
pub fn field(tokens: TokenStream) -> Result<(Access, Expr, Vec<TokenTree>)> {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    let usage = || Error::new(Span::call_site(), "expected `field![records; name]`");
    let semicolon = tokens.iter().position(|token| is_punct(token, ';')).ok_or_else(usage)?;
    let names = names(tokens[semicolon].span(), tokens.split_off(semicolon + 1))?;

    // What is left is a subscript with an empty index.
    let (access, subscript) =
        match super::statement(tokens.into_iter().collect(), Dialect::NumPy, Names::Users)? {
            Statement::Read(subscript) => (Access::Shared, subscript),
            Statement::Borrow(access, subscript) => (access, subscript),
            Statement::Write(_) => return Err(usage()),
        };
    let Kind::Subscript(records, _) = subscript.kind else { return Err(usage()) };
    Ok((access, *records, names))
}

fn names(semicolon: Span, tokens: Vec<TokenTree>) -> Result<Vec<TokenTree>> {
    let tokens: Vec<_> = tokens.into_iter().flat_map(unwrapped).collect();
    let mistake = |span| Error::new(span, "expected a field, such as `x`, `0` or `position.x`");
    let last = tokens.last().map_or(semicolon, TokenTree::span);
    let mut names = Vec::new();
    for between_dots in tokens.split(|token| is_punct(token, '.')) {
        match between_dots {
            [name @ TokenTree::Ident(_)] => names.push(name.clone()),
            // `0.1` is one token, but two fields.
            [TokenTree::Literal(numbers)] => {
                for number in numbers.to_string().split('.') {
                    let number = number.parse().map_err(|_| mistake(numbers.span()))?;
                    let mut name = Literal::usize_unsuffixed(number);
                    name.set_span(numbers.span());
                    names.push(name.into());
                }
            }
            [] => return Err(mistake(last)),
            [stray] | [_, stray, ..] => return Err(mistake(stray.span())),
        }
    }
    Ok(names)
}

/// The tokens of a fragment from another macro.
fn unwrapped(token: TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            group.stream().into_iter().flat_map(unwrapped).collect()
        }
        token => vec![token],
    }
}
