//! Floats that Rust's lexer does not know, or splits into several tokens.

use proc_macro2::{Literal, TokenTree};

use super::Parser;
use crate::dialect::Dialect;

impl Parser {
    /// `1.e-3`, or Fortran's `1.5d0`, if one starts here.
    pub(super) fn foreign_float(&mut self) -> Option<Literal> {
        let cursor = &self.cursor;
        let text_at = |ahead| match cursor.peek(ahead)? {
            TokenTree::Group(_) => None,
            token => Some(token.to_string().to_lowercase()),
        };
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let TokenTree::Literal(_) = cursor.peek(0)? else { return None };
        let (mut text, mut len) = (text_at(0)?, 1);

        // rustfmt takes the end of `x .gt. 0.5` for two fields, and may write `0 .5`.
        if is_digits(&text) && cursor.sees_at(1, ".") {
            let zero = if cursor.ident_at(2).is_some() { "0" } else { "" };
            (text, len) = (format!("{text}.{zero}{}", text_at(2)?), 3);
        }
        if text.ends_with(['d', 'e']) && (cursor.sees_at(len, "-") || cursor.sees_at(len, "+")) {
            (text, len) = (format!("{text}{}{}", text_at(len)?, text_at(len + 1)?), len + 2);
        }
        let is_double = self.dialect == Dialect::Fortran && text.contains('d');
        if is_double {
            text = text.replace('d', "e");
        }
        let is_foreign = (len > 1 || is_double) && text.parse().is_ok_and(f64::is_finite);
        let suffix = is_foreign.then_some(if is_double { "f64" } else { "" })?;

        let mut float: Literal = format!("{text}{suffix}").parse().ok()?;
        float.set_span(cursor.span());
        self.cursor.skip(len);
        Some(float)
    }
}
