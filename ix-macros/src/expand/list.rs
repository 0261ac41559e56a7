//! List literals, whose entries are adapted to each other: `[0, h]`, `[1, 2.5]`.

use proc_macro2::{Literal, TokenStream};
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
        let sides = Sides::new(self.role(span, "Alike"), span, all.collect());
        let adapted = self.with_adapted(sides, array);
        sequence.then(span, adapted)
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
