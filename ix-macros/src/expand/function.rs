//! Functions, powers and casts, as parts of a statement's one closure.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    alias, balanced,
    fuse::{Operands, Scope, Term},
    reference, site, stretched, Expander,
};
use crate::{
    dialect::Dialect,
    tree::{Expr, Function, Kind, Member},
};

impl Expander {
    pub(super) fn apply(
        &mut self,
        function: &Function,
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Term {
        let mut operands = Vec::new();
        let callee = match function {
            Function::NumPy(Member { np, name }) => quote_spanned!(site(span)=> #np.#name),
            Function::BuiltIn(name) => quote_spanned!(site(span)=> __ix::built_in::#name),
            // Named in the closure, it may be generic, or `FnMut`.
            Function::User(callee) if is_inert(callee) => self.place(callee),
            Function::User(callee) => {
                let term = self.term(callee, scope);
                operands.push(term.operands);
                term.body
            }
        };
        let mut bodies = Vec::new();
        for argument in arguments {
            let term = self.term(argument, scope);
            bodies.push(stretched(argument.extent, self.taken(argument.extent.first, &term)));
            operands.push(term.operands);
        }
        let call = |bodies: Vec<_>| quote_spanned!(site(span)=> #callee(#(#bodies),*));
        let name = function.name().unwrap_or_default();
        let body = match name.as_str() {
            "" => call(bodies),
            "min" | "max" if arguments.len() > 2 => {
                balanced(bodies, &mut |a, b| call(vec![a, b])).unwrap_or_default()
            }
            _ => {
                let skipped = matches!(name.as_str(), "r#where" | "ifelse").into();
                self.with_constants(&arguments.iter().collect::<Vec<_>>(), bodies, skipped, call)
            }
        };
        let mut operands = self.merge(span, operands, self.join_of(name != "merge"));
        operands.calls |= matches!(function, Function::User(_));
        Term::computed(operands, body)
    }

    /// `apply` of the `bodies`, where `np.pi` and its kin have the type of their neighbour: the
    /// first of the other `arguments`, from `first` on.
    pub(super) fn with_constants(
        &mut self,
        arguments: &[&Expr],
        bodies: Vec<TokenStream>,
        first: usize,
        apply: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) -> TokenStream {
        let is_typed = |it: &Expr| it.leaves().iter().any(|leaf| leaf.constant().is_none());
        let neighbour = (first..arguments.len()).find(|&at| is_typed(arguments[at]));
        let Some(neighbour) = neighbour.filter(|_| arguments.iter().any(|it| it.is_constant()))
        else {
            return apply(bodies);
        };
        let names: Vec<_> =
            arguments.iter().map(|it| self.fresh("side", it.extent.first)).collect();
        let conversions = arguments.iter().zip(&names).filter(|(it, _)| it.is_constant());
        let conversions = conversions.map(|(_, name)| {
            let (span, neighbour) = (name.span(), &names[neighbour]);
            let choice = self.call(span, "sides", &[quote!(&#neighbour), quote!(&#name)]);
            quote_spanned!(span=> let #name = #choice.constant();)
        });
        let result = apply(names.iter().map(|name| quote!(#name)).collect());
        quote_spanned! {site(arguments[0].extent.first)=>
            match (#(#bodies,)*) { (#(#names,)*) => { #(#conversions)* #result } }
        }
    }

    /// `np.pi` or its kin, with or without a sign. An `open` one has no default type.
    pub(super) fn constant(&self, expr: &Expr, open: bool) -> Option<TokenStream> {
        let span = expr.extent.first;
        if let (Kind::Negate(inner), true) = (&expr.kind, open) {
            return Some(self.call(span, "negated", &[self.constant(inner, open)?]));
        }
        let (Member { np, name }, literal) = (expr.constant()?, quote_spanned!(site(span)=> 0.0));
        let like = if open { self.path(span, "None") } else { self.call(span, "Some", &[literal]) };
        let choice = self.namespace(&np);
        Some(self.call(
            span,
            "copied",
            &[quote_spanned!(site(span)=> &#choice.fields(#like).#name)],
        ))
    }

    /// The choice that tells our `np` from a user's variable.
    pub(super) fn namespace(&self, np: &Ident) -> TokenStream {
        self.call(np.span(), "namespace", &[reference(np.span(), np)])
    }

    pub(super) fn power(&mut self, dotted: bool, sides: &[Expr], scope: Scope<'_>) -> Term {
        let (span, exponent) = (sides[0].extent.first, &sides[1]);
        let terms = [&sides[0], exponent].map(|side| self.term(side, scope));
        let [x, n] = terms.each_ref().map(|term| self.taken(span, term));
        let body = if exponent.is_number() && exponent.integer().is_none_or(|it| it < 0) {
            let float = self.path(span, "primitive::f64");
            self.call(span, "float_power", &[x, quote_spanned!(site(span)=> #n as #float)])
        } else {
            self.call(span, "power", &[x, n])
        };
        let operands = self.power_operands(span, dotted, terms.map(|term| term.operands));
        Term::computed(operands, body)
    }

    /// Julia's undotted `^` is a matrix power, so it takes only scalars.
    pub(super) fn power_operands(
        &self,
        span: Span,
        dotted: bool,
        sides: [Operands; 2],
    ) -> Operands {
        let operands = self.merge(span, sides.into(), self.join_of(dotted));
        if self.dialect == Dialect::Julia && !dotted {
            self.scalars(span, "undotted", operands)
        } else {
            operands
        }
    }

    pub(super) fn cast(&mut self, inner: &Expr, target: &TokenStream, scope: Scope<'_>) -> Term {
        let (span, term) = (inner.extent.first, self.term(inner, scope));
        let body = if term.is_place {
            let (cast, place) = (self.path(span, "cast"), reference(span, &term.body));
            quote_spanned!(site(span)=> #cast!(#place, #target))
        } else {
            let value = &term.body;
            quote_spanned!(site(span)=> (#value as #target))
        };
        Term::computed(Operands { is_list: false, ..term.operands }, body)
    }

    /// `~x` as an index, not yet evaluated. Only its type tells a mask from positions.
    pub(super) fn complement_node(&mut self, expr: &Expr) -> TokenStream {
        let term = self.complement(expr);
        self.close(expr.extent.first, term)
    }

    fn complement(&mut self, expr: &Expr) -> Term {
        let Kind::Complement(inner) = &expr.kind else { return self.term(expr, Scope::default()) };
        let (span, term) = (expr.extent.first, self.complement(inner));
        let body = self.call(span, "Complement::complement", &[self.taken(span, &term)]);
        Term::computed(term.operands, body)
    }
}

/// Whether naming a function again for each element has no effect.
fn is_inert(callee: &Expr) -> bool {
    match &callee.kind {
        Kind::Place(_) => true,
        Kind::Temporary(tokens) => tokens.to_string().starts_with('|'),
        _ => alias::path(callee).is_some(),
    }
}
