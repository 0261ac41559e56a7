//! Tokens to items.

use alloc::{boxed::Box, format, vec::Vec};
use core::str::FromStr;

use super::{
    MAX_DEPTH, ParseSpecError,
    array::{self, Dtype},
    error::{Parsed, mistake},
    lex::{
        Lexer,
        Token::{self, Mark, Word},
    },
};
use crate::{Spec, SpecItem, index::Range};

/// Reads NumPy's items, as they stand between the brackets of a subscript.
///
/// # Errors
///
/// If the text is anything else, nests deeper than 64, or holds a number that no `isize` holds.
impl FromStr for Spec {
    type Err = ParseSpecError;

    fn from_str(text: &str) -> Result<Self, ParseSpecError> {
        let spec = Lexer::new(text).and_then(|lexer| Parser { lexer, depth: 0 }.spec());
        spec.map_err(|mistake| mistake.locate(text))
    }
}

/// Something between commas. What it means depends on what it stands in, and beside.
pub(super) struct Term {
    pub(super) at: usize,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    Integer(isize),
    Bool(bool),
    List(Vec<Term>),
    Tuple(Vec<Term>),
    /// A bare `..`.
    Dots,
    /// What can only be a whole item. It is boxed to keep the entries of long lists small.
    Item(Box<SpecItem>),
}

impl From<SpecItem> for Kind {
    fn from(item: SpecItem) -> Self {
        Self::Item(item.into())
    }
}

struct Parser<'t> {
    lexer: Lexer<'t>,
    /// How many brackets are open.
    depth: usize,
}

