//! A position in a run of tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use crate::tree::Extent;

pub struct Cursor {
    tokens: Vec<TokenTree>,
    pub at: usize,
    /// Where an error points if there are no tokens at all.
    fallback: Span,
}

impl Cursor {
    pub fn new(tokens: TokenStream, fallback: Span) -> Self {
        Self { tokens: tokens.into_iter().collect(), at: 0, fallback }
    }

    pub fn rest(&self) -> &[TokenTree] {
        &self.tokens[self.at..]
    }

    pub fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.rest().get(ahead)
    }

    /// The token that was passed last.
    pub fn before(&self) -> Option<&TokenTree> {
        self.tokens[..self.at].last()
    }

    pub fn skip(&mut self, count: usize) {
        self.at = self.tokens.len().min(self.at + count);
    }

    pub fn take(&mut self) -> Option<TokenTree> {
        let token = self.peek(0).cloned();
        self.skip(1);
        token
    }

    pub fn drop_last(&mut self) {
        self.tokens.pop();
    }

    /// The tokens from `start` up to here.
    pub fn since(&self, start: usize) -> TokenStream {
        self.tokens[start..self.at].iter().cloned().collect()
    }

    /// The extent of the tokens from `start` up to here.
    pub fn extent(&self, start: usize) -> Extent {
        Extent {
            first: self.span_at(start),
            last: self.span_at(self.at.saturating_sub(1).max(start)),
        }
    }

    /// The extent of the next `count` tokens.
    pub fn ahead(&self, count: usize) -> Extent {
        Extent { first: self.span(), last: self.span_at(self.at + count - 1) }
    }

    /// The span of the next token, or of the last one at the end.
    pub fn span(&self) -> Span {
        self.span_at(self.at)
    }

    fn span_at(&self, at: usize) -> Span {
        self.tokens.get(at).or(self.tokens.last()).map_or(self.fallback, TokenTree::span)
    }

    pub fn error<T>(&self, message: impl std::fmt::Display) -> syn::Result<T> {
        Err(syn::Error::new(self.span(), message))
    }

    /// Whether the punctuation `text`, written without spaces, starts `ahead` tokens from here.
    pub fn sees_at(&self, ahead: usize, text: &str) -> bool {
        text.chars().enumerate().all(|(k, expected)| match self.peek(ahead + k) {
            Some(TokenTree::Punct(punct)) => {
                punct.as_char() == expected
                    && (k + 1 == text.len() || punct.spacing() == Spacing::Joint)
            }
            _ => false,
        })
    }

    pub fn sees(&self, text: &str) -> bool {
        self.sees_at(0, text)
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let seen = self.sees(text);
        self.skip(if seen { text.len() } else { 0 });
        seen
    }

    pub fn ident_at(&self, ahead: usize) -> Option<&Ident> {
        match self.peek(ahead) {
            Some(TokenTree::Ident(ident)) => Some(ident),
            _ => None,
        }
    }

    pub fn word_at(&self, ahead: usize) -> Option<String> {
        self.ident_at(ahead).map(Ident::to_string)
    }

    pub fn sees_word(&self, word: &str) -> bool {
        self.ident_at(0).is_some_and(|ident| ident == word)
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let seen = self.sees_word(word);
        self.skip(seen.into());
        seen
    }

    pub fn group_at(&self, ahead: usize, delimiter: Delimiter) -> Option<Group> {
        match self.peek(ahead) {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group.clone()),
            _ => None,
        }
    }

    pub fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let group = self.group_at(0, delimiter)?;
        self.skip(1);
        Some(group)
    }

    /// Skips from a `<` to its `>`.
    pub fn skip_generics(&mut self) -> syn::Result<()> {
        let (opening, mut open) = (self.span(), 0usize);
        loop {
            if !self.eat("->") {
                open = open + usize::from(self.sees("<")) - usize::from(self.sees(">"));
                self.take().ok_or_else(|| syn::Error::new(opening, "this `<` is never closed"))?;
            }
            if open == 0 {
                return Ok(());
            }
        }
    }

    /// Skips `::<…>`, if that comes next.
    pub fn skip_turbofish(&mut self) -> syn::Result<bool> {
        let seen = self.sees("::") && self.sees_at(2, "<");
        if seen {
            self.skip(2);
            self.skip_generics()?;
        }
        Ok(seen)
    }
}
