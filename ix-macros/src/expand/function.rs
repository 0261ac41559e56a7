//! Functions of each element, as parts of a statement's one closure.

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    balanced,
    costly::Stage,
    fuse::{Leaves, Scope, Term},
    operator::operation,
    sides::{role_of, Sides},
    site, stretched, Expander,
};
use crate::{
    function::{Arguments, Form, Spelling},
    tree::{BuiltIn, Callee, Expr, Kind},
};

/// The runtime's roles for the arguments of a function, at each of the steps that they go through.
struct Roles {
    /// Whether a wrapper is itself or its array: for the first two that go `together`, and for any
    /// after them. With none, it is its array.
    reading: [Option<&'static str>; 2],
    /// Whether a pointer is itself or its content.
    pointer: &'static str,
    /// How those that go together are adapted to each other.
    adapting: &'static str,
    together: Range<usize>,
}

impl Roles {
    fn of(built_in: &BuiltIn, takes: Arguments, count: usize) -> Self {
        let ordered = if built_in.spelling == Spelling::Fortran { "Passed" } else { "Copied" };
        #[rustfmt::skip]
        let (reading, pointer, adapting, together) = match takes {
            Arguments::Apart => ([None, None], "Number", "Unchecked", 0..0),
            Arguments::Exponent => ([None, None], "Number", "Power", 0..2),
            Arguments::Alike => ([None, None], "Number", "Alike", 0..count),
            Arguments::Ordered => ([Some("Order"), Some("Orderable")], ordered, "Alike", 0..count),
            Arguments::Alternatives(at) => ([Some("Alternative"), None], "Passed", "Alike", at..at + 2),
            Arguments::Operator(op) => ([Some(role_of(op)), None], "Passed", role_of(op), 0..2),
        };
        Self { reading, pointer, adapting, together }
    }
}

impl Expander {
    /// The term of a call that applies to each element.
    pub(super) fn apply(
        &mut self,
        callee: &Callee,
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Term {
        match callee {
            Callee::User(callee) => {
                self.dot_call(callee, arguments, span, Scope { in_argument: true, ..scope })
            }
            Callee::BuiltIn(built_in) => self.built_in_call(built_in, arguments, span, scope),
        }
    }

    pub(super) fn built_in_call(
        &mut self,
        built_in: &BuiltIn,
        arguments: &[Expr],
        span: Span,
        scope: Scope<'_>,
    ) -> Term {
        let Form::Each(takes) = built_in.function.form else {
            unreachable!("the others take their arguments whole")
        };
        let roles = Roles::of(built_in, takes, arguments.len());
        let stage = self.stage((built_in.function.cost, Some(built_in)), arguments, span, scope);
        let finish = |this: &mut Self, terms: Vec<Term>| {
            let role = this.argument_role(Some(built_in), roles.pointer, span);
            let terms = terms.into_iter().map(|term| this.pointee(span, &role, term, scope));
            let mut terms: Vec<_> = terms.collect();
            for at in roles.together.clone().filter(|_| scope.exact_like.is_some()) {
                this.make_alternative(built_in, &arguments[at], &mut terms[at], scope.exact_like);
            }
            let body = match (takes, arguments, <&[Term; 2]>::try_from(&terms[..])) {
                (Arguments::Exponent, [base, exponent], Ok(terms)) => {
                    this.raised(Some(built_in), span, [base, exponent], terms, scope)
                }
                _ => this.adapted_call(
                    (built_in, stage.as_ref()),
                    &roles,
                    (arguments, &terms),
                    span,
                    scope,
                ),
            };
            let join = this.join_of(matches!(built_in.spelling, Spelling::Np | Spelling::Dotted));
            let leaves = terms.into_iter().map(|term| term.leaves).collect();
            let leaves = this.merge(span, leaves, join);
            Term::computed(this.unless_elemental(span, built_in.spelling, leaves), body)
        };
        let is_side = roles.together.len() > 1 || built_in.function.makes_floats();
        let inside = Scope { in_argument: true, is_side, ..scope.within(stage.as_ref()) };
        let call = if let (Arguments::Exponent, [base, exponent]) = (takes, arguments) {
            let terms = self.power_terms([base, exponent], inside);
            finish(self, terms.into())
        } else {
            self.with_arguments(arguments, &roles, (span, inside), finish)
        };
        self.staged(stage, span, call)
    }

    /// The operands of a call. Only Fortran's bare functions are element-wise.
    pub(super) fn unless_elemental(
        &self,
        span: Span,
        spelling: Spelling,
        leaves: Leaves,
    ) -> Leaves {
        match spelling {
            Spelling::Index => self.scalars(span, "order::scalar_terms", leaves),
            Spelling::Julia => self.scalars(span, "elementwise::undotted_call", leaves),
            _ => leaves,
        }
    }

    /// `then` of the terms of the arguments, with each wrapper among them read as its role says.
    fn with_arguments(
        &mut self,
        arguments: &[Expr],
        Roles { reading: [paired, sole], together, .. }: &Roles,
        (span, scope): (Span, Scope<'_>),
        then: impl FnOnce(&mut Self, Vec<Term>) -> Term,
    ) -> Term {
        let each = |this: &mut Self, all: &[Expr], scope| -> Vec<Term> {
            let term = |argument| match sole {
                Some(role) => this.term_as(argument, role, scope),
                None => this.term(argument, scope),
            };
            all.iter().map(term).collect()
        };
        let (before, rest) = arguments.split_at(together.start);
        let (Some(role), [first, second, after @ ..]) = (paired, rest) else {
            let terms = each(self, arguments, scope);
            return then(self, terms);
        };
        // An argument that does not go together with the others is a condition.
        let apart = Scope { is_side: false, exact_like: None, ..scope };
        let mut terms = each(self, before, apart);
        self.with_read((role, span), [first, second], scope, |this, pair| {
            terms.extend(pair);
            terms.extend(each(this, after, if together.len() > 2 { scope } else { apart }));
            then(this, terms)
        })
    }

    /// The call itself, on arguments that have been adapted to each other.
    fn adapted_call(
        &mut self,
        (built_in, stage): (&BuiltIn, Option<&Stage>),
        Roles { adapting, together, .. }: &Roles,
        (arguments, terms): (&[Expr], &[Term]),
        span: Span,
        scope: Scope<'_>,
    ) -> TokenStream {
        let none = self.path(span, "None");
        let callee = self.callee_of(built_in, span);
        let call = |bodies: Vec<TokenStream>| match built_in.function.form {
            Form::Each(Arguments::Operator(op)) => operation(op, span, &bodies),
            _ => {
                let mut bodies = bodies;
                built_in.function.nones().for_each(|at| bodies.insert(at, none.clone()));
                quote_spanned!(site(span)=> #callee(#(#bodies),*))
            }
        };
        let mut bodies = self.argument_bodies(arguments, terms);
        let role = |name| self.argument_role(Some(built_in), name, span);
        let all = together.clone().map(|at| self.side_of(&arguments[at], &terms[at], scope));
        let sides = Sides {
            are_inner: scope.within_side,
            alone: built_in.function.alone.map(|it| (it, role(it.role()))),
            ..Sides::new(role(adapting), span, all.collect())
        };
        let postponing = stage.and_then(|it| self.postponing(it, arguments));
        self.with_adapted(sides, |adapted| {
            for (at, body) in together.clone().zip(adapted) {
                bodies[at] = stretched(arguments[at].extent, body);
            }
            match postponing {
                Some(around) => around(&bodies[0], &|argument| call(vec![argument])),
                None if built_in.function.folds() => {
                    balanced(bodies, &mut |a, b| call(vec![a, b])).unwrap_or_default()
                }
                None => call(bodies),
            }
        })
    }

    /// A role, which gives way to one that takes anything if `np` is a variable of the user's.
    pub(super) fn argument_role(
        &self,
        built_in: Option<&BuiltIn>,
        name: &str,
        span: Span,
    ) -> TokenStream {
        let role = self.role(span, name);
        let Some(np) = built_in.and_then(|it| it.np.as_ref()) else { return role };
        let choice = self.namespace(np);
        quote_spanned!(site(span)=> #choice.argument_role(#role))
    }

    /// The method of `np`, or the path in the runtime, that a function of the table is called by.
    pub(super) fn callee_of(
        &self,
        BuiltIn { function, name, np, .. }: &BuiltIn,
        span: Span,
    ) -> TokenStream {
        if function.has_stand_in() {
            let receiver = self.unless_variable(np.as_ref(), self.path(span, function.at));
            return quote_spanned!(site(span)=> #receiver.#name);
        }
        let (module, last) = function.at.rsplit_once("::").unwrap_or(("np", function.at));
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
        let keeps_literals = may_be_intrinsic(&function.to_string());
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

/// Whether a path may name a function of `core::arch`, which needs to see its literals: x86's
/// `_mm_slli_epi32`, or Arm's `vshlq_n_u8`.
fn may_be_intrinsic(path: &str) -> bool {
    let mut names = path.split(|it: char| !it.is_alphanumeric() && it != '_');
    let is_arms = |name: &str| name.ends_with(|it: char| it.is_ascii_digit()) && name.contains('_');
    names.any(|name| {
        name == "arch" || name.starts_with('_') || (name.starts_with('v') && is_arms(name))
    })
}

/// Whether naming a function again for each element has no effect.
fn is_inert(callee: &Expr) -> bool {
    match &callee.kind {
        Kind::Place(_) => true,
        Kind::Temporary(tokens) => tokens.to_string().starts_with('|'),
        _ => callee.path().is_some(),
    }
}