impl Parser<'_> {
    fn spec(mut self) -> Parsed<Spec> {
        let (mut terms, comma) = self.separated(Token::End, "`,`", Self::term)?;
        // As in NumPy, a tuple is the index if it stands alone, and a list otherwise.
        if let ([Term { kind: Kind::Tuple(inner), .. }], false) = (&mut terms[..], comma) {
            terms = core::mem::take(inner);
        }
        let dots = meaning_of_dots(&terms)?;
        let item = |term: Term| match term.kind {
            Kind::Integer(position) => Ok(SpecItem::Position(position)),
            Kind::Bool(_) => mistake(term.at, "a lone `True` or `False` is not an index"),
            Kind::List(_) | Kind::Tuple(_) => array::build(&term, None, None),
            Kind::Dots => Ok(dots.clone()),
            Kind::Item(item) => Ok(*item),
        };
        terms.into_iter().map(item).collect()
    }

    /// Parts with commas between them, up to `close`, and whether there was any comma.
    fn separated<T>(
        &mut self,
        close: Token<'_>,
        wanted: &str,
        part: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Vec<T>, bool)> {
        let (mut parts, mut comma) = (Vec::new(), false);
        while !self.lexer.eat(close)? {
            parts.push(part(self)?);
            if self.lexer.token != close {
                self.lexer.expect(Mark(','), wanted)?;
                comma = true;
            }
        }
        Ok((parts, comma))
    }

    /// Reads what follows the bracket `open`, which must be in view.
    fn inside<T>(&mut self, open: char, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            return mistake(self.lexer.at, format!("brackets nest deeper than {MAX_DEPTH}"));
        }
        self.lexer.expect(Mark(open), "`(`")?;
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn parenthesised<T>(&mut self, part: fn(&mut Self) -> Parsed<T>) -> Parsed<(Vec<T>, bool)> {
        self.inside('(', |this| this.separated(Mark(')'), "`,` or `)`", part))
    }

    fn term(&mut self) -> Parsed<Term> {
        let at = self.lexer.at;
        let kind = match self.lexer.token {
            Mark('[') => Kind::List(
                self.inside('[', |this| this.separated(Mark(']'), "`,` or `]`", Self::term))?.0,
            ),
            Mark('(') => match self.parenthesised(Self::term)? {
                (mut sole, false) if sole.len() == 1 => sole.remove(0).kind,
                (terms, _) => Kind::Tuple(terms),
            },
            Token::Integer(_) | Word("None") | Mark(':') | Token::Dots | Token::DotsEqual => {
                self.bounded()?
            }
            Word("slice") => self.slice_call()?.into(),
            _ => self.named()?,
        };
        Ok(Term { at, kind })
    }

    /// A slice or a range, or what would have been its start.
    fn bounded(&mut self) -> Parsed<Kind> {
        let start = self.bound()?;
        Ok(match (start, self.lexer.token) {
            (_, Mark(':')) => {
                let (stop, step) = (self.after_colon()?, self.after_colon()?);
                SpecItem::Slice { start: start.flatten(), stop, step: step.unwrap_or(1) }.into()
            }
            (Some(None), _) => SpecItem::NewAxis.into(),
            (None, _) | (_, Token::Dots | Token::DotsEqual) => self.range(start.flatten())?,
            (Some(Some(position)), _) => Kind::Integer(position),
        })
    }

    /// An integer or `None`, if one is in view.
    fn bound(&mut self) -> Parsed<Option<Option<isize>>> {
        Ok(if self.lexer.eat(Word("None"))? { Some(None) } else { self.integer()?.map(Some) })
    }

    fn after_colon(&mut self) -> Parsed<Option<isize>> {
        Ok(if self.lexer.eat(Mark(':'))? { self.bound()?.flatten() } else { None })
    }

    fn integer(&mut self) -> Parsed<Option<isize>> {
        let Token::Integer(value) = self.lexer.token else { return Ok(None) };
        self.lexer.advance()?;
        Ok(Some(value))
    }

    fn required_integer(&mut self) -> Parsed<isize> {
        self.integer()?.map_or_else(|| self.lexer.expected("an integer"), Ok)
    }

    /// The rest of a range, from its dots.
    fn range(&mut self, start: Option<isize>) -> Parsed<Kind> {
        let inclusive = self.lexer.token == Token::DotsEqual;
        self.lexer.advance()?;
        let end = if inclusive { Some(self.required_integer()?) } else { self.integer()? };
        let step = if self.lexer.eat(Mark(';'))? { Some(self.required_integer()?) } else { None };
        Ok(match [start, end, step].map(|part| part.map(|part| part as i128)) {
            [None, None, None] if self.depth == 0 => Kind::Dots,
            // In parentheses it is Rust's `RangeFull`, as it is to the macro.
            [None, None, None] => SpecItem::FULL.into(),
            [start, end, step] => {
                SpecItem::from_range(Range { start, end, inclusive, step: step.unwrap_or(1) })
                    .into()
            }
        })
    }

    /// `slice(1, None, 2)`, as Python prints a slice.
    fn slice_call(&mut self) -> Parsed<SpecItem> {
        let at = self.lexer.at;
        self.lexer.advance()?;
        let (bounds, _) = self.parenthesised(|this| {
            this.bound()?.map_or_else(|| this.lexer.expected("an integer or `None`"), Ok)
        })?;
        match bounds[..] {
            [stop] => Ok(SpecItem::Slice { start: None, stop, step: 1 }),
            [start, stop] => Ok(SpecItem::Slice { start, stop, step: 1 }),
            [start, stop, step] => Ok(SpecItem::Slice { start, stop, step: step.unwrap_or(1) }),
            _ => mistake(at, "`slice` takes one, two or three arguments"),
        }
    }

    fn named(&mut self) -> Parsed<Kind> {
        let in_numpy = self.numpy_prefix()?;
        let kind = match (self.lexer.token, in_numpy) {
            (Word("array"), _) => return self.array_call().map(Kind::from),
            (Word("newaxis"), _) | (Word("NewAxis"), false) => SpecItem::NewAxis.into(),
            (_, true) => return self.lexer.expected("`newaxis` or `array`"),
            (Token::Ellipsis | Word("Ellipsis"), _) => SpecItem::Ellipsis.into(),
            (Word("True" | "true"), _) => Kind::Bool(true),
            (Word("False" | "false"), _) => Kind::Bool(false),
            _ => return self.lexer.expected("an integer, a slice, a list, `None` or `...`"),
        };
        self.lexer.advance()?;
        Ok(kind)
    }

    fn numpy_prefix(&mut self) -> Parsed<bool> {
        let found = self.lexer.eat(Word("np"))? || self.lexer.eat(Word("numpy"))?;
        if found {
            self.lexer.expect(Mark('.'), "`.`")?;
        }
        Ok(found)
    }

    /// `array([], dtype=bool).reshape(0, 3)`, which can say what a bare list cannot.
    fn array_call(&mut self) -> Parsed<SpecItem> {
        self.lexer.advance()?;
        let (entries, dtype) = self.inside('(', |this| {
            let entries = this.term()?;
            let has_dtype = this.lexer.eat(Mark(','))? && this.lexer.eat(Word("dtype"))?;
            let dtype = has_dtype.then(|| this.dtype()).transpose()?;
            this.lexer.expect(Mark(')'), "`)`")?;
            Ok((entries, dtype))
        })?;
        let mut shape = None;
        if self.lexer.eat(Mark('.'))? {
            self.lexer.expect(Word("reshape"), "`reshape`")?;
            shape = Some(self.parenthesised(Self::length)?.0);
        }
        array::build(&entries, dtype, shape)
    }

    /// What follows `dtype`.
    fn dtype(&mut self) -> Parsed<Dtype> {
        self.lexer.expect(Mark('='), "`=`")?;
        self.numpy_prefix()?;
        let dtype = match self.lexer.token {
            Word("int" | "intp" | "int64") => Dtype::Int,
            Word("bool") => Dtype::Bool,
            _ => return self.lexer.expected("`int` or `bool`"),
        };
        self.lexer.advance()?;
        self.lexer.eat(Mark(','))?;
        Ok(dtype)
    }

    fn length(&mut self) -> Parsed<usize> {
        let at = self.lexer.at;
        usize::try_from(self.required_integer()?)
            .or_else(|_| mistake(at, "the length of an axis cannot be negative"))
    }
}

/// As in the macro, a sole `..` is an ellipsis, and each of several is one axis.
fn meaning_of_dots(terms: &[Term]) -> Parsed<SpecItem> {
    let is_ellipsis =
        |term: &Term| matches!(&term.kind, Kind::Item(it) if **it == SpecItem::Ellipsis);
    let mut dots = terms.iter().filter(|term| matches!(term.kind, Kind::Dots));
    match (dots.next(), dots.next()) {
        (Some(first), _) if terms.iter().any(is_ellipsis) => {
            mistake(first.at, "`..` cannot stand beside an ellipsis; write `:` for a single axis")
        }
        (_, Some(_)) => Ok(SpecItem::FULL),
        (_, None) => Ok(SpecItem::Ellipsis),
    }
}
