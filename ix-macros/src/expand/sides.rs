//! Adapts an operator's sides, or a function's arguments, to each other; see the runtime's
//! `operand::sides`.

use std::slice::from_ref;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Scope, Term},
    reference, site, Expander,
};
use crate::{
    function::Alone,
    tree::{Expr, Kind, Nature, Op},
};

/// Values to adapt, and what they are for.
pub struct Sides<'s> {
    /// A value of the runtime's `role`.
    pub role: TokenStream,
    /// The operator or the function.
    pub span: Span,
    /// Whether they are wanted as places, and not as values.
    pub are_compared: bool,
    /// Whether their result is a side too, or a part of one.
    pub are_inner: bool,
    /// What each has to be by itself, and the role for that.
    pub alone: Option<(Alone, TokenStream)>,
    pub all: Vec<Side<'s>>,
}

pub struct Side<'s> {
    pub expr: &'s Expr,
    pub term: &'s Term,
    /// A value of the runtime's `syntax`.
    pub syntax: TokenStream,
}

impl<'s> Sides<'s> {
    pub fn new(role: TokenStream, span: Span, all: Vec<Side<'s>>) -> Self {
        Self { role, span, are_compared: false, are_inner: false, alone: None, all }
    }
}

/// From the sides whose types say most to those whose types say least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Expression,
    Constant,
    FloatLiterals,
    IntegerLiterals,
    /// No rule concerns it.
    OtherLiteral,
}

/// One choice, of the sides with these numbers.
enum Step {
    Alone(usize),
    /// A constant, and its neighbour.
    Constant(usize, usize),
    /// A side beside a negative literal.
    Signed(usize),
    Pair(usize, usize),
    /// Once an imaginary side has the other's precision, the other may still have to become complex.
    Again(usize, usize),
}

