//! The items of an index.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    balanced, reference, sequence::Sequence, site, stretched, subscript::ranked, unless_wrong,
    Expander, Writing,
};
use crate::tree::{Expr, Index, Item, ItemKind, Kind, Slice};

impl Expander {
    /// The items as one value. `base` is the variable that `begin` and `end` are asked of.
    pub(super) fn items(
        &mut self,
        index: &Index,
        base: Option<&TokenStream>,
        writing: Writing<'_>,
    ) -> TokenStream {
        let (mut sequence, span) = (Sequence::default(), index.extent.first);
        let items = match base.filter(|_| index.has_edge()) {
            Some(base) => self.items_with_ends(index, base, writing, &mut sequence),
            None => index.items.iter().map(|item| self.item(item, index, writing)).collect(),
        };
        let all = balanced(items, &mut |first, second| self.call(span, "Both", &[first, second]));
        sequence.then(span, all.unwrap_or_else(|| self.path(span, "Nothing")))
    }

    /// Where an item lands depends on how many axes its neighbours cover, so the items are
    /// evaluated from both ends towards the ellipsis.
    fn items_with_ends(
        &mut self,
        index: &Index,
        base: &TokenStream,
        writing: Writing<'_>,
        sequence: &mut Sequence,
    ) -> Vec<TokenStream> {
        let count = index.items.len();
        let split = index.ellipsis().unwrap_or(count);
        let (outer, mut items) = (self.ends.take(), vec![TokenStream::new(); count]);
        let sides: [(_, Vec<_>); 2] = [
            ("Landing::After", (0..split).collect()),
            ("Landing::Before", (split..count).rev().collect()),
        ];
        for (side, order) in sides {
            let mut covered = quote!(0);
            for at in order {
                let (item, span) = (&index.items[at], index.items[at].extent.first);
                if item.has_edge() {
                    let landing = match count {
                        1 => self.path(span, "Landing::Sole"),
                        _ => self.call(span, side, &[covered.clone()]),
                    };
                    let name = self.fresh("ends", span);
                    sequence.bind(
                        name.clone(),
                        self.call(span, "ends", &[reference(span, base), landing]),
                    );
                    self.ends = Some(name);
                }
                let value = self.item(item, index, writing);
                items[at] = sequence.bind(self.fresh("item", span), value);
                let more = self.call(span, "covers", &[reference(span, &items[at])]);
                covered = quote_spanned!(site(span)=> #covered + #more);
            }
        }
        self.ends = outer;
        items
    }

    fn item(&mut self, item: &Item, index: &Index, writing: Writing<'_>) -> TokenStream {
        let span = item.extent.first;
        let (function, operand) = match &item.kind {
            ItemKind::Dots if index.names_every_axis() => return self.path(span, "Full"),
            ItemKind::Dots | ItemKind::Ellipsis => return self.path(span, "Ellipsis"),
            ItemKind::NewAxis => return self.path(span, "NewAxis"),
            ItemKind::Slice(slice) if slice.parts().next().is_none() => {
                return self.path(span, "Full")
            }
            // These are large. Borrowed, they are never moved, and one of literals is a constant.
            ItemKind::Slice(slice) => {
                let item = reference(span, &self.slice(span, slice));
                return if slice.step.is_some() {
                    item
                } else {
                    self.call(span, "Stepless", &[item])
                };
            }
            ItemKind::Range(range, step) => {
                return reference(span, &self.range(range, step.as_deref()))
            }
            ItemKind::Not(inner) => {
                let inner = self.item(inner, index, writing);
                return self.call(span, "Not", &[inner]);
            }
            ItemKind::Value(value) => match value.integer() {
                Some(position) => return self.call(span, "Position", &[wide(span, position)]),
                None => ("item", self.index_operand(value, writing)),
            },
            ItemKind::Spread(value) => ("spread", self.borrowed(value, writing)),
        };
        self.typed_item(item, index, function, operand)
    }

    /// An item whose meaning follows from the type of its `operand`.
    pub(super) fn typed_item(
        &self,
        item: &Item,
        index: &Index,
        function: &str,
        operand: TokenStream,
    ) -> TokenStream {
        let span = item.extent.first;
        let operand = unless_wrong(span, operand, self.callee.as_ref());
        let typed = ranked(span, &self.call(span, function, &[operand]));
        let place = match (index.items.len(), index.comma) {
            (1, false) => self.path(span, "SoleItem"),
            (1, true) => self.path(span, "BeforeComma"),
            _ => self.path(span, "AmongItems"),
        };
        let admit = stretched(item.extent, self.path(span, "admit"));
        let language = self.grammar(span);
        quote_spanned!(site(span)=> #admit(#language, #place, #typed))
    }

    /// A reference to the value that an item's type is read from.
    fn index_operand(&mut self, value: &Expr, writing: Writing<'_>) -> TokenStream {
        let span = value.extent.first;
        let reads_target = writing.is_some_and(|target| target.is_held_by(value));
        match self.computed_index(value, reads_target) {
            Some(computed) => reference(span, &stretched(value.extent, computed)),
            None => self.borrowed(value, writing),
        }
    }

    /// A list or an operator as an index, if that differs from its value. A mask stays lazy,
    /// unless it has to be `stored`.
    pub(super) fn computed_index(&mut self, value: &Expr, stored: bool) -> Option<TokenStream> {
        let (function, node) = if let Some(parts) = self.parts_of(value) {
            return Some(self.joined(value, &parts, true));
        } else if value.as_list().is_some() {
            return Some(self.index_list(value));
        } else if value.is_arithmetic() {
            ("exact_index", self.exact_node(value))
        } else if value.is_chosen() {
            return Some(self.chosen_index(value, stored, None));
        } else if value.is_complement() {
            (if stored { "evaluate" } else { "lazy_index" }, self.complement_node(value))
        } else if value.is_operator() && !stored {
            ("lazy_index", self.node(value, None))
        } else {
            return None;
        };
        let span = value.extent.first;
        Some(self.try_call(span, function, &[self.language(span), node]))
    }

    fn index_list(&mut self, list: &Expr) -> TokenStream {
        let (entries, span) = (list.list_entries(), list.extent.first);
        let narrow = entries.iter().map(|entry| i64::try_from(entry.integer()?).ok());
        let entries = match narrow.collect::<Option<Vec<_>>>() {
            Some(narrow) if narrow.is_empty() => quote_spanned!(site(span)=> [0i64; 0]),
            // A long list of literals stays a constant, and compiles quickly.
            Some(narrow) => {
                let narrow =
                    narrow.into_iter().map(|entry| spanned(span, Literal::i64_suffixed(entry)));
                quote_spanned!(site(span)=> [#(#narrow),*])
            }
            None => {
                let entries = entries.into_iter().map(|entry| match entry.kind {
                    Kind::Bool(_) => self.value(entry),
                    _ => self.part(entry, "entry"),
                });
                quote_spanned!(site(span)=> [#(#entries),*])
            }
        };
        self.shaped(list, entries)
    }

    /// The exact `i128` of a literal or of arithmetic, and nothing for a value whose type decides.
    fn exact_part(&mut self, part: &Expr, inverts: bool) -> Option<TokenStream> {
        let span = part.extent.first;
        if let Some(literal) = part.integer() {
            return Some(wide(span, literal));
        }
        (part.is_arithmetic()
            || (inverts && matches!(part.kind, Kind::Not(_) | Kind::Complement(_))))
        .then(|| {
            let exact = self.exact_scalar(part);
            self.unwrap(span, quote_spanned!(site(span)=> #exact.value()))
        })
    }

    /// A scalar, converted by the runtime's `function` unless it is exact already.
    pub(super) fn part(&mut self, part: &Expr, function: &str) -> TokenStream {
        self.exact_part(part, false).unwrap_or_else(|| {
            let by_type = part.is_complement() || part.is_chosen();
            let operand = match by_type.then(|| self.computed_index(part, true)).flatten() {
                Some(exact) => reference(part.extent.first, &exact),
                None => self.borrowed(part, None),
            };
            self.call(part.extent.first, function, &[operand])
        })
    }

    /// A part of a slice, as an `Option`.
    fn bound(&mut self, span: Span, part: Option<&Expr>) -> TokenStream {
        let Some(part) = part else { return self.path(span, "None") };
        match self.exact_part(part, true) {
            Some(exact) => self.call(span, "Some", &[exact]),
            None => self.part(part, "bound"),
        }
    }

    pub(super) fn slice(&mut self, span: Span, slice: &Slice) -> TokenStream {
        let [start, stop, step] = [&slice.start, &slice.stop, &slice.step];
        // In the order in which they are written.
        let parts = match self.dialect {
            crate::dialect::Dialect::Julia => [("start", start), ("step", step), ("stop", stop)],
            _ => [("start", start), ("stop", stop), ("step", step)],
        };
        let parts = parts.map(|(name, part)| {
            let part = self.bound(span, part.as_ref());
            let name = proc_macro2::Ident::new(name, site(span));
            quote!(#name: #part)
        });
        let path = self.path(span, "Slice");
        quote_spanned!(site(span)=> #path { #(#parts),* })
    }

    /// A range that is written out never becomes a Rust range, so its ends may differ in type.
    fn range(&mut self, range: &Expr, step: Option<&Expr>) -> TokenStream {
        let span = range.extent.first;
        let integer = |this: &mut Self, part: &Expr| this.part(part, "integer");
        let step = step.map_or_else(|| wide(span, 1), |step| integer(self, step));
        let Kind::Range(range) = &range.kind else {
            let range = self.borrowed(range, None);
            return self.call(span, "stepped", &[range, step]);
        };
        let [start, end] = [&range.start, &range.end].map(|part| match part {
            Some(part) => {
                let part = integer(self, part);
                self.call(span, "Some", &[part])
            }
            None => self.path(span, "None"),
        });
        let (path, inclusive) = (self.path(span, "Range"), range.inclusive);
        quote_spanned!(site(span)=> #path { start: #start, end: #end, inclusive: #inclusive, step: #step })
    }
}

/// An `i128` literal.
pub(super) fn wide(span: Span, value: i128) -> TokenStream {
    spanned(span, Literal::i128_suffixed(value))
}

pub(super) fn spanned(span: Span, mut literal: Literal) -> TokenStream {
    literal.set_span(site(span));
    quote!(#literal)
}
