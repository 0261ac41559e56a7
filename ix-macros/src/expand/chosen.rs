//! An index that `np.where`, `np.clip` or one of their kin chooses; see the runtime's
//! `statement::chosen`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use super::{
    exact::Operands,
    fuse::{Scope, Term},
    reference, site, Expander,
};
use crate::tree::{BuiltIn, Callee, Expr, Kind};

impl Expander {
    /// The index that a function such as `np.where` chooses. A mask stays lazy unless it is `stored`.
    pub(super) fn chosen_index(
        &mut self,
        call: &Expr,
        stored: bool,
        like: Option<&Ident>,
    ) -> TokenStream {
        let (span, term) = (call.extent.first, self.chosen_term(call, like));
        let (node, name) = (self.close(span, term), self.fresh("node", span));
        let (choice, language) =
            (self.call(span, "chosen_index", &[reference(span, &name)]), self.language(span));
        let method =
            Ident::new(if stored { "as_stored_index" } else { "as_lazy_index" }, site(span));
        self.unwrap(
            span,
            quote_spanned!(site(span)=> match #node { #name => #choice.#method(#language, #name) }),
        )
    }

    /// The call itself, on arguments that are `Exact` if they are integers.
    pub(super) fn chosen_term(&mut self, call: &Expr, like: Option<&Ident>) -> Term {
        let Kind::Apply(Callee::BuiltIn(built_in), arguments) = &call.kind else {
            unreachable!("only such a call chooses")
        };
        if like.is_none() {
            return self.with_like(call, |this, like| this.chosen_term(call, Some(like)));
        }
        let scope = Scope { exact_like: like, ..Scope::default() };
        self.built_in_call(built_in, arguments, call.extent.first, scope)
    }

    /// The term of such an argument, if its syntax shows that it is exact or chooses in turn.
    pub(super) fn exact_argument(&mut self, argument: &Expr, like: &Ident) -> Option<Term> {
        if argument.is_chosen() {
            return Some(self.chosen_term(argument, Some(like)));
        }
        is_exact(argument)
            .then(|| self.exact(argument, Operands { are_scalars: false, like: Some(like) }))
    }

    /// Makes it `Exact` if it is an integer, but for a variable called `np`, a plain one.
    pub(super) fn make_alternative(
        &self,
        built_in: &BuiltIn,
        argument: &Expr,
        term: &mut Term,
        like: Option<&Ident>,
    ) {
        let (span, body) = (argument.extent.first, &term.body);
        match &built_in.np {
            Some(np) if is_exact(argument) => {
                let choice = self.namespace(np);
                term.body = quote_spanned!(site(span)=> #choice.exact_argument(#body, 0));
            }
            None if is_exact(argument) => {}
            _ => {
                let role = self.argument_role(Some(built_in), "Alike", span);
                let value = self.inferred(span, like, body.clone());
                (term.body, term.is_place) = (self.exact_if_integer(span, role, &value), true);
            }
        }
    }

    pub(super) fn exact_if_integer(
        &self,
        span: Span,
        role: TokenStream,
        value: &TokenStream,
    ) -> TokenStream {
        let choice = self.call(span, "alternative", &[role, reference(span, value)]);
        quote_spanned!(site(span)=> (*#choice.exact_if_integer()))
    }
}

fn is_exact(argument: &Expr) -> bool {
    argument.is_arithmetic() || argument.integer().is_some()
}
