//! The operators in a statement's closure, with casts.

use proc_macro2::{Punct, Spacing, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Leaves, Scope, Term},
    reference,
    sides::{role_of, Sides},
    site, Expander,
};
use crate::{
    dialect::Dialect,
    tree::{Expr, Kind, Nature, Op, Operator},
};

impl Expander {
    pub(super) fn prefix(
        &mut self,
        (sign, role): (&str, &str),
        span: Span,
        operand: &Expr,
        scope: Scope<'_>,
    ) -> Term {
        let (term, role) = (self.term_as(operand, role, scope), self.role(span, role));
        let term = self.pointee(span, &role, term, scope);
        let mut value = self.taken(span, &term);
        if sign == "-"
            && scope.within_side
            && operand.nature() == Nature::Whole
            && !operand.is_all_literals()
        {
            let (name, syntax) = (self.fresh("side", span), self.whole_syntax(operand));
            let choice =
                self.call(span, "signing", &[syntax, quote_spanned!(site(span)=> &#name.0)]);
            let side = self.call(span, "Computed", &[value]);
            value = quote_spanned!(site(span)=> (match #side { #name => #choice.adapted_side(#name).0 }));
        }
        let sign = punctuation(span, sign);
        if !scope.in_argument || operand.is_all_literals() || operand.is_test() {
            return Term::computed(term.leaves, quote_spanned!(site(span)=> (#sign #value)));
        }
        let name = self.fresh("operand", span);
        let choice = self.call(span, "prefix", &[role, reference(span, &name)]);
        let body = quote_spanned!(site(span)=> (match #value { #name => #choice.prefixed_operand(#name) }));
        Term::computed(term.leaves, body)
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        scope: Scope<'_>,
    ) -> Term {
        let sides = [left, right];
        if matches!(operator.op, Op::And | Op::Or) {
            return self.logical(operator, sides, scope);
        }
        let role = (role_of(operator.op), operator.span);
        let is_side =
            are_adapted(operator.op) && !(left.is_open_integer() && right.is_open_integer());
        self.with_read(role, sides, Scope { is_side, ..scope }, |this, terms| {
            this.operate(operator, sides, terms, scope)
        })
    }

    fn logical(&mut self, operator: Operator, sides: [&Expr; 2], scope: Scope<'_>) -> Term {
        // Beside the whole target, the left side cannot be a scalar that settles anything.
        let mut leaves = sides.into_iter().flat_map(Expr::leaves);
        let has_target = scope.own.is_some_and(|own| leaves.any(|it| own.is_whole_array(it)));
        if sides[1].has_effects() && !scope.guarded && !has_target {
            return self.short_circuit(operator, sides, scope);
        }
        let left = Scope { branches: true, ..scope };
        let right = Scope { is_conditional: true, ..left };
        let terms = [self.condition(sides[0], left), self.condition(sides[1], right)];
        self.operate(operator, sides, terms, scope)
    }

    fn operate(
        &mut self,
        operator: Operator,
        exprs: [&Expr; 2],
        terms: [Term; 2],
        scope: Scope<'_>,
    ) -> Term {
        let Operator { op, span, .. } = operator;
        let are_compared = op.is_comparison();
        // Cloned first, a `&String` on the right of `+` can still be coerced to a `&str`.
        let terms = terms.map(|term| match are_compared {
            true => term,
            false => Term { body: self.taken(span, &term), is_place: false, ..term },
        });
        let counts = op == Op::Sub && exprs.iter().any(|it| it.holds_count());
        let check = counts.then(|| self.path(span, "check_difference"));
        let apply = |sides: Vec<TokenStream>| match (operation(op, span, &sides), check) {
            (result, Some(check)) => quote_spanned!(site(span)=> (#check(#(&#sides),*), #result).1),
            (result, None) => result,
        };
        let body = if are_adapted(op) {
            let is_julia_product = op == Op::Mul && self.dialect == Dialect::Julia;
            let role = self.role(span, if is_julia_product { "JuliaMul" } else { role_of(op) });
            let all = exprs.into_iter().zip(&terms).map(|(it, term)| self.side_of(it, term, scope));
            let sides = Sides::new(role, span, all.collect());
            self.with_adapted(Sides { are_compared, are_inner: scope.within_side, ..sides }, apply)
        } else {
            apply(terms.iter().map(|term| term.body.clone()).collect())
        };
        let [left, right] = terms.map(|term| term.leaves);
        Term::computed(self.join_sides(operator, left, right), body)
    }

    pub(super) fn cast(&mut self, inner: &Expr, target: &TokenStream, scope: Scope<'_>) -> Term {
        let (span, term) = (inner.extent.first, self.term(inner, scope));
        let body = if term.is_place {
            let (cast, place) = (self.path(span, "cast"), reference(span, &term.body));
            quote_spanned!(site(span)=> #cast!(#place, #target))
        } else {
            let value = &term.body;
            quote_spanned!(site(span)=> (#value as #target))
        };
        Term::computed(Leaves { is_list: false, ..term.leaves }, body)
    }

    /// `~x` as an index, not yet evaluated. Only its type tells a mask from positions.
    pub(super) fn complement_node(&mut self, expr: &Expr) -> TokenStream {
        let term = self.complement(expr);
        self.close(expr.extent.first, term)
    }

    fn complement(&mut self, expr: &Expr) -> Term {
        let Kind::Complement(inner) = &expr.kind else { return self.term(expr, Scope::default()) };
        let (span, term) = (expr.extent.first, self.complement(inner));
        let body = self.call(span, "Complement::complement", &[self.taken(span, &term)]);
        Term::computed(term.leaves, body)
    }
}

/// Whether any dialect brings the two sides to one type.
fn are_adapted(op: Op) -> bool {
    !matches!(op, Op::And | Op::Or | Op::Eqv | Op::Neqv | Op::Shl | Op::Shr)
}

/// `(left op right)`
pub fn operation(op: Op, span: Span, sides: &[TokenStream]) -> TokenStream {
    let (left, sign, right) = (&sides[0], punctuation(span, op.spelling()), &sides[1]);
    quote_spanned!(site(span)=> (#left #sign #right))
}

fn punctuation(span: Span, text: &str) -> TokenStream {
    let marks = text.chars().enumerate().map(|(at, mark)| {
        let mut mark =
            Punct::new(mark, if at + 1 < text.len() { Spacing::Joint } else { Spacing::Alone });
        mark.set_span(site(span));
        mark
    });
    quote!(#(#marks)*)
}
