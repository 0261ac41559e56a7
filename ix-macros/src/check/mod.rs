//! The mistakes that syntax alone shows. Those that need types are left to the runtime's bounds.

mod suffix;

use syn::Result;

use self::suffix::misread_number;
use crate::{
    dialect::Dialect,
    function::Spelling,
    tree::{Expr, Index, Item, ItemKind, Kind, Op, Operator, Statement},
};

/// How many items an index may have, as in NumPy. Each is a type that the compiler must work out.
const MAX_ITEMS: usize = 128;

pub fn statement(statement: &Statement, dialect: Dialect) -> Result<()> {
    match statement {
        Statement::Read(read) => root(read, dialect),
        Statement::Borrow(_, target) => {
            borrowable(target)?;
            root(target, dialect)
        }
        Statement::Write(write) => {
            if matches!(write.target.kind, Kind::Call(..)) && dialect != Dialect::Fortran {
                return Err(write.target.extent.error(
                    "subscripts go in square brackets here; `fortran::idx!` takes `a(i, j)`",
                ));
            }
            let is_field = matches!(write.target.kind, Kind::Transpose(_, Some(_)));
            if !write.target.is_place() && !write.target.is_subscript() && !is_field {
                return Err(write.target.extent.error(match &write.target.kind {
                    Kind::Binary(Operator { op: Op::Rem, .. }, ..)
                        if dialect == Dialect::Fortran =>
                    {
                        "`%` is a remainder here; for a component, write a dot, as in `grid.u`"
                    }
                    _ if write
                        .target
                        .built_in()
                        .is_some_and(|it| it.spelling == Spelling::Fortran) =>
                    {
                        FORTRAN_BUILT_IN
                    }
                    Kind::Transpose(..) => FORTRAN_BUILT_IN,
                    _ => "only a subscript, a field or a variable can be assigned to",
                }));
            }
            borrowable(&write.target)?;
            list(&write.value, dialect)?;
            write
                .guard
                .iter()
                .chain([&write.target, &write.value])
                .try_for_each(|it| root(it, dialect))
        }
    }
}

fn borrowable(target: &Expr) -> Result<()> {
    match target.chain().last() {
        // A cast may be to an alias of a pointer.
        Some(Expr { kind: Kind::Cast(..), .. }) => Ok(()),
        Some(root) if root.is_computed() => Err(root.extent.error(
            "this array is computed and dies with the statement, so it cannot be borrowed or \
             written; put it in a variable first",
        )),
        _ => Ok(()),
    }
}

/// An outermost expression. Its numbers are checked apart, because `r_!` has the suffix `j`.
fn root(root: &Expr, dialect: Dialect) -> Result<()> {
    numbers(root, dialect)?;
    expr(root, dialect)
}

fn numbers(expr: &Expr, dialect: Dialect) -> Result<()> {
    let Kind::Literal(literal) = &expr.kind else {
        return expr.kind.children().into_iter().try_for_each(|child| numbers(child, dialect));
    };
    misread_number(literal, dialect).map_or(Ok(()), |message| Err(expr.extent.error(message)))
}

pub fn expr(expr: &Expr, dialect: Dialect) -> Result<()> {
    if let Some(message) = misread(expr, dialect) {
        return Err(expr.extent.error(message));
    }
    let children = expr.kind.children();
    match &expr.kind {
        Kind::Subscript(base, subscript) => {
            list(base, dialect)?;
            own_items(subscript, dialect)?;
        }
        Kind::Colon(slice) => slice.step.iter().try_for_each(step)?,
        Kind::Whole(..) | Kind::Join(_) | Kind::Transpose(..) => {
            children.iter().try_for_each(|operand| list(operand, dialect))?
        }
        _ if expr.is_operator() => {
            children.iter().try_for_each(|operand| list(operand, dialect))?
        }
        _ => {}
    }
    children.into_iter().try_for_each(|child| self::expr(child, dialect))
}

