//! What only Fortran has: `where`, built-in functions, and subscripts that look like calls.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};
use syn::Result;

use super::{arguments::needs_full, Parser};
use crate::{
    check,
    dialect::{Dialect, Names},
    function::Spelling,
    tree::{BuiltIn, Expr, Kind},
};

impl Parser {
    /// The mask of `where (mask) …`.
    pub(super) fn guard(&mut self) -> Result<Option<Expr>> {
        let (Some(word), Some(group)) =
            (self.cursor.word_at(0), self.cursor.group_at(1, Delimiter::Parenthesis))
        else {
            return Ok(None);
        };
        match self.dialect {
            Dialect::Fortran if word.eq_ignore_ascii_case("where") => {
                self.cursor.skip(2);
                self.inside(&group).all(Self::expr).map(Some)
            }
            _ if word == "where" => self.cursor.error(
                "`where` is Fortran's; write `a[mask] = value` here, or use `fortran::idx!`",
            ),
            _ => Ok(None),
        }
    }

    /// Whether parentheses after `base` always subscript it.
    pub(super) fn is_fortran_array(&self, base: &Expr) -> bool {
        match &base.kind {
            Kind::Place(path) => path.clone().into_iter().count() == 1,
            Kind::Temporary(tokens) => tokens.clone().into_iter().count() > 1,
            _ => true,
        }
    }

    /// Whether the parentheses just passed are a subscript. After a field or a path they are one
    /// only if no call could be meant: they hold a `:`, or are assigned to.
    pub(super) fn is_fortran_subscript(&self, group: &Group, certain: bool) -> Result<bool> {
        if self.dialect != Dialect::Fortran {
            return Ok(false);
        }
        Ok(certain || self.assignment()?.is_some() || self.inside(group).sees_slice())
    }

    /// Whether a `:` outside any closure or path comes before the end.
    fn sees_slice(mut self) -> bool {
        while !self.cursor.is_empty() && !self.cursor.sees("|") {
            if self.cursor.sees("::") {
                let before = matches!(self.cursor.before(), Some(TokenTree::Ident(_)));
                if !(before && (self.cursor.ident_at(2).is_some() || self.cursor.sees_at(2, "<"))) {
                    return true;
                }
                self.cursor.skip(1);
            } else if self.cursor.sees(":") {
                return true;
            }
            self.cursor.skip(1);
        }
        false
    }

    /// `.true.`, `(/ 1, 3 /)` or a built-in function, if one starts here.
    pub(super) fn fortran_atom(&mut self) -> Result<Option<Kind>> {
        if self.dialect != Dialect::Fortran {
            return Ok(None);
        }
        let (kind, len) =
            match (self.cursor.peek(0), self.cursor.group_at(1, Delimiter::Parenthesis)) {
                (Some(TokenTree::Punct(_)), _) => {
                    (self.dotted_word().and_then(|word| word.parse().ok()).map(Kind::Bool), 3)
                }
                (Some(TokenTree::Group(group)), _) => (self.constructor(group)?, 1),
                (Some(TokenTree::Ident(name)), Some(group)) => (self.built_in(name, &group)?, 2),
                _ => (None, 0),
            };
        self.cursor.skip(if kind.is_some() { len } else { 0 });
        Ok(kind)
    }

    fn constructor(&self, group: &Group) -> Result<Option<Kind>> {
        let mut inside = self.inside(group);
        if group.delimiter() != Delimiter::Parenthesis || !inside.cursor.eat("/") {
            return Ok(None);
        }
        if !inside.cursor.sees_at(inside.cursor.rest().len().saturating_sub(1), "/") {
            return Err(syn::Error::new(group.span_close(), "close this list with `/)`"));
        }
        inside.cursor.drop_last();
        Ok(Some(Kind::List(inside.all(|parser| parser.separated(Self::expr))?.0)))
    }

    fn built_in(&self, name: &Ident, group: &Group) -> Result<Option<Kind>> {
        let refuse = |message: String| Err(self.cursor.ahead(2).error(message));
        let (spelling, word) = (Spelling::Fortran, name.to_string().to_lowercase());
        if word == "shape" {
            return refuse("`shape` is reserved and not built in; write `a.shape()`".into());
        }
        let is_intrinsic = Spelling::Intrinsic.rows(&word).next().is_some();
        let is_built_in = spelling.rows(&word).next().is_some();
        let is_reserved = is_intrinsic && self.names == Names::Reserved;
        let in_full = |what: String| refuse(needs_full(&what, "fortran"));
        if !is_built_in && !is_reserved {
            let is_meant = is_intrinsic && self.inside(group).has_keyword();
            return if is_meant { in_full(format!("Fortran's `{word}`")) } else { Ok(None) };
        }
        let arguments = match self.inside(group).arguments(Self::expr) {
            Err(_) if self.inside(group).sees_slice() => {
                return refuse(check::FORTRAN_BUILT_IN.into())
            }
            parsed => parsed?,
        };
        if is_reserved {
            return arguments.bound(Spelling::Intrinsic, name, None).map(Some);
        }
        let arguments = arguments.in_order(&["dim", "mask"])?;
        let inside = self.inside(group).cursor;
        let is_value = inside.sees("+")
            || (inside.group_at(0, Delimiter::Parenthesis).is_some() && inside.sees_at(1, ","));
        let of_value = Spelling::FortranOfValue.find(&word, arguments.len()).filter(|_| is_value);
        match of_value.or(spelling.find(&word, arguments.len())) {
            Some(function) => {
                Ok(Some(BuiltIn::new(function, spelling, name.clone()).of(arguments)))
            }
            None if is_intrinsic && arguments.len() > 1 => {
                in_full(format!("`{word}` with a `dim` or a `mask`"))
            }
            None => refuse(spelling.expected(&word)),
        }
    }
}
