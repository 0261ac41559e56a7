//! Lists that join their parts: Fortran's `[a, b]` and Julia's `[a; b]`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{balanced, fuse::Scope, items::wide, reference, site, Expander};
use crate::{
    dialect::Dialect,
    tree::{Expr, Kind},
};

impl Expander {
    /// The parts of a list that joins, unless it is all literals and so needs no joining.
    pub(super) fn parts_of<'e>(&self, list: &'e Expr) -> Option<Vec<&'e Expr>> {
        match &list.kind {
            Kind::Join(parts) => Some(parts.iter().collect()),
            Kind::List(_) if self.dialect == Dialect::Fortran => {
                Some(list.list_entries()).filter(|all| all.iter().any(|it| !it.is_all_literals()))
            }
            _ => None,
        }
    }

    /// The joined list. In an `index`, arithmetic is exact and integer types may differ.
    pub(super) fn joined(&mut self, list: &Expr, parts: &[&Expr], index: bool) -> TokenStream {
        let (span, count) = (list.extent.first, parts.len());
        let all =
            parts.iter().enumerate().map(|(at, part)| (at..at + 1, self.joined_part(part, index)));
        let all = balanced(all.collect(), &mut |(early, first), (late, second)| {
            let both = match index {
                true => self.call(span, "chained", &[first, second]),
                false => self.chained(
                    span,
                    [(&parts[early.clone()], first), (&parts[late.clone()], second)],
                ),
            };
            (early.start..late.end, both)
        });
        let all = all.map(|(_, tokens)| tokens);
        let count = quote_spanned!(site(span)=> [(); #count]);
        self.try_call(span, "joined", &[all.unwrap_or_default(), count])
    }

    /// Two runs of parts, adapted to each other and joined.
    fn chained(&mut self, span: Span, runs: [(&[&Expr], TokenStream); 2]) -> TokenStream {
        let [a, b] = [(); 2].map(|()| self.fresh("part", span));
        let [j, k] = [(runs[0].0, &a), (runs[1].0, &b)].map(|(parts, name)| {
            let has_array = self.call(span, "has_array", &[reference(span, name)]);
            self.entries_syntax(span, parts, has_array, Scope::default())
        });
        let choice = self.call(
            span,
            "neighbours",
            &[quote!((#j, #k)), reference(span, &a), reference(span, &b)],
        );
        let ([(_, first), (_, second)], both) =
            (runs, self.call(span, "chained", &[quote!(#a, #b)]));
        quote_spanned! {site(span)=>
            (match (#first, #second) { (#a, #b) => match #choice.adapted_parts(#a, #b) { (#a, #b) => #both } })
        }
    }

    fn joined_part(&mut self, part: &Expr, index: bool) -> TokenStream {
        let (span, language) = (part.extent.first, self.grammar(part.extent.first));
        let holder = match part.integer() {
            Some(position) if index => return self.call(span, "single", &[wide(span, position)]),
            _ if !index && part.is_all_literals() => {
                let literal = self.value(part);
                return self.call(span, "single", &[literal]);
            }
            _ if index
                && (part.is_arithmetic()
                    || part.is_complement()
                    || part.is_chosen()
                    || part.is_list()) =>
            {
                let positions = self.computed_index(part, true);
                self.call(span, "hold_value", &[positions.unwrap_or_default()])
            }
            _ => self.holder(part),
        };
        let held = self.fresh("held", span);
        let choice = self.call(span, "unjoined", &[reference(span, &held)]);
        let part = self.unwrap(
            span,
            quote_spanned!(site(span)=> match #holder { #held => #choice.part(#language, #held) }),
        );
        if index {
            self.call(span, "entries", &[part])
        } else {
            part
        }
    }
}
