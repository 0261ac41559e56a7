//! Arithmetic that forms a position, bound or step, as calls on the runtime's `Exact`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote_spanned;

use super::{
    balanced,
    fuse::{Leaves, Scope, Term},
    items::{spanned, wide},
    reference, site, Expander,
};
use crate::{
    function::Spelling,
    tree::{Expr, Kind, Op},
};

/// How the operands of index arithmetic are read.
#[derive(Clone, Copy, Default)]
pub struct Operands<'t> {
    /// Whether they stay where they are, and are no leaves.
    pub are_scalars: bool,
    /// Within a function's arguments, the variable that holds their common type.
    pub like: Option<&'t Ident>,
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
        self.exact(expr, Operands { are_scalars: true, like: None }).body
    }

    /// A term of the runtime's `Exact` type.
    pub(super) fn exact(&mut self, expr: &Expr, operands: Operands<'_>) -> Term {
        let span = expr.extent.first;
        if let Some((operand, by)) =
            expr.as_shift().filter(|_| operands.are_scalars && operands.like.is_none())
        {
            let (span, place) = (operand.extent.first, self.place(operand));
            let body =
                self.call(span, "Exact::shifted", &[reference(span, &place), wide(span, by)]);
            return Term::computed(Leaves::default(), body);
        }
        let spelling = expr.built_in().map(|it| it.spelling).filter(|_| expr.is_arithmetic());
        if matches!(spelling, Some(Spelling::Np | Spelling::Dotted)) && operands.like.is_none() {
            return self.with_like(expr, |this, like| {
                this.exact(expr, Operands { like: Some(like), ..operands })
            });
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
        let language = matches!(method, "quotient" | "remainder").then(|| self.grammar(span));
        let method = Ident::new(method, site(span));
        let terms = expr.kind.children().into_iter().enumerate().map(|(at, term)| {
            let is_exponent = at == 1 && matches!(expr.kind, Kind::Power { .. });
            self.exact(term, Operands { like: operands.like.filter(|_| !is_exponent), ..operands })
        });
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
    fn exact_operand(&mut self, expr: &Expr, operands: Operands<'_>) -> Term {
        let (span, Operands { are_scalars, like }) = (expr.extent.first, operands);
        let plain = |body| Term::computed(Leaves::default(), body);
        let scope = Scope { in_argument: like.is_some(), ..Scope::default() };
        let term = match expr.integer() {
            Some(literal) if like.is_none() || expr.is_open_integer() => plain(wide(span, literal)),
            _ if expr.is_chosen() && are_scalars => plain(self.chosen_index(expr, true, like)),
            _ if expr.is_chosen() => {
                let (Term { leaves, body, .. }, role) =
                    (self.chosen_term(expr, like), self.role(span, "Alike"));
                return Term::computed(leaves, self.exact_if_integer(span, role, &body));
            }
            _ => {
                let term = match are_scalars {
                    true => Term::place(Leaves::default(), self.place(expr)),
                    false => self.term(expr, scope),
                };
                let Term { leaves, body, .. } =
                    self.pointee(span, &self.role(span, "Number"), term, scope);
                Term::place(leaves, self.inferred(span, like, body))
            }
        };
        Term::computed(term.leaves, self.call(span, "Exact::of", &[reference(span, &term.body)]))
    }

    /// The term of a `call` in an index, which `make` is given a variable for: the type of its arguments.
    ///
    /// They may differ in type. But one whose type is still open takes that of the others, as it would
    /// in a call anywhere else.
    pub(super) fn with_like(
        &mut self,
        call: &Expr,
        make: impl FnOnce(&mut Self, &Ident) -> Term,
    ) -> Term {
        let (span, like) = (call.extent.first, self.fresh("like", call.extent.first));
        let zero =
            if call.meets_edge() { Literal::isize_suffixed(0) } else { Literal::u8_unsuffixed(0) };
        let zero = self
            .unless_variable(call.built_in().and_then(|it| it.np.as_ref()), spanned(span, zero));
        let Term { leaves, body, .. } = make(self, &like);
        Term::computed(leaves, quote_spanned!(site(span)=> (match #zero { #like => #body })))
    }

    /// A `value` as a place, whose type is that of `like` if it was open.
    pub(super) fn inferred(
        &self,
        span: Span,
        like: Option<&Ident>,
        value: TokenStream,
    ) -> TokenStream {
        let Some(like) = like else { return value };
        let choice = self.call(span, "like", &[reference(span, like), reference(span, &value)]);
        quote_spanned!(site(span)=> (*#choice.inferred_operand()))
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
            Some(spelling) => self.unless_elemental(span, spelling, leaves),
            None => leaves,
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
