//! Subscripts, fields, methods and calls.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::Result;

use super::{too_deep, Parser, MAX_LINKS};
use crate::{
    dialect::Dialect,
    tree::{Expr, Extent, Index, Kind},
};

impl Parser {
    pub(super) fn postfix(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        // Under `@.`, a `$` keeps the dot from what follows, and from a call of that.
        let is_escaped = self.is_dotted && self.cursor.eat("$");
        let first = self.cursor.at;
        let mut expr = self.dotting(self.is_dotted && !is_escaped, Self::atom)?;
        let (after_atom, is_name) =
            (self.cursor.at, matches!(self.cursor.before(), Some(TokenTree::Ident(_))));
        loop {
            let kind = if let Some(group) = self.cursor.eat_group(Delimiter::Bracket) {
                if self.dialect == Dialect::Fortran {
                    let message = "Fortran subscripts go in parentheses, as in `a(1:n, j)`; \
                                   `idx!` and `julia::idx!` take square brackets";
                    return Err(syn::Error::new(group.span(), message));
                }
                Kind::Subscript(Box::new(self.measured(expr, &["shape"])), self.subscript(&group)?)
            } else if let Some(group) = self.cursor.eat_group(Delimiter::Parenthesis) {
                let is_first = self.cursor.at == after_atom + 1;
                let is_bare = is_first && is_name && after_atom == first + 1;
                if self.is_fortran_subscript(&group, self.is_fortran_array(&expr))? {
                    Kind::Subscript(Box::new(expr), self.subscript(&group)?)
                } else if self.is_dotted && !(is_escaped && is_first) && !self.names_point(&expr) {
                    self.refuse_dotted_whole(&expr, is_bare)?;
                    self.dot_call(expr, is_bare, &group)?
                } else {
                    self.call(expr, is_bare, &group)?
                }
            } else if self.cursor.eat("?") {
                Kind::Try(Box::new(expr))
            } else if self.sees_member()? {
                self.member(start, expr)?
            } else {
                return Ok(expr);
            };
            expr = self.measured(self.node(start, kind)?, &["size", "ndim"]);
            if expr.chain().filter(|link| link.is_subscript()).count() > MAX_LINKS {
                return Err(too_deep(expr.extent.last));
            }
        }
    }

    /// In `full`, a field that has one of these `names` may be an attribute of an array.
    fn measured(&self, expr: Expr, names: &[&str]) -> Expr {
        match expr.kind {
            Kind::Field(base, name) if self.reserves_attributes() && is_field(&name, names) => {
                Expr { kind: Kind::Measure(base, name), ..expr }
            }
            kind => Expr { kind, ..expr },
        }
    }

    fn sees_member(&self) -> Result<bool> {
        if !self.cursor.sees(".") || self.cursor.sees("..") || self.word_operator()?.is_some() {
            return Ok(false);
        }
        let unfinished = [",", ":", ";"].iter().any(|end| self.cursor.sees_at(1, end));
        Ok(unfinished || !matches!(self.cursor.peek(1), Some(TokenTree::Punct(_))))
    }

    /// A field, a method or a dot call of the expression that began at `start`.
    fn member(&mut self, start: usize, base: Expr) -> Result<Kind> {
        let dot = self.cursor.at;
        let is_bare = dot == start + 1 && matches!(self.cursor.before(), Some(TokenTree::Ident(_)));
        self.cursor.skip(1);
        if let Some(group) = self.cursor.eat_group(Delimiter::Parenthesis) {
            return self.dot_call(base, is_bare, &group);
        }
        match self.cursor.peek(0) {
            Some(TokenTree::Punct(_)) | None => {}
            Some(_) => self.cursor.skip(1),
        }
        self.cursor.skip_turbofish()?;
        let name = self.cursor.since(dot);
        let field = self.cursor.extent(start);
        let Some(group) = self.cursor.eat_group(Delimiter::Parenthesis) else {
            let is_transposed = self.reserves_attributes() && is_field(&name, &["T"]);
            return Ok(match is_transposed {
                true => Kind::Transpose(Box::new(base), Some(name)),
                false => Kind::Field(Box::new(base), name),
            });
        };
        Ok(if self.is_fortran_subscript(&group, false)? {
            let field = super::node(field, Kind::Field(Box::new(base), name))?;
            Kind::Subscript(Box::new(field), self.subscript(&group)?)
        } else {
            self.method(base, name, &group)?
        })
    }

    fn subscript(&self, group: &Group) -> Result<Index> {
        let index = self.inside(group).all(Self::index)?;
        Ok(Index { extent: Extent::of(group.span()), ..index })
    }
}

/// Whether a dot and a name have one of these `names`.
fn is_field(tokens: &TokenStream, names: &[&str]) -> bool {
    tokens.clone().into_iter().last().is_some_and(|last| names.contains(&&*last.to_string()))
}
