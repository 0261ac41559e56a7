//! The functions of the table that take their arguments whole.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::{fuse::Scope, site, Expander};
use crate::{
    function::Form,
    tree::{BuiltIn, Expr},
};

impl Expander {
    pub(super) fn call_whole(&mut self, built_in: &BuiltIn, arguments: &[Expr]) -> TokenStream {
        let (at, function) = (built_in.name.span(), built_in.function);
        let method = || Ident::new(function.at, at);
        let arguments = match (function.form, &built_in.np, arguments) {
            (form, ..) if form.takes_arrays() => return self.of_arrays(built_in, arguments),
            (Form::Positions { of_arrays }, Some(np), _) => {
                return self.positions([np, &method()], of_arrays, arguments)
            }
            // Its arguments are literals, so it is computed before the loop.
            (Form::Each(_), ..) => {
                let term = self.built_in_call(built_in, arguments, at, Scope::default());
                return self.evaluated(at, term);
            }
            (Form::Pack, None, [array, mask]) => {
                let array = self.borrowed(array, None);
                vec![self.language(at), array, self.condition_node(mask, Scope::default())]
            }
            (Form::Inquiry, None, _) => {
                arguments.iter().map(|it| self.borrowed(it, None)).collect()
            }
            _ => unreachable!("the row of `{}` fits no expansion", function.name),
        };
        let callee = self.callee_of(built_in, at);
        self.unwrap(at, quote_spanned!(site(at)=> #callee(#(#arguments),*)))
    }

    /// `np.arange` and its kin.
    fn positions(
        &mut self,
        [np, name]: [&Ident; 2],
        of_arrays: bool,
        arguments: &[Expr],
    ) -> TokenStream {
        let (at, span, choice) = (name.span(), site(name.span()), self.namespace(np));
        let arity = Literal::usize_unsuffixed(arguments.len());
        let arguments = arguments.iter().map(|argument| {
            if !of_arrays {
                return self.value(argument);
            }
            let (operand, plain) = (self.borrowed(argument, None), quote_spanned!(span=> ix_plain));
            let array = self.lent_array(at, &plain);
            quote_spanned!(span=> match #operand { #plain => #choice.either(#plain, #array) })
        });
        let arguments: Vec<_> = arguments.collect();
        let taking = self.path(at, "Taking");
        let taking = self.unless_variable(Some(np), quote!(#taking::<#arity>));
        let call = quote!(#taking.#name(#(#arguments),*));
        self.unwrap(at, quote_spanned!(span=> #choice.outcome(#call)))
    }
}
