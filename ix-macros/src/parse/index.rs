//! The items between the brackets of a subscript.

use proc_macro2::Delimiter;
use syn::Result;

use super::{function, node, Context, Parser};
use crate::{
    dialect::{Dialect, Precedence},
    tree::{Expr, Index, Item, ItemKind, Kind, Slice},
};

impl Parser {
    pub(super) fn index(&mut self) -> Result<Index> {
        let mut index = self.items()?;
        function::make_index_exact(&mut index);
        Ok(index)
    }

    /// Items up to the end or an assignment.
    pub(super) fn items(&mut self) -> Result<Index> {
        let start = self.cursor.at;
        let outer = (self.context, self.in_subscript);
        (self.context, self.in_subscript) = (Context::Items, true);
        let (mut items, comma) = self.separated(Self::item)?;
        if !self.cursor.is_empty() && self.assignment()?.is_none() {
            return self.unexpected();
        }
        (self.context, self.in_subscript) = outer;

        // As in NumPy, a tuple is the index if it stands alone, and a list otherwise.
        if self.dialect.is_python() {
            if let (
                [Item { kind: ItemKind::Value(Expr { kind: Kind::Tuple(all), .. }), .. }],
                false,
            ) = (&mut items[..], comma)
            {
                all.iter_mut().for_each(mark_star);
                let item = |expr: Expr| Item { extent: expr.extent, kind: classify(expr) };
                items = std::mem::take(all).into_iter().map(item).collect();
            }
            for item in &mut items {
                if let ItemKind::Value(value) = &mut item.kind {
                    tuples_to_lists(value);
                }
            }
        }
        Ok(Index { items, comma, extent: self.cursor.extent(start) })
    }

    fn item(&mut self) -> Result<Item> {
        let start = self.cursor.at;
        let kind = self.item_kind()?;
        Ok(Item { kind, extent: self.cursor.extent(start) })
    }

    fn item_kind(&mut self) -> Result<ItemKind> {
        let start = self.cursor.at;
        if self.cursor.eat("...") {
            return Ok(ItemKind::Ellipsis);
        }
        if let Some(negation) = self.negation()? {
            return Ok(negation);
        }
        let (starred, dots) = (self.cursor.sees("*"), self.cursor.sees(".."));
        let first = if self.cursor.sees(":") { None } else { Some(self.expr()?) };
        let mut first = match first {
            Some(first) if !self.cursor.sees(":") => first,
            first => return Ok(ItemKind::Slice(Box::new(self.slice(start, first)?))),
        };
        if self.cursor.eat("...") {
            return Ok(ItemKind::Spread(first));
        }
        if self.cursor.eat(";") {
            return Ok(ItemKind::Range(first, Some(Box::new(self.binary(Precedence::Loosest)?))));
        }
        if starred {
            mark_star(&mut first);
        }
        Ok(if dots && self.cursor.at == start + 2 { ItemKind::Dots } else { classify(first) })
    }

    /// The rest of a slice, from its first colon.
    pub(super) fn slice(&mut self, begin: usize, start: Option<Expr>) -> Result<Slice> {
        let mut parts = Vec::new();
        while parts.len() < 2 && self.cursor.eat(":") {
            parts.push(if self.sees_operand()? { Some(self.expr()?) } else { None });
        }
        let (colons, mut parts) = (parts.len(), parts.into_iter());
        let (second, third) = (parts.next().flatten(), parts.next().flatten());
        if self.dialect != Dialect::Julia {
            let given = |part: Option<Expr>| {
                part.filter(|it| !(self.dialect.is_python() && it.is_named("None")))
            };
            return Ok(Slice { start: given(start), stop: given(second), step: given(third) });
        }
        match (colons, start, second, third) {
            (1, None, None, _) => Ok(Slice::default()),
            (1, start @ Some(_), stop @ Some(_), _) => Ok(Slice { start, stop, step: None }),
            (_, start @ Some(_), step @ Some(_), stop @ Some(_)) => Ok(Slice { start, stop, step }),
            _ => Err(self.cursor.extent(begin).error(
                "a Julia range has both its ends, as in `2:end`, `begin:3` or `end:-1:1`; \
                 `idx!` takes Python's slices",
            )),
        }
    }

    /// Julia's `Not(…)`. Several arguments are a list.
    fn negation(&mut self) -> Result<Option<ItemKind>> {
        let at = if self.cursor.word_at(0).as_deref() == Some("julia") { 3 } else { 0 };
        let (Some("Not"), Some(group)) = (
            self.cursor.word_at(at).as_deref(),
            self.cursor.group_at(at + 1, Delimiter::Parenthesis),
        ) else {
            return Ok(None);
        };
        if self.dialect != Dialect::Julia {
            return self.cursor.error("`Not` is Julia's; use a mask here, or `julia::idx!`");
        }
        self.cursor.skip(at + 2);
        let Index { mut items, extent, .. } = self.inside(&group).all(Self::index)?;
        if items.len() == 1 {
            return Ok(Some(ItemKind::Not(Box::new(items.remove(0)))));
        }
        let entries = items.into_iter().map(|item| match item.kind {
            ItemKind::Value(value) => Ok(value),
            _ => Err(item.extent.error("`Not` takes one item, or several positions")),
        });
        let list = node(extent, Kind::List(entries.collect::<Result<_>>()?))?;
        Ok(Some(ItemKind::Not(Box::new(Item { kind: ItemKind::Value(list), extent }))))
    }
}

/// The item that an expression is by its syntax alone.
fn classify(expr: Expr) -> ItemKind {
    const NEW_AXIS: [&str; 5] = ["None", "newaxis", "NewAxis", "np.newaxis", "numpy.newaxis"];
    match expr.kind {
        _ if NEW_AXIS.iter().any(|name| expr.is_named(name)) => ItemKind::NewAxis,
        Kind::Range(ref range) if range.start.is_none() && range.end.is_none() => {
            ItemKind::Slice(Box::default())
        }
        Kind::Range(_) => ItemKind::Range(expr, None),
        Kind::Colon(slice) => ItemKind::Slice(slice),
        _ => ItemKind::Value(expr),
    }
}

/// Marks the `*` with which an item starts.
fn mark_star(expr: &mut Expr) {
    expr.kind = match std::mem::replace(&mut expr.kind, Kind::Bool(false)) {
        Kind::Deref(inner) => Kind::Starred(inner),
        Kind::Binary(operator, mut left, right) => {
            mark_star(&mut left);
            Kind::Binary(operator, left, right)
        }
        kind => kind,
    };
}

fn tuples_to_lists(expr: &mut Expr) {
    if let Kind::Tuple(entries) | Kind::List(entries) = &mut expr.kind {
        entries.iter_mut().for_each(tuples_to_lists);
        expr.kind = Kind::List(std::mem::take(entries));
    }
}
