//! Tokens to tree.
//!
//! The dialects are not Rust, so their grammar is written out here. Plain Rust inside them is only
//! delimited and passed on, half-typed or not, so that editors can still complete it.

mod arguments;
mod atom;
mod cursor;
mod expr;
mod field;
mod fortran;
mod function;
mod index;
mod number;
mod operator;
mod postfix;
mod rust;
mod slips;
mod statement;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use syn::Result;

use self::cursor::Cursor;
pub use self::field::field;
use crate::{
    dialect::{Dialect, Names},
    tree::{Expr, Extent, Index, Kind, Statement},
};

/// How deeply brackets and prefix operators may nest.
const MAX_NESTING: usize = 64;
/// How many operators of one precedence may follow one another.
const MAX_CHAIN: usize = 256;
/// How high a tree may grow, with chains inside chains.
const MAX_HEIGHT: usize = MAX_CHAIN + 2 * MAX_NESTING;
/// How many subscripts may follow one another. With `end`, each looks at all those before it.
const MAX_LINKS: usize = 32;

/// Parses everything inside `idx!`.
pub fn statement(tokens: TokenStream, dialect: Dialect, names: Names) -> Result<Statement> {
    Parser { names, ..Parser::new(tokens, dialect)? }.all(Parser::statement)
}

/// Parses a bare list of NumPy's items.
pub fn items(tokens: TokenStream) -> Result<Index> {
    Parser::new(tokens, Dialect::NumPy)?.all(Parser::items)
}

/// Parses NumPy's items as an index.
pub fn index(tokens: TokenStream) -> Result<Index> {
    Parser::new(tokens, Dialect::NumPy)?.all(Parser::index)
}

struct Parser {
    cursor: Cursor,
    dialect: Dialect,
    names: Names,
    /// Whether Julia's `@.` dots each operator and call here.
    is_dotted: bool,
    nesting: usize,
    /// Whether we are anywhere inside a subscript, where Julia's `end` has a meaning.
    in_subscript: bool,
    context: Context,
    /// Whether a Rust range has a use here, so that Fortran's `1..ne.x` is taken for one.
    takes_ranges: bool,
}

/// What the tokens at this level of brackets are, where that changes how they are read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Expression,
    /// `::` may be a slice's two colons.
    Items,
    /// A `{` starts the branch, not a struct literal.
    Condition,
}

impl Parser {
    fn new(tokens: TokenStream, dialect: Dialect) -> Result<Self> {
        check_nesting(&tokens)?;
        let cursor = Cursor::new(tokens, Span::call_site());
        Ok(Self {
            cursor,
            dialect,
            names: Names::Users,
            is_dotted: false,
            nesting: 0,
            in_subscript: false,
            context: Context::Expression,
            takes_ranges: false,
        })
    }

    /// A parser for what a group holds.
    fn inside(&self, group: &Group) -> Self {
        let cursor = Cursor::new(group.stream(), group.span());
        Self { cursor, context: Context::Expression, takes_ranges: false, ..*self }
    }

    /// Runs `parse`, which must use up the tokens.
    fn all<T>(mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let parsed = parse(&mut self)?;
        if self.cursor.is_empty() {
            Ok(parsed)
        } else {
            self.unexpected()
        }
    }

    /// Parses `a, b, c` to the end, and says whether a comma came last.
    fn separated<T>(
        &mut self,
        mut parse: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<(Vec<T>, bool)> {
        let (mut all, mut comma) = (Vec::new(), false);
        while !self.cursor.is_empty() && (all.is_empty() || comma) && self.assignment()?.is_none() {
            all.push(parse(self)?);
            comma = self.cursor.eat(",");
        }
        Ok((all, comma))
    }

    /// The expression that began at token `start` and ends here.
    fn node(&self, start: usize, kind: Kind) -> Result<Expr> {
        node(self.cursor.extent(start), kind)
    }
}

fn node(extent: Extent, kind: Kind) -> Result<Expr> {
    let height = 1 + kind.children().iter().map(|child| child.height).max().unwrap_or(0);
    if height > MAX_HEIGHT {
        return Err(too_deep(extent.last));
    }
    Ok(Expr { kind, extent, height })
}

fn too_deep(span: Span) -> syn::Error {
    syn::Error::new(span, "this is nested too deeply; compute a part of it in a variable first")
}

/// Refuses absurd nesting before anything recurses into it.
fn check_nesting(tokens: &TokenStream) -> Result<()> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                return Err(too_deep(group.span_open()));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}
