//! `x ** k`, Julia's `x .^ k`, and `np.power(x, k)`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Leaves, Scope, Term},
    sides::{Side, Sides},
    site, stretched, Expander,
};
use crate::{
    dialect::Dialect,
    function::Cost,
    tree::{BuiltIn, Expr, Nature},
};

impl Expander {
    pub(super) fn power(&mut self, dotted: bool, sides: &[Expr; 2], scope: Scope<'_>) -> Term {
        let span = sides[0].extent.first;
        let (stage, sides) =
            (self.stage((Cost::Power, None), sides, span, scope), sides.each_ref());
        let [base, exponent] = self.power_terms(sides, scope.within(stage.as_ref()));
        let terms = [self.pointee(span, &self.role(span, "Number"), base, scope), exponent];
        let body = match sides[1].is_float_exponent() {
            true => self.float_power(sides, &terms, scope),
            false => self.raised(None, span, sides, &terms, scope),
        };
        let leaves = self.power_leaves(span, dotted, terms.map(|term| term.leaves));
        self.staged(stage, span, Term::computed(leaves, body))
    }

    pub(super) fn power_terms(
        &mut self,
        [base, exponent]: [&Expr; 2],
        scope: Scope<'_>,
    ) -> [Term; 2] {
        let is_side = exponent.integer().is_none_or(|it| it < 0);
        let base = self.term(base, Scope { is_side, within_side: true, ..scope });
        let scope = Scope { is_side: false, within_side: true, in_exponent: true, ..scope };
        [base, self.term(exponent, scope)]
    }

    /// A power whose exponent is a float literal, or a negative one.
    fn float_power(
        &mut self,
        [base, exponent]: [&Expr; 2],
        terms: &[Term; 2],
        scope: Scope<'_>,
    ) -> TokenStream {
        let (span, n) = (base.extent.first, &terms[1].body);
        let (float, function) =
            (self.path(span, "primitive::f64"), self.path(span, "power::float_power"));
        // In Fortran, an integer to a negative power is an integer.
        let converts = self.dialect != Dialect::Fortran || exponent.integer().is_none();
        let sides = Sides {
            alone: converts.then(|| self.floating(span)),
            ..Sides::new(self.role(span, "Power"), span, vec![self.side_of(base, &terms[0], scope)])
        };
        self.with_adapted(sides, |x| quote_spanned!(site(span)=> #function(#(#x,)* #n as #float)))
    }

    /// Any other power, by an operator or by a `built_in`.
    pub(super) fn raised(
        &mut self,
        built_in: Option<&BuiltIn>,
        span: Span,
        [base, exponent]: [&Expr; 2],
        terms: &[Term; 2],
        scope: Scope<'_>,
    ) -> TokenStream {
        let inside = Scope { in_exponent: true, ..scope };
        let is_fraction = exponent.is_fraction(self.division(inside));
        // Within the closure, its operands may be elements, and `x ** (1/2)` folds to a square root.
        let home = (is_fraction || self.needs_working(exponent, inside))
            .then(|| self.home(exponent, inside))
            .flatten();
        let (name, has_literal_base) = (self.fresh("home", span), base.is_open_integer());
        let callee = match built_in {
            _ if home.is_some() || has_literal_base => {
                let path = self.path(span, "power::Raising");
                let raising = quote_spanned!(site(span)=> (#path { exponent: #name, has_literal_base: #has_literal_base }));
                let raising = self.unless_variable(built_in.and_then(|it| it.np.as_ref()), raising);
                quote_spanned!(site(span)=> #raising.power)
            }
            Some(built_in) => self.callee_of(built_in, span),
            None => self.path(span, "power::power"),
        };
        let call = |sides: Vec<TokenStream>| {
            let sides = [base, exponent]
                .into_iter()
                .zip(sides)
                .map(|(it, side)| stretched(it.extent, side));
            quote_spanned!(site(span)=> #callee(#(#sides),*))
        };

        let spared =
            Term::computed(Leaves::default(), self.unless_worked(span, &name, &terms[1].body));
        let term = if home.is_some() { &spared } else { &terms[1] };
        // With no formula, a fraction has to become a float by a rule, or be refused.
        let is_list = exponent.is_list() && (is_fraction || self.parameter(exponent).is_some());
        let is_converted =
            is_list || (is_fraction && home.is_none() && exponent.nature() != Nature::Weak);
        let syntax = match is_converted && !is_list {
            true => self.call(span, "syntax::Quotient", &[self.no_parts(span)]),
            false => self.syntax(exponent, inside),
        };
        let all = vec![self.side_of(base, &terms[0], scope), Side { expr: exponent, term, syntax }];
        let role = self.argument_role(
            built_in,
            if is_converted { "FractionalPower" } else { "Power" },
            span,
        );
        let power = match exponent.is_open_integer() && !is_converted {
            true => call(all.iter().map(|side| self.taken(span, side.term)).collect()),
            false => self.with_adapted(Sides::new(role, span, all), call),
        };
        match home.or_else(|| has_literal_base.then(|| self.home_of(span, quote!(())))) {
            Some(home) => quote_spanned!(site(span)=> (match #home { #name => #power })),
            None => power,
        }
    }

    /// Julia's undotted `^` is a matrix power, so it takes only scalars.
    pub(super) fn power_leaves(&self, span: Span, dotted: bool, sides: [Leaves; 2]) -> Leaves {
        let leaves = self.merge(span, sides.into(), self.join_of(dotted));
        if self.dialect == Dialect::Julia && !dotted {
            self.scalars(span, "undotted", leaves)
        } else {
            leaves
        }
    }
}
