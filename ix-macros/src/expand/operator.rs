//! A binary operator in a statement's closure, and what adapts its two sides to each other.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    alias,
    fuse::{Scope, Term},
    reference, site,
    wrapper::role_of,
    Expander,
};
use crate::tree::{Expr, Op, Operator};

impl Expander {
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
        let role = (&*role_of(operator.op), operator.span);
        self.with_sides(role, sides, scope, |this, terms| this.operate(operator, sides, terms))
    }

    fn logical(&mut self, operator: Operator, sides: [&Expr; 2], scope: Scope<'_>) -> Term {
        // Beside the whole target, the left side cannot be a scalar that settles anything.
        let mut leaves = sides.into_iter().flat_map(Expr::leaves);
        let has_target = scope.own.is_some_and(|own| leaves.any(|it| own.is_whole_array(it)));
        if alias::has_effects(sides[1]) && !scope.guarded && !has_target {
            return self.short_circuit(operator, sides, scope);
        }
        let terms = sides.map(|side| self.condition(side, Scope { branches: true, ..scope }));
        self.operate(operator, sides, terms)
    }

    fn operate(&mut self, operator: Operator, [left, right]: [&Expr; 2], terms: [Term; 2]) -> Term {
        let Operator { op, span, .. } = operator;
        let side = |term: &Term| {
            if op.is_comparison() {
                term.body.clone()
            } else {
                self.taken(span, term)
            }
        };
        let ([first, second], sign) =
            (terms.each_ref().map(side), punctuation(span, op.spelling()));
        let body = match [left, right].map(|side| side.integer().is_some()) {
            _ if !(op.is_arithmetic() || op.is_comparison()) => {
                self.unmixed(operator, [left, right], [first, second])
            }
            [false, true] if !left.is_all_literals() => {
                self.beside((right, second), op, first, |x, n| quote!(#x #sign #n))
            }
            [true, false] if !right.is_all_literals() => {
                self.beside((left, first), op, second, |x, n| quote!(#n #sign #x))
            }
            _ if left.is_constant() || right.is_constant() => {
                let bodies = terms.iter().map(|term| self.taken(span, term)).collect();
                self.with_constants(&[left, right], bodies, 0, |sides| {
                    let (first, second) = (&sides[0], &sides[1]);
                    quote!(#first #sign #second)
                })
            }
            _ if op.is_comparison() && may_be_reference(left, right) => {
                self.compare(operator, [left, right], [first, second])
            }
            _ => self.unmixed(operator, [left, right], [first, second]),
        };
        let [left, right] = terms.map(|term| term.operands);
        Term::computed(self.sides(operator, left, right), quote_spanned!(site(span)=> (#body)))
    }

    /// An operator whose sides the runtime looks at first, to explain types that do not go together.
    fn unmixed(
        &mut self,
        Operator { op, span, .. }: Operator,
        sides: [&Expr; 2],
        [first, second]: [TokenStream; 2],
    ) -> TokenStream {
        let sign = punctuation(span, op.spelling());
        let plain = quote!(#first #sign #second);
        let method = match op {
            _ if sides.iter().any(|side| side.is_all_literals()) => return plain,
            Op::Add => "of_add",
            Op::Sub => "of_sub",
            Op::Mul => "of_mul",
            Op::Div => "of_div",
            Op::Rem => "of_rem",
            Op::BitAnd => "of_and",
            Op::BitOr => "of_or",
            Op::BitXor => "of_xor",
            _ => return plain,
        };
        let method = Ident::new(method, site(span));
        let [a, b] = sides.map(|side| self.fresh("side", side.extent.first));
        let choice = self.call(span, "operands", &[reference(span, &a), reference(span, &b)]);
        quote_spanned! {site(span)=>
            match (#first, #second) {
                (#a, #b) => match #choice.#method(#a, #b) { (#a, #b) => #a #sign #b }
            }
        }
    }

    /// A comparison that sees through a `&` on one side.
    fn compare(
        &mut self,
        Operator { op, span, .. }: Operator,
        sides: [&Expr; 2],
        bodies: [TokenStream; 2],
    ) -> TokenStream {
        let (sign, method) =
            (punctuation(span, op.spelling()), Ident::new("comparable", site(span)));
        let spans = sides.map(|side| side.extent.first);
        let [a, b] = spans.map(|span| self.fresh("side", span));
        let [first, second] = [&a, &b].map(|name| quote_spanned!(name.span()=> *#name));
        let choice = self.call(spans[0], "sides", &bodies.map(|body| reference(spans[0], &body)));
        quote_spanned!(site(spans[0])=> match #choice.#method() { (#a, #b) => #first #sign #second })
    }

    /// An operator with an integer `literal` on one side, which is refused if `other` is a float.
    fn beside(
        &mut self,
        (literal, value): (&Expr, TokenStream),
        op: Op,
        other: TokenStream,
        apply: impl FnOnce(TokenStream, Ident) -> TokenStream,
    ) -> TokenStream {
        let span = literal.extent.first;
        let (x, n) = (self.fresh("other", span), self.fresh("literal", span));
        let (by_ref, deref) = if op.is_comparison() { ("&", "*") } else { ("", "") };
        let (by_ref, deref) = (punctuation(span, by_ref), punctuation(span, deref));
        let choice = self.call(span, "beside", &[quote_spanned!(site(span)=> &#deref #x)]);
        let result = apply(quote!(#deref #x), n.clone());
        quote_spanned!(site(span)=> { let #x = #by_ref #other; let #n = #choice.literal(#value); #result })
    }
}

/// Whether one side of a comparison may be a reference to what the other is.
fn may_be_reference(left: &Expr, right: &Expr) -> bool {
    !(left.is_all_literals()
        || right.is_all_literals()
        || (left.is_operator() && right.is_operator()))
}

pub fn punctuation(span: Span, text: &str) -> TokenStream {
    let marks = text.chars().enumerate().map(|(at, mark)| {
        let mut mark =
            Punct::new(mark, if at + 1 < text.len() { Spacing::Joint } else { Spacing::Alone });
        mark.set_span(site(span));
        mark
    });
    quote!(#(#marks)*)
}