pub const FORTRAN_BUILT_IN: &str = "this function is built in; to subscript an array of its name, \
    put the name in parentheses, as in `(sum)(j)`";

const FORTRAN_CALL: &str = "write an integer, or call a function as `sqrt.(x)` or `{ f(x) }`; \
    the macros of `ix_runtime::full` know `sqrt` and its kin";

pub const JULIA_ROW: &str = "in Julia, spaces between entries make a matrix; separate with \
    commas for a vector, or write `array![[1, 2], [3, 4]]`";

/// What to say of an expression that would not mean here what it means at home.
fn misread(expr: &Expr, dialect: Dialect) -> Option<&'static str> {
    let is_sum = |operator: &Operator| matches!(operator.op, Op::Add | Op::Sub) && !operator.dotted;
    let is_row = |it: &Expr| {
        matches!(&it.kind, Kind::Binary(sign, ..) if is_sum(sign)) && it.is_all_literals()
    };
    let is_pair = |it: &Expr| matches!(&it.kind, Kind::Tuple(all) if all.len() == 2);
    Some(match (&expr.kind, dialect) {
        (Kind::Call(factor, _), _) if matches!(factor.kind, Kind::Literal(_)) => {
            "a number cannot be called; to multiply, write `2 * (…)`, and after `/` or `^` put that in \
             parentheses"
        }
        (Kind::Binary(Operator { op: Op::Add, .. }, left, right), _)
            if dialect.is_python() && left.as_list().and(right.as_list()).is_some() =>
        {
            "in Python this joins the lists; write one list, or add arrays with `array![…]`"
        }
        // Beside anything but a literal, the types decide.
        (Kind::Binary(_, left, right), Dialect::Fortran)
            if (is_pair(left) && right.is_number()) || (left.is_number() && is_pair(right)) =>
        {
            "a pair in parentheses is a tuple here; write `Complex::new(re, im)`, from num-complex"
        }
        // Tokens do not tell the row `[1 -2]` from `[1 - 2]`, which nobody writes.
        (Kind::Join(parts), _) if parts.iter().all(is_row) => JULIA_ROW,
        (Kind::List(entries), Dialect::Julia) => match &entries[..] {
            [sole] if is_row(sole) => JULIA_ROW,
            _ => return None,
        },
        _ => return None,
    })
}

/// Checks a bare list of items, and everything in them.
pub fn index(index: &Index, dialect: Dialect) -> Result<()> {
    own_items(index, dialect)?;
    index.items.iter().flat_map(Item::exprs).try_for_each(|it| root(it, dialect))
}

fn own_items(index: &Index, dialect: Dialect) -> Result<()> {
    if let Some(surplus) = index.items.get(MAX_ITEMS) {
        return Err(surplus.extent.error(format!(
            "an index has at most {MAX_ITEMS} items; to pick many positions, put them in `[…]`"
        )));
    }
    index.items.iter().try_for_each(|it| item(it, dialect))?;
    ellipses(index, dialect)?;
    if dialect == Dialect::NumPy {
        lists_broadcast(index)?;
    }
    Ok(())
}

