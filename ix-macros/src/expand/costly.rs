//! Calls of costly functions, each as a node with a closure of its own, which the runtime can then
//! compute ahead of the statement's; see its `kernel::engine::staged`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Leaves, Scope, Term},
    site, stretched, Expander,
};
use crate::{
    function::{Alone, Cost},
    tree::{BuiltIn, Callee, Division, Expr, Kind},
};

/// Each stage within another doubles the size of the types, and so the time to build.
const MOST_NESTED: usize = 4;

/// A call that becomes a node.
pub struct Stage {
    /// A value of the runtime's `costly`.
    kind: TokenStream,
    /// If the node applies the function itself, a variable for the argument that its closure gives.
    postponed: Option<Ident>,
}

impl Expander {
    /// The stage for a function of this cost, unless it has to stay in the closure.
    pub(super) fn stage(
        &mut self,
        (cost, built_in): (Cost, Option<&BuiltIn>),
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Option<Stage> {
        let (name, postpones) = match cost {
            Cost::Cheap => return None,
            Cost::Elementary(name) => (name, true),
            // Computed for every element, it would lose more than it could gain.
            _ if scope.is_conditional => return None,
            // An exponent's formula reads the operands.
            Cost::Power if scope.in_exponent || is_cheap_exponent(&arguments[1]) => return None,
            Cost::Library | Cost::Power => ("Library", false),
        };
        // A power of integers is skipped where its formula is used, and might overflow.
        let is_optional = scope.is_conditional || cost == Cost::Power;
        let inside: Vec<_> = arguments.iter().flat_map(operators).collect();
        // Two closures could not share a user's function that changes.
        if inside.iter().any(|it| matches!(it.kind, Kind::Apply(Callee::User(_), _)))
            || (is_optional && inside.iter().any(|it| may_make_integers(it)))
            || arguments.iter().all(Expr::is_all_literals)
            || scope.exact_like.is_some()
            || scope.stages >= MOST_NESTED
        {
            return None;
        }
        let mut kind = self.path(span, &format!("costly::{name}"));
        if is_optional {
            kind = self.call(span, "costly::Optional", &[kind]);
        } else if inside.iter().any(|it| converts_a_quotient(it)) {
            kind = self.call(span, "costly::Dividing", &[kind]);
        }
        // A variable's methods are the user's functions, in the argument too.
        let mut calls = built_in.into_iter().chain(inside.iter().filter_map(|it| it.built_in()));
        let kind = self.unless_variable(calls.find_map(|it| it.np.as_ref()), kind);
        let postponed = postpones.then(|| self.fresh("argument", arguments[0].extent.first));
        Some(Stage { kind, postponed })
    }

    /// If the stage postpones its function: what makes the call of a value, unless the runtime agrees.
    pub(super) fn postponing(
        &self,
        stage: &Stage,
        arguments: &[Expr],
    ) -> Option<impl Fn(&TokenStream, &dyn Fn(TokenStream) -> TokenStream) -> TokenStream + use<>>
    {
        let (extent, kind, name) =
            (arguments[0].extent, stage.kind.clone(), stage.postponed.clone()?);
        let span = site(extent.first);
        let [postpones, ok, err] = ["postpones", "Ok", "Err"].map(|it| self.path(extent.first, it));
        Some(move |value: &TokenStream, call: &dyn Fn(_) -> TokenStream| {
            // With two tokens, the argument covers all of the user's in a message.
            let call = call(stretched(extent, quote_spanned!(span=> #name.0)));
            quote_spanned! {span=>
                (match #postpones(#kind, #value) { #err(#name) => #call, #ok(#name) => #name })
            }
        })
    }

    /// The term of a call as a leaf, if it is a `stage`.
    pub(super) fn staged(&mut self, stage: Option<Stage>, span: Span, call: Term) -> Term {
        let Some(Stage { kind, .. }) = stage else { return call };
        let (name, body) = (self.fresh("call", span), &call.body);
        let (node, pattern) = self.tree(span, call.leaves);
        let closure = quote_spanned!(site(span)=> #[inline(always)] |#pattern| #body);
        let nodes =
            vec![(self.call(span, "staged", &[kind, node, closure]), quote!((#pattern, #name)))];
        Term::computed(
            Leaves { nodes, ..Leaves::default() },
            self.call(span, "called", &[quote!(#name)]),
        )
    }
}

impl Scope<'_> {
    /// The scope of the arguments of a call, which may be a `stage`.
    pub(super) fn within(self, stage: Option<&Stage>) -> Self {
        Self { stages: self.stages + usize::from(stage.is_some()), ..self }
    }
}

/// Whether a power is a few multiplications, a division or a square root.
fn is_cheap_exponent(exponent: &Expr) -> bool {
    let is_short = |text: &str| matches!(text.parse(), Ok(0.5 | 2.0));
    exponent.integer().is_some_and(|it| it >= -1)
        || matches!(&exponent.kind, Kind::Literal(it) if is_short(&it.to_string()))
}

/// Whether it makes a float of what may be a quotient or remainder of integers, as `(k / n) as f64` does.
fn converts_a_quotient(expr: &Expr) -> bool {
    let divides = |it: &&Expr| {
        let operation = it.operations(Division::Truncates);
        matches!(operation, Some("Quotient" | "Remainder" | "Modulo"))
    };
    let converts = matches!(expr.kind, Kind::Cast(..))
        || expr.function().is_some_and(|it| it.alone == Some(Alone::Real));
    converts && operators(expr).iter().any(divides)
}

/// Whether it can make an integer of a float. Arithmetic on that might fail.
fn may_make_integers(expr: &Expr) -> bool {
    let is_float = |name: &TokenStream| matches!(&*name.to_string(), "f32" | "f64");
    expr.is_test() || matches!(&expr.kind, Kind::Cast(_, target) if !is_float(target))
}

/// It and all the operators under it.
fn operators(expr: &Expr) -> Vec<&Expr> {
    let mut all = Vec::from_iter(expr.is_operator().then_some(expr));
    let mut next = 0;
    while let Some(&operator) = all.get(next) {
        all.extend(operator.kind.children().into_iter().filter(|it| it.is_operator()));
        next += 1;
    }
    all
}
