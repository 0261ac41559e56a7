//! Functions of each element, as parts of a statement's one closure.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    balanced,
    fuse::{Leaves, Scope, Term},
    sides::Sides,
    site, stretched, Expander,
};
use crate::{
    function::{Arguments, Form, Spelling},
    tree::{BuiltIn, Callee, Expr, Kind, Operator},
};

impl Expander {
    pub(super) fn apply(
        &mut self,
        callee: &Callee,
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Term {
        let built_in = match callee {
            Callee::User(callee) => return self.dot_call(callee, arguments, span, scope),
            Callee::BuiltIn(built_in) => built_in,
        };
        let Form::Each(takes) = built_in.function.form else {
            unreachable!("the others take their arguments whole")
        };
        let alone = |this: &mut Self, all: &[Expr]| -> Vec<Term> {
            let term = |argument| match takes {
                Arguments::Ordered => this.term_as(argument, "Ordered", scope),
                _ => this.term(argument, scope),
            };
            all.iter().map(term).collect()
        };
        // These take more than numbers, so a wrapper is read beside the value next to it.
        let (role, first) = match (takes, arguments) {
            (Arguments::Operator(op), [left, right]) => {
                return self.binary(Operator { op, dotted: false, span }, left, right, scope)
            }
            (Arguments::Ordered, [_, _, ..]) => ("Order", 0),
            (Arguments::Alternatives(first), _) => ("Alternative", first),
            _ => {
                let terms = alone(self, arguments);
                return self.call_each((built_in, takes), arguments, terms, span);
            }
        };
        let (mut terms, pair) = (alone(self, &arguments[..first]), &arguments[first..]);
        self.with_read((role, span), [&pair[0], &pair[1]], scope, |this, sides| {
            terms.extend(sides);
            terms.extend(alone(this, &pair[2..]));
            this.call_each((built_in, takes), arguments, terms, span)
        })
    }

    /// The call of a function of the table, on the `terms` of its `arguments`.
    fn call_each(
        &mut self,
        (built_in, takes): (&BuiltIn, Arguments),
        arguments: &[Expr],
        terms: Vec<Term>,
        span: Span,
    ) -> Term {
        let (role, together) = match takes {
            Arguments::Apart | Arguments::Operator(_) => ("Unchecked", 0..0),
            Arguments::Exponent => ("Unchecked", 0..2),
            Arguments::Alike | Arguments::Ordered => ("Alike", 0..arguments.len()),
            Arguments::Alternatives(first) => ("Alike", first..first + 2),
        };
        let mut role = self.role(span, role);
        if let Some(np) = &built_in.np {
            let choice = self.namespace(np);
            role = quote_spanned!(site(span)=> #choice.argument_role(#role));
        }
        let (callee, mut all) =
            (self.callee_of(built_in, span), self.argument_bodies(arguments, &terms));
        let exprs: Vec<_> = arguments[together.clone()].iter().collect();
        let bodies = all[together.clone()].to_vec();
        let sides = Sides { role, span, are_compared: false, exprs: &exprs, bodies };
        let body = self.with_adapted(sides, |adapted| {
            all.splice(together, adapted);
            let call = |bodies: Vec<_>| quote_spanned!(site(span)=> #callee(#(#bodies),*));
            match built_in.function.folds() {
                true => balanced(all, &mut |a, b| call(vec![a, b])).unwrap_or_default(),
                false => call(all),
            }
        });
        let join = self.join_of(matches!(built_in.spelling, Spelling::Np | Spelling::Dotted));
        let leaves = terms.into_iter().map(|term| term.leaves).collect();
        Term::computed(self.merge(span, leaves, join), body)
    }

    /// The method of `np`, or the path in the runtime, that a function of the table is called by.
    pub(super) fn callee_of(
        &self,
        BuiltIn { function, name, np, .. }: &BuiltIn,
        span: Span,
    ) -> TokenStream {
        let path = function.at.unwrap_or(function.name);
        let (module, last) = path.rsplit_once("::").unwrap_or(("np", path));
        // Errors point at an argument only if it has the hygiene of the function's name.
        let last = Ident::new_raw(last, Span::mixed_site().located_at(name.span()));
        match np {
            Some(np) => quote_spanned!(site(span)=> #np.#last),
            None => {
                let module = self.path(span, module);
                quote!(#module::#last)
            }
        }
    }

    fn dot_call(
        &mut self,
        callee: &Expr,
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Term {
        // Named in the closure, it may be generic, or `FnMut`.
        let Term { leaves, body: function, .. } = match is_inert(callee) {
            true => Term::computed(Leaves::default(), self.place(callee)),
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
        let all = [leaves].into_iter().chain(terms.into_iter().map(|term| term.leaves));
        let leaves = Leaves { calls: true, ..self.merge(span, all.collect(), self.join_of(true)) };
        Term::computed(leaves, quote_spanned!(site(span)=> #function(#(#bodies),*)))
    }

    fn argument_bodies(&self, arguments: &[Expr], terms: &[Term]) -> Vec<TokenStream> {
        let body = |(it, term): (&Expr, _)| stretched(it.extent, self.taken(it.extent.first, term));
        arguments.iter().zip(terms).map(body).collect()
    }
}

/// Whether naming a function again for each element has no effect.
fn is_inert(callee: &Expr) -> bool {
    match &callee.kind {
        Kind::Place(_) => true,
        Kind::Temporary(tokens) => tokens.to_string().starts_with('|'),
        _ => callee.path().is_some(),
    }
}