fn item(item: &Item, dialect: Dialect) -> Result<()> {
    if let Some(message) = foreign(&item.kind, dialect) {
        return Err(item.extent.error(message));
    }
    let position = |it| position(it, dialect);
    match &item.kind {
        ItemKind::Value(value) if value.as_list().is_some() => {
            list(value, dialect)?;
            let entries = value.list_entries();
            let is_flag = |entry: &&&Expr| matches!(entry.kind, Kind::Bool(_)) || entry.is_test();
            if let (Some(flag), true) =
                (entries.iter().find(is_flag), entries.iter().any(|it| is_number(it)))
            {
                return Err(flag.extent.error("a list holds integers or `bool`s, but not both"));
            }
            entries
                .into_iter()
                .filter(|entry| !matches!(entry.kind, Kind::Bool(_)))
                .try_for_each(position)
        }
        ItemKind::Value(Expr { kind: Kind::Join(parts), .. }) => {
            parts.iter().filter(|part| !matches!(part.kind, Kind::Bool(_))).try_for_each(position)
        }
        ItemKind::Value(value) => position(value),
        ItemKind::Slice(slice) => {
            slice.parts().try_for_each(position)?;
            slice.step.iter().try_for_each(step)
        }
        ItemKind::Range(range, by) => {
            if let Kind::Range(_) = range.kind {
                range.kind.children().into_iter().try_for_each(position)?;
            }
            by.iter().try_for_each(|by| position(by).and_then(|()| step(by)))
        }
        ItemKind::Not(inner) if matches!(inner.kind, ItemKind::Dots | ItemKind::NewAxis) => {
            Err(inner.extent.error("`Not` takes positions, a range or a mask"))
        }
        ItemKind::Not(inner) => self::item(inner, dialect),
        ItemKind::Dots | ItemKind::Ellipsis | ItemKind::NewAxis | ItemKind::Spread(_) => Ok(()),
    }
}

/// What to say of an item that another dialect has.
fn foreign(item: &ItemKind, dialect: Dialect) -> Option<&'static str> {
    let is_closed = |range: &Expr| matches!(&range.kind, Kind::Range(it) if it.start.is_some() && it.end.is_some());
    Some(match (dialect, item) {
        (Dialect::NumPy | Dialect::Outer, _) => return None,
        (_, ItemKind::Value(Expr { kind: Kind::Tuple(_), .. })) => {
            "a tuple is not an index in this dialect; drop the parentheses, or write a list in `[…]`"
        }
        (Dialect::Julia, ItemKind::Slice(slice)) if slice.parts().any(Expr::is_test) => {
            "put the range in parentheses to compare it, as in `(1:end) .!= 2`"
        }
        (Dialect::Julia, ItemKind::Ellipsis) => "Julia's ellipsis is `..`; `idx!` takes `...`",
        (Dialect::Julia, ItemKind::Range(range, step)) if step.is_some() || !is_closed(range) => {
            "write this as a Julia range, such as `2:end` or `1:2:n`; `idx!` takes all that `s![]` does"
        }
        (Dialect::Fortran, ItemKind::Dots | ItemKind::Ellipsis) => {
            "Fortran has no ellipsis; write `:` for each axis"
        }
        (Dialect::Fortran, ItemKind::NewAxis) => "Fortran has no new axes; `idx!` and `julia::idx!` do",
        (Dialect::Fortran, ItemKind::Range(..)) => {
            "write this as `lower:upper:stride`, with both ends included; `idx!` takes Rust's ranges"
        }
        (Dialect::Fortran, ItemKind::Spread(_)) => {
            "Fortran has no spreading; write one subscript for each axis, or use `julia::idx!`"
        }
        _ => return None,
    })
}

fn is_number(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Literal(_)) || expr.is_arithmetic()
}

/// Refuses a literal of the wrong kind wherever it directly forms a position, bound or step.
fn position(expr: &Expr, dialect: Dialect) -> Result<()> {
    let (what, fix) = match &expr.kind {
        kind if expr.is_arithmetic() => {
            return kind.children().into_iter().try_for_each(|it| position(it, dialect))
        }
        Kind::Bool(_) if dialect == Dialect::Fortran => ("a scalar `bool`", "write an integer"),
        Kind::Bool(_) => ("a scalar `bool`", "write `None` for a new axis, or a list for a mask"),
        Kind::Literal(literal) if expr.integer().is_none() => {
            match syn::Lit::new(literal.clone()) {
                syn::Lit::Byte(_) => return Ok(()),
                syn::Lit::Int(int) if !matches!(int.suffix(), "f32" | "f64") => return Ok(()),
                syn::Lit::Int(_) | syn::Lit::Float(_) if dialect == Dialect::Fortran => {
                    ("a float", FORTRAN_CALL)
                }
                syn::Lit::Int(_) | syn::Lit::Float(_) => {
                    ("a float", "write an integer, or convert with `as`")
                }
                _ => (
                    "text",
                    "to look into a map, put plain Rust in braces, as in `{ &map[\"key\"] }`; \
                     to pick a struct field, use `field![a; name]`",
                ),
            }
        }
        _ => return Ok(()),
    };
    Err(expr.extent.error(format!(
        "{what} cannot be used as an index, only integers, slices, index arrays and masks; {fix}"
    )))
}

