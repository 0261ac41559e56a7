//! The smallest expressions: literals, names and brackets.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::Result;

use super::{function, rust, Parser};
use crate::{
    check,
    dialect::Dialect,
    tree::{is_punct, Edge, Expr, Kind},
};

impl Parser {
    pub(super) fn atom(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        let kind = if let Some(kind) = self.fortran_atom()? {
            kind
        } else if let Some(float) = self.foreign_float() {
            Kind::Literal(float)
        } else if let Some(kind) = self.keyword() {
            self.cursor.skip(1);
            kind
        } else if let Some(kind) = self.rust_atom()? {
            kind
        } else {
            match self.cursor.peek(0).cloned() {
                Some(TokenTree::Literal(literal)) => {
                    self.cursor.skip(1);
                    Kind::Literal(literal)
                }
                Some(TokenTree::Group(group)) => {
                    self.cursor.skip(1);
                    self.group(&group)?
                }
                None => return self.cursor.error("expected an expression after this"),
                Some(_) if self.cursor.sees(":") => return self.unexpected(),
                Some(_)
                    if self.cursor.sees(".")
                        && matches!(self.cursor.peek(1), Some(TokenTree::Literal(_))) =>
                {
                    return Err(self
                        .cursor
                        .ahead(2)
                        .error("start this number with a digit, as in `0.5`"));
                }
                Some(_) => return self.cursor.error("expected an expression"),
            }
        };
        self.node(start, kind)
    }

    fn keyword(&self) -> Option<Kind> {
        let (python, julia) = (self.dialect.is_python(), self.dialect == Dialect::Julia);
        Some(match self.cursor.word_at(0)?.as_str() {
            "true" => Kind::Bool(true),
            "false" => Kind::Bool(false),
            "True" if python => Kind::Bool(true),
            "False" if python => Kind::Bool(false),
            "begin" if julia && self.in_subscript => Kind::Edge(Edge::Begin),
            "end" if julia && self.in_subscript => Kind::Edge(Edge::End),
            _ => return None,
        })
    }

    fn group(&self, group: &Group) -> Result<Kind> {
        let inside = self.inside(group);
        match group.delimiter() {
            Delimiter::Parenthesis => {
                let is_receiver = self.cursor.sees(".") && self.dotted_word().is_none();
                let inside = Self { takes_ranges: is_receiver || self.takes_ranges, ..inside };
                let (mut all, comma) =
                    inside.all(|parser| parser.separated(Self::expr_or_colon))?;
                Ok(if all.len() == 1 && !comma { all.remove(0).kind } else { Kind::Tuple(all) })
            }
            Delimiter::Bracket => inside.list(group),
            Delimiter::Brace => Ok(Kind::Temporary(TokenTree::from(group.clone()).into())),
            // A fragment from another macro. What the dialect cannot read is still valid Rust.
            Delimiter::None => {
                match (Self { takes_ranges: self.takes_ranges, ..inside }).all(Self::expr) {
                    Ok(expr) => Ok(expr.kind),
                    Err(_) if !rust::has_subscript(group.stream()) => {
                        Ok(rust::classify(TokenTree::from(group.clone()).into()))
                    }
                    Err(error) => Err(error),
                }
            }
        }
    }

    /// In Julia, a range in parentheses or in a dot call is a value.
    pub(super) fn expr_or_colon(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        let first = self.expr()?;
        if self.dialect != Dialect::Julia || !self.cursor.sees(":") {
            return Ok(first);
        }
        let mut slice = self.slice(start, Some(first))?;
        function::make_slice_exact(&mut slice);
        self.node(start, Kind::Colon(Box::new(slice)))
    }

    /// Julia's `[a; b]`, which may end in a `;`.
    fn join(mut self) -> Result<Kind> {
        let mut parts = Vec::new();
        while parts.is_empty() || !self.cursor.is_empty() {
            parts.push(self.expr_or_colon()?);
            match self.cursor.peek(0) {
                _ if self.cursor.sees(",") => {
                    return self.cursor.error("a list is parted by `,` or by `;`, but not by both");
                }
                _ if self.cursor.sees(";;") => return self.cursor.error(check::JULIA_ROW),
                Some(_) if self.cursor.sees(";") => self.cursor.skip(1),
                Some(TokenTree::Punct(_)) => return self.unexpected(),
                Some(_) => return self.cursor.error(check::JULIA_ROW),
                None => {}
            }
        }
        Ok(Kind::Join(parts))
    }

    fn list(mut self, group: &Group) -> Result<Kind> {
        if self.dialect == Dialect::Julia && self.cursor.rest().iter().any(|it| is_punct(it, ';')) {
            return self.join();
        }
        let (entries, _) = self.separated(Self::expr)?;
        match self.dialect {
            _ if self.cursor.is_empty() => Ok(Kind::List(entries)),
            Dialect::Julia if self.cursor.sees(":") => {
                self.cursor.error("to join ranges, part them with `;`, as in `[1:2; 5]`")
            }
            Dialect::Fortran if self.cursor.sees(":") => self
                .cursor
                .error("a constructor cannot hold a range; join sections, as in `[a(1:2), a(5)]`"),
            Dialect::Julia if !matches!(self.cursor.peek(0), Some(TokenTree::Punct(_))) => {
                self.cursor.error(check::JULIA_ROW)
            }
            _ if self.cursor.sees(":") => {
                self.cursor.error("a list cannot hold a slice; to join ranges, use `r_![0:2, 5]`")
            }
            // Rust's `[x; n]`.
            _ if self.cursor.sees(";")
                && entries.len() == 1
                && !rust::has_subscript(group.stream()) =>
            {
                Ok(Kind::Temporary(TokenTree::from(group.clone()).into()))
            }
            _ => self.unexpected(),
        }
    }
}
