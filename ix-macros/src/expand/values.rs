//! An array as all that a function takes, with no copy in between.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{fuse::Scope, site, Expander};
use crate::tree::{Expr, Kind};

impl Expander {
    /// An argument as the runtime's values. For a `variable` called `np`, it is a plain value.
    pub(super) fn values_of(
        &mut self,
        argument: &Expr,
        needs_shape: bool,
        variable: Option<&Ident>,
    ) -> TokenStream {
        let at = argument.extent.first;
        let (span, language) = (site(at), self.language(at));
        let choice = variable.map(|np| self.namespace(np));
        if argument.is_operator() {
            let node = self.node(argument, None);
            return match choice {
                Some(choice) => {
                    self.unwrap(at, quote_spanned!(span=> #choice.computed(#language, #node)))
                }
                None => self.call(at, "values", &[language, node]),
            };
        }
        let plain = self.fresh("plain", at);
        let leaf = self.classified(&quote!(#plain), &plain, !argument.is_subscript(), false);
        let values = self.call(at, "SoleOperand::values", &[leaf, language]);
        let Some(choice) = choice else {
            let operand = self.whole_operand(argument, self.path(at, "read_reduced"), needs_shape);
            return quote_spanned!(span=> match #operand { #plain => #values });
        };
        let lent = if argument.is_place() || argument.is_subscript() {
            let operand =
                self.whole_operand(argument, quote_spanned!(span=> #choice.subscript), needs_shape);
            quote_spanned!(span=> #choice.lent_place(#operand))
        } else {
            let (value, room) = (self.array(argument), self.room(at));
            quote_spanned!(span=> #choice.lent_temporary(#value, #room))
        };
        quote_spanned!(span=> match #lent { (#plain, ix_own) => #choice.own_or(ix_own, #values) })
    }

    /// A reference to an `argument`, or if it is a subscript, to what `read` makes of that.
    fn whole_operand(
        &mut self,
        argument: &Expr,
        read: TokenStream,
        needs_shape: bool,
    ) -> TokenStream {
        if !argument.is_subscript() {
            return self.borrowed(argument, None);
        }
        let holder = self.whole_subscript(argument, read, needs_shape);
        self.held(argument, &holder)
    }

    /// The holder that `read` makes of a `subscript`. Unless it `needs_shape`, what a mask picks is not copied.
    pub(super) fn whole_subscript(
        &mut self,
        subscript: &Expr,
        read: TokenStream,
        needs_shape: bool,
    ) -> TokenStream {
        let Kind::Subscript(base, index) = &subscript.kind else {
            unreachable!("the caller has looked")
        };
        let (at, subscript) = (index.extent.first, self.subscript(base, index, None));
        let (used, room) =
            (self.path(at, if needs_shape { "InLoop" } else { "InReduction" }), self.room(at));
        self.unwrap(at, quote_spanned!(site(at)=> #read(#subscript, (#used, #room))))
    }

    /// The first argument of an intrinsic, which must be no scalar.
    pub(super) fn fortran_values(&mut self, array: &Expr) -> TokenStream {
        let values = self.values_of(array, true, None);
        self.call(array.extent.first, "reduce::array_argument", &[values])
    }

    /// The same, computed only where a `mask` holds.
    pub(super) fn masked_values(&mut self, array: &Expr, mask: &Expr) -> TokenStream {
        let (at, scope) = (array.extent.first, Scope::new(None, None, true));
        let (term, mask) = (self.term(array, scope), self.condition(mask, scope));
        let (language, node) = (self.language(at), self.close(at, self.guarded(at, mask, term)));
        self.call(at, "reduce::array_argument", &[quote_spanned!(site(at)=> (#language, #node))])
    }
}
