//! The forms of a macro call: both spellings of reading, borrowing and writing.

use proc_macro2::TokenTree;
use syn::Result;

use super::{node, rust, Cursor, Parser};
use crate::{
    dialect::Dialect,
    tree::{is_punct, Access, Expr, Kind, Statement, Write},
};

const ONE_ASSIGNMENT: &str = "the macro holds one assignment; write a call for each";

impl Parser {
    pub(super) fn statement(&mut self) -> Result<Statement> {
        if self.cursor.is_empty() {
            return self.cursor.error("expected a subscript, such as `a[0, :]` or `a; 0, :`");
        }
        self.is_dotted = self.eat_dot_macro();
        let guard = self.guard()?;
        let semicolon = self
            .cursor
            .rest()
            .iter()
            .position(|it| is_punct(it, ';'))
            .map(|at| self.cursor.at + at);
        let prefix = self.cursor.span();
        let base = semicolon.map(|at| &self.cursor.rest()[..at - self.cursor.at]);
        let mut access = self.access(base.is_some_and(|base| !has_operator(base)));
        let mut target = match semicolon {
            Some(semicolon) => self.base_and_index(semicolon)?,
            None => self.expr()?,
        };
        // At home a `&` may also start an operand, as in `&a + &b`.
        target = match target.kind {
            Kind::Borrow(borrow, inner) if access.is_none() && inner.is_borrowable() => {
                access = Some(borrow);
                *inner
            }
            kind => Expr { kind, ..target },
        };

        if self.cursor.sees(",") && !target.chain().any(Expr::is_subscript) {
            return self.cursor.error("a `;` parts the array from its index, as in `a; 0, :`");
        }

        let is_tuple =
            matches!(&target.kind, Kind::Tuple(all) if all.iter().any(Expr::is_subscript));
        if (self.cursor.sees(",") && self.cursor.rest().iter().any(|it| is_punct(it, '=')))
            || (is_tuple && self.assignment()?.is_some())
        {
            let swap = match self.dialect {
                Dialect::Fortran => "a([i, j]) = a([j, i])",
                _ => "a[[i, j]] = a[[j, i]]",
            };
            return self.cursor.error(format!("{ONE_ASSIGNMENT}, or to swap, write `{swap}`"));
        }

        let Some((assignment, len)) = self.assignment()? else {
            return match (guard, access) {
                (Some(_), _) => {
                    self.cursor.error("expected `=` and a value after `where (mask) a`")
                }
                (None, None) => Ok(Statement::Read(target)),
                (None, Some(access)) if target.is_borrowable() => {
                    Ok(Statement::Borrow(access, target))
                }
                (None, Some(_)) => Err(target.extent.error(
                    "`ref` and `mut` borrow a subscript, such as `a[1:]`; drop the keyword here",
                )),
            };
        };
        if access == Some(Access::Shared) {
            return Err(syn::Error::new(prefix, "this borrow is read-only; remove it to write"));
        }
        self.cursor.skip(len);
        let value = self.expr()?;
        if self.cursor.sees(":") && self.dialect == Dialect::Julia {
            return self.cursor.error("put a range that is a value in parentheses, as in `(1:3)`");
        }
        if self.assignment()?.is_some() {
            return self.cursor.error(ONE_ASSIGNMENT);
        }
        // An array's `.T` cannot be given another array, so this is a field.
        if assignment.op.is_none() {
            target.kind = match target.kind {
                Kind::Transpose(base, Some(name)) => Kind::Field(base, name),
                kind => kind,
            };
        }
        Ok(Statement::Write(Box::new(Write { guard, target, assignment, value })))
    }

    fn access(&mut self, with_ampersand: bool) -> Option<Access> {
        let shared = self.cursor.eat_word("ref") || (with_ampersand && self.cursor.eat("&"));
        if self.cursor.eat_word("mut") {
            Some(Access::Unique)
        } else {
            shared.then_some(Access::Shared)
        }
    }

    /// `base; items`, where the base is plain Rust.
    fn base_and_index(&mut self, semicolon: usize) -> Result<Expr> {
        let start = self.cursor.at;
        if start == semicolon {
            return self.cursor.error("expected an array before the `;`");
        }
        // An array has no `=` in it, except in generics and conditions.
        let is_plain = |cursor: &Cursor| {
            !cursor.sees("<") && !cursor.sees_word("if") && !cursor.sees_word("match")
        };
        let mut assigns = false;
        while self.cursor.at < semicolon && is_plain(&self.cursor) {
            assigns |= self.cursor.sees("=");
            self.cursor.skip(1);
        }
        self.cursor.at = semicolon;
        if assigns {
            return self.cursor.error(format!("{ONE_ASSIGNMENT}, and put the `;` after it"));
        }
        let base = self.node(start, rust::classify(self.cursor.since(start)))?;
        self.cursor.skip(1);
        let index = self.index()?;
        node(self.cursor.extent(start), Kind::Subscript(Box::new(base), index))
    }
}

/// Whether plain Rust has a binary operator, so that a leading `&` belongs to its first operand.
fn has_operator(tokens: &[TokenTree]) -> bool {
    tokens.windows(2).any(|pair| match pair {
        [TokenTree::Punct(_), _] => false,
        [TokenTree::Ident(word), _] if word == "mut" => false,
        _ => matches!(&pair[1], TokenTree::Punct(it) if "+-*/%&|^".contains(it.as_char())),
    })
}
