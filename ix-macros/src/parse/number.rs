//! Floats that Rust's lexer does not know, or splits into several tokens.

use proc_macro2::{Literal, TokenTree};

use super::{operator::operator_named, Parser};
use crate::dialect::Dialect;

impl Parser {
    /// `1.e-3`, `.5`, or Fortran's `1.5d0`, if one starts here.
    pub(super) fn foreign_float(&mut self) -> Option<Literal> {
        let cursor = &self.cursor;
        let text_at = |ahead| match cursor.peek(ahead)? {
            TokenTree::Group(_) => None,
            token => Some(token.to_string().to_lowercase()),
        };
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let (mut text, mut len) = match (cursor.peek(0)?, cursor.peek(1)) {
            (TokenTree::Literal(_), _) => (text_at(0)?, 1),
            (_, Some(TokenTree::Literal(_))) if cursor.sees(".") => {
                (format!("0.{}", text_at(1)?), 2)
            }
            _ => return None,
        };

        if is_digits(&text) && self.sees_point_before_operator() {
            (text, len) = (format!("{text}.0"), 2);
        } else if is_digits(&text) && cursor.sees_at(1, ".") {
            // rustfmt takes the end of `x .gt. 0.5` for two fields, and may write `0 .5`.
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
        let real = text.strip_suffix('j').filter(|_| self.dialect.is_python()).unwrap_or(&text);
        let is_foreign = (len > 1 || is_double) && real.parse().is_ok_and(f64::is_finite);
        let suffix = is_foreign.then_some(if is_double { "f64" } else { "" })?;

        let mut float: Literal = format!("{text}{suffix}").parse().ok()?;
        float.set_span(cursor.span());
        self.cursor.skip(len);
        Some(float)
    }

    /// Whether the next token starts Fortran's `1..and.m`, in which Rust sees a range.
    fn sees_point_before_operator(&self) -> bool {
        self.reads_points()
            && self.cursor.sees_at(1, ".")
            && self.dotted_word_at(2).is_some_and(|word| operator_named(&word).is_some())
    }

    /// Whether two dots between a number and a word are a decimal point and the dot of an operator.
    pub(super) fn reads_points(&self) -> bool {
        self.dialect == Dialect::Fortran && !self.takes_ranges
    }
}
