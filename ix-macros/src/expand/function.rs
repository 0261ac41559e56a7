//! Functions of each element, as parts of a statement's one closure.

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    balanced,
    fuse::{Leaves, Scope, Term},
    operator::operation,
    sides::{role_of, Sides},
    site, stretched, Expander,
};
use crate::{
    function::{Arguments, Form, Spelling},
    tree::{BuiltIn, Callee, Expr, Kind},
};

/// A call of an element-wise function of the table.
struct Call<'c> {
    built_in: &'c BuiltIn,
    takes: Arguments,
    arguments: &'c [Expr],
    span: Span,
    scope: Scope<'c>,
}

impl Call<'_> {
    /// The role in which some arguments are adapted to each other, and their places.
    fn sides(&self) -> (String, Range<usize>) {
        match self.takes {
            Arguments::Apart => ("Unchecked".into(), 0..0),
            Arguments::Exponent => ("Unchecked".into(), 0..2),
            Arguments::Alike | Arguments::Ordered => ("Alike".into(), 0..self.arguments.len()),
            Arguments::Alternatives(first) => ("Alike".into(), first..first + 2),
            Arguments::Operator(op) => (role_of(op), 0..2),
        }
    }

    /// The role that says what the function takes as it is, where an argument may be a pointer.
    fn sole_role(&self) -> &'static str {
        match self.takes {
            Arguments::Apart | Arguments::Alike | Arguments::Exponent => "Number",
            Arguments::Ordered if self.built_in.spelling != Spelling::Fortran => "Copied",
            _ => "Passed",
        }
    }
}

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
        let call = Call { built_in, takes, arguments, span, scope };
        let scope = Scope { in_argument: true, ..scope };
        let alone = |this: &mut Self, all: &[Expr]| -> Vec<Term> {
            let term = |argument| match takes {
                Arguments::Ordered => this.term_as(argument, "Ordered", scope),
                _ => this.term(argument, scope),
            };
            all.iter().map(term).collect()
        };
        // These take more than numbers, so a wrapper is read beside the value next to it.
        let (role, first) = match (takes, arguments) {
            (Arguments::Operator(op), _) => (role_of(op), 0),
            (Arguments::Ordered, [_, _, ..]) => ("Order".into(), 0),
            (Arguments::Alternatives(first), _) => ("Alternative".into(), first),
            _ => {
                let terms = alone(self, arguments);
                return self.call_each(&call, terms);
            }
        };
        let (mut terms, pair) = (alone(self, &arguments[..first]), &arguments[first..]);
        self.with_read((&role, span), [&pair[0], &pair[1]], scope, |this, sides| {
            terms.extend(sides);
            terms.extend(alone(this, &pair[2..]));
            this.call_each(&call, terms)
        })
    }

    /// A call on the `terms` of its arguments.
    fn call_each(&mut self, call: &Call<'_>, terms: Vec<Term>) -> Term {
        let (&Call { built_in, takes, arguments, span, .. }, (role, places)) = (call, call.sides());
        let [role, sole] = [&*role, call.sole_role()].map(|name| {
            let role = self.role(span, name);
            let Some(np) = &built_in.np else { return role };
            let choice = self.namespace(np);
            quote_spanned!(site(span)=> #choice.argument_role(#role))
        });
        let terms: Vec<_> =
            terms.into_iter().map(|term| self.pointee(span, &sole, term, call.scope)).collect();
        let (callee, mut bodies) =
            (self.callee_of(built_in, span), self.argument_bodies(arguments, &terms));
        let apply = |bodies: Vec<TokenStream>| match takes {
            Arguments::Operator(op) => operation(op, span, &bodies),
            _ => quote_spanned!(site(span)=> #callee(#(#bodies),*)),
        };
        let all = places.clone().map(|at| (&arguments[at], &terms[at])).collect();
        let body = self.with_adapted(Sides { role, span, are_compared: false, all }, |adapted| {
            for (at, body) in places.zip(adapted) {
                bodies[at] = stretched(arguments[at].extent, body);
            }
            match built_in.function.folds() {
                true => balanced(bodies, &mut |a, b| apply(vec![a, b])).unwrap_or_default(),
                false => apply(bodies),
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
        let scope = Scope { in_argument: true, ..scope };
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
