//! Lists that join their parts: Fortran's `[a, b]` and Julia's `[a; b]`.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::{balanced, items::wide, reference, site, Expander};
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
        let parts = parts.iter().map(|part| self.joined_part(part, index)).collect();
        let all =
            balanced(parts, &mut |first, second| self.call(span, "chained", &[first, second]));
        let count = quote_spanned!(site(span)=> [(); #count]);
        self.try_call(span, "joined", &[all.unwrap_or_default(), count])
    }

    fn joined_part(&mut self, part: &Expr, index: bool) -> TokenStream {
        let (span, language) = (part.extent.first, self.language(part.extent.first));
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