impl Expander {
    pub(super) fn side_of<'s>(&self, expr: &'s Expr, term: &'s Term, scope: Scope<'_>) -> Side<'s> {
        Side { expr, term, syntax: self.syntax(expr, scope) }
    }

    pub(super) fn floating(&self, span: Span) -> (Alone, TokenStream) {
        (Alone::Floating, self.role(span, Alone::Floating.role()))
    }

    /// `apply` of the sides, once they are adapted. A place is lent, and any other side is moved:
    ///
    /// ```text
    /// match (&x, Computed(y + z)) { (a, b) =>
    ///     match sides(setting, &*a, &b.0).adapted_sides(a, b) { (a, b) => apply(copied(&*a), b.0) } }
    /// ```
    pub(super) fn with_adapted(
        &mut self,
        sides: Sides<'_>,
        apply: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let (span, are_compared, steps) = (sides.span, sides.are_compared, steps(&sides));
        let wanted = |this: &Self, side: &Side<'_>, term: &Term| match are_compared {
            true => term.body.clone(),
            false => this.taken(side.expr.extent.first, term),
        };
        if steps.is_empty() {
            return apply(sides.all.iter().map(|side| wanted(self, side, side.term)).collect());
        }

        let (mut names, mut given, mut bound) = (Vec::new(), Vec::new(), Vec::new());
        for Side { expr, term: Term { body, is_place, .. }, .. } in &sides.all {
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
        let applied = sides.all.iter().zip(&bound).map(|(side, term)| wanted(self, side, term));
        let shown: Vec<_> = bound.iter().map(|term| reference(span, &term.body)).collect();
        let result = steps.iter().rfold(apply(applied.collect()), |rest, step| {
            let (choice, pattern) = self.step(step, &sides, &names, &shown);
            quote_spanned!(site(span)=> match #choice { #pattern => #rest })
        });
        quote_spanned!(site(span)=> (match (#(#given,)*) { (#(#names,)*) => #result }))
    }

    /// The call that takes a step, and the pattern that binds its sides anew.
    fn step(
        &self,
        step: &Step,
        sides: &Sides<'_>,
        names: &[Ident],
        shown: &[TokenStream],
    ) -> (TokenStream, TokenStream) {
        let Sides { role, span, alone, all, .. } = sides;
        let (span, inner) = (*span, self.path(*span, if sides.are_inner { "Yes" } else { "No" }));
        let syntax = |at: usize| match (&all[at], alone) {
            _ if matches!(step, Step::Again(..)) => self.path(span, "syntax::Expression"),
            // By now it is a float.
            (Side { expr, .. }, Some((Alone::Floating, _))) if matches!(step, Step::Pair(..)) => {
                self.weak(expr)
            }
            (side, _) => side.syntax.clone(),
        };
        let one = |function, first: TokenStream, second: usize, at: usize| {
            let (choice, name) =
                (self.call(span, function, &[first, shown[second].clone()]), &names[at]);
            (quote_spanned!(site(span)=> #choice.adapted_side(#name)), quote!(#name))
        };
        let (setting, shown, [given, pattern]) = match *step {
            Step::Constant(at, neighbour) => {
                return one("constant", shown[at].clone(), neighbour, at)
            }
            Step::Signed(at) => return one("signing", syntax(at), at, at),
            Step::Alone(at) => {
                let (role, j, name) = (alone.as_ref().map(|it| &it.1), syntax(at), &names[at]);
                // An open float stands in for a neighbour.
                let (k, float) =
                    (self.path(span, "syntax::Expression"), quote_spanned!(site(span)=> &0.0));
                (
                    quote!(#role, #inner, #j, #k),
                    [shown[at].clone(), float],
                    [quote!(#name, ()), quote!(#name, _)],
                )
            }
            Step::Pair(a, b) | Step::Again(a, b) => {
                let ([j, k], [x, y]) = ([a, b].map(syntax), [a, b].map(|at| &names[at]));
                (
                    quote!(#role, #inner, #j, #k),
                    [a, b].map(|at| shown[at].clone()),
                    [quote!(#x, #y), quote!(#x, #y)],
                )
            }
        };
        let [left, right] = shown;
        let choice =
            self.call(span, "sides", &[quote_spanned!(site(span)=> &(#setting)), left, right]);
        (quote_spanned!(site(span)=> #choice.adapted_sides(#given)), quote!((#pattern)))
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
}

fn class_of(side: &Expr) -> Class {
    match &side.kind {
        _ if side.is_constant() => Class::Constant,
        _ if !side.is_all_literals() => Class::Expression,
        _ if side.is_open_integer() || side.integer().is_some() => Class::IntegerLiterals,
        Kind::Literal(_) if !side.is_number() => Class::OtherLiteral,
        Kind::Bool(_) => Class::Expression,
        _ if side.is_test() || side.nature() == Nature::Whole => Class::Expression,
        _ => Class::FloatLiterals,
    }
}

/// Each side meets the *anchor*: the first of those whose types say most.
fn steps(Sides { all, alone, are_inner, are_compared, .. }: &Sides<'_>) -> Vec<Step> {
    let known: Vec<_> = all.iter().map(|side| (class_of(side.expr), side.expr.nature())).collect();
    let (class, nature) = (|at: usize| known[at].0, |at: usize| known[at].1);
    let mut order: Vec<_> = (0..all.len()).filter(|&at| class(at) != Class::OtherLiteral).collect();
    order.sort_by_key(|&at| class(at));
    let is_alone = |at: &&usize| match alone {
        Some((Alone::Floating, _)) => nature(**at) == Nature::Whole,
        Some((Alone::Real, _)) => true,
        Some((Alone::Magnitude, _)) => class(**at) != Class::IntegerLiterals,
        None => false,
    };
    let mut steps: Vec<_> = order.iter().filter(is_alone).map(|&at| Step::Alone(at)).collect();
    let Some((&anchor, others)) = order.split_first() else { return steps };
    let pair = |at: usize| Step::Pair(at.min(anchor), at.max(anchor));
    let (integers, others): (Vec<usize>, Vec<usize>) =
        others.iter().partition(|&&at| class(at) == Class::IntegerLiterals);

    for &at in &others {
        let is_imaginary = all[at].expr.is_imaginary() || all[anchor].expr.is_imaginary();
        if class(anchor) == Class::Expression {
            steps.extend((class(at) == Class::Constant).then_some(Step::Constant(at, anchor)));
            steps.push(pair(at));
        }
        steps.extend(is_imaginary.then_some(Step::Again(at.min(anchor), at.max(anchor))));
    }
    // A later side may have made a float or a complex number of the anchor.
    let is_complex = all.iter().any(|side| side.expr.is_imaginary());
    for &at in others.iter().rev().skip(1) {
        if is_complex || (nature(anchor), nature(at)) == (Nature::Whole, Nature::Whole) {
            steps.push(pair(at));
        }
    }
    for &at in integers.iter().filter(|_| class(anchor) != Class::IntegerLiterals) {
        let is_negative = all[at].expr.integer().is_some_and(|it| it < 0);
        if is_negative && *are_inner && !are_compared && nature(anchor) == Nature::Whole {
            steps.push(Step::Signed(anchor));
        }
        steps.push(pair(at));
    }
    steps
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
