//! Tokens to items.

use alloc::{boxed::Box, format, string::String, vec, vec::Vec};
use core::str::FromStr;

use super::array::Dtype;
use super::error::{Parsed, mistake};
use super::lex::Token::{Mark, Numpy, Word};
use super::lex::{Lexer, Token, plain};
use super::{MAX_DEPTH, MAX_ITEMS, ParseSpecError, array};
use crate::resolve::Range;
use crate::spec::{Spec, SpecItem};

/// Reads NumPy's items, as they stand between the brackets of a subscript.
///
/// # Errors
///
/// If the text is anything else, nests deeper than 64, has more than 100,000 items outside lists,
/// or holds a number that no `isize` holds.
impl FromStr for Spec {
    type Err = ParseSpecError;

    fn from_str(text: &str) -> Result<Self, ParseSpecError> {
        // One character for each, so that columns stay true.
        let respelt = (!text.is_ascii()).then(|| text.chars().map(plain).collect::<String>());
        let text = respelt.as_deref().unwrap_or(text);
        let spec = Lexer::new(text).and_then(|lexer| Parser { lexer, depth: 0, items: 0 }.spec());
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
    /// How many terms so far cannot be entries of a list.
    items: usize,
}

impl Parser<'_> {
    fn spec(mut self) -> Parsed<Spec> {
        let (mut terms, comma) = self.separated(Token::End, false, Self::term)?;
        // As in NumPy, a tuple is the index if it stands alone, and a list otherwise.
        if let ([Term { kind: Kind::Tuple(inner), .. }], false) = (&mut terms[..], comma) {
            terms = core::mem::take(inner);
        }
        if let Some(surplus) = terms.get(MAX_ITEMS) {
            return too_many(surplus.at);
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

    /// Parts with commas between them, up to `close`, and whether there was any comma. In a `list`,
    /// blanks may take the place of all the commas, as in NumPy's `print`.
    fn separated<T>(
        &mut self,
        close: Token<'_>,
        list: bool,
        mut part: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Vec<T>, bool)> {
        let (mut parts, mut comma) = (Vec::new(), false);
        while !self.lexer.eat(close)? {
            if close == Token::End && parts.len() == MAX_ITEMS {
                return too_many(self.lexer.at);
            }
            parts.push(part(self)?);
            if self.lexer.token == close {
                continue;
            } else if (comma || parts.len() == 1) && self.lexer.eat(Mark(','))? {
                comma = true;
            } else if comma || !list || !self.lexer.stands_apart() || self.lexer.token == Mark(',')
            {
                return self.lexer.expected(match close {
                    Mark(']') if !comma && parts.len() > 1 => "a blank or `]`",
                    Mark(']') => "`,` or `]`",
                    Mark(_) => "`,` or `)`",
                    _ => "`,`",
                });
            }
        }
        Ok((parts, comma))
    }

    /// The parts in the brackets that must come next.
    fn inside<T>(
        &mut self,
        open: char,
        list: bool,
        part: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<(Vec<T>, bool)> {
        if self.depth == MAX_DEPTH {
            return mistake(self.lexer.at, format!("brackets nest deeper than {MAX_DEPTH}"));
        }
        let (wanted, close) = if open == '(' { ("`(`", ')') } else { ("`[`", ']') };
        self.lexer.expect(Mark(open), wanted)?;
        self.depth += 1;
        let parts = self.separated(Mark(close), list, part);
        self.depth -= 1;
        parts
    }

    fn term(&mut self) -> Parsed<Term> {
        let at = self.lexer.at;
        let kind = match self.lexer.token {
            Mark('[') => Kind::List(self.inside('[', true, Self::term)?.0),
            Mark('(') => self.group('(')?,
            Word(name @ ("s_" | "index_exp")) | Numpy(name @ ("s_" | "index_exp")) => {
                let always_tuple = name == "index_exp";
                self.lexer.advance()?;
                match self.group('[')? {
                    kind if !always_tuple || matches!(kind, Kind::Tuple(_)) => kind,
                    kind => Kind::Tuple(vec![Term { at, kind }]),
                }
            }
            _ => {
                let kind = self.simple()?;
                self.items += usize::from(matches!(kind, Kind::Item(_)));
                kind
            }
        };
        if self.items > MAX_ITEMS { too_many(at) } else { Ok(Term { at, kind }) }
    }

    /// One term with no comma is only grouped, and anything else is a tuple.
    fn group(&mut self, open: char) -> Parsed<Kind> {
        Ok(match self.inside(open, false, Self::term)? {
            (mut sole, false) if sole.len() == 1 => sole.remove(0).kind,
            (terms, _) => Kind::Tuple(terms),
        })
    }

    fn simple(&mut self) -> Parsed<Kind> {
        let kind = match self.lexer.token {
            Word("slice") => return self.slice_call().map(Kind::from),
            Word("array") | Numpy("array") => return self.array_call().map(Kind::from),
            Word("newaxis" | "NewAxis") | Numpy("newaxis") => SpecItem::NewAxis.into(),
            Token::Ellipsis | Word("Ellipsis") => SpecItem::Ellipsis.into(),
            Word("True" | "true") | Numpy("True_") => Kind::Bool(true),
            Word("False" | "false") | Numpy("False_") => Kind::Bool(false),
            _ => return self.bounded(),
        };
        self.lexer.advance()?;
        Ok(kind)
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
            (_, Token::Dots | Token::DotsEqual) => self.range(start.flatten())?,
            (Some(Some(position)), _) => Kind::Integer(position),
            (None, _) => {
                return self.lexer.expected("an integer, a slice, a list, `None` or `...`");
            }
        })
    }

    /// An integer or `None`, if one is in view.
    fn bound(&mut self) -> Parsed<Option<Option<isize>>> {
        Ok(if self.lexer.eat(Word("None"))? { Some(None) } else { self.integer()?.map(Some) })
    }

    fn after_colon(&mut self) -> Parsed<Option<isize>> {
        Ok(if self.lexer.eat(Mark(':'))? { self.bound()?.flatten() } else { None })
    }

    /// `3` or `np.int64(3)`, if one is in view.
    fn integer(&mut self) -> Parsed<Option<isize>> {
        let (at, token) = (self.lexer.at, self.lexer.token);
        let dtype = if let Numpy(name) = token { Dtype::named(name) } else { None };
        match (token, dtype) {
            (Token::Integer(value), _) => self.lexer.advance().map(|()| Some(value)),
            (_, Some(dtype)) => {
                self.lexer.advance()?;
                match self.inside('(', false, Self::required_integer)?.0[..] {
                    [value] => dtype.admit(at, value).map(Some),
                    _ => mistake(at, "this takes one integer"),
                }
            }
            _ => Ok(None),
        }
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
        let (bounds, _) = self.inside('(', false, |this| {
            this.bound()?.map_or_else(|| this.lexer.expected("an integer or `None`"), Ok)
        })?;
        match bounds[..] {
            [stop] => Ok(SpecItem::Slice { start: None, stop, step: 1 }),
            [start, stop] => Ok(SpecItem::Slice { start, stop, step: 1 }),
            [start, stop, step] => Ok(SpecItem::Slice { start, stop, step: step.unwrap_or(1) }),
            _ => mistake(at, "`slice` takes one, two or three arguments"),
        }
    }

    /// `array([], shape=(0, 3), dtype=bool)`, which can say what a bare list cannot.
    fn array_call(&mut self) -> Parsed<SpecItem> {
        let (at, mut entries, mut dtype, mut shape) = (self.lexer.at, None, None, None);
        self.lexer.advance()?;
        self.inside('(', false, |this| {
            if entries.is_none() {
                entries = Some(this.term()?);
            } else if dtype.is_none() && this.keyword("dtype")? {
                dtype = Some(this.dtype()?);
            } else if shape.is_none() && this.keyword("shape")? {
                shape = Some(this.inside('(', false, Self::length)?.0);
            } else {
                return this.lexer.expected("`)`");
            }
            Ok(())
        })?;
        if self.lexer.eat(Mark('.'))? {
            self.lexer.expect(Word("reshape"), "`reshape`")?;
            shape = Some(self.inside('(', false, Self::length)?.0);
        }
        entries.map_or(mistake(at, "`array` takes a list"), |it| array::build(&it, dtype, shape))
    }

    fn keyword(&mut self, name: &str) -> Parsed<bool> {
        Ok(self.lexer.eat(Word(name))? && self.lexer.expect(Mark('='), "`=`").map(|()| true)?)
    }

    /// `int32`, `np.int32`, or `'>i4'`, as NumPy prints it in the other byte order.
    fn dtype(&mut self) -> Parsed<Dtype> {
        let quoted = self.lexer.eat(Mark('\''))?;
        let _ = quoted && (self.lexer.eat(Mark('<'))? || self.lexer.eat(Mark('>'))?);
        let name = if let Word(name) | Numpy(name) = self.lexer.token { name } else { "" };
        let Some(dtype) = Dtype::named(name) else {
            return self.lexer.expected("an integer type or `bool`");
        };
        self.lexer.advance()?;
        if quoted {
            self.lexer.expect(Mark('\''), "`'`")?;
        }
        Ok(dtype)
    }

    fn length(&mut self) -> Parsed<usize> {
        let at = self.lexer.at;
        usize::try_from(self.required_integer()?)
            .or_else(|_| mistake(at, "the length of an axis cannot be negative"))
    }
}

fn too_many<T>(at: usize) -> Parsed<T> {
    mistake(at, format!("an index has at most {MAX_ITEMS} items outside lists"))
}

/// As in the macro, a sole `..` is an ellipsis, and each of several is one axis.
fn meaning_of_dots(terms: &[Term]) -> Parsed<SpecItem> {
    let mut dots = terms.iter().filter(|term| matches!(term.kind, Kind::Dots));
    match (dots.next(), dots.next()) {
        (Some(first), _) if terms.iter().any(Term::is_ellipsis) => {
            mistake(first.at, "`..` cannot stand beside an ellipsis; write `:` for a single axis")
        }
        (_, Some(_)) => Ok(SpecItem::FULL),
        (_, None) => Ok(SpecItem::Ellipsis),
    }
}
