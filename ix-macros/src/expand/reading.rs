//! Leaves that may dereference to an array; see the runtime's `operand::expr::reading`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Scope, Term},
    reference, site, Expander,
};
use crate::tree::Expr;

/// One side of an operator.
struct Side {
    term: Term,
    /// A reference that shows its type to the other side.
    shown: TokenStream,
    /// If it may be a wrapper: the closure's parameter, and the variable for that once it is settled.
    open: Option<(Ident, Ident)>,
}

impl Expander {
    /// The term of a sole operand, where a wrapper is its array unless the `role` takes it.
    pub(super) fn term_as(&mut self, expr: &Expr, role: &str, scope: Scope<'_>) -> Term {
        self.term_beside(expr, role, &quote!(()), scope)
    }

    /// The same, where the role depends on the type of `other`.
    pub(super) fn term_beside(
        &mut self,
        expr: &Expr,
        role: &str,
        other: &TokenStream,
        scope: Scope<'_>,
    ) -> Term {
        if !may_be_wrapper(expr, scope) {
            return self.term(expr, scope);
        }
        let (span, (leaves, name)) = (expr.extent.first, self.leaf(expr, scope, true));
        let role = self.role(span, role);
        let settled = self.settled(&name, role, reference(span, other));
        Term::place(leaves, quote_spanned!(site(span)=> (*#settled)))
    }

    /// `apply` of two sides, where a wrapper is its array unless the `role` takes it beside the other.
    pub(super) fn with_read(
        &mut self,
        (role, span): (&str, Span),
        [left, right]: [&Expr; 2],
        scope: Scope<'_>,
        apply: impl FnOnce(&mut Self, [Term; 2]) -> Term,
    ) -> Term {
        // A chain recurses through here, and `map` would take twice the stack.
        if !may_be_wrapper(left, scope) && !may_be_wrapper(right, scope) {
            let terms = [self.term(left, scope), self.term(right, scope)];
            return apply(self, terms);
        }
        // Both readings are settled before `apply` may move a side.
        let mut bindings = Vec::new();
        let left = self.side(left, scope, &mut bindings);
        let right = self.side(right, scope, &mut bindings);
        let role = self.role(span, role);
        let on_right = self.call(span, "role::Right", std::slice::from_ref(&role));
        for (side, role, other) in [(&left, role, &right), (&right, on_right, &left)] {
            if let Some((parameter, name)) = &side.open {
                bindings.push((name.clone(), self.settled(parameter, role, other.shown.clone())));
            }
        }
        let Term { leaves, body, .. } = apply(self, [left.term, right.term]);
        let body = bindings.into_iter().rfold(
            body,
            |body, (name, value)| quote_spanned!(site(span)=> (match #value { #name => #body })),
        );
        Term::computed(leaves, body)
    }

    /// A side that is computed goes into `bindings`, so that it can be named twice.
    fn side(
        &mut self,
        expr: &Expr,
        scope: Scope<'_>,
        bindings: &mut Vec<(Ident, TokenStream)>,
    ) -> Side {
        let (span, name) = (expr.extent.first, self.fresh("side", expr.extent.first));
        if may_be_wrapper(expr, scope) {
            let (leaves, parameter) = self.leaf(expr, scope, true);
            let shown = self.call(span, "shown", &[reference(span, &parameter)]);
            let term = Term::place(leaves, quote_spanned!(site(span)=> (*#name)));
            return Side { term, shown, open: Some((parameter, name)) };
        }
        let mut term = self.term(expr, scope);
        if !term.is_place {
            let value = std::mem::replace(&mut term.body, quote!(#name));
            bindings.push((name, value));
        }
        Side { shown: reference(span, &term.body), term, open: None }
    }

    /// The array behind a `reference`, as a subscript would find it. Anything else stays as it is.
    pub(super) fn lent_array(&self, span: Span, reference: &TokenStream) -> TokenStream {
        let choice = self.call(span, "maybe_wrapped", std::slice::from_ref(reference));
        quote_spanned!(site(span)=> #choice.lent_array(#reference))
    }

    /// A pointer to what the closure's `parameter` stands for.
    fn settled(&self, parameter: &Ident, role: TokenStream, other: TokenStream) -> TokenStream {
        let span = parameter.span();
        let choice = self.call(span, "standing", &[reference(span, parameter), role, other]);
        quote_spanned!(site(span)=> #choice.settled_operand(#parameter))
    }
}

/// Whether it is an operand whose type the macro knows nothing of.
pub fn may_be_wrapper(expr: &Expr, scope: Scope<'_>) -> bool {
    let is_known =
        expr.is_operator() || expr.is_subscript() || expr.is_list() || expr.is_constant();
    let is_own = scope.own.is_some_and(|own| own.is_whole_array(expr));
    !(is_known || is_own || scope.beside_edge || expr.is_all_literals())
}
