//! All the elements of an argument to one scalar.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{reference, site, Expander};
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
        // Syntax can show a mask before its type is inferred.
        let is_counted = reduces == Reduces::Summands && argument.is_test();
        let it = self.fresh("values", at);
        let by_type = |values: TokenStream| {
            if reduces != Reduces::Summands || is_counted {
                return values;
            }
            let summands = quote_spanned!(span=> #choice.summands_of_argument(&#it));
            quote_spanned!(span=> (match #values { #it => #summands.as_summands(#it) }))
        };
        let argument = if argument.is_operator() {
            let mut node = self.node(argument, None);
            if is_counted {
                node = quote_spanned!(span=> #choice.counted(#node));
            }
            by_type(self.unwrap(at, quote_spanned!(span=> #choice.computed(#language, #node))))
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
            let values = by_type(self.call(at, "SoleOperand::values", &[leaf, language]));
            quote_spanned!(span=> match #operand { #plain => #choice.either(#plain, #values) })
        };
        self.unwrap(at, quote_spanned!(span=> #choice.outcome(#np.#name(#argument))))
    }

    /// `base.sum()`. It stays a method call, since the receiver may have a `sum` of its own.
    pub(super) fn sum_method(&mut self, call: &Expr, base: &Expr) -> TokenStream {
        let (at, span) = (call.extent.last, site(call.extent.last));
        let (language, it) = (self.language(at), self.fresh("summed", at));
        let way = |summands: &str| {
            let choice = self.call(at, summands, &[reference(at, &it)]);
            quote_spanned!(span=> #choice.way_to_sum())
        };
        let receiver = if let Kind::Subscript(array, index) = &base.kind {
            let (way, room) = (way("summands_of_subscript"), self.fresh("room", at));
            let arguments = [language, way, quote!(#it), quote!(#room)];
            let total = self.call(at, "summed_subscript", &arguments);
            // In the arm, the room would not last as long as an element's own `sum` may borrow it.
            let (subscript, none) = (self.subscript(array, index, None), self.room(at));
            self.unwrap(
                at,
                quote_spanned!(span=> (match (#subscript, #none) { (#it, #room) => #total })),
            )
        } else if base.is_test() {
            let node = self.node(base, None);
            let count = quote_spanned!(span=> __ix::reduce::count_nonzero((#language, #node)));
            return self.unwrap(at, count);
        } else if base.is_operator() {
            let total = self.call(at, "summed", &[language, way("summands_of_node"), quote!(#it)]);
            let node = self.node(base, None);
            self.unwrap(at, quote_spanned!(span=> (match #node { #it => #total })))
        } else {
            self.place(base)
        };
        let (call, krate) = (self.link(call, &receiver), &self.krate);
        quote_spanned!(span=> ({ use #krate::__private::MaskSum as _; #call }))
    }
}
