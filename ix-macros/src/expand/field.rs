//! `field!`: a view of one field of every element.
//!
//! `offset_of!` needs the name of the struct, which the macro is not told. So the offset comes from
//! a closure, written so that it compiles only if each field lies inside the struct that has it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Result;

use super::{misuse, site, Expander};
use crate::{dialect::Dialect, parse, tree::Access};

/// Expands `$crate records; a.b`.
pub fn field(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let mut expander = Expander::new(input.next().ok_or_else(misuse)?, Dialect::NumPy, false);
    let (access, records, names) = parse::field(input.collect())?;

    let (lend, function) = match (access, records.is_place()) {
        (Access::Shared, _) => ("as_indexable_array", "shared"),
        (Access::Unique, true) => ("as_mutable_array", "unique"),
        (Access::Unique, false) => ("take_mutable_array", "unique"),
    };
    let span = records.extent.first;
    let [lend, function] = [lend, function].map(|name| Ident::new(name, site(span)));
    let records = expander.array(&records);
    let writable = (access == Access::Unique).then(|| quote_spanned!(site(span)=> .writable()));
    let base = quote_spanned!(site(span)=> #records.#lend() #writable);
    let steps = names.iter().map(|name| step(access, name));
    // A raw pointer, because a reference could be coerced through `Deref` to an expected type.
    let address = match access {
        Access::Shared => quote_spanned!(site(span)=> &raw const *ix_part),
        Access::Unique => quote_spanned!(site(span)=> &raw mut *ix_part),
    };

    // The user's tokens stay outside any `unsafe` block, so a union's field does not compile.
    Ok(expander.finish(&quote_spanned! {site(span)=>
        __ix::field::#function(#base, |ix_part| { #(#steps)* #address })
    }))
}

/// Moves `ix_part` on to its field `name`.
fn step(access: Access, name: &TokenTree) -> TokenStream {
    let span = site(name.span());
    let mutability = (access == Access::Unique).then(|| Ident::new("mut", span));
    // Under the user's token, this would draw the advice to write `ref` there.
    let moved = quote_spanned!(Span::mixed_site()=> let _moved = ix_whole;);
    quote_spanned! {span=>
        // `_` reads nothing, so it may name a field of a moved value, unless `Deref` must borrow it.
        let ix_parent = __ix::field::parent(&*ix_part, |ix_whole| {
            #moved
            let _ = ix_whole.0.#name;
        });
        // References and `Box` are followed without `Deref`.
        __ix::field::inline(ix_parent.indirection());
        // A reference cannot be made to a field that `repr(packed)` may misalign.
        let ix_part = &#mutability (*ix_part).#name;
    }
}
