//! The functions that take whole arrays: reductions, and those of `np` that make indices.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::{reference, site, Expander};
use crate::tree::{Expr, Kind, Member};

impl Expander {
    /// `np.name(argument)`, or Fortran's `name(argument)` if there is no `np`.
    pub(super) fn reduce(
        &mut self,
        np: Option<&Ident>,
        name: &Ident,
        argument: &Expr,
    ) -> TokenStream {
        let (at, span) = (name.span(), site(name.span()));
        let language = self.language(at);
        let Some(np) = np else {
            let (first, node) = (argument.extent.first, self.node(argument, None));
            let mut node = self.call(first, "array_argument", &[node]);
            if name != "sum" && !argument.is_test() {
                let flag = self.fresh("flag", first);
                let test = self.call(first, "condition", &[quote!(#flag)]);
                let test = quote_spanned!(site(first)=> #[inline(always)] |#flag| #test);
                node = self.call(first, "map", &[node, test]);
            }
            if name != "count" {
                return self.unwrap(at, quote_spanned!(span=> __ix::np.#name((#language, #node))));
            }
            let count = quote_spanned!(span=> __ix::np.count_nonzero((#language, #node)));
            let count = self.unwrap(at, count);
            return quote_spanned!(span=> (#count as __ix::primitive::isize));
        };
        let choice = self.namespace(np);
        let counts = name == "sum" && argument.is_test();
        let argument = if argument.is_operator() {
            let node = self.node(argument, None);
            let node = if counts { quote_spanned!(span=> #choice.counted(#node)) } else { node };
            self.unwrap(at, quote_spanned!(span=> #choice.computed(#language, #node)))
        } else {
            let operand = match &argument.kind {
                Kind::Subscript(base, index) => {
                    let (subscript, room) = (self.subscript(base, index, None), self.room(at));
                    let holder = self
                        .unwrap(at, quote_spanned!(span=> #choice.subscript(&#subscript, #room)));
                    self.held(argument, &holder)
                }
                _ => self.borrowed(argument, None),
            };
            let plain = self.fresh("plain", at);
            let leaf = match argument.is_subscript() {
                true => quote_spanned!(span=> __ix::subscript_operand(#plain).leaf()),
                false => quote_spanned!(span=> __ix::alone(__ix::operand(#plain).leaf())),
            };
            let values = quote_spanned!(span=> __ix::Single::values(#leaf, #language));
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
                &[self.language(at), reference(at, &subscript), self.room(at)],
            );
            return self.link(call, &total);
        }
        let (at, node) = (call.extent.last, self.node(base, None));
        let language = self.language(at);
        if base.is_test() {
            let count = quote_spanned!(site(at)=> __ix::np.count_nonzero((#language, #node)));
            return self.unwrap(at, count);
        }
        let total = self.try_call(at, "summed", &[language, node]);
        self.link(call, &total)
    }

    /// `np.arange`, `np.nonzero` or `np.ix_`.
    pub(super) fn positions(
        &mut self,
        Member { np, name }: &Member,
        arguments: &[Expr],
    ) -> TokenStream {
        let (at, span, choice) = (name.span(), site(name.span()), self.namespace(np));
        let arity = Literal::usize_unsuffixed(arguments.len());
        let arguments = arguments.iter().map(|argument| {
            if name == "arange" {
                return self.value(argument);
            }
            let (operand, plain) = (self.borrowed(argument, None), quote_spanned!(span=> ix_plain));
            let array = self.lent_array(at, &plain);
            quote_spanned!(span=> match #operand { #plain => #choice.either(#plain, #array) })
        });
        let arguments: Vec<_> = arguments.collect();
        let call = quote!(#choice.taking::<#arity>().#name(#(#arguments),*));
        self.unwrap(at, quote_spanned!(span=> #choice.outcome(#call)))
    }
}
