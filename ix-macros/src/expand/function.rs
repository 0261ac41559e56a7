//! Functions, powers and casts, as parts of a statement's one closure.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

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
        let callee = match function {
            Function::NumPy(Member { np, name }) => quote_spanned!(site(span)=> #np.#name),
            Function::BuiltIn(name) => quote_spanned!(site(span)=> __ix::built_in::#name),
            Function::User(callee) => return self.dot_call(callee, arguments, span, scope),
        };
        let name = function.name().unwrap_or_default();
        let first_value = matches!(name.as_str(), "r#where" | "ifelse").into();
        let call = |this: &mut Self, terms: Vec<Term>| {
            let bodies = this.argument_bodies(arguments, &terms);
            let call = |bodies: Vec<_>| quote_spanned!(site(span)=> #callee(#(#bodies),*));
            let body = if matches!(name.as_str(), "min" | "max") && arguments.len() > 2 {
                balanced(bodies, &mut |a, b| call(vec![a, b])).unwrap_or_default()
            } else {
                this.with_constants(
                    &arguments.iter().collect::<Vec<_>>(),
                    bodies,
                    first_value,
                    call,
                )
            };
            let operands = terms.into_iter().map(|term| term.operands).collect();
            Term::computed(this.merge(span, operands, this.join_of(name != "merge")), body)
        };
        if !function.selects() && !function.orders() {
            let terms = arguments.iter().map(|argument| self.term(argument, scope)).collect();
            return call(self, terms);
        }
        // These take more than numbers, so a wrapper is read beside the value next to it.
        let (before, [x, y, after @ ..]) = arguments.split_at(first_value) else {
            unreachable!("the parser has counted the arguments")
        };
        let mut terms: Vec<_> = before.iter().map(|argument| self.term(argument, scope)).collect();
        let role = if function.selects() { "Alternative" } else { "Order" };
        self.with_sides((role, span), [x, y], scope, |this, sides| {
            terms.extend(sides);
            terms.extend(after.iter().map(|argument| match function.orders() {
                true => this.term_as(argument, "Ordered", scope),
                false => this.term(argument, scope),
            }));
            call(this, terms)
        })
    }

    fn dot_call(
        &mut self,
        callee: &Expr,
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Term {
        // Named in the closure, it may be generic, or `FnMut`.
        let Term { operands, body: function, .. } = match is_inert(callee) {
            true => Term::computed(Operands::default(), self.place(callee)),
            false => self.term_as(callee, "Passed", scope),
        };
        // The functions of `core::arch`, whose names have a `_`, need to see their literals.
        let keeps_literals = function.to_string().contains('_');
        let terms = arguments.iter().map(|argument| match argument.integer() {
            Some(_) if keeps_literals => self.term(argument, scope),
            _ => self.element_argument(argument, scope),
        });
        let terms: Vec<_> = terms.collect();
        let bodies = self.argument_bodies(arguments, &terms);
        let all = [operands].into_iter().chain(terms.into_iter().map(|term| term.operands));
        let operands =
            Operands { calls: true, ..self.merge(span, all.collect(), self.join_of(true)) };
        Term::computed(operands, quote_spanned!(site(span)=> #function(#(#bodies),*)))
    }

    fn argument_bodies(&self, arguments: &[Expr], terms: &[Term]) -> Vec<TokenStream> {
        let body = |(it, term): (&Expr, _)| stretched(it.extent, self.taken(it.extent.first, term));
        arguments.iter().zip(terms).map(body).collect()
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

    /// `np.name(…)`, where the name may be none of ours. Method lookup then ends at a trait that is
    /// made for it, whose bound says so. With `&mut self`, that comes after any trait of the user's.
    pub(super) fn method_of_np(&mut self, call: &Expr, np: &Expr) -> TokenStream {
        let np = self.place(np);
        let (Kind::Method(.., arguments), Some(mut name)) = (&call.kind, call.method_name()) else {
            return self.link(call, &np);
        };
        let message = format!("`np.{name}` is not among the functions of ix");
        let types: Vec<_> = (0..arguments.len()).map(|at| format_ident!("Argument{at}")).collect();
        let (span, call) = (site(name.span()), self.link(call, &np));
        // As the macro's own token, the name draws no lint.
        name.set_span(span);
        quote_spanned! {span=>
            ({
                #[diagnostic::on_unimplemented(
                    message = #message,
                    label = "use ndarray's own function or method for this",
                    note = "ndarray has `Array::zeros(n)`, `array![…]`, `a.mean().unwrap()`, \
                            `a.std(0.0)` and more; the module `ix_runtime::np` lists what `np` has"
                )]
                trait _Ported {}
                // With no impl at all, the compiler would advise adding one.
                #[diagnostic::do_not_recommend]
                impl _Ported for () {}
                trait _Absent {
                    fn #name<#(#types,)* R>(&mut self, #(_: #types),*) -> R
                    where
                        __ix::Absent<R>: _Ported,
                    {
                        loop {}
                    }
                }
                impl<F: __ix::IsNp> _Absent for F {}
                #call
            })
        }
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
