//! Mistakes in the text of a spec, and where they are.

use alloc::borrow::Cow;
use core::fmt;

use super::lex::BYTE_ORDER_MARK;

/// Why a text is not a [`Spec`](crate::Spec), and where the mistake is.
///
/// ```
/// use ix_runtime::Spec;
///
/// let error = "0, [1, 2".parse::<Spec>().unwrap_err();
/// assert_eq!(error.to_string(), "column 9: expected `,` or `]`, but the text ends");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseSpecError {
    line: usize,
    column: usize,
    message: Cow<'static, str>,
}

impl ParseSpecError {
    /// The line of the mistake, from 1. A line ends with LF, CR or CRLF.
    ///
    /// ```
    /// # use ix_runtime::Spec;
    /// assert_eq!("0,\r\n1.5".parse::<Spec>().unwrap_err().line(), 2);
    /// ```
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column of the mistake in its line, from 1, in characters. A byte-order mark takes none.
    ///
    /// ```
    /// # use ix_runtime::Spec;
    /// assert_eq!("…, x".parse::<Spec>().unwrap_err().column(), 4);
    /// ```
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for ParseSpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.line > 1 {
            write!(f, "line {}, ", self.line)?;
        }
        write!(f, "column {}: {}", self.column, self.message)
    }
}

impl core::error::Error for ParseSpecError {}

/// A mistake at a byte offset. Lines and columns are counted only once there is one.
pub(super) struct Mistake {
    at: usize,
    message: Cow<'static, str>,
}

pub(super) type Parsed<T> = Result<T, Mistake>;

pub(super) fn mistake<T>(at: usize, message: impl Into<Cow<'static, str>>) -> Parsed<T> {
    Err(Mistake { at, message: message.into() })
}

impl Mistake {
    pub(super) fn locate(self, text: &str) -> ParseSpecError {
        let before = &text[..self.at];
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let in_line = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r'));
        let column = in_line.filter(|&c| c != BYTE_ORDER_MARK).count() + 1;
        ParseSpecError { line: line_ends + 1, column, message: self.message }
    }
}
