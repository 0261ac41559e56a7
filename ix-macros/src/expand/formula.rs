//! Describes a side to the runtime's rules; see its `operand::sides::syntax` and `formula`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    balanced,
    fuse::{Leaves, Scope, Term},
    items::wide,
    sequence::Sequence,
    site, Expander,
};
use crate::{
    dialect::Dialect,
    tree::{Departure, Division, Expr, Kind, Nature},
};

impl Expander {
    pub(super) fn division(&self, scope: Scope<'_>) -> Division {
        match self.dialect {
            Dialect::Fortran => Division::Truncates,
            _ if scope.in_exponent => Division::InExponent,
            _ => Division::Unclear,
        }
    }

    /// A value of the runtime's `syntax`, in terms of the closure's parameters.
    pub(super) fn syntax(&self, side: &Expr, scope: Scope<'_>) -> TokenStream {
        self.syntax_of(side, self.parts(side), scope)
    }

    /// The syntax of a side whose integers have become floats.
    pub(super) fn weak(&self, side: &Expr) -> TokenStream {
        self.described(side, "syntax::Weak")
    }

    /// The syntax of a side whose value does not matter, but only whether it is an integer scalar.
    pub(super) fn whole_syntax(&self, side: &Expr) -> TokenStream {
        self.described(side, "syntax::Whole")
    }

    fn described(&self, side: &Expr, name: &str) -> TokenStream {
        let span = side.extent.first;
        self.parts(side).map_or_else(
            || self.path(span, "syntax::Expression"),
            |it| self.call(span, name, &[it]),
        )
    }

