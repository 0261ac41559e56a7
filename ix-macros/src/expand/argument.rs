//! Arguments that are adapted to a user's function, and integers that meet Julia's `end`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    fuse::{Scope, Term},
    reference,
    sequence::Sequence,
    site, Expander,
};
use crate::tree::Expr;

/// What an argument is made from.
enum Passing {
    /// A reference to an element.
    Place,
    Value,
    /// An `isize` that comes from `begin` or `end`.
    Position,
}

impl Expander {
    /// An argument of a dot call: its element by value, or by reference if the function asks so.
    pub(super) fn element_argument(&mut self, argument: &Expr, scope: Scope<'_>) -> Term {
        let (span, tag) = (argument.extent.first, self.fresh("parameter", argument.extent.first));
        let term =
            self.term_beside(argument, "Passed", &quote!(#tag), Scope { is_side: true, ..scope });
        let syntax = self.syntax(argument, scope);
        let body = if argument.meets_edge() {
            self.passed(&tag, Passing::Position, self.taken(span, &term), &syntax)
        } else if term.is_place {
            self.passed(&tag, Passing::Place, reference(span, &term.body), &syntax)
        } else {
            self.passed(&tag, Passing::Value, term.body, &syntax)
        };
        Term::computed(term.leaves, body)
    }

    /// A value that comes from `begin` or `end`, in the integer type that the function asks for.
    pub(super) fn position_argument(&mut self, span: Span, value: TokenStream) -> TokenStream {
        let tag = self.fresh("parameter", span);
        self.passed(&tag, Passing::Position, value, &self.path(span, "syntax::Expression"))
    }

    /// `value` as an argument. The variable `tag` takes the type of its parameter.
    fn passed(
        &mut self,
        tag: &Ident,
        passing: Passing,
        value: TokenStream,
        syntax: &TokenStream,
    ) -> TokenStream {
        let (span, mut sequence) = (tag.span(), Sequence::default());
        let (value, room) = (sequence.bind(self.fresh("argument", span), value), self.room(span));
        let (probed, method) = match passing {
            Passing::Place => (value.clone(), quote_spanned!(span=> element_argument(#value))),
            Passing::Value => {
                (reference(span, &value), quote_spanned!(span=> computed_argument(#value, #room)))
            }
            Passing::Position => {
                (reference(span, &value), quote_spanned!(span=> position_argument(#value)))
            }
        };
        let choice =
            self.call(span, "argument", &[reference(span, syntax), reference(span, tag), probed]);
        let adapted = sequence.then(span, quote_spanned!(span=> #choice.#method));
        let passed = self.call(span, "passed", &[reference(span, tag), adapted]);
        let new = self.call(span, "tag", &[]);
        quote_spanned!(span=> { let #tag = #new; #passed })
    }

    /// A term as `isize`, like `begin` and `end`, if it is any integer.
    pub(super) fn signed(&self, span: Span, term: Term) -> Term {
        let choice = self.call(span, "beside_edge", &[reference(span, &term.body)]);
        Term::place(term.leaves, quote_spanned!(site(span)=> (*#choice.signed_like_edge())))
    }
}
