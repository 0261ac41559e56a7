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
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operands {
    /// They are scalars, and stay where they are.
    Scalars,
    /// They are leaves,
    Any,
    /// and within a function's argument, a pointer stands for its content.
    InArgument,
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
        let term = self.exact(expr, Operands::Any);
        self.close(expr.extent.first, term)
    }

    /// Index arithmetic on scalars.
    pub(super) fn exact_scalar(&mut self, expr: &Expr) -> TokenStream {
        self.exact(expr, Operands::Scalars).body
    }

    /// A term of the runtime's `Exact` type.
    pub(super) fn exact(&mut self, expr: &Expr, operands: Operands) -> Term {
        let span = expr.extent.first;
        if let (Some((operand, by)), Operands::Scalars) = (expr.as_shift(), operands) {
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
        let operands = match (spelling, operands) {
            (Some(Spelling::Np | Spelling::Dotted), Operands::Any) => Operands::InArgument,
            _ => operands,
        };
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
        let term = match (expr.integer(), operands) {
            (Some(literal), _) => plain(wide(span, literal)),
            (_, Operands::Scalars) if expr.is_chosen() => plain(self.chosen_index(expr, true)),
            (_, Operands::Scalars) => plain(self.place(expr)),
            _ if expr.is_chosen() => {
                let Term { leaves, body, .. } = self.chosen_term(expr);
                return Term::computed(
                    leaves,
                    self.exact_if_integer(span, self.role(span, "Alike"), &body),
                );
            }
            _ => {
                let scope =
                    Scope { in_argument: operands == Operands::InArgument, ..Scope::default() };
                let term = self.term(expr, scope);
                self.pointee(span, &self.role(span, "Number"), term, scope)
            }
        };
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
