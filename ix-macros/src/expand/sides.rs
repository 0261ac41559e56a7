//! Adapts an operator's sides, or a function's arguments, to each other; see the runtime's
//! `operand::sides`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{reference, site, Expander};
use crate::tree::{Expr, Op};

/// Values to adapt, and what they are for.
pub struct Sides<'s> {
    /// A value of the runtime's `role`.
    pub role: TokenStream,
    /// The operator or the function.
    pub span: Span,
    /// Whether they are places that must not be moved.
    pub are_compared: bool,
    pub exprs: &'s [&'s Expr],
    pub bodies: Vec<TokenStream>,
}

/// What can be seen of a side, as in the runtime's `syntax`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Syntax {
    Constant,
    IntegerLiteral,
    Other,
}

impl Expander {
    /// `apply` of the bodies, each adapted beside the first whose type is not left open.
    pub(super) fn with_adapted(
        &mut self,
        Sides { role, span, are_compared, exprs, bodies }: Sides<'_>,
        apply: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let syntax: Vec<_> = exprs.iter().map(|it| syntax_of(it)).collect();
        let pairs = pairs(&syntax);
        if pairs.is_empty() {
            return apply(bodies);
        }
        let names: Vec<_> = exprs.iter().map(|it| self.fresh("side", it.extent.first)).collect();
        let method = if are_compared { "compared_sides" } else { "adapted_sides" };
        let method = Ident::new(method, site(span));
        let place = |name: &Ident| match are_compared {
            true => quote_spanned!(name.span()=> *#name),
            false => quote!(#name),
        };
        let result =
            pairs.into_iter().rfold(apply(names.iter().map(place).collect()), |rest, pair| {
                let [j, k] = pair.map(|at| self.syntax_path(span, syntax[at]));
                let [a, b] = pair.map(|at| &names[at]);
                let setting = quote_spanned!(site(span)=> (#role, #j, #k));
                let arguments = [setting, reference(span, &place(a)), reference(span, &place(b))];
                let choice = self.call(span, "sides", &arguments);
                quote_spanned!(site(span)=> match #choice.#method(#a, #b) { (#a, #b) => #rest })
            });
        let lent = |body| if are_compared { reference(span, &body) } else { body };
        let bodies = bodies.into_iter().map(lent);
        quote_spanned!(site(span)=> match (#(#bodies,)*) { (#(#names,)*) => #result })
    }

    /// A value of the runtime's `role`.
    pub(super) fn role(&self, span: Span, name: &str) -> TokenStream {
        self.path(span, &format!("role::{name}"))
    }

    /// A value of the runtime's `syntax`, for the right side of a write.
    pub(super) fn syntax(&self, value: &Expr) -> TokenStream {
        self.syntax_path(value.extent.first, syntax_of(value))
    }

    fn syntax_path(&self, span: Span, syntax: Option<Syntax>) -> TokenStream {
        self.path(span, &format!("syntax::{:?}", syntax.unwrap_or(Syntax::Other)))
    }
}

/// Nothing for other literals, which no rule concerns. Leaving them out saves compile time.
fn syntax_of(side: &Expr) -> Option<Syntax> {
    match side {
        _ if side.integer().is_some() => Some(Syntax::IntegerLiteral),
        _ if side.is_all_literals() => None,
        _ if side.is_constant() => Some(Syntax::Constant),
        _ => Some(Syntax::Other),
    }
}

/// The places of the sides to adapt to each other, from left to right.
fn pairs(syntax: &[Option<Syntax>]) -> Vec<[usize; 2]> {
    let first = |wanted| syntax.iter().position(|it| *it == Some(wanted));
    let Some(anchor) = first(Syntax::Other).or(first(Syntax::Constant)) else { return Vec::new() };
    let differs = |it| it == Syntax::Other || Some(it) != syntax[anchor];
    let others = (0..syntax.len()).filter(|&at| at != anchor && syntax[at].is_some_and(differs));
    others.map(|at| [at.min(anchor), at.max(anchor)]).collect()
}

/// The name of an operator among the runtime's roles.
pub fn role_of(op: Op) -> String {
    match op {
        Op::Eq | Op::Ne | Op::Eqv | Op::Neqv => "Equality".into(),
        _ if op.is_comparison() => "Order".into(),
        _ => format!("{op:?}"),
    }
}
