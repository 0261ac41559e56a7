//! Finds where plain Rust ends: paths, types, closures, branches and macro calls.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Result;

use super::{Context, Parser};
use crate::{
    dialect::Dialect,
    tree::{is_punct, Kind},
};

impl Parser {
    /// The plain Rust expression that starts here, if one does.
    pub(super) fn rust_atom(&mut self) -> Result<Option<Kind>> {
        let start = self.cursor.at;
        match self.cursor.word_at(0).as_deref() {
            Some("if" | "match") => return self.branch().map(Some),
            Some("unsafe" | "const" | "loop") => self.cursor.skip(2),
            Some("move") => self.closure()?,
            Some(word @ ("return" | "break" | "continue" | "for" | "while" | "let" | "async")) => {
                return self.cursor.error(format!("put `{word}` in braces, which hold plain Rust"));
            }
            Some("ref" | "mut") => {
                return self
                    .cursor
                    .error("`ref` and `mut` stand first in the macro, before the array");
            }
            None if self.cursor.sees("|") => self.closure()?,
            _ if !self.path()? => return Ok(None),
            _ if self.sees_macro_call() => self.cursor.skip(2),
            _ if self.context != Context::Condition
                && self.cursor.eat_group(Delimiter::Brace).is_some() => {}
            _ => return Ok(Some(Kind::Place(self.cursor.since(start)))),
        }
        Ok(Some(Kind::Temporary(self.cursor.since(start))))
    }

    fn sees_macro_call(&self) -> bool {
        self.cursor.sees("!") && matches!(self.cursor.peek(1), Some(TokenTree::Group(_)))
    }

    /// Skips a path, if one starts here. Among items, `start::step` is none.
    fn path(&mut self) -> Result<bool> {
        let (start, sliced) =
            (self.cursor.at, self.context == Context::Items && self.dialect != Dialect::Julia);
        let is_fragment = self.cursor.group_at(0, Delimiter::None).is_some();
        let mut unmistakable = self.cursor.sees("<");
        if unmistakable {
            self.cursor.skip_generics()?;
        } else if is_fragment || self.cursor.ident_at(0).is_some() {
            self.cursor.skip(1);
        }
        let (after_first, mut last) = (self.cursor.at, None);
        loop {
            if self.cursor.at > start && self.cursor.skip_turbofish()? {
                unmistakable = true;
            } else if let Some(word) = self.cursor.word_at(2).filter(|_| self.cursor.sees("::")) {
                unmistakable |= last.replace(word).is_some();
                self.cursor.skip(3);
            } else {
                break;
            }
        }
        unmistakable |= last.is_some_and(|name| name.starts_with(char::is_uppercase))
            || self.cursor.group_at(0, Delimiter::Parenthesis).is_some()
            || (self.cursor.sees(".") && self.cursor.group_at(1, Delimiter::Parenthesis).is_some())
            || self.sees_macro_call();
        if sliced && !unmistakable {
            self.cursor.at = after_first;
        }
        if is_fragment && self.cursor.at == after_first {
            self.cursor.at = start;
        }
        Ok(self.cursor.at > start)
    }

    /// Skips a closure, whose body runs to the next comma.
    fn closure(&mut self) -> Result<()> {
        self.cursor.eat_word("move");
        self.cursor.skip(1);
        while !self.cursor.eat("|") && self.cursor.take().is_some() {}
        while !self.cursor.is_empty() && !self.cursor.sees(",") {
            let annotates = self.cursor.eat("->") || self.cursor.eat_word("as");
            if annotates {
                self.rust_type()?;
            } else if !self.cursor.skip_turbofish()? {
                self.cursor.skip(1);
            }
        }
        Ok(())
    }

    /// `if` or `match`. The conditions are outside any braces, so they belong to the dialect.
    fn branch(&mut self) -> Result<Kind> {
        let (mut start, mut pieces) = (self.cursor.at, Vec::new());
        let outer = std::mem::replace(&mut self.context, Context::Condition);
        while self.cursor.eat_word("if") || self.cursor.eat_word("match") {
            if self.cursor.eat_word("let") {
                while self.cursor.eat("..=")
                    || (!self.cursor.eat("=") && self.cursor.take().is_some())
                {}
            }
            pieces.push((self.cursor.since(start), Some(self.expr()?)));
            start = self.cursor.at;
            if self.cursor.eat_group(Delimiter::Brace).is_none() {
                return self.cursor.error("expected `{` after the condition; to assign under one, put the `if` around the macro");
            }
            if !self.cursor.eat_word("else") || self.cursor.eat_group(Delimiter::Brace).is_some() {
                break;
            }
        }
        self.context = outer;
        pieces.push((self.cursor.since(start), None));
        Ok(Kind::Branch(pieces))
    }

    /// The type after `as`.
    pub(super) fn rust_type(&mut self) -> Result<TokenStream> {
        let start = self.cursor.at;
        let cursor = &mut self.cursor;
        while cursor.eat("*")
            || cursor.eat("&")
            || ["const", "mut", "dyn"].iter().any(|it| cursor.eat_word(it))
        {}
        cursor.eat("::");
        loop {
            let name = match cursor.peek(0) {
                Some(TokenTree::Ident(name)) => name.to_string(),
                Some(TokenTree::Group(_)) => String::new(),
                _ => return cursor.error("expected a type"),
            };
            cursor.skip(1);
            if !cursor.skip_turbofish()? && cursor.sees("<") && name.starts_with(char::is_uppercase)
            {
                cursor.skip_generics()?;
            }
            // Nothing follows an integer type in a path, so `i as usize::step` is a slice.
            let width = name.strip_prefix(['i', 'u']).unwrap_or("");
            let integer = width == "size" || width.parse::<u8>().is_ok();
            if integer || cursor.ident_at(2).is_none() || !cursor.eat("::") {
                return Ok(cursor.since(start));
            }
        }
    }
}

/// A plain Rust expression, as a place if its outermost operation makes one.
pub(super) fn classify(tokens: TokenStream) -> Kind {
    if is_place(&tokens) {
        Kind::Place(tokens)
    } else {
        Kind::Temporary(tokens)
    }
}

fn is_place(tokens: &TokenStream) -> bool {
    match &tokens.clone().into_iter().collect::<Vec<_>>()[..] {
        [first, ..] if is_punct(first, '*') || is_punct(first, '&') => is_punct(first, '*'),
        [TokenTree::Group(group)] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None)
                && is_place(&group.stream())
        }
        [.., before, TokenTree::Group(group)] => match group.delimiter() {
            Delimiter::Bracket => !is_punct(before, '!'),
            delimiter => delimiter == Delimiter::None,
        },
        [.., last] => matches!(last, TokenTree::Ident(_) | TokenTree::Literal(_)),
        [] => false,
    }
}

/// Whether plain Rust holds a subscript, which would silently follow Rust's rules.
pub(super) fn has_subscript(tokens: TokenStream) -> bool {
    let mut after_operand = false;
    tokens.into_iter().any(|token| {
        let follows = std::mem::replace(&mut after_operand, !matches!(token, TokenTree::Punct(_)));
        match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                (follows && group.delimiter() == Delimiter::Bracket)
                    || has_subscript(group.stream())
            }
            _ => false,
        }
    })
}