fn step(step: &Expr) -> Result<()> {
    match step.integer() {
        Some(0) => Err(step.extent.error("the step cannot be zero; leave it out for a step of 1")),
        _ => Ok(()),
    }
}

fn ellipses(index: &Index, dialect: Dialect) -> Result<()> {
    let is_ellipsis = |item: &&Item| matches!(item.kind, ItemKind::Ellipsis);
    if dialect.is_python() && !index.items.iter().any(|item| is_ellipsis(&item)) {
        return Ok(());
    }
    let mut all =
        index.items.iter().filter(|item| is_ellipsis(item) || matches!(item.kind, ItemKind::Dots));
    match all.nth(1) {
        Some(second) => Err(second
            .extent
            .error("an index can hold only one ellipsis; write `:` for a single axis")),
        None => Ok(()),
    }
}

/// Checks a list literal that stands for an array.
pub fn list(list: &Expr, dialect: Dialect) -> Result<()> {
    fn regular(list: &Expr, shape: &[usize]) -> Result<()> {
        match (list.as_list(), shape) {
            (None, []) => Ok(()),
            (Some(entries), [len, inner @ ..]) if entries.len() == *len => {
                entries.iter().try_for_each(|entry| regular(entry, inner))
            }
            _ => Err(list.extent.error(format!(
                "this list is ragged: this entry has shape {:?}, but the first has shape {shape:?}",
                list.list_shape()
            ))),
        }
    }

    let nested = list.as_list().and_then(|all| all.iter().find(|entry| entry.as_list().is_some()));
    match (dialect, nested) {
        (Dialect::Julia, Some(inner)) => Err(inner.extent.error(
            "in Julia this is a vector of vectors, not a matrix; write `array![[1, 2], [3, 4]]`",
        )),
        // Fortran flattens nested lists, whatever their lengths.
        (Dialect::Fortran, _) => Ok(()),
        _ => regular(list, &list.list_shape()),
    }
}

fn lists_broadcast(index: &Index) -> Result<()> {
    let mut common: Vec<usize> = Vec::new();
    for item in &index.items {
        let Some(shape) = picked_shape(item) else { continue };
        let clashes = |(&a, &b): (&usize, &usize)| a != b && a != 1 && b != 1;
        if common.iter().rev().zip(shape.iter().rev()).any(clashes) {
            return Err(item.extent.error(format!(
                "index lists of shapes {common:?} and {shape:?} cannot be broadcast together; \
                 for every combination of them, use `outer::idx!`"
            )));
        }
        let (mut longer, shorter) =
            if shape.len() > common.len() { (shape, common) } else { (common, shape) };
        for (len, other) in longer.iter_mut().rev().zip(shorter.into_iter().rev()) {
            *len = if *len == 1 { other } else { *len };
        }
        common = longer;
    }
    Ok(())
}

/// The shape that a list literal takes part in broadcasting with, if its syntax settles that.
fn picked_shape(item: &Item) -> Option<Vec<usize>> {
    let ItemKind::Value(value) = &item.kind else { return None };
    let entries = value.as_list().map(|_| value.list_entries())?;
    if entries.is_empty() || entries.iter().any(|entry| is_number(entry)) {
        return Some(value.list_shape());
    }
    let flags = entries.iter().map(|entry| match entry.kind {
        Kind::Bool(flag) => Some(usize::from(flag)),
        _ => None,
    });
    Some(vec![flags.sum::<Option<_>>()?])
}
