//! Adapts an operator's sides, or a function's arguments, to each other; see the runtime's
//! `operand::sides`.

use std::slice::from_ref;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Scope, Term},
    reference, site, Expander,
};
use crate::tree::{Expr, Op};

/// Values to adapt, and what they are for.
pub struct Sides<'s> {
    /// A value of the runtime's `role`.
    pub role: TokenStream,
    /// The operator or the function.
    pub span: Span,
    /// Whether they are wanted as places, and not as values.
    pub are_compared: bool,
    pub all: Vec<(&'s Expr, &'s Term)>,
}

/// What can be seen of a side.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Syntax {
    Constant,
    IntegerLiteral,
    /// Any other literal, or arithmetic on literals. Operators and calls ask no rule about these,
    /// which would cost each `0.5 * x` compile time.
    Literals,
    Expression,
}

impl Expander {
    /// `apply` of the sides, once they are adapted. A place is lent, and any other side is moved:
    ///
    /// ```text
    /// match (&x, Computed(y + z)) { (a, b) =>
    ///     match sides(setting, &*a, &b.0).adapted_sides(a, b) { (a, b) => apply(copied(&*a), b.0) } }
    /// ```
    pub(super) fn with_adapted(
        &mut self,
        Sides { role, span, are_compared, all }: Sides<'_>,
        apply: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let wanted = |this: &Self, (expr, term): (&Expr, &Term)| match are_compared {
            true => term.body.clone(),
            false => this.taken(expr.extent.first, term),
        };
        let syntax: Vec<_> = all.iter().map(|(expr, _)| syntax_of(expr)).collect();
        let pairs = pairs(&syntax);
        if pairs.is_empty() {
            return apply(all.into_iter().map(|side| wanted(self, side)).collect());
        }

        let (mut names, mut given, mut bound) = (Vec::new(), Vec::new(), Vec::new());
        for (expr, Term { body, is_place, .. }) in &all {
            let (at, name) = (expr.extent.first, self.fresh("side", expr.extent.first));
            let (value, body) = match *is_place || are_compared {
                true => (reference(at, body), quote_spanned!(site(at)=> *#name)),
                false => {
                    (self.call(at, "Computed", from_ref(body)), quote_spanned!(site(at)=> #name.0))
                }
            };
            names.push(name);
            given.push(value);
            bound.push(Term { is_place: *is_place, ..Term::computed(Default::default(), body) });
        }
        let sides = all.iter().zip(&bound).map(|(&(expr, _), term)| wanted(self, (expr, term)));
        let result = pairs.into_iter().rfold(apply(sides.collect()), |rest, pair| {
            let [j, k] = pair.map(|at| self.syntax_path(span, syntax[at]));
            let [left, right] = pair.map(|at| reference(span, &bound[at].body));
            let choice = self.call(span, "sides", &[quote!((#role, #j, #k)), left, right]);
            let [a, b] = pair.map(|at| &names[at]);
            quote_spanned!(site(span)=> match #choice.adapted_sides(#a, #b) { (#a, #b) => #rest })
        });
        quote_spanned!(site(span)=> (match (#(#given,)*) { (#(#names,)*) => #result }))
    }

    /// Within an argument, a place is read through a pointer that its `role` does not take; see
    /// the runtime's `sides::within_argument`.
    pub(super) fn pointee(
        &self,
        span: Span,
        role: &TokenStream,
        term: Term,
        scope: Scope<'_>,
    ) -> Term {
        if !(scope.in_argument && term.is_place) {
            return term;
        }
        let arguments = [role.clone(), reference(span, &term.body)];
        let choice = self.call(span, "maybe_pointer", &arguments);
        Term::place(term.leaves, quote_spanned!(site(span)=> (*#choice.pointed_at())))
    }

    /// A value of the runtime's `role`.
    pub(super) fn role(&self, span: Span, name: &str) -> TokenStream {
        self.path(span, &format!("role::{name}"))
    }

    /// A value of the runtime's `syntax`, for the right side of a write.
    pub(super) fn syntax(&self, value: &Expr) -> TokenStream {
        self.syntax_path(value.extent.first, syntax_of(value))
    }

    fn syntax_path(&self, span: Span, syntax: Syntax) -> TokenStream {
        let path = match syntax {
            Syntax::Constant => "syntax::Constant",
            Syntax::IntegerLiteral => "syntax::IntegerLiteral",
            Syntax::Literals | Syntax::Expression => "syntax::Expression",
        };
        self.path(span, path)
    }
}

fn syntax_of(side: &Expr) -> Syntax {
    match side {
        _ if side.integer().is_some() => Syntax::IntegerLiteral,
        _ if side.is_all_literals() => Syntax::Literals,
        _ if side.is_constant() => Syntax::Constant,
        _ => Syntax::Expression,
    }
}

/// Which sides are adapted to each other, by their numbers. Each meets the first expression, or if
/// there is none, the first constant.
fn pairs(syntax: &[Syntax]) -> Vec<[usize; 2]> {
    let first = |wanted| syntax.iter().position(|it| *it == wanted);
    let Some(anchor) = first(Syntax::Expression).or(first(Syntax::Constant)) else {
        return Vec::new();
    };
    let meets_anchor = |&at: &usize| match syntax[at] {
        Syntax::Literals => false,
        Syntax::Constant => syntax[anchor] != Syntax::Constant,
        Syntax::IntegerLiteral | Syntax::Expression => at != anchor,
    };
    (0..syntax.len()).filter(meets_anchor).map(|at| [at.min(anchor), at.max(anchor)]).collect()
}

/// The name of an operator among the runtime's roles.
pub fn role_of(op: Op) -> &'static str {
    match op {
        Op::Add => "Add",
        Op::Sub => "Sub",
        Op::Mul => "Mul",
        Op::Div => "Div",
        Op::Rem => "Rem",
        Op::BitAnd => "BitAnd",
        Op::BitOr => "BitOr",
        Op::BitXor => "BitXor",
        Op::Shl => "Shl",
        Op::Shr => "Shr",
        Op::Eq | Op::Ne | Op::Eqv | Op::Neqv => "Equality",
        Op::Lt | Op::Le | Op::Gt | Op::Ge => "Order",
        Op::And | Op::Or => unreachable!("the sides of these are conditions"),
    }
}
