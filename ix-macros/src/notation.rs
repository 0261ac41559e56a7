//! The items of `r_!`, `c_!`, `ogrid!` and `mgrid!`, which make numbers where an index takes them.

use proc_macro2::Span;
use syn::{Lit, Result};

use crate::{
    check,
    dialect::Dialect,
    tree::{Expr, Index, Item, ItemKind, Kind, Op, Slice},
};

/// The most slices in a grid, which is the greatest rank that the runtime counts in types.
const MAX_AXES: usize = 16;

/// Which of the macros it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Builder {
    Rows,
    Columns,
    OpenGrid,
    Grid,
}

impl Builder {
    pub const ALL: [Self; 4] = [Self::Rows, Self::Columns, Self::OpenGrid, Self::Grid];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rows => "r_",
            Self::Columns => "c_",
            Self::OpenGrid => "ogrid",
            Self::Grid => "mgrid",
        }
    }

    pub fn is_grid(self) -> bool {
        matches!(self, Self::OpenGrid | Self::Grid)
    }
}

/// A number literal whose type is left to its neighbours.
#[derive(Clone, Copy, PartialEq)]
pub enum Untyped {
    Integer(i128),
    Float(f64),
    /// `5j`
    Imaginary(f64),
}

impl Untyped {
    pub fn of(expr: &Expr) -> Option<Self> {
        let Kind::Literal(literal) = &expr.kind else { return None };
        let literal = Lit::new(literal.clone());
        let (digits, suffix) = match &literal {
            Lit::Int(int) => (int.base10_digits(), int.suffix()),
            Lit::Float(float) => (float.base10_digits(), float.suffix()),
            _ => return None,
        };
        let float = digits.parse().ok().filter(|float: &f64| float.is_finite());
        match (&literal, suffix) {
            (Lit::Int(_), "") => digits.parse().ok().map(Self::Integer),
            (_, "") => float.map(Self::Float),
            (_, "j" | "J") => float.map(Self::Imaginary),
            _ => None,
        }
    }
}

/// The operands under any arithmetic, literals included.
fn terms(part: &Expr) -> Vec<&Expr> {
    if part.is_arithmetic() {
        part.kind.children().into_iter().flat_map(terms).collect()
    } else {
        vec![part]
    }
}

/// The values of an integer literal with no suffix, or of a list of nothing else.
pub fn integers(value: &Expr) -> Option<Vec<i128>> {
    let is_untyped = |entry: &Expr| terms(entry).into_iter().all(|it| Untyped::of(it).is_some());
    let entries = value.list_entries().into_iter();
    entries.map(|entry| entry.integer().filter(|_| is_untyped(entry))).collect()
}

fn is_imaginary(expr: &Expr) -> bool {
    matches!(Untyped::of(expr), Some(Untyped::Imaginary(_)))
}

/// The `j` literal that makes a step a count: `5j`, `-5j` or `n * 1j`.
pub fn count_mark(step: &Expr) -> Option<&Expr> {
    match &step.kind {
        Kind::Negate(inner) => count_mark(inner),
        Kind::Binary(operator, left, right) if operator.op == Op::Mul => {
            count_mark(left).or_else(|| count_mark(right))
        }
        _ => is_imaginary(step).then_some(step),
    }
}

/// Whether a slice has a float literal or a count in it.
pub fn is_fractional(slice: &Item) -> bool {
    let mut literals = slice.exprs().into_iter().flat_map(terms).filter_map(Untyped::of);
    literals.any(|literal| !matches!(literal, Untyped::Integer(_)))
}

/// Whether its syntax shows that an item is meant to hold negative numbers.
pub fn is_negative(item: &Item) -> bool {
    fn has_minus(expr: &Expr) -> bool {
        match &expr.kind {
            Kind::Binary(_, left, _) => has_minus(left),
            kind => matches!(kind, Kind::Negate(_)),
        }
    }
    match &item.kind {
        ItemKind::Value(value) => integers(value).is_some_and(|all| all.iter().any(|&it| it < 0)),
        // `n:-1:-1` only counts down to 0.
        ItemKind::Slice(slice) => {
            let stop = slice.stop.iter().filter(|stop| stop.integer() != Some(-1));
            slice.start.iter().chain(stop).any(has_minus)
        }
        _ => false,
    }
}

/// Refuses the mistakes that syntax alone shows.
pub fn check(index: &Index, builder: Builder) -> Result<()> {
    let name = builder.name();
    if index.items.is_empty() {
        let message = format!("`{name}!` needs an item, as in `{name}![0:5]`");
        return Err(syn::Error::new(Span::call_site(), message));
    }
    if let Some(surplus) = index.items.get(MAX_AXES).filter(|_| builder.is_grid()) {
        return Err(surplus.extent.error(format!("a grid has at most {MAX_AXES} axes")));
    }
    for item in &index.items {
        let refuse = |message: &str| Err(item.extent.error(format!("`{name}!` {message}")));
        match &item.kind {
            ItemKind::Slice(it) if it.stop.is_none() && builder.is_grid() && index.items.len() > 1 => {
                refuse("needs the stop of each slice, as in `0:5`")
            }
            ItemKind::Slice(it) => slice(it),
            ItemKind::Range(..) => refuse("takes a range as `start:stop:step`"),
            _ if builder.is_grid() => refuse("takes only slices, such as `0:5` or `0.0:1.0:5j`"),
            ItemKind::Value(value) if is_text(value) => {
                refuse("takes no directive; to join along another axis, use `vstack`, `hstack` or `dstack`")
            }
            ItemKind::Value(value) => check::list(value, Dialect::NumPy),
            ItemKind::Spread(_) => refuse("does not spread; give the array itself, or use `hstack`"),
            _ => refuse("takes slices, scalars and arrays; add axes to its result with `idx!`"),
        }?;
        let mark = match &item.kind {
            ItemKind::Slice(slice) => slice.step.as_ref().and_then(count_mark),
            _ => None,
        };
        for expr in item.exprs() {
            stray_marks(expr, mark)?;
            check::expr(expr, Dialect::NumPy)?;
        }
    }
    Ok(())
}

fn is_text(expr: &Expr) -> bool {
    matches!(&expr.kind, Kind::Literal(literal) if matches!(Lit::new(literal.clone()), Lit::Str(_)))
}

fn slice(slice: &Slice) -> Result<()> {
    let Some(step) = &slice.step else { return Ok(()) };
    if slice.stop.is_none() && count_mark(step).is_some() {
        return Err(step.extent.error("a number of points needs a stop, as in `0:1:5j`"));
    }
    match Untyped::of(step) {
        Some(Untyped::Integer(0) | Untyped::Float(0.0)) => {
            Err(step.extent.error("the step cannot be zero; leave it out for a step of 1"))
        }
        _ => Ok(()),
    }
}

fn stray_marks(expr: &Expr, mark: Option<&Expr>) -> Result<()> {
    if is_imaginary(expr) && !mark.is_some_and(|mark| std::ptr::eq(mark, expr)) {
        return Err(expr.extent.error(
            "`j` marks a step as a number of points, as in `0:1:5j` or `0:1:n * 1j`, \
             and cannot stand here",
        ));
    }
    expr.kind.children().into_iter().try_for_each(|child| stray_marks(child, mark))
}
