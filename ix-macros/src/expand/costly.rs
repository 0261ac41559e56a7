//! Calls of costly functions, each as a node with a closure of its own, which the runtime can then
//! compute ahead of the statement's; see its `kernel::engine::staged`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Leaves, Scope, Term},
    site, stretched, Expander,
};
use crate::{
    function::Cost,
    tree::{BuiltIn, Callee, Expr, Kind},
};

/// Each call within another makes the types deeper, and the compiler has a limit.
const MOST_NESTED: usize = 8;

/// A call that becomes a node.
pub struct Stage {
    /// A value of the runtime's `costly`.
    kind: TokenStream,
    /// Whether the node applies the function itself, to the argument that its closure gives.
    postpones: bool,
}

impl Expander {
    /// The stage for a function of this cost, unless it has to stay in the closure.
    pub(super) fn stage(
        &self,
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
        // Two closures could not share a user's function that changes.
        let stays = arguments.iter().any(|it| has(it, is_dot_call))
            || (is_optional && arguments.iter().any(|it| has(it, may_make_integers)))
            || arguments.iter().all(Expr::is_all_literals)
            || scope.exact_like.is_some()
            || scope.stages >= MOST_NESTED;
        let mut kind = self.path(span, &format!("costly::{name}"));
        if is_optional {
            kind = self.call(span, "costly::Optional", &[kind]);
        }
        let kind = self.unless_variable(built_in.and_then(|it| it.np.as_ref()), kind);
        (!stays).then_some(Stage { kind, postpones })
    }

    /// If the stage postpones its function: what makes the call of a value, unless the runtime agrees.
    pub(super) fn postponing(
        &self,
        stage: &Stage,
        arguments: &[Expr],
    ) -> Option<impl Fn(&TokenStream, &dyn Fn(TokenStream) -> TokenStream) -> TokenStream> {
        let (extent, kind) = (arguments[0].extent, stage.kind.clone());
        let span = site(extent.first);
        let [postpones, ok, err] = ["postpones", "Ok", "Err"].map(|it| self.path(extent.first, it));
        stage.postpones.then_some(move |value: &TokenStream, call: &dyn Fn(_) -> TokenStream| {
            // With two tokens, the argument covers all of the user's in a message.
            let call = call(stretched(extent, quote_spanned!(span=> ix_argument.0)));
            quote_spanned! {span=>
                (match #postpones(#kind, #value) { #err(ix_argument) => #call, #ok(ix_result) => ix_result })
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

fn is_dot_call(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Apply(Callee::User(_), _))
}

/// Whether it can make an integer of a float. Arithmetic on that might fail.
fn may_make_integers(expr: &Expr) -> bool {
    let is_float = |name: &TokenStream| matches!(&*name.to_string(), "f32" | "f64");
    expr.is_test() || matches!(&expr.kind, Kind::Cast(_, target) if !is_float(target))
}

/// Whether any of its operators passes a test.
fn has(expr: &Expr, test: fn(&Expr) -> bool) -> bool {
    expr.is_operator() && (test(expr) || expr.kind.children().into_iter().any(|it| has(it, test)))
}