    /// The parameters for the parts of a side, in nested pairs.
    fn parts(&self, side: &Expr) -> Option<TokenStream> {
        let parts = (side.nature() != Nature::Other).then(|| side.parts())?;
        let names = parts.into_iter().map(|it| self.parameter(it).map(|name| quote!(#name)));
        let pairs = balanced(names.collect::<Option<_>>()?, &mut |a, b| quote!((#a, #b)));
        Some(pairs.unwrap_or_else(|| self.no_parts(side.extent.first)))
    }

    /// Like [`Self::syntax`], with the `parts` given.
    pub(super) fn syntax_of(
        &self,
        side: &Expr,
        parts: Option<TokenStream>,
        scope: Scope<'_>,
    ) -> TokenStream {
        let span = side.extent.first;
        let whole = |parts| self.integers_syntax(span, &[side], parts);
        match (side.nature(), parts) {
            _ if side.as_list().is_some() => self.list_syntax(side, scope),
            _ if matches!(&side.kind, Kind::Join(all) if all.iter().all(Expr::is_all_literals)) => {
                self.entries_syntax(span, &side.terms(), self.no_parts(span), scope)
            }
            _ if side.is_constant() => self.call(span, "syntax::Weak", &[self.no_parts(span)]),
            (Nature::Weak, Some(parts)) => self.call(span, "syntax::Weak", &[parts]),
            (Nature::Whole, Some(parts)) => {
                match (side.departure(self.division(scope)), self.parameter(side)) {
                    (Departure { is_unclear: true, .. }, _) => {
                        self.call(span, "syntax::Quotient", &[parts])
                    }
                    (Departure { needs_working: false, .. }, _) => whole(parts),
                    (_, Some(home)) => {
                        self.call(span, "syntax::Worked", &[whole(parts), quote!(#home)])
                    }
                    _ if side.is_fraction(self.division(scope)) => {
                        self.call(span, "syntax::Quotient", &[parts])
                    }
                    (Departure { may_wrap: false, .. }, None) => whole(parts),
                    (_, None) => self.path(span, "syntax::Expression"),
                }
            }
            _ => self.path(span, "syntax::Expression"),
        }
    }

    /// The syntax that `all` have in common, if Rust's value of each is the one at home.
    pub(super) fn integers_syntax(
        &self,
        span: Span,
        all: &[&Expr],
        parts: TokenStream,
    ) -> TokenStream {
        match all.iter().all(|it| it.is_open_integer()) {
            true => self.path(span, "syntax::Literals"),
            false => self.call(span, "syntax::Whole", &[parts]),
        }
    }

    pub(super) fn no_parts(&self, span: Span) -> TokenStream {
        self.path(span, "syntax::NoParts")
    }

    /// The closure's parameter for a leaf, or for the home value of a side that has one.
    pub(super) fn parameter(&self, expr: &Expr) -> Option<&Ident> {
        self.parameters.get(&std::ptr::from_ref(expr))
    }

    /// Whether Rust's value of a side may not be the one at home, which is then worked out.
    pub(super) fn needs_working(&self, side: &Expr, scope: Scope<'_>) -> bool {
        side.nature() == Nature::Whole && side.departure(self.division(scope)).needs_working
    }

    /// What works out the home value of a side, if it has a formula.
    pub(super) fn home(&self, side: &Expr, scope: Scope<'_>) -> Option<TokenStream> {
        let formula = side.has_formula().then(|| self.formula(side, self.division(scope)))??;
        Some(self.home_of(side.extent.first, formula))
    }

    pub(super) fn home_of(&self, span: Span, formula: TokenStream) -> TokenStream {
        self.call(span, "formula::home", &[formula, quote_spanned!(site(span)=> 0)])
    }

    /// Rust's `value` of a side, which is not computed if its `home` value is used.
    pub(super) fn unless_worked(
        &self,
        span: Span,
        home: &Ident,
        value: &TokenStream,
    ) -> TokenStream {
        let (some, none) = (self.path(span, "Some"), self.path(span, "None"));
        quote_spanned!(site(span)=> (match #home.instead() { #none => #value, #some(ix_unused) => ix_unused }))
    }

    /// The term of a side, with its home value among its leaves if it needs one.
    pub(super) fn worked(&mut self, side: &Expr, term: Term, scope: Scope<'_>) -> Term {
        let value = self.needs_working(side, scope).then(|| self.home(side, scope));
        let Some(value) = value.flatten() else { return term };
        let (span, body) = (side.extent.first, term.body);
        let home = self.fresh("home", span);
        self.parameters.insert(side, home.clone());
        let mut leaves = self.with_numbers(span, term.leaves, |this, node| {
            this.call(span, "formula::with_home", &[node, value])
        });
        let (_, pattern) = &mut leaves.nodes[0];
        *pattern = quote!((#pattern, #home));
        Term::computed(leaves, self.unless_worked(span, &home, &body))
    }

    /// The syntax of a side, for use outside its closure. That may be a variable in `sequence`,
    /// which is assigned when the leaves are evaluated.
    pub(super) fn exported(
        &mut self,
        side: &Expr,
        term: &mut Term,
        scope: Scope<'_>,
        sequence: &mut Sequence,
    ) -> TokenStream {
        let (span, syntax) = (side.extent.first, self.syntax(side, scope));
        let has_parts = side.nature() != Nature::Other && !side.parts().is_empty();
        let has_home = (side.is_operator() || side.is_list()) && self.parameter(side).is_some();
        if !has_parts && !has_home {
            return syntax;
        }
        let name = sequence.reserve(self.fresh("syntax", span));
        term.leaves = self.with_numbers(
            span,
            std::mem::take(&mut term.leaves),
            |_, node| quote_spanned!(site(span)=> (#name = #syntax, #node).1),
        );
        name
    }

    /// The leaves as one node, which `make` is given. There, the closure's parameters stand for
    /// what is known of them before the loop.
    fn with_numbers(
        &mut self,
        span: Span,
        leaves: Leaves,
        make: impl FnOnce(&Self, TokenStream) -> TokenStream,
    ) -> Leaves {
        let (calls, name) = (leaves.calls, self.fresh("node", span));
        let (node, pattern) = self.tree(span, leaves);
        let (numbers, made) =
            (self.call(span, "Node::numbers", &[quote!(&#name)]), make(self, quote!(#name)));
        let node = quote_spanned! {site(span)=>
            (match #node { #name => match #numbers { #pattern => #made } })
        };
        Leaves { nodes: vec![(node, pattern)], calls, ..Leaves::default() }
    }

    /// Integer arithmetic as a tree of tuples.
    fn formula(&self, expr: &Expr, division: Division) -> Option<TokenStream> {
        let span = expr.extent.first;
        let literal = |value| self.call(span, "formula::Literal", &[wide(span, value)]);
        if let Some(value) = expr.integer() {
            return Some(literal(value));
        } else if !expr.is_operator() {
            return self.parameter(expr).map(|name| quote!(#name));
        }
        let terms =
            expr.terms_under(division).into_iter().map(|(it, under)| self.formula(it, under));
        let mut terms: Vec<_> = terms.collect::<Option<_>>()?;
        if let Kind::Cast(_, target) = &expr.kind {
            let none = self.path(span, "None");
            return Some(self.call(
                span,
                "formula::Cast",
                &[terms.pop()?, quote_spanned!(site(span)=> #none::<#target>)],
            ));
        } else if let Kind::Negate(_) = expr.kind {
            terms.insert(0, literal(0));
        }
        let operations = expr.operations(division)?;
        // A sole argument stands on both sides.
        let (first, rest) = (terms[0].clone(), &terms[usize::from(terms.len() > 1)..]);
        let formula = rest.iter().zip(operations.split(' ').cycle()).fold(first, |a, (b, name)| {
            let operation = self.path(span, &format!("formula::{name}"));
            quote!((#operation, #a, #b))
        });
        Some(self.unless_variable(expr.built_in().and_then(|it| it.np.as_ref()), formula))
    }
}
