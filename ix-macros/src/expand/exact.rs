//! Arithmetic that forms a position, bound or step, as calls on the runtime's `Exact`.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;

use super::{
    balanced,
    fuse::{Leaves, Scope, Term},
    items::wide,
    reference, site, Expander,
};
use crate::{
    dialect::Dialect,
    tree::{Expr, Kind, Op},
};

impl Expander {
    /// Index arithmetic that may have arrays in it, not yet evaluated.
    pub(super) fn exact_node(&mut self, expr: &Expr) -> TokenStream {
        if let Some((operand, by)) = expr.as_shift() {
            let (span, term) = (operand.extent.first, self.term(operand, Scope::default()));
            let (node, _) = self.tree(span, term.leaves);
            let (shifted, by) = (self.path(span, "shifted"), wide(span, by));
            return quote_spanned!(site(span)=> #shifted::<{ #by }, _, _>(#node));
        }
        let term = self.exact(expr, false);
        self.close(expr.extent.first, term)
    }

    /// Index arithmetic on scalars.
    pub(super) fn exact_scalar(&mut self, expr: &Expr) -> TokenStream {
        self.exact(expr, true).body
    }

    /// A term of the runtime's `Exact` type. If all is `scalar`, its operands stay where they are.
    fn exact(&mut self, expr: &Expr, scalar: bool) -> Term {
        let span = expr.extent.first;
        if let Some((operand, by)) = expr.as_shift().filter(|_| scalar) {
            let (span, place) = (operand.extent.first, self.place(operand));
            let body =
                self.call(span, "Exact::shifted", &[reference(span, &place), wide(span, by)]);
            return Term::computed(Leaves::default(), body);
        }
        let (method, operator) = match &expr.kind {
            // Under arithmetic it cannot be a mask, and Python's `~k` is `-k - 1`.
            Kind::Not(_) | Kind::Complement(_) => ("inverted", None),
            _ if expr.integer().is_some() || !expr.is_arithmetic() => {
                let term = match expr.integer() {
                    Some(literal) => Term::computed(Leaves::default(), wide(span, literal)),
                    None if scalar => Term::computed(Leaves::default(), self.place(expr)),
                    None => self.term(expr, Scope::default()),
                };
                let body = self.call(span, "Exact::of", &[reference(span, &term.body)]);
                return Term::computed(term.leaves, body);
            }
            Kind::Binary(operator, ..) => (method_of(operator.op), Some(*operator)),
            Kind::Power { .. } => ("power", None),
            _ => (expr.function().and_then(|it| it.exact).unwrap_or("negated"), None),
        };
        let language =
            matches!(method, "quotient" | "remainder" | "modulo").then(|| self.language(span));
        let method = Ident::new(method, site(span));
        let mut terms: Vec<_> =
            expr.kind.children().into_iter().map(|it| self.exact(it, scalar)).collect();
        if terms.len() == 1 {
            let Term { leaves, body, .. } = terms.remove(0);
            return Term::computed(leaves, quote_spanned!(site(span)=> #body.#method()));
        }
        let mut apply = |a: Term, b: Term| {
            let leaves = match (operator, &expr.kind) {
                (Some(operator), _) => self.join_sides(operator, a.leaves, b.leaves),
                (_, Kind::Power { dotted, .. }) => {
                    self.power_leaves(span, *dotted, [a.leaves, b.leaves])
                }
                // Only Fortran's `min` and `max` are element-wise.
                _ if self.dialect != Dialect::Fortran => {
                    let both = self.merge(span, vec![a.leaves, b.leaves], self.join_of(false));
                    self.scalars(span, "order::scalar_terms", both)
                }
                _ => self.merge(span, vec![a.leaves, b.leaves], self.join_of(false)),
            };
            let (a, b) = (a.body, b.body);
            Term::computed(leaves, quote_spanned!(site(span)=> #a.#method(#b, #language)))
        };
        balanced(terms, &mut apply).expect("an operator has operands")
    }
}

/// An arithmetic operator as a method of the runtime's `Exact`, and of `Real`, which adds floats to it.
pub fn method_of(op: Op) -> &'static str {
    match op {
        Op::Add => "plus",
        Op::Sub => "minus",
        Op::Mul => "times",
        Op::Div => "quotient",
        _ => "remainder",
    }
}
