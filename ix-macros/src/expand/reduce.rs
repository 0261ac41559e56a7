//! All the elements of an argument to one scalar.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{site, Expander};
use crate::{
    function::Reduces,
    tree::{BuiltIn, Expr, Kind},
};

impl Expander {
    /// A reduction by its bare name, as Fortran's.
    pub(super) fn reduce(
        &mut self,
        built_in: &BuiltIn,
        reduces: Reduces,
        argument: &Expr,
    ) -> TokenStream {
        let (at, first) = (built_in.name.span(), argument.extent.first);
        let node = self.node(argument, None);
        let mut node = self.call(first, "reduce::array_argument", &[node]);
        if reduces == Reduces::Flags && !argument.is_test() {
            let flag = self.fresh("flag", first);
            let test = self.call(first, "condition", &[quote!(#flag)]);
            let test = quote_spanned!(site(first)=> #[inline(always)] |#flag| #test);
            node = self.call(first, "map", &[node, test]);
        }
        let (callee, language) = (self.callee_of(built_in, at), self.language(at));
        self.unwrap(at, quote_spanned!(site(at)=> #callee((#language, #node))))
    }

    /// `np.name(argument)`. A variable of the user's gets the argument as a plain value.
    pub(super) fn reduce_by_np(
        &mut self,
        [np, name]: [&Ident; 2],
        reduces: Reduces,
        argument: &Expr,
    ) -> TokenStream {
        let (at, span) = (name.span(), site(name.span()));
        let (language, choice) = (self.language(at), self.namespace(np));
        let argument = if argument.is_operator() {
            let mut node = self.node(argument, None);
            if reduces == Reduces::Summands && argument.is_test() {
                node = quote_spanned!(span=> #choice.counted(#node));
            }
            self.unwrap(at, quote_spanned!(span=> #choice.computed(#language, #node)))
        } else {
            let operand = match &argument.kind {
                Kind::Subscript(base, index) => {
                    let (subscript, room) = (self.subscript(base, index, None), self.room(at));
                    let holder = quote_spanned!(span=> #choice.subscript(#subscript, #room));
                    self.held(argument, &self.unwrap(at, holder))
                }
                _ => self.borrowed(argument, None),
            };
            let plain = self.fresh("plain", at);
            let leaf = self.classified(&quote!(#plain), &plain, !argument.is_subscript(), false);
            let values = self.call(at, "SoleOperand::values", &[leaf, language]);
            quote_spanned!(span=> match #operand { #plain => #choice.either(#plain, #values) })
        };
        self.unwrap(at, quote_spanned!(span=> #choice.outcome(#np.#name(#argument))))
    }

    /// `base.sum()`, where the base is an operator or a subscript.
    pub(super) fn sum_method(&mut self, call: &Expr, base: &Expr) -> TokenStream {
        if let Kind::Subscript(array, index) = &base.kind {
            let (at, subscript) = (call.extent.last, self.subscript(array, index, None));
            let total = self.try_call(
                at,
                "summed_subscript",
                &[self.language(at), subscript, self.room(at)],
            );
            return self.link(call, &total);
        }
        let (at, node) = (call.extent.last, self.node(base, None));
        let language = self.language(at);
        if base.is_test() {
            let count = quote_spanned!(site(at)=> __ix::reduce::count_nonzero((#language, #node)));
            return self.unwrap(at, count);
        }
        let total = self.try_call(at, "summed", &[language, node]);
        self.link(call, &total)
    }
}
