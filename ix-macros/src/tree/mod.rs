//! The one tree that every dialect is parsed into.

mod departure;
mod function;
mod number;
mod path;
mod query;

use proc_macro2::{Literal, Span, TokenStream};

pub use self::{
    departure::{Departure, Division},
    function::{BuiltIn, Callee},
    number::{imaginary_part, Nature},
    path::{is_pure, unraw, Path},
    query::{is_integer_suffix, is_punct},
};

/// Everything inside one macro call.
pub enum Statement {
    Read(Expr),
    /// `ref` or `mut`.
    Borrow(Access, Expr),
    Write(Box<Write>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Shared,
    Unique,
}

pub struct Write {
    /// The mask of Fortran's `where`.
    pub guard: Option<Expr>,
    pub target: Expr,
    pub assignment: Assignment,
    pub value: Expr,
}

/// `=`, or an operator followed by it.
#[derive(Clone, Copy)]
pub struct Assignment {
    pub op: Option<Op>,
    pub dotted: bool,
    pub span: Span,
}

/// The first and last tokens of something. Stable Rust cannot join their spans.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: Span,
    pub last: Span,
}

/// An expression. Parentheses leave no trace.
pub struct Expr {
    pub kind: Kind,
    pub extent: Extent,
    /// The height of the tree, which the parser limits so that recursion is safe.
    pub height: usize,
}

pub enum Kind {
    Literal(Literal),
    Bool(bool),
    /// Plain Rust that names a place, such as a variable.
    Place(TokenStream),
    /// Plain Rust that makes a value: a block, closure, macro call or struct literal.
    Temporary(TokenStream),
    /// `if` or `match`: plain Rust, each piece followed by a condition in the dialect.
    Branch(Vec<(TokenStream, Option<Expr>)>),
    Tuple(Vec<Expr>),
    List(Vec<Expr>),
    /// Julia's `[a; b]`.
    Join(Vec<Expr>),

    Negate(Box<Expr>),
    Not(Box<Expr>),
    /// `~x`, which differs from `!x` where it forms an index.
    Complement(Box<Expr>),
    Binary(Operator, Box<Expr>, Box<Expr>),
    /// `**`, or Julia's `^`: a base and its exponent.
    Power {
        dotted: bool,
        sides: Box<[Expr; 2]>,
    },
    /// A function of each element.
    Apply(Callee, Vec<Expr>),
    /// Any other function of the table, which takes its arguments whole, or one of literals.
    Whole(BuiltIn, Vec<Expr>),

    Borrow(Access, Box<Expr>),
    Deref(Box<Expr>),
    /// A `*` at the start of an item, where Python would spread.
    Starred(Box<Expr>),
    /// An operand after `**`, which must not be a pointer.
    Exponent(Box<Expr>),
    Cast(Box<Expr>, TokenStream),
    /// A field, with its dot. The name is missing while the user is still typing it.
    Field(Box<Expr>, TokenStream),
    /// A method, with its dot and generics, and its arguments.
    Method(Box<Expr>, TokenStream, Vec<Expr>),
    /// In `full`, a method that is a reduction if it is called on an array.
    Reduced(Box<Expr>, TokenStream, Vec<Expr>),
    /// In `full`, the field `.shape`, `.size` or `.ndim`, which an array has too.
    Measure(Box<Expr>, TokenStream),
    /// In `full`, the field `.T`, or with none, Fortran's `transpose`.
    Transpose(Box<Expr>, Option<TokenStream>),
    Call(Box<Expr>, Vec<Expr>),
    Try(Box<Expr>),
    Subscript(Box<Expr>, Index),

    Range(Box<Range>),
    /// Julia's `(a:b)`.
    Colon(Box<Slice>),
    /// Julia's `begin` or `end`.
    Edge(Edge),
    /// Julia's `CartesianIndex(i, j)`: the path, and the coordinates.
    Point(Box<Expr>, Vec<Expr>),
}

#[derive(Clone, Copy)]
pub struct Operator {
    pub op: Op,
    /// Julia's leading dot.
    pub dotted: bool,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    BitAnd,
    BitOr,
    BitXor,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
    Eqv,
    Neqv,
}

#[derive(Clone, Copy)]
pub enum Edge {
    Begin,
    End,
}

/// What stands between the brackets of a subscript.
pub struct Index {
    pub items: Vec<Item>,
    /// Whether a comma follows the last item.
    pub comma: bool,
    pub extent: Extent,
}

pub struct Item {
    pub kind: ItemKind,
    pub extent: Extent,
}

pub enum ItemKind {
    /// A position, index array, mask or whatever else its type makes of it.
    Value(Expr),
    Slice(Box<Slice>),
    /// A Rust range, written out or as a value, and the step after its `;`.
    Range(Expr, Option<Box<Expr>>),
    /// `..` by itself, whose meaning depends on how many there are.
    Dots,
    Ellipsis,
    NewAxis,
    Spread(Expr),
    Not(Box<Item>),
}

/// A slice in colon notation. With no parts, it is the lone `:`.
#[derive(Default)]
pub struct Slice {
    pub start: Option<Expr>,
    pub stop: Option<Expr>,
    pub step: Option<Expr>,
}

pub struct Range {
    pub start: Option<Expr>,
    pub end: Option<Expr>,
    pub inclusive: bool,
}

impl Extent {
    pub fn of(span: Span) -> Self {
        Self { first: span, last: span }
    }

    /// An error under all of it.
    pub fn error(self, message: impl std::fmt::Display) -> syn::Error {
        let token = |span| quote::quote_spanned!(span=> _);
        syn::Error::new_spanned(TokenStream::from_iter([self.first, self.last].map(token)), message)
    }
}

impl Op {
    /// Each operator that Rust has, as Rust spells it.
    pub const SPELLINGS: [(&'static str, Self); 18] = [
        ("<<", Self::Shl),
        (">>", Self::Shr),
        ("==", Self::Eq),
        ("!=", Self::Ne),
        ("<=", Self::Le),
        (">=", Self::Ge),
        ("&&", Self::And),
        ("||", Self::Or),
        ("<", Self::Lt),
        (">", Self::Gt),
        ("+", Self::Add),
        ("-", Self::Sub),
        ("*", Self::Mul),
        ("/", Self::Div),
        ("%", Self::Rem),
        ("&", Self::BitAnd),
        ("|", Self::BitOr),
        ("^", Self::BitXor),
    ];

    pub fn spelling(self) -> &'static str {
        match self {
            Self::Eqv => "==",
            Self::Neqv => "!=",
            _ => Self::SPELLINGS.iter().find(|(_, op)| *op == self).map_or("", |(text, _)| text),
        }
    }

    pub fn is_arithmetic(self) -> bool {
        matches!(self, Self::Add | Self::Sub | Self::Mul | Self::Div | Self::Rem)
    }

    pub fn is_comparison(self) -> bool {
        matches!(self, Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge)
    }

    /// Whether it gives a `bool`, whatever its operands.
    pub fn is_test(self) -> bool {
        self.is_comparison() || matches!(self, Self::And | Self::Or | Self::Eqv | Self::Neqv)
    }
}
