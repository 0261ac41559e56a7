//! The fields that `full` gives an array; see the runtime's `function::transpose` and `inquiry`.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{reference, sequence::Sequence, site, Expander};
use crate::tree::{Access, Expr, Kind};

impl Expander {
    /// A holder, which for a place is what its method `hold` gives.
    pub(super) fn reborrowed(&mut self, expr: &Expr, hold: &str) -> TokenStream {
        if !expr.is_place() || expr.constant().is_some() {
            return self.holder(expr);
        }
        let (span, place) = (site(expr.extent.first), self.place(expr));
        let hold = Ident::new(hold, span);
        quote_spanned!(span=> #place.#hold())
    }

    /// What has the field `.shape`, `.size` or `.ndim` of `base`.
    pub(super) fn owner_of_measures(&mut self, base: &Expr) -> TokenStream {
        let (at, owner) = (base.extent.first, self.borrowed(base, None));
        let choice = self.call(at, "inquiry::measured", &[owner]);
        quote_spanned!(site(at)=> #choice.owner_of_measures())
    }

    /// The holder of `a.T` or `transpose(a)`. If it `is_borrowed` with `ref`, nothing is copied.
    pub(super) fn transposed(&mut self, transposed: &Expr, is_borrowed: bool) -> TokenStream {
        let Kind::Transpose(base, field) = &transposed.kind else {
            unreachable!("the caller has looked")
        };
        let at = base.extent.first;
        let holder = match &base.kind {
            Kind::Subscript(array, index) if is_borrowed => self.shared(array, index),
            Kind::Transpose(..) => self.transposed(base, is_borrowed),
            _ if field.is_none() && base.is_place() => {
                let place = self.place(base);
                self.call(at, "hold_place", &[self.lent_array(at, &reference(at, &place))])
            }
            _ => self.reborrowed(base, "held_place"),
        };
        self.transposed_holder(holder, transposed, is_borrowed.then_some(Access::Shared))
    }

    /// The same, given the holder of `a`. With no `access`, it is read.
    pub(super) fn transposed_holder(
        &mut self,
        mut holder: TokenStream,
        transposed: &Expr,
        access: Option<Access>,
    ) -> TokenStream {
        let Kind::Transpose(_, field) = &transposed.kind else {
            unreachable!("the caller has looked")
        };
        let (at, mut sequence) = (transposed.extent.last, Sequence::default());
        let span = site(at);
        if field.is_none() {
            let argument = sequence.bind(self.fresh("argument", at), holder);
            holder = self.call(at, "transpose::transposable", &[argument]);
        }
        let holder = sequence.bind(self.fresh("holder", at), holder);
        let is_borrowed = self.path(at, if access.is_some() { "Yes" } else { "No" });
        let choice =
            self.call(at, "transpose::transposing", &[reference(at, &holder), is_borrowed]);
        let (choice, language) =
            (sequence.bind(self.fresh("choice", at), choice), self.grammar(at));
        let owner = self.unwrap(at, quote_spanned!(span=> #choice.owner_of_t(#language, #holder)));
        let field = field.clone().unwrap_or_else(|| quote!(.T));
        let held = match access {
            None | Some(Access::Shared) => {
                quote_spanned!(span=> #choice.held_t(&#owner.value #field))
            }
            Some(Access::Unique) => {
                quote_spanned!(span=> #choice.held_mutable_t(&mut #owner.value #field))
            }
        };
        sequence.then(at, held)
    }
}
