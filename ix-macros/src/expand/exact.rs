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
    function::Spelling,
    tree::{Expr, Kind, Op},
};

/// How the operands of index arithmetic are read.
#[derive(Clone, Copy, Default)]
pub struct Operands {
    /// Whether they stay where they are, and are no leaves.
    pub are_scalars: bool,
    /// Whether they are within a function's argument, where a pointer stands for its content.
    pub in_argument: bool,
}

impl Expander {
    /// Index arithmetic that may have arrays in it, not yet evaluated.
    pub(super) fn exact_node(&mut self, expr: &Expr) -> TokenStream {
        if let Some((operand, by)) = expr.as_shift() {
            let (span, term) = (operand.extent.first, self.term(operand, Scope::default()));
            let (node, _) = self.tree(span, term.leaves);
            let (shifted, by) = (self.path(span, "shifted"), wide(span, by));
            return quote_spanned!(site(span)=> #shifted::<{ #by }, _, _>(#node));
        }
        let term = self.exact(expr, Operands::default());
        self.close(expr.extent.first, term)
    }

    /// Index arithmetic on scalars.
    pub(super) fn exact_scalar(&mut self, expr: &Expr) -> TokenStream {
        self.exact(expr, Operands { are_scalars: true, in_argument: false }).body
    }

    /// A term of the runtime's `Exact` type.
    pub(super) fn exact(&mut self, expr: &Expr, operands: Operands) -> Term {
        let span = expr.extent.first;
        if let Some((operand, by)) = expr.as_shift().filter(|_| operands.are_scalars) {
            let (span, place) = (operand.extent.first, self.place(operand));
            let body =
                self.call(span, "Exact::shifted", &[reference(span, &place), wide(span, by)]);
            return Term::computed(Leaves::default(), body);
        }
        let method = match &expr.kind {
            // Under arithmetic it cannot be a mask, and Python's `~k` is `-k - 1`.
            Kind::Not(_) | Kind::Complement(_) => "inverted",
            _ if expr.integer().is_some() || !expr.is_arithmetic() => {
                return self.exact_operand(expr, operands);
            }
            Kind::Binary(operator, ..) => method_of(operator.op),
            Kind::Power { .. } => "power",
            _ => expr.function().and_then(|it| it.exact).unwrap_or("negated"),
        };
        let language = matches!(method, "quotient" | "remainder").then(|| self.language(span));
        let (method, spelling) =
            (Ident::new(method, site(span)), expr.built_in().map(|it| it.spelling));
        let is_call = matches!(spelling, Some(Spelling::Np | Spelling::Dotted));
        let operands = Operands { in_argument: operands.in_argument || is_call, ..operands };
        let terms = expr.kind.children().into_iter().map(|it| self.exact(it, operands));
        let (leaves, bodies): (Vec<_>, Vec<_>) = terms.map(|it| (it.leaves, it.body)).unzip();
        let body = match &bodies[..] {
            [first, rest @ ..] if !expr.function().is_some_and(|it| it.folds()) => {
                quote_spanned!(site(span)=> #first.#method(#(#rest,)* #language))
            }
            _ => balanced(bodies, &mut |a, b| quote_spanned!(site(span)=> #a.#method(#b)))
                .unwrap_or_default(),
        };
        Term::computed(self.exact_leaves(expr, leaves), body)
    }

    /// An operand of index arithmetic that is none itself.
    fn exact_operand(&mut self, expr: &Expr, operands: Operands) -> Term {
        let span = expr.extent.first;
        let plain = |body| Term::computed(Leaves::default(), body);
        let scope = Scope { in_argument: operands.in_argument, ..Scope::default() };
        let term = match expr.integer() {
            Some(literal) => plain(wide(span, literal)),
            _ if expr.is_chosen() && operands.are_scalars => plain(self.chosen_index(expr, true)),
            _ if expr.is_chosen() => {
                let (Term { leaves, body, .. }, role) =
                    (self.chosen_term(expr), self.role(span, "Alike"));
                return Term::computed(leaves, self.exact_if_integer(span, role, &body));
            }
            _ if operands.are_scalars => Term::place(Leaves::default(), self.place(expr)),
            _ => self.term(expr, scope),
        };
        let term = self.pointee(span, &self.role(span, "Number"), term, scope);
        Term::computed(term.leaves, self.call(span, "Exact::of", &[reference(span, &term.body)]))
    }

    /// The leaves of the operands of `expr`, joined as it joins them.
    fn exact_leaves(&self, expr: &Expr, all: Vec<Leaves>) -> Leaves {
        let (span, spelling) = (expr.extent.first, expr.built_in().map(|it| it.spelling));
        let all = match (&expr.kind, <[_; 2]>::try_from(all)) {
            (Kind::Binary(operator, ..), Ok([a, b])) => return self.join_sides(*operator, a, b),
            (Kind::Power { dotted, .. }, Ok(both)) => {
                return self.power_leaves(span, *dotted, both)
            }
            (_, all) => all.map_or_else(|all| all, Vec::from),
        };
        let is_dotted = matches!(spelling, Some(Spelling::Np | Spelling::Dotted));
        let leaves = self.merge(span, all, self.join_of(is_dotted));
        match spelling {
            // Only Fortran's bare `min` and `max` are element-wise.
            Some(Spelling::Index) => self.scalars(span, "order::scalar_terms", leaves),
            _ => leaves,
        }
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
