//! Keeps writes out of temporary copies.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{site, stretched, Expander};
use crate::tree::{Expr, Kind};

/// Common methods that change nothing. Leaving them unchecked saves compile time.
const READ_ONLY: [&str; 14] = [
    "clone", "dim", "dot", "item", "iter", "len", "mapv", "mean", "shape", "sum", "sum_axis", "t",
    "to_owned", "to_vec",
];

impl Expander {
    /// The `temporary` that `expr` gives, which is refused if it owns its elements.
    pub(super) fn lasting(&self, expr: &Expr, temporary: &TokenStream) -> TokenStream {
        if may_be_place(expr) {
            return temporary.clone();
        }
        let written = self.call(expr.extent.first, "Temporary", std::slice::from_ref(temporary));
        stretched(expr.extent, quote_spanned!(site(expr.extent.last)=> #written.lasting()))
    }

    /// A method `call` on a subscript that is read, and so may be a copy.
    ///
    /// The copy has to stay a temporary, for results that borrow it, and Rust lets any method
    /// change one of those. So the call is also rehearsed on an immutable variable, in code that
    /// never runs.
    pub(super) fn method_of_read(&mut self, call: &Expr, read: &Expr) -> TokenStream {
        if self.is_rehearsal || READ_ONLY.iter().any(|name| call.is_method(name)) {
            let base = self.place(read);
            return self.link(call, &base);
        }
        let (at, span) = (read.extent.last, site(read.extent.last));
        let (holder, result) = (self.fresh("holder", at), self.fresh("result", at));
        // The compiler's error quotes this name, and cannot be given any other words.
        let copy = Ident::new("a_copy_unless_mut_stands_before_the_array", span);

        self.is_rehearsal = true;
        let rehearsal = self.link(call, &quote_spanned!(span=> #copy.value));
        self.is_rehearsal = false;
        let rehearsal = quote_spanned! {span=>
            if false { let #copy = #holder.conjure(); #result.mark(#rehearsal); loop {} }
        };
        let read = self.holder(read);
        let real =
            self.link(call, &quote_spanned!(span=> (#holder.mark(#read), #rehearsal).0.value));
        let tag = self.call(at, "tag", &[]);
        let result_of = quote!(#result.beside(#real).tied());
        quote_spanned!(span=> ({ let (#holder, #result) = (#tag, #tag); #result_of }))
    }
}

/// Whether it is a call of a user's macro, which may name a place that must not be moved.
fn may_be_place(expr: &Expr) -> bool {
    let Kind::Temporary(tokens) = &expr.kind else { return false };
    match &tokens.clone().into_iter().collect::<Vec<_>>()[..] {
        [.., TokenTree::Ident(name), TokenTree::Punct(bang), TokenTree::Group(_)] => {
            bang.as_char() == '!' && !["idx", "array", "vec"].iter().any(|known| name == known)
        }
        _ => false,
    }
}
