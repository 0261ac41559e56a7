//! List literals, whose entries are adapted to each other: `[0, h]`, `[1, 2.5]`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Leaves, Scope, Term},
    sequence::Sequence,
    sides::{Side, Sides},
    site, Expander,
};
use crate::tree::{Expr, Nature};

/// Each entry that is adapted nests the rest one level deeper.
const MOST_ADAPTED: usize = 32;

impl Expander {
    /// The `entries` of a `list` as a Rust array. Each that is no arithmetic is what `plain` makes of it.
    pub(super) fn entries(
        &mut self,
        list: &Expr,
        entries: &[&Expr],
        plain: fn(&mut Self, &Expr) -> TokenStream,
    ) -> TokenStream {
        let span = list.extent.first;
        let array = |all: Vec<TokenStream>| quote_spanned!(site(span)=> [#(#all),*]);
        let has_float = entries.iter().any(|it| it.is_float_literal());
        if entries.len() > MOST_ADAPTED
            || entries.iter().all(|it| it.is_float_literal() || it.integer().is_some())
        {
            let entry = |it: &&Expr| match it.integer().filter(|_| has_float) {
                Some(integer) => {
                    let mut float = Literal::f64_unsuffixed(integer as f64);
                    float.set_span(it.extent.first);
                    quote!(#float)
                }
                None => plain(self, it),
            };
            return array(entries.iter().map(entry).collect());
        }
        let mut sequence = Sequence::default();
        let described: Vec<_> =
            entries.iter().map(|it| self.entry(it, plain, &mut sequence)).collect();
        let all = entries.iter().zip(&described).map(|(expr, (term, syntax))| Side {
            expr,
            term,
            syntax: syntax.clone(),
        });
        let sides =
            Sides { are_inner: true, ..Sides::new(self.role(span, "Alike"), span, all.collect()) };
        let mut adapted = self.with_adapted(sides, array);
        if let Some(table) = self.parameter(list) {
            let homes = entries.iter().zip(&described).map(|(entry, (_, syntax))| {
                match self.needs_working(entry, Scope::default()) {
                    true => self.call(span, "Some", &[quote_spanned!(site(span)=> #syntax.1)]),
                    false => self.path(span, "None"),
                }
            });
            let both = self.call(span, "tabulated", &[adapted, array(homes.collect())]);
            adapted = quote_spanned!(site(span)=> (match #both { ix_both => (#table = ix_both.1, ix_both.0).1 }));
        }
        sequence.then(span, adapted)
    }

    /// If a list has entries that need working, the variable for their table, which is assigned when
    /// the list is evaluated. See the runtime's `sides::table`.
    pub(super) fn table(&mut self, list: &Expr, sequence: &mut Sequence) -> Option<TokenStream> {
        let (entries, scope) = (list.as_list().map(|_| list.list_entries())?, Scope::default());
        let division = self.division(scope);
        let is_clear =
            |it: &&Expr| it.nature() == Nature::Whole && !it.departure(division).is_unclear;
        let mut worked = entries.iter().filter(|it| self.needs_working(it, scope)).peekable();
        let is_wanted = worked.peek().is_some() && worked.all(|it| it.has_formula());
        let is_plain = entries.len() <= MOST_ADAPTED && self.parts_of(list).is_none();
        if !(is_wanted && is_plain && entries.iter().all(is_clear)) {
            return None;
        }
        let name = self.fresh("table", list.extent.first);
        self.parameters.insert(list, name.clone());
        Some(sequence.reserve(name))
    }

    /// A list counts as its entries, which are scalars if they are numbers.
    pub(super) fn list_syntax(&self, list: &Expr, scope: Scope<'_>) -> TokenStream {
        let (span, entries) = (list.extent.first, list.list_entries());
        match self.parameter(list) {
            Some(table) => {
                let whole = self.integers_syntax(span, &entries, self.no_parts(span));
                self.call(span, "syntax::Worked", &[whole, quote!(#table)])
            }
            None => self.entries_syntax(span, &entries, self.no_parts(span), scope),
        }
    }

    /// The syntax that some entries have in common, which has no room for their home values.
    pub(super) fn entries_syntax(
        &self,
        span: Span,
        entries: &[&Expr],
        parts: TokenStream,
        scope: Scope<'_>,
    ) -> TokenStream {
        let division = self.division(scope);
        let divides = |it: &&Expr| it.departure(division).is_unclear || it.is_fraction(division);
        match entries.iter().map(|it| it.nature()).max() {
            Some(Nature::Weak) if entries.iter().all(|it| it.parts().is_empty()) => {
                self.call(span, "syntax::Weak", &[self.no_parts(span)])
            }
            Some(Nature::Whole) if entries.iter().any(divides) => {
                self.call(span, "syntax::Quotient", &[parts])
            }
            Some(Nature::Whole) if !entries.iter().any(|it| self.needs_working(it, scope)) => {
                self.integers_syntax(span, entries, parts)
            }
            _ => self.path(span, "syntax::Expression"),
        }
    }

    /// The value of an entry, and its syntax.
    fn entry(
        &mut self,
        entry: &Expr,
        plain: fn(&mut Self, &Expr) -> TokenStream,
        sequence: &mut Sequence,
    ) -> (Term, TokenStream) {
        let (span, scope) = (entry.extent.first, Scope { is_side: true, ..Scope::default() });
        let (value, syntax) = if entry.is_operator() && entry.nature() != Nature::Other {
            let mut term = self.term(entry, scope);
            let syntax = self.exported(entry, &mut term, scope, sequence);
            (self.evaluated(span, term), syntax)
        } else {
            (plain(self, entry), self.syntax_of(entry, Some(self.no_parts(span)), scope))
        };
        (Term::computed(Leaves::default(), value), syntax)
    }
}
