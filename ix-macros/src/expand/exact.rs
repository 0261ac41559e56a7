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
    function::Spelling,
    tree::{BuiltIn, Callee, Expr, Kind, Op},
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

    /// The index that a function such as `np.where` chooses. A mask stays lazy unless it is `stored`.
    pub(super) fn chosen_index(&mut self, call: &Expr, stored: bool) -> TokenStream {
        let (span, term) = (call.extent.first, self.chosen_term(call));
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
    fn chosen_term(&mut self, call: &Expr) -> Term {
        let Kind::Apply(Callee::BuiltIn(built_in), arguments) = &call.kind else {
            unreachable!("only such a call chooses")
        };
        let scope = Scope { is_exact: true, ..Scope::default() };
        self.built_in_call(built_in, arguments, call.extent.first, scope)
    }

    /// The term of such an argument, if its syntax shows that it is exact or chooses in turn.
    pub(super) fn exact_argument(&mut self, argument: &Expr) -> Option<Term> {
        if argument.is_chosen() {
            return Some(self.chosen_term(argument));
        }
        is_exact(argument).then(|| self.exact(argument, false))
    }

    /// Makes it `Exact` if it is an integer, but for a variable called `np`, a plain one.
    pub(super) fn make_alternative(&self, built_in: &BuiltIn, argument: &Expr, term: &mut Term) {
        let (span, body) = (argument.extent.first, &term.body);
        match &built_in.np {
            Some(np) if is_exact(argument) => {
                let choice = self.namespace(np);
                term.body = quote_spanned!(site(span)=> #choice.exact_argument(#body, 0));
            }
            None if is_exact(argument) => {}
            _ => {
                let role = self.argument_role(Some(built_in), "Alike", span);
                let choice = self.call(span, "alternative", &[role, reference(span, body)]);
                (term.body, term.is_place) =
                    (quote_spanned!(site(span)=> (*#choice.exact_if_integer())), true);
            }
        }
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
                    None if expr.is_chosen() && !scalar => {
                        let Term { leaves, body, .. } = self.chosen_term(expr);
                        let choice = self.call(
                            span,
                            "alternative",
                            &[self.role(span, "Alike"), reference(span, &body)],
                        );
                        return Term::computed(
                            leaves,
                            quote_spanned!(site(span)=> (*#choice.exact_if_integer())),
                        );
                    }
                    None if expr.is_chosen() => {
                        Term::computed(Leaves::default(), self.chosen_index(expr, true))
                    }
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
        let language = matches!(method, "quotient" | "remainder").then(|| self.language(span));
        let method = Ident::new(method, site(span));
        let mut terms: Vec<_> =
            expr.kind.children().into_iter().map(|it| self.exact(it, scalar)).collect();
        if terms.len() == 1 {
            let Term { leaves, body, .. } = terms.remove(0);
            return Term::computed(leaves, quote_spanned!(site(span)=> #body.#method()));
        }
        if let Some(it) =
            expr.built_in().filter(|it| !it.function.folds() || it.spelling == Spelling::Dotted)
        {
            let bodies: Vec<_> = terms.iter().map(|term| term.body.clone()).collect();
            let body = match &bodies[..] {
                [first, rest @ ..] if !it.function.folds() => {
                    quote_spanned!(site(span)=> #first.#method(#(#rest,)* #language))
                }
                _ => balanced(bodies, &mut |a, b| quote_spanned!(site(span)=> #a.#method(#b)))
                    .unwrap_or_default(),
            };
            let (leaves, join) = (
                terms.into_iter().map(|term| term.leaves),
                self.join_of(it.spelling != Spelling::Fortran),
            );
            return Term::computed(self.merge(span, leaves.collect(), join), body);
        }
        let mut apply = |a: Term, b: Term| {
            let leaves = match (operator, &expr.kind) {
                (Some(operator), _) => self.join_sides(operator, a.leaves, b.leaves),
                (_, Kind::Power { dotted, .. }) => {
                    self.power_leaves(span, *dotted, [a.leaves, b.leaves])
                }
                // Only Fortran's bare `min` and `max` are element-wise.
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

fn is_exact(argument: &Expr) -> bool {
    argument.is_arithmetic() || argument.integer().is_some()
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
