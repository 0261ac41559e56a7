//! Text to tokens. Every other spelling of a blank, a sign, a mark or an ellipsis ends here.

use alloc::{format, string::String};

use super::error::{Parsed, mistake};

pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Integer(isize),
    Word(&'t str),
    /// A word after `np.` or `numpy.`.
    Numpy(&'t str),
    /// `...`
    Ellipsis,
    /// `..`
    Dots,
    /// `..=`
    DotsEqual,
    /// Any other character.
    Mark(char),
    End,
}

/// The text, with one token of it in view.
pub(super) struct Lexer<'t> {
    text: &'t str,
    /// What follows the token.
    rest: &'t str,
    pub(super) token: Token<'t>,
    /// The byte at which the token starts.
    pub(super) at: usize,
    /// The byte at which the one before it ends.
    after_last: usize,
}

impl<'t> Lexer<'t> {
    pub(super) fn new(text: &'t str) -> Parsed<Self> {
        let mut lexer = Self { text, rest: text, token: Token::End, at: 0, after_last: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    pub(super) fn advance(&mut self) -> Parsed<()> {
        self.after_last = self.offset();
        self.take_while(is_blank);
        self.at = self.offset();
        self.token = match self.rest.chars().next() {
            None => {
                // A final line end should not move the report to a line that nobody wrote.
                self.at = self.after_last;
                Token::End
            }
            Some('0'..='9' | '+' | '-') => Token::Integer(self.integer()?),
            Some('a'..='z' | 'A'..='Z') => self.word(),
            _ if self.take("...") || self.take("…") => Token::Ellipsis,
            _ if self.take("..=") => Token::DotsEqual,
            _ if self.take("..") => Token::Dots,
            Some(mark) => {
                self.rest = &self.rest[mark.len_utf8()..];
                Token::Mark(mark)
            }
        };
        Ok(())
    }

    /// Moves past `token`, if that is in view.
    pub(super) fn eat(&mut self, token: Token<'_>) -> Parsed<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub(super) fn expect(&mut self, token: Token<'_>, wanted: &str) -> Parsed<()> {
        if self.eat(token)? { Ok(()) } else { self.expected(wanted) }
    }

    /// Whether blanks part the token from the last as NumPy prints them: `3 -1`, but not `3 - 1`.
    pub(super) fn stands_apart(&self) -> bool {
        let token = &self.text[self.at..self.offset()];
        self.text[self.after_last..self.at].contains(char::is_whitespace)
            && !token.contains(|c| c == '+' || is_blank(c))
    }

    /// Reports that the token in view is not what was wanted.
    pub(super) fn expected<T>(&self, wanted: &str) -> Parsed<T> {
        let found = match self.token {
            Token::End => String::from("the text ends"),
            // It may be invisible, or look like one that is allowed.
            Token::Mark(mark) if !mark.is_ascii_graphic() => {
                format!("found `{}` (U+{:04X})", mark.escape_debug(), u32::from(mark))
            }
            _ => format!("found `{:.40}`", &self.text[self.at..self.offset()]),
        };
        mistake(self.at, format!("expected {wanted}, but {found}"))
    }

    fn word(&mut self) -> Token<'t> {
        let word = self.take_while(is_in_word);
        match (word, self.rest.trim_start_matches(is_blank).strip_prefix('.')) {
            ("np" | "numpy", Some(rest)) => {
                self.rest = rest.trim_start_matches(is_blank);
                self.at = self.offset();
                Token::Numpy(self.take_while(is_in_word))
            }
            _ => Token::Word(word),
        }
    }

    fn integer(&mut self) -> Parsed<isize> {
        let negative = self.take("-");
        if negative || self.take("+") {
            self.take_while(is_blank);
        }
        if !self.rest.starts_with(|c: char| c.is_ascii_digit()) {
            return mistake(self.at, "expected digits after this sign");
        }
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '_');
        let has_fraction = self.rest.starts_with('.') && !self.rest.starts_with("..");
        if has_fraction || self.rest.starts_with(is_in_word) {
            return mistake(self.at, "this is not a whole number in decimal digits");
        }
        // Summed with its sign, since `isize::MIN` has no positive counterpart.
        let sign = if negative { -1 } else { 1 };
        let mut digits = digits.chars().filter_map(|c| c.to_digit(10));
        digits
            .try_fold(0isize, |sum, digit| sum.checked_mul(10)?.checked_add(sign * digit as isize))
            .map_or_else(|| mistake(self.at, "this number does not fit in an `isize`"), Ok)
    }

    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        let len = self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len());
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }
}

/// The ASCII character that an East Asian keyboard or a typesetter meant.
pub(super) fn plain(c: char) -> char {
    match c {
        '−' => '-',
        '、' => ',',
        '【' => '[',
        '】' => ']',
        '（'..='｝' => char::from((u32::from(c) - 0xFEE0) as u8),
        _ => c,
    }
}

/// White space, and the invisible marks that come along with text copied from a page.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, BYTE_ORDER_MARK | '\u{200b}'..='\u{200f}' | '\u{2060}')
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}
